"""A replay's timeline: marks for what happened, and a handle to drag."""

from collections.abc import Iterable
from functools import partial

from wellkick.language import joined, name_of, shipped_text, tr, tr_in
from wellkick.scenario import Event
from wellkick.scenario.controls import PREVENTERS
from wellkick.training.hand import PUMPS
from wellkick.training.lookout import Mark
from wellkick.training.session import Session
from wellkick_ui.console.kit import scales, theme, widgets
from wellkick_ui.console.kit.box import Box, around
from wellkick_ui.console.kit.canvas import Canvas
from wellkick_ui.console.kit.chart import Axes, Span
from wellkick_ui.console.kit.pointer import Spot
from wellkick_ui.console.panel.desk import Desk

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
_CONTROL_KINDS = {
    **dict.fromkeys(("bop", *PREVENTERS, "diverter"), "BOP"),
    **dict.fromkeys(PUMPS, "pump"),
    "mud_in": "mud",
    "formation_pressure": "fault",
}
_MARK_WIDTH = 11
_MOST_NAMED = 3  # of the marks in one place, in the line of hints
_LEAD_IN = 5.0  # s before a mark at which a click on it lands


def _mark(time: float, event: Event) -> Mark | None:
    """Single moves of the choke are too many to mark."""
    if event.fault:
        return Mark(time, "fault", name_of(event.fault.kind))
    if event.trip:
        return Mark(time, "other", tr("trip"))
    controls = [name for name in event.set if name != "choke"]
    if controls:
        kind = next((_CONTROL_KINDS[name] for name in controls if name in _CONTROL_KINDS), "other")
        return Mark(time, kind, joined(", ", map(name_of, controls)))
    named = name_of(event.procedure.name) if event.procedure else None
    text = (
        shipped_text(event.say or "")
        or named
        or (tr("hold") if event.hold else "")
        or (tr("clear") if event.clear else "")
    )
    return Mark(time, "other", text) if text else None


def _crowds(marks: Iterable[Mark], axes: Axes) -> dict[int, list[Mark]]:
    """The marks by their place across. Those that would overlap share the highest-ranked one's."""
    ranks = list(_KINDS)
    crowds: dict[int, list[Mark]] = {}
    for mark in sorted(marks, key=lambda mark: (ranks.index(mark.kind), mark.time)):
        if mark.time > axes.span.high:
            continue
        x = round(axes.point(mark.time, 0)[0])
        crowd = crowds.setdefault(next((at for at in crowds if abs(at - x) <= _MARK_WIDTH), x), [])
        if not crowd or (mark.kind != "other" and len(crowd) < _MOST_NAMED):  # messages are long
            crowd.append(mark)
    return crowds


class Scrubber:
    """Timed events are marked from the start, and the rest once the scout has met them."""

    def __init__(self, session: Session) -> None:
        events = session.original.events
        timed = (_mark(e.at + e.delay, e) for e in events if e.at is not None and not e.within)
        self._marks = {mark for mark in timed if mark}
        self._entries_read = 0

    def _learn(self, session: Session) -> None:
        news = session.scout.timeline.sim.log[self._entries_read :] if session.scout else []
        for entry in news:
            if entry.event and entry.source == "script":
                known = entry.event.at is not None and not entry.event.within
                mark = None if known else _mark(entry.time, entry.event)
            else:
                mark = Mark(entry.time, "other", entry.text) if entry.kind == "say" else None
            self._marks |= {mark} if mark else set()
        self._entries_read += len(news)

    def draw(self, canvas: Canvas, box: Box, desk: Desk) -> None:
        session = desk.session
        end = session.replay_end or 1.0
        self._learn(session)
        top, signs, marks, bar, _, buttons = (
            widgets.panel(canvas, box).inset(4, 0).rows([16, 13, 13, 14, 17, 23])
        )
        track = bar.centred(bar.width, 6)
        axes = Axes(track, Span(0, end), 0, 1)
        self._draw_heading(canvas, top, session, end)
        self._draw_marks(canvas, marks, axes, session, self._marks)
        if session.scout:  # in a row of their own, as the crew answers them within a mark's width
            self._draw_marks(canvas, signs, axes, session, session.scout.lookout.marks)
        widgets.meter(canvas, track, session.sim.time / end, theme.PIT)
        axes.draw_numbers_across(canvas)
        wanted = session.seek_target
        heading_for = session.sim.time if wanted is None else wanted * session.sim.step
        canvas.disc((axes.point(min(heading_for, end), 0)[0], track.centre[1]), 7, theme.TEXT)
        tip = tr("Click or drag to go to any moment")
        canvas.pointer.add(Spot("timeline", bar, drag=lambda at: session.go_to(at * end), tip=tip))
        self._draw_buttons(canvas, buttons, desk)

    def _draw_heading(self, canvas: Canvas, box: Box, session: Session, end: float) -> None:
        title, legend = box.cut_left(box.width - 399)
        doing = tr("Replay") if session.seek_target is None else tr("Seeking")
        canvas.text(
            title,
            tr("{doing}: {time} in all", doing=doing, time=scales.clock(end)),
            13,
            theme.PIT,
            bold=True,
        )
        for cell, (name, (sign, ink)) in zip(
            legend.columns(len(_KINDS)), _KINDS.items(), strict=True
        ):
            canvas.text(cell, sign + " " + name, theme.SMALL, ink, "right")

    def _draw_marks(
        self, canvas: Canvas, box: Box, axes: Axes, session: Session, marks: Iterable[Mark]
    ) -> None:
        for x, crowd in _crowds(marks, axes).items():
            first = crowd[0]
            place, (sign, ink) = around((x, box.centre[1]), _MARK_WIDTH + 2, 13), _KINDS[first.kind]
            canvas.text(place, sign, 11, ink, "centre")
            go = partial(session.go_to, first.time - _LEAD_IN)
            tip = joined(";   ", (scales.clock(mark.time) + "  " + mark.text for mark in crowd))
            canvas.pointer.add(Spot("mark", place, go, tip=tip))

    def _draw_buttons(self, canvas: Canvas, box: Box, desk: Desk) -> None:
        session = desk.session
        start, back, play, on, _, take = box.columns([60, 84, 70, 84, 110, 170], 4)
        widgets.button(canvas, start, tr_in("short", "Start"), partial(session.go_to, 0.0))
        widgets.button(canvas, back, tr("◀ 1 min"), partial(session.skip, -60.0))
        label = tr("Play") if session.clock.paused else tr("Pause")
        widgets.button(canvas, play, label, session.clock.toggle_pause, name="play")
        widgets.button(canvas, on, tr("1 min ▶"), partial(session.skip, 60.0))
        tip = tr("Work the panel yourself from this moment, in a new recording (G)")
        widgets.button(canvas, take, tr("Take over from here"), session.take_over, tip=tip)
