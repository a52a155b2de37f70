"""The circulations of the driller's method and of wait and weight."""

import math

from wellkick.control.message import Message
from wellkick.control.operator.choke import gas_share
from wellkick.control.operator.knowledge import Knowledge
from wellkick.control.operator.muds import SAME_MUD
from wellkick.control.operator.oilfield import MINUTE, PSI
from wellkick.control.operator.progress import influx_is_out
from wellkick.control.operator.stages.pump import TOOK_MORE, Circulation, readings
from wellkick.control.operator.stages.stage import Stage, StageOrder, Timer, holding, stopping

# Our rules of thumb.
_COMPARISON_TIME = 1.5 * MINUTE
_SAME_PRESSURE = 30 * PSI
_ONLY_GAS = 0.9


def _needs_weight(known: Knowledge) -> bool:
    return known.log.kill_mud > known.sheet.original_mud


def _is_weighting(known: Knowledge) -> bool:
    heavier = known.log.muds.latest > known.sheet.original_mud + SAME_MUD
    return _needs_weight(known) and (heavier or known.number("mud_in") > known.log.enough_mud)


class CirculateOut(Stage):
    """The driller's first circulation. The other methods need it only if no kill mud is due."""

    title = Message("step.circulate_out")

    def __init__(self, circulation: Circulation, always: bool) -> None:
        self._circulation, self._always = circulation, always

    def order(self, known: Knowledge) -> StageOrder | None:
        log, sheet = known.log, known.sheet
        if known.circulated or influx_is_out(log) or (_needs_weight(known) and not self._always):
            return self.tick(known)
        if _is_weighting(known):
            return None
        left = max(sheet.strokes_bit_to_surface - known.strokes(log.swept), 0.0)
        until = Message(
            "circulate.until" if left > 10 else "circulate.nearly", left=round(left, -1)
        )
        only_gas = gas_share(known.gauges) > _ONLY_GAS
        why = Message("circulate.only_gas" if only_gas else "circulate.casing")
        news = Message(
            "circulate", target=known.targets.drillpipe, strokes=sheet.strokes_bit_to_surface
        )
        order = self.say(until, TOOK_MORE if log.took_more else why, mud_in=sheet.original_mud)
        return self._circulation.order(known, order, news)


class CompareGauges(Stage):
    """With the influx out, both gauges stand on the same mud and should agree."""

    title = Message("step.compare")

    def __init__(self, circulation: Circulation, first: Stage) -> None:
        self._circulation, self._first, self._still = circulation, first, Timer()

    def order(self, known: Knowledge) -> StageOrder | None:
        if not self._first.asked or known.opened or "seal" in known.broken:
            return self.tick(known)
        if _is_weighting(known):
            return None
        stop = stopping(known, Message("compare.stop"))
        if self._still.run(known, stop is None) < _COMPARISON_TIME:
            return stop or self.say(Message("compare.wait"))
        self._circulation.goal = known.job.rate
        both = {name: known.gauges[f"{name}_pressure"] for name in ("casing", "drillpipe")}
        clean = both["casing"] - both["drillpipe"] < _SAME_PRESSURE
        if not known.log.stuck:
            known.tell(Message("compare.clean" if clean else "compare.dirty", **both))
        return self.tick(known)


class WeighUp(Stage):
    title = Message("step.weigh_up")
    once = False

    def order(self, known: Knowledge) -> StageOrder | None:
        log, self.asked = known.log, _needs_weight(known)
        if known.circulated or not _needs_weight(known) or known.number("mud_in") > log.enough_mud:
            return self.tick(known)
        if log.kill_mud > known.sheet.kill_mud:
            known.tell(Message("weigh_up.half_point"))
        known.tell(Message("weigh_up", mud=log.kill_mud))
        why = Message("weigh_up.why")
        order = self.say(*readings(known), why, mud_in=log.kill_mud, stroke_counter="zero")
        return holding(known, order)


class KillMudToBit(Stage):
    title = Message("step.to_bit")
    once = False

    def __init__(self, circulation: Circulation) -> None:
        self._circulation = circulation

    def order(self, known: Knowledge) -> StageOrder | None:
        log, sheet = known.log, known.sheet
        arrived = (log.kill_mud_pumped or 0.0) >= known.job.string_volume
        if known.circulated or arrived or not _needs_weight(known):
            return self.tick(known)
        extra = known.job.margin + known.targets.offset
        extra -= log.muds.shading(log.kill_mud - sheet.original_mud, math.inf)
        news = Message("to_bit", target=sheet.fcp + extra, strokes=sheet.strokes_to_bit)
        why = Message("to_bit.until", strokes=sheet.strokes_to_bit)
        return self._circulation.order(known, self.say(why), news)


class KillMudToSurface(KillMudToBit):
    title = Message("step.to_surface")

    def order(self, known: Knowledge) -> StageOrder | None:
        if known.circulated:
            return self.tick(known)
        log, sheet, target = known.log, known.sheet, known.targets.drillpipe
        less, why = sheet.fcp + known.job.margin - target, []
        if less >= 0.0 and not known.targets.offset:
            why = [Message("to_surface.target", fcp=sheet.fcp, margin=known.job.margin, less=less)]
        why.append(Message("to_surface.until", strokes=sheet.total_strokes))
        if log.took_more and known.strokes(log.kill_mud_pumped or 0.0) > sheet.total_strokes:
            why = [TOOK_MORE]
        news = Message("to_surface", target=target, strokes=sheet.total_strokes)
        return self._circulation.order(known, self.say(*why), news)
