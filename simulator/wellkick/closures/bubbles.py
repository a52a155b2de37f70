"""Single bubbles and swarms, far from any wall.

Source: V. Casariego, Experimental study of two phase flow patterns occurring in a well during
pressure control operations, MS thesis, Louisiana State University, 1981. Equation numbers are the
thesis's, and the authors named here are known through it.

Every function takes floats or arrays in SI. `diameter` is that of a sphere of the bubble's volume,
and Re is the bubble's Reynolds number.
"""

import numpy as np

from wellkick.compiled import Values, inlined
from wellkick.constants import GRAVITY

__all__ = [
    "bhatia",
    "davies_taylor_cap",
    "formation_volume",
    "hadamard_rybczynski",
    "marrucci",
    "mendelson",
    "peebles_garber_oblate",
    "peebles_garber_sphere",
    "stokes",
    "terminal_velocity",
]


def stokes(
    diameter: Values, liquid_density: Values, viscosity: Values, gas_density: Values = 0.0
) -> Values:
    """Speed (m/s) of a rigid sphere: (2/9) g r^2 (rho_l - rho_g) / mu, equation 2.14. Re < 2.

    Args:
        diameter: of a sphere of the bubble's volume, m.
        liquid_density: the liquid's density, kg/m3.
        viscosity: the liquid's viscosity, Pa s.
        gas_density: the gas's density, kg/m3.

    Returns:
        The bubble's speed, m/s.
    """
    return 2 / 9 * GRAVITY * (diameter / 2) ** 2 * (liquid_density - gas_density) / viscosity


def hadamard_rybczynski(
    diameter: Values, liquid_density: Values, viscosity: Values, gas_density: Values = 0.0
) -> Values:
    """Speed (m/s) of a sphere whose gas circulates: 1.5 times Stokes's, equation 2.20.

    Range: creeping flow in a clean liquid. Solids or surfactants make the surface rigid.

    Args:
        diameter: of a sphere of the bubble's volume, m.
        liquid_density: the liquid's density, kg/m3.
        viscosity: the liquid's viscosity, Pa s.
        gas_density: the gas's density, kg/m3.

    Returns:
        The bubble's speed, m/s.
    """
    return 1.5 * stokes(diameter, liquid_density, viscosity, gas_density)


def peebles_garber_sphere(
    diameter: Values, liquid_density: Values, viscosity: Values, gas_density: Values = 0.0
) -> Values:
    """Speed (m/s) of a fluid sphere, equation 2.18.

    v = 0.33 g^0.76 r^1.28 (rho_l / mu)^0.52 (rho_l - rho_g) / rho_l.
    Range: 2 <= Re <= 4.03 (g mu^4 / (rho_l sigma^3))^-0.214, which is about 750 in water.

    Args:
        diameter: of a sphere of the bubble's volume, m.
        liquid_density: the liquid's density, kg/m3.
        viscosity: the liquid's viscosity, Pa s.
        gas_density: the gas's density, kg/m3.

    Returns:
        The bubble's speed, m/s.
    """
    buoyancy = 1 - gas_density / liquid_density
    inverse_kinematic = liquid_density / viscosity
    return 0.33 * GRAVITY**0.76 * (diameter / 2) ** 1.28 * inverse_kinematic**0.52 * buoyancy


def peebles_garber_oblate(
    diameter: Values, liquid_density: Values, surface_tension: Values
) -> Values:
    """Speed (m/s) of a flattened bubble: 1.35 sqrt(sigma / (rho_l r)), equation 2.22.

    Range: from the end of `peebles_garber_sphere` to g r^4 v^4 (rho_l / sigma)^3 = 5.75, which in
    water is from about 2 to 7 mm.

    Args:
        diameter: of a sphere of the bubble's volume, m.
        liquid_density: the liquid's density, kg/m3.
        surface_tension: between gas and liquid, N/m.

    Returns:
        The bubble's speed, m/s.
    """
    return 1.35 * np.sqrt(2 * surface_tension / (liquid_density * diameter))


def davies_taylor_cap(diameter: Values) -> Values:
    """Speed (m/s) of a lens-shaped bubble: 1.01 sqrt(g r), equation 2.29.

    Range: where viscosity and surface tension no longer count, above about 20 mm in water.

    Args:
        diameter: of a sphere of the bubble's volume, m.

    Returns:
        The bubble's speed, m/s.
    """
    return 1.01 * np.sqrt(GRAVITY * diameter / 2)


def mendelson(diameter: Values, liquid_density: Values, surface_tension: Values) -> Values:
    """Speed (m/s) by the analogy with waves: sqrt(sigma / (rho_l r) + g r), equation 2.30.

    Range: flattened and lens-shaped bubbles in a thin liquid, above about 1.5 mm in water.

    Args:
        diameter: of a sphere of the bubble's volume, m.
        liquid_density: the liquid's density, kg/m3.
        surface_tension: between gas and liquid, N/m.

    Returns:
        The bubble's speed, m/s.
    """
    radius = diameter / 2
    return np.sqrt(surface_tension / (liquid_density * radius) + GRAVITY * radius)


def terminal_velocity(
    diameter: Values,
    liquid_density: Values,
    viscosity: Values,
    surface_tension: Values,
    gas_density: Values = 0.0,
) -> Values:
    """Speed (m/s) of a bubble of any size in a Newtonian liquid, by the law of its regime.

    As the bubble grows it follows 2.14, 2.18, 2.22 and 2.30, which tends to 2.29. Each law hands
    over where it crosses the next, so the speed has no jump.

    Args:
        diameter: of a sphere of the bubble's volume, m.
        liquid_density: the liquid's density, kg/m3.
        viscosity: the liquid's viscosity, Pa s.
        surface_tension: between gas and liquid, N/m.
        gas_density: the gas's density, kg/m3.

    Returns:
        The bubble's speed, m/s.

    >>> round(float(terminal_velocity(0.02, 998.0, 1e-3, 0.072)), 3)
    0.324
    """
    sphere = np.minimum(
        stokes(diameter, liquid_density, viscosity, gas_density),
        peebles_garber_sphere(diameter, liquid_density, viscosity, gas_density),
    )
    deformed = np.maximum(
        peebles_garber_oblate(diameter, liquid_density, surface_tension),
        mendelson(diameter, liquid_density, surface_tension),
    )
    return np.minimum(sphere, deformed)


def formation_volume(gas_rate: Values) -> Values:
    """Volume (m3) of the bubbles from one opening: 0.976 (q^2 / g)^0.6, equation 2.8.

    Range: thin liquids, and viscous ones at a `gas_rate` of about 1e-6 m3/s.

    Args:
        gas_rate: through the opening, m3/s.

    Returns:
        Each bubble's volume, m3.
    """
    return 0.976 * (gas_rate**2 / GRAVITY) ** 0.6


@inlined
def marrucci(single_velocity: Values, gas_fraction: Values) -> Values:
    """Speed (m/s) of a swarm through the liquid: v (1 - a)^2 / (1 - a^(5/3)), equation 2.80.

    Range: spherical bubbles with 1 < Re < 300, at a gas fraction a below 1.

    Args:
        single_velocity: one bubble's speed in open liquid, m/s.
        gas_fraction: the gas's share of the volume, 0 to 1.

    Returns:
        The swarm's speed, m/s.
    """
    return single_velocity * (1.0 - gas_fraction) ** 2 / (1.0 - gas_fraction ** (5 / 3))


def bhatia(single_velocity: Values, gas_fraction: Values) -> Values:
    """Speed (m/s) of a swarm: v sqrt(tanh(0.25 a^(-1/3))), equation 2.81.

    Range: bubbles that follow `mendelson`, in bubble flow only.

    Args:
        single_velocity: one bubble's speed in open liquid, m/s.
        gas_fraction: the gas's share of the volume, 0 to 1.

    Returns:
        The swarm's speed, m/s.
    """
    with np.errstate(divide="ignore"):
        return single_velocity * np.sqrt(np.tanh(0.25 / np.cbrt(gas_fraction)))
