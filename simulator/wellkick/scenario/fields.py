"""The quantities that a scenario's keys take: how each is read, checked and written."""

from dataclasses import dataclass, replace
from functools import cached_property
from typing import Any

from wellkick.constants import ATMOSPHERE, GRAVITY
from wellkick.errors import InputError
from wellkick.scenario.kinds import FLAG_WORDS as FLAG_WORDS
from wellkick.scenario.kinds import FROM_FILE as FROM_FILE
from wellkick.scenario.kinds import WORKED_OUT as WORKED_OUT
from wellkick.scenario.kinds import Flag as Flag
from wellkick.scenario.kinds import Kind as Kind
from wellkick.scenario.kinds import Number as Number
from wellkick.scenario.kinds import ScenarioTable as ScenarioTable
from wellkick.scenario.kinds import Setting as Setting
from wellkick.scenario.kinds import Word as Word
from wellkick.scenario.kinds import is_number
from wellkick.units.datums import MEASURED, VERTICAL, Datum
from wellkick.units.numbers import split_number
from wellkick.units.quantity import (
    Quantity,
    Range,
    exact_text,
    example,
    expected,
    is_pair,
    parse_quantity,
    point_doubt,
    read_quantity,
    slash_doubt,
    two_readings,
)
from wellkick.units.table import dimension_of
from wellkick.wording import quoted

_ROUNDING = 1e-9  # a bound given in one unit must admit the same value given in another
_TEXT: dict[str, Any] = {"type": "string"}
_TEXT_OR_ZERO = {"type": ["string", "number"], "minimum": 0, "maximum": 0}


def _within(value: float, bounds: Range) -> bool:
    low, high = bounds
    return low - abs(low) * _ROUNDING <= value <= high + abs(high) * _ROUNDING


@dataclass(frozen=True)
class Measure(Kind):
    """A quantity with its unit. Ranges are written as `"1 to 50 ppg"`.

    A value outside `possible` is refused. `usual` settles a comma that could be read two ways,
    and a value outside it draws a warning, unless it is zero or `small_is_fine`.
    """

    dimension: str
    possible: str
    usual: str | None = None
    small_is_fine: bool = False

    def _range(self, text: str) -> Range:
        low, _, high, unit = text.split()
        least, most = (parse_quantity(f"{n} {unit}", self.dimension) for n in (low, high))
        return least, most

    @cached_property
    def bounds(self) -> Range:
        return self._range(self.possible)

    @cached_property
    def usual_bounds(self) -> Range | None:
        return self._range(self.usual) if self.usual else None

    def read(self, raw: Any, from_file: bool) -> float:
        if not from_file and is_number(raw):
            if not _within(raw, self.bounds):
                raise InputError(
                    f"{quoted(raw)} in SI units is outside {self.possible}; "
                    f'give the unit, as in "{example(self.dimension)}"'
                )
            return float(raw)
        return self.accept(self.quantity(raw), raw)

    def quantity(self, raw: Any) -> Quantity:
        return read_quantity(raw, (self.dimension,), self.usual_bounds)

    def accept(self, quantity: Quantity, raw: Any) -> float:
        """The quantity's value, if it is possible."""
        thousands = self._may_be_thousands(quantity)
        if _within(quantity.value, self.bounds):
            if thousands and not self.small_is_fine:  # 3.500 m
                raise two_readings(raw)
            return quantity.value
        if thousands and quantity.rival:  # 1.200 kg/m3
            return quantity.rival
        raise InputError(f"{quoted(raw)} is out of range; expected {_span(self.bounds, quantity)}")

    def _may_be_thousands(self, quantity: Quantity) -> bool:
        """Whether the value is plausible only if its point groups thousands."""
        usual, rival = self.usual_bounds, quantity.rival
        return bool(
            usual and rival and _within(rival, usual) and not _within(quantity.value, usual)
        )

    def doubt(self, raw: Any) -> str | None:
        """A warning about a value that is possible but not plausible."""
        if "/" in str(raw) and (slash := slash_doubt(raw, self.quantity(raw))):
            return slash
        if self.usual_bounds is None:
            return None
        quantity = self.quantity(raw)
        value = self.accept(quantity, raw)
        if value == 0 or _within(value, self.usual_bounds):
            return None
        if self._may_be_thousands(quantity):
            return point_doubt(raw)
        if self.small_is_fine and value < self.usual_bounds[0]:
            return None
        return f"{quoted(raw)} is unusual; most lie from {_span(self.usual_bounds, quantity)}"

    def write(self, value: Any, system: str) -> Any:
        return exact_text(value, self.dimension, system)

    def describe(self) -> str:
        return f"{self.dimension.replace('_', ' ')}, {self.possible}"

    def json_schema(self) -> dict[str, Any]:
        bare = self.dimension != "temperature" and self.bounds[0] == 0
        return {**(_TEXT_OR_ZERO if bare else _TEXT), "examples": [example(self.dimension)]}


def _span(bounds: Range, quantity: Quantity) -> str:
    low, high = (quantity.unit.from_si(bound) for bound in bounds)
    low_text, high_text = (f"{n:,.0f}" if 1e3 <= n < 1e12 else f"{n:.3g}" for n in (low, high))
    return f"{low_text} to {high_text} {quantity.unit.name}"


class Difference(Measure):
    """A difference of two pressures, from which no atmosphere can be taken."""

    def quantity(self, raw: Any) -> Quantity:
        quantity = super().quantity(raw)
        if quantity.unit.offset == -ATMOSPHERE:
            raise InputError(f"{quoted(raw)} is absolute, but this is a difference; use psi or bar")
        return quantity


@dataclass(frozen=True)
class Depth(Measure):
    """A depth, which may name its datum if that is the right one for the key."""

    datum: Datum = MEASURED

    def quantity(self, raw: Any) -> Quantity:
        return super().quantity(self.datum.removed(raw) if isinstance(raw, str) else raw)


class MudOrGradient(Measure):
    """A mud's density, which may be given as the gradient of its column."""

    def quantity(self, raw: Any) -> Quantity:
        if (
            not isinstance(raw, str)
            or dimension_of(split_number(raw[:200])[1]) != "pressure_gradient"
        ):
            return super().quantity(raw)
        found = read_quantity(raw, ("pressure_gradient",))
        unit = found.unit._replace(size=found.unit.size / GRAVITY)
        return Quantity(found.value / GRAVITY, self.dimension, unit)

    def describe(self) -> str:
        return f"{super().describe()}; or its gradient"


class Share(Measure):
    """A fraction that may also be a plain number, where nobody would take 0.25 for 0.25 %."""

    def quantity(self, raw: Any) -> Quantity:
        numbers, unit = split_number(raw if isinstance(raw, str) else quoted(raw))
        if not numbers or unit:
            return super().quantity(raw)
        if min(numbers.values()) > 1:
            raise InputError(f'{quoted(raw)} is over 1; write a fraction such as 0.25, or "25 %"')
        if isinstance(raw, str) and is_pair(raw):
            raise InputError(
                f'{quoted(raw)} looks like more than one value; give one, such as "25 %"'
            )
        return super().quantity(f"{raw} fraction")

    def json_schema(self) -> dict[str, Any]:
        return {"type": ["number", "string"], "minimum": 0, "maximum": 1, "examples": ["25 %"]}


@dataclass(frozen=True)
class Either(Kind):
    """A quantity of one of several dimensions, or one of some words. It is read as a Setting."""

    measures: tuple[Measure, ...]
    words: tuple[str, ...] = ()

    @cached_property
    def dimensions(self) -> tuple[str, ...]:
        return tuple(measure.dimension for measure in self.measures)

    def read(self, raw: Any, from_file: bool) -> Any:
        if isinstance(raw, Setting) and raw.dimension in self.dimensions:
            return Setting(self._measure(raw.dimension).read(raw.value, False), raw.dimension)
        if not self.measures:
            word = raw.value if isinstance(raw, Setting) else raw
            return Setting(Word(self.words).read(word, from_file), None)
        if not from_file and is_number(raw):
            return Setting(self.measures[0].read(raw, from_file), self.dimensions[0])
        quantity = read_quantity(raw, self.dimensions, self.measures[0].usual_bounds)
        return Setting(self._measure(quantity.dimension).accept(quantity, raw), quantity.dimension)

    def _measure(self, dimension: str | None) -> Measure:
        return self.measures[self.dimensions.index(dimension)]

    def doubt(self, raw: Any) -> str | None:
        dimension = Either.read(self, raw, from_file=True).dimension
        return self._measure(dimension).doubt(raw) if dimension else None

    def write(self, value: Any, system: str) -> Any:
        return exact_text(value.value, value.dimension, system) if value.dimension else value.value

    def describe(self) -> str:
        return "; or ".join(measure.describe() for measure in self.measures) or ", ".join(
            self.words
        )

    def json_schema(self) -> dict[str, Any]:
        if self.words:
            return Word(self.words).json_schema()
        text = _TEXT_OR_ZERO if self.measures[0].bounds[0] == 0 else _TEXT
        return {**text, "description": expected(self.dimensions)}


class RockPressure(Either):
    """A pressure, or the equivalent density or gradient that the loader turns into one."""

    def read(self, raw: Any, from_file: bool) -> Any:
        setting = super().read(raw, from_file)
        return setting.value if setting.dimension == "pressure" else setting

    def write(self, value: Any, system: str) -> Any:
        setting = value if isinstance(value, Setting) else Setting(value, "pressure")
        return super().write(setting, system)

    @staticmethod
    def at(value: Any, vertical_depth: float, gravity: float = GRAVITY) -> float | None:
        """The pressure that a value of this kind means at a true vertical depth."""
        if not isinstance(value, Setting):
            return value
        gradient = float(value.value) * (gravity if value.dimension == "density" else 1.0)
        return gradient * vertical_depth


def si(text: str) -> Any:
    """A default as a driller would write it, in SI."""
    return parse_quantity(text, dimension_of(text.split()[1]) or "")


DEPTH = Depth("length", "0.1 to 20000 m", "9 to 12500 m")
VERTICAL_DEPTH = replace(DEPTH, datum=VERTICAL)
POSITION = Depth("length", "0 to 20000 m", "9 to 12500 m", small_is_fine=True)
MUD_DENSITY = Measure("density", "2.5 to 30 ppg", "6.5 to 21 ppg")
MUD_OR_GRADIENT = MudOrGradient("density", MUD_DENSITY.possible, MUD_DENSITY.usual)
PRESSURE = Measure("pressure", "0 to 50000 psi", "15 to 30000 psi", small_is_fine=True)
MARGIN = Difference("pressure", "0 to 10000 psi", "5 to 3000 psi", small_is_fine=True)
VOLUME = Measure("volume", "0 to 10000 bbl", "0.5 to 500 bbl", small_is_fine=True)
TIME = Measure("time", "0 to 30 d")
SHARE = Share("fraction", "0 to 100 %")
OPENING = Measure("fraction", "0 to 100 %")
FLOW = Measure("flow", "0 to 5000 gpm", "0.1 to 2000 gpm", small_is_fine=True)
STROKE_RATE = Measure("stroke_rate", "0 to 500 spm", "0 to 250 spm")
PUMPED = Either((FLOW, STROKE_RATE))
KILL_RATE = Either(
    (replace(FLOW, possible="0.1 to 5000 gpm"), replace(STROKE_RATE, possible="0.1 to 500 spm"))
)
SEED = Number(0, 2**63 - 1, whole=True)
