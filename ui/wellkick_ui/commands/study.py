"""`wellkick study`: many runs of one scenario."""

import logging
import sys
from functools import partial
from pathlib import Path
from typing import TYPE_CHECKING, Annotated

import typer

from wellkick_ui.commands.common import (
    NoReportOption,
    ScenarioArgument,
    SetOption,
    UnitsOption,
    WorkersOption,
    load_scenario,
    out_option,
)
from wellkick_ui.compiling import prepare_solver
from wellkick_ui.places import default_folder
from wellkick_ui.printing import complain, print_table, progress_bar, say
from wellkick_ui.stopping import ExitStatus, interruptible

if TYPE_CHECKING:
    from wellkick.study import StudyResult
    from wellkick_ui.output.folders import OutputFolder

JOURNAL = "journal.jsonl"


def command(
    scenario: ScenarioArgument,
    runs: Annotated[
        int | None, typer.Option(metavar="N", help="Number of runs. Default: study.runs, or 100.")
    ] = None,
    seed: Annotated[
        int | None, typer.Option(metavar="N", help="Seed of the sampling. Default: study.seed.")
    ] = None,
    workers: WorkersOption = None,
    scheduler: Annotated[
        str | None,
        typer.Option(
            metavar="ADDRESS",
            help="Run on a Dask cluster, such as tcp://host:8786. Needs the extra `cluster`.",
        ),
    ] = None,
    out: Annotated[Path | None, out_option("study")] = None,
    no_report: NoReportOption = False,
    units: UnitsOption = None,
    overrides: SetOption = None,
) -> None:
    """Run a scenario many times, varying its keys.

    The scenario's [study] table says what varies; try `wellkick study deepwater_study`. Writes
    runs.csv and report.html. To resume an interrupted study, give the same command again.
    """
    loaded = load_scenario(scenario, units, overrides)

    from wellkick.compiled import is_cached
    from wellkick.study import run_study
    from wellkick.study.design import plan
    from wellkick_ui.output import output_folder

    total = len(plan(loaded, runs, seed).inputs)
    if scheduler is not None:
        # Dask logs a traceback for a lost scheduler, which is reported in plain words anyway.
        logging.getLogger("distributed.client").addFilter(lambda record: not record.exc_info)
    with output_folder(out or default_folder(f"{loaded.name}-study")) as folder:
        complain(f"Making {total:,} runs. Ctrl-C stops; the same command then resumes.")
        if scheduler is None and not is_cached():
            prepare_solver()
        with progress_bar("Running") as update, interruptible():
            study = run_study(
                loaded,
                runs=runs,
                seed=seed,
                workers=workers,
                scheduler=scheduler,
                journal=folder.path / JOURNAL,
                progress=update if sys.stderr.isatty() else _log_progress,
            )
        if study.runs.empty:  # an earlier study's files are worth more than an empty table
            raise typer.Exit(ExitStatus.INTERRUPTED)
        _write(study, folder, with_report=not no_report)
    if study.interrupted:
        say("Interrupted. Give the same command again to make the other runs.")
        raise typer.Exit(ExitStatus.INTERRUPTED)
    raise typer.Exit(ExitStatus.SOLVER_FAILED if study.finished.empty else ExitStatus.DONE)


def _write(study: "StudyResult", folder: "OutputFolder", with_report: bool) -> None:
    from wellkick_ui.output import csv_text
    from wellkick_ui.output.run_files import write_page, write_tables

    (table,) = folder.write(partial(write_tables, tables={"runs.csv": csv_text(study.runs)}))
    _print_findings(study)
    say(f"\nRuns    {table}")
    if with_report:
        from wellkick_ui.report.study import study_page

        say(f"Report  {folder.write(partial(write_page, page=study_page(study)))}")


def _log_progress(done: int, total: int) -> None:
    """A line for each tenth of the study, for the log of a batch job."""
    if done and 10 * done // total > 10 * (done - 1) // total:
        complain(f"{done:,} of {total:,} runs made")


def _print_findings(study: "StudyResult") -> None:
    from wellkick_ui.report import study_tables as tables

    say(study.scenario.title or study.scenario.name, "bold")
    say(tables.design_sentence(study))
    if study.resumed:
        say(f"{study.resumed:,} of them had been made before, and came from {JOURNAL}.")
    if failures := tables.failure_rows(study):
        number, reason = failures[0]
        say(f"{len(failures):,} failed and are left out below. Run {number}: {reason}", "yellow")
    if study.to_retry:
        say(
            f"{study.to_retry:,} of those may be the machine's doing, such as a lack of memory. "
            "The same command tries them again; fewer --workers need less memory.",
            "yellow",
        )
    if chance := tables.fracture_tile(study):
        say(f"\n{chance[0]}: {chance[1]} ({chance[2]})", "bold")
    if rows := tables.outcome_rows(study):
        say()
        print_table(rows, tables.OUTCOME_HEADER, "lrrrl")
