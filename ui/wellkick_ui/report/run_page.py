"""report.html: a run's debrief, plots, expectations and events."""

from collections.abc import Iterable

import numpy as np

from wellkick.control.actions import LogEntry, describe_setting
from wellkick.control.grading import Grade
from wellkick.control.message import lasting
from wellkick.language import sentence, shipped_text, tr
from wellkick.results import Result
from wellkick.scenario import Scenario
from wellkick.scenario.sitting import INSTRUCTOR
from wellkick.units import format_quantity
from wellkick.wording import clock
from wellkick_ui.gas_speed import gas_speed_words
from wellkick_ui.report.gas_map import gas_map, has_influx
from wellkick_ui.report.page import render_page
from wellkick_ui.report.run_charts import RunCharts
from wellkick_ui.report.sitting import sheet_rows, sitting_facts
from wellkick_ui.run_summary import cut_short, headline_figures, measured, solver_line, title_of
from wellkick_ui.scoring import sum_of
from wellkick_ui.sitting_words import standing

__all__ = ["events_of", "run_page"]

_SAME_MOVE = 30.0  # s: a person's moves of one control this close together are listed as one
_MOST_EVENTS = 2000
_OPEN_EVENTS = 40  # a longer list starts folded
_HEADINGS = {"fault": tr("Fault"), "procedure": tr("Procedure")}
_WHO = {"script": tr("Script"), "user": tr("By hand"), "operator": tr("Operator"), "rig": tr("Rig")}


def run_page(
    result: Result, system: str, ideal: Result | None = None, marks: Grade | None = None
) -> str:
    """The page, in the units of `system`. `marks` replaces the result's own grade."""
    scenario, summary = result.scenario, result.summary
    sitting = scenario.sitting
    marks = marks or result.grade_in(system)
    charts = RunCharts(result, system, ideal)
    events = [(clock(time), *rest) for time, *rest in events_of(result.log, scenario)]
    return render_page(
        "run.html",
        title=title_of(result),
        description=shipped_text(scenario.description),
        cut_short=cut_short(result),
        standing=standing(scenario, result.help_used),
        unaided=bool(
            sitting and sitting.mode == "assessment" and not (result.help_used or sitting.rewinds)
        ),
        sitting=sitting_facts(result),
        trainee=sitting.trainee if sitting else "",
        sheet=sheet_rows(result, system),
        grade=marks,
        sum_of_points=sum_of(marks),
        clock=clock,
        figures=headline_figures(result, system),
        compared=ideal is not None,
        bounded=result.high is not None,
        comparison=_comparison(result, marks, ideal, system),
        stages=_stages(marks, ideal),
        checklist=marks.checklist if ideal is not None or scenario.sat else (),
        has_target=bool(np.isfinite(marks.target).any()),
        band=format_quantity(scenario.grading.schedule_tolerance, "pressure", system),
        pressures=charts.surface_pressures(),
        margin=charts.margin(marks) if result.peaks["formation_pressure"] > 0.0 else None,
        shoe=charts.shoe() if result.peaks["fracture_margin"] != 0.0 else None,
        gas=gas_map(charts) if has_influx(result.profiles) else None,
        gas_speed=gas_speed_words(result, system),
        rig=charts.rig(),
        expectations=[(outcome, measured(outcome, system)) for outcome in result.expectations],
        warnings=[*scenario.warnings, *result.warnings],
        range_notes=result.range_notes,
        events=events[:_MOST_EVENTS],
        events_left_out=max(len(events) - _MOST_EVENTS, 0),
        events_open=len(events) <= _OPEN_EVENTS,
        well=_well(scenario, system),
        solver=solver_line(result)
        + " "
        + tr(
            "Mass unaccounted for, as a share of the whole: gas {gas_mass_error:.0e}, mud "
            "{mud_mass_error:.0e}.",
            gas_mass_error=summary["gas_mass_error"],
            mud_mass_error=summary["mud_mass_error"],
        ),
    )


def _comparison(
    result: Result, marks: Grade, ideal: Result | None, system: str
) -> list[tuple[str, str, str]]:
    if ideal is None:
        return []
    ours, theirs = (
        {figure.label: figure.value for figure in headline_figures(run, system)}
        for run in (result, ideal)
    )
    rows = [
        (label, ours.get(label, tr("none")), theirs.get(label, tr("none")))
        for label in ours | theirs
    ]
    return [(tr("Score"), str(marks.score), str(ideal.grade.score)), *rows]


def _stages(marks: Grade, ideal: Result | None) -> list[list[str]]:
    runs = [marks.milestones] + ([] if ideal is None else [ideal.grade.milestones])
    times = {name: time for run in runs for name, time in run.items()}
    return [
        [sentence(name), *(clock(run[name]) if name in run else tr("not reached") for run in runs)]
        for name in sorted(times, key=times.__getitem__)
    ]


def _who(entry: LogEntry, scenario: Scenario) -> str:
    if entry.source == "script" and scenario.sat and not (scenario.sitting or entry.by):
        return tr("unknown")  # such a recording does not tell its trainee's commands from the rest
    return tr("Instructor") if entry.by == INSTRUCTOR else entry.by or _WHO[entry.source]


def _goes_on(steps: list[LogEntry], entry: LogEntry, scenario: Scenario) -> bool:
    """Whether an entry is one more step of the same move. A pump that turns back starts another."""
    moves = [one.event.set for one in (*steps[-2:], entry) if one.kind == "set" and one.event]
    if len(moves) != len(steps[-2:]) + 1 or entry.time - steps[-1].time >= _SAME_MOVE:
        return False
    if (entry.source, entry.by) != (steps[-1].source, steps[-1].by) or any(
        move.keys() != moves[0].keys() for move in moves
    ):
        return False
    if moves[0].keys() != {"pump"}:
        return moves[0].keys() == {"choke"}
    changes = np.diff([scenario.flow(move["pump"]) for move in moves])
    return bool(changes[0] * changes[-1] >= 0)


def _told(steps: list[LogEntry], system: str) -> str:
    last = steps[-1]
    text = _HEADINGS[last.kind] + ": " + last.text if last.kind in _HEADINGS else last.text
    if len(steps) > 1 and last.event:
        ((control, setting),) = last.event.set.items()
        move = describe_setting(control, setting, system)
        taken = lasting(last.time + last.event.over - steps[0].time)
        text = tr("{move}, in {count} steps over {taken}", move=move, count=len(steps), taken=taken)
    return text if last.kind == "say" else sentence(text)


def events_of(log: Iterable[LogEntry], scenario: Scenario) -> list[tuple[float, str, str]]:
    """When, who and what, with a run of small moves of one control shown as one."""
    moves: list[list[LogEntry]] = []
    for entry in log:
        if moves and _goes_on(moves[-1], entry, scenario):
            moves[-1].append(entry)
        else:
            moves.append([entry])
    return [
        (steps[0].time, _who(steps[0], scenario), _told(steps, scenario.units)) for steps in moves
    ]


def _well(scenario: Scenario, system: str) -> list[tuple[str, str]]:
    geometry, formation, mud = scenario.geometry, scenario.formation, scenario.mud
    undrilled = geometry.hole_depth < geometry.total_depth
    facts = (
        (tr("Total depth, measured"), geometry.total_depth, "length"),
        (tr("Total depth, vertical"), float(geometry.tvd(geometry.total_depth)), "length"),
        (tr("Drilled at the start"), undrilled and geometry.hole_depth, "length"),
        (tr("Casing shoe"), geometry.shoe_depth, "length"),
        (tr("Water depth"), scenario.well.water_depth, "length"),
        (
            tr("Mud, oil-base") if mud.base == "oil" else tr("Mud, water-base"),
            mud.density,
            "density",
        ),
        (tr("Formation pressure"), formation and formation.pressure, "pressure"),
        (tr("Fracture pressure at the shoe"), formation and formation.fracture, "pressure"),
        (tr("Kick at the start"), scenario.start.kick, "volume"),
    )
    return [
        (label, format_quantity(value, dimension, system))
        for label, value, dimension in facts
        if isinstance(value, float) and value
    ]
