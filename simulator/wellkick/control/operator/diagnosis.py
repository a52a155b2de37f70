"""Tells the faults apart by what they do to the gauges."""

import math

from wellkick.closures.choke import trim_area
from wellkick.control.operator.choke import gas_flow, gas_share, jet_speed
from wellkick.control.operator.lagged import Metered
from wellkick.control.operator.logbook import SHUT, Logbook
from wellkick.control.operator.oilfield import GPM, PSI
from wellkick.control.operator.string_faults import SOME_GAS, StringWatch
from wellkick.control.operator.targets import Targets

# Our rules of thumb.
_CONFIRMATION = 4.0  # s that a symptom has to last
_PLUGGED_SHARE = 0.6  # of the flow that the choke's opening should pass
_CLIMBED = 25 * PSI
_LEAK_SHARE = 0.08  # of the kill rate, over what the choke should pass
_STEADY_LEAK_SHARE = 0.04  # the same, with a steady pump and no gas to speak of
_SEEPING = 2 * GPM  # is a leak too, from a closed well that is losing pressure
_GAS_DOUBT = 0.6  # of the gas flow: how far off the choke's curve may be with gas
_WEAK_PUMP = 0.8  # of the flow that the strokes should give
_SURGE = 2.5  # times the kill rate: such returns drown what the pump delivers
_WORKING_PRESSURE = 20 * PSI
_GAUGE_DOUBT = 10 * PSI
_UPSET_TIME = 60.0  # s for which another fault's waves can pass for one in the string
_GAS_PAST_BOP = 0.005  # standard m3/s, about 10 scfm
_BOP_SETTLING = 30.0  # s after closing, while the riser comes to rest


class Diagnosis:
    """`fault` is the fault that the gauges show now, if any.

    A worn choke and a leaking preventer both return more than the choke should pass, and show as
    "leak".
    """

    def __init__(self, log: Logbook, targets: Targets) -> None:
        self._log, self._targets = log, targets
        self.fault: str | None = None
        self.symptom: str | None = None  # a fault that is not confirmed yet
        self.string = StringWatch(log, targets)
        self.clear_share = 1.0  # of a plugged choke's area
        self._symptom_since = 0.0
        self._upset_at = -math.inf
        self._held = 0.0  # the most pressure behind the closed choke
        self._tremor = PSI + 3 * log.job.scenario.rig.gauge_noise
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
        certain |= symptom == "choke_plugged" and self._is_blocked()
        upset = log.time - self._upset_at <= _UPSET_TIME
        self.fault = (symptom if certain else None) if symptom else self.string.examine(upset)
        if symptom and certain:
            self._upset_at = log.time

    def _is_blocked(self) -> bool:
        """With mud alone at the choke, a climbing casing leaves no doubt and no time to wait."""
        return self._targets.excess > _CLIMBED and gas_share(self._log.gauges) < SOME_GAS

    def _pump_symptom(self, commanded_rate: float) -> str | None:
        log, gauges = self._log, self._log.gauges
        (time, pit, flow), self._last = (
            self._last,
            (log.time, gauges["pit_gain"], gauges["flow_out"]),
        )
        if log.rate == 0.0:
            return "pump_failure" if commanded_rate > 0.0 else None
        if gas_share(gauges) > SOME_GAS or log.time - time > _CONFIRMATION:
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
        steady = log.rate > 0.0 and log.steady_for > _UPSET_TIME and gas_share(gauges) < SOME_GAS
        slack = (_STEADY_LEAK_SHARE if steady else _LEAK_SHARE) * log.job.rate
        doubt = min(_GAUGE_DOUBT, self._tremor) if steady else _GAUGE_DOUBT
        # A riser gives mud by itself, as gas in it swells.
        if casing < self._held - _GAUGE_DOUBT or (shut and not log.job.subsea):
            slack = _SEEPING
        # In oil, gas may pass the choke still dissolved, so only the mud can be counted on.
        free = {**gauges, "gas_out": 0.0} if gas > 0.0 and log.job.oil_base else gauges
        least = gauges["flow_out"] + (1.0 - _GAS_DOUBT) * gas_flow(free)
        if least > max(self._areas) * jet_speed(free, casing + doubt) + slack:
            return "leak"
        expected = min(self._areas) * jet_speed(gauges, casing - _GAUGE_DOUBT)
        working = casing > _WORKING_PRESSURE and expected > slack
        if not (working and passing < _PLUGGED_SHARE * expected):
            return None
        self.clear_share = passing / (self._areas[1] * jet_speed(gauges, casing))
        return "choke_plugged"
