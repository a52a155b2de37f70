"""The driller's view: where the string is, the hoist that moves it, and the trip tank."""

from functools import partial

from wellkick.language import tr, tr_in
from wellkick.training.orders import hoist
from wellkick.training.orders.hoist import DOWN, STRING_TOPS, UP
from wellkick.units import parse_quantity
from wellkick_ui.console.desk import Desk
from wellkick_ui.console.dialogs.figure import TripDialog
from wellkick_ui.console.kit import theme, widgets
from wellkick_ui.console.kit.box import Box
from wellkick_ui.console.kit.canvas import Canvas
from wellkick_ui.console.kit.pointer import Spot
from wellkick_ui.console.panel.gauges import draw_counter
from wellkick_ui.console.panel.stack import joint_state

_AGREES = parse_quantity("0.5 bbl", "volume")  # about what a trip tank's marker can be read to
_ARROWS = {UP: "▲", DOWN: "▼"}
# label, signal, dimension, colour
_INDICATORS = (
    (tr("Bit depth"), "bit_depth", "length", theme.TEXT),
    (tr("Drill pipe"), "drillpipe_pressure", "pressure", theme.DRILLPIPE),
    (tr("Casing"), "casing_pressure", "pressure", theme.CASING),
    (tr("Flow out"), "flow_out", "flow", theme.FLOW),
    (tr_in("short", "Pit gain"), "pit_counter", "volume", theme.PIT),
)


def _draw_reading(
    canvas: Canvas, box: Box, desk: Desk, label: str, signal: str, dimension: str, ink: theme.Colour
) -> None:
    figures = desk.figures
    number = figures.number(desk.gauges[signal], dimension, signed=dimension == "volume")
    draw_counter(canvas, box, label + ", " + figures.unit(dimension), number, ink)


def draw_indicators(canvas: Canvas, box: Box, desk: Desk) -> None:
    cells = widgets.panel(canvas, box).columns(len(_INDICATORS), 5)
    for cell, indicator in zip(cells, _INDICATORS, strict=True):
        _draw_reading(canvas, cell, desk, *indicator)


def hoist_state(desk: Desk) -> str:
    """What the string is doing, in a few words."""
    quantity = desk.figures.quantity
    gauges, trip, heading = desk.gauges, desk.view.levers.trip_to, desk.view.levers.heading
    if not desk.well.geometry.parts:
        return tr("No string")
    if gauges["penetration_rate"]:
        return tr("Drilling")
    only_heaving = gauges["heave"] and not heading
    if (speed := gauges["pipe_speed"]) and not only_heaving:
        motion = f"{_ARROWS[DOWN if speed > 0 else UP]} {quantity(abs(speed), 'pipe_speed')}"
        return (
            tr("{motion} to {length}", motion=motion, length=quantity(trip, "length"))
            if trip is not None
            else motion
        )
    if trip is not None and heading:
        return tr(
            "Connection, {arrows} to {length}",
            arrows=_ARROWS[heading],
            length=quantity(trip, "length"),
        )
    if not desk.well.geometry.string:
        return tr("Out of the hole")
    gap = gauges["hole_depth"] - gauges["bit_depth"] + gauges["heave"]
    on_bottom = quantity(gap, "length") == quantity(0.0, "length")
    return (
        tr("On bottom") if on_bottom else tr("{length} off bottom", length=quantity(gap, "length"))
    )


def draw_hoist(canvas: Canvas, box: Box, desk: Desk) -> None:
    title, *rows = widgets.panel(canvas, box).rows([0.65, 1.3, 1, 1, 1], 4)
    levers, stands, speed, top = rows
    name, state = title.cut_left(50)
    widgets.caption(canvas, name, tr("Hoist"))
    canvas.text(state, hoist_state(desk), theme.BODY, align="right", bold=True)

    up, stop, down = levers.columns(3, 4)
    pull, run, depth = stands.columns(3, 4)
    marked = desk.marked("pipe_speed")
    for lever, direction, words, tip in (
        (up, UP, tr("▲ Raise"), tr("Raise the pipe at the chosen speed, until you stop it (R)")),
        (
            down,
            DOWN,
            tr("▼ Lower"),
            tr("Lower the pipe at the chosen speed, until you stop it (L)"),
        ),
    ):
        widgets.button(
            canvas,
            lever,
            words,
            desk.order(hoist.move_pipe, direction),
            tip=tip,
            lit=theme.ACCENT if desk.view.levers.heading == direction else None,
            size=theme.BODY,
        )
    for stand, direction, words, tip in (
        (pull, UP, tr("Pull a stand"), tr("Pull one stand and stop; again adds another (PgUp)")),
        (run, DOWN, tr("Run a stand"), tr("Run one stand and stop; again adds another (PgDn)")),
    ):
        widgets.button(canvas, stand, words, desk.order(hoist.move_stand, direction), tip=tip)
    tip = tr("Halt the pipe, a trip or the drilling (H)")
    widgets.button(
        canvas,
        stop,
        tr("Stop"),
        desk.order(hoist.halt_pipe),
        tip=tip,
        marked=marked,
        size=theme.BODY,
    )
    tip = tr("Trip by stands to a depth that you type (J)")
    widgets.button(canvas, depth, tr("To depth…"), partial(desk.open, TripDialog), tip=tip)

    label, setting = speed.cut_left(56, 4)
    canvas.text(label, tr("Speed"), theme.SMALL + 1)
    chosen = desk.figures.quantity(desk.view.levers.hoist_speed, "pipe_speed")
    tip = tr("Fast pipe swabs on the way up, and surges on the way down (A slower, Q faster)")
    widgets.stepper(
        canvas, setting, tr("hoist speed"), chosen, desk.order(hoist.change_hoist_speed), tip=tip
    )

    label, setting = top.cut_left(56, 4)
    canvas.text(label, tr("Pipe top"), theme.SMALL + 1)
    tip = tr("Joined to the pumps (N), open for a trip, or shut by the safety valve (9)")
    fitted, marked = str(desk.settings["string_top"]), desk.marked("string_top")
    widgets.choice(
        canvas, setting, STRING_TOPS, fitted, desk.order(hoist.set_top), tip=tip, marked=marked
    )


def draw_trip_tank(canvas: Canvas, box: Box, desk: Desk) -> None:
    title, counters = widgets.panel(canvas, box).cut_top(26, 5)
    switch, name = title.cut_right(130)
    widgets.caption(canvas, name, tr("Trip tank"))
    tip = tr("On, it keeps the hole full and takes the returns, apart from the pits (Y)")
    options, chosen = {"on": tr("On"), "off": tr("Off")}, str(desk.settings["trip_tank"])
    marked = desk.marked("trip_tank")
    widgets.choice(
        canvas, switch, options, chosen, desk.order(hoist.set_trip_tank), tip=tip, marked=marked
    )
    gain, discrepancy = counters.columns(2, 5)
    canvas.pointer.add(
        Spot("tank gain", gain, tip=tr("What the trip tank has gained since the start"))
    )
    _draw_reading(canvas, gain, desk, tr("Gain"), "trip_tank_gain", "volume", theme.TEXT)
    tip = tr("The gain, less what the pipe moved should give. Plus is a kick, and minus is losses")
    canvas.pointer.add(Spot("discrepancy", discrepancy, tip=tip))
    ink = theme.GOOD if abs(desk.gauges["trip_discrepancy"]) < _AGREES else theme.WARNING
    _draw_reading(canvas, discrepancy, desk, tr("Discrepancy"), "trip_discrepancy", "volume", ink)


def draw_tool_joint(canvas: Canvas, box: Box, desk: Desk) -> None:
    words, ink = joint_state(desk)
    canvas.text(widgets.panel(canvas, box), words, theme.BODY, ink, "centre", bold=True)
    tip = tr("Rams do not seal on a tool joint: move the pipe until it is clear of them")
    canvas.pointer.add(Spot("tool joint", box, tip=tip))
