"""The guard over the shear rams."""

import pygame

from wellkick.language import tr
from wellkick.training.orders import stack
from wellkick.training.terms import Duty
from wellkick_ui.console.desk import Desk
from wellkick_ui.console.dialogs.frame import ENTER_KEYS, draw_frame
from wellkick_ui.console.kit.canvas import Canvas

_WARNING = tr(
    "The shear rams cut the pipe for good. The string can then be neither moved nor "
    "pumped. They are the last resort, and they stall on a tool joint."
)


def work_shear_rams(desk: Desk) -> None:
    """Closing them is asked about first; opening them is not."""
    if desk.settings["shear_rams"] == "open" and desk.may(Duty.floor) and not desk.view.replay:
        desk.open(ShearDialog)
    else:
        desk.give(stack.toggle_valve, "shear_rams")


class ShearDialog:
    """Neither a second press of the key that opened it nor Enter cuts the pipe."""

    def __init__(self, desk: Desk) -> None:
        self._desk = desk

    def key(self, event: pygame.event.Event) -> None:
        if event.key == pygame.K_y:
            self._shear()
        elif event.key in (pygame.K_ESCAPE, *ENTER_KEYS):
            self._desk.close_dialog()

    def _shear(self) -> None:
        self._desk.give(stack.toggle_valve, "shear_rams")
        self._desk.close_dialog()

    def draw(self, canvas: Canvas) -> None:
        buttons = [
            (tr("Cut the pipe (Y)"), self._shear),
            (tr("Leave it (Esc)"), self._desk.close_dialog),
        ]
        canvas.paragraph(
            draw_frame(canvas, (560, 190), tr("Shear the pipe?"), buttons, ""), _WARNING
        )
