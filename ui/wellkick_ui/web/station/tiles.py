"""How a seat stands, at a glance."""

import os
from collections.abc import Callable

from nicegui import ui

from wellkick.language import name_of, sentence
from wellkick.training.alarms import ALARMS
from wellkick.training.attempt import Attempt
from wellkick.training.classroom import Classroom, Seat
from wellkick.training.figures import Figures, clock
from wellkick.training.marks import Mark
from wellkick.training.session import Session
from wellkick.training.terms import Role
from wellkick_ui.report.marks import result_words
from wellkick_ui.sitting_words import mode_words
from wellkick_ui.web.station.parts import Saying, box
from wellkick_ui.web.station.readings import Readout, values_of


def fault_name(kind: str) -> str:
    return sentence(name_of(kind))


def title_of(attempt: Attempt) -> str:
    return (attempt.session and attempt.session.original.title) or attempt.entry.exercise


def finished_mark(attempt: Attempt | None) -> Mark | None:
    marking = attempt and attempt.mark
    return marking.result() if marking and marking.done() and not marking.exception() else None


def _state(attempt: Attempt) -> tuple[str, str]:
    session, entry = attempt.session, attempt.entry
    if session is None:
        restoring = f"Restoring the run: {attempt.progress:.0%}"
        doing = restoring if entry.recording else "Setting up the well"
        return ("Stopped", "bad") if attempt.problem else (doing, "")
    if entry.ended:
        return ("Debriefed" if entry.debriefed else "Ended, not debriefed"), ""
    speed = f"{session.clock.speed:g}\N{MULTIPLICATION SIGN}"
    if session.frozen:
        return f"{'Frozen' if entry.frozen else 'Waits for a console'}, {speed}", "warn"
    if session.clock.paused:
        return f"{'Paused' if session.sim.time else 'Not started'}, {speed}", "warn"
    return f"Running, {speed}", "good"


def _step(session: Session) -> str:
    step = session.advice.step if session.advice else ""
    return f"Automatic operator: {step}" if session.automatic else step


def _score(attempt: Attempt) -> tuple[str, str]:
    if mark := finished_mark(attempt):
        if mark.score is None:
            return result_words(mark), ""
        return f"Score {mark.score}. {result_words(mark)}", "good" if mark.passed else "bad"
    if attempt.mark and attempt.mark.done():
        return f"The run could not be marked: {attempt.mark.exception()}", "bad"
    return "Marking the run" if attempt.mark else "", ""


def _listed(heading: str, names: list[str]) -> str:
    return f"{heading}: {', '.join(names)}" if names else ""


class Tile:
    """With `chosen` it is one of the class page's, with a box to tick and a link to its seat."""

    def __init__(
        self, classroom: Classroom, seat: Seat, chosen: Callable[[], object] | None = None
    ) -> None:
        self._classroom, self.seat = classroom, seat
        self._people: dict[tuple[str, Role], Saying] = {}
        with box("tile" if chosen else "tile alone") as self.root:
            self.root.props["data-seat"] = seat.number
            with box("tile-head"):
                if chosen:
                    self.tick = ui.checkbox(on_change=chosen).props("dense")
                    self.tick.props["aria-label"] = f"Choose seat {seat.number}"
                self._crew = box("crew")
                if chosen:
                    ui.link(f"Seat {seat.number}", f"/seat/{seat.number}").classes("open")
            self._exercise = Saying("exercise")
            with box("tile-state"):
                self._clock, self._state = Saying("clock"), Saying("state")
                self._mode = Saying("mode")
            self._readout = Readout()
            with box("tile-news"):
                self._step, self._score = Saying("step"), Saying("note score")
                self._alarms, self._faults = Saying("note bad"), Saying("note warn")
                self._problem = Saying("note bad")
        self.show()

    def show(self) -> None:
        self._show_crew()
        attempt = self.seat.attempt
        session = attempt.session if attempt else None
        live = session if attempt and attempt.running else None
        self._exercise.say(title_of(attempt) if attempt else "No exercise yet.")
        self._mode.say(mode_words((session or attempt.entry).mode) if attempt else "")
        self._state.say(*(_state(attempt) if attempt else ("", "")))
        self._score.say(*(_score(attempt) if attempt else ("", "")))
        self._clock.say(clock(session.sim.time) if session else "")
        self._readout.root.visible = session is not None
        if session:
            self._readout.show(values_of(session), session.original, Figures(session.system))
        self._step.say(_step(live) if live else "")
        lit = [alarm.label for alarm in ALARMS if live and alarm in live.alarms.lit]
        self._alarms.say(_listed("Alarms", lit))
        self._faults.say(_listed("Faults", list(map(fault_name, live.sim.faults if live else ()))))
        problems = [attempt.problem] if attempt else []
        problems += [session.failure, session.keeper.warning] if session else []
        folder = f"{self._classroom.folder}{os.sep}"
        self._problem.say("\n".join(filter(None, problems)).replace(folder, ""))

    def _show_crew(self) -> None:
        crew = self.seat.crew.items()
        if list(crew) != list(self._people):
            with self._crew.clear():
                self._people = {member: Saying("person") for member in crew}
        for (name, role), label in self._people.items():
            here = name in self._classroom.present
            remarks = [str(role)] * (role is not Role.crew) + ["not connected"] * (not here)
            words = f"{name} ({', '.join(remarks)})" if remarks else name
            label.say(words, "good" if here else "bad")
