"""A response test in a sentence and a table, for the terminal and the report alike."""

import math

import pandas as pd

from wellkick.response import Answer, FrequencyResponse, StepResponse
from wellkick.response.bench import Bench
from wellkick.scenario.signals import SIGNALS
from wellkick.units import column_name, display_unit, format_quantity
from wellkick.wording import clock
from wellkick_ui.figures import Table, signal_label, to_digits

Response = StepResponse | FrequencyResponse

_SWEEP_COLUMNS = ("casing_pressure", "drillpipe_pressure", "bottomhole_pressure")


def describe(response: Response, system: str) -> str:
    """What was done, and when."""
    bench = response.bench

    def show(value: float) -> str:
        return format_quantity(bench.as_given(value), bench.dimension, system)

    start = f"At {clock(response.at)} the {response.input.replace('_', ' ')}"
    if isinstance(response, FrequencyResponse):
        return f"{start} swings {show(response.amplitude)} either side of {show(bench.level)}."
    return (
        f"{start} steps from {show(bench.level)} to {show(bench.level + response.step)}. "
        f"The changes are after {response.stepped.index[-1]:,.0f} s."
    )


def gain_unit(bench: Bench, signal: str, system: str) -> str:
    """Such as "psi per %"."""
    above, below = (display_unit(d, system) for d in (SIGNALS[signal].dimension, bench.dimension))
    return f"{above.label} per {below.label}"


def table(response: Response, system: str) -> Table:
    """A row for each gauge of a step test, or for each period of a sweep."""
    if isinstance(response, FrequencyResponse):
        return _sweep_table(response, system)
    rows = [
        _step_row(response.bench, signal, answer, system)
        for signal, answer in response.outputs.items()
    ]
    return rows, ["Gauge", "Delay", "Time constant", "Change", "Gain", ""], "lrrrrl"


def _step_row(bench: Bench, signal: str, answer: Answer, system: str) -> list[str]:
    if answer.delay is None:
        return [signal_label(signal), "", "", "", "", "does not move"]
    unit = display_unit(SIGNALS[signal].dimension, system)

    def signed(value: float) -> str:
        return f"{'+' * (value > 0)}{to_digits(unit.from_si(value), 3)} {unit.label}"

    start = [signal_label(signal), f"{answer.delay:,.2f} s"]
    if answer.time_constant is None:
        return [*start, "", "", "", f"comes back from {signed(answer.peak)}"]
    gain = to_digits(answer.gain * bench.gain_in(signal, system)[1], 3)
    return [
        *start,
        f"{answer.time_constant:,.1f} s",
        signed(answer.change),
        f"{gain} {gain_unit(bench, signal, system)}",
        "" if answer.settled else "still moving",
    ]


def _sweep_table(response: FrequencyResponse, system: str) -> Table:
    bench = response.bench
    header, columns = ["Period"], [[f"{1 / frequency:g} s" for frequency in response.gain.index]]
    for signal in (name for name in _SWEEP_COLUMNS if name in response.gain):
        name = signal_label(signal).removesuffix(" pressure")
        header += [f"{name}, {gain_unit(bench, signal, system)}", "phase"]
        gains = response.gain[signal] * bench.gain_in(signal, system)[1]
        phases = ["" if math.isnan(one) else f"{one:z.0f} deg" for one in response.phase[signal]]
        columns += [[to_digits(gain, 3) for gain in gains], phases]
    return [list(row) for row in zip(*columns, strict=True)], header, "r" * len(header)


def curves(response: Response, system: str) -> pd.DataFrame:
    """What `response.csv` holds. Each column's name ends in its unit."""
    bench = response.bench
    if isinstance(response, FrequencyResponse):
        columns = {"frequency_hz": response.gain.index, "period_s": 1.0 / response.gain.index}
        for signal in response.gain:
            name, factor = bench.gain_in(signal, system)
            columns[f"{signal}_{name}"] = response.gain[signal].to_numpy() * factor
            columns[f"{signal}_phase_deg"] = response.phase[signal].to_numpy()
        return pd.DataFrame(columns)
    changes = response.changes
    moved = changes[response.input] * bench.shown(1.0, system)
    columns = {column_name(f"{response.input}_change", bench.dimension, system): moved}
    for signal in response.outputs:
        dimension = SIGNALS[signal].dimension
        shown = display_unit(dimension, system).from_si(changes[signal])
        columns[column_name(f"{signal}_change", dimension, system)] = shown
    return pd.DataFrame(columns).rename_axis("time_s").reset_index()
