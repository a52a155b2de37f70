"""Orders for the exercise itself: its clock, its units, and the help that it allows."""

from typing import Annotated

from pydantic import Field

from wellkick.errors import InputError
from wellkick.language import tr
from wellkick.training.orders.common import Direction, Figure
from wellkick.training.pin import LONGEST_PIN
from wellkick.training.post import Post, order
from wellkick.training.terms import Duty
from wellkick.units import SYSTEMS

Pin = Annotated[str, Field(max_length=LONGEST_PIN, pattern=r"^[0-9]*$")]


@order(Duty.anyone)
def toggle_pause(post: Post) -> None:
    session = post.session
    if session.frozen:
        session.notify(session.frozen)
    elif session.terms.in_class and not (session.clock.paused or Duty.help in post.duties):
        session.notify(tr("In a class's assessment only the instructor can stop the clock."))
    else:
        session.clock.toggle_pause()


@order(Duty.anyone)
def change_speed(post: Post, direction: Direction) -> None:
    post.session.clock.change_speed(direction)


@order(Duty.help)
def go_to(post: Post, seconds: Figure) -> None:
    """Any moment of a replay, or an earlier one of an exercise."""
    post.session.go_to(seconds)


@order(Duty.help)
def skip(post: Post, seconds: Figure) -> None:
    """So far on in a replay, or with a minus so far back in any run."""
    post.session.skip(seconds)


@order(Duty.anyone)
def take_over(post: Post) -> None:
    if post.session.automatic or post.session.replaying:
        post.session.take_over()


@order(Duty.help)
def hand_over(post: Post) -> None:
    """Let the automatic operator go on from here, by the exercise's method."""
    post.session.command(procedure=post.session.method)


@order(Duty.anyone)
def silence_alarms(post: Post) -> None:
    post.session.alarms.acknowledge()


@order(Duty.anyone)
def next_units(post: Post) -> None:
    session, systems = post.session, list(SYSTEMS)
    session.system = systems[(systems.index(session.system) + 1) % len(systems)]
    session.refresh()


@order(Duty.anyone)
def open_instructor(post: Post, pin: Pin = "") -> None:
    """Alone at a console, take the instructor's role as well."""
    session = post.session
    if session.terms.in_class:
        session.notify(tr("In a class the instructor has a station of their own."))
        return
    try:
        if post.lock:
            post.lock.check(pin)
    except InputError as error:
        session.notify(error.args[0], "warning")
        return
    post.instructing = True
    session.note_instructor()
