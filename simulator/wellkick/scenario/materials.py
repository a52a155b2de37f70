"""The `mud`, `gas` and `formation` tables."""

from itertools import pairwise
from typing import Annotated, Any

from pydantic import BeforeValidator, Field, model_validator

from wellkick import limits
from wellkick.errors import InputError
from wellkick.scenario import shapes
from wellkick.scenario.fields import (
    DEPTH,
    MARGIN,
    MUD_OR_GRADIENT,
    PRESSURE,
    SHARE,
    VERTICAL_DEPTH,
    Flag,
    Measure,
    Number,
    RockPressure,
    ScenarioTable,
    Word,
    si,
)
from wellkick.scenario.mud_report import BASE, RHEOLOGY, Fann, Gels, MeasureOrNone, OilShare
from wellkick.scenario.shapes import EXAMPLES
from wellkick.scenario.well import PARTS

# Our fit to rheometer curves of field muds. Anything from 0.25 to 0.3 does about as well.
USUAL_YIELD_RATIO = 0.28

STRESS = Measure("stress", "0 to 500 lbf/100ft2", "0 to 80 lbf/100ft2")
VISCOSITY = Measure("viscosity", "0.05 to 20000 cp", "0.2 to 300 cp")
SAME_DENSITY = 0.5  # kg/m3
PRODUCTIVITY = Measure("productivity", "0 to 100000 bbl/d/psi", "0 to 1000 bbl/d/psi")
ROCK_PRESSURE = RockPressure(
    (
        Measure("pressure", "0.01 to 50000 psi", "30 to 30000 psi"),
        Measure("density", "1 to 40 ppg", "4 to 23 ppg"),
        Measure("pressure_gradient", "0.05 to 2 psi/ft", "0.2 to 1.2 psi/ft"),
    )
)


class MudFoamer(ScenarioTable):
    """A surfactant in the mud."""

    kind: Annotated[str, Word(("foamatron", "trifoam"))] = "trifoam"
    """One of the two that TNO measured."""
    concentration: Annotated[
        float, Measure("concentration", "0 to 100000 ppm", "50 to 10000 ppm")
    ] = si("1000 ppm")
    """In the liquid."""


class PumpedMud(ScenarioTable):
    """Another mud that may be pumped, such as a kill mud or a pill."""

    density: Annotated[float, MUD_OR_GRADIENT]
    """It is drawn when `mud_in` is within 0.25 ppg of this, and nearer to no other mud."""
    plastic_viscosity: Annotated[float | None, VISCOSITY] = None
    """Bingham plastic viscosity."""
    yield_point: Annotated[float | None, STRESS] = None
    """Bingham yield point."""
    fann: Annotated[dict[int, float] | None, Fann()] = None
    """Viscometer readings, in place of plastic viscosity and yield point."""

    @model_validator(mode="after")
    def _check(self) -> "PumpedMud":
        pair = [self.gives("plastic_viscosity"), self.gives("yield_point")]
        if any(pair) if self.fann else not all(pair):
            raise InputError("give either fann, or both plastic_viscosity and yield_point")
        return self


class Mud(ScenarioTable):
    """The mud that fills the well at the start."""

    density: Annotated[float, MUD_OR_GRADIENT]
    """At the surface."""
    plastic_viscosity: Annotated[float, VISCOSITY] = si("15 cp")
    """Bingham plastic viscosity."""
    yield_point: Annotated[float, STRESS] = si("10 lbf/100ft2")
    """Bingham yield point."""
    fann: Annotated[dict[int, float] | None, Fann()] = None
    """Viscometer readings, in place of plastic viscosity and yield point."""
    rheology: Annotated[str, RHEOLOGY] = "herschel_bulkley"
    """The flow law that is put through the readings."""
    yield_ratio: Annotated[float, SHARE] = USUAL_YIELD_RATIO
    """Herschel-Bulkley's yield stress over the yield point, where no low reading gives it."""
    test_temperature: Annotated[
        float | str, MeasureOrNone("temperature", "0 to 260 C", "4 to 95 C")
    ] = si("120 F")
    """At which the viscosities were read. With none, they do not follow temperature."""
    weighting_thickens: Annotated[bool, Flag()] = True
    """Whether a heavier mud that is pumped is thicker, as this one would be with more barite."""
    pumped: Annotated[tuple[PumpedMud, ...], Field(max_length=limits.PUMPED_MUDS)] = ()
    """Other muds, each with its own viscosities."""
    compressibility: Annotated[
        float | None, Measure("compressibility", "0 to 1e-3 /psi", "1e-8 to 2e-5 /psi")
    ] = None
    """By default from the mud's water, oil and solids."""
    thermal_expansion: Annotated[
        float | None, Measure("thermal_expansion", "0 to 0.002 /K", "0 to 0.0012 /K")
    ] = None
    """By default from the mud's water, oil and solids. With 0, heat does not lighten the mud."""
    gel_strength: Annotated[float | None, Gels("stress", STRESS.possible, STRESS.usual)] = None
    """The fully built gel, or a report's pair. Without it the mud does not gel."""
    gel_time: Annotated[float, Measure("time", "1 to 86400 s")] = 300.0
    """Time constant with which the gel builds."""
    gel_holds: Annotated[bool, Flag()] = True
    """Whether the gel holds a pressure until it is broken. If not, still mud creeps."""
    base: Annotated[str, BASE] = "water"
    """Or a name such as WBM, OBM or SBM. Gas dissolves in an oil base."""
    oil_fraction: Annotated[float, OilShare("fraction", SHARE.possible)] = 0.8
    """Oil's share of the liquid in an oil-base mud, or the oil/water ratio."""
    surface_tension: Annotated[
        float | None, Measure("surface_tension", "1 to 500 dyn/cm", "10 to 100 dyn/cm")
    ] = None
    """By default that of the base."""
    inlet_temperature: Annotated[
        float | None, Measure("temperature", "-10 to 200 C", "0 to 95 C")
    ] = None
    """Of the mud pumped, when temperature is transient; by default near that of the returns."""
    specific_heat: Annotated[
        float | None, Measure("specific_heat", "100 to 10000 J/kg/K", "800 to 4500 J/kg/K")
    ] = None
    """When temperature is transient; by default from the mud's water, oil and solids."""
    foamer: Annotated[MudFoamer | None, BeforeValidator(shapes.foamer)] = None
    """A table, text such as "trifoam 1000 ppm" or "foamatron", or true for the defaults."""

    @model_validator(mode="after")
    def _check(self) -> "Mud":
        if self.fann and {"plastic_viscosity", "yield_point"} & self.model_fields_set:
            raise InputError("give either fann, or plastic_viscosity and yield_point, not both")
        densities = sorted([self.density, *(other.density for other in self.pumped)])
        if any(heavier - lighter < SAME_DENSITY for lighter, heavier in pairwise(densities)):
            raise InputError(
                "mud_in picks a mud by its density, so each of pumped needs its own, apart from "
                "the starting mud's too; 0.01 ppg is enough"
            )
        return self


class Gas(ScenarioTable):
    """The gas of the kick."""

    kind: Annotated[str, Word(("methane", "nitrogen", "air"), ("ch4", "n2"))] = "methane"
    """A pure gas, or air."""
    gravity: Annotated[float | None, Number(0.55, 1.5)] = None
    """A natural gas's density relative to air's, in place of `kind`."""
    ideal: Annotated[bool, Flag()] = False
    """Whether it follows the ideal gas law."""

    @model_validator(mode="after")
    def _check(self) -> "Gas":
        if self.gravity is not None and self.kind != "methane":
            raise InputError(f"gravity describes a natural gas, not {self.kind}; give only one")
        return self


class LeakOffRecord(ScenarioTable):
    """A leak-off test at the last shoe."""

    pressure: Annotated[float, PRESSURE]
    """Surface pressure at leak-off."""
    mud_density: Annotated[float, MUD_OR_GRADIENT]
    """Of the mud in the hole during the test."""


class WeakZone(ScenarioTable):
    """A place in the open hole that breaks more easily than the rest."""

    depth: Annotated[float, DEPTH]
    """Measured depth."""
    fracture: Annotated[float, ROCK_PRESSURE]
    """Fracture pressure there."""
    injectivity: Annotated[float | None, PRODUCTIVITY] = None
    """Makes the losses partial: flow for each unit of pressure past `fracture`."""
    ballooning: Annotated[float | None, Measure("volume", "0.01 to 10000 bbl", "1 to 500 bbl")] = (
        None
    )
    """The most mud that the zone takes. It gives it back when the pressure is under `fracture`."""


class Zone(ScenarioTable):
    """A permeable bed, which flows as far as it has been drilled."""

    top: Annotated[float, DEPTH]
    """Measured depth at which it starts."""
    bottom: Annotated[float | None, DEPTH] = None
    """Measured depth at which it ends; by default total depth."""
    pressure: Annotated[float | None, ROCK_PRESSURE] = None
    """Pore pressure at its top; by default the profile's. Its fluid's weight adds to it below."""
    productivity: Annotated[float, PRODUCTIVITY] = si("10 bbl/d/psi")
    """Inflow from its whole thickness for each unit of underbalance."""
    fluid: Annotated[str, Word(("gas", "water"))] = "gas"
    """What flows in."""


class ProfileRow(ScenarioTable):
    """The rock at one depth."""

    tvd: Annotated[float | None, VERTICAL_DEPTH] = None
    """True vertical depth."""
    depth: Annotated[float | None, DEPTH] = None
    """Measured depth, in place of `tvd` in every row."""
    pressure: Annotated[float | None, ROCK_PRESSURE] = None
    """Pore pressure there."""
    fracture: Annotated[float | None, ROCK_PRESSURE] = None
    """Fracture pressure there."""

    @model_validator(mode="before")
    @classmethod
    def _reshape(cls, raw: Any) -> Any:
        return shapes.profile_row(raw)

    @model_validator(mode="after")
    def _check(self) -> "ProfileRow":
        if (self.tvd is None) == (self.depth is None) or not (self.pressure or self.fracture):
            raise InputError(
                f"a row needs either tvd or depth, and a pressure or a fracture, as in "
                f"{EXAMPLES['profile']}"
            )
        return self


class Formation(ScenarioTable):
    """The rock. Without this table nothing flows in and nothing is lost."""

    pressure: Annotated[float | None, ROCK_PRESSURE] = None
    """Pore pressure at total depth."""
    fracture: Annotated[float | None, ROCK_PRESSURE] = None
    """Fracture pressure at the last shoe."""
    leak_off: Annotated[LeakOffRecord | None, BeforeValidator(shapes.leak_off)] = None
    """In place of `fracture`: a table, or the test's equivalent mud weight or gradient."""
    profile: Annotated[tuple[ProfileRow, ...], Field(max_length=limits.PROFILE_DEPTHS)] = ()
    """Pore and fracture pressure against depth. The keys above overrule it at their depths."""
    productivity: Annotated[float, PRODUCTIVITY] = si("10 bbl/d/psi")
    """Inflow at downhole conditions for each unit of underbalance; 0 seals the zone."""
    fluid: Annotated[
        str, Word(("gas", "water"), ("(natural|dry)gas", "(salt|formation)water|brine"))
    ] = "gas"
    """What flows in."""
    water_density: Annotated[float, Measure("density", "6 to 15 ppg", "8.2 to 11 ppg")] = si(
        "8.9 ppg"
    )
    """Of the formation's water."""
    top: Annotated[float | None, DEPTH] = None
    """Measured depth at which the zone starts."""
    drilling_break: Annotated[float, Number(0.1, 20)] = 3.0
    """How many times faster the zone, and each of `zones`, drills."""
    zones: Annotated[tuple[Zone, ...], PARTS] = ()
    """Beds with pressures and fluids of their own. With them, the rock at the bottom flows only
    if `pressure` or `productivity` is given too."""
    weak_zones: Annotated[tuple[WeakZone, ...], PARTS] = ()
    """Places weaker than the shoe."""
    injectivity: Annotated[float, PRODUCTIVITY] = 0.0
    """Flow into the zone for each unit of pressure past `injection_margin`. By default the
    productivity if an event or `grading.procedure` names bullhead."""
    injection_margin: Annotated[float, MARGIN] = si("200 psi")
    """Overbalance at which the zone starts to take fluid."""

    @model_validator(mode="after")
    def _check(self) -> "Formation":
        if self.fracture is not None and self.leak_off is not None:
            raise InputError("give either fracture or leak_off, not both")
        if len({row.tvd is None for row in self.profile}) > 1:
            raise InputError("give every row of profile a tvd, or every row a measured depth")
        for name in ("pressure", "fracture"):
            depths = [row.tvd or row.depth for row in self.profile if getattr(row, name)]
            if len(set(depths)) < len(depths):
                raise InputError(
                    f"profile gives two values of {name} at one depth; for a step, set the rows "
                    "a little apart"
                )
        return self
