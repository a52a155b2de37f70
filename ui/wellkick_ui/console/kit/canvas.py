"""Anti-aliased drawing in design pixels, on a surface of any size."""

import math
from collections.abc import Callable, Hashable, Sequence
from functools import lru_cache
from typing import Literal, NamedTuple

import numpy as np
import pygame

from wellkick.language import local
from wellkick_ui.console.kit import lettering, theme
from wellkick_ui.console.kit.box import Box, Point
from wellkick_ui.console.kit.pointer import Pointer, Spot
from wellkick_ui.console.kit.theme import Colour

Align = Literal["left", "centre", "right"]

LINE_SPACING = 1.32  # of the type size
SMALLEST_TYPE = 10  # text shrinks to this before it is cut short
_SUPERSAMPLING = 4
_STRAND_SPACING = 0.7  # screen pixels between thin lines that are to look like one
_SHADE = (70, 70, 70)  # multiplies what lies behind a dialog
_ALIGNMENT = {"left": 0.0, "centre": 0.5, "right": 1.0}


class Written(NamedTuple):
    """A piece of text as it was drawn: where its ink lies, and whether all of it fitted."""

    text: str
    ink: pygame.Rect
    whole: bool


class _Layer(NamedTuple):
    key: Hashable
    area: pygame.Rect
    picture: pygame.Surface


@lru_cache(maxsize=256)
def _disc(radius: int, colour: Colour) -> pygame.Surface:
    large = pygame.Surface((2 * radius * _SUPERSAMPLING,) * 2, pygame.SRCALPHA)
    large.fill((*colour, 0))
    pygame.draw.ellipse(large, colour, large.get_rect())
    return pygame.transform.smoothscale(large, (2 * radius, 2 * radius))


@lru_cache(maxsize=64)
def _strands(width: float) -> tuple[Point, ...]:
    """Where to lay lines a pixel wide, for them to make one of `width` in any direction."""
    reach = (width - 1) / 2
    if reach < 0.2:
        return ((0.0, 0.0),)
    count = math.ceil(2 * reach / _STRAND_SPACING)
    offsets = [reach * (2 * index / count - 1) for index in range(count + 1)]
    return tuple(dict.fromkeys([*((at, 0.0) for at in offsets), *((0.0, at) for at in offsets)]))


class Canvas:
    """The window as at least 1280x720 design pixels. Its pointer knows what can be clicked."""

    def __init__(self, surface: pygame.Surface) -> None:
        self.pointer = Pointer()
        self.language = "en"
        self.written: list[Written] | None = None  # a list here collects every text drawn
        self._layers: dict[str, _Layer] = {}
        self._regions: dict[str, tuple[Hashable, list[Spot]]] = {}
        self._layout: Hashable = None
        self.surface = surface
        self.attach(surface)

    def attach(self, surface: pygame.Surface) -> None:
        """Draw on `surface` from now on, at its present size."""
        if surface is not self.surface:
            self._layout = None
        self.surface = surface
        width, height = (max(side, 1) for side in surface.get_size())
        self.scale = min(width / theme.DESIGN_SIZE[0], height / theme.DESIGN_SIZE[1])
        self.box = Box(0, 0, width / self.scale, height / self.scale)

    def pixels(self, box: Box) -> pygame.Rect:
        scale = self.scale
        left, top = round(box.left * scale), round(box.top * scale)
        right, bottom = round(box.right * scale), round(box.bottom * scale)
        return pygame.Rect(left, top, max(right - left, 1), max(bottom - top, 1))

    def _scaled(self, points: Sequence[Point]) -> list[Point]:
        return [(x * self.scale, y * self.scale) for x, y in points]

    def fill(self, box: Box, colour: Colour, radius: float = 0) -> None:
        area = self.pixels(box)
        corner = min(round(radius * self.scale), area.width // 2, area.height // 2)
        if corner < 1:
            self.surface.fill(colour, area)
            return
        left, top, width, height = area
        self.surface.fill(colour, (left, top + corner, width, height - 2 * corner))
        disc = _disc(corner, colour)
        for y, row in ((top, 0), (area.bottom - corner, corner)):
            self.surface.fill(colour, (left + corner, y, width - 2 * corner, corner))
            self.surface.blit(disc, (left, y), (0, row, corner, corner))
            self.surface.blit(disc, (area.right - corner, y), (corner, row, corner, corner))

    def framed(self, box: Box, colour: Colour, edge: Colour, radius: float, rim: float = 1) -> None:
        self.fill(box, edge, radius)
        self.fill(box.inset(max(round(rim * self.scale), 1) / self.scale), colour, radius - rim)

    def disc(self, centre: Point, radius: float, colour: Colour) -> None:
        size = max(round(radius * self.scale), 1)
        corner = round(centre[0] * self.scale) - size, round(centre[1] * self.scale) - size
        self.surface.blit(_disc(size, colour), corner)

    def polygon(self, points: Sequence[Point], colour: Colour) -> None:
        scaled = self._scaled(points)
        pygame.draw.polygon(self.surface, colour, [(round(x), round(y)) for x, y in scaled])
        pygame.draw.aalines(self.surface, colour, True, scaled)

    def wedge(self, tip: Point, first: Point, second: Point, colour: Colour) -> None:
        """A triangle as a fan of thin lines, whose slanting edges are smoother than a polygon's."""
        tip, first, second = self._scaled([tip, first, second])
        count = math.ceil(math.dist(first, second) / _STRAND_SPACING) + 1
        for index in range(count + 1):
            pygame.draw.aaline(self.surface, colour, tip, _between(first, second, index / count))

    def line(self, points: Sequence[Point], colour: Colour, width: float = 1) -> None:
        """Thin lines side by side: pygame's own thick ones are ragged where they join."""
        if len(points) < 2:
            return
        scaled = self._scaled(points)
        for across, down in _strands(round(width * self.scale, 1)):
            moved = [(x + across, y + down) for x, y in scaled]
            if len(moved) == 2:  # given one segment, aalines shades its ends differently each time
                pygame.draw.aaline(self.surface, colour, moved[0], moved[1])
            else:
                pygame.draw.aalines(self.surface, colour, False, moved)

    def dashed(self, points: Sequence[Point], colour: Colour, dash: float = 5) -> None:
        """Each dash is straight, however many points it passes."""
        if len(points) < 2:
            return
        corners = np.array(points)
        along = np.concatenate([[0.0], np.hypot(*np.diff(corners, axis=0).T).cumsum()])
        ends = (np.arange(0.0, along[-1], 2 * dash)[:, None] + (0.0, dash)).ravel()
        across, down = (np.interp(ends, along, values).tolist() for values in corners.T)
        places = list(zip(across, down, strict=True))
        for start, end in zip(places[::2], places[1::2], strict=True):
            self.line([start, end], colour, 1.2)

    def _type_size(self, size: float) -> int:
        return max(round(size * self.scale), 1)

    def shown(self, text: str) -> str:
        return local(text, self.language)

    def text_width(self, text: str, size: float = theme.BODY, bold: bool = False) -> float:
        return (lettering.measure(self.shown(text), self._type_size(size), bold) + 1) / self.scale

    def text(
        self,
        box: Box,
        text: str,
        size: float = theme.BODY,
        colour: Colour = theme.TEXT,
        align: Align = "left",
        bold: bool = False,
    ) -> None:
        """One line, in the middle of the box's height, made smaller if it is too wide."""
        if not text:
            return
        text = self.shown(text)
        area, smallest = self.pixels(box), self._type_size(SMALLEST_TYPE)
        shown, fitted = lettering.fit(text, self._type_size(size), smallest, bold, area.width)
        picture = lettering.render(shown, fitted, bold, colour)
        left = area.left + round((area.width - picture.get_width()) * _ALIGNMENT[align])
        top = area.top + (area.height - picture.get_height()) // 2
        self.surface.blit(picture, (left, top))
        if self.written is not None:
            ink = picture.get_bounding_rect(1).move(left, top)
            self.written.append(Written(text, ink, shown == text))

    def wrap(self, text: str, width: float, size: float = theme.BODY) -> tuple[str, ...]:
        return lettering.wrap(
            self.shown(text), self._type_size(size), False, int(width * self.scale) - 1
        )

    def paragraph(
        self,
        box: Box,
        text: str,
        size: int = theme.BODY,
        colour: Colour = theme.TEXT,
        align: Align = "left",
    ) -> float:
        """Wrapped text from the top of the box, made smaller if it is too long. Its height."""
        for trial in range(size, SMALLEST_TYPE - 1, -1):
            lines, pitch = self.wrap(text, box.width, trial), trial * LINE_SPACING
            if len(lines) * pitch <= box.height:
                break
        else:  # the last line that fits takes all the rest, and is cut short
            last = max(int(box.height / pitch) - 1, 0)
            lines = (*lines[:last], " ".join(lines[last:]))
        for index, line in enumerate(lines):
            row = Box(box.left, box.top + index * pitch, box.width, pitch)
            self.text(row, line, trial, colour, align)
        return len(lines) * pitch

    def layer(self, name: str, box: Box, key: Hashable, draw: Callable[[], None]) -> None:
        """Call `draw`, which must not make anything clickable, only when `key` has changed."""
        area, kept = self.pixels(box).clip(self.surface.get_rect()), self._layers.get(name)
        if kept and kept.key == key and kept.area == area and self.written is None:
            self.surface.blit(kept.picture, area)
            return
        draw()
        self._layers[name] = _Layer(key, area, self.surface.subsurface(area).copy())

    def region(self, name: str, box: Box, key: Hashable, draw: Callable[[], None]) -> None:
        """Leave what `draw` last drew on the surface, still clickable, until `key` changes."""
        spots, kept = self.pointer.spots, self._regions.get(name)
        if kept and kept[0] == key:
            spots += kept[1]
            return
        first = len(spots)
        self.fill(box, theme.BACKGROUND)
        draw()
        self._regions[name] = key, spots[first:]

    def begin(self, layout: Hashable = None) -> None:
        """Start a frame: blank, unless it has the same `layout` of regions as the last one."""
        self.pointer.clear()
        if layout is not None and self.written is None:
            layout = layout, self.surface.get_size()
            if layout == self._layout:
                return
        self._layout = layout
        self._regions.clear()
        self.surface.fill(theme.BACKGROUND)

    def forget(self) -> None:
        """Keep nothing that has been drawn."""
        self._layers.clear()
        self._layout = None

    def shade(self) -> None:
        """Dim what has been drawn and put it out of reach, for a dialog to go over it."""
        self.surface.fill(_SHADE, special_flags=pygame.BLEND_RGB_MULT)
        self.pointer.clear()
        if self.written is not None:
            self.written.clear()


def _between(start: Point, end: Point, share: float) -> Point:
    return start[0] + (end[0] - start[0]) * share, start[1] + (end[1] - start[1]) * share
