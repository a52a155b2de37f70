"""The instructor's panel. It takes the place of the trends, and the exercise runs on beside it."""

import math
from functools import partial

from wellkick.language import tr, tr_in
from wellkick.scenario.controls import FAULTS
from wellkick.training.exercise import METHODS
from wellkick.training.orders import exercise, instructor
from wellkick.training.session import MOST_BOOKMARKS
from wellkick.training.terms import Mode
from wellkick.training.view import Instructing
from wellkick_ui.console.desk import Desk
from wellkick_ui.console.dialogs.pin import LockDialog
from wellkick_ui.console.kit import scales, theme, widgets
from wellkick_ui.console.kit.box import Box
from wellkick_ui.console.kit.canvas import Canvas

_GAUGES = {
    "drillpipe_pressure": tr("Drill pipe"),
    "casing_pressure": tr_in("short", "Casing"),
    "kill_line_pressure": tr("Kill line"),
}
_FAULTS = {
    "choke_plugged": (tr("Choke plugged"), tr("Cuttings block most of the choke in service")),
    "choke_washout": (tr("Choke washout"), tr("The choke in service erodes and no longer seals")),
    "nozzle_plugged": (tr("Nozzle plugged"), tr("One bit nozzle is blocked")),
    "nozzle_lost": (tr("Nozzle lost"), tr("One bit nozzle is blown out")),
    "string_washout": (
        tr("String washout"),
        tr("A hole in the string lets mud through to the annulus"),
    ),
    "pump_failure": (tr("Pump failure"), tr("The string pump that is running stops")),
    "bop_leak": (tr("BOP leak"), tr("The preventer in use no longer seals")),
    "gauge_failure": (tr("Gauge failure"), tr("A pressure gauge sticks at its reading")),
    "bop_fails_to_close": (
        tr("BOP stuck"),
        tr("The annular, or the pipe rams if in use, will not close"),
    ),
}
_REWINDS = {
    tr("◀ 1 min"): 60.0,
    tr("◀ 5 min"): 300.0,
    tr("◀ 30 min"): 1800.0,
    tr("To start"): float("inf"),
}
_SHOWN = {Mode.practice: tr("Practice: everything"), Mode.assessment: tr("Assessment: the rig")}
_button = partial(widgets.button, size=theme.SMALL)


def draw_instructor(canvas: Canvas, box: Box, desk: Desk) -> None:
    seen = desk.view.instructing
    assert seen is not None
    canvas.framed(box, theme.PANEL, theme.ACCENT, widgets.RADIUS + 2)
    title, rest = box.inset(theme.PADDING, theme.GAP).cut_top(22, 2)
    close, title = title.cut_right(60)
    lock, title = title.cut_right(4)[1].cut_right(110)
    canvas.text(title, tr("Instructor"), theme.BODY, theme.ACCENT, bold=True)
    _button(
        canvas,
        close,
        tr("Close"),
        desk.order(instructor.close_instructor),
        tip=tr("Back to the trends (I)"),
    )
    if desk.status.locked:
        _button(canvas, lock, tr("Remove the PIN"), desk.order(instructor.lock_instructor, ""))
    else:
        tip = tr("Have this panel ask for a PIN")
        _button(canvas, lock, tr("Lock…"), partial(desk.open, LockDialog), tip=tip)
    parts = (
        (tr("Faults: click to start, again to clear"), 5, _draw_faults),
        (tr("Kick and weather"), 4, _draw_kick),
        (tr("Time"), 3, _draw_time),
        (tr("Method, and what the trainee sees"), 3, _draw_method),
    )
    for cell, (name, _, draw) in zip(
        rest.rows([rows + 0.8 for _, rows, _ in parts], 2), parts, strict=True
    ):
        heading, body = cell.cut_top(20)
        widgets.caption(canvas, heading.cut_top(3)[1], name)
        draw(canvas, body, desk, seen)


def _draw_faults(canvas: Canvas, box: Box, desk: Desk, seen: Instructing) -> None:
    active = seen.faults
    gauges, box = box.cut_bottom(box.height / 5 - 2.5, 3)
    cells = box.grid(3, math.ceil((len(FAULTS) + 2) / 3), 3)
    random, clear = cells[-2:]
    for cell, kind in zip(cells, FAULTS, strict=False):
        name, tip = _FAULTS[kind]
        label, lit = ("! " + name, theme.DANGER) if kind in active else (name, None)
        press = desk.order(instructor.toggle_fault, kind)
        _button(canvas, cell, label, press, name=kind, tip=tip, lit=lit)
    _button(canvas, random, tr("One at random"), desk.order(instructor.toggle_fault, "random"))
    _button(canvas, clear, tr("Clear all"), desk.order(instructor.clear_faults) if active else None)
    words, options = gauges.columns([1, 2.2], 4)
    canvas.text(words, tr("Gauge to fail"), theme.SMALL, theme.MUTED)
    widgets.choice(
        canvas, options, _GAUGES, seen.failing_gauge, desk.order(instructor.choose_gauge)
    )


def _draw_kick(canvas: Canvas, box: Box, desk: Desk, seen: Instructing) -> None:
    figures = desk.figures
    start, pore, gas, sea = (row.columns(2, 3) for row in box.rows(4, 3))
    tip = tr("Raise the pore pressure above the bottomhole pressure")
    press = None if seen.pore is None else desk.order(instructor.start_kick)
    _button(canvas, start[0], tr("Start a kick"), press, tip=tip)
    if seen.pore is not None and seen.overbalance is not None:
        margin = figures.quantity(seen.overbalance, "pressure", signed=True)
        canvas.text(
            start[1], tr("Overbalance {margin}", margin=margin), theme.SMALL, theme.MUTED, "right"
        )
        pressure = figures.quantity(seen.pore, "pressure")
        widgets.stepper(
            canvas, pore[1], "formation_pressure", pressure, desk.order(instructor.move_formation)
        )
    canvas.text(pore[0], tr("Pore pressure") if press else tr("No formation to kick"), theme.SMALL)
    canvas.text(gas[0], tr("Gas fed in at the bottom"), theme.SMALL)
    rate = figures.quantity(seen.gas_injection, "mass_rate")
    widgets.stepper(canvas, gas[1], "gas_injection", rate, desk.order(instructor.move_injection))
    canvas.text(sea[0], tr("Heave, either way"), theme.SMALL)
    amplitude = figures.quantity(seen.heave, "length")
    widgets.stepper(canvas, sea[1], "heave", amplitude, desk.order(instructor.move_heave))


def _draw_time(canvas: Canvas, box: Box, desk: Desk, seen: Instructing) -> None:
    actions, rewinds, saved = box.rows(3, 3)
    pause, snapshot = actions.columns(2, 3)
    label = tr("Go on") if desk.status.paused else tr("Pause")
    _button(canvas, pause, label, desk.order(exercise.toggle_pause), name="instructor's pause")
    tip = tr("Keep this moment, to come back to it")
    _button(
        canvas,
        snapshot,
        tr("Snapshot"),
        None if desk.view.replay else desk.order(instructor.bookmark),
        tip=tip,
    )
    for cell, (label, seconds) in zip(rewinds.columns(4, 3), _REWINDS.items(), strict=True):
        back = desk.order(exercise.skip, -min(seconds, desk.view.time))
        _button(canvas, cell, label, back, name=f"rewind {label}", tip=tr("Rewind, and pause"))
    if not seen.bookmarks:
        canvas.text(saved, tr("Snapshots are listed here."), theme.SMALL, theme.FAINT)
    for cell, (number, time) in zip(
        saved.columns(MOST_BOOKMARKS, 3), enumerate(seen.bookmarks), strict=False
    ):
        label = f"↩ {scales.clock(time)}"
        press = desk.order(instructor.return_to_bookmark, number)
        _button(canvas, cell, label, press, name="bookmark", tip=tr("Go back to this snapshot"))


def _draw_method(canvas: Canvas, box: Box, desk: Desk, _: Instructing) -> None:
    methods = list(METHODS.items())
    first, second, shown = box.rows(3, 3)
    tip = tr("The method that the coach teaches, the automatic operator uses and the debrief marks")
    for row, options in ((first, methods[:2]), (second, methods[2:])):
        widgets.choice(
            canvas,
            row,
            dict(options),
            desk.status.method,
            desk.order(instructor.choose_method),
            tip=tip,
        )
    widgets.choice(canvas, shown, _SHOWN, desk.status.mode, desk.order(instructor.choose_mode))
