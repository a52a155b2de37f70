"""The BOP panel: the stack with the pipe in it, the accumulator, spacing out and hanging off."""

import math
from functools import partial

from wellkick.language import tr
from wellkick.rig.stack import CHARGED_PRESSURE, CUTTING_POSITION, JOINT_REACH, LOWER_RAMS_BELOW
from wellkick.training.line_up import SEATED, fouled_rams, joint_heights
from wellkick.training.orders import hoist, stack
from wellkick.training.orders.hoist import DOWN, UP
from wellkick.training.orders.stack import VALVES
from wellkick.units import display_unit, to_unit
from wellkick_ui.console.desk import Desk
from wellkick_ui.console.kit import scales, theme, widgets
from wellkick_ui.console.kit.box import Box, around
from wellkick_ui.console.kit.canvas import Canvas
from wellkick_ui.console.kit.dial import Dial
from wellkick_ui.console.kit.pointer import Spot
from wellkick_ui.console.panel.gauges import draw_counter
from wellkick_ui.console.panel.valves import draw_line_ups, valve_spot, valve_state

# Each part's place as a share of the height, and the width and height of its body. The three pairs
# of rams are to scale with the tool joint.
_RAMS_AT, _RAMS_APART = 0.66, 0.24
_PARTS = {
    "rotating_head": (0.05, 64, 26),
    "diverter": (0.15, 76, 26),
    "annular": (0.275, 100, 48),
    "shear_rams": (_RAMS_AT - _RAMS_APART, 124, 32),
    "rams": (_RAMS_AT, 124, 32),
    "lower_rams": (_RAMS_AT + _RAMS_APART, 124, 32),
}
_NAMES = VALVES | {"shear_rams": tr("Shear rams"), "rotating_head": tr("Rotating head")}
_KEYS = {valve: str(number) for number, valve in enumerate(VALVES, 1)} | {"shear_rams": "Del"}
_BORE, _PIPE, _JOINT, _BUTTON = 44, 12, 22, (126, 36)
_HEADROOM = 1.1
_FOULED = {
    "rams": tr("A tool joint is in the pipe rams"),
    "shear_rams": tr("A tool joint is in the shear rams"),
    "lower_rams": tr("A tool joint is in the lower rams"),
}


def draw_stack(canvas: Canvas, box: Box, desk: Desk) -> None:
    area = widgets.panel(canvas, box)
    x, gauges = area.centre[0], desk.gauges

    def down(share: float) -> float:
        return area.top + share * area.height

    canvas.fill(around(area.centre, _BORE + 12, area.height), theme.EDGE)
    for share, width, height in _PARTS.values():
        canvas.fill(around((x, down(share)), width, height), theme.EDGE, min(height / 3, 14))
    mud = theme.blend(theme.INSET, theme.MUD, 0.55)
    canvas.fill(around(area.centre, _BORE, area.height), mud)
    outlets = down(_RAMS_AT + _RAMS_APART / 2)
    for valve, side in (("kill_valve", -1), ("choke_valve", 1)):
        canvas.fill(around((x + side * 47, outlets), 50, 16), theme.EDGE)
        canvas.fill(around((x + side * 46, outlets), 50, 8), mud)
        gate = Box(x + side * 48 - 4, outlets - 8 - 13 * gauges[valve], 8, 16)
        canvas.fill(gate, valve_state(desk, valve)[1], 2)
        _draw_button(canvas, area, outlets, side, desk, valve)
    for valve, (share, width, height) in _PARTS.items():
        body = around((x, down(share)), width, height)
        _draw_closure(canvas, body, desk, valve)
        canvas.pointer.add(valve_spot(desk, valve, body))
        _draw_button(canvas, area, down(share), -1 if valve == "shear_rams" else 1, desk, valve)
    _draw_pipe(canvas, area, desk)


def _draw_closure(canvas: Canvas, body: Box, desk: Desk, valve: str) -> None:
    """Two blocks, which come in from the wall of the bore to the pipe, or meet if they shear."""
    (x, y), closed_gap = body.centre, 0 if valve == "shear_rams" else _PIPE / 2
    gap = closed_gap + (_BORE / 2 - closed_gap) * desk.gauges[valve]
    length = body.width / 2 - 5 - (_BORE / 2 if body.width > 2 * _BORE else gap)
    for side in (-1, 1):
        block = around((x + side * (gap + length / 2), y), length, body.height * 0.55)
        canvas.fill(block, valve_state(desk, valve)[1], 7 if valve == "annular" else 1)


def _draw_button(canvas: Canvas, area: Box, y: float, side: int, desk: Desk, valve: str) -> None:
    width, height = _BUTTON
    box = around((area.centre[0] + side * (area.width - width) / 2, y), width, height)
    guarded = valve == "shear_rams"
    face = theme.blend(theme.RAISED, theme.DANGER, 0.22) if guarded else theme.RAISED
    widgets.pad(canvas, valve_spot(desk, valve, box), face, desk.marked(valve))
    name, below = box.inset(8, 2).rows(2)
    key, state = below.cut_right(30)
    word, ink = valve_state(desk, valve)
    canvas.text(name, _NAMES[valve], theme.SMALL + 1)
    canvas.text(state, word, theme.SMALL + 1, ink, bold=True)
    canvas.text(key, _KEYS[valve], theme.SMALL, theme.MUTED, "right")


def _pipe_in_stack(desk: Desk) -> bool:
    geometry = desk.well.geometry
    return bool(geometry.parts) and desk.gauges["bit_depth"] > geometry.bop_depth


def _joints_count(desk: Desk) -> bool:
    return desk.well.rig.space_out or desk.settings["hang_off"] == "on"


def _sheared(desk: Desk) -> bool:
    return bool(desk.view.trace["shear_rams"].min() < CUTTING_POSITION - SEATED)


def _on_collars(desk: Desk) -> bool:
    return desk.gauges["tool_joint_height"] <= -JOINT_REACH


def _draw_pipe(canvas: Canvas, area: Box, desk: Desk) -> None:
    if not _pipe_in_stack(desk):
        return
    x = area.centre[0]
    rams, scale = area.top + _RAMS_AT * area.height, _RAMS_APART * area.height / LOWER_RAMS_BELOW
    highest = rams - _RAMS_APART * area.height + 10 if _sheared(desk) else area.top

    def draw(top: float, bottom: float, width: float, ink: theme.Colour) -> None:
        top, bottom = max(top, highest), min(bottom, area.bottom)
        if bottom > top:
            canvas.fill(Box(x - width / 2, top, width, bottom - top), ink, 3 * (width > _PIPE))

    draw(area.top, area.bottom, _JOINT if _on_collars(desk) else _PIPE, theme.STEEL)
    if _joints_count(desk) and not _on_collars(desk):
        for height in joint_heights(desk.well, desk.gauges["tool_joint_height"]):
            lower_end = rams - height * scale
            draw(lower_end - JOINT_REACH * scale, lower_end, _JOINT, theme.TEXT)


def joint_state(desk: Desk) -> tuple[str, theme.Colour]:
    """Where the tool joint is, as a driller knows it from the height of the block."""
    height = desk.gauges["tool_joint_height"]
    if not _pipe_in_stack(desk):
        return tr("No pipe is in the stack"), theme.MUTED
    if _sheared(desk):
        return tr("The pipe is cut"), theme.DANGER
    if desk.gauges["hung_off"]:
        return tr("Hung off on the pipe rams"), theme.GOOD
    if not _joints_count(desk):
        return tr("Spacing out is done for you"), theme.MUTED
    if _on_collars(desk):
        return tr("The collars are in the rams"), theme.WARNING
    if rams := fouled_rams(desk.well, height):
        return _FOULED[rams], theme.WARNING
    unit = display_unit("length", desk.status.system)
    above = f"{scales.number(unit.from_si(height), 1)} {unit.label}"
    return tr("Tool joint {above} above the rams", above=above), theme.TEXT


def draw_accumulator(canvas: Canvas, box: Box, desk: Desk) -> None:
    gauges, figures = desk.gauges, desk.figures
    meter, face = widgets.panel(canvas, box, tr("Accumulator")).cut_bottom(54, 5)
    charged = figures.scaled(CHARGED_PRESSURE, "pressure")
    step = scales.round_step(charged / 4.5)
    dial = Dial(face, math.ceil(charged * _HEADROOM / step) * step, step, figures.unit("pressure"))
    canvas.layer("accumulator", face, dial, partial(dial.draw_face, canvas))
    pressure = gauges["accumulator_pressure"]
    dial.draw_needle(canvas, figures.scaled(pressure, "pressure"), theme.STEEL)
    dial.draw_reading(canvas, figures.number(pressure, "pressure"), dial.unit, theme.TEXT)
    unit = "gal" if figures.system == "field" else "l"
    used = scales.number(to_unit(gauges["control_fluid"], unit), 1)
    draw_counter(canvas, meter, tr("Flow meter, {unit}", unit=unit), used)
    tip = tr("Control fluid used so far. A preventer that takes none has not moved")
    canvas.pointer.add(Spot("flow meter", meter, tip=tip))


def draw_spacing(canvas: Canvas, box: Box, desk: Desk) -> None:
    state, levers, hang, line_ups = widgets.panel(canvas, box).rows([1.15, 1, 1, 1], 5)
    words, ink = joint_state(desk)
    canvas.paragraph(state, words, theme.BODY, ink, "centre")
    up, stop, down = levers.columns(3, 4)
    for place, label, direction, tip in (
        (up, "▲", UP, tr("Raise the pipe, to space out (R)")),
        (down, "▼", DOWN, tr("Lower the pipe, to space out (L)")),
    ):
        lit = theme.ACCENT if desk.view.levers.heading == direction else None
        widgets.button(
            canvas, place, label, desk.order(hoist.move_pipe, direction), tip=tip, lit=lit
        )
    marked = desk.marked("pipe_speed")
    widgets.button(
        canvas,
        stop,
        tr("Stop"),
        desk.order(hoist.halt_pipe),
        tip=tr("Halt the pipe (H)"),
        marked=marked,
    )
    widgets.button(
        canvas,
        hang,
        tr("Hang off"),
        desk.order(stack.toggle_hang_off),
        tip=tr("Lower the string until a tool joint rests on the closed pipe rams (End)"),
        lit=theme.ACCENT if desk.settings["hang_off"] == "on" else None,
        marked=desk.marked("hang_off"),
    )
    draw_line_ups(canvas, line_ups, desk)
