"""Where a person should put the choke: the operator's feel for it, slowed to a human pace."""

from wellkick.closures.choke import trim_area, trim_opening
from wellkick.control.operator.choke import gas_softness, jet_speed, wave_gain
from wellkick.control.operator.knowledge import Knowledge

# Our choices.
_REACTION_TIME = 6.0  # s from reading the advice to having followed it
_PATIENCE = 55.0  # s over which the flow that the well gives is judged
_RETURN_TIME = 55.0  # s in which to bring a well that is full of gas back to its target
_GENTLENESS = 0.4


class ChokeHints:
    """Learns from where the choke really is, so it stays right if the advice is not followed."""

    def __init__(self, knowledge: Knowledge) -> None:
        self._knowledge = knowledge
        self._gain = _GENTLENESS * wave_gain(knowledge.job, _REACTION_TIME)
        self._expansion = 0.0

    def update(self, elapsed: float) -> None:
        log, gauges = self._knowledge.log, self._knowledge.log.gauges
        # By the choke's curve, not the meters, so that its errors cancel: gas may pass dissolved.
        area = trim_area(gauges["choke"], log.job.choke_size)
        passing = area * jet_speed(gauges, gauges["casing_pressure"])
        extra = passing - log.rate if log.closed else 0.0
        self._expansion += (extra - self._expansion) * elapsed / (elapsed + _PATIENCE)

    def opening(self, casing: float, rate: float) -> float:
        """The opening, to a whole per cent, that gives a casing pressure at a pump rate."""
        gauges = self._knowledge.log.gauges
        gain = self._gain + gas_softness(self._knowledge.log) / _RETURN_TIME
        correction = gain * (gauges["casing_pressure"] - casing)
        return self.opening_to_pass(casing, max(rate + self._expansion + correction, 0.0))

    def opening_to_pass(self, casing: float, flow: float) -> float:
        gauges, job = self._knowledge.log.gauges, self._knowledge.job
        return round(trim_opening(flow / jet_speed(gauges, casing), job.choke_size), 2)
