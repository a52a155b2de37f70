"""Recognising a column by its heading, and the unit that the heading states."""

import re
import unicodedata
from collections.abc import Callable, Sequence
from functools import cache, lru_cache
from typing import NamedTuple

from wellkick.tables.languages import LOCAL_UNITS
from wellkick.units.numbers import HALF_WIDTH
from wellkick.units.table import Unit, dimension_of, find_unit

_LONGEST_HEADING = 80
_LAST_RESORT = 10_000  # added to the rank of a heading that gives two names
# Letters that are typed for one another in Arabic, Turkish and the Nordic languages.
_ALIKE = str.maketrans("\u0649\u0629\u0131øł", "\u064a\u0647iol", "\u0640")
_BRACKETS = re.compile(r"[(\[{<]([^)\]}>]*)[)\]}>]")
# What a depth or a direction is reckoned from. It may stand beside the unit, or instead of it.
_DATUM = re.compile(
    r"(?:^|[\s_,]+|(?<=^m)|(?<=^ft))"
    r"(?:md|r?kb|b?rt|b?df|ah|grid|true|mag|magnetic|north|[gt]n|corrected|-+$)(?![a-z])",
    re.IGNORECASE,
)
_NOTATIONS = ("quadrant", "quad", "bearing", "dms", "nsew")  # of angles, in place of a unit
_REMARKS = ("comment", "comments", "remark", "remarks", "note", "notes", "annotation")


class Column(NamedTuple):
    """A column to read.

    With a `dimension`, values are converted to `unit`. If `name` ends in that unit, as
    `rise_ft_s` does, headings such as `Rise (m/s)` are found too. With no `unit`, values stay as
    they are written. `aliases` are other names, best first. `assume_unit` accepts a heading that
    states none. `plausible` is asked about the whole column when `1,200` could be read two ways.
    A `compass` column may hold bearings, such as `S80E`.
    """

    name: str
    aliases: tuple[str, ...] = ()
    unit: str | None = None
    dimension: str | None = None
    required: bool = True
    text: bool = False
    assume_unit: bool = False
    may_be_blank: bool = False
    plausible: Callable[[Sequence[float]], bool] | None = None
    compass: bool = False


class HeadingMatch(NamedTuple):
    """A heading that names a column. A lower `rank` is a better name; `unit` is as written."""

    rank: int
    unit: str


def name_key(text: str) -> str:
    """One key for a name in any case, with any punctuation, with or without its accents."""
    return re.sub(r"[\W_]", "", unicodedata.normalize("NFKD", text).casefold()).translate(_ALIKE)


def bare_unit(text: str) -> str:
    """A unit without its brackets or its datum: `(ft RKB)` gives `ft`."""
    text = text.strip()
    inside = _BRACKETS.fullmatch(text)
    return _DATUM.sub("", (inside[1] if inside else text).strip()).strip(" _,")


@lru_cache(maxsize=1024)
def unit_of(text: str, dimension: str) -> Unit | None:
    """The unit that a heading states, where `_` may stand for `/`."""
    text = _local_unit(text, dimension) or text
    spellings = (text, text.replace("_", "/"), text.replace(" ", "/"), text.replace("_", "."))
    return next(filter(None, (find_unit(spelling, dimension) for spelling in spellings)), None)


def _local_unit(text: str, dimension: str) -> str | None:
    return _local_units(dimension).get(name_key(text)) if "/" not in text else None


@cache
def _local_units(dimension: str) -> dict[str, str]:
    units = LOCAL_UNITS.get(dimension, {})
    return {name_key(word): unit for unit, words in units.items() for word in words.split()}


def names_a_unit(text: str) -> bool:
    """Whether a text is a unit of any dimension, in any language."""
    return bool(dimension_of(text) or any(_local_unit(text, kind) for kind in LOCAL_UNITS))


def is_unit(text: str) -> bool:
    """Whether a cell holds a unit and nothing else."""
    return len(text) < _LONGEST_HEADING and bool(
        _BRACKETS.fullmatch(text) or names_a_unit(bare_unit(text).replace("_", "/"))
    )


class Names:
    """The names under which one column may appear."""

    def __init__(self, column: Column) -> None:
        self.column = column
        self.dimension = column.dimension or "fraction"  # a plain number may be given in %
        self.ranks: dict[str, int] = {}
        self.with_unit: dict[str, str] = {}
        for rank, name in enumerate((column.name, *column.aliases)):
            self.ranks.setdefault(name_key(name), rank)
            if name == column.unit:
                self.with_unit[name_key(name)] = name
            for gap in re.finditer("_", name):
                stem, ending = name[: gap.start()], name[gap.end() :]
                if column.dimension and unit_of(ending, column.dimension):
                    self.with_unit[name_key(name)] = ending
                    self.ranks.setdefault(name_key(stem), rank + len(column.aliases) + 1)
                    break

    def match(self, heading: str) -> HeadingMatch | None:
        """How well a heading names this column, if it does."""
        if len(heading) > _LONGEST_HEADING:
            return None
        heading = heading.translate(HALF_WIDTH).replace("\u3010", "[").replace("\u3011", "]")
        key, bracket = name_key(heading), _BRACKETS.search(heading)
        if key in self.ranks and not (bracket and not name_key(bracket[0])) and "%" not in heading:
            return HeadingMatch(self.ranks[key], self.with_unit.get(key, ""))
        if bracket and name_key(bracket[1]) in self.ranks.keys() - self.with_unit.keys():
            return self.match(heading.replace(bracket[0], "", 1))  # Measured depth (MD) [ft]
        if bracket:
            before = self.match(heading[: bracket.start()])
            after = bare_unit(heading[bracket.end() :])
            if before and not after:
                return HeadingMatch(before.rank, self._stated(before.unit, bare_unit(bracket[0])))
        return self._with_ending(heading) or self._second_name(heading)

    def _stated(self, in_name: str, in_brackets: str) -> str:
        """The unit of `md_ft (ft)`. Two that differ are both given, and so refused."""
        dimension = self.dimension
        if dimension == "angle" and name_key(in_brackets) in _NOTATIONS:
            return in_name
        if (
            in_name
            and in_brackets
            and unit_of(in_name, dimension) != unit_of(in_brackets, dimension)
        ):
            return f"{in_name} and {in_brackets}"
        return in_brackets or in_name

    def _with_ending(self, heading: str) -> HeadingMatch | None:
        """`MD ft`, `md_ft`, `MD/ft`, `MD in ft`, `MDft` and `MD RKB`."""
        for cut in range(len(heading) - 1, 0, -1):
            key = name_key(heading[:cut])
            if key in self.ranks and key not in self.with_unit:
                ending = re.sub(r"^[\s_,/:.-]*((in|en|em|i)\s+(?=\S))?", "", heading[cut:])
                unit = bare_unit(ending)
                if not unit or unit_of(unit, self.dimension):
                    return HeadingMatch(self.ranks[key], unit)
        return None

    def _second_name(self, heading: str) -> HeadingMatch | None:
        """A heading in two languages, as `Teufe / MD (m)` is."""
        for gap in re.finditer(r"[\s/]+|(?<=[^\x00-\u024f])(?=[A-Za-z])", heading):
            if (key := name_key(heading[: gap.start()])) in self.ranks:
                rest = heading[gap.end() :]
                if not name_key(rest).startswith(key) and (second := self.match(rest)):
                    return HeadingMatch(_LAST_RESORT + self.ranks[key], second.unit)
        return None


def join_words(words: Sequence[str], names: Sequence[Names], apart: bool = False) -> list[str]:
    """The headings in a line that was cut at every space: `Measured Depth (ft)` is one.

    With `apart`, words that each name a column, as in `Drift Direction`, are not joined.
    """
    parts = (part for word in words for part in re.split(r"(?<=\S)(?=[(\[{])", word))
    words = [part for part in parts if part not in ("#", "//")]
    headings: list[str] = []
    place = 0
    while place < len(words):
        size = next(
            (n for n in (5, 4, 3, 2) if _one_heading(words[place : place + n], n, names)), 1
        )
        if apart and size == 2 and _name_two(words[place : place + size], names):
            size = 1
        heading = " ".join(words[place : place + size])
        unclosed = headings and sum(map(headings[-1].count, "([{")) > sum(
            map(headings[-1].count, ")]}")
        )
        if headings and (unclosed or heading.startswith(("(", "[", "{", "<"))):
            headings[-1] += f" {heading}"
        else:
            headings.append(heading)
        place += size
    return headings[:-1] if headings and name_key(headings[-1]) in _REMARKS else headings


def _name_two(words: Sequence[str], names: Sequence[Names]) -> bool:
    named = [{one.column.name for one in names if name_key(word) in one.ranks} for word in words]
    return all(named) and named[0] != named[1]


def _one_heading(words: Sequence[str], size: int, names: Sequence[Names]) -> bool:
    """Whether the words are a column's name, perhaps followed by its unit."""
    if len(words) < size or _BRACKETS.search(" ".join(words)):
        return False
    whole, stem = name_key("".join(words)), name_key("".join(words[:-1]))
    return all(map(name_key, words[:-1])) and any(
        whole in name.ranks or (stem in name.ranks and unit_of(words[-1], name.dimension))
        for name in names
    )
