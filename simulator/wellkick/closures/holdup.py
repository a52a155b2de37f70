"""Drift, which is the gas's speed less the mixture's, and the gas fraction that follows from it.

Source: Casariego (1981), as in `bubbles`; equation numbers are the thesis's. Every function takes
floats or arrays in SI. Gas and liquid velocities are superficial (volume rate over the channel's
whole area), and the mixture velocity is their sum. Upward is positive.
"""

import numpy as np

from wellkick.closures.rise import NICKLIN_TURBULENT, casariego_slip, rader, slug_rise_velocity
from wellkick.compiled import Values, inlined
from wellkick.errors import InputError

__all__ = [
    "SLIP_MODELS",
    "casariego_drift",
    "gas_fraction",
    "gas_fraction_from_drift",
    "gas_fraction_from_slip",
    "nicklin_drift",
    "restriction_gas_fraction",
    "viscous_gain",
]

SLIP_MODELS = ("casariego", "casariego_viscous", "rader", "nicklin", "none")
MEASURED_VISCOSITY = (1e-3, 0.146)  # Pa s: the thesis's thinnest and thickest liquids
MEASURED_GAS_FRACTION = 0.48  # its highest
MEASURED_SPEED = 0.6  # m/s: its highest of the mixture, rounded up
# Our own fit to the thesis's viscous rows, made by wellkick.validation.fits.
VISCOUS_STRENGTH, VISCOUS_ONSET = 0.275, 0.0356


@inlined
def casariego_drift(mixture_velocity: Values, rise_velocity: Values, annular: Values) -> Values:
    """Drift (m/s) by equations 4.3 and 4.4: K |v_m| (v_bo / |v_m|)^n, and never below v_bo.

    In continuous flow the liquid ahead of a slug and behind it both move at v_m. The exponents are
    those of 4.1 and 4.2; the 0.94057 printed in 4.3 and 4.4 is taken for a misprint.
    Range: water in a 162 mm casing, to a gas fraction of 0.48 and v_m of 0.55 m/s. At 80 cp and
    more it gives nearly twice the measured gas fraction: see `viscous_gain`.

    Args:
        mixture_velocity: the sum of both superficial velocities, m/s.
        rise_velocity: a slug's speed in still liquid, m/s.
        annular: true in an annulus, false in a tube.

    Returns:
        The gas's speed less the mixture's, m/s.
    """
    return casariego_slip(mixture_velocity, rise_velocity, annular)


@inlined
def viscous_gain(
    mixture_velocity: Values,
    rise_velocity: Values,
    viscosity: Values,
    strength: float = VISCOUS_STRENGTH,
    onset: float = VISCOUS_ONSET,
) -> Values:
    """The factor on `casariego_drift` in a viscous liquid. This is our fit, not the thesis's.

    1 + strength ln(mu / 1 cp) |v_m| / (|v_m| + onset v_bo). It is 1 in water, and 1 in a closed
    well, where the thesis found no effect of viscosity. Range: fitted at 80 and 146 cp in a column
    only 10 m high, to v_m of 0.21 m/s; the viscosity is held between 1 and 146 cp.

    Args:
        mixture_velocity: the sum of both superficial velocities, m/s.
        rise_velocity: a slug's speed in still liquid, m/s.
        viscosity: the liquid's viscosity, Pa s.
        strength: the fit's gain for each factor of e in viscosity.
        onset: the share of `rise_velocity` at which half of the gain is reached.

    Returns:
        The factor, 1 or more.
    """
    thinnest, thickest = MEASURED_VISCOSITY
    held = np.minimum(np.maximum(viscosity, thinnest), thickest)
    speed = np.abs(mixture_velocity)
    return 1.0 + strength * np.log(held / thinnest) * speed / (speed + onset * rise_velocity)


@inlined
def nicklin_drift(mixture_velocity: Values, rise_velocity: Values) -> Values:
    """Drift (m/s) of slugs: 0.2 v_m + v_bo, equation 2.76. Range: turbulent upward slug flow.

    Args:
        mixture_velocity: the sum of both superficial velocities, m/s.
        rise_velocity: a slug's speed in still liquid, m/s.

    Returns:
        The gas's speed less the mixture's, m/s.
    """
    return (NICKLIN_TURBULENT - 1.0) * mixture_velocity + rise_velocity


def gas_fraction_from_drift(gas_velocity: Values, liquid_velocity: Values, drift: Values) -> Values:
    """Gas fraction v_sg / (v_m + drift), equation 2.77, for gas that moves upward.

    With a bubble's rise velocity for `drift` this is Nicklin's law for bubble flow, 2.78.

    Args:
        gas_velocity: the gas's superficial velocity, m/s.
        liquid_velocity: the liquid's superficial velocity, m/s.
        drift: the gas's speed less the mixture's, m/s.

    Returns:
        The gas fraction, 0 to 1.
    """
    gas_speed = gas_velocity + liquid_velocity + drift
    return gas_velocity / np.maximum(gas_speed, np.finfo(float).tiny)


def gas_fraction_from_slip(gas_velocity: Values, liquid_velocity: Values, slip: Values) -> Values:
    """Gas fraction when gas outruns the liquid itself by `slip` (m/s), equation 2.71.

    It is rearranged so that it holds at zero slip too. Range: both phases move upward.

    Args:
        gas_velocity: the gas's superficial velocity, m/s.
        liquid_velocity: the liquid's superficial velocity, m/s.
        slip: the gas's speed less the liquid's, m/s.

    Returns:
        The gas fraction, 0 to 1.
    """
    total = gas_velocity + liquid_velocity + slip
    root = np.sqrt(np.maximum(total**2 - 4 * slip * gas_velocity, 0.0))
    return 2 * gas_velocity / np.maximum(total + root, np.finfo(float).tiny)


def gas_fraction(
    gas_velocity: Values,
    liquid_velocity: Values,
    outer: Values,
    inner: Values = 0.0,
    liquid_density: Values = 1000.0,
    viscosity: Values = 1e-3,
    model: str = "casariego",
) -> Values:
    """Gas fraction of steady bubble or slug flow up a tube or annulus, by one of `SLIP_MODELS`.

    Range: that of the model's drift. The liquid is water unless given.

    Args:
        gas_velocity: the gas's superficial velocity, m/s.
        liquid_velocity: the liquid's superficial velocity, m/s.
        outer: the channel's outer diameter, m.
        inner: its inner diameter, m; 0 in a tube.
        liquid_density: the liquid's density, kg/m3.
        viscosity: the liquid's viscosity, Pa s.
        model: one of `SLIP_MODELS`.

    Returns:
        The gas fraction, 0 to 1.

    >>> round(float(gas_fraction(0.242, 0.0, outer=0.162, inner=0.060)), 3)
    0.305
    """
    mixture = gas_velocity + liquid_velocity
    rise = slug_rise_velocity(outer, inner)
    if model == "casariego":
        drift = casariego_drift(mixture, rise, inner > 0)
    elif model == "casariego_viscous":
        drift = casariego_drift(mixture, rise, inner > 0) * viscous_gain(mixture, rise, viscosity)
    elif model == "rader":
        drift = rader(outer, inner, liquid_density, viscosity)
    elif model == "nicklin":
        drift = nicklin_drift(mixture, rise)
    elif model == "none":
        drift = 0.0 * rise
    else:
        raise InputError(f"There is no slip model {model!r}. Use one of: {', '.join(SLIP_MODELS)}.")
    return gas_fraction_from_drift(gas_velocity, liquid_velocity, drift)


def restriction_gas_fraction(
    gas_fraction: Values,
    flow: Values,
    below: tuple[Values, Values],
    above: tuple[Values, Values],
) -> Values:
    """Gas fraction in a narrower section, such as a choke line, fed from a wider one below it.

    Section 4.2.3 observes this and gives no equation; ours is the balance of gas across the step,
    with `casariego_drift` on both sides. A result of 1 says that the narrow section cannot carry
    off what arrives, so gas gathers under it. Range: upward flow.

    Args:
        gas_fraction: in the wider section, 0 to 1.
        flow: of gas and liquid together, m3/s.
        below: the wider section's outer and inner diameters, m.
        above: the narrower section's, m.

    Returns:
        The gas fraction, 0 to 1.
    """
    return np.minimum(gas_fraction * _gas_capacity(flow, *below) / _gas_capacity(flow, *above), 1.0)


def _gas_capacity(flow: Values, outer: Values, inner: Values) -> Values:
    """The gas rate (m3/s) through a section for each unit of gas fraction."""
    area = np.pi / 4 * (outer**2 - inner**2)
    return flow + area * casariego_drift(flow / area, slug_rise_velocity(outer, inner), inner > 0)
