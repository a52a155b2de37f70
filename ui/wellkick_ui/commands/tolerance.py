"""`wellkick tolerance`: the largest kick that a simulated kill gets out."""

from functools import partial
from pathlib import Path
from typing import Annotated

import typer

from wellkick.errors import InputError
from wellkick_ui.commands.common import (
    JsonOption,
    ScenarioArgument,
    SetOption,
    UnitsOption,
    WorkersOption,
    load_scenario,
    out_option,
)
from wellkick_ui.compiling import prepare_solver
from wellkick_ui.places import default_folder
from wellkick_ui.printing import complain, print_json, print_table, progress_bar, say
from wellkick_ui.stopping import interruptible

_LARGEST_INTENSITY = 0.75  # of the mud's density: our mark for a slip of the pen


def command(
    scenario: ScenarioArgument,
    intensity: Annotated[
        list[str] | None,
        typer.Option(
            metavar="DENSITY",
            help='Formation pressure over the mud\'s, such as "0.5 ppg". May be repeated. '
            "Default: from 0 to where the shut-in alone breaks the hole.",
        ),
    ] = None,
    kill: Annotated[
        str,
        typer.Option(
            metavar="METHOD",
            help="ideal (a choke that holds bottomhole pressure), or the automatic operator's "
            "drillers or wait_and_weight.",
        ),
    ] = "ideal",
    rate: Annotated[
        str | None,
        typer.Option(
            "--rate",
            metavar="RATE",
            help='Kill rate, such as "40 spm". Default: killsheet.slow_rate, or 30 spm.',
        ),
    ] = None,
    margin: Annotated[
        str | None,
        typer.Option(
            metavar="PRESSURE",
            help='Overbalance to hold, such as "100 psi". Default: 0 for ideal, else 50 psi.',
        ),
    ] = None,
    workers: WorkersOption = None,
    out: Annotated[Path | None, out_option("tolerance")] = None,
    as_json: JsonOption = False,
    units: UnitsOption = None,
    overrides: SetOption = None,
) -> None:
    """Find the largest kick that the well can take.

    Simulates kills of ever larger gas kicks, at each kick intensity, until the open hole breaks.
    Writes tolerance.csv, and report.html with the single-bubble answer beside it.
    """
    loaded = load_scenario(scenario, units, overrides)
    intensities = [_quantity("--intensity", text, "density") for text in intensity or ()]
    overbalance = None if margin is None else _quantity("--margin", margin, "pressure")
    if any(value > _LARGEST_INTENSITY * loaded.mud.density for value in intensities):
        complain(
            "Warning: --intensity is the formation pressure less the mud's weight, and one is very "
            "large. If you gave the formation's whole weight, take the mud's from it."
        )

    from wellkick.tolerance import tolerance_curve
    from wellkick_ui.output import csv_text, output_folder
    from wellkick_ui.output.run_files import write_page, write_tables
    from wellkick_ui.report import tolerance as report

    with output_folder(out or default_folder(f"{loaded.name}-tolerance")) as folder:
        prepare_solver()
        with progress_bar("Simulating kills") as update, interruptible():
            curve = tolerance_curve(
                loaded,
                intensities or None,
                kill=kill,
                rate=rate,
                margin=overbalance,
                workers=workers,
                progress=update,
            )
        shown = report.in_units(curve, loaded.units)
        method = report.describe(loaded, kill, rate, margin)
        (table,) = folder.write(partial(write_tables, tables={"tolerance.csv": csv_text(shown)}))
        page = folder.write(partial(write_page, page=report.tolerance_page(loaded, curve, method)))
        if warning := report.trapped_gas(curve):
            complain(f"Warning: {warning}")
        if as_json:
            print_json(shown.to_dict("records"))
            return
        say(loaded.title or loaded.name, "bold")
        say(f"{method}\n")
        print_table(report.rows(curve, loaded.units), report.HEADER, "rrrr")
        say(f"\nTable   {table}\nReport  {page}")


def _quantity(option: str, text: str, dimension: str) -> float:
    from wellkick.units import parse_quantity

    try:
        return parse_quantity(text, dimension)
    except InputError as error:
        raise InputError(f"{option}: {error}") from None
