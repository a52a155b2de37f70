"""Tells the faults apart by what they do to the gauges."""

import math
from bisect import bisect_right
from collections import deque
from typing import NamedTuple

import numpy as np

from wellkick.closures.choke import trim_area
from wellkick.constants import GRAVITY
from wellkick.control.operator.choke import gas_flow, gas_share, jet_speed
from wellkick.control.operator.lagged import Metered
from wellkick.control.operator.logbook import SHUT, Logbook
from wellkick.control.operator.oilfield import GPM, MINUTE, PSI
from wellkick.control.operator.progress import influx_is_out
from wellkick.control.operator.targets import SETTLING_LAGS, Targets

# Our rules of thumb.
_CONFIRMATION = 4.0  # s that a symptom has to last
_PLUGGED_SHARE = 0.6  # of the flow that the choke's opening should pass
_LEAK_SHARE = 0.08  # of the kill rate, over what the choke should pass
_SEEPING = 2 * GPM  # is a leak too, from a closed well that is losing pressure
_GAS_DOUBT = 0.6  # of the gas flow: how far off the choke's curve may be with gas
_WEAK_PUMP = 0.8  # of the flow that the strokes should give
_SURGE = 2.5  # times the kill rate: such returns drown what the pump delivers
_WORKING_PRESSURE = 20 * PSI
_GAUGE_DOUBT = 10 * PSI
_STRING_JUMP = 30 * PSI
_STRING_JUMP_WITH_GAS = 70 * PSI  # gas in a choke line moves the pressures fast by itself
_OFF_WITH_INFLUX = 120 * PSI  # from the pressure that was expected after a change of rate
_OFF_WHEN_CLEAN = 50 * PSI
_OFF_WHEN_SLOWED = 0.25  # more, of the fall in pump pressure that a slower rate should bring
_ON_THE_NEEDLE = 0.75  # of either has to show on the drill pipe gauge itself
_GAS_IN_LINE_TIME = 10 * MINUTE
_GAS_PAST_BOP = 0.005  # standard m3/s, about 10 scfm
_SOME_GAS = 0.1
_NEW_RETURNS = 0.5  # a change in the share of gas at the choke that jolts the whole well
_CHOKES_DOING = 1.5  # a larger swing than this, for the size of the jump, came from the choke
_JUMP_TIME = 20.0  # s
_CREEP, _CREEP_TIME = 45 * PSI, 10 * MINUTE  # a kill sheet's schedule drifts by less
_CALM = 15 * PSI  # while the pressure swings by more, the balance swings with it
_UNEVEN_FLOW = 0.3  # of a choke line's friction, while gas under it swells and shrinks
_FASTEST_GAS = 1.2  # m/s through the mud
_PAST_THE_PEAK = 0.6  # of the largest pit gain
_UPSET_TIME = 60.0  # s for which another fault's waves can pass for one in the string
_BOP_SETTLING = 30.0  # s after closing, while the riser comes to rest


class _Look(NamedTuple):
    time: float
    balance: float
    excess: float
    pit_gain: float
    gas_share: float


class Diagnosis:
    """`fault` is the fault that the gauges show now, if any.

    A worn choke and a leaking preventer both return more than the choke should pass, and show as
    "leak". A lost nozzle and a hole in the string both lower the pump pressure: "string_leak".
    """

    def __init__(self, log: Logbook, targets: Targets) -> None:
        self._log, self._targets = log, targets
        self.fault: str | None = None
        self.symptom: str | None = None  # a fault that is not confirmed yet
        self.string_fault = ""  # the last that was seen
        self._symptom_since = 0.0
        self._reference = math.nan  # the balance when the pump last settled
        self._gas_in_line_until = self._upset_at = -math.inf
        # Times, balances, and how much higher the influx could have made them.
        self._creep: deque[tuple[float, float, float]] = deque()
        self._creep_bounds = (math.inf, 0.0)  # the lowest of those balances, and the most allowed
        self._most_gain = self._held = 0.0  # and the most pressure behind the closed choke
        self._balances: deque[_Look] = deque()
        self._metered_area = Metered(log.job.gauge_lag)
        self._areas = (0.0, 0.0)  # of the choke: now, and as the lagging gauges have felt it
        self._last = (-math.inf, 0.0, 0.0)  # time, pit gain and flow out

    def examine(self, commanded_rate: float) -> None:
        """Look over the logbook's latest gauges, given what the pumps are set to."""
        log = self._log
        area = trim_area(log.gauges["choke"], log.job.choke_size)
        self._areas = area, self._metered_area.follow(area, log.time)
        if not log.closed or min(log.gauges["lower_rams"], log.gauges["choke_valve"]) < 1.0 - SHUT:
            self.fault = self.symptom = None
            return
        symptom = self._pump_symptom(commanded_rate) or self._choke_symptom()
        if symptom != self.symptom:
            self.symptom, self._symptom_since = symptom, log.time
        certain = (
            log.time - self._symptom_since >= _CONFIRMATION or log.rate == 0.0 < commanded_rate
        )
        self.fault = (symptom if certain else None) if symptom else self._string_fault()
        if symptom and certain:
            self._upset_at = log.time

    def _pump_symptom(self, commanded_rate: float) -> str | None:
        log, gauges = self._log, self._log.gauges
        (time, pit, flow), self._last = (
            self._last,
            (log.time, gauges["pit_gain"], gauges["flow_out"]),
        )
        if log.rate == 0.0:
            return "pump_failure" if commanded_rate > 0.0 else None
        if gas_share(gauges) > _SOME_GAS or log.time - time > _CONFIRMATION:
            return None
        # The flow meter lags, and the pits do not.
        gained = gauges["pit_gain"] - pit - log.job.gauge_lag * (gauges["flow_out"] - flow)
        delivered = (flow + gauges["flow_out"]) / 2 - gained / (log.time - time)
        surging = abs(gauges["flow_out"] - flow)  # which the meter follows only roughly
        weak = delivered + surging < _WEAK_PUMP * log.rate and flow < _SURGE * log.job.rate
        return "pump_failure" if weak and log.steady_for > _CONFIRMATION else None

    def _choke_symptom(self) -> str | None:
        log, gauges = self._log, self._log.gauges
        if log.closed_for < _BOP_SETTLING or gauges["booster_rate"] > 0.0:
            return None
        if not log.job.subsea and gauges["riser_gas_out"] > _GAS_PAST_BOP:
            return "bop_leak"
        if "casing_pressure" in log.stuck:
            return None
        casing, gas = gauges["casing_pressure"], gas_flow(gauges)
        passing = gauges["flow_out"] + gas
        shut = gauges["choke"] < SHUT and log.rate == 0.0
        self._held = max(self._held, casing) if shut else 0.0
        slack = _SEEPING if casing < self._held - _GAUGE_DOUBT else _LEAK_SHARE * log.job.rate
        # In oil, gas may pass the choke still dissolved, so only the mud can be counted on.
        free = {**gauges, "gas_out": 0.0} if gas > 0.0 and log.job.oil_base else gauges
        least = gauges["flow_out"] + (1.0 - _GAS_DOUBT) * gas_flow(free)
        if least > max(self._areas) * jet_speed(free, casing + _GAUGE_DOUBT) + slack:
            return "leak"
        expected = min(self._areas) * jet_speed(gauges, casing - _GAUGE_DOUBT)
        working = casing > _WORKING_PRESSURE and expected > slack
        return "choke_plugged" if working and passing < _PLUGGED_SHARE * expected else None

    def _string_fault(self) -> str | None:
        """The drill pipe pressure has broken away from its course, and the annulus has not."""
        log, job, targets, balances = self._log, self._log.job, self._targets, self._balances
        steady = min(log.steady_for, log.time - targets.corrected_at) > SETTLING_LAGS * job.lag
        steady = steady and log.time - self._upset_at > _UPSET_TIME
        circulating = log.rate > 0.0 and log.gauges["choke"] >= SHUT
        if not (targets.believed and steady and circulating) or "casing_pressure" in log.stuck:
            balances.clear()
            self._reference = targets.balance
            return None
        pits, gas = log.gauges["pit_gain"], gas_share(log.gauges)
        balances.append(_Look(log.time, targets.balance, targets.excess, pits, gas))
        while len(balances) > 1 and balances[1].time <= log.time - 3 * _JUMP_TIME:
            balances.popleft()
        if log.time - balances[0].time >= 2.5 * _JUMP_TIME:
            if (crept_from := self._crept_from()) is not None:
                return self._string_has_changed(crept_from, 0.0)
            expected, drift, limit = self._trend()
        elif log.time < self._gas_in_line_until:  # it moves the pressures, and no trend is known
            return None
        else:
            limit = _OFF_WHEN_CLEAN if influx_is_out(log) else _OFF_WITH_INFLUX
            limit += _OFF_WHEN_SLOWED * abs(job.at_kill_rate.pump - job.friction(log.rate).pump)
            expected, drift = self._reference, 0.0
            # A well with much gas answers late, and the balance overshoots while it waits.
            if abs(log.gauges["drillpipe_pressure"] - targets.drillpipe) < _ON_THE_NEEDLE * limit:
                return None
        jump = targets.balance - expected
        if not abs(jump) > max(limit, _STRING_JUMP + self._moved_in_line(jump)):
            return None
        swing = np.ptp([look.excess for look in balances])
        jolted = np.ptp([look.gas_share for look in balances]) > _NEW_RETURNS
        if jolted or swing > _CHOKES_DOING * abs(jump):
            return None
        return self._string_has_changed(expected, drift)

    def _string_has_changed(self, expected: float, drift: float) -> str:
        self.string_fault = "string_leak" if self._targets.balance > expected else "nozzle_plugged"
        self._targets.string_has_changed(expected, drift)
        return self.string_fault

    def _crept_from(self) -> float | None:
        """A slow washout: the balance has crept up by more than the moving influx can explain."""
        log, job, creep = self._log, self._log.job, self._creep
        gain = max(log.gauges["pit_gain"], 0.0) * (not influx_is_out(log))
        self._most_gain = max(self._most_gain, gain)
        passed = log.gas_seen and gain < _PAST_THE_PEAK * self._most_gain and not log.took_more
        risen = log.swept + _FASTEST_GAS * job.annulus_area * log.closed_for + 3 * gain
        in_line = job.subsea and risen > job.hole_volume and not passed
        stretch = 1.0 / job.outlet_area if in_line else job.stretch
        low, high = sorted((self._looked(_JUMP_TIME / 2).balance, self._targets.balance))
        changed = not creep or log.time - creep[-1][0] >= _JUMP_TIME
        if changed:
            calm = max(abs(look.excess) for look in self._balances) < _CALM
            explained = GRAVITY * log.muds.latest * stretch * gain
            explained += _UNEVEN_FLOW * job.at_kill_rate.choke_line * (gain > 0.0)
            creep.append((log.time, high if calm else math.inf, explained))
        # A washout goes on growing through the stop that it has caused.
        since = self._targets.raised_at if self.string_fault else log.time - log.steady_for
        while len(creep) > 1 and creep[0][0] < max(log.time - _CREEP_TIME, log.sheet_time, since):
            creep.popleft()
            changed = True
        if changed:
            _, balances, allowances = zip(*creep, strict=True)
            self._creep_bounds = min(balances), max(allowances)
        lowest, most_explained = self._creep_bounds
        return lowest if low - lowest > _CREEP + most_explained else None

    def _moved_in_line(self, jump: float) -> float:
        """How much of a jump may be mud that has just left a subsea choke line, or refilled it."""
        log, job = self._log, self._log.job
        if not job.subsea or influx_is_out(log):
            return 0.0
        gained = log.gauges["pit_gain"] - self._looked(_JUMP_TIME).pit_gain
        head = job.head_per_volume(log.muds.latest, job.outlet_area) * gained
        return max(head if jump > 0.0 else -head, 0.0)

    def _looked(self, ago: float) -> _Look:
        """The last look that is at least so old, or else the oldest."""
        after = bisect_right(self._balances, (self._log.time - ago, math.inf))
        return self._balances[max(after - 1, 0)]

    def _trend(self) -> tuple[float, float, float]:
        """The balance that the trend can account for, its drift, and how far it may stray."""
        log = self._log
        earlier, before = (self._looked(spans * _JUMP_TIME).balance for spans in (2, 1))
        low, high = sorted((before, before + 2 * (before - earlier)))
        drift, nearest = (before - earlier) / _JUMP_TIME, min(max(self._targets.balance, low), high)
        gassy = gas_share(log.gauges) > _SOME_GAS or abs(before - earlier) > _STRING_JUMP / 3
        if log.job.subsea and gassy and not influx_is_out(log):
            self._gas_in_line_until = log.time + _GAS_IN_LINE_TIME
        if log.time < self._gas_in_line_until:
            return nearest, drift, _STRING_JUMP_WITH_GAS
        return nearest, 0.0, _STRING_JUMP
