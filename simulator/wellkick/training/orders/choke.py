"""The supervisor's orders: the choke, the mud weight and the kill sheet."""

from math import copysign
from typing import Annotated, Literal

from pydantic import Field

from wellkick.language import tr
from wellkick.scenario.sheet import SheetEntries
from wellkick.training.orders.common import Direction, Figure, one_of, set_controls, stepped
from wellkick.training.post import Post, order
from wellkick.training.session import Session
from wellkick.training.terms import Duty
from wellkick.units import display_unit

CHOKE_STEP, FINE_CHOKE_STEP = 0.01, 0.002
MUD_STEPS = {"field": 0.1, "metric": 0.01, "si": 10.0}  # ppg, kg/l, kg/m3: as kill sheets round
_CHOKE_LEAD = 0.015  # how far a held lever may ask ahead of the choke, so that letting go stops it
_MOST_STROKES = 1e9  # that a recording's kill sheet holds


def choke_asked(session: Session) -> float:
    """Where the knob stands."""
    moved_for_us = session.sim.holding or session.automatic
    return session.gauges["choke"] if moved_for_us else float(session.settings["choke"])


@order(Duty.choke)
def set_choke(post: Post, opening: Figure) -> None:
    set_controls(post.session, choke=round(min(max(opening, 0.0), 1.0), 3))


@order(Duty.choke)
def move_choke(
    post: Post, steps: Annotated[float, Field(ge=-1, le=1)], fine: bool = False, held: bool = False
) -> None:
    """Open by a step, or with a minus close. A gamepad's lever gives part of one."""
    asked = choke_asked(post.session)
    lead = (asked - post.session.gauges["choke"]) * (1 if steps > 0 else -1)
    if not (held and lead > _CHOKE_LEAD):
        step = abs(steps) * (FINE_CHOKE_STEP if fine else CHOKE_STEP)
        whole = step >= CHOKE_STEP
        set_choke(post, stepped(asked, step, steps) if whole else asked + copysign(step, steps))


@order(Duty.choke)
def select_choke(post: Post, which: Literal["a", "b"]) -> None:
    set_controls(post.session, choke_select=which)


@order(Duty.choke)
def swap_chokes(post: Post) -> None:
    select_choke(post, "b" if post.session.settings["choke_select"] == "a" else "a")


@order(Duty.choke)
def toggle_hold(post: Post, signal: Literal["casing_pressure", "drillpipe_pressure"]) -> None:
    """Have the choke hold one gauge where it now reads, or take it back."""
    session, holding = post.session, post.session.sim.holding
    if not session.revealing:
        session.notify(tr("The automatic choke is not allowed in an assessment."))
    elif holding and holding.signal == signal:
        set_choke(post, choke_asked(session))
    else:
        session.operate(hold={signal: max(session.gauges[signal], 0.0)})


@order(Duty.choke)
def set_mud(post: Post, density: Figure) -> None:
    set_controls(post.session, mud_in=density)


@order(Duty.choke)
def move_mud(post: Post, direction: Direction) -> None:
    session = post.session
    unit = display_unit("density", session.system)
    weight = unit.from_si(float(session.settings["mud_in"]))
    set_mud(post, unit.to_si(stepped(weight, MUD_STEPS[session.system], direction)))


@order(Duty.choke)
def write_entry(
    post: Post, key: Annotated[str, one_of(SheetEntries.model_fields)], value: Figure | None
) -> None:
    """Write a figure on the kill sheet, or with None rub it out."""
    session = post.session
    if value is not None and key.startswith("strokes"):
        value = min(max(value, -_MOST_STROKES), _MOST_STROKES)
    session.paperwork.units = session.system
    session.paperwork.write(key, value)
    session.refresh()


@order(Duty.anyone)
def check_sheet(post: Post) -> None:
    """In an assessment the sheet is handed in instead, and marked at the end."""
    session = post.session
    if session.revealing:
        session.paperwork.checks = {check.key: check for check in session.checked_entries()}
    else:
        session.notify(tr("Your kill sheet is handed in."))
    session.refresh()
