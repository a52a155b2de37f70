"""A trainee's kill sheet, as an event holds it."""

import math
from functools import cached_property
from typing import Annotated

from pydantic import Field

from wellkick.scenario.fields import Measure, Number, ScenarioTable, Word
from wellkick.units import SYSTEMS
from wellkick.units.quantity import Range


class AnyFigure(Measure):
    """A figure of any size, because a wrong one must be kept to be marked."""

    @cached_property
    def bounds(self) -> Range:
        return -math.inf, math.inf

    def describe(self) -> str:
        return self.dimension


_PRESSURE = AnyFigure("pressure", "")
_READING = Measure("pressure", "0 to 100000 psi")
_STROKES = Number(-1_000_000_000, 1_000_000_000)  # more digits than the console's form takes


class SheetEntries(ScenarioTable):
    """What the trainee wrote."""

    sidpp: Annotated[float | None, _PRESSURE] = None
    """Shut-in drill pipe pressure."""
    sicp: Annotated[float | None, _PRESSURE] = None
    """Shut-in casing pressure."""
    kill_mud: Annotated[float | None, AnyFigure("density", "")] = None
    """Density of the kill mud."""
    icp: Annotated[float | None, _PRESSURE] = None
    """Initial circulating pressure."""
    fcp: Annotated[float | None, _PRESSURE] = None
    """Final circulating pressure."""
    maasp: Annotated[float | None, _PRESSURE] = None
    """MAASP with the original mud."""
    strokes_to_bit: Annotated[float | None, _STROKES] = None
    """Strokes from the surface to the bit."""
    strokes_bit_to_surface: Annotated[float | None, _STROKES] = None
    """Strokes from the bit to the surface."""


class SheetReadings(ScenarioTable):
    """What the right sheet is worked from."""

    sidpp: Annotated[float, _READING]
    """Shut-in drill pipe pressure."""
    sicp: Annotated[float, _READING]
    """Shut-in casing pressure."""
    pit_gain: Annotated[float, AnyFigure("volume", "")]
    """Pit gain at shut-in."""
    slow_rate: Annotated[float, Measure("flow", "0.001 to 100000 gpm")]
    """The slow circulating rate."""
    slow_pressure: Annotated[float, _READING]
    """Drill pipe pressure at the slow rate."""
    choke_line_friction: Annotated[float, _READING]
    """At the slow rate."""


class Sheet(ScenarioTable):
    """A kill sheet that is handed in."""

    units: Annotated[str, Word(SYSTEMS)]
    """The units that it was worked in, which set how it rounds."""
    entries: SheetEntries = Field(default_factory=SheetEntries)
    """What the trainee wrote."""
    readings: SheetReadings | None = None
    """What the right sheet is worked from. Without them it is not marked."""
