"""The end of a kill: prove the well dead, and open it."""

from collections.abc import Sequence

from wellkick.control.operator.crew import PERIOD, Crew
from wellkick.control.operator.logbook import SHUT
from wellkick.control.operator.oilfield import BBL, GPM, MINUTE, PSI
from wellkick.control.operator.steps.step import DONE, Outcome, Step

# Our rules of thumb.
_BLEED_RATE = 2 * PSI  # each second
_NO_PRESSURE = 5 * PSI
_NO_FLOW = 0.5 * GPM
_STILL_FOR = 2 * MINUTE
_LONGEST_CHECK = 15 * MINUTE
_TRAPPED_ALLOWANCE = 1e-9  # 1/Pa, twice an ordinary mud's compressibility
_SPARE_VOLUME = 0.2 * BBL


class CheckDead(Step):
    """Bleeds off what is trapped, and watches for flow through the open choke."""

    minds_faults = False

    def __init__(self, if_alive: Sequence[Step]) -> None:
        self._if_alive = if_alive

    def begin(self, crew: Crew) -> None:
        crew.say("Bleeding off the trapped pressure, to check for flow through the choke.")
        gauges, sheet = crew.gauges, crew.sheet
        self._target = self._trapped = gauges["casing_pressure"]
        volume = sheet.string_volume + sheet.annulus_volume + 2 * sheet.choke_line_volume
        allowed = _TRAPPED_ALLOWANCE * volume * self._trapped + _SPARE_VOLUME
        self._most_gain = gauges["pit_gain"] + allowed
        self._flowed_at = crew.log.time

    def work(self, crew: Crew) -> Outcome:
        gauges = crew.gauges
        self._target = max(self._target - _BLEED_RATE * PERIOD, 0.0)
        if self._target > 0.0:
            crew.hold_casing(self._target, 0.0)
        else:
            crew.set(choke=1.0)
        if gauges["flow_out"] > _NO_FLOW or self._target > 0.0:
            self._flowed_at = crew.log.time
        if gauges["pit_gain"] > self._most_gain or self.elapsed(crew) > _LONGEST_CHECK:
            crew.say("The well still flows. Shutting in to read it again.")
            crew.close_choke()
            crew.log.start_again()
            return self._if_alive
        if crew.log.time - self._flowed_at < _STILL_FOR:
            return None
        crew.say("No pressure and no flow: the well is dead.")
        return [OpenUp()]


class OpenUp(Step):
    minds_faults = False

    def begin(self, crew: Crew) -> None:
        crew.say("Opening the BOP for a last flow check.")
        crew.set(bop="open", choke=0.0)

    def work(self, crew: Crew) -> Outcome:
        if crew.gauges["annular"] < 1.0 - SHUT or self.elapsed(crew) < _STILL_FOR:
            return None
        crew.say("The well stands still with the BOP open. The kill is finished.")
        return DONE
