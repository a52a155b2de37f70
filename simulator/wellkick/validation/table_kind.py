"""What `wellkick validate` must know of a kind of table in order to score it."""

from collections.abc import Callable, Iterable, Mapping
from typing import NamedTuple

import numpy as np
import pandas as pd

from wellkick.validation.inputs import Input
from wellkick.validation.scores import NO_CLAIM, Score

MOST_SOLVER_ROWS = 2_000  # each is a run of its own, of up to a second


class TableKind(NamedTuple):
    """A kind of table, known by its columns.

    `score` gets the rows, indexed by their lines in the file. A column keeps its name, but its
    numbers are in SI, and pressures are gauge.
    """

    name: str
    columns: tuple[Input, ...]
    score: Callable[[pd.DataFrame], Iterable[Score]]
    needs_solver: bool = False


def scores_by_group(
    model: str,
    what: str,
    measured: Iterable[float],
    predicted: Iterable[float],
    groups: Mapping[str, Iterable[bool]] | None = None,
) -> list[Score]:
    """A score for all the rows, and one for each group that is only some of them.

    A row counts only if it has a prediction, and a measurement above zero.
    """
    given, found = np.fromiter(measured, float), np.fromiter(predicted, float)
    usable = (given > 0.0) & np.isfinite(found)
    parts = {what: usable}
    for name, members in (groups or {}).items():
        chosen = usable & np.fromiter(members, bool)
        if chosen.sum() < usable.sum():
            parts[f"{what}, {name}"] = chosen
    return [
        Score(model, name, NO_CLAIM, given[chosen], found[chosen])
        for name, chosen in parts.items()
        if chosen.any()
    ]
