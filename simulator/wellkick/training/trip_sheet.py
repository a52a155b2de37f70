"""The trip sheet that a trainee keeps: what the hole should have taken, and what it took."""

from collections.abc import Mapping
from itertools import pairwise
from typing import NamedTuple


class Reading(NamedTuple):
    """Totals since the start. The hole takes mud as pipe comes out, so running in is negative."""

    time: float
    depth: float
    expected: float
    taken: float

    @property
    def difference(self) -> float:
        """Plus if the hole has taken too little or given too much, as in a kick."""
        return self.expected - self.taken


class TripSheet:
    """A line is written only when the trainee asks."""

    def __init__(self, gauges: Mapping[str, float]) -> None:
        self._readings = [_read(gauges)]

    @property
    def lines(self) -> list[Reading]:
        """Each with the volumes since the line before."""
        return [
            now._replace(expected=now.expected - last.expected, taken=now.taken - last.taken)
            for last, now in pairwise(self._readings)
        ]

    @property
    def total(self) -> Reading:
        return self._readings[-1]

    def write(self, gauges: Mapping[str, float], same_within: float) -> None:
        """A second reading at the same depth replaces the first, as the tank settles late."""
        reading = _read(gauges)
        if self.lines and abs(reading.depth - self.total.depth) < same_within:
            self._readings.pop()
        self._readings.append(reading)

    def go_back(self, time: float) -> None:
        self._readings[1:] = [reading for reading in self._readings[1:] if reading.time <= time]


def _read(gauges: Mapping[str, float]) -> Reading:
    taken = -gauges["trip_tank_gain"]
    return Reading(gauges["time"], gauges["bit_depth"], taken + gauges["trip_discrepancy"], taken)
