"""Finds the trainee's kill sheet in a run's log, and marks it."""

import math
from collections.abc import Sequence

from wellkick.control.actions import LogEntry
from wellkick.control.killsheet import (
    ENTRY_KEYS,
    EntryCheck,
    KillSheet,
    Readings,
    check_entries,
    kill_sheet,
)
from wellkick.scenario import Scenario
from wellkick.scenario.sheet import Sheet

_GAUGE_ENTRIES = ("sidpp", "sicp")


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
