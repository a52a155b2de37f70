"""Where a person should put the choke: the operator's feel for it, slowed to a human pace."""

from wellkick.closures.choke import trim_opening
from wellkick.control.operator.choke import gas_flow, gas_softness, jet_speed, wave_gain
from wellkick.control.operator.knowledge import Knowledge

# Our choices.
_REACTION_TIME = 6.0  # s from reading the advice to having followed it
_PATIENCE = 55.0  # s over which the flow that the well gives is judged
_RETURN_TIME = 55.0  # s in which to bring a well that is full of gas back to its target
_GENTLENESS = 0.4


class ChokeHints:
    """Learns from the flow that really passes, so it stays right if the advice is not followed."""

    def __init__(self, knowledge: Knowledge) -> None:
        self._knowledge = knowledge
        self._gain = _GENTLENESS * wave_gain(knowledge.job, _REACTION_TIME)
        self._expansion = 0.0

    def update(self, elapsed: float) -> None:
        log = self._knowledge.log
        extra = log.gauges["flow_out"] + gas_flow(log.gauges) - log.rate if log.closed else 0.0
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
