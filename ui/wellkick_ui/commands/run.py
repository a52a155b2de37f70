"""`wellkick run`: a scenario or a suite of them, headless."""

from functools import partial
from pathlib import Path
from typing import TYPE_CHECKING, Annotated

import typer

from wellkick.errors import InputError
from wellkick.language import speaking, tr
from wellkick_ui.commands.common import (
    LanguageOption,
    ScenarioArgument,
    SetOption,
    UnitsOption,
    WorkersOption,
    load_scenario,
    on_stop_signals,
)
from wellkick_ui.compiling import prepare_solver
from wellkick_ui.places import OUTPUT_ROOT, default_folder
from wellkick_ui.printing import progress_bar, say
from wellkick_ui.run_job import RunJob, is_folder, run_to_compare, status_of
from wellkick_ui.stopping import ExitStatus, interruptible

if TYPE_CHECKING:
    from wellkick.results import Result
    from wellkick.scenario import Scenario
    from wellkick_ui.output.folders import OutputFolder


def command(
    scenario: ScenarioArgument,
    out: Annotated[
        Path | None,
        typer.Option(
            metavar="DIR",
            help=f"Folder for the output. Default: {OUTPUT_ROOT / 'NAME'}. In a suite, each "
            "scenario gets a folder in it.",
        ),
    ] = None,
    no_report: Annotated[
        bool, typer.Option("--no-report", help="Skip report.html, which saves a few seconds.")
    ] = False,
    units: UnitsOption = None,
    overrides: SetOption = None,
    more: Annotated[
        list[str] | None,
        typer.Argument(metavar="[MORE]...", help="More scenarios, or folders of them."),
    ] = None,
    junit: Annotated[
        Path | None,
        typer.Option(metavar="FILE", help="Write JUnit XML, with a test case an expectation."),
    ] = None,
    workers: WorkersOption = None,
    controller: Annotated[
        str | None,
        typer.Option(
            metavar="FILE.py[:FUNCTION]",
            help="Your own function of the gauges, to work the choke. Writes recording.toml too.",
        ),
    ] = None,
    period: Annotated[
        str | None,
        typer.Option(metavar="TIME", help="Time between calls of the controller. Default: 1 s."),
    ] = None,
    bounds: Annotated[
        bool,
        typer.Option(
            "--bounds", help="Also find the peak casing pressure if the mud holds no gas still."
        ),
    ] = False,
    language: LanguageOption = None,
) -> None:
    """Run a scenario or a suite of them, headless.

    Prints a summary, and writes timeseries.csv, profiles.csv, summary.json and report.html.
    Other files in the folder are left alone. Ctrl-C stops the run and keeps what it has computed.
    Several scenarios, or a folder, run side by side, and one that is bad does not stop the rest.
    """
    if period is not None and controller is None:
        raise InputError("--period is the time between calls of a controller; add --controller")
    job = RunJob(
        not no_report, controller, "1 s" if period is None else period, bounds, language or "en"
    )
    if more or junit or is_folder(scenario):
        from wellkick_ui.suite.running import run_suite

        changes = [*(overrides or ()), *([f"units={units}"] if units else [])]
        raise typer.Exit(run_suite([scenario, *(more or ())], changes, job, out, junit, workers))
    with speaking(job.language):
        _run_one(load_scenario(scenario, units, overrides), job, out)


def _run_one(loaded: "Scenario", job: RunJob, out: Path | None) -> None:
    from wellkick_ui.output import output_folder
    from wellkick_ui.run_summary import print_summary

    with output_folder(out or default_folder(loaded.name)) as folder:
        prepare_solver()
        stops: list[int] = []
        with on_stop_signals(lambda stop, _: stops.append(stop)):  # no Ctrl-C may lose the run
            with progress_bar(tr("Simulating")) as update, interruptible():
                result = job.simulate(loaded, update)
            try:
                paths = job.write(result, folder)
            finally:
                print_summary(result)
        names = ", ".join(path.name for path in paths)
        say("\n" + tr("Data    {folder}  ({names})", folder=folder.path, names=names))
        stopped_late = bool(stops) and not result.interrupted  # while the data were being written
        if job.report and not stopped_late:
            say(tr("Report  {path}", path=_report(result, folder)))
    raise typer.Exit(ExitStatus.INTERRUPTED if stopped_late else status_of(result))


def _report(result: "Result", folder: "OutputFolder") -> Path:
    from wellkick_ui.output.run_files import write_report

    with progress_bar(tr("Running the automatic operator, to compare")):
        ideal = run_to_compare(result)
    with progress_bar(tr("Drawing the report")):
        return folder.write(partial(write_report, result, ideal=ideal))
