"""The foot of the panel: the coach, the messages, and the line of hints."""

from wellkick.language import tr, tr_in
from wellkick.training.exercise import METHODS, PROCEDURES
from wellkick.training.view import Prompt
from wellkick_ui.console.desk import Desk
from wellkick_ui.console.kit import scales, theme, widgets
from wellkick_ui.console.kit.box import Box
from wellkick_ui.console.kit.canvas import LINE_SPACING, Canvas
from wellkick_ui.console.kit.pointer import Spot
from wellkick_ui.console.panel import keys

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
_TAB_HINTS = {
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


def _coachs_hints(desk: Desk, advice: Prompt) -> list[tuple[str, str]]:
    if advice.finished:
        return [("F", tr("See your debrief"))]
    hints, sheet = keys.hints_for(desk, advice), desk.view.sheet
    if advice.urgent:
        return hints
    if set(advice.controls) <= {"choke"} and desk.status.speed == 1:
        hints.append(("+", tr("Speed up time")))
    if sheet.read_at is not None and all(one.entry is None for one in sheet.asked.values()):
        hints.append(("K", tr("Your kill sheet")))
    return hints


def _guidance(desk: Desk) -> tuple[str, str, theme.Colour, list[tuple[str, str]]]:
    """The heading, its text and colour, and the keys to show with it."""
    advice = desk.view.prompt
    if desk.status.failure:
        return (
            tr("Stopped"),
            desk.status.failure,
            theme.DANGER,
            [("Backspace", tr("Rewind")), ("F", tr("Finish"))],
        )
    if desk.status.managing:
        hints = [("← →", tr("Choke")), ("Tab", tr("Next pump")), ("Esc", tr("Briefing"))]
        return tr("Managed pressure"), _MANAGED_ORDERS, theme.ACCENT, hints
    if desk.status.automatic:
        hints = [("G", tr("Take over, or just move any control")), ("+", tr("Faster"))]
        return tr("Automatic operator"), desk.view.operator_says, theme.ACCENT, hints
    if advice:
        colour = theme.WARNING if advice.urgent else theme.GOOD
        heading = ("! " if advice.urgent else "") + tr("Coach: {step}", step=advice.step)
        return heading, advice.text, colour, _coachs_hints(desk, advice)
    heading = tr("Your orders: {procedures}", procedures=PROCEDURES[desk.status.method])
    orders = _DRILLERS_ORDERS if desk.view.briefing.step_by_step else _ORDERS
    if desk.status.method not in METHODS:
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
    latest = desk.view.remarks
    if not latest:
        widgets.caption(canvas, box.cut_top(widgets.TITLE_HEIGHT)[0], tr("Messages"))
    pitch = theme.SMALL * LINE_SPACING
    for index, message in enumerate(latest):
        stamp, words = box.cut_left(54)
        text = message.text
        if index and len(canvas.wrap(text, words.width, theme.SMALL)) * pitch > box.height:
            return
        canvas.text(stamp.cut_top(pitch)[0], scales.clock(message.time), 11, theme.FAINT)
        height = canvas.paragraph(words, text, theme.SMALL, _TONES[message.tone])
        box = box.cut_top(height, 2)[1]


def draw_hints(canvas: Canvas, box: Box, desk: Desk) -> None:
    """The main keys, or what the mouse is over; and whether the exercise is being recorded."""
    status, box = box.inset(4, 0).cut_right(130, 8)
    if desk.status.recording:
        words, colour = (tr("● Recording"), theme.FAINT)
        if not desk.status.recording_whole:
            words, colour = (tr("! Not recording"), theme.DANGER)
        canvas.text(status, words, theme.SMALL, colour, "right")
        canvas.pointer.add(Spot("recording", status, tip=desk.status.recording))
    if tip := canvas.pointer.tip():
        canvas.text(box, tip, theme.SMALL + 1)
    elif desk.view.replay:
        widgets.key_hints(canvas, box, _REPLAY_HINTS)
    else:
        widgets.key_hints(canvas, box, _TAB_HINTS[desk.tab])
