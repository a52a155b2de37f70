"""With no circulation: the volumetric method, and lubricate and bleed."""

import math

from wellkick.control.operator.choke import gas_share
from wellkick.control.operator.crew import Crew
from wellkick.control.operator.oilfield import BBL, MINUTE, NO_PRESSURE
from wellkick.control.operator.progress import has_migrated, volumetric_step
from wellkick.control.operator.steps.step import DONE, Outcome, Step
from wellkick.control.operator.stillness import STILL_TIME

# Our rules of thumb.
LUBRICATING_SHARE = 0.5  # of the kill rate
LUBRICATING_STEPS = 2  # working steps that the casing may rise by in a cycle
_HEAVIEST_STEPS = 3  # the same for the bottom, which also bears the new mud's head
_TOP_UP_SHARE = 0.2  # of the kill rate
FALLING_TIME = 2 * MINUTE
_MUD_BLEED_SHARE = 0.1
_LONGEST_BLEED = 20 * MINUTE
LEAST_PROGRESS = 0.05 * BBL

NOT_MIGRATING = (
    "The casing has hardly risen, so no gas is migrating. Unless the gas is at the top already, it "
    "is dissolved, or held by the mud or in level hole, and has to be circulated out."
)


class Volumetric(Step):
    """Lets the casing rise a step, bleeds that step's head of mud, and so on to the top."""

    _step = 0

    def begin(self, crew: Crew) -> None:
        sheet = crew.sheet
        if crew.job.subsea:
            crew.say_once(
                "Volumetric method. Fixed steps would not allow for gas in the choke line, so the "
                "bleeding goes by the pressure at the BOP, and the casing may rise far as gas "
                "climbs the line."
            )
            return
        crew.say_once(
            f"Volumetric method: for each {crew.pressure(sheet.bleed_pressure_step)} that the "
            f"casing rises, bleeding {crew.job.show(sheet.bleed_volume, 'volume')} of mud."
        )

    def work(self, crew: Crew) -> Outcome:
        step, hold = volumetric_step(crew.log)
        if crew.job.subsea:
            crew.purge_kill_line(True)
            hold = crew.targets.casing + crew.sheet.bleed_pressure_step
        elif crew.gauges["casing_pressure"] < crew.sheet.readings.sicp - NO_PRESSURE and (
            crew.targets.excess < -crew.job.margin
        ):
            return [TopUp(), self]
        elif step > self._step:
            self._step = step
            crew.say(
                f"Step {step}: the casing may rise to {crew.pressure(hold)}, and is held there."
            )
        crew.hold_casing(max(hold, crew.targets.casing), 0.0)
        if not crew.gas_is_up:
            return None
        crew.close_choke()
        casing = crew.pressure(crew.gauges["casing_pressure"])
        arrived = (
            f"The casing is steady at {casing}: the gas that will migrate has reached the top."
        )
        crew.say(arrived if has_migrated(crew.log) else NOT_MIGRATING)
        return DONE


class TopUp(Step):
    """Pumps in what dissolving gas has given up, since the formation would otherwise fill it."""

    def begin(self, crew: Crew) -> None:
        crew.say_once("The casing is falling, as when gas dissolves. Topping up by the kill line.")
        crew.close_choke()
        crew.set(kill_valve="open", mud_in=crew.sheet.original_mud)

    def work(self, crew: Crew) -> Outcome:
        if crew.targets.excess < 0.0 and self.elapsed(crew) < STILL_TIME:
            ready = crew.gauges["kill_valve"] == 1.0
            crew.set(kill_pump=_TOP_UP_SHARE * crew.job.rate if ready else 0.0)
            return None
        crew.set(kill_pump=0.0)
        return DONE


class Lubricate(Step):
    """Pumps mud in at the top until the casing has risen a little, and lets it fall."""

    def __init__(self, cycle: int = 1) -> None:
        self._cycle = cycle

    def begin(self, crew: Crew) -> None:
        if self._cycle == 1:
            crew.say(
                "Lubricate and bleed: pumping mud down the kill line, waiting for it to fall, "
                "then bleeding off gas by the head that it has added."
            )
            crew.set(kill_valve="open", mud_in=crew.sheet.original_mud)
        crew.close_choke()
        self._pit = crew.gauges["pit_gain"]
        self._limit = crew.gauges["casing_pressure"]
        self._limit += LUBRICATING_STEPS * crew.sheet.bleed_pressure_step
        self._stopped_at = math.inf

    def work(self, crew: Crew) -> Outcome:
        if self._stopped_at == math.inf:
            step = crew.sheet.bleed_pressure_step
            room = (self._limit - crew.gauges["casing_pressure"]) / step
            room = min(room, _HEAVIEST_STEPS - crew.targets.excess / step)
            full = room <= 0.0 or self.elapsed(crew) > STILL_TIME
            ready = not full and crew.gauges["kill_valve"] == 1.0
            share = LUBRICATING_SHARE * min(max(room, 0.25), 1.0)
            crew.set(kill_pump=share * crew.job.rate if ready else 0.0)
            self._stopped_at = crew.log.time if full else math.inf
        if crew.log.time - self._stopped_at < FALLING_TIME:
            return None
        return [BleedGas(self._cycle, self._pit)]


class BleedGas(Step):
    """Bleeds down to the pressure that the mud now in the well calls for."""

    def __init__(self, cycle: int, pit_before: float) -> None:
        self._cycle, self._pit_before = cycle, pit_before

    def work(self, crew: Crew) -> Outcome:
        casing, target = crew.gauges["casing_pressure"], crew.targets.casing
        if casing > target + NO_PRESSURE and self.elapsed(crew) < _LONGEST_BLEED:
            # Mud takes the pressure down far faster than gas does.
            pace = max(gas_share(crew.gauges), _MUD_BLEED_SHARE) * LUBRICATING_SHARE
            crew.hold_casing(target, 0.0, limit=pace * crew.job.rate)
            return None
        crew.close_choke()
        kept = self._pit_before - crew.gauges["pit_gain"]
        if kept > LEAST_PROGRESS:
            crew.say(
                f"Cycle {self._cycle}: {crew.job.show(kept, 'volume')} of mud in, "
                f"casing down to {crew.pressure(casing)}."
            )
            return [Lubricate(self._cycle + 1)]
        crew.set(kill_valve="closed")
        crew.say(
            f"Only mud comes back: no gas is left at the top. The well is shut in, with "
            f"{crew.pressure(casing)} on the casing. Circulate it as soon as that is possible."
        )
        return DONE
