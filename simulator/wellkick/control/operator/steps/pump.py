"""Changes of pump rate, with the choke keeping the bottomhole pressure meanwhile."""

from wellkick.control.operator.crew import PERIOD, Crew
from wellkick.control.operator.oilfield import MINUTE, PSI
from wellkick.control.operator.steps.step import DONE, Outcome, Step

START_TIME = 2 * MINUTE  # from rest to the kill rate
STOP_TIME = 1 * MINUTE
_TRAPPED_GAS = 250 * PSI


class ChangeRate(Step):
    """Brings the pump evenly to a rate. `full_time` is what the whole kill rate would take."""

    def __init__(self, rate: float, full_time: float) -> None:
        self._rate, self._full_time = rate, full_time

    def work(self, crew: Crew) -> Outcome:
        if crew.rate == self._rate:
            return DONE
        reach = crew.job.rate * PERIOD / self._full_time
        gap = self._rate - crew.rate
        crew.run_pump(self._rate if abs(gap) <= reach else crew.rate + reach * gap / abs(gap))
        crew.hold_bottomhole()
        return None


class KillLineGauge(Step):
    """Opens or shuts a subsea kill line. Left open, it would fill with gas and read high.

    Once gas has got in, it migrates up the shut line and builds pressure there. Then the line
    stays shut, since opening it would hammer the well.
    """

    def __init__(self, position: str) -> None:
        self._position = position

    def begin(self, crew: Crew) -> None:
        if not crew.job.subsea or crew.panel.settings()["kill_valve"] == self._position:
            return
        if self._position == "closed":
            crew.set(kill_valve="closed")
        elif crew.gauges["kill_line_pressure"] < crew.targets.back_pressure + _TRAPPED_GAS:
            crew.say("Opening the kill line, as a gauge that feels no choke line friction.")
            crew.set(kill_valve="open")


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
