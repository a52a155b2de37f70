"""Tells the faults apart by what they do to the gauges."""

import math
from bisect import bisect_left
from collections import deque

from wellkick.closures.choke import trim_area
from wellkick.control.operator.choke import gas_flow, gas_share, jet_speed
from wellkick.control.operator.logbook import SHUT, Logbook
from wellkick.control.operator.oilfield import PSI
from wellkick.control.operator.targets import Targets

PRESSURE_GAUGES = ("drillpipe_pressure", "casing_pressure", "kill_line_pressure")

# Our rules of thumb.
_CONFIRMATION = 4.0  # s that a symptom has to last
_PLUGGED_SHARE = 0.6  # of the flow that the choke's opening should pass
_LEAK_SHARE = 0.08  # of the kill rate, over what the choke should pass
_GAS_DOUBT = 0.6  # of the gas flow: how far off the choke's curve may be with gas
_WEAK_PUMP = 0.8  # of the flow that the strokes should give
_WORKING_PRESSURE = 20 * PSI
_GAUGE_DOUBT = 10 * PSI
_STRING_JUMP = 30 * PSI
_JUMP_TIME = 20.0  # s
_OTHERS_MOVED = 15 * PSI
_BOP_SETTLING = 30.0  # s after closing, while the riser comes to rest


class Diagnosis:
    """`fault` is the fault that the gauges show now, if any.

    A worn choke and a leaking preventer both return more than the choke should pass, and show as
    "leak". A lost nozzle and a hole in the string both lower the pump pressure: "string_leak".
    """

    def __init__(self, log: Logbook, targets: Targets) -> None:
        self._log, self._targets = log, targets
        self.fault: str | None = None
        self.choke_is_passing_more = False
        self._symptom: str | None = None
        self._symptom_since = 0.0
        self._balances: deque[tuple[float, float]] = deque()
        self._needles: dict[str, tuple[float, float, float]] = {}
        self._last = (-math.inf, 0.0, 0.0)  # time, pit gain and flow out

    def examine(self, commanded_rate: float) -> None:
        """Look over the logbook's latest gauges, given what the pumps are set to."""
        log = self._log
        if not log.closed or log.gauges["lower_rams"] < 1.0 - SHUT:
            self.fault = None
            return
        choke = self._choke_symptom()
        self.choke_is_passing_more = choke == "leak"
        symptom = self._pump_symptom(commanded_rate) or choke
        if symptom != self._symptom:
            self._symptom, self._symptom_since = symptom, log.time
        certain = (
            log.time - self._symptom_since >= _CONFIRMATION or log.rate == 0.0 < commanded_rate
        )
        self.fault = (symptom if certain else None) or self._stuck_gauge()
        if symptom is None and self.fault is None:
            self.fault = self._string_fault()

    def _pump_symptom(self, commanded_rate: float) -> str | None:
        log, gauges = self._log, self._log.gauges
        (time, pit, flow), self._last = (
            self._last,
            (log.time, gauges["pit_gain"], gauges["flow_out"]),
        )
        if log.rate == 0.0:
            return "pump_failure" if commanded_rate > 0.0 else None
        if gas_share(gauges) > 0.1 or log.time - time > _CONFIRMATION:
            return None
        delivered = (flow + gauges["flow_out"]) / 2 - (gauges["pit_gain"] - pit) / (log.time - time)
        weak = delivered < _WEAK_PUMP * log.rate
        return "pump_failure" if weak and log.steady_for > _CONFIRMATION else None

    def _choke_symptom(self) -> str | None:
        log, gauges = self._log, self._log.gauges
        if log.closed_for < _BOP_SETTLING or gauges["booster_rate"] > 0.0:
            return None
        if "casing_pressure" in self._targets.stuck:
            return None
        casing, gas = gauges["casing_pressure"], gas_flow(gauges)
        area, passing = trim_area(gauges["choke"], log.job.choke_size), gauges["flow_out"] + gas
        slack = _LEAK_SHARE * log.job.rate
        if passing > area * jet_speed(gauges, casing + _GAUGE_DOUBT) + _GAS_DOUBT * gas + slack:
            return "leak"
        expected = area * jet_speed(gauges, casing - _GAUGE_DOUBT)
        working = casing > _WORKING_PRESSURE and expected > slack
        return "choke_plugged" if working and passing < _PLUGGED_SHARE * expected else None

    def _stuck_gauge(self) -> str | None:
        """A needle that stands quite still, though it should tremble or the others have moved."""
        log, gauges = self._log, self._log.gauges
        trembles = log.job.scenario.rig.gauge_noise > 0.0
        total = sum(gauges[name] for name in PRESSURE_GAUGES)
        for name in PRESSURE_GAUGES:
            reading = gauges[name]
            since, last, total_then = self._needles.get(name, (0.0, math.nan, 0.0))
            if reading != last:
                self._needles[name] = (log.time, reading, total)
                self._targets.stuck.discard(name)
            elif reading > _WORKING_PRESSURE and name not in self._targets.stuck:
                moved = log.rate > 0.0 and abs(total - total_then) > _OTHERS_MOVED
                isolated = name == "kill_line_pressure" and not self._targets.by_kill_line
                if log.time - since >= _CONFIRMATION and (trembles or moved) and not isolated:
                    self._targets.stuck.add(name)
                    return "gauge_failure"
        return None

    def _string_fault(self) -> str | None:
        """The drill pipe pressure has broken away from its trend, and the annulus has not."""
        log, targets, balances = self._log, self._targets, self._balances
        if not targets.believed or log.rate == 0.0 or targets.string_changed_at is not None:
            balances.clear()
            return None
        balances.append((log.time, targets.balance))
        while balances[0][0] < log.time - 3 * _JUMP_TIME:
            balances.popleft()
        if log.time - balances[0][0] < 2.5 * _JUMP_TIME:  # the first readings are still settling
            return None
        earlier, before = (self._balance_at(log.time - n * _JUMP_TIME) for n in (2, 1))
        change, trend = targets.balance - before, before - earlier
        jump = min(change, change - 2 * trend, key=abs) if change * trend > 0.0 else change
        self.jump = jump if jump * change > 0 else 0.0
        if abs(jump) < _STRING_JUMP or jump * change < 0.0:
            return None
        targets.balance, targets.string_changed_at = before + trend, log.time
        return "string_leak" if jump > 0.0 else "nozzle_plugged"

    def _balance_at(self, time: float) -> float:
        return self._balances[bisect_left(self._balances, (time, -math.inf))][1]
