"""CSV in which text stays text, and JSON that any parser reads."""

import json
import math
from collections.abc import Mapping

import numpy as np
import pandas as pd

__all__ = ["csv_text", "json_text", "safe_cell"]

_FORMULA_STARTS = ("=", "+", "-", "@")
_NUMBER_FORMAT = "%.10g"  # the output promises seven digits


def safe_cell(value: object) -> object:
    """Put an apostrophe before text that a spreadsheet would run as a formula.

    >>> safe_cell("=1+1"), safe_cell("-3.5"), safe_cell("annulus")
    ("'=1+1", '-3.5', 'annulus')
    """
    if not isinstance(value, str) or not value.lstrip().startswith(_FORMULA_STARTS):
        return value
    try:
        float(value)
    except ValueError:
        return f"'{value}"
    return value


def csv_text(table: pd.DataFrame) -> str:
    """`table` as CSV without its index, with every header and text cell made safe."""
    safe = table.copy(deep=False)
    for position, dtype in enumerate(table.dtypes):
        if not pd.api.types.is_numeric_dtype(dtype):
            safe.isetitem(position, table.iloc[:, position].astype(object).map(_one_line_end))
    safe.columns = [_one_line_end(name) for name in table.columns]
    return safe.to_csv(index=False, float_format=_NUMBER_FORMAT, lineterminator="\n")


def _one_line_end(value: object) -> object:
    """A safe cell whose line ends are line feeds: a lone carriage return would go unquoted."""
    if isinstance(value, str):
        value = value.replace("\r\n", "\n").replace("\r", "\n")
    return safe_cell(value)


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
