"""The kill sheet at the console: what was recorded before the kick, and what the trainee writes."""

from collections.abc import Mapping
from functools import cache, partial

import numpy as np
from numpy.typing import NDArray

from wellkick.control.handed_in import asked_keys
from wellkick.control.killsheet import (
    EntryCheck,
    KillSheet,
    Readings,
    kill_rate,
    kill_sheet,
)
from wellkick.control.operator import Coach
from wellkick.control.records import Recorded
from wellkick.rig.slow_rate import SlowRate, slow_rate
from wellkick.scenario import Scenario
from wellkick.scenario.sheet import Sheet, SheetEntries, SheetReadings
from wellkick.training.view import Schedule

_REWORKED_EVERY = 10.0  # m of pipe: a new sheet takes most of a frame


def scheduled(schedule: Schedule, strokes: NDArray) -> NDArray:
    """The drill pipe pressure so many strokes after kill mud has started."""
    counts, pressures = zip(*schedule, strict=True)
    return np.interp(strokes, counts, pressures)


class Paperwork:
    """The sheets of one well, and the trainee's entries, in SI by key."""

    def __init__(self, scenario: Scenario) -> None:
        self.entries: dict[str, float] = {}
        self.checks: dict[str, EntryCheck] = {}
        self.units = scenario.units  # those in which the entries were last written or checked
        self.revision = 0  # counts changes to the well, the records and a replay's entries
        self._replayed: Sheet | None = None
        self._recorded: Recorded | None = None
        self._take_well(scenario)

    def follow_bit(self, present: Scenario, moving: bool = False) -> None:
        """Work the sheets for the present depths; while the pipe moves, only now and then."""
        now, before = present.geometry, self._well.geometry
        moved = max(abs(now.bit_depth - before.bit_depth), abs(now.hole_depth - before.hole_depth))
        if moved > (_REWORKED_EVERY if moving else 0.0):
            self._take_well(present)

    def follow_records(self, present: Scenario, recorded: Recorded | None) -> None:
        """What the trainee has written down takes the place of the well's own slow pressures."""
        if recorded != self._recorded:
            self._recorded = recorded
            self._take_well(present)

    def knows(self, key: str) -> bool:
        """False for a figure that the exercise leaves to the trainee, until it is taken."""
        if "slow_rates" not in self._well.grading.steps:
            return True
        if key in ("slow_pressure", "choke_line_friction"):
            taken = self._recorded
            return bool(taken and (key == "slow_pressure" or taken.choke_line_friction))
        return True

    def _take_well(self, well: Scenario) -> None:
        self._well = well
        self.revision += 1
        self._slow_rate = cache(partial(slow_rate, well))
        self.worked = cache(partial(kill_sheet, well))

    def prerecorded(self, rate: float) -> SlowRate:
        """The slow circulating pressures, with the bit where it is."""
        return self._slow_rate(rate)

    def planned(self, system: str) -> KillSheet:
        """The sheet as far as it can be filled in before a kick."""
        rate = kill_rate(self._well)
        slow = self.prerecorded(rate)
        friction = max(slow.choke_line_friction, 0.0) if self._well.geometry.subsea else 0.0
        pressure = max(slow.pressure, 0.0)
        if taken := self._recorded:
            pressure, friction = taken.pressure, taken.choke_line_friction or friction
        return self.worked(Readings(0.0, 0.0, 0.0, rate, pressure, friction), system)

    def maasp(self, coach: Coach, gauges: Mapping[str, float], system: str) -> float | None:
        """Lower once the strokes put kill mud above weak rock, and by the choke line's friction."""
        sheet, pumped = self.planned(system), 0.0
        if coach.sheet is not None and coach.kill_mud_start is not None:
            sheet = self.worked(coach.sheet.readings, system)
            pumped = gauges["strokes"] - coach.kill_mud_start
        if sheet.maasp is None or sheet.dynamic_maasp is None:
            return None
        limit = sheet.maasp
        over_weak_rock = pumped > sheet.strokes_to_bit + sheet.strokes_within_maasp
        if over_weak_rock and sheet.maasp_kill_mud is not None:
            limit = sheet.maasp_kill_mud
        if gauges["stroke_rate"] > 0 and gauges["choke_valve"] > 0.5:
            limit -= sheet.maasp - sheet.dynamic_maasp
        return max(limit, 0.0)

    def asked(self, system: str) -> list[str]:
        return asked_keys(self.planned(system))

    def write(self, key: str, value: float | None) -> None:
        self.checks.pop(key, None)
        self.entries.pop(key, None)
        if value is not None:
            self.entries[key] = value

    def written_up(self, right: KillSheet | None) -> Sheet:
        """The entries as a recording holds them, with the readings that they are marked against."""
        readings = SheetReadings(**right.readings._asdict()) if right else None
        return Sheet(units=self.units, entries=SheetEntries(**self.entries), readings=readings)

    def follow(self, replayed: Sheet | None) -> None:
        """Show a replay's sheet, whenever that changes."""
        if replayed is not self._replayed:
            self._replayed, self.checks = replayed, {}
            self.revision += 1
            self.entries = replayed.entries.model_dump(exclude_none=True) if replayed else {}
            self.units = replayed.units if replayed else self.units

    def own_schedule(self) -> Schedule:
        """The straight line from ICP to FCP that the trainee's own figures give, right or wrong."""
        if not {"icp", "fcp", "strokes_to_bit"} <= self.entries.keys():
            return ()
        return (0.0, self.entries["icp"]), (self.entries["strokes_to_bit"], self.entries["fcp"])
