"""Runs every check, and adds up the score."""

from collections import Counter
from collections.abc import Iterable, Sequence
from dataclasses import replace
from functools import partial
from typing import Any

import numpy as np

from wellkick.control.actions import LogEntry
from wellkick.control.grading import critical, driller, drills, handling, steps
from wellkick.control.grading.blame import Blame
from wellkick.control.grading.checklist import checklist
from wellkick.control.grading.course import Course
from wellkick.control.grading.faults import answer_time, unanswered_faults
from wellkick.control.grading.findings import Finding, Grade
from wellkick.control.grading.lessons import LESSONS
from wellkick.control.grading.outcome import KillOutcome
from wellkick.control.grading.target import Target
from wellkick.control.grading.trace import Trace
from wellkick.control.killsheet import EntryCheck
from wellkick.control.message import Message, word
from wellkick.language import tr
from wellkick.scenario import Scenario

FULL_MARKS = 100
_DRILLS = {
    "flow_check": drills.flow_check,
    "leak_off_test": drills.leak_off_test,
    "divert": drills.divert,
}


def grade(
    scenario: Scenario,
    timeseries: Any,
    log: Sequence[LogEntry],
    sheet_entries: Sequence[EntryCheck] | None = None,
    *,
    system: str | None = None,
) -> Grade:
    """Grade a run of `scenario` from its `timeseries` and its `log`.

    The time series is in SI, as `Result.timeseries` or `Simulation.history()` gives it.
    `sheet_entries` is the trainee's checked kill sheet. The findings are worded in the units of
    `system`, by default the scenario's.
    """
    trace = Trace(timeseries, system or scenario.units)
    if not scenario.geometry.string:
        return _nothing_to_grade(trace, Message("verdict.tube"))
    course = Course(scenario, trace, log)
    blame = Blame(course, [answer_time(course, *fault) for fault in course.faults])
    method = course.last_procedure.name if course.last_procedure else None
    found = [
        *([] if method == "leak_off_test" else critical.fracture(course, blame)),
        *critical.equipment(course, blame),
        *critical.riser_unloading(course),
    ]
    kicked = course.kick < np.inf
    if method == "leak_off_test" or method == ("divert" if kicked else "flow_check"):
        found += [*_DRILLS[method](course), *driller.missed_steps(course)]
        finished = all(one.kind != "unfinished" for one in found)
        return _add_up(course, found, finished, np.full(len(trace.time), np.nan), {})
    if not kicked:
        if not found:
            return _nothing_to_grade(trace, Message("verdict.no_kick"))
        return _add_up(course, found, True, np.full(len(trace.time), np.nan), {})

    target = Target(course)
    outcome = KillOutcome(course, target)
    off = handling.deviation(course, target, blame)
    unfinished = list(outcome.unfinished())
    found += [
        *driller.missed_steps(course),
        *steps.late_shut_in(course),
        *steps.out_of_order(course, outcome),
        *steps.kill_sheet_entries(course, sheet_entries or ()),
        *steps.kill_mud(course, target),
        *unanswered_faults(course, off),
        *handling.schedule(course, off),
        *handling.overbalance(course, target, blame),
        *handling.no_way_out(course),
        *critical.underbalance(course, blame),
        *critical.second_influx(course, blame),
        *unfinished,
    ]
    milestones = _milestones(course, target, outcome)
    return _add_up(course, found, not unfinished, target.pressure, milestones)


def _nothing_to_grade(trace: Trace, verdict: Message) -> Grade:
    no_target = np.full(len(trace.time), np.nan)
    return Grade(FULL_MARKS, True, True, False, word([verdict], trace.system), (), no_target, {})


def _milestones(course: Course, target: Target, outcome: KillOutcome) -> dict[str, float]:
    trace = course.trace
    clean = trace.time[~outcome.clean].max(initial=course.kick)
    times = {
        tr("first sign"): min(course.first_sign, course.closing),
        tr("shut in"): course.shut_in,
        tr("circulating"): trace.first(course.circulating, course.shut_in),
        tr("kill mud started"): course.kill_mud_started,
        tr("kill mud at the bit"): target.kill_mud_at_bit,
        tr("influx out"): trace.first(outcome.clean, max(clean, course.shut_in)),
        tr("well dead"): trace.first(outcome.safe_to_open, max(clean, course.shut_in)),
    }
    return {name: time for name, time in times.items() if 0.0 < time < np.inf}


def _within_limits(found: Iterable[Finding]) -> tuple[Finding, ...]:
    """The findings in order of time, with repeats free once their kind has cost its most."""
    spent: Counter[str] = Counter()
    kept = []
    for one in sorted(found, key=lambda one: one.time):
        points = min(one.points, LESSONS[one.kind].most - spent[one.kind])
        spent[one.kind] += points
        kept.append(replace(one, points=points))
    return tuple(kept)


def _add_up(
    course: Course,
    found: Iterable[Finding],
    finished: bool,
    target: np.ndarray,
    milestones: dict[str, float],
) -> Grade:
    limits, system = course.limits, course.trace.system
    findings = _within_limits(one.worded(system) for one in found)
    score = max(FULL_MARKS - sum(one.points for one in findings), 0)
    criticals = list(dict.fromkeys(one.kind for one in findings if one.critical))
    if criticals:
        score = min(score, limits.critical_cap)
        verdict = Message(
            "verdict.critical", titles=[Message(f"finding.{k}.title") for k in criticals]
        )
    elif any(one.kind == "unfinished" for one in findings):
        verdict = Message("verdict.unfinished")
    elif not finished and all(one.kind != "influx_left" for one in findings):
        verdict = Message("verdict.alive")
    elif not finished:
        verdict = Message("verdict.influx_left")
    elif score < limits.pass_mark:
        verdict = Message("verdict.low", mark=limits.pass_mark)
    else:
        verdict = Message("verdict.passed")
    passed = finished and not criticals and score >= limits.pass_mark
    said, ticks = word([verdict], system), partial(checklist, course)
    return Grade(score, passed, finished, True, said, findings, target, milestones, ticks)
