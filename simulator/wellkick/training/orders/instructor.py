"""The instructor's orders: faults, kicks, snapshots, the method, and words for the trainee."""

from typing import Annotated

from pydantic import Field

from wellkick.errors import InputError
from wellkick.language import tr
from wellkick.scenario.controls import FAULTS
from wellkick.scenario.signals import PRESSURE_GAUGES
from wellkick.training.exercise import METHODS
from wellkick.training.orders.common import Direction, one_of
from wellkick.training.orders.exercise import Pin
from wellkick.training.post import Post, order
from wellkick.training.session import Session
from wellkick.training.terms import SPEEDS, Duty, Mode, Role
from wellkick.units import parse_quantity

# Our choices.
KICK_UNDERBALANCE = parse_quantity("250 psi", "pressure")
FORMATION_STEP = parse_quantity("50 psi", "pressure")
HEAVE_STEP, MOST_HEAVE = 0.5, 5.0  # m
INJECTION_STEP = 0.05  # kg/s: about 150 standard ft3 of methane a minute
LONGEST_MESSAGE = 200  # characters, which the panel has room for


def pore_pressure(session: Session) -> float:
    """With any change that a stopped well has yet to take a step with."""
    sim = session.sim
    for command in reversed(sim.commands):
        if command.at != sim.time:
            break
        if "formation_pressure" in command.set:
            return float(command.set["formation_pressure"].value)
    return sim.read("formation_pressure")


@order(Duty.instruct)
def close_instructor(post: Post) -> None:
    post.instructing = post.role is Role.instructor


@order(Duty.instruct)
def lock_instructor(post: Post, pin: Pin) -> None:
    """Shut the panel behind a PIN, or with an empty one remove the lock."""
    if post.lock is None:
        return
    try:
        post.lock.change(pin)
    except InputError as error:
        post.session.notify(error.args[0], "warning")
        return
    post.instructing = not pin
    locked, unlocked = tr("The instructor's panel is locked."), tr("The PIN is removed.")
    post.session.notify(locked if pin else unlocked)


@order(Duty.instruct)
def choose_gauge(post: Post, gauge: Annotated[str, one_of(PRESSURE_GAUGES)]) -> None:
    """The one that a gauge failure strikes."""
    post.failing_gauge = gauge


@order(Duty.instruct)
def toggle_fault(post: Post, kind: Annotated[str, one_of((*FAULTS, "random"))]) -> None:
    session = post.session
    if kind in session.sim.faults:
        session.command(clear=kind)
    elif kind == "gauge_failure":
        session.command(fault={"kind": kind, "gauge": post.failing_gauge})
    else:
        session.command(fault=kind)


@order(Duty.instruct)
def clear_faults(post: Post) -> None:
    post.session.command(clear="all")


@order(Duty.instruct)
def start_kick(post: Post) -> None:
    """Raise the formation's pressure above what now holds it back."""
    sim = post.session.sim
    held = max(sim.read("bottomhole_pressure"), sim.read("formation_pressure"))
    post.session.command(set={"formation_pressure": held + KICK_UNDERBALANCE})


@order(Duty.instruct)
def move_formation(post: Post, direction: Direction) -> None:
    pressure = pore_pressure(post.session) + direction * FORMATION_STEP
    post.session.command(set={"formation_pressure": max(pressure, 0.0)})


@order(Duty.instruct)
def move_heave(post: Post, direction: Direction) -> None:
    amplitude = float(post.session.settings["heave"]) + direction * HEAVE_STEP
    post.session.command(set={"heave": min(max(amplitude, 0.0), MOST_HEAVE)})


@order(Duty.instruct)
def move_injection(post: Post, direction: Direction) -> None:
    rate = float(post.session.settings["gas_injection"]) + direction * INJECTION_STEP
    post.session.command(set={"gas_injection": round(max(rate, 0.0), 6)})


@order(Duty.instruct)
def bookmark(post: Post) -> None:
    post.session.bookmark()


@order(Duty.instruct)
def return_to_bookmark(post: Post, number: Annotated[int, Field(ge=0)]) -> None:
    for moment in post.session.bookmarks[number : number + 1]:
        post.session.return_to(moment)


@order(Duty.instruct)
def choose_method(post: Post, name: Annotated[str, one_of(METHODS)]) -> None:
    post.session.choose_method(name)


@order(Duty.instruct)
def choose_mode(post: Post, mode: Mode) -> None:
    post.session.choose_mode(mode)


@order(Duty.instruct)
def set_speed(post: Post, speed: Annotated[float, Field(ge=SPEEDS[0], le=SPEEDS[-1])]) -> None:
    post.session.clock.speed = speed


@order(Duty.instruct)
def tell(post: Post, text: Annotated[str, Field(min_length=1, max_length=LONGEST_MESSAGE)]) -> None:
    """Put words on the crew's panel, and in the recording."""
    post.session.command(say=text)
