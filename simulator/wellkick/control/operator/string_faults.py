"""Sees the drill pipe pressure break away from its course, while the annulus has not.

The evidence is the balance: the back pressure that the drill pipe calls for, less what the mud
columns explain. With a sound string it moves only as the influx changes its shape.
"""

import math
from bisect import bisect_right
from collections import deque
from collections.abc import Iterable
from typing import NamedTuple

from wellkick.constants import GRAVITY
from wellkick.control.operator.choke import gas_share
from wellkick.control.operator.logbook import SHUT, Logbook
from wellkick.control.operator.oilfield import MINUTE, PSI
from wellkick.control.operator.progress import gas_may_be_in_line, influx_is_out
from wellkick.control.operator.targets import SETTLING_LAGS, Targets

# Our rules of thumb.
SOME_GAS = 0.1
_JUMP = 30 * PSI
_JUMP_WITH_GAS = 70 * PSI  # gas in a choke line moves the pressures fast by itself
_JUMP_TIME = 20.0  # s
_OFF_WITH_INFLUX = 120 * PSI  # from the pressure that was expected after a change of rate
_OFF_WHEN_CLEAN = 50 * PSI
_OFF_WHEN_SLOWED = 0.25  # more, of the fall in pump pressure that a slower rate should bring
_ON_THE_NEEDLE = 0.75  # of either has to show on the drill pipe gauge itself
_GAS_IN_LINE_TIME = 10 * MINUTE
_NEW_RETURNS = 0.5  # a change in the share of gas at the choke that jolts the whole well
_CHOKES_DOING = 1.5  # a larger swing than this, for the size of the jump, came from the choke
_CREEP, _CREEP_TIME = 45 * PSI, 10 * MINUTE  # a kill sheet's schedule drifts by less
_SCHEDULE_DRIFT = 80 * PSI  # in all, as kill mud goes down the string
_START_DOUBT, _FLOAT_DOUBT = 25 * PSI, 60 * PSI  # of a balance from before the pump settled
_GAS_WEIGHT = 0.3  # of the mud that it displaced, at most
_CALM = 15 * PSI  # while the pressure swings by more, the balance swings with it
_UNEVEN_FLOW = 0.3  # of a choke line's friction, while gas under it swells and shrinks
_COMPRESSED = 0.5  # of the share of gas at the choke: what the whole line holds, at most
_PAST_THE_PEAK = 0.6  # of the largest pit gain


class _Sample(NamedTuple):
    time: float
    balance: float
    excess: float
    pit_gain: float
    gas_share: float


class StringWatch:
    """A lost nozzle and a hole in the string both lower the pump pressure: "string_leak"."""

    def __init__(self, log: Logbook, targets: Targets) -> None:
        self._log, self._targets = log, targets
        self.fault = ""  # the last that was seen
        self._reference = math.nan  # the balance before the pump settled
        self._gas_in_line_until = -math.inf
        self._samples: deque[_Sample] = deque()
        self._creep = Creep(log, targets)

    def examine(self, upset: bool) -> str | None:
        """The fault, at the look that finds it. Another fault's waves are an `upset`."""
        log, job, targets, samples = self._log, self._log.job, self._targets, self._samples
        steady = min(log.steady_for, log.time - targets.corrected_at) > SETTLING_LAGS * job.lag
        circulating = log.rate > 0.0 and log.gauges["choke"] >= SHUT and not upset
        if not (targets.believed and steady and circulating) or "casing_pressure" in log.stuck:
            samples.clear()
            self._reference = targets.balance
            return None
        if not samples:
            self._creep.start_from(self._reference)
        pits, gas = log.gauges["pit_gain"], gas_share(log.gauges)
        samples.append(_Sample(log.time, targets.balance, targets.excess, pits, gas))
        while len(samples) > 1 and samples[1].time <= log.time - 3 * _JUMP_TIME:
            samples.popleft()
        if log.time - samples[0].time >= 2.5 * _JUMP_TIME:
            crept_from = self._creep.check(self._ago(_JUMP_TIME / 2).balance, samples)
            if crept_from is not None:
                return self._has_changed(crept_from, 0.0)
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
        if not (abs(jump) > limit and abs(jump) > _JUMP + self._moved_in_line(jump)):
            return None
        # Gas that enters a choke line raises the casing first. A fault shows on the drill pipe.
        needle = targets.drillpipe - log.gauges["drillpipe_pressure"]
        if jump > 0.0 and needle < jump / 2 and gas_may_be_in_line(log):
            return None
        if jump < 0.0 and needle > -_JUMP:  # a nozzle plugs at once, before the choke can follow
            return None
        _, _, excesses, _, shares = zip(*samples, strict=True)
        jolted = max(shares) - min(shares) > _NEW_RETURNS
        if jolted or max(excesses) - min(excesses) > _CHOKES_DOING * abs(jump):
            return None
        if jump > 0.0 and limit == _JUMP:  # the trend may be a washout's own beginning
            expected = min(expected, self._ago(2 * _JUMP_TIME).balance)
        return self._has_changed(expected, drift)

    def _has_changed(self, expected: float, drift: float) -> str:
        self.fault = "string_leak" if self._targets.balance > expected else "nozzle_plugged"
        self._log.string_leaks |= self.fault == "string_leak"
        self._targets.string_has_changed(expected, drift)
        return self.fault

    def _moved_in_line(self, jump: float) -> float:
        """How much of a jump may be mud that has just left a subsea choke line, or refilled it."""
        log, job = self._log, self._log.job
        if not job.subsea or influx_is_out(log):
            return 0.0
        gained = log.gauges["pit_gain"] - self._ago(_JUMP_TIME).pit_gain
        head = job.head_per_volume(log.muds.latest, job.outlet_area) * gained
        return max(head if jump > 0.0 else -head, 0.0)

    def _ago(self, seconds: float) -> _Sample:
        """The last sample that is at least so old, or else the oldest."""
        after = bisect_right(self._samples, (self._log.time - seconds, math.inf))
        return self._samples[after - 1 if after else 0]

    def _trend(self) -> tuple[float, float, float]:
        """The balance that the trend can account for, its drift, and how far it may stray."""
        log = self._log
        before = self._ago(_JUMP_TIME).balance
        change = before - self._ago(2 * _JUMP_TIME).balance
        low, high = sorted((before, before + 2 * change))
        nearest = min(max(self._targets.balance, low), high)
        gassy = self._samples[-1].gas_share > SOME_GAS or abs(change) > _JUMP / 3
        if gassy and log.job.subsea and not influx_is_out(log):
            self._gas_in_line_until = log.time + _GAS_IN_LINE_TIME
        if log.time < self._gas_in_line_until:
            return nearest, change / _JUMP_TIME, _JUMP_WITH_GAS
        return nearest, 0.0, _JUMP


class Creep:
    """A slow washout: the balance has crept up by more than the influx and kill mud can explain.

    It is judged over ten minutes, in which little else changes, and over the whole kill.
    """

    def __init__(self, log: Logbook, targets: Targets) -> None:
        self._log, self._targets = log, targets
        self._since = (math.nan, math.nan)
        self._recent: deque[tuple[float, float, float]] = deque()  # time, balance, explained
        self._recent_bounds = (math.inf, 0.0)  # the lowest of those, and the most explained
        self._lowest = math.inf  # of the whole kill, less the drift that was allowed by then
        self._most_gain = 0.0

    def start_from(self, balance: float) -> None:
        """The pump has settled, and this was the balance before it did."""
        log = self._log
        since = (log.sheet_time, self._targets.raised_at)
        if since != self._since:  # the pressures have been read anew
            self._since, self._lowest = since, math.inf
            self._recent.clear()
        if not log.string_leaks:  # a washout goes on growing through the stop that it has caused
            self._recent.clear()
        slowed = abs(log.job.at_kill_rate.pump - log.job.friction(log.rate).pump)
        doubt = _START_DOUBT + _FLOAT_DOUBT * log.job.has_float + _OFF_WHEN_SLOWED * slowed
        self._note(balance, self._explained(gas_share(log.gauges))[0] + doubt)
        self._lowest = min(
            self._lowest + slowed * _OFF_WHEN_SLOWED, balance + doubt - self._drift()
        )

    def check(self, earlier: float, samples: Iterable[_Sample]) -> float | None:
        """The balance to go back to, if it has crept; it was `earlier` some seconds ago."""
        low, high = sorted((earlier, self._targets.balance))
        lowest, explained = self._recent_bounds
        if low - lowest > _CREEP + explained:
            return lowest
        if self._log.time - self._recent[-1][0] >= _JUMP_TIME:
            _, _, excesses, _, shares = zip(*samples, strict=True)
            calm, (now, ever) = max(map(abs, excesses)) < _CALM, self._explained(max(shares))
            self._note(high if calm else math.inf, now)
            drift = self._drift()
            if calm and not gas_may_be_in_line(self._log):
                self._lowest = min(self._lowest, high - drift)
            if low - self._lowest - drift > _CREEP + ever:
                return max(min(lowest, low - _CREEP), self._lowest + drift)
        return None

    def _note(self, balance: float, explained: float) -> None:
        recent, time = self._recent, self._log.time
        recent.append((time, balance, explained))
        while recent[0][0] < time - _CREEP_TIME:
            recent.popleft()
        _, balances, allowances = zip(*recent, strict=True)
        self._recent_bounds = min(balances), max(allowances)

    def _explained(self, gassiest: float) -> tuple[float, float]:
        """How much higher the influx could have made the balance: of late, and since the start.

        Once the peak has passed, a choke line is no richer in gas than its `gassiest` returns.
        """
        log, job = self._log, self._log.job
        gain = max(log.gauges["pit_gain"], 0.0) * (not influx_is_out(log))
        self._most_gain = max(self._most_gain, gain)
        passed = log.gas_seen and gain < _PAST_THE_PEAK * self._most_gain and not log.took_more
        weight, in_line = GRAVITY * log.muds.latest, gas_may_be_in_line(log) / job.outlet_area
        stretch = job.stretch if passed else max(in_line, job.stretch)
        now = weight * stretch * gain + _UNEVEN_FLOW * job.at_kill_rate.choke_line * (gain > 0.0)
        first = log.sheet.readings.pit_gain if log.sheet else 0.0
        vented = weight * _GAS_WEIGHT * first / job.annulus_area * (log.gas_seen or job.oil_base)
        line = job.outlet_area * job.geometry.bop_depth
        tail = passed * min(gain, gassiest * line * (1.0 if gassiest > SOME_GAS else _COMPRESSED))
        ever = now + vented + weight * (job.stretch * first + in_line * tail)
        if passed and job.subsea and log.sheet and log.kill_mud_pumped is None:
            # But for the tail, both legs of the U-tube now hold the same mud.
            level = log.sheet.readings.sidpp + job.margin - self._lowest
            level -= job.head_per_volume(log.muds.latest) * min(log.gauges["pit_gain"], 0.0)
            ever = min(ever, max(level, 0.0) + now + weight * in_line * tail)
        return now + vented * (log.gas_seen and gassiest > SOME_GAS), ever

    def _drift(self) -> float:
        pumped = self._log.kill_mud_pumped or 0.0
        return _SCHEDULE_DRIFT * min(pumped / self._log.job.string_volume, 1.0)
