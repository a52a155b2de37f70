"""The kill sheet that the trainee fills in and has checked."""

from functools import partial

import numpy as np
import pygame

from wellkick.language import tr, tr_in
from wellkick.training.figures import typeset
from wellkick.training.orders import choke
from wellkick.training.paperwork import scheduled
from wellkick.training.terms import Duty
from wellkick.training.view import Asked, SheetView
from wellkick.training.viewer import GIVEN
from wellkick_ui.console.desk import Desk
from wellkick_ui.console.dialogs.frame import ENTER_KEYS, draw_field, draw_frame, edited
from wellkick_ui.console.kit import scales, theme, widgets
from wellkick_ui.console.kit.box import Box
from wellkick_ui.console.kit.canvas import Canvas
from wellkick_ui.console.kit.pointer import Action, Spot

_GAUGES = {"drillpipe_pressure": tr("Drill pipe"), "casing_pressure": tr("Casing")}
_SCHEDULE_COLUMNS = 11
_NOT_READ = tr("It can be checked once the well is shut in and the pressures have settled.")


class KillSheetDialog:
    """Tab and the arrow keys move between the fields; Enter on the last has it checked."""

    def __init__(self, desk: Desk) -> None:
        self._desk = desk
        self._keys = list(self._sheet.asked)
        blanks = (i for i, asked in enumerate(self._sheet.asked.values()) if asked.entry is None)
        self._focus = next(blanks, 0)
        self._typed: str | None = None  # None until a key is pressed in the field
        self._answers = desk.status.revealing and not desk.status.coaching

    @property
    def _sheet(self) -> SheetView:
        return self._desk.view.sheet

    def key(self, event: pygame.event.Event) -> None:
        shifted = getattr(event, "mod", 0) & pygame.KMOD_SHIFT
        if event.key in (pygame.K_ESCAPE, pygame.K_k):
            self._close()
        elif event.key in ENTER_KEYS and self._focus == len(self._keys) - 1:
            self._check()
        elif event.key == pygame.K_UP or (event.key == pygame.K_TAB and shifted):
            self._move_to(self._focus - 1)
        elif event.key in (pygame.K_DOWN, pygame.K_TAB, *ENTER_KEYS):
            self._move_to(self._focus + 1)
        elif self._desk.may(Duty.choke):
            typed = edited(self._typed or "", event)
            if typed or event.key in (pygame.K_BACKSPACE, pygame.K_DELETE):
                self._typed = typed

    def _move_to(self, index: int) -> None:
        """A figure is written down as its field is left."""
        key = self._keys[self._focus]
        if self._typed is not None and key in self._sheet.asked:
            value = self._desk.figures.read(self._typed, self._sheet.asked[key].dimension)
            self._desk.give(choke.write_entry, key, value)
        self._focus, self._typed = index % len(self._keys), None

    def _check(self) -> None:
        """In an assessment that hands the sheet in."""
        self._move_to(self._focus)
        self._desk.give(choke.check_sheet)
        if not self._desk.status.revealing:
            self._desk.close_dialog()

    def _toggle_answers(self) -> None:
        self._answers = not self._answers

    def _close(self) -> None:
        self._move_to(self._focus)
        self._desk.close_dialog()

    def draw(self, canvas: Canvas) -> None:
        read = self._sheet.read_at is not None
        begun = self._typed or any(one.entry is not None for one in self._sheet.asked.values())
        buttons: list[tuple[str, Action | None]] = [
            (tr("Close"), self._close),
            (tr("Hand in"), self._check),
        ]
        note = tr("What is on it when you finish is marked. You can change it until then.")
        if self._desk.status.revealing:
            buttons = [
                (
                    tr("Hide the answers") if self._answers else tr("Show the answers"),
                    self._toggle_answers if read else None,
                ),
                (tr("Close"), self._close),
                (tr("Check"), self._check if read and begun else None),
            ]
            note = (
                tr("Tab moves to the next figure. A sum such as 509+335 is worked out.")
                if read
                else _NOT_READ
            )
        if not self._desk.may(Duty.choke):
            note = tr("The supervisor fills this in.")
        width = 1220 if self._desk.status.revealing else 1020  # an assessment has no remarks
        given, right = draw_frame(canvas, (width, 660), tr("Kill sheet"), buttons, note).cut_left(
            320, 22
        )
        self._draw_given(canvas, given)
        schedule, entries = right.cut_bottom(72, 8)
        for index, row in enumerate(entries.rows(8, 3)[: len(self._keys)]):
            if asked := self._sheet.asked.get(self._keys[index]):
                self._draw_entry(canvas, row, index, asked)
        self._draw_schedule(canvas, schedule)

    def _draw_given(self, canvas: Canvas, box: Box) -> None:
        desk, quantity = self._desk, self._desk.figures.quantity
        canvas.fill(box, theme.INSET, widgets.RADIUS)
        now = [(name, quantity(desk.gauges[key], "pressure")) for key, name in _GAUGES.items()]
        gain = desk.gauges["pit_counter"] + desk.gauges["trip_discrepancy"]
        rows = [
            (tr("Recorded before the kick"), ""),
            *((line.label, line.text) for line in self._sheet.given.values()),
            (tr("The gauges now"), ""),
            *now,
            (
                tr("Gain, with trip tank") if desk.gauges["trip_discrepancy"] else tr("Pit gain"),
                quantity(gain, "volume"),
            ),
        ]
        for row, (label, value) in zip(box.inset(12, 6).rows(len(GIVEN) + 5), rows, strict=False):
            if not value:
                widgets.caption(canvas, row.cut_top(8)[1], label)
                continue
            figure, words = row.cut_right(canvas.text_width(value, 13, True), 8)
            canvas.text(words, label, 13, theme.MUTED)
            canvas.text(figure, value, 13, align="right", bold=True)

    def _draw_entry(self, canvas: Canvas, box: Box, index: int, line: Asked) -> None:
        figures = self._desk.figures
        label, box = box.cut_left(190 if self._desk.status.revealing else 320, 8)
        entry, remark = box.cut_left(168, 8)
        field, unit = entry.cut_left(108, 8)
        lines = len(canvas.wrap(line.label, label.width))
        canvas.paragraph(label.centred(label.width, min(lines, 2) * 19), line.label)
        focused, entered = index == self._focus, line.entry
        written = "" if entered is None else figures.number(entered, line.dimension)
        text = self._typed if focused and self._typed is not None else written
        spot = Spot(
            self._keys[index], field.centred(field.width, 32), partial(self._move_to, index)
        )
        draw_field(canvas, spot, text, focused)
        canvas.text(
            unit, figures.unit(line.dimension) or tr_in("short", "strokes"), 13, theme.MUTED
        )
        if self._desk.status.revealing:
            self._draw_remark(canvas, remark, line)

    def _draw_remark(self, canvas: Canvas, box: Box, line: Asked) -> None:
        sign, words = box.cut_left(22)
        text, colour = line.formula or tr("read from the gauge, once it has settled"), theme.MUTED
        if line.correct is not None:
            colour = theme.GOOD if line.correct else theme.DANGER
            canvas.text(sign, "✓" if line.correct else "✗", theme.LARGE, colour, bold=True)
            text = tr("Right.") if line.correct else tr("Should be {working}", working=line.working)
        if self._answers and line.answer:
            text = line.answer
        height = min(len(canvas.wrap(text, words.width, theme.SMALL)) * 16, words.height)
        canvas.paragraph(words.centred(words.width, height), typeset(text), theme.SMALL, colour)

    def _draw_schedule(self, canvas: Canvas, box: Box) -> None:
        figures, sheet = self._desk.figures, self._sheet
        schedule = sheet.schedule if sheet.schedule and self._answers else sheet.own_schedule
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
