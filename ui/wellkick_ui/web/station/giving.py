"""The dialog in which an exercise is chosen."""

from typing import NamedTuple

from nicegui import run, ui

from wellkick.errors import InputError
from wellkick.scenario import Scenario, load
from wellkick.scenario.loader import shipped_path
from wellkick.training.figures import SYSTEMS
from wellkick.training.terms import Mode
from wellkick_ui.web.editor.fields import BOX
from wellkick_ui.web.editor.folder import Folder
from wellkick_ui.web.editor.routes import shipped_choices
from wellkick_ui.web.station.parts import Query, Saying, box, main_button, toggle

MODES = {Mode.practice: "Practice", Mode.assessment: "Assessment"}
_MODE_ADVICE = {
    Mode.practice: "The trainee has the coach, sees inside the well, and can rewind.",
    Mode.assessment: "The trainee has the rig's gauges and nothing else.",
}
_OWN, _SHIPPED = "own", "shipped"


class Handout(NamedTuple):
    scenario: Scenario
    mode: Mode
    units: str | None


def _choices(folder: Folder) -> dict[str, str]:
    own = {f"{_OWN}:{name}": f"{name} (in the class's folder)" for name in folder.scenarios()}
    return own | {
        f"{_SHIPPED}:{name}": f"{title or name} ({name}, {difficulty})"
        for name, title, _, difficulty in shipped_choices()
        if difficulty
    }


def _loaded(folder: Folder, choice: str) -> Scenario | str:
    """The scenario, or the loader's errors."""
    kind, _, name = choice.partition(":")
    try:
        if kind == _SHIPPED:
            return load(shipped_path(name))
        return load(folder.path(name), within=folder.root)
    except InputError as error:
        return folder.shortened(str(error))


async def ask_exercise(folder: Folder, whom: str, warning: str) -> Handout | None:
    """None if the instructor thinks better of it."""

    async def read() -> Scenario | None:
        """Afresh each time, since the editor may have saved the file meanwhile."""
        choice = exercise.value
        found = await run.io_bound(_loaded, folder, choice) if choice else "Choose an exercise."
        if choice != exercise.value:
            return None
        if isinstance(found, str):
            about.say("")
            remarks.say(found, "bad")
            return None
        about.say(found.description or found.briefing or found.title)
        remarks.say("\n".join(found.warnings), "warn")
        return found

    async def give() -> None:
        if scenario := await read():
            handouts.append(Handout(scenario, mode.value, units.value or None))
            question.submit("Give out")

    handouts: list[Handout] = []
    choices = await run.io_bound(_choices, folder)
    question = Query(f"Give an exercise to {whom}")
    with question.body:
        exercise = ui.select(choices, label="Exercise", with_input=True, on_change=read).props(BOX)
        about, remarks = Saying("muted"), Saying("note")
        with box("buttons"):
            mode = toggle(MODES, Mode.practice, lambda: advice.say(_MODE_ADVICE[mode.value]))
            units = ui.select({"": "The exercise's own", **SYSTEMS}, label="Units", value="")
            units.props(BOX).classes("grow")
        advice = Saying("muted")
        advice.say(_MODE_ADVICE[mode.value])
        Saying("note warn").say(warning)
    await question.answer(own=lambda: main_button("Give out", give))
    return handouts[0] if handouts else None
