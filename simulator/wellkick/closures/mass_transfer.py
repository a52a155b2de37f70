"""How fast gas crosses the surface of its bubbles, into oil or out of it.

The laws are the textbook ones, known second-hand. Every function takes floats or arrays in SI.
"""

import numpy as np

from wellkick.compiled import Values, inlined
from wellkick.constants import GRAVITY

__all__ = ["diffusivity", "higbie", "transfer_rate"]

# Wilke and Chang's 7.4e-8 sqrt(M) / V^0.6 in SI, for methane (37.7 cm3/mol) in oil of 200 g/mol.
_WILKE_CHANG = 7.4e-15 * 200.0**0.5 / 37.7**0.6
# Our assumption of a base oil: 2 cp at 50 C, which halves by 95 C.
_OIL_VISCOSITY, _OIL_TEMPERATURE, _OIL_THINNING = 2e-3, 323.15, 1800.0  # Pa s, K, K
_STILL_SHERWOOD = 2.0  # exact, for diffusion from a sphere at rest


@inlined
def diffusivity(temperature: Values) -> Values:
    """Of methane in a base oil (m2/s), by Wilke and Chang. It serves for nitrogen too.

    Args:
        temperature: K.

    Returns:
        The diffusivity, m2/s.

    >>> round(float(diffusivity(323.15)) * 1e9, 1)
    1.9
    """
    thinning = np.exp(_OIL_THINNING * (1.0 / _OIL_TEMPERATURE - 1.0 / temperature))
    return _WILKE_CHANG * temperature * thinning / _OIL_VISCOSITY


@inlined
def higbie(diameter: Values, speed: Values, diffusion: Values) -> Values:
    """The liquid's mass-transfer coefficient (m/s) round a bubble: 2 sqrt(D v / (pi d)).

    Range: a surface that moves with the liquid, and a Peclet number well above 1.

    Args:
        diameter: the bubble's, m.
        speed: the bubble's, through the liquid, m/s.
        diffusion: the gas's diffusivity in the liquid, m2/s.

    Returns:
        The coefficient, m/s.
    """
    return 2.0 * np.sqrt(diffusion * speed / (np.pi * diameter))


@inlined
def transfer_rate(
    gas_fraction: Values, diameter: Values, buoyancy: Values, viscosity: Values, diffusion: Values
) -> Values:
    """The coefficient times the surface in a unit volume, k_L a (1/s), for bubbles of one size.

    k_L a = (2 D / d + `higbie`) 6 gas_fraction / d, so a bubble too fine to rise still diffuses.
    It rises at the lesser of Hadamard and Rybczynski's speed and Davies and Taylor's.

    Args:
        gas_fraction: the gas's share of the volume, 0 to 1.
        diameter: the bubble's, m.
        buoyancy: 1 - rho_g / rho_l.
        viscosity: the liquid's kinematic viscosity, m2/s.
        diffusion: the gas's diffusivity in the liquid, m2/s.

    Returns:
        k_L a, 1/s.
    """
    pull = GRAVITY * buoyancy * diameter
    speed = np.minimum(pull * diameter / (12.0 * viscosity), np.sqrt(0.5 * pull))
    coefficient = _STILL_SHERWOOD * diffusion / diameter + higbie(diameter, speed, diffusion)
    return coefficient * 6.0 * gas_fraction / diameter
