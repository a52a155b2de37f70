"""The briefing again, and the ways out of an exercise."""

from functools import partial

import pygame

from wellkick.language import tr
from wellkick_ui.console.desk import Desk
from wellkick_ui.console.dialogs.finish import finish
from wellkick_ui.console.dialogs.frame import ENTER_KEYS, draw_frame
from wellkick_ui.console.kit import theme, widgets
from wellkick_ui.console.kit.canvas import Canvas
from wellkick_ui.console.kit.pointer import Action
from wellkick_ui.console.kit.widgets import Passage
from wellkick_ui.console.passages import briefing_passages

_PHYSICS = {
    "field": tr(
        "This well has field physics, so its gauges may differ a little from a kill sheet."
    ),
    "classroom": tr("This well has classroom physics: it is simplified as a kill sheet assumes."),
}


class BriefingDialog:
    """Escape goes back to the panel."""

    def __init__(self, desk: Desk) -> None:
        self._desk = desk
        self._scroller = widgets.Scroller()

    def _ways_out(self) -> dict[int, tuple[str, Action]]:
        desk, exits = self._desk, self._desk.exits
        leave = tr("Leave the class (M)") if desk.status.in_class else tr("Exercises (M)")
        end = tr("Finish (F)") if desk.status.in_class else tr("Debrief (F)")
        restart = {pygame.K_r: (tr("Start again (R)"), exits.restart)} if exits.restart else {}
        return {
            pygame.K_q: (tr("Quit (Q)"), desk.app.quit),
            pygame.K_m: (leave, exits.leave),
            **restart,
            pygame.K_f: (end, partial(finish, desk)),
            pygame.K_ESCAPE: (tr("Go on (Esc)"), desk.close_dialog),
        }

    def key(self, event: pygame.event.Event) -> None:
        if event.key in (pygame.K_UP, pygame.K_DOWN):
            self._scroller.scroll(1 if event.key == pygame.K_UP else -1)
        elif way := self._ways_out().get(pygame.K_ESCAPE if event.key in ENTER_KEYS else event.key):
            way[1]()

    def draw(self, canvas: Canvas) -> None:
        briefing, buttons = self._desk.view.briefing, list(self._ways_out().values())
        inside = draw_frame(canvas, (820, 400), tr("Briefing"), buttons, "")
        small_print = (_PHYSICS[briefing.well.model.physics], self._desk.status.recording)
        passages = [
            Passage(briefing.title, theme.ACCENT, theme.LARGE),
            *briefing_passages(briefing.description, briefing.text, briefing.warnings),
            *(Passage(text, theme.MUTED, theme.SMALL + 1, 14) for text in small_print if text),
        ]
        self._scroller.text(canvas, inside, passages)
