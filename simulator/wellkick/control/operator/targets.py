"""The pressures to hold: the slow outer loop, from the drill pipe gauge to the casing gauge.

A move of the choke reaches the drill pipe gauge only after a lag. So the drill pipe's error is set
against the back pressure as it was one lag ago (a Smith predictor), which gives the back pressure
that the well needs now. While the drill pipe cannot be believed, as when the pump is changing speed,
that need is carried forward by the head of the mud that has been gained or lost since.
"""

import math

from wellkick.control.operator.logbook import SHUT, Logbook
from wellkick.control.operator.oilfield import PSI

_SETTLING_LAGS = 2.5  # after a change of pump rate, before the drill pipe is believed again
_FLOAT_TRUE_FOR = 60.0  # s more after the pump stops, before a float hides the well
_FAULT_SETTLING = 75.0  # s for a washout to reach its size
_KILL_LINE_SETTLING = 15.0  # s for the line to fill after its valve has opened
_UNDERBALANCE = 15 * PSI
# Allowing for the whole lag would leave a steady error while gas fills a choke line.
_LAG_ALLOWED_FOR = 0.5
_SMOOTHING = 2.0  # s, against the needle's tremor


class Lagged:
    """A reading as it arrives after a lag, smoothed as a well smooths it."""

    def __init__(self, lag: float) -> None:
        self._lag = lag
        self._halfway = self.value = math.nan

    def follow(self, reading: float, elapsed: float) -> float:
        if math.isnan(self.value) or self._lag <= 0.0:
            self._halfway = self.value = reading
        else:
            share = elapsed / (elapsed + self._lag / 2)
            self._halfway += share * (reading - self._halfway)
            self.value += share * (self._halfway - self.value)
        return self.value

    def shift(self, change: float) -> None:
        self._halfway += change
        self.value += change


class Targets:
    """The drill pipe pressure that the kill sheet asks for, and the casing pressure that gives it.

    Back pressure is the pressure put on the annulus at the BOP, less the still mud above it: the
    kill line's gauge on a subsea well, else the casing's with the choke line friction added.
    """

    def __init__(self, log: Logbook) -> None:
        self._log = log
        self.back_pressure = 0.0
        self.by_kill_line = False
        self.believed = False
        self.balance = math.nan  # the back pressure needed, less what the mud columns explain
        self.offset = 0.0  # what a fault in the string has added to the circulating pressure
        self.string_changed_at: float | None = None
        self._arrived = Lagged(_LAG_ALLOWED_FOR * log.job.lag)
        self._line = Lagged(log.job.line_lag)
        self._columns = 0.0
        self._kill_line_shut_at = -math.inf

    @property
    def needed(self) -> float:
        """The back pressure that gives the bottomhole target."""
        return self.balance + self._columns

    @property
    def casing(self) -> float:
        """The casing pressure to hold now."""
        casing = self._line.value if self.by_kill_line else self._log.gauges["casing_pressure"]
        return max(casing + self.needed - self.back_pressure, 0.0)

    @property
    def drillpipe(self) -> float:
        """The drill pipe pressure to hold at the present pump rate."""
        log, job = self._log, self._log.job
        if log.sheet is None:
            return math.nan
        slower = job.friction(job.rate).pump - job.friction(log.rate).pump
        heavier = log.muds.string_density / job.scenario.mud.density
        scheduled = log.muds.scheduled_pressure(log.sheet) - slower * heavier
        return scheduled + job.margin + self.offset * (log.rate / job.rate) ** 2

    def update(self, elapsed: float) -> None:
        """Take in the logbook's latest gauges."""
        log, gauges = self._log, self._log.gauges
        self._read_back_pressure()
        arrived = self._arrived.follow(self.back_pressure, elapsed)
        self._line.follow(gauges["casing_pressure"], elapsed)
        if log.sheet is None:
            self.balance, self.believed = math.nan, False
            return
        head = log.job.head_per_volume(log.sheet.original_mud)
        self._columns = head * gauges["pit_gain"] - log.muds.added_annulus_head()
        if math.isnan(self.balance):
            self.balance = log.sheet.readings.sicp + log.job.margin - self._columns
        self.believed = self._drillpipe_is_believed()
        if self.believed:
            error = self.drillpipe - gauges["drillpipe_pressure"]
            self._learn(arrived + error - self._columns, elapsed)
            cushion = log.job.margin + log.job.friction(log.rate).annulus
            if error > cushion + _UNDERBALANCE and self.string_changed_at is None:
                log.suspect_influx()

    def _learn(self, balance: float, elapsed: float) -> None:
        log = self._log
        if self.string_changed_at is None or log.rate == 0.0:
            self.balance += (balance - self.balance) * elapsed / (elapsed + _SMOOTHING)
        elif log.time - self.string_changed_at < _FAULT_SETTLING:
            self.believed = False
        else:
            self.offset += (self.balance - balance) * (log.job.rate / log.rate) ** 2
            self.string_changed_at = None

    def _read_back_pressure(self) -> None:
        log, gauges = self._log, self._log.gauges
        by_kill_line = (
            log.job.subsea
            and gauges["kill_valve"] > 1.0 - SHUT
            and gauges["kill_returns"] < SHUT
            and gauges["kill_pump_rate"] == 0.0
            and log.time - self._kill_line_shut_at > _KILL_LINE_SETTLING
            and "kill_line_pressure" not in log.stuck
        )
        if gauges["kill_valve"] <= 1.0 - SHUT:
            self._kill_line_shut_at = log.time
        by_casing = gauges["casing_pressure"] + log.job.friction(log.rate).choke_line
        pressure = gauges["kill_line_pressure"] if by_kill_line else by_casing
        if by_kill_line != self.by_kill_line:
            self._arrived.shift(pressure - self.back_pressure)
            self.balance += pressure - self.back_pressure
        self.by_kill_line, self.back_pressure = by_kill_line, pressure

    def _drillpipe_is_believed(self) -> bool:
        log = self._log
        settling = _SETTLING_LAGS * log.job.lag
        if "drillpipe_pressure" in log.stuck or log.steady_for < settling:
            return False
        if log.rate > 0.0:
            return True
        hidden = log.job.has_float and log.steady_for > settling + _FLOAT_TRUE_FOR
        return not hidden and log.gauges["drillpipe_pressure"] > 0.0
