"""The editor's page: tabs of forms, and beside them the drawing and the loader's remarks."""

from collections.abc import Callable
from contextlib import suppress
from functools import partial

from nicegui import background_tasks, run, ui

from wellkick.errors import InputError
from wellkick.scenario import Scenario
from wellkick.scenario.keys import Key
from wellkick_ui.web.editor import saving
from wellkick_ui.web.editor.draft import Draft, LoaderRemark, LoaderVerdict
from wellkick_ui.web.editor.drawing import as_address, key_figures, well_picture
from wellkick_ui.web.editor.event_forms import events_for
from wellkick_ui.web.editor.fields import BOX, TYPING_PAUSE, Form
from wellkick_ui.web.editor.forms import section_for, turn_to
from wellkick_ui.web.editor.outline import TABS, tab_of
from wellkick_ui.web.editor.spelling import in_units
from wellkick_ui.web.editor.survey_form import survey_for
from wellkick_ui.web.editor.trial import Trials
from wellkick_ui.web.editor.trial_view import TrialView
from wellkick_ui.web.editor.words import place_of
from wellkick_ui.web.frame import note

TRIAL, TEXT = "Trial run", "Text"
_OWN_FORMS = {"survey": survey_for, "events": events_for}
_LOOK_INTERVAL = 1.0  # s between looks for changes from another window


def panels_for(form: Form, tab: str) -> None:
    """The forms of a tab."""
    for section in TABS[tab]:
        with ui.element().classes("panel stack"):
            ui.label(section.title).classes("heading")
            if section.advice:
                ui.label(section.advice).classes("muted")
            if section.table and section.table not in form.slots:
                form.slot(section.table)
            if section.names in _OWN_FORMS:
                _OWN_FORMS[section.names](form)
            else:
                section_for(form, section)
            if "units" in section.names.split():
                _offer_conversion(form)


def _offer_conversion(form: Form) -> None:
    def changes() -> dict[Key, str]:
        return in_units(form.draft.data, form.draft.system)

    convert = partial(form.act, lambda: form.draft.put_together(changes()), True)
    button = ui.button("Convert the well's numbers to these units", on_click=convert)
    button.props("outline").classes("more")
    form.watch(lambda: button.set_visibility(form.draft.long or bool(changes())))


class EditorPage:
    """One window on a draft. `tools` is the header's row, and `start` the page of all files."""

    def __init__(
        self, draft: Draft, verdict: LoaderVerdict, trials: Trials, tools: ui.row, start: str
    ) -> None:
        self.draft, self.verdict, self.trials = draft, verdict, trials
        self.seen = draft.version
        self._waiting = 0  # changes that another thread has yet to make
        self.opened: dict[Key, object] = {}
        self.form = Form(draft, self.act, verdict.remarks, self.opened)
        self._drawn: Scenario | None = None
        with tools:
            self._header(start)
        with ui.element().classes("editor") as self.root:
            with ui.element().classes("work"):
                first = next(iter(TABS)) if draft.data is not None else TEXT
                with ui.tabs(on_change=self._build).props("dense align=justify") as self.tabs:
                    for name in (*TABS, TRIAL, TEXT):
                        ui.tab(name)
                self.content = ui.element().classes("stack")
            with ui.element().classes("side panel stack"):
                self.remarks = ui.element().classes("stack remarks")
                self.picture = ui.element("img").classes("picture")
                self.picture.props["alt"] = "The well and its pressure window"
                self.figures = ui.element().classes("figures")
        self.tabs.on("update:model-value", js_handler="() => window.scrollTo(0, 0)")
        self.tabs.value = first
        self._show_verdict()
        ui.timer(_LOOK_INTERVAL, self._catch_up)

    def _header(self, start: str) -> None:
        self.name = ui.label().classes("file-name")
        self.state = ui.label().classes("file-state")
        ui.space()
        plain = "flat color=white no-wrap"
        ui.button("Open", on_click=lambda: ui.navigate.to(start)).props(plain)
        self.undo = ui.button("Undo", on_click=partial(self.act, self.draft.undo, True)).props(
            plain
        )
        ui.button("Save as", on_click=partial(self._save, True)).props(plain)
        ui.button("Save", on_click=partial(self._save, False), color="accent").props(
            "unelevated text-color=secondary"
        )

    def act(self, change: Callable[[], object], rebuild: bool = False) -> None:
        """Make a change, and have the loader judge it."""
        if self.draft.long or self._waiting or self.draft.turn.locked():
            self._waiting += 1
            background_tasks.create(self._act_aside(change, rebuild), name="change a long text")
        else:
            self._conclude(self._try(change), rebuild)

    async def _act_aside(self, change: Callable[[], object], rebuild: bool) -> None:
        """In a thread, since a class's wells may share this one. Changes keep their order."""
        async with self.draft.turn:
            try:
                refusal = await run.io_bound(self._try, change)
            finally:
                self._waiting -= 1
            if not self.root.is_deleted:
                self._conclude(refusal, rebuild)

    def _try(self, change: Callable[[], object]) -> str:
        """Gives why it was refused, if it was."""
        if self.seen != self.draft.version:
            return "This well was changed in another window; try again."
        try:
            change()
        except InputError as error:
            return str(error)
        return ""

    def _conclude(self, refusal: str, rebuild: bool) -> None:
        with self.root:  # the element that was clicked may not outlive the change
            if refusal:
                ui.notify(refusal, type="negative")
            self._follow(rebuild or (bool(refusal) and self.tabs.value != TEXT))

    def _catch_up(self) -> None:
        if self.seen != self.draft.version and not self.draft.turn.locked():
            self._follow(rebuild=True)
        self._show_state()

    def _follow(self, rebuild: bool) -> None:
        self.seen = self.draft.version
        if rebuild:
            self._build()
        self._show_state()
        background_tasks.create_lazy(self._judge(), name=f"judge {self.root.client.id}")

    async def _judge(self) -> None:
        verdict = await run.io_bound(self.draft.judge)
        if verdict and not self.root.is_deleted:
            self.verdict = verdict
            self._show_verdict()

    async def _save(self, rename: bool) -> None:
        async with self.draft.turn:
            pass  # what was typed before Save was pressed is now in the text
        with self.root:
            try:
                await saving.save(self.draft, rename)
            except InputError as error:
                ui.notify(self.draft.folder.shortened(str(error)), type="negative")
            self._follow(rebuild=self.seen != self.draft.version)

    def _build(self) -> None:
        tab, draft = self.tabs.value, self.draft
        draft.end_typing()
        self.form = form = Form(draft, self.act, self.verdict.remarks, self.opened)
        with self.content.clear():
            if tab == TRIAL:
                TrialView(draft, self.trials)
            elif tab == TEXT:
                self._text()
            elif draft.data is None:
                note("The file is not valid TOML. Mend it on the Text tab, or press Undo.", "bad")
            else:
                panels_for(form, tab)
        form.show(self.verdict.remarks)

    def _text(self) -> None:
        with ui.element().classes("panel stack"):
            ui.label(
                "The file as it will be saved, with its comments. It can be changed here too."
            ).classes("muted")
            ui.textarea(
                "Scenario in TOML",
                value=self.draft.text,
                on_change=lambda event: self.act(partial(self.draft.rewrite, event.value)),
            ).props(f"{BOX} {TYPING_PAUSE} autogrow spellcheck=false").classes("source")

    def _show_state(self) -> None:
        draft = self.draft
        self.name.text, self.state.text = draft.title, "not saved" if draft.unsaved else "saved"
        self.undo.enabled = draft.can_undo

    def _show_verdict(self) -> None:
        scenario, remarks = self.verdict
        self._show_state()
        self.form.show(remarks)
        with self.remarks.clear():
            if not remarks:
                note("No errors or warnings.", "good")
            for one in remarks:
                words = f"{place_of(one.key)}: {one.message}" if one.key else one.message
                line = note(words, "bad" if one.is_error else "warn").classes("cursor-pointer")
                line.on("click", partial(self._go_to, one))
        sound = self.draft.last_sound
        self.picture.visible = sound is not None
        for element in (self.picture, self.figures):
            element.classes(**{"remove" if scenario else "add": "outdated"})
        if sound and sound is not self._drawn:
            self._drawn = sound
            self.picture.props["src"] = as_address(well_picture(sound))
            with self.figures.clear():
                for name, value in key_figures(sound):
                    ui.label(name)
                    ui.label(value)

    def _go_to(self, remark: LoaderRemark) -> None:
        turn_to(self.opened, remark.key)
        tab = tab_of(remark.key) or TEXT
        if self.tabs.value == tab:
            self._build()
        self.tabs.value = tab
        for length in range(len(remark.key), 0, -1):
            with suppress(KeyError):
                target = self.form.slots[remark.key[:length]].label.html_id
                scroll = f"document.getElementById('{target}')?.scrollIntoView({{block: 'center'}})"
                self.root.client.run_javascript(f"setTimeout(() => {scroll}, 100)")
                return
