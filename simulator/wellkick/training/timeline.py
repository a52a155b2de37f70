"""A simulation that can be moved back and forth in time. Positions are counted in steps."""

import time
from typing import NamedTuple

from wellkick.simulation import Simulation, Snapshot
from wellkick.training.trace import Trace

TRACE_INTERVAL = 1.0  # s
FIRST_SNAPSHOT_INTERVAL = 10  # rows of the trace; doubled whenever there are too many
MOST_SNAPSHOTS = 160  # at about 0.4 MB each


class Moment(NamedTuple):
    """A saved state. A pinned one holds a change that running forward would not make again."""

    position: int
    state: Snapshot
    pinned: bool = False


class Timeline:
    """Runs the simulation, and keeps the trace and enough snapshots to get back to any step."""

    def __init__(self, sim: Simulation) -> None:
        self.sim = sim
        self.trace = Trace()
        self._steps_per_row = max(round(TRACE_INTERVAL / sim.step), 1)
        self._steps_per_snapshot = self._steps_per_row * FIRST_SNAPSHOT_INTERVAL
        self.trace.record(0, sim)
        self._moments = [self.now()]

    @property
    def position(self) -> int:
        return self.position_at(self.sim.time)

    def position_at(self, seconds: float) -> int:
        return max(round(seconds / self.sim.step), 0)

    def now(self, pinned: bool = False) -> Moment:
        return Moment(self.position, self.sim.snapshot(), pinned)

    def run_to(self, target: int, budget: float = float("inf")) -> None:
        """Run forward, giving up after `budget` seconds on the wall or at a `stop` event."""
        deadline = time.perf_counter() + budget
        while (position := self.position) < target:
            row = position // self._steps_per_row + 1
            self.sim.advance((min(target, row * self._steps_per_row) - position) * self.sim.step)
            if self.position == row * self._steps_per_row:
                self.trace.record(row, self.sim)
                self._keep_snapshot()
            if self.sim.stopped or time.perf_counter() > deadline:
                return

    def jump_toward(self, target: int) -> None:
        """Go to the nearest known state at or before `target`. For a replay, which never forks."""
        moment = self._moment_before(target)
        if not moment.position <= self.position <= target:
            self._restore(moment)

    def learn_from(self, other: "Timeline") -> None:
        """Take the snapshots and trace of the same replay, if they reach further."""
        if other._moments[-1].position > self._moments[-1].position:
            self._moments = list(other._moments)
            self._steps_per_snapshot = other._steps_per_snapshot
            self.trace.learn_from(other.trace)

    def rewind(self, target: int) -> None:
        """Go back to `target`, before any command given there, and forget what came after."""
        commands = list(self.sim.commands)
        self.return_to(self._moment_before(target))
        for command in commands[len(self.sim.commands) :]:
            given = self.position_at(command.at or 0.0)
            if given >= target:
                break
            self.run_to(given)
            self.sim.apply(command)
        self.run_to(target)

    def return_to(self, moment: Moment) -> None:
        """Go back to a saved state, and forget what came after."""
        self._restore(moment)
        self._forget_after(moment.position)

    def pin(self) -> None:
        """Make the present state the start of a new future."""
        self._forget_after(self.position - 1)
        self._moments.append(self.now(pinned=True))

    def _forget_after(self, position: int) -> None:
        self._moments = [moment for moment in self._moments if moment.position <= position]

    def _moment_before(self, target: int) -> Moment:
        return next(moment for moment in reversed(self._moments) if moment.position <= target)

    def _restore(self, moment: Moment) -> None:
        self.sim.restore(moment.state)
        self.trace.count = moment.position // self._steps_per_row + 1

    def _keep_snapshot(self) -> None:
        if self.position % self._steps_per_snapshot or self.position <= self._moments[-1].position:
            return
        self._moments.append(self.now())
        if sum(not moment.pinned for moment in self._moments) > MOST_SNAPSHOTS:
            self._steps_per_snapshot *= 2
            self._moments = [
                moment
                for moment in self._moments
                if moment.pinned or moment.position % self._steps_per_snapshot == 0
            ]
