"""Thins a long curve to the points that a chart has room for."""

import numpy as np
from numpy.typing import NDArray


def outline(values: NDArray, buckets: int) -> NDArray:
    """The indices of both ends and of each bucket's extremes, so that no peak is lost."""
    size = len(values) // buckets
    if size < 3:
        return np.arange(len(values))
    count = -(-len(values) // size)
    table = np.pad(values, (0, count * size - len(values)), "edge").reshape(count, size)
    starts, last = np.arange(count) * size, len(values) - 1
    extremes = np.concatenate([starts + table.argmin(1), starts + table.argmax(1), [0, last]])
    return np.unique(np.minimum(extremes, last))
