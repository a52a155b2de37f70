"""When the coach has something for a trainee that is worth coming back to real time for."""

from collections.abc import Mapping

from wellkick.control.operator import Advice
from wellkick.language import tr


class Attention:
    """`tolerance` is how far a gauge may stray from the coach's target, in Pa."""

    def __init__(self, tolerance: float) -> None:
        self._tolerance = tolerance
        self._step: str | None = None
        self._strayed = False  # and not yet halfway back

    def called_for(self, advice: Advice, gauges: Mapping[str, float], coaching: bool) -> str:
        """The notice of a new step, or of a gauge that has just strayed; or else nothing."""
        off = 0.0
        if coaching and advice.target_signal and advice.target_pressure is not None:
            off = abs(gauges[advice.target_signal] - advice.target_pressure)
        had_strayed, last_step, self._step = self._strayed, self._step, advice.step
        self._strayed = off > self._tolerance / (2 if had_strayed else 1)
        if coaching and last_step not in (None, advice.step):
            return tr("Back to real time, for the next step.")
        if self._strayed and not had_strayed:
            return tr("Back to real time, as the gauge is off its target.")
        return ""
