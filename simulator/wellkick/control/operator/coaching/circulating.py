"""Advice through the driller's method and wait and weight."""

import math

from wellkick.control.operator.choke import gas_share
from wellkick.control.operator.coaching.advice import Advice, View
from wellkick.control.operator.muds import SAME_MUD
from wellkick.control.operator.oilfield import MINUTE, PSI
from wellkick.control.operator.progress import influx_is_out

# Our choices.
_PUMP_STEP = 5.0 / MINUTE  # strokes/s: one press of a key
_AT_RATE = 0.03  # of the kill rate
_NEAR_ENOUGH = 20 * PSI
_READY_FOR_MORE = 50 * PSI
_PAUSE = 8.0  # s between two changes of the pump
_WIDE_OPEN = 0.99
_SAME_OPENING = 0.005  # advice is given to a whole per cent
_LARGE_MOVE = 0.06
_SOME_GAS = 0.1
_ONLY_GAS = 0.9
_SLOWEST = 0.5  # of the kill rate

_TRAPPED = "Both gauges stand on clean mud; what they show over SIDPP is trapped pressure. "
_TOOK_MORE = "The pressure fell low enough to let more in, so the count began again."


def circulate(view: View, influx_first: bool) -> Advice:
    log, sheet = view.log, view.sheet
    weighted = log.kill_mud_pumped is not None or view.number("mud_in") > log.kill_mud - SAME_MUD
    needs_weight = log.kill_mud > sheet.original_mud
    if needs_weight and not weighted:
        begun = view.number("mud_in") > sheet.original_mud + SAME_MUD
        if begun or not influx_first:
            return _weigh_up(view, "")
        if influx_is_out(log):
            stopping = stop_pump(view, "The influx is out.")
            return stopping or _weigh_up(view, _TRAPPED)
    slowed = view.targets.believed and view.rate >= _SLOWEST * view.job.rate and _choke_spent(view)
    if abs(view.rate - view.job.rate) > _AT_RATE * view.job.rate and not slowed:
        return _start_pump(view)
    step, outlook = _stage(view)
    if not view.targets.believed and not log.no_drillpipe:
        outlook = "That is only until the drill pipe has settled; then you will hold that instead."
    return _hold(view, step, outlook)


def stop_pump(view: View, reason: str) -> Advice | None:
    """The way down to a stopped pump and a closed choke; None once there."""
    if view.rate == 0.0 and view.number("choke") == 0.0:
        return None
    aim = f"{reason} Slow the pump in steps"
    return _change_rate(view, "Stop the pump", aim, 0.0)


def _choke_spent(view: View) -> bool:
    """Whether the kill rate's choke line friction would be more than the well needs."""
    return view.targets.needed < view.job.at_kill_rate.choke_line + _READY_FOR_MORE


def _readings(view: View) -> str:
    readings = view.sheet.readings
    sidpp, sicp = (view.show(value, "pressure") for value in (readings.sidpp, readings.sicp))
    return f"The drill pipe read {sidpp} (SIDPP) and the casing {sicp} (SICP). "


def _weigh_up(view: View, reason: str) -> Advice:
    lead = _readings(view) if view.log.swept == 0.0 else reason
    why = "Heavier mud has to replace the choke's pressure."
    if view.log.kill_mud > view.sheet.kill_mud:
        why = f"The sheet's {view.show(view.sheet.kill_mud, 'density')} leaves nothing in hand."
    text = (
        f"{lead}{why} Set mud in to {view.show(view.log.kill_mud, 'density')} or just over, "
        "and zero the stroke counter."
    )
    if view.rate > 0.0:  # the well still has to be held meanwhile
        return _hold(view, "Weigh up", text)._replace(controls=("mud_in", "choke"))
    return Advice("Weigh up", text, ("mud_in", "stroke_counter"))


def _start_pump(view: View) -> Advice:
    job = view.job
    lead = _readings(view) if view.log.swept == 0.0 else ""
    if view.log.took_more and not influx_is_out(view.log):
        lead = f"{_TOOK_MORE} "
    aim = f"{lead}Bring the pump to {view.show(job.rate, 'flow')} in steps"
    return _change_rate(view, "Bring the pump to kill rate", aim, job.rate)


def _change_rate(view: View, step: str, aim: str, goal: float) -> Advice:
    job, targets, rate = view.job, view.targets, view.rate
    gap, stride = goal - rate, _PUMP_STEP * job.pump_output
    # Too much pressure is no reason to wait before slowing, nor too little before speeding up.
    in_the_way = targets.excess * math.copysign(1.0, gap) > _READY_FOR_MORE
    stuck = view.gauges["choke"] >= _WIDE_OPEN or rate == 0.0
    if (
        view.log.steady_for >= _PAUSE
        and abs(rate - view.log.rate) < stride / 10
        and (stuck or not in_the_way)
    ):
        rate = goal if abs(gap) <= stride * (1.0 + _AT_RATE) else rate + math.copysign(stride, gap)
    added = job.friction(rate).choke_line - job.friction(view.log.rate).choke_line
    casing = max(targets.casing - added, 0.0)
    opening = view.hints.opening(casing, rate) if rate > 0.0 else 0.0
    moves = [f"set the pump to {view.show(rate, 'flow')}"] if rate != view.rate else []
    choke = view.number("choke")
    left_open = opening == 0.0 and choke > 0.0
    if left_open or abs(opening - choke) >= _SAME_OPENING:
        moves.append(f"set the choke to {100 * opening:.0f} %")
    now = f"Now {' and '.join(moves)}." if moves else "Let it settle."
    text = f"{aim}, with the casing at {view.pressure(casing)}{_made_up_of(view)}. {now}"
    return Advice(step, text, (view.pump, "choke"), "casing_pressure", casing)


def _made_up_of(view: View) -> str:
    """Why the casing pressure to hold is not simply the one that was read."""
    margin = f"a {view.pressure(view.job.margin)} margin"
    reasons = [margin] if view.job.margin > 0.0 else []
    if view.job.subsea:
        reasons.append("line friction")
    return f", allowing for {' and '.join(reasons)}" if reasons else ""


def _stage(view: View) -> tuple[str, str]:
    log, sheet, output = view.log, view.sheet, view.job.pump_output
    if log.kill_mud_pumped is None:
        left = sheet.strokes_bit_to_surface - log.swept / output
        until = f"about {view.show(round(left, -1), 'count')} more" if left > 10 else "nearly there"
        why = "The casing will rise as gas expands, then fall: let it."
        if gas_share(view.gauges) > _ONLY_GAS:
            why = "Only gas is passing the choke. When mud follows, be ready to open it quickly."
        why = _TOOK_MORE if log.took_more else why
        return "Circulate the influx out", f"Keep on until the influx is out ({until}). {why}"
    strokes = log.kill_mud_pumped / output
    if strokes < sheet.strokes_to_bit:
        bit = view.show(sheet.strokes_to_bit, "count")
        return (
            "Pump kill mud to the bit",
            f"The target falls until kill mud is at the bit, at {bit}.",
        )
    if log.took_more and strokes > sheet.total_strokes:
        return "Circulate the influx out", f"Keep on until the influx is out. {_TOOK_MORE}"
    total = view.show(sheet.total_strokes, "count")
    return (
        "Bring kill mud to the surface",
        f"Keep on until kill mud returns, at about {total} on the counter.",
    )


def _hold(view: View, step: str, outlook: str) -> Advice:
    targets = view.targets
    if targets.believed:
        gauge, name, target = "drillpipe_pressure", "drill pipe", targets.drillpipe
    else:
        gauge, name, target = "casing_pressure", "casing", targets.casing
    text = f"Hold the {name} at {view.pressure(target)}. {outlook} {_correction(view)}"
    urgent = targets.excess < -(view.job.margin + _READY_FOR_MORE)
    return Advice(step, text.strip(), ("choke",), gauge, target, urgent)


def _correction(view: View) -> str:
    targets, job = view.targets, view.job
    opening = view.hints.opening(targets.casing, view.rate)
    move, setting = opening - view.number("choke"), f"set the choke to {100 * opening:.0f} %."
    if abs(targets.excess) < _NEAR_ENOUGH:
        # Gas and mud need such different openings that the gauge would tell too late.
        changing = gas_share(view.gauges) > _SOME_GAS and abs(move) > _LARGE_MOVE
        return f"The returns are changing: {setting}" if changing else ""
    if targets.excess > 0.0 and view.gauges["choke"] >= _WIDE_OPEN:
        slower = view.rate - _PUMP_STEP * job.pump_output
        if slower < _SLOWEST * job.rate or not _choke_spent(view):
            return "The choke is fully open, so some extra pressure has to be accepted."
        return f"The choke is fully open: set the pump to {view.show(slower, 'flow')}."
    if abs(move) < _SAME_OPENING:
        return f"Wait: the drill pipe answers the choke {job.lag:.0f} s late."
    return f"Too {'high' if targets.excess > 0.0 else 'low'}: {setting}"
