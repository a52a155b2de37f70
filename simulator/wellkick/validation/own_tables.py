"""Scoring a user's own measurements. A table's kind is known by its columns."""

import os
from pathlib import Path
from typing import NamedTuple

import pandas as pd

from wellkick.errors import InputError
from wellkick.tables.search import MissingColumns
from wellkick.units import from_unit
from wellkick.validation import gas_tables, mud_tables
from wellkick.validation.reading import Inputs, read_columns
from wellkick.validation.scores import Score
from wellkick.validation.table_kind import MOST_SOLVER_ROWS, TableKind
from wellkick.wording import printable

KINDS: tuple[TableKind, ...] = (
    gas_tables.LARGE_PIPES,
    gas_tables.BUBBLE_COLUMNS,
    mud_tables.MUD_CURVES,
    mud_tables.OIL_MUD_TEMPERATURE,
    mud_tables.STANDPIPE,
    *gas_tables.FOUNDING_KINDS,
)


class OwnTable(NamedTuple):
    """A file of measurements, read and checked."""

    name: str
    kind: TableKind
    inputs: Inputs

    def scores(self) -> list[Score]:
        """Our error on it. Each score's `data` starts with the file's name."""
        rows = pd.DataFrame(self.inputs.values, copy=True)
        for column in self.kind.columns:
            if column.unit:
                rows[column.name] = from_unit(rows[column.name].to_numpy(float), column.unit)
        try:
            scores = list(self.kind.score(rows))
        except InputError as error:
            raise InputError(f"{self.name}, {error}") from error
        if not scores:
            raise InputError(f"{self.name}: no row has both a measurement and a prediction.")
        title = Path(self.name).name
        return [score._replace(data=f"{title}: {score.data}") for score in scores]


def read_own_table(path: str | os.PathLike[str]) -> OwnTable:
    """Read a file as the kind of which it has most columns, or raise InputError."""
    name, readings = printable(os.fspath(path)), []
    for kind in KINDS:
        try:
            readings.append(OwnTable(name, kind, read_columns(kind.columns, path)))
        except MissingColumns:
            continue
    if not readings:
        needs = [
            f"  {kind.name}: {', '.join(c.name for c in kind.columns if c.default is None)}"
            for kind in KINDS
        ]
        lead = f"{name}: its columns fit no kind of table. Give it all those of one kind:"
        raise InputError("\n".join([lead, *needs]))
    best = max(readings, key=lambda reading: len(reading.inputs.table.values))
    if best.kind.needs_solver and len(best.inputs.values) > MOST_SOLVER_ROWS:
        raise InputError(
            f"{name}: each row of a {best.kind.name} table is a run of the solver, so it may have "
            f"at most {MOST_SOLVER_ROWS:,}. Split it, or thin it out."
        )
    return best
