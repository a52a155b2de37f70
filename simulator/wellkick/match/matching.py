"""From a scenario and a log to the replay, its errors and what was fitted."""

import os
from collections.abc import Callable, Sequence
from dataclasses import dataclass, field
from itertools import count
from pathlib import Path
from typing import Any

import numpy as np

from wellkick.errors import InputError
from wellkick.logs import RigLog, read_log
from wellkick.match.compare import Gauge, GaugeComparison, compare, find_gauges
from wellkick.match.drive import Drive
from wellkick.match.fit import Search
from wellkick.match.script import driven, plan_drive
from wellkick.match.uncertainty import Estimate, estimates
from wellkick.match.unknowns import read_unknowns
from wellkick.results import Result
from wellkick.scenario import Scenario, load
from wellkick.scenario.signals import SIGNALS
from wellkick.simulation import run

MATCH_FORMAT = 1
# Our marks for a well that did not do as the log bade it, in SI: 2 m, and 50 psi.
STRAYED = {"bit_depth": 2.0, "casing_pressure": 3.45e5}
_USUAL_REPLAYS = 8  # for each fitted key and one more; it only paces the progress


@dataclass(frozen=True, eq=False)
class Match:
    """The outcome of `match_log`, in SI.

    `result` is the replay. Its `scenario` has the log as events and the fitted values as keys.
    `comparisons` are the gauges, and `drivers` the signals that drove the well. `roles` says what
    each of the log's channels was used for.
    """

    log: RigLog
    result: Result
    comparisons: dict[str, GaugeComparison]
    drivers: dict[str, GaugeComparison] = field(repr=False)
    estimates: dict[str, Estimate]
    roles: dict[str, str] = field(repr=False)
    notes: tuple[str, ...]

    @property
    def errors(self) -> dict[str, float]:
        """The root-mean-square error of each gauge."""
        return {signal: comparison.rms for signal, comparison in self.comparisons.items()}

    @property
    def fitted(self) -> dict[str, float | None]:
        """The value of each fitted key."""
        return {name: estimate.value for name, estimate in self.estimates.items()}

    @property
    def summary(self) -> dict[str, Any]:
        """What `match.json` holds."""
        found, compared = self.estimates.items(), self.comparisons.items()
        return {
            "format": MATCH_FORMAT,
            "log": self.log.name,
            "start": self.log.start,
            "duration_s": self.log.duration,
            "rows": len(self.log.table),
            "errors": self.errors,
            "mean_errors": {signal: one.mean for signal, one in compared},
            "largest_errors": {signal: one.largest for signal, one in compared},
            "fitted": self.fitted,
            "uncertainty": {name: one.uncertainty for name, one in found},
            "undetermined": [name for name, one in found if not one.determined],
            "remarks": {name: one.remark for name, one in found if one.remark},
            "columns": {
                channel: {**source._asdict(), "use": self.roles.get(channel)}
                for channel, source in self.log.sources.items()
            },
            "unused_columns": list(self.log.unused),
            "notes": list(self.notes),
            "failure": self.result.failure,
        }


def match_log(
    scenario: Scenario | str | Path,
    log: RigLog | str | os.PathLike[str],
    fit: Sequence[str] = (),
    progress: Callable[[float, float], None] | None = None,
) -> Match:
    """Drive the well of `scenario` by a log, whose first row is time 0, and compare the gauges.

    `fit` names keys of the scenario to find, each starting from the scenario's value. `log` is a
    file, or what `read_log` gives. `progress(done, total)` is called on the way. Raises InputError,
    or SolverError if a fit's first guess cannot be solved.
    """
    scenario = scenario if isinstance(scenario, Scenario) else load(scenario)
    log = log if isinstance(log, RigLog) else read_log(log)
    drive = plan_drive(scenario, log)
    unknowns = read_unknowns(drive, [fit] if isinstance(fit, str) else fit)
    has_kick = scenario.start.kick > 0.0 or any(one.key == "start.kick" for one in unknowns)
    gauges = find_gauges(drive, has_kick)
    found, values = {}, {}
    if unknowns:
        telling = [gauge for gauge in gauges if gauge.scale != "shape"]
        if not telling:
            raise InputError(
                f"--fit: {log.name} has no gauge to fit to, beyond those that drive the well; it "
                "needs a drill pipe pressure, a flow out or a pit volume"
            )
        search = Search(drive, telling, unknowns, _pacer(progress, len(unknowns)))
        fitted = search.solve()
        found = estimates(fitted, telling, unknowns, drive)
        idle = {estimate.key for estimate in found.values() if estimate.value is None}
        values = {key: one for key, one in search.values(fitted.point).items() if key not in idle}
        for key in idle:  # a tool that was given a flow only to be fitted
            drive.changes.pop(f"{key.removesuffix('pressure')}flow", None)
        if not fitted.converged:
            drive.notes.append("The fit was still moving; run it again from the values it gives.")
    result = run(driven(drive, values), None if unknowns else progress)
    if result.interrupted:
        raise KeyboardInterrupt
    comparisons = _compared(gauges, result)
    drivers = _compared([Gauge(*pair) for pair in drive.curves.items()], result)
    if not gauges:
        drive.notes.append("The log has no gauge to compare, beyond those that drive the well.")
    notes = (*log.notes, *drive.notes, *_strays(drive, drivers))
    roles = {"time": "sets the clock", **drive.roles}
    return Match(log, result, comparisons, drivers, found, roles, notes)


def _pacer(progress: Callable[[float, float], None] | None, keys: int) -> Callable[[], None]:
    replays = count(1)

    def on_replay() -> None:
        done = next(replays)
        if progress is not None:
            progress(done, max(_USUAL_REPLAYS * (keys + 1), done + keys + 1))

    return on_replay


def _compared(gauges: Sequence[Gauge], result: Result) -> dict[str, GaugeComparison]:
    comparisons = {gauge.signal: compare(gauge, result) for gauge in gauges}
    return {signal: one for signal, one in comparisons.items() if len(one.times)}


def _strays(drive: Drive, drivers: dict[str, GaugeComparison]) -> list[str]:
    """Where the well did not follow what was meant to drive it."""
    reasons = {
        "bit_depth": "the logged depth jumps, or the rig could not move or drill there",
        "casing_pressure": "a choke can only hold back what the well gives it",
    }
    notes = []
    for signal in sorted(STRAYED.keys() & drivers.keys()):
        errors, times = np.abs(drivers[signal].errors), drivers[signal].times
        if np.percentile(errors, 98) > STRAYED[signal]:
            worst = drive.show(errors.max(), SIGNALS[signal].dimension)
            notes.append(
                f"The {signal.replace('_', ' ')} is up to {worst} from the log's, at "
                f"{times[errors.argmax()]:,.0f} s: {reasons[signal]}."
            )
    return notes
