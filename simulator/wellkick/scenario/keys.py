"""Keys such as `well.casing.0.to`, and what each takes."""

import re
from collections.abc import Iterator
from typing import Any, get_args, get_origin

from pydantic.fields import FieldInfo

from wellkick.errors import InputError
from wellkick.scenario.events import BESIDE, CONTROL_KINDS, Event
from wellkick.scenario.fields import PRESSURE, Either, Kind, Measure, ScenarioTable, Setting
from wellkick.scenario.model import Scenario
from wellkick.wording import printable, quoted

Key = tuple[str | int, ...]

_PART = r'"[^"]*"|[\w-]{1,60}'
_KEY = re.compile(rf"(?:{_PART})(?:\.(?:{_PART})){{0,8}}")


def key_text(key: Key) -> str:
    """A key as `--set` takes it."""
    return ".".join(printable(str(part)[:60]) for part in key)


def split_key(text: str) -> Key:
    """The parts of `well.casing.0.to` or `well.casing[0].to`."""
    dotted = re.sub(r"\[(-?[0-9]+)\]", r".\1", text.strip())
    if not _KEY.fullmatch(dotted):
        raise InputError(f'{quoted(text)} is not a key; expected one such as "mud.density"')
    parts = re.findall(_PART, dotted)
    if parts[:2] == ["study", "vary"] and len(parts) > 2 and '"' not in dotted:
        return ("study", "vary", ".".join(parts[2:]))
    return tuple(int(p) if re.fullmatch("-?[0-9]+", p) else p.strip('"') for p in parts)


def _nested(annotation: Any) -> Iterator[Any]:
    yield annotation
    for argument in get_args(annotation):
        yield from _nested(argument)


def table_of(field: FieldInfo) -> type[ScenarioTable] | None:
    """The table that a key holds, alone or in a list."""
    types = (t for t in _nested(field.annotation) if isinstance(t, type) and not get_origin(t))
    return next((t for t in types if issubclass(t, ScenarioTable)), None)


def is_list(field: FieldInfo) -> bool:
    return get_origin(field.annotation) is tuple


def kind_of(field: FieldInfo) -> Kind | None:
    """The kind of value that a key holds, alone or in a list."""
    found = (*field.metadata, *_nested(field.annotation))
    return next((kind for kind in found if isinstance(kind, Kind)), None)


def fields_of(table: type[ScenarioTable]) -> dict[str, FieldInfo]:
    """The keys that a table may have in a file."""
    inner = BESIDE.values() if table is Event else ()
    beside = {key: owner.model_fields[key] for owner, keys in inner for key in keys}
    return {**table.model_fields, **beside}


def table_at(key: Key, root: type[ScenarioTable] = Scenario) -> type[ScenarioTable] | None:
    """The table that `key` names, if it names one."""
    table: type[ScenarioTable] | None = root
    for part in key:
        if table and isinstance(part, str):
            field = fields_of(table).get(part)
            table = table_of(field) if field else None
    return table


def kind_at(key: Key, root: type[ScenarioTable] = Scenario) -> Kind | None:
    """The kind of value that `key` takes, if it is not a table or text."""
    *parents, name = [part for part in key if isinstance(part, str)] or [""]
    if parents[-2:] == ["events", "set"]:
        return CONTROL_KINDS.get(name)
    if parents[-2:] == ["events", "hold"]:
        return PRESSURE
    table = table_at(tuple(parents), root)
    field = fields_of(table).get(name) if table else None
    return kind_of(field) if field else None


def read_value(key: str, raw: object) -> Setting:
    """What `raw` means for `key`: an SI value and its dimension, or a word or number and None."""
    kind = kind_at(split_key(key))
    try:
        if isinstance(kind, Either):
            return Either.read(kind, raw, from_file=True)
        value: Any = kind.read(raw, from_file=True) if kind else raw
    except InputError as error:
        raise InputError(f"{key}: {error}") from None
    return Setting(value, kind.dimension if isinstance(kind, Measure) else None)
