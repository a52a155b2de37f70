"""The help overlay: every key."""

import pygame

from wellkick.language import tr
from wellkick_ui.console.desk import Desk
from wellkick_ui.console.dialogs.frame import draw_frame
from wellkick_ui.console.kit import theme, widgets
from wellkick_ui.console.kit.box import Box
from wellkick_ui.console.kit.canvas import Canvas

Rows = list[tuple[str, str]]  # keys, and what they do

_ROW = 21
_NOTES = tr(
    "Hold an arrow key to keep moving. Closing the choke raises both pressures, but the "
    "drill pipe gauge answers only when the wave has gone down the well and up the string: "
    "move, then wait. Everything also works by mouse; point at a control to read about it "
    "in the bottom line. On a gamepad the left stick is the choke lever. In a replay the "
    "left and right keys skip."
)


class HelpDialog:
    """Any key closes it."""

    def __init__(self, desk: Desk, columns: list[dict[str, Rows]]) -> None:
        self._desk, self._columns = desk, columns

    def key(self, event: pygame.event.Event) -> None:
        if event.key not in (pygame.K_LSHIFT, pygame.K_RSHIFT):
            self._desk.close_dialog()

    def draw(self, canvas: Canvas) -> None:
        note = tr("The well waits while this is open.")
        if self._desk.status.in_class:
            note = tr("In a class the well goes on while this is open.")
        buttons = [(tr("Close"), self._desk.close_dialog)]
        inside = draw_frame(canvas, (1080, 690), tr("Keys"), buttons, note)
        notes, table = inside.cut_bottom(60, 8)
        for column, groups in zip(table.columns(3, 24), self._columns, strict=True):
            for group, rows in groups.items():
                column = _draw_group(canvas, column, group, rows)
        canvas.paragraph(notes, _NOTES, theme.BODY, theme.MUTED)


def _draw_group(canvas: Canvas, box: Box, group: str, rows: Rows) -> Box:
    heading, box = box.cut_top(_ROW)
    canvas.text(heading, group, theme.BODY, theme.ACCENT, bold=True)
    for label, meaning in rows:
        row, box = box.cut_top(_ROW)
        cap, words = row.cut_left(92, 10)
        width = canvas.text_width(label, theme.SMALL, True) + 10
        widgets.key_cap(canvas, cap.inset(0, 3).cut_right(max(width, 24))[0], label)
        canvas.text(words, meaning)
    return box.cut_top(12)[1]
