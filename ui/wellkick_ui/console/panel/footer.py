"""The foot of the panel: the coach, the messages, and the line of hints."""

from wellkick.control.operator import Advice
from wellkick.language import tr, tr_in
from wellkick.training.exercise import METHODS, PROCEDURES
from wellkick.training.figures import typeset
from wellkick_ui.console.kit import scales, theme, widgets
from wellkick_ui.console.kit.box import Box
from wellkick_ui.console.kit.canvas import LINE_SPACING, Canvas
from wellkick_ui.console.kit.pointer import Spot
from wellkick_ui.console.panel import keys
from wellkick_ui.console.panel.desk import Desk

_TONES = {"plain": theme.MUTED, "speech": theme.TEXT, "warning": theme.WARNING}
_COMMON_HINTS = [("Space", tr("pause")), ("+ \N{MINUS SIGN}", tr("speed"))]
_EXERCISE_HINTS = [
    ("← →", tr("choke")),
    ("Shift", tr("fine")),
    ("↑ ↓", tr("pump")),
    ("B", tr_in("short", "shut in")),
    ("V", tr("driller")),
    ("F3", "BOP"),
    *_COMMON_HINTS,
    ("K", tr_in("short", "kill sheet")),
    ("Enter", tr("silence")),
    ("F", tr("finish")),
    ("?", tr("every key")),
]
_DRILLER_HINTS = [
    ("R L", tr("raise, lower")),
    ("H", tr("halt")),
    ("PgUp PgDn", tr("a stand")),
    ("Y", tr("trip tank")),
    ("9", tr("safety valve")),
    ("B", tr_in("short", "shut in")),
    ("V", tr("choke")),
    *_COMMON_HINTS,
    ("?", tr("every key")),
]
_BOP_HINTS = [
    (tr("1 to 8"), tr("preventers and valves")),
    ("R L", tr("raise, lower")),
    ("H", tr("halt")),
    ("End", tr("hang off")),
    ("Delete", tr("shear")),
    ("F4", tr("choke")),
    *_COMMON_HINTS,
    ("?", tr("every key")),
]
_RECORDS_HINTS = [
    ("↑ ↓", tr("pump")),
    ("F6", tr("slow pressure")),
    ("Home", tr("zero the pits")),
    ("F7", tr("pit alarm")),
    ("F8", tr("flow alarm")),
    ("F9", tr("trip sheet")),
    ("V", tr("driller")),
    ("?", tr("every key")),
]
_VIEW_HINTS = {
    "driller": _DRILLER_HINTS,
    "bop": _BOP_HINTS,
    "choke": _EXERCISE_HINTS,
    "records": _RECORDS_HINTS,
}
_REPLAY_HINTS = [
    ("← →", tr("skip")),
    *_COMMON_HINTS,
    ("G", tr("take over")),
    ("F", tr("debrief")),
    ("?", tr("every key")),
]
_ORDERS = tr(
    "Watch the gauges, shut the well in if it kicks, fill in and hand in the kill sheet, "
    "and kill the well. Press F when it is dead."
)
_MANAGED_ORDERS = tr(
    "The rotating head sends the returns through the choke. Close the choke as the pump "
    "slows, or if more flows out than in; open it as the pump speeds up, or if mud is lost."
)
_DRILLERS_ORDERS = tr(
    "Your steps as driller are marked: make ready as the briefing says, and shut the well "
    "in if it kicks. Then hand in the kill sheet, and kill the well. Press F when it is "
    "dead."
)


def _coachs_hints(desk: Desk, advice: Advice) -> list[tuple[str, str]]:
    session = desk.session
    if advice.finished:
        return [("F", tr("See your debrief"))]
    hints = keys.hints_for(desk, advice)
    if advice.urgent:
        return hints
    if set(advice.controls) <= {"choke"} and session.clock.speed == 1:
        hints.append(("+", tr("Speed up time")))
    if session.sheet and not session.paperwork.entries:
        hints.append(("K", tr("Your kill sheet")))
    return hints


def _guidance(desk: Desk) -> tuple[str, str, theme.Colour, list[tuple[str, str]]]:
    """The heading, its text and colour, and the keys to show with it."""
    session, advice = desk.session, desk.session.advice
    if session.failure:
        return (
            tr("Stopped"),
            session.failure,
            theme.DANGER,
            [("Backspace", tr("Rewind")), ("F", tr("Finish"))],
        )
    if session.managing:
        hints = [("← →", tr("Choke")), ("Tab", tr("Next pump")), ("Esc", tr("Briefing"))]
        return tr("Managed pressure"), _MANAGED_ORDERS, theme.ACCENT, hints
    if session.automatic:
        said = (m.text for m in reversed(session.messages.all) if m.source == "operator")
        text = desk.figures.reworded(next(said, tr("Watching the gauges.")))
        hints = [("G", tr("Take over, or just move any control")), ("+", tr("Faster"))]
        return tr("Automatic operator"), text, theme.ACCENT, hints
    if session.coaching and advice:
        colour = theme.WARNING if advice.urgent else theme.GOOD
        heading = ("! " if advice.urgent else "") + tr("Coach: {step}", step=advice.step)
        return heading, typeset(advice.text), colour, _coachs_hints(desk, advice)
    heading = tr("Your orders: {procedures}", procedures=PROCEDURES[session.method.name])
    orders = _DRILLERS_ORDERS if desk.hand.step_by_step else _ORDERS
    if session.method.name not in METHODS:
        orders = tr("Do as the briefing says. Press F when you have finished.")
    return heading, orders, theme.WARNING, [("K", tr("Kill sheet")), ("Esc", tr("Briefing"))]


def draw_guidance(canvas: Canvas, box: Box, desk: Desk) -> None:
    heading, text, colour, hints = _guidance(desk)
    canvas.framed(box, theme.PANEL, theme.blend(theme.PANEL, colour, 0.55), widgets.RADIUS + 2)
    title, rest = box.inset(theme.PADDING + 2, 4).cut_top(20)
    prompts, words = rest.cut_bottom(20)
    canvas.text(title, heading, theme.BODY, colour, bold=True)
    canvas.paragraph(words, text, theme.BODY)
    widgets.key_hints(canvas, prompts, hints, theme.TEXT)


def draw_messages(canvas: Canvas, box: Box, desk: Desk) -> None:
    """Newest first, and as many whole ones as there is room for."""
    box = widgets.panel(canvas, box)
    latest = desk.session.messages.latest(6, desk.session.revealing)
    if not latest:
        widgets.caption(canvas, box.cut_top(widgets.TITLE_HEIGHT)[0], tr("Messages"))
    pitch = theme.SMALL * LINE_SPACING
    for index, message in enumerate(latest):
        stamp, words = box.cut_left(54)
        text = desk.figures.reworded(message.text)
        if index and len(canvas.wrap(text, words.width, theme.SMALL)) * pitch > box.height:
            return
        canvas.text(stamp.cut_top(pitch)[0], scales.clock(message.time), 11, theme.FAINT)
        height = canvas.paragraph(words, text, theme.SMALL, _TONES[message.tone])
        box = box.cut_top(height, 2)[1]


def draw_hints(canvas: Canvas, box: Box, desk: Desk) -> None:
    """The main keys, or what the mouse is over; and whether the exercise is being recorded."""
    status, box = box.inset(4, 0).cut_right(130, 8)
    recorder = desk.session.keeper.recorder
    if recorder:
        words, colour = (tr("● Recording"), theme.FAINT)
        if not recorder.up_to_date:
            words, colour = (tr("! Not recording"), theme.DANGER)
        canvas.text(status, words, theme.SMALL, colour, "right")
        tip = recorder.warning or tr("Recording to {path}", path=recorder.path)
        canvas.pointer.add(Spot("recording", status, tip=tip))
    if tip := canvas.pointer.tip():
        canvas.text(box, tip, theme.SMALL + 1)
    elif desk.session.replaying:
        widgets.key_hints(canvas, box, _REPLAY_HINTS)
    else:
        widgets.key_hints(canvas, box, _VIEW_HINTS[desk.view])
