"""The screen that says what slow work is going on, or why it failed."""

import math
from collections.abc import Callable
from typing import Generic

import pygame

from wellkick.errors import InputError, SolverError
from wellkick.language import Text, tr
from wellkick_ui.console.app import App, Screen
from wellkick_ui.console.jobs import Job, Product
from wellkick_ui.console.kit import theme, widgets
from wellkick_ui.console.kit.canvas import Canvas
from wellkick_ui.console.kit.pointer import Action

_SWING_PERIOD = 2.0  # s


class WaitingScreen(Screen, Generic[Product]):
    """Gives the job's product to `then`. `status` gives a heading and what to say under it."""

    def __init__(
        self,
        app: App,
        job: Job[Product],
        status: Callable[[], tuple[str, str]],
        then: Callable[[Product], object],
        back: Action,
    ) -> None:
        self._app, self._job, self._status, self._then, self._back = app, job, status, then, back
        self.problem = ""

    def handle(self, event: pygame.event.Event) -> None:
        if event.type == pygame.KEYDOWN and event.key == pygame.K_ESCAPE:
            self._back()
        elif event.type == pygame.KEYDOWN and event.key == pygame.K_q:
            self._app.quit()

    def update(self, elapsed: float) -> None:
        if self._job.done and not self.problem:
            try:
                self._then(self._job.result())
            except (InputError, SolverError) as error:
                self.problem = error.args[0] if isinstance(error.args[0], Text) else str(error)
                self._app.farewells.append(lambda: tr("Error: {problem}", problem=self.problem))

    def draw(self, canvas: Canvas) -> None:
        heading, words = (tr("That did not work"), self.problem) if self.problem else self._status()
        title, bar, text, foot = canvas.box.centred(720, 320).rows([50, 30, 190, 36], 5)
        canvas.text(title, heading, theme.HEADING, align="centre", bold=True)
        canvas.paragraph(text, words, 16, theme.MUTED, "centre")
        widgets.button(canvas, foot.centred(130, 34), tr("Back (Esc)"), self._back)
        if not self.problem:
            track = bar.centred(360, 6)
            swing = 0.5 - 0.5 * math.cos(2 * math.pi * self._job.age / _SWING_PERIOD)
            canvas.fill(track, theme.RAISED, 3)
            canvas.fill(track._replace(left=track.left + 270 * swing, width=90), theme.ACCENT, 3)
