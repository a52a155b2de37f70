"""The drilling choke: its trim curve and its two-phase flow, in SI with absolute pressures."""

import math

from wellkick.compiled import compilable, inlined

__all__ = ["choke_mass_flux", "trim_area", "trim_opening"]

# Our choices, not a maker's curve: a short bean's discharge coefficient, and the rangeability of an
# ordinary equal-percentage trim.
_DISCHARGE_COEFFICIENT = 0.8
_RANGEABILITY = 30.0
_LOG_RANGEABILITY = math.log(_RANGEABILITY)
_AREA_SCALE = _DISCHARGE_COEFFICIENT * math.pi / 4.0 / (_RANGEABILITY - 1.0)

_HEAT_CAPACITY_RATIO = 1.3  # of methane near room temperature
# Our fit to the root of Leung's equation: 1 / critical ratio = 1 / sqrt(2 omega) + this.
_CRITICAL_OFFSET = 0.941


@inlined
def trim_area(opening: float, choke_size: float) -> float:
    """Flow area times discharge coefficient (m2) at an `opening` from 0 to 1.

    The trim is equal-percentage, shifted so that it seals when closed:
    0.8 (pi / 4) size^2 (30^opening - 1) / 29. The figures are our choices, not a maker's curve.

    Args:
        opening: the share of the choke's travel, 0 to 1.
        choke_size: the bore of the fully open choke, m.

    Returns:
        The effective area, m2.

    >>> trim_area(0.0, 0.0508)
    0.0
    """
    travel = min(max(opening, 0.0), 1.0)
    return _AREA_SCALE * choke_size * choke_size * math.expm1(_LOG_RANGEABILITY * travel)


@inlined
def trim_opening(area: float, choke_size: float) -> float:
    """The opening, from 0 to 1, that comes nearest to an effective `area`: `trim_area` inverted.

    Args:
        area: the flow area times the discharge coefficient, m2.
        choke_size: the bore of the fully open choke, m.

    Returns:
        The opening, 0 to 1.

    >>> round(trim_opening(trim_area(0.25, 0.0508), 0.0508), 9)
    0.25
    """
    growth = max(area, 0.0) / (_AREA_SCALE * choke_size * choke_size)
    return min(math.log1p(growth) / _LOG_RANGEABILITY, 1.0)


@compilable
def choke_mass_flux(
    upstream_pressure: float,
    downstream_pressure: float,
    gas_fraction: float,
    mixture_density: float,
) -> float:
    """Mass flux (kg/(m2 s)) through the effective area, by Leung's omega method.

    The phases move together and the mixture expands as v / v0 = 1 + omega (p0 / p - 1), with
    omega = gas_fraction / 1.3.
    Below the critical pressure ratio the flux no longer depends on the pressure downstream.

    Args:
        upstream_pressure: absolute, Pa.
        downstream_pressure: absolute, Pa.
        gas_fraction: the gas's share of the volume upstream, 0 to 1.
        mixture_density: upstream, kg/m3.

    Returns:
        The mass flux, kg/(m2 s).

    >>> round(choke_mass_flux(21e5, 1e5, 0.0, 1000.0))  # Bernoulli: sqrt(2 rho dp)
    63246
    """
    if upstream_pressure <= max(downstream_pressure, 0.0):
        return 0.0
    omega = min(max(gas_fraction, 1e-30), 1.0) / _HEAT_CAPACITY_RATIO
    critical_ratio = 1.0 / (1.0 / math.sqrt(2.0 * omega) + _CRITICAL_OFFSET)
    ratio = max(downstream_pressure / upstream_pressure, critical_ratio)
    work = (1.0 - omega) * (1.0 - ratio) - omega * math.log(ratio)
    expansion = 1.0 + omega * (1.0 / ratio - 1.0)
    return math.sqrt(2.0 * work * upstream_pressure * mixture_density) / expansion
