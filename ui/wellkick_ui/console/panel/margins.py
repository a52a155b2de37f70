"""The pressure window: where the open hole stands between kicking and fracturing."""

from collections.abc import Mapping

import numpy as np

from wellkick.constants import GRAVITY
from wellkick.language import tr
from wellkick.training.plain_types import Columns
from wellkick.units import parse_quantity
from wellkick_ui.console.desk import Desk
from wellkick_ui.console.kit import theme, widgets
from wellkick_ui.console.kit.box import Box
from wellkick_ui.console.kit.canvas import Canvas
from wellkick_ui.console.kit.chart import Axes, Span
from wellkick_ui.well_contents import BALANCED, formation_reached

_SURROUND = parse_quantity("0.5 ppg", "density")  # shown beyond either limit
_ROW = 17


def draw_margins(canvas: Canvas, box: Box, desk: Desk) -> None:
    inside, profile = desk.view.inside, desk.view.profile
    if inside and profile:
        box = widgets.panel(canvas, box, tr("Window, shoe to bottom"))
        _draw_window(canvas, box, desk, inside.truths, profile)
    else:
        _draw_recorded(canvas, widgets.panel(canvas, box, tr("Recorded before the kick")), desk)


def _draw_window(
    canvas: Canvas, box: Box, desk: Desk, truths: Mapping[str, float], profile: Columns
) -> None:
    """Equivalent density across, from the shoe at the top to the bottom of the hole."""
    geometry, figures = desk.well.geometry, desk.figures
    open_hole = geometry.shoe_depth < geometry.hole_depth
    ends = np.array([geometry.shoe_depth if open_hole else 0.0, geometry.hole_depth])
    heads = GRAVITY * np.maximum(geometry.tvd(ends), 1e-3)
    cells = np.flatnonzero((profile["path"] == "annulus") & (profile["md_bottom"] > ends[0]))
    cells = cells[profile["md"][cells].argsort()]
    well = profile["pressure"][cells] / (GRAVITY * np.maximum(profile["tvd"][cells], 1e-3))
    pore = truths["formation_pressure"] / heads[1] or None
    points = [
        point
        for point in desk.view.briefing.well.rock.weak_points(also=ends[1:])
        if np.isfinite(point.pressure) and point.depth <= geometry.hole_depth
    ]
    fracture = min((p.pressure / (GRAVITY * p.vertical_depth) for p in points), default=None)
    known = [value for value in (well.min(), well.max(), pore, fracture) if value is not None]
    margins, box = box.cut_bottom(2 * _ROW, 2)
    labels, area = box.cut_bottom(_ROW, 1)
    axes = Axes(area, Span(min(known) - _SURROUND, max(known) + _SURROUND, False), *ends[::-1])
    canvas.fill(area, theme.INSET)
    left, right = labels.columns(2, 4)
    if pore is not None:
        _draw_limit(canvas, axes, pore, area.left, theme.GAS)
        canvas.text(
            left,
            tr("Pore {density}", density=figures.quantity(pore, "density")),
            theme.SMALL,
            theme.GAS,
        )
    if fracture is not None:
        _draw_limit(canvas, axes, fracture, area.right, theme.DANGER)
        words = tr("Fracture {density}", density=figures.number(fracture, "density"))
        canvas.text(right, words, theme.SMALL, theme.DANGER, "right")
    line = [
        axes.point(density, depth)
        for density, depth in zip(well, profile["md"][cells], strict=True)
    ]
    canvas.line([*line[:: max(len(line) // 12, 1)], line[-1]], theme.TEXT, 2)
    for row, label, signal, limit in zip(
        margins.rows(2),
        (tr("Over pore pressure"), tr("Under fracture")),
        ("overbalance", "fracture_margin"),
        (pore, fracture),
        strict=True,
    ):
        if signal == "overbalance" and not formation_reached(desk.well, desk.gauges["hole_depth"]):
            _draw_figure(canvas, row, label, tr("not drilled"), theme.MUTED)
            continue
        margin = truths[signal]
        words = (
            tr("none given") if limit is None else figures.quantity(margin, "pressure", signed=True)
        )
        _draw_figure(canvas, row, label, words, theme.DANGER if margin < -BALANCED else theme.TEXT)


def _draw_limit(canvas: Canvas, axes: Axes, density: float, side: float, ink: theme.Colour) -> None:
    area, x = axes.box, axes.point(density, 0)[0]
    beyond = Box(min(x, side), area.top, abs(x - side), area.height)
    canvas.fill(beyond, theme.blend(theme.INSET, ink, 0.2))
    canvas.dashed([(x, area.top), (x, area.bottom)], ink)


def _draw_figure(canvas: Canvas, row: Box, label: str, figure: str, ink: theme.Colour) -> None:
    left, right = row.columns([3, 2.3], 4)
    canvas.text(left, label, theme.SMALL, theme.MUTED)
    canvas.text(right, figure, theme.SMALL + 1, ink, "right", bold=True)


def _draw_recorded(canvas: Canvas, box: Box, desk: Desk) -> None:
    """In an assessment, what the driller has on the wall instead."""
    given = desk.view.sheet.given
    wanted = {
        "original_mud": tr("Mud"),
        "vertical_depth": tr("Vertical depth"),
        "slow_stroke_rate": tr("Kill rate"),
        "slow_pressure": tr("Slow pressure"),
        "choke_line_friction": tr("Choke line friction"),
        "max_mud": tr("Maximum mud"),
    }
    for row, key in zip(box.rows(len(wanted)), filter(given.get, wanted), strict=False):
        line = given[key]
        figure = (
            line.text if line.value is None else desk.figures.quantity(line.value, line.dimension)
        )
        _draw_figure(canvas, row, wanted[key], figure, theme.TEXT)
