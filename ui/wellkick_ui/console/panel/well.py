"""The well drawn to depth with what is in it, and a key."""

from wellkick.language import joined, tr
from wellkick.training.view import Inside
from wellkick.units import parse_quantity
from wellkick_ui.console.desk import Desk
from wellkick_ui.console.kit import theme, widgets
from wellkick_ui.console.kit.box import Box
from wellkick_ui.console.kit.canvas import Canvas
from wellkick_ui.console.panel.well_drawing import (
    draw_ground,
    draw_sketch,
    draw_solids,
    draw_stack,
    draw_walls,
)
from wellkick_ui.console.panel.well_fluids import Fluids

_KEY_ROW, _KEY_ROWS = 16, 3
_TRACE = parse_quantity("0.05 bbl", "volume")  # less than this is not worth a line in the key
_TRACE_DISSOLVED = 1.0  # standard m3


def draw_well(canvas: Canvas, box: Box, desk: Desk) -> None:
    scenario, inside, profile = desk.well, desk.view.inside, desk.view.profile
    box = widgets.panel(canvas, box)
    if not (inside and profile):
        draw_sketch(canvas, box, scenario, desk.figures, desk.gauges)
        return
    fluids = Fluids(profile, scenario.mud.density)
    key, box = box.cut_bottom(_KEY_ROW * _KEY_ROWS, 8)
    _draw_key(canvas, key, desk, inside, fluids)
    shape = draw_ground(canvas, box, scenario, desk.figures, revealed=True)
    for path in ("annulus", "riser") if scenario.geometry.subsea else ("annulus",):
        fluids.draw(canvas, shape, path)
    draw_solids(canvas, shape, scenario)
    fluids.draw(canvas, shape, "string")
    if scenario.geometry.subsea:
        fluids.draw(canvas, shape, "choke_line", shape.line_offset)
        fluids.draw(canvas, shape, "kill_line", -shape.line_offset)
    draw_walls(canvas, shape, scenario)
    draw_stack(canvas, shape, scenario, desk.gauges)


def _draw_key(canvas: Canvas, box: Box, desk: Desk, inside: Inside, fluids: Fluids) -> None:
    read, quantity = inside.truths.__getitem__, desk.figures.quantity
    rows: list[tuple[theme.Colour | None, str]] = []
    if read("gas_volume") > _TRACE:
        volume, top = quantity(read("gas_volume"), "volume"), quantity(read("gas_top"), "length")
        rows.append((theme.GAS, tr("Gas {volume}, top at {top}", volume=volume, top=top)))
    if read("dissolved_gas") > _TRACE_DISSOLVED:
        dissolved = quantity(read("dissolved_gas"), "gas_volume")
        rows.append((theme.DISSOLVED_GAS, tr("Dissolved gas {dissolved}", dissolved=dissolved)))
    if read("water_volume") > _TRACE:
        rows.append(
            (
                theme.WATER,
                tr("Salt water {volume}", volume=quantity(read("water_volume"), "volume")),
            )
        )
    original = desk.well.mud.density
    if fluids.kill_mud:
        density = quantity(fluids.kill_mud, "density")
        words = tr("{name} {density} (hatched)", name=tr("Kill mud"), density=density)
        rows.append((theme.KILL_MUD, words))
    if fluids.light_mud:
        rows.append((theme.WATER, tr("Light mud") + " " + quantity(fluids.light_mud, "density")))
    if fluids.patterns() and read("gas_volume") > _TRACE and len(rows) < _KEY_ROWS:
        rows.insert(1, (None, tr("Flow: {patterns}", patterns=joined(", ", fluids.patterns()))))
    rows.append((theme.MUD, tr("Original mud {density}", density=quantity(original, "density"))))
    for row, (colour, label) in zip(box.rows(_KEY_ROWS), rows, strict=False):
        swatch, rest = row.cut_left(11, 6)
        if colour:
            canvas.fill(swatch.centred(11, 11), colour, 2)
        canvas.text(rest, label, theme.SMALL)
