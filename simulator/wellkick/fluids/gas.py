"""Real-gas density, compressibility and viscosity, looked up in a table made once for each gas."""

from functools import lru_cache
from typing import Any, NamedTuple, TypeAlias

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

GasLines: TypeAlias = Any
"""Six floats: the value at no pressure and the slope of each of three straight lines. They are of
density over pressure, of pressure times compressibility, and of viscosity."""
GAS_LINE_TERMS = 6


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

    Z and viscosity are our fits to CoolProp, and a natural gas is methane by corresponding states.
    Range: gravities to 0.9. An `ideal` gas keeps the real gas's viscosity. The table is shared: do
    not write to it.

    Args:
        kind: "methane", "nitrogen" or "air".
        gravity: a natural gas's molar mass over that of air, in place of `kind`.
        ideal: whether Z is taken as 1.

    Returns:
        The table, for `gas_state`.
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

    The density is p M / (Z R T), read bilinearly from the table. Range: 240 to 520 K, and to
    2,000 bar. Outside those temperatures Z and viscosity are those at the edge; above that pressure
    the density goes on along a straight line.

    Args:
        values: the `values` of a `GasTable`.
        pressure: absolute, Pa.
        temperature: K.

    Returns:
        The density in kg/m3, the compressibility in 1/Pa and the viscosity in Pa s.

    >>> density, _, _ = gas_state(gas_table("methane").values, 300e5, 350.0)
    >>> round(float(density))
    169
    """
    return along_gas_lines(gas_lines(values, pressure, temperature), pressure)


@inlined
def table_column(pressure: float) -> int:
    """The table's last column below a pressure. `gas_lines` hold as far as the next."""
    # The constant comes first so that NaN gives a valid index.
    return int(min(_PRESSURES - 2.0, max(0.0, pressure * (1.0 / _PRESSURE_STEP))))


@inlined
def gas_lines(values: np.ndarray, pressure: float, temperature: float) -> GasLines:
    """The straight lines that the table gives at one temperature, round a pressure."""
    down = (temperature - _FIRST_TEMPERATURE) * (1.0 / _TEMPERATURE_STEP)
    down = min(_TEMPERATURES - 1.0, max(0.0, down))
    row, column = min(int(down), _TEMPERATURES - 2), table_column(pressure)
    density, density_slope = _line(values, row, column, 0, down - row)
    relative, relative_slope = _line(values, row, column, 1, down - row)
    viscosity, viscosity_slope = _line(values, row, column, 2, down - row)
    density, density_slope = density / temperature, density_slope / temperature
    return density, density_slope, relative, relative_slope, viscosity, viscosity_slope


@inlined
def _line(values: np.ndarray, row: int, column: int, item: int, down: float) -> tuple[float, float]:
    low, high = values[row, column, item], values[row, column + 1, item]
    low += down * (values[row + 1, column, item] - low)
    high += down * (values[row + 1, column + 1, item] - high)
    return low - column * (high - low), (high - low) * (1.0 / _PRESSURE_STEP)


@inlined
def along_gas_lines(lines: GasLines, pressure: float) -> tuple[float, float, float]:
    """What `gas_state` gives, from the lines round this pressure."""
    pressure = max(_LOWEST_PRESSURE, pressure)
    tabulated = min(_LAST_PRESSURE, pressure)
    relative_compressibility = lines[2] + lines[3] * tabulated
    squeezing = tabulated + relative_compressibility * (pressure - tabulated)
    density = (lines[0] + lines[1] * tabulated) * squeezing
    return density, relative_compressibility / squeezing, lines[4] + lines[5] * tabulated


def standard_density(table: GasTable) -> float:
    """The density (kg/m3) at 60 F and one atmosphere.

    Args:
        table: from `gas_table`.

    Returns:
        The density, kg/m3.

    >>> round(standard_density(gas_table("air")), 3)
    1.223
    """
    return float(gas_state(table.values, ATMOSPHERE, STANDARD_TEMPERATURE)[0])
