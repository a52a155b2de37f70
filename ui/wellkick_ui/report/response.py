"""The plots and page of a step test or a sweep."""

from matplotlib.axes import Axes
from matplotlib.ticker import FuncFormatter, MultipleLocator, NullFormatter

from wellkick.response import FrequencyResponse, StepResponse
from wellkick.response.step import FIRST_SIGN, ONE_TIME_CONSTANT
from wellkick.scenario import Scenario
from wellkick.scenario.signals import SIGNALS
from wellkick.units import display_unit
from wellkick_ui import response_summary as summary
from wellkick_ui.figures import signal_label
from wellkick_ui.report import plots
from wellkick_ui.report.page import render_page
from wellkick_ui.report.plots import embed, legend_above, new_figure, plot_style, thousands

_COLOURS = {
    "casing_pressure": plots.ORANGE,
    "drillpipe_pressure": plots.BLUE,
    "bottomhole_pressure": plots.GREEN,
    "shoe_pressure": plots.PURPLE,
    "kill_line_pressure": plots.SKY,
}
_DRAWN_WHOLE = (
    "casing_pressure",
    "drillpipe_pressure",
    "bottomhole_pressure",
    "flow_out",
    "pit_gain",
)
_CLOSE_UP = 3.0  # times the longest delay
_SHORTEST_CLOSE_UP = 2.0  # s
_PHASE_TICKS = (15, 45, 90, 180, 360, 720, 1800)  # degrees
_MOST_TICKS = 9


@plot_style()
def response_page(scenario: Scenario, response: summary.Response) -> str:
    """One self-contained HTML page."""
    system = scenario.units
    if isinstance(response, StepResponse):
        figures = {"changes": _changes(response, system), "runs": _runs(response, system)}
    else:
        figures = {"bode": _bode(response, system)}
    return render_page(
        "response.html",
        title=scenario.title or scenario.name,
        method=summary.describe(response, system),
        notes=response.notes,
        table=summary.table(response, system),
        figures=figures,
    )


def _label(axes: Axes, name: str, unit: str) -> None:
    axes.set_ylabel(f"{name}, {unit}")
    axes.yaxis.set_major_formatter(thousands())
    axes.margins(x=0.01)


def _changes(response: StepResponse, system: str) -> str:
    figure, unit = new_figure(4.2), display_unit("pressure", system)
    whole, start = figure.subplots(1, 2, width_ratios=(2, 1))
    changes = response.changes
    answers = {name: one for name, one in response.outputs.items() if name in _COLOURS and one.peak}
    delays = [answer.delay or 0.0 for answer in answers.values()]
    close_up = max(_CLOSE_UP * max(delays, default=0.0), _SHORTEST_CLOSE_UP)
    for axes, shown in ((whole, changes), (start, changes.loc[:close_up])):
        for name, answer in answers.items():
            label = signal_label(name).removesuffix(" pressure") if axes is whole else None
            axes.plot(unit.from_si(shown[name]), color=_COLOURS[name], label=label)
            if answer.delay is not None and answer.time_constant is not None:
                time, share, mark = (
                    (answer.delay + answer.time_constant, ONE_TIME_CONSTANT, "o")
                    if axes is whole
                    else (answer.delay, FIRST_SIGN, "D")
                )
                axes.plot(time, unit.from_si(share * answer.change), mark, color=_COLOURS[name])
        axes.set_xlabel("Time since the step, s")
        _label(axes, "Change of pressure", unit.label)
    if answers:
        legend_above(whole)
    start.set_title("The start, close up")
    return embed(figure)


def _runs(response: StepResponse, system: str) -> str:
    bench = response.bench
    names = [response.input, *(name for name in _DRAWN_WHOLE if name in response.outputs)]
    figure = new_figure(6.6)
    panels = figure.subplots(3, 2, sharex=True).ravel()
    for axes, name in zip(panels, names, strict=False):
        is_input = name == response.input
        unit = display_unit(bench.dimension if is_input else SIGNALS[name].dimension, system)
        factor = bench.shown(1.0, system) if is_input else unit.from_si(1.0)
        axes.plot(response.stepped[name] * factor, color=plots.BLUE, label="With the step")
        axes.plot(response.baseline[name] * factor, "--", color=plots.GREY, label="Without")
        _label(axes, signal_label(name).removesuffix(" pressure"), unit.label)
    for axes in panels[len(names) :]:
        axes.set_visible(False)
    for axes in panels[len(names) - 2 :]:
        axes.tick_params(labelbottom=True)
        axes.set_xlabel("Time since the step, s")
    legend_above(panels[0])
    return embed(figure)


def _bode(response: FrequencyResponse, system: str) -> str:
    figure, bench = new_figure(6.4), response.bench
    gains, phases = figure.subplots(2, sharex=True)
    moving = [name for name in _COLOURS if name in response.gain and response.gain[name].any()]
    for name in moving:
        gain = response.gain[name] * bench.gain_in(name, system)[1]
        label = signal_label(name).removesuffix(" pressure")
        gains.plot(gain.where(gain > 0), "o-", color=_COLOURS[name], markersize=4, label=label)
        phases.plot(response.phase[name], "o-", color=_COLOURS[name], markersize=4)
    if moving:
        gains.set(xscale="log", yscale="log")
        legend_above(gains)
    plain = FuncFormatter(lambda value, _: f"{value:,.6g}")
    low, high = gains.get_ylim()
    gains.yaxis.set_minor_formatter(plain if high < 5.0 * low else NullFormatter())
    for axis in (gains.yaxis, phases.xaxis):
        axis.set_major_formatter(plain)
        axis.grid(True, "minor", linewidth=0.4)
    low, high = phases.get_ylim()
    if high - low > 2 * _PHASE_TICKS[0]:
        roomy = (tick for tick in _PHASE_TICKS if high - low < _MOST_TICKS * tick)
        phases.yaxis.set_major_locator(MultipleLocator(next(roomy, _PHASE_TICKS[-1])))
    gains.set_ylabel(f"Gain, {summary.gain_unit(bench, 'casing_pressure', system)}")
    phases.set(ylabel="Phase, degrees", xlabel="Frequency, Hz")
    return embed(figure)
