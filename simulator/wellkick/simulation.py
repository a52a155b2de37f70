"""One well in time: the same object drives the console, replays and headless runs."""

import copy
import functools
import math
import time as clock
from collections.abc import Callable
from dataclasses import dataclass, replace
from pathlib import Path
from typing import Any

import numpy as np

from wellkick.control.actions import LogEntry, Source, notices, perform
from wellkick.control.crew import CrewPanel, start_operator
from wellkick.control.operator import Operator
from wellkick.control.operator.pace import STARTLING
from wellkick.control.records import Recorded, Records
from wellkick.control.script import Script
from wellkick.errors import InputError, SolverError
from wellkick.language import tr
from wellkick.results import Result, Statistics
from wellkick.rig.faults import Damage
from wellkick.rig.history import History, SavedHistory
from wellkick.rig.kernel import ON_TICK
from wellkick.rig.layout import HIGHEST, HIGHEST_AT, LOWEST, LOWEST_AT, NOW, SIGNAL_COLUMNS
from wellkick.rig.panel import Gauges, read_settings
from wellkick.rig.profile import Profile, Profiler, named
from wellkick.rig.rig import WorkingRig
from wellkick.scenario import Event, Hold, Scenario, Trip, load, loads, parse_action
from wellkick.scenario.checks.impossible_runs import Impossible
from wellkick.scenario.problems import Source as TypedSource
from wellkick.scenario.signals import SIGNALS
from wellkick.solver.ranges import excursions
from wellkick.units import convert, parse_quantity

__all__ = ["Simulation", "Snapshot", "compile_solver", "run"]

HEADLESS_STEP = 1.0  # s
PROGRESS_REPORTS = 200  # in a run; also how often Ctrl-C is heard at the least
_SMALLEST_WELL = """
format = 1
well.casing = [{ to = "100 m", id = "0.2 m" }]
mud.density = "1200 kg/m3"
"""


@dataclass(frozen=True)
class Snapshot:
    """A moment of a simulation, to give to its `restore`. Only `time` is public."""

    time: float
    _origin: Scenario
    _scenario: Scenario
    _rig: tuple[bytes, ...]
    _damage: Damage
    _script: Script
    _history: SavedHistory
    _log: tuple[LogEntry, ...]
    _commands: tuple[Event, ...]
    _operator: Operator | None
    _operator_due: float
    _calm: tuple[tuple[str, float, float], ...]
    _stop_after_procedure: bool
    _stopped: bool


class Simulation:
    """A scenario's well, stepped in time. The scenario's events fire as it goes.

    `log` holds all that was done and said. `commands` holds what `set`, `act` and `apply` were
    given: added to the scenario's events, they repeat the run exactly.
    """

    def __init__(self, scenario: Scenario | str | Path) -> None:
        """`scenario` may also be a file, or the name of a shipped one."""
        self.scenario = scenario = scenario if isinstance(scenario, Scenario) else load(scenario)
        self.step = scenario.run.step or HEADLESS_STEP
        self.log: list[LogEntry] = []
        self._records = Records(scenario, self.log)
        self.commands: list[Event] = []
        self.stopped = False
        self.operator: Operator | None = None
        self._operator_due = math.inf
        self._calm: tuple[tuple[str, float, float], ...] = ()  # a resting operator's signal ranges
        self._stop_after_procedure = False
        self._wall_time = 0.0
        self._snap = functools.partial(_snap, self.step)

        start = scenario.start
        self._rig = WorkingRig(scenario, self.step)
        pump = start.pump if start.state == "circulating" else None
        self._rig.start(start.state, 0.0 if pump is None else scenario.flow(pump))
        self._damage = Damage()
        self._gauges = Gauges(self._rig)
        self._profiler = Profiler(self._rig)
        self._history = History(scenario, len(self._rig.grid.cells), self._snap)
        self._script = Script(scenario.events, scenario.seed, self._snap)
        self._arrive(check_conditions=True)

    @property
    def time(self) -> float:
        """Simulated seconds since the start."""
        return self._rig.time

    @property
    def present(self) -> Scenario:
        """The scenario with the bit and the bottom of the hole where they are now.

        Its `geometry` and its kill sheet give the present depths, volumes and strokes. Its
        `killsheet` table has the slow circulating pressures that have been recorded.
        """
        return self._records.written_into(self._rig.present)

    @property
    def recorded(self) -> Recorded | None:
        """What the `record` events so far give at the kill rate, in SI; None if there were none."""
        return self._records.latest()

    @property
    def noted(self) -> dict[str, float | str]:
        """What a coach needs beside `settings`: the records, and whether the pits were zeroed."""
        return self._records.noted()

    @property
    def faults(self) -> tuple[str, ...]:
        """The kinds of fault in force."""
        return self._damage.kinds

    @property
    def holding(self) -> Hold | None:
        """The pressure that the choke is holding, if any."""
        held = self._rig.held()
        return None if held is None else Hold(signal=held[0], pressure=held[1])

    @property
    def tripping(self) -> Trip | None:
        """The trip that the hoist is on, if any."""
        rig = self._rig.equipment[0]
        if not rig["tripping"]:
            return None
        to, speed, stride = (rig[f"trip_{name}"].item() for name in ("depth", "speed", "stride"))
        return Trip.model_construct(to=to, speed=speed, stands=math.isfinite(stride))

    def set(self, over: float | str = 0.0, **controls: float | str) -> None:
        """Move `controls`, each to a quantity string, a word or an SI number.

        They are ramped `over` a time, in s or as a text such as "2 min".
        """
        self.act(set=controls, over=over)

    def act(self, **action: Any) -> None:
        """Do now what an event with the keys `action` would, such as `fault="choke_plugged"`."""
        self.apply(parse_action(**action))

    def apply(self, event: Event) -> None:
        """Do the actions of `event` now, whatever its trigger."""
        if problems := event.trip and [*Impossible(self._rig.scenario).trip(event)]:
            raise TypedSource().error(problems)
        event = event.model_copy(
            update={"at": self.time, "when": None, "delay": 0.0, "within": 0.0}
        )
        self._perform(event, "user")
        self.commands.append(event)

    def withdraw(self, unwanted: Callable[[Event], bool]) -> None:
        """Drop from `scenario` the events that have not yet fired and that `unwanted` picks."""
        self._script = self._script.without(unwanted)
        self.scenario = self.scenario.model_copy(update={"events": self._script.events})
        self._watch_conditions()

    def advance(self, seconds: float | str) -> None:
        """Step on by `seconds`, or a time such as "5 min", or until a `stop` event fires.

        Whole multiples of `step` give the same numbers however they are split between calls.
        """
        if isinstance(seconds, str):
            seconds = parse_quantity(seconds, "time")
        if not 0.0 <= seconds < math.inf:
            raise InputError(f"advance: {seconds} s is no time to run for; give 0 s or more")
        rig, history = self._rig, self._history
        end = self._snap(rig.time + seconds)
        began = clock.perf_counter()
        try:
            while rig.time < end:
                due = rig.time >= self._operator_due
                if due and self.operator and self._let_operator_act(self.operator):
                    break
                planned = min(history.next_time, self._script.next_time)
                try:
                    crossed = rig.advance(min(end, planned, self._operator_due), history.blank_rows)
                finally:
                    history.count_filled(rig.take_rows_filled())
                if (crossed or rig.time >= planned) and self._arrive(crossed):
                    break
        finally:
            self._wall_time += clock.perf_counter() - began

    def read(self, signal: str, unit: str | None = None) -> float:
        """The true value of `signal`, in SI or in `unit`."""
        if signal not in SIGNALS:
            raise InputError(f"read: {signal!r} is not a signal; use one of {', '.join(SIGNALS)}")
        value = self._rig.table.item(NOW, SIGNAL_COLUMNS[signal])
        return value if unit is None else float(convert(value, SIGNALS[signal].dimension, unit))

    def signals(self) -> dict[str, float]:
        """The true value of every signal, in SI."""
        return self._by_signal(NOW)

    def gauges(self) -> dict[str, float]:
        """What the rig's gauges show, in SI: with lag, noise and any failure."""
        return self._gauges.read(self._damage)

    def settings(self) -> dict[str, float | str]:
        """What each control is commanded to: a word, or a number in SI (pumps in m3/s)."""
        return read_settings(self._rig)

    def position(self, control: str) -> float:
        """Where `control` has got to, in SI, which during a ramp is short of its setting."""
        return self._rig.controls[control].item()

    def profile(self) -> Profile:
        """The state of each cell now, as columns."""
        return named(self._profiler.read())

    def history(self) -> np.ndarray:
        """The samples so far, as a read-only structured array with a field a signal."""
        return self._history.records

    def snapshot(self) -> Snapshot:
        """This moment, to come back to any number of times."""
        return Snapshot(
            self.time,
            self._rig.scenario,
            self.scenario,
            self._rig.save(),
            copy.deepcopy(self._damage),
            copy.copy(self._script),
            self._history.save(),
            tuple(self.log),
            tuple(self.commands),
            self._copy_operator(self.operator),
            self._operator_due,
            self._calm,
            self._stop_after_procedure,
            self.stopped,
        )

    def restore(self, saved: Snapshot) -> None:
        """Return to a `saved` snapshot of this scenario, with its history, log and commands."""
        if saved._origin is not self._rig.scenario and saved._origin != self._rig.scenario:
            raise InputError("restore: the snapshot is of another scenario; use one of this one's")
        self._rig.load(saved._rig)
        self._damage = copy.deepcopy(saved._damage)
        self.scenario, self._script = saved._scenario, copy.copy(saved._script)
        self._history.load(saved._history)
        self.log[:], self.commands[:] = saved._log, saved._commands
        self.operator = self._copy_operator(saved._operator)
        self._operator_due, self.stopped = saved._operator_due, saved._stopped
        self._stop_after_procedure, self._calm = saved._stop_after_procedure, saved._calm
        self._watch_conditions()

    def lightened(self, earlier: Snapshot) -> Snapshot:
        """An `earlier` snapshot of this run, in less memory: its profiles as sparse as now."""
        return replace(earlier, _history=self._history.share_with(earlier._history))

    def fork(self) -> "Simulation":
        """A copy at this moment, which goes its own way."""
        twin = Simulation(self._rig.scenario)
        twin.restore(self.snapshot())
        twin.change_step(self.step)
        return twin

    def change_step(self, step: float) -> None:
        """Go on with another largest time `step`, in s. A recording does not hold the change."""
        self.step = self._rig.equipment["step"] = step
        self._snap = functools.partial(_snap, step)

    def result(self, *, failure: str | None = None, interrupted: bool = False) -> Result:
        """All that has been computed so far.

        `failure` says why the solver could not go on, and `interrupted` that the user stopped it.
        """
        rig, rows, profiles = self._rig, self._history.rows, self._history.profiles
        if failure is None:
            if rows[-1, SIGNAL_COLUMNS["time"]] < self.time:
                rows = np.vstack([rows, rig.table[NOW]])
            if profiles[-1][0] < self.time:
                profiles += ((self.time, self._profiler.read()),)
        steps, arrival = rig.state.well["steps"].item(), rig.equipment["gas_arrival"].item()
        return Result(
            scenario=self.scenario,
            _samples=rows,
            _states=profiles,
            peaks=self._by_signal(HIGHEST),
            troughs=self._by_signal(LOWEST),
            peak_times=self._by_signal(HIGHEST_AT),
            trough_times=self._by_signal(LOWEST_AT),
            gas_at_surface=arrival if math.isfinite(arrival) else None,
            log=tuple(self.log),
            _excursions=excursions(rig.state),
            _statistics=Statistics(*rig.mass_errors(), steps, self._wall_time),
            failure=failure,
            interrupted=interrupted,
        )

    def _by_signal(self, row: int) -> dict[str, float]:
        return dict(zip(SIGNALS, self._rig.table[row].tolist(), strict=True))

    def _arrive(self, check_conditions: bool) -> bool:
        """Sample, then fire what is due. True if the run was told to stop."""
        time, table, script = self._rig.time, self._rig.table, self._script
        if time >= self._history.next_time:
            self._history.add(table[NOW], self._profiler.read)
        if check_conditions:
            self.log += notices(self._rig)
            if not all(low < self.read(name) < high for name, low, high in self._calm):
                self._wake_operator()
            script.trigger(time, lambda comparison: self.read(comparison.signal))
            self._watch_conditions()
        stop = False
        for event in script.take_due(time):
            stop = self._perform(event, "script") or stop
        return stop

    def _watch_conditions(self) -> None:
        ends = [(name, end) for name, *both in self._calm for end in both]
        self._rig.watch([(each.signal, each.threshold) for each in self._script.watched()] + ends)

    def _wake_operator(self) -> None:
        """End its rest at the next of its usual looks."""
        if self._calm and self.operator:
            early = (self._operator_due - self.time) / self.operator.period + ON_TICK
            self._operator_due = self._snap(self._operator_due - int(early) * self.operator.period)
        self._calm = ()

    def _perform(self, event: Event, source: Source) -> bool:
        """True if the event stops the run now; beside a procedure, `stop` waits for its end."""
        if event.set or event.hold or event.trip or event.procedure:
            self._wake_operator()
        if event.procedure is not None:
            self.operator = start_operator(self._rig.scenario, event.procedure)
            self._operator_due = math.inf if self.operator is None else self.time
            self._stop_after_procedure = event.stop
        self.log += perform(event, self._rig, self._damage, source)
        return event.stop and event.procedure is None and self._stop(source)

    def _let_operator_act(self, operator: Operator) -> bool:
        """True if that ends the run."""
        # It acts as time leaves a moment, after every command of that moment, live or replayed.
        parts = (self._rig, self._damage, self._gauges, self._history, self.log)
        operator.act(CrewPanel(*parts, self.noted))
        if self._calm or operator.rest > operator.period:
            reach = STARTLING.items() if operator.rest > operator.period else ()
            self._calm = tuple((n, self.read(n) - by, self.read(n) + by) for n, by in reach)
            self._watch_conditions()
        if not operator.finished:
            self._operator_due = self._snap(self.time + operator.rest)
            return False
        self.operator, self._operator_due = None, math.inf
        return self._stop_after_procedure and self._stop("operator")

    def _stop(self, source: Source) -> bool:
        self.log.append(LogEntry(self.time, source, "stop", tr("the run stops")))
        self.stopped = True
        return True

    def _copy_operator(self, operator: Operator | None) -> Operator | None:
        return copy.deepcopy(operator, {id(self._rig.scenario): self._rig.scenario})


def _snap(step: float, time: float) -> float:
    """Round off a time that is all but a multiple of the step, so that all agree on it."""
    ticks = round(time / step)
    return ticks * step if abs(time / step - ticks) < ON_TICK else time


def run(
    scenario: Scenario | str | Path, progress: Callable[[float, float], None] | None = None
) -> Result:
    """Run `scenario` to its end, calling `progress(time, duration)` on the way.

    After Ctrl-C or a solver failure the result holds what was computed, and says which it was.
    """
    simulation = Simulation(scenario)
    duration = simulation.scenario.run.duration
    stride = math.ceil(duration / PROGRESS_REPORTS / simulation.step) * simulation.step
    try:
        while duration - simulation.time > ON_TICK * simulation.step and not simulation.stopped:
            simulation.advance(min(stride, duration - simulation.time))
            if progress is not None:
                progress(simulation.time, duration)
    except SolverError as error:
        return simulation.result(failure=str(error))
    except KeyboardInterrupt:
        return simulation.result(interrupted=True)
    return simulation.result()


@functools.cache
def compile_solver() -> None:
    """Compile the solver, or load it from the cache, so that the first run starts at once."""
    Simulation(loads(_SMALLEST_WELL))
