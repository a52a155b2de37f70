"""Who sat an exercise and with what help, kept up to date for its recording."""

from wellkick.scenario import Scenario
from wellkick.scenario.sitting import HELP, CrewMember, Sitting, date_now
from wellkick.training.terms import Mode, Terms
from wellkick.version import installed_version


class Register:
    """Who sits an exercise and what help they have had. A rewind takes none of it back."""

    def __init__(self, scenario: Scenario, terms: Terms) -> None:
        self.date, self.rewinds = date_now(), 0
        self.crew: tuple[CrewMember, ...] = (
            (CrewMember(name=terms.trainee),) if terms.trainee else ()
        )
        self.help_used: set[str] = set()
        self._exercise = (scenario.sitting and scenario.sitting.exercise) or scenario.name
        self._last: tuple[object, Sitting] | None = None

    def resume(self, sitting: Sitting) -> None:
        self.date, self.rewinds = sitting.date, sitting.rewinds
        self.help_used = set(sitting.help_used)

    def sitting(self, mode: Mode) -> Sitting:
        """The same object for as long as nothing in it changes."""
        key = (mode, self.date, self.rewinds, self.crew, len(self.help_used))
        if self._last is None or self._last[0] != key:
            made = Sitting(
                trainee=" & ".join(member.name for member in self.crew),
                crew=self.crew if len(self.crew) > 1 else (),
                date=self.date,
                mode=str(mode),
                version=installed_version(),
                exercise=self._exercise,
                help_used=tuple(kind for kind in HELP if kind in self.help_used),
                rewinds=self.rewinds,
            )
            self._last = (key, made)
        return self._last[1]
