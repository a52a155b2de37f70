"""Getting from one screen to the next. The solver loads in the background, behind any of them."""

import importlib
from contextlib import suppress
from dataclasses import replace
from functools import cache, partial
from typing import TYPE_CHECKING

from wellkick.language import shipped_text, tr
from wellkick.scenario import Scenario
from wellkick.training.terms import Terms
from wellkick_ui.commands.common import CACHE_LOAD_TIME, complain
from wellkick_ui.console.app import App
from wellkick_ui.console.catalogue import recording_place, spare_folders
from wellkick_ui.console.jobs import Job
from wellkick_ui.console.waiting import WaitingScreen

if TYPE_CHECKING:
    from wellkick.training.session import Session


def _warn(warning: str) -> None:
    with suppress(OSError):  # the terminal's output may be going to the same full disk
        complain(tr("Warning: {warning}", warning=warning))


def _load_solver() -> None:
    from wellkick.code_cache import cache_warnings
    from wellkick.simulation import compile_solver

    compile_solver()
    for warning in cache_warnings():
        _warn(warning)
    importlib.import_module("wellkick_ui.console.panel.screen")


@cache
def solver_job() -> Job[None]:
    return Job(_load_solver)


def compiling_notice() -> str:
    """What to say while the solver is first compiled; nothing otherwise."""
    job = solver_job()
    if job.done or job.age < CACHE_LOAD_TIME:
        return ""
    return tr("Compiling the solver for this machine: {age:.0f} s so far.", age=job.age)


def _status(scenario: Scenario) -> tuple[str, str]:
    briefing = shipped_text(scenario.briefing or scenario.description)
    if notice := compiling_notice():
        return notice, tr("This happens once, and takes under a minute.") + "\n\n" + briefing
    return tr("Setting up the well"), briefing


def start(app: App, scenario: Scenario, replay: bool = False) -> None:
    """Open the panel on an exercise or a replay, as soon as the solver is ready."""
    options, solver = replace(app.options), solver_job()

    def set_up() -> "Session":
        solver.result()
        from wellkick.training.keeping import Keeper
        from wellkick.training.session import Session

        place = partial(recording_place, scenario.name, options.record)
        terms = Terms(options.mode, options.units, options.speed)
        return Session(scenario, terms, replay, Keeper(place, spare_folders(), _warn))

    def open_panel(session: "Session") -> None:
        session.begin()
        app.farewells.append(session.keeper.finish)
        show_panel(app, session)

    status, back = partial(_status, scenario), partial(show_menu, app)
    app.show(WaitingScreen(app, Job(set_up), status, open_panel, back))


def show_panel(app: App, session: "Session") -> None:
    from wellkick_ui.console.panel.screen import PanelScreen

    app.show(PanelScreen(app, session))


def show_menu(app: App) -> None:
    from wellkick_ui.console.menu import MenuScreen

    app.show(MenuScreen(app))
    solver_job()
