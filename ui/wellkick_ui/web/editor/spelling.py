"""Between what a field holds and what the file says: units, lists and short forms."""

import re
import tomllib
from contextlib import suppress
from typing import Any

from wellkick.errors import InputError
from wellkick.scenario.events import BESIDE
from wellkick.scenario.fields import Either, Kind, Measure, Number, Share
from wellkick.scenario.keys import Key, key_text, kind_at, read_value
from wellkick.scenario.schema import SHORT_FORMS
from wellkick.scenario.writer import toml_value
from wellkick.units import SYSTEMS, display_unit
from wellkick.units.numbers import split_number
from wellkick.units.table import find_unit
from wellkick_ui.web.editor.document import changed, value_at

_USUAL_DIMENSIONS = ("stroke_rate", "density", "gas_rate")  # of a key that takes several
_DIGITS = 7  # of a converted value: a depth keeps its millimetres
_ALWAYS_THERE = (("well",), ("mud",))
_TIME_UNITS = {"at": "min", "within": "min", "duration": "h", "circulated_for": "h", "time": "min"}


def dimensions_of(kind: Kind | None) -> tuple[str, ...]:
    if isinstance(kind, Either):
        return kind.dimensions
    return (kind.dimension,) if isinstance(kind, Measure) else ()


def usual_unit(name: object, dimensions: tuple[str, ...], system: str) -> str:
    """The unit that a bare number is given, in a field that is empty."""
    if not dimensions:
        return ""
    dimension = next((one for one in dimensions if one in _USUAL_DIMENSIONS), dimensions[0])
    if dimension == "time" and name in _TIME_UNITS:
        return _TIME_UNITS[str(name)]
    return display_unit(dimension, system).label


def unit_in(text: object, dimensions: tuple[str, ...]) -> str:
    """The unit of a plain quantity, as it is spelt, or nothing for any other value."""
    numbers, unit = split_number(text) if isinstance(text, str) else ({}, "")
    return unit if numbers and unit and any(find_unit(unit, one) for one in dimensions) else ""


def shown(raw: Any, kind: Kind | None) -> tuple[str, str]:
    """A value as a field's text, and the unit to stand beside it."""
    if isinstance(raw, str):
        unit = unit_in(raw, dimensions_of(kind))
        if unit and raw.rstrip().endswith(unit):
            return raw.rstrip().removesuffix(unit).strip(), unit
        return raw, ""
    if isinstance(kind, Share) and type(raw) in (int, float) and 0 <= raw <= 1:
        return f"{100 * raw:.10g}", "%"
    if isinstance(raw, list) and len(raw) > 1 and all(type(item) is int for item in raw):
        return ", ".join(map(str, raw)), ""
    return ("" if raw is None else re.sub(r"\n\s*", " ", toml_value(raw))), ""


def parsed(typed: str, kind: Kind | None, unit: str = "", is_list: bool = False) -> Any:
    """What a field's text is in the file. Whatever is doubtful is left for the loader to judge."""
    text = typed.strip()
    if not text:
        return None
    if dimensions_of(kind):
        numbers, rest = split_number(text)
        return f"{text} {unit}" if numbers and unit and not rest else text
    if is_list and re.fullmatch(r"\d{1,3}([,; ]+\d{1,3})*", text, re.ASCII):
        return [int(number) for number in re.findall(r"\d+", text)]
    is_number = isinstance(kind, Number) and re.fullmatch(r"-?[0-9.]{1,20}", text)
    if is_number or text[0] in "[{" or text in ("true", "false"):
        with suppress(ValueError, RecursionError):
            return tomllib.loads(f"value = {text}")["value"]
    return text


def in_units(node: Any, system: str, key: Key = ()) -> dict[Key, str]:
    """The plain quantities under `node` that `system` gives in another unit, converted."""
    if isinstance(node, dict | list):
        children = node.items() if isinstance(node, dict) else enumerate(node)
        found = (in_units(child, system, (*key, part)) for part, child in children)
        return {place: text for converted in found for place, text in converted.items()}
    kind = kind_at(key)
    if not isinstance(kind, Measure | Either) or not unit_in(node, dimensions_of(kind)):
        return {}
    try:
        value, dimension = read_value(key_text(key), node)
    except InputError:
        return {}
    if not dimension or len({display_unit(dimension, one).label for one in SYSTEMS}) == 1:
        return {}  # such as a time, which reads best as it was written
    unit = display_unit(dimension, system)
    if find_unit(unit_in(node, (dimension,)), dimension) == unit.unit:
        return {}
    number = f"{unit.from_si(float(value)):.{_DIGITS}g}"
    number += "0" * bool(
        re.fullmatch(r"\d{1,3}\.\d{3}", number)
    )  # or it might be read as thousands
    return {key: f"{number} {unit.label}"}


def _short_key(table: Key, raw: Any) -> str | None:
    """The key that a table's short form stands for, as `name` in `procedure = "drillers"`."""
    name = table[-1] if table else None
    if name == "survey" and isinstance(raw, list):
        return "stations"
    return None if isinstance(raw, dict) else SHORT_FORMS.get(str(name))


def _as_written(data: Any, key: Key) -> Key:
    """Where the file has, or would have, a key of the standard shape."""
    table = key[:-1]
    raw = value_at(data, table)
    if key[-1] == _short_key(table, raw):
        return table
    if len(key) == 4 and key[0] == "events" and key[2] in BESIDE:
        beside = (*key[:2], key[3])
        inside = isinstance(raw, dict) and value_at(data, beside) is None
        if key[3] in BESIDE[str(key[2])][1] and not inside:
            return beside
    return key


def given(data: Any, key: Key) -> Any:
    """The value of a key, in whichever form the file gives its table."""
    return value_at(data, _as_written(data, key))


def put(text: str, data: Any, key: Key, value: Any) -> str:
    """`text`, which means `data`, with a key set or removed. A table that is emptied goes too."""
    key = _as_written(data, key)
    table = key[:-1]
    raw = value_at(data, table)
    if value is None and value_at(data, key) is None:
        return text
    if (short := _short_key(table, raw)) and raw is not None:
        return changed(text, table, {short: raw, key[-1]: value})
    if raw is not None and not isinstance(raw, list if isinstance(key[-1], int) else dict):
        raise InputError(f"{key_text(table)} has the wrong shape; mend it on the Text tab")
    is_optional = table and isinstance(table[-1], str) and table not in _ALWAYS_THERE
    if value is None and is_optional and len(raw or ()) == 1:
        emptied = changed(text, key, None) if isinstance(key[-1], int) else text
        return changed(emptied, table, None)
    return changed(text, key, value)
