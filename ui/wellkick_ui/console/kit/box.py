"""Rectangles that are cut into smaller ones, which is all the layout there is."""

from collections.abc import Sequence
from typing import NamedTuple

Point = tuple[float, float]


class Box(NamedTuple):
    """A rectangle in design pixels."""

    left: float
    top: float
    width: float
    height: float

    @property
    def right(self) -> float:
        return self.left + self.width

    @property
    def bottom(self) -> float:
        return self.top + self.height

    @property
    def centre(self) -> Point:
        return self.left + self.width / 2, self.top + self.height / 2

    def holds(self, point: Point) -> bool:
        return self.left <= point[0] < self.right and self.top <= point[1] < self.bottom

    def inset(self, across: float, down: float | None = None) -> "Box":
        down = across if down is None else down
        return Box(
            self.left + across, self.top + down, self.width - 2 * across, self.height - 2 * down
        )

    def centred(self, width: float, height: float) -> "Box":
        return around(self.centre, width, height)

    def cut_top(self, height: float, gap: float = 0) -> tuple["Box", "Box"]:
        """The strip that is cut off, and the rest. So too for the other three sides."""
        left, top, width, whole = self
        rest = Box(left, top + height + gap, width, whole - height - gap)
        return Box(left, top, width, height), rest

    def cut_bottom(self, height: float, gap: float = 0) -> tuple["Box", "Box"]:
        rest, strip = self.cut_top(self.height - height - gap, gap)
        return strip, rest

    def cut_left(self, width: float, gap: float = 0) -> tuple["Box", "Box"]:
        left, top, whole, height = self
        rest = Box(left + width + gap, top, whole - width - gap, height)
        return Box(left, top, width, height), rest

    def cut_right(self, width: float, gap: float = 0) -> tuple["Box", "Box"]:
        rest, strip = self.cut_left(self.width - width - gap, gap)
        return strip, rest

    def columns(self, shares: int | Sequence[float], gap: float = 0) -> list["Box"]:
        """Side by side: so many equal boxes, or one for each share of the width."""
        spans = _spans(self.left, self.width, shares, gap)
        return [Box(left, self.top, width, self.height) for left, width in spans]

    def rows(self, shares: int | Sequence[float], gap: float = 0) -> list["Box"]:
        spans = _spans(self.top, self.height, shares, gap)
        return [Box(self.left, top, self.width, height) for top, height in spans]

    def grid(self, columns: int, rows: int, gap: float = 0) -> list["Box"]:
        """Equal cells in reading order."""
        return [cell for row in self.rows(rows, gap) for cell in row.columns(columns, gap)]


def around(centre: Point, width: float, height: float) -> Box:
    return Box(centre[0] - width / 2, centre[1] - height / 2, width, height)


def _spans(start: float, length: float, shares: int | Sequence[float], gap: float) -> list[Point]:
    weights = [1.0] * shares if isinstance(shares, int) else shares
    unit = (length - gap * (len(weights) - 1)) / sum(weights)
    spans = []
    for weight in weights:
        spans.append((start, weight * unit))
        start += weight * unit + gap
    return spans
