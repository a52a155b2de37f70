"""What is wrong with a scenario, said with its file, line and key."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from functools import cached_property
from typing import Any, NamedTuple

from pydantic import ValidationError

from wellkick.errors import InputError
from wellkick.scenario.fields import Either, Measure, ScenarioTable
from wellkick.scenario.keys import Key, fields_of, key_text, kind_at, table_at, table_of
from wellkick.scenario.model import Scenario
from wellkick.scenario.parts import Missing
from wellkick.scenario.shapes import EXAMPLES
from wellkick.scenario.syntax import key_lines
from wellkick.units.quantity import expected
from wellkick.wording import nearest, quoted, suggestion

MOST_SHOWN = 40

_SHAPES = {
    "string_type": "text in quotes",
    "tuple_type": "a list in [ ]",
    "dict_type": "a table",
    "model_type": "a table",
}
_EXAMPLES = {
    "well": "a [well] table",
    "mud": "a [mud] table",
    "casing": 'casing = [{ to = "8000 ft", id = "12.415 in" }]',
    "string": 'string = [{ od = "5 in", id = "4.276 in" }]',
    "hole": 'hole = { to = "11540 ft", diameter = "12.25 in" }',
    "nozzles": "nozzles = [12, 12, 12]",
    "pump": 'pump = { liner = "6 in", stroke = "12 in", efficiency = "97 %" }',
    "events": "a block headed [[events]]",
    "expect": "a block headed [[expect]]",
    "weak_zones": 'weak_zones = [{ depth = "9000 ft", fracture = "13 ppg" }]',
    **EXAMPLES,
}
# What drillers call some keys, where that is nothing like the key.
_JARGON = {
    "weight": "density",
    "mud_weight": "density",
    "mw": "density",
    "pv": "plastic_viscosity",
    "yp": "yield_point",
    "td": "to",
    "depth": "to",
    "shoe": "to",
    "size": "diameter",
    "jets": "nozzles",
    "name": "title",
    "time": "at",
}


class Problem(NamedTuple):
    """An error or a warning about one key."""

    key: Key
    message: str


class ScenarioError(InputError):
    """A scenario's errors, which a form can set beside their keys."""

    problems: tuple[Problem, ...] = ()


@dataclass
class Source:
    """Where a scenario came from: a file's name and text, and the keys that were overridden."""

    name: str = ""
    text: str = ""
    overridden: Sequence[Key] = ()
    recorded: bool = False

    @cached_property
    def _lines(self) -> dict[Key, int]:
        return key_lines(self.text)

    def _line(self, key: Key) -> int:
        starts = (key[:length] for length in range(len(key), 0, -1))
        return next((self._lines[start] for start in starts if start in self._lines), 0)

    def describe(self, problems: Sequence[Problem]) -> list[str]:
        """A line for each problem, in the file's order."""
        lines = []
        for key, message in sorted(problems[:MOST_SHOWN], key=lambda one: self._line(one.key)):
            place = f"{self.name}, line {self._line(key)}" if self._line(key) else self.name
            if any(key[: len(other)] == other[: len(key)] for other in self.overridden if key):
                place = f"{self.name} with --set".strip() if self._is_new(key) else place
            lines.append(": ".join(filter(None, (place, key_text(key), message))))
        return lines + ["and more"] * (len(problems) > MOST_SHOWN)

    def _is_new(self, key: Key) -> bool:
        return key not in self._lines or any(key[: len(k)] == k for k in self.overridden)

    def error(self, problems: Sequence[Problem]) -> InputError:
        error = ScenarioError("\n".join(self.describe(problems)))
        error.problems = tuple(problems)
        return error


def explain(
    error: ValidationError, above: Key = (), root: type[ScenarioTable] = Scenario
) -> list[Problem]:
    """The problems that pydantic found, in the file's own terms."""
    details = error.errors(include_url=False)[: 2 * MOST_SHOWN]
    keys = [(*above, *detail["loc"], *_within(detail)) for detail in details]
    problems = []
    for key, detail in zip(keys, details, strict=True):
        misspelt = detail["type"] == "missing" and any(
            other[:-1] == key[:-1]
            and found["type"] == "extra_forbidden"
            and meant_key(other, root) == key[-1]
            for other, found in zip(keys, details, strict=True)
        )
        follows = detail["type"] == "too_short" and detail["input"]
        if not misspelt and not follows:
            problems += [Problem(key, line) for line in _message(key, detail, root).split("\n")]
    return problems


def _within(detail: Any) -> Key:
    """The key that a check of a whole table found missing."""
    error = detail.get("ctx", {}).get("error")
    return error.key if isinstance(error, Missing) else ()


def _message(key: Key, detail: Any, root: type[ScenarioTable]) -> str:
    kind, example = detail["type"], _EXAMPLES.get(str(key[-1])) if key else None
    in_table = EXAMPLES.get(str(key[-2])) if key[1:] else None
    whole = f" (for example, {in_table})" if in_table else ""
    if kind == "value_error":
        return str(detail["ctx"]["error"])
    if kind == "extra_forbidden":
        return unknown_key(key, root) + whole
    if kind in ("missing", "too_short"):
        return f"is missing; expected {example or _takes(key, root)}{whole}"
    if kind == "too_long":
        return f"has too many entries; the limit is {detail['ctx']['max_length']:,}"
    if kind in _SHAPES:
        return f"expected {example or _SHAPES[kind]}, not {quoted(detail['input'])}{whole}"
    return str(detail["msg"])


def _takes(key: Key, root: type[ScenarioTable]) -> str:
    kind = kind_at(key, root)
    if isinstance(kind, Measure | Either):
        return expected(kind.dimensions if isinstance(kind, Either) else (kind.dimension,))
    return kind.describe() if kind else "a value"


def _siblings(key: Key, root: type[ScenarioTable]) -> list[str]:
    table = table_at(key[:-1], root)
    return list(fields_of(table)) if table else []


def meant_key(key: Key, root: type[ScenarioTable] = Scenario) -> str | None:
    """The key that an unknown one was probably meant to be."""
    names, jargon = _siblings(key, root), _JARGON.get(str(key[-1]).lower())
    return jargon if jargon in names else nearest(key[-1], names)


def _homes(name: object) -> Iterator[str]:
    for table_name, field in Scenario.model_fields.items():
        table = table_of(field)
        if table and name in table.model_fields:
            yield f"in [{table_name}]"
        elif not table and name == table_name:
            yield "at the top of the file, above the first table"


def unknown_key(key: Key, root: type[ScenarioTable] = Scenario) -> str:
    """The message for a key that does not exist: what was probably meant, or where it belongs."""
    names = _siblings(key, root)
    homes = " or ".join(_homes(key[-1])) if len(key) <= 3 and root is Scenario else ""
    if meant := meant_key(key, root):
        return f'unknown key; did you mean "{meant}"?' + (f" Or it belongs {homes}" * bool(homes))
    return (
        f"unknown key here; it belongs {homes}"
        if homes
        else f"unknown key; {suggestion(key[-1], names)}"
    )
