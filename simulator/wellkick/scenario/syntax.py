"""TOML: parsing it with helpful errors, and finding the line that each key is on."""

import re
import tomllib
from contextlib import suppress
from itertools import islice
from typing import Any

from wellkick import limits
from wellkick.errors import InputError
from wellkick.scenario.recordings import RECORDING_MARK
from wellkick.wording import printable

_Key = tuple[str | int, ...]

_STRING = r'"""(?:\\.|[^\\])*?"{3,5}' r"|'''.*?'{3,5}" r'|"(?:\\.|[^"\\\n])*+"' r"|'[^'\n]*+'"
TOKEN = re.compile(rf"{_STRING}|#[^\n]*|[\w+:-]+|\S|\n", re.DOTALL)
PASTED_SPACE = re.compile("[\u00a0\u202f\u200b\u3000\ufeff]")  # from a report or a web page
_LONG_KEY = re.compile(r"""\.(?:[ \t]*+(?:[\w-]++|"[^"\n]{0,99}"|'[^'\n]{0,99}')[ \t]*+\.){16}""")
# The parser's time and memory follow these counts more than the bytes.
_MOST_VALUES = 8 * limits.EVENTS
_MOST_TABLES = 10 * limits.EXPECTATIONS
_TABLE_STARTS = re.compile(r"^[ \t]*+\[(?!\[events)[^,\n]*+$|\.[A-Za-z_]++(?=[.= ])", re.MULTILINE)
_TYPED_TEXT = re.compile(
    r'(?:^(?:by|say|trainee|exercise|version)|\{ name) = "(?:\\.|[^"\\\n])*+"', re.MULTILINE
)

_HINTS = (
    ("^```", "remove the ``` lines round the text"),
    (r"[“”\u2018\u2019]", 'use straight quotes ("), not curly ones'),
    (r'[0-9¼-¾⅛-⅞] ?""', "write in for inches, or use single quotes: '12 1/4\"'"),
    (r'"[^"]*\\', "use / in a path, or single quotes: 'C:\\wells\\survey.csv'"),
    (r"=\s*(True|False|TRUE|FALSE)\b", "write true or false in lower case"),
    (r"=\s*[0-9]+,[0-9]+\s*$", "write a plain number with a decimal point"),
    (
        r"=\s*(?!true|false)[-+0-9.,/ ]*[^-+\s0-9.,/\"'\[\]{}#]",
        'put text and quantities in quotes: "9.2 ppg"',
    ),
    (r"^\s*[\w ]+:", "write key = value"),
    (r"^\s*\w+ \w+.*=", "join the words of a key with _"),
)


def parse_toml(text: str, name: str) -> dict[str, Any]:
    """The tables of a TOML text."""
    _refuse_huge(text, name)
    try:
        if PASTED_SPACE.search(text):  # fine within quotes, so first try to keep them
            with suppress(tomllib.TOMLDecodeError):
                return tomllib.loads(text)
        return tomllib.loads(PASTED_SPACE.sub(" ", text))
    except tomllib.TOMLDecodeError as error:
        raise InputError(_syntax_message(str(error), text, name)) from None
    except (RecursionError, ValueError):
        raise InputError(f"{name}: brackets nest too deeply, or a number is too long") from None


def _refuse_huge(text: str, name: str) -> None:
    if len(text) > limits.SCENARIO_BYTES:
        raise InputError(
            f"{name}: the text is over the limit of {limits.SCENARIO_BYTES / 1e6:g} MB"
        )
    if text.startswith(RECORDING_MARK) and text.count("\n") <= _MOST_VALUES:
        text = _TYPED_TEXT.sub("=", text)  # the dots and commas in a name are no keys or values
    if (events := text.count("[[events]]")) > limits.EVENTS:
        raise InputError(f"{name}: events: there are {events:,}; the limit is {limits.EVENTS:,}")
    values = max(sum(map(text.count, "=,[{")), text.count("\n"))
    tables = sum(1 for _ in islice(_TABLE_STARTS.finditer(text), _MOST_TABLES + 1))
    if values > _MOST_VALUES or tables > _MOST_TABLES or _LONG_KEY.search(text):
        raise InputError(f"{name}: the file holds more keys and values than the limits allow")


def _syntax_message(error: str, text: str, name: str) -> str:
    reason, _, place = error.rpartition(" (at ")
    lines = text.rstrip("\n").split("\n")
    number = (
        min(int(found[1]), len(lines)) if (found := re.match(r"line (\d+)", place)) else len(lines)
    )
    line = lines[number - 1].strip()[:200]
    hint = next((hint for pattern, hint in _HINTS if re.search(pattern, line)), None)
    if re.search("overwrite|twice|Duplicate", reason):
        hint = "this key or table is given twice; keep one"
    message = f"{name}, line {number}: not valid TOML ({printable(reason[:100])})"
    more = "The rest is not checked until this is mended, so more errors may follow"
    return f"{message}{f'; {hint}' if hint else ''}. {more}\n    {printable(line)}"


def key_lines(text: str) -> dict[_Key, int]:
    """The line on which each key, table and list entry of a valid TOML text starts."""
    return _Scanner(text).scan()


class _Scanner:
    def __init__(self, text: str) -> None:
        self.tokens = (m[0] for m in TOKEN.finditer(text) if m[0][0] != "#")
        self.token, self.line = "\n", 0
        self.lines: dict[_Key, int] = {}
        self.entries: dict[_Key, int] = {}  # the current entry of each [[list]]

    def advance(self) -> None:
        self.line += self.token.count("\n")
        self.token = next(self.tokens, "")

    def scan(self) -> dict[_Key, int]:
        table: _Key = ()
        while self.token:
            if self.token == "[":
                table = self.header()
            elif self.token in ("\n", "]"):
                self.advance()
            else:
                self.pair(table)
        return self.lines

    def key(self, above: _Key) -> _Key:
        while self.token not in ("=", "]", ""):
            if self.token != ".":
                entry = (self.entries[above],) if above in self.entries else ()
                above = (*above, *entry, self.token.strip("\"'"))
                self.lines.setdefault(above, self.line)
            self.advance()
        self.advance()
        return above

    def header(self) -> _Key:
        self.advance()
        if self.token != "[":
            return self.key(())
        self.advance()
        key = self.key(())
        self.entries[key] = self.entries.get(key, -1) + 1
        self.lines[*key, self.entries[key]] = self.line
        return (*key, self.entries[key])

    def pair(self, table: _Key) -> None:
        self.value(self.key(table))

    def value(self, key: _Key) -> None:
        if self.token not in ("[", "{"):
            while self.token not in (",", "]", "}", "\n", ""):
                self.advance()
            return
        in_list, index = self.token == "[", 0
        self.advance()
        while self.token not in ("]", "}", ""):
            if self.token in (",", "\n"):
                self.advance()
            elif in_list:
                self.lines[*key, index] = self.line
                self.value((*key, index))
                index += 1
            else:
                self.pair(key)
        self.advance()
