"""The hand on the choke: the fast inner loop, on the casing gauge."""

import math

from wellkick.closures.choke import choke_mass_flux, trim_area, trim_opening
from wellkick.constants import ATMOSPHERE, GRAVITY
from wellkick.control.operator.job import KillJob
from wellkick.control.operator.logbook import SHUT, Logbook
from wellkick.control.operator.oilfield import PSI
from wellkick.control.operator.panel import PERIOD, Gauges

_GAS_DENSITY = 0.7  # kg/m3 at standard conditions: methane
_LEAST_DROP = 2.0 * PSI  # below this the choke's law says nothing useful
# Tuned on random land and deep-water wells.
_GAIN = 0.55  # of the flow that would cancel the error in one period
_QUICK = 0.25  # of a correction in one look: more would outdo the friction that damps a wave
_QUICK_YIELDING = 0.5  # of the part that the choke itself damps: a rigid mud bears no more
_RESET_LAGS = 2.0  # a reset as fast as the hand's own lag would swing the whole well
_ARRIVED = 0.01  # of the choke's travel
_SHORT_WELL = 0.8  # of the annulus
_GAS_TIME = 25.0  # s in which to bring gas near the choke to its pressure
_LOW_PRESSURE = 100 * PSI
_FAR_UNDER = 40 * PSI  # at which nothing is let out while the pump comes up
_RICH_GAS = 0.2
_RESET_TIME = 20.0  # s: with less, a surface well that holds gas swings slowly
_LINE_RESET = 8.0  # s: gas changes the head of a subsea choke line too fast for a longer one
_GASSY_GAIN = 0.3  # of the flow that a wave in that gas and mud would carry
_CUSHIONED = 2.8e-7  # m/s for each Pa: an ordinary mud's gain, which a stiff one bears over gas
_DAMPING = 2.0  # four times the square of the damping ratio, 0.7
_LONGEST_RESET = 30.0  # s, for gas in a subsea choke line
_ESTIMATE_ROUNDS = 3
_SQUEEZE_TIME = 8.0  # s in which to make up the drill pipe's error, on the gas under a subsea BOP
_MOST_SQUEEZE = 5.0  # times the gain on the casing
# For a person.
_REACTION_TIME = 6.0  # s from reading the advice to having followed it
_PATIENCE = 55.0  # s over which the flow that the well gives is judged, and gas is brought back
_GENTLENESS = 0.4


def gas_flow(gauges: Gauges) -> float:
    """The volume of gas that passes the choke each second, at the casing pressure."""
    through_choke = max(gauges["gas_out"] - gauges["riser_gas_out"], 0.0)
    return through_choke * ATMOSPHERE / (ATMOSPHERE + gauges["casing_pressure"])


def gas_share(gauges: Gauges) -> float:
    """The share of gas, by volume, in what passes the choke."""
    if gauges["gas_out"] <= gauges["riser_gas_out"]:
        return 0.0
    gas = gas_flow(gauges)
    return gas / (gas + max(gauges["flow_out"], 0.0)) if gas > 0.0 else 0.0


def stripped(log: Logbook) -> float:
    """The flow that pipe displaces as it goes into a closed well."""
    return log.job.pipe_area * max(log.gauges["pipe_speed"], 0.0) * log.closed


def jet_speed(gauges: Gauges, pressure: float) -> float:
    """The volume that a unit of the choke's area would pass each second, at a casing pressure."""
    upstream, share = ATMOSPHERE + max(pressure, _LEAST_DROP), gas_share(gauges)
    density = share * _GAS_DENSITY * upstream / ATMOSPHERE + (1.0 - share) * gauges["mud_out"]
    return choke_mass_flux(upstream, ATMOSPHERE, share, density) / density


def casing_from_flow(gauges: Gauges, choke_size: float, guess: float) -> float:
    """The casing pressure that would drive the present returns through the choke's opening."""
    area, trial = trim_area(gauges["choke"], choke_size), dict(gauges)
    for _ in range(_ESTIMATE_ROUNDS):
        trial["casing_pressure"] = guess = max(guess, _LEAST_DROP)
        shortfall = (trial["flow_out"] + gas_flow(trial)) / (area * jet_speed(trial, guess))
        # Mud flows as the root of the pressure, and gas in proportion to it.
        guess *= shortfall ** (2.0 / (1.0 + gas_share(trial)))
    return guess


def gas_softness(log: Logbook) -> float:
    """The volume that the gas gives for each Pa, counting only gas that has shown itself."""
    if log.sheet is None:
        return 0.0
    volume, first = log.gauges["pit_gain"], max(log.sheet.readings.pit_gain, 0.0)
    casing = ATMOSPHERE + log.gauges["casing_pressure"]
    if log.gas_seen or volume <= first:
        return _softness_at_choke(log.gauges)
    return (volume - first) / max(log.sheet.formation_pressure * first / volume, casing)


def _softness_at_choke(gauges: Gauges) -> float:
    arrived = min(gas_share(gauges) / _RICH_GAS, 1.0) * max(gauges["pit_gain"], 0.0)
    return arrived / (ATMOSPHERE + gauges["casing_pressure"])


def _softness_under_line(log: Logbook) -> float:
    """A choke line hides this spring from the casing gauge. Only the drill pipe shows it."""
    line = log.muds.latest * GRAVITY * log.job.geometry.bop_depth
    pressure = ATMOSPHERE + log.gauges["casing_pressure"] + line
    return max(log.gauges["pit_gain"], 0.0) / pressure if log.job.subsea else 0.0


def _gassy_wave_gain(log: Logbook) -> float:
    """The flow, for each Pa, of a wave in the gas and mud that are under the choke."""
    compressibility = gas_share(log.gauges) / (ATMOSPHERE + log.gauges["casing_pressure"])
    return log.job.outlet_area * math.sqrt(compressibility / log.muds.latest)


def wave_gain(job: KillJob, period: float) -> float:
    """The flow, for each Pa, that changes the casing pressure within a period.

    The mud that answers is as much as a wave reaches in that time, if the well has that much.
    """
    reached = min(job.outlet_area * job.sound_speed * period, _SHORT_WELL * job.hole_volume)
    return reached * job.compressibility / period


class ChokeHand:
    """Holds a casing pressure by letting out what is pumped in, and a little more or less.

    It thinks in volumes, and turns them into an opening by the choke's curve and the gas in the
    returns. So the same gains serve for mud and for gas, at any pressure and pump rate.

    The mud between the choke and the gas rings like an organ pipe, with a period of some seconds.
    A hand that answered each look in full would be late enough to feed that ringing, so this one
    works up to a correction over several looks.
    """

    def __init__(self) -> None:
        self.let_go()

    def let_go(self) -> None:
        """Forget the feel of the well, before a fresh start."""
        self._extra = 0.0  # m3/s let out beyond what is pumped: the gas's expansion
        self._time, self._asked = -math.inf, math.nan
        self._pumped = 0.0
        self._correction = 0.0  # m3/s more, for the error of the last few looks

    def opening_for(
        self,
        log: Logbook,
        target: float,
        pumped: float,
        limit: float,
        shortfall: float,
        rest: float,
    ) -> float:
        """The opening that brings the casing gauge to `target`, while `pumped` m3/s goes in.

        No more than `limit` m3/s is let out. The drill pipe is `shortfall` under its target.
        The opening will stand for `rest` seconds.
        """
        job, gauges = log.job, log.gauges
        elapsed, self._time = log.time - self._time, log.time
        error = gauges["casing_pressure"] - target
        # A choke that is passing flow gives way to a wave, so the hand may be that much firmer.
        yielding = _GAIN * pumped / (2.0 * max(target, _LOW_PRESSURE))
        firm, reset = self._firmness(log, rest)
        gain = firm + yielding
        share = (_QUICK * firm + _QUICK_YIELDING * yielding) / gain
        share = min(share * rest / PERIOD, _QUICK_YIELDING)
        self._correction += share * (gain * error - self._correction)
        arrived = abs(gauges["choke"] - self._asked) < _ARRIVED
        # A shortfall as the pump comes up is the margin being built, and would end in an overshoot.
        building, self._pumped = pumped > self._pumped and self._correction < 0.0, pumped
        if arrived and not building:
            lag = max(rest * (1.0 / share - 1.0) + job.gauge_lag, rest)
            self._extra += self._correction * elapsed / max(reset, _RESET_LAGS * lag)
        if target <= 0.0 < pumped:
            self._extra, self._asked = 0.0, 1.0
            return 1.0
        speed = jet_speed(gauges, target)
        most = min(speed * trim_area(1.0, job.choke_size), limit)
        squeeze = shortfall * min(_softness_under_line(log) / _SQUEEZE_TIME, _MOST_SQUEEZE * firm)
        squeeze *= PERIOD / rest
        if building:  # but a well that is under its shut-in pressure cannot wait
            squeeze += pumped * max(-error - job.margin, 0.0) / _FAR_UNDER
        flow = min(max(pumped + self._extra + self._correction - squeeze, 0.0), most)
        if flow in (0.0, most):  # against a stop, the hand does not wind on
            self._extra = min(max(self._extra, -pumped), max(most - pumped, 0.0))
        self._asked = trim_opening(flow / speed, job.choke_size)
        return self._asked

    def _firmness(self, log: Logbook, rest: float) -> tuple[float, float]:
        """The flow to let out for each Pa of a lasting error, and the time to double that in."""
        # Gas at the top of the well is a soft spring, on which the gains for mud would swing.
        softness, time = _softness_at_choke(log.gauges), max(_GAS_TIME, _RESET_LAGS * rest)
        gain = max(
            _GAIN * wave_gain(log.job, rest) * (1.0 + gas_share(log.gauges)),
            min(gas_softness(log) / time, _CUSHIONED * log.job.outlet_area),
            min(softness / time, _GASSY_GAIN * _gassy_wave_gain(log)),
        )
        if not log.job.subsea:
            return gain, _RESET_TIME
        return gain, min(max(_LINE_RESET, _DAMPING * softness / gain), _LONGEST_RESET)


class ChokeHints:
    """Where a person should put the choke: the hand's feel for it, slowed to a human pace.

    It learns from where the choke really is, so it stays right if the advice is not followed.
    """

    def __init__(self, log: Logbook) -> None:
        self._log, self._expansion = log, 0.0

    def update(self, elapsed: float) -> None:
        log, gauges = self._log, self._log.gauges
        # By the choke's curve, not the meters, so that its errors cancel: gas may pass dissolved.
        area = trim_area(gauges["choke"], log.job.choke_size)
        passing = area * jet_speed(gauges, gauges["casing_pressure"])
        pumped = log.rate + (gauges["kill_pump_rate"] + stripped(log)) * (area > 0.0)
        extra = passing - pumped if log.closed or gauges["rotating_head"] < SHUT else 0.0
        self._expansion += (extra - self._expansion) * elapsed / (elapsed + _PATIENCE)

    def opening(self, casing: float, pumped: float) -> float:
        """The opening, to a whole per cent, that gives a casing pressure while this is pumped."""
        log = self._log
        gain = _GENTLENESS * wave_gain(log.job, _REACTION_TIME) + gas_softness(log) / _PATIENCE
        correction = gain * (log.gauges["casing_pressure"] - casing)
        return self.opening_to_pass(casing, max(pumped + self._expansion + correction, 0.0))

    def opening_to_pass(self, casing: float, flow: float) -> float:
        log = self._log
        return round(trim_opening(flow / jet_speed(log.gauges, casing), log.job.choke_size), 2)
