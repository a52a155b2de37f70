"""The circulations of the driller's method and of wait and weight."""

import math

from wellkick.control.operator.crew import Crew
from wellkick.control.operator.oilfield import MINUTE, PSI
from wellkick.control.operator.progress import influx_is_out, kill_mud_is_round
from wellkick.control.operator.steps.pump import (
    SLOWEST,
    TOO_HIGH,
    WIDE_OPEN,
    CloseKillLine,
    OpenKillLine,
    StartPump,
    StopPump,
)
from wellkick.control.operator.steps.step import DONE, Outcome, Step

# Our rules of thumb.
_PATIENCE = 20.0  # s with the choke wide open and the pressure too high
_SLOWING_STEP = 0.1  # of the kill rate
_HEAVY_LOAD = 0.8
_LIGHT_LOAD = 0.1
_COMPARISON_TIME = 1.5 * MINUTE
_SAME_PRESSURE = 30 * PSI


class Circulate(Step):
    """Holds the drill pipe on its target until `is_over`. Slows the pump if the rig needs it."""

    _strained_since: float | None = None
    _slowed_for_gas = False

    def is_over(self, crew: Crew) -> bool:
        raise NotImplementedError

    def work(self, crew: Crew) -> Outcome:
        crew.hold_bottomhole()
        load = crew.gauges["separator_load"]
        if self._slowed_for_gas and load < _LIGHT_LOAD:
            self._slowed_for_gas = False
            return [StartPump(crew.job.rate), self]
        if crew.gauges["choke"] >= WIDE_OPEN and crew.targets.excess > TOO_HIGH:
            self._ease(crew, "The choke is fully open and the pressure is still high", _PATIENCE)
        elif load > _HEAVY_LOAD:
            self._slowed_for_gas = True
            self._ease(crew, "The mud-gas separator is near its capacity", _PATIENCE / 4)
        else:
            self._strained_since = None
        _mind_the_shoe(crew)
        return DONE if self.is_over(crew) else None

    def _ease(self, crew: Crew, trouble: str, patience: float) -> None:
        if self._strained_since is None:
            self._strained_since = crew.log.time
        if crew.log.time - self._strained_since <= patience:
            return
        job, self._strained_since = crew.job, None
        slower = crew.rate - _SLOWING_STEP * job.rate
        if slower > (SLOWEST - _SLOWING_STEP / 2) * job.rate:
            crew.say(f"{trouble}: slowing the pump to {job.show(slower, 'flow')}.")
            crew.run_pump(slower)
        else:
            crew.say_once(f"{trouble}, but a slower pump would gain little. Going on as it is.")


def _mind_the_shoe(crew: Crew) -> None:
    """Once the influx is inside the casing, MAASP no longer applies."""
    sheet = crew.sheet
    in_open_hole = crew.log.swept < sheet.open_hole_volume and not crew.log.gas_seen
    if in_open_hole and sheet.maasp is not None and crew.targets.needed > sheet.maasp:
        crew.say_once(
            "The casing is over MAASP, and mud may be lost if influx is still below the shoe. "
            "Holding the bottomhole pressure all the same: less would let more in."
        )


class CirculateInfluxOut(Circulate):
    def begin(self, crew: Crew) -> None:
        strokes = crew.job.show(crew.sheet.strokes_bit_to_surface, "count")
        crew.say(
            f"Holding the drill pipe at {crew.pressure(crew.targets.drillpipe)} until the influx "
            f"is out: bottoms up is {strokes}."
        )

    def is_over(self, crew: Crew) -> bool:
        return influx_is_out(crew.log)


class ComparePressures(Step):
    """With the influx out, both gauges stand on the same mud and should agree."""

    def work(self, crew: Crew) -> Outcome:
        if self.elapsed(crew) < _COMPARISON_TIME:
            return None
        casing, drillpipe = crew.gauges["casing_pressure"], crew.gauges["drillpipe_pressure"]
        if crew.log.stuck:
            return DONE
        clean = casing - drillpipe < _SAME_PRESSURE
        verdict = "the annulus is clean" if clean else "some influx is left, to come out ahead"
        rest = (
            ", and what they show over SIDPP is trapped." if clean else " of the next circulation."
        )
        crew.say(
            f"Casing {crew.pressure(casing)} and drill pipe {crew.pressure(drillpipe)}: "
            f"{verdict}{rest}"
        )
        return DONE


class WeighUp(Step):
    def begin(self, crew: Crew) -> None:
        if crew.log.kill_mud > crew.sheet.kill_mud:
            crew.say("Rounding up has left the kill mud nothing in hand, so half a point is added.")
        crew.say(f"Switching to kill mud of {crew.job.show(crew.log.kill_mud, 'density')}.")
        crew.set(mud_in=crew.log.kill_mud, stroke_counter="zero")


class FollowSchedule(Circulate):
    def begin(self, crew: Crew) -> None:
        sheet, extra = crew.sheet, crew.job.margin + crew.targets.offset
        extra -= crew.log.muds.shading(crew.log.kill_mud - sheet.original_mud, math.inf)
        if not self.is_over(crew):
            strokes = crew.job.show(sheet.strokes_to_bit, "count")
            crew.say(
                "Kill mud is going down. Following the schedule to about "
                f"{crew.pressure(sheet.fcp + extra)} at {strokes}."
            )

    def is_over(self, crew: Crew) -> bool:
        return (crew.log.kill_mud_pumped or 0.0) >= crew.job.string_volume


class HoldFinalPressure(Circulate):
    def begin(self, crew: Crew) -> None:
        crew.say(
            f"Kill mud is at the bit. Holding {crew.pressure(crew.targets.drillpipe)} until it "
            f"returns, at {crew.job.show(crew.sheet.total_strokes, 'count')}."
        )

    def is_over(self, crew: Crew) -> bool:
        return kill_mud_is_round(crew.log)


class Circulations(Step):
    """Lays out what is left to circulate, from how far the kill has come."""

    def __init__(self, influx_first: bool) -> None:
        self._influx_first = influx_first

    def work(self, crew: Crew) -> Outcome:
        if crew.circulated:
            return [StopPump()]
        log, rate = crew.log, crew.job.rate
        needs_weight = crew.sheet.kill_mud > crew.sheet.original_mud
        weighted = log.kill_mud_pumped is not None
        steps: list[Step] = []

        def start() -> list[Step]:
            started = any(isinstance(step, StartPump) for step in steps)
            if started or log.swept > 0.0 or crew.rate > 0.0 or not crew.job.subsea:
                return [StartPump(rate)]
            return [OpenKillLine(), StartPump(rate), CloseKillLine()]

        if not weighted and (self._influx_first or not needs_weight) and not influx_is_out(log):
            crew.set(mud_in=log.muds.latest)
            steps += [*start(), CirculateInfluxOut(), StopPump(), ComparePressures()]
        if needs_weight:
            steps += [] if weighted else [WeighUp()]
            steps += [*start(), FollowSchedule(), HoldFinalPressure()]
        return [*steps, StopPump()]
