"""Sees a float valve open, and the string come to rest behind it, from the drill pipe gauge."""

import math
from collections import deque

from wellkick.control.operator.job import Job
from wellkick.control.operator.oilfield import PSI

# Our rules of thumb.
_SPAN = 8.0  # s, longer than a wave takes down the string and back
_SOFTER = 0.45  # of the closed string's stiffness: with the float open the whole well gives
_SAME_RATE = 0.2
_AT_REST = 2.0 * PSI  # of fall in the span
DRAINED = 25 * PSI  # a string that shows less while it is pumped is still being filled
_LONGEST_WAIT = 75.0  # s


class FloatBump:
    """Against a closed float the pressure climbs steeply with each stroke. Then it levels off."""

    def __init__(self, job: Job) -> None:
        self.opened = False
        self._softness = job.compressibility * job.string_volume
        self._samples: deque[tuple[float, float]] = deque()
        self._rate = 0.0

    def observe(self, time: float, pressure: float, rate: float) -> None:
        """Take in the drill pipe pressure and the pump rate."""
        if not math.isclose(rate, self._rate, rel_tol=_SAME_RATE) or (
            rate > 0.0 and pressure < DRAINED
        ):
            self._samples.clear()
        self._rate = rate
        self._samples.append((time, pressure))
        while len(self._samples) > 1 and self._samples[1][0] <= time - _SPAN:
            self._samples.popleft()
        then, pressure_then = self._samples[0]
        if rate > 0.0 and time - then >= _SPAN:
            stored = (pressure - pressure_then) * self._softness
            self.opened = self.opened or stored < _SOFTER * rate * (time - then)

    def has_settled(self, steady_for: float, hurry: bool) -> bool:
        """Whether the pressure has stopped moving, this long after the pump rate last changed."""
        still = abs(self._samples[0][1] - self._samples[-1][1]) < _AT_REST
        return steady_for >= _LONGEST_WAIT or (steady_for >= _SPAN and (still or hurry))
