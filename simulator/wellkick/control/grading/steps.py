"""The steps of a kill: shutting in, their order, the kill sheet and the kill mud."""

from collections.abc import Iterator, Sequence

import numpy as np

from wellkick.control.grading.course import Course
from wellkick.control.grading.findings import Finding, lasting
from wellkick.control.grading.lessons import finding
from wellkick.control.grading.outcome import Outcome
from wellkick.control.grading.target import Target
from wellkick.control.killsheet import EntryCheck

# Our choices.
_DOUBLING_DELAY = 240.0  # s of further delay that doubles the cost of a late shut-in
_LEAST_KILL_MUD = 1.6  # m3, 10 bbl: a wrong weight that is put right sooner does not count


def late_shut_in(course: Course) -> Iterator[Finding]:
    trace, sign = course.trace, course.first_sign
    acted, due = min(course.closing, trace.end), sign + course.limits.shut_in_time
    if acted <= due:
        return
    taken = course.scenario.start.kick + trace["influx"][trace.row_at(course.settled)]
    if course.closing == np.inf:
        what = f"The well was still open {lasting(acted - sign)} after the first sign of the kick"
    else:
        what = f"The BOP was closed {lasting(acted - sign)} after the first sign of the kick"
    yield finding(
        "late_shut_in",
        due,
        acted,
        f"{what}; {lasting(course.limits.shut_in_time)} is allowed. The kick grew to "
        f"{trace.show(taken, 'volume')}.",
        severity=1.0 + (acted - due) / _DOUBLING_DELAY,
    )


def out_of_order(course: Course, outcome: Outcome) -> Iterator[Finding]:
    if course.shut_in == np.inf:
        return
    yield from _hasty_shut_in(course)
    yield from _hasty_start(course)
    trace = course.trace
    opened = trace.first(~course.closed & ~outcome.safe_to_open, course.shut_in)
    if opened < np.inf:
        live = not outcome.dead[trace.row_at(opened)]
        yield finding(
            "out_of_order",
            opened,
            min(trace.first(course.closed, opened), trace.end),
            f"The BOP was opened {'before the well was dead' if live else 'with influx under it'}.",
            matters="With the BOP open, the choke no longer holds anything back.",
            action="Open only when the influx is out, kill mud is all round and both gauges read "
            "zero. Subsea, first sweep the stack and fill the riser with kill mud.",
        )


def _hasty_shut_in(course: Course) -> Iterator[Finding]:
    trace = course.trace
    row = trace.row_at(course.shut_in)
    if row == 0 or course.closed[row - 1] or course.closing < course.kick:
        return
    if trace["penetration_rate"][row] > 0.0:
        yield finding(
            "out_of_order",
            course.shut_in,
            course.shut_in,
            "The BOP was closed while the bit was still drilling.",
            matters="Turning pipe wears the preventer's seal, and more of the zone is opened.",
            action="Stop drilling, stop the pump, then close the BOP.",
        )
    if course.pumping[row - 1 : row + 1].all():
        yield finding(
            "out_of_order",
            course.shut_in,
            min(trace.first(~course.pumping, course.shut_in), trace.end),
            "The BOP was closed with the pump still running.",
            matters="Pump pressure is trapped in the well. It loads the shoe and spoils the "
            "shut-in readings.",
            action="Stop the pump, then close the BOP.",
        )
    if course.kill_mud_started < course.closing:
        yield finding(
            "out_of_order",
            course.kill_mud_started,
            course.closing,
            "Heavier mud was pumped before the well was shut in.",
            matters="The kick goes on growing, and the weight that is needed is not yet known.",
            action="Shut in first, and work out the kill mud from SIDPP.",
        )


def _hasty_start(course: Course) -> Iterator[Finding]:
    trace, opened = course.trace, course.choke_opened
    if opened == np.inf:
        return
    just_before = max(trace.row_at(opened) - 1, 0)
    built_up = trace["overbalance"][trace.row_at(course.shut_in) : just_before + 2].max()
    if built_up < -course.limits.underbalance:
        yield finding(
            "out_of_order",
            opened,
            min(course.settled, trace.end),
            "The choke was open before the shut-in pressures had built up, with "
            f"{trace.show(-built_up, 'pressure')} still to come.",
            matters="Early readings are too low, and so is every figure worked out from them.",
            action="Keep the choke shut until both gauges level off, then read SIDPP and SICP.",
        )


def kill_mud(course: Course, target: Target) -> Iterator[Finding]:
    trace, started = course.trace, course.kill_mud_started
    if target.kill_mud_volume[-1] < _LEAST_KILL_MUD or course.bullheading:
        return
    going_down = course.weighted & (trace.time <= target.kill_mud_at_bit)
    used = trace["mud_in"][going_down][-1]
    head = (used - target.balancing_mud) * target.head_per_density
    too_heavy = (used - target.sheet_mud) * target.head_per_density > course.limits.overbalance
    if head < -course.limits.underbalance or too_heavy:
        yield finding(
            "heavy_kill_mud" if too_heavy else "light_kill_mud",
            started,
            trace.time[course.weighted & (trace["mud_in"] == used)][-1],
            f"Mud of {trace.show(used, 'density')} was pumped where the kill sheet gives "
            f"{trace.show(target.sheet_mud, 'density')}. Its column is "
            f"{trace.show(abs(head), 'pressure')} {'over' if too_heavy else 'short of'} the "
            "formation's pressure.",
        )


def kill_sheet_entries(course: Course, entries: Sequence[EntryCheck]) -> Iterator[Finding]:
    """A blank costs what a wrong figure does, once the crew circulates and so needs the sheet."""
    trace = course.trace
    circulated = trace.first(course.circulating, course.shut_in)
    needed = min(circulated, trace.end)
    for entry in entries:
        if not (entry.correct or np.isnan(entry.entered)):
            entered, expected = (
                trace.show(value, entry.dimension) for value in (entry.entered, entry.expected)
            )
            yield finding(
                "kill_sheet",
                needed,
                needed,
                f"{entry.label}: {entered} was entered, and the right figure is {expected}.",
                action=f"Work it through: {entry.working}",
            )
    blank = [entry.label for entry in entries if np.isnan(entry.entered)]
    if blank and circulated < np.inf:
        yield finding(
            "kill_sheet",
            needed,
            needed,
            f"Left blank on the kill sheet: {'; '.join(blank)}.",
            severity=len(blank),
            action="Work out every figure before the pump starts.",
        )
