"""The chart recorder: the gauges as they read, faults and all, and the truth behind them."""

from dataclasses import dataclass

import numpy as np
from numpy.typing import NDArray

from wellkick.simulation import Simulation

_GAUGES = (
    "time",
    "drillpipe_pressure",
    "casing_pressure",
    "kill_line_pressure",
    "shear_rams",
    "pit_counter",
    "flow_out",
    "strokes",
    "trip_discrepancy",
    "bit_depth",
    "hole_depth",
)
_TRUTHS = ("bottomhole_pressure", "formation_pressure", "shoe_pressure")
_ON_A_RIG = (*_GAUGES, "flow_in")
_COLUMNS = (*_ON_A_RIG, *_TRUTHS)
_FIRST_ROWS = 4096


def flow_in(gauges: dict[str, float], pump_output: float) -> float:
    """What the stroke counters say that all the pumps deliver."""
    others = gauges["kill_pump_rate"] + gauges["booster_rate"] + gauges["back_pressure_rate"]
    return gauges["stroke_rate"] * pump_output + others


@dataclass(frozen=True, eq=False)
class Traced:
    """A row a second, by column name. Rows that two of these have with one `take` are the same."""

    names: tuple[str, ...]
    rows: NDArray[np.float64]
    take: int

    def __getitem__(self, name: str) -> NDArray[np.float64]:
        return self.rows[:, self.names.index(name)]


class ChartRecorder:
    """Rows by number. Going back hides the later ones, so that a replay can come forward again."""

    def __init__(self) -> None:
        self._rows = np.zeros((_FIRST_ROWS, len(_COLUMNS)))
        self._count = self._take = 0

    def record(self, row: int, sim: Simulation) -> None:
        if row >= len(self._rows):
            self._rows = np.concatenate([self._rows, np.zeros_like(self._rows)])
        gauges = sim.gauges()
        self._rows[row] = [
            *(gauges[name] for name in _GAUGES),
            flow_in(gauges, sim.scenario.rig.pump_output),
            *(sim.read(name) for name in _TRUTHS),
        ]
        self._count = row + 1

    def wind_to(self, row: int) -> None:
        self._count = row + 1
        self._take += 1

    def learn_from(self, other: "ChartRecorder") -> None:
        """Take the rows of a run that has gone further, to be shown when this one gets there."""
        if other._count > self._count:
            self._rows = other._rows.copy()

    def shown(self, truths: bool) -> Traced:
        names = _COLUMNS if truths else _ON_A_RIG
        return Traced(names, self._rows[: self._count, : len(names)], self._take)

    def __getitem__(self, name: str) -> NDArray[np.float64]:
        return self.shown(True)[name]
