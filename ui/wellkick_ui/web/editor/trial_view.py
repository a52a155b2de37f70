"""The Trial run tab."""

from typing import Any

from nicegui import run, ui

from wellkick.errors import InputError
from wellkick_ui.web.editor.draft import Draft
from wellkick_ui.web.editor.trial import Trials
from wellkick_ui.web.frame import note

_LOOK_INTERVAL = 0.25  # s


class TrialView:
    """Starts a draft's trial, and shows its progress and then its outcome."""

    def __init__(self, draft: Draft, trials: Trials) -> None:
        self.draft, self.trials = draft, trials
        self._shown: dict[str, Any] | None = None
        with ui.element().classes("panel stack"):
            ui.label("Trial run").classes("heading")
            ui.label(
                "The events are carried out as they stand, with the automatic operator in the "
                "trainee's place. Nothing needs to be saved first."
            ).classes("muted")
            with ui.row().classes("items-center"):
                self.start = ui.button("Run", icon="play_arrow", on_click=self._start)
                self.cancel = ui.button("Cancel", on_click=self._cancel).props("outline")
                self.stage = ui.label()
            self.bar = ui.linear_progress(show_value=False).props("instant-feedback")
            self.stale = note("The well has been changed since this run.", "warn")
            self.results = ui.element().classes("stack")
        ui.timer(_LOOK_INTERVAL, self._look)
        self._look()

    async def _start(self) -> None:
        text = self.draft.text
        verdict = await run.io_bound(self.draft.judge)
        try:
            if verdict is None or verdict.scenario is None:
                raise InputError("Mend the errors first.")
            self.trials.start(self.draft.id, verdict.scenario, text)
        except InputError as error:
            ui.notify(str(error), type="negative")

    def _cancel(self) -> None:
        if trial := self.trials.last.get(self.draft.id):
            trial.cancel()

    def _look(self) -> None:
        trial = self.trials.last.get(self.draft.id)
        outcome = trial.outcome if trial else None
        running = trial is not None and outcome is None
        self.start.enabled, self.cancel.visible, self.bar.visible = not running, running, running
        self.stage.text = f"{trial.stage}\u2026" if trial and running else ""
        self.bar.value = trial.done if trial else 0.0
        self.stale.visible = bool(trial and trial.text != self.draft.text)
        if outcome is not self._shown:
            self._shown = outcome
            with self.results.clear():
                _show(outcome or {})


def _show(outcome: dict[str, Any]) -> None:
    for tone, words in outcome.get("notes", ()):
        note(words, tone)
    with ui.element().classes("tiles"):
        for name, value, remark in outcome.get("figures", ()):
            with ui.element():
                ui.label(name).classes("muted")
                ui.label(value).classes("heading")
                ui.label(remark).classes("muted")
    for name, address in outcome.get("plots", {}).items():
        ui.label(name).classes("group-name")
        ui.element("img").classes("plot").props.update(src=address, alt=name)
    if log := outcome.get("log"):
        with ui.expansion("What happened").classes("w-full"), ui.element().classes("log"):
            for time, words in log:
                ui.label(time).classes("muted")
                ui.label(words)
