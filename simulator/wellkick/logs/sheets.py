"""A log's file as headings and a stream of rows. Logs are too long for `tables` to hold whole."""

import csv
import io
import re
from collections.abc import Callable, Iterable, Iterator, Sequence
from itertools import chain, islice
from pathlib import Path
from typing import NamedTuple

from wellkick import limits
from wellkick.errors import InputError
from wellkick.logs.channels import Heading
from wellkick.tables.cells import PLAIN, Row, check_rows
from wellkick.tables.headers import is_unit
from wellkick.tables.las import cut_line, is_las, read_las
from wellkick.tables.witsml import is_xml
from wellkick.tables.workbook import Room, is_workbook, read_sheets
from wellkick.text_files import decode, read_bytes
from wellkick.wording import printable

Known = Callable[[str], bool]  # whether a cell is a heading that is looked for

_ROOM = Room(limits.LOG_ROWS, limits.LOG_SHEET_CELLS, limits.LOG_SHEET_BYTES, limits.LOG_BYTES // 4)
_HEAD_ROWS = 300  # in which the headings are looked for
_HEAD_CHARACTERS = 1_000_000
_LONGEST_LINE = 100_000
_ROWS_UNDER_HEADINGS = 4  # of units, descriptions and rules
_MARKS = ",;\t|"
_DATA = re.compile(r"\s*[-+\u2212'\"]?[.,]?[0-9](?!/(?:min|s)\b)")  # but 1/min is a unit
_WORD = re.compile(r'"([^"]*)"|(\S+(?: ?[(\[][^()\[\]]*[)\]])?)')
_SPLIT_STAMP = re.compile(r"(?<=[0-9]{2}) (?=[0-9]{1,2}:[0-9]{2})")
_LAS_DATA = re.compile(r"^[^\S\n]*+~(?:A|\w+_DATA)[^\n]*\n?", re.IGNORECASE | re.MULTILINE)


class LogSheet(NamedTuple):
    """`null` is a file's own mark for a missing value."""

    headings: list[Heading]
    rows: Iterator[Row]
    null: float | None = None
    notes: tuple[str, ...] = ()


def open_sheet(path: Path, known: Known) -> LogSheet:
    """The table of a log, in whichever format the file's content shows."""
    name, data = printable(str(path)), read_bytes(path, limits.LOG_BYTES)
    if is_workbook(data, name):
        return _best((grid.rows for grid in read_sheets(data, name, _ROOM)), known, name)
    text, doubts = decode(data, name)
    text = text if text.isascii() else text.translate(PLAIN)
    if is_xml(text[:_HEAD_CHARACTERS]):
        return _witsml(text, name)
    if is_las(text[:_HEAD_CHARACTERS]):
        return _las(text, name)
    text = text.rstrip(" \t,;\n")  # Excel may add a million empty rows
    check_rows(text.count("\n") - text.count("\n\n"), name, limits.LOG_ROWS)
    lines = text.split("\n", 2 * limits.LOG_ROWS + _HEAD_ROWS)
    if max(map(len, lines)) > _LONGEST_LINE:
        raise InputError(f"{name}: a line is over the limit of {_LONGEST_LINE:,} characters")
    cuts = [_delimited(lines, mark, name) for mark in _MARKS if mark in text[:_HEAD_CHARACTERS]]
    cutters = (_words, re.compile(r"\s{2,}").split, lambda line: _words(_whole_stamps(line)))
    spaced = [_spaced(lines, cut) for cut in cutters]
    return _best([*cuts, *spaced], known, name)._replace(notes=doubts)


def _delimited(lines: Sequence[str], mark: str, name: str) -> Iterator[Row]:
    for number, line in enumerate(lines, 1):
        if '"' not in line:
            yield Row(number, line.split(mark))
            continue
        try:  # a line at a time, so that a stray quote cannot swallow the rest
            yield Row(number, next(csv.reader([line], delimiter=mark, skipinitialspace=True)))
        except csv.Error as error:
            raise InputError(f"{name}, line {number}: {error}") from None


def _spaced(lines: Sequence[str], cut: Callable[[str], list[str]]) -> Iterator[Row]:
    return (Row(number, cut(line.strip("# "))) for number, line in enumerate(lines, 1))


def _words(line: str) -> list[str]:
    if '"' in line or "(" in line or "[" in line:
        return [inside or word for inside, word in _WORD.findall(line)]
    return line.split()


def _whole_stamps(line: str) -> str:
    """With a date and its time as one word."""
    return _SPLIT_STAMP.sub("T", line)


def _is_data(row: Row) -> bool:
    filled = [cell for cell in row.cells if cell.strip()]
    return 2 * sum(bool(_DATA.match(cell)) for cell in filled) >= max(len(filled), 1)


def _best(readings: Iterable[Iterator[Row]], known: Known, name: str) -> LogSheet:
    """Of the ways to cut a file, or its sheets, the one with the most headings that we know."""
    best, sheet = (-1, False, 0), None
    for rows in readings:
        head = list(islice((row for row in rows if any(map(str.strip, row.cells))), _HEAD_ROWS))
        is_data = [_is_data(row) for row in head]
        for place, row in enumerate(head):
            under = is_data[place + 1 : place + 2 + _ROWS_UNDER_HEADINGS]
            if is_data[place] or True not in under:
                continue
            if len(row.cells) > limits.LOG_COLUMNS:
                raise InputError(f"{name}: over the limit of {limits.LOG_COLUMNS:,} columns")
            first = place + 1 + under.index(True)
            width, count = len(row.cells), sum(map(known, row.cells))
            score = (count, width == len(head[first].cells), -width if count else width)
            if score > best and width > 1:
                headings = _headings(row, head[place + 1 : first])
                best, sheet = score, LogSheet(headings, chain(head[first:], rows))
    if sheet is None:
        raise InputError(
            f"{name}: found no table; expected a row of headings such as "
            '"Time (s), Flow in (gpm), SPP (psi)", with rows of numbers under it'
        )
    return sheet


def _headings(row: Row, under: Sequence[Row]) -> list[Heading]:
    """With the units and descriptions from the rows between the headings and the data."""
    width = len(row.cells)
    rows = [[cell.strip() for cell in one.cells] + [""] * width for one in under]
    rows.sort(key=lambda cells: sum(map(is_unit, cells[:width])))
    units = rows.pop() if rows and any(map(is_unit, rows[-1][:width])) else [""] * width
    descriptions = rows[0] if rows else [""] * width
    texts = [cell.strip().lstrip("#'").strip() for cell in row.cells]
    return [Heading(*parts) for parts in zip(texts, units, descriptions, strict=False)]


def _null_value(text: str) -> float | None:
    return float(text) if re.fullmatch(r"-?[0-9]+\.?[0-9]*", text) else None


def _las(text: str, name: str) -> LogSheet:
    start = _LAS_DATA.search(text)
    header = text[: start.end()] if start else text
    curves = read_las(header, name)[0].curves

    def item(mnemonic: str) -> str:
        found = re.search(rf"(?im)^[^\S\n]*+{mnemonic}[^\S\n]*+\.\S*+[^\S\n]++([^\s:]+)", header)
        return found[1].upper() if found else ""

    null = item("NULL").replace(",", ".")
    wrapped = item("WRAP") != "NO"
    check_rows(text.count("\n") // (len(curves) if wrapped else 1), name, limits.LOG_ROWS)
    lines = enumerate(io.StringIO(text[len(header) :]), header.count("\n") + 1)
    return LogSheet(
        [Heading(curve.name, curve.unit, curve.description) for curve in curves],
        _las_rows(lines, len(curves), item("DLM"), wrapped, name),
        _null_value(null),
    )


def _las_rows(
    lines: Iterable[tuple[int, str]], width: int, delimiter: str, wrapped: bool, name: str
) -> Iterator[Row]:
    cells: list[str] = []
    for number, line in lines:
        line = line.strip()
        if line[:1] == "~":
            raise InputError(
                f"{name}, line {number}: another section follows the data; export one log to a file"
            )
        if line[:1] in ("", "#"):
            continue
        words = line.split()
        if len(words) != width or '"' in line or delimiter == "COMMA":
            words = cut_line(line, delimiter)
            if len(cells) + len(words) > width:  # a date and its time are one curve's value
                words = cut_line(_whole_stamps(line), delimiter)
            words = [word.strip(' "') for word in words]
        cells += words
        if len(cells) == width:
            yield Row(number, cells)
            cells = []
        elif len(cells) > width or not wrapped:
            raise InputError(
                f"{name}, line {number}: {len(cells)} values for the {width} curves of the ~CURVE "
                "section; a missing value is written -999.25"
            )


def _witsml(text: str, name: str) -> LogSheet:
    """The first log of a WITSML 1.3 or 1.4 file. A row's number stands for its line."""
    from defusedxml import ElementTree  # seldom needed

    check_rows(text.count("</data>"), name, limits.LOG_ROWS)
    try:  # the text is decoded already, so the encoding that it declares no longer holds
        root = ElementTree.fromstring(re.sub(r"\A\s*<\?xml[^>]*>", "", text))
    except (ElementTree.ParseError, ValueError) as error:
        raise InputError(f"{name}: the XML cannot be read ({error}); export it again") from None
    log = next(iter(root.findall(".//{*}logData/..")), None)
    if log is None:
        raise InputError(f"{name}: this XML holds no WITSML logData; save the log as CSV or LAS")
    curves = {
        curve.findtext("{*}mnemonic", "").strip(): curve for curve in log.findall("{*}logCurveInfo")
    }
    mark = log.findtext("{*}dataDelimiter") or ","
    listed = log.findtext(".//{*}mnemonicList")
    names = [one.strip() for one in listed.split(",")] if listed else list(curves)
    units = dict(zip(names, log.findtext(".//{*}unitList", "").split(","), strict=False))

    def told(mnemonic: str, tag: str) -> str:
        return curves[mnemonic].findtext(f"{{*}}{tag}", "").strip() if mnemonic in curves else ""

    headings = [
        Heading(one, units.get(one, "").strip() or told(one, "unit"), told(one, "curveDescription"))
        for one in names
    ]
    data = enumerate(log.iterfind("{*}logData/{*}data"), 1)
    null = log.findtext("{*}nullValue", "").strip()
    return LogSheet(
        headings,
        (Row(number, (element.text or "").split(mark)) for number, element in data),
        _null_value(null),
    )
