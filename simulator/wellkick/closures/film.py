"""A liquid or foam film that gas drags along a wall: its closures, and its flow at one thickness.

Source: J. van 't Westende, J. de Boer and F. Vercauteren, JIP Experimental foam selection:
modelling of foam pipe flow, TNO report 2015 R11538. Equation numbers are the report's.

Every function takes floats or arrays in SI; stresses and velocities are positive upward. Range:
air with water or foam, upward in smooth tubes of 34 to 80 mm, near 1 atm and 20 C, with 0.01 to
0.08 m/s of liquid and up to 45 m/s of gas. `film_flow` solves for the thickness.
"""

import numpy as np

from wellkick.closures.foam import mitchell_packed
from wellkick.compiled import Values, inlined
from wellkick.constants import GRAVITY

__all__ = [
    "eddy_viscosity",
    "film_holdup",
    "film_quality",
    "film_thickness",
    "film_velocity",
    "film_viscosity",
    "froude_number",
    "interfacial_friction_factor",
    "shear_stress",
]

MEASURED_DIAMETERS = (0.034, 0.080)  # m
MEASURED_SPEED = 50.0  # m/s of gas, rounded up
MEASURED_GAS_DENSITY = 3.6  # kg/m3: air at up to 3 atm counts as near atmospheric
CRITICAL_THICKNESS = 6e-3  # of the diameter: a thinner film does not foam, equation 3.8
QUALITY_POLE = 3.6e-3  # of the diameter, for each unit of the asymptote, equation 3.9
WATER_BETA = 1.5  # equation 3.15
KARMAN = 0.41
VAN_DRIEST = 150.0  # A+, the report's fit to velocities measured in a film
_LEAST_REYNOLDS = 1.0  # keeps Blasius's factor finite in still gas

# Gauss's rule for the integral across the film, in s = sqrt(y / thickness): the points then crowd
# at the wall, where the velocity changes most. Each row is y / thickness and its weight.
_nodes, _weights = np.polynomial.legendre.leggauss(6)
_ACROSS_FILM = np.column_stack([((_nodes + 1) / 2) ** 2, _weights * (_nodes + 1) / 2])


@inlined
def film_thickness(holdup: Values, diameter: Values) -> Values:
    """Thickness (m) of a film that fills the share `holdup` of a tube, equation 3.5.

    Args:
        holdup: the share of the tube that the film fills, 0 to 1.
        diameter: the tube's bore, m.

    Returns:
        The thickness, m.
    """
    return diameter / 2 * (1.0 - np.sqrt(1.0 - holdup))


def film_holdup(thickness: Values, diameter: Values) -> Values:
    """The share of a tube that a film fills, its bubbles included: the inverse of equation 3.5.

    Args:
        thickness: the film's thickness, m.
        diameter: the tube's bore, m.

    Returns:
        The holdup, 0 to 1.
    """
    return 1 - (1 - 2 * thickness / diameter) ** 2


def film_quality(thickness: Values, diameter: Values, asymptote: Values) -> Values:
    """The gas's share of the film, equations 3.7 to 3.9.

    It is 0 up to a thickness of 0.006 D, and tends to `asymptote`, which is 0 with no foamer.

    Args:
        thickness: the film's thickness, m.
        diameter: the tube's bore, m.
        asymptote: the quality that a thick film tends to, 0 to 0.97; 0 with no foamer.

    Returns:
        The quality, from 0 to `asymptote`.
    """
    relative = np.maximum(thickness / diameter, CRITICAL_THICKNESS)
    return asymptote * (relative - CRITICAL_THICKNESS) / (relative - QUALITY_POLE * asymptote)


@inlined
def film_viscosity(quality: Values, liquid_viscosity: Values) -> Values:
    """Viscosity (Pa s) of the film without its eddies: Mitchell's law for dry foam, 3.13.

    Args:
        quality: the gas's share of the film's volume, 0 to 0.97.
        liquid_viscosity: the liquid's viscosity, Pa s.

    Returns:
        The viscosity, Pa s.
    """
    return mitchell_packed(quality, liquid_viscosity)


@inlined
def froude_number(
    gas_velocity: Values, diameter: Values, liquid_density: Values, gas_density: Values
) -> Values:
    """v_sg sqrt(rho_g / (g D (rho_l - rho_g))), equation 3.21. Water runs back below about 1.

    Args:
        gas_velocity: the gas's superficial velocity, m/s.
        diameter: the tube's bore, m.
        liquid_density: the liquid's density, kg/m3.
        gas_density: the gas's density, kg/m3.

    Returns:
        The Froude number.
    """
    weight = GRAVITY * diameter * (liquid_density - gas_density)
    return gas_velocity * np.sqrt(gas_density / weight)


@inlined
def interfacial_friction_factor(
    thickness: Values,
    diameter: Values,
    gas_reynolds: Values,
    quality: Values = 0.0,
    beta: Values = WATER_BETA,
) -> Values:
    """Fanning's factor between gas and film, equations 3.15 to 3.18.

    f = 0.0791 Re^-0.25 (beta + 100 d/D + gamma (d/D)^2) (1 - quality), with Re from the superficial
    gas velocity. gamma is a parabola in D, held at its ends outside 34 to 80 mm.

    Args:
        thickness: the film's thickness, m.
        diameter: the tube's bore, m.
        gas_reynolds: the gas's Reynolds number, from its superficial velocity and the bore.
        quality: the gas's share of the film's volume, 0 to 0.97.
        beta: a thin film's friction over that of a smooth wall.

    Returns:
        Fanning's friction factor.
    """
    held = np.minimum(np.maximum(diameter, MEASURED_DIAMETERS[0]), MEASURED_DIAMETERS[1])
    gamma = (1.5e7 * held - 6.7e5) * held + 2.0e4
    relative = thickness / diameter
    smooth = 0.0791 / np.sqrt(np.sqrt(np.maximum(gas_reynolds, _LEAST_REYNOLDS)))
    return smooth * (beta + (100.0 + gamma * relative) * relative) * (1.0 - quality)


@inlined
def shear_stress(
    distance: Values, thickness: Values, diameter: Values, interfacial: Values, weight: Values
) -> Values:
    """Stress (Pa) in the film at `distance` from the wall: the integral of equation 3.1.

    Args:
        distance: from the wall, m.
        thickness: the film's thickness, m.
        diameter: the tube's bore, m.
        interfacial: the gas's pull on the film, Pa.
        weight: g (rho_film - rho_gas), Pa/m.

    Returns:
        The stress, Pa.
    """
    core, radius = diameter / 2 - thickness, diameter / 2 - distance
    return interfacial * radius / core - weight * (radius**2 - core**2) / (2.0 * radius)


@inlined
def eddy_viscosity(distance: Values, stress: Values, density: Values, viscosity: Values) -> Values:
    """Turbulent viscosity (Pa s) by Van Driest's damped mixing length, equations 3.10 and 3.11.

    `stress` is the film's characteristic one, (2 tau_w + tau_i) / 3 by equation 3.12.

    Args:
        distance: from the wall, m.
        stress: the film's characteristic stress, Pa.
        density: the film's density, kg/m3.
        viscosity: the film's viscosity without its eddies, Pa s.

    Returns:
        The viscosity that eddies add, Pa s.
    """
    undamped = distance * np.sqrt(density * np.abs(stress))
    return KARMAN * undamped * (1.0 - np.exp(-undamped / (viscosity * VAN_DRIEST)))


@inlined
def characteristic_stress(
    thickness: Values, diameter: Values, interfacial: Values, weight: Values
) -> Values:
    """The stress (Pa) that sets the strength of the film's eddies, equation 3.12."""
    return (2.0 * shear_stress(0.0, thickness, diameter, interfacial, weight) + interfacial) / 3.0


@inlined
def film_mobility(
    thickness: Values, diameter: Values, stress: Values, density: Values, viscosity: Values
) -> tuple[Values, Values]:
    """The film's mean speed for each Pa of pull and for each Pa/m of weight, at a fixed turbulence.

    Integrating 3.4 by parts turns 3.3 and 3.4 into one integral of the shear rate.
    """
    per_pull = per_weight = 0.0 * thickness
    for point in range(len(_ACROSS_FILM)):
        distance = _ACROSS_FILM[point, 0] * thickness
        beyond = (thickness - distance) * (diameter - thickness - distance) / (diameter - thickness)
        total_viscosity = viscosity + eddy_viscosity(distance, stress, density, viscosity)
        share = _ACROSS_FILM[point, 1] * beyond / total_viscosity
        per_pull = per_pull + share * shear_stress(distance, thickness, diameter, 1.0, 0.0)
        per_weight = per_weight + share * shear_stress(distance, thickness, diameter, 0.0, 1.0)
    return per_pull, per_weight


def film_velocity(
    thickness: Values,
    diameter: Values,
    interfacial: Values,
    weight: Values,
    density: Values,
    viscosity: Values,
) -> Values:
    """Mean speed (m/s) of the film, equations 3.1 to 3.4.

    Times the liquid holdup, this is the superficial velocity of the liquid.

    Args:
        thickness: the film's thickness, m.
        diameter: the tube's bore, m.
        interfacial: the gas's pull on the film, Pa.
        weight: g (rho_film - rho_gas), Pa/m.
        density: the film's density, kg/m3.
        viscosity: the film's viscosity without its eddies, Pa s.

    Returns:
        The mean speed, m/s, positive upward.
    """
    stress = characteristic_stress(thickness, diameter, interfacial, weight)
    per_pull, per_weight = film_mobility(thickness, diameter, stress, density, viscosity)
    return per_pull * interfacial + per_weight * weight
