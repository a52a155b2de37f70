"""The well's inside as it is at one moment, and its pressure window."""

from collections.abc import Mapping
from itertools import groupby
from xml.etree import ElementTree

import numpy as np
from nicegui import ui

from wellkick.scenario import Scenario
from wellkick.training.figures import Figures
from wellkick_ui.report.plots import GREEN, PURPLE, RED
from wellkick_ui.web.editor.drawing import CENTRE, HEIGHT, STEEL, WellDrawing, as_address
from wellkick_ui.web.frame import NAVY
from wellkick_ui.web.station.charts import ChartCurve
from wellkick_ui.web.station.parts import box
from wellkick_ui.well_contents import Colour, FluidColours, Profile

_COLOURS = FluidColours(
    mud=(201, 165, 107),
    kill_mud=(20, 125, 100),
    water=(70, 150, 225),
    dissolved_gas=(214, 110, 150),
    gas=(232, 60, 20),
    empty=(255, 255, 255),
)
_KEY = ("Mud", "New mud", "Water", "Gas in oil", "Gas")
_CORNER, _WIDTH = 18, 205  # of the part of the editor's picture that has the schematic
_LINE_PLACES = {"choke_line": 48, "kill_line": -48}  # from the well's centre
_LINE_HALF_WIDTH = 3
_WINDOW_POINTS = 40


def _css(colour: Colour) -> str:
    return "#{:02x}{:02x}{:02x}".format(*colour)


class _InsideDrawing(WellDrawing):
    """`scenario` has the bit and the hole where they are at the profile's moment."""

    def __init__(self, scenario: Scenario, system: str, profile: Profile) -> None:
        super().__init__(scenario, system)
        self._profile = profile
        self._colours = _COLOURS.of_cells(profile, scenario.mud.density).tolist()

    def contents(self, scale: float) -> None:
        geometry = self.geometry
        self._fluids("riser", scale)
        self._fluids("annulus", scale)
        for top, bottom, part in geometry.placed(geometry.bit_depth) if geometry.parts else ():
            self.band(scale * part.od, top, bottom, STEEL)
        self._fluids("string", 0.8 * scale)  # or the pipe's wall would be too thin to see
        for path, aside in _LINE_PLACES.items() if geometry.subsea else ():
            self.band(_LINE_HALF_WIDTH + 1, 0.0, geometry.bop_depth, STEEL, aside)
            self._fluids(path, 0.0, aside)
            self.line([CENTRE, CENTRE + aside], [self.y(geometry.bop_depth)] * 2, STEEL, 3)
            self.text(CENTRE + aside, self.y(0.0) - 5, path.removesuffix("_line"))
        places = {"shoe": geometry.shoe_depth} if geometry.shoe_depth else {}
        if geometry.parts:
            places["bit"] = geometry.bit_depth
            y, half = self.y(geometry.bit_depth), scale * geometry.bores[-1].diameter * 0.9
            self.add("rect", x=CENTRE - half, y=y - 3, width=2 * half, height=4, fill=NAVY)
        heights = {name: self.y(depth) + 4 for name, depth in places.items()}
        if len(heights) == 2 and abs(heights["bit"] - heights["shoe"]) < 12:
            heights["shoe"] = heights["bit"] + (-12 if places["shoe"] < places["bit"] else 12)
        for name, y in heights.items():
            self.text(CENTRE + 60, y, name, "start", NAVY)

    def _fluids(self, path: str, scale: float, aside: float = 0.0) -> None:
        """Neighbours of one colour and size are one band."""
        profile = self._profile
        cells = np.flatnonzero((profile["path"] == path) & (profile["md_bottom"] > 0.0)).tolist()
        outers = profile["outer"].tolist()
        for (colour, outer), like in groupby(cells, lambda c: (self._colours[c], outers[c])):
            run = list(like)
            top, bottom = max(profile["md_top"][run[0]], 0.0), profile["md_bottom"][run[-1]]
            self.band(scale * outer or _LINE_HALF_WIDTH, top, bottom, _css(colour), aside)


def inside_picture(scenario: Scenario, system: str, profile: Profile) -> str:
    """An SVG that holds none of the user's words."""
    drawing = _InsideDrawing(scenario, system, profile)
    drawing.depth_axis(right=CENTRE + 56)
    drawing.schematic()
    drawing.root.set("viewBox", f"0 {_CORNER} {_WIDTH} {HEIGHT - _CORNER}")
    for band in drawing.root.iter("rect"):  # or a seam shows between two cells
        band.set("shape-rendering", "crispEdges")
    return ElementTree.tostring(drawing.root, encoding="unicode")


class InsideView:
    """The picture, with a key to its colours."""

    def __init__(self) -> None:
        with box("inside"):
            self._image = ui.element("img")
            self._image.props["alt"] = "The inside of the well"
            with box("key"):
                for name, colour in zip(_KEY, _COLOURS, strict=False):
                    ui.label(name).style(f"--swatch: {_css(colour)}")

    def show(self, scenario: Scenario, system: str, profile: Profile) -> None:
        address = as_address(inside_picture(scenario, system, profile))
        if address != self._image.props.get("src"):
            self._image.props["src"] = address


def window_curves(
    well: Scenario, figures: Figures, profile: Profile, truths: Mapping[str, float]
) -> list[ChartCurve]:
    """The open hole's pressure and its limits, each as a mud weight against measured depth."""
    geometry, rock = well.geometry, well.rock
    top = geometry.shoe_depth if geometry.shoe_depth < geometry.hole_depth else 0.0
    depths = np.linspace(top or geometry.hole_depth / 2, geometry.hole_depth, _WINDOW_POINTS)

    def curve(name: str, colour: str, pressures: np.ndarray, at: np.ndarray) -> ChartCurve:
        weights = pressures / well.gravity / np.maximum(geometry.tvd(at), 1e-3)
        points = [figures.scaled(weights, "density"), figures.scaled(at, "length")]
        return ChartCurve(name, colour, np.column_stack(points).round(3), guide=colour != GREEN)

    cells = (profile["path"] == "annulus") & (profile["md"] > depths[0])
    at = np.append(profile["md"][cells], geometry.hole_depth)
    curves = [curve("Well", GREEN, np.append(profile["pressure"][cells], truths["bottomhole"]), at)]
    if truths["pore"] > 0.0:
        planned = rock.pore_pressure(depths)
        # Where the instructor or a zone has put the bottom off the plan, only the bottom is known.
        if planned is not None and np.isclose(planned[-1], truths["pore"], rtol=1e-3):
            curves.append(curve("Pore", PURPLE, planned, depths))
        else:
            curves.append(curve("Pore", PURPLE, np.array([truths["pore"]]), depths[-1:]))
    weak = sorted(
        (point.depth, point.pressure)
        for point in rock.weak_points(also=depths)
        if np.isfinite(point.pressure) and point.depth <= geometry.hole_depth
    )
    if weak:
        curves.append(curve("Fracture", RED, *np.array(weak).T[::-1]))
    return curves
