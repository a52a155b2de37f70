"""Whether each fault was answered in time."""

from collections.abc import Iterator

import numpy as np

from wellkick.control.grading.course import SHUT, Course
from wellkick.control.grading.findings import Finding
from wellkick.control.grading.handling import Deviation
from wellkick.control.grading.lessons import finding
from wellkick.control.message import Message
from wellkick.scenario.controls import PREVENTERS

_SHOWS_WITHIN = 600.0  # s of circulating; trouble that starts later is not put down to the fault
_SLOWED = 0.5  # of the rate: a pump cut this far is being stopped


def unanswered_faults(course: Course, off: Deviation) -> Iterator[Finding]:
    trace, allowed = course.trace, course.limits.fault_time
    for struck, kind in course.faults:
        shown, answered = _shown_and_answered(course, off, kind, struck)
        answered = min(answered, _mended(course, kind, struck), trace.end)
        if answered - shown > allowed:
            what, action = (Message(f"finding.fault.{kind}{part}") for part in ("", ".action"))
            happened = Message("finding.fault_unanswered", what=what, length=answered - shown)
            yield finding("fault_unanswered", struck, answered, happened, action=action)


def answer_time(course: Course, struck: float, kind: str) -> float:
    """When a fault was mended, its spare put to work or, for a pump, the choke closed."""
    trace, mended = course.trace, _mended(course, kind, struck)
    if kind == "bop_leak":
        shown = trace.first(course.closed, struck)
        shut = np.array([trace[name] < SHUT for name in PREVENTERS])
        if shut[:, trace.row_at(shown)].sum() > 1:  # as when hung off: the other one holds
            return shown
        others = ~shut[:, trace.row_at(shown)]
        return min(mended, trace.first(shut[others].any(axis=0) | ~course.closed, shown))
    if kind == "pump_failure" and course.circulating[max(trace.row_at(struck) - 1, 0)]:
        return min(mended, trace.first(course.sealed, struck))
    return mended


def _shown_and_answered(
    course: Course, off: Deviation, kind: str, struck: float
) -> tuple[float, float]:
    """When a fault began to do harm, and when the crew dealt with it."""
    trace = course.trace
    row = trace.row_at(struck)
    if kind == "bop_leak":
        return trace.first(course.closed, struck), answer_time(course, struck, kind)
    if kind == "bop_fails_to_close":
        return max(course.told_to_close, struck), course.closing
    in_use = trace.first(course.circulating, struck) if kind != "pump_failure" else struck
    harmful = struck if kind.startswith("choke") else in_use  # the others take a circulation
    astray = trace.spells((off.low | off.high) & (trace.time >= harmful), course.limits.fault_time)
    if not astray or astray[0].start > in_use + _SHOWS_WITHIN:
        return np.inf, trace.end
    shown, rate = astray[0].start, trace["pump_rate"]
    if kind == "pump_failure":
        answer = course.sealed | (rate > _SLOWED * rate[max(row - 1, 0)]) & (trace.time > struck)
    else:
        answer = rate < _SLOWED * rate[trace.row_at(in_use)]
    return shown, min(trace.first(answer, in_use), astray[0].end)


def _mended(course: Course, kind: str, struck: float) -> float:
    """When the instructor cleared the fault, or the crew changed to the other choke."""
    for entry in course.log:
        if entry.time < struck or entry.event is None:
            continue
        cleared = entry.kind == "clear" and entry.event.clear in (kind, "all")
        changed = kind.startswith("choke") and "choke_select" in entry.event.set
        if cleared or (changed and entry.time > struck):
            return entry.time
    return np.inf
