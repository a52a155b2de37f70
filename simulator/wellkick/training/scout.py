"""Runs a replay ahead in the background, so that any moment of it is soon quick to reach."""

import time
from threading import Thread

from wellkick.errors import SolverError
from wellkick.scenario import Scenario
from wellkick.simulation import Simulation
from wellkick.training.lookout import Lookout
from wellkick.training.timeline import Timeline

_STINT = 0.25  # s on the wall; it goes on only while it is asked, so it never has to be stopped
_STRIDE = 200  # steps between the lookout's looks, which so fall alike on any machine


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
        timeline, deadline = self.timeline, time.perf_counter() + _STINT
        last = timeline.position_at(self.end)
        try:
            while timeline.position < last and not timeline.sim.stopped:
                timeline.run_to(min(timeline.position + _STRIDE, last))
                self.lookout.read(timeline.sim)
                if time.perf_counter() > deadline:
                    return
        except SolverError:  # the replay itself will say so, when it gets there
            self._failed = True
