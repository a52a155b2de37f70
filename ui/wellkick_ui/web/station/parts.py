"""The small pieces that the station's pages are made of."""

import asyncio
import inspect
from collections.abc import Callable, Iterator, Sequence
from contextlib import contextmanager
from pathlib import Path
from typing import Any

from nicegui import ui

from wellkick.errors import InputError
from wellkick_ui.web.frame import frame

REFRESH = 1.0  # s between looks at the wells
LARGE_TYPE = 19  # px, in a projector's charts
EDITOR = "/edit"
_BRISK = "transition-duration=100"  # ms; an instructor opens these many times a lesson
_PLACES = {"Class": "/", "Marks": "/marks", "Editor": EDITOR}
_STYLE = Path(__file__).with_name("station.css").read_text(encoding="utf-8")


def dress(title: str) -> ui.row:
    """The frame with the station's styles. Gives the header's free row."""
    tools = frame(title)
    ui.add_css(_STYLE)
    return tools


def station_page(title: str) -> ui.element:
    """A page with the station's links. Gives its body."""
    with dress(title):
        for name, address in _PLACES.items():
            ui.link(name, address).classes("way" + " here" * (name == title))
        ui.link("Projector", "/projector", new_tab=True).classes("way")
    return box("station stack")


def box(classes: str) -> ui.element:
    return ui.element().classes(classes)


def panel(title: str, advice: str = "") -> ui.element:
    with box("panel stack") as made:
        ui.label(title).classes("heading")
        if advice:
            ui.label(advice).classes("muted")
    return made


def button(label: str, act: Callable[[], object] | None, icon: str | None = None) -> ui.button:
    """What `act` refuses with an InputError is shown."""
    client = ui.context.client

    async def press() -> None:
        with client.content, showing_refusals():  # the button may not outlive its work
            if act and inspect.isawaitable(work := act()):
                await work

    return ui.button(label, icon=icon, on_click=press).props("outline no-wrap")


def main_button(label: str, act: Callable[[], object], icon: str | None = None) -> ui.button:
    return button(label, act, icon).props("unelevated", remove="outline")


def menu() -> ui.menu:
    return ui.menu().props(_BRISK)


def link_button(label: str, address: str, icon: str) -> None:
    made = ui.button(label, icon=icon).props("outline no-wrap")
    made.props.update(href=address, target="_blank")


def toggle(options: dict[Any, str], value: Any, changed: Callable | None = None) -> ui.toggle:
    return ui.toggle(options, value=value, on_change=changed).props("unelevated no-caps")


def table(columns: Sequence[str], empty: str) -> ui.table:
    """Fill it with `fill`."""
    heads = [{"name": one, "field": one, "label": one, "align": "left"} for one in columns]
    made = ui.table(columns=heads, rows=[], row_key="row", pagination=None)
    made.props("flat dense wrap-cells").props["no-data-label"] = empty
    return made


def fill(made: ui.table, rows: Sequence[Sequence[object]]) -> None:
    names = [column["name"] for column in made.columns]
    fresh = [{"row": n, **dict(zip(names, row, strict=True))} for n, row in enumerate(rows)]
    if fresh != made.rows:
        made.rows = fresh


def refuse(words: str) -> None:
    ui.notify(words, type="negative", multi_line=True, timeout=10_000, classes="refusal")


@contextmanager
def showing_refusals() -> Iterator[None]:
    try:
        yield
    except InputError as error:
        refuse(str(error))


def keep_fresh(look: Callable[[], object], interval: float = REFRESH) -> None:
    """Call `look`, which may be a coroutine function, for as long as somebody is watching."""
    client = ui.context.client
    ui.timer(interval, lambda: look() if client.has_socket_connection else None)


async def give_way() -> None:
    """Between the pieces of a long job, so that the wells and the consoles have their turns."""
    await asyncio.sleep(0.001)


class Saying(ui.label):
    """A label with a tone, which takes no room while it is empty and is sent only if it changes."""

    def __init__(self, classes: str = "") -> None:
        super().__init__()
        self._tone = ""
        self.classes(f"saying {classes}")

    def say(self, text: str, tone: str = "") -> None:
        self.text = text
        if tone != self._tone:
            self.classes(add=tone, remove=self._tone)
            self._tone = tone


class Query(ui.dialog):
    """A dialog. Fill its `body`, then await `answer`."""

    def __init__(self, title: str, advice: str = "") -> None:
        super().__init__()
        self.props(_BRISK)
        with self, ui.card().classes("question"):
            ui.label(title).classes("heading")
            if advice:
                ui.label(advice)
            self.body = box("stack")
            self._buttons = box("buttons last")

    async def answer(self, *answers: str, own: Callable[[], object] = tuple) -> str | None:
        """The one that is pressed, or None for Cancel. `own` makes any further button."""
        with self._buttons:
            ui.button("Cancel", on_click=self.close).props("flat")
            for one in answers:
                made = ui.button(one, on_click=lambda _, one=one: self.submit(one))
                made.props("unelevated" if one == answers[-1] else "outline")
            own()
        chosen = await self
        self.delete()
        return chosen
