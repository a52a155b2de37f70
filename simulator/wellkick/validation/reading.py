"""Reading and checking a user's table of inputs."""

import os
from collections.abc import Iterator, Sequence
from typing import NamedTuple

import pandas as pd

from wellkick.closures.foamers import FOAMERS
from wellkick.errors import InputError
from wellkick.tables import Column, Table, read_table
from wellkick.validation.inputs import INPUTS, Input
from wellkick.wording import printable, quoted

__all__ = ["Inputs", "read_columns", "read_inputs"]

_MOST_SHOWN = 10
_NO_FOAMER = ("none", "water", "no", "-", "0")


class Inputs(NamedTuple):
    """A table as written, its input columns in their own units, and the defaults that it needed."""

    table: Table
    values: pd.DataFrame
    assumed: list[Input]

    def remarks(self) -> list[str]:
        """What was doubtful in the table, and what was assumed."""
        remarks = [f"Warning: {warning}" for warning in self.table.warnings]
        if self.assumed:
            assumed = ", ".join(f"{column.name} = {column.default}" for column in self.assumed)
            remarks.append(f"Where the table gives no value: {assumed}.")
        return remarks


def read_inputs(topic: str, path: str | os.PathLike[str]) -> Inputs:
    """Read the columns that `topic` needs from `path`, or raise InputError naming the lines."""
    return read_columns(INPUTS[topic], path)


def read_columns(inputs: Sequence[Input], path: str | os.PathLike[str]) -> Inputs:
    """As `read_inputs`, for any `inputs` of the file at `path`."""
    table = read_table(path, [_column(wanted) for wanted in inputs])
    columns, assumed = {}, []
    for wanted in inputs:
        given = table.values.get(wanted.name, [None] * len(table.rows))
        columns[wanted.name] = [wanted.default if value is None else value for value in given]
        if None in given and pd.notna(wanted.default):
            assumed.append(wanted)
    values = pd.DataFrame(columns, index=table.lines)
    problems = sorted(_problems(inputs, values, has_concentration="ppm" in table.values))
    if problems:
        name = printable(os.fspath(path))
        lines = [f"{name}, line {line}: {problem}" for line, problem in problems[:_MOST_SHOWN]]
        if len(problems) > _MOST_SHOWN:
            lines.append(f"and {len(problems) - _MOST_SHOWN:,} more")
        raise InputError("\n".join(lines))
    return Inputs(table, values, assumed)


def _column(wanted: Input) -> Column:
    return Column(
        wanted.name,
        wanted.aliases,
        wanted.unit,
        wanted.dimension,
        required=wanted.default is None,
        text=wanted.is_text,
        assume_unit=wanted.unit in ("fraction", "ppm"),
    )


def _problems(
    inputs: Sequence[Input], values: pd.DataFrame, has_concentration: bool
) -> Iterator[tuple[int, str]]:
    """Each impossible row's line, and what is wrong with it."""
    for wanted in (wanted for wanted in inputs if not wanted.is_text):
        column = values[wanted.name].dropna()
        fine = (column >= 0 if wanted.zero_allowed else column > 0) & (column <= wanted.most)
        expected = "0 or more" if wanted.zero_allowed else "more than 0"
        if wanted.most < float("inf"):
            expected = f"from 0 to {wanted.most:,.0f}"
        for line, value in column[~fine].items():
            yield line, f"{wanted.name} is {value:g}; it must be {expected}"
    for lesser, greater in (("inner_in", "outer_in"), ("gas_density_kg_m3", "density_kg_m3")):
        if lesser in values and greater in values:
            for line in values.index[values[lesser] >= values[greater]]:
                yield line, f"{lesser} must be less than {greater}"
    if "surfactant" in values:
        yield from _foamer_problems(values, has_concentration)


def _foamer_problems(values: pd.DataFrame, has_concentration: bool) -> Iterator[tuple[int, str]]:
    known = " or ".join(FOAMERS)
    for line, name, ppm in zip(values.index, values["surfactant"], values["ppm"], strict=True):
        if name.lower() in _NO_FOAMER:
            if ppm > 0:
                yield line, f"ppm is {ppm:g} but no surfactant is named; name {known}, or write 0"
        elif name.lower() not in FOAMERS:
            yield line, f"there is no surfactant {quoted(name)}; write none, {known}"
        elif not has_concentration:
            yield line, f"{name} needs its concentration; add a column named ppm"
