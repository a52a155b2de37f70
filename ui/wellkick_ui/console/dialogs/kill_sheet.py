"""The kill sheet that the trainee fills in and has checked."""

from functools import partial

import numpy as np
import pygame

from wellkick.control.killsheet import Line
from wellkick.language import tr, tr_in
from wellkick.training.figures import typeset
from wellkick.training.paperwork import scheduled
from wellkick_ui.console.dialogs.frame import ENTER_KEYS, draw_field, draw_frame, edited
from wellkick_ui.console.kit import scales, theme, widgets
from wellkick_ui.console.kit.box import Box
from wellkick_ui.console.kit.canvas import Canvas
from wellkick_ui.console.kit.pointer import Action, Spot
from wellkick_ui.console.panel.desk import Desk

_GIVEN = (
    "original_mud",
    "measured_depth",
    "vertical_depth",
    "weak_depth",
    "weak_strength",
    "max_mud",
    "pump_output",
    "slow_stroke_rate",
    "slow_pressure",
    "choke_line_friction",
    "string_volume",
    "annulus_volume",
    "choke_line_volume",
)
_GAUGES = {"drillpipe_pressure": tr("Drill pipe"), "casing_pressure": tr("Casing")}
_SCHEDULE_COLUMNS = 11
_NOT_READ = tr("It can be checked once the well is shut in and the pressures have settled.")


class KillSheetDialog:
    """Tab and the arrow keys move between the fields; Enter on the last has it checked."""

    def __init__(self, desk: Desk) -> None:
        self._desk, self._session, self._work = desk, desk.session, desk.session.paperwork
        self._work.follow_bit(desk.session.sim.present)
        self._keys = self._work.asked(desk.session.system)
        self._focus = next((i for i, k in enumerate(self._keys) if k not in self._work.entries), 0)
        self._typed: str | None = None  # None until a key is pressed in the field
        self._answers = desk.session.revealing and not desk.session.coaching

    def key(self, event: pygame.event.Event) -> None:
        shifted = getattr(event, "mod", 0) & pygame.KMOD_SHIFT
        if event.key in (pygame.K_ESCAPE, pygame.K_k):
            self._close()
        elif event.key in ENTER_KEYS and self._focus == len(self._keys) - 1:
            (self._check if self._session.revealing else self._hand_in)()
        elif event.key == pygame.K_UP or (event.key == pygame.K_TAB and shifted):
            self._move_to(self._focus - 1)
        elif event.key in (pygame.K_DOWN, pygame.K_TAB, *ENTER_KEYS):
            self._move_to(self._focus + 1)
        elif (typed := edited(self._typed or "", event)) or event.key in (
            pygame.K_BACKSPACE,
            pygame.K_DELETE,
        ):
            self._typed, line = typed, self._line(self._keys[self._focus])
            self._work.units = self._session.system
            self._work.write(line.key, self._desk.figures.read(typed, line.dimension))

    def _line(self, key: str) -> Line:
        sheet = self._session.sheet or self._work.planned(self._session.system)
        return next(line for line in sheet.lines if line.key == key)

    def _move_to(self, index: int) -> None:
        self._focus, self._typed = index % len(self._keys), None

    def _check(self) -> None:
        self._typed = None
        self._work.checks = {check.key: check for check in self._session.checked_entries()}
        self._session.refresh()

    def _toggle_answers(self) -> None:
        self._answers = not self._answers

    def _close(self) -> None:
        self._session.refresh()
        self._desk.close_dialog()

    def _hand_in(self) -> None:
        self._session.notify(tr("Your kill sheet is handed in."))
        self._close()

    def draw(self, canvas: Canvas) -> None:
        read = self._session.sheet is not None
        buttons: list[tuple[str, Action | None]] = [
            (tr("Close"), self._close),
            (tr("Hand in"), self._hand_in),
        ]
        note = tr("What is on it when you finish is marked. You can change it until then.")
        if self._session.revealing:
            buttons = [
                (
                    tr("Hide the answers") if self._answers else tr("Show the answers"),
                    self._toggle_answers if read else None,
                ),
                (tr("Close"), self._close),
                (tr("Check"), self._check if read and self._work.entries else None),
            ]
            note = (
                tr("Tab moves to the next figure. A sum such as 509+335 is worked out.")
                if read
                else _NOT_READ
            )
        width = 1220 if self._session.revealing else 1020  # an assessment has no remarks
        given, right = draw_frame(canvas, (width, 660), tr("Kill sheet"), buttons, note).cut_left(
            320, 22
        )
        self._draw_given(canvas, given)
        schedule, entries = right.cut_bottom(72, 8)
        for index, row in enumerate(entries.rows(8, 3)[: len(self._keys)]):
            self._draw_entry(canvas, row, index)
        self._draw_schedule(canvas, schedule)

    def _draw_given(self, canvas: Canvas, box: Box) -> None:
        session, quantity = self._session, self._desk.figures.quantity
        canvas.fill(box, theme.INSET, widgets.RADIUS)
        lines = [line for key in _GIVEN if (line := self._work.planned(session.system).line(key))]
        now = [(name, quantity(session.gauges[key], "pressure")) for key, name in _GAUGES.items()]
        gain = session.gauges["pit_counter"] + session.gauges["trip_discrepancy"]
        rows = [
            (tr("Recorded before the kick"), ""),
            *((line.label, self._given(line)) for line in lines),
            (tr("The gauges now"), ""),
            *now,
            (
                tr("Gain, with trip tank")
                if session.gauges["trip_discrepancy"]
                else tr("Pit gain"),
                quantity(gain, "volume"),
            ),
        ]
        for row, (label, value) in zip(box.inset(12, 6).rows(len(_GIVEN) + 5), rows, strict=False):
            if not value:
                widgets.caption(canvas, row.cut_top(8)[1], label)
                continue
            figure, words = row.cut_right(canvas.text_width(value, 13, True), 8)
            canvas.text(words, label, 13, theme.MUTED)
            canvas.text(figure, value, 13, align="right", bold=True)

    def _given(self, line: Line) -> str:
        """Once the well has kicked it is too late to take a figure, so the last crew's is used."""
        known = self._work.knows(line.key) or self._session.sheet
        return typeset(line.text) if known else tr("not taken")

    def _draw_entry(self, canvas: Canvas, box: Box, index: int) -> None:
        line, figures = self._line(self._keys[index]), self._desk.figures
        label, box = box.cut_left(190 if self._session.revealing else 320, 8)
        entry, remark = box.cut_left(168, 8)
        field, unit = entry.cut_left(108, 8)
        lines = len(canvas.wrap(line.label, label.width))
        canvas.paragraph(label.centred(label.width, min(lines, 2) * 19), line.label)
        focused, entered = index == self._focus, self._work.entries.get(line.key)
        written = "" if entered is None else figures.number(entered, line.dimension)
        text = self._typed if focused and self._typed is not None else written
        spot = Spot(line.key, field.centred(field.width, 32), partial(self._move_to, index))
        draw_field(canvas, spot, text, focused)
        canvas.text(
            unit, figures.unit(line.dimension) or tr_in("short", "strokes"), 13, theme.MUTED
        )
        if self._session.revealing:
            self._draw_remark(canvas, remark, line)

    def _draw_remark(self, canvas: Canvas, box: Box, line: Line) -> None:
        check = self._work.checks.get(line.key)
        sign, words = box.cut_left(22)
        text, colour = line.formula or tr("read from the gauge, once it has settled"), theme.MUTED
        if check:
            colour = theme.GOOD if check.correct else theme.DANGER
            canvas.text(sign, "✓" if check.correct else "✗", theme.LARGE, colour, bold=True)
            text = (
                tr("Right.") if check.correct else tr("Should be {working}", working=check.working)
            )
        if self._answers and self._session.sheet:
            text = line.explanation
        height = min(len(canvas.wrap(text, words.width, theme.SMALL)) * 16, words.height)
        canvas.paragraph(words.centred(words.width, height), typeset(text), theme.SMALL, colour)

    def _draw_schedule(self, canvas: Canvas, box: Box) -> None:
        figures, sheet = self._desk.figures, self._session.sheet
        schedule = sheet.schedule if sheet and self._answers else self._work.own_schedule()
        canvas.fill(box, theme.INSET, widgets.RADIUS)
        heading, table = box.inset(12, 5).cut_top(20)
        widgets.caption(canvas, heading, tr("Drill pipe pressure as kill mud goes down the string"))
        if not schedule:
            words = tr("Your ICP, FCP and strokes to the bit give the schedule.")
            canvas.text(table, words, 13, theme.FAINT)
            return
        strokes = np.linspace(0, schedule[-1][0], _SCHEDULE_COLUMNS)
        pressures = scheduled(schedule, strokes)
        columns = [
            (tr_in("short", "strokes"), figures.unit("pressure")),
            *zip(
                map(scales.number, strokes),
                (figures.number(p, "pressure") for p in pressures),
                strict=True,
            ),
        ]
        for cell, (count, pressure) in zip(table.columns(len(columns), 4), columns, strict=True):
            top, bottom = cell.rows(2)
            canvas.text(top, count, 13, theme.MUTED, "right")
            canvas.text(bottom, pressure, 13, align="right", bold=True)
