"""What is in the well: a colour for each cell, and marks that say the same without colour."""

from itertools import groupby

import numpy as np
from numpy.typing import NDArray

from wellkick.language import tr_in
from wellkick.language.text import PATTERNS
from wellkick_ui.console.kit import theme
from wellkick_ui.console.kit.box import Point
from wellkick_ui.console.kit.canvas import Canvas
from wellkick_ui.console.panel.well_shape import LINE_HALF_WIDTH, WellShape
from wellkick_ui.well_contents import (
    FAINT_SOLUTION,
    HEAVIER,
    LIGHTER,
    FluidColours,
    Profile,
    new_mud,
)

VISIBLE_GAS = 0.02  # gas fraction from which the flow pattern is drawn; a trail is about 0.01
_VISIBLE_WATER = 0.1
_MARK_SPACING = 9.0
_PATTERN_INK = (66, 48, 6)
_HATCH_INK = theme.blend(theme.KILL_MUD, theme.TEXT, 0.55)


def cell_colours(profile: Profile, original_mud: float, plain: theme.Colour) -> NDArray:
    """A colour for each cell; `plain` is that of the original mud."""
    others = (theme.KILL_MUD, theme.WATER, theme.DISSOLVED_GAS, theme.GAS, theme.BACKGROUND)
    return FluidColours(plain, *others).of_cells(profile, original_mud)


class Fluids:
    """One profile, ready to draw."""

    def __init__(self, profile: Profile, original_mud: float) -> None:
        self.profile = profile
        self.kill_mud, self._kill_share = new_mud(profile, original_mud, HEAVIER)
        self.light_mud, self._light_share = new_mud(profile, original_mud, LIGHTER)
        full = {**profile, "fill": np.ceil(profile["fill"])}  # a level is drawn where it stands
        colours = cell_colours(full, original_mud, theme.MUD).tolist()
        self._colours = [(r, g, b) for r, g, b in colours]

    def patterns(self) -> list[str]:
        """The flow patterns that are drawn, from the top of the well down."""
        gassy = np.flatnonzero(self.profile["gas_fraction"] > VISIBLE_GAS)
        names = self.profile["flow_pattern"][gassy[self.profile["md"][gassy].argsort()]]
        return [
            tr_in(PATTERNS, name) for name in dict.fromkeys(map(str, names)) if name != "liquid"
        ]

    def draw(self, canvas: Canvas, shape: WellShape, path: str, middle: float = 0.0) -> None:
        """One path of the well; a choke or kill line lies `middle` to the side."""
        profile = self.profile
        cells = np.flatnonzero((profile["path"] == path) & (profile["md_bottom"] > 0.0))
        cells = cells[profile["md"][cells].argsort()]
        if not len(cells):
            return
        halves = {
            cell: LINE_HALF_WIDTH if middle else shape.half_width(outer)
            for cell, outer in zip(cells.tolist(), profile["outer"][cells].tolist(), strict=True)
        }
        for (colour, half), like in groupby(halves, lambda c: (self._colours[c], halves[c])):
            run = list(like)
            top, bottom = float(profile["md_top"][run[0]]), float(profile["md_bottom"][run[-1]])
            canvas.polygon(shape.band(max(top, 0.0), bottom, half, middle), colour)
        for cell in cells[profile["fill"][cells] < 1.0].tolist():
            top, bottom = float(profile["md_top"][cell]), float(profile["md_bottom"][cell])
            level = bottom - float(profile["fill"][cell]) * (bottom - top)
            if level > 0.0:
                empty = shape.band(max(top, 0.0), level, halves[cell], middle)
                canvas.polygon(empty, theme.BACKGROUND)
        self._draw_marks(canvas, shape, cells, halves, middle)

    def _draw_marks(
        self,
        canvas: Canvas,
        shape: WellShape,
        cells: NDArray,
        halves: dict[int, float],
        middle: float,
    ) -> None:
        profile, depths = self.profile, np.array(shape.evenly(_MARK_SPACING))
        within = (depths > profile["md_top"][cells[0]]) & (depths < profile["md_bottom"][cells[-1]])
        rows = np.flatnonzero(within)
        found = cells[profile["md_bottom"][cells].searchsorted(depths[rows])]
        for row, cell in zip(rows.tolist(), found.tolist(), strict=True):
            name = self._mark_of(cell)
            if name is None:
                continue
            depth, outer = float(depths[row]), halves[cell]
            inner = shape.half_width(profile["inner"][cell])
            lane = (outer - inner) / 2 if inner else outer
            for aside in (-inner - lane, inner + lane) if inner else (middle,):
                _draw_mark(canvas, shape, depth, aside, lane, name, row)

    def _mark_of(self, cell: int) -> str | None:
        profile = self.profile
        if profile["fill"][cell] < 0.5:
            return None
        if profile["gas_fraction"][cell] > VISIBLE_GAS:
            return str(profile["flow_pattern"][cell])
        if profile["water_fraction"][cell] > _VISIBLE_WATER or self._light_share[cell] >= 0.5:
            return "water"
        if profile["dissolved_gas"][cell] > FAINT_SOLUTION:
            return "dissolved"
        return "new mud" if self._kill_share[cell] >= 0.5 else None


def _draw_mark(
    canvas: Canvas, shape: WellShape, depth: float, aside: float, lane: float, name: str, row: int
) -> None:
    """One mark in a lane that reaches `lane` to either side. Annular flow and gas get a core."""
    sway, reach, edge = lane * 0.45 * (-1) ** row, _MARK_SPACING / 2, lane - 1
    if name in ("bubble", "liquid", "foam"):
        centre = shape.point(depth, aside + sway)
        canvas.disc(centre, min(2.4 if name == "foam" else 1.7, lane * 0.5), _PATTERN_INK)
        if name == "foam":
            canvas.disc(centre, min(1.2, lane * 0.25), theme.GAS)
        return
    strokes: dict[str, tuple[list[Point], float, theme.Colour]] = {
        "slug": ([(0, -reach / 2), (0, reach / 2)], min(lane * 0.8, 4.0), _PATTERN_INK),
        "churn": ([(sway, -reach), (-sway, reach)], 1.4, _PATTERN_INK),
        "new mud": ([(-edge, 2), (edge, -2)], 1.0, _HATCH_INK),
        "water": ([(-edge, 0), (-edge / 3, -2), (edge / 3, 2), (edge, 0)], 1.0, theme.TEXT),
        "dissolved": ([(sway - 2, 2), (sway, -2), (sway + 2, 2)], 1.0, theme.TEXT),
    }
    corners, width, ink = strokes.get(name, ([(0, -reach), (0, reach)], 1.4, _PATTERN_INK))
    points = [shape.point(depth, aside + across, onward) for across, onward in corners]
    canvas.line(points, ink, width)
