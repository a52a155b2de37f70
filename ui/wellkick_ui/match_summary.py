"""A match in a few tables, for the terminal and the report alike."""

import math

import numpy as np
import pandas as pd

from wellkick.control.message import lasting
from wellkick.match import Estimate, Match
from wellkick.scenario.signals import SIGNALS
from wellkick.units import column_name, display_unit
from wellkick.wording import clock
from wellkick_ui.figures import Table, signal_label, to_digits
from wellkick_ui.printing import print_table, say

_MOST_UNUSED = 12


def describe(match: Match) -> str:
    """Which log, and how much of it."""
    log = match.log
    return f"{log.name}: {len(log.table):,} rows over {lasting(log.duration)}, from {log.start}."


def column_table(match: Match) -> Table:
    """Which column was taken for what."""
    rows = [
        [source.heading, source.unit, channel, match.roles[channel]]
        for channel, source in match.log.sources.items()
        if channel in match.roles
    ]
    return rows, ["Column", "Read in", "Taken as", "It"], "llll"


def unused(match: Match) -> str:
    """The columns that played no part, and how to change that."""
    idle = [one.heading for channel, one in match.log.sources.items() if channel not in match.roles]
    idle += match.log.unused
    more = f" and {len(idle) - _MOST_UNUSED} more" * (len(idle) > _MOST_UNUSED)
    listed = f"Not used: {', '.join(idle[:_MOST_UNUSED])}{more}. " * bool(idle)
    return f'{listed}To say otherwise, give --column "CHANNEL=HEADING".'


def error_table(match: Match) -> Table:
    """Simulated less measured, for each gauge."""
    rows = []
    for signal, one in match.comparisons.items():
        unit = display_unit(SIGNALS[signal].dimension, match.result.scenario.units)
        rms, mean, largest = (
            f"{unit.from_si(error):{sign}z,.{unit.decimals + 1}f} {unit.label}"
            for error, sign in ((one.rms, ""), (one.mean, "+"), (one.largest, "+"))
        )
        when = clock(one.times[np.abs(one.errors).argmax()])
        rows.append([signal_label(signal), rms, mean, largest, when])
    return rows, ["Simulated less measured", "RMS", "Mean", "Largest", "At"], "lrrrr"


def fit_table(match: Match) -> Table:
    """Each fitted key."""
    system = match.result.scenario.units
    rows = [[name, *_estimate(one, system), one.remark] for name, one in match.estimates.items()]
    return rows, ["Key", "First guess", "Fitted", "Uncertainty, 95 %", ""], "lrrrl"


def _estimate(estimate: Estimate, system: str) -> list[str]:
    unit = display_unit(estimate.dimension or "count", system)
    guess = f"{to_digits(unit.from_si(estimate.guess), 4)} {unit.label}"
    if estimate.value is None or estimate.uncertainty is None:
        return [guess, "", ""]
    doubt = estimate.uncertainty / unit.unit.size  # a difference, so with no offset
    decimals = min(max(1 - math.floor(math.log10(doubt)), 0), 12) if doubt else unit.decimals
    value = unit.from_si(estimate.value)
    return [
        guess,
        f"{value:z,.{decimals}f} {unit.label}",
        f"+/- {doubt:,.{decimals}f} {unit.label}",
    ]


def warnings_of(match: Match) -> list[str]:
    """The replay's own warnings, less what only says that the hoist met the bottom or a hold."""
    expected = ("The bit is on bottom", "The hold on")
    return [text for text in match.result.warnings if not text.startswith(expected)]


def curves(match: Match) -> pd.DataFrame:
    """What `match.csv` holds: each signal as measured and as simulated, at the log's times."""
    system, columns = match.result.scenario.units, {}
    for signal, one in (match.comparisons | match.drivers).items():
        dimension = SIGNALS[signal].dimension
        for side, values in (("measured", one.measured), ("simulated", one.simulated)):
            shown = display_unit(dimension, system).from_si(values)
            columns[column_name(f"{side}_{signal}", dimension, system)] = pd.Series(
                shown, one.times
            )
    return pd.DataFrame(columns, match.log.table.index).rename_axis("time_s").reset_index()


def print_match(match: Match) -> None:
    """Print the columns, the errors, what was fitted, and the notes."""
    scenario = match.result.scenario
    say(scenario.title or scenario.name, "bold")
    say(f"{describe(match)}\n")
    print_table(*column_table(match))
    say(unused(match))
    for table in (error_table(match), fit_table(match)):
        if table[0]:
            say()
            print_table(*table)
    warnings = warnings_of(match)
    if match.notes or warnings:
        say()
    for note in match.notes:
        say(f"Note: {note}")
    for warning in warnings:
        say(f"Warning: {warning}", "yellow")
