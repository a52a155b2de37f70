"""Sees a float valve open, and the string come to rest behind it, from the drill pipe gauge."""

import math

from wellkick.control.operator.buildup import ShutInGauges
from wellkick.control.operator.job import KillJob
from wellkick.control.operator.oilfield import PSI

# Our rules of thumb.
DRAINED = 25 * PSI  # a string that shows less while it is pumped is still being filled
_CLIMB = 15 * PSI  # each second, against the closed float
_FASTEST = 0.2  # of the kill rate
_SPAN = 8.0  # s, longer than a wave takes down the string and back
_SOFTER = 0.45  # of the closed string's stiffness: with the float open the whole well gives
_SAME_RATE = 0.2
_REST_TIME = 20.0  # s
_AT_REST = 2.5 * PSI  # of fall in that time
_LONGEST_WAIT = 90.0  # s


def bump_rate(job: KillJob) -> float:
    """A rate slow enough to be stopped before the well has gained much pressure."""
    return min(_CLIMB * job.compressibility * job.string_volume, _FASTEST * job.rate)


class FloatBump:
    """Against a closed float the pressure climbs steeply with each stroke. Then it levels off."""

    def __init__(self, job: KillJob) -> None:
        self.opened = False
        self._softness = job.compressibility * job.string_volume
        self._rate = 0.0
        self._samples: list[ShutInGauges] = []  # since the pump rate last changed

    def observe(self, now: ShutInGauges, rate: float) -> None:
        changed = not math.isclose(rate, self._rate, rel_tol=_SAME_RATE)
        if changed or (rate > 0.0 and now.drillpipe < DRAINED):
            self._samples.clear()
        self._rate = rate
        self._samples.append(now)
        if rate > 0.0 and (then := self._earlier(_SPAN)):
            stored = (now.drillpipe - then.drillpipe) * self._softness
            self.opened = self.opened or stored < _SOFTER * rate * (now.time - then.time)

    def reading(self) -> ShutInGauges | None:
        """The gauges when the string came to rest; None until it has.

        After that the float is shut again, and only the casing follows the gas as it rises.
        """
        now, then = self._samples[-1], self._earlier(_REST_TIME)
        if not self.opened or then is None:
            return None
        if self._earlier(_LONGEST_WAIT):
            return now
        if abs(then.drillpipe - now.drillpipe) > _AT_REST:
            return None
        rested = next(s for s in self._samples if abs(s.drillpipe - now.drillpipe) <= _AT_REST)
        return self._earlier(max(now.time - rested.time - _SPAN, 0.0))  # the casing lags by a wave

    def _earlier(self, span: float) -> ShutInGauges | None:
        time = self._samples[-1].time - span
        return next((sample for sample in reversed(self._samples) if sample.time <= time), None)
