"""The plots of a study."""

import pandas as pd
from matplotlib.axes import Axes

from wellkick.study import StudyResult
from wellkick.units import display_unit
from wellkick_ui.report.plots import (
    BLUE,
    GREY,
    ORANGE,
    RED,
    embed,
    literal,
    new_figure,
    plot_style,
    thousands,
)
from wellkick_ui.report.study_tables import OutcomeColumn, input_keys, outcomes

_BANDS = (
    ("Casing pressure", "casing_pressure", "pressure"),
    ("Shoe pressure", "shoe_pressure", "pressure"),
    ("Bottomhole pressure", "bottomhole_pressure", "pressure"),
    ("Pit gain", "pit_gain", "volume"),
)
_MOST_INPUTS = 8  # bars in a plot of influence
_SCATTERED_INPUTS = 3
_MOST_VECTOR_POINTS = 500  # more are drawn as a picture, to keep the page small
_DIRECTIONS = {1: (ORANGE, "(more raises it)"), -1: (BLUE, "(more lowers it)"), 0: (GREY, "")}
_LEAST_DIRECTED_SHARE = 0.01  # below it a direction is noise


@plot_style()
def bands_plot(study: StudyResult) -> str:
    """P10, P50 and P90 of the main signals against time."""
    figure = new_figure(6.2)
    panels = figure.subplots(2, 2, sharex=True)
    for axes, (title, signal, dimension) in zip(panels.flat, _BANDS, strict=True):
        unit, bands = display_unit(dimension, study.scenario.units), study.bands(signal)
        minutes = bands["time"] / 60
        low, middle, high = (unit.from_si(bands[name]) for name in ("p10", "p50", "p90"))
        axes.fill_between(minutes, low, high, color=BLUE, alpha=0.2, lw=0, label="P10 to P90")
        axes.plot(minutes, middle, color=BLUE, label="P50")
        axes.set_title(f"{title}, {unit.label}")
        axes.yaxis.set_major_formatter(thousands())
        axes.margins(x=0)
    for axes in panels[-1]:
        axes.set_xlabel("Time, min")
    figure.legend(*panels[0, 0].get_legend_handles_labels(), loc="outside upper right", ncols=2)
    return embed(figure)


@plot_style()
def influence_plot(study: StudyResult) -> str | None:
    """Bars of each input's share in the first two outcomes; None if nothing can be told."""
    ranked = _ranked(study)[:2]
    if not ranked:
        return None
    figure = new_figure(1.2 + 0.36 * min(len(study.input_columns), _MOST_INPUTS))
    panels, keys = figure.subplots(1, len(ranked), squeeze=False)[0], input_keys(study)
    for axes, (outcome, table) in zip(panels, ranked, strict=True):
        for place, (_, share, direction) in enumerate(table.values[:_MOST_INPUTS]):
            colour, effect = _DIRECTIONS[direction if share >= _LEAST_DIRECTED_SHARE else 0]
            bar = axes.barh(place, 100 * share, color=colour, height=0.6)
            axes.bar_label(bar, [f"{100 * share:.0f} %  {effect}"], padding=4)
        names = [literal(keys[name]) for name in table["input"][:_MOST_INPUTS]]
        axes.set_yticks(range(len(names)), names)
        axes.set(title=outcome.label, xlabel="Share of the variance, %")
        axes.set(xticks=range(0, 101, 25), xlim=(0, 160), ylim=(len(names) - 0.5, -0.5))
        axes.grid(False)
    return embed(figure)


@plot_style()
def scatter_plot(study: StudyResult) -> str | None:
    """The first outcome against the inputs that matter most to it, a point a run."""
    ranked = _ranked(study)
    if not ranked:
        return None
    outcome, table = ranked[0]
    system, columns = study.scenario.units, list(table["input"][:_SCATTERED_INPUTS])
    variables = dict(zip(study.input_columns, study.design.variables, strict=True))
    figure = new_figure(3.4)
    panels = figure.subplots(1, len(columns), sharey=True, squeeze=False)[0]
    for axes, column in zip(panels, columns, strict=True):
        _scatter(axes, study.finished, column, outcome.column)
        key, dimension = variables[column].key, variables[column].dimension
        unit = f", {display_unit(dimension, system).label}" if dimension else ""
        axes.set_xlabel(literal(key) + unit)
    panels[0].set_ylabel(f"{outcome.label}, {display_unit(outcome.dimension, system).label}")
    panels[0].yaxis.set_major_formatter(thousands())
    if study.fracture:
        figure.legend(*panels[0].get_legend_handles_labels(), loc="outside upper right", ncols=2)
    return embed(figure)


def _scatter(axes: Axes, runs: pd.DataFrame, across: str, up: str) -> None:
    places = runs[across]
    if not pd.api.types.is_any_real_numeric_dtype(places):
        codes, names = pd.factorize(places.astype(str), sort=True)
        places = pd.Series(codes, index=runs.index)
        labels = [literal(name[:24]) for name in names]
        axes.set_xticks(range(len(names)), labels, rotation=20, ha="right")
        axes.set_xlim(-0.5, len(names) - 0.5)
    broke = runs.reindex(columns=["fractured"])["fractured"].eq(True)
    many = len(runs) > _MOST_VECTOR_POINTS
    for chosen, colour, marker, label in ((~broke, BLUE, "o", "held"), (broke, RED, "x", "broke")):
        points = (places[chosen], runs[up][chosen])
        size = 6 if many else 18
        axes.scatter(*points, size, colour, marker=marker, label=f"hole {label}", rasterized=many)


def _ranked(study: StudyResult) -> list[tuple[OutcomeColumn, pd.DataFrame]]:
    tables = ((outcome, study.influence(outcome.column)) for outcome in outcomes(study))
    return [(outcome, table) for outcome, table in tables if not table.empty]
