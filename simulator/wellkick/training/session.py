"""One sitting at the console: a simulation with its clock, coach, alarms and recording."""

import math
from collections.abc import Iterable, Iterator
from contextlib import contextmanager

from wellkick import limits
from wellkick.control.handed_in import last_sheet, mark_sheet
from wellkick.control.killsheet import EntryCheck, KillSheet
from wellkick.control.message import Worded
from wellkick.control.operator import Advice, Coach
from wellkick.control.trip_sheet import TripSheet, trip_sheet
from wellkick.errors import InputError, SolverError
from wellkick.language import tr
from wellkick.scenario import Event, Scenario
from wellkick.scenario.sitting import INSTRUCTOR, storable
from wellkick.simulation import Simulation
from wellkick.training import exercise
from wellkick.training.alarms import Annunciator, Watch
from wellkick.training.attention import Attention
from wellkick.training.clock import Clock
from wellkick.training.keeping import Keeper
from wellkick.training.messages import Messages, Notice, Tone
from wellkick.training.paperwork import Paperwork
from wellkick.training.register import Register
from wellkick.training.scout import Scout
from wellkick.training.terms import Mode, Terms
from wellkick.training.timeline import Moment, Timeline
from wellkick.training.trace import flow_in

FRAME_BUDGET = 0.1  # s of physics in a frame; a slow machine falls behind its speed instead
SEEK_BUDGET = 0.04  # s of physics in a frame while a replay runs to a chosen moment
MOST_BOOKMARKS = 4
MOST_COMMANDS = limits.EVENTS // 2  # so that the recording loads, with a name on each of them
_HELP = {"hold": "automatic_choke", "procedure": "automatic_operator"}


class Session:
    """An exercise or, while it has a `scout`, a replay.

    It knows nothing of who may do or see what: a `Post` gives it orders, and a `Viewer` shows it.
    `frozen` is why a class's host has stopped its clock, if it has.
    """

    def __init__(
        self, scenario: Scenario, terms: Terms, replay: bool = False, keeper: Keeper | None = None
    ) -> None:
        self.original, self.terms, self.began_as_replay = scenario, terms, replay
        self.mode, self.system = terms.mode, terms.units or scenario.units
        self.method = exercise.model_answer(scenario)
        ready = (
            exercise.as_replay(scenario) if replay else exercise.as_exercise(scenario, self.mode)
        )
        self.sim = Simulation(ready)
        self.timeline = Timeline(self.sim, replay)
        self.clock = Clock(self.sim.step, terms.speed)
        self.paperwork = Paperwork(ready)
        self.messages = Messages()
        self.coach = self._new_coach()
        self.advice: Advice | None = None
        self.scout = Scout(ready) if replay else None
        self._time_limit = exercise.time_limit(ready)
        self.seek_target: int | None = None
        self.keeper = keeper or Keeper()
        self.register = Register(scenario, terms)
        self.frozen = ""
        self._by = storable(terms.trainee) or None
        self._method_chosen = False
        self._attention = Attention(scenario.grading.schedule_tolerance)
        self.bookmarks: list[Moment] = []
        self.jumps = 0  # back or forth in time
        self.revision = 0  # counts what changes the picture without time passing
        self.failure = ""
        self._read_instruments()
        self.alarms = Annunciator(self._watch())
        self.first_sheet, self.first_gauges = self.paperwork.planned(self.system), self.gauges
        self._follow()

    @property
    def replaying(self) -> bool:
        return self.scout is not None

    @property
    def replay_end(self) -> float | None:
        return self.scout.end if self.scout else None

    @property
    def revealing(self) -> bool:
        """Whether the panel may show more than a rig would."""
        return self.replaying or self.mode is not Mode.assessment

    @property
    def automatic(self) -> bool:
        return self.sim.operator is not None or self.mode is Mode.demonstration

    @property
    def managing(self) -> bool:
        """Whether the pressure is being managed under the rotating head, with no kick to coach."""
        said = self.advice.text if self.advice else ""
        if isinstance(said, Worded) and any(one.startswith("back_pressure.") for one in said.ids):
            return False
        lined_up = self.settings["rotating_head"] == "closed" and self.settings["bop"] == "open"
        return lined_up and exercise.is_managed(self.original)

    @property
    def coaching(self) -> bool:
        return self.revealing and not (self.automatic or self.replaying or self.managing)

    @property
    def sheet(self) -> KillSheet | None:
        """The kill sheet in today's units, once the shut-in pressures have been read."""
        read = self.coach.sheet
        return read and self.paperwork.worked(read.readings, self.system)

    @property
    def trip_sheet(self) -> TripSheet:
        return trip_sheet(self.sim.log)

    @property
    def maasp(self) -> float | None:
        """The limit that applies now."""
        return self.paperwork.maasp(self.coach, self.gauges, self.system)

    def checked_entries(self) -> list[EntryCheck]:
        """What the trainee has written so far against the right sheet, if there is one yet."""
        self.paperwork.units = self.system
        checks = mark_sheet(self.sim.present, self.paperwork.written_up(self.coach.sheet))
        return [check for check in checks if check.key in self.paperwork.entries]

    def begin(self, resume: bool = False) -> None:
        """Start the recording, or go on with one that has been caught up with."""
        if not self.replaying:
            self.keeper.begin(resume)
            self.refresh()

    def notify(self, text: str, tone: Tone = "plain") -> None:
        self.messages.add(Notice(self.sim.time, text, tone))

    def note_instructor(self) -> None:
        """An assessment's debrief, report and recording all tell of the instructor's panel."""
        if not self.revealing:
            self.register.help_used.add("instructor")
            self.command(say=tr("The instructor's panel is open."))

    @contextmanager
    def signed(self, name: str) -> Iterator[None]:
        """The record has the commands of this block as given by `name`."""
        usual, self._by = self._by, storable(name) or None
        try:
            yield
        finally:
            self._by = usual

    def tick(self, elapsed: float, budget: float | None = None) -> None:
        """Let `elapsed` seconds on the wall go by, spending at most `budget` of them on physics."""
        if self.frozen:
            return
        if self.scout:
            self.scout.lead(self.timeline)
        if self.seek_target is not None:
            self._jump_toward(self.seek_target)
        before = self.timeline.position
        last = self.timeline.position_at(self.replay_end or self._time_limit)
        seeking = self.seek_target is not None
        target = self.seek_target
        if target is None:
            target = before + self.clock.steps_due(elapsed)
        if not (self.failure or self.sim.stopped):
            self._run_to(min(target, last), budget or (SEEK_BUDGET if seeking else FRAME_BUDGET))
        ended = self.timeline.position >= last or self.sim.stopped or bool(self.failure)
        if ended or self.timeline.position >= target:
            self.seek_target = None
        if seeking or self.timeline.position != before:
            self._follow()
        if ended and not self.clock.paused:
            self.clock.paused = True
            self.notify(self.failure or tr("The run has reached its end."))

    def command(self, **action: object) -> None:
        """Give the simulation any action of an event. What it refuses becomes a message."""
        if self.replaying:
            self.notify(tr("This is a replay. Take over (G) to work the panel from this moment."))
            return
        if len(self.sim.commands) >= MOST_COMMANDS:
            self.notify(tr("The recording is full. Finish the exercise here."), "warning")
            return
        try:
            self.sim.act(**action, by=self._by)
        except InputError as error:
            unseen = self._by == INSTRUCTOR  # or a crew would learn which fault was tried
            self.messages.add(Notice(self.sim.time, str(error), "warning", unseen, by=self._by))
        else:
            self.register.help_used.update(_HELP[key] for key in action if key in _HELP)
        self.refresh()

    def operate(self, **action: object) -> None:
        """A person's command, which first takes the panel back from the automatic operator."""
        if self.automatic and not self.replaying:
            self.take_over()
        self.command(**action)

    def refresh(self) -> None:
        self.revision += 1
        self._follow()

    def take_over(self) -> None:
        """Go on by hand from this moment of a replay, a demonstration or a hand-over."""
        if self.sim.stopped:  # a step back, or the new recording would stop here too
            self.timeline.rewind(max(self.timeline.position - 1, 0))
        was_replay, self.scout, self.seek_target = self.replaying, None, None
        if self.mode is Mode.demonstration:
            self.mode = Mode.practice
        self._drop_script(trips=was_replay)
        if was_replay:
            self.register.help_used.add("take_over")
            self.keeper.begin()
        if self.sim.operator is not None:
            self.command(procedure="none")
        self.clock.speed = 1
        self.notify(tr("You have the panel."))
        self.refresh()

    def choose_method(self, name: str) -> None:
        self.method = self.method.model_copy(update={"name": name})
        self._method_chosen = True
        self.coach = self._new_coach()
        self.refresh()

    def choose_mode(self, mode: Mode) -> None:
        if self.mode is Mode.demonstration:
            self.take_over()
        self.mode = mode
        self.refresh()

    def go_to(self, seconds: float) -> None:
        """Any moment of a replay, or an earlier one of an exercise."""
        target = self.timeline.position_at(min(seconds, self.replay_end or self.sim.time))
        if self.replaying:
            self.seek_target = target
        elif target < self.timeline.position:
            self._keep_attempt(target)
            self.timeline.rewind(target)
            self._after_rewind(sum(mark.position <= target for mark in self.bookmarks))

    def skip(self, seconds: float) -> None:
        heading_for = self.timeline.position if self.seek_target is None else self.seek_target
        self.go_to(heading_for * self.sim.step + seconds)

    def bookmark(self) -> None:
        if not self.replaying:
            self.bookmarks = [*self.bookmarks, self.timeline.now()][-MOST_BOOKMARKS:]

    def return_to(self, bookmark: Moment) -> None:
        self._keep_attempt(bookmark.position)
        self.timeline.return_to(bookmark)
        self._after_rewind(1 + [mark is bookmark for mark in self.bookmarks].index(True))

    def catch_up(self, position: int, commands: Iterable[Event]) -> None:
        """Run on to a step of this session's own recording, and repeat what was done there."""
        self._run_to(position, math.inf)
        for command in commands:
            self.sim.apply(command)
            if command.sheet:
                self.paperwork.follow(command.sheet)
        self.revision += 1
        self._read_instruments()
        self.messages.follow(self.sim.log)
        self.alarms.update(self._watch())
        self.advice = self.coach.advise(self.sim, self.system)

    def recorded(self) -> Scenario:
        """The run so far as a scenario, as its recording holds it."""
        if self.replaying:
            return self.original
        scenario = self.sim.scenario
        run = scenario.run.model_copy(update={"duration": max(self.sim.time, self.sim.step)})
        events = (*scenario.events, *self.sim.commands)
        return scenario.model_copy(update={"events": events, "run": run})

    def _save(self) -> None:
        if news := self.keeper.save(self.sim):
            self.notify(news, "warning")

    def _new_coach(self) -> Coach:
        return Coach(self.sim.scenario, self.paperwork.prerecorded, method=self.method.name)

    def _drop_script(self, trips: bool = False) -> None:
        self.sim.withdraw(exercise.is_crews_work_or_trip if trips else exercise.is_crews_work)
        self.timeline.pin()

    def _jump_toward(self, target: int) -> None:
        before = self.timeline.position
        self.timeline.jump_toward(target)
        if self.timeline.position != before:
            self._after_jump()

    def _keep_attempt(self, cut_from: int) -> None:
        commands = [command for command in self.sim.commands if not command.sheet]
        if commands and self.timeline.position_at(commands[-1].at or 0) >= cut_from:
            self.keeper.keep_attempt()

    def _after_rewind(self, bookmarks_kept: int) -> None:
        lost = len(self.bookmarks) - bookmarks_kept
        self.bookmarks = self.bookmarks[:bookmarks_kept]
        if self.mode is not Mode.demonstration:
            self._drop_script()
        self.register.rewinds += 1
        self.clock.paused = True
        self._after_jump()
        if "instructor" in self.register.help_used:
            self.note_instructor()  # the rewind may have cut the first note
        if lost:
            self.notify(
                tr(
                    "Rewound, and paused. Later snapshots dropped: {lost}. Space goes on.",
                    lost=lost,
                )
            )
        else:
            self.notify(tr("Rewound, and paused. Space goes on from here."))

    def _after_jump(self) -> None:
        self.failure = ""
        self.jumps += 1
        self.messages.go_back(self.sim.time)
        self._read_instruments()
        self.alarms = Annunciator(self._watch(), self.sim.history())
        self.refresh()

    def _run_to(self, target: int, budget: float) -> None:
        start = self.timeline.position
        try:
            self.timeline.run_to(target, budget)
        except SolverError as error:
            self.keeper.keep_attempt()
            self.timeline.rewind(start)  # the failed step's numbers are not fit to be drawn
            self._after_jump()
            self.failure = tr(
                "The solver could not go on: {error} Rewind, or finish here.", error=error
            )

    def _read_instruments(self) -> None:
        self.gauges, self.settings = self.sim.gauges(), self.sim.settings()
        self.flow_in = flow_in(self.gauges, self.sim.scenario.rig.pump_output)
        self.paperwork.follow_records(self.sim.present, self.sim.recorded)
        self.paperwork.follow_bit(self.sim.present, moving=self.gauges["pipe_speed"] != 0.0)

    def _watch(self) -> Watch:
        return Watch(self.gauges, self.flow_in, self.maasp, self.original, self.settings)

    def _follow(self) -> None:
        """Bring everything that watches the simulation up to its present moment."""
        self._read_instruments()
        self.messages.follow(self.sim.log)
        self._sound_alarms()
        if self.seek_target is None:
            self._ask_coach()
        if not self.replaying:
            self._file_terms()
        self._file_sheet()
        self._save()

    def _file_terms(self) -> None:
        """Tell the grader and the recording of the sitting and the method, also after a rewind."""
        scenario, help_used = self.sim.scenario, self.register.help_used
        if self.coaching:
            help_used.add("coach")
        if self.automatic:
            help_used.add("automatic_operator")
        if self._method_chosen and scenario.grading.procedure != self.method:
            scenario = exercise.with_method(scenario, self.method)
        if scenario.sitting is not (sitting := self.register.sitting(self.mode)):
            scenario = scenario.model_copy(update={"sitting": sitting})
        self.sim.scenario = scenario

    def _file_sheet(self) -> None:
        """The trainee's sheet goes into the log, where every marking of the run finds it.

        An assessment's goes in even if it is untouched, or that would score best of all.
        """
        filed = last_sheet(self.sim.log)
        if self.replaying:
            self.paperwork.follow(filed)
        elif filed or self.paperwork.entries or (self.coach.sheet and not self.revealing):
            sheet = self.paperwork.written_up(self.coach.sheet)
            if sheet != filed:
                self.sim.apply(Event(sheet=sheet, by=self._by))

    def _sound_alarms(self) -> None:
        for alarm in self.alarms.update(self._watch()):
            self.notify(tr("Alarm. {meaning}.", meaning=alarm.meaning), "warning")
            self._slow_down(tr("Back to real time, so that you can answer the alarm."))

    def _ask_coach(self) -> None:
        self.advice = self.coach.advise(self.sim, self.system)
        if notice := self._attention.called_for(self.advice, self.gauges, self.coaching):
            self._slow_down(notice)

    def _slow_down(self, notice: str) -> None:
        """In an exercise worked by hand, unless a speed was asked for on the command line."""
        by_hand = self.original.difficulty and not (self.automatic or self.replaying)
        if by_hand and self.terms.speed == 1 < self.clock.speed:
            self.clock.speed = 1
            self.notify(notice)
