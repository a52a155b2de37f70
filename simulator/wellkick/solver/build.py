"""From a scenario to the solver's arrays, as yet empty of fluid."""

import numpy as np

from wellkick.columns import Columns
from wellkick.compiled import Records
from wellkick.constants import ATMOSPHERE, GRAVITY
from wellkick.fluids.gas import GasTable, gas_table
from wellkick.fluids.mud import mud_properties
from wellkick.fluids.solubility import solubility_coefficient
from wellkick.scenario import Scenario
from wellkick.scenario.materials import Formation
from wellkick.solver import fittings, two_phase_setup
from wellkick.solver.contents import MASS, WATER
from wellkick.solver.grid import WellGrid
from wellkick.solver.heat_setup import surround
from wellkick.solver.layout import OUTSIDE, State
from wellkick.solver.mud_setup import describe_flow
from wellkick.solver.shapes import STATION, Shapes
from wellkick.solver.taps import build_taps
from wellkick.solver.well_state import WELL
from wellkick.solver.work import WORK

LEAST_COMPRESSIBILITY = 1e-13  # 1/Pa: with none, a closed well would have no pressure to solve for
STATIONS = 1000  # along the hole: on a 10 degree/30 m bend of a 6 km well, depth errs by 3 cm
TEMPERATURES = np.arange(220.0, 660.0)  # K: all that a scenario can ask for
SAME_STATION = 1e-6  # m
FIRST_STEP = 1.0  # s; shortened at once if the flow asks for it


def scenario_gas(scenario: Scenario) -> GasTable:
    """The properties of a scenario's gas."""
    return gas_table(scenario.gas.kind, scenario.gas.gravity, scenario.gas.ideal)


def build_state(scenario: Scenario, grid: WellGrid) -> State:
    """The solver's arrays, with all that stays the same through a run. The kernel lays them out."""
    well, geometry, cells = np.zeros(1, WELL), scenario.geometry, grid.cells
    gas = scenario_gas(scenario)
    taps, sites, well["first_zone_tap"] = build_taps(scenario, grid, gas)
    stations = _stations(scenario, np.concatenate([cells["md_bottom"], sites["top"]]))
    by_temperature = np.zeros(
        len(TEMPERATURES) * (scenario.model.temperature == "transient"), STATION
    )
    if len(by_temperature):
        by_temperature["md"] = by_temperature["temperature"] = TEMPERATURES
        _describe_fluids(well, by_temperature, scenario, gas)
    _describe_fluids(well, stations, scenario, gas)
    cells["mud_density"], cells["pressure"] = scenario.mud.density, ATMOSPHERE
    cells["voided"] = cells["dormant"]
    well["wall_compressibility"] = scenario.well.wall_compressibility
    awake = np.flatnonzero(~cells["dormant"])
    well["lowest_cell"] = well["bit_cell"] = awake[0]
    well["stack_cell"], well["riser_cell"] = grid.stack, grid.riser[0]
    well["highest_cell"], well["bit_face"] = len(grid.channels) - 1, grid.string.start
    well["pump_cell"], well["washout_cell"] = awake[-1], OUTSIDE
    for name in ("bit_depth", "hole_depth", "total_depth"):
        well[name] = getattr(geometry, name)
    well["least_length"], well["step_limit"], well["needs_layout"] = (
        grid.least_length,
        FIRST_STEP,
        True,
    )
    shapes = Shapes(grid.plans, grid.parts, grid.channels, stations, sites, by_temperature)
    shells = surround(well, cells, scenario)
    work = Columns("Work", np.zeros(len(grid.faces), WORK))
    junctions = np.flatnonzero(~grid.faces["in_line"])[1:]  # no face leads into the root
    state = State(well, cells, grid.faces, junctions, taps, work, gas.values, shells, shapes)
    fittings.fit(state, grid, scenario)
    two_phase_setup.prepare(state, scenario)
    return state


def _stations(scenario: Scenario, exact_at: np.ndarray) -> Records:
    """The path and its surroundings, evenly along the hole and at some measured depths."""
    geometry = scenario.geometry
    total = geometry.total_depth
    depths = np.union1d(np.linspace(0.0, total, STATIONS), exact_at[exact_at < total])
    depths = depths[np.diff(depths, append=np.inf) > SAME_STATION]
    stations = np.zeros(len(depths) + 1, STATION)
    stations["md"] = [-total, *depths]  # the first stands for pipe above the rig floor
    stations["tvd"] = [-total, *geometry.tvd(depths)]
    stations["temperature"] = geometry.temperature(np.maximum(stations["md"], 0.0))
    level = np.maximum(stations["tvd"], 0.0)
    stations["unstrained_pressure"] = ATMOSPHERE + scenario.mud.density * GRAVITY * level
    pore = scenario.rock.pore_pressure(np.maximum(stations["md"], 0.0))
    stations["pore_share"] = level / level[-1] if pore is None else pore / pore[-1]
    return stations


def _describe_fluids(well: Records, stations: Records, scenario: Scenario, gas: GasTable) -> None:
    mud, temperatures = scenario.mud, stations["temperature"]
    properties = mud_properties(
        mud.density,
        mud.base,
        mud.oil_fraction,
        mud.compressibility,
        mud.thermal_expansion,
        mud.surface_tension,
    )
    well["mud_compressibility"] = max(properties.compressibility, LEAST_COMPRESSIBILITY)
    well["surface_tension"] = properties.surface_tension
    well["oil_share"] = properties.oil_share
    well["inlet"][0, MASS] = well["returns"][0, MASS] = mud.density
    surface_temperature = scenario.well.surface_temperature
    stations["thermal_factor"] = properties.thermal_factor(temperatures, surface_temperature)
    if scenario.model.physics == "classroom":
        well["fixed_head"], stations["thermal_factor"] = True, scenario.gravity / GRAVITY
    if properties.oil_share > 0.0:
        kind = scenario.gas.kind if scenario.gas.gravity is None else "methane"
        stations["solubility"] = [
            solubility_coefficient(temperature, gas.gravity, kind)
            for temperature in temperatures.tolist()
        ]

    describe_flow(well, stations, scenario)

    formation = scenario.formation or Formation()
    well["brine"][0, [MASS, WATER]] = formation.water_density, 1.0
