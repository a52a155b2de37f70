"""The transient solver against measurements and exact answers."""

from collections.abc import Iterator

import numpy as np

from wellkick.scenario import load
from wellkick.simulation import run
from wellkick.units import from_unit
from wellkick.validation import rigs
from wellkick.validation.scores import DATA, NO_CLAIM, Score, selected_rows

__all__ = ["exact_scores", "rig_score", "solver_scores"]

SOLVER = "transient solver"
# Each set of measurements, and the step between the rows that are run, to keep the wait short.
RIG_STRIDES = {
    "gas fraction, water": 1,
    "gradient, water, Froude >= 1": 3,
    "gradient, water, Froude < 1": 4,
    "gradient, foam": 9,
}


def solver_scores() -> Iterator[Score]:
    """Every comparison of the transient solver. Each takes a second or a few."""
    for data, stride in RIG_STRIDES.items():
        yield rig_score(data, stride)
    yield from exact_scores()


def rig_score(data: str, stride: int = 1) -> Score:
    """The solver's steady state against every `stride`th row of `data`, a name in `DATA`."""
    rows = selected_rows(data).iloc[::stride]
    settle = rigs.film_gradient if DATA[data].table == "film" else rigs.column_gas_fraction
    predicted = np.array([settle(row) for row in rows.to_dict("records")])
    return Score(SOLVER, data, NO_CLAIM, rows[DATA[data].column].to_numpy(), predicted)


def exact_scores() -> Iterator[Score]:
    """Two shipped wells whose answers follow from conserving mud and gas; see their files."""
    migration, plug = (run(load(name)) for name in ("migration", "plug"))
    answers = {
        "shut-in migration, pressure": (
            from_unit(2726.0, "psi"),
            migration.timeseries["casing_pressure"].iloc[-1],
        ),
        "gas plug, peak pressure": (from_unit(1373.0, "psi"), plug.peaks["casing_pressure"]),
        "gas plug, peak pit gain": (from_unit(80.7, "bbl"), plug.peaks["pit_gain"]),
    }
    for name, (exact, simulated) in answers.items():
        yield Score(SOLVER, f"exact: {name}", NO_CLAIM, np.array([exact]), np.array([simulated]))
