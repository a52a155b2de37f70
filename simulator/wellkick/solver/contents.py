"""What a cell holds, and what its liquid carries along."""

from typing import get_type_hints


class Amounts:
    """What a cell's liquid carries with it, also read as the row `cell.amounts`.

    To carry something more, add a field here and in `MakeUp`, and give it its sources.
    """

    liquid_mass: float
    water: float  # of the formation, as volume at surface conditions
    dissolved: float  # kg of gas
    other_mud: float  # volume of mud with a flow curve of its own, and that times each parameter
    other_yield: float
    other_consistency: float
    other_thinning: float  # 1 - flow index
    heat: float  # surface volume times temperature; 0 unless temperature is transient


class Contents(Amounts):
    """All that a cell holds, also read as the row `cell.contents`."""

    gas_mass: float
    liquid: float  # mud and formation water, as volume at surface conditions


class MakeUp:
    """Each amount in a unit surface volume of liquid, also read as the row `cell.make_up`."""

    mud_density: float
    water_fraction: float
    dissolved_ratio: float
    other_mud_fraction: float
    other_yield_ratio: float
    other_consistency_ratio: float
    other_thinning_ratio: float
    liquid_temperature: float


CARRIED = len(get_type_hints(Amounts))
MASS, WATER, DISSOLVED, OTHER_MUD, OTHER_YIELD, OTHER_CONSISTENCY, OTHER_THINNING, HEAT = range(
    CARRIED
)
FREE_GAS, LIQUID = CARRIED, CARRIED + 1  # the further columns of `Contents`
