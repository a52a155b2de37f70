"""A run in a few lines: the figures that the terminal and the report both show."""

import math
import re
from typing import NamedTuple

from wellkick.control.grading import Grade
from wellkick.control.message import lasting
from wellkick.language import joined, shipped_text, tr
from wellkick.results import Outcome, Result
from wellkick.scenario.signals import SIGNALS
from wellkick.units import display_unit, format_quantity
from wellkick.units.table import find_unit
from wellkick.wording import clock, printable
from wellkick_ui.figures import to_digits
from wellkick_ui.printing import complain, print_table, say
from wellkick_ui.scoring import cost, sum_of
from wellkick_ui.sitting_words import standing

_MOST_FINDINGS = 12  # on the terminal; the summary and the report hold them all
_SMALLEST_SHOWN = 0.01  # m3 of influx or losses
_LEAST_MOVE = 3.0  # m
_ROUND_OFF = 1e-6  # Pa or m3
_THRESHOLD_UNIT = r"[^<>=]*[<>=]+\s*[-+\d.,]+(.*?)(?:\)|\s(?:and|or)\s|$)"


class Figure(NamedTuple):
    label: str
    value: str
    remark: str = ""


def title_of(result: Result) -> str:
    return shipped_text(result.scenario.title) or result.scenario.name


def cut_short(result: Result) -> str | None:
    """Why the run did not reach its end, if it did not."""
    reached = clock(result.timeseries["time"].iloc[-1])
    if result.failure is not None:
        return tr(
            "The solver could not go on: {failure}. The results end at {reached}.",
            failure=result.failure,
            reached=reached,
        )
    return (
        tr("The run was interrupted. The results end at {reached}.", reached=reached)
        if result.interrupted
        else None
    )


def bit_moved(result: Result) -> bool:
    """Whether the string went further than the few feet that are drilled into a kick."""
    return result.peaks["bit_depth"] - result.troughs["bit_depth"] > _LEAST_MOVE


def headline_figures(result: Result, system: str) -> list[Figure]:
    """The extremes that matter for this kind of well, each with its time."""
    scenario = result.scenario

    def extreme(label: str, signal: str, lowest: bool = False) -> Figure:
        value = (result.troughs if lowest else result.peaks)[signal]
        time = (result.trough_times if lowest else result.peak_times)[signal]
        varies = result.peaks[signal] - result.troughs[signal] > _ROUND_OFF
        when = tr("at {time}", time=clock(time)) if varies else ""
        dimension = SIGNALS[signal].dimension
        if scenario.geometry.string:
            return Figure(label, format_quantity(value, dimension, system), when)
        unit = display_unit(dimension, system)  # a laboratory's figures are small for a rig's units
        return Figure(label, f"{to_digits(unit.from_si(value), 3)} {unit.label}", when)

    figures = [extreme(tr("Peak casing pressure"), "casing_pressure")]
    if result.high is not None:
        peak = format_quantity(result.high.peaks["casing_pressure"], "pressure", system)
        when = tr("at {time}", time=clock(result.high.peak_times["casing_pressure"]))
        figures.append(Figure(tr("Peak with no gas held still"), peak, when))
    if not scenario.geometry.string:
        figures.append(extreme(tr("Peak bottom pressure"), "bottomhole_pressure"))
        figures.append(extreme(tr("Peak gas volume"), "gas_volume"))
    else:
        figures.append(extreme(tr("Peak pit gain"), "pit_gain"))
    if result.peaks["trip_tank_gain"] > result.troughs["trip_tank_gain"]:
        lost = -result.troughs["trip_discrepancy"] > result.peaks["trip_discrepancy"]
        figures.append(extreme(tr("Largest trip discrepancy"), "trip_discrepancy", lowest=lost))
    if bit_moved(result):
        first, last = (
            format_quantity(depth, "length", system)
            for depth in result.timeseries["bit_depth"].iloc[[0, -1]]
        )
        figures.append(Figure(tr("Bit at the end"), last, tr("from {first}", first=first)))
    if result.peaks["fracture_margin"] != 0.0:
        figures.append(extreme(tr("Least fracture margin"), "fracture_margin", lowest=True))
    influx = scenario.start.kick + result.peaks["influx"]
    for label, volume in (
        (tr("Total influx"), influx),
        (tr("Losses"), result.peaks["losses"]),
        (tr("Most held by ballooning"), result.peaks["ballooned"]),
        (tr("Spilled from the string"), result.peaks["spilled"]),
    ):
        if volume > _SMALLEST_SHOWN:
            figures.append(Figure(label, format_quantity(volume, "volume", system)))
    if result.gas_at_surface is not None:
        figures.append(Figure(tr("First gas at surface"), clock(result.gas_at_surface)))
    return figures


def measured(outcome: Outcome, system: str) -> str:
    """The values that an expectation compared, in order, each in the unit it was written in."""
    values = {}
    for label, value in outcome.values.items():
        signal = re.split(r"[(,)]", label)[1]
        dimension = SIGNALS[signal].dimension
        written = re.search(rf"\b{signal}\b{_THRESHOLD_UNIT}", outcome.that)
        unit = find_unit(written[1].strip(), dimension) if written else None
        if math.isnan(value):
            values[label] = tr("not reached")
        elif unit is None:
            values[label] = format_quantity(value, dimension, system)
        else:
            values[label] = f"{to_digits(unit.from_si(value), 4)} {unit.name}"
    return joined("; ", values.values())


def solver_line(result: Result) -> str:
    summary = result.summary
    simulated, wall = summary["simulated_s"], summary["solver_wall_s"]
    speed = tr(" ({value:,.0f} times real time)", value=simulated / wall) if wall > 0.0 else ""
    return tr(
        "{lasting} simulated in {wall:.2f} s{speed}, on {cells:,} cells.",
        lasting=lasting(simulated),
        wall=wall,
        speed=speed,
        cells=summary["cells"],
    )


def print_summary(result: Result) -> None:
    """Print the figures, the expectations, the grade and anything that went wrong."""
    system = result.scenario.units
    say(title_of(result), "bold")
    if sat := standing(result.scenario, result.help_used):
        trainee = result.scenario.sitting and result.scenario.sitting.trainee
        say((printable(trainee) + ": " if trainee else "") + joined(" ", sat))
    say(solver_line(result) + "\n")
    print_table(headline_figures(result, system), align="lr", indent=2)
    if result.expectations:
        met = sum(outcome.passed for outcome in result.expectations)
        all_met = met == len(result.expectations)
        say(
            "\n"
            + tr("Expectations: {met} of {count} met", met=met, count=len(result.expectations)),
            _tone(all_met),
        )
        rows = [
            (tr("ok") if outcome.passed else tr("FAILED"), outcome.that, measured(outcome, system))
            for outcome in result.expectations
        ]
        print_table(rows, indent=2)
    if result.grade.graded:
        _print_grade(result.grade)
    if result.warnings:
        say()
    for warning in result.warnings:
        say(tr("Warning: {warning}", warning=warning), "yellow")
    if reason := cut_short(result):
        complain("\n" + reason)


def _print_grade(grade: Grade) -> None:
    say(
        "\n" + tr("Score: {score} of 100. {verdict}", score=grade.score, verdict=grade.verdict),
        "bold green" if grade.passed else "bold",
    )
    rows = [
        (clock(one.time), (tr("CRITICAL") + " " if one.critical else "") + cost(one), one.happened)
        for one in grade.findings[:_MOST_FINDINGS]
    ]
    if rows:
        print_table(rows, align="rrl", indent=2)
    if len(grade.findings) > _MOST_FINDINGS:
        say(
            "  "
            + tr("and {count} more, in summary.json", count=len(grade.findings) - _MOST_FINDINGS)
        )
    if rows:
        say("  " + sum_of(grade))


def _tone(good: bool) -> str:
    return "bold green" if good else "bold red"
