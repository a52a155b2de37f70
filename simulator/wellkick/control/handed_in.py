"""Finds the trainee's kill sheet in a run's log, and marks it."""

import math
from collections.abc import Sequence
from typing import NamedTuple

from wellkick.control.actions import LogEntry
from wellkick.control.killsheet import (
    ENTRY_KEYS,
    EntryCheck,
    KillSheet,
    Readings,
    check_entries,
    kill_sheet,
)
from wellkick.language import tr
from wellkick.scenario import Scenario
from wellkick.scenario.sheet import Sheet
from wellkick.units import column_name, display_unit

_GAUGE_ENTRIES = ("sidpp", "sicp")


class SheetEntry(NamedTuple):
    """A figure that a trainee may write."""

    label: str
    dimension: str


ENTRIES = {
    "sidpp": SheetEntry("SIDPP", "pressure"),
    "sicp": SheetEntry("SICP", "pressure"),
    "kill_mud": SheetEntry(tr("Kill mud"), "density"),
    "icp": SheetEntry(tr("ICP"), "pressure"),
    "fcp": SheetEntry(tr("FCP"), "pressure"),
    "maasp": SheetEntry("MAASP", "pressure"),
    "strokes_to_bit": SheetEntry(tr("Strokes, surface to bit"), "count"),
    "strokes_bit_to_surface": SheetEntry(tr("Strokes, bit to surface"), "count"),
}


class WrittenEntry(NamedTuple):
    """One figure as it was handed in, in SI. None is a blank, or a sheet that was not marked."""

    key: str
    entered: float | None
    expected: float | None = None
    correct: bool | None = None

    def as_json(self, system: str) -> dict[str, object]:
        """The figure as `summary.json` holds it."""
        dimension = ENTRIES[self.key].dimension
        unit = display_unit(dimension, system)
        values = {
            column_name(name, dimension, system): value and float(unit.from_si(value))
            for name, value in (("entered", self.entered), ("expected", self.expected))
        }
        return {"key": self.key, **values, "correct": self.correct}


def as_written(sheet: Sheet | None, checks: Sequence[EntryCheck]) -> list[WrittenEntry]:
    """The sheet's figures with their marks. One written before the well could be read has none."""
    entries = sheet.entries.model_dump(exclude_none=True) if sheet else {}
    marked = [WrittenEntry(c.key, entries.get(c.key), c.expected, bool(c.correct)) for c in checks]
    return marked or [WrittenEntry(*entry) for entry in entries.items()]


def asked_keys(right: KillSheet) -> list[str]:
    """The figures that a trainee is to fill in, of those that this well has."""
    return [key for key in (*_GAUGE_ENTRIES, *ENTRY_KEYS) if right.line(key)]


def last_sheet(log: Sequence[LogEntry]) -> Sheet | None:
    """The sheet that counts."""
    return next((e.event.sheet for e in reversed(log) if e.kind == "sheet" and e.event), None)


def mark_sheet(scenario: Scenario, sheet: Sheet | None) -> list[EntryCheck]:
    """Check every figure that is asked for. One left blank counts as NaN, which is never right.

    The gauges creep, so a fair reading stands, and the sums are checked from it.
    """
    if sheet is None or sheet.readings is None:
        return []
    entries = sheet.entries.model_dump(exclude_none=True)
    readings = Readings(**sheet.readings.model_dump())
    leeway = scenario.grading.schedule_tolerance
    for key in _GAUGE_ENTRIES:
        written = entries.get(key, -1.0)
        if written >= 0 and abs(written - getattr(readings, key)) <= leeway:
            readings = readings._replace(**{key: written})
    right = kill_sheet(scenario, readings, sheet.units)
    return check_entries(right, {key: entries.get(key, math.nan) for key in asked_keys(right)})
