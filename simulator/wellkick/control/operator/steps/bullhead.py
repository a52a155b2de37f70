"""Bullheading: pushing the influx back into the formation, ahead of kill mud."""

from wellkick.constants import GRAVITY
from wellkick.control.operator.crew import PERIOD, Crew
from wellkick.control.operator.oilfield import MINUTE, PSI
from wellkick.control.operator.steps.step import DONE, GiveUp, Outcome, Step

# Our rules of thumb.
_GAS_RISE = 0.6  # m/s, a little over a slug's in an ordinary annulus
_OUTRUN = 2.0  # how many times faster than that the mud should go down
_MOST_VOLUMES = 3.0
_SPARE_VOLUME = 1.05
_UNDER_LIMIT = 100 * PSI
_EASING_BAND = 200 * PSI  # under the limit, in which the pump is eased
_RAMP_TIME = 1 * MINUTE
_STALLED = 0.1  # of the rate
_STALLED_TIME = 3 * MINUTE


def bullhead_rate(crew: Crew) -> float:
    """The rate that was ordered, else one that outruns the gas."""
    job = crew.job
    if job.rate_was_ordered:
        return job.rate
    return min(max(job.rate, _OUTRUN * _GAS_RISE * job.widest_annulus), job.fastest_rate)


class Bullhead(Step):
    """Pumps a volume into the closed well, as fast as the rate and the shoe allow."""

    minds_faults = False

    def begin(self, crew: Crew) -> None:
        self._first_stroke, self._rate = crew.gauges["strokes"], 0.0
        self._moving_at = crew.log.time
        crew.close_choke()

    def pumped(self, crew: Crew) -> float:
        return (crew.gauges["strokes"] - self._first_stroke) * crew.job.pump_output

    def push(self, crew: Crew, pump: str, in_annulus: float) -> bool:
        """Set the pump, with this much kill mud under the BOP. False once it has stalled."""
        full = bullhead_rate(crew)
        room = _casing_limit(crew, in_annulus) - crew.gauges["casing_pressure"]
        allowed = full * min(max(room / _EASING_BAND, 0.0), 1.0)
        self._rate = min(allowed, self._rate + full * PERIOD / _RAMP_TIME)
        crew.panel.set(PERIOD, **{pump: self._rate})
        if self._rate > _STALLED * full:
            self._moving_at = crew.log.time
        return crew.log.time - self._moving_at < _STALLED_TIME


class BullheadAnnulus(Bullhead):
    def begin(self, crew: Crew) -> None:
        super().begin(crew)
        job, rate = crew.job, bullhead_rate(crew)
        self._sunk = 0.0  # the volume that the gas has been driven down by
        crew.say(
            f"Bullheading {job.show(crew.sheet.kill_mud, 'density')} mud down the kill line at "
            f"{job.show(rate, 'flow')}, with the casing under {crew.pressure(_casing_limit(crew, 0))}."
        )
        if rate < _GAS_RISE * job.widest_annulus:
            crew.say("At this rate gas may rise faster than the mud goes down.")
        crew.set(kill_valve="open", mud_in=crew.sheet.kill_mud)

    def work(self, crew: Crew) -> Outcome:
        job, under_bop = crew.job, self.pumped(crew) - crew.sheet.kill_line_volume
        self._sunk = max(self._sunk + PERIOD * (self._rate - _GAS_RISE * job.widest_annulus), 0.0)
        filled = under_bop / job.hole_volume
        if filled >= _MOST_VOLUMES or (filled >= _SPARE_VOLUME and self._sunk >= job.hole_volume):
            crew.set(kill_pump=0.0, kill_valve="closed")
            return DONE
        if crew.gauges["kill_valve"] < 1.0 or self.push(crew, "kill_pump", under_bop):
            return None
        return [GiveUp("The formation takes no mud at a pressure that the open hole can stand.")]


class BullheadString(Bullhead):
    def begin(self, crew: Crew) -> None:
        super().begin(crew)
        crew.say("The annulus is full of kill mud. Filling the string with it too.")

    def work(self, crew: Crew) -> Outcome:
        if self.pumped(crew) >= _SPARE_VOLUME * crew.job.string_volume:
            crew.run_pump(0.0)
            return DONE
        if self.push(crew, crew.pump, crew.job.hole_volume):
            return None
        return [GiveUp("The formation has stopped taking mud.")]


def _casing_limit(crew: Crew, in_annulus: float) -> float:
    """MAASP, less the head that the kill mud has added above the shoe, less a margin."""
    sheet, job = crew.sheet, crew.job
    limit = min(job.scenario.rig.bop_rating, job.scenario.rig.relief_pressure) / 2
    if sheet.maasp is not None:
        height = min(max(in_annulus, 0.0) / job.annulus_area, job.shoe_below_bop)
        limit = min(limit, sheet.maasp - (sheet.kill_mud - sheet.original_mud) * GRAVITY * height)
    return limit - _UNDER_LIMIT
