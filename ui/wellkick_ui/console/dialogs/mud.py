"""Asks for the weight of the mud that the pumps draw."""

import pygame

from wellkick.errors import InputError
from wellkick.scenario import parse_setting
from wellkick_ui.console.dialogs.frame import ENTER_KEYS, draw_field, draw_frame, edited
from wellkick_ui.console.kit import theme
from wellkick_ui.console.kit.canvas import Canvas
from wellkick_ui.console.kit.pointer import Spot
from wellkick_ui.console.panel.desk import Desk


class MudDialog:
    """Enter takes the figure, and Escape leaves the mud as it is."""

    def __init__(self, desk: Desk) -> None:
        self._desk = desk
        self._typed = self._complaint = ""

    def key(self, event: pygame.event.Event) -> None:
        if event.key == pygame.K_ESCAPE:
            self._desk.close_dialog()
        elif event.key in ENTER_KEYS:
            self._accept()
        else:
            self._typed, self._complaint = edited(self._typed, event), ""

    def _accept(self) -> None:
        desk, figures = self._desk, self._desk.figures
        density = figures.read(self._typed, "density") or 0.0
        try:
            parse_setting("mud_in", density)
        except InputError:
            example = figures.number(desk.session.gauges["mud_in"], "density")
            self._complaint = f"That is no mud weight. Type one such as {example}."
            return
        desk.hand.set_mud(density)
        desk.close_dialog()

    def draw(self, canvas: Canvas) -> None:
        desk = self._desk
        buttons = [("Cancel", desk.close_dialog), ("Pump this mud", self._accept)]
        entry, remark = draw_frame(canvas, (460, 196), "Mud in", buttons, "").rows([3, 2], 8)
        label, field, unit = entry.centred(entry.width, 34).columns([150, 150, 100], 8)
        canvas.text(label, "Type the new weight")
        draw_field(canvas, Spot("mud weight", field), self._typed, True)
        canvas.text(unit, desk.figures.unit("density"), colour=theme.MUTED)
        now = (
            f"The pumps now draw {desk.figures.quantity(desk.session.gauges['mud_in'], 'density')}."
        )
        colour = theme.DANGER if self._complaint else theme.MUTED
        canvas.text(remark, self._complaint or now, colour=colour)
