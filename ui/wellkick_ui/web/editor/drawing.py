"""The well and its pressure window, as an SVG picture. It holds none of the user's words."""

import base64
from collections.abc import Iterable
from typing import Any
from xml.etree import ElementTree

import numpy as np
from matplotlib.ticker import MaxNLocator

from wellkick.scenario import Scenario
from wellkick.scenario.bores import CASED, OPEN
from wellkick.units import display_unit, format_quantity
from wellkick_ui.web.frame import BAD, BLUE, GREY, NAVY

WIDTH, HEIGHT = 340, 390
_TOP, _BOTTOM = 48, 380
_AXIS, CENTRE, _HALF_WIDTH = 46, 104, 36  # of the schematic
_LEFT, _RIGHT = 172, 332  # of the window
_PATH_HEIGHT = 110
_POINTS = 120  # along a curve
_LEAST_OFFSET = 0.02  # of its depth, for a well's path to be worth drawing
_SEA, _EARTH, _MUD, STEEL, _RULE = "#d5e8f5", "#efe7d8", "#c9a56b", "#46525e", "#dfe4e9"
_SAFE, _PORE, _GAS = "#e0f3ea", "#8a4fb0", "#f08a24"


def as_address(svg: str) -> str:
    return "data:image/svg+xml;base64," + base64.b64encode(svg.encode()).decode("ascii")


def well_picture(scenario: Scenario) -> str:
    """The schematic and the window against measured depth, and below them a deviated path."""
    picture = WellDrawing(scenario)
    picture.depth_axis()
    picture.schematic()
    picture.window()
    height = HEIGHT + _PATH_HEIGHT * picture.path()
    picture.root.set("viewBox", f"0 0 {WIDTH} {height}")
    return ElementTree.tostring(picture.root, encoding="unicode")


def key_figures(scenario: Scenario) -> list[tuple[str, str]]:
    """What a kill sheet would start from, with the mud at its surface density."""
    geometry, gradient = scenario.geometry, scenario.mud.density * scenario.gravity
    level = geometry.tvd(geometry.total_depth)
    pore = scenario.formation and scenario.formation.pressure
    margins = [one.pressure - gradient * one.vertical_depth for one in scenario.rock.weak_points()]
    figures = [
        ("Vertical depth", level, "length"),
        ("String volume", geometry.volume(geometry.string), "volume"),
        ("Annulus volume", geometry.volume(geometry.annulus), "volume"),
    ]
    if pore:
        over = gradient * level - pore
        figures.append(("Overbalance" if over >= 0 else "Underbalance", abs(over), "pressure"))
    if margins and np.isfinite(min(margins)):
        figures.append(("Margin to fracture", min(margins), "pressure"))
    return [(name, format_quantity(value, kind, scenario.units)) for name, value, kind in figures]


def _ticks(low: float, high: float, count: int) -> list[float]:
    found = MaxNLocator(count, steps=[1, 2, 5, 10]).tick_values(low, high)
    return [float(tick) for tick in found if low <= tick <= high]


class WellDrawing:
    """The parts of the picture, each added to `root` by a method."""

    def __init__(self, scenario: Scenario, system: str | None = None) -> None:
        self.scenario, self.geometry = scenario, scenario.geometry
        self.length = display_unit("length", system or scenario.units)
        self.root = ElementTree.Element("svg", xmlns="http://www.w3.org/2000/svg")
        self.root.attrib |= {"font-family": "Arial, Helvetica, sans-serif", "font-size": "12"}

    def add(self, tag: str, **attributes: Any) -> ElementTree.Element:
        spelt = {
            name.replace("_", "-"): value if isinstance(value, str) else f"{value:.1f}"
            for name, value in attributes.items()
        }
        return ElementTree.SubElement(self.root, tag, spelt)

    def text(
        self, x: float, y: float, words: str, anchor: str = "middle", fill: str = GREY
    ) -> None:
        self.add("text", x=x, y=y, text_anchor=anchor, fill=fill).text = words

    def shape(self, tag: str, xs: Iterable[float], ys: Iterable[float], **style: Any) -> None:
        points = " ".join(f"{x:.1f},{y:.1f}" for x, y in zip(xs, ys, strict=True))
        self.add(tag, points=points, **style)

    def line(self, xs: Any, ys: Any, colour: str, width: float = 2, dashes: str = "none") -> None:
        style = {"stroke": colour, "stroke_width": width, "stroke_dasharray": dashes}
        self.shape("polyline", xs, ys, fill="none", **style)

    def y(self, depth: Any) -> Any:
        return _TOP + (_BOTTOM - _TOP) * depth / self.geometry.total_depth

    def band(
        self, half_width: float, top: float, bottom: float, fill: str, aside: float = 0
    ) -> None:
        """A stretch of the schematic. A thin one is still seen."""
        height = max(self.y(bottom) - self.y(top), 2.0)
        corner = {"x": CENTRE + aside - half_width, "y": self.y(bottom) - height}
        self.add("rect", **corner, width=2 * half_width, height=height, fill=fill)

    def depth_axis(self, right: float = _RIGHT) -> None:
        self.text(2, _TOP - 16, f"MD, {self.length.label}", "start")
        for tick in _ticks(0, self.length.from_si(self.geometry.total_depth), 7):
            y = self.y(self.length.to_si(tick))
            self.line([_AXIS, right], [y, y], _RULE, 1)
            self.text(_AXIS - 4, y + 4, f"{tick:,g}", "end")

    def schematic(self) -> None:
        geometry, well = self.geometry, self.scenario.well
        scale = _HALF_WIDTH / max(bore.diameter for bore in geometry.bores)
        across, total = CENTRE - _AXIS - 2, geometry.total_depth
        self.band(across, geometry.bop_depth or min(well.air_gap, total), total, _EARTH)
        if geometry.subsea:
            self.band(across, well.air_gap, geometry.bop_depth, _SEA)
        for top, bottom, _, fluid in self.beds():
            self.band(across, top, bottom, "#f7c998" if fluid == "gas" else "#a9cdea")
        for bore in geometry.bores:
            half, drilled = scale * bore.diameter, min(bore.bottom, geometry.hole_depth)
            if drilled > bore.top:
                self.band(half, bore.top, drilled, _MUD)
            for side in (-1, 1):
                x, top, shoe = CENTRE + side * half, self.y(bore.top), self.y(bore.bottom)
                is_open = bore.kind == OPEN
                self.line(
                    [x, x], [top, shoe], NAVY, 1 if is_open else 3, "3 3" if is_open else "none"
                )
                if bore.kind == CASED:
                    self.shape("polygon", [x, x, x + side * 8], [shoe - 9, shoe, shoe], fill=NAVY)
        self.contents(scale)
        half, y = scale * geometry.bores[0].diameter + 6, self.y(geometry.bop_depth)
        self.add("rect", x=CENTRE - half, y=y - 16, width=2 * half, height=16, rx=3, fill=BAD)
        self.text(CENTRE, y - 4, "BOP", fill="#fff")

    def contents(self, scale: float) -> None:
        """What is in the hole. `scale` turns a diameter into half a width."""
        geometry = self.geometry
        if self.scenario.start.kick:
            self.kick(scale)
        for top, bottom, part in geometry.placed(geometry.bit_depth) if geometry.parts else ():
            self.band(scale * part.od, top, bottom, STEEL)
            self.band(scale * part.id * 0.8, top, bottom, _MUD)

    def kick(self, scale: float) -> None:
        """The starting influx, as high as its volume and its fraction make it."""
        start, geometry = self.scenario.start, self.geometry
        bottom, left = start.kick_depth or geometry.hole_depth, start.kick / start.kick_fraction
        for section in reversed(geometry.annulus):
            if section.top < bottom and left > 0:
                end = min(section.bottom, bottom)
                height = min(end - section.top, left / section.area)
                self.band(scale * section.outer, end - height, end, _GAS)
                left -= section.area * (end - section.top)

    def beds(self) -> list[tuple[float, float, float | None, str]]:
        """The top, bottom, own pressure and fluid of each stretch that can flow."""
        rock, total = self.scenario.formation, self.geometry.total_depth
        if rock is None:
            return []
        beds = [(one.top, one.bottom or total, one.pressure, one.fluid) for one in rock.zones]
        flows = rock.pressure and rock.productivity
        return beds + ([(rock.top or total, total, None, rock.fluid)] if flows else [])

    def window(self) -> None:
        scenario, geometry, rock = self.scenario, self.geometry, self.scenario.rock
        unit = display_unit("density", scenario.units)

        def weight(pressure: Any, depth: Any) -> Any:
            level = np.maximum(geometry.tvd(depth), 1e-3)
            return None if pressure is None else unit.from_si(pressure / scenario.gravity / level)

        depths = np.linspace(geometry.shoe_depth, geometry.total_depth, _POINTS)
        depths = np.union1d(depths, [point.depth for point in rock.weak_points()])
        pore = weight(rock.pore_pressure(depths), depths)
        fracture = weight(rock.fracture_pressure(depths), depths)
        zones = scenario.formation.weak_zones if scenario.formation else ()
        marks = [(weight(one.fracture, one.depth), one.depth, BAD) for one in zones]
        marks += [(weight(own, top), top, _PORE) for top, _, own, _ in self.beds() if own]
        mud = unit.from_si(scenario.mud.density)
        curves = [curve for curve in (pore, fracture) if curve is not None]
        every = np.hstack([mud, *curves, [mark[0] for mark in marks]])
        room = max(0.12 * np.ptp(every), 0.04 * mud)
        low, high = every.min() - room, every.max() + room

        def x(value: Any) -> Any:
            return _LEFT + (_RIGHT - _LEFT) * (value - low) / (high - low)

        ys = self.y(depths)
        if len(curves) == 2:
            edges = np.hstack([pore, np.maximum(fracture, pore)[::-1]])
            self.shape("polygon", x(edges), np.hstack([ys, ys[::-1]]), fill=_SAFE)
        for tick in _ticks(low, high, 4):
            self.line([x(tick)] * 2, [_TOP, _BOTTOM], _RULE, 1)
            self.text(x(tick), _TOP - 5, f"{tick:,g}")
        self.line([_LEFT, _RIGHT], [ys[0]] * 2, GREY, 1, "2 3")
        self.text(_RIGHT, ys[0] - 4, "shoe", "end")
        self.line([x(mud)] * 2, [_TOP, _BOTTOM], BLUE)
        for curve, colour in ((pore, _PORE), (fracture, BAD)):
            if curve is not None:
                self.line(x(curve), ys, colour)
                self.add("circle", cx=x(curve[-1]), cy=ys[-1], r=2, fill=colour)
        for value, depth, colour in marks:
            self.add("circle", cx=x(value), cy=self.y(depth), r=4, fill=colour)
        self.text((_LEFT + _RIGHT) / 2, 11, f"As mud weight, {unit.label}")
        for place, name, colour in (
            (-62, "pore", _PORE),
            (-17, "mud", BLUE),
            (44, "fracture", BAD),
        ):
            self.text((_LEFT + _RIGHT) / 2 + place, 26, f"\u2013 {name}", fill=colour)

    def path(self) -> bool:
        """The hole unrolled into a plane, at one scale both ways. False for a vertical well."""
        geometry = self.geometry
        depths = np.linspace(0.0, geometry.total_depth, _POINTS)
        levels = geometry.tvd(depths)
        steps = np.sqrt(np.maximum(np.diff(depths) ** 2 - np.diff(levels) ** 2, 0.0))
        reach = np.hstack([0.0, np.cumsum(steps)])
        if reach[-1] < _LEAST_OFFSET * geometry.total_depth:
            return False
        top, tall, wide = HEIGHT + 8, _PATH_HEIGHT - 16, _LEFT - _AXIS
        scale = min(tall / max(levels.max(), 1e-3), wide / reach[-1])
        xs, ys, cased = _AXIS + scale * reach, top + scale * levels, depths <= geometry.shoe_depth
        self.line(xs, ys, _MUD, 3)
        self.line(xs[cased], ys[cased], NAVY, 3)
        system = self.scenario.units
        lines = (
            "The path, from the side",
            f"{format_quantity(levels[-1], 'length', system)} down",
            f"{format_quantity(reach[-1], 'length', system)} across",
        )
        for number, words in enumerate(lines):
            self.text(_LEFT + 6, top + 12 + 17 * number, words, "start")
        return True
