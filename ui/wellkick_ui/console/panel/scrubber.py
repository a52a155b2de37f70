"""A replay's timeline: marks for what happened, and a handle to drag."""

from collections.abc import Iterable

from wellkick.language import joined, tr, tr_in
from wellkick.training.orders import exercise
from wellkick.training.view import Replay, Signpost
from wellkick_ui.console.desk import Desk
from wellkick_ui.console.kit import scales, theme, widgets
from wellkick_ui.console.kit.box import Box, around
from wellkick_ui.console.kit.canvas import Canvas
from wellkick_ui.console.kit.chart import Axes, Span
from wellkick_ui.console.kit.pointer import Spot

# The legend's word for each kind of mark, with its sign and colour; the first outranks the rest.
_KINDS = {
    tr("kick"): ("▼", theme.GAS),
    tr("alarm"): ("★", theme.DANGER),
    tr("fault"): ("▲", theme.DANGER),
    "BOP": ("■", theme.WARNING),
    tr("mud"): ("◆", theme.GOOD),
    tr("pump"): ("●", theme.ACCENT),
    tr("other"): ("○", theme.MUTED),
}
_MARK_WIDTH = 11
_MOST_NAMED = 3  # of the marks in one place, in the line of hints
_LEAD_IN = 5.0  # s before a mark at which a click on it lands


def _crowds(marks: Iterable[Signpost], axes: Axes) -> dict[int, list[Signpost]]:
    """The marks by their place across. Those that would overlap share the highest-ranked one's."""
    ranks = list(_KINDS)
    crowds: dict[int, list[Signpost]] = {}
    for mark in sorted(marks, key=lambda mark: (ranks.index(mark.kind), mark.time)):
        if mark.time > axes.span.high:
            continue
        x = round(axes.point(mark.time, 0)[0])
        crowd = crowds.setdefault(next((at for at in crowds if abs(at - x) <= _MARK_WIDTH), x), [])
        if not crowd or (mark.kind != "other" and len(crowd) < _MOST_NAMED):  # messages are long
            crowd.append(mark)
    return crowds


def draw_scrubber(canvas: Canvas, box: Box, desk: Desk) -> None:
    replay, now = desk.view.replay, desk.view.time
    assert replay is not None
    end = replay.end or 1.0
    top, signs, deeds, bar, _, buttons = (
        widgets.panel(canvas, box).inset(4, 0).rows([16, 13, 13, 14, 17, 23])
    )
    track = bar.centred(bar.width, 6)
    axes = Axes(track, Span(0, end), 0, 1)
    _draw_heading(canvas, top, replay)
    _draw_marks(canvas, deeds, axes, desk, replay.deeds)
    # In a row of their own, as the crew answers them within a mark's width.
    _draw_marks(canvas, signs, axes, desk, replay.signs)
    widgets.meter(canvas, track, now / end, theme.PIT)
    axes.draw_numbers_across(canvas)
    heading_for = now if replay.seeking is None else replay.seeking
    canvas.disc((axes.point(min(heading_for, end), 0)[0], track.centre[1]), 7, theme.TEXT)
    tip = tr("Click or drag to go to any moment")
    go_to = desk.order(exercise.go_to)
    canvas.pointer.add(Spot("timeline", bar, drag=lambda at: go_to(at * end), tip=tip))
    _draw_buttons(canvas, buttons, desk)


def _draw_heading(canvas: Canvas, box: Box, replay: Replay) -> None:
    title, legend = box.cut_left(box.width - 399)
    doing = tr("Replay") if replay.seeking is None else tr("Seeking")
    words = tr("{doing}: {time} in all", doing=doing, time=scales.clock(replay.end))
    canvas.text(title, words, 13, theme.PIT, bold=True)
    for cell, (name, (sign, ink)) in zip(legend.columns(len(_KINDS)), _KINDS.items(), strict=True):
        canvas.text(cell, sign + " " + name, theme.SMALL, ink, "right")


def _draw_marks(
    canvas: Canvas, box: Box, axes: Axes, desk: Desk, marks: Iterable[Signpost]
) -> None:
    for x, crowd in _crowds(marks, axes).items():
        first = crowd[0]
        place, (sign, ink) = around((x, box.centre[1]), _MARK_WIDTH + 2, 13), _KINDS[first.kind]
        canvas.text(place, sign, 11, ink, "centre")
        go = desk.order(exercise.go_to, first.time - _LEAD_IN)
        tip = joined(";   ", (scales.clock(mark.time) + "  " + mark.text for mark in crowd))
        canvas.pointer.add(Spot("mark", place, go, tip=tip))


def _draw_buttons(canvas: Canvas, box: Box, desk: Desk) -> None:
    start, back, play, on, _, take = box.columns([60, 84, 70, 84, 110, 170], 4)
    widgets.button(canvas, start, tr_in("short", "Start"), desk.order(exercise.go_to, 0.0))
    widgets.button(canvas, back, tr("◀ 1 min"), desk.order(exercise.skip, -60.0))
    label = tr("Play") if desk.status.paused else tr("Pause")
    widgets.button(canvas, play, label, desk.order(exercise.toggle_pause), name="play")
    widgets.button(canvas, on, tr("1 min ▶"), desk.order(exercise.skip, 60.0))
    tip = tr("Work the panel yourself from this moment, in a new recording (G)")
    widgets.button(canvas, take, tr("Take over from here"), desk.order(exercise.take_over), tip=tip)
