"""Asks before a run is ended for good: an assessment, or any exercise in a class."""

import pygame

from wellkick.language import tr
from wellkick_ui.console.desk import Desk
from wellkick_ui.console.dialogs.frame import ENTER_KEYS, draw_frame
from wellkick_ui.console.kit.canvas import Canvas
from wellkick_ui.console.kit.pointer import Action

_WARNING = tr(
    "The run and your kill sheet are marked as they stand. You cannot go back to the panel."
)


def finish(desk: Desk) -> None:
    if desk.status.revealing and not desk.status.in_class:
        desk.close_dialog()
        desk.exits.finish()
    else:
        desk.open(FinishDialog)


class FinishDialog:
    """Enter finishes, and Escape goes on."""

    def __init__(self, desk: Desk) -> None:
        self._desk = desk

    def key(self, event: pygame.event.Event) -> None:
        if event.key == pygame.K_ESCAPE:
            self._desk.close_dialog()
        elif event.key in ENTER_KEYS:
            self._finish()

    def _finish(self) -> None:
        self._desk.close_dialog()
        self._desk.exits.finish()

    def draw(self, canvas: Canvas) -> None:
        buttons: list[tuple[str, Action]] = [
            (tr("Go on (Esc)"), self._desk.close_dialog),
            (tr("Finish (Enter)"), self._finish),
        ]
        practice = self._desk.status.revealing
        title = tr("Finish the exercise?") if practice else tr("Finish the assessment?")
        inside = draw_frame(canvas, (480, 176), title, buttons, "")
        canvas.paragraph(inside, _WARNING)
