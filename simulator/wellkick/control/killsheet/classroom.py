"""The constants and rounding of classroom arithmetic, which differ by unit system."""

import math
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from wellkick.errors import InputError
from wellkick.language import tr
from wellkick.scenario.model import CLASSROOM_GRAVITY
from wellkick.units import display_unit, format_quantity, parse_quantity

SEA_WATER_DENSITY = 1025.0  # kg/m3, ordinary sea water
GAS_GRADIENT = parse_quantity("0.1 psi", "pressure") / parse_quantity("1 ft", "length")
"""The head of a gas kick in Pa/m: the classroom's 0.1 psi/ft."""

_ROUND_OFF = 1e-6  # of a step, so that 11.8 ppg held as 11.800000001 is not rounded up to 11.9


class ClassroomRules(NamedTuple):
    """How one unit system turns density into pressure, and the steps it rounds to, in SI."""

    system: str
    constant: str  # as it is written in the working
    gravity: float  # the same constant in m/s2
    density_step: float
    pressure_step: float
    bleed_step: float  # the volumetric method's working pressure

    def head(self, density: float, height: float) -> float:
        """The pressure of a column of liquid."""
        return self.gravity * density * height

    def density_for(self, pressure: float, height: float) -> float:
        """The density whose column exerts this pressure."""
        return pressure / (self.gravity * height)

    def density_up(self, density: float) -> float:
        return math.ceil(density / self.density_step - _ROUND_OFF) * self.density_step

    def density_down(self, density: float) -> float:
        return math.floor(density / self.density_step + _ROUND_OFF) * self.density_step

    def pressure_near(self, pressure: float) -> float:
        return round(pressure / self.pressure_step) * self.pressure_step

    def pressure_down(self, pressure: float) -> float:
        return math.floor(pressure / self.pressure_step + _ROUND_OFF) * self.pressure_step

    @staticmethod
    def steps_down(values: NDArray[np.float64], step: float) -> NDArray[np.float64]:
        """Many densities or pressures, each rounded down."""
        return np.floor(values / step + _ROUND_OFF) * step

    def show(self, value: float, dimension: str) -> str:
        """A value with its unit, as the sheet writes it."""
        if dimension == "count":
            return tr("{count:,.0f} strokes", count=value)
        if dimension == "time":
            return f"{value / 60:,.1f} min"
        return format_quantity(value, dimension, self.system)

    def show_capacity(self, area: float) -> str:
        """A cross-section as drillers give it: volume for each unit of length."""
        volume, length = (display_unit(kind, self.system) for kind in ("volume", "length"))
        return f"{volume.from_si(area) / length.from_si(1.0):.4g} {volume.label}/{length.label}"


def _field() -> ClassroomRules:
    psi = parse_quantity("1 psi", "pressure")
    ppg = parse_quantity("1 ppg", "density")
    return ClassroomRules("field", "0.052", CLASSROOM_GRAVITY["field"], 0.1 * ppg, psi, 50 * psi)


_CLASSROOMS = {
    "field": _field(),
    "metric": ClassroomRules("metric", "0.0981", CLASSROOM_GRAVITY["metric"], 10.0, 1e4, 3.5e5),
    "si": ClassroomRules("si", "0.00981", CLASSROOM_GRAVITY["si"], 10.0, 1e3, 3.5e5),
}


def classroom(system: str) -> ClassroomRules:
    """The arithmetic of a unit system."""
    if system not in _CLASSROOMS:
        raise InputError(f"unknown unit system {system!r}: use field, metric or si")
    return _CLASSROOMS[system]
