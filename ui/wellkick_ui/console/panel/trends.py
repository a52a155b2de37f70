"""The chart recorder: surface gauges against time or strokes, and the true pressures downhole."""

from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from wellkick.language import tr, tr_in
from wellkick.training.exercise import has_formation
from wellkick.training.paperwork import scheduled
from wellkick.training.view import Schedule
from wellkick.units import parse_quantity
from wellkick_ui.console.desk import TREND_SPANS, Desk
from wellkick_ui.console.kit import chart, theme, widgets
from wellkick_ui.console.kit.box import Box
from wellkick_ui.console.kit.canvas import Canvas
from wellkick_ui.console.kit.chart import Curve, Span

# The shortest axes, so that noise does not fill a chart.
_LEAST = {
    "pressure": parse_quantity("200 psi", "pressure"),
    "volume": parse_quantity("5 bbl", "volume"),
    "length": parse_quantity("50 ft", "length"),
    "flow": parse_quantity("100 gpm", "flow"),
}
_LEAST_STROKES = 500.0
_SCHEDULE_MARGIN = 1.1  # the strokes axis runs this far past the end of the schedule


class Strip(NamedTuple):
    """One chart of a stack; its curves are in SI."""

    share: float
    dimension: str
    curves: list[Curve]


class Window(NamedTuple):
    """The rows of the trace that are in view, and where they lie across."""

    rows: slice
    x: NDArray
    span: Span


def _schedule(desk: Desk) -> Schedule:
    """The right one where help is allowed, and else the trainee's own."""
    return desk.view.sheet.schedule or desk.view.sheet.own_schedule


def _window(desk: Desk) -> Window:
    trace = desk.view.trace
    if desk.by_strokes:
        strokes, schedule = trace["strokes"], _schedule(desk)
        start = desk.view.sheet.kill_mud_start
        planned = (
            start + schedule[-1][0] * _SCHEDULE_MARGIN if schedule and start is not None else 0
        )
        return Window(
            slice(None), strokes, Span(0, max(strokes[-1], planned, _LEAST_STROKES), False)
        )
    times = trace["time"]
    width = min(desk.trend_span, max(times[-1], min(TREND_SPANS)))
    low = max(times[-1] - width, 0.0)
    rows = slice(int(times.searchsorted(low)), None)
    return Window(rows, times[rows], Span(low, low + width))


def _schedule_curves(desk: Desk, window: Window) -> list[Curve]:
    """ICP until kill mud starts, then the step down to FCP, run on ahead of a strokes axis."""
    sheet, schedule = desk.view.sheet, _schedule(desk)
    if not schedule:
        return []
    strokes, x = desk.view.trace["strokes"][window.rows], window.x
    pumping = np.diff(strokes, prepend=strokes[0]) > 0
    read = desk.view.trace["time"][window.rows] >= (sheet.read_at or 0.0)
    shown = pumping & read
    if desk.by_strokes:
        first = strokes[read][0] if read.any() else strokes[-1]
        strokes = x = np.linspace(first, window.span.high, 200)
        shown = np.isfinite(x)
    start = sheet.kill_mud_start
    pumped = strokes - (np.inf if start is None else start)
    margin = sheet.margin
    pressure = np.where(shown, scheduled(schedule, pumped) + margin, np.nan)
    label = (
        tr("Sheet + {pressure} margin", pressure=desk.figures.number(margin, "pressure"))
        if margin
        else tr("Schedule")
    )
    return [Curve(label, x, pressure, theme.GOOD, dashed=True)]


def _draw_strips(canvas: Canvas, box: Box, desk: Desk, span: Span, strips: list[Strip]) -> None:
    figures = desk.figures
    inside = widgets.panel(canvas, box).inset(0, -3)
    cells = inside.cut_bottom(chart.AXIS_HEIGHT + 3)[1].rows([strip.share for strip in strips], 6)
    for cell, (_, dimension, curves) in zip(cells, strips, strict=True):
        scaled = [curve._replace(y=figures.scaled(curve.y, dimension)) for curve in curves]
        least = figures.scaled(_LEAST[dimension], dimension)
        axes = chart.draw_chart(canvas, cell, span, figures.unit(dimension), scaled, least)
    axes.draw_numbers_across(canvas)


def _traced(desk: Desk, window: Window, *lines: tuple[str, str, theme.Colour]) -> list[Curve]:
    trace = desk.view.trace
    return [Curve(label, window.x, trace[name][window.rows], ink) for label, name, ink in lines]


def draw_surface_trends(canvas: Canvas, box: Box, desk: Desk) -> None:
    window = _window(desk)
    pressures = _traced(
        desk,
        window,
        (tr("Drill pipe"), "drillpipe_pressure", theme.DRILLPIPE),
        (tr_in("short", "Casing"), "casing_pressure", theme.CASING),
    )
    flows = _traced(
        desk,
        window,
        (tr("Flow out"), "flow_out", theme.FLOW),
        (tr("Flow in"), "flow_in", theme.MUTED),
    )
    gains, trace = [(tr("Pit gain"), "pit_counter", theme.PIT)], desk.view.trace
    if trace["trip_discrepancy"].any():
        gains.append((tr("Trip discrepancy"), "trip_discrepancy", theme.WARNING))
    lines = desk.well.geometry.subsea or desk.settings["kill_valve"] == "open"
    strips = [
        Strip(2.1, "pressure", pressures + _schedule_curves(desk, window)),
        Strip(1, "volume", _traced(desk, window, *gains)),
        Strip(1, "flow", [flows[0], flows[1]._replace(dashed=True)]),
    ]
    if lines and desk.tab != "driller":
        kill = _traced(desk, window, (tr("Kill line"), "kill_line_pressure", theme.KILL_LINE))
        strips.insert(1, Strip(1, "pressure", kill))
    if desk.tab == "driller":
        height = (trace["hole_depth"] - trace["bit_depth"])[window.rows]
        bit = Strip(1, "length", [Curve(tr("Bit off bottom"), window.x, height, theme.TEXT)])
        strips = [bit, *(strip._replace(share=1) for strip in strips)]
    _draw_strips(canvas, box, desk, window.span, strips)


def draw_downhole_trends(canvas: Canvas, box: Box, desk: Desk) -> None:
    window, formation = _window(desk), desk.well.formation
    bottom, pore, shoe = _traced(
        desk,
        window,
        (tr("Bottomhole"), "bottomhole_pressure", theme.TEXT),
        (tr("Pore"), "formation_pressure", theme.GAS),
        (tr("Shoe"), "shoe_pressure", theme.TEXT),
    )
    at_bottom, at_shoe = [bottom], [shoe]
    if has_formation(desk.well):
        at_bottom.append(
            pore._replace(y=np.where(np.greater(pore.y, 0), pore.y, np.nan), dashed=True)
        )
    if formation and formation.fracture is not None:
        level = np.full(2, formation.fracture)
        at_shoe.append(Curve(tr("Fracture"), window.span[:2], level, theme.DANGER, dashed=True))
    strips = [Strip(1, "pressure", at_bottom), Strip(1, "pressure", at_shoe)]
    _draw_strips(canvas, box, desk, window.span, strips)


def draw_trend_choices(canvas: Canvas, box: Box, desk: Desk) -> None:
    label, spans, strokes = box.columns([80, 170, 76], 8)
    widgets.caption(canvas, label.inset(theme.PADDING, 0), tr("Trends"))
    chosen = None if desk.by_strokes else desk.trend_span
    widgets.choice(canvas, spans, TREND_SPANS, chosen, desk.choose_span, tip=tr("Against time (W)"))
    widgets.button(
        canvas,
        strokes,
        tr("Strokes"),
        lambda: desk.plot_by_strokes(not desk.by_strokes),
        tip=tr("Against all strokes, with the kill schedule ahead of you (T)"),
        lit=theme.ACCENT if desk.by_strokes else None,
        size=theme.SMALL,
    )
