"""A debrief as plain data, for a console to draw, whether it ran the well or a host did."""

from collections.abc import Mapping
from dataclasses import dataclass, replace

import numpy as np
from numpy.typing import NDArray

from wellkick.control.grading import Finding, Grade
from wellkick.language import changed, joined, sentence, shipped_text, tr
from wellkick.results import Result
from wellkick.scenario.sitting import help_words
from wellkick.training.plain_types import Column, Columns, Words
from wellkick_ui.gas_speed import gas_speed_words
from wellkick_ui.profile_grid import NO_CELL, rows_at
from wellkick_ui.run_summary import bit_moved
from wellkick_ui.scoring import cost, sum_of
from wellkick_ui.thinning import outline
from wellkick_ui.well_contents import margin_over_pore

_BUCKETS = 1200  # across a chart: about a pixel each on a large screen
_LEVELS = 300  # down the picture of the well
_GAUGES = ("drillpipe_pressure", "casing_pressure")
_IN_A_CELL = ("gas_fraction", "water_fraction", "dissolved_gas", "mud_density", "fill")

Line = tuple[Column, Column]  # times and values


@dataclass(frozen=True)
class WordedFinding:
    """A finding. `passages` are headings with their text."""

    time: float
    title: Words
    critical: bool
    price: Words
    passages: tuple[tuple[Words, Words], ...]


@dataclass(frozen=True, eq=False)
class WayOut:
    """What was in the annulus and the choke line: `cells` has a row of levels for each time.

    Below the bottom of the hole a cell's values are NaN.
    """

    times: Column
    cells: Columns
    deepest: float
    shoe: float
    bop: float
    subsea: bool
    original_mud: float


@dataclass(frozen=True, eq=False)
class Charts:
    """`own` also has the `target` over the pore pressure, and the `bit_depth` if that moved."""

    own: Mapping[str, Line]
    ideal: Mapping[str, Line]  # empty until the automatic operator has had its turn
    way_out: WayOut
    gas_speed: Words


@dataclass(frozen=True)
class Debrief:
    """`score` is None if there was nothing to mark. `aids` is help that it does not show."""

    title: Words
    system: str
    score: int | None
    passed: bool
    verdict: Words
    aids: Words
    arithmetic: Words
    lessons: tuple[WordedFinding, ...]
    stages: tuple[tuple[float, Words], ...]
    charts: Charts | None

    def beside(self, ideal: Result | None) -> "Debrief":
        """With the automatic operator's run under the trainee's."""
        if self.charts is None or ideal is None:
            return self
        return replace(self, charts=replace(self.charts, ideal=_lines(ideal)))


def debrief_of(result: Result, system: str, revealing: bool = True) -> Debrief:
    """Unless `revealing` it has the mark and the findings' titles, and nothing of the well."""
    result = result.afresh()
    grade, scenario = result.grade_in(system), result.scenario
    stages = sorted((time, sentence(stage)) for stage, time in grade.milestones.items())
    return Debrief(
        title=shipped_text(scenario.title) or scenario.name,
        system=system,
        score=grade.score if grade.graded else None,
        passed=grade.passed,
        verdict=grade.verdict if revealing else "",
        aids=help_words(result.help_used, scenario.sitting.rewinds if scenario.sitting else 0),
        arithmetic=sum_of(grade),
        lessons=tuple(_lesson(finding, revealing) for finding in grade.findings),
        stages=tuple(stages) if revealing else (),
        charts=_charts(result, grade, system) if revealing else None,
    )


def _lesson(finding: Finding, revealing: bool) -> WordedFinding:
    price = changed(cost(finding), lambda text: text.replace("-", "\N{MINUS SIGN}"))
    if finding.critical:
        price = tr("critical {points}", points=price) if finding.points else tr("critical")
    passages = (
        (tr("What happened"), finding.happened),
        (tr("Why it matters"), finding.matters),
        (tr("What to do"), finding.action),
    )
    return WordedFinding(
        finding.time, finding.title, finding.critical, price, passages if revealing else ()
    )


def _line(result: Result, values: NDArray) -> Line:
    kept = outline(values, _BUCKETS)
    return result.timeseries["time"].to_numpy()[kept], values[kept]


def _lines(result: Result) -> dict[str, Line]:
    gauges = {name: _line(result, result.timeseries[name].to_numpy()) for name in _GAUGES}
    return gauges | {"overbalance": _line(result, margin_over_pore(result))}


def _charts(result: Result, grade: Grade, system: str) -> Charts:
    series, own = result.timeseries, _lines(result)
    own["target"] = _line(result, grade.target - series["formation_pressure"].to_numpy())
    if bit_moved(result):
        own["bit_depth"] = _line(result, series["bit_depth"].to_numpy())
    speeds = joined(" ", gas_speed_words(result, system) or ())
    return Charts(own, {}, _way_out(result), speeds)


def _way_out(result: Result) -> WayOut:
    profiles, geometry = result.profiles, result.scenario.geometry
    paths = ("choke_line", "annulus") if geometry.subsea else ("annulus",)
    cells = profiles[profiles["path"].isin(paths)].sort_values(["time", "md"])
    deepest = result.peaks["hole_depth"]
    rows = rows_at(cells, np.linspace(0, deepest, _LEVELS, endpoint=False)).ravel()
    return WayOut(
        times=cells["time"].unique(),
        cells={
            n: np.where(rows == NO_CELL, np.nan, cells[n].to_numpy(np.float32)[rows])
            for n in _IN_A_CELL
        },
        deepest=deepest,
        shoe=geometry.shoe_depth,
        bop=geometry.bop_depth,
        subsea=geometry.subsea,
        original_mud=result.scenario.mud.density,
    )
