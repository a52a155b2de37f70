"""The `wellkick` command: finds the subcommands and turns errors into exit statuses."""

import atexit
import gc
import importlib
import pkgutil
import sys
from typing import Annotated

import typer

from wellkick.errors import InputError, SolverError
from wellkick.version import installed_version
from wellkick_ui import commands
from wellkick_ui.printing import complain, say
from wellkick_ui.stopping import ExitStatus
from wellkick_ui.terminal import make_streams_forgiving

# The order in which a newcomer needs them. Any other command follows, by name.
_HELP_ORDER = (
    "console",
    "replay",
    "class",
    "join",
    "marks",
    "run",
    "list",
    "new",
    "edit",
    "check",
    "killsheet",
)
_HEADLESS_SCENARIO = "deepwater"
_EPILOG = (
    "Exit status: 0 done, 1 an expectation failed, 2 bad input, 3 the solver could not go on.\n\n"
    "For training and study, not for decisions on a real well."
)


def _print_version(asked: bool) -> None:
    if not asked:
        return
    say(f"wellkick {installed_version() or '(running from source, not installed)'}")
    raise typer.Exit


def _start(
    context: typer.Context,
    version: Annotated[
        bool,
        typer.Option(
            "--version", callback=_print_version, is_eager=True, help="Show the version and exit."
        ),
    ] = False,
) -> None:
    """A transient well-control simulator.

    With no command, opens the console on its menu of exercises.
    """
    if context.invoked_subcommand is not None:
        return
    from wellkick_ui.console import has_display, open_menu

    if has_display():
        open_menu()
        return
    from wellkick_ui.commands.run import command as run

    say("There is no display for the console, so the deep-water kill runs headless instead.")
    run(_HEADLESS_SCENARIO)


def _help_rank(module: str) -> tuple[int, str]:
    name = module.removesuffix("_")
    return (_HELP_ORDER.index(name) if name in _HELP_ORDER else len(_HELP_ORDER), name)


def build_app() -> typer.Typer:
    """One subcommand for each module of `commands` that defines `command`."""
    app = typer.Typer(
        add_completion=False,
        pretty_exceptions_enable=False,
        rich_markup_mode=None,  # help text keeps its [brackets], and starts faster
        context_settings={"help_option_names": ["-h", "--help"], "max_content_width": 100},
        subcommand_metavar="[COMMAND] [ARGS]...",
    )
    app.callback(invoke_without_command=True, epilog=_EPILOG)(_start)
    names = [module.name for module in pkgutil.iter_modules(commands.__path__)]
    for name in sorted(names, key=_help_rank):
        module = importlib.import_module(f"{commands.__name__}.{name}")
        if hasattr(module, "command"):
            app.command(name.removesuffix("_"))(module.command)  # `class` is a keyword
    return app


def run(arguments: list[str] | None = None) -> None:
    """Run the command line. Always ends in `SystemExit`."""
    make_streams_forgiving()
    atexit.register(gc.freeze)  # spares the exit most of a second of sweeping up numba's objects
    try:
        try:
            build_app()(args=arguments, prog_name="wellkick")
        finally:
            sys.stdout.flush()
    except (InputError, OSError) as error:
        complain(f"Error: {error}")
        sys.exit(ExitStatus.BAD_INPUT)
    except SolverError as error:
        complain(f"The solver could not go on: {error}")
        sys.exit(ExitStatus.SOLVER_FAILED)
    except MemoryError:
        complain("The machine ran out of memory. Close other programs, or try a smaller job.")
        sys.exit(ExitStatus.SOLVER_FAILED)
    except KeyboardInterrupt:
        sys.exit(ExitStatus.INTERRUPTED)
