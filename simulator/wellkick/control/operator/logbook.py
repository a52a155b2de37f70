"""What the gauges have told of a kill so far, whoever has been at the controls."""

import math

from wellkick.control.killsheet import KillSheet
from wellkick.control.operator.buildup import BuildUp, ShutInGauges
from wellkick.control.operator.float_bump import FloatBump
from wellkick.control.operator.job import NEAR_BOTTOM, KillJob, mud_to_pump, sheet_mud
from wellkick.control.operator.kickwatch import PIT_ALARM, KickWatch
from wellkick.control.operator.muds import SAME_MUD, Muds
from wellkick.control.operator.oilfield import MINUTE, PSI
from wellkick.control.operator.panel import Gauges
from wellkick.control.records import Recorded
from wellkick.scenario.geometry import SAME_DEPTH
from wellkick.units import SYSTEMS

SHUT = 0.002  # an opening that counts as closed
_READABLE = 3 * PSI  # less on the drill pipe is no underbalance
_GLANCE = 30.0  # s: a shorter shut-in gives no reading
_REFILL_TIME = 10 * MINUTE
_SWAB_WAIT = 3 * MINUTE
_SINKING = 6 * PSI
_CLEAN_RETURNS = 0.3  # standard volumes of gas to one of mud: about 1 % under a choke's pressure
_SAME_RATE = 0.002  # of the kill rate


class Logbook:
    """The state of the rig, the shut-in readings, the kill sheet, and what has been circulated."""

    def __init__(self, job: KillJob) -> None:
        self.job = job
        self.gauges: Gauges = {}
        self.time = -math.inf
        self.closed = False
        self.rate = 0.0  # down the string
        self.kick = KickWatch(job.lag)
        self.muds = Muds(job)
        self.bump = FloatBump(job)
        self.shut_in: ShutInGauges | None = None
        self.sheet: KillSheet | None = None
        self.took_more = False  # the well has been underbalanced since it was read
        self.sheet_time = math.nan
        self.kill_mud = job.scenario.mud.density  # the weight to pump
        self.enough_mud = self.kill_mud  # a person's own sheet may have rounded to less
        self.gas_seen = self.string_leaks = self.gas_in_string = False
        self.stuck: set[str] = set()  # the gauges that have failed
        self._buildup = BuildUp()
        self._pit_zero = self._trapped = 0.0
        self.strokes_at_new_mud = 0.0  # on the counter of all pumps, as it entered the string
        self.taken_off = 0.0  # from the gauges for the sheet, as stripping had trapped it
        self._most_sidpp = math.inf
        self._record: Recorded | None = None
        self._rate_since = self._closed_since = -math.inf
        self._sweep_from = self._dirty_at = 0.0

    @property
    def steady_for(self) -> float:
        """Seconds since the pump rate last changed."""
        return self.time - self._rate_since

    @property
    def no_drillpipe(self) -> bool:
        """Whether the drill pipe gauge is stuck, or has no string full of mud under it."""
        return (
            "drillpipe_pressure" in self.stuck
            or self.gas_in_string
            or self.job.string_volume == 0.0
        )

    @property
    def closed_for(self) -> float:
        return self.time - self._closed_since if self.closed else 0.0

    @property
    def swept(self) -> float:
        """The volume circulated since the well could last have taken an influx."""
        return self.muds.pumped - self._sweep_from

    @property
    def clean_volume(self) -> float:
        """The volume circulated since the returns last showed gas or a light liquid."""
        return self.muds.pumped - self._dirty_at

    @property
    def kill_mud_pumped(self) -> float | None:
        """The volume of kill mud that has gone down the string; None if it is not being pumped."""
        sheet = self.sheet
        if sheet is None or sheet.kill_mud == sheet.original_mud:
            return None
        return self.muds.since_last_change if self.muds.latest > self.enough_mud else None

    def observe(self, gauges: Gauges) -> None:
        level = gauges["pit_gain"] + gauges["trip_discrepancy"]
        if not self.closed and self.sheet is None and level < min(self._pit_zero, -PIT_ALARM):
            self._pit_zero = level  # a kick that follows losses counts from the lowest level
        gauges = {**gauges, "pit_gain": level - self._pit_zero}
        before, job = self.gauges or gauges, self.job
        first, self.gauges, self.time = not self.gauges, gauges, gauges["time"]
        rate = gauges["stroke_rate"] * job.pump_output
        if not first and abs(rate - self.rate) > _SAME_RATE * job.rate:
            self._rate_since = self.time
        if rate > 0.0:
            last_mud, pumped = (
                self.muds.latest,
                (gauges["strokes"] - before["strokes"]) * job.pump_output,
            )
            self.muds.pump(pumped * rate / (rate + gauges["kill_pump_rate"]), gauges["mud_in"])
            if self.muds.latest != last_mud:
                self.strokes_at_new_mud = before["strokes"]
        self.rate = rate
        closed = min(gauges["annular"], gauges["rams"], gauges["lower_rams"]) < SHUT
        if closed and not self.closed:
            self._closed_since = self.time
        elif self.closed and not closed:
            self.kick = KickWatch(job.lag, level, gauges["trip_discrepancy"])
            self._rate_since = self.time
        self.closed = closed
        if closed and gauges["pipe_speed"] == 0.0:
            self._follow_the_bit()
        if not closed:
            pumped = rate + gauges["booster_rate"] + gauges["kill_pump_rate"]
            pumped += gauges["back_pressure_rate"]
            displaced = job.pipe_area * gauges["pipe_speed"]
            displaced -= job.hole_area * gauges["penetration_rate"]
            self.kick.observe({**gauges, "pit_gain": level}, pumped, displaced, self.steady_for)
            self._buildup = BuildUp()
        elif self.sheet is None:
            self._take_readings(first)
        elif gauges["gas_out"] > _CLEAN_RETURNS * max(rate, job.rate / 2):
            self._dirty_at, self.gas_seen = self.muds.pumped, True
        elif gauges["mud_out"] < self.sheet.original_mud - SAME_MUD:
            self._dirty_at = self.muds.pumped

    def take_record(self, record: Recorded) -> None:
        """A sheet that has been worked keeps the slow pressures that it had."""
        if record != self._record and self.sheet is None:
            self._record = record
            self.job = self.muds.job = self.job.with_record(record)

    def suspect_influx(self) -> None:
        """Count the bottoms-up again from now."""
        self.took_more = True
        self._sweep_from = self.muds.pumped

    def do_without_sidpp(self, shut_in: ShutInGauges) -> None:
        """With no drill pipe reading, take SIDPP as SICP less the influx's lost head."""
        lost_head = self.job.head_per_volume(self.muds.latest) * shut_in.pit_gain
        self._work_sheet(shut_in, shut_in.casing - lost_head)

    def start_again(self) -> None:
        """Put the readings aside: the well has to be read, and killed, anew."""
        self.shut_in = self.sheet = None
        self.gas_seen = self.took_more = False
        self._buildup, self.bump = BuildUp(), FloatBump(self.job)

    def after_stripping(self, trapped: float, influx: float, first_casing: float) -> None:
        """Read the well anew, less the pressure that was added and the steel in the pits.

        The mud cannot be short of more than the casing first showed.
        """
        self._follow_the_bit(SAME_DEPTH)
        self.start_again()
        self._trapped, self._most_sidpp = trapped, first_casing
        self._pit_zero += self.gauges["pit_gain"] - influx

    def start_from_kill_mud(self) -> None:
        """A string full of kill mud has no SIDPP, so all that it shows is friction or trapped."""
        now, heavier = self._now(), self.muds.latest / self.job.scenario.mud.density
        trapped = now.drillpipe - self.job.friction(self.rate).pump * heavier
        self._work_sheet(now._replace(casing=now.casing - trapped), 0.0)

    def _follow_the_bit(self, near: float = NEAR_BOTTOM) -> None:
        """A sheet is for the depths of its shut-in, and does not hold far from them."""
        geometry = self.job.geometry
        bit, hole = self.gauges["bit_depth"], self.gauges["hole_depth"]
        moved = max(abs(bit - geometry.bit_depth), abs(hole - geometry.hole_depth))
        if moved > (near if self.sheet or self.closed_for else SAME_DEPTH):
            self.job = self.muds.job = self.job.at(bit, hole)
            self.start_again()

    def _take_readings(self, first: bool) -> None:
        if self.shut_in is None:
            self.shut_in = self._read_buildup(first)
        if self.shut_in is None:
            return
        if self._most_sidpp < _SINKING:  # the mud held the well before the stripping
            self._work_sheet(self.shut_in, self._trapped)
            return
        if self.no_drillpipe:
            self.do_without_sidpp(self.shut_in)
            return
        sidpp = (
            self._bumped_pressure(self.shut_in) if self.job.has_float else self.shut_in.drillpipe
        )
        if sidpp is not None:
            self._work_sheet(self.shut_in, sidpp)

    def _work_sheet(self, shut_in: ShutInGauges, sidpp: float) -> None:
        read, sidpp = sidpp, min(sidpp - self._trapped, self._most_sidpp)
        shut_in = shut_in._replace(
            casing=shut_in.casing - (read - max(sidpp, 0.0)) * (sidpp < read)
        )
        self.taken_off = read - max(sidpp, 0.0) if self._most_sidpp < math.inf else 0.0
        self._trapped, self._most_sidpp = 0.0, math.inf
        if shut_in.pit_gain < 0.0:  # mud was pumped away, and a sheet's gain cannot be negative
            self._pit_zero += shut_in.pit_gain
            self.gauges = {**self.gauges, "pit_gain": self.gauges["pit_gain"] - shut_in.pit_gain}
        self.sheet = self.job.work_sheet(
            self.muds.start_afresh(),
            sidpp if sidpp > _READABLE else 0.0,
            shut_in.casing,
            shut_in.pit_gain,
        )
        sheet, self.sheet_time, self._buildup = self.sheet, self.time, BuildUp()
        self.kill_mud = mud_to_pump(sheet, sheet.system)
        lightest = min(sheet_mud(sheet, system) for system in SYSTEMS)
        halfway = (sheet.original_mud + self.kill_mud - SAME_MUD / 2) / 2
        self.enough_mud = max(lightest - SAME_MUD, halfway)
        self._sweep_from = self._dirty_at = self.muds.pumped

    def _read_buildup(self, first: bool) -> ShutInGauges | None:
        gauges, now = self.gauges, self._now()
        if first:  # a well that is handed over shut in has settled already
            return now
        still = self.rate == 0.0 and gauges["kill_pump_rate"] == 0.0 and gauges["choke"] < SHUT
        still = still and not (self.job.off_bottom and gauges["pipe_speed"] > 0.0)  # stripping
        if still and gauges["choke_valve"] > 1.0 - SHUT and gauges["lower_rams"] > SHUT:
            self._buildup.add(now)
            # A string that has drained reads nothing until the well has filled it again.
            refilling = now.drillpipe == 0.0 and now.casing > 0.0 and not self.job.has_float
            waiting = refilling and self._buildup.duration < _REFILL_TIME
            if self.kick.swabbed and self.job.off_bottom and self._buildup.duration > _SWAB_WAIT:
                return self._buildup.knee()  # all that builds up is the gas rising
            return self._buildup.knee() if self._buildup.has_settled() and not waiting else None
        cut_short, self._buildup = self._buildup, BuildUp()
        return cut_short.knee() if cut_short.duration >= _GLANCE else None

    def _bumped_pressure(self, shut_in: ShutInGauges) -> float | None:
        """SIDPP behind a float: what the drill pipe shows, less what the casing has gained."""
        self.bump.observe(self._now(), self.rate)
        friction, now = self.job.friction(self.rate), self._now()
        fallen = shut_in.casing - now.casing
        bumping = self.rate > 0.0 and self.gauges["choke"] < SHUT
        watching = bumping or (self.rate == 0.0 and self.job.oil_base)
        if watching and self.bump.opened and fallen > _SINKING:
            # Gas is dissolving and there is no time to wait. The casing falls partly because the
            # influx has grown heavier, which the drill pipe does not feel.
            return now.drillpipe - (friction.pump - friction.annulus) + fallen / 2
        reading = self.bump.reading()
        if reading is None or bumping:
            return None
        gained = reading.casing + friction.choke_line - shut_in.casing
        return reading.drillpipe - friction.pump - gained

    def _now(self) -> ShutInGauges:
        gauges = self.gauges
        return ShutInGauges(
            self.time, gauges["drillpipe_pressure"], gauges["casing_pressure"], gauges["pit_gain"]
        )
