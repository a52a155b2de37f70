"""The scratch record of a step. A snapshot leaves it out."""

from typing import Annotated, get_type_hints

from wellkick.compiled import Values, record_type
from wellkick.solver.contents import LIQUID


class Unknowns:
    """The right-hand sides of a cell's volume balance, which solving turns into its unknowns."""

    change: float  # of pressure
    by_choke: float  # how that answers a unit flow through the choke, and through each link
    by_washout: float
    by_crossover: float


CHANGE, CHOKE_RESPONSE, LINK_RESPONSE = range(3)
UNKNOWNS = len(get_type_hints(Unknowns))


class Work(Unknowns):
    """What a step works out for a cell and for the face that leads into it, and does not keep."""

    stale: bool  # the face's slip and friction must be worked out again

    unknowns: Values
    diagonal: float  # of the cell's volume balance
    from_parent: float  # the share of its parent's change that it takes

    outflow: float  # from the cell, as far as it limits the step
    overreach: float  # the step over the longest that the cell allows

    slope: float  # the change across the cell of whatever is being moved
    flow: float  # of fluid through the face, less any `surplus`
    surplus: float  # volume that goes straight through the short cell behind the face
    gas_flow: float
    liquid_share: float  # of the giving cell's liquid that passes; negative if that is the front
    slope_weight: float  # surface volume, by which that cell's slope adds to an amount that passes
    passed: Annotated[Values, LIQUID + 1]  # of each of `Contents`


WORK = record_type(Work, unknowns=Unknowns)
