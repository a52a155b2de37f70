"""Slip and wall friction where gas and liquid flow together.

Transport moves `(alpha + lag * (1 - alpha)) * flow` of gas with the flow, `alpha` from upstream,
and `area * buoyancy * drift * (alpha_below - suspended) * room_above` by buoyancy. The rest of the
flow is liquid, and the step is kept short enough for a wave at `(1 + wave_overspeed) * flow`.
Momentum asks for `friction_gradient` once a face, or for each side where the two differ, after
`set_slip`.

Bubble, slug and a wide pipe's churn flow are here. They hand over to the films of
`two_phase_film` by `film_share`.
"""

from wellkick.closures import foam
from wellkick.closures.blending import blend, ramp
from wellkick.closures.bubbles import marrucci
from wellkick.closures.friction import wall_friction
from wellkick.closures.holdup import MEASURED_SPEED, casariego_drift, nicklin_drift, viscous_gain
from wellkick.closures.pattern import slug_onset
from wellkick.closures.regimes import SLUG_BLEND, sinking_density
from wellkick.closures.rise import tilt_gain
from wellkick.closures.wide_pipes import PROFILE_MOST, shi_drift
from wellkick.compiled import compilable, inlined
from wellkick.solver.layout import ANNULUS, Cell, CrossSection, Face
from wellkick.solver.muds import mud_curve
from wellkick.solver.outlets import COUNTERFLOW_LIQUID
from wellkick.solver.two_phase_film import (
    WATER_VISCOSITY,
    blend_film_slip,
    film_friction,
    film_share,
    wide_share,
)
from wellkick.solver.two_phase_layout import (
    CASARIEGO_DRIFT,
    DRIFT_OUTSIDE,
    FOAM_OUTSIDE,
    NICKLIN_DRIFT,
    NO_DRIFT,
    NOTABLE_GAS,
)
from wellkick.solver.well_state import WellState

UPRIGHT = 1.0 - 1e-9  # a cosine above this is round-off
MOST_LAG = 0.95  # ours: some liquid always goes with the flow


@inlined
def set_slip(well: WellState, face: Face, back: Cell, front: Cell) -> None:
    """Set `drift` and `lag` at flow `face.guess`. Called only with gas in one of the two cells."""
    if well.drift_law == NO_DRIFT:
        return
    flow = abs(face.guess)
    narrow = back if back.area < front.area else front
    below = back if face.buoyancy >= 0.0 else front
    donor = back if face.guess >= 0.0 else front
    speed = flow / narrow.area

    drift, lag, wide = narrow.rise_velocity, 0.0, 0.0
    if well.drift_law == CASARIEGO_DRIFT:
        drift = casariego_drift(speed, drift, narrow.inner > 0.0)
        if well.drift_viscosity > 0.0:
            drift *= viscous_gain(speed, narrow.rise_velocity, well.drift_viscosity)
        if speed > MEASURED_SPEED and donor.outer - donor.inner > well.wide_diameter:
            wide = wide_share(well, donor, flow / donor.area, donor.gas_fraction)
            climbing = max(face.buoyancy if face.guess > 0.0 else -face.buoyancy, 0.0)
            lag = wide * climbing * _churning_lag(well, donor, flow / donor.area, drift)
            face.wave_overspeed = wide * (PROFILE_MOST - 1.0)
    elif well.drift_law == NICKLIN_DRIFT:
        # The part that goes with the flow, whichever way that is, and fades as the rest does.
        room = max(1.0 - donor.gas_fraction, COUNTERFLOW_LIQUID)
        lag = nicklin_drift(1.0, 0.0) * donor.gas_fraction / room
    # The face's buoyancy has the root of the cosine. Only long bubbles gain from the tilt.
    if well.tilt_speeds_gas and back.path <= ANNULUS and front.path <= ANNULUS and front.in_well:
        cosine = (back.height + front.height) / (back.length + front.length)
        if cosine < UPRIGHT:
            drift *= tilt_gain(cosine)
    if narrow.bubble_velocity > 0.0:
        onset = slug_onset(narrow.inner > 0.0)
        slugs = ramp(below.gas_fraction, onset, onset + SLUG_BLEND)
        swarm = marrucci(narrow.bubble_velocity, min(below.gas_fraction, onset))
        drift, lag = blend(swarm, drift, slugs), lag * slugs
    face.drift, face.lag = drift * well.foam_drift, lag * well.foam_drift

    share = film_share(well, donor, flow / donor.area)
    if share > 0.0:
        blend_film_slip(well, face, donor, share)
    if max(share, wide) < 0.5 and _drift_unmeasured(well, narrow, below.gas_fraction, speed):
        well.outside_range |= DRIFT_OUTSIDE


@compilable
def _churning_lag(well: WellState, cell: Cell, speed: float, drift: float) -> float:
    """The lag that makes up the slip to Shi's, where that is more than the drift of slugs gives."""
    gas = min(cell.gas_fraction, 1.0 - NOTABLE_GAS)
    density = sinking_density(cell.liquid_density, cell.gas_density)
    slip = shi_drift(gas, speed, density, cell.gas_density, well.surface_tension)
    more = max(slip - drift * min((1.0 - gas) / COUNTERFLOW_LIQUID, 1.0), 0.0)
    return min(more * gas / ((1.0 - gas) * speed), MOST_LAG)


@inlined
def _drift_unmeasured(well: WellState, cell: Cell, gas: float, speed: float) -> bool:
    return NOTABLE_GAS < gas < 1.0 - NOTABLE_GAS and (
        gas > well.drift_fraction_limit or speed > well.drift_speed_limit or not cell.drift_measured
    )


@inlined
def friction_gradient(
    well: WellState, face: Face, cell: Cell, channel: CrossSection, speed: float, onset: float
) -> tuple[float, float]:
    """Wall friction of `cell`'s fluids at a speed, in Pa/m, and a slope no less than its secant."""
    gas = cell.gas_fraction
    yield_stress, consistency, thinning = mud_curve(well, cell.make_up, cell.viscosity_factor)
    yield_stress += (1.0 - cell.water_fraction) * cell.gel * well.gel_stress
    consistency = (1.0 - gas) * (consistency + cell.water_fraction * WATER_VISCOSITY)
    if gas > 0.0 and well.foam_share > 0.0:
        consistency *= _foam_thickening(well, cell, speed, thinning)
    gradient, slope = wall_friction(
        speed,
        gas * cell.gas_density + (1.0 - gas) * cell.liquid_density,
        (1.0 - gas) * yield_stress,
        consistency + gas * cell.gas_viscosity,
        1.0 - (1.0 - gas) * thinning,
        channel.outer - channel.inner,
        channel.laminar_shape,
        channel.relative_roughness,
        onset,
    )
    share = film_share(well, cell, speed)
    if share == 0.0:
        return gradient, slope
    of_film, film_slope = film_friction(well, cell, speed, face.buoyancy * face.guess, share)
    return blend(gradient, of_film, share), blend(slope, film_slope, share)


@compilable
def _foam_thickening(well: WellState, cell: Cell, speed: float, thinning: float) -> float:
    """Mitchell's viscosity over that of the same gas and liquid, mixed but not foamed."""
    gas = cell.gas_fraction
    foamed = well.foam_share * ramp(gas, 1.0 - NOTABLE_GAS, foam.MIST_QUALITY)
    shear_rate = cell.laminar_shape * speed / (cell.outer - cell.inner)
    unmeasured = cell.pressure > foam.MEASURED_PRESSURE or shear_rate < foam.MEASURED_SHEAR_RATE
    if unmeasured and foamed * gas > NOTABLE_GAS:
        well.outside_range |= FOAM_OUTSIDE
    # Gas takes the mixture's flow index towards 1, but a foam's liquid goes on thinning with shear.
    thinned = max(shear_rate, 1.0) ** (-gas * thinning)
    thickening = foam.blended_viscosity(gas, 1.0) / max(1.0 - gas, NOTABLE_GAS)
    return blend(1.0, thickening * thinned, foamed)
