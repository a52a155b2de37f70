"""Asks for the instructor's PIN, or for a new one."""

from abc import ABC, abstractmethod

import pygame

from wellkick.language import tr
from wellkick.training.orders import exercise, instructor
from wellkick.training.pin import LONGEST_PIN, SHORTEST_PIN
from wellkick_ui.console.desk import Desk
from wellkick_ui.console.dialogs.frame import ENTER_KEYS, draw_field, draw_frame, edited
from wellkick_ui.console.kit import theme
from wellkick_ui.console.kit.canvas import Canvas
from wellkick_ui.console.kit.pointer import Spot


def toggle_instructor(desk: Desk) -> None:
    if desk.view.instructing:
        desk.give(instructor.close_instructor)
    elif desk.status.locked:
        desk.open(UnlockDialog)
    else:
        desk.give(exercise.open_instructor)


class _PinDialog(ABC):
    title: str
    remark: str

    def __init__(self, desk: Desk) -> None:
        self._desk = desk
        self._typed = self._complaint = ""

    @abstractmethod
    def take(self, pin: str) -> None:
        """Close the dialog, complain, or ask for more."""

    def key(self, event: pygame.event.Event) -> None:
        if event.key == pygame.K_ESCAPE:
            self._desk.close_dialog()
        elif event.key in ENTER_KEYS:
            self._accept()
        else:
            self._typed = "".join(filter(str.isdigit, edited(self._typed, event)))[:LONGEST_PIN]

    def _accept(self) -> None:
        pin, self._typed, self._complaint = self._typed, "", ""
        self.take(pin)

    def draw(self, canvas: Canvas) -> None:
        buttons = [(tr("Cancel"), self._desk.close_dialog), (tr("Go on"), self._accept)]
        entry, remark = draw_frame(canvas, (480, 220), self.title, buttons, "").rows([2, 3], 8)
        draw_field(canvas, Spot("pin", entry.centred(200, 34)), "●" * len(self._typed), True)
        colour = theme.DANGER if self._complaint else theme.MUTED
        canvas.paragraph(remark, self._complaint or self.remark, colour=colour)


class UnlockDialog(_PinDialog):
    title, remark = tr("The instructor's panel is locked."), tr("Type the PIN.")

    def take(self, pin: str) -> None:
        self._desk.give(exercise.open_instructor, pin)
        if self._desk.view.instructing:
            self._desk.close_dialog()
        else:
            self._complaint = self._desk.view.remarks[0].text


class LockDialog(_PinDialog):
    """A new PIN is typed twice, since nobody can see it."""

    title = tr("Lock the instructor's panel")
    _ASK = remark = tr(
        "Type a PIN of {fewest} to {most} digits. It holds for every exercise on this machine.",
        fewest=SHORTEST_PIN,
        most=LONGEST_PIN,
    )
    _first = ""

    def take(self, pin: str) -> None:
        first, self._first, self.remark = self._first, "", self._ASK
        if first == pin != "":
            self._desk.give(instructor.lock_instructor, pin)
            self._desk.close_dialog()
        elif first:
            self._complaint = tr("The two PINs differ. Start again.")
        elif len(pin) < SHORTEST_PIN:
            self._complaint = self._ASK
        else:
            self._first, self.remark = pin, tr("Type it again.")
