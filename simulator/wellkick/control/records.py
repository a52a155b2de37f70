"""What a crew has written down in a run: slow circulating pressures, and the last stand."""

import math
from collections.abc import Iterable
from typing import NamedTuple

from wellkick.control.actions import LogEntry
from wellkick.control.killsheet import kill_rate
from wellkick.control.trip_sheet import trip_sheet
from wellkick.scenario import Scenario
from wellkick.scenario.events import RecordedSlowRate
from wellkick.scenario.slow_rates import with_records

RECORDED = ("recorded_rate", "recorded_pressure", "recorded_friction")
NOTED = ("pit_counter", "pit_alarm", "flow_alarm", "string_top", "trip_tank", "hang_off")
"""The controls that a log shows and a chart recorder does not."""

# How far a figure that is read off a trembling gauge may be out. Our choices.
_MISREADING, _MISREAD_SHARE = 1.4e5, 0.03  # Pa, 20 psi


class Recorded(NamedTuple):
    """What the records give at the kill rate, in SI. A friction of 0 has not been recorded."""

    rate: float
    pressure: float
    choke_line_friction: float


def records_in(log: Iterable[LogEntry], until: float = math.inf) -> tuple[RecordedSlowRate, ...]:
    """Those of a log, up to a time."""
    events = (entry.event for entry in log if entry.kind == "record" and entry.time <= until)
    return tuple(event.record for event in events if event and event.record)


def at_kill_rate(scenario: Scenario, records: tuple[RecordedSlowRate, ...]) -> Recorded | None:
    """None if nothing has been recorded."""
    if not records:
        return None
    well = with_records(scenario, records)
    table = well.killsheet
    return Recorded(kill_rate(well), table.slow_pressure or 0.0, table.choke_line_friction or 0.0)


def is_fair_reading(written: float, *right: float) -> bool:
    """Whether a pressure that was written down is near any of those that could be right."""
    return any(abs(written - each) <= _MISREADING + _MISREAD_SHARE * each for each in right)


def noted_at(scenario: Scenario, log: Iterable[LogEntry], time: float) -> dict[str, float | str]:
    """Where the log leaves the `NOTED` controls at a time, and what has been recorded by then."""
    entries = [entry for entry in log if entry.time <= time]
    moves = (entry.event.set for entry in entries if entry.kind == "set" and entry.event)
    noted = {name: to.value for move in moves for name, to in move.items() if name in NOTED}
    return noted | _written(at_kill_rate(scenario, records_in(entries)), entries)


def _written(recorded: Recorded | None, log: list[LogEntry]) -> dict[str, float | str]:
    written: dict[str, float | str] = dict(zip(RECORDED, recorded or (), strict=False))
    sheet = trip_sheet(log)
    return written | ({"stand_depth": sheet.total.depth} if sheet.lines else {})


class Records:
    """Follows a run's log, which may be rewound, and works anew only when that has changed."""

    def __init__(self, scenario: Scenario, log: list[LogEntry]) -> None:
        self._scenario, self._log = scenario, log
        self._read: tuple[int, LogEntry | None] = (0, None)
        self._rows: tuple[RecordedSlowRate, ...] = ()
        self._recorded: Recorded | None = None
        self._noted: dict[str, float | str] = {}
        self._wells: tuple[Scenario, Scenario] | None = None

    def latest(self) -> Recorded | None:
        """What they give at the kill rate."""
        log, (count, last) = self._log, self._read
        if len(log) != count or (log and log[-1] is not last):
            self._read, rows = (len(log), log[-1] if log else None), records_in(log)
            if rows != self._rows:
                self._rows, self._wells = rows, None
                self._recorded = at_kill_rate(self._scenario, rows)
            self._noted = _written(self._recorded, log)
            if any(entry.event and "pit_counter" in entry.event.set for entry in log):
                self._noted["pit_counter"] = "zero"
        return self._recorded

    def noted(self) -> dict[str, float | str]:
        """The same, the last stand's depth, and whether the pits have been zeroed."""
        self.latest()
        return dict(self._noted)

    def written_into(self, well: Scenario) -> Scenario:
        """The well with them in its `killsheet` table."""
        if self.latest() is None:
            return well
        if self._wells is None or self._wells[0] is not well:
            self._wells = (well, with_records(well, self._rows))
        return self._wells[1]
