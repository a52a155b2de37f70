"""The kill sheet at the console: what was recorded before the kick, and what the trainee writes."""

from functools import cache, partial

import numpy as np
from numpy.typing import NDArray

from wellkick.control.killsheet import (
    ENTRY_KEYS,
    EntryCheck,
    KillSheet,
    Readings,
    check_entries,
    kill_rate,
    kill_sheet,
)
from wellkick.rig.slow_rate import slow_rate
from wellkick.scenario import Scenario

Schedule = tuple[tuple[float, float], ...]

_READINGS = ("sidpp", "sicp")


def scheduled(schedule: Schedule, strokes: NDArray) -> NDArray:
    """The drill pipe pressure so many strokes after kill mud has started."""
    counts, pressures = zip(*schedule, strict=True)
    return np.interp(strokes, counts, pressures)


class Paperwork:
    """The sheets of one well, and the trainee's entries, in SI by key."""

    def __init__(self, scenario: Scenario) -> None:
        self.prerecorded = cache(partial(slow_rate, scenario))
        self.entries: dict[str, float] = {}
        self.checks: dict[str, EntryCheck] = {}
        self.worked = cache(partial(kill_sheet, scenario))
        self._leeway = scenario.grading.schedule_tolerance
        rate = kill_rate(scenario)
        slow = self.prerecorded(rate)
        friction = max(slow.choke_line_friction, 0.0) if scenario.geometry.subsea else 0.0
        self._before_kick = Readings(0.0, 0.0, 0.0, rate, max(slow.pressure, 0.0), friction)

    def planned(self, system: str) -> KillSheet:
        """The sheet as far as it can be filled in before a kick."""
        return self.worked(self._before_kick, system)

    def asked(self, system: str) -> list[str]:
        return [key for key in (*_READINGS, *ENTRY_KEYS) if self.planned(system).line(key)]

    def write(self, key: str, value: float | None) -> None:
        self.checks.pop(key, None)
        self.entries.pop(key, None)
        if value is not None:
            self.entries[key] = value

    def check(self, readings: Readings, system: str) -> list[EntryCheck]:
        """The gauges creep, so a fair reading stands, and the sums are checked from it."""
        for key in _READINGS:
            written = self.entries.get(key, -1.0)
            if written >= 0 and abs(written - getattr(readings, key)) <= self._leeway:
                readings = readings._replace(**{key: written})
        return check_entries(self.worked(readings, system), self.entries)

    def own_schedule(self) -> Schedule:
        """The straight line from ICP to FCP that the trainee's own figures give, right or wrong."""
        if not {"icp", "fcp", "strokes_to_bit"} <= self.entries.keys():
            return ()
        return (0.0, self.entries["icp"]), (self.entries["strokes_to_bit"], self.entries["fcp"])
