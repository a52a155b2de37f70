"""Reading the wanted columns of a table as numbers in known units."""

import os
import re
from collections.abc import Iterable, Sequence
from contextlib import suppress
from pathlib import Path
from typing import Any, NamedTuple

from wellkick import limits
from wellkick.errors import InputError
from wellkick.tables.angles import as_azimuths, in_degrees
from wellkick.tables.cells import Exact, Null, Row
from wellkick.tables.grids import grids_of, in_other_code_pages
from wellkick.tables.headers import Column, unit_of
from wellkick.tables.layout import Layout
from wellkick.tables.search import MissingColumns, check_later_headers, find_layout
from wellkick.text_files import read_bytes
from wellkick.units.display import unit_choices
from wellkick.units.numbers import split_number
from wellkick.units.table import UNITS, Unit
from wellkick.wording import printable, quoted

_MOST_SHOWN = 10
_EVIDENCE_ROWS = 200  # looked at for the table's decimal mark
_MARKED_NUMBER = re.compile(r"[-+]?[0-9]+(?:[.,\s][0-9]+)+(?:[eE][-+]?[0-9]+)?")
_BLANKS = ("", "-", "--", "\u2013", "\u2014", "na", "n/a", "#n/a", "nan", "null", "none")


class Table(NamedTuple):
    """A table's `header` and `rows` as text, and the `values` of the columns that were found.

    `lines` has each row's line in the file, `units` the unit of each column's values if it is
    known, and `notes` the titles, comments and footers. A blank cell's value is None.
    """

    header: list[str]
    rows: list[list[str]]
    lines: list[int]
    values: dict[str, list[Any]]
    units: dict[str, str | None]
    notes: list[str]
    warnings: list[str]


class TitledTable(NamedTuple):
    """A table, its notes with their lines, and the names of its sheet, log or trajectory."""

    table: Table
    remarks: Sequence[Row]
    names: Sequence[str]


def read_table(path: str | os.PathLike[str], columns: Sequence[Column]) -> Table:
    """Read `columns` from the text, xlsx, LAS or WITSML file at `path`, or raise InputError."""
    return read_titled(path, columns).table


def read_titled(
    path: str | os.PathLike[str], columns: Sequence[Column], part: str | None = None
) -> TitledTable:
    """As `read_table`. `part` names the one to read, where several hold such a table."""
    name = printable(os.fspath(path))
    layout = _find(Path(path), columns, name, part)
    width = len(layout.header)
    rows = [
        Row(row.line, row.cells[:width] + [""] * (width - len(row.cells)))
        for row in layout.data(columns, name)
    ]
    check_later_headers(layout, columns, rows[-1].line, name)
    rows, gaps = _without_nulls(rows, layout, columns, name)
    places = [layout.place(c.name) for c in columns if c.name in layout.matches and not c.text]
    sample = [row.cells for row in rows[:_EVIDENCE_ROWS]]
    marks = _decimal_marks(cells[index] for cells in sample for index in places)
    marks = marks or _decimal_marks(cell for cells in sample for cell in cells)
    values, units, problems = {}, {}, []
    for column in (column for column in columns if column.name in layout.matches):
        reader = _ColumnReader(column, layout, rows, name)
        try:
            values[column.name], units[column.name] = reader.read(marks)
        except InputError as error:
            problems.append(str(error))
    if problems:
        raise InputError("\n".join(problems))
    kept = [i for i in range(width) if layout.header[i] or any(row.cells[i] for row in rows)]
    cells = [[_plain(row.cells[index], marks) for index in kept] for row in rows]
    header = [layout.header[index] for index in kept]
    warnings = [*layout.grid.warnings, *gaps]
    warnings += [
        f"{name}, line {row.line}: this row is left out as a summary or a footer"
        for row in layout.summaries[:_MOST_SHOWN]
    ]
    lines = [row.line for row in rows]
    names = [*filter(None, (layout.grid.sheet, *layout.grid.names))]
    table = Table(header, cells, lines, values, units, layout.notes, warnings)
    return TitledTable(table, layout.remarks, names)


def _find(path: Path, columns: Sequence[Column], name: str, part: str | None) -> Layout:
    """The table's layout. The code page under which its headings make sense is the right one."""
    data = read_bytes(path, limits.TABLE_BYTES)  # once, since it may be a pipe
    try:
        return find_layout(grids_of(data, name), columns, name, part)
    except MissingColumns:
        for grids in in_other_code_pages(data, name):
            with suppress(MissingColumns):
                return find_layout(grids, columns, name, part)
        raise


def _without_nulls(
    rows: list[Row], layout: Layout, columns: Sequence[Column], name: str
) -> tuple[list[Row], list[str]]:
    """Leave out rows whose needed values are marked as absent. Logs are padded so at their ends."""
    needed = [layout.place(c.name) for c in columns if c.required and not c.may_be_blank]
    whole = [not any(isinstance(row.cells[index], Null) for index in needed) for row in rows]
    if not any(whole):
        raise InputError(f"{name}: no row has a value in every column that is needed")
    inner = range(whole.index(True), len(whole) - whole[::-1].index(True))
    gaps = [rows[index].line for index in inner if not whole[index]]
    others = f", as are {len(gaps) - 1:,} more" if len(gaps) > 1 else ""
    doubts = [
        f"{name}, line {at}: this row lacks a value and is left out{others}" for at in gaps[:1]
    ]
    return [row for row, kept in zip(rows, whole, strict=True) if kept], doubts


def _readings(cell: str) -> tuple[dict[str, float], str]:
    if isinstance(cell, Exact):
        numbers, rest = split_number(cell)
        return dict.fromkeys(".,", numbers["."]) if numbers else {}, rest
    return split_number(cell.removeprefix("'")[:100])


def _plain(cell: str, marks: set[str]) -> str:
    """The cell's text, with a number rewritten to have a decimal point and no thousands marks."""
    if len(marks) != 1 or isinstance(cell, Exact) or not _MARKED_NUMBER.fullmatch(cell):
        return str(cell)
    [mark] = marks
    if (mark == "." and "," not in cell) or mark not in split_number(cell)[0]:
        return cell
    return re.sub(rf"[^-+0-9eE{mark}]", "", cell).replace(",", ".")


def _decimal_marks(cells: Iterable[str]) -> set[str]:
    """The marks that some cell proves to be decimal."""
    readings = map(_readings, cells)
    return {next(iter(numbers)) for numbers, rest in readings if len(numbers) == 1 and not rest}


class _ColumnReader:
    def __init__(self, column: Column, layout: Layout, rows: list[Row], name: str) -> None:
        self.column, self.layout, self.rows, self.name = column, layout, rows, name
        index = layout.place(column.name)
        self.heading = layout.header[index]
        self.cells = [row.cells[index] for row in rows]
        if column.compass:
            self.cells = as_azimuths([row.cells for row in rows], index)
        elif column.dimension == "angle":
            self.cells = [in_degrees(cell) for cell in self.cells]
        self.dimension = column.dimension or "fraction"  # a plain number may be given in %

    def where(self, line: int) -> str:
        return f"{self.name}, line {line}, column {quoted(self.heading)}"

    def read(self, table_marks: set[str]) -> tuple[list[Any], str | None]:
        """The column's values, and their unit."""
        if self.column.text:
            return [cell or None for cell in self.cells], None
        readings = [_readings(cell) for cell in self.cells]
        self._check_cells(readings)
        mark = self._mark([numbers for numbers, _ in readings], table_marks)
        stated = self._stated_unit(readings)
        wanted = unit_of(self.column.unit or "", self.dimension)
        target = (wanted or stated) if self.column.dimension else UNITS["fraction"][0]
        values: list[float | None] = []
        for numbers, spelling in readings:
            number = numbers.get(mark, next(iter(numbers.values()), None))
            unit = unit_of(spelling, self.dimension) if spelling else stated
            if number is not None and unit and target and unit != target:
                number = target.from_si(unit.to_si(number))
            values.append(number)
        return values, target.name if target and self.column.dimension else None

    def _check_cells(self, readings: list[tuple[dict[str, float], str]]) -> None:
        problems: list[str] = []
        may_be_blank = self.column.may_be_blank or not self.column.required
        for row, cell, (numbers, rest) in zip(self.rows, self.cells, readings, strict=True):
            fine = numbers and (not rest or unit_of(rest, self.dimension))
            if not fine and not (may_be_blank and cell.lower() in _BLANKS):
                found = f"not {quoted(cell)}" if cell else "but the cell is empty"
                wanted = "a number" + ", or a bearing such as S80E" * self.column.compass
                problems.append(f"{self.where(row.line)}: expected {wanted}, {found}")
            if len(problems) == _MOST_SHOWN:
                break
        if problems:
            raise InputError("\n".join(problems))

    def _stated_unit(self, readings: list[tuple[dict[str, float], str]]) -> Unit | None:
        column, where = self.column, self.where(self.layout.line)
        spellings = self.layout.stated_units(column.name, self.dimension)
        if not spellings and all(rest for numbers, rest in readings if any(numbers.values())):
            spellings = [rest for _, rest in readings if rest][:1]
        units = {unit_of(spelling, self.dimension) for spelling in spellings}
        if self.dimension == "fraction" and not (column.dimension and spellings):
            return next(filter(None, units), None)
        choices = unit_choices(self.dimension)
        if len(units) > 1 or None in units:
            said = " and ".join(map(quoted, spellings))
            raise InputError(f"{where}: cannot use the unit {said}; expected one of {choices}")
        if not units and column.unit and not column.assume_unit:
            raise InputError(
                f'{where}: the unit is not stated; write "{self.heading} ({column.unit})"'
            )
        if not units and not column.assume_unit and any(rest for _, rest in readings):
            raise InputError(f"{where}: only some cells state a unit; put it in the heading")
        return units.pop() if units else None

    def _mark(self, readings: list[dict[str, float]], table_marks: set[str]) -> str:
        """The decimal mark for cells such as `1,200`, which can be read with either."""
        doubtful = [i for i, numbers in enumerate(readings) if len(set(numbers.values())) > 1]
        if not doubtful:
            return "."
        own = {next(iter(numbers)) for numbers in readings if len(numbers) == 1}
        if len(own) == 1:
            return own.pop()
        marks = self._plausible_marks(readings)
        if len(marks) == 1:
            return marks.pop()
        if len(table_marks) == 1 and not own:
            return next(iter(table_marks))
        points = all("." in self.cells[index] for index in doubtful)
        if points and not table_marks and self.layout.grid.separator != ";":
            return "."
        first, second = readings[doubtful[0]].values()
        raise InputError(
            f"{self.where(self.rows[doubtful[0]].line)}: {quoted(self.cells[doubtful[0]])} "
            f"could be {first:g} or {second:g}; leave out thousands marks, or add a decimal place"
        )

    def _plausible_marks(self, readings: list[dict[str, float]]) -> set[str]:
        plausible = self.column.plausible or (lambda values: True)
        return {
            mark
            for mark in ".,"
            if all(mark in numbers for numbers in readings if numbers)
            and plausible([numbers[mark] for numbers in readings if numbers])
        }
