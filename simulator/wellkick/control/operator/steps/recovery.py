"""What to do about each fault: make the well safe, stop, check the pressures, start again."""

from wellkick.control.operator.crew import Crew
from wellkick.control.operator.logbook import SHUT
from wellkick.control.operator.steps.pump import ChangeRate, KillLineGauge, StopPump
from wellkick.control.operator.steps.step import DONE, GiveUp, Outcome, Step

_QUICK_STOP = 30.0  # s
_RESTART = 60.0  # s
_CHECK_LAGS = 5.0  # the wait with the pump off, in pressure lags
_TRIAL = 10.0  # s to see whether a change of choke has stopped a leak

_STRING_FAULTS = {
    "nozzle_plugged": "The drill pipe pressure has jumped and the casing has not: a plugged nozzle.",
    "string_leak": "The drill pipe pressure has dropped and the casing has not: "
    "a lost nozzle, or a washout in the string.",
}
_GAUGE_ADVICE = {
    "drillpipe_pressure": "The drill pipe gauge is stuck. Going on by the casing and the pit gain.",
    "casing_pressure": "The casing gauge is stuck. Going on by the drill pipe and the choke's flow.",
    "kill_line_pressure": "The kill line gauge is stuck. Going on by the casing gauge.",
}


def report_stuck_gauges(crew: Crew) -> None:
    """The targets and the choke do without such a gauge by themselves, so the pump runs on."""
    for gauge in sorted(crew.log.stuck):
        crew.say_once(_GAUGE_ADVICE[gauge])


def recovery_from(fault: str, crew: Crew) -> list[Step]:
    """The steps that answer a fault, and bring the pump back to where it was."""
    if fault in crew.lived_with:
        return []
    rate, kill_valve = crew.rate, str(crew.panel.settings()["kill_valve"])
    stop_and_start = [KillLineGauge("open"), StopPump(_QUICK_STOP), CheckPressures(), Restart(rate)]
    if fault in _STRING_FAULTS:
        crew.say(_STRING_FAULTS[fault])
        return [*stop_and_start, TakeNewPressure(), KillLineGauge(kill_valve)]
    mend = {"pump_failure": ChangePump, "choke_plugged": ClearChoke, "leak": FindLeak}[fault]
    if rate == 0.0:
        return [mend()]
    return [mend(), *stop_and_start, KillLineGauge(kill_valve)]


def _change_choke(crew: Crew) -> bool:
    """Put the other choke in service, unless it has failed already."""
    spare = "b" if crew.panel.settings()["choke_select"] == "a" else "a"
    if f"choke {spare}" in crew.broken:
        return False
    crew.set(choke_select=spare)
    crew.hand.let_go()
    return True


def _keep_the_well(crew: Crew) -> None:
    if crew.rate > 0.0:
        crew.hold_bottomhole()


class ChangePump(Step):
    minds_faults = False

    def work(self, crew: Crew) -> Outcome:
        crew.say("The pump has failed. Closing the choke to keep the pressure in.")
        crew.run_pump(0.0, over=0.0)
        crew.close_choke()
        crew.broken.add(crew.pump)
        crew.pump = "pump2" if crew.pump == "pump" else "pump"
        if crew.pump in crew.broken:
            return [GiveUp("Both pumps have failed.")]
        crew.say(f"Lining up pump {2 if crew.pump == 'pump2' else 1}.")
        return DONE


class ClearChoke(Step):
    minds_faults = False

    def work(self, crew: Crew) -> Outcome:
        in_service = crew.panel.settings()["choke_select"]
        crew.broken.add(f"choke {in_service}")
        crew.say("Less passes the choke than its opening should: it is plugged.")
        if _change_choke(crew):
            crew.say("Changing to the other choke.")
        else:
            crew.say("There is no other choke left. Going on with this one, opened wider.")
            crew.lived_with.add("choke_plugged")
        return DONE


class FindLeak(Step):
    """Tries the other choke. If the extra flow goes on, it is getting past the preventer."""

    minds_faults = False

    def begin(self, crew: Crew) -> None:
        crew.say("More is coming back than the choke should pass. Looking for the leak.")
        self._suspect = f"choke {crew.panel.settings()['choke_select']}"
        self._changed = _change_choke(crew)

    def work(self, crew: Crew) -> Outcome:
        _keep_the_well(crew)
        if self._changed and self.elapsed(crew) < _TRIAL:
            return None
        if crew.diagnosis.choke_is_passing_more:
            return [ChangePreventer()]
        crew.broken.add(self._suspect)
        crew.say("The other choke holds: the first had washed out.")
        return DONE


class ChangePreventer(Step):
    minds_faults = False

    def work(self, crew: Crew) -> Outcome:
        _keep_the_well(crew)
        settings = crew.panel.settings()
        spare = next((name for name in ("rams", "annular") if settings[name] == "open"), None)
        if self.elapsed(crew) == 0.0:
            if spare is None:
                crew.say("Both preventers are closed and it still leaks. Going on, leak and all.")
                crew.lived_with.add("leak")
                return DONE
            crew.say(f"The leak is in the BOP. Closing the {spare} as well.")
            crew.set(**{spare: "closed"})
        return DONE if max(crew.gauges["rams"], crew.gauges["annular"]) < SHUT else None


class CheckPressures(Step):
    """With the pump off, the drill pipe shows the bottomhole pressure whatever has failed."""

    minds_faults = False

    def work(self, crew: Crew) -> Outcome:
        if self.elapsed(crew) < _CHECK_LAGS * crew.job.lag:
            crew.hold_bottomhole()  # gas near the surface goes on expanding
            return None
        gauges = crew.gauges
        crew.say(
            f"With the pump off the drill pipe shows {crew.pressure(gauges['drillpipe_pressure'])} "
            f"and the casing {crew.pressure(gauges['casing_pressure'])}. Starting again."
        )
        return DONE


class Restart(ChangeRate):
    def __init__(self, rate: float) -> None:
        super().__init__(rate, _RESTART)


class TakeNewPressure(Step):
    """Holds the casing until the drill pipe has settled, and takes that as the new pressure."""

    def work(self, crew: Crew) -> Outcome:
        crew.hold_bottomhole()
        if crew.targets.string_changed_at is not None:
            return None
        crew.say(f"The circulating pressure is now {crew.pressure(crew.targets.drillpipe)}.")
        return DONE
