"""The sheets of an xlsx workbook."""

import io
import warnings
import zipfile
from collections.abc import Iterable, Iterator
from contextlib import contextmanager
from datetime import timedelta
from itertools import islice
from typing import Any, NamedTuple

from wellkick import limits
from wellkick.errors import InputError
from wellkick.tables.cells import PLAIN, SHEET, CellGrid, Exact, Row, check_rows

_BATCH = 300  # rows read at a time
_FILLED_ROW_ENDS = (b"</v></c></row>", b"</is></c></row>")
_ZIP, _OLD_EXCEL = b"PK\x03\x04", b"\xd0\xcf\x11\xe0"


class Room(NamedTuple):
    """The most that a workbook may hold."""

    rows: int = limits.TABLE_ROWS
    cells: int = 3_000_000  # in a sheet, the empty ones included
    sheet_bytes: int = limits.SHEET_BYTES
    other_bytes: int = limits.TABLE_BYTES


def is_workbook(data: bytes, name: str) -> bool:
    """Whether a file is xlsx. Raises InputError for the older kind."""
    if data.startswith(_OLD_EXCEL):
        raise InputError(f"{name}: an old or locked Excel file; save it as .xlsx or CSV")
    return data.startswith(_ZIP)


def read_sheets(data: bytes, name: str, room: Room | None = None) -> list[CellGrid]:
    """Each visible sheet. Its rows are read only as they are asked for."""
    import openpyxl  # slow to import, and seldom needed

    room = room or Room()
    with _refusing_damage(name):
        _check_size(zipfile.ZipFile(io.BytesIO(data)), name, room)
        book = openpyxl.load_workbook(io.BytesIO(data), read_only=True, data_only=True)
        shown = [sheet for sheet in book.worksheets if sheet.sheet_state == "visible"]
    return [
        CellGrid(SHEET, _guarded(_rows(sheet, name, room), name), sheet.title) for sheet in shown
    ]


@contextmanager
def _refusing_damage(name: str) -> Iterator[None]:
    try:
        with warnings.catch_warnings(action="ignore"):  # about styles, which are not read
            yield
    except (InputError, MemoryError):
        raise
    except Exception as error:  # a damaged workbook raises almost anything
        raise InputError(
            f"{name}: not a readable .xlsx workbook; save it again, or as CSV"
        ) from error


def _check_size(package: zipfile.ZipFile, name: str, room: Room) -> None:
    """Sheets are streamed, so they may be larger than the parts that are held in memory."""
    sheets = [part for part in package.infolist() if "worksheets/" in part.filename]
    streamed = sum(part.file_size for part in sheets)
    held = sum(part.file_size for part in package.infolist()) - streamed
    for what, size, limit in (
        ("its sheets are", streamed, room.sheet_bytes),
        ("its texts, styles and pictures are", held, room.other_bytes),
    ):
        if size > limit:
            raise InputError(
                f"{name}: unpacked, {what} over the limit of {limit / 1e6:g} MB; "
                "keep only the sheet and the columns that are needed"
            )
    for part in sheets:  # parsing a long sheet only to refuse it would take seconds
        if part.file_size > room.other_bytes:
            check_rows(sum(map(package.read(part).count, _FILLED_ROW_ENDS)), name, room.rows)


def _guarded(rows: Iterator[Row], name: str) -> Iterator[Row]:
    while True:
        with _refusing_damage(name):
            batch = list(islice(rows, _BATCH))
        if not batch:
            return
        yield from batch


def _rows(sheet: Any, name: str, room: Room) -> Iterator[Row]:
    sheet.reset_dimensions()  # some programs state the size wrongly
    filled = seen = 0
    for number, values in enumerate(sheet.iter_rows(values_only=True), 1):
        seen += len(values) + 1
        if seen > room.cells:
            raise InputError(f"{name}: a sheet is over the limit of {room.cells:,} cells")
        if any(cells := _cell_texts(values)):
            filled += 1
            check_rows(filled, name, room.rows)
            yield Row(number, cells)


def _cell_texts(values: Iterable[object]) -> list[str]:
    return [
        Exact(value) if type(value) in (int, float) else _text(value).translate(PLAIN).strip()
        for value in values
    ]


def _text(value: object) -> str:
    return str(value) if value or isinstance(value, timedelta) else ""
