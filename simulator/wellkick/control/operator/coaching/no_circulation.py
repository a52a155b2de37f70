"""Advice for the methods that do not circulate."""

from wellkick.control.operator.coaching.advice import Advice, View
from wellkick.control.operator.knowledge import Knowledge
from wellkick.control.operator.logbook import SHUT
from wellkick.control.operator.oilfield import NO_PRESSURE, PSI
from wellkick.control.operator.progress import has_migrated, volumetric_step
from wellkick.control.operator.steps import bullhead, volumetric

_NEAR_ENOUGH = 10 * PSI
_BLEED_SHARE = 0.3  # of the kill rate: a pace of bleeding that a person can stop in time


class Bleeding:
    """Follows the volumetric method, and lubricate and bleed after it."""

    def __init__(self) -> None:
        self._gas_is_up = self._gas_is_out = False
        self._pumped_at = -volumetric.FALLING_TIME
        self._cycle_pit: float | None = None
        self._cycle_casing = 0.0
        self._low_enough = False

    def update(self, knowledge: Knowledge) -> None:
        gauges = knowledge.log.gauges
        pumping = gauges["kill_pump_rate"] > 0.0
        self._gas_is_up = self._gas_is_up or pumping or knowledge.gas_is_up
        if pumping:
            self._pumped_at, self._low_enough = gauges["time"], False
            self._cycle_pit = gauges["pit_gain"] if self._cycle_pit is None else self._cycle_pit
        elif self._cycle_pit is None:
            self._cycle_casing = gauges["casing_pressure"]
        elif not self._low_enough:
            spent = gauges["casing_pressure"] < NO_PRESSURE
            self._low_enough = spent or knowledge.targets.excess < _NEAR_ENOUGH
        elif gauges["choke"] < SHUT:  # only now is it known how much mud has stayed in
            kept, self._cycle_pit = self._cycle_pit - gauges["pit_gain"], None
            self._gas_is_out = kept < volumetric.LEAST_PROGRESS
            self._cycle_casing = gauges["casing_pressure"]

    def advise(self, view: View, lubricate: bool) -> Advice:
        if view.rate > 0.0:
            text = "This method works with no circulation. Stop the pump."
            return Advice("Volumetric method", text, (view.pump,))
        if not self._gas_is_up:
            return _volumetric(view)
        if self._gas_is_out and view.number("choke") == 0.0:
            text = "Only mud comes back: no gas is left at the top. Leave the well shut in."
            return Advice("The gas is out", text, finished=True)
        if lubricate or self._pumped_at >= 0.0:
            return self._lubricate(view)
        if not has_migrated(view.log):
            return Advice("No gas is rising", volumetric.NOT_MIGRATING, finished=True)
        text = (
            "The casing has stopped rising: the gas is at the top. To lubricate and bleed it out, "
            "open the kill line valve and start the kill pump slowly."
        )
        return Advice("The gas is at the top", text, ("kill_valve", "kill_pump"), finished=True)

    def _lubricate(self, view: View) -> Advice:
        step, casing = "Lubricate and bleed", view.gauges["casing_pressure"]
        limit = self._cycle_casing + volumetric.LUBRICATING_STEPS * view.sheet.bleed_pressure_step
        if view.number("kill_pump") > 0.0 and view.settings["kill_valve"] == "open":
            text = (
                "Stop the kill pump." if casing >= limit else "Keep pumping, and watch the casing."
            )
            text = f"The casing may rise to {view.pressure(limit)}. {text}"
            return Advice(step, text, ("kill_pump",), "casing_pressure", limit, casing >= limit)
        if view.settings["kill_valve"] == "closed":
            return Advice(step, "Open the kill line valve.", ("kill_valve",))
        if view.number("choke") > 0.0 and (self._low_enough or self._cycle_pit is None):
            return Advice(
                step, "That is low enough. Set the choke to 0 %.", ("choke",), urgent=True
            )
        if self._low_enough and self._cycle_pit is not None:
            return Advice(step, "Wait for the choke to close.")
        if self._cycle_pit is None:
            rate = view.show(volumetric.LUBRICATING_SHARE * view.job.rate / 2, "flow")
            text = f"Put mud in on top of the gas: set the kill pump to {rate}."
            return Advice(step, text, ("kill_pump",), "casing_pressure", limit)
        if view.log.time - self._pumped_at < volumetric.FALLING_TIME:
            return Advice(step, "Wait two minutes for the mud to fall through the gas.")
        target = view.targets.casing
        opening = max(view.hints.opening_to_pass(target, _BLEED_SHARE * view.job.rate), 0.01)
        text = (
            "The new mud's head now stands in for some pressure. "
            f"Bleed to {view.pressure(target)}: set the choke to {100 * opening:.0f} %."
        )
        return Advice(step, text, ("choke",), "casing_pressure", target)


def _volumetric(view: View) -> Advice:
    number, hold = volumetric_step(view.log)
    sheet = view.sheet
    gain = view.show(sheet.readings.pit_gain + number * sheet.bleed_volume, "volume")
    why = f"Gas is rising, and has to be given room. This step lasts until the pit gain is {gain}."
    target, choke = max(hold, view.targets.casing), view.number("choke")
    excess, opening = view.gauges["casing_pressure"] - target, view.hints.opening(target, 0.0)
    if choke == 0.0 and excess < _NEAR_ENOUGH:
        action = f"Let the casing rise to {view.pressure(target)}."
    elif abs(excess) < _NEAR_ENOUGH or opening == round(choke, 2):
        action = f"Hold the casing at {view.pressure(target)}, bleeding as you are."
    else:
        action = (
            f"Hold the casing at {view.pressure(target)}: set the choke to {100 * opening:.0f} %."
        )
    step = f"Volumetric step {number}"
    return Advice(step, f"{why} {action}", ("choke",), "casing_pressure", target)


class Bullheading:
    """Follows kill mud down the annulus, and then down the string."""

    def __init__(self) -> None:
        self._push = bullhead.Push()

    def update(self, knowledge: Knowledge, elapsed: float) -> None:
        self._push.add(knowledge, knowledge.log.gauges["kill_pump_rate"], elapsed)

    def is_over(self, knowledge: Knowledge) -> bool:
        filled = knowledge.log.swept >= bullhead.SPARE_VOLUME * knowledge.job.string_volume
        return filled and self._push.is_enough(knowledge)

    def advise(self, view: View) -> Advice:
        step, knowledge = "Bullhead", view.knowledge
        if view.number("choke") > 0.0:
            return Advice(step, "Nothing is to come out. Set the choke to 0 %.", ("choke",))
        if view.number("mud_in") < view.sheet.kill_mud * (1.0 - 1e-3):
            mud = view.show(view.log.kill_mud, "density")
            return Advice(step, f"Set mud in to {mud} or just over.", ("mud_in",))
        pushed = self._push.is_enough(knowledge)
        if pushed and view.number("kill_pump") > 0.0:
            return Advice(step, "The annulus is full. Stop the kill pump.", ("kill_pump",))
        if not pushed and view.settings["kill_valve"] == "closed":
            return Advice(step, "Open the kill line valve.", ("kill_valve",))
        limit = self._push.casing_limit(knowledge)
        pump, name = ("pump", "pump") if pushed else ("kill_pump", "kill pump")
        why = "Fill the string with kill mud too" if pushed else "Push the influx back"
        over = view.gauges["casing_pressure"] > limit
        rate = view.show(bullhead.bullhead_rate(view.job), "flow")
        action = f"slow the {name}" if over else f"set the {name} to {rate}"
        text = f"{why}, with the casing under {view.pressure(limit)}: {action}."
        return Advice(step, text, (pump,), "casing_pressure", limit, over)
