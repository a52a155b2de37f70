"""The dialogs of saving: a file's name, and what to do about a file that is in the way."""

from nicegui import ui

from wellkick.errors import InputError
from wellkick_ui.web.editor.draft import Draft
from wellkick_ui.web.editor.fields import BOX
from wellkick_ui.web.editor.folder import Conflict


async def ask(question: str, *answers: str) -> str | None:
    """The answer that is chosen, or None for Cancel."""
    with ui.dialog() as dialog, ui.card():
        ui.label(question)
        with ui.row().classes("w-full justify-end"):
            ui.button("Cancel", on_click=dialog.close).props("flat")
            for answer in answers:
                ui.button(answer, on_click=lambda _, a=answer: dialog.submit(a)).props("outline")
    chosen = await dialog
    dialog.delete()
    return chosen


async def _ask_name(draft: Draft) -> str | None:
    def submit() -> None:
        try:
            dialog.submit(draft.name_for(typed.value))
        except InputError as error:
            typed.error = str(error)

    with ui.dialog() as dialog, ui.card().classes("w-96"):
        ui.label("Save as").classes("heading")
        typed = ui.input("File name", value=draft.stem, suffix=".toml").classes("w-full")
        typed.props(f"{BOX} autofocus").on("keydown.enter", submit)
        ui.label(f"In {draft.place}").classes("muted break-all")
        with ui.row().classes("w-full justify-end"):
            ui.button("Cancel", on_click=dialog.close).props("flat")
            ui.button("Save", on_click=submit)
    name = await dialog
    dialog.delete()
    return name


async def save(draft: Draft, rename: bool = False) -> None:
    """Save, asking whatever must be asked. A draft with errors is saved too: it is still work."""
    name = await _ask_name(draft) if rename or not draft.name else draft.name
    replacing = None
    while name:
        try:
            draft.save(name, replacing)
        except Conflict as conflict:
            answers = ["Replace it", "Use another name", *["Load it"] * (name == draft.name)]
            answer = await ask(f"{conflict}. What should be done with that file?", *answers)
            replacing = conflict.found if answer == "Replace it" else None
            if answer == "Load it":
                draft.reload()
            if replacing is None:
                name = await _ask_name(draft) if answer == "Use another name" else None
        else:
            ui.notify(f"Saved {name}", type="positive")
            return
