"""`wellkick validate`: every model against its measurements and exact answers."""

from pathlib import Path
from typing import Annotated

import typer

from wellkick.errors import InputError
from wellkick_ui.commands.common import (
    OutOption,
    complain,
    default_folder,
    prepare_solver,
    print_table,
    say,
)


def command(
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
    """
    from wellkick_ui.output import prepare_folder

    if no_solver and compare_slip:
        raise InputError("--compare-slip needs the solver. Leave out --no-solver.")
    folder = prepare_folder(out or default_folder("validation"))
    if compare_slip:
        _compare_slip(folder)
    else:
        _score(folder, with_solver=not no_solver)


def _compare_slip(folder: Path) -> None:
    from wellkick.validation.slip_comparison import compare_slip
    from wellkick_ui.output import write_atomically
    from wellkick_ui.report import validation_slip as report

    prepare_solver()
    complain("Circulating out six kicks.")
    results = list(compare_slip())
    print_table(report.slip_rows(results), report.HEADER, report.ALIGN)
    say(f"\nPlot    {write_atomically(folder / 'slip_comparison.png', report.slip_plot(results))}")


def _score(folder: Path, with_solver: bool) -> None:
    from wellkick.validation.scores import closure_scores
    from wellkick_ui.output import csv_text, write_atomically
    from wellkick_ui.report import validation as report
    from wellkick_ui.report.validation_plots import draw_plots

    scores = list(closure_scores())
    if with_solver:
        from wellkick.validation.transient import solver_scores

        prepare_solver()
        complain("Running the transient solver on the laboratory rigs and the exact cases.")
        scores += solver_scores()
    print_table(report.score_rows(scores), report.HEADER, report.ALIGN)
    say(f"\n{report.CAUTION}\n")

    plots = draw_plots(scores)
    for plot in plots:
        say(f"Plot    {write_atomically(folder / f'{plot.name}.png', plot.png)}")
    table = csv_text(report.score_table(scores))
    say(f"Table   {write_atomically(folder / 'validation.csv', table)}")
    page = report.validation_page(scores, plots)
    say(f"Report  {write_atomically(folder / 'report.html', page)}")
