"""Log ASCII Standard files: versions 1.2, 2.0 and 3.0, wrapped or not.

lasio reads the header. The data are cut here, so that a fault is named by its line and a row that
lacks a value is refused before it shifts all those after it.
"""

import io
import logging
import re
from collections.abc import Iterator, Sequence
from typing import Any, NamedTuple

from wellkick import limits
from wellkick.errors import InputError
from wellkick.tables.cells import (
    DECLARED,
    PLAIN_NUMBER,
    CellGrid,
    DeclaredColumn,
    Exact,
    Null,
    Row,
    check_rows,
)

_START = re.compile(r"(?:[^\S\n]*+(?:#[^\n]*+)?\n)*+[^\S\n]*+~[VWC]", re.IGNORECASE)
_CURVES = re.compile(r"^[^\S\n]*+~(?:C|\w+_Definition)", re.IGNORECASE | re.MULTILINE)
# In fixed-width output a wide negative number touches the one before it.
_WORD = re.compile(r'"[^"]*"|[-+]?[0-9]*+\.[0-9]++(?=-[0-9]*+\.)|\S+')
_COMMA_CELL = re.compile(r'(?:^|,)\s*+("[^"]*"|[^,]*)')
_USUAL_NULL = -999.25
_MOST_HEADER_LINES = 1_000  # of one section

logging.getLogger("lasio").addHandler(logging.NullHandler())  # or its remarks reach the terminal


class _Section(NamedTuple):
    line: int
    title: str  # in capitals, without its tilde
    lines: list[tuple[int, str]]


def is_las(text: str) -> bool:
    """Whether a text starts as a LAS file does, and declares its curves."""
    return bool(_START.match(text) and _CURVES.search(text))


def read_las(text: str, name: str) -> list[CellGrid]:
    """A grid for each data section. Files that were put end to end give one each."""
    if text.count("\n") > limits.LAS_LINES:
        raise InputError(f"{name}: it is over the limit of {limits.LAS_LINES:,} lines")
    grids: list[CellGrid] = []
    latest: dict[str, _Section] = {}
    for section in _sections(text):
        kind = _kind(section.title)
        if kind != "A":
            latest = {**({} if kind == "V" and grids else latest), kind: section}
        elif len(grids) == limits.TABLES:
            raise InputError(f"{name}: it is over the limit of {limits.TABLES} data sections")
        else:
            grids.append(_grid(latest, section, name))
    if not grids:
        raise InputError(f"{name}: this LAS file has no ~ASCII section of data; export it again")
    return grids


def _sections(text: str) -> Iterator[_Section]:
    section = _Section(0, "", [])
    for number, line in enumerate(io.StringIO(text), 1):
        line = line.strip()
        if line.startswith("~"):
            yield section
            section = _Section(number, line[1:].upper(), [])
        elif line and not line.startswith("#"):
            section.lines.append((number, line))
    yield section


def _kind(title: str) -> str:
    """The letter of LAS 2.0 for a section's title."""
    newer = re.match(r"\w+?_(DATA|DEFINITION|PARAMETER)", title)
    return {"DATA": "A", "DEFINITION": "C", "PARAMETER": "P"}[newer[1]] if newer else title[:1]


def _header(sections: dict[str, _Section], name: str) -> Any:
    import lasio  # seldom needed

    lines = []
    for kind in "VWCP":
        section = sections.get(kind, _Section(0, kind, []))
        most = limits.TABLE_COLUMNS if kind == "C" else _MOST_HEADER_LINES
        if len(section.lines) > most and kind != "P":
            what = "columns" if kind == "C" else "lines"
            raise InputError(f"{name}, line {section.line}: over the limit of {most:,} {what}")
        lines += [f"~{kind}", *(line[:300] for _, line in section.lines[:most])]
    try:  # given text in place of a stream, lasio would look for a file or an address in it
        stream = io.StringIO("\n".join([*lines, "~A", ""]))
        return lasio.read(stream, ignore_data=True, ignore_header_errors=True)
    except Exception as error:  # a damaged header raises almost anything
        raise InputError(f"{name}: its LAS header cannot be read; export it as LAS 2.0") from error


def _grid(sections: dict[str, _Section], data: _Section, name: str) -> CellGrid:
    header, declared = _header(sections, name), sections.get("C")
    if not declared or not 0 < len(declared.lines) == len(header.curves):
        raise InputError(
            f"{name}, line {(declared or data).line}: expected a ~CURVE section with one line for "
            'each column, such as "DEPT.M : measured depth"'
        )
    items = {item.original_mnemonic: item for item in (*header.version, *header.well)}
    said = {mnemonic: str(item.value).strip() for mnemonic, item in items.items()}
    curves = [
        DeclaredColumn(line, curve.original_mnemonic, curve.unit, curve.descr.lstrip("0123456789 "))
        for (line, _), curve in zip(declared.lines, header.curves, strict=True)
    ]
    if not curves[0].unit and "STRT" in items:
        curves[0] = curves[0]._replace(unit=items["STRT"].unit)
    wrapped = said.get("WRAP", "").upper() != "NO"
    check_rows(len(data.lines) // (len(curves) if wrapped else 1), name)  # before the slow part
    rows = [Row(line, cut_line(text, said.get("DLM", "").upper())) for line, text in data.lines]
    if wrapped:
        rows = _unwrapped(rows, len(curves))
    check_rows(len(rows), name)
    null = said.get("NULL", "")
    nulls = {_USUAL_NULL, *([float(null)] if PLAIN_NUMBER.fullmatch(null) else [])}
    notes = [
        f"{item.descr or item.original_mnemonic}: {item.value} {item.unit}".strip()
        for item in (*header.well, *header.params)
    ]
    cells = _cells(rows, len(curves), nulls, name)
    well = said.get("WELL") or said.get("UWI", "")
    return CellGrid(DECLARED, cells, well, curves=tuple(curves), notes=tuple(notes))


def cut_line(line: str, delimiter: str) -> list[str]:
    """The values on a line of data, under the file's DLM."""
    if delimiter == "COMMA":
        return _COMMA_CELL.findall(f" {line}")
    return line.split("\t") if delimiter == "TAB" and "\t" in line else _WORD.findall(line)


def _unwrapped(lines: Sequence[Row], width: int) -> list[Row]:
    """Join lines until each row is full. A row always starts on a new line."""
    # The standard puts each row's first value on a line by itself. Where a file does, and no
    # row ends in a lone value, that marks the rows even if one of them is short.
    first_row, count = [], 0
    for line in lines:
        if count >= width:
            break
        first_row.append(len(line.cells))
        count += len(line.cells)
    marked = first_row[:1] == [1] and first_row.count(1) == 1 and width > 2
    rows: list[Row] = []
    for line in lines:
        missing = width - len(rows[-1].cells) if rows else 0
        if missing <= 0 or (marked and len(line.cells) == 1):
            rows.append(Row(line.line, [*line.cells]))
        else:
            rows[-1].cells.extend(line.cells)
    return rows


def _cells(rows: Sequence[Row], width: int, nulls: set[float], name: str) -> Iterator[Row]:
    for line, words in rows:
        if len(words) != width:
            raise InputError(
                f"{name}, line {line}: {len(words)} values for the {width} curves of the ~CURVE "
                f"section; a missing value is written {_USUAL_NULL}"
            )
        yield Row(line, [_cell(word.strip(' "'), nulls) for word in words])


def _cell(word: str, nulls: set[float]) -> str:
    pointed = word.replace(",", ".")  # LAS has no thousands marks
    if PLAIN_NUMBER.fullmatch(pointed):
        return Null() if float(pointed) in nulls else Exact(pointed)
    return word if word and word.lower() != "nan" else Null()
