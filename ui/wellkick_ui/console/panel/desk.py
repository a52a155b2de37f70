"""What the parts of the panel share: the session, the hands on it, and how it is being shown."""

from collections.abc import Hashable
from typing import TYPE_CHECKING, Protocol

from wellkick.language import tr, tr_in
from wellkick.training.exercise import moves_pipe
from wellkick.training.figures import SYSTEMS, Figures
from wellkick.training.hand import Hand
from wellkick.training.hoist import Hoist
from wellkick.training.instructor import Instructor
from wellkick.training.session import Session

if TYPE_CHECKING:
    import pygame

    from wellkick_ui.console.app import App
    from wellkick_ui.console.kit.canvas import Canvas

VIEWS = {
    "driller": tr("Driller"),
    "bop": "BOP",
    "choke": tr_in("view", "Choke"),
    "records": tr("Records"),
}
TREND_SPANS = {300.0: "5 min", 1800.0: "30 min", float("inf"): tr("All")}
_GAS_AT_SURFACE = 1.4  # our allowance: with gas above the shoe, the casing may pass MAASP


class Dialog(Hashable, Protocol):
    """Lies over the panel, takes the keys, and holds the clock while it is open."""

    def draw(self, canvas: "Canvas") -> None: ...

    def key(self, event: "pygame.event.Event") -> None: ...


def _dial_ranges(session: Session) -> dict[str, float]:
    """Chosen once, to hold any kill that the shoe can stand: a needle is read by its angle."""
    sheet, gauges = session.paperwork.planned(session.system), session.gauges
    shut_in = max(sheet.maasp or 0.0, gauges["casing_pressure"])
    pumping = max(
        sheet.readings.slow_pressure + shut_in, gauges["drillpipe_pressure"] + shut_in / 2
    )
    annulus = _GAS_AT_SURFACE * shut_in
    return {
        "drillpipe_pressure": pumping,
        "casing_pressure": annulus,
        "kill_line_pressure": annulus,
    }


class Desk:
    """Nothing here reaches the simulation except by `hand`, `hoist`, `instructor`, `session`."""

    def __init__(self, app: "App", session: Session) -> None:
        self.app, self.session = app, session
        self.hand, self.instructor = Hand(session), Instructor(session)
        self.hoist = Hoist(session)
        on_the_floor = moves_pipe(session.sim.scenario) or self.hand.step_by_step
        self.view = "driller" if on_the_floor else "choke"
        self.dial_ranges = _dial_ranges(session)
        self.dialog: Dialog | None = None
        self.instructing = False
        self.by_strokes = False
        self.trend_span = next(iter(TREND_SPANS))
        self.fine = False  # Shift is down
        self.age = 0.0  # s on the wall

    @property
    def figures(self) -> Figures:
        return Figures(self.session.system)

    @property
    def may_help(self) -> bool:
        """In an assessment, rewinding and handing over are the instructor's."""
        return self.session.revealing or self.instructing

    def marked(self, *controls: str) -> bool:
        """Whether the coach is pointing at any of these controls."""
        advice = self.session.advice if self.session.coaching else None
        return advice is not None and any(control in advice.controls for control in controls)

    def target(self, signal: str) -> float | None:
        """Where the coach would have this gauge, while a person works or worked the panel."""
        session = self.session
        by_a_person = session.sim.scenario.grading.procedure and not session.automatic
        shown = (
            session.revealing
            and by_a_person
            and self.instructor.has_formation
            and not session.managing
        )
        if shown and session.advice and session.advice.target_signal == signal:
            return session.advice.target_pressure
        return None

    def close_dialog(self) -> None:
        self.dialog = None

    def choose_view(self, view: str) -> None:
        self.view = view

    def next_view(self) -> None:
        self.view = "choke" if self.view == "driller" else "driller"

    def next_units(self) -> None:
        systems = list(SYSTEMS)
        self.session.system = systems[(systems.index(self.session.system) + 1) % len(systems)]
        self.session.refresh()

    def toggle_instructor(self) -> None:
        self.instructing = not self.instructing
        if self.instructing:
            self.session.note_instructor()

    def toggle_automatic(self) -> None:
        session = self.session
        if session.automatic or session.replaying:
            session.take_over()
        elif self.may_help:
            session.hand_over()
        else:
            session.notify(tr("In an assessment only the instructor can hand over."))

    def plot_by_strokes(self, by_strokes: bool) -> None:
        self.by_strokes = by_strokes

    def choose_span(self, span: float) -> None:
        self.trend_span, self.by_strokes = span, False

    def next_span(self) -> None:
        spans = list(TREND_SPANS)
        self.choose_span(spans[(spans.index(self.trend_span) + 1) % len(spans)])
