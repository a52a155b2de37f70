"""How well a log pins down what was fitted.

Two things are added up. One is the misfit that is left, counted as few readings as its slow swings
amount to. The other is each gauge's own zero and span, which no number of readings averages out.
"""

from collections.abc import Sequence
from typing import NamedTuple

import numpy as np
from scipy.signal import correlate

from wellkick.match.compare import Gauge
from wellkick.match.drive import Drive
from wellkick.match.fit import LOOSE_PULL, Fitted, accuracy, spread
from wellkick.match.thinning import LoggedCurve
from wellkick.match.unknowns import Unknown

COVERAGE = 1.96  # standard deviations that hold 95 % of a normal distribution
# Our choices.
SPAN_ERROR = 0.0025  # of a gauge's reading
VAGUE = 0.5  # of the value or its first guess: an uncertainty past this tells nothing
UNFELT = 0.1  # of a gauge's accuracy: the most that doubling an idle key moves it, rms
TANGLED = 0.95  # a correlation past which two keys stand in for each other


class Estimate(NamedTuple):
    """One fitted key, in SI. `uncertainty` is half the width of a 95 % interval.

    If the log cannot tell the key, `determined` is false and `remark` says why. If the key changes
    no gauge at all, it has neither a value nor an uncertainty.
    """

    key: str
    dimension: str | None
    guess: float
    value: float | None
    uncertainty: float | None
    determined: bool
    remark: str = ""


def estimates(
    fitted: Fitted, gauges: Sequence[Gauge], unknowns: Sequence[Unknown], drive: Drive
) -> dict[str, Estimate]:
    """By the name that each key was asked for under."""
    covariance = _covariance(fitted, gauges, drive.curves.get("casing_pressure"))
    deviations = np.sqrt(np.diag(covariance))
    tangled = np.abs(covariance / np.outer(deviations, deviations)) > TANGLED
    pairs = zip(gauges, fitted.slopes, strict=True)
    felt = np.max([np.sqrt((rows**2).mean(axis=0)) / accuracy(one) for one, rows in pairs], axis=0)
    found = {}
    for index, unknown in enumerate(unknowns):
        start = (unknown.key, unknown.dimension, unknown.guess)
        if felt[index] < UNFELT:
            remark = "the log cannot tell it: it changes none of the logged gauges"
            found[unknown.name] = Estimate(*start, None, None, False, remark)
            continue
        value = unknown.rounded(float(fitted.point[index]) * unknown.scale, drive.scenario.units)
        uncertainty = COVERAGE * float(deviations[index]) * unknown.scale
        twins = [one.name for one, tied in zip(unknowns, tangled[index], strict=True) if tied]
        others = " and ".join(name for name in twins if name != unknown.name)
        determined = uncertainty <= VAGUE * max(abs(value), unknown.scale)
        remark = f"it trades off against {others}" if others else ""
        if not determined:
            remark = f"the log cannot tell it{f' apart from {others}' if others else ''}"
        elif min(abs(value - bound) for bound in unknown.bounds) < uncertainty:
            remark = remark or "it may be at the end of its range"
        found[unknown.name] = Estimate(*start, value, uncertainty, determined, remark)
    return found


def _covariance(fitted: Fitted, gauges: Sequence[Gauge], held: LoggedCurve | None) -> np.ndarray:
    """The scatter of the weighted estimate, to first order.

    If the choke `held` a logged pressure, that gauge's errors pass into every simulated one.
    """
    passed_on = np.zeros((2, len(fitted.point)))
    curvature = LOOSE_PULL**2 * np.eye(len(fitted.point))
    scatter = curvature.copy()
    for gauge, errors, slopes in zip(gauges, fitted.errors, fitted.slopes, strict=True):
        weighted = slopes / spread(gauge, errors) ** 2
        curvature += slopes.T @ weighted
        scatter += weighted.T @ weighted * np.mean(errors**2) * _rows_a_swing(errors)
        readings = gauge.curve.values
        if gauge.scale == "from_start":
            readings = readings - readings.mean()
        for error in (np.full(len(errors), accuracy(gauge)), SPAN_ERROR * readings):
            scatter += np.outer(error @ weighted, error @ weighted)
        if held is not None and gauge.signal.endswith("pressure"):
            span = SPAN_ERROR * np.interp(gauge.curve.times, *held)
            passed_on += [accuracy(gauge) * weighted.sum(axis=0), span @ weighted]
    scatter += passed_on.T @ passed_on
    inverse = np.linalg.pinv(curvature, rcond=1e-14, hermitian=True)
    return inverse @ scatter @ inverse


def _rows_a_swing(errors: np.ndarray) -> float:
    """The integrated autocorrelation, to its first zero: 1 for noise, and all rows for a bias."""
    products = correlate(errors, errors, method="fft")[len(errors) - 1 :]
    if products[0] <= 0.0:
        return 1.0
    end = int(np.argmax(products <= 0.0)) or len(products)
    return float(1.0 + 2.0 * products[1:end].sum() / products[0])
