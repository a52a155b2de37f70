"""How a surfactant changes the film of TNO report 2015 R11538, whose equation numbers these are.

Concentrations are fractions by mass, so 1,000 ppm is 1e-3, as floats or arrays.
"""

from typing import Any, NamedTuple

import numpy as np

from wellkick.closures.foam import MIST_QUALITY
from wellkick.errors import InputError

__all__ = ["FOAMERS", "Foamer", "asymptote_from_carry_over", "foamer_named"]

PPM = 1e-6


class Foamer(NamedTuple):
    """The constants of one surfactant.

    The first two are the report's. The next two are our fit, made by wellkick.validation.fits,
    because the report gives the quality's asymptote only in a figure that our copy lacks.
    """

    beta_slope: float  # for each root of a ppm, equation 3.19
    least_concentration: float  # equation 3.19
    half_concentration: float  # gives half of the highest asymptote
    steepness: float
    most_measured: float  # the highest concentration tested

    def beta(self, concentration: Any) -> Any:
        """The thin film's friction over that of a smooth wall: 1 + A sqrt(C), equation 3.19.

        C is the `concentration`, a fraction by mass.
        """
        effective = np.maximum(concentration, self.least_concentration)
        return 1 + self.beta_slope * np.sqrt(effective / PPM)

    def asymptote(self, concentration: Any) -> Any:
        """The quality that a thick film tends to: 0.97 C^m / (C^m + C_half^m).

        C is the `concentration`, a fraction by mass. The quality rises from 0 and stays below
        Mitchell's limit for foam. Range: up to `most_measured`.
        """
        odds = (concentration / self.half_concentration) ** self.steepness
        return MIST_QUALITY * odds / (1 + odds)

    def was_measured(self, concentration: Any) -> Any:
        """Whether the report tested as high a `concentration` (by mass), to the nearest ppm."""
        return concentration < self.most_measured + PPM / 2


FOAMERS = {
    "foamatron": Foamer(0.09, 30 * PPM, 224 * PPM, 1.21, 2000 * PPM),
    "trifoam": Foamer(0.06, 70 * PPM, 614 * PPM, 1.49, 3000 * PPM),
}
"""Foamatron V505 and Trifoam 820 Block, the two surfactants that the report tested."""


def foamer_named(name: str) -> Foamer:
    """The entry of `FOAMERS` with this name, in any case.

    Args:
        name: "foamatron" or "trifoam".

    Returns:
        Its constants. An unknown name raises `InputError`.
    """
    try:
        return FOAMERS[name.strip().lower()]
    except KeyError:
        known = " or ".join(FOAMERS)
        raise InputError(f"There is no foamer {name!r}. Use {known}.") from None


def asymptote_from_carry_over(carry_over: Any) -> Any:
    """The quality's asymptote from a sparger test: 0.4 + 0.6 CO, equation 3.20.

    Range: a middling or high sparging rate, and a carry-over well above 0.

    Args:
        carry_over: the share of the liquid that the test carries out of its column, 0 to 1.

    Returns:
        The asymptote, 0.4 to 1.
    """
    return 0.4 + 0.6 * carry_over
