"""The roughness of the thin film that fast, dense gas leaves on a wall.

Source: J. Kjolas and H. Holm, Modelling of the wall film in high-rate low liquid loading flows,
SINTEF and Equinor. Equation numbers are the paper's, and the other authors named here are known
through it. Every function takes floats or arrays in SI.

Range: nitrogen at 60 bar and 6 to 12 m/s in a nearly level 8 in pipe, with 0.01 to 0.1 m/s of
liquids of 0.3 to 42 cp.
"""

from typing import NamedTuple

import numpy as np

from wellkick.closures.blending import blend
from wellkick.closures.friction import darcy_friction_factor
from wellkick.compiled import Values, inlined

__all__ = [
    "TEST_FLUIDS",
    "Fluid",
    "WallFilm",
    "asali_hanratty",
    "belt",
    "capillary_number",
    "dissipation",
    "emulsion",
    "entrainment_thickness",
    "film_roughness",
    "hinze_diameter",
    "inversion_water_cut",
    "wall_film_flow",
    "wallis",
]

ROUGHNESS_SCALE, VISCOUS_SLOPE, PLATEAU = 0.052, 33.0, 6.6  # equation 13
MEASURED_SPEEDS = (6.0, 12.0)  # m/s of gas
MEASURED_GAS_DENSITIES = (50.0, 90.0)  # kg/m3: what we count as near the 67 of the tests
BRINKMAN_EXPONENT = 2.5
CRITICAL_WEBER = 17.0  # van Rossum's, equation 5
_PASSES = 10  # of friction, dissipation and roughness; each cuts the error tenfold or so


class Fluid(NamedTuple):
    """Density (kg/m3), viscosity (Pa s), and surface tension against the gas (N/m)."""

    density: Values
    viscosity: Values
    surface_tension: Values = 0.0


TEST_FLUIDS = {
    "nitrogen": Fluid(69.4, 0.018e-3),
    "exxsol_d60": Fluid(784.0, 1.3e-3, 0.019),
    "water": Fluid(998.5, 0.8e-3, 0.064),
    "glycerol_water_23c": Fluid(1197.0, 42e-3, 0.052),
    "glycerol_water_45c": Fluid(1181.0, 14e-3, 0.052),
}
"""The paper's Table 1: at 60 bar, and at 30 C unless the name says otherwise."""


class WallFilm(NamedTuple):
    """The wall's mean roughness (m), Darcy's factor, and the frictional gradient (Pa/m)."""

    roughness: Values
    friction_factor: Values
    friction_gradient: Values


@inlined
def hinze_diameter(surface_tension: Values, gas_density: Values, dissipation: Values) -> Values:
    """The largest drop (m) that eddies leave whole: 0.725 (sigma / rho_g)^0.6 e^-0.4, eq. 6.

    Args:
        surface_tension: between gas and liquid, N/m.
        gas_density: the gas's density, kg/m3.
        dissipation: the power that eddies take up, W/kg.

    Returns:
        The diameter, m.
    """
    return 0.725 * ((surface_tension / gas_density) ** 3 / dissipation**2) ** 0.2


@inlined
def dissipation(
    wall_stress: Values,
    gas_speed: Values,
    gas_density: Values,
    hydraulic_diameter: Values,
    interface_share: Values = 0.0,
    interfacial_stress: Values = 0.0,
    slip: Values = 0.0,
) -> Values:
    """The power (W/kg) that the gas's eddies take up, equation 8.

    Args:
        wall_stress: the shear stress at the wall, Pa.
        gas_speed: m/s.
        gas_density: the gas's density, kg/m3.
        hydraulic_diameter: four times the flow's area over its perimeter, m.
        interface_share: the share of the gas's perimeter that lies on a layer of liquid; 0 in a
            vertical line.
        interfacial_stress: the gas's pull on the liquid's surface, Pa.
        slip: the gas's speed past that layer, m/s.

    Returns:
        The dissipation, W/kg.
    """
    work = blend(wall_stress * gas_speed, interfacial_stress * slip, interface_share)
    return 4.0 * work / (gas_density * hydraulic_diameter)


@inlined
def capillary_number(
    viscosity: Values, surface_tension: Values, dissipation: Values, hinze_diameter: Values
) -> Values:
    """A ripple's viscous over its capillary stress: mu (e d)^(1/3) / sigma, equation 12.

    Args:
        viscosity: the liquid's viscosity, Pa s.
        surface_tension: between gas and liquid, N/m.
        dissipation: the power that eddies take up, W/kg.
        hinze_diameter: the largest drop, m.

    Returns:
        The capillary number.
    """
    return viscosity * (dissipation * hinze_diameter) ** (1 / 3) / surface_tension


@inlined
def film_roughness(
    dissipation: Values,
    gas_density: Values,
    viscosity: Values,
    surface_tension: Values,
    relative_viscosity: Values = 1.0,
) -> Values:
    """Sand roughness (m) of the film: 0.052 min(1 + 33 Ca, 6.6)^0.6 d_Hinze, equation 13.

    For an `emulsion`, give the continuous liquid's `viscosity` and the `relative_viscosity`; what
    the drops add is then not capped, equation 15.

    Args:
        dissipation: the power that eddies take up, W/kg.
        gas_density: the gas's density, kg/m3.
        viscosity: the liquid's viscosity, Pa s.
        surface_tension: between gas and liquid, N/m.
        relative_viscosity: an emulsion's viscosity over that of its continuous liquid.

    Returns:
        The equivalent sand roughness, m.
    """
    drop = hinze_diameter(surface_tension, gas_density, dissipation)
    viscous = VISCOUS_SLOPE * capillary_number(viscosity, surface_tension, dissipation, drop)
    gain = np.minimum(1.0 + viscous, PLATEAU) + viscous * (relative_viscosity - 1.0)
    return ROUGHNESS_SCALE * gain**0.6 * drop


def inversion_water_cut(oil_viscosity: Values, water_viscosity: Values) -> Values:
    """The water cut at which Brinkman's law gives both kinds of emulsion the same viscosity.

    Args:
        oil_viscosity: Pa s.
        water_viscosity: Pa s.

    Returns:
        The water's share of the liquid's volume, 0 to 1.
    """
    return 1 / (1 + (oil_viscosity / water_viscosity) ** (1 / BRINKMAN_EXPONENT))


def emulsion(oil: Fluid, water: Fluid, water_cut: Values) -> tuple[Fluid, Values]:
    """Well-mixed oil and water as one liquid, and its relative viscosity by Brinkman's law.

    The liquid has the viscosity of the continuous phase, which is oil up to the inversion, and the
    mean surface tension of equation 14. The relative viscosity is (1 - drops' share)^-2.5.

    Args:
        oil: the oil's properties.
        water: the water's properties.
        water_cut: the water's share of the liquid's volume, 0 to 1.

    Returns:
        The liquid, and its relative viscosity.
    """
    in_oil = water_cut <= inversion_water_cut(oil.viscosity, water.viscosity)
    liquid = Fluid(
        blend(oil.density, water.density, water_cut),
        np.where(in_oil, oil.viscosity, water.viscosity),
        blend(oil.surface_tension, water.surface_tension, water_cut),
    )
    return liquid, np.where(in_oil, 1 - water_cut, water_cut) ** -BRINKMAN_EXPONENT


def wall_film_flow(
    gas_speed: Values,
    diameter: Values,
    gas: Fluid,
    liquid: Fluid,
    relative_viscosity: Values = 1.0,
    wetted_fraction: Values = 1.0,
    wall_roughness: Values = 0.0,
) -> WallFilm:
    """Friction of turbulent gas in a wetted pipe, by Colebrook's law with `film_roughness`.

    The paper withholds the constants that say how far up a level pipe the drops reach, so the wall
    is fully wetted unless `wetted_fraction` is given; the rest has `wall_roughness`.

    Args:
        gas_speed: m/s.
        diameter: the tube's bore, m.
        gas: the gas's properties.
        liquid: the liquid's properties.
        relative_viscosity: an emulsion's viscosity over that of its continuous liquid.
        wetted_fraction: the share of the wall that the film covers, 0 to 1.
        wall_roughness: of the rest of the wall, m.

    Returns:
        The wall's roughness, the friction factor and the frictional gradient.

    >>> flow = wall_film_flow(9.0, 0.194, TEST_FLUIDS["nitrogen"], TEST_FLUIDS["exxsol_d60"])
    >>> round(float(flow.roughness) * 1e6)
    98
    """
    colebrook = np.vectorize(darcy_friction_factor, otypes=[float])
    reynolds = gas.density * gas_speed * diameter / gas.viscosity
    head = gas.density * gas_speed**2 / 2
    factor = colebrook(reynolds, 0.0)
    for _ in range(_PASSES):
        power = dissipation(factor * head / 4, gas_speed, gas.density, diameter)
        wet = film_roughness(
            power, gas.density, liquid.viscosity, liquid.surface_tension, relative_viscosity
        )
        roughness = blend(wall_roughness, wet, wetted_fraction)
        factor = colebrook(reynolds, roughness / diameter)[()]
    return WallFilm(roughness, factor, factor * head / diameter)


def wallis(thickness: Values, diameter: Values) -> Values:
    """Fanning's interfacial factor: 0.005 (1 + 300 d/D), equation 1. Range: thin vertical films.

    Args:
        thickness: the film's thickness, m.
        diameter: the tube's bore, m.

    Returns:
        Fanning's friction factor.
    """
    return 0.005 * (1 + 300 * thickness / diameter)


def belt(thickness: Values, diameter: Values) -> Values:
    """As `wallis`, less the momentum of the drops: 0.000683 (1 + 3393 d/D), equation 2.

    Args:
        thickness: the film's thickness, m.
        diameter: the tube's bore, m.

    Returns:
        Fanning's friction factor.
    """
    return 0.000683 * (1 + 3393 * thickness / diameter)


def asali_hanratty(
    thickness: Values, smooth_factor: Values, friction_velocity: Values, gas: Fluid
) -> Values:
    """Interfacial factor f_g (1 + 0.045 (h+ - 4)), with h+ = d rho_g u_tau / mu_g: equations 3, 4.

    Range: vertical films that stand out of the gas's viscous sublayer, h+ > 4.

    Args:
        thickness: the film's thickness, m.
        smooth_factor: f_g, the friction factor of a smooth wall.
        friction_velocity: u_tau, sqrt(wall stress / rho_g), m/s.
        gas: the gas's properties.

    Returns:
        The interfacial friction factor, of the same kind as `smooth_factor`.
    """
    height = thickness * gas.density * friction_velocity / gas.viscosity
    return smooth_factor * (1 + 0.045 * (height - 4))


@inlined
def entrainment_thickness(
    gas_speed: Values, gas_density: Values, surface_tension: Values
) -> Values:
    """Thickness (m) above which gas tears drops from a film: rho_g u^2 d / sigma = 17, equation 5.

    Range: films too slow to carry large waves.

    Args:
        gas_speed: m/s.
        gas_density: the gas's density, kg/m3.
        surface_tension: between gas and liquid, N/m.

    Returns:
        The thickness, m.
    """
    return CRITICAL_WEBER * surface_tension / (gas_density * gas_speed**2)
