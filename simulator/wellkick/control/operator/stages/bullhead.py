"""Bullheading: pushing the influx back into the formation, ahead of kill mud."""

from wellkick.constants import GRAVITY
from wellkick.control.message import Message
from wellkick.control.operator.job import KillJob
from wellkick.control.operator.knowledge import Knowledge
from wellkick.control.operator.logbook import SHUT
from wellkick.control.operator.oilfield import MINUTE, PSI
from wellkick.control.operator.panel import PERIOD, PUMPS_OFF, SHUT_IN, Settings
from wellkick.control.operator.stages.finish import Bleed
from wellkick.control.operator.stages.stage import Stage, StageOrder, Timer, hand_back, stopping

# Our rules of thumb.
_GAS_RISE = 0.6  # m/s, a little over a slug's in an ordinary annulus
_OUTRUN = 2.0  # how many times faster than that the mud should go down
_MOST_VOLUMES = 3.0
_SPARE_VOLUME = 1.05
_UNDER_LIMIT = 100 * PSI
_EASING_BAND = 200 * PSI  # under the limit, in which the pump is eased
_RAMP_TIME = 1 * MINUTE
_TRAPPED = 100 * PSI  # left on the well for the check
_UNEVEN, _SETTLING_TIME = 30 * PSI, 20.0
_STALLED = 0.1  # of the kill rate
_SQUEEZED = 0.03  # of the annulus: about what compressing the mud and the gas can take
_STALLED_TIME = 3 * MINUTE


def _bullhead_rate(job: KillJob) -> float:
    """The rate that was ordered, else one that outruns the gas."""
    if job.rate_was_ordered:
        return job.rate
    return min(max(job.rate, _OUTRUN * _GAS_RISE * job.widest_annulus), job.fastest_rate)


class Bullhead(Stage):
    """Pumps into the closed well, as fast as the rate and the shoe allow: annulus, then string."""

    title = Message("step.bullhead")

    def __init__(self) -> None:
        self._pumped = self._sunk = 0.0  # kill mud down the annulus, and how far it drove the gas
        self._in_string, self._stalled, self._uneven = 0.0, Timer(), Timer()

    def order(self, known: Knowledge) -> StageOrder | None:
        job, log, gauges = known.job, known.log, known.gauges
        if known.circulated:
            return self.tick(known)
        pushed = self._is_pushed(known)
        if gauges["choke"] < SHUT and gauges["mud_in"] >= log.enough_mud:
            self._pumped += gauges["kill_pump_rate"] * known.elapsed
            self._in_string += log.rate * known.elapsed
            if not pushed:
                sinking = gauges["kill_pump_rate"] - _GAS_RISE * job.widest_annulus
                self._sunk = max(self._sunk + sinking * known.elapsed, 0.0)
        if not pushed:
            return self._down_the_annulus(known)
        if self._in_string < _SPARE_VOLUME * job.string_volume:
            why = known.tell(Message("bullhead.string"))
            if gauges["kill_pump_rate"] > 0.0:
                return self.say(why, kill_pump=0.0)
            order = self.say(why, kill_valve="closed", mud_in=log.kill_mud)
            return self._push(known, order, known.pump, job.rate)
        if known.rate > 0.0:
            return self.say(Message("bullhead.full"), **PUMPS_OFF)
        # A hole in the string lets its light mud into the annulus, which the casing then shows.
        heavier = gauges["casing_pressure"] - gauges["drillpipe_pressure"] > _UNEVEN
        heavier = heavier and not (job.has_float or log.stuck)
        if heavier and self._uneven.run(known) < _SETTLING_TIME:  # the stop itself sends a wave
            return self.say(Message("bullhead.full"), **PUMPS_OFF)
        known.circulated = self._sunk > 0.0 and not heavier
        if known.circulated:
            return self.tick(known)
        log.start_from_kill_mud()  # the targets follow from the new sheet at the next look
        why = Message("bullhead.uneven" if self._sunk > 0.0 else "bullhead.doubt")
        return self.tick(known) or self.say(known.tell(why))

    def _down_the_annulus(self, known: Knowledge) -> StageOrder | None:
        job, log, full = known.job, known.log, _bullhead_rate(known.job)
        if known.rate > 0.0 and known.number("choke") > 0.0:
            return stopping(known)
        why = Message("bullhead", rate=known.strokes(full), limit=self._casing_limit(known))
        known.tell(why, once=True)
        if self._filled(known) >= _SPARE_VOLUME:
            known.tell(Message("bullhead.more"), once=True)
        ready: Settings = {known.pump: 0.0, "choke": 0.0, "kill_valve": "open"}
        order = self.say(why, **ready, mud_in=log.kill_mud)
        if not known.is_set(ready) or known.gauges["kill_valve"] < 1.0:
            return order
        if self._allowed(known) < min(_GAS_RISE * job.widest_annulus / full, 1.0):
            known.tell(Message("bullhead.eased"), once=True)
        return self._push(known, order, "kill_pump", full)

    def _push(self, known: Knowledge, order: StageOrder, pump: str, full: float) -> StageOrder:
        rate = full * self._allowed(known)
        if self._stalled.run(known, rate <= _STALLED * known.job.rate) >= _STALLED_TIME:
            some = self._pumped > _SQUEEZED * known.job.hole_volume
            return hand_back(known, Message("bullhead.stalled" if some else "bullhead.refused"))
        if known.automatic:
            rate = min(rate, known.number(pump) + full * PERIOD / _RAMP_TIME)
        limit = self._casing_limit(known)
        return order._replace(
            set={**order.set, "choke": 0.0, pump: rate},
            over=PERIOD,
            gauge=("casing_pressure", limit),
            urgent=known.gauges["casing_pressure"] > limit,
        )

    def _filled(self, known: Knowledge) -> float:
        """How many times over the annulus has been filled."""
        return (self._pumped - known.sheet.kill_line_volume) / known.job.hole_volume

    def _is_pushed(self, known: Knowledge) -> bool:
        filled, gas_is_back = self._filled(known), self._sunk >= known.job.hole_volume
        return filled >= _MOST_VOLUMES or (filled >= _SPARE_VOLUME and gas_is_back)

    def _allowed(self, known: Knowledge) -> float:
        room = self._casing_limit(known) - known.gauges["casing_pressure"]
        return min(max(room / _EASING_BAND, 0.0), 1.0)

    def _casing_limit(self, known: Knowledge) -> float:
        """MAASP, less the head that the kill mud has added above the shoe, less a margin."""
        job, sheet = known.job, known.sheet
        limit = min(job.scenario.rig.bop_rating, job.scenario.rig.relief_pressure) / 2
        if sheet.maasp is not None:
            height = max(self._filled(known), 0.0) * job.hole_volume / job.annulus_area
            added = (known.log.kill_mud - sheet.original_mud) * min(height, job.shoe_below_bop)
            limit = min(limit, sheet.maasp - added * GRAVITY)
        return limit - _UNDER_LIMIT


class Relieve(Stage):
    """Lets off most of the bullheading pressure, before a circulation."""

    title = Message("step.relieve")

    def __init__(self) -> None:
        self._bleed = Bleed()

    def order(self, known: Knowledge) -> StageOrder | None:
        if known.circulated or known.rate > 0.0:
            return self.tick(known)
        why = Message("bullhead.relieve")
        floor = known.sheet.readings.sicp + _TRAPPED
        if order := self._bleed.order(known, self.say(why), floor):
            return order
        return self.tick(known) if known.is_set(SHUT_IN) else self.say(why, **SHUT_IN)
