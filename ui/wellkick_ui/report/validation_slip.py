"""The table and the plot of `wellkick validate --compare-slip`."""

from collections.abc import Sequence

from wellkick.results import Result
from wellkick.units import format_quantity, to_unit
from wellkick_ui.report.plots import legend_above, new_figure, plot_style, thousands
from wellkick_ui.report.validation_plots import png_of

__all__ = ["ALIGN", "HEADER", "slip_plot", "slip_rows"]

HEADER = ("kick", "gas moves", "gas at surface", "peak casing pressure", "peak pit gain")
ALIGN = "rlrrr"
_MOTIONS = {"none": "as a plug", "casariego": "with slip"}


def _kick(result: Result) -> str:
    return f"{to_unit(result.scenario.start.kick, 'bbl'):.0f} bbl"


def slip_rows(results: Sequence[Result]) -> list[tuple[str, ...]]:
    """A row of text for each run."""
    return [
        (
            _kick(result),
            _MOTIONS[result.scenario.model.slip],
            f"{to_unit(result.summary['gas_at_surface_s'], 'min'):.0f} min",
            format_quantity(result.peaks["casing_pressure"], "pressure", "field"),
            format_quantity(result.peaks["pit_gain"], "volume", "field"),
        )
        for result in results
    ]


@plot_style()
def slip_plot(results: Sequence[Result]) -> bytes:
    """Casing pressure through time, a colour for each kick and dashed for the plug, as a PNG."""
    figure = new_figure(4.4)
    axes = figure.subplots()
    colours: dict[str, str] = {}
    for result in results:
        slip, series = result.scenario.model.slip, result.timeseries
        axes.plot(
            to_unit(series["time"], "min"),
            to_unit(series["casing_pressure"], "psi"),
            "--" if slip == "none" else "-",
            color=colours.setdefault(_kick(result), f"C{len(colours)}"),
            label=f"{_kick(result)} {_MOTIONS[slip]}",
        )
    axes.set(xlabel="time, min", ylabel="casing pressure, psi", xlim=(0, None), ylim=(0, None))
    axes.yaxis.set_major_formatter(thousands())
    legend_above(axes, columns=len(colours))
    return png_of(figure)
