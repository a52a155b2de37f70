"""Keys such as `well.casing.0.to`: what each takes, and how one is overridden."""

import re
import tomllib
from collections.abc import Iterator, Mapping, Sequence
from typing import Any, get_args, get_origin

from pydantic.fields import FieldInfo

from wellkick.errors import InputError
from wellkick.scenario.events import CONTROL_KINDS, Event, Procedure
from wellkick.scenario.fields import PRESSURE, Either, Kind, Measure, Setting, Table
from wellkick.scenario.model import Scenario
from wellkick.wording import printable, quoted

Key = tuple[str | int, ...]
Overrides = Sequence[str] | Mapping[str, object]

_PART = r'"[^"]*"|[\w-]{1,60}'
_KEY = re.compile(rf"(?:{_PART})(?:\.(?:{_PART})){{0,8}}")
# A word or a path that stands for a table, and the key under which it goes in that table.
SHORT_FORMS = {"survey": "file", "procedure": "name", "fault": "kind"}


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


def table_of(field: FieldInfo) -> type[Table] | None:
    """The table that a key holds, alone or in a list."""
    types = (t for t in _nested(field.annotation) if isinstance(t, type) and not get_origin(t))
    return next((t for t in types if issubclass(t, Table)), None)


def is_list(field: FieldInfo) -> bool:
    return get_origin(field.annotation) is tuple


def kind_of(field: FieldInfo) -> Kind | None:
    """The kind of value that a key holds, alone or in a list."""
    found = (*field.metadata, *_nested(field.annotation))
    return next((kind for kind in found if isinstance(kind, Kind)), None)


def fields_of(table: type[Table]) -> dict[str, FieldInfo]:
    """The keys that a table may have in a file."""
    beside = {key: Procedure.model_fields[key] for key in ("rate", "margin") if table is Event}
    return {**table.model_fields, **beside}


def table_at(key: Key, root: type[Table] = Scenario) -> type[Table] | None:
    """The table that `key` names, if it names one."""
    table: type[Table] | None = root
    for part in key:
        if table and isinstance(part, str):
            field = fields_of(table).get(part)
            table = table_of(field) if field else None
    return table


def kind_at(key: Key, root: type[Table] = Scenario) -> Kind | None:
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


def parse_overrides(overrides: Overrides) -> list[tuple[Key, object]]:
    """Keys and values from a mapping, or from texts of the form `table.key=value`."""
    if isinstance(overrides, Mapping):
        return [(split_key(key), value) for key, value in overrides.items()]
    pairs = []
    for text in [overrides] if isinstance(overrides, str) else overrides:
        name, equals, value = text.partition("=")
        if not equals:
            raise InputError(
                f'--set {quoted(text)}: expected key=value, as in "mud.density=10 ppg"'
            )
        key = split_key(name)
        pairs.append((key, _typed(key, value.strip())))
    return pairs


def _typed(key: Key, text: str) -> object:
    """A value from the command line: TOML if it is, else text. Nothing at all removes the key."""
    is_text = key[-1] in ("title", "description", "briefing", "say")
    if not text or (is_text and text[0] not in "\"'"):
        return text or None
    try:
        [value] = tomllib.loads(f"value = {text}").values()
    except (ValueError, RecursionError):
        return text
    return value if isinstance(value, str | float | int | list | dict) else text


def override(node: Any, key: Key, value: object, above: Key = ()) -> Any:
    """A copy of `node` with `value` at `key`, or without the key if `value` is None."""
    if not key:
        return value
    part, rest = key[0], key[1:]
    if isinstance(node, str) and above[-1] in SHORT_FORMS:
        node = {SHORT_FORMS[str(above[-1])]: node}
    if node is None:
        node = [] if isinstance(part, int) and above[-1:] != ("fann",) else {}
    if isinstance(node, dict):
        changed = override(node.get(str(part)), rest, value, (*above, part))
        table = {**node, str(part): changed}
        return {name: item for name, item in table.items() if item is not None}
    name = f"--set {key_text(above + key)}: {key_text(above)}"
    if not isinstance(node, list | tuple):
        raise InputError(f"{name} is a single value, with no keys of its own")
    if not isinstance(part, int) or not -len(node) <= part <= len(node):
        raise InputError(
            f"{name} is a list of {len(node)}; pick an entry by its number from 0, "
            f"as in {key_text((*above, 0))}"
        )
    items = [*node, None] if part == len(node) else [*node]
    items[part] = override(items[part], rest, value, (*above, part))
    return [item for item in items if item is not None]
