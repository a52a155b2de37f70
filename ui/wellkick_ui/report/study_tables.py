"""A study's findings in words and rows, for the terminal and the page alike."""

from typing import NamedTuple

from wellkick.study import StudyResult
from wellkick.study.variables import Variable
from wellkick.units import column_name, display_unit, format_quantity

OUTCOME_HEADER = ("", "P10", "P50", "P90", "Depends most on")
_OUTCOMES = (
    ("Least fracture margin", "least_fracture_margin", "pressure"),
    ("Peak casing pressure", "peak_casing_pressure", "pressure"),
    ("Peak shoe pressure", "peak_shoe_pressure", "pressure"),
    ("Peak pit gain", "peak_pit_gain", "volume"),
)
_SPREADS = {
    "uniform": "uniform from {} to {}",
    "normal": "normal, with mean {} and standard deviation {}",
    "triangular": "triangular from {0} to {2}, likeliest {1}",
}
_WORTH_NAMING = 0.1  # of an outcome's variance


class OutcomeColumn(NamedTuple):
    """A column of the runs that the findings describe."""

    label: str
    column: str
    dimension: str


def outcomes(study: StudyResult) -> list[OutcomeColumn]:
    """Those that the finished runs have."""
    named = (
        OutcomeColumn(label, column_name(name, dimension, study.scenario.units), dimension)
        for label, name, dimension in _OUTCOMES
    )
    return [outcome for outcome in named if outcome.column in study.finished]


def input_keys(study: StudyResult) -> dict[str, str]:
    """The scenario key behind each input column."""
    return {v.column(study.scenario.units): v.key for v in study.design.variables}


def design_sentence(study: StudyResult) -> str:
    design = study.design
    made, planned = len(study.runs), len(design.inputs)
    count = f"{made:,} of {planned:,}" if study.interrupted else f"{made:,}"
    method = "a grid" if design.method == "grid" else f"a Latin hypercube, seed {design.seed}"
    return f"{count} {'run' if planned == 1 else 'runs'} on {method}."


def fracture_tile(study: StudyResult) -> tuple[str, str, str] | None:
    """A label, the share of runs that broke the hole, and how sure that is."""
    chance = study.fracture
    if chance is None:
        return None
    share, count = f"{100 * chance.share:.3g} %", f"{chance.happened:,} of {chance.runs:,} runs"
    if study.design.method == "grid":  # a grid is no random sample
        return "Runs that fracture", share, count
    interval = f"95 % interval {100 * chance.low:.1f} to {100 * chance.high:.1f} %"
    return "Chance of fracture", share, f"{count}; {interval}"


def outcome_rows(study: StudyResult) -> list[list[str]]:
    """Rows under `OUTCOME_HEADER`."""
    system, keys, rows = study.scenario.units, input_keys(study), []
    for label, column, dimension in outcomes(study):
        values = display_unit(dimension, system).to_si(study.finished[column])
        spread = [format_quantity(v, dimension, system) for v in values.quantile([0.1, 0.5, 0.9])]
        ranked = study.influence(column)
        leaders = ranked["input"][ranked["share"] >= _WORTH_NAMING][:2]
        rows.append([label, *spread, ", ".join(keys[name] for name in leaders)])
    return rows


def input_rows(study: StudyResult) -> list[list[str]]:
    return [[variable.key, _spread(variable)] for variable in study.design.variables]


def _spread(variable: Variable) -> str:
    if variable.distribution == "values":
        return f"one of {', '.join(map(str, variable.given))}"
    return _SPREADS[variable.distribution].format(*variable.given)


def failure_rows(study: StudyResult) -> list[list[str]]:
    failed = study.runs[study.runs["status"] != "ok"]
    return [[str(run), why] for run, why in zip(failed["run"], failed["failure"], strict=True)]
