"""How a mud's flow curve answers to heat and to weighting."""

import math

from wellkick.compiled import compilable
from wellkick.fluids.mud import BARITE_DENSITY, ICE_POINT

__all__ = ["viscosity_factor", "weighting_factors"]

# Water's viscosity by Vogel's equation, with the usual constants.
_VOGEL_SLOPE, _VOGEL_LIMIT = 570.6, 140.0  # K
# An oil mud's falls towards a floor: our fit to one mud from 25 to 80 C. Where a well is hotter,
# its pressure thickens the oil about as much as more heat thins it.
_OIL_FALLING = 0.5  # the part that falls, over the floor, at the reference
_OIL_REFERENCE, _OIL_SPAN = 323.15, 22.0  # K

_PACKED_GRAINS = 0.57  # the share of the volume at which grains jam; Mahaut and others' value
_MOST_GRAINS = 0.35  # ours: past it a mud would be thinned with chemicals


@compilable
def viscosity_factor(
    temperature: float, test_temperature: float, oil_base: bool, flow_index: float
) -> float:
    """A mud's consistency at `temperature` over that at `test_temperature`, in K; 1 if that is 0.

    Heat thins the base liquid, which acts as a lower shear rate would. The yield stress stays.
    Water follows Vogel's equation, and an oil mud our fit to one mud from 25 to 80 C.

    Args:
        temperature: K.
        test_temperature: at which the mud was measured, K; 0 if heat is to have no effect.
        oil_base: whether it is an oil mud.
        flow_index: the exponent n of the shear rate; 1 for a Newtonian or a Bingham liquid.

    Returns:
        The factor on the consistency.

    >>> round(viscosity_factor(293.15, 323.15, False, 1.0), 2)  # water: 1.002 and 0.547 cp
    1.84
    """
    if test_temperature == 0.0:
        return 1.0
    thinning = _base_viscosity(temperature, oil_base) / _base_viscosity(test_temperature, oil_base)
    return thinning**flow_index


@compilable
def _base_viscosity(temperature: float, oil_base: bool) -> float:
    """On a scale of its own for each base."""
    temperature = max(temperature, ICE_POINT)
    if oil_base:
        return 1.0 + _OIL_FALLING * math.exp((_OIL_REFERENCE - temperature) / _OIL_SPAN)
    return math.exp(_VOGEL_SLOPE / (temperature - _VOGEL_LIMIT))


@compilable
def weighting_factors(density: float, weighted: float, flow_index: float) -> tuple[float, float]:
    """What barite, added to bring a mud to `weighted`, multiplies its yield stress and consistency
    by. A lighter mud is taken to have had some removed.

    The law is Chateau, Ovarlez and Trung's for rigid grains in a yield-stress fluid, on Krieger
    and Dougherty's viscosity. Range: barite up to 35 % of the volume; more is counted as that.

    Args:
        density: of the mud as it was, kg/m3.
        weighted: its density with the barite, kg/m3.
        flow_index: the exponent n of the shear rate; 1 for a Newtonian or a Bingham liquid.

    Returns:
        The factors on the yield stress and on the consistency.

    >>> [round(factor, 2) for factor in weighting_factors(1200.0, 1440.0, 1.0)]  # 10 to 12 ppg
    [1.07, 1.24]
    """
    grains = (weighted - density) / (BARITE_DENSITY - density)
    grains = min(max(grains, -_MOST_GRAINS), _MOST_GRAINS)
    crowding = (1.0 - grains / _PACKED_GRAINS) ** (-2.5 * _PACKED_GRAINS)
    faster_shear = math.sqrt(crowding / (1.0 - grains))  # between the grains
    return crowding / faster_shear, crowding * faster_shear ** (flow_index - 1.0)
