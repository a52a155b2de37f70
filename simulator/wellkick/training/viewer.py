"""Makes a post's view of its session. Secrecy is decided here, and nowhere in the drawing."""

import math
from collections.abc import Callable, Hashable
from typing import Any, TypeVar

from wellkick.control.killsheet import DEFAULT_MARGIN
from wellkick.control.message import Worded
from wellkick.language import tr
from wellkick.scenario.controls import CIRCUMSTANCES
from wellkick.scenario.sitting import INSTRUCTOR
from wellkick.training.alarms import ALARMS
from wellkick.training.briefing import briefing_for
from wellkick.training.exercise import has_formation
from wellkick.training.figures import Figures, typeset
from wellkick.training.messages import refusal
from wellkick.training.orders import choke, hoist, instructor, pumps, records
from wellkick.training.plain_types import Columns
from wellkick.training.post import Post
from wellkick.training.terms import Role
from wellkick.training.view import (
    Asked,
    Briefing,
    DrillersRecords,
    Given,
    Inside,
    Instructing,
    Lamps,
    Levers,
    Prompt,
    Remark,
    Replay,
    SheetView,
    Status,
    View,
)

Section = TypeVar("Section")

GIVEN = (
    "original_mud",
    "measured_depth",
    "vertical_depth",
    "weak_depth",
    "weak_strength",
    "max_mud",
    "pump_output",
    "slow_stroke_rate",
    "slow_pressure",
    "choke_line_friction",
    "string_volume",
    "annulus_volume",
    "choke_line_volume",
)
"""The lines of a kill sheet that a rig has on its wall before any kick."""

_TRUTHS = (
    "formation_pressure",
    "overbalance",
    "fracture_margin",
    "gas_volume",
    "gas_top",
    "dissolved_gas",
    "water_volume",
)
_REMARKS = 6
_STANDS = 12
_VIEWS_A_PROFILE = 5  # while time runs: a profile costs more than all the rest of a view
_SPEECH_SHOWN = 60.0  # s at real time


class Viewer:
    """A section that has not changed is the same object as in the last view."""

    def __init__(self, post: Post) -> None:
        self._post, self._session = post, post.session
        self._kept: dict[str, tuple[Hashable, Any]] = {}
        self._views, self._last_time, self._profile_time = 0, -math.inf, -math.inf

    def view(self) -> View:
        post, session = self._post, self._session
        revealing, geometry = post.revealing, session.sim.present.geometry
        listed = (session.messages.revision, session.system, revealing, post.instructing)
        return View(
            briefing=self._keep("briefing", (revealing, session.system), self._briefing),
            status=self._status(),
            gauges=session.gauges | {"flow_in": session.flow_in},
            settings={k: v for k, v in session.settings.items() if k not in CIRCUMSTANCES},
            depths=(geometry.bit_depth, geometry.hole_depth),
            levers=self._levers(),
            lamps=Lamps(
                frozenset(map(ALARMS.index, session.alarms.lit)),
                frozenset(map(ALARMS.index, session.alarms.unanswered)),
            ),
            maasp=session.maasp if revealing else session.paperwork.entries.get("maasp"),
            remarks=self._keep("remarks", listed, self._remarks),
            operator_says=self._keep("says", (listed, session.automatic), self._operator_says),
            prompt=self._prompt(),
            sheet=self._sheet(),
            records=self._keep("records", (session.jumps, len(session.sim.log)), self._records),
            trace=session.timeline.trace.shown(revealing),
            inside=self._inside() if revealing else None,
            profile=self._profile() if revealing else None,
            instructing=self._instructing() if post.instructing else None,
            replay=self._replay(),
        )

    def _keep(self, name: str, key: Hashable, make: Callable[[], Section]) -> Section:
        if name not in self._kept or self._kept[name][0] != key:
            self._kept[name] = (key, make())
        return self._kept[name][1]

    def _briefing(self) -> Briefing:
        return briefing_for(self._session, self._post.revealing)

    def _status(self) -> Status:
        post, session = self._post, self._session
        failure = session.failure
        if failure and not post.revealing:  # the solver's own words tell of the well's inside
            failure = tr("The solver could not go on. Ask the instructor to rewind, or finish.")
        recorder, recording = session.keeper.recorder, ""
        if recorder and session.terms.in_class:
            recording = tr("Recording on the instructor's machine")
        elif recorder:
            recording = recorder.warning or tr("Recording to {path}", path=recorder.path)
        return Status(
            mode=session.mode,
            role=post.role,
            duties=post.duties,
            in_class=session.terms.in_class,
            system=session.system,
            method=session.method.name,
            paused=session.clock.paused or bool(session.frozen),
            speed=session.clock.speed,
            revealing=post.revealing,
            automatic=session.automatic,
            coaching=session.coaching,
            managing=session.managing,
            locked=post.lock is not None and post.lock.locked,
            failure=failure,
            banner=session.frozen or self._instructor_says() or self._refusal(),
            recording=recording,
            recording_whole=recorder is None or recorder.up_to_date,
        )

    def _instructor_says(self) -> str:
        session = self._session
        since = session.sim.time - _SPEECH_SHOWN * session.clock.speed
        for message in reversed(session.messages.all):
            if message.time < since:
                break
            if message.by == INSTRUCTOR and message.tone == "speech":
                return message.text
        return ""

    def _refusal(self) -> str:
        refused = refusal(self._session.sim.log, self._session.sim.time)
        return refused and Figures(self._session.system).reworded(refused)

    def _levers(self) -> Levers:
        post, session = self._post, self._session
        holding, trip = session.sim.holding, session.sim.tripping
        return Levers(
            pump=post.pump,
            strokes_a_minute={name: pumps.strokes_a_minute(session, name) for name in pumps.PUMPS},
            choke=choke.choke_asked(session),
            holding=holding and holding.signal,
            hoist_speed=hoist.hoist_speed(post),
            heading=hoist.heading(session),
            trip_to=trip.to if trip else None,
        )

    def _remarks(self) -> tuple[Remark, ...]:
        post, figures = self._post, Figures(self._session.system)
        latest = self._session.messages.latest(_REMARKS, post.revealing, post.instructing)
        return tuple(Remark(m.time, figures.reworded(m.text), m.tone) for m in latest)

    def _operator_says(self) -> str:
        session = self._session
        if not session.automatic:
            return ""
        messages = reversed(session.messages.all)
        said = (m.text for m in messages if m.source == "operator" and not m.secret)
        return Figures(session.system).reworded(next(said, tr("Watching the gauges.")))

    def _prompt(self) -> Prompt | None:
        session, advice = self._session, self._session.advice
        if advice is None or not (session.coaching or self._post.role is Role.instructor):
            return None
        moves = advice.text.ids if isinstance(advice.text, Worded) else ()
        return Prompt(
            advice.step,
            typeset(advice.text),
            moves,
            advice.controls,
            advice.urgent,
            advice.finished,
        )

    def _sheet(self) -> SheetView:
        session, work, coach = self._session, self._session.paperwork, self._session.coach
        revealing, start = self._post.revealing, coach.kill_mud_start
        read = (coach.sheet_time, coach.sheet and coach.sheet.readings, start)
        key = (session.revision, work.revision, revealing, session.automatic, read)

        def make() -> SheetView:
            right = session.sheet if revealing else None
            by_method = session.sim.scenario.grading.procedure or session.automatic
            margin = DEFAULT_MARGIN if session.method.margin is None else session.method.margin
            return SheetView(
                given=self._given(),
                asked={key: self._asked(key) for key in work.asked(session.system)},
                read_at=coach.sheet_time,
                kill_mud_start=start,
                own_schedule=work.own_schedule(),
                schedule=right.schedule if right else (),
                margin=margin if right and by_method else 0.0,
            )

        return self._keep("sheet", key, make)

    def _given(self) -> dict[str, Given]:
        """Once the well has kicked it is too late to take a figure, so the last crew's is used."""
        session, work, given = self._session, self._session.paperwork, {}
        for line in filter(None, map(work.planned(session.system).line, GIVEN)):
            if work.knows(line.key) or session.coach.sheet:
                figure = Given(line.label, line.dimension, line.value, typeset(line.text))
            else:
                figure = Given(line.label, line.dimension, None, tr("not taken"))
            given[line.key] = figure
        return given

    def _asked(self, key: str) -> Asked:
        session, work = self._session, self._session.paperwork
        right, check = session.sheet, work.checks.get(key)
        line = (right and right.line(key)) or work.planned(session.system).line(key)
        assert line is not None
        if not self._post.revealing:
            return Asked(line.label, line.dimension, work.entries.get(key))
        return Asked(
            line.label,
            line.dimension,
            work.entries.get(key),
            formula=line.formula,
            answer=line.explanation if right else "",
            correct=check and check.correct,
            working=check.working if check else "",
        )

    def _records(self) -> DrillersRecords:
        scenario, sheet = self._session.sim.scenario, self._session.trip_sheet
        return DrillersRecords(
            slow_rates=tuple(
                (scenario.flow(row.rate) / scenario.rig.pump_output, row.pressure, friction)
                for row in records.written_down(self._session)
                for friction in [row.choke_line_friction]
            ),
            trip_sheet=sheet._replace(lines=sheet.lines[-_STANDS:]),
        )

    def _inside(self) -> Inside:
        session, advice, target = self._session, self._session.advice, None
        scenario = session.sim.scenario
        by_a_person = scenario.grading.procedure and not (session.automatic or session.managing)
        held = advice and advice.target_signal and advice.target_pressure is not None
        if advice and held and by_a_person and has_formation(scenario):
            target = (str(advice.target_signal), advice.target_pressure or 0.0)
        return Inside({name: session.sim.read(name) for name in _TRUTHS}, target)

    def _profile(self) -> Columns:
        session = self._session
        running, self._last_time = session.sim.time != self._last_time, session.sim.time
        self._views += 1
        if not running or self._views % _VIEWS_A_PROFILE == 0:
            self._profile_time = session.sim.time
        return self._keep("profile", (self._profile_time, session.jumps), session.sim.profile)

    def _instructing(self) -> Instructing:
        session, sim = self._session, self._session.sim
        can_kick = has_formation(sim.scenario)
        return Instructing(
            faults=sim.faults,
            failing_gauge=self._post.failing_gauge,
            pore=instructor.pore_pressure(session) if can_kick else None,
            overbalance=sim.read("overbalance") if can_kick else None,
            gas_injection=float(session.settings["gas_injection"]),
            heave=float(session.settings["heave"]),
            bookmarks=tuple(moment.state.time for moment in session.bookmarks),
        )

    def _replay(self) -> Replay | None:
        scout, target = self._session.scout, self._session.seek_target
        if scout is None:
            return None
        seeking = None if target is None else target * self._session.sim.step
        return Replay(scout.end, seeking, scout.lookout.deeds, scout.lookout.signs)
