"""The weight with which one law hands over to the next without a jump."""

import numpy as np

from wellkick.compiled import Values, inlined

__all__: list[str] = []


@inlined
def ramp(value: Values, start: Values, end: Values) -> Values:
    """0 at `start` and 1 at `end`, in either order; flat beyond them, with a continuous slope."""
    share = np.minimum(np.maximum((value - start) / (end - start), 0.0), 1.0)
    return share * share * (3.0 - 2.0 * share)


@inlined
def blend(first: Values, second: Values, weight: Values) -> Values:
    """`first` at weight 0 and `second` at weight 1."""
    return first + weight * (second - first)
