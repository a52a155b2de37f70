"""A view survives the wire whole, and a trainee's view of an assessment has nothing hidden."""

import base64
import json
import math
import re
from dataclasses import fields

import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st
from pydantic import ValidationError

from support.classes import open_class, run, settle
from support.console import small_well
from support.wells import PSI
from wellkick.language import local
from wellkick.scenario import load, shipped
from wellkick.scenario.controls import CIRCUMSTANCES
from wellkick.scenario.signals import SIGNALS
from wellkick.training import orders  # noqa: F401
from wellkick.training.briefing import well_plan
from wellkick.training.post import ORDERS, Post
from wellkick.training.session import Session
from wellkick.training.terms import Duty, Mode, Role, Terms
from wellkick.training.viewer import Viewer
from wellkick.training.wire import ViewReader, ViewWriter
from wellkick_ui.web.feed import Feed

QUIET = {"start.state": "static", "start.kick": None, "formation.pressure": "3000 psi"}
TRUTHS = (
    "bottomhole_pressure",
    "shoe_pressure",
    "formation_pressure",
    "overbalance",
    "fracture_margin",
    "gas_volume",
    "gas_top",
)


def across(writer, reader, view):
    return reader.view(json.loads(json.dumps(writer.changes(view))))


@pytest.mark.parametrize("mode", [Mode.practice, Mode.assessment])
def test_a_reader_has_the_writers_view_through_orders_rewinds_and_changes_of_mode(mode):
    session = Session(small_well(), Terms(mode, speed=20))
    trainee, instructor = Post(session), Post(session, Role.instructor)
    viewer, writer, reader = Viewer(trainee), ViewWriter("en"), ViewReader()
    other = Mode.practice if mode is Mode.assessment else Mode.assessment
    deeds = [
        (trainee, "move_pump", 1),
        (trainee, "write_entry", "icp", 500 * PSI),
        (trainee, "check_sheet"),
        (instructor, "skip", -12),
        (instructor, "toggle_pause"),
        (trainee, "next_units"),
        (instructor, "choose_mode", other),
        (instructor, "tell", "Mind the pits"),
    ]
    for post, *order in deeds:
        post.give(*order)
        for _ in range(3):
            session.tick(0.25, math.inf)
            sent = viewer.view()
            got = across(writer, reader, sent)
            for name in {field.name for field in fields(sent)} - {"trace", "profile"}:
                assert getattr(got, name) == getattr(sent, name), name
            np.testing.assert_allclose(got.trace.rows, sent.trace.rows, rtol=1e-6, atol=1e-30)
            assert (got.profile is None) == (sent.profile is None)
            if sent.profile:
                np.testing.assert_allclose(got.profile["pressure"], sent.profile["pressure"], 1e-6)
    viewer.view()
    writer.changes(viewer.view())
    assert writer.changes(viewer.view()) == {}


def test_words_arrive_in_the_readers_language():
    view = Viewer(Post(Session(load("first_kick"), Terms()))).view()
    got = across(ViewWriter("es"), ViewReader(), view)
    assert got.prompt.text == local(view.prompt.text, "es") != view.prompt.text
    assert got.briefing.text == local(view.briefing.text, "es") != view.briefing.text


@pytest.mark.parametrize("name", shipped())
def test_the_plan_that_a_crew_is_given_is_the_same_well(name):
    scenario = load(name)
    plan, rocky = (well_plan(scenario, with_rock) for with_rock in (False, True))
    assert (plan.formation, plan.events, plan.seed, plan.start.kick) == (None, (), 0, 0)
    assert plan.geometry.annulus == scenario.geometry.annulus
    assert plan.geometry.hole_depth == scenario.geometry.hole_depth
    assert rocky.formation == scenario.formation


def bytes_sent(folder, scenario, mode, meddle=lambda seat: None):
    """All that a console is sent in two minutes, and in its debrief."""
    room = open_class(folder, "trainee-1")
    (seat,) = room.seats.values()
    room.give([seat], scenario, mode)
    settle(room)
    feed, sent, truths = Feed(room, "trainee-1", "en"), [], []
    for second in range(0, 120, 10):
        sent.append(feed.news())
        truths.append(seat.attempt.session.sim.signals())
        if second == 30:
            meddle(seat)
            sent.append(feed.news())
        run(room, 10)
    room.end(seat, debrief=True)
    for _ in range(3):
        room.worker.submit(int).result()
        room.comparer.submit(int).result()
        sent.append(feed.news())
    key = seat.attempt.entry.key
    room.close()
    return [text and text.replace(key, "") for text in sent], truths, seat.attempt.session


def test_two_assessments_that_differ_only_in_what_is_hidden_send_the_same_bytes(tmp_path):
    """With no noise a still well's gauges are the same, so any difference would be a leak."""

    def meddle(seat):
        seat.instruct("toggle_fault", "nozzle_plugged")
        seat.instruct("move_formation", -1)
        seat.instruct("bookmark")

    plain = small_well(QUIET, {"rig.gauge_noise": "0 psi"})
    hidden = {
        "formation.pressure": "2900 psi",
        "formation.productivity": "3 bbl/d/psi",
        "grading.schedule_tolerance": "71 psi",
        "events": [{"at": "50 s", "fault": "choke_plugged"}, {"at": "1 h", "fault": "bop_leak"}],
    }
    other = small_well(QUIET, {"rig.gauge_noise": "0 psi"}, hidden)
    sent = {
        mode: [
            bytes_sent(tmp_path / f"{mode}-{number}", scenario, mode, *more)[0]
            for number, (scenario, *more) in enumerate([(plain,), (other, meddle)])
        ]
        for mode in (Mode.assessment, Mode.practice)
    }
    assert sent[Mode.assessment][0] == sent[Mode.assessment][1]
    assert sent[Mode.practice][0] != sent[Mode.practice][1]


def numbers_in(texts):
    """Written as digits, or packed."""
    text = " ".join(filter(None, texts))
    packed = re.findall(r'"([A-Za-z0-9+/]{30,}=*)"', text)
    digits = re.sub(r'"[A-Za-z0-9+/]{30,}=*"', "", text)
    found = [np.frombuffer(base64.b64decode(one), "<f4") for one in packed]
    written = re.findall(r"-?\d+\.?\d*(?:e-?\d+)?", digits)
    return np.concatenate([*found, np.array(written, float)])


@pytest.mark.parametrize(("mode", "leaks"), [(Mode.assessment, False), (Mode.practice, True)])
def test_no_truth_and_no_answer_is_in_the_bytes_of_an_assessment(tmp_path, mode, leaks):
    """Practice shows that the search finds them where they are."""
    fault = lambda seat: seat.instruct("toggle_fault", "choke_washout")  # noqa: E731
    sent, truths, session = bytes_sent(tmp_path, small_well(), mode, fault)
    numbers, text = numbers_in(sent), " ".join(filter(None, sent))
    sheet = session.sheet
    secrets = {name: [moment[name] for moment in truths[1:]] for name in TRUTHS}
    secrets |= {"maasp": [sheet.maasp], "icp": [sheet.icp], "fcp": [sheet.fcp]}
    for name, values in secrets.items():
        assert any(np.isclose(numbers, v, 1e-6, 0).any() for v in values) == leaks, name
    assert (sheet.line("kill_mud").text in text) == leaks
    hidden = [name for name, signal in SIGNALS.items() if not signal.gauge]
    assert any(f'"{name}"' in text for name in hidden) == leaks
    assert '"debriefed"' in text and ('"charts":null' in text) != leaks
    assert "washout" not in text.split('"debriefed"')[0]


def test_each_role_has_its_own_controls_and_is_told_whose_the_others_are():
    session = Session(small_well(), Terms(in_class=True))
    driller = Post(session, Role.driller, "trainee-1")
    supervisor = Post(session, Role.supervisor, "trainee-2")
    for post in (driller, supervisor):
        for order in (("move_pump", 1), ("move_choke", 1), ("start_kick",), ("open_instructor",)):
            post.give(*order)
    assert [(*event.set, event.by) for event in session.sim.commands] == [
        ("pump", "trainee-1"),
        ("choke", "trainee-2"),
    ]
    said = {message.text for message in session.messages.all}
    assert {"That is the driller's job.", "That is the supervisor's job."} <= said
    assert not (driller.instructing or supervisor.instructing)


ARGUMENTS = st.one_of(
    st.sampled_from([-1, 1, 0, True, None, "", "on", "open", "closed", "a", "icp", "pump"]),
    st.sampled_from([*CIRCUMSTANCES, "pit_alarm", "rams", "strokes_to_bit", "top_drive"]),
    st.floats(),
    st.text(max_size=3),
)


@settings(max_examples=25, deadline=None, derandomize=True)
@given(
    st.lists(
        st.tuples(st.sampled_from(sorted(ORDERS)), st.lists(ARGUMENTS, max_size=2)),
        min_size=60,
        max_size=60,
    )
)
def test_whatever_a_trainee_sends_in_an_assessment_it_does_nothing_of_the_instructors(given_orders):
    session = Session(small_well(), Terms(Mode.assessment, in_class=True))
    post = Post(session, Role.crew, "trainee-1")
    viewer = Viewer(post)
    for name, arguments in given_orders:
        try:
            post.give(name, *arguments)
        except ValidationError:
            assert ORDERS[name].duty not in (Duty.help, Duty.instruct)
        session.tick(0.05, math.inf)
    commands = session.sim.commands
    assert not any(e.fault or e.hold or e.procedure or e.say for e in commands)
    assert not any(name in CIRCUMSTANCES for event in commands for name in event.set)
    assert (session.mode, session.register.rewinds, session.clock.paused) == (
        "assessment",
        0,
        False,
    )
    assert viewer.view().inside is None
