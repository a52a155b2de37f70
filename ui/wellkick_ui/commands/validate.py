"""`wellkick validate`: every model against its measurements and exact answers."""

from functools import partial
from pathlib import Path
from typing import TYPE_CHECKING, Annotated

import typer

from wellkick.errors import InputError
from wellkick_ui.commands.common import OutOption
from wellkick_ui.compiling import prepare_solver
from wellkick_ui.places import default_folder
from wellkick_ui.printing import complain, print_table, say

if TYPE_CHECKING:
    from wellkick.validation.own_tables import OwnTable
    from wellkick.validation.scores import Score
    from wellkick_ui.output.folders import OutputFolder
    from wellkick_ui.report.validation_plots import Plot


def command(
    tables: Annotated[
        list[Path] | None,
        typer.Argument(
            metavar="[TABLE]...",
            help="Your own measurements, to score in place of the shipped ones.",
            show_default=False,
        ),
    ] = None,
    out: OutOption = None,
    no_solver: Annotated[
        bool, typer.Option("--no-solver", help="Score only the steady models, which is quick.")
    ] = False,
    compare_slip: Annotated[
        bool,
        typer.Option(
            "--compare-slip",
            help="Instead, run deep-water kicks of 10, 20 and 40 bbl as a plug and with slip.",
        ),
    ] = False,
) -> None:
    """Score every model against its measurements.

    Prints one table, and writes it as validation.csv beside the plots and a report.html that holds
    them all. Takes about 20 seconds once the solver is compiled, and --compare-slip about 40.

    The kind of a TABLE is known by its columns, which docs/validation.md lists.
    """
    from wellkick_ui.output import output_folder

    if no_solver and compare_slip:
        raise InputError("--compare-slip needs the solver. Leave out --no-solver.")
    if tables and compare_slip:
        raise InputError("--compare-slip scores no tables. Give one or the other.")
    path = out or default_folder("validation")
    if tables:
        own = _read(tables, with_solver=not no_solver)
        with output_folder(path) as folder:
            _score_own(folder, own)
    elif compare_slip:
        with output_folder(path, "slip") as folder:
            _compare_slip(folder)
    else:
        with output_folder(path) as folder:
            _score(folder, with_solver=not no_solver)


def _compare_slip(folder: "OutputFolder") -> None:
    from wellkick.validation.slip_comparison import compare_slip
    from wellkick_ui.output import write_together
    from wellkick_ui.report import validation_slip as report

    prepare_solver()
    complain("Circulating out six kicks.")
    results = list(compare_slip())
    print_table(report.slip_rows(results), report.HEADER, report.ALIGN)
    files = {"slip_comparison.png": report.slip_plot(results)}
    say(f"\nPlot    {folder.write(partial(write_together, files=files))[0]}")


def _read(paths: list[Path], with_solver: bool) -> list["OwnTable"]:
    from wellkick.validation.own_tables import read_own_table

    tables = [read_own_table(path) for path in paths]
    for table in tables:
        if table.kind.needs_solver and not with_solver:
            raise InputError(
                f"{table.name}: a {table.kind.name} table needs the solver. Leave out --no-solver."
            )
        complain(f"{table.name}: read as {table.kind.name}.")
        for remark in table.inputs.remarks():
            complain(remark)
    return tables


def _score_own(folder: "OutputFolder", tables: list["OwnTable"]) -> None:
    from wellkick_ui.report.validation_plots import own_plot

    if any(table.kind.needs_solver for table in tables):
        prepare_solver()
    scored = [table.scores() for table in tables]
    plots = [own_plot(number, scores[0]) for number, scores in enumerate(scored, 1)]
    _publish(folder, [score for scores in scored for score in scores], plots, shipped=False)


def _score(folder: "OutputFolder", with_solver: bool) -> None:
    from wellkick.validation.scores import closure_scores
    from wellkick_ui.report.validation_plots import draw_plots

    scores = list(closure_scores())
    if with_solver:
        from wellkick.validation.transient import solver_scores

        prepare_solver()
        complain("Running the transient solver on the laboratory rigs and the exact cases.")
        scores += solver_scores()
    _publish(folder, scores, draw_plots(scores), shipped=True)


def _publish(
    folder: "OutputFolder", scores: list["Score"], plots: list["Plot"], shipped: bool
) -> None:
    from wellkick_ui.output import csv_text, write_together
    from wellkick_ui.report import validation as report

    print_table(report.score_rows(scores, shipped), report.HEADER, report.ALIGN)
    say(f"\n{report.CAUTION}\n" if shipped else "")
    files: dict[str, str | bytes] = {f"{plot.name}.png": plot.png for plot in plots}
    files["validation.csv"] = csv_text(report.score_table(scores))
    files["report.html"] = report.validation_page(scores, plots, shipped)
    *pictures, table, page = folder.write(partial(write_together, files=files))
    for picture in pictures:
        say(f"Plot    {picture}")
    say(f"Table   {table}\nReport  {page}")
