"""Where the influx and the kill mud were, against depth and time."""

from typing import Any

import numpy as np
import pandas as pd
from matplotlib.axes import Axes
from matplotlib.cm import ScalarMappable
from matplotlib.colors import LinearSegmentedColormap, PowerNorm, to_rgba
from matplotlib.ticker import PercentFormatter

from wellkick.language import local, tr
from wellkick_ui.profile_grid import NO_CELL, rows_at
from wellkick_ui.report.plots import GREEN, GREY, INK, PURPLE, SKY, embed, legend_above, plot_style
from wellkick_ui.report.run_charts import RunCharts
from wellkick_ui.run_summary import bit_moved

_TRACE = 1e-3  # a volume fraction too small to draw
_RISER_TRACE = 0.01
_WEIGHTED = 1.0  # kg/m3 over the original mud
_MOST_TIMES = 600  # more than the figure has room for
_GAS_COLOURS = LinearSegmentedColormap.from_list(
    "gas", ["#fee9b000", "#fdd070", "#f59a2e", "#d9531e", "#9c1f24", "#4a0d25"]
)
_GAS_SCALE = PowerNorm(0.5, 0.0, 1.0)  # a kick is thin for most of its way up
_GAS_TICKS = (0.0, 0.02, 0.1, 0.25, 0.5, 0.75, 1.0)


def has_influx(profiles: pd.DataFrame) -> bool:
    return bool(
        (profiles[["gas_fraction", "water_fraction", "dissolved_gas"]] > _TRACE).any(axis=None)
    )


@plot_style()
def gas_map(charts: RunCharts) -> str:
    """The annulus and, subsea, the choke line above it. The riser is added if gas got there."""
    profiles, geometry = charts.result.profiles, charts.result.scenario.geometry
    times = profiles["time"].unique()
    profiles = profiles[profiles["time"].isin(times[:: 1 + len(times) // _MOST_TIMES])]
    paths = dict(iter(profiles.groupby("path")))
    gassy_riser = geometry.subsea and paths["riser"]["gas_fraction"].max() > _RISER_TRACE
    show_well = has_influx(paths["annulus"]) or not gassy_riser
    if gassy_riser and show_well:
        panels = charts.panels(6.4, 2, height_ratios=(1, 2.6))
    else:
        panels = charts.panels(4.6)
    if gassy_riser:
        _draw_path(charts, panels[0], paths["riser"])
        _finish(charts, panels[0], geometry.bop_depth, tr("Riser depth"))
    if show_well:
        _draw_well(charts, panels[-1], paths)
    figure: Any = panels[-1].figure
    if profiles["gas_fraction"].max() > _TRACE:
        scale = ScalarMappable(_GAS_SCALE, _GAS_COLOURS)
        bar = figure.colorbar(
            scale, cax=panels[-1].inset_axes((1.012, 0, 0.016, 1)), ticks=_GAS_TICKS
        )
        bar.ax.yaxis.set_major_formatter(PercentFormatter(1.0, decimals=0))
        bar.ax.set_title(local(tr("Free gas")), fontsize=9.5, fontweight="normal", pad=8)
        bar.outline.set_visible(False)
    return embed(figure)


def _draw_well(charts: RunCharts, axes: Axes, paths: dict[str, pd.DataFrame]) -> None:
    geometry = charts.result.scenario.geometry
    _draw_path(charts, axes, paths["annulus"])
    if geometry.shoe_depth < geometry.total_depth:
        _mark_depth(axes, tr("Shoe"), charts.shown(geometry.shoe_depth, "length"))
    if geometry.subsea:
        _draw_path(charts, axes, paths["choke_line"])
        _mark_depth(
            axes, tr("BOP, with the choke line above"), charts.shown(geometry.bop_depth, "length")
        )
    if bit_moved(charts.result):
        charts.curve(axes, "bit_depth", tr("Bit"), INK, linewidth=1.2)
    _finish(charts, axes, charts.result.peaks["hole_depth"], tr("Measured depth"))


def _draw_path(charts: RunCharts, axes: Axes, cells: pd.DataFrame) -> None:
    times = cells["time"].unique()
    last = cells[cells["time"] == times[-1]]  # the hole is then at its deepest
    depths = charts.shown([*last["md_top"], last["md_bottom"].iloc[-1]], "length")
    rows = rows_at(cells, last["md"].to_numpy()).T
    edges = [times[0], *(0.5 * (times[1:] + times[:-1])), times[-1]]

    def grid(column: str) -> np.ndarray:
        return np.where(rows == NO_CELL, 0.0, cells[column].to_numpy()[rows])

    extra_weight = grid("mud_density") - charts.result.scenario.mud.density
    tints = (
        (tr("Kill mud"), SKY, 0.3, np.where(extra_weight > _WEIGHTED, extra_weight, 0.0)),
        (tr("Formation water"), GREEN, 0.8, grid("water_fraction")),
        (tr("Dissolved gas"), PURPLE, 0.7, grid("dissolved_gas")),
    )
    for name, colour, depth_of_tint, amount in tints:
        if amount.max() > _TRACE:
            fade = LinearSegmentedColormap.from_list(
                name, [to_rgba(colour, 0.0), to_rgba(colour, depth_of_tint)]
            )
            axes.pcolormesh(edges, depths, amount, cmap=fade, vmin=0.0, rasterized=True)
            if local(name) not in axes.get_legend_handles_labels()[1]:
                axes.fill([], [], color=colour, alpha=depth_of_tint, lw=0, label=local(name))
    gas = np.ma.masked_less(grid("gas_fraction"), _TRACE)
    axes.pcolormesh(edges, depths, gas, cmap=_GAS_COLOURS, norm=_GAS_SCALE, rasterized=True)


def _mark_depth(axes: Axes, name: str, depth: float) -> None:
    axes.axhline(depth, color=GREY, lw=0.9, linestyle=(0, (5, 3)))
    axes.annotate(
        local(name),
        (1, depth),
        xycoords=axes.get_yaxis_transform(),
        xytext=(-5, 4),
        ha="right",
        textcoords="offset points",
        color=INK,
        fontsize=9,
        bbox={"facecolor": "white", "alpha": 0.75, "edgecolor": "none", "pad": 1.5},
    )


def _finish(charts: RunCharts, axes: Axes, bottom: float, quantity: str) -> None:
    axes.set_ylim(charts.shown(bottom, "length"), 0.0)
    axes.grid(False)
    axes.spines[["top", "right"]].set_visible(True)
    charts.label(axes, quantity, "length")
    if axes.get_legend_handles_labels()[1]:
        legend_above(axes)
