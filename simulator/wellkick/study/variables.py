"""The keys that a study varies, read from its `vary` table."""

import json
import math
from collections.abc import Iterator, Mapping
from contextlib import suppress
from dataclasses import dataclass
from statistics import NormalDist
from typing import Any

from wellkick.errors import InputError
from wellkick.scenario import Scenario, with_overrides
from wellkick.scenario.fields import Number
from wellkick.scenario.keys import kind_at, read_value, split_key
from wellkick.units import column_name, display_unit, exact_text
from wellkick.units.quantity import read_quantity
from wellkick.units.table import Unit
from wellkick.wording import printable, suggestion

EXAMPLE = 'vary = { "start.kick" = { uniform = ["10 bbl", "40 bbl"] } }'
_PARAMETERS = {
    "uniform": ("lowest", "highest"),
    "normal": ("mean", "standard deviation"),
    "triangular": ("lowest", "likeliest", "highest"),
    "values": (),
}
_DIGITS = 7  # of a sampled value, so that a row of runs.csv can be typed back in exactly


@dataclass(frozen=True)
class Variable:
    """One key and how it is spread. `dimension` is None for plain numbers, words and tables."""

    key: str
    distribution: str
    given: tuple[Any, ...]  # as written
    dimension: str | None
    numbers: tuple[float, ...]  # in SI; empty if `values` are not all numbers of one dimension
    unit: Unit | None = None  # in which the first was written
    whole: bool = False

    def at(self, probability: float) -> Any:
        """The value, as a scenario takes it, that this share of the distribution lies below."""
        if self.distribution == "values":
            return self.given[min(int(probability * len(self.given)), len(self.given) - 1)]
        if self.whole and self.distribution == "uniform":
            low, high = self.numbers
            return int(min(low + probability * (high + 1 - low), high))
        number = _quantile(self.distribution, self.numbers, probability)
        if self.unit is None or self.dimension is None:
            return round(number) if self.whole else _rounded(number)
        return exact_text(self.unit.to_si(_rounded(self.unit.from_si(number))), self.dimension)

    def column(self, system: str) -> str:
        """Its column in the table of runs."""
        return column_name(self.key, self.dimension, system) if self.dimension else self.key

    def cell(self, value: Any, system: str) -> Any:
        """A value from `at` as it stands in that column."""
        if self.dimension is None:
            return json.dumps(value) if isinstance(value, dict | list | tuple) else value
        listed = self.distribution == "values"
        number = self.numbers[self.given.index(value)] if listed else _si(value, self.dimension)
        return display_unit(self.dimension, system).from_si(number)


def read_variables(scenario: Scenario) -> tuple[Variable, ...]:
    """The variables of the scenario's `study` table. Raises InputError with every problem."""
    name = scenario.origin
    if scenario.study is None or not scenario.study.vary:
        raise InputError(f"{name}: there is nothing to vary. Add a [study] table with {EXAMPLE}")
    variables, problems = [], []
    for key, spread in _flatten(scenario.study.vary):
        try:
            variables.append(_read_variable(scenario, key, spread))
        except InputError as error:
            problem = str(error).removeprefix(f"{key}: ")
            problems.append(f'{name}: study.vary."{printable(key)}": {problem}')
    if problems:
        raise InputError("\n".join(problems))
    return tuple(variables)


def _flatten(vary: Mapping[str, Any], above: str = "") -> Iterator[tuple[str, Any]]:
    """TOML reads `start.kick = ...`, with no quotes, as one table inside another."""
    for key, spread in vary.items():
        if isinstance(spread, dict) and spread and all(type(v) is dict for v in spread.values()):
            yield from _flatten(spread, f"{above}{key}.")
        else:
            yield f"{above}{key}", spread


def _read_variable(scenario: Scenario, key: str, spread: Any) -> Variable:
    if split_key(key)[0] in ("study", "units", "format"):
        raise InputError("a study cannot vary this key; remove it")
    if not isinstance(spread, dict) or len(spread) != 1:
        raise InputError(f"expected one of {', '.join(_PARAMETERS)}, as in {EXAMPLE}")
    [(distribution, given)] = spread.items()
    if distribution not in _PARAMETERS:
        raise InputError(f"unknown distribution; {suggestion(distribution, _PARAMETERS)}")
    names = _PARAMETERS[distribution]
    if not isinstance(given, list | tuple) or not given or (names and len(given) != len(names)):
        raise InputError(f"expected {distribution} = [{', '.join(names) or 'first, second, ...'}]")
    given = tuple(given)
    dimension, numbers = _read_numbers(key, given[:1] if distribution == "normal" else given)
    if distribution == "values":
        return Variable(key, distribution, given, dimension, numbers)
    if not numbers:
        with_overrides(scenario, {key: given[0]})  # a misspelt key is the likelier fault
        raise InputError(f"{distribution} needs numbers of one kind; list the choices as values")
    if distribution == "normal":
        numbers += (_read_deviation(given[1], dimension),)
    elif sorted(numbers) != list(numbers) or numbers[0] == numbers[-1]:
        raise InputError(f"{distribution} must rise: [{', '.join(names)}]")
    kind = kind_at(split_key(key))
    whole = isinstance(kind, Number) and kind.whole
    return Variable(key, distribution, given, dimension, numbers, _unit(given[0], dimension), whole)


def _read_numbers(key: str, given: tuple[Any, ...]) -> tuple[str | None, tuple[float, ...]]:
    """The values' one dimension and their numbers, or None and nothing if they have none.

    A value outside the key's range is let through, to fail as one run.
    """
    if any(isinstance(raw, list | tuple | dict) for raw in given):
        return None, ()
    settings, refusals = {}, []
    for index, raw in enumerate(given):
        try:
            settings[index] = read_value(key, raw)
        except InputError as error:
            refusals.append(error)
    dimensions = {setting.dimension for setting in settings.values()}
    if len(dimensions) == 1 and all(_is_number(setting.value) for setting in settings.values()):
        [dimension] = dimensions
        with suppress(InputError):
            return dimension, tuple(
                float(settings[index].value) if index in settings else _si(raw, dimension)
                for index, raw in enumerate(given)
            )
    if refusals:
        raise refusals[0]
    return None, ()


def _read_deviation(raw: Any, dimension: str | None) -> float:
    unit = _unit(raw, dimension) if isinstance(raw, str) else None
    # A difference: "5 F" is not a temperature of 5 F.
    deviation = _si(raw, dimension) - (unit.to_si(0.0) if unit else 0.0)
    if deviation <= 0.0:
        raise InputError("the standard deviation must be above 0")
    return deviation


def _is_number(value: Any) -> bool:
    return type(value) in (int, float) and abs(value) < math.inf


def _si(raw: Any, dimension: str | None) -> float:
    if _is_number(raw) and dimension in (None, "fraction"):
        return float(raw)
    if dimension is None:
        raise InputError("expected plain numbers, with no quotes and no unit")
    return read_quantity(raw, (dimension,)).value


def _unit(raw: Any, dimension: str | None) -> Unit | None:
    if dimension is None:
        return None
    if isinstance(raw, str):
        return read_quantity(raw, (dimension,)).unit
    return display_unit(dimension, "si").unit


def _rounded(number: float) -> float:
    return float(f"{number:.{_DIGITS}g}")


def _quantile(distribution: str, parameters: tuple[float, ...], probability: float) -> float:
    if distribution == "normal":
        return NormalDist(*parameters).inv_cdf(probability)
    low, peak, high = parameters[0], parameters[1], parameters[-1]
    if distribution == "uniform":
        return low + probability * (high - low)
    if probability * (high - low) < peak - low:
        return low + math.sqrt(probability * (high - low) * (peak - low))
    return high - math.sqrt((1.0 - probability) * (high - low) * (high - peak))
