"""Works out a debrief: the grade, the automatic operator's run, and the report on disk."""

from collections.abc import Callable
from contextlib import suppress
from dataclasses import dataclass
from functools import partial
from pathlib import Path
from threading import Event, Lock

from wellkick.control.grading import Grade
from wellkick.debrief import ideal_run
from wellkick.errors import InputError, SolverError
from wellkick.language import speaking, tr
from wellkick.results import Result
from wellkick.simulation import Simulation, Snapshot
from wellkick.training.marks import keep, mark_of
from wellkick.training.session import Session
from wellkick_ui.console.catalogue import spare_folders
from wellkick_ui.debriefing import Debrief, debrief_of
from wellkick_ui.output import write_run
from wellkick_ui.places import default_folder

_ONE_AT_A_TIME = Lock()  # so that an earlier debrief's report cannot land on a later one's
_STRIDE = 30.0  # s of a replay between looks at whether the debrief is still wanted


class CancelledError(Exception):
    """Nobody is waiting for the debrief any more."""


@dataclass
class Review:
    """`ideal` comes a little later, and `debrief` then has it too."""

    result: Result
    grade: Grade
    debrief: Debrief
    ideal: Result | None = None


class Reviewer:
    """Takes what it needs from the session at once, so that `review` can run in the background."""

    def __init__(self, session: Session, language: str) -> None:
        self.doing = tr("Marking the run.")
        self._cancelled = Event()
        self._system = session.system
        self._language = language
        self._result: Callable[[], Result]
        if session.replay_end is None:
            result = session.sim.result(failure=session.failure or None)
            self._result = lambda: result
        else:
            copy = Simulation(session.sim.scenario)
            self._result = partial(self._play_out, copy, session.sim.snapshot(), session.replay_end)
        session.keeper.finish()
        recording = self._recording = session.keeper.path
        own = default_folder(session.original.name)
        chosen = recording.with_name(f"{recording.stem}-debrief") if recording else own
        self._folders = [chosen, *(folder / chosen.name for folder in spare_folders())]

    def review(self) -> Review:
        result = self._result()
        grade = result.grade_in(self._system)
        if self._recording:
            with suppress(InputError):  # the report's writing tells of a full or locked disk
                keep(mark_of(result, grade, self._recording))
        return Review(result, grade, debrief_of(result, self._system))

    def complete(self, review: Review) -> Path:
        """Add the automatic operator's run, and write the report."""
        with _ONE_AT_A_TIME:
            self.doing = tr("The automatic operator is killing the same kick, for you to compare…")
            review.ideal = ideal_run(review.result)
            review.debrief = review.debrief.beside(review.ideal)
            self.doing = tr("Writing the report…")
            with speaking(self._language):
                return self._write(review)

    def _write(self, review: Review) -> Path:
        """In the first folder that takes it. Raises the first refusal if none does."""
        refusals = []
        for folder in self._folders:
            try:
                written = write_run(
                    review.result, folder, self._system, ideal=review.ideal, grade=review.grade
                )
                return written[-1].absolute()
            except InputError as error:
                refusals.append(error)
        raise refusals[0]

    def cancel(self) -> None:
        self._cancelled.set()

    def _play_out(self, sim: Simulation, moment: Snapshot, end: float) -> Result:
        sim.restore(moment)
        try:
            while end - sim.time > sim.step / 2 and not sim.stopped:
                if self._cancelled.is_set():
                    raise CancelledError
                share = sim.time / end
                self.doing = tr("Running the replay to its end: {share:.0%}.", share=share)
                sim.advance(min(round(_STRIDE / sim.step + 0.5) * sim.step, end - sim.time))
        except SolverError as error:
            return sim.result(failure=str(error))
        return sim.result()
