"""Which pattern the solver gives a length of well, and how one pattern hands over to the next.

The published boundaries in `pattern` are for steady flow, and take the rates of gas and liquid.
These take the gas fraction and the mixture's speed, which a transient cell knows, so they hold in
a shut-in well too. The widths of the blends are ours, set by where the measurements lie.
"""

import numpy as np

from wellkick.closures import film
from wellkick.closures.blending import ramp
from wellkick.closures.pattern import TAITEL_KUTATELADZE, kutateladze_number, slug_onset
from wellkick.compiled import Values, inlined

__all__ = ["FLOW_PATTERNS", "flow_pattern"]

FLOW_PATTERNS = ("liquid", "bubble", "slug", "churn", "annular", "foam", "gas")

SLUG_BLEND = 0.1  # the rise in gas fraction over which small bubbles join into slugs
FILM_CORE = (0.65, 0.8)  # the gas core's share of the channel; water was measured from 0.8 up
FOAM_CORE_SHIFT = 0.3  # foam was measured round cores of 0.5 and more
FILM_FROUDE = (0.02, 0.1)  # the slowest film measured was at 0.04
WET_HOLDUP = (1e-4, 2e-3)  # from a dry wall to a film as thick as steel is rough
FULL_FOAM = 0.4  # the least asymptote of a foamer that carries any liquid over, TNO's 3.20
LEAST_GAS = 1e-4  # less than this is called liquid
_THICKEST_FILM = 0.99  # of the channel; such a film has no weight in the blend
_LEAST_BUOYANCY = 1.05


@inlined
def sinking_density(liquid_density: Values, gas_density: Values) -> Values:
    """The liquid's density, kept above that of a gas squeezed as dense as it is."""
    return np.maximum(liquid_density, _LEAST_BUOYANCY * gas_density)


@inlined
def _least_foaming_holdup(asymptote: Values) -> Values:
    return 4.0 * (film.CRITICAL_THICKNESS - film.QUALITY_POLE * asymptote)


@inlined
def foamed_holdup(liquid: Values, asymptote: Values) -> Values:
    """The share of the channel that this much liquid fills as a film, once it has foamed.

    TNO's 3.7 gives up to three films for one liquid holdup. This takes its straight line for thick
    films, back to where that meets the line of no foam.
    """
    foaming = np.maximum(liquid - _least_foaming_holdup(asymptote), 0.0)
    return np.minimum(liquid + foaming * asymptote / (1.0 - asymptote), _THICKEST_FILM)


@inlined
def film_weight(gas_fraction: Values, froude: Values, asymptote: Values) -> Values:
    """The film's weight in its blend with bubble and slug flow, 0 to 1."""
    core = 1.0 - foamed_holdup(1.0 - gas_fraction, asymptote) + FOAM_CORE_SHIFT * asymptote
    return ramp(core, FILM_CORE[0], FILM_CORE[1]) * ramp(froude, FILM_FROUDE[0], FILM_FROUDE[1])


def foam_weight(asymptote: Values) -> Values:
    """How fully a liquid with this foamer acts as a foam in dispersed flow, 0 to 1."""
    return ramp(asymptote, 0.0, FULL_FOAM)


def flow_pattern(
    gas_fraction: Values,
    speed: Values,
    outer: Values,
    inner: Values,
    liquid_density: Values,
    gas_density: Values,
    surface_tension: Values,
    asymptote: Values = 0.0,
) -> Values:
    """The name, from `FLOW_PATTERNS`, of the law that weighs most. Floats or arrays, in SI.

    Range: any state; but like the laws that it chooses between, it knows nothing of the layered
    flow of a level pipe.

    Args:
        gas_fraction: the gas's share of the volume, 0 to 1.
        speed: the mixture's, m/s, in either direction.
        outer: the channel's outer diameter, m.
        inner: its inner diameter, m; 0 in a tube.
        liquid_density: the liquid's density, kg/m3.
        gas_density: the gas's density, kg/m3.
        surface_tension: between gas and liquid, N/m.
        asymptote: the quality that a thick film tends to, 0 to 0.97; 0 with no foamer.

    Returns:
        The pattern's name, or an array of names.

    >>> str(flow_pattern(0.98, 32.0, 0.05, 0.0, 998.0, 1.2, 0.072))
    'annular'
    """
    liquid, speed = 1.0 - gas_fraction, np.abs(speed)
    liquid_density = sinking_density(liquid_density, gas_density)
    froude = film.froude_number(speed, outer - inner, liquid_density, gas_density)
    weight = film_weight(gas_fraction, froude, asymptote)
    lifting = kutateladze_number(speed, liquid_density, gas_density, surface_tension)
    foams = (foam_weight(asymptote) >= 0.5) & (liquid > _least_foaming_holdup(asymptote))
    first_that_holds = {
        "liquid": gas_fraction < LEAST_GAS,
        "gas": ramp(liquid, *WET_HOLDUP) < 0.5,
        "foam": foams,
        "annular": (weight >= 0.5) & (lifting >= TAITEL_KUTATELADZE),
        "churn": weight >= 0.5,
        "slug": gas_fraction > slug_onset(inner > 0),
    }
    return np.select(list(first_that_holds.values()), list(first_that_holds), "bubble")[()]
