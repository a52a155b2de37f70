"""Bullheading: pushing the influx back into the formation, ahead of kill mud."""

from wellkick.constants import GRAVITY
from wellkick.control.operator.crew import PERIOD, Crew
from wellkick.control.operator.job import Job
from wellkick.control.operator.knowledge import Knowledge
from wellkick.control.operator.oilfield import MINUTE, PSI
from wellkick.control.operator.steps.circulate import Circulations
from wellkick.control.operator.steps.finish import BleedOff
from wellkick.control.operator.steps.step import DONE, GiveUp, Outcome, Step

# Our rules of thumb.
_GAS_RISE = 0.6  # m/s, a little over a slug's in an ordinary annulus
_OUTRUN = 2.0  # how many times faster than that the mud should go down
_MOST_VOLUMES = 3.0
SPARE_VOLUME = 1.05
_UNDER_LIMIT = 100 * PSI
_EASING_BAND = 200 * PSI  # under the limit, in which the pump is eased
_RAMP_TIME = 1 * MINUTE
_TRAPPED = 100 * PSI  # left on the well for the check
_STALLED = 0.1  # of the kill rate
_SQUEEZED = 0.03  # of the annulus: about what compressing the mud and the gas can take
_STALLED_TIME = 3 * MINUTE


def bullhead_rate(job: Job) -> float:
    """The rate that was ordered, else one that outruns the gas."""
    if job.rate_was_ordered:
        return job.rate
    return min(max(job.rate, _OUTRUN * _GAS_RISE * job.widest_annulus), job.fastest_rate)


class Push:
    """How far kill mud has gone down the annulus, and how far it has driven the gas."""

    def __init__(self) -> None:
        self.pumped = self._sunk = 0.0

    def add(self, known: Knowledge, rate: float, elapsed: float) -> None:
        self.pumped += rate * elapsed
        if not self.is_enough(known):
            sinking = rate - _GAS_RISE * known.job.widest_annulus
            self._sunk = max(self._sunk + sinking * elapsed, 0.0)

    def filled(self, known: Knowledge) -> float:
        """How many times over the annulus has been filled."""
        return self._under_bop(known) / known.job.hole_volume

    def is_enough(self, known: Knowledge) -> bool:
        filled = self.filled(known)
        gas_is_back = self._sunk >= known.job.hole_volume
        return filled >= _MOST_VOLUMES or (filled >= SPARE_VOLUME and gas_is_back)

    @property
    def outran_the_gas(self) -> bool:
        return self._sunk > 0.0

    def casing_limit(self, known: Knowledge) -> float:
        """MAASP, less the head that the kill mud has added above the shoe, less a margin."""
        job, log = known.job, known.log
        limit = min(job.scenario.rig.bop_rating, job.scenario.rig.relief_pressure) / 2
        if log.sheet is not None and log.sheet.maasp is not None:
            height = min(max(self._under_bop(known), 0.0) / job.annulus_area, job.shoe_below_bop)
            added = (log.kill_mud - log.sheet.original_mud) * GRAVITY * height
            limit = min(limit, log.sheet.maasp - added)
        return limit - _UNDER_LIMIT

    def _under_bop(self, known: Knowledge) -> float:
        return self.pumped - (known.log.sheet.kill_line_volume if known.log.sheet else 0.0)


class Bullhead(Step):
    """Pumps into the closed well, as fast as the rate and the shoe allow: annulus, then string."""

    minds_faults = False

    def begin(self, crew: Crew) -> None:
        job, rate = crew.job, bullhead_rate(crew.job)
        self._push, self._pump, self._rate = Push(), "kill_pump", 0.0
        self._moving_at, self._pumped_before = crew.log.time, crew.log.muds.pumped
        crew.say(
            f"Bullheading {job.show(crew.log.kill_mud, 'density')} mud down the kill line at "
            f"{job.show(rate, 'flow')}, with the casing under "
            f"{crew.pressure(self._push.casing_limit(crew))}."
        )
        if rate < _GAS_RISE * job.widest_annulus:
            crew.say("At this rate gas may rise faster than the mud goes down.")
        crew.set(choke=0.0, kill_valve="open", mud_in=crew.log.kill_mud)

    def work(self, crew: Crew) -> Outcome:
        self._push.add(crew, crew.gauges["kill_pump_rate"], PERIOD)
        if self._pump == "kill_pump" and self._push.is_enough(crew):
            crew.say("That is enough down the annulus. Filling the string with kill mud too.")
            crew.set(kill_pump=0.0, kill_valve="closed")
            self._pump, self._rate = crew.pump, 0.0
        elif self._pump == "kill_pump" and self._push.filled(crew) >= SPARE_VOLUME:
            crew.say_once("The annulus is full. Pumping on, in case gas has risen against the mud.")
        in_string = crew.log.muds.pumped - self._pumped_before
        if self._pump != "kill_pump" and in_string >= SPARE_VOLUME * crew.job.string_volume:
            crew.run_pump(0.0)
            if self._push.outran_the_gas:
                return DONE
            crew.say("The mud went down too slowly to be sure of the gas. Circulating to check.")
            crew.log.start_from_kill_mud()
            return [
                BleedOff(down_to=crew.sheet.readings.sicp + _TRAPPED),
                Circulations(influx_first=True),
            ]
        if self._pump != "kill_pump" or crew.gauges["kill_valve"] == 1.0:
            self._ease_the_pump(crew)
        if crew.log.time - self._moving_at < _STALLED_TIME:
            return None
        takes = "no more" if self._push.pumped > _SQUEEZED * crew.job.hole_volume else "no"
        return [
            GiveUp(f"The formation takes {takes} mud at a pressure that the open hole can stand.")
        ]

    def _ease_the_pump(self, crew: Crew) -> None:
        full = bullhead_rate(crew.job) if self._pump == "kill_pump" else crew.job.rate
        room = self._push.casing_limit(crew) - crew.gauges["casing_pressure"]
        allowed = full * min(max(room / _EASING_BAND, 0.0), 1.0)
        self._rate = min(allowed, self._rate + full * PERIOD / _RAMP_TIME)
        crew.panel.set(PERIOD, **{self._pump: self._rate})
        if self._pump == "kill_pump" and allowed < min(_GAS_RISE * crew.job.widest_annulus, full):
            crew.say_once(
                "The casing is near its limit, so the pump is eased. At this rate gas may rise "
                "faster than the mud goes down, and use up what pressure is left."
            )
        if self._rate > _STALLED * crew.job.rate:
            self._moving_at = crew.log.time
