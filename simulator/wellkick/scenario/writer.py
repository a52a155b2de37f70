"""Writing a scenario as TOML that reads back bit for bit."""

import re
from typing import Any

from wellkick.scenario.events import Event
from wellkick.scenario.fields import ScenarioTable
from wellkick.scenario.model import Scenario

_LONGEST_LIST = 50  # characters of entries that still go on one line
_BARE_KEY = re.compile(r"[A-Za-z0-9_-]+")
_UNSAFE = re.compile(r'["\\\x00-\x1f\x7f\ufeff\ud800-\udfff]')
_ESCAPES = {'"': '\\"', "\\": "\\\\", "\n": "\\n", "\t": "\\t"}


def to_dict(scenario: Scenario) -> dict[str, Any]:
    """The keys that were given, as `from_dict` takes them, with the survey inside."""
    written, resolved = scenario._formations or (None, None)
    if written and scenario.formation == resolved:
        scenario = scenario.model_copy(update={"formation": written})
    return {"format": scenario.format, **_given(scenario, scenario.units)}


def _given(table: ScenarioTable, system: str) -> dict[str, Any]:
    return table.model_dump(exclude_unset=True, exclude_none=True, context={"system": system})


def dumps(scenario: Scenario) -> str:
    """`scenario` as a file that stands alone. Blocks from `dump_event` can be appended to it."""
    raw = to_dict(scenario)
    listed = {name: raw.pop(name, ()) for name in ("expect", "events")}
    blocks = [_pairs({key: value for key, value in raw.items() if not isinstance(value, dict)})]
    blocks += [
        f"\n[{key}]\n{_pairs(value)}" for key, value in raw.items() if isinstance(value, dict)
    ]
    blocks += [f"\n[[{name}]]\n{_pairs(entry)}" for name in listed for entry in listed[name]]
    return "".join(blocks)


def dump_event(event: Event, units: str = "field") -> str:
    """`event` as an `[[events]]` block, in the `units` "field", "metric" or "si".

    It starts with a blank line, and has a line for each key.
    """
    given = event.model_dump(exclude_defaults=True, context={"system": units})
    return f"\n[[events]]\n{_pairs(given)}"


def _pairs(table: dict[str, Any]) -> str:
    return "".join(f"{_key(key)} = {toml_value(value)}\n" for key, value in table.items())


def _key(key: str) -> str:
    return key if _BARE_KEY.fullmatch(key) else toml_value(key)


def _escape(match: re.Match[str]) -> str:
    char = "\ufffd" if "\ud800" <= match[0] <= "\udfff" else match[0]
    return _ESCAPES.get(char, f"\\u{ord(char):04x}")


def toml_value(value: Any) -> str:
    """A value as TOML. Tables stay inline, so that an event is one block with no sub-headings."""
    if isinstance(value, str):
        return f'"{_UNSAFE.sub(_escape, value)}"'
    if isinstance(value, dict):
        pairs = ", ".join(f"{_key(key)} = {toml_value(item)}" for key, item in value.items())
        return f"{{ {pairs} }}"
    if isinstance(value, list | tuple):
        items = [toml_value(item) for item in value]
        if sum(map(len, items)) < _LONGEST_LIST:
            return f"[{', '.join(items)}]"
        return "[\n" + "".join(f"    {item},\n" for item in items) + "]"
    return str(value).lower()
