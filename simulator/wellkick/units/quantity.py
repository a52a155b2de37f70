"""Reading a quantity from text, and writing one so that it reads back exactly."""

import math
import re
from collections.abc import Sequence
from typing import NamedTuple

from wellkick.errors import InputError
from wellkick.units.display import display_unit, unit_choices
from wellkick.units.numbers import HALF_WIDTH, bare_fraction, split_number
from wellkick.units.table import UNITS, Unit, dimension_of, find_unit
from wellkick.wording import nearest, quoted

Range = tuple[float, float]

_LONGEST = 100
_LARGEST = 1e30  # so that no product of a few values overflows

# For each dimension: an example, and the plausible range in SI that settles "1,200".
_USUAL: dict[str, tuple[str, Range]] = {
    "length": ("8000 ft", (9.0, 12_500.0)),
    "diameter": ("8.5 in", (1e-4, 2.0)),
    "pressure": ("500 psi", (5e4, 2.5e8)),
    "density": ("9.2 ppg", (400.0, 3000.0)),
    "volume": ("20 bbl", (0.01, 100.0)),
    "flow": ("150 gpm", (1e-5, 0.15)),
    "gas_rate": ("500 scfm", (0.01, 100.0)),
    "gas_volume": ("5000 scf", (1.0, 1e6)),
    "mass_rate": ("0.1 kg/s", (1e-3, 50.0)),
    "time": ("30 min", (20.0, 3e5)),
    "temperature": ("70 F", (230.0, 550.0)),
    "viscosity": ("15 cp", (2e-4, 0.5)),
    "stress": ("10 lbf/100ft2", (0.0, 100.0)),
    "fraction": ("25 %", (0.0, 1.0)),
    "count": ("1000", (1000.0, 1e6)),
    "stroke_rate": ("30 spm", (0.0, 5.0)),
    "speed": ("60 ft/h", (5e-4, 2.0)),
    "pipe_speed": ("90 ft/min", (5e-4, 5.0)),
    "compressibility": ("3e-6 /psi", (0.0, 1e-8)),
    "productivity": ("10 bbl/d/psi", (0.0, 1e-7)),
    "pump_output": ("0.117 bbl/stk", (1e-3, 0.1)),
    "capacity": ("0.0178 bbl/ft", (1e-4, 1.0)),
    "pressure_gradient": ("0.52 psi/ft", (4e3, 3e4)),
    "surface_tension": ("72 dyn/cm", (0.0, 0.1)),
    "thermal_expansion": ("2.5e-4 /F", (0.0, 2e-3)),
    "concentration": ("1000 ppm", (5e-5, 0.05)),
    "angle": ("30 deg", (0.0, 6.3)),
    "area": ("0.75 in2", (3e-5, 3e-3)),
    "specific_heat": ("0.8 Btu/lb/F", (800.0, 4500.0)),
    "heat_transfer": ("30 Btu/h/ft2/F", (1.0, 5000.0)),
    "linear_density": ("47 lb/ft", (1.0, 900.0)),
}
# Whoever writes in these units groups thousands with a comma.
_COMMA_GROUPS = ("ft", "psi", "psia", "scf", "scfm", "gpm", "ft/h")
# A rate, a pressure or a mud's property with a slash may well be two readings.
_IN_FRACTIONS = ("length", "diameter", "area", "volume", "time", "fraction")
_PLAIN_DENOMINATOR = 10  # the largest that is written for a fraction and not for a pair
_RULER = (2, 4, 8, 16, 32, 64)
_NEXT_VALUE = re.compile(r"[^0-9/]*(?:[/,;&+\u2013-]|\b(?:to|and|or)\b)\s*[0-9]")
_THREE_DECIMALS = re.compile(r"-?[1-9][0-9]{0,2}\.[0-9]{3}")


class Quantity(NamedTuple):
    """A value in SI, and how it was written. `rival` is the value if its point marks thousands."""

    value: float
    dimension: str
    unit: Unit
    rival: float | None = None


def example(dimension: str) -> str:
    """A quantity of this dimension, as it is written."""
    return _USUAL[dimension][0]


def parse_quantity(text: str, dimension: str) -> float:
    """The SI value of `text`, a quantity of `dimension` such as `12-1/4 in` or `9,2 ppg`.

    >>> round(parse_quantity('8½"', "diameter"), 4)
    0.2159
    """
    return read_quantity(text, (dimension,)).value


def read_quantity(text: object, dimensions: Sequence[str], usual: Range | None = None) -> Quantity:
    """Read a quantity of any of `dimensions`. `usual` is the plausible range of the first."""
    if not isinstance(text, str | int | float) or isinstance(text, bool) or _too_long(text):
        raise InputError(f"expected {expected(dimensions)}, not {quoted(text)}")
    numbers, spelling = split_number(str(text))
    if not numbers:
        several = f"one value, {expected(dimensions)}" if bare_fraction(str(text)) else None
        raise InputError(
            f"{quoted(text)} is not a number; expected {several or expected(dimensions)}"
        )
    if "time" in dimensions and (clock := _clock(str(text))) is not None:
        return Quantity(clock, "time", find_unit(spelling, "time") or UNITS["time"][0])
    if not spelling and not any(numbers.values()) and "temperature" not in dimensions:
        return Quantity(0.0, dimensions[0], display_unit(dimensions[0], "field").unit)
    dimension, unit = _find_unit(text, spelling, dimensions)
    if is_pair(str(text), unit.name):
        raise _several_values(text, dimensions)
    readings = {mark: unit.to_si(number) for mark, number in numbers.items()}
    if any(abs(value) > _LARGEST for value in readings.values()):
        raise InputError(f"{quoted(text)} is too large; expected {expected(dimensions)}")
    if len(set(readings.values())) == 1:
        return Quantity(readings.popitem()[1], dimension, unit)
    if "," not in str(text).translate(HALF_WIDTH):
        return Quantity(readings["."], dimension, unit, rival=readings[","])
    low, high = usual if usual and dimension == dimensions[0] else _USUAL[dimension][1]
    likely = [value for value in readings.values() if low <= abs(value) <= high]
    if len(likely) == 1 or (likely and unit.name in _COMMA_GROUPS):
        return Quantity(likely[0], dimension, unit)
    raise two_readings(str(text))


def is_pair(text: str, unit: str = "") -> bool:
    """Whether what looks like a fraction is two values, as reports give them.

    >>> is_pair("30/40"), is_pair("3/4"), is_pair("12/32 in", "in")
    (True, False, False)
    """
    above, below = bare_fraction(text) or (1, 1)
    if above == 1 or (unit == "in" and below in _RULER):
        return False
    return math.gcd(above, below) > 1 or below > _PLAIN_DENOMINATOR


def slash_doubt(text: str, quantity: Quantity) -> str | None:
    """The warning about a fraction that could be a pair, such as 2/3 bbl/min."""
    numbers = bare_fraction(text)
    if numbers is None or is_pair(text):
        return None
    above, below = numbers
    if quantity.dimension in _IN_FRACTIONS and (above == 1 or below in (3, *_RULER)):
        return None
    return (
        f"{quoted(text)} is read as a fraction, {above / below:.3g}; if it is two values, give one"
    )


def _several_values(text: object, dimensions: Sequence[str]) -> InputError:
    return InputError(
        f"{quoted(text)} looks like more than one value; give one, {expected(dimensions)}"
    )


def two_readings(text: str) -> InputError:
    """The refusal of a quantity whose mark may be decimal or may group thousands."""
    numbers, unit = split_number(text)
    first, second = (quoted(f"{_plain(number)} {unit}".strip()) for number in numbers.values())
    return InputError(f"{quoted(text)} can be read two ways; write {first} or {second}")


def may_be_thousands(quantity: Quantity) -> bool:
    """Whether a point more likely groups thousands, judged by the dimension alone."""
    low, high = _USUAL[quantity.dimension][1]
    if not quantity.rival or not low <= abs(quantity.rival) <= high:
        return False
    return quantity.unit.name in _COMMA_GROUPS or not low <= abs(quantity.value) <= high


def point_doubt(text: str) -> str:
    """The warning about a quantity whose point may group thousands."""
    return f"{quoted(text)} is read with a decimal point; for thousands, leave the point out"


def _too_long(text: str | float) -> bool:
    return len(text) > _LONGEST if isinstance(text, str) else abs(text) > _LARGEST


def expected(dimensions: Sequence[str]) -> str:
    """What a key takes, in words."""
    return " or ".join(f'{_noun(name)} such as "{example(name)}"' for name in dimensions)


def _noun(dimension: str) -> str:
    return f"{'an' if dimension[0] == 'a' else 'a'} {dimension.replace('_', ' ')}"


def _find_unit(text: object, spelling: str, dimensions: Sequence[str]) -> tuple[str, Unit]:
    if not spelling:
        if "count" in dimensions:
            return "count", UNITS["count"][0]
        raise InputError(f"{quoted(text)} has no unit; expected {expected(dimensions)}")
    for dimension in dimensions:
        if unit := find_unit(spelling, dimension):
            return dimension, unit
    if other := dimension_of(spelling):
        raise InputError(f"{quoted(text)} is {_noun(other)}; expected {expected(dimensions)}")
    if _NEXT_VALUE.match(spelling) and not re.search("[a-z]/ ?10+ ?[a-z]{1,4}2?$", spelling):
        raise _several_values(text, dimensions)
    close = nearest(spelling, (unit.name for name in dimensions for unit in UNITS[name]))
    choices = ", ".join(unit_choices(name) for name in dimensions)
    raise InputError(
        f"{quoted(text)} has the unknown unit {quoted(spelling)}; expected a unit such as {choices}"
        + (f'; did you mean "{close}"?' if close else "")
    )


def _clock(text: str) -> float | None:
    """The seconds in `1 h 30 min` or `01:30:00`. `1:30` could be either, and is not read."""
    match = re.fullmatch(r"([0-9]{1,9}):([0-5][0-9]):([0-5][0-9])", text.strip()) or re.fullmatch(
        r"(?:([0-9]{1,9}) ?h)? ?(?:([0-9]{1,9}) ?min)? ?(?:([0-9]{1,9}) ?s)?", text.strip()
    )
    if not match:
        return None
    hours, minutes, seconds = (float(part or 0) for part in match.groups())
    return (hours * 60 + minutes) * 60 + seconds


def _plain(number: float, digits: int = 17) -> str:
    """A number in a form that has only one reading."""
    text = repr(float(f"{number:.{digits}g}")).removesuffix(".0")
    return f"{text}0" if _THREE_DECIMALS.fullmatch(text) else text


def exact_text(value: float, dimension: str, system: str = "field") -> str:
    """Text that reads back as exactly this SI `value` of `dimension`.

    It is in the unit of `system`, if that can be done.

    >>> exact_text(0.5, "stroke_rate")
    '30 spm'
    """
    for unit in (display_unit(dimension, system).unit, *UNITS[dimension]):
        number = _plain(unit.from_si(value), digits=10)
        if unit.to_si(float(number)) == value:
            return f"{number} {unit.name}"
    return f"{_plain(value)} {UNITS[dimension][0].name}"
