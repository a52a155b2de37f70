"""The hole's bores and the string's parts, and the annulus that any part leaves in any bore."""

import math
from collections.abc import Sequence
from itertools import pairwise, takewhile
from typing import NamedTuple

from wellkick.scenario.parts import Casing, Pipe, bore_for
from wellkick.units.table import INCH

RISER, CASED, OPEN = "riser", "cased", "open"

# How a list of casing without tops is read. The bounds are ours, from the API sizes.
_TAPER = 1.18  # bores closer than this ratio cannot nest: 10-3/4 in over 9-5/8 in is one string
_HOLDS_LINERS = 10.5 * INCH  # liners commonly hang in casing up to 10-3/4 in
_SURFACE_CASING = 15.2 * INCH  # and seldom in any wider than 16 in
# Bore over outside diameter: collars and heavy-weight pipe lie under this, drill pipe over it.
_THICK_WALL = 0.7
_COLLAR = 0.55  # and only collars under this
_LONGEST_TOOLS = 60.0  # m: a motor or a measuring tool may have as wide a bore as drill pipe


class Bore(NamedTuple):
    """A stretch of the hole with one wall. `key` names the table that describes it."""

    top: float
    bottom: float
    diameter: float
    kind: str
    key: tuple[str | int, ...]


class Part(NamedTuple):
    """A part of the string. `number` is its place in the scenario's list.

    `typed` has the annular capacities that were given, by the key of the bore that each is for.
    """

    length: float
    od: float
    id: float
    number: int
    typed: dict[tuple[str | int, ...], float]


def wall_diameter(part: Part | None, bore: Bore) -> float:
    """The bore's diameter; where a capacity was given, the diameter that holds just that."""
    if part and bore.key in part.typed:
        return bore_for(part.typed[bore.key], part.od)
    return bore.diameter


def typed_capacities(pipe: Pipe, bores: Sequence[Bore]) -> dict[str, tuple[Bore | None, float]]:
    """Each annular capacity that a part gives, with the bore that it is for if there is one."""
    cased = [bore for bore in bores if bore.kind == CASED]
    candidates = {
        "riser_capacity": [bore for bore in bores if bore.kind == RISER],
        "cased_capacity": cased[:-1] or cased if pipe.liner_capacity else cased,
        "liner_capacity": cased[1:],
        "open_hole_capacity": [bore for bore in bores if bore.kind == OPEN],
    }

    def best(fitting: list[Bore], capacity: float) -> Bore | None:
        wall = bore_for(capacity, pipe.od)
        return min(fitting, key=lambda bore: abs(bore.diameter - wall), default=None)

    return {
        name: (best(fitting, capacity), capacity)
        for name, fitting in candidates.items()
        if (capacity := getattr(pipe, name))
    }


class Hanging(NamedTuple):
    """Where a casing starts, and whether that is a guess between a liner and a full string."""

    top: float
    guessed: bool = False


def hangings(casings: Sequence[Casing], wellhead: float) -> list[Hanging]:
    """Where each casing starts. With no `top` it is a liner, unless plainly a full string."""
    found = [Hanging(wellhead)]
    in_programme = False
    for above, casing in pairwise(casings):
        long = casing.to - above.to > above.to - wellhead
        if casing.top is not None:
            at_wellhead = casing.top <= max(wellhead, casings[0].top or 0.0)
            found.append(Hanging(wellhead if at_wellhead else casing.top))
        elif casing.od >= above.id if casing.od else above.id < _TAPER * casing.id:
            found.append(Hanging(above.to))
        elif in_programme or above.id > _SURFACE_CASING or (long and above.id > _HOLDS_LINERS):
            in_programme = True
            found.append(Hanging(wellhead, guessed=True))
        else:
            found.append(Hanging(above.to, guessed=long or above.id > _HOLDS_LINERS))
    return found


def cased_bores(casings: Sequence[Casing], wellhead: float) -> list[Bore]:
    """What the mud touches, top down: each casing hides those that were run before it."""
    bores: list[Bore] = []
    for index, (casing, (top, _)) in enumerate(
        zip(casings, hangings(casings, wellhead), strict=True)
    ):
        above = [bore._replace(bottom=min(bore.bottom, top)) for bore in bores if bore.top < top]
        below = [b._replace(top=max(b.top, casing.to)) for b in bores if b.bottom > casing.to]
        bores = [*above, Bore(top, casing.to, casing.id, CASED, ("well", "casing", index)), *below]
    return bores


def heavy_end_up(pipes: Sequence[Pipe]) -> bool:
    """Whether thick-walled pipe comes before any drill pipe, and drill pipe ends the list."""
    above = sum(pipe.length or math.inf for pipe in takewhile(_is_thin, pipes))
    if above > _LONGEST_TOOLS or all(map(_is_thin, pipes)):
        return False
    return _is_thin(pipes[-1]) and (pipes[-1].length or math.inf) > _LONGEST_TOOLS


def plainly_from_the_bit(pipes: Sequence[Pipe]) -> bool:
    """Whether the heavy end is up and has collars, and most of the string is drill pipe."""
    if not heavy_end_up(pipes) or all(pipe.id > _COLLAR * pipe.od for pipe in pipes):
        return False  # heavy-weight pipe is also run at the top, to push on a long lateral
    heavy = sum(pipe.length or math.inf for pipe in pipes if not _is_thin(pipe))
    return heavy < sum(pipe.length or math.inf for pipe in pipes if _is_thin(pipe))


def _is_thin(pipe: Pipe) -> bool:
    return pipe.id > _THICK_WALL * pipe.od
