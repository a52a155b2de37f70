"""`wellkick match`: a rig's time log, replayed on a well."""

import math
from functools import partial
from pathlib import Path
from typing import TYPE_CHECKING, Annotated

import typer

from wellkick.errors import InputError
from wellkick.wording import quoted
from wellkick_ui.commands.common import (
    JsonOption,
    NoReportOption,
    ScenarioArgument,
    SetOption,
    Units,
    UnitsOption,
    load_scenario,
    out_option,
)
from wellkick_ui.compiling import prepare_solver
from wellkick_ui.places import default_folder
from wellkick_ui.printing import complain, print_json, progress_bar, say
from wellkick_ui.stopping import ExitStatus

if TYPE_CHECKING:
    from wellkick.logs import RigLog

SCENARIO, CURVES, SUMMARY = "matched.toml", "match.csv", "match.json"


def command(
    scenario: ScenarioArgument,
    log: Annotated[
        Path, typer.Argument(metavar="LOG", help="The rig's time log: CSV, xlsx, LAS or WITSML.")
    ],
    fit: Annotated[
        list[str] | None,
        typer.Option(metavar="KEY", help="A key to find, such as start.kick. May be repeated."),
    ] = None,
    columns: Annotated[
        list[str] | None,
        typer.Option(
            "--column",
            metavar="CHANNEL=HEADING",
            help='Which column holds what, as in "pump_rate=Q1 (gpm)", "stroke_rate=P1+P2" or '
            "choke=none. May be repeated.",
        ),
    ] = None,
    log_units: Annotated[
        Units | None,
        typer.Option(case_sensitive=False, help="The units of the columns that state none."),
    ] = None,
    start: Annotated[
        str | None,
        typer.Option("--from", metavar="TIME", help="Start this long after the log's first row."),
    ] = None,
    end: Annotated[
        str | None,
        typer.Option("--to", metavar="TIME", help="End this long after the log's first row."),
    ] = None,
    out: Annotated[Path | None, out_option("match")] = None,
    no_report: NoReportOption = False,
    as_json: JsonOption = False,
    units: UnitsOption = None,
    overrides: SetOption = None,
) -> None:
    """Replay a rig's time log, and compare the gauges.

    The log's pump rate, mud weight, bit depth, and choke opening or casing pressure drive the
    scenario's well. Writes match.json, match.csv, report.html, and matched.toml, which `wellkick
    replay` shows and a trainee can take over.
    """
    loaded = load_scenario(scenario, units, overrides)
    record = _read(log, columns or [], log_units, start, end)

    from wellkick.match import match_log
    from wellkick.recording import recording_text
    from wellkick_ui import match_summary as summary
    from wellkick_ui.output import csv_text, json_text, output_folder
    from wellkick_ui.output.run_files import write_page, write_tables
    from wellkick_ui.run_summary import cut_short

    path = out or default_folder(f"{loaded.name}-match")
    for given in (Path(scenario), log):
        if given.resolve() in [(path / name).resolve() for name in (SCENARIO, CURVES, SUMMARY)]:
            raise InputError(f"the output would replace {given}; choose another folder with --out")
    with output_folder(path) as folder:
        prepare_solver()
        with progress_bar("Fitting" if fit else "Replaying") as update:
            match = match_log(loaded, record, fit or (), update)
        tables = {
            SUMMARY: json_text(match.summary),
            CURVES: csv_text(summary.curves(match)),
            SCENARIO: recording_text(match.result.scenario),
        }
        folder.write(partial(write_tables, tables=tables))
        written = [f"Data    {folder.path}  ({', '.join(tables)})"]
        if not no_report:
            from wellkick_ui.report.match import match_page

            written.append(f"Report  {folder.write(partial(write_page, page=match_page(match)))}")
        if as_json:
            print_json(match.summary)
        else:
            summary.print_match(match)
            say("\n".join(["", *written]))
    if reason := cut_short(match.result):
        complain(reason)
        raise typer.Exit(ExitStatus.SOLVER_FAILED)


def _read(
    log: Path, columns: list[str], units: Units | None, start: str | None, end: str | None
) -> "RigLog":
    from wellkick.logs import read_log
    from wellkick.units.arguments import seconds

    chosen = {}
    for text in columns:
        channel, equals, heading = text.partition("=")
        if not equals or not heading.strip():
            raise InputError(
                f'--column {quoted(text)}: expected CHANNEL=HEADING, as in "pump_rate=Q1 (gpm)"'
            )
        chosen[channel.strip().lower()] = heading
    span = (seconds("--from", start or 0.0), math.inf if end is None else seconds("--to", end))
    return read_log(log, chosen, units).between(*span)
