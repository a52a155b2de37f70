"""The fits behind our seven constants. The closures hold them rounded; a test keeps the two equal.

Each fit makes least the mean of |ln(predicted / measured)|, so a misread row counts for little.
"""

from collections.abc import Callable, Sequence

import numpy as np
import pandas as pd
from scipy.optimize import minimize

from wellkick.closures import film, foam, holdup, rise
from wellkick.closures.foamers import PPM, foamer_named
from wellkick.units import from_unit
from wellkick.validation.predictions import in_si

__all__ = ["fit_foam_yield", "fit_foamer", "fit_viscous_gain"]


def fit_viscous_gain(rows: pd.DataFrame) -> tuple[float, ...]:
    """Strength and onset of `holdup.viscous_gain`, from `rows` like those of `holdup`."""
    si = in_si("holdup", rows)
    gas, liquid, viscosity = si["vsg_ft_s"], si["vsl_ft_s"], si["viscosity_cp"]
    outer, inner = si["outer_in"], si["inner_in"]
    slug = rise.slug_rise_velocity(outer, inner)
    drift = holdup.casariego_drift(gas + liquid, slug, inner > 0)

    def predicted(strength: float, onset: float) -> np.ndarray:
        gain = holdup.viscous_gain(gas + liquid, slug, viscosity, strength, onset)
        return holdup.gas_fraction_from_drift(gas, liquid, drift * gain)

    return _fit(predicted, rows["gas_fraction"], start=(0.2, 0.1))


def fit_foamer(rows: pd.DataFrame, name: str) -> tuple[float, ...]:
    """Half concentration and steepness of the foamer `name`, from `rows` like those of `film`.

    Equation 3.7 is fitted to the film's measured share of liquid. No pressure gradient is used.
    """
    foamer = foamer_named(name)
    rows = rows[rows["surfactant"].str.lower() == name.lower()]
    diameter = rows["diameter_m"].to_numpy()
    thickness = film.film_thickness(rows["film_holdup"].to_numpy(), diameter)

    def predicted(half: float, steepness: float) -> np.ndarray:
        trial = foamer._replace(half_concentration=half, steepness=steepness)
        return 1 - film.film_quality(
            thickness, diameter, trial.asymptote(rows["ppm"].to_numpy() * PPM)
        )

    return _fit(predicted, rows["liquid_holdup"] / rows["film_holdup"], start=(400 * PPM, 1.0))


def fit_foam_yield(rows: pd.DataFrame) -> tuple[float, ...]:
    """The slope of `foam.yield_stress`, from `rows` like those of the `foam` measurements."""
    liquid = from_unit(rows["liquid_viscosity_cp"].to_numpy(), "cp")
    quality, shear_rate = rows["quality"].to_numpy(), rows["shear_rate_1_s"].to_numpy()
    return _fit(
        lambda slope: foam.apparent_viscosity(quality, liquid, shear_rate, slope),
        from_unit(rows["viscosity_cp"].to_numpy(), "cp"),
        start=(50.0,),
    )


def _fit(
    predicted: Callable[..., np.ndarray], measured: np.ndarray, start: Sequence[float]
) -> tuple[float, ...]:
    """Search in the logarithms of the constants, which keeps them positive."""

    def error(logarithms: np.ndarray) -> float:
        return np.abs(np.log(predicted(*np.exp(logarithms)) / np.asarray(measured))).mean()

    best = minimize(error, np.log(start), method="Nelder-Mead", options={"fatol": 1e-9})
    return tuple(np.exp(best.x).tolist())
