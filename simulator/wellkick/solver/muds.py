"""The flow curve of the mud in a cell, and of the mud that is pumped.

The starting mud's curve is the well's. Any other mud carries its own, as amounts that move with it.
"""

from wellkick.compiled import Values, compilable, inlined
from wellkick.fluids.viscosity import weighting_factors
from wellkick.solver.contents import (
    MASS,
    OTHER_CONSISTENCY,
    OTHER_MUD,
    OTHER_THINNING,
    OTHER_YIELD,
    WATER,
)
from wellkick.solver.well_state import WellState

SAME_MUD = 30.0  # kg/m3, a quarter of a ppg: a listed mud stands for any density this near


@inlined
def mud_curve(
    well: WellState, make_up: Values, viscosity_factor: float
) -> tuple[float, float, float]:
    """A liquid's yield stress, consistency and 1 - flow index, from its muds by their shares."""
    first = max(1.0 - make_up[WATER] - make_up[OTHER_MUD], 0.0)
    return (
        first * well.yield_stress + make_up[OTHER_YIELD],
        (first * well.consistency + make_up[OTHER_CONSISTENCY]) * viscosity_factor,
        first * (1.0 - well.flow_index) + make_up[OTHER_THINNING],
    )


@compilable
def draw_mud(well: WellState, density: float) -> None:
    """Have the pumps draw a mud: a listed one of about that density, or the first one weighted."""
    stress, consistency, index = well.yield_stress, well.consistency, well.flow_index
    differs = well.weighting_thickens and density != well.first_density
    if differs:
        stiffer, thicker = weighting_factors(well.first_density, density, index)
        stress, consistency = stress * stiffer, consistency * thicker
    nearest = min(abs(density - well.first_density), SAME_MUD)
    for number in range(well.listed_muds):
        if abs(density - well.listed_density[number]) < nearest:
            nearest, differs = abs(density - well.listed_density[number]), True
            stress, consistency = well.listed_yield[number], well.listed_consistency[number]
            index = well.listed_index[number]
    share = 1.0 if differs else 0.0
    well.inlet[MASS], well.inlet[OTHER_MUD] = density, share
    well.inlet[OTHER_YIELD], well.inlet[OTHER_CONSISTENCY] = share * stress, share * consistency
    well.inlet[OTHER_THINNING] = share * max(1.0 - index, 0.0)
