"""How fast a kick's front rose, and what the casing gauge made of it.

The field's 1,000 ft/h is the casing pressure's rise in an hour over the mud's gradient. That is the
gas's speed only in a rigid well: mud and walls give, so the gas swells and the gauge reads low.
"""

from typing import TYPE_CHECKING, NamedTuple

import numpy as np

from wellkick.constants import GRAVITY
from wellkick.results import Result

if TYPE_CHECKING:
    import pandas as pd

__all__ = ["GasRise", "gas_rise"]

_SETTLING = 120.0  # s after a shut-in that are left out, while the pressures build
_WATCHED = 900.0  # s: as long as a crew would time the gauge
_LEAST_CELLS = 2  # that the front must cross whole; its depth is known only to a cell
_NO_FLOW = 1e-5  # m3/s, about a fifth of a barrel an hour
_NO_PRESSURE = 7e3  # Pa, 1 psi


class GasRise(NamedTuple):
    """Vertical speeds in m/s, between two times. Only a shut, still well has a `gauge` rate."""

    start: float
    end: float
    front: float
    gauge: float | None


def gas_rise(result: Result) -> GasRise | None:
    """How fast the gas of `result` rose, in SI; None if none did.

    It is taken in the first still spell in which gas rose; failing that, over its whole way up.
    """
    series, scenario = result.timeseries, result.scenario
    if result.peaks["gas_volume"] == 0.0:
        return None
    time, casing = series["time"].to_numpy(), series["casing_pressure"].to_numpy()
    height = -scenario.geometry.tvd(series["gas_top"].to_numpy())
    seen = (series["gas_top"] < series["hole_depth"]).to_numpy()
    for spell in _spells(seen & _still(series)):
        rows = _crossings(height, spell[time[spell] >= time[spell[0]] + _SETTLING])
        if len(rows) > _LEAST_CELLS:
            watched = np.searchsorted(time[rows], time[rows[0]] + _WATCHED, "right") - 1
            first, last = rows[0], rows[max(watched, _LEAST_CELLS)]
            head = casing / (scenario.mud.density * GRAVITY)
            return _between(time, height, head, first, last)
    for spell in _spells(seen) if scenario.geometry.string else ():  # not in a laboratory's tube
        rows = _crossings(height, spell)
        if len(rows) > _LEAST_CELLS:
            return _between(time, height, None, rows[0], rows[-1])
    return None


def _still(series: "pd.DataFrame") -> np.ndarray:
    """The rows at which the well is shut in, and nothing enters it, leaves it or moves."""
    rates = series[["pump_rate", "kill_pump_rate", "flow_out", "gas_out", "pipe_speed"]].abs()
    totals = series[["influx", "losses", "injected"]].diff().div(series["time"].diff(), axis=0)
    quiet = (rates.max(axis=1) < _NO_FLOW) & ~(totals.max(axis=1) > _NO_FLOW)
    return (quiet & (series["casing_pressure"] > _NO_PRESSURE)).to_numpy()


def _spells(holds: np.ndarray) -> list[np.ndarray]:
    """The rows of each unbroken run."""
    rows = np.flatnonzero(holds)
    return np.split(rows, np.flatnonzero(np.diff(rows) > 1) + 1) if len(rows) else []


def _crossings(height: np.ndarray, rows: np.ndarray) -> np.ndarray:
    """Those of `rows` at which the front first stands higher than it has."""
    return rows[1:][np.diff(np.maximum.accumulate(height[rows])) > 0.0]


def _between(
    time: np.ndarray, height: np.ndarray, head: np.ndarray | None, first: int, last: int
) -> GasRise:
    def rate(values: np.ndarray) -> float:
        return float((values[last] - values[first]) / (time[last] - time[first]))

    gauge = None if head is None else rate(head)
    return GasRise(float(time[first]), float(time[last]), rate(height), gauge)
