"""Procedures that are no kill: a flow check, a leak-off test, diverting, and back pressure."""

import math
from collections import deque

from wellkick.constants import GRAVITY
from wellkick.control.message import Message
from wellkick.control.operator.knowledge import Knowledge
from wellkick.control.operator.oilfield import BBL, GPM, MINUTE, NO_PRESSURE, PSI
from wellkick.control.operator.panel import ALL_STOP, READY_TO_PUMP, SHUT_IN, Settings
from wellkick.control.operator.stages.finish import Bleed
from wellkick.control.operator.stages.stage import Stage, StageOrder, Timer
from wellkick.control.operator.targets import SETTLING_LAGS

# Our rules of thumb.
DIVERTING_TIME = 10 * MINUTE
RATING_SHARE = 0.7  # of the BOP's rating or the relief valve's setting: as high as a pump is taken
_TEST_RATE = 0.35 * BBL / MINUTE
_SLOPE_TIME = 12.0  # s
_BENT = 0.5  # of the steepest rise
_PACKED = 50 * PSI  # below this the line is not yet straight
_MOST_PUMPED = 20 * BBL
_HOLD_TIME = 2 * MINUTE
_PRESSURE_STEP = 100 * PSI
_MOST_BACK_PRESSURE = 1000 * PSI  # on a rotating head
_MATCHED = 5 * GPM
_STEP_TIME = 45.0  # s
_FOLLOWING_TIME = 30.0  # s in which the casing target makes up the drill pipe's error


class NoKick(Stage):
    """Ends a flow check that found the well safe. One that has seen no sign does not wait long."""

    title = Message("step.no_kick")
    once = False

    def order(self, known: Knowledge) -> StageOrder | None:
        kick = known.log.kick
        if not known.opened or known.log.sheet or kick.flowing:
            return None
        if kick.flowing is False and known.is_set(ALL_STOP):
            why = Message("no_kick.ballooning" if kick.ballooning else "no_kick")
            self.asked = True
            self.tick(known)
            return StageOrder(self.title, (known.tell(why),), finished=True)
        if kick.sign is None and not known.number("drill"):
            kick.sign = Message("sign.ordered")
        return None


class LeakOff(Stage):
    """Pumps slowly into the closed well, until the pressure stops rising in step."""

    title = Message("step.leak_off")
    lasting = True

    def __init__(self) -> None:
        self._samples: deque[tuple[float, float, float]] = deque()
        self._steepest, self._first = 0.0, math.inf
        self.result: Message | None = None
        self._rested = Timer()

    def order(self, known: Knowledge) -> StageOrder | None:
        if self.result is not None:
            if self._rested.run(known, known.is_set(SHUT_IN)) >= _HOLD_TIME:
                return self.tick(known)
            why = (known.tell(self.result), Message("leak_off.hold"))
            return StageOrder(self.title, why, SHUT_IN, urgent=known.rate > 0.0)
        sealed: Settings = {"choke": 0.0, "choke_valve": "open", "lower_rams": "open"}
        if known.opened or not (known.log.closed and known.has_arrived(sealed)):
            reason = known.tell(Message("leak_off.close"))
            closing = {"bop": "closed", **sealed} if known.is_set(ALL_STOP) else {}
            return StageOrder(self.title, (reason,), {**ALL_STOP, **READY_TO_PUMP, **closing})
        self._plot(known)
        return self.say(known.tell(Message("leak_off")), **{known.pump: _TEST_RATE})

    def _plot(self, known: Knowledge) -> None:
        log, job, samples = known.log, known.job, self._samples
        gauge = "drillpipe_pressure" if "casing_pressure" in log.stuck else "casing_pressure"
        pressure, pumped = known.gauges[gauge], known.gauges["strokes"] * job.pump_output
        self._first = min(self._first, pumped)
        if log.rate == 0.0 or (pressure > _PACKED and samples and samples[-1][2] == pressure):
            samples.clear()
            return
        samples.append((log.time, pumped, pressure))
        span = max(_SLOPE_TIME, 2 * job.lag)
        while len(samples) > 1 and samples[1][0] <= log.time - span:
            samples.popleft()
        then, pumped_then, pressure_then = samples[0]
        if log.time - then < span or pumped <= pumped_then:
            return
        slope = (pressure - pressure_then) / (pumped - pumped_then)
        self._steepest = max(self._steepest, slope)
        geometry, rig = job.scenario.geometry, job.scenario.rig
        shoe = max(float(geometry.tvd(geometry.shoe_depth)), 1.0)
        values = {"pressure": pressure, "mud": log.muds.latest + pressure / (GRAVITY * shoe)}
        if (pressure > _PACKED and slope < _BENT * self._steepest) or (
            pumped - self._first > _MOST_PUMPED
        ):
            self.result = Message("leak_off.found", **values)
        elif pressure > RATING_SHARE * min(rig.bop_rating, rig.relief_pressure):
            self.result = Message("leak_off.limit", **values)


class EndTest(Stage):
    title = Message("step.relieve")
    lasting, once = True, False

    def __init__(self, test: LeakOff) -> None:
        self._test, self._bleed, self._drained = test, Bleed(), False

    def order(self, known: Knowledge) -> StageOrder | None:
        assert self._test.result is not None
        if known.opened:
            self.tick(known)
            return StageOrder(Message("step.test_over"), (self._test.result,), finished=True)
        bleeding = self.say(known.tell(Message("leak_off.bleed")), **ALL_STOP)
        if not self._drained and (order := self._bleed.order(known, bleeding, 0.0)):
            return order
        self._drained = True
        gauge = "drillpipe_pressure" if "casing_pressure" in known.log.stuck else "casing_pressure"
        if known.gauges[gauge] > 2 * NO_PRESSURE and known.gauges["choke"] < 1.0:
            return self.say(Message("leak_off.bleed"), choke=1.0)
        return self.say(Message("leak_off.open"), bop="open", choke=0.0)


class Divert(Stage):
    """Shallow rock cannot hold a shut-in, so the flow is led away and the pumps are kept fast."""

    title = Message("step.divert")
    lasting, once = True, False

    def __init__(self) -> None:
        self._alerted, self._timer = False, Timer()

    def order(self, known: Knowledge) -> StageOrder | None:
        job, sign = known.job, known.log.kick.sign
        drilling_break = sign is not None and sign.id == "sign.break"
        if drilling_break:
            known.log.kick.sign = None  # stopping the pumps for a check would let the gas in faster
            known.log.kick.forget_break()
        shut = not known.opened or known.settings["diverter"] == "closed"
        self._alerted |= shut or (sign is not None and not drilling_break)
        if not self._alerted:
            return StageOrder(Message("step.watch"), (known.tell(Message("watch")),))
        room = RATING_SHARE * job.scenario.rig.relief_pressure / max(job.at_kill_rate.pump, 1.0)
        rate = min(job.fastest_rate, job.rate * math.sqrt(room))
        controls = {**READY_TO_PUMP, "drill": 0.0, "diverter": "closed", "bop": "open"}
        if self._timer.run(known, known.is_set(controls)) >= DIVERTING_TIME:
            self.tick(known)
            return self.say(known.tell(Message("divert.done")))._replace(finished=True)
        order = self.say(known.tell(Message("divert")), **controls, **{known.pump: rate})
        return order._replace(urgent=not known.is_set(controls))


class BackPressure(Stage):
    """Under a closed rotating head, a person stops a small kick with the choke and pumps on.

    The operator, which has been told to kill the well, shuts in.
    """

    title = Message("step.back_pressure")
    listed = False

    def __init__(self) -> None:
        self._casing: float | None = None
        self._drillpipe: float | None = None
        self._there, self._from = Timer(), 0.0

    def order(self, known: Knowledge) -> StageOrder | None:
        log, gauges = known.log, known.gauges
        pumped = log.rate + gauges["back_pressure_rate"]
        managed = known.settings.get("rotating_head") == "closed" and known.opened and pumped > 0.0
        if known.automatic or not managed or log.sheet or not (log.kick.sign or self._casing):
            self._casing = self._drillpipe = None
            return None
        casing = gauges["casing_pressure"]
        if self._casing is None:
            self._casing = casing + _PRESSURE_STEP
        if self._casing > _MOST_BACK_PRESSURE:
            return self.tick(known)
        order = StageOrder(self.title, (), {"drill": 0.0})
        if self._drillpipe is None:
            there = self._there.run(known, casing > self._casing - _PRESSURE_STEP / 4)
            if there > _STEP_TIME + SETTLING_LAGS * known.job.lag:
                self._there, self._from = Timer(), log.muds.pumped
                if gauges["flow_out"] - pumped > _MATCHED:
                    self._casing = max(casing, self._casing) + _PRESSURE_STEP
                elif log.rate > 0.0:
                    self._drillpipe = gauges["drillpipe_pressure"] + known.job.margin
                    self._casing = casing + known.job.margin
            return order._replace(why=(Message("back_pressure.raise"),), casing=self._casing)
        error = self._drillpipe - gauges["drillpipe_pressure"]
        wanted = max(casing + error, 0.0)
        self._casing += (wanted - self._casing) * min(known.elapsed / _FOLLOWING_TIME, 1.0)
        self._casing = max(self._casing, NO_PRESSURE)
        out = log.muds.pumped - self._from > known.job.hole_volume
        why = Message("back_pressure.out" if out else "back_pressure.hold")
        gauge = ("drillpipe_pressure", self._drillpipe)
        return order._replace(why=(why,), casing=self._casing, gauge=gauge)
