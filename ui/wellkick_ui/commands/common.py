"""What the commands share: their options, loading a scenario, and the helpers that they all use.

Only light modules are imported at the top, to keep `wellkick --help` quick.
"""

from collections.abc import Sequence
from enum import StrEnum
from pathlib import Path
from typing import TYPE_CHECKING, Annotated, Any

import typer

from wellkick.language import LANGUAGES, tr
from wellkick.stop_signals import on_stop_signals
from wellkick_ui.compiling import prepare_solver
from wellkick_ui.places import OUTPUT_ROOT, default_folder
from wellkick_ui.printing import complain, print_json, print_table, progress_bar, say, terminal
from wellkick_ui.stopping import ExitStatus

if TYPE_CHECKING:
    from wellkick.scenario import Scenario

__all__ = [
    "ExitStatus",
    "JsonOption",
    "Language",
    "LanguageOption",
    "OutOption",
    "ScenarioArgument",
    "SetOption",
    "Units",
    "UnitsOption",
    "complain",
    "default_folder",
    "load_scenario",
    "on_stop_signals",
    "prepare_solver",
    "print_json",
    "print_table",
    "progress_bar",
    "say",
    "terminal",
]


class Units(StrEnum):
    """The unit systems."""

    field = "field"
    metric = "metric"
    si = "si"


Language = StrEnum("Language", list(LANGUAGES))  # type: ignore[misc]

LanguageOption = Annotated[
    Language | None,
    typer.Option(
        "--language",
        case_sensitive=False,
        help="Language of what people read; data files stay English. Default: en.",
    ),
]
ScenarioArgument = Annotated[
    str,
    typer.Argument(
        metavar="SCENARIO",
        help="A scenario file, or the name of a shipped one (see `wellkick list`).",
    ),
]
UnitsOption = Annotated[
    Units | None,
    typer.Option(
        "--units", case_sensitive=False, help="Units to show and write. Default: the scenario's."
    ),
]
SetOption = Annotated[
    list[str] | None,
    typer.Option(
        "--set",
        metavar="TABLE.KEY=VALUE",
        help='Change a key of the scenario, as in --set "start.kick=30 bbl". May be repeated.',
    ),
]
OutOption = Annotated[
    Path | None,
    typer.Option(
        "--out", metavar="DIR", help=f"Folder for the output. Default: one under {OUTPUT_ROOT}."
    ),
]
WorkersOption = Annotated[
    int | None, typer.Option(metavar="N", min=1, help="Processes to use. Default: one a core.")
]
NoReportOption = Annotated[bool, typer.Option("--no-report", help="Skip report.html.")]
JsonOption = Annotated[bool, typer.Option("--json", help="Print JSON, for other programs.")]


def out_option(command: str) -> Any:
    """--out for a command whose folder is named after the scenario and the `command`."""
    default = OUTPUT_ROOT / f"NAME-{command}"
    return typer.Option(metavar="DIR", help=f"Folder for the output. Default: {default}.")


def load_scenario(
    scenario: str, units: Units | None = None, overrides: Sequence[str] | None = None
) -> "Scenario":
    """Load SCENARIO with --set and --units applied, and print its warnings on stderr."""
    from wellkick.scenario import load

    chosen_units = [f"units={units}"] if units else []
    loaded = load(scenario, [*(overrides or ()), *chosen_units])
    for warning in loaded.warnings:
        complain(tr("Warning: {warning}", warning=warning))
    return loaded
