"""`wellkick response`: how the gauges answer the choke, a pump or the pipe."""

from functools import partial
from pathlib import Path
from typing import Annotated

import typer

from wellkick.errors import InputError
from wellkick_ui.commands.common import (
    JsonOption,
    NoReportOption,
    ScenarioArgument,
    SetOption,
    UnitsOption,
    load_scenario,
    out_option,
)
from wellkick_ui.compiling import prepare_solver
from wellkick_ui.places import default_folder
from wellkick_ui.printing import print_json, print_table, progress_bar, say


def command(
    scenario: ScenarioArgument,
    control: Annotated[
        str,
        typer.Option(
            "--input",
            metavar="CONTROL",
            help="What to move: choke, pump, pipe, or another pump such as kill_pump.",
        ),
    ] = "choke",
    step: Annotated[
        str | None,
        typer.Option(
            metavar="CHANGE",
            help='How far, as in --step="-5 %"; for a sweep, the amplitude. Default: -5 %, 5 spm '
            "or -30 ft/min; for a sweep 1 %, 1 spm or 10 ft/min.",
        ),
    ] = None,
    at: Annotated[
        str | None, typer.Option(metavar="TIME", help="The moment of the test. Default: 10 min.")
    ] = None,
    duration: Annotated[
        str | None,
        typer.Option(
            metavar="TIME",
            help="How long to watch a step. Default: until the pressures settle, up to 20 min.",
        ),
    ] = None,
    sweep: Annotated[
        bool, typer.Option("--sweep", help="Give gain and phase against frequency.")
    ] = False,
    periods: Annotated[
        list[str] | None,
        typer.Option(
            "--period",
            metavar="TIME",
            help="A period of the sweep. May be repeated. Default: 14, from 10 min down.",
        ),
    ] = None,
    out: Annotated[Path | None, out_option("response")] = None,
    no_report: NoReportOption = False,
    as_json: JsonOption = False,
    units: UnitsOption = None,
    overrides: SetOption = None,
) -> None:
    """Test how the gauges answer the choke, a pump or the pipe.

    Steps one control at any moment, and gives each gauge's delay, time constant and gain against
    the same run without the step. Writes response.json, response.csv and report.html.
    """
    if periods and not sweep:
        raise InputError("--period belongs to a sweep; add --sweep")
    if duration and sweep:
        raise InputError("--duration belongs to a step; for a sweep, choose each --period")
    loaded = load_scenario(scenario, units, overrides)

    from wellkick.response import frequency_response, step_response
    from wellkick_ui import response_summary as summary
    from wellkick_ui.output import csv_text, json_text, output_folder
    from wellkick_ui.output.run_files import write_page, write_tables

    with output_folder(out or default_folder(f"{loaded.name}-response")) as folder:
        prepare_solver()
        with progress_bar("Simulating") as update:
            response: summary.Response = (
                frequency_response(loaded, control, step, at, periods, update)
                if sweep
                else step_response(loaded, control, step, at, duration, update)
            )
        figures = response.summary_in(loaded.units)
        tables = {
            "response.json": json_text(figures),
            "response.csv": csv_text(summary.curves(response, loaded.units)),
        }
        folder.write(partial(write_tables, tables=tables))
        written = [f"Data    {folder.path}  ({', '.join(tables)})"]
        if not no_report:
            from wellkick_ui.report.response import response_page

            page = response_page(loaded, response)
            written.append(f"Report  {folder.write(partial(write_page, page=page))}")
        if as_json:
            print_json(figures)
            return
        say(loaded.title or loaded.name, "bold")
        say(f"{summary.describe(response, loaded.units)}\n")
        print_table(*summary.table(response, loaded.units))
        say()
        for line in (*(f"Note: {note}" for note in response.notes), *written):
            say(line)
