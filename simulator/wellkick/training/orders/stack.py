"""The driller's orders for the preventers and the valves."""

from typing import Annotated, Literal

from wellkick.control.operator.stages.subsea import EASING_TIME
from wellkick.language import tr, tr_in
from wellkick.training.orders.common import one_of, set_controls
from wellkick.training.post import Post, order
from wellkick.training.terms import Duty

VALVES = {
    "annular": tr("Annular"),
    "choke_valve": tr_in("short", "Choke line"),
    "rams": tr("Rams"),
    "kill_valve": tr_in("short", "Kill line"),
    "lower_rams": tr("Lower rams"),
    "kill_returns": tr("Kill to choke"),
    "diverter": tr("Diverter"),
    "rotating_head": tr("Rot. head"),
}


@order(Duty.floor)
def line_up(post: Post, word: Literal["open", "closed"]) -> None:
    """Where the exercise marks the driller's steps, no one order may do two of them."""
    alone = word == "closed" and post.session.original.grading.steps
    post.session.operate(set={"annular" if alone else "bop": word})


@order(Duty.floor)
def toggle_valve(post: Post, valve: Annotated[str, one_of((*VALVES, "shear_rams"))]) -> None:
    word = "closed" if post.session.settings[valve] == "open" else "open"
    set_controls(post.session, **{valve: word})


@order(Duty.floor)
def ease_annular(post: Post) -> None:
    post.session.operate(set={"annular": "open"}, over=EASING_TIME)


@order(Duty.floor)
def toggle_hang_off(post: Post) -> None:
    hanging = post.session.settings["hang_off"] == "on"
    post.session.operate(set={"hang_off": "off" if hanging else "on"})
