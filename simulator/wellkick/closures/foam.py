"""The viscosity of foam.

Source: B. J. Mitchell, Viscosity of foam, PhD thesis, University of Oklahoma, 1970. The other
authors named here are known through it. Every function takes floats or arrays in SI. Quality, G,
is the gas's share of the foam's volume. Mitchell measured air in water with a surfactant, in tubes
of 0.75 to 2.3 mm, at up to 70 bar and from 640 1/s upward.
"""

import numpy as np

from wellkick.closures.blending import blend, ramp
from wellkick.compiled import Values, inlined

__all__ = [
    "apparent_viscosity",
    "blended_viscosity",
    "einstein",
    "hatschek_dilute",
    "hatschek_packed",
    "mitchell",
    "mitchell_dilute",
    "mitchell_packed",
    "quality_at_pressure",
    "rabinowitsch_shear_rate",
    "yield_stress",
]

PACKED_QUALITY = 0.54  # bubbles touch, and Mitchell's second law takes over
MIST_QUALITY = 0.97  # foam breaks down into mist or slugs
HATSCHEK_QUALITY = 0.74  # spheres are packed tight, and his second law takes over
MEASURED_PRESSURE = 7.0e6  # Pa, the highest
MEASURED_SHEAR_RATE = 640.0  # 1/s, the lowest
_BLEND_WIDTH = 0.04  # ours: the two laws are blended this far to each side of PACKED_QUALITY
YIELD_SLOPE = 89.8  # Pa; our fit to Mitchell's Table 5, made by wellkick.validation.fits


def einstein(quality: Values, liquid_viscosity: Values) -> Values:
    """Viscosity (Pa s) of a suspension: mu (1 + 2.5 G). Range: rigid spheres, far apart.

    Args:
        quality: G, the gas's share of the foam's volume.
        liquid_viscosity: the liquid's viscosity, Pa s.

    Returns:
        The suspension's viscosity, Pa s.
    """
    return liquid_viscosity * (1 + 2.5 * quality)


def hatschek_dilute(quality: Values, liquid_viscosity: Values) -> Values:
    """Viscosity (Pa s) by Hatschek's first law: mu (1 + 4.5 G). Range: G up to 0.74.

    Args:
        quality: G, the gas's share of the foam's volume.
        liquid_viscosity: the liquid's viscosity, Pa s.

    Returns:
        The foam's viscosity, Pa s.
    """
    return liquid_viscosity * (1 + 4.5 * quality)


def hatschek_packed(quality: Values, liquid_viscosity: Values) -> Values:
    """Viscosity (Pa s) by Hatschek's second law: mu / (1 - G^(1/3)). Range: G above 0.74.

    Args:
        quality: G, the gas's share of the foam's volume.
        liquid_viscosity: the liquid's viscosity, Pa s.

    Returns:
        The foam's viscosity, Pa s.
    """
    return liquid_viscosity / (1 - np.cbrt(quality))


@inlined
def mitchell_dilute(quality: Values, liquid_viscosity: Values) -> Values:
    """Viscosity (Pa s) of wet foam: mu (1 + 3.6 G). Range: G up to 0.54, at any shear rate.

    Args:
        quality: G, the gas's share of the foam's volume.
        liquid_viscosity: the liquid's viscosity, Pa s.

    Returns:
        The foam's viscosity, Pa s.
    """
    return liquid_viscosity * (1.0 + 3.6 * quality)


@inlined
def mitchell_packed(quality: Values, liquid_viscosity: Values) -> Values:
    """Viscosity (Pa s) of dry foam: mu / (1 - G^0.49). Range: G from 0.54 to 0.97, high shear.

    The thesis prints a plus sign; its own table of values needs the minus.

    Args:
        quality: G, the gas's share of the foam's volume.
        liquid_viscosity: the liquid's viscosity, Pa s.

    Returns:
        The foam's viscosity, Pa s.
    """
    return liquid_viscosity / (1.0 - quality**0.49)


def mitchell(quality: Values, liquid_viscosity: Values) -> Values:
    """Viscosity (Pa s) at high shear as published, with its jump at G = 0.54.

    Range: G up to 0.97. Above that the flow is a mist and the result is NaN.

    Args:
        quality: G, the gas's share of the foam's volume.
        liquid_viscosity: the liquid's viscosity, Pa s.

    Returns:
        The foam's viscosity, Pa s.

    >>> round(float(mitchell(0.8, 0.82e-3)), 5)
    0.00792
    """
    packed = mitchell_packed(np.minimum(quality, MIST_QUALITY), liquid_viscosity)
    foam = np.where(quality <= PACKED_QUALITY, mitchell_dilute(quality, liquid_viscosity), packed)
    return np.where(quality <= MIST_QUALITY, foam, np.nan)[()]


@inlined
def blended_viscosity(quality: Values, liquid_viscosity: Values) -> Values:
    """As `mitchell`, but blended from G = 0.50 to 0.58 and held from 0.97 on, for the solver.

    Args:
        quality: G, the gas's share of the foam's volume.
        liquid_viscosity: the liquid's viscosity, Pa s.

    Returns:
        The foam's viscosity, Pa s.
    """
    held = np.minimum(quality, MIST_QUALITY)
    packed = ramp(held, PACKED_QUALITY - _BLEND_WIDTH, PACKED_QUALITY + _BLEND_WIDTH)
    return liquid_viscosity * blend(mitchell_dilute(held, 1.0), mitchell_packed(held, 1.0), packed)


def yield_stress(quality: Values, slope: float = YIELD_SLOPE) -> Values:
    """The stress (Pa) that packed foam bears on top of its viscous one: slope (G - 0.54).

    This is our fit, not the thesis's. Range: G up to 0.97, and Mitchell's very fine bubbles.

    Args:
        quality: G, the gas's share of the foam's volume.
        slope: the yield stress for each unit of quality, Pa.

    Returns:
        The yield stress, Pa; 0 up to a quality of 0.54.
    """
    return slope * (np.clip(quality, PACKED_QUALITY, MIST_QUALITY) - PACKED_QUALITY)


def apparent_viscosity(
    quality: Values, liquid_viscosity: Values, shear_rate: Values, slope: float = YIELD_SLOPE
) -> Values:
    """Wall stress over `shear_rate` (8 v / D) in a tube: `blended_viscosity` with `yield_stress`.

    Range: G up to 0.97 and shear rates from 860 to 64,000 1/s.

    Args:
        quality: G, the gas's share of the foam's volume.
        liquid_viscosity: the liquid's viscosity, Pa s.
        shear_rate: 8 v / D, 1/s.
        slope: the yield stress for each unit of quality, Pa.

    Returns:
        The foam's viscosity, Pa s.
    """
    return blended_viscosity(quality, liquid_viscosity) + yield_stress(quality, slope) / shear_rate


def quality_at_pressure(
    quality: Values, pressure: Values, new_pressure: Values, z_ratio: Values = 1.0
) -> Values:
    """The quality that a foam takes at another absolute pressure, from equations 15 and 20.

    Range: one temperature, and a liquid that neither dissolves the gas nor evaporates.

    Args:
        quality: G, the gas's share of the foam's volume.
        pressure: at which the foam has this quality, absolute, Pa.
        new_pressure: absolute, Pa.
        z_ratio: the gas's Z at the new pressure over that at the old.

    Returns:
        The new quality, 0 to 1.
    """
    gas = quality * z_ratio * pressure / new_pressure
    return gas / (gas + 1 - quality)


def rabinowitsch_shear_rate(nominal_rate: Values, flow_index: Values) -> Values:
    """True shear rate (1/s) at a tube's wall: (3/4 + 1 / (4 n)) 8 v / D, equation 41.

    Range: laminar flow of any fluid that does not slip at the wall.

    Args:
        nominal_rate: 8 v / D, 1/s.
        flow_index: n, the slope of ln(wall stress) against ln(8 v / D).

    Returns:
        The shear rate, 1/s.
    """
    return nominal_rate * (0.75 + 0.25 / flow_index)
