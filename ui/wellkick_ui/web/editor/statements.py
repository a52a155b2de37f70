"""A valid TOML text cut into its statements, each with its whole key."""

import tomllib
from collections.abc import Iterator
from functools import lru_cache
from typing import Any, NamedTuple

from wellkick.scenario.keys import Key
from wellkick.scenario.syntax import TOKEN


class Statement(NamedTuple):
    """A `[header]` or a `key = value`, from the start of its first line to the end of its last."""

    key: Key
    table: Key | None  # that a pair stands in; None for a header
    lead: str  # the blank lines and comments above it
    before: str  # a pair's key and equals sign, or all of a header
    value: str = ""
    after: str = "\n"  # a comment, and the line's end

    @property
    def text(self) -> str:
        return self.lead + self.before + self.value + self.after

    def is_under(self, key: Key) -> bool:
        return self.key[: len(key)] == key


def split(text: str) -> tuple[list[Statement], str]:
    """The statements of a text that ends in a line feed, and what follows the last."""
    statements, done = [], 0
    table: Key = ()
    entries: dict[Key, int] = {}  # the current entry of each [[list]]
    for tokens, end in _lines(text):
        first, last = tokens[0].start(), tokens[-1].end()
        start = text.rfind("\n", 0, first) + 1
        lead, after = text[done:start], text[last:end]
        if tokens[0][0] == "[":
            table = _table_key(text[first:last], entries)
            statements.append(Statement(table, None, lead, text[start:last], "", after))
        else:
            sign = next(index for index, token in enumerate(tokens) if token[0] == "=")
            middle = tokens[sign + 1].start()
            key = (*table, *_names(text[first : tokens[sign].start()]))
            statements.append(
                Statement(key, table, lead, text[start:middle], text[middle:last], after)
            )
        done = end
    return statements, text[done:]


def comments(text: str) -> list[str]:
    return [token[0] for token in TOKEN.finditer(text) if token[0][0] == "#"]


def _lines(text: str) -> Iterator[tuple[list[Any], int]]:
    """Each statement's tokens, without comments, and where its last line ends."""
    tokens: list[Any] = []
    depth = 0
    for token in TOKEN.finditer(text):
        word = token[0]
        if word == "\n":
            if tokens and not depth:
                yield tokens, token.end()
                tokens = []
        elif word[0] != "#":
            tokens.append(token)
            depth += (word in ("[", "{")) - (word in ("]", "}"))


def _table_key(header: str, entries: dict[Key, int]) -> Key:
    key: Key = ()
    for name in _names(header.strip("[]")):
        key = (*key, entries[key], name) if key in entries else (*key, name)
    if not header.startswith("[["):
        return key
    entries[key] = entries.get(key, -1) + 1
    return (*key, entries[key])


@lru_cache(maxsize=1000)
def _names(dotted: str) -> tuple[str, ...]:
    names, node = [], tomllib.loads(f"{dotted} = 0")
    while isinstance(node, dict):
        ((name, node),) = node.items()
        names.append(name)
    return tuple(names)
