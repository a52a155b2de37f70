"""The slow circulating pressures at the kill rate, from the rates that were recorded."""

import math
from collections.abc import Iterable

import numpy as np

from wellkick.scenario.fields import Setting, si
from wellkick.scenario.model import RecordedSlowRate, Scenario
from wellkick.scenario.problems import Problem
from wellkick.units import format_quantity

USUAL_STROKE_RATE = si("30 spm")  # our choice, in the range that rigs use
_SAME = 0.005  # as a share: 30 spm may also be typed as a rounded flow


def with_slow_pressures(scenario: Scenario) -> tuple[Scenario, list[Problem]]:
    """Fills the `killsheet` table from its `slow_rates`, and says what had to be estimated."""
    if not scenario.killsheet.slow_rates:
        return scenario, []
    table, doubts = scenario.killsheet.model_copy(), []
    rows = sorted(table.slow_rates, key=lambda row: scenario.flow(row.rate))
    chosen = table.slow_rate or _ordered_rate(scenario)
    if chosen is None:
        usual = USUAL_STROKE_RATE * scenario.rig.pump_output
        chosen = min(rows, key=lambda row: abs(scenario.flow(row.rate) - usual)).rate
        if len(rows) > 1:
            shown = format_quantity(float(chosen.value), chosen.dimension or "", scenario.units)
            doubts.append(("slow_rates", f"no slow_rate picks one of them, so {shown} is used"))
    rate = scenario.flow(chosen)
    if not any(math.isclose(scenario.flow(row.rate), rate, rel_tol=_SAME) for row in rows):
        doubts.append(
            ("slow_rates", "the kill rate is not among them, so its pressures are estimates")
        )
    if any(np.diff([row.pressure for row in rows]) <= 0):
        doubts.append(("slow_rates", "the pressure should rise with the rate"))
    table.work_out(slow_rate=chosen)
    for key, name in (("slow_pressure", "pressure"), ("choke_line_friction",) * 2):
        known = {scenario.flow(row.rate): value for row in rows if (value := getattr(row, name))}
        if known:
            recorded = _pressure_at(rate, known)
            table.work_out(**{key: recorded})
            if not math.isclose(getattr(table, key), recorded, rel_tol=_SAME):
                shown = format_quantity(recorded, "pressure", scenario.units)
                doubts.append((key, f"is used, though slow_rates gives {shown} at this rate"))
    problems = [Problem(("killsheet", key), message) for key, message in doubts]
    return scenario.model_copy(update={"killsheet": table}), problems


def with_records(scenario: Scenario, records: Iterable[RecordedSlowRate]) -> Scenario:
    """The scenario with what its crew has written down in place of its own slow pressures.

    A later record at the same rate replaces an earlier one.
    """
    rows: list[RecordedSlowRate] = []
    for record in records:
        rate = scenario.flow(record.rate)
        for row in [r for r in rows if math.isclose(scenario.flow(r.rate), rate, rel_tol=_SAME)]:
            rows.remove(row)
            if record.choke_line_friction is None:
                record = record.model_copy(update={"choke_line_friction": row.choke_line_friction})
        rows.append(record)
    if not rows:
        return scenario
    old = scenario.killsheet
    kept = ["sidpp", "sicp", "pit_gain", "slow_rate"]
    kept += [] if any(row.choke_line_friction for row in rows) else ["choke_line_friction"]
    given = {key: getattr(old, key) for key in kept if old.gives(key)}
    table = type(old).model_construct(slow_rates=tuple(rows), **given)
    return with_slow_pressures(scenario.model_copy(update={"killsheet": table}))[0]


def _ordered_rate(scenario: Scenario) -> Setting | None:
    procedures = (scenario.grading.procedure, *(event.procedure for event in scenario.events))
    return next((each.rate for each in procedures if each and each.rate), None)


def _pressure_at(rate: float, known: dict[float, float]) -> float:
    """A power law between two recorded rates; outside them, the classroom's square law."""
    nearest = min(known, key=lambda other: abs(other - rate))
    if math.isclose(nearest, rate, rel_tol=_SAME):
        return known[nearest]
    if not min(known) < rate < max(known):
        return known[nearest] * (rate / nearest) ** 2
    return math.exp(np.interp(math.log(rate), np.log([*known]), np.log([*known.values()])))
