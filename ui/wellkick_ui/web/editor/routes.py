"""The editor's addresses, and its first page: what to open, or what to start from."""

from collections.abc import Callable
from contextlib import suppress
from functools import cache, partial
from pathlib import Path

from fastapi.responses import RedirectResponse
from nicegui import app, run, ui

from wellkick.errors import InputError
from wellkick.scenario import load, shipped
from wellkick.scenario.loader import shipped_path
from wellkick.scenario.model import DIFFICULTIES
from wellkick_ui.printing import say
from wellkick_ui.web.editor.draft import NEW_WELLS, Draft, Drafts
from wellkick_ui.web.editor.page import EditorPage
from wellkick_ui.web.editor.saving import ask
from wellkick_ui.web.editor.trial import Trials
from wellkick_ui.web.frame import frame

_STYLE = Path(__file__).with_name("editor.css").read_text(encoding="utf-8")
_BUILDING_TIME = 30.0  # s that a page may take, with a long survey to read on a busy machine
_NEW_WELL_WORDS = {
    "land": ("A land well", "BOP at the surface, as on a platform or a jack-up too."),
    "subsea": ("A subsea well", "BOP on the seabed, with a riser and a choke line."),
}


@cache
def shipped_choices() -> list[tuple[str, str, str, str]]:
    """The name, title, description and difficulty of each, exercises first."""
    order = (*DIFFICULTIES, None)
    scenarios = [load(shipped_path(name)) for name in shipped()]
    scenarios.sort(key=lambda one: order.index(one.difficulty))
    return [(one.name, one.title, one.description, one.difficulty or "") for one in scenarios]


def _choice(title: str, detail: str, act: Callable[..., object], badge: str = "") -> None:
    with ui.element("button").classes("choice").on("click", act):
        with ui.row().classes("group-head"):
            ui.label(title).classes("group-name")
            if badge:
                ui.badge(badge, color="grey-3", text_color="grey-9")
        if detail:
            ui.label(detail).classes("muted")


class Editor:
    """The drafts and the trial runs of one folder."""

    def __init__(self, folder: Path, path: str, home: str) -> None:
        self.drafts, self.trials = Drafts(folder), Trials()
        self.path, self.home = path, home

    def address(self, draft: Draft) -> str:
        return f"{self.path.rstrip('/')}/well/{draft.id}"

    def _dress(self) -> ui.row:
        tools = frame("Editor", self.home)
        ui.add_css(_STYLE)
        return tools

    def _open(self, find: Callable[[str], Draft], name: str) -> None:
        try:
            ui.navigate.to(self.address(find(name)))
        except InputError as error:
            ui.notify(str(error), type="negative")

    async def _discard(self, draft: Draft) -> None:
        if await ask(f"Discard the unsaved work on {draft.title}?", "Discard"):
            self.drafts.open.pop(draft.id, None)
            ui.navigate.reload()

    async def first_page(self) -> None:
        files = await run.io_bound(self.drafts.folder.scenarios) or []
        examples = await run.io_bound(shipped_choices) or []
        self._dress()
        copy = partial(self._open, self.drafts.copy_of)
        with ui.element().classes("chooser stack"):
            if unsaved := [draft for draft in self.drafts.open.values() if draft.at_risk]:
                with _panel("Work that is not saved"):
                    for draft in unsaved:
                        with ui.row().classes("group-head"):
                            _choice(draft.title, "", partial(ui.navigate.to, self.address(draft)))
                            ui.button("Discard", on_click=partial(self._discard, draft)).props(
                                "flat"
                            )
            with _panel("Start a new well"):
                for name in NEW_WELLS:
                    _choice(*_NEW_WELL_WORDS[name], partial(copy, name))
            with _panel("Open a file", f"In {self.drafts.folder.root}"):
                for name in files:
                    _choice(name, "", partial(self._open, self.drafts.of_file, name))
                if not files:
                    ui.label("This folder has no scenario yet.")
            with _panel("Start from a copy of a shipped scenario"):
                for name, title, description, difficulty in examples:
                    _choice(title or name, description, partial(copy, name), difficulty)

    async def draft_page(self, draft_id: str) -> RedirectResponse | None:
        draft = self.drafts.open.get(draft_id)
        if draft is None:
            return RedirectResponse(self.path)
        if draft.name and not draft.unsaved:
            with suppress(InputError):  # if the file has gone, this may be its last copy
                draft.reload()
        if verdict := await run.io_bound(draft.judge):
            EditorPage(draft, verdict, self.trials, self._dress(), self.path)
        return None

    def close(self) -> None:
        self.trials.cancel_all()
        for news in self.drafts.rescue():
            say(news)


def _panel(title: str, detail: str = "") -> ui.element:
    with ui.element().classes("panel stack"):
        ui.label(title).classes("heading")
        if detail:
            ui.label(detail).classes("muted break-all")
        return ui.element().classes("choices")


def declare(folder: Path, path: str, home: str) -> Editor:
    editor = Editor(folder, path, home)
    page = partial(ui.page, response_timeout=_BUILDING_TIME)

    @page(path)
    async def first_page() -> None:
        await editor.first_page()

    @page(path.rstrip("/") + "/well/{draft_id}", response_model=None)
    async def draft_page(draft_id: str) -> RedirectResponse | None:
        return await editor.draft_page(draft_id)

    app.on_shutdown(editor.close)
    return editor
