"""A logged curve as a few straight ramps, so that a day's log fits in a scenario."""

import math
from typing import NamedTuple

import numpy as np
from scipy.linalg import solveh_banded
from scipy.ndimage import median_filter

NOISE_BAND = 4.0  # standard deviations within which a ramp follows a noisy curve; our choice
CALMING_ROWS = 7  # of a running median, which leaves ramps and steps as they are
_MEDIAN_TO_DEVIATION = 1.4826  # of a normal distribution's size


class LoggedCurve(NamedTuple):
    times: np.ndarray
    values: np.ndarray


def noise_of(values: np.ndarray) -> float:
    """The standard deviation of the scatter, from second differences."""
    bends = np.diff(values, 2)
    if len(bends) < 20:  # too few to tell scatter from shape
        return 0.0
    # Scatter bends one way and then the other. A smooth curve, coarsely logged, does not.
    if np.sign(bends[1:] * bends[:-1]).sum() >= 0.0:
        return 0.0
    return _MEDIAN_TO_DEVIATION * float(np.median(np.abs(bends))) / math.sqrt(6.0)


def thin(
    curve: LoggedCurve, finest: float, most: int, rests_at_zero: bool = True
) -> tuple[LoggedCurve, float]:
    """The corners of at most `most` ramps, and the tolerance within which they follow the curve.

    That is `finest`, unless the curve is noisier or has too many corners. With `rests_at_zero`
    what is within the tolerance of 0 is 0, so a stopped pump or a shut choke stays so.
    """
    tolerance = max(finest, NOISE_BAND * noise_of(curve.values))
    while True:
        values = curve.values
        if tolerance > finest:  # or each ramp would start on noise, and soon miss a point
            calm = median_filter(values, CALMING_ROWS, mode="nearest")
            values = np.where(np.abs(values - calm) < tolerance, calm, values)
        if rests_at_zero:
            values = np.where(values < tolerance, 0.0, values)
        # A calmed curve can be followed more closely, but a depth's noise would jog the pipe.
        closer = rests_at_zero and tolerance > finest
        corners = _corners(curve.times, values, tolerance / 2.0 if closer else tolerance, most)
        if corners is not None:
            break
        tolerance *= 2.0
    thinned = LoggedCurve(curve.times[corners], values[corners])
    if tolerance > finest and len(corners) > 1:
        heights = _best_heights(curve, thinned.times)
        if rests_at_zero:
            heights = np.where(thinned.values == 0.0, 0.0, np.maximum(heights, 0.0))
        thinned = LoggedCurve(thinned.times, heights)
    return thinned, tolerance


def _corners(
    times: np.ndarray, values: np.ndarray, tolerance: float, most: int
) -> np.ndarray | None:
    """Each ramp runs on while it passes within the tolerance of every point. None if too many."""
    xs, ys = times.tolist(), values.tolist()
    corners, low, high = [0], -math.inf, math.inf
    for row in range(1, len(xs)):
        start = corners[-1]
        run, rise = xs[row] - xs[start], ys[row] - ys[start]
        at_zero = ys[row - 1] == 0.0 and (ys[start] != 0.0 or ys[row] != 0.0)  # a rest's either end
        if row - 1 > start and (at_zero or not low <= rise / run <= high):
            if len(corners) == most:
                return None
            corners.append(row - 1)
            run, rise, low, high = xs[row] - xs[row - 1], ys[row] - ys[row - 1], -math.inf, math.inf
        low, high = max(low, (rise - tolerance) / run), min(high, (rise + tolerance) / run)
    return np.unique([*corners, len(xs) - 1])


def _best_heights(curve: LoggedCurve, corners: np.ndarray) -> np.ndarray:
    """The corners' values by least squares. A corner that sat on noise would tilt its ramps."""
    ramps = np.searchsorted(corners, curve.times, "right").clip(1, len(corners) - 1) - 1
    after = (curve.times - corners[ramps]) / np.diff(corners)[ramps]
    before = 1.0 - after

    def total(at_start: np.ndarray, at_end: np.ndarray) -> np.ndarray:
        count = len(corners)
        return np.bincount(ramps, at_start, count) + np.bincount(ramps + 1, at_end, count)

    bands = [total(0.0 * after, before * after), total(before**2, after**2)]
    return solveh_banded(np.array(bands), total(before * curve.values, after * curve.values))
