"""Finding the header of a table, its units and its rows of data."""

import re
from collections.abc import Sequence
from dataclasses import dataclass, field
from itertools import islice, zip_longest

from wellkick import limits
from wellkick.errors import InputError
from wellkick.tables.grids import ALIGNED, SHEET, SPACES, Grid, Row
from wellkick.tables.headers import Column, Match, Names, bare_unit, is_unit, join_words, name_key
from wellkick.units.numbers import split_number
from wellkick.units.table import dimension_of
from wellkick.wording import nearest, quoted

_HEAD_ROWS = 300  # within which the header is sought
_HEAD_CELLS = 3_000
_COMMENT = re.compile(r"(#|//|!|%|\*)(?!N/A|[A-Z/0]+[!?])")  # but not Excel's #N/A or #REF!
_SUMMARY = re.compile(r"(grand|sub)?totals?|sum|mean|average|avg|median|(max|min)(imum)?|count")


def is_number(cell: str) -> bool:
    """Whether a cell holds a number, perhaps with a unit."""
    numbers, rest = split_number(cell[:100])
    return bool(numbers) and (not rest or dimension_of(rest) is not None)


def _first(row: Row) -> str:
    return next(filter(None, row.cells), "")


@dataclass
class Layout:
    """A grid with one of its rows taken as the header."""

    grid: Grid
    head: list[Row]
    start: int  # of the rows after the header, in `head`
    header: list[str]
    matches: dict[str, dict[int, Match]]  # for each column found, the headings that name it
    notes: list[str] = field(default_factory=list)
    unit_cells: list[str] = field(default_factory=list)

    @property
    def line(self) -> int:
        return self.head[self.start - 1].line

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
        lines_up = cells is not None and (self.grid.separator != SPACES or self._same_width(cells))
        return required, lines_up, len(self.matches)

    def _same_width(self, cells: list[str]) -> bool:
        width = len(self.header)
        if self.grid.separator == SPACES and len(cells) < width:
            return False
        if self.grid.separator not in (SPACES, ","):
            return True
        return len(cells) <= width or not is_number(cells[width])

    def data(self, columns: Sequence[Column], name: str) -> list[Row]:
        """The rows of data. Units rows go to `unit_cells`, and other text to `notes`."""
        self.notes = [" ".join(row.cells) for row in self.head[: self.start - 1]]
        numeric = [column for column in columns if column.name in self.matches and not column.text]
        places = [self.place(column.name) for column in numeric]
        needed = [self.place(column.name) for column in numeric if column.required]
        rows: list[Row] = []
        for row in (*self.head[self.start :], *self.grid.rows):
            cells = [row.cells[index] for index in places if index < len(row.cells)]
            if not self._is_remark(row, cells):
                rows.append(row)
            elif not rows and any(map(is_unit, filter(None, cells))) and self._holds_units(row):
                self.unit_cells = self._unit_row(row)
            else:
                self.notes.append(" ".join(row.cells))
        while rows and self._is_footer(rows[-1], needed):
            self.notes.append(" ".join(rows.pop().cells))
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
        """Prose after the data, such as `Printed 3 May 2024` or `42 stations`."""
        filled = [cell for cell in row.cells if cell]
        words = sum(
            bool(re.search(r"[^\W\d_]{3}", cell)) and not is_number(cell) for cell in filled
        )
        numbers = sum(index < len(row.cells) and is_number(row.cells[index]) for index in needed)
        if numbers == len(needed) or not words:
            return False
        if len(filled) < len(needed) or self.grid.separator == SPACES:
            return words * 2 >= len(filled) or (
                not is_number(filled[0]) and numbers < len(needed) - 1
            )
        return words * 2 > len(filled) and numbers < len(needed) - 1

    def _holds_units(self, row: Row) -> bool:
        cells = [cell for cell in self._unit_row(row) if name_key(cell) or is_unit(cell)]
        return not self.unit_cells and 2 * sum(map(is_unit, cells)) >= len(cells) > 0

    def _unit_row(self, row: Row) -> list[str]:
        cells = [cell.lstrip("#").strip() for cell in row.cells]
        if self.grid.separator != SPACES:
            return ["" if name_key(cell) in ("unit", "units") else cell for cell in cells]
        cells = [cell for cell in cells if cell]
        return cells if len(cells) == len(self.header) else []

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

    def stated_units(self, name: str) -> list[str]:
        """What the heading and the units row say a column's unit is."""
        index = self.place(name)
        below = bare_unit(self.unit_cells[index]) if index < len(self.unit_cells) else ""
        return [unit for unit in (self.matches[name][index].unit, below) if unit]


def find_layout(grids: Sequence[Grid], columns: Sequence[Column], name: str) -> Layout:
    """The reading of the file in which a header names the most columns."""
    names = [Names(column) for column in columns]
    found: list[Layout] = []
    needed = sum(column.required for column in columns)
    for grid in grids:
        if grid.separator == ALIGNED and any(
            one.fit(columns)[:2] == (needed, True) and _distinct(one) for one in found
        ):
            break
        found += (
            [max(layouts, key=lambda one: _merit(one, columns))]
            if (layouts := _layouts(grid, names))
            else []
        )
    best = max(found, key=lambda one: _merit(one, columns), default=None)
    missing = [c for c in columns if c.required and (best is None or c.name not in best.matches)]
    if best is None or missing:
        raise InputError(_missing_message(best, missing, name))
    rivals = [one for one in found if one.grid.separator == SHEET and one.fit(columns)[0] == needed]
    if any(one.head != best.head for one in rivals):
        sheets = ", ".join(quoted(one.grid.sheet) for one in rivals)
        raise InputError(f"{name}: the sheets {sheets} each hold such a table; keep only one")
    _check_header(best, name)
    return best


def _merit(layout: Layout, columns: Sequence[Column]) -> tuple[int, bool, bool, int]:
    required, lines_up, found = layout.fit(columns)
    return required, lines_up, _distinct(layout), found


def _layouts(grid: Grid, names: Sequence[Names]) -> list[Layout]:
    head: list[Row] = []
    try:
        head.extend(islice(grid.rows, _HEAD_ROWS))
    except InputError as error:  # it matters only if this turns out to be the right separator
        grid = grid._replace(rows=map(_fail, [error]))
    layouts, budget = [], _HEAD_CELLS
    for index, row in enumerate(head):
        budget -= sum(not is_number(cell) for cell in row.cells if cell)
        if budget < 0:
            break
        for header in _headers(grid, head[index - 1] if index else None, row, names):
            matches = {
                one.column.name: places
                for one in names
                if (places := {i: m for i, cell in enumerate(header) if (m := one.match(cell))})
            }
            if matches:
                layouts.append(Layout(grid, head, index + 1, header, matches))
    return layouts


def _fail(error: InputError) -> Row:
    raise error


def _headers(grid: Grid, above: Row | None, row: Row, names: Sequence[Names]) -> list[list[str]]:
    """The row as a header: alone, and as the second line of one."""
    if 2 * sum(map(is_number, row.cells)) >= sum(map(bool, row.cells)):
        return []
    if grid.separator == SPACES:
        return [join_words(row.cells, names)]
    alone = [re.sub(r"^#\s*(?=\w)", "", " ".join(cell.split())) for cell in row.cells]
    while alone and not alone[-1]:
        alone.pop()
    if above is None or above.line != row.line - 1:
        return [alone]
    pairs = zip_longest(above.cells, alone, fillvalue="")
    return [alone, [f"{upper} {lower}".strip() for upper, lower in pairs]]


def _twins(layout: Layout, name: str) -> list[int]:
    best = layout.matches[name][layout.place(name)]
    return [index for index, match in layout.matches[name].items() if match == best]


def _distinct(layout: Layout) -> bool:
    return all(len(_twins(layout, name)) == 1 for name in layout.matches)


def _check_header(layout: Layout, name: str) -> None:
    place = f"{name}, line {layout.line}"
    if len(layout.header) > limits.TABLE_COLUMNS:
        raise InputError(f"{place}: the table is over the limit of {limits.TABLE_COLUMNS} columns")
    for column in layout.matches:
        if len(twins := _twins(layout, column)) > 1:
            numbers = " and ".join(str(index + 1) for index in twins)
            raise InputError(
                f"{place}: columns {numbers} could each be {column}; rename all but one"
            )


def _missing_message(layout: Layout | None, missing: Sequence[Column], name: str) -> str:
    if layout is None:
        wanted = ", ".join(column.name for column in missing)
        return f"{name}: no header row was found; expected one that names the columns {wanted}"
    taken = {layout.place(column) for column in layout.matches}
    others = [cell for index, cell in enumerate(layout.header) if cell and index not in taken]
    lines = []
    for column in missing:
        close = nearest(column.name, others)
        found = ", ".join(map(quoted, layout.header[:12]))
        mend = f"is it {quoted(close)}? Rename that" if close else f"the header has {found}"
        lines.append(f"{name}, line {layout.line}: the column {column.name} is missing; {mend}")
    return "\n".join(lines)
