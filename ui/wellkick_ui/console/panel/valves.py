"""How any preventer or valve reads, and the two buttons for a whole line-up."""

from functools import partial

from wellkick.language import tr
from wellkick.training.line_up import SEATED
from wellkick.training.orders import stack
from wellkick_ui.console.desk import Desk
from wellkick_ui.console.dialogs.shear import work_shear_rams
from wellkick_ui.console.kit import theme, widgets
from wellkick_ui.console.kit.box import Box
from wellkick_ui.console.kit.canvas import Canvas
from wellkick_ui.console.kit.pointer import Spot

_TIPS = {
    "annular": tr("The annular preventer seals round anything, and pipe can be stripped in it (1)"),
    "choke_valve": tr("The choke line's valve at the stack (2)"),
    "rams": tr("The pipe rams above the side outlets. They do not seal on a tool joint (3)"),
    "kill_valve": tr("The kill line's valve at the stack (4)"),
    "lower_rams": tr("The pipe rams below the side outlets cut the well off from both lines (5)"),
    "kill_returns": tr("Joins the top of the kill line to the choke (6)"),
    "diverter": tr("Closed, the diverter sends the riser's flow overboard (7)"),
    "rotating_head": tr(
        "Closed, it seals round moving pipe and sends the returns to the choke (8)"
    ),
    "shear_rams": tr("The shear rams cut the pipe for good, so they ask first (Delete)"),
}


def valve_state(desk: Desk, valve: str) -> tuple[str, theme.Colour]:
    """As on a rig, green is open and red is shut; a word says so too."""
    opening = desk.gauges[valve]
    going_open = desk.settings[valve] == "open"
    if opening >= 1 - SEATED and going_open:
        return tr("open"), theme.GOOD
    if opening <= SEATED and not going_open:
        return tr("shut"), theme.DANGER
    return f"{opening:.0%}", theme.WARNING


def valve_spot(desk: Desk, valve: str, box: Box) -> Spot:
    guarded = valve == "shear_rams"
    press = partial(work_shear_rams, desk) if guarded else desk.order(stack.toggle_valve, valve)
    return Spot(valve, box, press, tip=_TIPS[valve])


def draw_line_ups(canvas: Canvas, box: Box, desk: Desk) -> None:
    shut, opened = box.columns([5, 3], 4)
    closed = desk.settings["annular"] == "closed"
    label, closing = tr("Close: shut in"), tr("Close the annular and open the choke line (B)")
    if desk.view.briefing.step_by_step:
        label, closing = tr("Close annular"), tr("Close the annular; the other steps are yours (B)")
    for place, word, name, tip in (
        (shut, "closed", label, closing),
        (opened, "open", tr("Open BOP"), tr("Open every preventer and shut both lines (O)")),
    ):
        marked = desk.marked("bop") and closed == (word == "open")
        widgets.button(canvas, place, name, desk.order(stack.line_up, word), tip=tip, marked=marked)
