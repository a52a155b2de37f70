"""`wellkick killsheet`: the kill sheet on screen, as JSON or as a printable page."""

from pathlib import Path
from typing import TYPE_CHECKING, Annotated

import typer

from wellkick.language import shipped_text, speaking, tr
from wellkick_ui.commands.common import (
    JsonOption,
    LanguageOption,
    ScenarioArgument,
    SetOption,
    UnitsOption,
    load_scenario,
)
from wellkick_ui.compiling import prepare_solver
from wellkick_ui.printing import complain, print_json, print_table, say

if TYPE_CHECKING:
    from wellkick.control.killsheet import KillSheet
    from wellkick.scenario import Scenario

PageOption = Annotated[
    Path | None,
    typer.Option(
        "--out", metavar="DIR", help="Also write killsheet.html, to print, and killsheet.json."
    ),
]


def command(
    scenario: ScenarioArgument,
    units: UnitsOption = None,
    overrides: SetOption = None,
    as_json: JsonOption = False,
    out: PageOption = None,
    language: LanguageOption = None,
) -> None:
    """Work out the kill sheet, and show the working.

    The readings come from the scenario's [killsheet] table. Any that it lacks come from the
    simulated well.
    """
    with speaking(language or "en"):
        _work(load_scenario(scenario, units, overrides), as_json, out)


def _work(loaded: "Scenario", as_json: bool, out: Path | None) -> None:
    from wellkick.readings import needs_simulation, worked_sheet
    from wellkick_ui.report.killsheet_data import sheet_json

    if needs_simulation(loaded):
        prepare_solver()
    sheet = worked_sheet(loaded)
    title = shipped_text(loaded.title) or loaded.name
    if as_json:
        print_json(sheet_json(sheet))
    else:
        _show(title, sheet)
    if out is not None:
        path = _write(out, title, sheet)
        (complain if as_json else say)(tr("Printable page: {path}", path=path))
    elif not as_json:
        say(tr("For a page to print, add --out DIR."), "dim")


def _show(title: str, sheet: "KillSheet") -> None:
    from wellkick_ui.report.killsheet_data import bleed_table, groups, schedule_table

    say(title, "bold")
    for group, lines in groups(sheet):
        say("\n" + group, "bold")
        rows = [(line.label, line.text, line.working or line.formula) for line in lines]
        print_table(rows, align="lrl", indent=2)
    for heading, (header, cells) in (
        (tr("Bleed steps"), bleed_table(sheet)),
        (tr("Drill pipe schedule, from kill mud entering the string"), schedule_table(sheet)),
    ):
        say("\n" + heading, "bold")
        print_table(cells, header, align="rrr", indent=2)
    say()
    for note in sheet.notes[len(sheet.warnings) :]:
        say(tr("Note: {note}", note=note))
    for warning in sheet.warnings:  # last, where the eye rests when the sheet has scrolled by
        say(tr("Warning: {warning}", warning=warning), "bold yellow")


def _write(folder: Path, title: str, sheet: "KillSheet") -> Path:
    from wellkick_ui.output import json_text, output_folder, write_together
    from wellkick_ui.output.folders import WRITING_TIME
    from wellkick_ui.report.killsheet import sheet_page
    from wellkick_ui.report.killsheet_data import sheet_json

    files = {
        "killsheet.json": json_text(sheet_json(sheet)),
        "killsheet.html": sheet_page(title, sheet),
    }
    with output_folder(folder, "killsheet", WRITING_TIME) as output:
        return output.write(lambda place: write_together(place, files))[-1]
