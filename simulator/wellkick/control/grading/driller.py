"""The driller's steps, which are marked only where an exercise asks for them."""

from collections.abc import Callable, Iterator

import numpy as np

from wellkick.control.grading.course import SHUT, Course
from wellkick.control.grading.findings import Finding
from wellkick.control.grading.lessons import finding
from wellkick.control.message import Message
from wellkick.control.operator.job import NEAR_BOTTOM
from wellkick.control.operator.stages.driller import OFF_BOTTOM
from wellkick.control.operator.stages.prepare import LINED_UP, alarms_are_set
from wellkick.control.records import is_fair_reading, noted_at
from wellkick.rig.slow_rate import slow_rate

# Our choices.
_LOOK_TIME = 5.0  # s with the pumps off: the least that shows the flow line
_CONFIRMING_TIME = 30.0  # s to see that a preventer has not moved
_UNWRITTEN_STANDS = 2.1  # one line may be missed
_READING_FAULTS = {"nozzle_plugged", "nozzle_lost", "string_washout", "gauge_failure"}


def missed_steps(course: Course) -> Iterator[Finding]:
    """Each step is judged at the moment that it was needed, if the run came that far."""
    for step in dict.fromkeys(course.limits.steps):
        needed = _CHECKS[step](course)
        if needed is not None and needed < np.inf:
            yield missed(step, needed)


def missed(step: str, time: float) -> Finding:
    happened, matters, action = (
        Message(f"finding.driller.{step}{part}") for part in ("", ".matters", ".action")
    )
    return finding("drillers_step", time, time, happened, matters=matters, action=action)


def _noted(course: Course, time: float) -> dict[str, float | str]:
    return noted_at(course.scenario, course.log, time)


def _line_up(course: Course) -> float | None:
    row = course.trace.row_at(course.kick)
    return course.kick if any(course.trace[name][row] > SHUT for name in LINED_UP) else None


def _slow_rates(course: Course) -> float | None:
    recorded, trace = course.recorded, course.trace
    if recorded is None:
        return course.kick
    faults = {kind for time, kind in course.faults if time <= course.shut_in}
    if faults & _READING_FAULTS:  # the gauge then showed something else than the plan gives
        return None
    row = trace.row_at(next(entry.time for entry in course.log if entry.kind == "record"))
    well = course.scenario.at(float(trace["bit_depth"][row]), float(trace["hole_depth"][row]))
    right = slow_rate(well, recorded.rate)
    fair = is_fair_reading(recorded.pressure, right.pressure, trace["drillpipe_pressure"][row])
    if well.geometry.subsea and "bop_fails_to_close" not in faults and "bop_leak" not in faults:
        written = recorded.choke_line_friction
        fair = fair and written > 0.0 and is_fair_reading(written, right.choke_line_friction)
    return None if fair else course.kick


def _zero_pits(course: Course) -> float | None:
    return None if "pit_counter" in _noted(course, course.kick) else course.kick


def _set_alarms(course: Course) -> float | None:
    return None if alarms_are_set(_noted(course, course.kick)) else course.kick


def _trip_tank(course: Course) -> float | None:
    """More than a stand moved in an open well, with neither the pumps nor the tank on."""
    trace = course.trace
    blind = ~course.closed & ~course.pumping & (trace.steps("trip_tank_gain") == 0.0)
    moved = np.cumsum(np.abs(trace.steps("bit_depth")) * blind)
    return trace.first(moved > course.scenario.rig.stand_length)


def _trip_sheet(course: Course) -> float | None:
    """More than two stands moved in an open well, with the pumps off, since the last line."""
    trace = course.trace
    moved = np.cumsum(np.abs(trace.steps("bit_depth")) * (~course.closed & ~course.pumping))
    written = np.zeros(len(moved))
    for entry in course.log:
        if entry.kind == "stand":
            row = trace.row_at(entry.time)
            written[row:] = moved[row]
    return trace.first(moved - written > _UNWRITTEN_STANDS * course.scenario.rig.stand_length)


def _space_out(course: Course) -> float | None:
    trace, row = course.trace, course.trace.row_at(course.shut_in)
    if row == 0 or trace["hung_off"][row:].any():
        return None
    on_bottom = trace["hole_depth"][row] - trace["bit_depth"][row] < OFF_BOTTOM / 2
    on_joint = course.scenario.rig.space_out and trace["tool_joint_height"][row] < 0.0
    return course.shut_in if on_bottom or on_joint else None


def _safety_valve(course: Course) -> float | None:
    return course.shut_in if _noted(course, course.shut_in).get("string_top") == "open" else None


def _flow_check(course: Course) -> float | None:
    trace, told = course.trace, min(course.told_to_close, course.closing)
    if course.shut_in in (0.0, np.inf):
        return None
    pumped = trace.time[course.pumping & (trace.time <= told)].max(initial=-np.inf)
    return told if told - pumped < _LOOK_TIME else None


def _confirm(course: Course) -> float | None:
    due = course.told_to_close + _CONFIRMING_TIME
    return due if min(course.closing, course.trace.end) > due else None


def _hang_off(course: Course) -> float | None:
    if not course.scenario.geometry.subsea or course.circulation_began == np.inf:
        return None
    row = course.trace.row_at(course.circulation_began)
    return None if course.trace["hung_off"][: row + 1].any() else course.circulation_began


def _strip(course: Course) -> float | None:
    """A circulation far from the bottom leaves the influx below the bit."""
    trace = course.trace
    far = trace["hole_depth"] - trace["bit_depth"] > NEAR_BOTTOM
    return None if course.annular_failed else trace.first(course.circulating & far, course.shut_in)


_CHECKS: dict[str, Callable[[Course], float | None]] = {
    "line_up": _line_up,
    "slow_rates": _slow_rates,
    "zero_pits": _zero_pits,
    "set_alarms": _set_alarms,
    "trip_tank": _trip_tank,
    "trip_sheet": _trip_sheet,
    "space_out": _space_out,
    "safety_valve": _safety_valve,
    "flow_check": _flow_check,
    "confirm": _confirm,
    "hang_off": _hang_off,
    "strip": _strip,
}
