"""`wellkick predict`: a steady model's predictions for each row of a table."""

from enum import StrEnum
from pathlib import Path
from typing import TYPE_CHECKING, Annotated

import typer

from wellkick_ui.printing import complain, say

if TYPE_CHECKING:
    from wellkick.validation.predictions import Prediction
    from wellkick.validation.reading import Inputs

_MOST_LINES_NAMED = 5


class TopicName(StrEnum):
    """What can be predicted."""

    holdup = "holdup"
    rise = "rise"
    film = "film"
    foam = "foam"
    wallfilm = "wallfilm"


def command(
    topic: Annotated[
        TopicName,
        typer.Argument(metavar="TOPIC", case_sensitive=False, help="What to predict."),
    ],
    file: Annotated[
        Path, typer.Argument(metavar="FILE", help="A table: CSV, TSV, spaced text or xlsx.")
    ],
    model: Annotated[
        str | None,
        typer.Option(
            metavar="NAME",
            help="The first is the default. holdup: casariego, casariego_viscous, rader, nicklin, "
            "none. rise: casariego, nicklin, rader, open_liquid. foam: mitchell_yield, mitchell, "
            "hatschek, einstein.",
        ),
    ] = None,
) -> None:
    """Predict holdup, rise, film or foam for a table.

    Prints the table as CSV, with a predicted_ column for each result:

    \b
        wellkick predict holdup tests.csv > predicted.csv

    A column's name ends in its unit, and a heading may state another, as "diameter (mm)" does.
    Columns in brackets are optional. Every default that is used is named on stderr.

    \b
    holdup    outer_in vsg_ft_s [inner_in vsl_ft_s viscosity_cp density_kg_m3]
    rise      outer_in bubble_diameter_in
              [inner_in vsl_ft_s viscosity_cp density_kg_m3 pressure_psia]
    film      diameter_m usg_m_s usl_m_s [surfactant ppm gas_density_kg_m3]
    foam      quality shear_rate_1_s [liquid_viscosity_cp]
    wallfilm  diameter_m usg_m_s
              [gas_density_kg_m3 viscosity_cp surface_tension_mn_m water_cut]
    """
    import pandas as pd

    from wellkick.validation.predictions import predict
    from wellkick.validation.reading import read_inputs
    from wellkick_ui.output import csv_text

    inputs = read_inputs(topic, file)
    prediction = predict(topic, inputs.values, model and model.lower())
    predicted = prediction.values.add_prefix("predicted_")
    given = pd.DataFrame(inputs.table.rows, index=predicted.index, columns=inputs.table.header)
    given = given.drop(columns=predicted.columns, errors="ignore")  # those of an earlier run
    say(csv_text(pd.concat([given, predicted], axis="columns")).removesuffix("\n"))
    _remark(topic, inputs, prediction)


def _remark(topic: str, inputs: "Inputs", prediction: "Prediction") -> None:
    """Say what was assumed or left out, on stderr, so that stdout stays a table."""
    from wellkick.validation.predictions import TOPICS

    for remark in inputs.remarks():
        complain(remark)
    lines = prediction.values.index
    if outside := lines[~prediction.in_range].tolist():
        complain(
            f"Warning: {_named(outside)} beyond the measurements ({TOPICS[topic].measured_range})."
        )
    if unsolved := lines[prediction.values.isna().any(axis="columns")].tolist():
        complain(f"Warning: {_named(unsolved)} left empty, as the model has no answer there.")


def _named(lines: list[int]) -> str:
    if len(lines) == 1:
        return f"line {lines[0]} is"
    shown = ", ".join(map(str, lines[:_MOST_LINES_NAMED]))
    rest = len(lines) - _MOST_LINES_NAMED
    return f"lines {shown} and {rest:,} more are" if rest > 0 else f"lines {shown} are"
