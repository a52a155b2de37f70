"""The procedures, as lists of steps."""

from wellkick.control.operator.crew import Crew
from wellkick.control.operator.job import Job
from wellkick.control.operator.steps.bullhead import Bullhead
from wellkick.control.operator.steps.circulate import Circulations
from wellkick.control.operator.steps.finish import OFF_BOTTOM, CheckDead
from wellkick.control.operator.steps.pump import OpenKillLine, StopPump
from wellkick.control.operator.steps.shut_in import LineUp, ReadPressures, ShutIn, Watch
from wellkick.control.operator.steps.step import DONE, GiveUp, Outcome, Step
from wellkick.control.operator.steps.subsea import ClearStackAndRiser
from wellkick.control.operator.steps.volumetric import Lubricate, Volumetric

_MOST_KILLS = 3  # rounds of kill mud, each from fresh readings


class TakeOver(Step):
    """Finds where the well has got to, and lays out the rest of the procedure."""

    def __init__(self, procedure: str) -> None:
        self._procedure = procedure

    def work(self, crew: Crew) -> Outcome:
        log = crew.log
        steps: list[Step] = []
        if not log.closed and crew.circulated and not log.kick.flowing:
            crew.say("The well has been killed and is open. There is nothing left to do.")
            return DONE
        if not log.closed:
            was_live = log.sheet is not None and not crew.circulated
            log.start_again()
            steps.append(ShutIn() if was_live else Watch())
        elif log.sheet is None:
            steps.append(ShutIn())
        else:
            _take_the_pump(crew)
        return [*steps, LineUp(), *_kill(self._procedure, crew.job)]


def _take_the_pump(crew: Crew) -> None:
    settings = crew.panel.settings()
    if float(settings["pump2"]) > float(settings["pump"]):
        crew.pump = "pump2"
    crew.set(pump=0.0, pump2=0.0, kill_pump=0.0, booster=0.0)
    crew.run_pump(crew.log.rate, over=0.0)


def _kill(procedure: str, job: Job) -> list[Step]:
    match procedure:
        case "shut_in":
            return [ReadPressures(), StopPump()]
        case "volumetric":
            return [ReadPressures(can_pump=False), StopPump(), Volumetric()]
        case "lubricate_and_bleed":
            return [ReadPressures(can_pump=False), StopPump(), Volumetric(), Lubricate()]
        case "bullhead":
            ending = _ending([GiveUp("Bullheading has not killed the well.")])
            charging = [OpenKillLine(as_gauge=False)] if job.subsea else []
            return [ReadPressures(), StopPump(), *charging, Bullhead(), *ending]
    first = [ReadPressures(), Circulations(influx_first=procedure == "drillers")]
    if job.off_bottom:
        return [*first, GiveUp(OFF_BOTTOM)]
    again: list[Step] = [GiveUp("More kill mud has not killed the well.")]
    for _ in range(_MOST_KILLS - 1):
        again = [ReadPressures(), Circulations(influx_first=False), *_ending(again)]
    return [*first, *_ending(again)]


def _ending(if_alive: list[Step]) -> list[Step]:
    return [ClearStackAndRiser(), CheckDead(if_alive)]
