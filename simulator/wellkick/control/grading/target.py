"""The bottomhole target: what a perfect hand following the kill sheet would hold."""

from functools import cached_property

import numpy as np

from wellkick.constants import GRAVITY
from wellkick.control.grading.course import Course
from wellkick.control.killsheet import DEFAULT_MARGIN, Readings, kill_sheet
from wellkick.control.killsheet.classroom import classroom
from wellkick.control.operator.stages.strip import influx_heads
from wellkick.rig.layout import NOW, SIGNAL_COLUMNS
from wellkick.rig.rig import WorkingRig
from wellkick.rig.slow_rate import SlowRate, slow_rate
from wellkick.solver.mud_setup import suspended_gas

_SAME_RATE = 0.02  # of the kill rate: this moves the circulating pressure by 4 % at the most
_KEPT_UP = 300.0  # s: longer than any step of a start-up
_CHECKS = 21  # in that time
_STRING_FAULTS = ("nozzle_plugged", "nozzle_lost", "string_washout")


class Target:
    """The target of one run, and the muds that it rests on."""

    def __init__(self, course: Course) -> None:
        self._course, self._trace, self._scenario = course, course.trace, course.well
        geometry = course.well.geometry
        self._bit_tvd = float(geometry.tvd(geometry.bit_depth))

    @cached_property
    def pressure(self) -> np.ndarray:
        """Formation pressure, margin, annular friction and rounding; NaN where none applies."""
        course = self._course
        applies = course.answerable & course.closed
        if course.bullheading or not applies.any():
            return np.full(len(applies), np.nan)
        target = (
            self._trace["formation_pressure"] + self._margin + self._friction + self._rounding()
        )
        return np.where(applies, target, np.nan)

    @cached_property
    def leeway(self) -> np.ndarray:
        """How far under the target a crew may rightly choose to be.

        One that named no margin may follow the bare kill sheet. One that has had to find a new
        circulating pressure has no schedule that holds the annular friction in reserve.
        """
        margin = np.where(np.isnan(self._named_margin), DEFAULT_MARGIN, 0.0)
        return margin + self._friction * self._string_damaged

    @cached_property
    def schedule(self) -> np.ndarray:
        """The kill sheet's drill pipe pressure with the margin; NaN where the sheet has none.

        It has none at another rate, nor once a fault has changed the string's friction.
        """
        course, trace, formation = self._course, self._trace, self._trace["formation_pressure"]
        applies = course.circulating & (formation == formation[-1])
        if not applies.any() or formation[-1] == 0.0:
            return np.full(len(applies), np.nan)
        applies &= np.abs(trace["pump_rate"] / self.kill_rate - 1.0) < _SAME_RATE
        applies &= ~self._string_damaged
        slow, recorded = self._slow_rate.pressure, course.recorded
        if recorded and abs(recorded.rate / self.kill_rate - 1.0) < _SAME_RATE:
            slow = recorded.pressure
        sidpp = max(self._underbalance, 0.0)
        readings = Readings(sidpp, sidpp, 0.0, self.kill_rate, slow)
        steps = np.transpose(kill_sheet(self._scenario, readings).schedule)
        strokes = self.kill_mud_volume / self._scenario.rig.pump_output
        return np.where(applies, np.interp(strokes, *steps) + self._margin, np.nan)

    @cached_property
    def balancing_mud(self) -> float:
        """The density which, from the bit up, just holds the formation."""
        return self._scenario.mud.density + self._underbalance / self.head_per_density

    @cached_property
    def stripping_allowance(self) -> np.ndarray:
        """What a swabbed well's mud has over the formation; and, until the well is circulated,
        the room that the method leaves for the influx to lengthen round the string."""
        course, trace, scenario = self._course, self._trace, self._scenario
        influx = scenario.start.kick + trace["influx"][trace.row_at(course.settled)]
        least, most = influx_heads(scenario, influx, scenario.mud.density)
        stripping = trace.time < course.circulation_began
        return max(-self._underbalance, 0.0) + max(most - least, 0.0) * stripping

    @cached_property
    def sheet_mud(self) -> float:
        """The kill mud of a kill sheet with the true SIDPP."""
        return self._sheet_mud(self._underbalance)

    @cached_property
    def head_per_density(self) -> float:
        """Pa at the bit for each kg/m3 at the surface, with the mud's compression and warming."""
        geometry = self._scenario.geometry
        total_tvd = float(geometry.tvd(geometry.hole_depth))
        mean_gravity = self._mud_column / (self._scenario.mud.density * total_tvd)
        return (mean_gravity or GRAVITY) * self._bit_tvd

    @cached_property
    def kill_mud_volume(self) -> np.ndarray:
        """How much has gone down the string since kill mud started."""
        trace = self._trace
        return trace.running_total(
            trace["pump_rate"] * (trace.time >= self._course.kill_mud_started)
        )

    @cached_property
    def kill_mud_at_bit(self) -> float:
        """When the first kill mud reached the bit."""
        string = sum(section.volume for section in self._scenario.geometry.string)
        return self._trace.first(self.kill_mud_volume >= string)

    @cached_property
    def _named_margin(self) -> np.ndarray:
        asked = self._course.limits.procedure
        margin = np.full(len(self._trace.time), np.nan)
        if asked is not None and asked.margin is not None:
            margin[:] = asked.margin
        for time, procedure in self._course.procedures:
            if procedure.margin is not None:
                margin[self._trace.time >= time] = procedure.margin
        return margin

    @cached_property
    def _margin(self) -> np.ndarray:
        return np.nan_to_num(self._named_margin, nan=DEFAULT_MARGIN)

    @cached_property
    def _string_damaged(self) -> np.ndarray:
        times = (time for time, kind in self._course.faults if kind in _STRING_FAULTS)
        return self._trace.time >= min(times, default=np.inf)

    @cached_property
    def kill_rate(self) -> float:
        """The crew may choose its own: the first that it kept up, or failing that its usual one."""
        trace, circulating = self._trace, self._course.circulating
        rates = trace["pump_rate"]
        kept_up = circulating.copy()
        for ago in np.linspace(0.0, _KEPT_UP, _CHECKS):  # two ramps can pass through the same rate
            kept_up &= np.isclose(trace.earlier(rates, ago), rates, rtol=_SAME_RATE)
        if kept_up.any():
            return float(rates[kept_up][0])
        return float(np.quantile(rates[circulating], 0.5, method="nearest"))

    @cached_property
    def _slow_rate(self) -> SlowRate:
        return slow_rate(self._scenario, self.kill_rate)

    @cached_property
    def suspended_gas(self) -> float:
        """The volume of gas that the mud under the BOP can hold still."""
        geometry = self._scenario.geometry
        _, share = suspended_gas(self._scenario)
        return float(share * geometry.volume(geometry.annulus))

    @cached_property
    def _still_rig(self) -> WorkingRig:
        rig = WorkingRig(self._scenario, step=1.0)
        rig.start("static", with_kick=False)
        return rig

    @cached_property
    def _mud_column(self) -> float:
        return self._still_rig.table.item(NOW, SIGNAL_COLUMNS["bottomhole_pressure"])

    @cached_property
    def _underbalance(self) -> float:
        return float(self._trace["formation_pressure"][-1]) - self._mud_column

    def _sheet_mud(self, sidpp: float) -> float:
        room = classroom(self._scenario.units)
        increase = room.density_for(max(sidpp, 0.0), self._bit_tvd)
        return room.density_up(self._scenario.mud.density + increase)

    @cached_property
    def _friction(self) -> np.ndarray | float:
        """That of the kill rate. Below it, what there was: mud flows on after the pump stops."""
        course, trace = self._course, self._trace
        if not course.circulating.any():
            return 0.0
        at_rate = self._slow_rate.annular_friction
        slower = np.clip(trace["annular_friction"], 0.0, at_rate)
        return np.where(trace["pump_rate"] > (1.0 - _SAME_RATE) * self.kill_rate, at_rate, slower)

    def _rounding(self) -> np.ndarray | float:
        """The excess head of the rounded kill mud, which grows as that goes down the string."""
        course, geometry = self._course, self._scenario.geometry
        if course.kill_mud_started == np.inf:
            return 0.0
        # A fair reading of the gauge can round to the next step, so the mud used counts up to that.
        heaviest = self._sheet_mud(self._underbalance + course.limits.underbalance)
        used = np.maximum.accumulate(self._trace["mud_in"] * course.weighted)
        needed = max(self.balancing_mud, self._scenario.mud.density)
        excess = np.maximum(np.minimum(used, heaviest) - needed, 0.0) * self.head_per_density
        volumes = np.cumsum([0.0, *(section.volume for section in geometry.string)])
        depths = [0.0, *(section.bottom for section in geometry.string)]
        front = np.interp(self.kill_mud_volume, volumes, depths)
        return excess * geometry.tvd(front) / self._bit_tvd
