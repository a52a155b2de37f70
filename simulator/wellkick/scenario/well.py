"""The `well` and `rig` tables."""

from typing import Annotated, Self

from pydantic import AfterValidator, BeforeValidator, Field, model_validator

from wellkick import limits
from wellkick.errors import InputError
from wellkick.scenario import shapes
from wellkick.scenario.fields import (
    DEPTH,
    Depth,
    Flag,
    Measure,
    Number,
    ScenarioTable,
    Word,
    si,
)
from wellkick.scenario.fittings import SURFACE_EQUIPMENT, USUAL, SurfaceLine
from wellkick.scenario.nozzles import TFA, equal_nozzles, nozzle_sizes
from wellkick.scenario.parts import BORE as BORE
from wellkick.scenario.parts import CAPACITY, DepthPair, bore_for, settle_diameters
from wellkick.scenario.parts import Casing as Casing
from wellkick.scenario.parts import Hole as Hole
from wellkick.scenario.parts import Pipe as Pipe
from wellkick.scenario.pump import Pump
from wellkick.scenario.stations import DepthUnit as DepthUnit  # released under this module
from wellkick.scenario.stations import Station as Station
from wellkick.scenario.stations import Stations as Stations
from wellkick.scenario.stations import Survey
from wellkick.units.datums import ABOVE_SEA, BELOW_SEA

LINE_LENGTH = Measure("length", "1 to 12000 m", "9 to 5000 m", small_is_fine=True)
LINE_BORE = Measure("diameter", "0.2 to 20 in", "1.5 to 6.5 in")
CLOSING_TIME = Measure("time", "0 to 600 s", "0 to 120 s")
RATING = Measure("pressure", "10 to 50000 psi", "500 to 30000 psi")
PUMP_OUTPUT = si("0.117 bbl/stk")
LEAST_WATER = 0.1  # m; with less, the stack is at the surface
PARTS = Field(max_length=limits.WELL_PARTS)


class Well(ScenarioTable):
    """The hole and what is in it. Depths are measured from the rig floor."""

    water_depth: Annotated[
        float | None,
        Depth("length", "0 to 6000 m", "9 to 4000 m", datum=BELOW_SEA),
        AfterValidator(lambda depth: depth if depth and depth >= LEAST_WATER else None),
    ] = None
    """Puts the BOP on the seabed. Leave it out, or give 0, for land, platforms and jack-ups."""
    air_gap: Annotated[float, Depth("length", "0 to 300 m", "0 to 80 m", datum=ABOVE_SEA)] = 0.0
    """Height of the rig floor above the sea."""
    casing: Annotated[tuple[Casing, ...], Field(min_length=1), PARTS]
    """Casing and liners in the order run. Only the innermost at each depth counts."""
    hole: Hole | None = None
    """Without it the well ends at the last shoe."""
    string: Annotated[tuple[Pipe, ...], PARTS] = ()
    """The drill string, top down. Without it the well is a plain tube, fed at the bottom."""
    string_order: Annotated[str | None, Word(("top_down", "bottom_up"))] = None
    """How `string` is listed; by default top down, unless it plainly starts at the bit."""
    bit_depth: Annotated[float | None, DEPTH] = None
    """By default total depth, or the string's length if every part has one."""
    nozzles: Annotated[
        tuple[Annotated[float, Number(2, 64)], ...], PARTS, BeforeValidator(nozzle_sizes)
    ] = ()
    """Sizes of the bit's nozzles in 32nds of an inch. Without them the bit loses no pressure."""
    tfa: Annotated[float | None, TFA] = None
    """The nozzles' total flow area, in place of their sizes."""
    float_valve: Annotated[bool, Flag()] = False
    """Whether a valve in the string stops back flow."""
    survey: Survey | None = None
    """A survey file's path, a table, or a list of stations. Without it the well is vertical."""
    tvd_points: Annotated[tuple[DepthPair, ...], PARTS] = ()
    """In place of a survey: points of the path besides the `tvd` of the shoes and the hole."""
    surface_temperature: Annotated[float, Measure("temperature", "-50 to 200 C", "-30 to 65 C")] = (
        si("70 F")
    )
    """At the rig floor."""
    seabed_temperature: Annotated[float, Measure("temperature", "-10 to 200 C", "-3 to 38 C")] = si(
        "40 F"
    )
    """At a subsea BOP."""
    bottom_temperature: Annotated[
        float | None, Measure("temperature", "-20 to 370 C", "0 to 260 C")
    ] = None
    """At total depth; by default 25 C warmer for each vertical kilometre of rock."""
    wall_compressibility: Annotated[
        float, Measure("compressibility", "0 to 1e-3 /psi", "0 to 2e-5 /psi")
    ] = si("5e-7 /psi")
    """How much the hole swells with pressure."""
    roughness: Annotated[float, Measure("diameter", "0 to 1 in", "0 to 0.25 in")] = si("0.0018 in")
    """Of every wall; the default is commercial steel's."""

    @model_validator(mode="after")
    def _settle(self) -> Self:
        self.work_out(nozzles=equal_nozzles(self.tfa) if self.tfa else None)
        settle_diameters(self.casing, self.hole, self.string)
        return self


class Rig(ScenarioTable):
    """Pumps, lines, preventers and gauges."""

    pump_output: Annotated[float, Measure("pump_output", "0.001 to 200 l/stk", "1 to 50 l/stk")] = (
        PUMP_OUTPUT
    )
    """Volume that a pump delivers in a stroke."""
    pump: Annotated[Pump | None, BeforeValidator(shapes.pump)] = None
    """The pump's liner and stroke, in place of `pump_output`."""
    surface_equipment: Annotated[SurfaceLine | int | str, SURFACE_EQUIPMENT] = USUAL
    """From the drill pipe's gauge to the string. Usually case 2, and none in a laboratory."""
    riser_id: Annotated[float, Measure("diameter", "1 to 80 in", "6 to 30 in")] = si("19 in")
    """Inside diameter of the riser."""
    choke_line_id: Annotated[float, LINE_BORE] = si("3 in")
    """Inside diameter of the choke line."""
    kill_line_id: Annotated[float, LINE_BORE] = si("3 in")
    """Inside diameter of the kill line."""
    riser_capacity: Annotated[float | None, CAPACITY] = None
    """With no pipe in it, in place of `riser_id`."""
    choke_line_capacity: Annotated[float | None, CAPACITY] = None
    """In place of `choke_line_id`."""
    kill_line_capacity: Annotated[float | None, CAPACITY] = None
    """In place of `kill_line_id`."""
    choke_line_length: Annotated[float | None, LINE_LENGTH] = None
    """From the BOP to the choke; by default the depth of a subsea BOP."""
    kill_line_length: Annotated[float | None, LINE_LENGTH] = None
    """From the BOP to the manifold; by default the depth of a subsea BOP."""
    choke_size: Annotated[float, Measure("diameter", "0.05 to 20 in", "0.5 to 6 in")] = si("2 in")
    """Bore of a fully open choke."""
    stack_volume: Annotated[float, Measure("volume", "0 to 200 bbl", "0 to 30 bbl")] = 0.0
    """The pocket above the choke outlet that traps gas."""
    choke_travel_time: Annotated[float, CLOSING_TIME] = 12.0
    """From closed to fully open."""
    pump_limit: Annotated[float, Measure("stroke_rate", "1 to 500 spm", "20 to 250 spm")] = si(
        "120 spm"
    )
    """The console's top pump rate."""
    relief_pressure: Annotated[float, RATING] = si("7500 psi")
    """At which the pumps' relief valves open."""
    annular_closing_time: Annotated[float | None, CLOSING_TIME] = None
    """Of the annular preventer; by default as on a usual stack."""
    ram_closing_time: Annotated[float | None, CLOSING_TIME] = None
    """Of the pipe rams; by default as on a usual stack."""
    valve_closing_time: Annotated[float | None, CLOSING_TIME] = None
    """Of the choke and kill line valves; by default as on a usual stack."""
    diverter_closing_time: Annotated[float | None, CLOSING_TIME] = None
    """Of the diverter; by default as on a usual rig."""
    bop_rating: Annotated[float, RATING] = si("10000 psi")
    """Working pressure of the preventers."""
    separator_capacity: Annotated[
        float, Measure("gas_rate", "0.001 to 1000 MMscf/d", "0.5 to 100 MMscf/d")
    ] = si("10 MMscf/d")
    """The most gas that the mud-gas separator takes."""
    stand_length: Annotated[float, Measure("length", "3 to 60 m", "8 to 42 m")] = si("93 ft")
    """Pipe that is pulled or run between two connections of a trip."""
    connection_time: Annotated[float, Measure("time", "0 to 3600 s", "0 to 900 s")] = 60.0
    """How long the pipe is still for each."""
    space_out: Annotated[bool, Flag()] = False
    """Whether the pipe must be spaced out: rams then neither seal on a tool joint nor cut one."""
    heave_period: Annotated[float, Measure("time", "2 to 120 s", "4 to 30 s")] = 12.0
    """Of the rig's motion, when the `heave` control is set."""
    gauge_lag: Annotated[float, Measure("time", "0 to 60 s", "0 to 10 s")] = 0.3
    """Time constant of the gauges."""
    gauge_noise: Annotated[float, Measure("pressure", "0 to 500 psi", "0 to 50 psi")] = si("1 psi")
    """Size of the pressure gauges' seeded noise."""

    @model_validator(mode="after")
    def _settle(self) -> Self:
        if self.pump and self.gives("pump_output"):
            raise InputError("give either pump or pump_output, not both")
        self.work_out(pump_output=self.pump and self.pump.output)
        for path in ("riser", "choke_line", "kill_line"):
            if capacity := getattr(self, f"{path}_capacity"):
                if self.gives(f"{path}_id"):
                    raise InputError(f"give either {path}_capacity or {path}_id, not both")
                self.work_out(**{f"{path}_id": bore_for(capacity)})
        return self
