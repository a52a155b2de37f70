"""What lies under a table's header: its units, its rows of data and its remarks."""

import re
from collections.abc import Sequence
from dataclasses import dataclass, field

from wellkick import limits
from wellkick.errors import InputError
from wellkick.tables.cells import DECLARED, SPACES, CellGrid, Row
from wellkick.tables.headers import (
    Column,
    HeadingMatch,
    bare_unit,
    is_unit,
    name_key,
    names_a_unit,
    unit_of,
)
from wellkick.tables.languages import SUMMARIES
from wellkick.units.numbers import split_number

_COMMENT = re.compile(r"(#|//)(?!N/A|[A-Z/0]+[!?])")  # but not Excel's #N/A or #REF!
_WORD = re.compile(r"[^\W\d_]{3}")
_SUMMARY = re.compile(
    r"(grand|sub)?totals?|sum|mean|average|avg|median|(max|min)(imum)?|count|"
    + "|".join(map(name_key, SUMMARIES.split()))
)


def is_number(cell: str) -> bool:
    """Whether a cell holds a number, perhaps with a unit."""
    numbers, rest = split_number(cell[:100])
    return bool(numbers) and (not rest or names_a_unit(rest))


def _first(row: Row) -> str:
    return next(filter(None, row.cells), "")


@dataclass
class Layout:
    """A grid with one of its rows taken as the header."""

    grid: CellGrid
    head: list[Row]
    start: int  # of the rows after the header, in `head`
    header: list[str]
    matches: dict[str, dict[int, HeadingMatch]]  # for each column found, the headings that name it
    remarks: list[Row] = field(default_factory=list)
    unit_cells: list[str] = field(default_factory=list)
    summaries: list[Row] = field(default_factory=list)  # left out, though they look like data

    @property
    def line(self) -> int:
        return self.head[self.start - 1].line

    @property
    def notes(self) -> list[str]:
        return [" ".join(row.cells) for row in self.remarks]

    def place(self, name: str) -> int:
        """Which cell of a row holds the column."""
        return min(self.matches[name], key=lambda index: self.matches[name][index].rank)

    def fit(self, columns: Sequence[Column]) -> tuple[int, bool, int]:
        """Greater for a better reading of the file."""
        required = sum(column.required for column in columns if column.name in self.matches)
        places = [self.place(c.name) for c in columns if c.name in self.matches and not c.text]
        rows = (row.cells for row in self.head[self.start : self.start + 8])
        numeric = (row for row in rows if any(is_number(row[i]) for i in places if i < len(row)))
        cells = next(numeric, None)
        if cells is None:
            return required, False, len(self.matches)
        needed = [self.place(c.name) for c in columns if c.name in self.matches and c.required]
        lines_up = all(index < len(cells) and cells[index] for index in needed)
        lines_up &= self.grid.separator != SPACES or self._same_width(cells)
        return required, lines_up, len(self.matches)

    def _same_width(self, cells: list[str]) -> bool:
        width = len(self.header)
        if self.grid.separator == SPACES and len(cells) < width:
            return False
        if self.grid.separator not in (SPACES, ","):
            return True
        return len(cells) <= width or not is_number(cells[width])

    def data(self, columns: Sequence[Column], name: str) -> list[Row]:
        """The rows of data. Units rows go to `unit_cells`, and other text to `remarks`."""
        if self.grid.separator == DECLARED:
            self.remarks = [Row(0, [note]) for note in self.grid.notes]
            self._check_shape(self.head[self.start :], name)
            return self.head[self.start :]
        self.remarks = self.head[: self.start - 1]
        numeric = [column for column in columns if column.name in self.matches and not column.text]
        places = [self.place(column.name) for column in numeric]
        needed = [self.place(column.name) for column in numeric if column.required]
        rows: list[Row] = []
        for row in (*self.head[self.start :], *self.grid.rows):
            cells = [row.cells[index] for index in places if index < len(row.cells)]
            if not self._is_remark(row, cells):
                rows.append(row)
            elif not rows and not self.unit_cells and self._holds_units(row, cells):
                self.unit_cells = self._unit_row(row)
            else:
                self.remarks.append(row)
                if all(map(is_number, cells or [""])) and not _COMMENT.match(_first(row)):
                    self.summaries.append(row)
        while rows and self._is_footer(rows[-1], needed):
            footer = rows.pop()
            self.remarks.append(footer)
            # Where every row starts with a label, this could be one that lacks some numbers.
            if rows and not is_number(_first(rows[0])) and any(map(is_number, footer.cells)):
                self.summaries.append(footer)
        self._check_shape(rows, name)
        return rows

    def _is_remark(self, row: Row, wanted: list[str]) -> bool:
        first = _first(row)
        if _COMMENT.match(first) or _SUMMARY.fullmatch(name_key(first)):
            return True
        if any(map(is_number, wanted)):
            return False
        # Numbers that cannot be read are an error, not a remark.
        return sum(cell[:1].isdigit() for cell in wanted) < min(2, len(wanted) or 1)

    def _is_footer(self, row: Row, needed: list[int]) -> bool:
        """Prose after the data, such as `Printed 3 May 2024` or `Total depth,14900`."""
        filled = [cell for cell in row.cells if cell]
        numbers = sum(index < len(row.cells) and is_number(row.cells[index]) for index in needed)
        words = sum(bool(_WORD.search(cell)) and not is_number(cell) for cell in filled)
        if numbers == len(needed):
            return False
        if self.grid.separator == SPACES:
            return 2 * words >= len(filled) or (words > 0 and not is_number(filled[0]))
        labelled = not is_number(filled[0]) and len(filled) <= 2 < sum(map(bool, self.header))
        return labelled or (2 * words > len(filled) and numbers < len(needed) - 1)

    def _holds_units(self, row: Row, wanted: list[str]) -> bool:
        cells = self._unit_row(row) if self.grid.separator == SPACES else wanted
        cells = [cell.lstrip("# ") for cell in cells if name_key(cell) or is_unit(cell)]
        return 2 * sum(map(is_unit, cells)) >= len(cells) > 0

    def _unit_row(self, row: Row) -> list[str]:
        cells = [cell.lstrip("#").strip() for cell in row.cells]
        if self.grid.separator != SPACES:
            return ["" if name_key(cell) in ("unit", "units") else cell for cell in cells]
        return [cell for cell in cells if cell]

    def _check_shape(self, rows: list[Row], name: str) -> None:
        if not rows:
            raise InputError(f"{name}: no rows of numbers follow the header on line {self.line}")
        if len(rows) > limits.TABLE_ROWS:
            raise InputError(f"{name}: the table is over the limit of {limits.TABLE_ROWS:,} rows")
        for row in rows:
            if not self._same_width(row.cells):
                mend = "separate the columns with semicolons or tabs"
                if self.grid.separator == ",":
                    mend = f"if numbers hold commas, quote them or {mend}"
                raise InputError(
                    f"{name}, line {row.line}: {len(row.cells)} values under "
                    f"{len(self.header)} headings; {mend}"
                )

    def stated_units(self, name: str, dimension: str) -> list[str]:
        """What the heading and the units row say a column's unit is."""
        index = self.place(name)
        above, below = self.matches[name][index].unit, [*map(bare_unit, self.unit_cells)]
        if self.grid.separator == SPACES and len(below) != len(self.header):
            # With gaps in the row, a unit can be placed only by its dimension.
            return [above] if above else sorted({u for u in below if unit_of(u, dimension)})
        return [unit for unit in (above, *below[index : index + 1]) if unit]
