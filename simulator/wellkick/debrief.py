"""The automatic operator's run on the same kick, to lay under a trainee's."""

from collections.abc import Callable, Iterator

import numpy as np

from wellkick.control.grading.course import Course
from wellkick.control.grading.target import Target
from wellkick.control.grading.trace import Trace
from wellkick.errors import InputError, SolverError
from wellkick.results import Result
from wellkick.scenario import Event, Procedure, Setting
from wellkick.scenario.controls import CIRCUMSTANCES
from wellkick.scenario.geometry import Geometry
from wellkick.simulation import Simulation

__all__ = ["ideal_run"]

_LONGEST_KILL = 24 * 3600.0  # s
_USUAL_RATES = (20 / 60, 50 / 60)  # strokes/s: the operator copies no kill rate outside these
_FINEST_SAMPLE = 5.0  # s
_STRIDE = 120.0  # s between looks at whether the operator has finished


def ideal_run(
    result: Result, progress: Callable[[float, float], None] | None = None
) -> Result | None:
    """Repeat `result` up to its kick, then let the automatic operator kill it by the same method.

    Faults strike at the same times. There is none if the run had no kick to kill, or if it was the
    operator's own. `progress(time, duration)` is called on the way, and may raise to cancel.
    """
    scenario = result.scenario
    course = Course(scenario, Trace(result.timeseries, scenario.units), result.log)
    killable = scenario.geometry.parts and result.peaks["formation_pressure"] > 0.0
    drill = course.last_procedure is not None and course.last_procedure.name == "leak_off_test"
    if drill or not killable or course.kick == np.inf or _is_the_operators(course):
        return None
    taken = _handover_time(course)
    method = _method(course, result.scenario_at(taken).geometry)
    handover = Event.model_construct(at=taken, procedure=method)
    # A comparison needs neither the console's fine step nor a study's fine grid and samples.
    run = scenario.run.model_copy(
        update={
            "step": None,
            "refine": min(scenario.run.refine, 1.0),
            "sample": max(scenario.run.sample, _FINEST_SAMPLE),
            "profile_interval": None,
            "duration": taken + _LONGEST_KILL,
        }
    )
    changes = {"events": (*_circumstances(course, taken), handover), "expect": (), "run": run}
    try:
        simulation = Simulation(scenario.model_copy(update=changes))
        while simulation.time <= taken or simulation.operator is not None:
            if simulation.time >= run.duration:
                break
            simulation.advance(_STRIDE)
            if progress is not None:
                progress(simulation.time, max(simulation.time, scenario.run.duration))
    except (InputError, SolverError):
        return None  # a well that the operator cannot work must not cost the trainee a debrief
    return simulation.result()


def _handover_time(course: Course) -> float:
    """The kick's start; on a trip its first sign, since only moving the pipe keeps it coming."""
    times, depths = course.trace.time, course.trace["bit_depth"]
    if course.first_sign < np.inf:
        before, after = np.interp((course.kick, course.first_sign), times, depths)
        if after < before:
            return course.first_sign
    return course.kick


def _is_the_operators(course: Course) -> bool:
    """Whether the operator had the kick from its first sign, and nobody else touched a control."""
    names = {procedure.name for _, procedure in course.procedures}
    if "none" in names or not names - {"shut_in"}:
        return False
    if course.procedures[0][0] > course.first_sign + course.limits.shut_in_time:
        return False
    for entry in course.log:
        if entry.event is not None and entry.source != "operator" and entry.time > course.kick:
            moved = entry.kind == "set" and set(entry.event.set) - {
                *CIRCUMSTANCES,
                "stroke_counter",
            }
            if moved or entry.kind == "hold":
                return False
    return True


def _method(course: Course, geometry: Geometry) -> Procedure:
    """The procedure that was named, or the one that the run resembles, at the run's rate."""
    if course.last_procedure is not None:
        return course.last_procedure
    trace = course.trace
    circulated = trace.running_total(trace["pump_rate"] * course.circulating)
    before_kill_mud = circulated[trace.row_at(course.kill_mud_started)]
    at_once = before_kill_mud < sum(section.volume for section in geometry.string)
    if course.bullheading:
        name = "bullhead"
    elif at_once and course.kill_mud_started < np.inf:
        name = "wait_and_weight"
    else:
        name = "drillers"
    if not course.circulating.any():
        return Procedure(name=name)
    strokes = np.clip(Target(course).kill_rate / course.scenario.rig.pump_output, *_USUAL_RATES)
    return Procedure.model_construct(name=name, rate=Setting(float(strokes), "stroke_rate"))


def _circumstances(course: Course, handover: float) -> Iterator[Event]:
    """All that was done before the handover, and after it what was not the crew's doing."""
    for entry in course.log:
        event = entry.event
        if event is None or (entry.source == "operator" and entry.kind == "set"):
            continue
        if entry.kind == "set":
            before = entry.time < handover
            kept = {name: to for name, to in event.set.items() if before or name in CIRCUMSTANCES}
            if kept:
                yield Event.model_construct(at=entry.time, set=kept, over=event.over)
            if event.trip and before:
                yield Event.model_construct(at=entry.time, trip=event.trip)
        elif entry.kind == "record" and entry.time < handover:
            yield Event.model_construct(at=entry.time, record=event.record)
        elif entry.kind == "stand" and entry.time < handover:
            yield Event.model_construct(at=entry.time, stand=event.stand)
        elif entry.kind == "fault":
            yield Event.model_construct(at=entry.time, fault=event.fault)
        elif entry.kind == "clear":
            yield Event.model_construct(at=entry.time, clear=event.clear)
