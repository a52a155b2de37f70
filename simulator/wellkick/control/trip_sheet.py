"""The trip sheet that a crew keeps: what the hole should have taken, and what it took."""

from collections.abc import Iterable, Mapping
from itertools import pairwise
from typing import NamedTuple

from wellkick.control.actions import LogEntry
from wellkick.scenario.events import Stand

_SAME_STAND = 1.0  # m, our choice


class TripLine(NamedTuple):
    """In s, m and m3. The hole takes mud as pipe comes out, so running in is negative."""

    time: float
    depth: float
    expected: float
    taken: float

    @property
    def difference(self) -> float:
        """Plus if the hole has taken too little or given too much, as in a kick."""
        return self.expected - self.taken


class TripSheet(NamedTuple):
    """Each line has the volumes since the line before, and `total` those since the start."""

    lines: tuple[TripLine, ...]
    total: TripLine


def read_stand(gauges: Mapping[str, float]) -> Stand:
    """What to write down, as an event's `stand`, with the gauges as they are."""
    taken = -gauges["trip_tank_gain"]
    expected = taken + gauges["trip_discrepancy"]
    return Stand.model_construct(depth=gauges["bit_depth"], expected=expected, taken=taken)


def trip_sheet(log: Iterable[LogEntry]) -> TripSheet:
    """A second reading at the same depth replaces the first, as the tank settles late."""
    totals = [TripLine(0.0, 0.0, 0.0, 0.0)]
    for entry in log:
        if entry.kind == "stand" and entry.event and (stand := entry.event.stand):
            if len(totals) > 1 and abs(stand.depth - totals[-1].depth) < _SAME_STAND:
                totals.pop()
            totals.append(TripLine(entry.time, stand.depth, stand.expected, stand.taken))
    lines = (
        now._replace(expected=now.expected - last.expected, taken=now.taken - last.taken)
        for last, now in pairwise(totals)
    )
    return TripSheet(tuple(lines), totals[-1])
