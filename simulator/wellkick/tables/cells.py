"""What every format is cut into: a grid of rows of cells."""

import re
from collections.abc import Iterator
from typing import NamedTuple

from wellkick import limits
from wellkick.errors import InputError

SPACES, ALIGNED, SHEET, DECLARED = "spaces", "aligned", "sheet", "declared"

_SPARE_ROWS = 1_000  # titles, units and footers, beside the rows of data
PLAIN_NUMBER = re.compile(r"[-+]?(?:[0-9]++\.?[0-9]*+|\.[0-9]++)(?:[eE][-+]?[0-9]{1,3})?")
_INVISIBLE = "\u061c\u200b\u200e\u200f\u202a\u202b\u202c\u2060\ufeff"
# Arabic and Persian digits, and their decimal and thousands marks, become the usual ones.
PLAIN: dict[int, str | None] = {
    **dict.fromkeys(map(ord, f"{_INVISIBLE}\u066c")),
    **{zero + digit: str(digit) for zero in (0x660, 0x6F0) for digit in range(10)},
    0x66B: ".",
}


class Exact(str):
    """The text of a number whose point is certainly a decimal point, as a spreadsheet's is."""

    __slots__ = ()


class Null(str):
    """An empty cell that the format itself marks as having no value."""

    __slots__ = ()


class Row(NamedTuple):
    line: int
    cells: list[str]


class DeclaredColumn(NamedTuple):
    """A column that a file declares apart from its data."""

    line: int
    name: str
    unit: str
    description: str = ""


class CellGrid(NamedTuple):
    """One reading of a file. `separator` is a character, SPACES, ALIGNED, SHEET or DECLARED.

    `sheet` names one of a file's several tables. A DECLARED grid has `curves` for a header and
    `notes` for its titles, and all its rows are data.
    """

    separator: str
    rows: Iterator[Row]
    sheet: str = ""
    warnings: tuple[str, ...] = ()
    curves: tuple[DeclaredColumn, ...] = ()
    notes: tuple[str, ...] = ()
    names: tuple[str, ...] = ()  # others by which the table may be asked for


def check_rows(count: int, name: str, most: int = limits.TABLE_ROWS) -> None:
    """Refuse a table with too many rows."""
    if count > most + _SPARE_ROWS:
        raise InputError(f"{name}: the table is over the limit of {most:,} rows")
