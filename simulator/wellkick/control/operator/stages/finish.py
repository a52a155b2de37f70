"""The end of a kill: stop, prove the well dead, and open it."""

import math

from wellkick.control.message import Message
from wellkick.control.operator.knowledge import Knowledge
from wellkick.control.operator.logbook import SHUT
from wellkick.control.operator.oilfield import BBL, GPM, MINUTE, NO_PRESSURE, PSI
from wellkick.control.operator.panel import PUMPS_OFF, SHUT_IN
from wellkick.control.operator.stages.shut_in import line_up
from wellkick.control.operator.stages.stage import Stage, StageOrder, Timer, hand_back, stopping

# Our rules of thumb.
CRACKED = 0.15  # an opening that lets little in, should the well be alive
_BLEED_RATE = 4 * PSI  # each second
_SOME_PRESSURE = 20 * PSI
_DRAIN_TIME = 12.0  # s between looks at the flow through the open choke
_STILL_DRAINING = 0.99  # of the last look's flow: a large well drains slowly up a choke line
_NO_FLOW = 0.1 * GPM
_WATCH_TIME = 2 * MINUTE
_FLOWING = 0.25 * BBL  # gained in the watch's second half, when the mud has come to rest
_DYING_AWAY = 0.7  # trapped pressure comes back lower than this after each bleed
_NEEDLE_TIME = 10.0  # s over which a low reading is averaged
_MOST_BLEEDS = 6


def _trapped(known: Knowledge) -> float:
    stuck = "casing_pressure" in known.log.stuck
    return known.gauges["drillpipe_pressure" if stuck else "casing_pressure"]


class KeepClosed(Stage):
    """Catches a BOP that is opened on trapped pressure, which the choke line then still shows."""

    title = Message("step.opened_on_pressure")
    once = listed = False

    def order(self, known: Knowledge) -> StageOrder | None:
        pressure = known.gauges["casing_pressure"] * ("casing_pressure" not in known.log.stuck)
        # The opening itself can send a wave up the line, which the line's valve then shuts in.
        if known.bled_off or not (known.circulated and known.opened and pressure > _SOME_PRESSURE):
            return None
        why = Message("opened_on_pressure", pressure=pressure)
        return StageOrder(self.title, (known.tell(why),), {**SHUT_IN, "bop": "closed"}, urgent=True)


class StopCirculating(Stage):
    title = Message("step.stop_circulating")

    def order(self, known: Knowledge) -> StageOrder | None:
        return (not known.opened and stopping(known, Message("circulate.over"))) or self.tick(known)


class StayOffBottom(Stage):
    title = Message("step.off_bottom")
    listed = False

    def order(self, known: Knowledge) -> StageOrder | None:
        return hand_back(known, Message("off_bottom")) if known.job.off_bottom else None


class Bleed:
    """Lets the casing pressure down gently."""

    def __init__(self) -> None:
        self._target = math.inf

    def order(self, known: Knowledge, order: StageOrder, floor: float) -> StageOrder | None:
        casing = known.gauges["casing_pressure"]
        if self._target == math.inf or not (known.automatic or known.gauges["choke"] > SHUT):
            self._target = casing
        self._target -= _BLEED_RATE * known.elapsed
        if known.automatic:
            return order._replace(casing=self._target) if self._target > floor else None
        # Pressure that a cracked choke has not let out in twice the time is being fed.
        lasting = casing > floor + _SOME_PRESSURE / 2 and self._target > floor - casing
        return order._replace(set={**order.set, "choke": CRACKED}) if lasting else None


class CheckDead(Stage):
    """Bleeds off what is trapped. Pressure that keeps coming back is the formation's."""

    title = Message("step.check_dead")

    def __init__(self) -> None:
        self._returns: list[float] = []
        self._quiet, self._pressure = Timer(), 0.0
        self._start_bleeding()

    def _start_bleeding(self) -> None:
        self._bleed: Bleed | None = Bleed()
        self._drained, self._flow, self._timer = False, math.inf, Timer()

    def order(self, known: Knowledge) -> StageOrder | None:
        if known.opened:
            return None
        if order := line_up(known):
            return order
        returns, closed = self._returns, known.gauges["choke"] < SHUT
        # One tremor of the needle must not be taken for pressure that has come back.
        share = known.elapsed / (known.elapsed + _NEEDLE_TIME) if closed else 1.0
        pressure = self._pressure = self._pressure + share * (_trapped(known) - self._pressure)
        # A second round has added far more head than this, so it is the mud's yield giving way.
        none = pressure < (NO_PRESSURE if known.kills == 1 else _SOME_PRESSURE / 2)
        if self._quiet.run(known, closed and none) >= _WATCH_TIME:
            known.bled_off = True
            known.tell(Message("dead"))
            return self.tick(known)
        if order := self._let_down(known):
            return order
        if self._timer.run(known, closed) < _WATCH_TIME or none:
            return self.say(Message("dead.watch"), **SHUT_IN)
        dying_away = not returns or pressure < _DYING_AWAY * returns[-1]
        if dying_away and len(returns) + 1 < _MOST_BLEEDS:
            returns.append(pressure)
            self._start_bleeding()
            return self.order(known)
        alive = Message("dead.alive", back=pressure)
        known.kill_again()
        return self.say(known.tell(alive))

    def _let_down(self, known: Knowledge) -> StageOrder | None:
        if self._drained:
            return None
        why = Message("dead.bleed")
        bleeding = self.say(known.tell(why, once=True), **PUMPS_OFF)
        if self._bleed and (order := self._bleed.order(known, bleeding, 0.0)):
            return order
        self._bleed = None
        if self._timer.run(known, known.number("choke") > 2 * CRACKED) >= _DRAIN_TIME:
            before, self._flow = self._flow, known.gauges["flow_out"]
            self._drained = not _NO_FLOW < self._flow < _STILL_DRAINING * before
            self._timer = Timer()
        return None if self._drained else self.say(Message("dead.drain"), choke=1.0)


class OpenUp(Stage):
    title = Message("step.last_flow_check")

    def __init__(self) -> None:
        self._open, self._pit = Timer(), math.inf

    def order(self, known: Knowledge) -> StageOrder | None:
        pit = known.gauges["pit_gain"]
        watched = self._open.run(known, known.opened and known.log.rate == 0.0)
        self._pit = min(self._pit, pit) if watched >= _WATCH_TIME / 2 else math.inf
        if pit > self._pit + _FLOWING or (not known.opened and _trapped(known) > _SOME_PRESSURE):
            return _still_alive(known, self)
        if watched >= _WATCH_TIME:
            return self.tick(known)
        known.tell(Message("open_up"))
        why = Message("open_up.watch" if known.opened else "open_up.dead")
        return self.say(why, **PUMPS_OFF, rotating_head="open", bop="open")


class Dead(Stage):
    title = Message("step.dead")
    listed = False

    def order(self, known: Knowledge) -> StageOrder | None:
        if not known.log.closed and known.log.kick.flowing:
            return _still_alive(known, self)
        return self.say(known.tell(Message("finished")))._replace(finished=True)


def _still_alive(known: Knowledge, stage: Stage) -> StageOrder:
    known.kill_again()
    return stage.say(known.tell(Message("open_up.alive")))
