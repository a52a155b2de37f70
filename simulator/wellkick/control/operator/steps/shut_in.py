"""From an open well to a kill sheet: watch, flow check, shut in, read, bump the float."""

from wellkick.control.operator.crew import Crew
from wellkick.control.operator.float_bump import DRAINED, bump_rate
from wellkick.control.operator.logbook import SHUT
from wellkick.control.operator.steps.step import DONE, Outcome, Step

_STOP_TIME = 6.0  # s
_FILLING = 3.0  # times the bumping rate, while the string is far from opening the float


class Watch(Step):
    """Leaves the rig as it is until there is a sign of a kick."""

    def begin(self, crew: Crew) -> None:
        if crew.log.kick.sign is None:
            crew.say("Watching flow out, the pits and the rate of drilling for a kick.")

    def work(self, crew: Crew) -> Outcome:
        if crew.log.closed:
            return [ShutIn()]
        return None if crew.log.kick.sign is None else [FlowCheck()]


class FlowCheck(Step):
    """Stops the bit and the pumps. If the well stays still, starts them again."""

    def begin(self, crew: Crew) -> None:
        settings = crew.panel.settings()
        self._before = {name: settings[name] for name in ("drill", "pump", "pump2", "booster")}
        crew.say(f"Flow check, because {crew.log.kick.sign}: bit and pumps stopped.")
        crew.set(drill=0.0)
        crew.panel.set(_STOP_TIME, pump=0.0, pump2=0.0, booster=0.0)

    def work(self, crew: Crew) -> Outcome:
        kick = crew.log.kick
        if kick.flowing or crew.log.closed:
            return [ShutIn()]
        if kick.sign is not None:
            return None
        crew.say("The well is not flowing. Carrying on as before.")
        crew.panel.set(_STOP_TIME, **self._before)
        return [Watch()]


class ShutIn(Step):
    """A hard shut-in: the choke is closed before the preventer."""

    minds_faults = False

    def begin(self, crew: Crew) -> None:
        if not crew.log.closed:
            crew.say("Shutting in: choke closed, annular closing, choke line open.")
            crew.set(bop="closed")
        crew.set(drill=0.0, pump=0.0, pump2=0.0, kill_pump=0.0, booster=0.0)
        crew.rate = 0.0
        crew.close_choke()

    def work(self, crew: Crew) -> Outcome:
        return DONE if crew.log.closed and crew.gauges["choke"] < SHUT else None


class LineUp(Step):
    """Puts the choke, and only the choke, in touch with the well."""

    def begin(self, crew: Crew) -> None:
        settings = crew.panel.settings()
        wanted = {"choke_valve": "open", "kill_valve": "closed", "kill_returns": "closed"}
        if settings["bop"] == "open":  # shut in on the lower rams alone
            wanted["annular"] = "closed"
        crew.set(**{name: word for name, word in wanted.items() if settings[name] != word})

    def work(self, crew: Crew) -> Outcome:
        gauges = crew.gauges
        if min(gauges["annular"], gauges["rams"]) >= SHUT:
            return None
        if crew.panel.settings()["lower_rams"] == "closed":
            crew.set(lower_rams="open")
        return DONE if min(gauges["choke_valve"], gauges["lower_rams"]) > 1.0 - SHUT else None


class ReadPressures(Step):
    """Waits for the shut-in pressures to settle, and works the kill sheet."""

    def __init__(self, can_pump: bool = True) -> None:
        self._can_pump = can_pump

    def begin(self, crew: Crew) -> None:
        if crew.log.shut_in is None:
            crew.say("Shut in. Waiting for the pressures to stop building.")

    def work(self, crew: Crew) -> Outcome:
        if crew.log.shut_in is None:
            return None
        if crew.log.sheet is None and self._can_pump:
            return [BumpFloat(), self]
        if crew.log.sheet is None:
            crew.say("The float hides SIDPP, so that is estimated from SICP and the pit gain.")
            crew.log.do_without_sidpp(crew.log.shut_in)
            return None  # the targets follow from the sheet at the next look
        sheet, show = crew.sheet, crew.job.show
        readings = sheet.readings
        crew.say(
            f"SIDPP {crew.pressure(readings.sidpp)}, SICP {crew.pressure(readings.sicp)}, "
            f"pit gain {show(readings.pit_gain, 'volume')}. "
            f"Kill mud {show(sheet.kill_mud, 'density')}, ICP {crew.pressure(sheet.icp)}, "
            f"FCP {crew.pressure(sheet.fcp)}, with a margin of {crew.pressure(crew.job.margin)}."
        )
        return DONE


class BumpFloat(Step):
    """Pumps slowly until the float opens, so that the drill pipe shows the well."""

    def begin(self, crew: Crew) -> None:
        if not crew.log.bump.opened:
            crew.say("The float hides SIDPP. Pumping slowly until it opens.")

    def work(self, crew: Crew) -> Outcome:
        log, job = crew.log, crew.job
        if log.shut_in is None or log.sheet is not None:
            return DONE
        lost_head = job.head_per_volume(log.muds.latest) * log.shut_in.pit_gain
        far_off = crew.gauges["drillpipe_pressure"] < max(
            (log.shut_in.casing - lost_head) / 2, DRAINED
        )
        rate = 0.0 if log.bump.opened else bump_rate(job) * (_FILLING if far_off else 1.0)
        if rate != crew.rate:
            # A sudden stop would send down a wave, whose trough the float would trap.
            crew.run_pump(rate, over=_STOP_TIME if log.bump.opened else 0.0)
        return None
