"""A step test: the run with a step, less the same run without it."""

import math
from dataclasses import dataclass, field
from typing import TYPE_CHECKING, Any, NamedTuple

import numpy as np

from wellkick import limits
from wellkick.errors import InputError
from wellkick.response.bench import (
    UNSEEN,
    Bench,
    Progress,
    Subject,
    advance_to,
    control_named,
    prepare,
)
from wellkick.scenario.signals import SIGNALS
from wellkick.simulation import Simulation
from wellkick.units import column_name, display_unit
from wellkick.units.arguments import seconds

if TYPE_CHECKING:
    import pandas as pd

FIRST_SIGN = 0.02  # of the change: the end of the delay
ONE_TIME_CONSTANT = 1.0 - math.exp(-1.0)  # 63 %
USUAL_STEPS = {"fraction": "-5 %", "flow": "5 spm", "pipe_speed": "-30 ft/min"}

# The figures below are our choices. The watch doubles in length until the pressures have settled,
# and the time step with it, since the sharp fronts are soon over.
STEPS_A_TRAVEL = 100  # time steps while sound goes from the choke to the pumps
FIRST_STEPS = 2400
SHORTEST_WATCH, LONGEST_WATCH = 60.0, 1200.0  # s
LONGEST_PIPE_WATCH = 75.0  # s: about a stand, after which the bit is somewhere else
SETTLED = 0.01  # of its largest: the most that an answer moves in the watch's last third
PASSING = 0.1  # a change under this share of the peak is a passing one


class Answer(NamedTuple):
    """How one signal answered, in SI.

    `delay` runs from the command to the first 2 % of `change`, and `time_constant` from then to
    63 %. Both are None if the signal did not move. One that moves and comes back has no time
    constant, and its delay is to 2 % of its `peak`. `gain` is the change over the step.
    """

    delay: float | None
    time_constant: float | None
    change: float
    gain: float
    peak: float
    settled: bool


@dataclass(frozen=True, eq=False)
class StepResponse:
    """The outcome of `step_response`, in SI.

    `stepped` and `baseline` are the two runs, and `changes` their difference. Each is indexed by
    the time since the step, with a column for each output and one for the input.
    """

    input: str
    step: float
    at: float
    outputs: dict[str, Answer]
    notes: tuple[str, ...]
    stepped: "pd.DataFrame" = field(repr=False)
    baseline: "pd.DataFrame" = field(repr=False)
    bench: Bench = field(repr=False)

    @property
    def changes(self) -> "pd.DataFrame":
        return self.stepped - self.baseline

    def summary_in(self, system: str) -> dict[str, Any]:
        """What `response.json` holds, in the unit `system` "field", "metric" or "si"."""
        bench, outputs = self.bench, {}
        for signal, answer in self.outputs.items():
            dimension = SIGNALS[signal].dimension
            unit, (gain, factor) = display_unit(dimension, system), bench.gain_in(signal, system)
            outputs[signal] = {
                "delay_s": answer.delay,
                "time_constant_s": answer.time_constant,
                column_name("change", dimension, system): unit.from_si(answer.change),
                gain: answer.gain * factor,
                column_name("peak", dimension, system): unit.from_si(answer.peak),
                "settled": answer.settled,
            }
        return {
            **bench.heading_in(system, "step", self.step),
            "watched_s": float(self.stepped.index[-1]),
            "outputs": outputs,
            "notes": list(self.notes),
        }


def step_response(
    scenario: Subject,
    input: str = "choke",
    step: float | str | None = None,
    at: float | str | None = None,
    duration: float | str | None = None,
    progress: Progress | None = None,
) -> StepResponse:
    """Move one control by `step` at the time `at`, and measure how each gauge answers.

    `scenario` may be a running `Simulation`, which is left as it is; `at` is then by default its
    present time, and otherwise 10 min. `input` is one of `INPUTS`. `step`, `at` and `duration` are
    texts such as "-5 %", or numbers in SI. The gauges are watched for `duration`, or by default
    until the pressures settle and for 20 min at the most. `progress(done, total)` is called on the
    way. Raises InputError or SolverError.
    """
    import pandas as pd  # slow to import

    control = control_named(input)
    watch = None if duration is None else seconds("duration", duration)
    if watch is not None and not 0.0 < watch <= limits.RESPONSE_SECONDS:
        raise InputError(f"duration: expected over 0 s and up to {limits.RESPONSE_SECONDS:,} s")
    bench = prepare(scenario, control, step, USUAL_STEPS, at, progress)
    bench.require_room(bench.level + bench.size)

    times, runs, notes = _watch(bench, watch, progress)
    index = pd.Index(times, name="time")
    baseline, stepped = (pd.DataFrame(run, index, [*bench.outputs, control]) for run in runs)
    outputs = {
        name: measure(times, (stepped[name] - baseline[name]).to_numpy(), name, bench.size)
        for name in bench.outputs
    }
    moving = [name for name in outputs if name.endswith("pressure") and not outputs[name].settled]
    if moving:
        notes.append(
            f"After {times[-1]:.0f} s these had not settled, so their figures are for the change "
            f"until then: {', '.join(moving).replace('_', ' ')}."
        )
    all_notes = (*bench.notes, *notes)
    moment = bench.simulation.time
    return StepResponse(control, bench.size, moment, outputs, all_notes, stepped, baseline, bench)


def _watch(
    bench: Bench, duration: float | None, progress: Progress | None
) -> tuple[np.ndarray, np.ndarray, list[str]]:
    """The times since the step, the two runs' readings at them, and notes."""
    start, outputs, told = bench.simulation.time, bench.outputs, len(bench.simulation.log)
    twins = bench.twins()
    twins[1].set(0.0, **{bench.control: bench.level + bench.size})
    end = duration or (LONGEST_PIPE_WATCH if bench.control == "pipe_speed" else LONGEST_WATCH)

    def read() -> list[list[float]]:
        return [[*map(twin.read, outputs), twin.position(bench.control)] for twin in twins]

    times, rows = [0.0], [read()]
    notes: list[str] = []
    step = bench.binary_step(bench.travel_time / STEPS_A_TRAVEL)
    reach = FIRST_STEPS * step
    while times[-1] < end and not notes:
        for twin in twins:
            twin.change_step(step)
        while times[-1] < min(reach, end):
            time = (math.floor(twins[0].time / step) + 1) * step
            for twin in twins:
                advance_to(twin, time)
            if refusal := _refusal(twins[1], told):
                if times[-1] < bench.travel_time:
                    raise InputError(f"step: it cannot be made at {start:g} s. {refusal}")
                notes.append(f"The test ends after {times[-1]:.0f} s. {refusal}")
                break
            times.append(time - start)
            rows.append(read())
        if progress is not None:
            progress(times[-1], end)
        if duration is None and _pressures_settled(np.array(times), np.array(rows), outputs):
            break
        step, reach = bench.binary_step(2.0 * step), 2.0 * reach
    if any(entry.source == "script" and entry.kind != "say" for entry in twins[1].log[told:]):
        notes.append("The scenario's other events went on during the test, in both runs.")
    return np.array(times), np.array(rows).swapaxes(0, 1), notes


def _refusal(simulation: Simulation, told: int) -> str | None:
    """What the rig has said that it cannot do."""
    return next((entry.text for entry in simulation.log[told:] if entry.kind == "warning"), None)


def _pressures_settled(times: np.ndarray, rows: np.ndarray, outputs: tuple[str, ...]) -> bool:
    changes = rows[:, 1] - rows[:, 0]
    return times[-1] >= SHORTEST_WATCH and all(
        measure(times, changes[:, column], name, 1.0).settled
        for column, name in enumerate(outputs)
        if name.endswith("pressure")
    )


def measure(times: np.ndarray, changes: np.ndarray, signal: str, step: float) -> Answer:
    """The figures of one signal's answer to a step at time 0."""
    change, peak = float(changes[-1]), float(changes[np.abs(changes).argmax()])
    if abs(peak) < UNSEEN[SIGNALS[signal].dimension]:
        return Answer(None, None, 0.0, 0.0, 0.0, True)
    settled = bool(np.ptp(changes[times >= times[-1] * 2.0 / 3.0]) <= SETTLED * abs(peak))
    if abs(change) < PASSING * abs(peak):
        delay = _time_to(times, np.abs(changes / peak), FIRST_SIGN)
        return Answer(delay, None, change, change / step, peak, settled)
    # An answer may start the wrong way, and that too is its first sign.
    delay = _time_to(times, np.abs(changes / change), FIRST_SIGN)
    time_constant = _time_to(times, changes / change, ONE_TIME_CONSTANT) - delay
    return Answer(delay, time_constant, change, change / step, peak, settled)


def _time_to(times: np.ndarray, shares: np.ndarray, share: float) -> float:
    row = int(np.argmax(shares >= share))
    before = max(row - 1, 0)
    return float(np.interp(share, shares[[before, row]], times[[before, row]]))
