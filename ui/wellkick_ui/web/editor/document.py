"""Changing one key of a TOML text, and no other character of it.

tomlkit is given only the value that changes. Given the whole text, it would gather `[[events]]`
that lie between other blocks. Every result is read again, and refused unless it means exactly
what was asked for.
"""

import re
import tomllib
from collections import Counter
from contextlib import suppress
from typing import Any

import tomlkit
from tomlkit.exceptions import TOMLKitError
from tomlkit.items import InlineTable

from wellkick.errors import InputError
from wellkick.scenario.keys import Key, key_text
from wellkick.scenario.syntax import PASTED_SPACE, parse_toml
from wellkick.scenario.writer import toml_value
from wellkick_ui.web.editor.statements import Statement, comments, split

_BLOCK_LISTS = (("events",), ("expect",))  # by custom [[blocks]], at the end of the file
_OWN_COMMENTS = re.compile(r"(?:^[ \t]*#.*\n)*\Z", re.MULTILINE)


def value_at(data: Any, key: Key) -> Any:
    """What `key` holds, or None."""
    for part in key:
        if isinstance(part, int):
            data = data[part] if isinstance(data, list) and part < len(data) else None
        else:
            data = data.get(part) if isinstance(data, dict) else None
    return data


def changed(text: str, key: Key, value: Any, insert: bool = False) -> str:
    """The text with `key` set to `value`, or removed if that is None.

    With `insert`, a list's entry is put before the one that is there. Comments are kept, but for
    those of a list's entry that is removed.
    """
    data = parse_toml(text, "the text")
    if not insert and _same(value_at(data, key), value):
        return text
    try:
        tomllib.loads(text)
    except tomllib.TOMLDecodeError:  # the loader forgives spaces pasted from a report
        text = PASTED_SPACE.sub(" ", text)
    wanted = _with(data, key, value, insert)
    statements, tail = split(text if text.endswith("\n") or not text else text + "\n")
    for afresh in (False, True):
        with suppress(ValueError, TOMLKitError, LookupError):
            result = _Edit([*statements], wanted, afresh).make(key, value, insert) + tail
            if _same(_filled(tomllib.loads(result)), _filled(wanted)):
                return result
    raise InputError(f"{key_text(key)} is laid out in a way that only the Text tab can change")


def _same(one: Any, other: Any) -> bool:
    if isinstance(one, dict) and isinstance(other, dict):
        return one.keys() == other.keys() and all(_same(one[key], other[key]) for key in one)
    if isinstance(one, list) and isinstance(other, list):
        return len(one) == len(other) and all(map(_same, one, other))
    return repr(one) == repr(other)  # true is not 1, and nan is nan


def _filled(node: Any) -> Any:
    """Without empty tables and lists, which vanish with their last dotted key or [[block]]."""
    if isinstance(node, dict):
        pairs = ((key, _filled(value)) for key, value in node.items())
        return {key: value for key, value in pairs if value not in ({}, [])}
    return [*map(_filled, node)] if isinstance(node, list) else node


def _with(node: Any, key: Key, value: Any, insert: bool) -> Any:
    """A copy of plain data with the change made."""
    if not key:
        return value
    part, rest = key[0], key[1:]
    child = _with(value_at(node, (part,)), rest, value, insert)
    if isinstance(part, int):
        rows = node if isinstance(node, list) else []
        following = rows[part:] if insert and not rest else rows[part + 1 :]
        return [*rows[:part], *([] if child is None else [child]), *following]
    table = {**(node if isinstance(node, dict) else {}), part: child}
    return {name: held for name, held in table.items() if held is not None}


def _spelt(value: Any) -> str:
    if isinstance(value, str) and "\n" in value:  # a briefing reads better on lines of its own
        lines = (toml_value(line)[1:-1] for line in value.split("\n"))
        return '"""\n' + "\n".join(lines) + '"""'
    return "{}" if value == {} else toml_value(value)


def _dotted(key: Key) -> str:
    return ".".join(tomlkit.key(part).as_string() for part in key if isinstance(part, str))


def _edited(item: Any, key: Key, wanted: Any, removes: bool, insert: bool) -> Any:
    """A tomlkit value, changed at `key` so that it means `wanted`."""
    part, rest = key[0], key[1:]
    padded = isinstance(item, InlineTable) and item.as_string().startswith(("{ ", "{}"))
    old, new = value_at(item, (part,)), value_at(wanted, (part,))
    if rest and isinstance(old, list if isinstance(rest[0], int) else dict):
        if (edited := _edited(old, rest, new, removes, insert)) is not old:
            item[part] = edited
    elif removes:
        del item[part]
    elif isinstance(part, int) and (old is None or (insert and not rest)):
        item.insert(part, tomlkit.value(_spelt(new)))
    else:
        item[part] = tomlkit.value(_spelt(new))
    if padded:  # tomlkit leaves the spaces at the braces uneven
        return tomlkit.value(f"{{ {item.as_string()[1:-1].strip()} }}" if item else "{}")
    return item


class _Edit:
    """One change to the statements. With `afresh`, the value that holds it is written anew."""

    def __init__(self, statements: list[Statement], wanted: Any, afresh: bool) -> None:
        self.statements, self.wanted, self.afresh = statements, wanted, afresh

    def make(self, key: Key, value: Any, insert: bool) -> str:
        for place, one in enumerate(self.statements):
            holds_key = one.table is not None and key[: len(one.key)] == one.key
            if holds_key and (value is not None or key != one.key):
                self._within(place, key[len(one.key) :], value is None, insert)
                break
        else:
            if not insert:
                self._remove(key)
            if value is not None:
                self._add(key)
        return "".join(one.text for one in self.statements)

    def _within(self, place: int, key: Key, removes: bool, insert: bool) -> None:
        one = self.statements[place]
        wanted = value_at(self.wanted, one.key)
        spelt = _spelt(wanted)
        if key and not self.afresh and one.value[0] == ("[" if isinstance(key[0], int) else "{"):
            spelt = _edited(tomlkit.value(one.value), key, wanted, removes, insert).as_string()
        lead = one.lead
        if not (removes and isinstance(key[-1], int) and not self.afresh):
            lost = Counter(comments(one.value)) - Counter(comments(spelt))
            lead += "".join(f"{comment}\n" for comment in lost.elements())
        self.statements[place] = one._replace(lead=lead, value=spelt)

    def _remove(self, key: Key) -> None:
        """Blank the statements under `key`, where they stand."""
        for place, one in enumerate(self.statements):
            if not one.is_under(key):
                continue
            if isinstance(key[-1], int):
                lead = _OWN_COMMENTS.sub("", one.lead).rstrip() if one.key == key else ""
                lead += "\n" * bool(lead)
            else:
                lead = one.lead + "".join(f"{c}\n" for c in comments(one.value + one.after))
                lead = lead if one.table is not None or lead.strip() else ""
            self.statements[place] = Statement((), (), lead, "", "", "")

    def _add(self, key: Key) -> None:
        for length in range(len(key) - 1, -1, -1):
            above = key[:length]
            if length == 0 or any(one.is_under(above) for one in self.statements):
                break
        key = key[: length + 1]  # the first part that is new
        value = value_at(self.wanted, key)
        if isinstance(key[-1], int):
            self._add_block(key, value)
        elif key in _BLOCK_LISTS and isinstance(value, list):
            for index, entry in enumerate(value):
                self._add_block((*key, index), entry)
        elif not above and isinstance(value, dict):
            self._add_block(key, value)
        else:
            self._add_pair(key, value)

    def _add_pair(self, key: Key, value: Any) -> None:
        above, place, table = key[:-1], None, key[:-1]
        for index, one in enumerate(self.statements):
            is_dotted = (
                one.table is not None and len(one.table) < len(above) and one.is_under(above)
            )
            if one.before and (above in (one.key, one.table) or is_dotted):
                place, table = (
                    index + 1,
                    one.table if is_dotted and one.table is not None else above,
                )
        if place is None and above:  # a table that only the headers of its own tables imply
            self._add_block(above, {str(key[-1]): value})
        else:
            pair = Statement(key, table, "", f"{_dotted(key[len(table) :])} = ", _spelt(value))
            self.statements.insert(place or 0, pair)

    def _add_block(self, key: Key, table: dict[str, Any]) -> None:
        header = f"[[{_dotted(key)}]]" if isinstance(key[-1], int) else f"[{_dotted(key)}]"
        pairs = [
            Statement((*key, name), key, "", f"{_dotted((name,))} = ", _spelt(value))
            for name, value in table.items()
        ]
        place = self._place_of_block(key)
        self.statements[place:place] = [Statement(key, None, "\n", header), *pairs]

    def _place_of_block(self, key: Key) -> int:
        """Before the entry that it displaces, or after its kin, or else above the script."""
        headers = [(at, one) for at, one in enumerate(self.statements) if one.table is None]
        end = len(self.statements)
        if displaced := [at for at, one in headers if one.is_under(key)]:
            return displaced[0]
        if kin := [at for at, one in headers if key[:-1] and one.is_under(key[:-1])]:
            return next((at for at, _ in headers if at > kin[-1]), end)
        if key[:1] in _BLOCK_LISTS:
            return end
        return next((at for at, one in headers if one.key[:1] in _BLOCK_LISTS), end)
