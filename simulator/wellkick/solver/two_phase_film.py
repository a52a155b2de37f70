"""Churn and annular flow in a cell: the TNO film, and the wall film of Kjolas and Holm.

The steady model seeks the film that carries a given liquid rate. A cell knows its holdup, so the
film's speed and stress follow with no search. What is added to the published models is marked ours.
"""

import math

from wellkick.closures import film, wall_film
from wellkick.closures.blending import blend, ramp
from wellkick.closures.friction import darcy_friction_factor
from wellkick.closures.holdup import MEASURED_SPEED
from wellkick.closures.pattern import TAITEL_KUTATELADZE, kutateladze_number
from wellkick.closures.regimes import (
    FILM_CORE,
    WET_HOLDUP,
    film_weight,
    foamed_holdup,
    sinking_density,
)
from wellkick.compiled import compilable, inlined
from wellkick.constants import GRAVITY
from wellkick.solver.layout import Cell, Face
from wellkick.solver.muds import mud_curve
from wellkick.solver.outlets import COUNTERFLOW_LIQUID
from wellkick.solver.two_phase_layout import FILM_OUTSIDE, WALL_FILM_OUTSIDE
from wellkick.solver.well_state import WellState

LEAST_MUD = 1e-4  # of a liquid: less is a trace, whose flow curve is lost in round-off
LEAST_FLOW_INDEX = 0.01
WATER_VISCOSITY = 1.0e-3  # Pa s, at 20 C; stands for formation water at any depth

# Where the TNO film hands over to the wall film: TNO's data end below 10, and SINTEF's begin there.
STRIPPING_KUTATELADZE = (10.0, 16.0)
# Where the thick film's stress is dropped, the gas's own having grown 16 to 100 times as large.
_FORGETTING_KUTATELADZE = (40.0, 100.0)

# Where Shi's law holds. Ours: it comes in from the end of Casariego's speeds, and goes out from the
# onset of annular flow, each over a doubling.
_CHURNING_SPEEDS = (MEASURED_SPEED, 2.0 * MEASURED_SPEED)
_FLOODING_KUTATELADZE = (TAITEL_KUTATELADZE, 2.0 * TAITEL_KUTATELADZE)
_FULLY_WIDE = 40.0 / 30.0  # of `wide_diameter`: the two limits published for a stable long bubble

_FIRST_STRESS = 0.003  # of rho v^2, as in turbulent liquid; only starts the passes
_PASSES = 2
_NUDGE = 0.02  # the change of holdup, as a share of itself, by which a slope is taken


@inlined
def film_share(well: WellState, cell: Cell, speed: float) -> float:
    """The film's weight in a cell, 0 to 1. Cells with little gas pay for one comparison."""
    if cell.gas_fraction <= FILM_CORE[0] or not well.forms_film:
        return 0.0
    return _share_at(well, cell, speed, cell.gas_fraction)


@compilable
def _share_at(well: WellState, cell: Cell, speed: float, gas: float) -> float:
    liquid_density = sinking_density(cell.liquid_density, cell.gas_density)
    froude = film.froude_number(speed, cell.outer - cell.inner, liquid_density, cell.gas_density)
    weight = film_weight(gas, froude, well.foam_asymptote)
    if cell.outer - cell.inner > well.wide_diameter:
        weight *= 1.0 - wide_share(well, cell, speed, gas)
    return weight


@compilable
def wide_share(well: WellState, cell: Cell, speed: float, gas: float) -> float:
    """The weight of a wide pipe's churn flow, against slugs and the film, 0 to 1."""
    wide = ramp((cell.outer - cell.inner) / well.wide_diameter, 1.0, _FULLY_WIDE)
    fast = ramp(speed, _CHURNING_SPEEDS[0], _CHURNING_SPEEDS[1])
    kutateladze = _kutateladze(well, cell, gas * speed)
    flooded = ramp(kutateladze, _FLOODING_KUTATELADZE[0], _FLOODING_KUTATELADZE[1])
    # What falls through a void is a film on the wall.
    return wide * fast * (1.0 - flooded) * (1.0 - well.foam_share) * cell.fill


@compilable
def blend_film_slip(well: WellState, face: Face, donor: Cell, share: float) -> None:
    """Mix the slip of the film in the upstream cell into a face's `lag` and `drift`."""
    speed, gas = abs(face.guess) / donor.area, donor.gas_fraction
    stripped = _stripped_share(_kutateladze(well, donor, speed))
    lag, falling = _clinging_share(well, donor, speed), 0.0
    if stripped < 1.0:
        shortfall, _, _ = _film_state(well, donor, speed, face.buoyancy * face.guess)
        lagging = min(max(shortfall, 0.0), speed)
        lag = blend(lagging / speed, lag, stripped)
        # A film that runs back, or outruns falling gas, does so by its weight, and so is drift.
        falling = min(abs(shortfall - lagging) * COUNTERFLOW_LIQUID / gas, face.drift)
    face.lag = blend(face.lag, lag, share)
    face.drift = blend(face.drift, falling * (1.0 - stripped), share)
    # Within the blend a little more liquid frees much of the film, so its waves are fast.
    drier = _share_at(well, donor, speed, blend(gas, 1.0, _NUDGE))
    face.wave_overspeed += lag * (drier - share) / _NUDGE


@compilable
def _kutateladze(well: WellState, cell: Cell, speed: float) -> float:
    liquid_density = sinking_density(cell.liquid_density, cell.gas_density)
    return kutateladze_number(speed, liquid_density, cell.gas_density, well.surface_tension)


@inlined
def _stripped_share(kutateladze: float) -> float:
    """The weight of the thin film that fast, dense gas leaves, against that of the TNO film."""
    return ramp(kutateladze, STRIPPING_KUTATELADZE[0], STRIPPING_KUTATELADZE[1])


@inlined
def _clinging_share(well: WellState, cell: Cell, speed: float) -> float:
    """The share of the liquid that stands on a stripped wall. The rest flies with the gas."""
    thickness = wall_film.entrainment_thickness(speed, cell.gas_density, well.surface_tension)
    holdup = 4.0 * thickness / (cell.outer - cell.inner)
    return holdup / max(1.0 - cell.gas_fraction, holdup)


@compilable
def _liquid_viscosity(well: WellState, cell: Cell, stress: float) -> float:
    """The liquid's viscosity under a stress. Ours: a yield stress thickens a film, not stops it."""
    share = 1.0 - cell.water_fraction
    if share < LEAST_MUD:
        return WATER_VISCOSITY
    yield_stress, mud, thinning = mud_curve(well, cell.make_up, cell.viscosity_factor)
    mud /= share
    if thinning != 0.0:
        mud = stress * (mud / stress) ** (1.0 / max(1.0 - thinning / share, LEAST_FLOW_INDEX))
    mud *= 1.0 + yield_stress / (share * stress)
    return blend(mud, WATER_VISCOSITY, cell.water_fraction)


@compilable
def _film_state(
    well: WellState, cell: Cell, speed: float, upward: float
) -> tuple[float, float, float]:
    """How far the film's speed falls short of the mixture's, its wall stress and the gas's pull.

    `upward` is positive if the flow climbs. Ours: the gas pulls by its speed over the film's, not
    over the wall's. Without that, dense gas would drive the film faster than itself.
    """
    liquid = max(1.0 - cell.gas_fraction, 1e-9)
    diameter = cell.outer - cell.inner
    holdup = foamed_holdup(liquid, well.foam_asymptote)
    quality = max(1.0 - liquid / holdup, 0.0)
    thickness = film.film_thickness(holdup, diameter)
    excess = (1.0 - quality) * (
        sinking_density(cell.liquid_density, cell.gas_density) - cell.gas_density
    )
    weight = math.copysign(GRAVITY * excess * cell.height / cell.length, upward)
    density = cell.gas_density + excess
    foaming = film.film_viscosity(quality, 1.0) if quality > 0.0 else 1.0

    reynolds = cell.gas_density * speed * diameter / cell.gas_viscosity
    factor = film.interfacial_friction_factor(
        thickness, diameter, reynolds, quality, well.film_beta
    )
    grip = 0.5 * factor * cell.gas_density / (1.0 - holdup) ** 2
    pull = min(grip * speed**2, _FIRST_STRESS * density * speed**2 + abs(weight) * thickness)
    wall = film.shear_stress(0.0, thickness, diameter, pull, weight)
    shortfall = 0.0
    for _ in range(_PASSES):
        viscosity = foaming * _liquid_viscosity(well, cell, max(abs(pull), abs(wall), 1e-9))
        stress = film.characteristic_stress(thickness, diameter, pull, weight)
        per_pull, per_weight = film.film_mobility(thickness, diameter, stress, density, viscosity)
        # The root of: speed - shortfall = per_pull * grip * shortfall^2 + per_weight * weight.
        undragged = speed - per_weight * weight
        shortfall = (
            2.0 * undragged / (1.0 + math.sqrt(1.0 + 4.0 * per_pull * grip * abs(undragged)))
        )
        pull = grip * shortfall * abs(shortfall)
        wall = film.shear_stress(0.0, thickness, diameter, pull, weight)
    return shortfall, wall, pull


@compilable
def film_friction(
    well: WellState, cell: Cell, speed: float, upward: float, share: float
) -> tuple[float, float]:
    """The wall's friction (Pa/m) in film flow and its slope, for a film of this `share`."""
    liquid, diameter = 1.0 - cell.gas_fraction, cell.outer - cell.inner
    wet = ramp(liquid, WET_HOLDUP[0], WET_HOLDUP[1])
    kutateladze = _kutateladze(well, cell, speed)
    stripped = _stripped_share(kutateladze)
    kept = wet * ramp(kutateladze, _FORGETTING_KUTATELADZE[1], _FORGETTING_KUTATELADZE[0])
    lag, wall, pull = _clinging_share(well, cell, speed), 0.0, 0.0
    if stripped < 1.0 or kept > 0.0:
        # Ours: the thick film's stress is held once stripping starts. Were it to fall as the gas
        # speeds up, the line would ring.
        held = speed * min(STRIPPING_KUTATELADZE[0] / kutateladze, 1.0)
        shortfall, wall, pull = _film_state(well, cell, held, upward)
        lag = blend(min(max(shortfall / held, 0.0), 1.0), lag, stripped)
    thick, rough = wet * (1.0 - stripped), wet * stripped

    # Ours: the liquid that passes adds to the gas's momentum, and no film bears less than that.
    head = blend(cell.gas_density, cell.liquid_density, liquid * (1.0 - lag)) * speed**2 / 8.0
    mixed = head * _core_friction_factor(well, cell, speed, rough)
    stress = blend(mixed, max(wall, mixed), kept)

    _note_ranges(well, cell, speed, share * thick, share * rough)
    return 4.0 * stress / diameter, 8.0 * max(stress, thick * abs(pull)) / (diameter * speed)


@inlined
def _core_friction_factor(well: WellState, cell: Cell, speed: float, rough: float) -> float:
    """Darcy's factor for the gas on a wall whose film of ripples has the weight `rough`."""
    diameter = cell.outer - cell.inner
    reynolds = cell.gas_density * speed * diameter / cell.gas_viscosity
    factor = darcy_friction_factor(reynolds, cell.relative_roughness)
    if rough == 0.0:
        return factor
    # The dry wall's stress stands for the wet one's: the factor then errs by a few per cent.
    stress = factor * cell.gas_density * speed**2 / 8.0
    power = wall_film.dissipation(stress, speed, cell.gas_density, diameter)
    viscosity = _liquid_viscosity(well, cell, stress)
    ripples = wall_film.film_roughness(power, cell.gas_density, viscosity, well.surface_tension)
    roughness = max(ripples / diameter, cell.relative_roughness)
    return darcy_friction_factor(reynolds, blend(cell.relative_roughness, roughness, rough))


@inlined
def _note_ranges(well: WellState, cell: Cell, speed: float, thick: float, rough: float) -> None:
    """Flag whichever film rules the cell, if it is beyond its measurements."""
    thinnest, densest = wall_film.MEASURED_GAS_DENSITIES
    if thick > 0.5 and not (
        film.MEASURED_DIAMETERS[0] <= cell.outer <= film.MEASURED_DIAMETERS[1]
        and cell.inner == 0.0
        and cell.gas_density <= film.MEASURED_GAS_DENSITY
        and speed <= film.MEASURED_SPEED
    ):
        well.outside_range |= FILM_OUTSIDE
    if rough > 0.5 and not (
        thinnest <= cell.gas_density <= densest and speed <= wall_film.MEASURED_SPEEDS[1]
    ):
        well.outside_range |= WALL_FILM_OUTSIDE
