"""Where one pattern of upward flow gives way to the next.

Source: Casariego (1981), as in `bubbles`; equation numbers are the thesis's. Every function takes
floats or arrays in SI, and velocities are superficial. All but the 0.36 come from vertical tubes,
mostly with air and water near atmospheric pressure.
"""

import numpy as np

from wellkick.compiled import Values, inlined
from wellkick.constants import GRAVITY
from wellkick.units.table import FOOT, POUND

__all__ = [
    "SLUG_ONSET",
    "churn_length",
    "duns_ros_annular",
    "govier_aziz_annular",
    "govier_aziz_slug",
    "kutateladze_number",
    "orkiszewski_slug",
    "slug_onset",
    "taitel_annular",
]

SLUG_ONSET = {"griffith_wallis": 0.18, "taitel": 0.25, "casariego_annulus": 0.36}
"""The gas fraction at which bubbles join into slugs: sections 2.1.2 and 4.2.2."""

_TUBE_ONSET, _ANNULUS_ONSET = SLUG_ONSET["taitel"], SLUG_ONSET["casariego_annulus"]
TAITEL_KUTATELADZE = 3.1  # equation 2.7
_POUND_PER_CUBIC_FOOT = POUND / FOOT**3  # kg/m3
# The air and water to which Govier and Aziz refer other fluids, equation 2.3b.
_AIR_DENSITY, _WATER_DENSITY = 0.0764 * _POUND_PER_CUBIC_FOOT, 62.4 * _POUND_PER_CUBIC_FOOT
_WATER_TENSION = 0.072  # N/m


@inlined
def slug_onset(annular: Values) -> Values:
    """The gas fraction that ends bubble flow: Taitel's 0.25 in a tube, 0.36 in an annulus.

    Args:
        annular: true in an annulus, false in a tube.

    Returns:
        The gas fraction.
    """
    return _TUBE_ONSET + annular * (_ANNULUS_ONSET - _TUBE_ONSET)


def orkiszewski_slug(mixture_velocity: Values, diameter: Values) -> Values:
    """The gas's share of the volume rate above which slugs form, equation 2.2.

    In ft/s and ft, max(1.071 - 0.2281 v_m^2 / d, 0.13). A result above 1 means bubble flow at any
    share. Range: producing oil wells.

    Args:
        mixture_velocity: the sum of both superficial velocities, m/s.
        diameter: the tube's bore, m.

    Returns:
        The gas's share of the volume rate at the boundary.
    """
    return np.maximum(1.071 - 0.2281 * mixture_velocity**2 / (diameter * FOOT), 0.13)


def govier_aziz_slug(
    liquid_velocity: Values, liquid_density: Values, gas_density: Values, surface_tension: Values
) -> Values:
    """Gas velocity (m/s) above which slugs form: N_x = 0.51 (100 N_y)^0.172, equation 2.3.

    The first g printed in 2.3b is the gas density. Range: flowing liquid; it tends to 0 without.

    Args:
        liquid_velocity: the liquid's superficial velocity, m/s.
        liquid_density: the liquid's density, kg/m3.
        gas_density: the gas's density, kg/m3.
        surface_tension: between gas and liquid, N/m.

    Returns:
        The gas's superficial velocity at the boundary, m/s.
    """
    gas_scale, liquid_scale = _govier_aziz_scales(liquid_density, gas_density, surface_tension)
    return 0.51 * (100 * liquid_velocity * liquid_scale) ** 0.172 / gas_scale


def govier_aziz_annular(
    liquid_velocity: Values, liquid_density: Values, gas_density: Values, surface_tension: Values
) -> Values:
    """Gas velocity (m/s) above which flow is annular, equation 2.6.

    N_x = 70 (100 N_y)^-0.152 below N_y = 4, and 26.5 from there. Range: flowing liquid.

    Args:
        liquid_velocity: the liquid's superficial velocity, m/s.
        liquid_density: the liquid's density, kg/m3.
        gas_density: the gas's density, kg/m3.
        surface_tension: between gas and liquid, N/m.

    Returns:
        The gas's superficial velocity at the boundary, m/s.
    """
    gas_scale, liquid_scale = _govier_aziz_scales(liquid_density, gas_density, surface_tension)
    liquid_number = liquid_velocity * liquid_scale
    return np.where(liquid_number < 4, 70 / (100 * liquid_number) ** 0.152, 26.5) / gas_scale


def _govier_aziz_scales(
    liquid_density: Values, gas_density: Values, surface_tension: Values
) -> tuple[Values, Values]:
    """N_x and N_y for each m/s of gas and of liquid, equations 2.3b and 2.3d."""
    liquid = (liquid_density / _WATER_DENSITY * _WATER_TENSION / surface_tension) ** 0.25 / FOOT
    return liquid * np.cbrt(gas_density / _AIR_DENSITY), liquid


def churn_length(mixture_velocity: Values, diameter: Values) -> Values:
    """Length (m) of churn flow above an inlet: 40.6 d (v_m / sqrt(g d) + 0.22), equation 2.4.

    Range: thin liquids, or tubes of several inches.

    Args:
        mixture_velocity: the sum of both superficial velocities, m/s.
        diameter: the tube's bore, m.

    Returns:
        The length, m.
    """
    return 40.6 * diameter * (mixture_velocity / np.sqrt(GRAVITY * diameter) + 0.22)


def duns_ros_annular(
    liquid_velocity: Values, liquid_density: Values, surface_tension: Values
) -> Values:
    """Gas velocity (m/s) above which flow is annular: N_gv = 75 + 84 N_lv^0.75, equation 2.5.

    Range: low pressure, as it takes no account of the gas's density.

    Args:
        liquid_velocity: the liquid's superficial velocity, m/s.
        liquid_density: the liquid's density, kg/m3.
        surface_tension: between gas and liquid, N/m.

    Returns:
        The gas's superficial velocity at the boundary, m/s.
    """
    scale = (liquid_density / (GRAVITY * surface_tension)) ** 0.25
    return (75 + 84 * (liquid_velocity * scale) ** 0.75) / scale


@inlined
def kutateladze_number(
    gas_velocity: Values, liquid_density: Values, gas_density: Values, surface_tension: Values
) -> Values:
    """How hard the gas pulls at a drop: v sqrt(rho_g) / (sigma g (rho_l - rho_g))^0.25.

    Args:
        gas_velocity: the gas's superficial velocity, m/s.
        liquid_density: the liquid's density, kg/m3.
        gas_density: the gas's density, kg/m3.
        surface_tension: between gas and liquid, N/m.

    Returns:
        The Kutateladze number.
    """
    holding = np.sqrt(surface_tension * GRAVITY * (liquid_density - gas_density))
    return gas_velocity * np.sqrt(gas_density / holding)


def taitel_annular(liquid_density: Values, gas_density: Values, surface_tension: Values) -> Values:
    """Gas velocity (m/s) that lifts the largest drop, a Kutateladze number of 3.1: equation 2.7.

    The sigma_g printed there is surface tension times gravity. Range: a thin film.

    Args:
        liquid_density: the liquid's density, kg/m3.
        gas_density: the gas's density, kg/m3.
        surface_tension: between gas and liquid, N/m.

    Returns:
        The gas's superficial velocity at the boundary, m/s.

    >>> round(float(taitel_annular(998.0, 1.2, 0.072)), 1)
    14.6
    """
    unit_speed = kutateladze_number(1.0, liquid_density, gas_density, surface_tension)
    return TAITEL_KUTATELADZE / unit_speed
