"""An order in words: the moves that a person still has to make, at a person's pace."""

import math
from typing import NamedTuple

from wellkick.control.killsheet.classroom import classroom
from wellkick.control.message import Message, word
from wellkick.control.operator.choke import gas_share, stripped
from wellkick.control.operator.job import mud_to_pump, sheet_mud
from wellkick.control.operator.knowledge import AT_RATE, Knowledge
from wellkick.control.operator.oilfield import MINUTE, PSI, PUMP_STEP, WIDE_OPEN
from wellkick.control.operator.panel import PERIOD, PUMPS_OFF, Settings
from wellkick.control.operator.stages.stage import StageOrder

LONGEST_TEXT = 240  # characters that the console has room for

# Our choices.
_NEAR_ENOUGH = 20 * PSI  # and half that in a still well
_READY_FOR_MORE = 50 * PSI
_PAUSE = 8.0  # s between two changes of the pump
_SAME_OPENING = 0.005  # advice is given to a whole per cent
_SAME_SPEED = 0.35
_LARGE_MOVE = 0.06
_SOME_GAS = 0.1
_SLOW_MOVE = 60.0  # s: a valve that is to take longer is eased
_BLEED_SHARE = 0.3  # of the kill rate: a pace of bleeding that a person can stop in time


class Advice(NamedTuple):
    """The next step, in words, with the gauge to hold (pressure in Pa) and the controls to use.

    `step` and `text` are `Worded`: they keep the messages that they were made of.
    """

    step: str
    text: str
    controls: tuple[str, ...] = ()
    target_signal: str | None = None
    target_pressure: float | None = None
    urgent: bool = False
    finished: bool = False


def advice_for(order: StageOrder, known: Knowledge, settings: Settings, system: str) -> Advice:
    """`settings` may be newer than the order, so a move that is made is not asked for."""
    words = _Words(order, known, settings, system)
    signal, target = words.gauge or (None, None)
    for kept in range(len(order.why), -1, -1):  # the last reasons make room for the moves
        text = word([*words.lead, *order.why[:kept], *words.moves], system)
        if len(text) <= LONGEST_TEXT:
            break
    step = order.step
    if known.log.stuck:
        step = Message(f"step.stuck.{min(known.log.stuck)}", step=step)
    low = order.rate and known.targets.excess < -(known.job.margin + _READY_FOR_MORE)
    finished = order.finished and not words.controls
    urgent = order.urgent or bool(low and words.lead)
    controls = tuple(dict.fromkeys(words.controls))
    return Advice(word([step], system), text, controls, signal, target, urgent, finished)


class _Words:
    """What stands before an order's reasons, and the moves that follow them."""

    def __init__(
        self, order: StageOrder, known: Knowledge, settings: Settings, system: str
    ) -> None:
        self._order, self._known, self._settings = order, known, settings
        self.lead: list[Message] = []
        self.moves: list[Message] = []
        self.controls: list[str] = []
        self.gauge = order.gauge
        for name, value in order.set.items():
            self._ask(name, value, system)
        if order.record is not None:
            rate, pressure, friction = order.record
            values = {"rate": known.strokes(rate), "pressure": pressure, "friction": friction}
            self.moves.append(Message("move.record_line" if friction else "move.record", **values))
            self.controls.append("record")
        if order.stand and settings.get("stand_depth") == known.settings.get("stand_depth"):
            self.moves.append(Message("move.stand"))
            self.controls.append("stand")
        if order.casing is None or (order.urgent and self.moves):
            return
        self._rate = float(settings[known.pump])
        self._through = float(order.set.get("kill_pump", 0.0)) + stripped(known.log)
        if order.rate is None and not known.log.closed:  # under a rotating head
            self._through += known.log.rate + known.gauges["back_pressure_rate"]
        self.gauge = order.gauge or ("casing_pressure", order.casing)
        if order.rate is None:
            self._bleed(order.casing)
        elif math.isclose(self._rate, order.rate, rel_tol=AT_RATE) and order.rate:
            self._hold(order.casing)
        else:
            self._change_rate(order.casing, order.rate)
        self.controls.append("choke")

    def _ask(self, name: str, value: float | str, system: str) -> None:
        known, now, over = self._known, self._settings.get(name), self._order.over
        if name in PUMPS_OFF and value:
            wanted = known.strokes(float(value))
            step = PUMP_STEP if wanted > PUMP_STEP else 1 / MINUTE
            value = max(round(wanted / step), 1) * step
            made = abs(known.strokes(float(now or 0.0)) - value) < max(0.1 * value, step / 2)
        elif name == "mud_in":
            value, made = self._mud(float(value), float(now or 0.0), system)
        elif name == "pipe_speed" and value:
            made = math.isclose(float(now or 0.0), float(value), rel_tol=_SAME_SPEED)
        elif name == "drill" and value:
            made = bool(now)
        elif name == "choke" and value:
            made = abs(float(now or 0.0) - float(value)) < _SAME_OPENING
        else:
            made = now == value or (name == "stroke_counter" and "mud_in" not in self.controls)
        if not made:
            part = "other_pump" if name in ("pump", "pump2") else name
            self.moves.append(_move("pump" if name == known.pump else part, value, over))
            self.controls.append(name)

    def _mud(self, mud: float, now: float, system: str) -> tuple[float, bool]:
        """Kill mud is named as the reader's own sheet has it."""
        log = self._known.log
        if log.sheet is None or mud != log.kill_mud or mud == log.sheet.original_mud:
            return mud, abs(now - mud) <= 0.6 * classroom(system).density_step
        own, on_sheet = mud_to_pump(log.sheet, system), sheet_mud(log.sheet, system)
        if own > on_sheet and now <= log.enough_mud and log.kill_mud_pumped is None:
            self.moves.append(Message("weigh_up.in_hand", mud=on_sheet))
        return (own if own > log.enough_mud else mud), now > log.enough_mud

    def _set_choke(self, opening: float) -> bool:
        choke = float(self._settings["choke"])
        if needed := abs(opening - choke) >= _SAME_OPENING or opening == 0.0 < choke:
            self.moves.append(_move("choke", opening))
        return needed

    def _change_rate(self, casing: float, goal: float) -> None:
        known, job, rate = self._known, self._known.job, self._rate
        gap, stride = goal - rate, PUMP_STEP * job.pump_output
        # Too much pressure is no reason to wait before slowing, nor too little before speeding up.
        in_the_way = known.targets.excess * math.copysign(1.0, gap) > _READY_FOR_MORE
        stuck = known.gauges["choke"] >= WIDE_OPEN or rate == 0.0
        rested = known.log.steady_for >= _PAUSE and abs(rate - known.log.rate) < stride / 10
        if at_once := self._order.pace <= PERIOD:
            rate = goal
        elif rested and (stuck or not in_the_way):
            rate = goal if abs(gap) <= stride * (1 + AT_RATE) else rate + math.copysign(stride, gap)
        added = job.friction(rate).choke_line - job.friction(known.log.rate).choke_line
        casing = max(casing - added, 0.0)
        values = {"rate": known.strokes(goal), "casing": casing, "margin": job.margin}
        aim = Message("rate.up" if gap > 0.0 else "rate.down", **values)
        if self._order.gauge and self._order.gauge[0] == "kill_line_pressure":
            aim = Message("rate.up_subsea", line=self._order.gauge[1], **values)
        self.gauge = self._order.gauge or ("casing_pressure", casing)
        self.moves += [] if at_once else [aim]
        if rate != self._rate:
            self.moves.append(_move("pump", known.strokes(rate)))
        opening = known.hints.opening(casing, rate + self._through) if rate > 0.0 else 0.0
        if not self._set_choke(opening) and rate == self._rate:
            self.moves.append(Message("rate.settle"))
        self.controls.append(known.pump)

    def _hold(self, casing: float) -> None:
        known, excess = self._known, self._known.targets.excess
        self._name_target(casing)
        opening = known.hints.opening(casing, self._rate + self._through)
        change = abs(opening - float(self._settings["choke"]))
        if abs(excess) < _NEAR_ENOUGH:
            # Gas and mud need such different openings that the gauge would tell too late.
            if gas_share(known.gauges) > _SOME_GAS and change > _LARGE_MOVE:
                self.moves.append(Message("hold.changing"))
                self._set_choke(opening)
        elif excess > 0.0 and known.gauges["choke"] >= WIDE_OPEN:
            self.moves.append(Message("hold.spent"))
        elif change < _SAME_OPENING:
            self.moves.append(Message("hold.wait", lag=known.job.lag))
        else:
            self.moves.append(Message("hold.high" if excess > 0.0 else "hold.low"))
            self._set_choke(opening)

    def _name_target(self, casing: float) -> None:
        gauge, target = self._order.gauge or ("casing_pressure", casing)
        self.lead.append(Message(f"hold.{gauge}", target=target))

    def _bleed(self, casing: float) -> None:
        known = self._known
        excess, hints = known.gauges["casing_pressure"] - casing, known.hints
        if self._order.most_out < math.inf:
            self.moves.append(Message("bleed.to", target=casing))
            self._set_choke(max(hints.opening_to_pass(casing, _BLEED_SHARE * known.job.rate), 0.01))
        elif self._settings["choke"] == 0.0 and excess < _NEAR_ENOUGH / 2:
            self.moves.append(Message("bleed.wait", target=casing))
        else:
            self._name_target(casing)
            if abs(excess) >= _NEAR_ENOUGH / 2:
                self._set_choke(hints.opening(casing, self._through))


def _move(control: str, value: float | str, over: float = 0.0) -> Message:
    """A pump's value is in strokes a second."""
    part = Message(f"part.{control}")
    match control, value:
        case "choke", _:
            return Message("move.choke", to=value)
        case "choke_select", _:
            return Message("move.swap", to=str(value).upper())
        case "mud_in", _:
            return Message("move.mud", to=value)
        case "pipe_speed", float(speed) if speed:
            return Message("move.lower" if speed > 0.0 else "move.raise", speed=abs(speed))
        case ("string_top", "safety_valve") | ("trip_tank", "on") | ("hang_off", _):
            return Message(f"move.{control}.{value}")
        case "pit_alarm" | "flow_alarm", _:
            return Message(f"move.{control}", to=value)
        case "stroke_counter" | "pit_counter" | "pipe_speed" | "string_top" | "trip_tank", _:
            return Message(f"move.{control}")
        case "drill", _:
            return Message("move.drill" if value else "move.stop_drilling")
        case _, "open" if over > _SLOW_MOVE:
            return Message("move.ease", part=part, over=over)
        case _, "open":
            return Message("move.open", part=part)
        case _, "closed":
            return Message("move.close", part=part)
        case _, 0.0:
            return Message("move.stop", part=part)
    return Message("move.pump", part=part, to=value)
