"""The ground and the steel of a well, with the bit and the bottom where the scenario has them."""

from collections.abc import Mapping

from wellkick.language import tr, tr_in
from wellkick.scenario import Scenario
from wellkick.scenario.controls import PREVENTERS
from wellkick.scenario.geometry import SAME_DEPTH
from wellkick.training.figures import Figures
from wellkick_ui.console.kit import theme
from wellkick_ui.console.kit.box import Box, around
from wellkick_ui.console.kit.canvas import Canvas
from wellkick_ui.console.panel.well_shape import LINE_HALF_WIDTH, WellShape

_LABEL_WIDTH, _LABEL_HEIGHT = 66, 28
_BEDS = {"gas": theme.GAS, "water": theme.WATER}
_THINNEST_BED = 0.01  # of the well's depth, as drawn
_OPEN_HOLE = theme.blend(theme.ROCK, theme.STEEL, 0.3)


def draw_sketch(
    canvas: Canvas, box: Box, scenario: Scenario, figures: Figures, gauges: Mapping[str, float]
) -> None:
    """The well from its plan, full of plain mud, as on a rig's wall chart."""
    geometry, shape = scenario.geometry, draw_ground(canvas, box, scenario, figures)
    for part in geometry.drilled((*geometry.riser, *geometry.annulus)):
        canvas.polygon(shape.band(part.top, part.bottom, shape.half_width(part.outer)), theme.MUD)
    draw_solids(canvas, shape, scenario)
    for part in geometry.string:
        canvas.polygon(shape.band(part.top, part.bottom, shape.half_width(part.outer)), theme.MUD)
    draw_walls(canvas, shape, scenario)
    draw_stack(canvas, shape, scenario, gauges)


def draw_ground(
    canvas: Canvas, box: Box, scenario: Scenario, figures: Figures, revealed: bool = False
) -> WellShape:
    """Sea, rock and the named depths. Gives the shape that the well takes in them.

    Beds and weak zones are drawn only if `revealed`.
    """
    labels, ground = box.cut_left(_LABEL_WIDTH, 8)
    shape = WellShape(scenario, ground.cut_top(20)[1].cut_bottom(14)[1])
    geometry, floor = scenario.geometry, shape.point(0)[1]
    seabed = shape.point(geometry.bop_depth)[1]
    if geometry.subsea:
        level = shape.point(scenario.well.air_gap)[1]
        canvas.fill(Box(ground.left, level, ground.width, seabed - level), theme.SEA)
    canvas.fill(Box(ground.left, seabed, ground.width, ground.bottom - seabed), theme.ROCK)
    canvas.fill(Box(ground.left, floor - 1, ground.width, 1.5), theme.FAINT)
    formation = scenario.formation
    if (
        formation
        and formation.pressure is not None
        and (formation.productivity or not formation.zones)
    ):
        top = shape.point(geometry.total_depth)[1] - (20 if shape.deviated else 6)
        zone = theme.blend(theme.ROCK, theme.GAS, 0.16)
        canvas.fill(Box(ground.left, top, ground.width, ground.bottom - top), zone)
    if revealed:
        _draw_zones(canvas, ground, shape, scenario)
    _draw_depths(canvas, labels, shape, scenario, figures)
    return shape


def _draw_zones(canvas: Canvas, ground: Box, shape: WellShape, scenario: Scenario) -> None:
    """Right across the ground, or in a deviated well beside the stretch that each one crosses."""
    formation, total = scenario.formation, scenario.geometry.total_depth
    if formation is None:
        return
    beds = [(zone.top, zone.bottom or total, _BEDS[zone.fluid]) for zone in formation.zones]
    beds += [(zone.depth, zone.depth, theme.DANGER) for zone in formation.weak_zones]
    half = shape.line_offset - LINE_HALF_WIDTH if shape.deviated else ground.width / 2
    for top, bottom, ink in beds:
        spare = max(_THINNEST_BED * total - (bottom - top), 0.0) / 2
        band = shape.band(top - spare, bottom + spare, half)
        canvas.polygon(band, theme.blend(theme.ROCK, ink, 0.3))


def _draw_depths(
    canvas: Canvas, box: Box, shape: WellShape, scenario: Scenario, figures: Figures
) -> None:
    geometry = scenario.geometry
    named = {0.0: tr("Rig floor"), geometry.bop_depth: "BOP", geometry.shoe_depth: tr("Shoe")}
    if 0 < geometry.bit_depth < geometry.hole_depth - SAME_DEPTH:
        named[geometry.bit_depth] = tr("Bit")
    if geometry.hole_depth < (1 - _THINNEST_BED) * geometry.total_depth:
        named[geometry.total_depth] = tr("Planned")
    named[geometry.hole_depth] = tr("Bottom")
    levels = sorted((shape.point(depth)[1], depth) for depth in named)
    tops, ceiling = [], box.top
    for y, _ in levels:  # pushed down past those above, then back up from the foot of the box
        tops.append(max(y - _LABEL_HEIGHT / 2, ceiling))
        ceiling = tops[-1] + _LABEL_HEIGHT
    for index, (y, depth) in enumerate(levels):
        top = min(tops[index], box.bottom - (len(levels) - index) * _LABEL_HEIGHT)
        name, figure = Box(box.left, top, box.width, _LABEL_HEIGHT).rows(2)
        canvas.text(name, named[depth], theme.SMALL - 1, theme.MUTED, "right")
        canvas.text(figure, figures.quantity(depth, "length"), theme.SMALL, align="right")
        canvas.line(
            [(box.right + 2, name.bottom), (box.right + 8, y), (box.right + 13, y)], theme.FAINT
        )


def draw_solids(canvas: Canvas, shape: WellShape, scenario: Scenario) -> None:
    """The string and the lines as solid steel, for their bores to be drawn over."""
    geometry = scenario.geometry
    for part in (*geometry.riser, *geometry.annulus):
        if part.inner:
            half = shape.half_width(part.inner)
            canvas.polygon(shape.band(part.top, part.bottom, half), theme.STEEL)
    if geometry.subsea:
        _draw_lines(canvas, shape, geometry.bop_depth)


def draw_walls(canvas: Canvas, shape: WellShape, scenario: Scenario) -> None:
    """Casing, hole and pipe as smooth lines over the edges of the fluids; the shoe and the bit."""
    geometry = scenario.geometry
    parts, shoe = geometry.drilled((*geometry.riser, *geometry.annulus)), geometry.shoe_depth
    cased = [(part, part.outer) for part in parts if part.top < shoe]
    open_hole = [(part, part.outer) for part in parts if part.top >= shoe]
    pipe = [(part, part.inner) for part in parts if part.inner]
    for side in (-1, 1):
        for wall, colour, width in (
            (open_hole, _OPEN_HOLE, 1.6),
            (cased, theme.STEEL, 2),
            (pipe, theme.STEEL, 1.6),
        ):
            edges = (shape.edge(p.top, p.bottom, side * shape.half_width(size)) for p, size in wall)
            canvas.line([point for edge in edges for point in edge], colour, width)
        if geometry.hole_depth < geometry.total_depth:
            aside = side * shape.half_width(geometry.bores[-1].diameter)
            canvas.dashed(shape.edge(geometry.hole_depth, geometry.total_depth, aside), _OPEN_HOLE)
        if cased and shoe < geometry.total_depth:
            half = shape.half_width(cased[-1][1])
            flare = ((half, -10), (half, 0), (half + 8, 0))
            tip, heel, toe = (shape.point(shoe, side * out, up) for out, up in flare)
            canvas.wedge(tip, heel, toe, theme.STEEL)
    if geometry.string:
        half = shape.half_width(geometry.bores[-1].diameter) * 0.9
        corners = ((-half * 0.7, -4), (half * 0.7, -4), (half, 1), (-half, 1))
        canvas.polygon([shape.point(geometry.bit_depth, *at) for at in corners], theme.STEEL)


def _draw_lines(canvas: Canvas, shape: WellShape, bop_depth: float) -> None:
    for side, name in ((-1, tr_in("short", "Kill")), (1, tr_in("short", "Choke"))):
        aside = side * shape.line_offset
        canvas.polygon(shape.band(0, bop_depth, LINE_HALF_WIDTH + 1.2, aside), theme.STEEL)
        canvas.polygon(shape.band(0, bop_depth, LINE_HALF_WIDTH, aside), theme.MUD)
        canvas.text(around(shape.point(0, aside, -11), 44, 14), name, 11, theme.MUTED, "centre")


def draw_stack(
    canvas: Canvas, shape: WellShape, scenario: Scenario, gauges: Mapping[str, float]
) -> None:
    """The BOP as two blocks that close in on the pipe, and the valves of its lines."""
    geometry = scenario.geometry
    opening = min(gauges.get(name, 1.0) for name in PREVENTERS)
    top = geometry.annulus[0]
    bore = shape.half_width(geometry.riser[-1].outer if geometry.subsea else top.outer)
    pipe = shape.half_width(top.inner)
    face = pipe + (bore - pipe) * opening
    colour = theme.DANGER if opening < 0.01 else theme.STEEL
    for side, valve in ((-1, "kill_valve"), (1, "choke_valve")):
        corners = ((face, -9), (bore + 7, -9), (bore + 7, 0), (face, 0))
        block = [shape.point(geometry.bop_depth, side * out, up) for out, up in corners]
        canvas.polygon(block, colour)
        outlet = [shape.point(geometry.bop_depth, side * at, 5) for at in (bore, shape.line_offset)]
        canvas.line(outlet, theme.STEEL, 3)
        is_open = gauges.get(valve, 0.0) > 0.5
        canvas.disc(outlet[1], 5, theme.GOOD if is_open else theme.DANGER)
        if is_open:
            canvas.disc(outlet[1], 3, theme.INSET)
