"""Every unit that can be read: its size in SI and the ways in which it is spelled."""

import re
import unicodedata
from functools import lru_cache
from typing import Any, NamedTuple, TypeVar, cast

from wellkick.constants import ATMOSPHERE, GRAVITY, STANDARD_TEMPERATURE

# Exact by definition: the international yard and pound, the US gallon and the 42 gallon barrel.
INCH = 0.0254
FOOT = 0.3048
POUND = 0.45359237
GALLON = 231 * INCH**3
BARREL = 42 * GALLON
PSI = POUND * GRAVITY / INCH**2
MINUTE, HOUR, DAY = 60.0, 3600.0, 86400.0

Value = TypeVar("Value")  # a float, an array or a pandas column


class Unit(NamedTuple):
    """A unit: SI = number * size + offset."""

    name: str
    size: float
    offset: float = 0.0

    def to_si(self, number: Value) -> Value:
        return cast(Any, number) * self.size + self.offset

    def from_si(self, value: Value) -> Value:
        return (cast(Any, value) - self.offset) / self.size


def _sized(sizes: dict[str, float]) -> tuple[Unit, ...]:
    return tuple(Unit(name, size) for name, size in sizes.items())


def _per(above: dict[str, float], below: dict[str, float]) -> dict[str, float]:
    return {f"{top}/{under}": a / b for top, a in above.items() for under, b in below.items()}


_LENGTH = {"m": 1.0, "ft": FOOT, "in": INCH, "mm": 1e-3, "cm": 1e-2, "km": 1e3, "um": 1e-6}
_DEPTH = {"m": 1.0, "ft": FOOT}
_TIME = {"s": 1.0, "min": MINUTE, "h": HOUR, "d": DAY}
_VOLUME = {"m3": 1.0, "bbl": BARREL, "l": 1e-3, "gal": GALLON, "ft3": FOOT**3}
_PRESSURE = {"Pa": 1.0, "psi": PSI, "bar": 1e5, "kPa": 1e3, "MPa": 1e6}
_GAS = {"Sm3": 1.0, "scf": FOOT**3, "Mscf": 1e3 * FOOT**3, "MMscf": 1e6 * FOOT**3}
_GAS["Nm3"] = STANDARD_TEMPERATURE / 273.15  # normal: at 0 C, and taken as an ideal gas
_DENSITY = {"kg/m3": 1.0, "ppg": POUND / GALLON, "sg": 1e3, "kg/l": 1e3, "g/cm3": 1e3}
_ABSOLUTE = {"psia": "psi", "bara": "bar", "kPaa": "kPa"}

UNITS: dict[str, tuple[Unit, ...]] = {
    "length": _sized(_LENGTH),
    "diameter": _sized(_LENGTH),
    "pressure": _sized({**_PRESSURE, "kgf/cm2": GRAVITY * 1e4, "ksi": 1e3 * PSI})
    + tuple(Unit(name, _PRESSURE[gauge], -ATMOSPHERE) for name, gauge in _ABSOLUTE.items()),
    "density": _sized({**_DENSITY, "lb/ft3": POUND / FOOT**3}),
    "volume": _sized(_VOLUME),
    "flow": _sized({"m3/s": 1.0, "gpm": GALLON / MINUTE, **_per(_VOLUME, _TIME)}),
    "gas_rate": _sized({"Sm3/s": 1.0, "scfm": FOOT**3 / MINUTE, **_per(_GAS, _TIME)}),
    "gas_volume": _sized(_GAS),
    "mass_rate": _sized(_per({"kg": 1.0, "lb": POUND, "g": 1e-3}, _TIME)),
    "time": _sized({**_TIME, "ms": 1e-3}),
    "temperature": (Unit("K", 1.0), Unit("F", 1 / 1.8, 459.67 / 1.8), Unit("C", 1.0, 273.15)),
    "viscosity": _sized({"Pa.s": 1.0, "cp": 1e-3, "mPa.s": 1e-3}),
    "stress": _sized({"Pa": 1.0, "lbf/100ft2": POUND * GRAVITY / (100 * FOOT**2)}),
    "fraction": _sized({"fraction": 1.0, "%": 0.01}),
    "count": _sized({"stk": 1.0}),
    "stroke_rate": _sized({"stk/s": 1.0, "spm": 1 / MINUTE}),
    "speed": _sized(_per(_DEPTH, _TIME)),
    "compressibility": _sized(_per({"": 1.0}, _PRESSURE)),
    "productivity": _sized(_per(_per({"m3": 1.0, "bbl": BARREL, "l": 1e-3}, _TIME), _PRESSURE)),
    "pump_output": _sized(_per(_VOLUME, {"stk": 1.0})),
    "capacity": _sized(_per(_VOLUME, _DEPTH)),
    "pressure_gradient": _sized(_per(_PRESSURE, _DEPTH)),
    "surface_tension": _sized({"N/m": 1.0, "dyn/cm": 1e-3, "mN/m": 1e-3}),
    "thermal_expansion": _sized({"/K": 1.0, "/F": 1.8, "/C": 1.0}),
    "concentration": _sized({"fraction": 1.0, "ppm": 1e-6, "%": 0.01}),
    "angle": _sized({"rad": 1.0, "deg": 0.017453292519943295}),
}
"""The units of each dimension. The first is the SI unit."""

_SPELLINGS = {
    "m": "meter meters metre metres mtr",
    "mm": "millimeter millimeters millimetre millimetres",
    "um": "\u03bcm micron microns",
    "ft": "feet foot ' ftus usft",
    "in": "inch inches ins \" ''",
    "s": "sec secs second seconds",
    "min": "mins minute minutes",
    "h": "hr hrs hour hours",
    "d": "day days",
    "l": "liter liters litre litres ltr",
    "bbl": "bbls barrel barrels",
    "gal": "gals gallon gallons usgal galus",
    "ft3": "cuft",
    "cm3": "cc ml",
    "lb": "lbs lbm",
    "dyn": "dyne dynes",
    "stk": "stks stroke strokes str",
    "psi": "psig psi(g)",
    "psia": "psi(a)",
    "bar": "barg bars bar(g)",
    "bara": "bar(a)",
    "kpa": "kpag kpa(g)",
    "kpaa": "kpa(a)",
    "f": "°f degf fahrenheit degreesf",
    "c": "°c degc celsius degreesc",
    "k": "kelvin",
    "deg": "° degree degrees degs dega",
    "rad": "radian radians",
    "cp": "cps centipoise",
    "%": "pct percent",
    "ppg": "lb/gal #/gal ppge ppgemw",
    "sg": "sgemw",
    "lb/ft3": "pcf",
    "kgf/cm2": "kg/cm2",
    "lbf/100ft2": "lb/100ft2 lb/100sqft lbf/100sqft",
    "spm": "stk/min",
    "bbl/min": "bpm",
    "bbl/h": "bph",
    "bbl/d": "bpd",
    "l/min": "lpm",
    "ft/h": "fph",
    "mmscf/d": "mmscfd",
    "mscf/d": "mscfd",
}
_STANDARD = {other: name for name, others in _SPELLINGS.items() for other in others.split()}
_LOOKALIKES = str.maketrans(
    {"º": "°", "˚": "°", "\u2033": '"', "”": '"', "“": '"', "\u2032": "'", "\u2019": "'"}
)


def _key(spelling: str) -> str:
    """One key for all the spellings of a unit."""
    text = unicodedata.normalize("NFKC", spelling.translate(_LOOKALIKES)).lower()
    text = re.sub(r"[\s.^*·⋅]", "", re.sub(r"\bper\b", "/", text))
    text = re.sub(r"^1/(\w+)$|^(\w+)[-\u2212]1$", r"/\1\2", text).removeprefix("-")
    text = "/".join(_STANDARD.get(part, part) for part in text.split("/"))
    return _STANDARD.get(text, text)


_BY_KEY = {
    dimension: {_key(unit.name): unit for unit in units} for dimension, units in UNITS.items()
}


@lru_cache(maxsize=1024)
def find_unit(spelling: str, dimension: str) -> Unit | None:
    """The unit of `dimension` that is spelled so, if there is one."""
    if spelling.strip() == "mPa":  # case matters here alone: a billionth of an MPa
        return None
    return _BY_KEY[dimension].get(_key(spelling))


def dimension_of(spelling: str) -> str | None:
    """The first dimension that has a unit spelled so."""
    return next((dimension for dimension in UNITS if find_unit(spelling, dimension)), None)
