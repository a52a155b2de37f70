"""A moment of a run, made ready for one control to be disturbed."""

import math
from collections.abc import Callable, Mapping
from dataclasses import dataclass
from pathlib import Path
from typing import Any

from wellkick.errors import InputError
from wellkick.scenario import Event, Scenario, Setting
from wellkick.scenario.controls import CONTROLS
from wellkick.scenario.signals import SIGNALS
from wellkick.simulation import Simulation
from wellkick.units import column_name, display_unit, format_quantity
from wellkick.units.arguments import seconds
from wellkick.units.quantity import read_quantity
from wellkick.wording import quoted, suggestion

Subject = Scenario | Simulation | str | Path
Progress = Callable[[float, float], None]

INPUTS = tuple(
    name
    for name, control in CONTROLS.items()
    if name in ("choke", "pipe_speed") or "stroke_rate" in control.dimensions
)
"""The controls that can be disturbed: the choke, the pumps and the hoist."""
OUTPUTS = (
    "casing_pressure",
    "drillpipe_pressure",
    "bottomhole_pressure",
    "shoe_pressure",
    "kill_line_pressure",
    "flow_out",
    "pit_gain",
)
UNSEEN = {"pressure": 10.0, "flow": 1e-7, "volume": 1e-6}  # Pa, m3/s, m3: far under any gauge
USUAL_MOMENT = 600.0  # s: time for a scripted start-up to pass
SOUND_SPEED = 1200.0  # m/s, typical of mud; it only sizes the time step
FINEST_STEP = 2.0**-11  # s

_STRIDE = 60.0  # s between reports of progress on the way to the moment
_HOIST = ("pipe_speed", "drill")


@dataclass(frozen=True)
class Bench:
    """The well at the moment of the test, with `control` resting at `level`.

    `size` is the disturbance in SI. `dimension` is the one that it was given in, which for a pump
    may be strokes.
    """

    simulation: Simulation
    control: str
    level: float
    size: float
    dimension: str
    notes: tuple[str, ...]

    @property
    def outputs(self) -> tuple[str, ...]:
        geometry = self.simulation.scenario.geometry
        lacking = {
            "kill_line_pressure": not geometry.subsea and self.control != "kill_pump",
            "drillpipe_pressure": not geometry.parts,
            "shoe_pressure": geometry.shoe_depth >= geometry.hole_depth,
        }
        return tuple(name for name in OUTPUTS if not lacking.get(name))

    @property
    def travel_time(self) -> float:
        """About how long sound takes from the choke to the pumps."""
        geometry = self.simulation.present.geometry
        return (geometry.hole_depth + geometry.bit_depth * bool(geometry.parts)) / SOUND_SPEED

    def binary_step(self, longest: float) -> float:
        """A power of two, whose multiples are exact, and no longer than the scenario's own step."""
        return 2.0 ** math.floor(math.log2(min(max(longest, FINEST_STEP), self.simulation.step)))

    def as_given(self, value: float) -> float:
        """A value of the control in the SI unit of `dimension`."""
        in_strokes = self.dimension == "stroke_rate"
        return value / self.simulation.scenario.rig.pump_output if in_strokes else value

    def shown(self, value: float, system: str) -> float:
        """A value of the control, in the unit that `system` shows."""
        return float(display_unit(self.dimension, system).from_si(self.as_given(value)))

    def gain_in(self, signal: str, system: str) -> tuple[str, float]:
        """The name of a gain with its unit, and the factor that takes it there from SI."""
        dimension = SIGNALS[signal].dimension
        name = f"{column_name('gain', dimension, system)}_per"
        factor = display_unit(dimension, system).from_si(1.0) / self.shown(1.0, system)
        return column_name(name, self.dimension, system), factor

    def heading_in(self, system: str, move: str, size: float) -> dict[str, Any]:
        """How either test's summary starts, with its own name for the `move` of that `size`."""
        return {
            "input": self.control,
            "units": system,
            "at_s": self.simulation.time,
            column_name("from", self.dimension, system): self.shown(self.level, system),
            column_name(move, self.dimension, system): self.shown(size, system),
        }

    def twins(self) -> tuple[Simulation, Simulation]:
        """Two copies of the moment: one to leave alone, and one to disturb."""
        return self.simulation.fork(), self.simulation.fork()

    def require_room(self, *values: float) -> None:
        """Refuse a disturbance that would take the control past its ends."""
        low, high = CONTROLS[self.control].measures[0].bounds
        if min(values) < low or max(values) > high:
            system = self.simulation.scenario.units
            level, size, low_text, high_text = (
                format_quantity(self.as_given(value), self.dimension, system)
                for value in (self.level, self.size, low, high)
            )
            raise InputError(
                f"step: at {self.simulation.time:g} s the {self.control.replace('_', ' ')} is at "
                f"{level}, and a move of {size} takes it outside {low_text} to {high_text}; "
                "choose another step, or another moment"
            )


def control_named(name: str) -> str:
    """The control that an input's name means."""
    control = name.strip().lower().replace("-", "_").replace(" ", "_")
    control = "pipe_speed" if control == "pipe" else control
    if control not in INPUTS:
        raise InputError(f"input: {quoted(name)} cannot be stepped; {suggestion(name, INPUTS)}")
    return control


def prepare(
    subject: Subject,
    control: str,
    step: float | str | None,
    usual_steps: Mapping[str, str],
    at: float | str | None,
    progress: Progress | None = None,
) -> Bench:
    """Run to the moment, and take every other hand off `control`. `subject` is left as it was.

    With no `step`, the one in `usual_steps` for the control's dimension is taken.
    """
    step = usual_steps[CONTROLS[control].dimensions[0]] if step is None else step
    setting = _read_step(control, step)
    simulation = _run_to(subject, at, progress)
    scenario = simulation.scenario
    if control == "pipe_speed" and not scenario.geometry.parts:
        raise InputError("input: this well has no drill string to move; add well.string")
    level = simulation.position(control)
    if control == "pipe_speed" and simulation.tripping:
        level = simulation.read("pipe_speed")  # a trip moves the pipe past the control
    notes = _take_hands_off(simulation, control)
    simulation.set(0.0, **{control: level})
    if control == "choke" and not simulation.read("choke_valve") + simulation.read("kill_returns"):
        notes.append("The line to the choke is shut at this moment, so the choke does nothing.")
    dimension = setting.dimension or ""
    return Bench(simulation, control, level, scenario.flow(setting), dimension, tuple(notes))


def _read_step(control: str, step: float | str) -> Setting:
    dimensions = CONTROLS[control].dimensions
    try:
        if isinstance(step, str):
            quantity = read_quantity(step, dimensions)
            setting = Setting(quantity.value, quantity.dimension)
        else:
            setting = Setting(float(step), dimensions[0])
    except InputError as error:
        raise InputError(f"step: {error}") from None
    if not 0.0 < abs(float(setting.value)) < math.inf:
        raise InputError(f"step: {quoted(step)} is no move; give how far, up or down")
    return setting


def _run_to(subject: Subject, at: float | str | None, progress: Progress | None) -> Simulation:
    running = isinstance(subject, Simulation)
    simulation = subject.fork() if isinstance(subject, Simulation) else Simulation(subject)
    duration = simulation.scenario.run.duration
    if at is None:
        at = simulation.time if running else min(USUAL_MOMENT, duration / 2.0)
    moment = seconds("at", at)
    if moment < simulation.time:
        raise InputError(f"at: the simulation is past {moment:g} s, at {simulation.time:g} s")
    if moment > max(duration, simulation.time):
        raise InputError(
            f"at: {moment:g} s is past the run's end at {duration:g} s; choose an earlier moment, "
            "or lengthen run.duration"
        )
    while moment - simulation.time > FINEST_STEP:
        if simulation.stopped:
            raise InputError(
                f"at: the scenario stops at {simulation.time:g} s, before {moment:g} s; choose an "
                "earlier moment"
            )
        simulation.advance(min(max(_STRIDE, simulation.step), moment - simulation.time))
        if progress is not None:
            progress(simulation.time, moment)
    return simulation


def _take_hands_off(simulation: Simulation, control: str) -> list[str]:
    """Stop whatever else would work the control, and say what that was."""
    notes = []
    rivals = set(_HOIST) if control in _HOIST else {control}

    def interferes(event: Event) -> bool:
        on_choke, on_hoist = control == "choke" and event.hold, control in _HOIST and event.trip
        return bool(event.procedure or on_choke or on_hoist or rivals & event.set.keys())

    if simulation.operator is not None:
        simulation.act(procedure="none")
        notes.append("The automatic operator leaves the controls as they are, in both runs.")
    if simulation.holding is not None:
        held = str(simulation.holding.signal).replace("_", " ")
        notes.append(
            f"The hold on {held} ends, and the choke stays where it is, in both runs."
            if control == "choke"
            else f"The choke goes on holding {held}, so the answers include its work."
        )
    if control in _HOIST and simulation.position("drill"):
        simulation.set(drill=0.0)
        notes.append("The drilling stops, in both runs.")
    before = len(simulation.scenario.events)
    simulation.withdraw(interferes)
    if len(simulation.scenario.events) < before:
        name = control.replace("_", " ")
        notes.append(f"Later events that could work the {name} are left out of both runs.")
    simulation.withdraw(lambda event: event.stop)
    return notes


def advance_to(simulation: Simulation, time: float) -> None:
    """Step on to a time."""
    simulation.advance(max(time - simulation.time, 0.0))
