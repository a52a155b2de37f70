"""Real-gas density, compressibility and viscosity, looked up in a table made once for each gas."""

from functools import lru_cache
from typing import NamedTuple

import numpy as np

from wellkick.compiled import inlined
from wellkick.constants import ATMOSPHERE, GAS_CONSTANT, STANDARD_TEMPERATURE
from wellkick.fluids.gas_laws import AIR_MOLAR_MASS, gas_law

__all__ = ["GasTable", "gas_state", "gas_table", "standard_density"]

# The table's nodes: 240 to 520 K, and 0 to 2,000 bar.
_FIRST_TEMPERATURE = 240.0
_TEMPERATURE_STEP = 5.0
_TEMPERATURES = 57
_PRESSURE_STEP = 10e5
_PRESSURES = 201
_LAST_PRESSURE = _PRESSURE_STEP * (_PRESSURES - 1)
_LOWEST_PRESSURE = 1.0  # Pa; keeps the compressibility finite in a vacuum


class GasTable(NamedTuple):
    """One gas, ready for `gas_state`."""

    molar_mass: float  # kg/mol
    values: np.ndarray
    """By temperature and pressure: M / (Z R), pressure times compressibility, and viscosity."""

    @property
    def gravity(self) -> float:
        """Molar mass over that of air."""
        return self.molar_mass / AIR_MOLAR_MASS


@lru_cache(maxsize=16)
def gas_table(kind: str = "methane", gravity: float | None = None, ideal: bool = False) -> GasTable:
    """The table of "methane", "nitrogen" or "air", or of a natural gas if `gravity` is given.

    An `ideal` gas has Z = 1 and the real gas's viscosity. The table is shared: do not write to it.
    """
    law = gas_law(kind, gravity)
    pressures = _PRESSURE_STEP * np.arange(_PRESSURES)
    values = np.empty((_TEMPERATURES, _PRESSURES, 3))
    for row in range(_TEMPERATURES):
        isotherm = law.isotherm(_FIRST_TEMPERATURE + _TEMPERATURE_STEP * row, pressures)
        values[row, :, 0] = law.molar_mass / GAS_CONSTANT / (1.0 if ideal else isotherm.z)
        values[row, :, 1] = 1.0 if ideal else isotherm.relative_compressibility
        values[row, :, 2] = isotherm.viscosity
    return GasTable(law.molar_mass, values)


@inlined
def gas_state(
    values: np.ndarray, pressure: float, temperature: float
) -> tuple[float, float, float]:
    """Density (kg/m3), d ln(density) / d pressure (1/Pa) and viscosity (Pa s).

    `pressure` is absolute. Outside the table's temperatures Z and viscosity are those at its edge;
    above its pressures the density goes on along a straight line.

    >>> density, _, _ = gas_state(gas_table("methane").values, 300e5, 350.0)
    >>> round(float(density))
    169
    """
    # The constant comes first so that NaN gives a valid index.
    pressure = max(_LOWEST_PRESSURE, pressure)
    tabulated = min(_LAST_PRESSURE, pressure)
    across = tabulated * (1.0 / _PRESSURE_STEP)
    down = (temperature - _FIRST_TEMPERATURE) * (1.0 / _TEMPERATURE_STEP)
    down = min(_TEMPERATURES - 1.0, max(0.0, down))
    column = min(int(across), _PRESSURES - 2)
    row = min(int(down), _TEMPERATURES - 2)
    across -= column
    down -= row
    density = _interpolate(values, row, column, 0, down, across) * tabulated / temperature
    compressibility = _interpolate(values, row, column, 1, down, across) / tabulated
    if pressure > tabulated:
        growth = 1.0 + compressibility * (pressure - tabulated)
        density *= growth
        compressibility /= growth
    return density, compressibility, _interpolate(values, row, column, 2, down, across)


@inlined
def _interpolate(
    values: np.ndarray, row: int, column: int, item: int, down: float, across: float
) -> float:
    cold = values[row, column, item]
    cold += across * (values[row, column + 1, item] - cold)
    warm = values[row + 1, column, item]
    warm += across * (values[row + 1, column + 1, item] - warm)
    return cold + down * (warm - cold)


def standard_density(table: GasTable) -> float:
    """The density (kg/m3) at 60 F and one atmosphere.

    >>> round(standard_density(gas_table("air")), 3)
    1.223
    """
    return float(gas_state(table.values, ATMOSPHERE, STANDARD_TEMPERATURE)[0])
