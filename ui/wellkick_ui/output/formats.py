"""CSV in which text stays text, and JSON that any parser reads."""

import csv
import io
import json
import math
import re
from collections.abc import Callable, Iterable, Iterator, Mapping

import numpy as np
import pandas as pd

__all__ = ["csv_pieces", "csv_text", "json_text"]

BYTE_ORDER_MARK = "\ufeff"  # for a table with names in it: without it Excel garbles accents
_FORMULA_STARTS = ("=", "+", "-", "@")
_NUMBER = re.compile(r"[-+](?:[0-9]++[.,]?[0-9]*+|[.,][0-9]+)(?:[eE][-+]?[0-9]+)?")
_ROWS_A_PIECE = 10_000
_DIGITS = 10  # significant; the output promises seven


def csv_text(table: pd.DataFrame) -> str:
    """`table` as CSV without its index, with every header and text cell made safe."""
    return "".join(csv_pieces(table))


def csv_pieces(
    table: pd.DataFrame, prepare: Callable[[pd.DataFrame], pd.DataFrame] = lambda rows: rows
) -> Iterator[str]:
    """The same in pieces, each through `prepare`, so that a long run takes little memory."""
    yield _lines([map(_cell, prepare(table.iloc[:0]).columns)])
    for start in range(0, len(table), _ROWS_A_PIECE):
        rows = prepare(table.iloc[start : start + _ROWS_A_PIECE])
        yield _lines(zip(*(_cells(column) for _, column in rows.items()), strict=True))


def _lines(rows: Iterable[Iterable[str]]) -> str:
    text = io.StringIO()
    csv.writer(text, lineterminator="\n").writerows(rows)
    return text.getvalue()


def _cells(column: pd.Series) -> list[str]:
    """Each distinct value is formatted once: a run's columns repeat themselves a great deal."""
    if column.dtype == object:  # may mix types, or hold lists
        return [_cell(value) for value in column]
    codes, values = pd.factorize(column)
    missing = ""  # its code is -1
    return np.array([*map(_cell, values.tolist()), missing], dtype=object)[codes].tolist()


def _cell(value: object) -> str:
    if isinstance(value, float):
        return "" if math.isnan(value) else f"{value:z.{_DIGITS}g}"
    if value is None:
        return ""
    # A lone carriage return would go unquoted, and start a new row.
    return _safe_text(str(value).replace("\r\n", "\n").replace("\r", "\n"))


def _safe_text(text: str) -> str:
    """Put an apostrophe before text that a spreadsheet would run as a formula."""
    if not text.lstrip().startswith(_FORMULA_STARTS):
        return text
    return text if _NUMBER.fullmatch(text.strip()) else f"'{text}"


def json_text(data: object) -> str:
    """`data` as indented JSON in ASCII. NaN and infinity, which JSON lacks, become null."""
    return json.dumps(_plain(data), indent=2, allow_nan=False) + "\n"


def _plain(value: object) -> object:
    if isinstance(value, np.generic | np.ndarray):
        value = value.tolist()
    if isinstance(value, Mapping):
        return {key: _plain(item) for key, item in value.items()}
    if isinstance(value, list | tuple):
        return [_plain(item) for item in value]
    if isinstance(value, float) and not math.isfinite(value):
        return None
    return value
