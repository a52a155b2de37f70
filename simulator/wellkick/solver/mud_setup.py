"""From the `mud` table to the solver's flow curves, gel and suspended gas."""

from wellkick.compiled import Records
from wellkick.fluids.rheology import Rheology, rheology
from wellkick.fluids.viscosity import viscosity_factor
from wellkick.scenario import Scenario
from wellkick.scenario.materials import Mud, PumpedMud
from wellkick.solver.contents import HEAT, OTHER_MUD

# Gas that a mud holds still. Our assumption, with no source: 1 % at a stress of 10 lbf/100ft2, and
# never more than twice that.
ORDINARY_SUSPENDED_GAS = 0.01
ORDINARY_YIELD_STRESS = 4.788  # Pa

# A textbook's mud has one viscosity at every depth and weight, and holds no pressure at rest.
CLASSROOM_MUD = {"test_temperature": "none", "weighting_thickens": False, "gel_holds": False}


def flow_curve(mud: Mud, other: PumpedMud | None = None) -> Rheology:
    """The starting mud's curve at its test temperature, or that of another that is pumped."""
    given = other or mud
    viscosity, yield_point = given.plastic_viscosity or 0.0, given.yield_point or 0.0
    return rheology(viscosity, yield_point, given.fann, mud.rheology, mud.yield_ratio)


def describe_flow(well: Records, stations: Records, scenario: Scenario) -> None:
    """Fill in how the muds flow, gel and hold gas."""
    mud, curve = scenario.mud, flow_curve(scenario.mud)
    if scenario.model.physics == "classroom":
        mud = mud.model_copy(update={k: v for k, v in CLASSROOM_MUD.items() if not mud.gives(k)})
    well["amounts_in_use"] = HEAT if mud.weighting_thickens or mud.pumped else OTHER_MUD
    well["yield_stress"], well["consistency"], well["flow_index"] = curve
    well["first_density"], well["weighting_thickens"] = mud.density, mud.weighting_thickens
    well["listed_muds"] = len(mud.pumped)
    for number, other in enumerate(mud.pumped):
        names = ("listed_density", "listed_yield", "listed_consistency", "listed_index")
        for name, value in zip(names, (other.density, *flow_curve(mud, other)), strict=True):
            well[name][0, number] = value

    tested = 0.0 if isinstance(mud.test_temperature, str) else mud.test_temperature
    well["test_temperature"] = tested
    stations["viscosity_factor"] = [
        viscosity_factor(temperature, tested, mud.base == "oil", curve.flow_index)
        for temperature in stations["temperature"].tolist()
    ]
    well["line_viscosity_factor"] = stations["viscosity_factor"][0]

    gel = mud.gel_strength or 0.0
    well["gel_stress"], well["gel_time"] = max(gel - curve.yield_stress, 0.0), mud.gel_time
    well["gel_hold"] = gel if mud.gel_holds else 0.0
    sheared, gelled = suspended_gas(scenario)
    well["suspended_gas"], well["gel_suspends"] = sheared, gelled - sheared


def suspended_gas(scenario: Scenario) -> tuple[float, float]:
    """The gas fraction that the mud holds still when freshly sheared, and when fully gelled.

    More is the unsafe side, so a gel raises it no higher than a `yield_ratio` of 1 would.
    """
    mud, given = scenario.mud, scenario.model.suspended_gas
    if given is not None:
        return given, given
    most = flow_curve(mud.model_copy(update={"yield_ratio": 1.0})).yield_stress
    low_shear = flow_curve(mud).yield_stress * (mud.yield_ratio if mud.rheology == "bingham" else 1)
    gelled = max(low_shear, mud.gel_strength or 0.0)
    return _held_by(min(low_shear, most)), _held_by(min(gelled, most))


def _held_by(stress: float) -> float:
    return 2.0 * ORDINARY_SUSPENDED_GAS * stress / (stress + ORDINARY_YIELD_STRESS)
