"""Ticks off the procedure's stages, by following the run's samples as the coach would."""

import math
from bisect import bisect_right
from collections.abc import Callable
from functools import partial

import numpy as np

from wellkick.control.grading.course import Course
from wellkick.control.grading.findings import Tick
from wellkick.control.message import word
from wellkick.control.operator.job import KillJob
from wellkick.control.operator.panel import Settings
from wellkick.control.operator.procedures import Progress
from wellkick.control.records import NOTED, noted_at
from wellkick.rig.panel import GAUGES
from wellkick.rig.slow_rate import slow_rate

_MAY_END_EARLY = ("strip", "flow_check")  # what they never came to was not called for
_CLOSEST = 2.0  # s between the samples that are read


def _noted(course: Course) -> Callable[[float], Settings]:
    """What the log shows of the driller's steps, at any time."""
    entries = [
        entry
        for entry in course.log
        if entry.kind in ("record", "stand") or (entry.event and entry.event.set.keys() & NOTED)
    ]
    times = [entry.time for entry in entries]
    states = [{}, *(noted_at(course.scenario, entries, time) for time in times)]
    return lambda time: states[bisect_right(times, time)]


def checklist(course: Course) -> tuple[Tick, ...]:
    """Empty if no procedure was named."""
    scenario, trace, procedure = course.scenario, course.trace, course.last_procedure
    if procedure is None:
        return ()
    progress = Progress(KillJob(scenario, procedure, partial(slow_rate, scenario)), procedure.name)
    trace.assume(**dict.fromkeys(GAUGES, 0.0))
    stride = max(int(_CLOSEST / scenario.run.sample), 1)
    rows = np.rec.fromarrays([trace[name] for name in GAUGES], [(name, float) for name in GAUGES])
    noted = _noted(course) if scenario.grading.steps else None
    progress.read_recorder(rows[(len(rows) - 1) % stride :: stride], math.inf, noted)
    return tuple(
        Tick(stage.title.id, word([stage.title], trace.system), stage.ticked_at)
        for stage in progress.stages
        if stage.listed and (stage.asked or not (stage.passed or procedure.name in _MAY_END_EARLY))
    )
