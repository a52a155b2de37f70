"""The end of a kill: prove the well dead, and open it."""

import math
from collections.abc import Sequence

from wellkick.control.operator.crew import PERIOD, Crew
from wellkick.control.operator.logbook import SHUT
from wellkick.control.operator.oilfield import BBL, GPM, MINUTE, NO_PRESSURE, PSI
from wellkick.control.operator.steps.shut_in import ShutIn
from wellkick.control.operator.steps.step import DONE, Outcome, Step

# Our rules of thumb.
_BLEED_RATE = 4 * PSI  # each second
_DRAIN_TIME = 15.0  # s between looks at the flow through the open choke
_STILL_DRAINING = 0.99  # of the last look's flow: a large well drains slowly up a choke line
_NO_FLOW = 0.1 * GPM
_WATCH_TIME = 2 * MINUTE
_FLOWING = 0.25 * BBL  # gained in the watch's second half, when the mud has come to rest
_DYING_AWAY = 0.7  # trapped pressure comes back lower than this after each bleed
_MOST_BLEEDS = 6

OFF_BOTTOM = (
    "The hole below the bit has not been circulated, and may still hold influx. The string has to "
    "be stripped to the bottom before the BOP can be opened."
)


class BleedOff(Step):
    """Lets the casing pressure down gently, and closes the choke again."""

    minds_faults = False

    def __init__(self, down_to: float = 0.0) -> None:
        self._floor = down_to

    def begin(self, crew: Crew) -> None:
        self._target = crew.gauges["casing_pressure"]
        self._next_look, self._flow = 0.0, math.inf

    def work(self, crew: Crew) -> Outcome:
        self._target -= _BLEED_RATE * PERIOD
        if self._target > self._floor:
            crew.hold_casing(self._target, 0.0)
            self._next_look = crew.log.time + _DRAIN_TIME
            return None
        if self._floor > 0.0:
            crew.close_choke()
            return DONE
        crew.set(choke=1.0)
        if crew.log.time < self._next_look:
            return None
        flow, self._flow = self._flow, crew.gauges["flow_out"]
        self._next_look = crew.log.time + _DRAIN_TIME
        if _NO_FLOW < self._flow < _STILL_DRAINING * flow:
            return None
        crew.close_choke()
        return DONE


class CheckDead(Step):
    """Bleeds off what is trapped. Pressure that keeps coming back is the formation's."""

    minds_faults = False

    def __init__(self, if_alive: Sequence[Step]) -> None:
        self._if_alive = if_alive
        self._returns: list[float] = []

    def begin(self, crew: Crew) -> None:
        if not self._returns:
            crew.say("Bleeding off the trapped pressure, to see whether it comes back.")

    def work(self, crew: Crew) -> Outcome:
        if self._returns and self.elapsed(crew) < _WATCH_TIME:
            return None
        gauge = "drillpipe_pressure" if "casing_pressure" in crew.log.stuck else "casing_pressure"
        pressure, returns = crew.gauges[gauge], self._returns
        if returns and pressure < NO_PRESSURE:
            crew.say("No pressure comes back: the well is dead.")
            return [OpenUp(self._if_alive)]
        if len(returns) < 2 or (
            pressure < _DYING_AWAY * returns[-1] and len(returns) < _MOST_BLEEDS
        ):
            returns.append(pressure)
            return [BleedOff(), self]
        crew.say(f"{crew.pressure(pressure)} has come back: the well is not dead yet.")
        crew.log.start_again()
        return self._if_alive


class OpenUp(Step):
    minds_faults = False

    def __init__(self, if_alive: Sequence[Step]) -> None:
        self._if_alive = if_alive

    def begin(self, crew: Crew) -> None:
        crew.say("Opening the BOP for a last flow check.")
        crew.set(bop="open")
        self._pit = math.inf

    def work(self, crew: Crew) -> Outcome:
        pit = crew.gauges["pit_gain"]
        if crew.gauges["annular"] < 1.0 - SHUT or self.elapsed(crew) < _WATCH_TIME / 2:
            return None
        self._pit = min(self._pit, pit)
        if pit > self._pit + _FLOWING:
            crew.say("The well flows with the BOP open: it is not dead yet.")
            crew.log.start_again()
            return [ShutIn(), *self._if_alive]
        if self.elapsed(crew) < _WATCH_TIME:
            return None
        crew.say("The well stands still with the BOP open. The kill is finished.")
        return DONE
