"""A class's seats, crews and marks, and what is left of it in its folder."""

import shutil

import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from support.classes import TICKET, open_class, run, settle
from support.console import assert_repeats, small_well
from support.wells import PSI
from wellkick.errors import InputError
from wellkick.scenario import load
from wellkick.training.attempt import _for_a_file
from wellkick.training.classroom import Classroom
from wellkick.training.door import Door, tidy_name
from wellkick.training.marks import kept_mark, kept_marks
from wellkick.training.roster import roster_path
from wellkick.training.terms import Mode


@pytest.fixture
def room(tmp_path):
    room = open_class(tmp_path / "class", "trainee-1", "trainee-2")
    yield room
    room.close()


def start(room, mode=Mode.practice, **changes):
    room.give(room.seats.values(), small_well(changes), mode)
    settle(room)
    return list(room.seats.values())


def after_a_crash(room, tmp_path):
    """The folder as it is on disk at this instant, under a new host."""
    return Classroom(shutil.copytree(room.folder, tmp_path / "copy"))


def test_each_seat_has_its_own_seed_and_so_its_own_random_fault_time(room):
    seats = start(room, events=[{"at": "0 s", "within": "9 s", "fault": "bop_leak"}])
    run(room, 10)
    times = [[e.time for e in s.attempt.session.sim.log if e.kind == "fault"] for s in seats]
    assert len({load(seat.attempt.recording).seed for seat in seats}) == 2
    assert [len(one) for one in times] == [1, 1]


def test_a_crews_recording_says_who_did_what_and_its_mark_is_kept(room):
    room.pair(*room.seats.values())
    (seat,) = start(room, Mode.assessment)
    posts = seat.attempt.posts
    run(room, 20)
    posts["trainee-1"].give("move_pump", 1)
    posts["trainee-2"].give("move_choke", 1)
    seat.instruct("toggle_fault", "bop_leak")
    room.tell(seat, 'Say "stop"\n[[events]]')
    run(room, 20)
    room.end(seat, debrief=False)
    room.annotate(seat, "Calm.", ["Spoke up"])
    mark, recording = seat.attempt.mark.result(), load(seat.attempt.recording)
    assert [(event.by, event.say) for event in recording.events if not event.sheet] == [
        ("trainee-1", None),
        ("trainee-2", None),
        ("instructor", None),
        ("instructor", 'Say "stop" [[events]]'),
    ]
    assert mark.crew == (("trainee-1", "driller"), ("trainee-2", "supervisor"))
    assert (mark.mode, mark.help_used, mark.notes) == ("assessment", (), "Calm.")
    assert kept_mark(seat.attempt.recording) == mark
    assert not seat.attempt.entry.debriefed
    assert_repeats(seat.attempt.recording, seat.attempt.session.sim)


def test_a_dropped_console_stops_only_its_own_well_and_comes_back_to_it(room):
    first, second = start(room)
    run(room, 10)
    room.drop("trainee-1")
    run(room, 10)
    assert (first.view().time, second.view().time) == (10, 20)
    with pytest.raises(InputError, match="another console"):
        room.admit("TRAINEE-1", "somebody else's ticket")
    assert room.admit(" Trainee-1 ", TICKET) == "trainee-1"
    run(room, 10)
    assert first.view().time == 20
    room.let_move("trainee-1")
    assert room.admit("trainee-1", "a new laptop's ticket") == "trainee-1"


def test_a_frozen_well_takes_no_order_from_its_crew_until_it_is_thawed(room):
    seat, _ = start(room)
    room.freeze(seat, True)
    for order in (("toggle_pause",), ("move_choke", 1), ("hand_over",)):
        seat.attempt.posts["trainee-1"].give(*order)
    run(room, 10)
    assert (seat.view().time, seat.attempt.session.sim.commands) == (0, [])
    room.freeze(seat, False)
    room.tick(seat, 0.1, 1.0)
    assert seat.view().time > 0


def test_a_new_host_has_every_well_to_the_last_bit_and_goes_on_in_the_same_files(room, tmp_path):
    first, second = start(room, Mode.assessment)
    post = first.attempt.posts["trainee-1"]
    for order in (("move_pump", 1), ("set_choke", 0.2), ("write_entry", "icp", 900 * PSI)):
        run(room, 40)
        post.give(*order)
    first.instruct("toggle_fault", "random")
    first.instruct("choose_method", "wait_and_weight")
    run(room, 30)
    first.instruct("skip", -20)
    run(room, 7)
    room.freeze(first, True)
    room.end(second, debrief=True)
    on_the_day = second.attempt.mark.result()

    again = after_a_crash(room, tmp_path)
    with pytest.raises(InputError, match="still being restored"):
        again.remove(again.seats[1])
    settle(again)
    assert (again.roster.code, again.roster.secret) == (room.roster.code, room.roster.secret)
    before, after = (one.seats[1].attempt.session for one in (room, again))
    assert after.sim.signals() == before.sim.signals()
    assert (after.sim.faults, after.method.name) == (before.sim.faults, "wait_and_weight")
    assert after.paperwork.entries == {"icp": pytest.approx(900 * PSI)}
    assert after.sim.scenario.sitting == before.sim.scenario.sitting
    assert after.sim.scenario.sitting.rewinds == 1 and "frozen" in after.frozen
    np.testing.assert_array_equal(after.timeline.trace["strokes"], before.timeline.trace["strokes"])
    kept = again.seats[2].attempt.mark.result()
    assert (kept.score, kept.sha256, kept.changed) == (on_the_day.score, on_the_day.sha256, False)

    again.admit("trainee-1", TICKET)
    again.freeze(again.seats[1], False)
    run(again, 10)
    assert after.sim.time == before.sim.time + 10
    assert_repeats(again.folder / "recordings" / first.attempt.entry.recording, after.sim)
    again.close()


def test_a_recording_that_cannot_be_read_stops_its_own_seat_and_is_left_alone(room, tmp_path):
    first, _ = start(room)
    run(room, 10)
    again = after_a_crash(room, tmp_path)
    torn = again.folder / "recordings" / first.attempt.entry.recording
    torn.write_bytes(remains := torn.read_bytes()[:200])
    settle(again)
    assert torn.name in again.seats[1].attempt.problem
    assert again.seats[2].view().time == 10
    again.give([again.seats[1]], small_well(), Mode.practice)
    settle(again)
    again.close()
    assert torn.read_bytes() == remains


def test_a_new_exercise_marks_the_last_unless_that_never_began(room):
    start(room)
    start(room)
    run(room, 10)
    start(room)
    room.worker.submit(int).result()
    assert [mark.trainee for mark in kept_marks(room.folder)] == ["trainee-1", "trainee-2"]
    assert len(list((room.folder / "recordings").glob("*.toml"))) == 4


def test_one_folder_has_one_host_and_a_damaged_list_is_named(room, tmp_path):
    with pytest.raises(InputError, match="another wellkick is hosting"):
        Classroom(room.folder)
    copy = shutil.copytree(room.folder, tmp_path / "copy")
    entry = '{"number": 1, "crew": {}, "attempt": {"exercise": "", "mode": "practice", '
    for text in ("{", f'{{"seats": [{entry}"recording": "../../x.toml"}}}}]}}'):
        roster_path(copy).write_text(text)
        with pytest.raises(InputError, match=r"roster\.json: the class's list is damaged"):
            Classroom(copy)


@pytest.mark.parametrize(
    "name", ["../../up", "=SUM(A1)", "CON", "<b>x</b>", "a-before-rewind", "Ñ"]
)
def test_a_name_stays_text_and_its_recording_stays_in_the_folder(tmp_path, name):
    room = open_class(tmp_path / "class", name)
    (seat,) = start(room)
    run(room, 10)
    room.end(seat, debrief=False)
    room.close()
    assert seat.attempt.recording.resolve().parent == room.folder / "recordings"
    assert "before-rewind" not in seat.attempt.recording.name
    assert [mark.trainee for mark in kept_marks(room.folder)] == [name]


@settings(derandomize=True)
@given(st.text(max_size=50))
def test_any_name_is_refused_or_tidy_and_fit_for_a_file(typed):
    try:
        name = tidy_name(typed)
    except InputError:
        return
    assert tidy_name(name) == name and "\n" not in name
    assert _for_a_file(name).replace("-", "").replace("_", "").isalnum()
    assert 2 * len(_for_a_file(name).encode()) < 220


def test_each_wrong_code_doubles_the_wait_for_its_own_address_up_to_eight_seconds():
    now = [0.0]
    door, waits = Door(lambda: now[0]), []
    for _ in range(7):
        assert not door.opens("one", "AAAAAA", "K7M2PQ")
        waits.append(door.wait("one"))
        now[0] += waits[-1]
    assert waits == [0.5, 1, 2, 4, 8, 8, 8]
    assert door.wait("another") == 0 and door.opens("another", "k7m-2pq ", "K7M2PQ")
