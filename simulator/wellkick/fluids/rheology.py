"""A mud's flow curve, from its plastic viscosity and yield point or from Fann dial readings."""

import math
from collections.abc import Mapping
from typing import NamedTuple

import numpy as np

from wellkick.errors import InputError

__all__ = ["Rheology", "rheology"]

# The Fann 35 with its standard rotor, bob and spring. A Newtonian liquid reads its viscosity in cp
# at 300 rpm, which fixes the stress per degree.
_SHEAR_RATE_PER_RPM = 1.7023  # 1/s
_STRESS_PER_DEGREE = 1e-3 * 300 * _SHEAR_RATE_PER_RPM  # Pa
_FIELD_STRESS = 0.4788026  # Pa in 1 lbf/100ft2

_LOW_SPEED = 100  # rpm: faster readings say too little of the yield stress
_FLOW_INDICES = np.linspace(0.1, 1.0, 901)  # those that a Herschel-Bulkley fit tries


class Rheology(NamedTuple):
    """Herschel and Bulkley's law: stress = yield_stress + consistency * shear_rate^flow_index."""

    yield_stress: float  # Pa
    consistency: float  # Pa s^n; the viscosity when flow_index is 1
    flow_index: float


def rheology(
    plastic_viscosity: float,
    yield_point: float,
    fann: Mapping[int, float] | None = None,
    model: str = "bingham",
    yield_ratio: float = 1.0,
) -> Rheology:
    """The flow curve of `model`: "bingham", "power_law" or "herschel_bulkley".

    Each is a case of stress = yield_stress + consistency * shear_rate^flow_index.
    With no reading at 100 rpm or less, a Herschel-Bulkley curve passes through those at 600 and
    300 from a yield stress of `yield_ratio` times the yield point. A ratio of 1 is Bingham's line.

    Args:
        plastic_viscosity: Pa s.
        yield_point: Pa; 0 for a Newtonian liquid.
        fann: dial readings in degrees by rpm, with at least 600 and 300, in place of the two above.
        model: "bingham", "power_law" or "herschel_bulkley".
        yield_ratio: the true yield stress over the yield point, 0 to 1.

    Returns:
        Herschel and Bulkley's three constants, in SI. Bad readings raise `InputError`.

    >>> mud = rheology(0.0, 0.0, {600: 40, 300: 25})  # 15 cp and 10 lbf/100ft2
    >>> round(mud.consistency, 6), round(mud.yield_stress, 2)
    (0.015, 4.79)
    """
    if model not in ("bingham", "power_law", "herschel_bulkley"):
        raise InputError(f"mud.rheology: {model!r} is not bingham, power_law or herschel_bulkley.")
    curved = model == "herschel_bulkley" and yield_ratio < 1.0
    if not fann:
        if model != "power_law" and not (curved and yield_point > 0.0):
            return Rheology(yield_point, plastic_viscosity, 1.0)
        at_300 = plastic_viscosity * 1e3 + yield_point / _FIELD_STRESS
        fann = {300: at_300, 600: at_300 + plastic_viscosity * 1e3}
    if not 0.0 < fann.get(300, 0.0) < fann.get(600, 0.0):
        raise InputError(
            "mud.fann: give readings at 600 and 300 rpm, the first the higher, "
            "such as { 600 = 40, 300 = 25 }."
        )
    if model == "power_law":
        return _through_two_readings(fann, 0.0)
    if curved and min(fann) > _LOW_SPEED and fann[600] < 2.0 * fann[300]:
        return _through_two_readings(fann, yield_ratio * _bingham(fann).yield_stress)
    if model == "herschel_bulkley" and len(fann) > 2:
        return _herschel_bulkley(fann)
    return _bingham(fann)


def _bingham(fann: Mapping[int, float]) -> Rheology:
    """The mud report's arithmetic, so that readings and their PV and YP give the same mud."""
    centipoise = fann[600] - fann[300]
    return Rheology(max(fann[300] - centipoise, 0.0) * _FIELD_STRESS, centipoise * 1e-3, 1.0)


def _through_two_readings(fann: Mapping[int, float], yield_stress: float) -> Rheology:
    slow, fast = (fann[speed] * _STRESS_PER_DEGREE - yield_stress for speed in (300, 600))
    index = math.log2(fast / slow)
    return Rheology(yield_stress, slow / (300 * _SHEAR_RATE_PER_RPM) ** index, index)


def _herschel_bulkley(fann: Mapping[int, float]) -> Rheology:
    """Least squares on every reading. For a given flow index the fit is a straight line."""
    rates = _SHEAR_RATE_PER_RPM * np.array(list(fann), dtype=float)
    stresses = _STRESS_PER_DEGREE * np.array(list(fann.values()), dtype=float)
    # A dial is read to about a degree, and the low readings are the ones that govern the annulus.
    weights = 1.0 / np.maximum(stresses, _STRESS_PER_DEGREE)
    weights /= weights.sum()
    powers = rates ** _FLOW_INDICES[:, np.newaxis]
    mean_power = powers @ weights
    centred = powers - mean_power[:, np.newaxis]
    slopes = (centred * stresses) @ weights / (centred**2 @ weights)
    yields = np.clip(stresses @ weights - slopes * mean_power, 0.0, stresses.min())
    above_yield = stresses - yields[:, np.newaxis]
    slopes = (powers * above_yield) @ weights / (powers**2 @ weights)
    best = np.argmin((slopes[:, np.newaxis] * powers - above_yield) ** 2 @ weights)
    return Rheology(float(yields[best]), float(slopes[best]), float(_FLOW_INDICES[best]))
