"""What a study found: its table, bands in time, chance of fracture and the inputs that matter."""

import math
from dataclasses import dataclass
from functools import cached_property
from typing import NamedTuple

import numpy as np
import pandas as pd

from wellkick.errors import InputError
from wellkick.scenario import Scenario
from wellkick.study.design import Design
from wellkick.study.influence import rank_influence
from wellkick.study.trial import TRACE_POINTS, TRACED, Trial

_Z_95 = 1.959964  # the normal distribution's two-sided 95 % point


class Chance(NamedTuple):
    """How many of the runs that finished did something, with Wilson's 95 % interval."""

    happened: int
    runs: int
    low: float
    high: float

    @property
    def share(self) -> float:
        return self.happened / self.runs


@dataclass(frozen=True, eq=False, repr=False)
class StudyResult:
    """A study's runs. Failed ones are in `runs`, and are left out of every statistic."""

    scenario: Scenario
    design: Design
    _trials: dict[int, Trial]
    resumed: int  # how many runs came from the journal

    def __repr__(self) -> str:
        return f"<StudyResult of {self.scenario.name!r}, {len(self._trials)} runs>"

    @property
    def interrupted(self) -> bool:
        """Whether some runs were not made."""
        return len(self._trials) < len(self.design.inputs)

    @property
    def to_retry(self) -> int:
        """How many runs failed for an unforeseen cause, such as memory. Resuming retries them."""
        return sum(not trial.final for trial in self._trials.values())

    @property
    def input_columns(self) -> list[str]:
        """The columns of `runs` that hold what was varied."""
        return [variable.column(self.scenario.units) for variable in self.design.variables]

    @cached_property
    def runs(self) -> pd.DataFrame:
        """What `runs.csv` holds: a row a run, in the scenario's units, which end each name."""
        system, variables = self.scenario.units, self.design.variables
        rows = [
            {"run": number + 1}
            | {
                v.column(system): v.cell(self.design.inputs[number][v.key], system)
                for v in variables
            }
            | trial.row
            for number, trial in self._trials.items()
        ]
        # The same order of columns, whichever runs failed.
        found = dict.fromkeys(name for row in rows for name in row if name != "failure")
        columns = dict.fromkeys(["run", *self.input_columns, "status", *found, "failure"])
        return pd.DataFrame(rows, columns=list(columns))

    @cached_property
    def finished(self) -> pd.DataFrame:
        """The rows of `runs` that did not fail."""
        return self.runs[self.runs["status"] == "ok"]

    @property
    def fracture(self) -> Chance | None:
        """The chance that the open hole breaks; None with no fracture pressure or finished run."""
        if "fractured" not in self.finished:
            return None
        broke = self.finished["fractured"].dropna()
        happened, runs = int(broke.sum()), len(broke)
        centre = happened + _Z_95**2 / 2
        reach = _Z_95 * math.sqrt(happened * (runs - happened) / runs + _Z_95**2 / 4)
        low, high = ((centre + sign * reach) / (runs + _Z_95**2) for sign in (-1, 1))
        return Chance(happened, runs, max(low, 0.0), min(high, 1.0))

    def bands(self, signal: str) -> pd.DataFrame:
        """The spread of `signal` over the runs: columns `time`, `p10`, `p50` and `p90`, in SI.

        A tenth of the runs lie below `p10`. A run that stops early keeps its last value.
        """
        if signal not in TRACED:
            raise InputError(f"bands: {signal!r} is not kept; use one of {', '.join(TRACED)}")
        trials = [trial for trial in self._trials.values() if trial.traces]
        if not trials:
            return pd.DataFrame(columns=["time", "p10", "p50", "p90"])
        steps = np.linspace(0.0, 1.0, TRACE_POINTS)
        times = steps * max(trial.end for trial in trials)
        traces = [np.interp(times, steps * trial.end, trial.trace(signal)) for trial in trials]
        low, middle, high = np.percentile(traces, (10, 50, 90), axis=0)
        return pd.DataFrame({"time": times, "p10": low, "p50": middle, "p90": high})

    def influence(self, column: str) -> pd.DataFrame:
        """The inputs in order of their effect on a `column` of `runs`.

        `share` is the part of the variance of the column's ranks that only this input explains.
        `direction` is 1 if the column rises with the input, -1 if it falls, and 0 for a word. There
        are no rows if the column is constant or the runs are too few.
        """
        outcomes = list(self.finished.select_dtypes("number"))
        if column not in outcomes:
            raise InputError(f"influence: no column {column!r}; use one of {', '.join(outcomes)}")
        known = self.finished.dropna(subset=column)
        return rank_influence(known[self.input_columns], known[column])
