"""Whether the job was finished, judged from the well and not from what anyone said."""

from collections.abc import Iterator

import numpy as np

from wellkick.control.grading.course import Course
from wellkick.control.grading.findings import Finding
from wellkick.control.grading.lessons import finding
from wellkick.control.grading.target import Target
from wellkick.control.message import Message

# Our choices. Some gas always stays behind, suspended in the mud or dissolved in it.
_HARMLESS_INFLUX = 0.16  # m3, 1 bbl; or half of a kick that is smaller than twice this
_HARMLESS_SHARE = 0.05  # of the most gas that the mud has had dissolved
_UNVENTED_SHARE = 0.05  # of the gas at its largest, beyond what the mud holds still
_NOTHING_OUT = 2.4  # times the points for a little influx left, when all of it is
_ON_BOTTOM = 10.0  # m: a joint of pipe
_NEAR_THE_STACK = 100.0  # m: gas this near has arrived, for the volumetric method

_NO_CIRCULATION = ("volumetric", "lubricate_and_bleed", "bullhead")
_CIRCULATE = Message("finding.influx_left.circulate")


def unfinished(course: Course, case: str) -> Finding:
    """A drill that was left before its own end."""
    end, action = course.trace.end, Message(f"finding.unfinished.{case}.action")
    return finding("unfinished", end, end, Message(f"finding.unfinished.{case}"), action=action)


class KillOutcome:
    """At each sample, whether the influx is out and whether the mud alone holds the formation."""

    def __init__(self, course: Course, target: Target) -> None:
        self._course, self._target, trace = course, target, course.trace
        self._influx = trace["gas_volume"] - trace["riser_gas_volume"] + trace["water_volume"]
        dissolved = trace["dissolved_gas"]
        taken = course.scenario.start.kick + trace["influx"]
        self.clean = (self._influx <= np.minimum(_HARMLESS_INFLUX, 0.5 * taken)) & (
            dissolved <= _HARMLESS_SHARE * np.maximum.accumulate(dissolved)
        )
        slack = course.limits.underbalance
        lightest = np.minimum(trace["mud_out"], trace["mud_at_bit"])
        heavy_all_round = (lightest - target.balancing_mud) * target.head_per_density >= -slack
        unaided = trace["overbalance"] - trace["casing_pressure"] * course.closed
        at_rest = ~course.pumping & (trace["kill_pump_rate"] == 0.0) & (trace["lower_rams"] > 0.0)
        self.dead = (at_rest & (unaided >= -slack)) | heavy_all_round
        self._held = course.managed & (trace["overbalance"] >= -slack)
        self.safe_to_open = self.clean & self.dead

    def unfinished(self) -> Iterator[Finding]:
        """What was left to do. The methods that do not circulate are held to their own ends."""
        course, trace = self._course, self._course.trace
        method = course.last_procedure.name if course.last_procedure else None
        if method in ("shut_in", "flow_check") and course.closed[-1]:
            return
        if method == "strip" or (course.annular_failed and "strip" in course.limits.steps):
            far = trace["hole_depth"][-1] - trace["bit_depth"][-1] > _ON_BOTTOM
            if course.closed[-1] and (course.annular_failed if far else method == "strip"):
                return
            if far:
                yield unfinished(course, "strip")
                return
        stack = course.scenario.geometry.bop_depth
        arrived = method == "volumetric" and trace["gas_top"].min() <= stack + _NEAR_THE_STACK
        gas = trace["gas_volume"]
        vented = method == "lubricate_and_bleed" and gas[-1] < (
            min(self._target.suspended_gas, gas.max() / 2) + _UNVENTED_SHARE * gas.max()
        )
        if not (self.clean[-1] or arrived or vented):
            severity = _NOTHING_OUT * self._share_left()
            action = _CIRCULATE if method in _NO_CIRCULATION else None
            left = self._what_is_left()
            yield finding(
                "influx_left", trace.end, trace.end, left, severity=severity, action=action
            )
        if not (self.dead[-1] or self._held[-1]) and method not in (
            "volumetric",
            "lubricate_and_bleed",
        ):
            yield finding("not_killed", trace.end, trace.end, Message("finding.not_killed"))

    def _share_left(self) -> float:
        """Of the influx at its largest, free or dissolved."""
        amounts = (self._influx, self._course.trace["dissolved_gas"])
        return max((float(a[-1] / a.max()) for a in amounts if a.max() > 0.0), default=0.0)

    def _what_is_left(self) -> Message:
        trace = self._course.trace
        if self._influx[-1] <= _HARMLESS_INFLUX and trace["dissolved_gas"][-1] > 0.0:
            return Message("finding.influx_left.dissolved")
        return Message("finding.influx_left", volume=self._influx[-1])
