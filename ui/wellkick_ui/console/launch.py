"""Getting from one screen to the next. No screen knows another: each is told its ways out here.

The solver loads in the background, behind any of them. What needs it is imported only then.
"""

import importlib
from contextlib import suppress
from dataclasses import replace
from functools import cache, partial
from typing import TYPE_CHECKING

from wellkick.language import shipped_text, tr
from wellkick.scenario import Scenario
from wellkick.training.door import tidy_name
from wellkick.training.pin import PinLock
from wellkick.training.terms import Terms
from wellkick_ui.compiling import CACHE_LOAD_TIME
from wellkick_ui.console.app import App
from wellkick_ui.console.catalogue import own_folder, recording_place, spare_folders
from wellkick_ui.console.form import FormScreen, Question
from wellkick_ui.console.jobs import Job
from wellkick_ui.console.menu import MenuScreen, MenuWays
from wellkick_ui.console.waiting import WaitingScreen
from wellkick_ui.printing import complain

if TYPE_CHECKING:
    from wellkick.training.session import Session
    from wellkick_ui.console.client import Client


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


@cache
def _pin_lock(app: App) -> PinLock:
    """One for the window, so that starting again does not wipe out the wrong guesses."""
    return PinLock(own_folder() / "instructor.pin")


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


def show_menu(app: App) -> None:
    ways = MenuWays(partial(start, app), partial(_ask_class, app), partial(_ask_name, app))
    app.show(MenuScreen(app, ways, compiling_notice))
    solver_job()


def start(app: App, scenario: Scenario, replay: bool = False) -> None:
    """Open the panel on an exercise or a replay, as soon as the solver is ready."""
    options, solver = replace(app.options), solver_job()

    def set_up() -> "Session":
        solver.result()
        from wellkick.training.keeping import Keeper
        from wellkick.training.session import Session

        place = partial(recording_place, scenario.name, options.record)
        terms = Terms(options.mode, options.units, options.speed, options.trainee)
        return Session(scenario, terms, replay, Keeper(place, spare_folders(), _warn))

    status, back = partial(_status, scenario), partial(show_menu, app)
    app.show(WaitingScreen(app, Job(set_up), status, partial(_show_panel, app), back))


def _show_panel(app: App, session: "Session") -> None:
    from wellkick.training.post import Post
    from wellkick_ui.console.desk import Exits
    from wellkick_ui.console.link import OwnLink
    from wellkick_ui.console.panel.screen import PanelScreen

    def finish() -> None:
        from wellkick_ui.console.debrief.own import Onward, start_debrief

        replay = partial(start, app, replay=True)
        start_debrief(app, session, Onward(partial(app.show, panel), replay, menu))

    session.begin()
    app.farewells.append(session.keeper.finish)
    link = OwnLink(Post(session, name=session.terms.trainee, lock=_pin_lock(app)))
    menu, again = (
        partial(show_menu, app),
        partial(start, app, session.original, session.began_as_replay),
    )
    panel = PanelScreen(app, link, Exits(finish, menu, again))
    app.show(panel)


def attend(app: App, client: "Client") -> None:
    """Show a seat in a class. Its well is the host's, so the solver is not needed."""
    from wellkick_ui.console.attending import Attendance

    Attendance(app, client, partial(show_menu, app))


def _ask_name(app: App) -> None:
    def accept(answers: dict[str, str]) -> None:
        app.options.trainee = answers["name"].strip() and tidy_name(answers["name"])
        show_menu(app)

    questions = {"name": Question(tr("Your name"), app.options.trainee)}
    remark = tr("It goes on your recordings, reports and marks.")
    app.show(FormScreen(tr("Your name"), remark, questions, accept, partial(show_menu, app)))


def _ask_class(app: App) -> None:
    def accept(answers: dict[str, str]) -> None:
        from wellkick_ui.console.client import Client, host_and_port

        address, name = host_and_port(answers["address"]), tidy_name(answers["name"])
        app.options.trainee = name
        job = Job(partial(Client, address, answers["code"], name, app.options.language))
        status = (tr("Joining the class"), address)
        back = partial(app.show, form)
        app.show(WaitingScreen(app, job, lambda: status, partial(attend, app), back))

    questions = {
        "address": Question(tr("The host's address")),
        "code": Question(tr("The class's code")),
        "name": Question(tr("Your name"), app.options.trainee),
    }
    remark = tr("The address and the code are on the instructor's screen.")
    form = FormScreen(tr("Join a class"), remark, questions, accept, partial(show_menu, app))
    app.show(form)
