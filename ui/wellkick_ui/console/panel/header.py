"""The top of the panel: title, clock and speed, the toolbar, and the alarm lamps."""

from functools import partial

from wellkick.language import shipped_text, tr, tr_in
from wellkick.training.alarms import ALARMS
from wellkick.training.figures import SYSTEMS
from wellkick.training.terms import Mode
from wellkick_ui.console.kit import scales, theme, widgets
from wellkick_ui.console.kit.box import Box
from wellkick_ui.console.kit.canvas import Canvas
from wellkick_ui.console.kit.pointer import Action, Spot
from wellkick_ui.console.panel import routes
from wellkick_ui.console.panel.desk import Desk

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
_MODE_NAMES = {
    Mode.practice: tr("Practice"),
    Mode.assessment: tr("Assessment"),
    Mode.demonstration: tr("Demonstration"),
}
_BLINK_PERIOD = 1.0  # s


def draw_header(canvas: Canvas, box: Box, desk: Desk) -> None:
    session = desk.session
    tools, rest = box.inset(0, 4).cut_right(520, 14)
    clock, rest = rest.cut_right(290, 10)
    mode, _ = rest.cut_right(112, 8)
    title = box._replace(width=mode.left - box.left - 8).inset(4, 0)
    words = shipped_text(session.original.title) or session.original.name
    if canvas.text_width(words, theme.BODY, True) <= title.width:
        canvas.text(title, words, theme.LARGE, bold=True)
    else:
        canvas.paragraph(title.cut_top(2)[1], words, theme.BODY - 1)
    label = tr("Replay") if session.replaying else _MODE_NAMES[session.mode]
    colour = theme.PIT if session.replaying else _MODE_COLOURS[session.mode]
    widgets.chip(canvas, mode.inset(0, 3), label, colour)
    _draw_clock(canvas, clock, desk)
    _draw_tools(canvas, tools, desk)


def draw_physics(canvas: Canvas, box: Box, desk: Desk) -> None:
    label, tip = _PHYSICS[desk.session.original.model.physics]
    canvas.text(widgets.panel(canvas, box), label, theme.SMALL + 1, theme.MUTED, "centre", True)
    canvas.pointer.add(Spot("physics", box, tip=tip))


def _draw_clock(canvas: Canvas, box: Box, desk: Desk) -> None:
    clock = desk.session.clock
    time, pause, speed = box.columns([104, 72, 108], 4)
    colour = theme.WARNING if clock.paused else theme.TEXT
    canvas.text(time, scales.clock(desk.session.sim.time), 20, colour, "centre", bold=True)
    label, lit = (tr("Paused"), theme.WARNING) if clock.paused else (tr("Pause"), None)
    tip = tr("Pause, or go on (Space)")
    widgets.button(canvas, pause, label, clock.toggle_pause, name="pause", tip=tip, lit=lit)
    times = f"\N{MULTIPLICATION SIGN}{clock.speed:.3g}"
    tip = tr("How many times faster than real time (+ and -)")
    widgets.stepper(canvas, speed, "speed", times, clock.change_speed, tip=tip)


def _draw_tools(canvas: Canvas, box: Box, desk: Desk) -> None:
    session, sound = desk.session, desk.app.sound
    others_drive = session.automatic or session.replaying
    done = session.coaching and session.advice is not None and session.advice.finished
    tools: tuple[tuple[str, Action | None, str, theme.Colour | None], ...] = (
        (
            tr_in("short", "Kill sheet"),
            partial(routes.show_kill_sheet, desk),
            tr("Fill in the kill sheet (K)"),
            None,
        ),
        (
            tr("Take over") if others_drive else tr("Hand over"),
            desk.toggle_automatic if desk.may_help or others_drive else None,
            tr("Go on by hand from here (G)")
            if others_drive
            else tr("To the automatic operator (G)"),
            theme.ACCENT if others_drive else None,
        ),
        (
            tr("Instructor"),
            desk.toggle_instructor,
            tr("Faults, kicks, snapshots and rewinding (I)"),
            theme.ACCENT if desk.instructing else None,
        ),
        (SYSTEMS[session.system], desk.next_units, tr("Field, metric or SI units (U)"), None),
        (
            tr("Muted") if sound.muted else tr("Sound"),
            sound.toggle if sound.available else None,
            tr("Sound on or off (S)") if sound.available else tr("There is no sound device"),
            None,
        ),
        (tr("Help"), partial(routes.show_help, desk), tr("Every key (?)"), None),
        (
            tr("Menu"),
            partial(routes.show_briefing, desk),
            tr("The briefing, and ways out (Esc)"),
            None,
        ),
        (
            tr_in("short", "Finish"),
            partial(routes.finish, desk),
            tr("The score and the debrief; you can come back, except in an assessment (F)"),
            theme.GOOD if done else None,
        ),
    )
    cells = box.columns([74, 80, 80, 54, 54, 46, 50, 56], 4)
    for cell, (label, press, tip, lit) in zip(cells, tools, strict=True):
        widgets.button(canvas, cell, label, press, tip=tip, lit=lit, size=theme.SMALL)


def draw_alarms(canvas: Canvas, box: Box, desk: Desk) -> None:
    """A lit lamp is bold and marked, and flashes until it is silenced."""
    alarms = desk.session.alarms
    flash = desk.age % _BLINK_PERIOD < _BLINK_PERIOD / 2
    canvas.fill(box, theme.PANEL, widgets.RADIUS + 2)
    for cell, alarm in zip(box.inset(theme.GAP).grid(4, 3, 3), ALARMS, strict=False):
        tip = tr("{meaning}. Click, or press Enter, to silence the alarms", meaning=alarm.meaning)
        canvas.pointer.add(Spot(f"alarm {alarm.label}", cell, alarms.acknowledge, tip=tip))
        if alarm not in alarms.lit:
            canvas.fill(cell, theme.INSET, 4)
            canvas.text(cell.inset(3, 0), alarm.label, theme.SMALL, theme.FAINT, "centre")
            continue
        bright = flash and alarm in alarms.unanswered
        face = theme.DANGER if bright else theme.blend(theme.INSET, theme.DANGER, 0.22)
        ink = theme.BACKGROUND if bright else theme.DANGER
        canvas.framed(cell, face, theme.DANGER, 4)
        canvas.text(cell.inset(3, 0), "! " + alarm.label, theme.SMALL, ink, "centre", bold=True)
