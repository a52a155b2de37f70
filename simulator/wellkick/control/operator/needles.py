"""Finds a pressure gauge that has stuck, and stands in for the casing's."""

import math

from wellkick.control.operator.choke import casing_from_flow, gas_flow
from wellkick.control.operator.logbook import SHUT, Logbook
from wellkick.control.operator.oilfield import PSI
from wellkick.control.operator.panel import Gauges
from wellkick.scenario.signals import PRESSURE_GAUGES

# Our rules of thumb.
_STILL_TIME = 4.0  # s
_OFF_THE_STOP = 20 * PSI  # a needle that rests on its stop does not tremble
_OTHERS_MOVED = 15 * PSI
_READABLE_FLOW = 0.1  # of the kill rate


class Needles:
    """A needle is stuck if it stands quite still, though it should tremble or others have moved."""

    def __init__(self, log: Logbook) -> None:
        self._log = log
        self._trembles = log.job.scenario.rig.gauge_noise > 0.0
        self._last_moved = dict.fromkeys(PRESSURE_GAUGES, (0.0, math.nan, 0.0))
        self._casing_at_rest = math.inf  # before the pump last started

    def check(self, gauges: Gauges) -> Gauges:
        """The gauges, with an estimate in place of a casing gauge that has stuck."""
        log, time = self._log, gauges["time"]
        both = gauges["drillpipe_pressure"] + gauges["casing_pressure"]
        if log.rate == 0.0:
            self._casing_at_rest = gauges["casing_pressure"]
        for name in PRESSURE_GAUGES:
            reading = gauges[name]
            since, last, both_then = self._last_moved[name]
            if reading != last:
                self._last_moved[name] = (time, reading, both)
                log.stuck.discard(name)
            elif time - since >= _STILL_TIME and reading > _OFF_THE_STOP:
                joined = log.rate > 0.0 and name != "kill_line_pressure"
                if self._trembles or (joined and abs(both - both_then) > _OTHERS_MOVED):
                    log.stuck.add(name)
            elif name == "drillpipe_pressure" and self._should_read(gauges):
                log.stuck.add(name)
        if "casing_pressure" in log.stuck:
            return {**gauges, "casing_pressure": self._estimate_casing(gauges)}
        return gauges

    def _should_read(self, gauges: Gauges) -> bool:
        """Whether the pump must be making pressure, though the needle rests on its stop.

        It must if the well's own mud is going round against a choke, or is raising the casing
        pressure of a shut well, as when a float is bumped.
        """
        log, casing = self._log, gauges["casing_pressure"]
        if gauges["drillpipe_pressure"] > _OFF_THE_STOP or not log.closed:
            return False
        if log.sheet is None:
            bumping = log.shut_in is not None and gauges["choke"] < SHUT
            return bumping and casing - self._casing_at_rest > 2 * _OFF_THE_STOP
        returning = gauges["flow_out"] > log.rate / 2 > _READABLE_FLOW * log.job.rate
        own_mud = log.muds.latest <= log.sheet.original_mud
        return own_mud and returning and casing > 2 * _OFF_THE_STOP

    def _estimate_casing(self, gauges: Gauges) -> float:
        log, before = self._log, self._log.gauges
        flow = gauges["flow_out"] + gas_flow(gauges)
        if gauges["choke"] > SHUT and flow > _READABLE_FLOW * log.job.rate:
            return casing_from_flow(gauges, log.job.choke_size, before["casing_pressure"])
        change = gauges["drillpipe_pressure"] - before["drillpipe_pressure"]
        settled = log.steady_for > 2 * log.job.lag
        return max(before["casing_pressure"] + (change if settled else 0.0), 0.0)
