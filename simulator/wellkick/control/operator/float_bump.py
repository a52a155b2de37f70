"""Sees a float valve open, from the drill pipe gauge alone."""

from collections import deque

from wellkick.control.operator.job import MUD_COMPRESSIBILITY, Job

_SPAN = 8.0  # s, longer than a wave takes down the string and back
_SOFTER = 0.35  # of the closed string's stiffness: with the float open the whole well gives


class FloatBump:
    """Against a closed float the pressure climbs steeply with each stroke. Then it levels off."""

    def __init__(self, job: Job) -> None:
        self.opened = False
        self._stiffness = 1.0 / (MUD_COMPRESSIBILITY * job.string_volume) if job.has_float else 0.0
        self._samples: deque[tuple[float, float, float]] = deque()

    def observe(self, time: float, pumped: float, pressure: float) -> None:
        """Take in the total volume pumped and the drill pipe pressure, while the pump runs."""
        self._samples.append((time, pumped, pressure))
        while len(self._samples) > 1 and self._samples[1][0] <= time - _SPAN:
            self._samples.popleft()
        then, pumped_then, pressure_then = self._samples[0]
        if time - then >= _SPAN:
            closed_rise = self._stiffness * (pumped - pumped_then)
            self.opened = self.opened or pressure - pressure_then < _SOFTER * closed_rise
