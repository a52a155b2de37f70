"""Runs a replay ahead in the background, so that any moment of it is soon quick to reach."""

from threading import Thread

from wellkick.errors import SolverError
from wellkick.scenario import Scenario
from wellkick.simulation import Simulation
from wellkick_ui.console.engine.lookout import Lookout
from wellkick_ui.console.engine.timeline import Timeline

_STINT = 0.25  # s on the wall; it goes on only while it is asked, so it never has to be stopped


class Scout:
    """A second simulation of the same scenario. `end` is where the run ends, as far as is known."""

    def __init__(self, scenario: Scenario) -> None:
        self.timeline = Timeline(Simulation(scenario))
        self.lookout = Lookout(scenario)
        self.end = scenario.run.duration
        self._stint: Thread | None = None
        self._failed = False

    def lead(self, follower: Timeline) -> None:
        """Hand over what has been found, and set off again."""
        if self._stint and self._stint.is_alive():
            return
        follower.learn_from(self.timeline)
        sim = self.timeline.sim
        if sim.stopped:
            self.end = max(sim.time, sim.step)
        if self.timeline.position < self.timeline.position_at(self.end) and not self._failed:
            self._stint = Thread(target=self._go_on)
            self._stint.start()

    def _go_on(self) -> None:
        try:
            self.timeline.run_to(self.timeline.position_at(self.end), _STINT)
            self.lookout.read(self.timeline.sim.history())
        except SolverError:  # the replay itself will say so, when it gets there
            self._failed = True
