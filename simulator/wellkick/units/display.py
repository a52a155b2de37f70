"""Values as they are shown, in field, metric or SI units."""

from typing import NamedTuple

from wellkick.errors import InputError
from wellkick.units.table import UNITS, Unit, Value, dimension_of, find_unit

SYSTEMS = ("field", "metric", "si")

# For each system in turn: the unit, and the decimals worth showing.
_SHOWN = {
    "length": (("ft", 0), ("m", 0), ("m", 0)),
    "diameter": (("in", 3), ("in", 3), ("mm", 1)),
    "pressure": (("psi", 0), ("bar", 1), ("kPa", 0)),
    "density": (("ppg", 2), ("kg/l", 3), ("kg/m3", 0)),
    "volume": (("bbl", 1), ("l", 0), ("m3", 2)),
    "flow": (("gpm", 0), ("l/min", 0), ("m3/min", 3)),
    "gas_rate": (("scfm", 0), ("Sm3/min", 1), ("Sm3/min", 1)),
    "gas_volume": (("scf", 0), ("Sm3", 1), ("Sm3", 1)),
    "mass_rate": (("lb/min", 1), ("kg/s", 3), ("kg/s", 3)),
    "time": (("s", 0),) * 3,
    "temperature": (("F", 0), ("C", 0), ("C", 0)),
    "viscosity": (("cp", 1), ("cp", 1), ("mPa.s", 1)),
    "stress": (("lbf/100ft2", 1), ("Pa", 1), ("Pa", 1)),
    "fraction": (("%", 1),) * 3,
    "count": (("stk", 0),) * 3,
    "stroke_rate": (("spm", 0),) * 3,
    "speed": (("ft/h", 0), ("m/h", 1), ("m/h", 1)),
    "pipe_speed": (("ft/min", 0), ("m/min", 1), ("m/min", 1)),
    "compressibility": (("/psi", 8), ("/bar", 7), ("/kPa", 9)),
    "productivity": (("bbl/d/psi", 1), ("m3/d/bar", 1), ("m3/d/kPa", 3)),
    "pump_output": (("bbl/stk", 4), ("l/stk", 2), ("m3/stk", 5)),
    "capacity": (("bbl/ft", 5), ("l/m", 2), ("m3/m", 5)),
    "pressure_gradient": (("psi/ft", 3), ("bar/m", 4), ("kPa/m", 2)),
    "surface_tension": (("dyn/cm", 1), ("mN/m", 1), ("mN/m", 1)),
    "thermal_expansion": (("/F", 6), ("/C", 6), ("/K", 6)),
    "concentration": (("ppm", 0),) * 3,
    "area": (("in2", 3), ("in2", 3), ("mm2", 0)),
    "specific_heat": (("Btu/lb/F", 2), ("kJ/kg/K", 2), ("J/kg/K", 0)),
    "heat_transfer": (("Btu/h/ft2/F", 1), ("W/m2/K", 0), ("W/m2/K", 0)),
    "linear_density": (("lb/ft", 2), ("lb/ft", 2), ("kg/m", 2)),
    "angle": (("deg", 1),) * 3,
}


class DisplayUnit(NamedTuple):
    """How one dimension is shown: `label` on a screen, `suffix` at the end of a column's name."""

    label: str
    suffix: str
    decimals: int
    unit: Unit

    def from_si(self, value: Value) -> Value:
        """An SI `value` in this unit."""
        return self.unit.from_si(value)

    def to_si(self, value: Value) -> Value:
        """A `value` in this unit, in SI."""
        return self.unit.to_si(value)


def _display(name: str, decimals: int, dimension: str) -> DisplayUnit:
    unit = next(unit for unit in UNITS[dimension] if unit.name == name)
    label = "" if dimension == "count" else name
    suffix = label.lower().replace("%", "pct").replace("/", "_").replace(".", "_")
    return DisplayUnit(label, f"per{suffix}" if name[0] == "/" else suffix, decimals, unit)


_DISPLAYS = {
    (dimension, system): _display(*shown, dimension)
    for dimension, row in _SHOWN.items()
    for system, shown in zip(SYSTEMS, row, strict=True)
}


def display_unit(dimension: str, system: str) -> DisplayUnit:
    """The unit in which `system` shows `dimension`."""
    if system not in SYSTEMS:
        raise InputError(f"units: expected field, metric or si, not {system!r}")
    return _DISPLAYS[dimension, system]


def format_quantity(value: float, dimension: str, system: str) -> str:
    """An SI `value` of `dimension`, rounded and in its unit of `system`.

    >>> format_quantity(8.55e6, "pressure", "field")
    '1,240 psi'
    """
    unit = display_unit(dimension, system)
    return f"{unit.from_si(value):z,.{unit.decimals}f} {unit.label}".rstrip()


def column_name(name: str, dimension: str, system: str) -> str:
    """The `name` of a column or key, ending in the unit that `system` has for `dimension`.

    >>> column_name("pit_gain", "volume", "field")
    'pit_gain_bbl'
    """
    suffix = display_unit(dimension, system).suffix
    return f"{name}_{suffix}" if suffix else name


def unit_choices(dimension: str) -> str:
    """The commonest units of a dimension, for a message."""
    names = [name for name, _ in _SHOWN[dimension]] + [unit.name for unit in UNITS[dimension][:4]]
    return ", ".join(list(dict.fromkeys(names))[:5])


def _unit(name: str, dimension: str | None) -> Unit:
    if dimension is None:
        raise InputError(f"{name!r} is not a known unit")
    if unit := find_unit(name, dimension):
        return unit
    noun = dimension.replace("_", " ")
    raise InputError(f"{name!r} is not a unit of {noun}; use one of {unit_choices(dimension)}")


def convert(value: Value, dimension: str, unit: str) -> Value:
    """An SI `value` in `unit`, which must be a unit of `dimension`."""
    return _unit(unit, dimension).from_si(value)


def to_unit(value: Value, unit: str) -> Value:
    """An SI `value` in `unit`.

    >>> round(to_unit(1.0, "bbl"), 2)
    6.29
    """
    return _unit(unit, dimension_of(unit)).from_si(value)


def from_unit(value: Value, unit: str) -> Value:
    """A `value` in `unit`, in SI."""
    return _unit(unit, dimension_of(unit)).to_si(value)
