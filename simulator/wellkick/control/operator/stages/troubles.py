"""What comes before any procedure: gas in the riser, and a pump with no way out."""

from wellkick.control.message import Message
from wellkick.control.operator.knowledge import Knowledge
from wellkick.control.operator.logbook import SHUT
from wellkick.control.operator.panel import READY_TO_PUMP, SHUT_IN
from wellkick.control.operator.stages.stage import Stage, StageOrder, Timer, holding

# Our rules of thumb.
_DIVERTING_TIME = 300.0  # s after the last of the gas
_DEAD_FOR = 8.0  # s without a stroke
_RISER_GAS = 0.01  # standard m3/s, about 20 scfm


class MindTheRiser(Stage):
    """Keeps the diverter closed for as long as gas comes out of the riser."""

    title = Message("step.riser_gas")
    once = listed = False

    def order(self, known: Knowledge) -> StageOrder | None:
        if known.gauges["riser_gas_out"] > _RISER_GAS:
            known.diverting_until = known.log.time + _DIVERTING_TIME
        if known.diverting_until is None:
            return None
        diverting = known.log.time <= known.diverting_until
        if known.is_set({"diverter": "closed" if diverting else "open"}):
            known.diverting_until = known.diverting_until if diverting else None
            return None
        why = known.tell(Message("riser.gas" if diverting else "riser.quiet"))
        order = self.say(why, diverter="closed" if diverting else "open")
        return holding(known, order._replace(urgent=diverting))


class NoWayOut(Stage):
    """Stops a pump whose mud cannot reach the choke."""

    title = Message("step.no_way_out")
    once = listed = False

    def order(self, known: Knowledge) -> StageOrder | None:
        if known.rate == 0.0 or not known.log.closed or known.opened:
            return None
        for part in ("lower_rams", "choke_valve"):
            if known.settings[part] == "closed" or known.gauges[part] < SHUT:
                why = known.tell(Message("no_way_out", part=Message(f"part.{part}")))
                return StageOrder(self.title, (why,), SHUT_IN, urgent=True)
        return None


class ChangePump(Stage):
    """Answers a pump that fails while the well is open, and the driller's steps need it."""

    title = Message("step.pump_failure")
    once = listed = False

    def __init__(self, always: bool = True) -> None:
        self._timer, self._always = Timer(), always

    def order(self, known: Knowledge) -> StageOrder | None:
        dead = known.rate > 0.0 and known.log.rate == 0.0 and self._is_needed(known)
        if self._timer.run(known, dead and known.live and known.is_set(READY_TO_PUMP)) < _DEAD_FOR:
            return None
        known.broken.add(known.pump)
        why = (
            Message("fault.pump_open"),
            Message("fault.spare", n=2 if known.pump == "pump" else 1),
        )
        return StageOrder(self.title, tuple(map(known.tell, why)), {known.pump: 0.0}, urgent=True)

    def _is_needed(self, known: Knowledge) -> bool:
        return self._always or known.log.shut_in is None
