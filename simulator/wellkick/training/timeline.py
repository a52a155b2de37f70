"""A simulation that can be moved back and forth in time. Positions are counted in steps."""

import time
from typing import NamedTuple

from wellkick.simulation import Simulation, Snapshot
from wellkick.training.trace import ChartRecorder

TRACE_INTERVAL = 1.0  # s
SNAPSHOT_INTERVAL = 10  # rows of the trace
MOST_SNAPSHOTS = 160  # of a replay, spread evenly; each takes about 0.4 MB
MOST_EXERCISE_SNAPSHOTS = 14  # closest together in the latest minutes, where most rewinds go


class Moment(NamedTuple):
    """A saved state. A pinned one holds a change that running forward would not make again."""

    position: int
    state: Snapshot
    pinned: bool = False


class Timeline:
    """Runs the simulation, and keeps the trace and enough snapshots to get back to any step."""

    def __init__(self, sim: Simulation, replay: bool = True) -> None:
        self.sim, self._replay = sim, replay
        self.trace = ChartRecorder()
        self._steps_per_row = max(round(TRACE_INTERVAL / sim.step), 1)
        self._steps_per_snapshot = self._steps_per_row * SNAPSHOT_INTERVAL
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

    def seal(self) -> None:
        """There will be no going back, so the snapshots can go."""
        self._moments = self._moments[:1]

    def _forget_after(self, position: int) -> None:
        self._moments = [moment for moment in self._moments if moment.position <= position]

    def _moment_before(self, target: int) -> Moment:
        return next(moment for moment in reversed(self._moments) if moment.position <= target)

    def _restore(self, moment: Moment) -> None:
        self.sim.restore(moment.state)
        self.trace.wind_to(moment.position // self._steps_per_row)

    def _keep_snapshot(self) -> None:
        if self.position % self._steps_per_snapshot or self.position <= self._moments[-1].position:
            return
        self._moments.append(self.now())
        moments = self._moments
        spare = [index for index in range(1, len(moments) - 1) if not moments[index].pinned]
        if len(spare) > (MOST_SNAPSHOTS if self._replay else MOST_EXERCISE_SNAPSHOTS):
            del moments[min(spare, key=self._missed)]
        if not self._replay:  # one each time, in turn
            turn = self.position // self._steps_per_snapshot % len(moments)
            moments[turn] = moments[turn]._replace(state=self.sim.lightened(moments[turn].state))

    def _missed(self, index: int) -> float:
        """The gap that a snapshot would leave; in an exercise, against how long ago it was."""
        before, moment, after = self._moments[index - 1 : index + 2]
        age = self._moments[-1].position - moment.position
        return (after.position - before.position) / (1 if self._replay else age)
