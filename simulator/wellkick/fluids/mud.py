"""How a mud's density answers to pressure and temperature, from what it is made of."""

from typing import NamedTuple

import numpy as np

__all__ = [
    "MudProperties",
    "heat_capacity",
    "mud_properties",
]

_PPG = 119.826427  # kg/m3
_PSI = 6894.757  # Pa
_REFERENCE_FAHRENHEIT = 70.0  # where the straight lines below are turned into relative changes
BARITE_DENSITY = 4200.0  # kg/m3, of drilling-grade barite
# J/m3/K: round values at room temperature, of 4.18, 2.0 and 0.46 kJ/kg/K.
_WATER_HEAT, _OIL_HEAT, _BARITE_HEAT = 4.18e6, 1.7e6, 1.93e6

# Water's density (kg/m3) as a cubic in Celsius: our fit to CoolProp at 400 bar, from 2 to 230 C.
_WATER_CUBIC = (2.2677e-06, -0.0027662, -0.18581, 1020.3)
_CUBIC_RANGE = (0.0, 300.0)  # C; beyond it the density is held
ICE_POINT = 273.15  # K


class MudProperties(NamedTuple):
    """Density is its surface value times thermal_factor + compressibility * gauge pressure."""

    compressibility: float  # 1/Pa
    thermal_expansion: float  # 1/K, apart from that of `expanding_water`
    oil_share: float  # of the whole mud's volume
    surface_tension: float  # N/m, against gas
    expanding_water: float  # share of the mud's volume that follows water's own curve

    def thermal_factor(self, temperature: np.ndarray, surface_temperature: float) -> np.ndarray:
        """The mud's density at each `temperature` over that at `surface_temperature`, in K."""
        water_change = _water_density(temperature) / _water_density(surface_temperature) - 1.0
        straight_change = self.thermal_expansion * (temperature - surface_temperature)
        return 1.0 + self.expanding_water * water_change - straight_change


def _water_density(temperature: np.ndarray | float) -> np.ndarray:
    return np.polyval(_WATER_CUBIC, np.clip(temperature - ICE_POINT, *_CUBIC_RANGE))


class _Liquid(NamedTuple):
    """ppg = at_zero - per_fahrenheit * F + per_psi * psi."""

    at_zero: float
    per_fahrenheit: float
    per_psi: float
    surface_tension: float

    @property
    def ppg(self) -> float:
        return self.at_zero - self.per_fahrenheit * _REFERENCE_FAHRENHEIT


# Densities: Sorelle and others, SPE 11118, as quoted by welleng. Surface tensions: round values at
# room temperature.
_WATER = _Liquid(8.63186, 3.31977e-3, 2.3717e-5, 0.072)
_DIESEL = _Liquid(7.24032, 2.84383e-3, 2.7566e-5, 0.027)


def _liquid_shares(density: float, base: str, oil_fraction: float) -> tuple[float, float]:
    """The oil's and the water's shares of a mud's volume. Barite makes up its weight."""
    oil = oil_fraction if base == "oil" else 0.0
    liquid_density = _PPG * (oil * _DIESEL.ppg + (1.0 - oil) * _WATER.ppg)
    solids = (density - liquid_density) / (BARITE_DENSITY - liquid_density)
    liquid = 1.0 - min(max(solids, 0.0), 0.9)  # some liquid is left at any weight
    return liquid * oil, liquid * (1.0 - oil)


def heat_capacity(density: float, base: str = "water", oil_fraction: float = 0.8) -> float:
    """The heat, in J, that warms a cubic metre of mud of `density` (kg/m3) by one kelvin.

    It is the mean by volume of round values for water, oil and barite at room temperature.

    Args:
        density: the mud's density at the surface, kg/m3.
        base: "water" or "oil".
        oil_fraction: the diesel's share of an oil mud's liquid by volume, 0 to 1.

    Returns:
        The heat capacity, J/(m3 K).

    >>> round(heat_capacity(1200.0) / 1200.0, -1)  # J/kg/K
    3370.0
    """
    oil, water = _liquid_shares(density, base, oil_fraction)
    return oil * _OIL_HEAT + water * _WATER_HEAT + (1.0 - oil - water) * _BARITE_HEAT


def mud_properties(
    density: float,
    base: str = "water",
    oil_fraction: float = 0.8,
    compressibility: float | None = None,
    thermal_expansion: float | None = None,
    surface_tension: float | None = None,
) -> MudProperties:
    """The properties of a mud of surface `density` (kg/m3); a value that is given is kept.

    The mud is water, or for `base` "oil" a liquid with `oil_fraction` of diesel by volume, and as
    much rigid barite as makes up its weight. The liquids' laws are Sorelle's (SPE 11118), known
    second-hand, apart from water's expansion, which is our fit to CoolProp.

    Args:
        density: the mud's density at the surface, kg/m3.
        base: "water" or "oil".
        oil_fraction: the diesel's share of an oil mud's liquid by volume, 0 to 1.
        compressibility: 1/Pa, or None to work it out.
        thermal_expansion: 1/K, or None to work it out.
        surface_tension: N/m, or None for that of the base liquid.

    Returns:
        The properties, in SI.

    >>> round(mud_properties(1800.0).compressibility * 6894.757e6, 2)  # per million psi
    2.12
    """
    oil_share, water_share = _liquid_shares(density, base, oil_fraction)
    shares = ((oil_share, _DIESEL), (water_share, _WATER))
    if compressibility is None:
        compressibility = sum(share * part.per_psi / part.ppg for share, part in shares) / _PSI
    # Sorelle's line for water is an average to 350 F, several times too steep in an ordinary well.
    expanding_water = water_share if thermal_expansion is None else 0.0
    if thermal_expansion is None:
        thermal_expansion = 1.8 * oil_share * _DIESEL.per_fahrenheit / _DIESEL.ppg
    if surface_tension is None:
        surface_tension = (_DIESEL if base == "oil" else _WATER).surface_tension
    return MudProperties(
        compressibility, thermal_expansion, oil_share, surface_tension, expanding_water
    )
