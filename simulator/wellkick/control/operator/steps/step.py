"""What every step has in common."""

from collections.abc import Sequence

from wellkick.control.operator.crew import Crew
from wellkick.control.operator.logbook import SHUT

Outcome = Sequence["Step"] | None
"""None to go on with the step; else the steps to do next, before those that were waiting."""

DONE: Outcome = ()


class Step:
    """One thing to do. After a fault has interrupted it, it begins again."""

    minds_faults = True
    began = 0.0

    def begin(self, crew: Crew) -> None:
        """Announce the step, and move what is moved only once."""

    def work(self, crew: Crew) -> Outcome:
        """Act on the latest gauges."""
        return DONE

    def elapsed(self, crew: Crew) -> float:
        return crew.log.time - self.began


class GiveUp(Step):
    """Leaves the well shut in, and hands it back."""

    minds_faults = False

    def __init__(self, reason: str) -> None:
        self._reason = reason

    def begin(self, crew: Crew) -> None:
        crew.set(pump=0.0, pump2=0.0, kill_pump=0.0, choke=0.0)
        crew.say(f"{self._reason} The well is left shut in, and is yours.")

    def work(self, crew: Crew) -> Outcome:
        return DONE if crew.gauges["choke"] < SHUT else None
