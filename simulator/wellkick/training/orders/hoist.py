"""The driller's orders for the string: the hoist, the top of the pipe and the trip tank.

The hoist's speed is chosen first, and every move then uses it.
"""

from bisect import bisect_left, bisect_right
from math import copysign
from typing import Annotated, Literal

from wellkick.language import tr
from wellkick.rig.hoist import ACCELERATION
from wellkick.scenario.geometry import SAME_DEPTH
from wellkick.training.orders.common import Direction, Figure, one_of
from wellkick.training.post import Post, order
from wellkick.training.session import Session
from wellkick.training.terms import Duty
from wellkick.units import from_unit

UP, DOWN = -1, 1
STRING_TOPS = {"top_drive": tr("Top drive"), "open": tr("Open"), "safety_valve": tr("Safety valve")}

# Our choices, from a stripping speed to a reckless one, in round figures of each unit.
_FIELD_SPEEDS = tuple(from_unit(speed, "ft/min") for speed in (5, 15, 30, 60, 90, 120, 180, 270))
_METRIC_SPEEDS = tuple(from_unit(speed, "m/min") for speed in (2, 5, 10, 20, 30, 40, 60, 80))

StringTop = Annotated[str, one_of(STRING_TOPS)]


def hoist_speed(post: Post) -> float:
    """That of the trip under way, which may be the script's, or else the chosen one."""
    trip = post.session.sim.tripping
    return trip.speed if trip else _speeds(post.session)[post.hoist_notch]


def heading(session: Session) -> int:
    """The way that the pipe has been told to go, or 0."""
    trip = session.sim.tripping
    ahead = trip.to - session.gauges["bit_depth"] if trip else session.settings["pipe_speed"]
    return int(copysign(1, float(ahead))) if ahead else 0


@order(Duty.floor)
def change_hoist_speed(post: Post, direction: Direction) -> None:
    """Pipe that is on its way takes the new speed at once."""
    session = post.session
    speeds, present = _speeds(session), hoist_speed(post)
    notch = bisect_right(speeds, present) if direction > 0 else bisect_left(speeds, present) - 1
    if not 0 <= notch < len(speeds) or session.replaying:
        return
    post.hoist_notch = notch
    if trip := session.sim.tripping:
        session.operate(trip=trip.model_dump() | {"speed": speeds[notch]})
    elif way := heading(session):
        _ramp_to(session, way * speeds[notch])


@order(Duty.floor)
def move_pipe(post: Post, direction: Direction) -> None:
    """Raise or lower the pipe until it is stopped."""
    _ramp_to(post.session, direction * hoist_speed(post))


@order(Duty.floor)
def halt_pipe(post: Post) -> None:
    session = post.session
    if session.settings["drill"]:
        session.operate(set={"drill": 0.0})
    if heading(session) or session.replaying:
        _ramp_to(session, 0.0)


@order(Duty.floor)
def move_stand(post: Post, direction: Direction) -> None:
    """Pull or run one stand, after any that have been asked for already."""
    sim, well = post.session.sim, post.session.sim.present.geometry
    trip = sim.tripping if heading(post.session) == direction else None
    depth = (trip.to if trip else well.bit_depth) + direction * sim.scenario.rig.stand_length
    depth = min(max(depth, 0.0), well.hole_depth)
    if abs(depth - well.bit_depth) < SAME_DEPTH:
        move_pipe(post, direction)  # the rig says why it cannot
    else:
        trip_to(post, depth)


@order(Duty.floor)
def trip_to(post: Post, depth: Figure) -> None:
    post.session.operate(trip={"to": depth, "speed": hoist_speed(post)})


@order(Duty.floor)
def set_top(post: Post, top: StringTop) -> None:
    post.session.operate(set={"string_top": top})


@order(Duty.floor)
def toggle_top(post: Post, fitting: StringTop) -> None:
    """Put the top drive or the safety valve on the string, or take it off again."""
    set_top(post, "open" if post.session.settings["string_top"] == fitting else fitting)


@order(Duty.floor)
def set_trip_tank(post: Post, word: Literal["on", "off"]) -> None:
    post.session.operate(set={"trip_tank": word})


@order(Duty.floor)
def toggle_trip_tank(post: Post) -> None:
    set_trip_tank(post, "off" if post.session.settings["trip_tank"] == "on" else "on")


def _speeds(session: Session) -> tuple[float, ...]:
    return _FIELD_SPEEDS if session.system == "field" else _METRIC_SPEEDS


def _ramp_to(session: Session, speed: float) -> None:
    """As briskly as a trip does, since a jerk would send a surge of its own down the well."""
    over = round(abs(speed - session.gauges["pipe_speed"]) / ACCELERATION, 1)
    session.operate(set={"pipe_speed": speed}, over=over)
