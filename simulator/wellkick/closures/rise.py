"""How fast gas rises through liquid. Equation numbers are those of Casariego's thesis (1981)."""

import numpy as np

from wellkick.compiled import Values, inlined
from wellkick.constants import GRAVITY

__all__ = ["dumitrescu", "griffith", "slug_rise_velocity"]


@inlined
def dumitrescu(diameter: Values) -> Values:
    """Speed (m/s) of a long bubble in a closed tube: 0.496 sqrt(g r), equation 2.36."""
    return 0.496 * np.sqrt(GRAVITY * diameter / 2)


@inlined
def griffith(outer: Values, inner: Values) -> Values:
    """Speed (m/s) of a long bubble in a closed annulus, equation 2.55a."""
    return (0.2883 + 0.05186 * (outer - inner) / (outer + inner)) * np.sqrt(
        GRAVITY * (outer + inner)
    )


@inlined
def slug_rise_velocity(outer: Values, inner: Values) -> Values:
    """The thesis's v_bo (m/s): `dumitrescu` in a tube (`inner` 0), `griffith` in an annulus."""
    return (inner > 0) * griffith(outer, inner) + (inner <= 0) * dumitrescu(outer)
