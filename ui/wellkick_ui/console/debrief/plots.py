"""The debrief's three charts, on one time axis."""

import numpy as np
import pygame
from numpy.typing import NDArray

from wellkick.language import tr
from wellkick.training.figures import Figures
from wellkick.units import parse_quantity
from wellkick_ui.console.kit import chart, theme
from wellkick_ui.console.kit.box import Box, Point, around
from wellkick_ui.console.kit.canvas import Canvas
from wellkick_ui.console.kit.chart import Axes, Curve, Span
from wellkick_ui.console.panel.well_fluids import cell_colours
from wellkick_ui.debriefing import Charts, Debrief, WayOut, WordedFinding
from wellkick_ui.well_contents import LIGHTER, new_mud

_LEAST_PRESSURE = parse_quantity("200 psi", "pressure")
_OVERHANG = 1.5  # of the run's length: how far the axis follows a longer run by the operator
_SHORTEST_SPAN = 60.0  # s
_WORDS_HEIGHT = 50
_BADGE = 18
_BADGE_ROWS = 3


def draw_badge(canvas: Canvas, centre: Point, number: int, finding: WordedFinding) -> None:
    """A critical finding is a red square, and any other an amber disc."""
    place = around(centre, _BADGE, _BADGE)
    colour, radius = (theme.DANGER, 2) if finding.critical else (theme.WARNING, _BADGE / 2)
    canvas.fill(place, colour, radius)
    canvas.text(place, str(number), 11, theme.BACKGROUND, "centre", bold=True)


def draw_plots(canvas: Canvas, box: Box, debrief: Debrief, charts: Charts, chosen: int) -> None:
    """`chosen` is the place of the finding whose line is bold."""
    figures, ended = Figures(debrief.system), charts.own["overbalance"][0][-1]
    own = max(ended, _SHORTEST_SPAN)
    other = charts.ideal["overbalance"][0][-1] if charts.ideal else own
    span = Span(0.0, float(np.clip(other, own, _OVERHANG * own)))
    if charts.gas_speed:
        words, box = box.cut_bottom(_WORDS_HEIGHT, 4)
        canvas.paragraph(words, charts.gas_speed, theme.SMALL, theme.TEXT)
    surface, margin, gas = box.cut_bottom(chart.AXIS_HEIGHT)[1].rows([1.15, 1, 1], 8)
    pressures = [
        (tr("Drill pipe"), "drillpipe_pressure", theme.DRILLPIPE),
        (tr("Casing"), "casing_pressure", theme.CASING),
    ]
    _draw_compared(canvas, surface, span, figures, charts, pressures, [])
    limits = [
        Curve(tr("Target"), *charts.own["target"], theme.GOOD, dashed=True),
        Curve(tr("Pore"), span[:2], np.zeros(2), theme.DANGER, dashed=True),
    ]
    lines = [(tr("Bottomhole over pore"), "overbalance", theme.TEXT)]
    axes = _draw_compared(canvas, margin, span, figures, charts, lines, limits)
    _mark_findings(canvas, axes, debrief.lessons, chosen)
    _draw_gas(canvas, gas, span, figures, charts)


def _draw_compared(
    canvas: Canvas,
    box: Box,
    span: Span,
    figures: Figures,
    charts: Charts,
    lines: list[tuple[str, str, theme.Colour]],
    limits: list[Curve],
) -> Axes:
    """The run's own curves, over the automatic operator's broad, dim ones."""
    curves = [Curve(label, *charts.own[name], ink) for label, name, ink in lines] + limits
    for index, (_, name, ink) in enumerate(lines if charts.ideal else ()):
        times, values = charts.ideal[name]
        label, dim = "" if index else tr("Automatic operator"), theme.blend(theme.INSET, ink, 0.36)
        within = times <= span.high
        curves.append(Curve(label, times[within], values[within], dim, broad=True))
    scaled = [c._replace(y=figures.scaled(np.asarray(c.y), "pressure")) for c in curves]
    least = figures.scaled(_LEAST_PRESSURE, "pressure")
    return chart.draw_chart(canvas, box, span, figures.unit("pressure"), scaled, least)


def _mark_findings(
    canvas: Canvas, axes: Axes, lessons: tuple[WordedFinding, ...], chosen: int
) -> None:
    area, ends = axes.box, [-np.inf] * _BADGE_ROWS
    badges = []
    for number, finding in enumerate(lessons, 1):
        x = axes.point(finding.time, 0)[0]
        colour = theme.DANGER if finding.critical else theme.WARNING
        canvas.line([(x, area.top), (x, area.bottom)], colour, 2.5 if number == chosen + 1 else 1)
        x = min(max(x, area.left + _BADGE / 2), area.right - _BADGE / 2)
        row = next((row for row, end in enumerate(ends) if x - end > _BADGE), None)
        if row is not None:  # else it would hide another; the list has it
            ends[row] = x
            badges.append(((x, area.top + (row + 0.5) * (_BADGE + 2)), number, finding))
    for badge in badges:
        draw_badge(canvas, *badge)


def _picture(way: WayOut, size: tuple[int, int], span: Span) -> NDArray:
    """Time across and depth down."""
    rock = np.isnan(way.cells["fill"])
    colours = np.tile(np.array(theme.ROCK, np.uint8), (len(rock), 1))
    cells = {name: values[~rock] for name, values in way.cells.items()}
    colours[~rock] = cell_colours(cells, way.original_mud, theme.INSET)
    colours = colours.reshape(len(way.times), -1, 3)
    across = np.linspace(span.low, span.high, size[0])
    moments = np.interp(across, way.times, np.arange(len(way.times))).round().astype(int)
    picture = colours[moments][:, np.arange(size[1]) * colours.shape[1] // size[1]]
    picture[across > way.times[-1]] = theme.INSET
    return picture


def _draw_gas(canvas: Canvas, box: Box, span: Span, figures: Figures, charts: Charts) -> None:
    way, bit = charts.way_out, charts.own.get("bit_depth")
    area, deepest = chart.plot_area(box), figures.scaled(way.deepest, "length")
    axes, pixels = Axes(area, span, deepest, 0.0), canvas.pixels(area)
    canvas.surface.blit(pygame.surfarray.make_surface(_picture(way, pixels.size, span)), pixels)
    if bit:
        path = zip(bit[0], figures.scaled(bit[1], "length"), strict=True)
        canvas.line([axes.point(*at) for at in path], theme.STEEL)
    marks = {tr("Shoe"): way.shoe, "BOP": way.bop}
    last = np.inf
    for name, depth in marks.items():
        y = axes.point(0, figures.scaled(depth, "length"))[1]
        if area.top + 16 < y < min(last - 16, area.bottom):
            canvas.dashed([(area.left, y), (area.right, y)], theme.FAINT)
            tag = Box(area.right - 42, y - 16, 38, 14)
            canvas.fill(tag, theme.INSET, 3)
            canvas.text(tag, name, 11, theme.MUTED, "centre")
            last = y
    axes.draw_numbers_down(canvas, grid=False)
    axes.draw_numbers_across(canvas)
    key = [
        (
            tr("Gas, up the annulus and choke line") if way.subsea else tr("Gas"),
            theme.GAS,
            True,
        ),
        (tr("Kill mud"), theme.KILL_MUD, True),
        (tr("Light mud"), theme.WATER, new_mud(way.cells, way.original_mud, LIGHTER)[0]),
        (tr("Bit"), theme.STEEL, bit is not None),
        (tr("Salt water"), theme.WATER, np.nanmax(way.cells["water_fraction"]) > 0),
        (tr("Dissolved gas"), theme.DISSOLVED_GAS, np.nanmax(way.cells["dissolved_gas"]) > 0),
    ]
    samples = [Curve(label, (), (), colour, broad=True) for label, colour, shown in key if shown]
    chart.draw_legend(canvas, box.cut_top(chart.LEGEND_HEIGHT)[0], figures.unit("length"), samples)
