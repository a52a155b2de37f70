"""The circulations of the driller's method and of wait and weight."""

from wellkick.control.operator.crew import Crew
from wellkick.control.operator.oilfield import MINUTE, PSI
from wellkick.control.operator.progress import influx_is_out, kill_mud_is_round
from wellkick.control.operator.steps.pump import CloseKillLine, OpenKillLine, StartPump, StopPump
from wellkick.control.operator.steps.step import DONE, Outcome, Step

# Our rules of thumb.
_WIDE_OPEN = 0.99
_TOO_HIGH = 20 * PSI
_PATIENCE = 20.0  # s with the choke wide open and the pressure too high
_SLOWING_STEP = 0.1  # of the kill rate
_SLOWEST = 0.5  # of the kill rate
_COMPARISON_TIME = 1.5 * MINUTE
_SAME_PRESSURE = 30 * PSI


class Circulate(Step):
    """Holds the drill pipe on its target until `is_over`. Slows the pump if the choke cannot."""

    _too_high_since: float | None = None

    def is_over(self, crew: Crew) -> bool:
        raise NotImplementedError

    def work(self, crew: Crew) -> Outcome:
        crew.hold_bottomhole()
        self._mind_the_limits(crew)
        return DONE if self.is_over(crew) else None

    def _mind_the_limits(self, crew: Crew) -> None:
        if crew.gauges["choke"] < _WIDE_OPEN or crew.targets.excess < _TOO_HIGH:
            self._too_high_since = None
        elif self._too_high_since is None:
            self._too_high_since = crew.log.time
        elif crew.log.time - self._too_high_since > _PATIENCE:
            self._too_high_since = None
            self._slow_down(crew)

    def _slow_down(self, crew: Crew) -> None:
        job = crew.job
        slower = crew.rate - _SLOWING_STEP * job.rate
        if slower > (_SLOWEST - _SLOWING_STEP / 2) * job.rate:
            crew.say(
                "The choke is fully open and the pressure is still high: "
                f"slowing the pump to {job.show(slower, 'flow')}."
            )
            crew.run_pump(slower)
        else:
            crew.say_once(
                "The choke is fully open and the pump is as slow as is useful. The bottomhole "
                "pressure will stay over its target, by what is left of the choke line friction."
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
        crew.say(
            f"Casing {crew.pressure(casing)} and drill pipe {crew.pressure(drillpipe)}: {verdict}"
            + ("." if clean else " of the next circulation.")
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
            if steps or log.swept > 0.0 or crew.rate > 0.0 or not crew.job.subsea:
                return [StartPump(rate)]
            return [OpenKillLine(), StartPump(rate), CloseKillLine()]

        if not weighted and (self._influx_first or not needs_weight) and not influx_is_out(log):
            crew.set(mud_in=log.muds.latest)
            steps += [*start(), CirculateInfluxOut(), StopPump(), ComparePressures()]
        if needs_weight:
            steps += [] if weighted else [WeighUp()]
            steps += [*start(), FollowSchedule(), HoldFinalPressure()]
        return [*steps, StopPump()]
