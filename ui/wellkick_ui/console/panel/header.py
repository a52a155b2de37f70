"""The top of the panel: title, clock and speed, the toolbar, and the alarm lamps."""

from functools import partial

from wellkick.language import tr, tr_in
from wellkick.training.alarms import ALARMS
from wellkick.training.figures import SYSTEMS
from wellkick.training.orders import exercise
from wellkick.training.terms import Duty, Mode, Role
from wellkick_ui.console.desk import Desk
from wellkick_ui.console.dialogs.briefing import BriefingDialog
from wellkick_ui.console.dialogs.finish import finish
from wellkick_ui.console.dialogs.kill_sheet import KillSheetDialog
from wellkick_ui.console.dialogs.pin import toggle_instructor
from wellkick_ui.console.kit import scales, theme, widgets
from wellkick_ui.console.kit.box import Box
from wellkick_ui.console.kit.canvas import Canvas
from wellkick_ui.console.kit.pointer import Action, Spot
from wellkick_ui.console.panel.keys import show_help
from wellkick_ui.console.passages import MODE_NAMES

_MODE_COLOURS = {
    Mode.practice: theme.GOOD,
    Mode.assessment: theme.WARNING,
    Mode.demonstration: theme.ACCENT,
}
_PHYSICS = {
    "field": (
        tr("Field physics"),
        tr("Real mud and gas: the gauges may differ a little from a kill sheet"),
    ),
    "classroom": (tr("Classroom physics"), tr("The well is simplified as a kill sheet assumes")),
}
_ROLE_NAMES = {Role.driller: tr("Driller"), Role.supervisor: tr("Supervisor")}
_BLINK_PERIOD = 1.0  # s


def draw_header(canvas: Canvas, box: Box, desk: Desk) -> None:
    tools, rest = box.inset(0, 4).cut_right(520, 14)
    clock, rest = rest.cut_right(290, 10)
    mode, _ = rest.cut_right(112, 8)
    title = box._replace(width=mode.left - box.left - 8).inset(4, 0)
    words = desk.view.briefing.title
    if canvas.text_width(words, theme.BODY, True) <= title.width:
        canvas.text(title, words, theme.LARGE, bold=True)
    else:
        canvas.paragraph(title.cut_top(2)[1], words, theme.BODY - 1)
    label = tr("Replay") if desk.view.replay else MODE_NAMES[desk.status.mode]
    colour = theme.PIT if desk.view.replay else _MODE_COLOURS[desk.status.mode]
    widgets.chip(canvas, mode.inset(0, 3), label, colour)
    _draw_clock(canvas, clock, desk)
    _draw_tools(canvas, tools, desk)


def draw_physics(canvas: Canvas, box: Box, desk: Desk) -> None:
    label, tip = _PHYSICS[desk.well.model.physics]
    if role := _ROLE_NAMES.get(desk.status.role):
        chip, box = box.cut_left(100, theme.GAP)
        widgets.chip(canvas, chip, role, theme.ACCENT)
    canvas.text(widgets.panel(canvas, box), label, theme.SMALL + 1, theme.MUTED, "centre", True)
    canvas.pointer.add(Spot("physics", box, tip=tip))


def _draw_clock(canvas: Canvas, box: Box, desk: Desk) -> None:
    clock = desk.status
    time, pause, speed = box.columns([104, 72, 108], 4)
    colour = theme.WARNING if clock.paused else theme.TEXT
    canvas.text(time, scales.clock(desk.view.time), 20, colour, "centre", bold=True)
    label, lit = (tr("Paused"), theme.WARNING) if clock.paused else (tr("Pause"), None)
    tip = tr("Pause, or go on (Space)")
    widgets.button(
        canvas, pause, label, desk.order(exercise.toggle_pause), name="pause", tip=tip, lit=lit
    )
    times = f"\N{MULTIPLICATION SIGN}{clock.speed:.3g}"
    tip = tr("How many times faster than real time (+ and -)")
    widgets.stepper(canvas, speed, "speed", times, desk.order(exercise.change_speed), tip=tip)


def _draw_tools(canvas: Canvas, box: Box, desk: Desk) -> None:
    sound, others_drive = desk.app.sound, desk.others_drive
    done = desk.view.prompt is not None and desk.view.prompt.finished
    tools: tuple[tuple[str, Action | None, str, theme.Colour | None], ...] = (
        (
            tr_in("short", "Kill sheet"),
            partial(desk.open, KillSheetDialog),
            tr("Fill in the kill sheet (K)"),
            None,
        ),
        (
            tr("Take over") if others_drive else tr("Hand over"),
            desk.toggle_automatic if desk.may(Duty.help) or others_drive else None,
            tr("Go on by hand from here (G)")
            if others_drive
            else tr("To the automatic operator (G)"),
            theme.ACCENT if others_drive else None,
        ),
        (
            tr("Instructor"),
            None if desk.status.in_class else partial(toggle_instructor, desk),
            tr("Faults, kicks, snapshots and rewinding (I)"),
            theme.ACCENT if desk.view.instructing else None,
        ),
        (
            SYSTEMS[desk.status.system],
            desk.order(exercise.next_units),
            tr("Field, metric or SI units (U)"),
            None,
        ),
        (
            tr("Muted") if sound.muted else tr("Sound"),
            sound.toggle if sound.available else None,
            tr("Sound on or off (S)") if sound.available else tr("There is no sound device"),
            None,
        ),
        (tr("Help"), partial(show_help, desk), tr("Every key (?)"), None),
        (
            tr("Menu"),
            partial(desk.open, BriefingDialog),
            tr("The briefing, and ways out (Esc)"),
            None,
        ),
        (
            tr_in("short", "Finish"),
            partial(finish, desk),
            tr("The score and the debrief; you can come back, except in an assessment (F)"),
            theme.GOOD if done else None,
        ),
    )
    cells = box.columns([74, 80, 80, 54, 54, 46, 50, 56], 4)
    for cell, (label, press, tip, lit) in zip(cells, tools, strict=True):
        widgets.button(canvas, cell, label, press, tip=tip, lit=lit, size=theme.SMALL)


def draw_alarms(canvas: Canvas, box: Box, desk: Desk) -> None:
    """A lit lamp is bold and marked, and flashes until it is silenced."""
    alarms, silence = desk.view.lamps, desk.order(exercise.silence_alarms)
    flash = desk.age % _BLINK_PERIOD < _BLINK_PERIOD / 2
    canvas.fill(box, theme.PANEL, widgets.RADIUS + 2)
    for cell, (number, alarm) in zip(
        box.inset(theme.GAP).grid(4, 3, 3), enumerate(ALARMS), strict=False
    ):
        tip = tr("{meaning}. Click, or press Enter, to silence the alarms", meaning=alarm.meaning)
        canvas.pointer.add(Spot(f"alarm {alarm.label}", cell, silence, tip=tip))
        if number not in alarms.lit:
            canvas.fill(cell, theme.INSET, 4)
            canvas.text(cell.inset(3, 0), alarm.label, theme.SMALL, theme.FAINT, "centre")
            continue
        bright = flash and number in alarms.unanswered
        face = theme.DANGER if bright else theme.blend(theme.INSET, theme.DANGER, 0.22)
        ink = theme.BACKGROUND if bright else theme.DANGER
        canvas.framed(cell, face, theme.DANGER, 4)
        canvas.text(cell.inset(3, 0), "! " + alarm.label, theme.SMALL, ink, "centre", bold=True)
