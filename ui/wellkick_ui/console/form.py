"""A screen of a few lines of text to type: a name, or what it takes to join a class."""

from collections.abc import Callable, Mapping
from functools import partial
from typing import NamedTuple

import pygame

from wellkick.errors import InputError
from wellkick.language import tr
from wellkick_ui.console.app import Screen
from wellkick_ui.console.dialogs.frame import ENTER_KEYS, draw_field, draw_frame
from wellkick_ui.console.kit import theme
from wellkick_ui.console.kit.canvas import Canvas
from wellkick_ui.console.kit.pointer import Action, Repeater, Spot

_LONGEST = 100  # characters
_ROW = 44


class Question(NamedTuple):
    label: str
    answer: str = ""


class FormScreen(Screen):
    """`accept` gets the answers by key, and may raise InputError to have them asked again."""

    def __init__(
        self,
        title: str,
        remark: str,
        questions: Mapping[str, Question],
        accept: Callable[[dict[str, str]], object],
        back: Action,
    ) -> None:
        self._title, self._remark, self._accept, self._back = title, remark, accept, back
        self._labels = {key: question.label for key, question in questions.items()}
        self.answers = {key: question.answer for key, question in questions.items()}
        self._keys = list(questions)
        self._focus = next((i for i, one in enumerate(questions.values()) if not one.answer), 0)
        self._complaint = ""
        self._rubbing_out: Repeater | None = None
        self._shown = False  # the key that opened the form is not typed into it

    def handle(self, event: pygame.event.Event) -> None:
        key = self._keys[self._focus]
        if event.type == pygame.TEXTINPUT and self._shown:
            self.answers[key] = (self.answers[key] + event.text)[:_LONGEST]
        elif event.type in (pygame.KEYUP, pygame.WINDOWFOCUSLOST):
            self._rubbing_out = None
        elif event.type != pygame.KEYDOWN:
            return
        elif event.key == pygame.K_BACKSPACE:
            self._rub_out()
            self._rubbing_out = Repeater(self._rub_out)
        elif event.key == pygame.K_ESCAPE:
            self._back()
        elif event.key in ENTER_KEYS and all(
            self.answers[k] for k in self._keys[self._focus + 1 :]
        ):
            self._submit()
        elif event.key in (pygame.K_TAB, pygame.K_DOWN, pygame.K_UP, *ENTER_KEYS):
            back = event.key == pygame.K_UP or getattr(event, "mod", 0) & pygame.KMOD_SHIFT
            self._move_to(self._focus + (-1 if back else 1))

    def update(self, elapsed: float) -> None:
        if self._rubbing_out:
            self._rubbing_out.tick(elapsed)

    def _rub_out(self) -> None:
        key = self._keys[self._focus]
        self.answers[key] = self.answers[key][:-1]

    def _move_to(self, index: int) -> None:
        self._focus = index % len(self._keys)

    def _submit(self) -> None:
        try:
            self._complaint = ""
            self._accept(self.answers)
        except InputError as error:
            self._complaint = error.args[0]

    def draw(self, canvas: Canvas) -> None:
        self._shown = True
        buttons = [(tr("Back (Esc)"), self._back), (tr("Go on"), self._submit)]
        box = draw_frame(canvas, (620, 190 + _ROW * len(self._keys)), self._title, buttons, "")
        for index, key in enumerate(self._keys):
            row, box = box.cut_top(_ROW)
            label, field = row.centred(row.width, 34).cut_left(190, 8)
            canvas.text(label, self._labels[key])
            spot = Spot(key, field, partial(self._move_to, index))
            draw_field(canvas, spot, self.answers[key], index == self._focus, words=True)
        colour = theme.DANGER if self._complaint else theme.MUTED
        canvas.paragraph(box.cut_top(8)[1], self._complaint or self._remark, colour=colour)
