"""One exercise at one seat of a class: set up or restored, run, ended and marked."""

import re
import time
from collections import deque
from collections.abc import Callable, Iterator, Mapping
from concurrent.futures import Executor, Future
from contextlib import suppress
from dataclasses import replace
from datetime import datetime
from pathlib import Path

from wellkick.debrief import ideal_run
from wellkick.errors import InputError, SolverError
from wellkick.language import tr
from wellkick.results import Result
from wellkick.scenario import Scenario, load
from wellkick.scenario.sitting import INSTRUCTOR, CrewMember
from wellkick.training.keeping import Keeper
from wellkick.training.marks import Mark, keep, kept_mark, mark_of
from wellkick.training.post import Post
from wellkick.training.roster import PRIVATE, RECORDINGS, AttemptEntry
from wellkick.training.session import Session
from wellkick.training.terms import Mode, Role, Terms

_CATCH_UP_STRIDE = 2.0  # s between the coach's looks, as when a class runs fast
_LONGEST_NAME_PART = 60  # bytes of a name in a file's, which has room for 255


def given_path(folder: Path, entry: AttemptEntry) -> Path:
    """The scenario as it was given, with its seed."""
    return folder / PRIVATE / f"{entry.key}.toml"


def _for_a_file(name: str) -> str:
    """Letters, digits and hyphens, and never the words that mark a copy from before a rewind."""
    plain = re.sub(r"[\W_]+", "-", name).replace("before-rewind", "before_rewind")
    return plain.encode()[:_LONGEST_NAME_PART].decode(errors="ignore").strip("-") or "trainee"


class Attempt:
    """`session` is None until the well is `ready`, and for good if there is a `problem`.

    `changed` is called whenever `entry` must be written to the roster again. `worker` marks the
    run, and `comparer`, if there is one, makes the ideal run.
    """

    def __init__(
        self,
        entry: AttemptEntry,
        crew: Mapping[str, Role],
        folder: Path,
        worker: Executor,
        changed: Callable[[], None],
        comparer: Executor | None = None,
    ) -> None:
        self.entry, self.crew = entry, dict(crew)
        self._folder, self._worker, self._changed = folder, worker, changed
        self._comparer = comparer or worker
        self.session: Session | None = None
        self.posts: dict[str, Post] = {}  # by name, with the instructor's
        self.progress, self.problem = 0.0, ""
        self.result: Result | None = None
        self.mark: Future[Mark] | None = None
        self._ideal: Future[Result | None] | None = None
        self._setting_up = self._set_up()

    @property
    def preparing(self) -> bool:
        return self.session is None and not self.problem

    @property
    def running(self) -> bool:
        """Whether orders are taken. The clock may be stopped."""
        return self.session is not None and not self.entry.ended

    @property
    def recording(self) -> Path:
        return self._folder / RECORDINGS / self.entry.recording

    def tick(self, elapsed: float, budget: float) -> None:
        """Let `elapsed` seconds on the wall go by, with about `budget` of them to work in."""
        if self.session is not None and self.running:
            self.session.tick(elapsed, budget)
        elif self.preparing:
            deadline = time.perf_counter() + budget
            try:
                for share in self._setting_up:
                    self.progress = share
                    if time.perf_counter() > deadline:
                        return
            except (InputError, SolverError) as error:
                self.problem = str(error)

    def end(self) -> None:
        """Stop for good, and have the run marked in the background."""
        if self.session is None or self.entry.ended:
            return
        self.session.refresh()
        self.session.keeper.finish()
        self.entry.ended = True
        self._changed()
        self._mark(self.session)

    def discard(self) -> None:
        """The seat has moved on. A run that never began leaves no recording."""
        if self.session and self.running and self.session.sim.time <= self.session.sim.step:
            self.entry.ended = True
            with suppress(OSError):
                self.recording.unlink()
        self.end()
        with suppress(OSError):
            given_path(self._folder, self.entry).unlink()

    def annotate(self, notes: str, ticked: tuple[str, ...]) -> None:
        """The instructor's own words and ticks, which are kept with the mark."""
        self.entry.notes, self.entry.ticked = notes, ticked
        self._changed()
        if (marked := self.mark) is not None:
            self.mark = self._worker.submit(lambda: self._kept(marked.result()))

    def ideal(self) -> "Future[Result | None]":
        """The curves of the automatic operator's run on the same kick, once this one has ended."""
        assert self.result is not None
        self._ideal = self._ideal or self._comparer.submit(_ideal_curves, self.result)
        return self._ideal

    def _kept(self, mark: Mark) -> Mark:
        """A full disk must not keep the score from the screen."""
        mark = replace(mark, notes=self.entry.notes, ticked=self.entry.ticked)
        try:
            return keep(mark)
        except InputError as error:
            self.problem = str(error)
            return mark

    def _mark(self, session: Session) -> None:
        result = self.result = session.sim.result(failure=session.failure or None)
        session.frozen = tr("The exercise is over.")
        session.timeline.seal()

        def mark() -> Mark:
            """The score that was given on the day stands, also after a restart."""
            graded = mark_of(result, result.grade, self.recording)
            return self._kept(kept_mark(self.recording) or graded)

        self.mark = self._worker.submit(mark)

    def _set_up(self) -> Iterator[float]:
        entry, resumed = self.entry, bool(self.entry.recording)
        given = load(given_path(self._folder, entry), within=self._folder)
        given._name = entry.exercise
        recorded = load(self.recording, within=self._folder) if resumed else None
        sitting = recorded and recorded.sitting
        terms = Terms(Mode((sitting and sitting.mode) or entry.mode), entry.units, in_class=True)
        session = Session(given, terms, keeper=Keeper(self._recording_place))
        session.register.crew = tuple(
            CrewMember(name=name, role=str(role)) for name, role in self.crew.items()
        )
        if sitting:
            session.register.resume(sitting)
        if recorded:
            yield from _catch_up(session, recorded)
        session.clock.paused = True
        if entry.ended:
            session.refresh()
            self._mark(session)
        else:
            self._begin(session, resumed)
        people = {**self.crew, INSTRUCTOR: Role.instructor}
        self.posts = {name: Post(session, role, name) for name, role in people.items()}
        self.session = session

    def _recording_place(self) -> Path:
        if self.entry.recording:
            return self.recording
        names = "-".join(map(_for_a_file, (" ".join(self.crew), self.entry.exercise)))
        return self._folder / RECORDINGS / f"{names}-{datetime.now():%Y%m%d-%H%M%S}.toml"

    def _begin(self, session: Session, resumed: bool) -> None:
        session.begin(resumed)
        if session.keeper.path is None:
            raise InputError(session.keeper.warning)
        self.entry.recording = session.keeper.path.name
        self._changed()
        if resumed:
            session.notify(tr("The well is as it was. Press Space to go on."))
        else:
            session.notify(tr("Press Space to start the clock."))


def _ideal_curves(result: Result) -> Result | None:
    """Its profiles and its log would take several times the memory of its curves."""
    ideal = ideal_run(result)
    return ideal and replace(ideal, _states=ideal._states[-1:], log=())


def _catch_up(session: Session, recorded: Scenario) -> Iterator[float]:
    """Run a new session through its own recording. Gives the share that is done, as it goes."""
    method, timeline = recorded.grading.procedure, session.timeline
    if method and method.name != session.method.name:
        session.choose_method(method.name)
    commands = deque(recorded.events[len(session.sim.scenario.events) :])
    steps = deque(timeline.position_at(command.at or 0.0) for command in commands)
    end = max(timeline.position_at(recorded.run.duration), *list(steps)[-1:], 1)
    while commands or timeline.position < end:
        step = min(timeline.position + timeline.position_at(_CATCH_UP_STRIDE), end)
        step = min(step, steps[0]) if steps else step
        due = []
        while steps and steps[0] <= step:
            steps.popleft()
            due.append(commands.popleft())
        session.catch_up(step, due)
        if timeline.position < step:
            raise SolverError(session.failure or "the recording cannot be repeated")
        yield step / end
