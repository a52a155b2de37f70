"""The fields that the two-phase closures add to the solver's records."""

# The laws of drift, for `TwoPhaseWell.drift_law`.
NO_DRIFT, STEADY_DRIFT, NICKLIN_DRIFT, CASARIEGO_DRIFT = range(4)

# The bits of `TwoPhaseWell.outside_range`: the correlations used beyond their measurements.
DRIFT_OUTSIDE, FILM_OUTSIDE, WALL_FILM_OUTSIDE, FOAM_OUTSIDE, FOAMER_OUTSIDE = 1, 2, 4, 8, 16

NOTABLE_GAS = 0.01  # a law that acts on less gas than this is not reported as out of range


class TwoPhaseSection:
    """Of each cross-section."""

    rise_velocity: float  # of a long bubble in still liquid, or the fixed migration rate
    bubble_velocity: float  # of a bubble of the scenario's size; 0 if it gives none
    drift_measured: bool  # the law of drift was measured in a channel like this


class TwoPhaseFace:
    """Of each face."""

    drift: float  # speed of gas through the mixture, were the face level
    lag: float  # share of the liquid that the flow leaves behind, as it does a wall film
    wave_overspeed: float  # by how much, as a share of the flow, a wave of holdup outruns it


class TwoPhaseWell:
    """Of the whole well."""

    drift_law: int
    forms_film: bool
    tilt_speeds_gas: bool  # false where the scenario fixes its speed
    wide_diameter: float  # above which fast gas churns, by Shi's law; infinite leaves that out
    drift_viscosity: float  # for the viscous fit; 0 leaves it out
    drift_fraction_limit: float  # the highest gas fraction and speed at which drift was measured
    drift_speed_limit: float
    foam_drift: float  # the share of the drift that a foamer leaves
    foam_share: float  # how fully the mud foams, 0 to 1
    foam_asymptote: float
    film_beta: float
    outside_range: int
    solubility_exponent: float
    dissolved_bulk: float  # the volume that a unit mass of dissolved gas adds
    bubble_diameter: float  # the scenario's; 0 if it gives none
    bubble_viscosity: float  # the mud as a Bingham plastic, for the bubbles' size and speed
    bubble_yield_stress: float
