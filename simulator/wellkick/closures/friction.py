"""Wall friction of a Herschel-Bulkley liquid in a pipe or a concentric annulus, in SI.

Newtonian, Bingham and power-law liquids are special cases. The functions take floats.
"""

import math

from wellkick.compiled import inlined

__all__ = ["CREEP_SPEED", "clinging", "darcy_friction_factor", "laminar_shape", "wall_friction"]

CREEP_SPEED = 0.02  # m/s; our choice. Below it the yield stress fades, so flow can stop smoothly
_SLOWEST_SPEED = 1e-6  # m/s; friction is linear below it, as a power law's slope has no limit at 0

# Newtonian wall shear rate over speed / hydraulic diameter, from Poiseuille's solutions.
PIPE_SHAPE = 8.0
_SLOT_SHAPE = 12.0
_NARROWEST_RATIO = 0.99  # inner / outer; past it Lamb's solution is a slot's and loses its digits

# Our fit. 2/9 and 3/8 are exact as a Bingham liquid starts to move; these halve the largest error.
_PIPE_ONSET = 0.28
_SLOT_ONSET = 0.52

# The usual limits of the transition in a pipe, as on Moody's chart.
_LAST_LAMINAR_REYNOLDS = 2100.0
_FIRST_TURBULENT_REYNOLDS = 4000.0

_TURBULENT_CLINGING = (0.41, 0.1)  # Burkhardt's, and its slope against inner / outer

# Our choice. Added to the laminar Darcy factor, it gives the stress at which viscosity is read.
_TYPICAL_FRICTION_FACTOR = 0.018


def laminar_shape(outer: float, inner: float) -> float:
    """The Newtonian wall shear rate over speed / hydraulic diameter, by Lamb's exact solution.

    It is 8 in a pipe (`inner` = 0) and tends to 12 in a narrow annulus.

    Args:
        outer: the channel's outer diameter, m.
        inner: its inner diameter, m; 0 in a tube.

    Returns:
        The ratio, 8 to 12.

    >>> round(laminar_shape(0.2, 0.1), 3)
    11.906
    """
    if inner <= 0.0:
        return PIPE_SHAPE
    ratio = min(inner / outer, _NARROWEST_RATIO)
    return PIPE_SHAPE * (1 - ratio) ** 2 / (1 + ratio**2 + (1 - ratio**2) / math.log(ratio))


@inlined
def clinging(outer: float, inner: float, turbulence: float) -> float:
    """The mean speed of the mud that a moving pipe drags along an annulus, over the pipe's own.

    Friction acts on the mud's speed relative to that. In laminar flow (`turbulence` 0) it is
    Couette's exact solution. In turbulent flow (1) it is Burkhardt's, known second-hand from Guo
    and Liu.

    Args:
        outer: the channel's outer diameter, m.
        inner: the pipe's outside diameter, m; above 0.
        turbulence: 0 in laminar flow, 1 in turbulent flow, or between.

    Returns:
        The ratio of the two speeds, 0 to about 0.5.

    >>> round(clinging(8.5, 5.0, 0.0), 3), round(clinging(8.5, 5.0, 1.0), 3)
    (0.413, 0.469)
    """
    ratio = min(inner / outer, _NARROWEST_RATIO)
    laminar = -0.5 / math.log(ratio) - ratio * ratio / (1.0 - ratio * ratio)
    base, slope = _TURBULENT_CLINGING
    return laminar + turbulence * (base + slope * ratio - laminar)


@inlined
def dragged_onset(shape: float, own_speed: float, dragged_speed: float) -> float:
    """The factor on an annulus's Reynolds number for the onset of turbulence beside moving pipe.

    Surge methods judge the regime by a pipe's number, 8 rho v^2 / stress, which is two thirds of
    the annulus's own. Ours: that holds once the drag is as fast as the flow, and fades with it.
    """
    dragged = min(2.0 * abs(dragged_speed) / (abs(own_speed) + abs(dragged_speed)), 1.0)
    return 1.0 + dragged * (PIPE_SHAPE / shape - 1.0)


@inlined
def darcy_friction_factor(reynolds: float, relative_roughness: float) -> float:
    """Colebrook's turbulent Darcy factor, 1/sqrt(f) = -2 log10(e/3.7 + 2.51/(Re sqrt(f))).

    One step of Halley's method from a fixed guess stands in for the root. Range: Re from 2,000
    to 1e7 and relative roughness to 0.3. Lower Reynolds numbers get the value at 1,000.

    Args:
        reynolds: the flow's Reynolds number.
        relative_roughness: the wall's roughness over the hydraulic diameter.

    Returns:
        Darcy's friction factor, which is four times Fanning's.

    >>> round(darcy_friction_factor(1e5, 1e-4), 4)
    0.0185
    """
    guess = 6.0  # of 1/sqrt(f), which lies between 2 and 13
    two_log10_e = 0.8685889638065036
    viscous = 2.51 / max(reynolds, 1000.0)
    argument = min(relative_roughness, 1.0) / 3.7 + viscous * guess
    residual = guess + two_log10_e * math.log(argument)
    bend = viscous / argument
    slope = 1.0 + two_log10_e * bend
    root = guess - residual * slope / (slope * slope + 0.5 * two_log10_e * bend * bend * residual)
    return 1.0 / (root * root)


@inlined
def _laminar_stress(
    shear_rate: float, yield_stress: float, consistency: float, flow_index: float, shape: float
) -> float:
    """Mean wall stress at a Newtonian wall shear rate: a closed form of Buckingham's law.

    It is exact with no yield stress, at rest and in fast flow, in a pipe and in a slot.
    """
    slot = (shape - PIPE_SHAPE) / (_SLOT_SHAPE - PIPE_SHAPE)
    # Rabinowitsch's correction is (3n + 1) / 4n in a pipe and (2n + 1) / 3n in a slot.
    if flow_index == 1.0:
        viscous = consistency * shear_rate
    else:
        correction = 1.0 + (1.0 / flow_index - 1.0) * (3.0 + slot) / 12.0
        viscous = consistency * (correction * shear_rate) ** flow_index
    if yield_stress <= 0.0:
        return viscous
    # In fast flow the plug adds this share of the yield stress; `onset` sets how soon it does.
    plug = flow_index / (1.0 + (2.0 - slot) * flow_index)
    onset = (_PIPE_ONSET + slot * (_SLOT_ONSET - _PIPE_ONSET)) / flow_index
    growth = math.sqrt(viscous / (viscous + onset * yield_stress))
    return viscous + yield_stress * (1.0 + plug * growth)


@inlined
def _wall_viscosity(
    stress: float, yield_stress: float, consistency: float, flow_index: float
) -> float:
    """Stress over shear rate, at a stress above the yield stress."""
    shear_rate = (stress - yield_stress) / consistency
    if flow_index != 1.0:
        shear_rate = shear_rate ** (1.0 / flow_index)
    return stress / shear_rate


@inlined
def wall_friction(
    speed: float,
    density: float,
    yield_stress: float,
    consistency: float,
    flow_index: float,
    hydraulic_diameter: float,
    shape: float,
    relative_roughness: float,
    onset: float = 1.0,
) -> tuple[float, float]:
    """The frictional pressure gradient (Pa/m) at a mean `speed` >= 0, and a slope to linearise it.

    The gradient is 4 tau_w / D. Laminar flow follows a closed form of Buckingham's law. Turbulent
    flow follows Colebrook with the viscosity at the wall, and a smooth step joins the two between
    Reynolds numbers of 2,100 and 4,000. The slope is about the larger of gradient / speed and
    d gradient / d speed, and is positive and finite at rest.

    Args:
        speed: the liquid's mean speed, m/s; 0 or more.
        density: the liquid's density, kg/m3.
        yield_stress: Pa.
        consistency: Pa s^n; the viscosity if `flow_index` is 1.
        flow_index: the exponent n of the shear rate; 1 for a Newtonian or a Bingham liquid.
        hydraulic_diameter: four times the flow's area over its perimeter, m.
        shape: from `laminar_shape`, 8 to 12.
        relative_roughness: the wall's roughness over the hydraulic diameter.
        onset: a factor on the Reynolds number that decides the regime.

    Returns:
        The gradient, Pa/m, and its slope against speed, Pa s/m2.

    >>> gradient, _ = wall_friction(0.1, 1000.0, 0.0, 0.05, 1.0, 0.1, 8.0, 0.0)
    >>> round(gradient, 6)  # Hagen-Poiseuille: 32 mu v / D^2
    16.0
    """
    moving = max(speed, _SLOWEST_SPEED)
    yield_stress = yield_stress * min(1.0, moving * (1.0 / CREEP_SPEED))
    per_diameter = 1.0 / hydraulic_diameter
    shear_rate = shape * moving * per_diameter
    stress = _laminar_stress(shear_rate, yield_stress, consistency, flow_index, shape)
    steepness = stress * max(1.0, flow_index)  # speed * d stress / d speed, or more

    inertia = density * moving * moving
    if onset * shape * inertia > _LAST_LAMINAR_REYNOLDS * stress:
        typical = stress + _TYPICAL_FRICTION_FACTOR / 8.0 * inertia
        viscosity = _wall_viscosity(typical, yield_stress, consistency, flow_index)
        wall_reynolds = density * moving * hydraulic_diameter / viscosity
        turbulent = darcy_friction_factor(wall_reynolds, relative_roughness) / 8.0 * inertia
        if turbulent > stress:
            span = _FIRST_TURBULENT_REYNOLDS - _LAST_LAMINAR_REYNOLDS
            reynolds = onset * shape * inertia / stress  # Metzner and Reed's
            progress = min(1.0, (reynolds - _LAST_LAMINAR_REYNOLDS) / span)
            weight = progress * progress * (3.0 - 2.0 * progress)
            weight_rise = 6.0 * progress * (1.0 - progress) * reynolds / span
            excess = turbulent - stress
            steepness += weight * (2.0 * turbulent - steepness) + 2.0 * weight_rise * excess
            stress += weight * excess

    scale = 4.0 * per_diameter / moving
    return stress * scale * speed, steepness * scale
