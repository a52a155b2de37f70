"""The steps of a kill: shutting in, their order, the kill sheet and the kill mud."""

from collections.abc import Iterator, Sequence

import numpy as np

from wellkick.control.grading.course import Course
from wellkick.control.grading.findings import Finding
from wellkick.control.grading.lessons import finding
from wellkick.control.grading.outcome import KillOutcome
from wellkick.control.grading.target import Target
from wellkick.control.killsheet import EntryCheck
from wellkick.control.message import Message
from wellkick.language import joined

# Our choices.
_DOUBLING_DELAY = 240.0  # s of further delay that doubles the cost of a late shut-in
_TRAPPED = 3.5e5  # Pa, 50 psi: more is to be bled off before the BOP is opened
_BLEEDING_TIME = 10.0  # s: the least that takes
_ENTRY_FIELDS = ("label", "dimension", "entered", "expected")
_LEAST_KILL_MUD = 1.6  # m3, 10 bbl: a wrong weight that is put right sooner does not count


def late_shut_in(course: Course) -> Iterator[Finding]:
    trace, sign = course.trace, course.first_sign
    acted, due = (
        min(course.closing, course.held_by_choke, trace.end),
        sign + course.limits.shut_in_time,
    )
    if acted <= due:
        return
    taken = course.scenario.start.kick + trace["influx"][trace.row_at(course.settled)]
    state = "open" if course.closing == np.inf else "closed"
    values = {"late": acted - sign, "allowed": course.limits.shut_in_time, "taken": taken}
    happened = Message(f"finding.late_shut_in.{state}", **values)
    yield finding(
        "late_shut_in", due, acted, happened, severity=1 + (acted - due) / _DOUBLING_DELAY
    )


def _wrong_step(case: str, time: float, end: float, **values: float) -> Finding:
    happened = Message(f"finding.step.{case}", **values)
    matters, action = (Message(f"finding.step.{case}.{part}") for part in ("matters", "action"))
    return finding("out_of_order", time, end, happened, matters=matters, action=action)


def out_of_order(course: Course, outcome: KillOutcome) -> Iterator[Finding]:
    if course.shut_in == np.inf:
        return
    yield from _hasty_shut_in(course)
    yield from _hasty_start(course)
    trace = course.trace
    opened = trace.first(~course.closed & ~outcome.safe_to_open, course.shut_in)
    if opened < np.inf:
        case = "opened_on_influx" if outcome.dead[trace.row_at(opened)] else "opened_alive"
        yield _wrong_step(case, opened, min(trace.first(course.closed, opened), trace.end))
    yield from opened_on_pressure(course, outcome.safe_to_open, course.shut_in)


def opened_on_pressure(course: Course, safe: np.ndarray, since: float) -> Iterator[Finding]:
    trace, casing = course.trace, course.trace["casing_pressure"]
    for row in np.flatnonzero(course.closed[:-1] & ~course.closed[1:] & safe[1:]):
        before, after = trace.time[row : row + 2]
        # Between samples that are far apart, the crew may have bled it off.
        held = casing[row] if after - before <= _BLEEDING_TIME else min(casing[row : row + 2])
        if held > _TRAPPED and before >= since:
            yield _wrong_step("opened_on_pressure", after, after, held=held)


def _hasty_shut_in(course: Course) -> Iterator[Finding]:
    trace = course.trace
    row = trace.row_at(course.shut_in)
    if row == 0 or course.closed[row - 1] or course.closing < course.kick:
        return
    if trace["penetration_rate"][row] > 0.0:
        yield _wrong_step("drilling", course.shut_in, course.shut_in)
    if course.pumping[row - 1 : row + 1].all():
        stopped = min(trace.first(~course.pumping, course.shut_in), trace.end)
        yield _wrong_step("pumping", course.shut_in, stopped)
    if course.kill_mud_started < course.closing:
        yield _wrong_step("weighted", course.kill_mud_started, course.closing)


def _hasty_start(course: Course) -> Iterator[Finding]:
    trace, opened = course.trace, course.choke_opened
    if opened == np.inf:
        return
    just_before = max(trace.row_at(opened) - 1, 0)
    built_up = trace["overbalance"][trace.row_at(course.shut_in) : just_before + 2].max()
    if built_up < -course.limits.underbalance:
        yield _wrong_step("hasty_start", opened, min(course.settled, trace.end), to_come=-built_up)


def kill_mud(course: Course, target: Target) -> Iterator[Finding]:
    trace, started = course.trace, course.kill_mud_started
    if target.kill_mud_volume[-1] < _LEAST_KILL_MUD or course.bullheading:
        return
    going_down = course.weighted & (trace.time <= target.kill_mud_at_bit)
    used = trace["mud_in"][going_down][-1]
    head = (used - target.balancing_mud) * target.head_per_density
    too_heavy = (used - target.sheet_mud) * target.head_per_density > course.limits.overbalance
    if head < -course.limits.underbalance or too_heavy:
        kind = "heavy_kill_mud" if too_heavy else "light_kill_mud"
        happened = Message(f"finding.{kind}", used=used, sheet=target.sheet_mud, head=abs(head))
        end = trace.time[course.weighted & (trace["mud_in"] == used)][-1]
        yield finding(kind, started, end, happened)


def kill_sheet_entries(course: Course, entries: Sequence[EntryCheck]) -> Iterator[Finding]:
    """A blank costs what a wrong figure does, once the crew circulates and so needs the sheet."""
    trace = course.trace
    circulated = trace.first(course.circulating, course.shut_in)
    needed = min(circulated, trace.end)
    for entry in entries:
        if not (entry.correct or np.isnan(entry.entered)):
            values = {name: getattr(entry, name) for name in _ENTRY_FIELDS}
            happened = Message("finding.kill_sheet", **values)
            action = Message("finding.kill_sheet.working", working=entry.working)
            yield finding("kill_sheet", needed, needed, happened, action=action)
    blank = [entry.label for entry in entries if np.isnan(entry.entered)]
    if blank and circulated < np.inf:
        happened = Message("finding.kill_sheet.blank", labels=joined("; ", blank))
        action = Message("finding.kill_sheet.blank.action")
        yield finding("kill_sheet", needed, needed, happened, severity=len(blank), action=action)
