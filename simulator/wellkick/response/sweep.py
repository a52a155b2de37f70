"""A frequency sweep: one control swings as a sine, at one period after another."""

import math
from collections.abc import Sequence
from dataclasses import dataclass, field
from typing import TYPE_CHECKING, Any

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
from wellkick.units.arguments import seconds

if TYPE_CHECKING:
    import pandas as pd

USUAL_AMPLITUDES = {"fraction": "1 %", "flow": "1 spm", "pipe_speed": "10 ft/min"}

# Our choices.
USUAL_PERIODS = 14
LONGEST_USUAL_PERIOD, SHORTEST_USUAL_PERIOD = 600.0, 1.0  # s
SHORTEST_PERIOD = 0.1  # s
KNOTS_A_PERIOD = 32  # the sine is made of straight ramps
STEPS_A_PERIOD = 256  # which keeps the step's own lag under a degree
NUMERICAL_DAMPING = 0.01  # of a wave on its way round the well, by the implicit step
SETTLING_TRAVELS = 10.0  # for the echoes of the start to fade; it is at least half a period
MEASURED_PERIODS = 2.0
DRIFT_DEGREE = 2  # of the polynomial that takes up the slow part of the start
DISTORTED = 0.25  # of the sine: what is left over when the answer is not one
LAGGING = 0.9  # of the amplitude asked for: less, and the control has not kept up


@dataclass(frozen=True, eq=False)
class FrequencyResponse:
    """The outcome of `frequency_response`.

    `gain`, in SI, and `phase`, in degrees, are indexed by frequency in Hz and have a column for
    each output. A falling phase is a growing lag. It is NaN where the signal did not move.
    """

    input: str
    amplitude: float
    at: float
    notes: tuple[str, ...]
    gain: "pd.DataFrame" = field(repr=False)
    phase: "pd.DataFrame" = field(repr=False)
    bench: Bench = field(repr=False)

    def summary_in(self, system: str) -> dict[str, Any]:
        """What `response.json` holds, in the unit `system` "field", "metric" or "si"."""
        bench, outputs = self.bench, {}
        for signal in self.gain:
            gain, factor = bench.gain_in(signal, system)
            phases = [None if math.isnan(phase) else phase for phase in self.phase[signal]]
            outputs[signal] = {gain: (self.gain[signal] * factor).tolist(), "phase_deg": phases}
        return {
            **bench.heading_in(system, "amplitude", self.amplitude),
            "frequency_hz": self.gain.index.tolist(),
            "period_s": (1.0 / self.gain.index).tolist(),
            "outputs": outputs,
            "notes": list(self.notes),
        }


def frequency_response(
    scenario: Subject,
    input: str = "choke",
    amplitude: float | str | None = None,
    at: float | str | None = None,
    periods: Sequence[float | str] | None = None,
    progress: Progress | None = None,
) -> FrequencyResponse:
    """Swing one control by `amplitude` either way, and measure each gauge's gain and phase.

    Each of the `periods` has a run of its own from the time `at`, less the same run without the
    swing. By default they go from 10 min down to about the time that sound takes to go round the
    well. `amplitude`, `at` and each period are texts such as "1 %", or numbers in SI. `scenario`,
    `input` and `progress` are as for `step_response`.
    """
    import pandas as pd  # slow to import

    control = control_named(input)
    asked = _read_periods(periods or ())
    bench = prepare(scenario, control, amplitude, USUAL_AMPLITUDES, at, progress)
    size = abs(bench.size)
    bench.require_room(bench.level - size, bench.level + size)
    chosen = asked or _usual_periods(bench)

    swings, rests = np.zeros((2, len(chosen), len(bench.outputs) + 1), complex)
    for row, period in enumerate(chosen):
        swings[row], rests[row] = _swing(bench, period)
        if progress is not None:
            progress(row + 1, len(chosen))
    moves, answers = swings[:, -1:], swings[:, :-1]
    seen = np.abs(answers) >= [UNSEEN[SIGNALS[name].dimension] for name in bench.outputs]
    ratios, frequencies = np.where(seen, answers / moves, 0.0), 1.0 / np.array(chosen)
    phases = np.column_stack([_unwrapped(frequencies, column) for column in ratios.T])

    pressures = [name.endswith("pressure") for name in bench.outputs]
    distorted = (seen & pressures & (rests[:, :-1].real > DISTORTED * np.abs(answers))).any(axis=1)
    doubts = {
        "the pressures did not swing as a sine, so the figures are rough. The well may be "
        "changing, or the amplitude too large": distorted,
        f"the {control.replace('_', ' ')} could not keep up. The gain is for the move that it "
        "made": np.abs(moves[:, 0]) < LAGGING * size,
    }
    notes = [
        f"At {', '.join(f'{period:g}' for period in np.array(chosen)[rows])} s {doubt}."
        for doubt, rows in doubts.items()
        if rows.any()
    ]
    index = pd.Index(frequencies, name="frequency")
    gain, phase = (pd.DataFrame(table, index, bench.outputs) for table in (np.abs(ratios), phases))
    moment = bench.simulation.time
    return FrequencyResponse(control, size, moment, (*bench.notes, *notes), gain, phase, bench)


def _read_periods(periods: Sequence[float | str]) -> list[float]:
    if len(periods) > limits.RESPONSE_PERIODS:
        raise InputError(f"period: the limit is {limits.RESPONSE_PERIODS} in one sweep")
    chosen = sorted({seconds("period", period) for period in periods}, reverse=True)
    if chosen and not SHORTEST_PERIOD <= chosen[-1] <= chosen[0] <= limits.RESPONSE_SECONDS:
        raise InputError(f"period: expected {SHORTEST_PERIOD} s to {limits.RESPONSE_SECONDS:,} s")
    return chosen


def _usual_periods(bench: Bench) -> list[float]:
    shortest = max(bench.travel_time, SHORTEST_USUAL_PERIOD)
    spread = np.geomspace(LONGEST_USUAL_PERIOD, shortest, USUAL_PERIODS)
    return [float(f"{period:.2g}") for period in spread]


def _swing(bench: Bench, period: float) -> tuple[np.ndarray, np.ndarray]:
    """For each output and then the input: its complex amplitude, and what that leaves over."""
    speed, start, travel = 2.0 * math.pi / period, bench.simulation.time, bench.travel_time
    # An implicit step of dt takes speed^2 dt / 2 of a wave's height each second.
    undamped = 2.0 * NUMERICAL_DAMPING / (speed**2 * travel)
    step = bench.binary_step(min(period / STEPS_A_PERIOD, undamped))
    settling = max(SETTLING_TRAVELS * travel, period / 2.0)
    spacing = period / KNOTS_A_PERIOD
    knots = start + np.arange(spacing, settling + MEASURED_PERIODS * period + spacing, spacing)
    knots = np.unique(np.ceil(knots / step)) * step

    twins = still, swung = bench.twins()
    rows = []
    for twin in twins:
        twin.change_step(step)
    for time in knots.tolist():
        # Downwards first, which for the hoist is up: a bit on bottom has room only that way.
        wanted = bench.level - abs(bench.size) * math.sin(speed * (time - start))
        swung.set(max(time - swung.time, 0.0), **{bench.control: wanted})
        for twin in twins:
            advance_to(twin, time)
        moved = swung.position(bench.control) - bench.level
        if bench.control == "pipe_speed":
            moved = swung.read("pipe_speed") - still.read("pipe_speed")
        rows.append([*(swung.read(name) - still.read(name) for name in bench.outputs), moved])

    measured = knots - start > settling
    times, changes = knots[measured] - start, np.array(rows)[measured]
    if not changes[:, -1].any():
        refusals = [entry.text for entry in swung.log if entry.kind == "warning"]
        raise InputError(" ".join([f"input: it cannot be moved at {start:g} s.", *refusals[-1:]]))
    drift = np.vander((times - times.mean()) / period, DRIFT_DEGREE + 1)
    terms = np.column_stack([np.cos(speed * times), -np.sin(speed * times), drift])
    weights = np.linalg.lstsq(terms, changes, rcond=None)[0]
    return weights[0] + 1j * weights[1], math.sqrt(2.0) * (changes - terms @ weights).std(axis=0)


def _unwrapped(frequencies: np.ndarray, ratios: np.ndarray) -> np.ndarray:
    """Phases in degrees, each within half a turn of where a steady delay would carry the last."""
    phases = np.where(ratios == 0.0, np.nan, np.degrees(np.angle(ratios)))
    rows = np.flatnonzero(ratios)
    for count, row in enumerate(rows[1:], start=1):
        first, last = rows[0], rows[count - 1]
        span = frequencies[last] - frequencies[first]
        slope = (phases[last] - phases[first]) / span if count > 2 else 0.0
        expected = phases[last] + min(slope, 0.0) * (frequencies[row] - frequencies[last])
        phases[row] += 360.0 * round((expected - phases[row]) / 360.0)
    return phases
