"""Fast gas up a pipe too wide for long bubbles, where the flow churns instead.

Source: the drift-flux model of Shi, Holmes, Durlofsky, Aziz and others (2005), known second-hand
from programs that use it. Every function takes floats or arrays in SI.
"""

import numpy as np

from wellkick.closures.blending import blend
from wellkick.compiled import Values, inlined
from wellkick.constants import GRAVITY

__all__ = ["capillary_length", "shi_drift"]

PROFILE_MOST, PROFILE_FADES = 1.2, 0.3  # Shi's A and B
DRIFT_GAIN = 1.27  # Shi's m0
BUBBLE_NUMBER, FLOODING_NUMBER = 1.53, 3.2  # Harmathy's, and the Kutateladze number of a wide pipe
BUBBLES_JOIN = (0.06, 0.21)  # Shi's a1 and a2: the gas fractions between those two numbers


@inlined
def capillary_length(density_difference: Values, surface_tension: Values) -> Values:
    """The size (m) at which weight and surface tension shape a bubble alike: 2.7 mm in water.

    Args:
        density_difference: the liquid's density less the gas's, kg/m3.
        surface_tension: between gas and liquid, N/m.

    Returns:
        sqrt(sigma / (g density_difference)), m.
    """
    return np.sqrt(surface_tension / (GRAVITY * density_difference))


@inlined
def shi_drift(
    gas_fraction: Values,
    mixture_velocity: Values,
    liquid_density: Values,
    gas_density: Values,
    surface_tension: Values,
) -> Values:
    """The gas's speed less the mixture's (m/s): (C0 - 1) v_m + v_d.

    With a the gas fraction, C0 = A / (1 + (A - 1) y^2), y = (a - B) / (1 - B) and at least 0, and
    v_d = m0 (1 - a C0) C0 K v_c / (a C0 sqrt(rho_g / rho_l) + 1 - a C0). Shi's term that ends the
    slip as the gas floods the pipe is left out, since a film model takes over there.
    Range: upward flow in upright pipes of 100 mm and more, short of annular flow.

    Args:
        gas_fraction: the gas's share of the volume, 0 to 1.
        mixture_velocity: the sum of both superficial velocities, m/s.
        liquid_density: the liquid's density, kg/m3.
        gas_density: the gas's density, kg/m3.
        surface_tension: between gas and liquid, N/m.

    Returns:
        The gas's speed less the mixture's, m/s.

    >>> round(float(shi_drift(0.5, 2.0, 998.0, 1.2, 0.072)), 2)
    1.11
    """
    fading = np.maximum(gas_fraction - PROFILE_FADES, 0.0) / (1.0 - PROFILE_FADES)
    profile = PROFILE_MOST / (1.0 + (PROFILE_MOST - 1.0) * fading * fading)
    joined = (gas_fraction - BUBBLES_JOIN[0]) / (BUBBLES_JOIN[1] - BUBBLES_JOIN[0])
    number = blend(
        BUBBLE_NUMBER, FLOODING_NUMBER * profile, np.minimum(np.maximum(joined, 0.0), 1.0)
    )
    lift = surface_tension * GRAVITY * (liquid_density - gas_density)
    scale = np.sqrt(np.sqrt(lift) / liquid_density)
    core = gas_fraction * profile
    room = (1.0 - core) / (core * np.sqrt(gas_density / liquid_density) + 1.0 - core)
    return (profile - 1.0) * mixture_velocity + DRIFT_GAIN * number * scale * room
