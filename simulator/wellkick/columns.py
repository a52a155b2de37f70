"""Records that are stored field by field, so that a loop over them can take several at a time.

They are used as a structured array is: `cells["pressure"]` in Python, and `cells[index].pressure`
in compiled code, which `compiled_columns.py` teaches to numba.
"""

import functools
from collections.abc import Mapping
from typing import Any, NamedTuple, TypeVar

import numpy as np

Choice = TypeVar("Choice")

_WORD = 8  # bytes that each field takes, a bool too
_CACHE_LINE = 8  # words


class ColumnPlace(NamedTuple):
    """Where a field lies among the columns."""

    column: int
    kind: np.dtype
    width: int  # of a row of floats; 0 for one value
    group: str  # the widest field that shares this one's memory


@functools.cache
def column_places(record: np.dtype) -> Mapping[str, ColumnPlace]:
    """The place of each field of a dtype from `record_type`, whose bools come last."""
    fields: Any = record.fields
    flags = [name for name, field in fields.items() if field[0] == np.bool_]
    words = {
        name: range(start // _WORD, (start + kind.itemsize) // _WORD)
        for name, (kind, start) in fields.items()
        if name not in flags
    }
    first_flag = max(span.stop for span in words.values())
    words |= {name: range(place, place + 1) for place, name in enumerate(flags, first_flag)}
    places = {}
    for name, span in words.items():
        sharing = (other for other in words if span.start in words[other])
        group, kind = max(sharing, key=lambda other: len(words[other])), fields[name][0]
        places[name] = ColumnPlace(span.start, kind.base, sum(kind.shape), group)
    return places


class Columns:
    """A copy of a structured array. A field's name gives its column, and a number one record."""

    def __init__(self, name: str, records: np.ndarray) -> None:
        self.name, self.dtype, self._length = name, records.dtype, len(records)
        places = column_places(self.dtype)
        count = max(place.column + max(place.width, 1) for place in places.values())
        # Columns of an odd number of cache lines do not crowd each other out of the cache.
        stride = (-(-len(records) // _CACHE_LINE) | 1) * _CACHE_LINE
        memory = np.zeros(count * stride + _CACHE_LINE)
        start = -memory.ctypes.data // _WORD % _CACHE_LINE
        self.block = memory[start : start + count * stride].reshape(count, -1)[:, : len(records)]
        self._fields = {field: self._view(place) for field, place in places.items()}
        for field, column in self._fields.items():
            column[:] = records[field]

    def _view(self, place: ColumnPlace) -> np.ndarray:
        if place.width:
            return self.block[place.column : place.column + place.width].T
        return self.block[place.column].view(place.kind)[:: _WORD // place.kind.itemsize]

    def __len__(self) -> int:
        return self._length

    def __getitem__(self, key: Any) -> Any:
        """A column or a record, which can be written to; or else some records, to be read."""
        if isinstance(key, str):
            return self._fields[key]
        if isinstance(key, int | np.integer):
            return ColumnRecord(self._fields, range(self._length)[key])
        chosen = np.arange(self._length)[key]
        records = np.zeros(len(chosen), self.dtype)
        for field, column in self._fields.items():
            records[field] = column[chosen]
        records.flags.writeable = False
        return records

    def __setitem__(self, field: str, values: Any) -> None:
        self._fields[field][:] = values


class ColumnRecord:
    """One record of `Columns`. Its fields are attributes too, so compiled functions can take it."""

    def __init__(self, fields: Mapping[str, np.ndarray], index: int) -> None:
        vars(self).update(_fields=fields, _index=index)

    def __getitem__(self, field: str) -> Any:
        return self._fields[field][self._index]

    def __setitem__(self, field: str, value: Any) -> None:
        self._fields[field][self._index] = value

    def __getattr__(self, field: str) -> Any:
        if field not in vars(self).get("_fields", ()):
            raise AttributeError(field)
        return self[field]

    __setattr__ = __setitem__


def either(condition: bool, first: Choice, second: Choice) -> Choice:
    """`first if condition else second`, of two numbers or of two records that are only read.

    Compiled code reads a field of both records and keeps one. With no branch and no choice of
    address, it can still take several records at a time.
    """
    return first if condition else second
