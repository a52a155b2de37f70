"""The debrief: the score, each finding with its lesson, and the run beside the operator's."""

import webbrowser
from functools import partial
from pathlib import Path

import pygame

from wellkick.control.grading import Finding
from wellkick.errors import InputError
from wellkick.language import changed, sentence, shipped_text, tr
from wellkick.training.session import Session
from wellkick_ui.console.app import App, Screen
from wellkick_ui.console.debrief.plots import draw_badge, draw_plots
from wellkick_ui.console.debrief.review import Review, Reviewer
from wellkick_ui.console.jobs import Job
from wellkick_ui.console.kit import scales, theme, widgets
from wellkick_ui.console.kit.box import Box
from wellkick_ui.console.kit.canvas import Canvas
from wellkick_ui.console.kit.pointer import Action, Spot
from wellkick_ui.console.kit.widgets import Passage
from wellkick_ui.console.launch import show_menu, show_panel, start
from wellkick_ui.console.menu import DISCLAIMER
from wellkick_ui.console.waiting import WaitingScreen
from wellkick_ui.scoring import cost, sum_of

LEAD_IN = 60.0  # s before a finding from which it is tried again
_ROW_HEIGHT = 28


def start_debrief(app: App, session: Session) -> None:
    """Leave the panel, paused, for the debrief as soon as that is worked out."""
    session.clock.paused = True
    reviewer = Reviewer(session, app.options.language)

    def show(review: Review) -> None:
        app.show(DebriefScreen(app, session, reviewer, review))

    def cancel() -> None:
        reviewer.cancel()
        show_panel(app, session)

    job = Job(reviewer.review, daemon=False)
    app.farewells.append(reviewer.cancel)
    app.show(WaitingScreen(app, job, lambda: (tr("Your debrief"), reviewer.doing), show, cancel))


class DebriefScreen(Screen):
    """Shown at once; the operator's run and `report` follow in the background."""

    def __init__(self, app: App, session: Session, reviewer: Reviewer, review: Review) -> None:
        self._app, self._session, self._reviewer, self.review = app, session, reviewer, review
        self.report = Job(partial(reviewer.complete, review))
        self._list, self._lesson = widgets.Scroller(), widgets.Scroller()
        self._index = 0
        app.farewells.append(lambda: self._report_path()[1])

    @property
    def _finding(self) -> Finding | None:
        findings = self.review.grade.findings
        return findings[self._index] if findings else None

    def _select(self, index: int) -> None:
        self._index = max(min(index, len(self.review.grade.findings) - 1), 0)
        self._lesson.first = 0
        self._list.reveal(self._index)

    def _report_path(self) -> tuple[Path | None, str]:
        """Waits for the report."""
        try:
            path = self.report.result()
        except InputError as error:
            return None, tr("Warning: {error}", error=error)
        return path, tr("Report: {path}", path=path)

    def _back(self) -> None:
        """An assessment is over once its answers have been seen."""
        if self._session.revealing:
            show_panel(self._app, self._session)

    def _try_again(self) -> None:
        if self._finding:
            self._session.go_to(self._finding.time - LEAD_IN)
            self._back()

    def _replay(self) -> None:
        start(self._app, self._session.recorded(), replay=True)

    def handle(self, event: pygame.event.Event) -> None:
        actions: dict[int, Action] = {
            pygame.K_ESCAPE: self._back,
            pygame.K_UP: partial(self._select, self._index - 1),
            pygame.K_DOWN: partial(self._select, self._index + 1),
            pygame.K_m: partial(show_menu, self._app),
            pygame.K_r: self._replay,
            pygame.K_q: self._app.quit,
        }
        if event.type == pygame.KEYDOWN and event.key in actions:
            actions[event.key]()

    def draw(self, canvas: Canvas) -> None:
        top, body = canvas.box.inset(14, 0).cut_top(52)
        foot, body = body.cut_bottom(66)
        scenario = self._session.original
        canvas.text(
            top,
            tr("Debrief: {title}", title=shipped_text(scenario.title) or scenario.name),
            theme.HEADING,
            bold=True,
        )
        left, right = body.columns([450, 796], theme.GAP)
        score, findings = left.cut_top(134, theme.GAP)
        self._draw_score(canvas, widgets.panel(canvas, score).inset(4))
        self._draw_findings(canvas, findings)
        inside = widgets.panel(canvas, right)
        draw = partial(draw_plots, canvas, inside, self.review, self._finding)
        canvas.layer("plots", right, (self._index, self.review.ideal is None), draw)
        self._draw_foot(canvas, foot)

    def _draw_score(self, canvas: Canvas, box: Box) -> None:
        marks = self.review.grade
        colour = theme.MUTED if not marks.graded else theme.GOOD if marks.passed else theme.DANGER
        figure, words = box.cut_left(112, 14)
        number, scale, word = figure.rows([62, 20, 26], 2)
        canvas.text(number, str(marks.score) if marks.graded else "-", 52, colour, "centre", True)
        canvas.text(scale, tr("out of 100"), theme.SMALL, theme.MUTED, "centre")
        verdict = (
            tr("Not marked")
            if not marks.graded
            else tr("Passed")
            if marks.passed
            else tr("Not passed")
        )
        widgets.chip(canvas, word, verdict, colour)
        aids, remark = words.cut_bottom(34, 2)
        canvas.paragraph(remark.cut_top(4)[1], marks.verdict, 15)
        if self.review.aids:
            canvas.paragraph(
                aids, tr("With {aids}.", aids=self.review.aids), theme.SMALL, theme.MUTED
            )

    def _draw_findings(self, canvas: Canvas, box: Box) -> None:
        findings = self.review.grade.findings
        if not self._finding:
            self._draw_stages(canvas, widgets.panel(canvas, box, tr("No findings")))
            return
        inside = widgets.panel(canvas, box, tr("Findings"))
        rows, lesson = inside.cut_top(_ROW_HEIGHT * min(len(findings), 6), 2)
        total, lesson = lesson.cut_top(20, 6)
        canvas.text(total.inset(4, 0), sum_of(self.review.grade), 13, theme.MUTED, "right")
        for index, row in self._list.place(canvas, rows, [_ROW_HEIGHT] * len(findings)).items():
            self._draw_finding(canvas, row.inset(0, 1), index)
        again, lesson = lesson.cut_bottom(30, 6)
        passages = []
        for heading, text in (
            (tr("What happened"), self._finding.happened),
            (tr("Why it matters"), self._finding.matters),
            (tr("What to do"), self._finding.action),
        ):
            passages += [Passage(heading, theme.ACCENT, theme.SMALL + 1, 5), Passage(text)]
        self._lesson.text(canvas, lesson, passages)
        if not self._session.revealing:
            return
        verb = tr("Watch") if self._session.replaying else tr("Try again")
        widgets.button(
            canvas, again, tr("{verb} from a minute before this", verb=verb), self._try_again
        )

    def _draw_finding(self, canvas: Canvas, box: Box, index: int) -> None:
        finding = self.review.grade.findings[index]
        shade = theme.blend(theme.PANEL, theme.ACCENT, 0.25 * (index == self._index))
        widgets.pad(canvas, Spot(f"finding {index + 1}", box, partial(self._select, index)), shade)
        badge, time, title, price = box.inset(4, 0).columns([22, 58, 236, 84], 4)
        draw_badge(canvas, badge.centre, index + 1, finding)
        canvas.text(time, scales.clock(finding.time), theme.SMALL + 1, theme.MUTED)
        canvas.text(title, finding.title)
        points = changed(cost(finding), lambda text: text.replace("-", "\N{MINUS SIGN}"))
        if finding.critical:
            points = tr("critical {points}", points=points) if finding.points else tr("critical")
        colour = theme.DANGER if finding.critical else theme.WARNING
        canvas.text(price, points, theme.SMALL + 1, colour, "right", bold=True)

    def _draw_stages(self, canvas: Canvas, box: Box) -> None:
        for stage, time in sorted(self.review.grade.milestones.items(), key=lambda item: item[1]):
            row, box = box.cut_top(_ROW_HEIGHT + 4)
            when, what = row.cut_left(84)
            canvas.text(when, scales.clock(time), 15, theme.MUTED)
            canvas.text(what, sentence(stage), 15)

    def _draw_foot(self, canvas: Canvas, box: Box) -> None:
        path, where = self._report_path() if self.report.done else (None, self._reviewer.doing)
        if path and path.is_relative_to(Path.cwd()):
            where = tr("Report: {relative_to}", relative_to=path.relative_to(Path.cwd()))
        buttons, words = box.inset(0, 8).cut_right(640, 12)
        first, second = words.rows([2, 1])
        canvas.paragraph(first, where, theme.SMALL, theme.TEXT)
        canvas.text(second, DISCLAIMER, theme.SMALL, theme.MUTED)
        actions: dict[str, Action | None] = {
            tr("Open the report"): partial(webbrowser.open, path.as_uri()) if path else None,
            tr("Replay (R)"): self._replay,
            tr("Back to the panel (Esc)"): self._back if self._session.revealing else None,
            tr("Exercises (M)"): partial(show_menu, self._app),
        }
        cells = buttons.centred(buttons.width, 36).columns([150, 120, 200, 140], 8)
        for cell, (label, press) in zip(cells, actions.items(), strict=True):
            widgets.button(canvas, cell, label, press, size=theme.BODY)
