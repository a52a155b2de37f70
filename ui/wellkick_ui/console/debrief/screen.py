"""The debrief: the score, each finding with its lesson, and the run beside the operator's."""

from functools import partial
from typing import NamedTuple

import pygame

from wellkick.language import tr
from wellkick_ui.console.app import App, Screen
from wellkick_ui.console.debrief.plots import draw_badge, draw_plots
from wellkick_ui.console.kit import scales, theme, widgets
from wellkick_ui.console.kit.box import Box
from wellkick_ui.console.kit.canvas import Canvas
from wellkick_ui.console.kit.pointer import Action, Spot
from wellkick_ui.console.kit.widgets import Passage
from wellkick_ui.console.passages import DISCLAIMER
from wellkick_ui.debriefing import Debrief

_ROW_HEIGHT = 28
_KEPT_BACK = tr(
    "What went on inside the well stays on the instructor's machine. The instructor will take "
    "you through it."
)


class Way(NamedTuple):
    """A button at the foot, greyed out without `press`."""

    label: str
    press: Action | None
    width: float = 0
    key: int | None = None


class DebriefScreen(Screen):
    """Draws `debrief`, which may be replaced by a fuller one. A subclass gives the ways out."""

    def __init__(self, app: App, debrief: Debrief) -> None:
        self._app, self.debrief = app, debrief
        self._list, self._lesson = widgets.Scroller(), widgets.Scroller()
        self._index = 0

    def foot(self) -> str:
        raise NotImplementedError

    def ways(self) -> list[Way]:
        raise NotImplementedError

    def way_back(self, time: float) -> Way | None:
        """To the moment of a finding."""
        return None

    def _select(self, index: int) -> None:
        self._index = max(min(index, len(self.debrief.lessons) - 1), 0)
        self._lesson.first = 0
        self._list.reveal(self._index)

    def handle(self, event: pygame.event.Event) -> None:
        if event.type != pygame.KEYDOWN:
            return
        actions: dict[int | None, Action | None] = {
            pygame.K_UP: partial(self._select, self._index - 1),
            pygame.K_DOWN: partial(self._select, self._index + 1),
            pygame.K_q: self._app.quit,
            **{way.key: way.press for way in self.ways()},
        }
        if action := actions.get(event.key):
            action()

    def draw(self, canvas: Canvas) -> None:
        debrief = self.debrief
        top, body = canvas.box.inset(14, 0).cut_top(52)
        foot, body = body.cut_bottom(66)
        canvas.text(top, tr("Debrief: {title}", title=debrief.title), theme.HEADING, bold=True)
        left, right = body.columns([450, 796], theme.GAP)
        score, findings = left.cut_top(134, theme.GAP)
        self._draw_score(canvas, widgets.panel(canvas, score).inset(4))
        if debrief.lessons:
            self._draw_findings(canvas, widgets.panel(canvas, findings, tr("Findings")))
        else:
            self._draw_stages(canvas, widgets.panel(canvas, findings, tr("No findings")))
        inside = widgets.panel(canvas, right)
        if charts := debrief.charts:
            draw = partial(draw_plots, canvas, inside, debrief, charts, self._index)
            canvas.layer("plots", right, (self._index, charts), draw)
        else:
            canvas.paragraph(inside.centred(520, 60), _KEPT_BACK, 16, theme.MUTED, "centre")
        self._draw_foot(canvas, foot)

    def _draw_score(self, canvas: Canvas, box: Box) -> None:
        marks = self.debrief
        colour, verdict = (
            (theme.GOOD, tr("Passed")) if marks.passed else (theme.DANGER, tr("Not passed"))
        )
        if marks.score is None:
            colour, verdict = theme.MUTED, tr("Not marked")
        figure, words = box.cut_left(112, 14)
        number, scale, word = figure.rows([62, 20, 26], 2)
        canvas.text(
            number, "-" if marks.score is None else str(marks.score), 52, colour, "centre", True
        )
        canvas.text(scale, tr("out of 100"), theme.SMALL, theme.MUTED, "centre")
        widgets.chip(canvas, word, verdict, colour)
        aids, remark = words.cut_bottom(34, 2)
        canvas.paragraph(remark.cut_top(4)[1], marks.verdict, 15)
        if marks.aids:
            canvas.paragraph(aids, tr("With {aids}.", aids=marks.aids), theme.SMALL, theme.MUTED)

    def _draw_findings(self, canvas: Canvas, box: Box) -> None:
        lessons = self.debrief.lessons
        chosen = lessons[self._index]
        rows, below = box.cut_top(_ROW_HEIGHT * min(len(lessons), 6 if chosen.passages else 12), 2)
        total, below = below.cut_top(20, 6)
        canvas.text(total.inset(4, 0), self.debrief.arithmetic, 13, theme.MUTED, "right")
        for index, row in self._list.place(canvas, rows, [_ROW_HEIGHT] * len(lessons)).items():
            self._draw_finding(canvas, row.inset(0, 1), index)
        again, below = below.cut_bottom(30, 6)
        passages = []
        for heading, text in chosen.passages:
            passages += [Passage(heading, theme.ACCENT, theme.SMALL + 1, 5), Passage(text)]
        self._lesson.text(canvas, below, passages)
        if way := self.way_back(chosen.time):
            widgets.button(canvas, again, way.label, way.press)

    def _draw_finding(self, canvas: Canvas, box: Box, index: int) -> None:
        lesson = self.debrief.lessons[index]
        shade = theme.blend(theme.PANEL, theme.ACCENT, 0.25 * (index == self._index))
        widgets.pad(canvas, Spot(f"finding {index + 1}", box, partial(self._select, index)), shade)
        badge, time, title, price = box.inset(4, 0).columns([22, 58, 236, 84], 4)
        draw_badge(canvas, badge.centre, index + 1, lesson)
        canvas.text(time, scales.clock(lesson.time), theme.SMALL + 1, theme.MUTED)
        canvas.text(title, lesson.title)
        colour = theme.DANGER if lesson.critical else theme.WARNING
        canvas.text(price, lesson.price, theme.SMALL + 1, colour, "right", bold=True)

    def _draw_stages(self, canvas: Canvas, box: Box) -> None:
        for time, stage in self.debrief.stages:
            row, box = box.cut_top(_ROW_HEIGHT + 4)
            when, what = row.cut_left(84)
            canvas.text(when, scales.clock(time), 15, theme.MUTED)
            canvas.text(what, stage, 15)

    def _draw_foot(self, canvas: Canvas, box: Box) -> None:
        ways = self.ways()
        widths = [way.width for way in ways]
        buttons, words = box.inset(0, 8).cut_right(sum(widths) + 30, 12)
        first, second = words.rows([2, 1])
        canvas.paragraph(first, self.foot(), theme.SMALL, theme.TEXT)
        canvas.text(second, DISCLAIMER, theme.SMALL, theme.MUTED)
        cells = buttons.centred(buttons.width, 36).columns(widths, 8)
        for cell, way in zip(cells, ways, strict=True):
            widgets.button(canvas, cell, way.label, way.press, size=theme.BODY)
