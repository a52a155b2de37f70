"""The debrief of a session in this process, with its report and the ways back into the well."""

import webbrowser
from collections.abc import Callable
from functools import partial
from pathlib import Path
from typing import NamedTuple

import pygame

from wellkick.errors import InputError
from wellkick.language import tr
from wellkick.scenario import Scenario
from wellkick.training.session import Session
from wellkick_ui.console.app import App
from wellkick_ui.console.debrief.review import Review, Reviewer
from wellkick_ui.console.debrief.screen import DebriefScreen, Way
from wellkick_ui.console.jobs import Job
from wellkick_ui.console.kit.pointer import Action
from wellkick_ui.console.waiting import WaitingScreen

LEAD_IN = 60.0  # s before a finding from which it is tried again


class Onward(NamedTuple):
    """Where a debrief can lead."""

    panel: Action
    replay: Callable[[Scenario], object]
    menu: Action


def start_debrief(app: App, session: Session, onward: Onward) -> None:
    """Leave the panel, paused, for the debrief as soon as that is worked out."""
    session.clock.paused = True
    reviewer = Reviewer(session, app.options.language)

    def show(review: Review) -> None:
        app.show(OwnDebriefScreen(app, session, reviewer, review, onward))

    def cancel() -> None:
        reviewer.cancel()
        onward.panel()

    job = Job(reviewer.review, daemon=False)
    app.farewells.append(reviewer.cancel)
    app.show(WaitingScreen(app, job, lambda: (tr("Your debrief"), reviewer.doing), show, cancel))


class OwnDebriefScreen(DebriefScreen):
    """Shown at once; the operator's run and `report` follow in the background."""

    def __init__(
        self, app: App, session: Session, reviewer: Reviewer, review: Review, onward: Onward
    ) -> None:
        super().__init__(app, review.debrief)
        self._session, self._reviewer, self.review, self._onward = session, reviewer, review, onward
        self.report = Job(partial(reviewer.complete, review))
        app.farewells.append(lambda: self._report_path()[1])

    def update(self, elapsed: float) -> None:
        self.debrief = self.review.debrief

    def foot(self) -> str:
        path, where = self._report_so_far()
        if path and path.is_relative_to(Path.cwd()):
            return tr("Report: {relative_to}", relative_to=path.relative_to(Path.cwd()))
        return where

    def ways(self) -> list[Way]:
        """An assessment is over once its answers have been seen."""
        path, session, onward = self._report_so_far()[0], self._session, self._onward
        return [
            Way(
                tr("Open the report"),
                partial(webbrowser.open, path.as_uri()) if path else None,
                150,
            ),
            Way(tr("Replay (R)"), lambda: onward.replay(session.recorded()), 120, pygame.K_r),
            Way(
                tr("Back to the panel (Esc)"),
                onward.panel if session.revealing else None,
                200,
                pygame.K_ESCAPE,
            ),
            Way(tr("Exercises (M)"), onward.menu, 140, pygame.K_m),
        ]

    def way_back(self, time: float) -> Way | None:
        def go() -> None:
            self._session.go_to(time - LEAD_IN)
            self._onward.panel()

        verb = tr("Watch") if self._session.replaying else tr("Try again")
        way = Way(tr("{verb} from a minute before this", verb=verb), go)
        return way if self._session.revealing else None

    def _report_so_far(self) -> tuple[Path | None, str]:
        return self._report_path() if self.report.done else (None, self._reviewer.doing)

    def _report_path(self) -> tuple[Path | None, str]:
        """Waits for the report."""
        try:
            path = self.report.result()
        except InputError as error:
            return None, tr("Warning: {error}", error=error)
        return path, tr("Report: {path}", path=path)
