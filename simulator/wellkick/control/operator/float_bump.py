"""Sees a float valve open, and the string come to rest behind it, from the drill pipe gauge."""

from collections import deque

from wellkick.control.operator.job import Job
from wellkick.control.operator.oilfield import PSI

# Our rules of thumb.
_SPAN = 8.0  # s, longer than a wave takes down the string and back
_SOFTER = 0.45  # of the closed string's stiffness: with the float open the whole well gives
_AT_REST = 2.0 * PSI  # of fall in the span
_LONGEST_WAIT = 75.0  # s


class FloatBump:
    """Against a closed float the pressure climbs steeply with each stroke. Then it levels off."""

    def __init__(self, job: Job) -> None:
        self.opened = False
        self._softness = job.compressibility * job.string_volume
        self._samples: deque[tuple[float, float, float]] = deque()

    def observe(self, time: float, pumped: float, pressure: float) -> None:
        """Take in the total volume pumped and the drill pipe pressure."""
        self._samples.append((time, pumped, pressure))
        while len(self._samples) > 1 and self._samples[1][0] <= time - _SPAN:
            self._samples.popleft()
        then, pumped_then, pressure_then = self._samples[0]
        pumping_throughout = len(self._samples) > 1 and self._samples[1][1] > pumped_then
        if time - then >= _SPAN and pumping_throughout and pumped > self._samples[-2][1]:
            stored = (pressure - pressure_then) * self._softness
            self.opened = self.opened or stored < _SOFTER * (pumped - pumped_then)

    def has_settled(self, steady_for: float, hurry: bool) -> bool:
        """Whether the pressure has stopped moving, this long after the pump rate last changed."""
        still = abs(self._samples[0][2] - self._samples[-1][2]) < _AT_REST
        return steady_for >= _LONGEST_WAIT or (steady_for >= _SPAN and (still or hurry))
