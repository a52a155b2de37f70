"""A stream of views as JSON, each holding only what has changed since the one before."""

from dataclasses import fields
from functools import cache
from types import GenericAlias
from typing import Any, get_type_hints

import numpy as np
from pydantic import ConfigDict, TypeAdapter

from wellkick.language import speaking
from wellkick.training.plain_types import packed, unpacked
from wellkick.training.trace import Traced
from wellkick.training.view import View

_SECTIONS = tuple(field.name for field in fields(View) if field.name != "trace")
_JSON = ConfigDict(ser_json_inf_nan="constants")


@cache
def _adapter(section: str) -> TypeAdapter[Any]:
    """Of a tuple of one, since pydantic takes no settings for a dataclass itself."""
    wrapped: Any = GenericAlias(tuple, get_type_hints(View, include_extras=True)[section])
    return TypeAdapter(wrapped, config=_JSON)


class ViewWriter:
    """For one reader, in one language."""

    def __init__(self, language: str) -> None:
        self._language = language
        self._last: View | None = None
        self._rows = 0

    def changes(self, view: View) -> dict[str, Any]:
        """Empty if the reader has this view already."""
        last, self._last, changes = self._last, view, {}
        with speaking(self._language):
            for name in _SECTIONS:
                new, old = getattr(view, name), last and getattr(last, name)
                if last is None or (new is not old and (name == "profile" or new != old)):
                    changes[name] = _adapter(name).dump_python((new,), mode="json")[0]
        trace = view.trace
        goes_on = last and (last.trace.take, last.trace.names) == (trace.take, trace.names)
        first, self._rows = self._rows if goes_on else 0, len(trace.rows)
        if first < self._rows:
            changes["trace"] = {"first": first, "rows": packed(trace.rows[first:])}
            changes["trace"] |= {} if goes_on else {"names": trace.names}
        return changes


class ViewReader:
    """Puts a writer's changes together again."""

    def __init__(self) -> None:
        self._sections: dict[str, Any] = {}
        self._rows = np.zeros((0, 0))

    def view(self, changes: dict[str, Any]) -> View:
        """Raises ValueError if they are not what a writer makes."""
        try:
            for name, raw in changes.items():
                read = (
                    self._trace(**raw)
                    if name == "trace"
                    else _adapter(name).validate_python((raw,))[0]
                )
                self._sections[name] = read
            return View(**self._sections)
        except (KeyError, TypeError) as error:
            raise ValueError(f"not a view: {error}") from None

    def _trace(self, first: int, rows: str, names: list[str] | None = None) -> Traced:
        before = self._sections["trace"] if names is None else Traced(tuple(names), self._rows, 0)
        new = unpacked(rows).reshape(-1, len(before.names))
        count = first + len(new)
        if not 0 <= first <= (len(before.rows) if names is None else 0):
            raise ValueError("the trace has a gap")
        if names is not None:
            self._rows = new
        elif count > len(self._rows):
            self._rows = np.concatenate([self._rows[:first], new, np.empty((count, new.shape[1]))])
        else:
            self._rows[first:count] = new
        return Traced(before.names, self._rows[:count], 0)
