"""Asks for one figure: a mud weight, a depth to trip to, or an alarm's limit."""

from abc import ABC, abstractmethod
from typing import Literal

import pygame

from wellkick.errors import InputError
from wellkick.language import tr
from wellkick.scenario import parse_setting
from wellkick.training.orders import choke, hoist, records
from wellkick_ui.console.desk import Desk
from wellkick_ui.console.dialogs.frame import ENTER_KEYS, draw_field, draw_frame, edited
from wellkick_ui.console.kit import theme
from wellkick_ui.console.kit.canvas import Canvas
from wellkick_ui.console.kit.pointer import Spot


class FigureDialog(ABC):
    """Enter takes the figure, and Escape leaves things as they are."""

    title: str
    prompt: str
    action: str
    dimension: str

    def __init__(self, desk: Desk) -> None:
        self._desk = desk
        self._typed = self._complaint = ""

    @abstractmethod
    def remark(self) -> str:
        """How things stand now."""

    @abstractmethod
    def take(self, value: float | None) -> str:
        """Act on what was typed, in SI, or give a complaint."""

    def key(self, event: pygame.event.Event) -> None:
        if event.key == pygame.K_ESCAPE:
            self._desk.close_dialog()
        elif event.key in ENTER_KEYS:
            self._accept()
        else:
            self._typed, self._complaint = edited(self._typed, event), ""

    def _accept(self) -> None:
        self._complaint = self.take(self._desk.figures.read(self._typed, self.dimension))
        if not self._complaint:
            self._desk.close_dialog()

    def draw(self, canvas: Canvas) -> None:
        desk = self._desk
        buttons = [(tr("Cancel"), desk.close_dialog), (self.action, self._accept)]
        entry, remark = draw_frame(canvas, (460, 196), self.title, buttons, "").rows([3, 2], 8)
        label, field, unit = entry.centred(entry.width, 34).columns([150, 150, 100], 8)
        canvas.text(label, self.prompt)
        draw_field(canvas, Spot("figure", field), self._typed, True)
        canvas.text(unit, desk.figures.unit(self.dimension), colour=theme.MUTED)
        colour = theme.DANGER if self._complaint else theme.MUTED
        canvas.text(remark, self._complaint or self.remark(), colour=colour)


class MudDialog(FigureDialog):
    title, prompt, action, dimension = (
        tr("Mud in"),
        tr("Type the new weight"),
        tr("Pump this mud"),
        "density",
    )

    def remark(self) -> str:
        desk = self._desk
        return tr(
            "The pumps now draw {density}.",
            density=desk.figures.quantity(desk.gauges["mud_in"], "density"),
        )

    def take(self, value: float | None) -> str:
        desk, density = self._desk, value or 0.0
        try:
            parse_setting("mud_in", density)
        except InputError:
            example = desk.figures.number(desk.gauges["mud_in"], "density")
            return tr("That is no mud weight. Type one such as {example}.", example=example)
        desk.give(choke.set_mud, density)
        return ""


class TripDialog(FigureDialog):
    title, prompt, action, dimension = (
        tr("Trip"),
        tr("Take the bit to"),
        tr("Start the trip"),
        "length",
    )

    def remark(self) -> str:
        return tr(
            "The bit is at {shown}, and bottom at {shown2}.",
            shown=self._shown("bit_depth"),
            shown2=self._shown("hole_depth"),
        )

    def take(self, value: float | None) -> str:
        desk, bottom = self._desk, self._desk.gauges["hole_depth"]
        if value is not None and desk.figures.quantity(value, "length") == self._shown(
            "hole_depth"
        ):
            value = bottom  # its figure is rounded, up or down
        if value is None or not 0.0 <= value <= bottom:
            return tr("Type a depth from 0 to {shown}.", shown=self._shown("hole_depth"))
        desk.give(hoist.trip_to, value)
        return ""

    def _shown(self, signal: str) -> str:
        return self._desk.figures.quantity(self._desk.gauges[signal], "length")


class AlarmDialog(FigureDialog):
    control: Literal["pit_alarm", "flow_alarm"]
    prompt, action = tr("Sound at a change of"), tr("Set the alarm")

    def remark(self) -> str:
        return tr("It sounds either way. 0 gives the rig's own limits.")

    def take(self, value: float | None) -> str:
        if value is None or value < 0:
            return tr("Type a figure of 0 or more.")
        try:
            parse_setting(self.control, value)
        except InputError:
            return tr("That is more than the alarm can be set to.")
        self._desk.give(records.set_alarm, self.control, value)
        return ""


class PitAlarmDialog(AlarmDialog):
    title, dimension, control = tr("Pit alarm"), "volume", "pit_alarm"


class FlowAlarmDialog(AlarmDialog):
    title, dimension, control = tr("Flow alarm"), "flow", "flow_alarm"
