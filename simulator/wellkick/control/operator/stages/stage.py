"""What a stage is, and the orders that it gives."""

import math
from types import MappingProxyType
from typing import NamedTuple

from wellkick.control.message import Message
from wellkick.control.operator.knowledge import Knowledge
from wellkick.control.operator.logbook import SHUT
from wellkick.control.operator.oilfield import MINUTE
from wellkick.control.operator.panel import PUMPS_OFF, SHUT_IN, Settings
from wellkick.control.records import Recorded

_STOP_TIME = 1 * MINUTE
_PURGE_SPEED = 0.6  # m/s, faster than gas rises
_STOP = Message("step.stop_pump")


class StageOrder(NamedTuple):
    """What is wanted now. The operator brings the rig to it, and the coach says how to."""

    step: Message
    why: tuple[Message, ...] = ()
    set: Settings = MappingProxyType({})  # where controls should be, in the order of moving
    over: float = 0.0  # s that those moves should take
    casing: float | None = None  # the pressure that the choke should hold
    rate: float | None = None  # that the string pump should come to meanwhile
    pace: float = 0.0  # s that the whole kill rate should take
    most_out: float = math.inf  # m3/s that the choke may let out
    gauge: tuple[str, float] | None = None  # to watch, and its target, if that is not the casing
    urgent: bool = False
    finished: bool = False
    steady: bool = False  # nothing will be due that the pressure gauges do not show
    record: Recorded | None = None  # slow circulating pressures to write down
    stand: bool = False  # whether to write a line on the trip sheet


class Stage:
    """One step of a procedure. At each look, the first stage that gives an order is in charge.

    A stage goes by the gauges and the controls, never by who was told what, so it follows a
    person, a recorder and the operator alike. One that is not `once` is asked again after its tick.
    """

    title: Message
    once = True
    listed = True  # on the grader's checklist
    lasting = False  # it is kept when the procedure starts again from fresh readings
    asked = passed = False  # it has given an order; it has been done, or found needless
    ticked_at: float | None = None

    def order(self, known: Knowledge) -> StageOrder | None:
        """What to do now, or None to leave it to the later stages."""
        raise NotImplementedError

    def tick(self, known: Knowledge) -> StageOrder | None:
        """Mark the stage as done, which leaves no order."""
        self.passed = True
        if self.ticked_at is None and self.asked:
            self.ticked_at = known.log.time
        return None

    def say(self, *why: Message, **controls: float | str) -> StageOrder:
        """An order under this stage's title."""
        return StageOrder(self.title, why, controls)


class Timer:
    """How long something has been so."""

    _since: float | None = None

    def run(self, known: Knowledge, holds: bool = True) -> float:
        if not holds or self._since is None:
            self._since = known.log.time if holds else None
        return 0.0 if self._since is None else known.log.time - self._since + known.slack


def purge(known: Knowledge) -> Settings:
    """Keeps a subsea kill line true as a gauge, while gas passes it and fills the choke line."""
    known.tell(Message("kill_line.purge"), once=True)
    return {"kill_valve": "open", "kill_pump": _PURGE_SPEED * known.job.kill_line_area}


def holding(
    known: Knowledge, order: StageOrder, rate: float | None = None, pace: float = 0.0
) -> StageOrder:
    """The same order, with the choke keeping the bottom on target while the pump goes to `rate`."""
    targets, goal = known.targets, known.rate if rate is None else rate
    if known.log.sheet is None or not known.log.closed or not (known.rate or goal):
        return order
    others = {name: off for name, off in PUMPS_OFF.items() if name != known.pump}
    others["kill_valve"] = "closed"
    if known.job.subsea and known.log.no_drillpipe:
        others |= purge(known)
    steering = targets.believed and known.at_rate(goal)
    return order._replace(
        set={**others, **order.set},
        casing=targets.casing,
        rate=goal,
        pace=pace,
        gauge=order.gauge or (("drillpipe_pressure", targets.drillpipe) if steering else None),
    )


def stopping(known: Knowledge, *why: Message, pace: float = _STOP_TIME) -> StageOrder | None:
    """The way down to a stopped pump and a closed choke; None once there."""
    if known.rate > 0.0 and known.log.sheet and known.log.closed:
        known.tell(Message("pump.stopping"))
        return holding(known, StageOrder(_STOP, why), 0.0, pace)
    return None if known.is_set(SHUT_IN) else StageOrder(_STOP, why, SHUT_IN)


def hand_back(known: Knowledge, reason: Message) -> StageOrder:
    """Nothing more can be done by this procedure."""
    why = (known.tell(reason), known.tell(Message("hand_back")))
    return StageOrder(
        Message("step.hand_back"), why, SHUT_IN, finished=known.gauges["choke"] < SHUT
    )
