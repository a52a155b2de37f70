"""The ways in which a file could be cut into rows of cells."""

import csv
import io
import re
import warnings
import zipfile
from collections.abc import Iterable, Iterator
from pathlib import Path
from typing import Any, NamedTuple

from wellkick import limits
from wellkick.errors import InputError
from wellkick.text_files import decode, read_bytes
from wellkick.wording import printable

SPACES, ALIGNED, SHEET = "spaces", "aligned", "sheet"

_ZIP, _OLD_EXCEL = b"PK\x03\x04", b"\xd0\xcf\x11\xe0"
_LONGEST_LINE = 20_000
_SPARE_ROWS = 1_000  # titles, units and footers, beside the rows of data
_MOST_LINES = 3 * limits.TABLE_ROWS  # the blank ones included
_MOST_CELLS = 3_000_000  # in a workbook, the empty ones included
_ALIGNED_SAMPLE = 400  # lines, from which the columns are found
_WORD = re.compile(r'"[^"]*"|\S+')
_NUMERAL = re.compile(r"[-+]?[0-9.,]*[0-9]")
_INVISIBLE = dict.fromkeys(map(ord, "\u200b\u200e\u200f\u2060\ufeff"))


class Exact(str):
    """The text of a spreadsheet's number. Its point is certainly a decimal point."""

    __slots__ = ()


class Row(NamedTuple):
    line: int
    cells: list[str]


class Grid(NamedTuple):
    """One reading of a file. `separator` is a character, SPACES, ALIGNED or SHEET."""

    separator: str
    rows: Iterator[Row]
    sheet: str = ""
    warnings: tuple[str, ...] = ()


def read_grids(path: Path) -> list[Grid]:
    """Each sheet of a workbook, or a text cut at each likely separator. Blank rows are dropped."""
    name, data = printable(str(path)), read_bytes(path, limits.TABLE_BYTES)
    if data.startswith(_OLD_EXCEL):
        raise InputError(f"{name}: an old or locked Excel file; save it as .xlsx or CSV")
    if data.startswith(_ZIP):
        return _sheets(data, name)
    text, doubts = decode(data, name)
    text = text.translate(_INVISIBLE)
    lines = text.rstrip(" \t,;\n").split("\n", _MOST_LINES)  # Excel may add a million empty rows
    filled = sum(bool(line.strip(" \t,;")) for line in lines)
    _check_rows(filled if len(lines) <= _MOST_LINES else len(lines), name)
    if max(map(len, lines)) > _LONGEST_LINE:
        raise InputError(f"{name}: a line is over the limit of {_LONGEST_LINE:,} characters")
    grids = [Grid(mark, _delimited(lines, mark, name)) for mark in "\t;,|" if mark in text]
    words = (Row(number, _words(line)) for number, line in enumerate(lines, 1) if line.strip())
    grids += [Grid(SPACES, words), Grid(ALIGNED, _aligned(lines))]
    return [grid._replace(warnings=doubts) for grid in grids]


def _check_rows(count: int, name: str) -> None:
    if count > limits.TABLE_ROWS + _SPARE_ROWS:
        raise InputError(f"{name}: the table is over the limit of {limits.TABLE_ROWS:,} rows")


def _words(line: str) -> list[str]:
    return [word.strip('"') for word in _WORD.findall(line)]


def _delimited(lines: list[str], mark: str, name: str) -> Iterator[Row]:
    # A quote in a comment must not swallow the lines after it.
    plain = (line.replace('"', "") if line[:1] == "#" else line for line in lines)
    reader = csv.reader((f"{line}\n" for line in plain), delimiter=mark, skipinitialspace=True)
    start = 1
    try:
        for cells in reader:
            if reader.line_num > start and '"' not in lines[reader.line_num - 1]:
                raise csv.Error
            if any(map(str.strip, cells)):
                yield Row(start, [cell.strip() for cell in cells])
            start = reader.line_num + 1
    except csv.Error:
        raise InputError(f"{name}, line {start}: a quote is opened and never closed") from None


def _aligned(lines: list[str]) -> Iterator[Row]:
    """Fixed-width text: each word goes to the nearest of the columns that the numbers form."""
    covered: set[int] = set()
    numeric = (
        line
        for line in lines[:_ALIGNED_SAMPLE]
        if sum(map(bool, map(_NUMERAL.fullmatch, line.split()))) > 2
    )
    for line in numeric:
        if _NUMERAL.fullmatch(line.split()[0]):
            covered.update(place for place, char in enumerate(line) if not char.isspace())
    starts = sorted(place for place in covered if place - 1 not in covered)
    ends = sorted(place + 1 for place in covered if place + 1 not in covered)
    if not 1 < len(starts) <= limits.TABLE_COLUMNS:
        return
    for number, line in enumerate(lines, 1):
        cells = [""] * len(starts)
        for word in re.finditer(r"\S+(?: \S+)*", line):
            first, last = word.span()
            overlaps = [min(b, last) - max(a, first) for a, b in zip(starts, ends, strict=True)]
            column = overlaps.index(max(overlaps))
            cells[column] = f"{cells[column]}  {word[0]}".strip()
        if any(cells):
            yield Row(number, cells)


def _sheets(data: bytes, name: str) -> list[Grid]:
    import openpyxl  # slow to import, and seldom needed

    try:
        if (
            sum(part.file_size for part in zipfile.ZipFile(io.BytesIO(data)).infolist())
            > limits.TABLE_BYTES
        ):
            raise InputError(
                f"{name}: unpacked, it is over the limit of {limits.TABLE_BYTES / 1e6:g} MB"
            )
        with warnings.catch_warnings(action="ignore"):  # about styles, which are not read
            book = openpyxl.load_workbook(io.BytesIO(data), read_only=True, data_only=True)
            shown = [sheet for sheet in book.worksheets if sheet.sheet_state == "visible"]
            return [Grid(SHEET, iter(_sheet_rows(sheet, name)), sheet.title) for sheet in shown]
    except InputError:
        raise
    except Exception as error:  # a damaged workbook raises almost anything
        raise InputError(
            f"{name}: not a readable .xlsx workbook; save it again, or as CSV"
        ) from error


def _sheet_rows(sheet: Any, name: str) -> list[Row]:
    sheet.reset_dimensions()  # some programs state the size wrongly
    rows, seen = [], 0
    for number, values in enumerate(sheet.iter_rows(values_only=True), 1):
        seen += len(values) + 1
        if seen > _MOST_CELLS:
            raise InputError(f"{name}: a sheet is over the limit of {_MOST_CELLS:,} cells")
        if any(cells := _cell_texts(values)):
            rows.append(Row(number, cells))
            _check_rows(len(rows), name)
    return rows


def _cell_texts(values: Iterable[object]) -> list[str]:
    return [
        Exact(value)
        if type(value) in (int, float)
        else str(value or "").translate(_INVISIBLE).strip()
        for value in values
    ]
