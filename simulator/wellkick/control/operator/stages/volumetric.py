"""With no circulation: the volumetric method, and lubricate and bleed."""

import math

from wellkick.control.message import Message
from wellkick.control.operator.choke import gas_share
from wellkick.control.operator.knowledge import Knowledge
from wellkick.control.operator.logbook import SHUT
from wellkick.control.operator.oilfield import BBL, MINUTE, NO_PRESSURE, PSI
from wellkick.control.operator.panel import SHUT_IN, Settings
from wellkick.control.operator.progress import STILL_TIME, Stillness, has_migrated, volumetric_step
from wellkick.control.operator.stages.pump import Circulation
from wellkick.control.operator.stages.stage import Stage, StageOrder, Timer, purge, stopping

# Our rules of thumb.
_LUBRICATING_SHARE = 0.5  # of the kill rate
_LUBRICATING_STEPS = 2  # working steps that the casing may rise by in a cycle
_HEAVIEST_STEPS = 3  # the same for the bottom, which also bears the new mud's head
_TOP_UP_SHARE = 0.2  # of the kill rate
_FALLING_TIME = 2 * MINUTE
_MUD_BLEED_SHARE = 0.1
_LONGEST_BLEED = 20 * MINUTE
_GAS_IN_STRING = 100 * PSI  # more on the drill pipe than on the casing
_FLUSHES = 1.5
_LEAST_PROGRESS = 0.05 * BBL


def _pump_in(known: Knowledge, order: StageOrder, share: float) -> StageOrder:
    """Mud down the kill line, once its valve is open."""
    rate = share * known.job.rate if known.gauges["kill_valve"] == 1.0 else 0.0
    line_up: Settings = {"choke": 0.0, "kill_valve": "open", "mud_in": known.sheet.original_mud}
    return order._replace(set={**line_up, "kill_pump": rate})


class Volumetric(Stage):
    """Lets the casing rise a step, bleeds that step's head of mud, and so on to the top."""

    title = Message("step.volumetric")
    once = False

    def __init__(self) -> None:
        self._stillness, self._topping_up, self._step = Stillness(), Timer(), 0
        self._is_up = self._falling = False

    def order(self, known: Knowledge) -> StageOrder | None:
        if known.circulated or known.log.gas_in_string:
            return None
        if known.rate > 0.0:
            self._is_up = False
            return stopping(known, Message("volumetric.stop"))
        sheet, targets, casing = known.sheet, known.targets, known.gauges["casing_pressure"]
        risen = has_migrated(known.log)
        lubricating = risen and known.gauges["kill_pump_rate"] > 0.0
        self._is_up |= lubricating and not (known.job.subsea or known.automatic or self._falling)
        self._is_up |= self._stillness.has_lasted(known.gauges, risen) and not self._falling
        if self._is_up:
            return self.tick(known)
        if known.job.subsea:
            order = self.say(known.tell(Message("volumetric.subsea")), **purge(known))
            return order._replace(casing=targets.casing + sheet.bleed_pressure_step)
        sunk = casing < sheet.readings.sicp - NO_PRESSURE and targets.excess < -known.job.margin
        self._falling = sunk or (self._falling and targets.excess < 0.0)
        self._falling &= self._topping_up.run(known, self._falling) < STILL_TIME
        if self._falling:
            why = Message("volumetric.top_up")
            return _pump_in(known, self.say(known.tell(why, once=True)), _TOP_UP_SHARE)
        return self._climb(known)

    def _climb(self, known: Knowledge) -> StageOrder:
        sheet, (step, hold) = known.sheet, volumetric_step(known.log)
        rule = Message("volumetric", rise=sheet.bleed_pressure_step, volume=sheet.bleed_volume)
        known.tell(rule, once=True)
        hold, gain = max(hold, known.targets.casing), step * sheet.bleed_volume
        why = Message("volumetric.step", step=step, hold=hold, gain=sheet.readings.pit_gain + gain)
        if step > self._step and known.automatic:
            self._step = step
            known.announce(why)
        title = Message("step.volumetric_step", step=step)
        return StageOrder(title, (why,), {"kill_pump": 0.0}, casing=hold, steady=True)


class GasIsUp(Stage):
    """Where the volumetric method ends. A person may go on from here, and lubricate."""

    title = Message("step.gas_is_up")
    listed = once = False

    def __init__(self, last: bool) -> None:
        self._last, self._at_rest, self._went_on = last, False, False

    def order(self, known: Knowledge) -> StageOrder | None:
        pumping = known.gauges["kill_pump_rate"] > 0.0
        self._went_on |= pumping and (self._at_rest or not known.job.subsea)
        self._at_rest |= not pumping
        if known.circulated or (self._went_on and not (known.automatic and self._last)):
            return None
        up, casing = has_migrated(known.log), known.gauges["casing_pressure"]
        why = Message("volumetric.up" if up else "volumetric.not_migrating", casing=casing)
        step, why = self.title if up else Message("step.not_migrating"), known.tell(why, once=True)
        return StageOrder(step, (why,), SHUT_IN, finished=True) if self._last else None


class Lubricate(Stage):
    """Cycles of pumping mud in at the top, letting it fall, and bleeding off by its head."""

    title = Message("step.lubricate")

    def __init__(self) -> None:
        self._cycle, self._phase, self._timer = 0, "begin", Timer()
        self._pit = self._limit = math.nan

    def order(self, known: Knowledge) -> StageOrder | None:
        if known.circulated:
            return None
        gauges, step = known.gauges, known.sheet.bleed_pressure_step
        casing = gauges["casing_pressure"]
        if self._phase == "begin":
            self._cycle, self._pit = self._cycle + 1, gauges["pit_gain"]
            self._limit = casing + _LUBRICATING_STEPS * step
            self._go("pump")
        if self._phase == "pump":
            room = min((self._limit - casing) / step, _HEAVIEST_STEPS - known.targets.excess / step)
            if room > 0.0 and self._timer.run(known, gauges["kill_pump_rate"] > 0.0) <= STILL_TIME:
                why = known.tell(Message("lubricate.pump", limit=self._limit), once=True)
                order = StageOrder(self.title, (why,), gauge=("casing_pressure", self._limit))
                ease = min(max(room, 0.25), 1.0) if known.automatic else 0.5
                return _pump_in(known, order, _LUBRICATING_SHARE * ease)
            self._go("fall")
        if self._phase == "fall":
            if self._timer.run(known, known.number("kill_pump") == 0.0) < _FALLING_TIME:
                why = Message("lubricate.fall")
                return self.say(why, **SHUT_IN)._replace(urgent=known.number("kill_pump") > 0.0)
            self._go("bleed")
        return self._bleed(known)

    def _bleed(self, known: Knowledge) -> StageOrder | None:
        gauges, target = known.gauges, known.targets.casing
        casing = gauges["casing_pressure"]
        bled_for = self._timer.run(known, known.automatic or gauges["choke"] > SHUT)
        near = NO_PRESSURE if known.automatic else 2 * NO_PRESSURE
        if self._phase == "bleed" and casing > target + near and bled_for < _LONGEST_BLEED:
            why = Message("lubricate.bleed")
            # Mud takes the pressure down far faster than gas does.
            pace = max(gas_share(gauges), _MUD_BLEED_SHARE) * _LUBRICATING_SHARE
            return self.say(why)._replace(casing=target, most_out=pace * known.job.rate)
        self._phase = "close"
        if gauges["choke"] >= SHUT:  # only then is it known how much mud has stayed in
            why = Message("lubricate.enough")
            return self.say(why, choke=0.0)._replace(urgent=known.number("choke") > 0.0)
        kept = self._pit - gauges["pit_gain"]
        if kept <= _LEAST_PROGRESS:
            return self.tick(known)
        known.announce(Message("lubricate.cycle", cycle=self._cycle, kept=kept, casing=casing))
        self._go("begin")
        return self.order(known)

    def _go(self, phase: str) -> None:
        self._phase, self._timer = phase, Timer()


class FlushString(Stage):
    """Gas that has risen into the string, through a hole in it, cannot be bled at the choke."""

    title = Message("step.flush_string")
    listed = False

    def __init__(self, circulation: Circulation) -> None:
        self._circulation, self._until = circulation, math.inf

    def order(self, known: Knowledge) -> StageOrder | None:
        log, job = known.log, known.job
        if self._until == math.inf:
            over = known.gauges["drillpipe_pressure"] - known.gauges["casing_pressure"]
            if known.circulated or log.no_drillpipe or over < _GAS_IN_STRING:
                return self.tick(known)
            self._until = log.muds.pumped + _FLUSHES * (job.string_volume + job.hole_volume)
            log.gas_in_string = True
        why = Message("flush_string")
        if log.muds.pumped < self._until:
            known.circulated = False  # clean returns say nothing of what the string holds
            return self._circulation.order(known, self.say(why), why)
        return stopping(known, Message("circulate.over")) or self.tick(known)


class GasIsOut(Stage):
    title = Message("step.gas_is_out")
    listed = False

    def order(self, known: Knowledge) -> StageOrder | None:
        why = Message("lubricate.done", casing=known.gauges["casing_pressure"])
        if known.circulated:
            return None
        return self.say(known.tell(why), **SHUT_IN, kill_valve="closed")._replace(finished=True)
