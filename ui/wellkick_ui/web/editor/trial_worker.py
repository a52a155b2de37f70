"""A trial run's own process. It reads a scenario on stdin, and writes lines of JSON."""

import json
import os
import sys
import threading
import time
from typing import TYPE_CHECKING, Any

from wellkick.errors import InputError, SolverError

if TYPE_CHECKING:
    from wellkick.results import Result
    from wellkick.scenario import Scenario

SOLVING_TIME = 60.0  # s, after which the run is shown as far as it got
WHOLE_TIME = 300.0  # s, with room to compile the solver on a slow machine
_NICENESS = 10  # a class on the same machine comes first
_MOST_LINES = 200  # of the log


def _tell(**news: Any) -> None:
    print(json.dumps(news), flush=True)


def _outcome(result: "Result") -> dict[str, Any]:
    from wellkick.wording import clock
    from wellkick_ui.report.gas_map import gas_map, has_influx
    from wellkick_ui.report.run_charts import RunCharts
    from wellkick_ui.run_summary import cut_short, headline_figures, measured

    system, grade = result.scenario.units, result.grade
    charts = RunCharts(result, system, None)
    notes = [("warn", warning) for warning in result.warnings]
    if reason := cut_short(result):
        limit = f" A trial may compute for {SOLVING_TIME:g} s; `wellkick run` has no such limit."
        notes.insert(0, ("bad", reason + limit * result.interrupted))
    if grade.graded:
        score = f"Score: {grade.score} of 100. {grade.verdict}"
        notes.append(("good" if grade.passed else "bad", score))
        notes += [("warn", f"{clock(one.time)}  {one.happened}") for one in grade.findings]
    for check in result.expectations:
        if not check.passed:
            notes.append(("bad", f"Check not met: {check.that}. It was {measured(check, system)}."))
    if result.expectations and result.passed:
        notes.append(("good", "Every check was met."))
    plots = {"Surface pressures": charts.surface_pressures()}
    if result.peaks["formation_pressure"] > 0.0:
        plots["Bottomhole pressure, over the formation's"] = charts.margin(grade)
    if result.peaks["fracture_margin"] != 0.0:
        plots["Margin to fracture"] = charts.shoe()
    if has_influx(result.profiles):
        plots["Where the influx is"] = gas_map(charts)
    plots["The rig"] = charts.rig()
    log = [one for one in result.log if one.source != "operator" or one.kind != "set"]
    return {
        "notes": notes,
        "figures": headline_figures(result, system),
        "plots": plots,
        "log": [(clock(one.time), one.text) for one in log[:_MOST_LINES]],
    }


def trial_of(scenario: "Scenario") -> dict[str, Any]:
    """Run it, telling of the progress, and give what the page shows."""
    from wellkick.simulation import compile_solver, run

    def progress(now: float, duration: float) -> None:
        _tell(stage="Simulating", done=now / duration)
        if time.monotonic() - started > SOLVING_TIME:
            raise KeyboardInterrupt  # at which a run keeps what it has

    compile_solver()
    started = time.monotonic()
    result = run(scenario, progress)
    _tell(stage="Drawing the plots", done=1.0)
    return _outcome(result)


def main() -> None:
    # Its own bound, which holds even if the server is killed.
    deadline = threading.Timer(WHOLE_TIME, os._exit, [1])
    deadline.daemon = True
    deadline.start()
    if hasattr(os, "nice"):
        os.nice(_NICENESS)
    text = sys.stdin.buffer.read().decode()
    from wellkick.scenario import loads

    try:
        _tell(outcome=trial_of(loads(text, files=False)))
    except (InputError, SolverError, MemoryError) as error:
        _tell(outcome={"notes": [("bad", str(error) or "The machine ran out of memory.")]})


if __name__ == "__main__":
    main()
