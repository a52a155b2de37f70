"""The debrief's three charts, on one time axis."""

import numpy as np
import pygame
from numpy.typing import NDArray

from wellkick.control.grading import Finding
from wellkick.language import joined, tr
from wellkick.results import Result
from wellkick.training.figures import Figures
from wellkick.units import parse_quantity
from wellkick_ui.console.debrief.review import Review
from wellkick_ui.console.kit import chart, theme
from wellkick_ui.console.kit.box import Box, Point, around
from wellkick_ui.console.kit.canvas import Canvas
from wellkick_ui.console.kit.chart import Axes, Curve, Span
from wellkick_ui.console.panel.well_fluids import cell_colours
from wellkick_ui.profile_grid import NO_CELL, rows_at
from wellkick_ui.run_summary import bit_moved
from wellkick_ui.thinning import outline

_LEAST_PRESSURE = parse_quantity("200 psi", "pressure")
_OVERHANG = 1.5  # of the run's length: how far the axis follows a longer run by the operator
_SHORTEST_SPAN = 60.0  # s
_WORDS_HEIGHT = 50
_BADGE = 18
_BADGE_ROWS = 3


def draw_badge(canvas: Canvas, centre: Point, number: int, finding: Finding) -> None:
    """A critical finding is a red square, and any other an amber disc."""
    place = around(centre, _BADGE, _BADGE)
    colour, radius = (theme.DANGER, 2) if finding.critical else (theme.WARNING, _BADGE / 2)
    canvas.fill(place, colour, radius)
    canvas.text(place, str(number), 11, theme.BACKGROUND, "centre", bold=True)


def draw_plots(canvas: Canvas, box: Box, review: Review, chosen: Finding | None) -> None:
    own = max(review.result.timeseries["time"].iloc[-1], _SHORTEST_SPAN)
    other = review.ideal.timeseries["time"].iloc[-1] if review.ideal else own
    span = Span(0.0, float(np.clip(other, own, _OVERHANG * own)))
    if review.gas_speed:
        words, box = box.cut_bottom(_WORDS_HEIGHT, 4)
        canvas.paragraph(words, joined(" ", review.gas_speed), theme.SMALL, theme.TEXT)
    surface, margin, gas = box.cut_bottom(chart.AXIS_HEIGHT)[1].rows([1.15, 1, 1], 8)
    pressures = [
        (tr("Drill pipe"), "drillpipe_pressure", theme.DRILLPIPE),
        (tr("Casing"), "casing_pressure", theme.CASING),
    ]
    _draw_compared(canvas, surface, span, review, pressures, [])
    series = review.result.timeseries
    target = review.grade.target - series["formation_pressure"].to_numpy()
    limits = [
        Curve(tr("Target"), series["time"], target, theme.GOOD, dashed=True),
        Curve(tr("Pore"), span[:2], np.zeros(2), theme.DANGER, dashed=True),
    ]
    lines = [(tr("Bottomhole over pore"), "overbalance", theme.TEXT)]
    axes = _draw_compared(canvas, margin, span, review, lines, limits)
    _mark_findings(canvas, axes, review, chosen)
    _draw_gas(canvas, gas, span, review)


def _draw_compared(
    canvas: Canvas,
    box: Box,
    span: Span,
    review: Review,
    lines: list[tuple[str, str, theme.Colour]],
    limits: list[Curve],
) -> Axes:
    """The run's own curves, over the automatic operator's broad, dim ones."""
    figures, own = Figures(review.system), review.result.timeseries
    curves = [Curve(label, own["time"], own[name], ink) for label, name, ink in lines] + limits
    if review.ideal:
        ideal = review.ideal.timeseries[review.ideal.timeseries["time"] <= span.high]
        for index, (_, name, ink) in enumerate(lines):
            label, dim = (
                "" if index else tr("Automatic operator"),
                theme.blend(theme.INSET, ink, 0.36),
            )
            curves.append(Curve(label, ideal["time"], ideal[name], dim, broad=True))
    scaled = [c._replace(y=figures.scaled(np.asarray(c.y), "pressure")) for c in curves]
    least = figures.scaled(_LEAST_PRESSURE, "pressure")
    return chart.draw_chart(canvas, box, span, figures.unit("pressure"), scaled, least)


def _mark_findings(canvas: Canvas, axes: Axes, review: Review, chosen: Finding | None) -> None:
    area, ends = axes.box, [-np.inf] * _BADGE_ROWS
    badges = []
    for number, finding in enumerate(review.grade.findings, 1):
        x = axes.point(finding.time, 0)[0]
        colour = theme.DANGER if finding.critical else theme.WARNING
        canvas.line([(x, area.top), (x, area.bottom)], colour, 2.5 if finding is chosen else 1)
        x = min(max(x, area.left + _BADGE / 2), area.right - _BADGE / 2)
        row = next((row for row, end in enumerate(ends) if x - end > _BADGE), None)
        if row is not None:  # else it would hide another; the list has it
            ends[row] = x
            badges.append(((x, area.top + (row + 0.5) * (_BADGE + 2)), number, finding))
    for badge in badges:
        draw_badge(canvas, *badge)


def _way_out(result: Result, size: tuple[int, int], span: Span) -> NDArray:
    """A picture of the annulus and, subsea, the choke line: time across and depth down."""
    profiles, geometry = result.profiles, result.scenario.geometry
    paths = ("choke_line", "annulus") if geometry.subsea else ("annulus",)
    cells = profiles[profiles["path"].isin(paths)].sort_values(["time", "md"])
    times = cells["time"].unique()
    columns = {name: cells[name].to_numpy() for name in cells}
    colours = cell_colours(columns, result.scenario.mud.density, theme.INSET)
    across = np.linspace(span.low, span.high, size[0])
    moments = np.interp(across, times, np.arange(len(times))).round().astype(int)
    down = np.linspace(0, result.peaks["hole_depth"], size[1], endpoint=False)
    rows = rows_at(cells, down)[moments]
    picture = colours[rows]
    picture[rows == NO_CELL] = theme.ROCK
    picture[across > times[-1]] = theme.INSET
    return picture


def _draw_gas(canvas: Canvas, box: Box, span: Span, review: Review) -> None:
    figures, geometry = Figures(review.system), review.result.scenario.geometry
    peaks, series = review.result.peaks, review.result.timeseries
    area, deepest = chart.plot_area(box), figures.scaled(peaks["hole_depth"], "length")
    axes, pixels = Axes(area, span, deepest, 0.0), canvas.pixels(area)
    picture = _way_out(review.result, pixels.size, span)
    canvas.surface.blit(pygame.surfarray.make_surface(picture), pixels)
    if moved := bit_moved(review.result):
        path = series.iloc[outline(series["bit_depth"].to_numpy(), pixels.width)]
        depths = figures.scaled(path["bit_depth"], "length")
        canvas.line([axes.point(*at) for at in zip(path["time"], depths, strict=True)], theme.STEEL)
    marks = {tr("Shoe"): geometry.shoe_depth, "BOP": geometry.bop_depth}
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
            tr("Gas, up the annulus and choke line") if geometry.subsea else tr("Gas"),
            theme.GAS,
            True,
        ),
        (tr("Kill mud"), theme.KILL_MUD, True),
        (tr("Bit"), theme.STEEL, moved),
        (tr("Salt water"), theme.WATER, peaks["water_volume"] > 0),
        (tr("Dissolved gas"), theme.DISSOLVED_GAS, peaks["dissolved_gas"] > 0),
    ]
    samples = [Curve(label, (), (), colour, broad=True) for label, colour, shown in key if shown]
    chart.draw_legend(canvas, box.cut_top(chart.LEGEND_HEIGHT)[0], figures.unit("length"), samples)
