"""Long bubbles, or slugs, in vertical tubes and annuli.

Source: Casariego (1981), as in `bubbles`; equation numbers are the thesis's. Every function takes
floats or arrays in SI. `outer` and `inner` are the diameters that bound the channel, and `inner` is
0 in a tube.
"""

import numpy as np

from wellkick.closures.blending import blend
from wellkick.closures.bubbles import terminal_velocity
from wellkick.compiled import Values, inlined
from wellkick.constants import GRAVITY
from wellkick.units.table import FOOT, INCH

__all__ = [
    "brown",
    "bubble_velocity",
    "casariego_slip",
    "collins",
    "davies_taylor_slug",
    "dumitrescu",
    "griffith",
    "hasan_kabir",
    "nicklin",
    "rader",
    "slug_rise_velocity",
]

TUBE_FACTOR, TUBE_EXPONENT = 1.27, 0.9457  # equation 4.1
ANNULUS_FACTOR, ANNULUS_EXPONENT = 1.22, 0.9712  # equation 4.2
NICKLIN_TURBULENT, NICKLIN_LAMINAR = 1.2, 1.48  # equation 2.44
NICKLIN_TRANSITION = 2000.0  # the liquid's Reynolds number that parts them
TILT_EXPONENT = 1.2  # Hasan and Kabir's
RADER_REYNOLDS = (1.0, 1e5)  # the range of equation 2.63
_RADER_UNITS = FOOT / np.sqrt(INCH)  # 2.63 gives ft/s from the root of inches
_RADER_PASSES = 25  # each pass cuts the error by a factor of 4 or more


@inlined
def dumitrescu(diameter: Values) -> Values:
    """Speed (m/s) of a slug in a closed tube: 0.496 sqrt(g r), equation 2.36.

    Range: tubes above about 25 mm; in a 162 mm tube it holds to 146 cp.

    Args:
        diameter: the tube's bore, m.

    Returns:
        The slug's speed, m/s.
    """
    return 0.496 * np.sqrt(GRAVITY * diameter / 2)


def davies_taylor_slug(diameter: Values) -> Values:
    """Speed (m/s) of a slug in a closed tube: 0.464 sqrt(g r), equation 2.37. Thin liquids.

    Args:
        diameter: the tube's bore, m.

    Returns:
        The slug's speed, m/s.
    """
    return 0.464 * np.sqrt(GRAVITY * diameter / 2)


def brown(diameter: Values, density: Values, viscosity: Values) -> Values:
    """Speed (m/s) of a slug in a tube, slowed by the viscous film round it, equation 2.50.

    v = 0.496 sqrt(g r) (1 - (sqrt(1 + 2 N r) - 1) / (N r)), with N = (14.5 g rho^2 / mu^2)^(1/3).
    Range: 2 N r > 60, and a tube too wide for surface tension to count.

    Args:
        diameter: the tube's bore, m.
        density: the liquid's density, kg/m3.
        viscosity: the liquid's viscosity, Pa s.

    Returns:
        The slug's speed, m/s.
    """
    scaled_radius = np.cbrt(14.5 * GRAVITY * (density / viscosity) ** 2) * diameter / 2
    return dumitrescu(diameter) * (1 - (np.sqrt(1 + 2 * scaled_radius) - 1) / scaled_radius)


def nicklin(diameter: Values, liquid_velocity: Values, reynolds: Values = np.inf) -> Values:
    """Speed (m/s) of a slug in liquid that flows up a tube: v_bo + K v_l, equation 2.44.

    K is 1.48 below a liquid Reynolds number of 2,000 and 1.2 above. With the mixture velocity for
    `liquid_velocity` this is equation 2.46. Range: measured in water in a 26 mm tube.

    Args:
        diameter: the tube's bore, m.
        liquid_velocity: the speed of the liquid ahead of the bubble, m/s.
        reynolds: the liquid's Reynolds number.

    Returns:
        The slug's speed, m/s.
    """
    factor = np.where(reynolds < NICKLIN_TRANSITION, NICKLIN_LAMINAR, NICKLIN_TURBULENT)
    return dumitrescu(diameter) + factor * liquid_velocity


@inlined
def griffith(outer: Values, inner: Values) -> Values:
    """Speed (m/s) of a slug in a closed annulus, equation 2.55a.

    v = (0.2883 + 0.05186 (d2 - d1) / (d2 + d1)) sqrt(g (d2 + d1)). Range: a law for flat channels,
    which the thesis confirms in a 162 by 60 mm annulus from 1 to 146 cp.

    Args:
        outer: the channel's outer diameter, m.
        inner: its inner diameter, m; 0 in a tube.

    Returns:
        The slug's speed, m/s.
    """
    girth = outer + inner
    return (0.2883 + 0.05186 * (outer - inner) / girth) * np.sqrt(GRAVITY * girth)


def collins(outer: Values, inner: Values) -> Values:
    """Speed (m/s) of a slug in a closed annulus: 0.2987 sqrt(g (d1 + d2)), equation 2.57a.

    Range: a plane bubble, so a narrow gap and a thin liquid.

    Args:
        outer: the channel's outer diameter, m.
        inner: its inner diameter, m; 0 in a tube.

    Returns:
        The slug's speed, m/s.
    """
    return 0.2987 * np.sqrt(GRAVITY * (outer + inner))


def rader(
    outer: Values,
    inner: Values,
    liquid_density: Values,
    viscosity: Values,
    gas_density: Values = 0.0,
) -> Values:
    """Speed (m/s) of a slug through the liquid by Rader, Bourgoyne and Ward, equation 2.63.

    In ft/s and inches, v = (0.163 + 0.092 log10 Re) sqrt((d1 + d2) (rho_l - rho_g) / rho_l), with
    Re = rho_l v (d2 - d1) / mu. The constants of the thesis's 2.63a do not follow from this, and
    are not used. Range: annuli of 15 to 243 mm, 1 to 1,050 cp, and 1 <= Re <= 100,000; Re is held
    within those ends.

    Args:
        outer: the channel's outer diameter, m.
        inner: its inner diameter, m; 0 in a tube.
        liquid_density: the liquid's density, kg/m3.
        viscosity: the liquid's viscosity, Pa s.
        gas_density: the gas's density, kg/m3.

    Returns:
        The slug's speed, m/s.
    """
    scale = _RADER_UNITS * np.sqrt((outer + inner) * (1 - gas_density / liquid_density))
    speed = scale
    for _ in range(_RADER_PASSES):
        reynolds = liquid_density * speed * (outer - inner) / viscosity
        speed = scale * (0.163 + 0.092 * np.log10(np.clip(reynolds, *RADER_REYNOLDS)))
    return speed


@inlined
def slug_rise_velocity(outer: Values, inner: Values) -> Values:
    """The thesis's v_bo (m/s): `dumitrescu` in a tube and `griffith` in an annulus.

    Args:
        outer: the channel's outer diameter, m.
        inner: its inner diameter, m; 0 in a tube.

    Returns:
        The slug's speed, m/s.

    >>> round(float(slug_rise_velocity(0.3112, 0.127)), 3)
    0.643
    """
    return (inner > 0) * griffith(outer, inner) + (inner <= 0) * dumitrescu(outer)


def hasan_kabir(inclination: Values) -> Values:
    """A slug's speed along a tilted channel over that in an upright one, by Hasan and Kabir.

    sqrt(cos) (1 + sin)^1.2, of the angle (rad) from the vertical; known second-hand. The gas takes
    the high side, and leaves the liquid a wider way back. Range: short of level.

    Args:
        inclination: from the vertical, rad.

    Returns:
        The ratio of the two speeds.

    >>> round(float(hasan_kabir(np.radians(45.0))), 2)
    1.6
    """
    return np.sqrt(np.cos(inclination)) * tilt_gain(np.cos(inclination))


@inlined
def tilt_gain(cosine: Values) -> Values:
    """The part of `hasan_kabir` that comes from the bubble's shape, not from gravity."""
    return (1.0 + np.sqrt(1.0 - cosine * cosine)) ** TILT_EXPONENT


@inlined
def casariego_slip(liquid_velocity: Values, rise_velocity: Values, annular: Values) -> Values:
    """A slug's speed less that of the liquid behind it (m/s): K v (v_bo / v)^n, 4.1 and 4.2.

    v is the speed of the liquid ahead, v_bo is `rise_velocity`, and `annular` picks the annulus's
    K and n over the tube's. The law gives 0 in still liquid, where the thesis measured v_bo, so
    the result is never below v_bo. Range: a 162 mm casing, 1 to 146 cp, v up to about 0.6 m/s.

    Args:
        liquid_velocity: the speed of the liquid ahead of the bubble, m/s.
        rise_velocity: a slug's speed in still liquid, m/s.
        annular: true in an annulus, false in a tube.

    Returns:
        The slip, m/s.
    """
    factor = blend(TUBE_FACTOR, ANNULUS_FACTOR, annular)
    exponent = blend(TUBE_EXPONENT, ANNULUS_EXPONENT, annular)
    gain = factor * (np.abs(liquid_velocity) / rise_velocity) ** (1.0 - exponent)
    return rise_velocity * np.maximum(gain, 1.0)


def bubble_velocity(
    diameter: Values,
    outer: Values,
    inner: Values,
    liquid_density: Values,
    viscosity: Values,
    surface_tension: Values,
    liquid_velocity: Values = 0.0,
    pressure: Values = np.inf,
) -> Values:
    """Speed (m/s), past the wall, of one bubble of any size in a tube or an annulus.

    The bubble rises as in open liquid until it reaches the channel's slug speed, and a flowing
    liquid adds to that by `casariego_slip`. In an open well, at a finite absolute `pressure`, the
    bubble also grows and pushes the liquid ahead, which section 4.1 allows for by Nicklin's 2.44.
    Nothing in it is fitted by us. Range: vertical channels, Newtonian liquids, and a bubble whose
    length in liquid would weigh much less than `pressure`.

    Args:
        diameter: of a sphere of the bubble's volume, m.
        outer: the channel's outer diameter, m.
        inner: its inner diameter, m; 0 in a tube.
        liquid_density: the liquid's density, kg/m3.
        viscosity: the liquid's viscosity, Pa s.
        surface_tension: between gas and liquid, N/m.
        liquid_velocity: the speed of the liquid ahead of the bubble, m/s.
        pressure: absolute, Pa; infinite in a closed well.

    Returns:
        The bubble's speed past the wall, m/s.
    """
    still = np.minimum(
        terminal_velocity(diameter, liquid_density, viscosity, surface_tension),
        slug_rise_velocity(outer, inner),
    )
    length = 2 / 3 * diameter**3 / (outer**2 - inner**2)
    growth = length * liquid_density * GRAVITY / pressure  # for each metre that it climbs
    speed = liquid_velocity + casariego_slip(liquid_velocity, still, inner > 0)
    return speed * (1 + NICKLIN_TURBULENT * growth)
