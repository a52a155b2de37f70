"""The pressures to hold: the slow outer loop, from the drill pipe gauge to the casing gauge.

A move of the choke reaches the drill pipe gauge only after a lag. So the drill pipe's error is set
against the back pressure as it was a lag ago (a Smith predictor), which gives the back pressure
that the well needs now. While the drill pipe cannot be believed, as when the pump is being started,
that need is carried forward by the head of the mud that has been gained or lost since.
"""

import math

from wellkick.constants import GRAVITY
from wellkick.control.killsheet import KillSheet
from wellkick.control.operator.kill_line import KillLine
from wellkick.control.operator.lagged import Lagged
from wellkick.control.operator.logbook import Logbook
from wellkick.control.operator.oilfield import MINUTE, PSI
from wellkick.control.operator.progress import gas_may_be_in_line, influx_is_out

# Our rules of thumb.
SETTLING_LAGS = 2.5  # after a change of pump rate
_LAG_ALLOWED_FOR = 0.5  # all of it would leave a steady error while gas fills a choke line
_CUSHION_ALLOWED_FOR = 0.25  # with less, a stiff well that holds much gas swings
_LONGEST_CUSHION = 6.0  # s
_SMOOTHING = 2.0  # s, against the needle's tremor
_SMOOTHING_AT_REST = 150.0  # s: pressure only creeps through still mud
_CRAWL = 0.3  # of the kill rate: slower, the recorded pressures are no guide
_RESTING_TIME = 4 * MINUTE  # for the mud to let go of its yield stress, and to gel
_STOPPING_CUSHION = 40 * PSI  # trapped at a stop, in place of some of the annular friction
_FAULT_SETTLING = 65.0  # s for a washout to reach its size
_SPREAD, _OUTRUNNING = 3.0, 1.3  # an influx fills so many times its volume, and outruns the mud
_GAS_SHARE = 0.15  # of the mud's weight, for an influx of no known kind
_PAUSE, _NEARLY_UP = 45.0, 0.9  # s that a person may wait between steps, below this of the rate
_LATEST_ARRIVAL = 2.5  # string volumes
_RESCHEDULING = 30.0  # s
_MOST_STRAY = 80 * PSI  # of the balance, through a change of rate
_UNDERBALANCE = 15 * PSI
_FEEDING_TIME = 20.0  # s: a shorter dip lets in too little to circulate out again


def _cushion_lag(log: Logbook) -> float:
    """The lag to allow for a kick, which has to shrink or swell through a choke line."""
    if log.sheet is None:
        return 0.0
    softness = max(log.sheet.readings.pit_gain, 0.0) / log.sheet.formation_pressure
    resistance = log.job.at_kill_rate.choke_line / log.job.rate
    return min(_CUSHION_ALLOWED_FOR * softness * resistance, _LONGEST_CUSHION)


def _reshaping(log: Logbook, sheet: KillSheet, pumped: float) -> float:
    """The head that the influx has lately cost by growing taller, as on leaving a level hole."""
    volume, mud = sheet.readings.pit_gain, sheet.original_mud * GRAVITY
    now, before = (
        log.job.height_taken(volume, _OUTRUNNING * swept, _SPREAD)
        for swept in (log.swept, log.swept - pumped)
    )
    own = _GAS_SHARE * mud if sheet.influx_gradient is None else sheet.influx_gradient
    return (now - before) * (mud - min(max(own, 0.0), mud))


class Targets:
    """The drill pipe pressure that the kill sheet asks for, and the casing pressure that gives it.

    Back pressure is the casing pressure with the choke line's friction added. On a subsea well an
    open kill line reads it directly, and so corrects the friction that was recorded.
    """

    def __init__(self, log: Logbook) -> None:
        self._log = log
        self.drillpipe = math.nan  # to hold at the present pump rate
        self.back_pressure = 0.0
        self.believed = False  # whether the drill pipe gauge is steering
        self.balance = math.nan  # the back pressure needed, less what the mud columns explain
        self.indicated = math.nan  # the same, as the drill pipe has it, believed or not
        self.shortfall = 0.0  # of the drill pipe itself, at a steady rate
        self.offset = 0.0  # what a fault in the string has added to the circulating pressure
        self.string_changed_at: float | None = None
        self.corrected_at = self.raised_at = -math.inf
        self._arrived = Lagged(_LAG_ALLOWED_FOR * log.job.lag)
        self._slower = Lagged(_LAG_ALLOWED_FOR * log.job.lag)
        self._sheet: KillSheet | None = None
        self._kill_line = KillLine(log)
        self._columns = self.drift = self._under_for = 0.0
        self._floor = -math.inf
        self._settled = math.nan  # the balance before that change
        self._under_way = False  # the kill has been circulating, and the mud has not gelled since

    @property
    def needed(self) -> float:
        """The back pressure that gives the bottomhole target."""
        stopping = max(1.0 - self._log.rate / (_CRAWL * self._log.job.rate), 0.0)
        return self.balance + self._columns + _STOPPING_CUSHION * stopping * self._under_way

    @property
    def excess(self) -> float:
        """How much more back pressure there is than is needed."""
        return self.back_pressure - self.needed

    @property
    def casing(self) -> float:
        """The casing pressure to hold now."""
        return max(self._log.gauges["casing_pressure"] - self.excess, 0.0)

    def string_has_changed(self, balance: float, drift: float) -> None:
        """Go on from this balance, and its drift each second, until the drill pipe has settled."""
        self.balance, self.drift, self.string_changed_at = balance, drift, self._log.time

    def correct_offset(self, change: float) -> None:
        """Raise the circulating pressure at the present rate, and the back pressure with it."""
        self.offset += change * (self._log.job.rate / self._log.rate) ** 2
        self.drillpipe += change
        self.balance += change
        self.corrected_at = self._log.time
        self.raised_at = self._log.time if change > _UNDERBALANCE else self.raised_at

    def update(self, elapsed: float) -> None:
        """Take in the logbook's latest gauges."""
        log, gauges, job = self._log, self._log.gauges, self._log.job
        if log.sheet is not self._sheet:
            self.balance, self.believed, self._under_way = math.nan, False, False
            self._sheet = log.sheet
            self._arrived = Lagged(max(_LAG_ALLOWED_FOR * job.lag, _cushion_lag(log)))
        if log.sheet is None:
            return
        friction = job.friction(log.rate)
        line = friction.choke_line
        if log.rate > 0.0 and gauges["kill_pump_rate"] > 0.0:  # a purge goes up the choke line too
            line = job.friction(log.rate + gauges["kill_pump_rate"]).choke_line
        self._weigh_columns(log.sheet, gauges["casing_pressure"] + line, elapsed)
        arrived = self._arrived.follow(self.back_pressure, elapsed)
        heavier = log.muds.string_density / job.scenario.mud.density
        slower = (job.at_kill_rate.pump - friction.pump) * heavier
        slower += self.offset * (1.0 - (log.rate / job.rate) ** 2)
        at_kill_rate = log.muds.scheduled_pressure(log.sheet, log.kill_mud)
        at_kill_rate += job.margin + self.offset
        self.drillpipe = at_kill_rate - slower
        error = at_kill_rate - self._slower.follow(slower, elapsed) - gauges["drillpipe_pressure"]
        self.indicated = arrived + error - self._columns
        self.believed = self._drillpipe_is_believed()
        settled = self.believed and log.steady_for > SETTLING_LAGS * job.lag
        if log.string_leaks and settled and log.rate > 0.0 and self.string_changed_at is None:
            added = self._allow_for_leak(elapsed)
            self.drillpipe, self.indicated = self.drillpipe + added, self.indicated + added
            error += added
        if self.believed:
            self._learn(self.indicated, elapsed)
        elif log.no_drillpipe and log.rate > 0.0:
            self.balance += _reshaping(log, log.sheet, log.rate * elapsed)
            # Water that leaves gives its head back, and the pits do not show that.
            lighter = max(log.sheet.original_mud - gauges["mud_out"], 0.0)
            self.balance -= job.head_per_volume(lighter) * gauges["flow_out"] * elapsed
        settled = settled and self.believed
        lasting = error if settled and log.rate > 0.0 else 0.0
        self.shortfall += (lasting - self.shortfall) * elapsed / (elapsed + _SMOOTHING)
        under = settled and error > job.margin + friction.annulus + _UNDERBALANCE
        self._under_for = self._under_for + elapsed if under else 0.0
        if self._under_for >= _FEEDING_TIME:
            log.suspect_influx()

    def _weigh_columns(self, sheet: KillSheet, by_casing: float, elapsed: float) -> None:
        log, job = self._log, self._log.job
        head, gain = job.head_per_volume(sheet.original_mud), log.gauges["pit_gain"]
        self.back_pressure = by_casing
        if job.subsea:
            self._kill_line.update(by_casing, elapsed, starting_up=not self._under_way)
            self.back_pressure += self._kill_line.correction
            line_head = job.head_per_volume(sheet.original_mud, job.outlet_area)
            gain += self._kill_line.correction / line_head  # gas that is past the BOP
        self._columns = head * gain - log.muds.added_annulus_head()
        if math.isnan(self.balance):
            self.balance = sheet.readings.sicp + job.margin - head * sheet.readings.pit_gain

    def _learn(self, balance: float, elapsed: float) -> None:
        log = self._log
        if self.string_changed_at is None or log.rate == 0.0:
            smoothing = _SMOOTHING if log.rate > 0.0 else _SMOOTHING_AT_REST
            self.balance += (balance - self.balance) * elapsed / (elapsed + smoothing)
            return
        self.believed = False
        self.balance += self.drift * elapsed
        if log.time - self.string_changed_at >= _FAULT_SETTLING:
            self.offset += (self.balance - balance) * (log.job.rate / log.rate) ** 2
            self.string_changed_at = None

    def _allow_for_leak(self, elapsed: float) -> float:
        """What to add to the schedule. Past a hole in the string, kill mud goes down late.

        The casing is then the better guide. With influx in the well it only sets a floor.
        """
        log = self._log
        pumped = log.kill_mud_pumped
        if pumped is None or self.corrected_at > log.time - _RESCHEDULING:
            self._floor = self.balance - _UNDERBALANCE
        if pumped is None or pumped > _LATEST_ARRIVAL * log.job.string_volume:
            return 0.0
        if not influx_is_out(log):
            in_line = log.gas_seen and gas_may_be_in_line(log)
            return 0.0 if in_line else max(self._floor - self.indicated, 0.0)
        short = self.balance - self.indicated
        self.offset += short * elapsed / (elapsed + _RESCHEDULING) * (log.job.rate / log.rate) ** 2
        return short

    def _drillpipe_is_believed(self) -> bool:
        log, job = self._log, self._log.job
        settling = SETTLING_LAGS * job.lag
        if log.rate == 0.0:
            self._under_way = self._under_way and log.steady_for < _RESTING_TIME
            shows_the_well = not job.has_float and log.gauges["drillpipe_pressure"] > 0.0
            believed = shows_the_well and log.steady_for >= _RESTING_TIME
        elif log.steady_for > settling + _PAUSE * (log.rate < _NEARLY_UP * job.rate):
            self._under_way = believed = True
            self._settled = self.balance
        else:
            # The casing is the better guide through a change of rate, unless gas is moving it.
            known = self._under_way and self.string_changed_at is None
            believed = known and log.rate > _CRAWL * job.rate and not influx_is_out(log)
            strayed = abs(self.indicated - self._settled) > _MOST_STRAY
            if believed and strayed and not gas_may_be_in_line(log):  # the string may have changed
                self.balance, believed = self._settled, False
        return believed and not log.no_drillpipe
