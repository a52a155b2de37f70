"""Z and viscosity of each gas, as Chebyshev series in molar density and inverse temperature.

The series in gas_series.json are fitted to CoolProp by tests/fluid_properties/make_gas_series.py.
"""

import json
from dataclasses import dataclass, replace
from importlib import resources
from typing import NamedTuple

import numpy as np
from numpy.polynomial import chebyshev

from wellkick.constants import GAS_CONSTANT
from wellkick.errors import InputError

AIR_MOLAR_MASS = 0.0289655  # kg/mol, as in CoolProp

# The range of the series. The lowest temperature is 1.1 times methane's critical one.
COLDEST = 210.0  # K
HOTTEST = 540.0  # K
DENSEST = 32_000.0  # mol/m3

# A natural gas's pseudo-critical point over methane's, against its gravity less methane's. Our fit
# to CoolProp's Z for mixtures of methane, ethane, propane and butane, of gravity 0.6 to 0.9.
_CRITICAL_TEMPERATURE_FIT = (-0.37, 1.2, 1.0)
_CRITICAL_PRESSURE_FIT = (-0.4, 0.15, 1.0)
_GREATEST_HEAVINESS = 0.6  # the parabolas are not followed further

_DENSITIES = np.linspace(0.0, DENSEST, 801)  # along which an isotherm is traced


class Isotherm(NamedTuple):
    """A gas at one temperature and many pressures."""

    z: np.ndarray
    relative_compressibility: np.ndarray  # d ln(density) / d ln(pressure)
    viscosity: np.ndarray  # Pa s


@dataclass(frozen=True)
class GasLaw:
    """A reference gas's series, and the scales that map another gas on to it."""

    molar_mass: float
    z_series: np.ndarray  # of (Z - 1) / (density / DENSEST), so that Z is 1 in a vacuum
    log_viscosity_series: np.ndarray
    temperature_scale: float = 1.0
    pressure_scale: float = 1.0
    viscosity_scale: float = 1.0

    def isotherm(self, temperature: float, pressures: np.ndarray) -> Isotherm:
        """Trace pressure against density, which needs no roots, and read it backwards."""
        temperature = min(max(temperature / self.temperature_scale, COLDEST), HOTTEST)
        warmth, packing = series_variables(temperature, _DENSITIES)
        z_excess, log_viscosity = (
            chebyshev.chebval(packing, chebyshev.chebval(warmth, series))
            for series in (self.z_series, self.log_viscosity_series)
        )
        z = 1.0 + z_excess * _DENSITIES / DENSEST
        traced = self.pressure_scale * z * _DENSITIES * GAS_CONSTANT * temperature
        relative_compressibility = z / (z + _DENSITIES * np.gradient(z, _DENSITIES))
        viscosity = self.viscosity_scale * np.exp(log_viscosity)
        curves = (z, relative_compressibility, viscosity)
        return Isotherm(*(np.interp(pressures, traced, curve) for curve in curves))


def series_variables(temperature: float, densities: np.ndarray) -> tuple[float, np.ndarray]:
    """Inverse temperature and molar density, each mapped on to -1 to 1."""
    warmth = (1 / temperature - 1 / COLDEST) / (1 / HOTTEST - 1 / COLDEST)
    return 2.0 * warmth - 1.0, 2.0 * densities / DENSEST - 1.0


def gas_law(kind: str, gravity: float | None) -> GasLaw:
    """The law of a named gas, or of a natural gas if `gravity` is given."""
    if gravity is not None:
        return _natural_gas(gravity)
    source = resources.files("wellkick.fluids") / "gas_series.json"
    gases = json.loads(source.read_text(encoding="utf-8"))
    if kind not in gases:
        raise InputError(f"gas.kind: {kind!r} is not one of {', '.join(gases)}.")
    gas = gases[kind]
    return GasLaw(gas["molar_mass"], np.array(gas["z"]), np.array(gas["log_viscosity"]))


def _natural_gas(gravity: float) -> GasLaw:
    """Corresponding states: the gas is methane at the same reduced temperature and pressure."""
    methane = gas_law("methane", None)
    molar_mass = gravity * AIR_MOLAR_MASS
    heaviness = min((molar_mass - methane.molar_mass) / AIR_MOLAR_MASS, _GREATEST_HEAVINESS)
    temperature_scale = float(np.polyval(_CRITICAL_TEMPERATURE_FIT, heaviness))
    pressure_scale = float(np.polyval(_CRITICAL_PRESSURE_FIT, heaviness))
    # Viscosity scales as sqrt(M) pc^(2/3) / Tc^(1/6), by dimensional analysis.
    viscosity_scale = (molar_mass / methane.molar_mass) ** 0.5
    viscosity_scale *= pressure_scale ** (2 / 3) / temperature_scale ** (1 / 6)
    return replace(
        methane,
        molar_mass=molar_mass,
        temperature_scale=temperature_scale,
        pressure_scale=pressure_scale,
        viscosity_scale=viscosity_scale,
    )
