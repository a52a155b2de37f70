"""The real `wellkick class` on loopback: who gets in, what a bad console can do, and a crash."""

import signal
import time
from concurrent.futures import ThreadPoolExecutor
from contextlib import ExitStack

import pytest
from websockets.exceptions import ConnectionClosed, InvalidStatus

import wellkick
from support.browser import serving
from support.classes import Bare, open_class
from support.console import small_well
from support.joined_console import joined
from wellkick.scenario import load
from wellkick.training.marks import kept_marks
from wellkick.training.terms import Mode
from wellkick_ui import protocol

pytest.importorskip("nicegui")

NAMES = ("trainee-1", "trainee-2", "trainee-3")


def prepared(folder):
    """A class whose instructor has given out an assessment. Gives its code."""
    room = open_class(folder, *NAMES)
    room.give(room.seats.values(), small_well(), Mode.assessment)
    room.close()
    return room.roster.code


@pytest.fixture(scope="module")
def hosted(tmp_path_factory):
    folder = tmp_path_factory.mktemp("hosted")
    code = prepared(folder / "class")
    with serving("class", "--port", 0, "--folder", "class", cwd=folder) as served:
        assert served.printed(r"Class code: (\w+)")[1] == code
        yield served.port, code


@pytest.fixture
def join(hosted):
    with ExitStack() as stack:

        def join_as(name, code=hosted[1], **options):
            console = Bare(hosted[0], code, name, **options)
            stack.callback(console.socket.close)
            return console

        yield join_as


def refusal(console):
    console.until(lambda one: one.news.kind == "refused")
    with pytest.raises(ConnectionClosed):
        console.hear()
    return console.news.why


def assert_served(console):
    """An order of its own still works."""
    system = console.until_view().status.system
    console.give("next_units")
    console.until_view(lambda view: view.status.system != system)


def test_wrong_codes_given_all_at_once_are_answered_one_by_one_and_ever_more_slowly(join):
    began = time.monotonic()
    with ThreadPoolExecutor(3) as pool:
        answers = list(pool.map(lambda guess: refusal(join("trainee-9", guess)), "ABC"))
    assert all("not the class's code" in answer for answer in answers)
    assert time.monotonic() - began >= 0.5 + 1  # the waits after the first guess and the second


def test_a_page_of_another_site_cannot_open_the_consoles_socket(join):
    with pytest.raises(InvalidStatus, match="403"):
        join("trainee-1", origin="http://elsewhere.test")


@pytest.mark.parametrize(
    ("hello", "why"),
    [
        ({"name": "trainee-1", "ticket": "another console's ticket"}, "another console"),
        ({"name": "Instructor"}, "kept for the instructor"),
        ({"name": "a\x1b[2Jb"}, "can be printed"),
        ({"name": "trainee-9", "version": protocol.VERSION + 1}, "same version"),
        ({"name": ["trainee-9"]}, "did not understand"),
    ],
)
def test_a_console_is_told_why_it_is_not_let_in(join, hello, why):
    assert why in refusal(join(**hello))


def order(name, *arguments, **named):
    return lambda c: c.send(
        kind="give", attempt=c.attempt, order=name, arguments=arguments, named=named
    )


def flood(console):
    for _ in range(20 * protocol.REQUESTS_AT_ONCE):
        console.give("silence_alarms")


BAD = {
    "no JSON": lambda c: c.socket.send("{"),
    "bytes": lambda c: c.socket.send(b"\x80\x04"),
    "too long": lambda c: c.socket.send(" " * protocol.LONGEST_REQUEST + "{}"),
    "far too long": lambda c: c.socket.send("[" * 2_000_000),
    "a seat of its choosing": lambda c: c.send(kind="finish", attempt=c.attempt, seat=1),
    "no such order": order("__class__"),
    "another control": order("set_alarm", "formation_pressure", 0),
    "not a number": order("set_choke", float("nan")),
    "another post": order("move_choke", 1, post="instructor"),
    "a flood": flood,
}


@pytest.mark.parametrize("kind", BAD)
def test_a_bad_message_drops_that_console_alone_and_it_can_come_back(join, kind):
    good, bad = join("trainee-1"), join("trainee-2")
    bad.until_view()
    with pytest.raises(ConnectionClosed):
        BAD[kind](bad)
        bad.until(lambda _: False)
    assert_served(good)
    assert_served(join("trainee-2"))


def test_a_trainee_cannot_work_another_seat_or_the_instructors_controls(join):
    first, third = join("trainee-1"), join("trainee-3")
    before = first.until_view().levers.choke
    third.until_view()
    third.send(kind="give", attempt=first.attempt, order="set_choke", arguments=[0.9])
    third.send(kind="finish", attempt=first.attempt)
    third.give("choose_mode", "practice")
    view = third.until_view(lambda view: "Only the instructor" in view.remarks[0].text)
    assert (view.inside, view.levers.choke) == (None, before)
    assert_served(first)
    assert first.view.levers.choke == before


def test_a_second_window_takes_the_seat_and_the_first_is_told(join):
    first = join("trainee-1")
    first.until_view()
    second = join("Trainee-1")
    assert "another window" in refusal(first)
    assert_served(second)
    assert "Waiting" not in second.view.status.banner


def test_a_real_console_waits_for_its_host_and_takes_its_seat_again_by_itself(tmp_path):
    room, arguments = open_class(tmp_path, "trainee-1"), ("class", "--folder", tmp_path)
    room.give(room.seats.values(), small_well(), Mode.practice)
    room.let_move("trainee-1")
    room.close()
    with ExitStack() as stack:
        host = stack.enter_context(serving(*arguments, "--port", 0, cwd=tmp_path))
        console = stack.enter_context(joined(host.port, room.roster.code, "trainee-1", tmp_path))
        console.sees("Go on (Esc)")
        console.press("escape", "right", "right", "space")
        console.sees("2.0 % open")
        host.stop(signal.SIGKILL)
        console.sees("The host cannot be reached")
        stack.enter_context(serving(*arguments, cwd=tmp_path))
        assert "2.0 % open" in console.sees("The well is as it was")
        console.press("f", "return")
        assert "Bottomhole over pore" in console.sees("Influx still in the well")


def test_after_kill_9_the_class_is_back_where_the_console_last_saw_it(tmp_path):
    code, arguments = prepared(tmp_path), ("class", "--folder", tmp_path)
    with serving(*arguments, "--port", 0, cwd=tmp_path) as first:
        console = Bare(first.port, code, "trainee-1")
        console.until_view()
        for given in (("toggle_pause",), ("move_pump", 1), *[("change_speed", 1)] * 3):
            console.give(*given)
        console.until_view(lambda view: view.time > 10)
        console.give("set_choke", 0.1)
        console.until_view(lambda view: view.time > 15)
        first.stop(signal.SIGKILL)
        with pytest.raises(ConnectionClosed):
            console.until(lambda _: False)
    seen = console.view
    with serving(*arguments, cwd=tmp_path) as second:
        assert second.link == first.link
        console = Bare(second.port, code, "trainee-1")
        view = console.until_view()
        # The host may have had one more turn, of at most a quarter of a second at 10 times.
        assert seen.time <= view.time <= seen.time + 2.5 and view.status.paused
        assert view.settings == seen.settings
        assert (view.trace.rows[: len(seen.trace.rows)] == seen.trace.rows).all()
        console.give("toggle_pause")
        console.until_view(lambda later: later.time > view.time)
        console.send(kind="finish", attempt=console.attempt)
        console.until(lambda one: one.news.kind == "waiting")
        console.socket.close()
    (mark,) = kept_marks(tmp_path)
    assert (mark.trainee, mark.mode, mark.changed) == ("trainee-1", "assessment", False)
    assert wellkick.run(load(mark.path)).grade.score == mark.score
