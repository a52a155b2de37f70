"""Changes of pump rate, with the choke keeping the bottomhole pressure meanwhile."""

from wellkick.control.operator.crew import PERIOD, Crew
from wellkick.control.operator.oilfield import MINUTE, PSI
from wellkick.control.operator.steps.step import DONE, Outcome, Step

START_TIME = 2 * MINUTE  # from rest to the kill rate
STOP_TIME = 1 * MINUTE
WIDE_OPEN = 0.99
TOO_HIGH = 20 * PSI
SLOWEST = 0.5  # of the kill rate
_CRACKED = 0.1
_CHARGED = 20 * PSI
_CHARGING_TIME = 2 * PERIOD
_LONGEST_CHARGING = 20.0  # s
_SHORT_OF_PRESSURE = 25 * PSI
_HURRY = 4.0  # times the usual pace, while the well is short of pressure with the choke closed
_HURRY_UP_TO = 0.6  # of the kill rate


class ChangeRate(Step):
    """Brings the pump evenly to a rate. `full_time` is what the whole kill rate would take."""

    def __init__(self, rate: float, full_time: float) -> None:
        self._rate, self._full_time = rate, full_time

    def work(self, crew: Crew) -> Outcome:
        if crew.rate == self._rate:
            return DONE
        reach = crew.job.rate * PERIOD / self._full_time
        gap = self._rate - crew.rate
        short = crew.targets.excess < -_SHORT_OF_PRESSURE and crew.gauges["choke"] < _CRACKED
        if short and gap > 0.0 and crew.rate < _HURRY_UP_TO * crew.job.rate:
            reach *= _HURRY
        # The pump takes a period over each change, so the choke goes by the slower of the two.
        if gap > 0.0:
            crew.hold_bottomhole()
        crew.run_pump(self._rate if abs(gap) <= reach else crew.rate + reach * gap / abs(gap))
        if gap < 0.0:
            crew.hold_bottomhole()
        return None


class OpenKillLine(Step):
    """Joins a subsea kill line to the well. It is charged first, or it would drain the well."""

    def __init__(self, as_gauge: bool = True) -> None:
        self._purpose = ", as a gauge that feels no line friction" if as_gauge else ""

    def begin(self, crew: Crew) -> None:
        crew.say(f"Charging the kill line and opening it{self._purpose}.")

    def work(self, crew: Crew) -> Outcome:
        job, gauges = crew.job, crew.gauges
        short = gauges["casing_pressure"] - gauges["kill_line_pressure"]
        if short > _CHARGED and self.elapsed(crew) < _LONGEST_CHARGING:
            lacking = short * job.compressibility * crew.sheet.kill_line_volume
            crew.set(kill_pump=min(lacking / _CHARGING_TIME, job.rate))
            return None
        crew.set(kill_pump=0.0, kill_valve="open")
        return DONE


class CloseKillLine(Step):
    """Left open, the kill line would fill with gas as the kick passed it."""

    def begin(self, crew: Crew) -> None:
        crew.set(kill_valve="closed")


class StartPump(ChangeRate):
    def __init__(self, rate: float, full_time: float = START_TIME) -> None:
        super().__init__(rate, full_time)

    def begin(self, crew: Crew) -> None:
        if crew.rate == self._rate:
            return
        gauge = "kill line" if crew.panel.settings()["kill_valve"] == "open" else "casing"
        crew.say(
            f"Bringing the pump to {crew.job.show(self._rate, 'flow')}, "
            f"with the {gauge} held at {crew.pressure(max(crew.targets.needed, 0.0))}."
        )
        if crew.job.subsea and crew.rate == 0.0:
            friction = crew.pressure(crew.job.friction(self._rate).choke_line)
            crew.say(f"The casing pressure has to fall by the choke line friction, {friction}.")

    def work(self, crew: Crew) -> Outcome:
        job, targets = crew.job, crew.targets
        too_high = min(targets.excess, job.friction(crew.rate).choke_line - targets.needed)
        spent = crew.gauges["choke"] >= WIDE_OPEN and too_high > TOO_HIGH
        if spent and SLOWEST * job.rate <= crew.rate < self._rate:
            crew.say(f"The choke is fully open: keeping the pump at {job.show(crew.rate, 'flow')}.")
            return DONE
        return super().work(crew)


class StopPump(ChangeRate):
    def __init__(self, full_time: float = STOP_TIME) -> None:
        super().__init__(0.0, full_time)

    def begin(self, crew: Crew) -> None:
        if crew.rate > 0.0:
            crew.say("Stopping the pump, and closing the choke in step with it.")

    def work(self, crew: Crew) -> Outcome:
        outcome = super().work(crew)
        if outcome is not None:
            crew.close_choke()
        return outcome
