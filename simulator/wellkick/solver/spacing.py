"""How long the cells of each flow path are."""

import math
from collections.abc import Sequence
from typing import NamedTuple

from wellkick.scenario import Section

# Cells along each path at `refine = 1`. The annulus needs the most: it shapes the kick.
STRING_CELLS = 80
ANNULUS_CELLS = 200
RISER_CELLS = 50
CHOKE_LINE_CELLS = 70
KILL_LINE_CELLS = 30

# Short cells force short steps, so shallow wells and laboratory tubes get fewer.
SHORT_CELL = 5.0  # m
FEWEST_SHARE = 0.25  # of the usual number, however short the path
LEAST_DIAMETERS = 4.0  # a one-dimensional model says nothing of shorter lengths
SLIVER_SHARE = 0.15  # of a cell: a shorter section joins its neighbour


class CellSpan(NamedTuple):
    """One cell's extent and cross-section."""

    top: float
    bottom: float
    outer: float
    inner: float
    area: float

    @property
    def length(self) -> float:
        return self.bottom - self.top


def cell_length(sections: Sequence[Section], count: int, refine: float) -> float:
    """The usual length of a cell on a path that is due `count` of them."""
    length = sum(section.length for section in sections)
    widest = max(section.outer for section in sections)
    shortest = max(min(SHORT_CELL, length / (FEWEST_SHARE * count)), LEAST_DIAMETERS * widest)
    return min(max(length / count, shortest), length / 2.0) / refine


def divide(sections: Sequence[Section], length: float) -> list[CellSpan]:
    """Two or more cells of about `length`, top down, with an edge at each change of section."""
    joined = _without_slivers(
        [CellSpan(s.top, s.bottom, s.outer, s.inner, s.area) for s in sections],
        SLIVER_SHARE * length,
    )
    spans = []
    for whole in joined:
        count = max(math.ceil(whole.length / length - 0.5), 1 if len(joined) > 1 else 2)
        edges = [whole.top + whole.length * i / count for i in range(count)] + [whole.bottom]
        spans += [whole._replace(top=edges[i], bottom=edges[i + 1]) for i in range(count)]
    return spans


def _without_slivers(spans: list[CellSpan], shortest: float) -> list[CellSpan]:
    """Join each very short section to the one before it, keeping the volume of both."""
    kept = spans[:1]
    for span in spans[1:]:
        last = kept[-1]
        if min(last.length, span.length) >= shortest:
            kept.append(span)
            continue
        volume = last.area * last.length + span.area * span.length
        kept[-1] = max(last, span, key=lambda part: part.length)._replace(
            top=last.top, bottom=span.bottom, area=volume / (span.bottom - last.top)
        )
    return kept
