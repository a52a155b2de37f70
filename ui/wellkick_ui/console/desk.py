"""What the parts of the panel share: the view, the way to give orders, and how it is shown."""

from collections.abc import Callable, Hashable, Mapping
from functools import partial
from typing import Any, Concatenate, NamedTuple, ParamSpec, Protocol

import pygame

from wellkick.language import tr, tr_in
from wellkick.scenario import Scenario
from wellkick.training.figures import Figures
from wellkick.training.orders import exercise
from wellkick.training.post import Post
from wellkick.training.terms import Duty, Role
from wellkick.training.view import Status, View
from wellkick_ui.console.app import App
from wellkick_ui.console.kit.canvas import Canvas
from wellkick_ui.console.kit.pointer import Action
from wellkick_ui.console.link import Link

Arguments = ParamSpec("Arguments")

TABS = {
    "driller": tr("Driller"),
    "bop": "BOP",
    "choke": tr_in("view", "Choke"),
    "records": tr("Records"),
}
TREND_SPANS = {300.0: "5 min", 1800.0: "30 min", float("inf"): tr("All")}


class Dialog(Hashable, Protocol):
    """Lies over the panel and takes the keys. Alone, the well waits while it is open."""

    def draw(self, canvas: Canvas) -> None: ...

    def key(self, event: pygame.event.Event) -> None: ...


class Exits(NamedTuple):
    """The ways out of the panel. In a class only the instructor can start an exercise again."""

    finish: Action
    leave: Action
    restart: Action | None = None


class Desk:
    """The panel knows nothing of the well but `view`, and does nothing to it but `give`."""

    def __init__(self, app: App, link: Link, exits: Exits) -> None:
        self.app, self.link, self.exits = app, link, exits
        self._view: View | None = None
        self._present: tuple[Scenario, tuple[float, float], Scenario] | None = None
        role, on_the_floor = self.status.role, self.view.briefing.on_the_floor
        drives = role is Role.driller or (on_the_floor and role is not Role.supervisor)
        self.tab = "driller" if drives else "choke"
        self.dialog: Dialog | None = None
        self.by_strokes = False
        self.trend_span = next(iter(TREND_SPANS))
        self.fine = False  # Shift is down
        self.age = 0.0  # s on the wall

    @property
    def view(self) -> View:
        self._view = self._view or self.link.view()
        return self._view

    def look_again(self) -> None:
        self._view = None

    @property
    def status(self) -> Status:
        return self.view.status

    @property
    def gauges(self) -> Mapping[str, float]:
        return self.view.gauges

    @property
    def settings(self) -> Mapping[str, float | str]:
        return self.view.settings

    @property
    def well(self) -> Scenario:
        """The well's plan, with the bit and the bottom where they are now."""
        plan, depths, last = self.view.briefing.well, self.view.depths, self._present
        if last is None or last[0] is not plan or last[1] != depths:
            last = self._present = (plan, depths, plan.at(*depths))
        return last[2]

    @property
    def figures(self) -> Figures:
        return Figures(self.status.system)

    @property
    def others_drive(self) -> bool:
        return self.status.automatic or self.view.replay is not None

    def may(self, duty: Duty) -> bool:
        return duty in self.status.duties

    def give(
        self,
        order: Callable[Concatenate[Post, Arguments], None],
        *arguments: Arguments.args,
        **named: Arguments.kwargs,
    ) -> None:
        """Give an order of `wellkick.training.orders`."""
        self.link.give(order.__name__, arguments, named)
        self.look_again()

    def order(self, order: Callable[..., None], *first: Any, **named: Any) -> Callable[..., None]:
        """What a button calls to give an order. It may add arguments of its own."""
        return partial(self.give, order, *first, **named)

    def marked(self, *controls: str) -> bool:
        """Whether the coach is pointing at any of these controls."""
        prompt = self.view.prompt
        return prompt is not None and any(control in prompt.controls for control in controls)

    def target(self, signal: str) -> float | None:
        """Where the coach would have this gauge."""
        target = self.view.inside and self.view.inside.target
        return target[1] if target and target[0] == signal else None

    def open(self, dialog: Callable[["Desk"], Dialog]) -> None:
        self.dialog = dialog(self)

    def close_dialog(self) -> None:
        self.dialog = None

    def choose_tab(self, tab: str) -> None:
        self.tab = tab

    def next_tab(self) -> None:
        self.tab = "choke" if self.tab == "driller" else "driller"

    def toggle_automatic(self) -> None:
        self.give(exercise.take_over if self.others_drive else exercise.hand_over)

    def plot_by_strokes(self, by_strokes: bool) -> None:
        self.by_strokes = by_strokes

    def choose_span(self, span: float) -> None:
        self.trend_span, self.by_strokes = span, False

    def next_span(self) -> None:
        spans = list(TREND_SPANS)
        self.choose_span(spans[(spans.index(self.trend_span) + 1) % len(spans)])
