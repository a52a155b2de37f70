"""What a run leaves: its time series, profiles, log, expectations and summary."""

import math
from dataclasses import dataclass, replace
from functools import cached_property
from typing import TYPE_CHECKING, Any, NamedTuple

import numpy as np

from wellkick.control.actions import LogEntry
from wellkick.control.cautions import missed_holds, overloads
from wellkick.control.grading import Grade, grade
from wellkick.control.handed_in import WrittenEntry, as_written, last_sheet, mark_sheet
from wellkick.control.help_used import help_used
from wellkick.control.killsheet import EntryCheck
from wellkick.language import tr
from wellkick.rig.layout import SIGNAL_COLUMNS
from wellkick.rig.profile import Profile, named
from wellkick.scenario import Comparison, Scenario, Sitting
from wellkick.scenario.signals import SIGNALS
from wellkick.solver.ranges import Excursion, bears_on_result
from wellkick.units import column_name, display_unit

if TYPE_CHECKING:
    import pandas as pd

__all__ = ["LogEntry", "Outcome", "Result"]

SUMMARY_FORMAT = 1


class Outcome(NamedTuple):
    """One expectation, and the value in SI of each thing that it compared."""

    that: str
    passed: bool
    values: dict[str, float]


class Statistics(NamedTuple):
    """How the solver fared."""

    gas_mass_error: float
    mud_mass_error: float
    steps: int
    wall_time: float


@dataclass(frozen=True, eq=False, repr=False)
class Result:
    """A run's outcome, in SI. `peaks` and `troughs` are over every step, not only the samples."""

    scenario: Scenario
    peaks: dict[str, float]
    troughs: dict[str, float]
    peak_times: dict[str, float]
    trough_times: dict[str, float]
    gas_at_surface: float | None
    log: tuple[LogEntry, ...]
    failure: str | None
    interrupted: bool
    _samples: np.ndarray
    _states: tuple[tuple[float, Profile], ...]
    _excursions: tuple[Excursion, ...]
    _statistics: Statistics
    high: "Result | None" = None
    """The same run with no suspended gas, if `wellkick.bounds.with_bounds` made this one."""
    _later_warnings: tuple[str, ...] = ()

    def __repr__(self) -> str:
        return f"<Result of {self.scenario.name!r} to {self._column('time')[-1]:g} s>"

    @cached_property
    def timeseries(self) -> "pd.DataFrame":
        """A row a sample, a column a signal."""
        import pandas as pd  # slow to import, and the console starts without it

        return pd.DataFrame(self._samples, columns=list(SIGNALS), copy=True)

    @cached_property
    def profiles(self) -> "pd.DataFrame":
        """A row for each cell at each of a series of times."""
        import pandas as pd

        times, states = zip(*self._states, strict=True)
        columns = {name: np.concatenate([state[name] for state in states]) for name in states[0]}
        repeated = np.repeat(times, [len(state["md"]) for state in states])
        return pd.DataFrame({"time": repeated, **named(columns)})

    @cached_property
    def expectations(self) -> list[Outcome]:
        """How each of the scenario's expectations came out."""
        return [
            Outcome(
                condition.text,
                bool(condition.holds(self._value_of)),
                {_label(each): self._value_of(each) for each in condition.comparisons},
            )
            for condition in (expectation.that for expectation in self.scenario.expect)
        ]

    @property
    def passed(self) -> bool:
        """Whether the run got to its end and met every expectation."""
        complete = self.failure is None and not self.interrupted
        return complete and all(outcome.passed for outcome in self.expectations)

    @cached_property
    def warnings(self) -> list[str]:
        """Overloads, what the rig or a hold could not do, and laws out of range that matter."""
        missed = missed_holds(self.scenario, self._samples, self.log)
        refused = dict.fromkeys(entry.text for entry in self.log if entry.kind == "warning")
        ranges = [
            tr(one.sentence) for one in self._excursions if one.sentence not in self.range_notes
        ]
        overloaded = overloads(self.scenario, self.peaks)
        return [*overloaded, *refused, *missed, *ranges, *self._later_warnings]

    @cached_property
    def range_notes(self) -> list[str]:
        """The correlations taken out of range in too little of the well to bear on the result."""
        profiles = [named(state) for _, state in self._states] if self._excursions else []
        return [tr(one.sentence) for one in self._excursions if not bears_on_result(one, profiles)]

    @cached_property
    def grade(self) -> Grade:
        """The score and findings."""
        return self.grade_in(self.scenario.units)

    @cached_property
    def summary(self) -> dict[str, Any]:
        """What `summary.json` holds, in the scenario's units."""
        return self.summary_in(self.scenario.units)

    def summary_in(self, system: str) -> dict[str, Any]:
        """The summary in the unit `system` "field", "metric" or "si". Each key ends in its unit."""
        peaks = {}
        for signal in ("casing_pressure", "pit_gain", "drillpipe_pressure", "shoe_pressure"):
            dimension = SIGNALS[signal].dimension
            value = display_unit(dimension, system).from_si(self.peaks[signal])
            peaks[column_name(f"peak_{signal}", dimension, system)] = float(value)
        if self.high is not None:
            value = display_unit("pressure", system).from_si(self.high.peaks["casing_pressure"])
            peaks[column_name("peak_casing_pressure_high", "pressure", system)] = float(value)
        grade = self.grade if system == self.scenario.units else self.grade_in(system)
        return {
            "format": SUMMARY_FORMAT,
            "title": self.scenario.title,
            "units": system,
            **peaks,
            "gas_at_surface_s": self.gas_at_surface,
            "gas_mass_error": self._statistics.gas_mass_error,
            "mud_mass_error": self._statistics.mud_mass_error,
            "cells": max(len(state["md"]) for _, state in self._states),
            "steps": self._statistics.steps,
            "simulated_s": float(self._column("time")[-1]),
            "solver_wall_s": self._statistics.wall_time,
            "expectations": [{"that": e.that, "passed": e.passed} for e in self.expectations],
            **self._sitting_json(),
            **grade.as_json(),
            "kill_sheet": [entry.as_json(system) for entry in self.sheet_entries],
            "warnings": self.warnings,
            "range_notes": self.range_notes,
            "failure": self.failure,
            "interrupted": self.interrupted,
        }

    def grade_in(self, system: str) -> Grade:
        """The grade, with its findings worded in the unit `system` "field", "metric" or "si"."""
        return grade(self.scenario, self.timeseries, self.log, self.sheet_checks, system=system)

    @cached_property
    def sheet_checks(self) -> list[EntryCheck]:
        """Each figure of the trainee's last kill sheet against the right one."""
        written = max((entry.time for entry in self.log if entry.kind == "sheet"), default=0.0)
        return mark_sheet(self.scenario_at(written), last_sheet(self.log))

    @property
    def sheet_entries(self) -> list[WrittenEntry]:
        """What the trainee wrote on that sheet, whether or not it could be marked."""
        return as_written(last_sheet(self.log), self.sheet_checks)

    @cached_property
    def help_used(self) -> tuple[str, ...]:
        """The kinds of help that the sitting lists or the log shows."""
        return help_used(self.scenario, self.log)

    def _sitting_json(self) -> dict[str, Any]:
        sitting = self.scenario.sitting or Sitting()
        texts = ("trainee", "exercise", "date", "mode", "version")
        return {
            **{name: getattr(sitting, name) or None for name in texts},
            "crew": [member.model_dump() for member in sitting.crew],
            "help_used": list(self.help_used),
            "rewinds": sitting.rewinds if self.scenario.sitting else None,
        }

    def afresh(self) -> "Result":
        """A copy that makes its own tables, so that they are freed with it."""
        return replace(self)

    def scenario_at(self, time: float) -> Scenario:
        """The scenario with the bit and the bottom of the hole where they were at `time`, in s."""
        times = self._column("time")
        bit, hole = (np.interp(time, times, self._column(n)) for n in ("bit_depth", "hole_depth"))
        return self.scenario.at(float(bit), float(hole))

    def _value_of(self, comparison: Comparison) -> float:
        """The value that a comparison tests; NaN, which fails it, for a time not reached."""
        values, times = self._column(comparison.signal), self._column("time")
        if comparison.time is not None:
            reached = comparison.time <= times[-1] * (1.0 + 1e-12)
            return float(np.interp(comparison.time, times, values)) if reached else math.nan
        extremes = {"max": self.peaks, "min": self.troughs}.get(comparison.aggregate or "")
        return float(values[-1]) if extremes is None else extremes[comparison.signal]

    def _column(self, signal: str) -> np.ndarray:
        return self._samples[:, SIGNAL_COLUMNS[signal]]


def _label(comparison: Comparison) -> str:
    moment = "" if comparison.time is None else f", {comparison.time:g} s"
    return f"{comparison.aggregate or 'final'}({comparison.signal}{moment})"
