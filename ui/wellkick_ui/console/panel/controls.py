"""The levers and buttons: choke, pumps and mud."""

from functools import partial

from wellkick.language import tr, tr_in
from wellkick.training.orders import choke, pumps
from wellkick.training.orders.pumps import PUMPS
from wellkick_ui.console.desk import Desk
from wellkick_ui.console.dialogs.figure import MudDialog
from wellkick_ui.console.kit import scales, theme, widgets
from wellkick_ui.console.kit.box import Box
from wellkick_ui.console.kit.canvas import Canvas
from wellkick_ui.console.kit.pointer import Spot

_HOLDS = {
    "casing_pressure": (tr_in("short", "Casing"), "C"),
    "drillpipe_pressure": (tr_in("short", "Pipe"), "P"),
}
_PUMP_GAUGES = {
    "kill_pump": "kill_pump_rate",
    "booster": "booster_rate",
    "back_pressure_pump": "back_pressure_rate",
}
_PUMP_TIPS = {
    "pump": tr("Pump 1, down the string. Shift for single strokes (↑ ↓)"),
    "pump2": tr("Pump 2, down the string. Shift for single strokes (↑ ↓)"),
    "kill_pump": tr("The pump on the kill line. Shift for single strokes (↑ ↓)"),
    "booster": tr("The riser booster pump. Shift for single strokes (↑ ↓)"),
    "back_pressure_pump": tr("Pumps through the choke, to hold pressure with no flow (↑ ↓)"),
}
_CHOKE_TIPS = {
    -1: tr("Closing raises both pressures. Hold to keep moving; Shift for fine steps (←)"),
    1: tr("Opening lowers both pressures. Hold to keep moving; Shift for fine steps (→)"),
}


def draw_choke(canvas: Canvas, box: Box, desk: Desk) -> None:
    inside = widgets.panel(canvas, box)
    if desk.status.revealing:
        holds, inside = inside.cut_right(140, 10)
        _draw_holds(canvas, holds, desk)
    select, inside = inside.cut_right(58, 10)
    chosen, tip = str(desk.settings["choke_select"]), tr("Which choke is in service (X)")
    options, marked = {"a": "A", "b": "B"}, desk.marked("choke_select")
    widgets.choice(
        canvas, select, options, chosen, desk.order(choke.select_choke), tip=tip, marked=marked
    )
    close, inside = inside.cut_left(74, 10)
    opener, position = inside.cut_right(74, 10)
    for place, label, direction in ((close, tr("◀ Close"), -1), (opener, tr("Open ▶"), 1)):
        move = desk.order(choke.move_choke, direction, desk.fine)
        widgets.button(
            canvas,
            place,
            label,
            move,
            tip=_CHOKE_TIPS[direction],
            repeat=partial(move, held=True),
            marked=desk.marked("choke"),
        )
    _draw_position(canvas, position, desk)


def _draw_position(canvas: Canvas, box: Box, desk: Desk) -> None:
    """The bar is where the choke is, and the knob where it has been asked to go."""
    opening = desk.gauges["choke"]
    words, bar = box.cut_top(box.height * 0.6)
    label, figure = words.cut_left(50)
    widgets.caption(canvas, label, tr_in("short", "Choke"))
    now, asked = (scales.number(share * 100, 1) for share in (opening, desk.view.levers.choke))
    reading = tr("{now} % open", now=now) if now == asked else f"{now} → {asked} %"
    canvas.text(figure, reading, 16, align="right", bold=True)
    track = bar.centred(bar.width, 6)
    widgets.meter(canvas, track, opening, theme.CASING)
    canvas.disc((track.left + track.width * desk.view.levers.choke, track.centre[1]), 6, theme.TEXT)
    tip = tr("Drag the knob, or turn the wheel, to set the choke")
    turn = desk.order(choke.move_choke, fine=desk.fine)
    canvas.pointer.add(Spot("choke wheel", box, scroll=turn, tip=tip))
    canvas.pointer.add(Spot("choke", bar.inset(0, -3), drag=desk.order(choke.set_choke)))


def _draw_holds(canvas: Canvas, box: Box, desk: Desk) -> None:
    holding = desk.view.levers.holding
    label, *cells = box.columns([30, 56, 44], 3)
    canvas.text(label, tr("Hold"), theme.SMALL, theme.MUTED)
    for cell, (signal, (name, key)) in zip(cells, _HOLDS.items(), strict=True):
        lit = theme.ACCENT if holding == signal else None
        tip = tr(
            "An automatic choke keeps this gauge where it reads now, until you move it ({key})",
            key=key,
        )
        press = desk.order(choke.toggle_hold, signal)
        widgets.button(canvas, cell, name, press, tip=tip, lit=lit, size=theme.SMALL)


def draw_pumps(canvas: Canvas, box: Box, desk: Desk) -> None:
    rows = [row.columns([76, 142, 82], 4) for row in widgets.panel(canvas, box).rows(6, 3)]
    for (name, setting, extra), pump in zip(rows, PUMPS, strict=False):
        _draw_pump(canvas, name, setting, desk, pump)
        if pump in _PUMP_GAUGES and desk.gauges[_PUMP_GAUGES[pump]]:
            flow = desk.figures.quantity(desk.gauges[_PUMP_GAUGES[pump]], "flow")
            canvas.text(extra, flow, theme.SMALL - 1, theme.MUTED, "centre")
    widgets.button(
        canvas,
        rows[0][2],
        tr("Stop all"),
        desk.order(pumps.stop_pumps),
        tip=tr("Stop every pump (0)"),
    )
    _draw_mud(canvas, rows[5], desk)
    _draw_drilling(canvas, rows[1][2], desk)


def _draw_pump(canvas: Canvas, name: Box, setting: Box, desk: Desk, pump: str) -> None:
    chosen = pump == desk.view.levers.pump
    tip = tr("Up and down drive the pump marked ↕ (Tab: the next)")
    canvas.pointer.add(Spot(PUMPS[pump], name, desk.order(pumps.select_pump, pump), tip=tip))
    label, colour = (PUMPS[pump] + " ↕", theme.ACCENT) if chosen else (PUMPS[pump], theme.TEXT)
    canvas.text(name, label, theme.SMALL + 1, colour)
    rate = desk.view.levers.strokes_a_minute[pump]
    widgets.stepper(
        canvas,
        setting,
        pump,
        f"{scales.number(rate)} spm",
        desk.order(pumps.move_pump, fine=desk.fine, pump=pump),
        tip=_PUMP_TIPS[pump],
        marked=desk.marked(pump),
        colour=theme.TEXT if rate else theme.MUTED,
    )


def _draw_mud(canvas: Canvas, row: list[Box], desk: Desk) -> None:
    name, setting, extra = row
    canvas.text(name, tr("Mud in"), theme.SMALL + 1)
    weight = desk.figures.quantity(float(desk.settings["mud_in"]), "density")
    ask, marked = partial(desk.open, MudDialog), desk.marked("mud_in")
    tip = tr("The weight of the mud that the pumps draw (comma and full stop; M to type it)")
    step = desk.order(choke.move_mud)
    widgets.stepper(canvas, setting, "mud_in", weight, step, tip=tip, press=ask, marked=marked)
    widgets.button(canvas, extra, tr("Type…"), ask, tip=tip, size=theme.SMALL)


def _draw_drilling(canvas: Canvas, box: Box, desk: Desk) -> None:
    drilling = bool(desk.settings["drill"])
    widgets.button(
        canvas,
        box,
        tr("Stop drill") if drilling else tr("Drill ahead"),
        desk.order(pumps.toggle_drilling),
        name="drill",
        tip=tr("Stop drilling and pick up, or drill ahead (D)"),
        lit=theme.ACCENT if drilling else None,
        marked=desk.marked("drill"),
        size=theme.SMALL,
    )
