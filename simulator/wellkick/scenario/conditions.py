"""Conditions such as `max(casing_pressure) > 1100 psi and final(influx) < 0.2 bbl`."""

import operator
import re
from collections.abc import Callable
from dataclasses import dataclass
from typing import Any, NamedTuple

from wellkick import limits
from wellkick.errors import InputError
from wellkick.scenario.fields import TIME, Kind
from wellkick.scenario.signals import SIGNALS
from wellkick.scenario.well import PUMP_OUTPUT
from wellkick.units.quantity import example, may_be_thousands, point_doubt, read_quantity
from wellkick.wording import quoted, suggestion

AGGREGATES = ("max", "min", "final", "at")
_OPERATORS = {"<": operator.lt, "<=": operator.le, ">": operator.gt, ">=": operator.ge}
_DEEPEST = 20
_OPEN = re.compile(r"\s*\(")
_CLOSE = re.compile(r"\s*\)")
_JOINTS = {word: re.compile(rf"\s*{word}\b", re.IGNORECASE) for word in ("and", "or")}
_SUBJECT = re.compile(r"\s*(\w+)\s*(?:\(\s*(\w+)\s*(?:,([^()]*))?\))?\s*([<>=!≤≥]+)")
_THRESHOLD = re.compile(r"(?:\([ag]\)|(?!\b(?:and|or)\b)[^()<>=])*", re.IGNORECASE)


class Comparison(NamedTuple):
    """A signal, or its `aggregate` over the run, against a threshold in SI."""

    aggregate: str | None
    signal: str
    time: float | None
    operator: str
    threshold: float


class _Combination(NamedTuple):
    word: str
    parts: tuple["_Combination | Comparison", ...]


@dataclass(frozen=True)
class Condition:
    """Comparisons joined by `and` and `or`. `and` binds tighter, and brackets group."""

    text: str
    comparisons: tuple[Comparison, ...]
    _tree: _Combination | Comparison
    in_strokes: bool = False  # whether a flow is given as a stroke rate
    doubt: str | None = None

    def holds(self, value_of: Callable[[Comparison], float]) -> bool:
        """Whether it is met. `value_of(comparison)` gives a comparison's left side, in SI."""
        return _holds(self._tree, value_of)


def _holds(node: _Combination | Comparison, value_of: Callable[[Comparison], float]) -> bool:
    if isinstance(node, Comparison):
        return bool(_OPERATORS[node.operator](value_of(node), node.threshold))
    return (all if node.word == "and" else any)(_holds(part, value_of) for part in node.parts)


def parse_condition(text: object, pump_output: float = PUMP_OUTPUT) -> Condition:
    """Read a condition and check its names and units."""
    if not isinstance(text, str):
        raise InputError(f'expected a condition such as "pit_gain > 5 bbl", not {quoted(text)}')
    if len(text) > limits.CONDITION_CHARACTERS:
        raise InputError(
            f"the condition has {len(text):,} characters; "
            f"the limit is {limits.CONDITION_CHARACTERS:,}"
        )
    parser = _Parser(text, pump_output)
    tree = parser.joined("or", depth=0)
    if rest := text[parser.position :].strip():
        raise InputError(f'expected "and" or "or" before {quoted(rest)}')
    return Condition(text, tuple(parser.comparisons), tree, parser.in_strokes, parser.doubt)


class _Parser:
    def __init__(self, text: str, pump_output: float) -> None:
        self.text = text
        self.pump_output = pump_output
        self.in_strokes = False
        self.doubt: str | None = None
        self.position = 0
        self.comparisons: list[Comparison] = []

    def take(self, pattern: re.Pattern[str]) -> re.Match[str] | None:
        if match := pattern.match(self.text, self.position):
            self.position = match.end()
        return match

    def joined(self, word: str, depth: int) -> _Combination | Comparison:
        parts: list[_Combination | Comparison] = []
        while not parts or self.take(_JOINTS[word]):
            parts.append(self.joined("and", depth) if word == "or" else self.term(depth))
        return parts[0] if len(parts) == 1 else _Combination(word, tuple(parts))

    def term(self, depth: int) -> _Combination | Comparison:
        if not self.take(_OPEN):
            self.comparisons.append(self.comparison())
            return self.comparisons[-1]
        if depth == _DEEPEST:
            raise InputError(f"brackets may be nested only {_DEEPEST} deep")
        inside = self.joined("or", depth + 1)
        if not self.take(_CLOSE):
            raise InputError(f'a ")" is missing in {quoted(self.text)}')
        return inside

    def comparison(self) -> Comparison:
        subject = self.take(_SUBJECT)
        if not subject:
            rest = self.text[self.position :].strip()
            found = quoted(rest) if rest else "nothing"
            raise InputError(f'expected a comparison such as "pit_gain > 5 bbl", found {found}')
        name, inner, moment, sign = subject.groups()
        aggregate, signal = (name.lower(), inner.lower()) if inner else (None, name.lower())
        sign = sign.replace("≤", "<=").replace("≥", ">=")
        _check_names(aggregate, signal, sign)
        if (aggregate == "at") != (moment is not None):
            raise InputError(f'"at" alone takes a time, and needs one: "at({signal}, 10 min)"')
        time = TIME.read(moment.strip(), from_file=True) if moment is not None else None
        return Comparison(aggregate, signal, time, sign, self.threshold(signal))

    def threshold(self, signal: str) -> float:
        dimension, match = SIGNALS[signal].dimension, self.take(_THRESHOLD)
        if not match or not (text := match[0].strip()):
            raise InputError(f'compare {signal} with a value such as "{example(dimension)}"')
        dimensions = ("flow", "stroke_rate") if dimension == "flow" else (dimension,)
        quantity = read_quantity(text, dimensions)
        if may_be_thousands(quantity):
            self.doubt = point_doubt(text)
        if quantity.dimension == dimension:
            return quantity.value
        self.in_strokes = True
        return quantity.value * self.pump_output


def _check_names(aggregate: str | None, signal: str, sign: str) -> None:
    if aggregate not in (None, *AGGREGATES):
        raise InputError(f"{quoted(aggregate)} is unknown; {suggestion(aggregate, AGGREGATES)}")
    if signal not in SIGNALS:
        raise InputError(f"{quoted(signal)} is not a signal; {suggestion(signal, SIGNALS)}")
    if sign not in _OPERATORS:
        raise InputError(f"cannot compare with {quoted(sign)}; use <, <=, > or >=")


@dataclass(frozen=True)
class ConditionKind(Kind):
    """A condition on the signals now, or on a whole run."""

    whole_run: bool

    def read(self, raw: Any, from_file: bool) -> Condition:
        condition = raw if isinstance(raw, Condition) else parse_condition(raw)
        for aggregate, signal, *_ in condition.comparisons:
            if self.whole_run and not aggregate:
                raise InputError(
                    f"say which value is meant: max({signal}), min({signal}), final({signal}) "
                    f"or at({signal}, 10 min)"
                )
            if aggregate and not self.whole_run:
                raise InputError(f'{aggregate}() is for [[expect]]; here write just "{signal}"')
        return condition

    def write(self, value: Any, system: str) -> Any:
        return value.text

    def describe(self) -> str:
        return "condition"
