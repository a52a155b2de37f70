"""The ways in which a file could be cut into rows of cells."""

import csv
import re
from collections.abc import Iterator
from contextlib import suppress

from wellkick import limits
from wellkick.errors import InputError
from wellkick.tables.cells import ALIGNED, PLAIN, SPACES, CellGrid, Row, check_rows
from wellkick.tables.las import is_las, read_las
from wellkick.tables.witsml import is_xml, read_witsml
from wellkick.tables.workbook import is_workbook, read_sheets
from wellkick.text_files import decode, plain_line_ends

_LONGEST_LINE = 20_000
_MOST_LINES = 3 * limits.TABLE_ROWS  # the blank ones included
_ALIGNED_SAMPLE = 400  # lines, from which the columns are found
_BEARING = r"[NS] {0,3}[0-9][0-9.,°'-]*+(?: [0-9]{2}'?)? {0,3}[EW](?!\S)"
_WORD = re.compile(rf'"[^"]*"|{_BEARING}|\S+')
_NUMERAL = re.compile(r"[-+]?[0-9.,]*[0-9]")
# Windows' Western, Cyrillic, Chinese, Arabic, Japanese, Turkish and Central European; DOS's too.
_CODE_PAGES = ["cp1252", "cp1251", "gb18030", "cp1256", "cp932", "cp1254", "cp1250"]
_CODE_PAGES += ["cp950", "cp866", "koi8-r", "cp850"]


def grids_of(data: bytes, name: str) -> list[CellGrid]:
    """Each table of a workbook, LAS or WITSML file, or a text cut at each likely separator."""
    if is_workbook(data, name):
        return read_sheets(data, name)
    text, doubts = decode(data, name)
    grids = _text_grids(text, name)
    if len(grids) == 1:  # a lone log or trajectory: garbled names cannot be mistaken for others
        return grids
    return [grid._replace(warnings=doubts + grid.warnings) for grid in grids]


def in_other_code_pages(data: bytes, name: str) -> Iterator[list[CellGrid]]:
    """The grids of a text that is not Unicode, under each code page that can decode it."""
    if is_workbook(data, name) or b"\0" in data[:1000]:
        return
    with suppress(UnicodeDecodeError):
        data.decode("utf-8")
        return
    for page in _CODE_PAGES:
        with suppress(UnicodeDecodeError):
            yield _text_grids(plain_line_ends(data.decode(page).rstrip("\x1a")), name)


def _text_grids(text: str, name: str) -> list[CellGrid]:
    text = text.translate(PLAIN)
    if is_xml(text):
        return read_witsml(text, name)
    if is_las(text):
        return read_las(text, name)
    lines = text.rstrip(" \t,;\n").split("\n", _MOST_LINES)  # Excel may add a million empty rows
    filled = sum(bool(line.strip(" \t,;")) for line in lines)
    check_rows(filled if len(lines) <= _MOST_LINES else len(lines), name)
    if max(map(len, lines)) > _LONGEST_LINE:
        raise InputError(f"{name}: a line is over the limit of {_LONGEST_LINE:,} characters")
    marks = "\t;,|\uff0c\u061b"  # the last are the Chinese comma and the Arabic semicolon
    grids = [CellGrid(mark, _delimited(lines, mark, name)) for mark in marks if mark in text]
    words = (Row(number, _words(line)) for number, line in enumerate(lines, 1) if line.strip())
    return [*grids, CellGrid(SPACES, words), CellGrid(ALIGNED, _aligned(lines))]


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
