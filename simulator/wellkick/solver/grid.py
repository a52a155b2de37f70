"""The tree of cells and faces for a well, with cells for all of the planned hole and string."""

import functools
import math
from collections.abc import Sequence
from itertools import accumulate, pairwise
from typing import NamedTuple

import numpy as np

from wellkick.closures.friction import laminar_shape
from wellkick.columns import Columns
from wellkick.compiled import Records
from wellkick.scenario import Geometry, Scenario, Section
from wellkick.solver import layout, spacing
from wellkick.solver.ends import STANDS_ALONE
from wellkick.solver.layout import ANNULUS, CHOKE_LINE, KILL_LINE, OUTSIDE, RISER, STRING
from wellkick.solver.shapes import PLAN, STRING_PART
from wellkick.solver.spacing import CellSpan

# A surface stack has a stub of each upper path, level with the rig floor. The lengths are ours.
SURFACE_RISER_LENGTH = 4.0  # m
SURFACE_LINE_LENGTH = 20.0  # m
LEAST_POCKET = 0.03  # m3: a smaller cell under the preventers would only shorten the step
TIGHTEST_FIT = 0.999  # pipe over bore, in a channel round a part that can never come there


class WellGrid(NamedTuple):
    """Cells and faces, what they are laid out from, and the cells of each path, bottom up."""

    cells: Records
    faces: Records
    plans: Records
    parts: Records
    channels: Records
    hole: range  # up to the stack's side outlets
    riser: range
    choke_line: range
    kill_line: range
    string: range
    least_length: float  # of the string's top cell

    @property
    def stack(self) -> int:
        return self.hole[-1]


def build_grid(scenario: Scenario) -> WellGrid:
    """Divide a well into cells. Those that the hole or the string does not reach are dormant."""
    geometry, tree = scenario.geometry, _Tree(scenario)
    refine = scenario.run.refine
    length = spacing.cell_length(geometry.annulus, spacing.ANNULUS_CELLS, refine)
    hole = tree.add(ANNULUS, spacing.divide(geometry.annulus, length), 0)
    if geometry.subsea:
        riser, choke_line, kill_line = _add_subsea_paths(tree, scenario, hole[-1])
    else:
        riser, choke_line, kill_line = _add_surface_paths(tree, scenario, hole[-1], length)
    string, least_length = range(kill_line.stop, kill_line.stop), math.inf
    if geometry.parts:
        longest = geometry.string_at(geometry.total_depth)
        length = spacing.cell_length(longest, spacing.STRING_CELLS, refine)
        string = tree.add(STRING, spacing.divide(longest, length), 0)
        least_length = STANDS_ALONE * length

    cells, faces = tree.finish()
    count = len(cells)
    for offset, back, front in (
        (layout.CROSSOVER, kill_line[-1], choke_line[-1]),
        (layout.STRING_OUTLET, count - 1, OUTSIDE),
        (layout.RISER_OUTLET, riser[-1], OUTSIDE),
        (layout.CHOKE_OUTLET, choke_line[-1], OUTSIDE),
    ):
        faces["back"][count + offset], faces["front"][count + offset] = back, front
    faces["opening"][count + layout.RISER_OUTLET :] = 1.0
    faces["one_way"][[count + layout.STRING_OUTLET, count + layout.RISER_OUTLET]] = 1.0

    parts = _parts(geometry)
    passed = cells[: riser.stop if geometry.subsea else hole.stop]
    plans = np.zeros(count, PLAN)
    plans["bore_area"][: len(passed)] = passed["area"] + _pipe_areas(passed, parts, geometry)
    plans["above_bit"][string] = geometry.total_depth - cells["md_bottom"][string]

    drilled = geometry.hole_depth - cells["md_top"][hole] >= STANDS_ALONE * cells["length"][hole]
    lowest = int(np.argmax(drilled)) if drilled.any() else hole[-1]
    cells["dormant"][:lowest], cells["previous"][lowest] = True, lowest
    faces["opening"][: lowest + 1] = 0.0
    if string:
        reached = plans["above_bit"][string] <= geometry.bit_depth - least_length
        top = string[max(int(reached.sum()) - 1, 0)]
        cells["dormant"][top + 1 :], cells["following"][top] = True, top
        faces["opening"][top + 1 : count] = 0.0
    channels = _channels(passed, geometry, scenario.well.roughness)
    paths = (hole, riser, choke_line, kill_line, string)
    return WellGrid(cells, faces, plans, parts, channels, *paths, least_length)


def _parts(geometry: Geometry) -> Records:
    """The hole below the bit, and then the string's parts from the bit up."""
    upward = geometry.parts[::-1]
    joints = [*accumulate((part.length for part in upward[:-1]), initial=0.0)] if upward else []
    parts = np.zeros(len(upward) + 1, STRING_PART)
    parts["low"], parts["high"] = zip(*pairwise([-math.inf, *joints, math.inf]), strict=True)
    parts["closed_area"][1:] = [math.pi / 4.0 * part.od**2 for part in upward]
    parts["inside_area"][1:] = [math.pi / 4.0 * part.id**2 for part in upward]
    return parts


def _pipe_areas(cells: Records, parts: Records, geometry: Geometry) -> np.ndarray:
    """The string's mean closed-end area in each cell, where it starts."""
    low, high = (geometry.bit_depth - cells[end][:, None] for end in ("md_bottom", "md_top"))
    lengths = np.minimum(parts["high"], high) - np.maximum(parts["low"], low)
    return (np.maximum(lengths, 0.0) / (high - low) * parts["closed_area"]).sum(axis=1)


def _channels(cells: Records, geometry: Geometry, roughness: float) -> Records:
    outer = cells["outer"][:, None]
    inner = np.minimum([0.0, *(part.od for part in geometry.parts[::-1])], TIGHTEST_FIT * outer)
    channels = np.zeros(inner.shape, layout.CROSS_SECTION)
    _describe_channels(channels, outer, inner, roughness)
    return channels


def _describe_channels(
    channels: Records, outer: np.ndarray, inner: np.ndarray, roughness: float
) -> None:
    channels["outer"], channels["inner"] = outer, inner
    shape = np.vectorize(functools.cache(laminar_shape), otypes=[float])
    channels["laminar_shape"] = shape(outer, inner)
    channels["relative_roughness"] = roughness / (outer - inner)


def _spans(sections: Sequence[Section], count: int, refine: float) -> list[CellSpan]:
    return spacing.divide(sections, spacing.cell_length(sections, count, refine))


def _add_subsea_paths(tree: "_Tree", scenario: Scenario, stack: int) -> tuple[range, range, range]:
    geometry, refine = scenario.geometry, scenario.run.refine
    spans = _spans(geometry.riser, spacing.RISER_CELLS, refine)
    under_preventers = stack
    if scenario.rig.stack_volume > 0.0:
        lowest = spans[-1]
        volume = max(scenario.rig.stack_volume, LEAST_POCKET)
        height = min(volume / lowest.area, 0.5 * lowest.length)
        spans[-1] = lowest._replace(bottom=lowest.bottom - height)
        pocket = lowest._replace(top=lowest.bottom - height, area=volume / height)
        under_preventers = tree.add(ANNULUS, [pocket], stack)[0]
    depth = geometry.bop_depth
    choke_line = _spans(geometry.choke_line, spacing.CHOKE_LINE_CELLS, refine)
    kill_line = _spans(geometry.kill_line, spacing.KILL_LINE_CELLS, refine)
    return (
        tree.add(RISER, spans, under_preventers),
        tree.add(CHOKE_LINE, choke_line, stack, stretch=geometry.choke_line[0].length / depth),
        tree.add(KILL_LINE, kill_line, stack, stretch=geometry.kill_line[0].length / depth),
    )


def _add_surface_paths(
    tree: "_Tree", scenario: Scenario, stack: int, length: float
) -> tuple[range, range, range]:
    top, rig = scenario.geometry.annulus[0], scenario.rig
    bore = CellSpan(0.0, min(length, SURFACE_RISER_LENGTH), top.outer, top.inner, top.area)
    under_preventers = stack
    if rig.stack_volume > 0.0:
        pocket = bore._replace(bottom=max(rig.stack_volume, LEAST_POCKET) / bore.area)
        under_preventers = tree.add(ANNULUS, [pocket], stack, level=True)[0]
    line_length = min(SURFACE_LINE_LENGTH, 2.0 * length * scenario.run.refine)
    choke_line, kill_line = (
        [CellSpan(0.0, given or line_length, bore_size, 0.0, math.pi / 4.0 * bore_size**2)]
        for bore_size, given in (
            (rig.choke_line_id, rig.choke_line_length),
            (rig.kill_line_id, rig.kill_line_length),
        )
    )
    return (
        tree.add(RISER, [bore], under_preventers, level=True),
        tree.add(CHOKE_LINE, choke_line, stack, level=True),
        tree.add(KILL_LINE, kill_line, stack, level=True),
    )


class _Tree:
    """Grows one path at a time, from its bottom up."""

    def __init__(self, scenario: Scenario) -> None:
        self._scenario = scenario
        self._paths: list[Records] = []
        self._parents: list[int] = []

    def add(
        self,
        path: int,
        spans: list[CellSpan],
        parent: int,
        *,
        level: bool = False,
        stretch: float = 1.0,
    ) -> range:
        """Stand cells, given top down, on `parent`. `level` lays them on the rig floor.

        `stretch` is their length over the depth that they span, for a line with slack.
        """
        top, bottom, outer, inner, area = np.array(spans[::-1]).T
        first = len(self._parents)
        numbers = np.arange(first, first + len(spans))
        cells = np.zeros(len(spans), layout.CELL)
        cells["path"], cells["in_well"] = path, not level
        cells["previous"] = np.maximum(numbers - 1, numbers[0])
        cells["following"] = np.minimum(numbers + 1, numbers[-1])
        cells["length"], cells["area"] = (bottom - top) * stretch, area
        _describe_channels(cells, outer, inner, self._scenario.well.roughness)
        if not level:
            cells["md_top"], cells["md_bottom"] = top, bottom
        self._paths.append(cells)
        self._parents += [parent, *numbers[:-1]]
        return range(first, first + len(spans))

    def finish(self) -> tuple[Records, Records]:
        """All the cells, and the faces that lead into them."""
        cells = np.concatenate(self._paths, dtype=layout.CELL)
        faces = np.zeros(len(cells) + layout.EXTRA_FACES, layout.FACE)
        tree = faces[: len(cells)]
        tree["back"], tree["front"], tree["opening"] = self._parents, np.arange(len(cells)), 1.0
        tree["tvd"] = self._scenario.geometry.tvd(cells["md_bottom"])
        tree["in_line"][1:] = tree["back"][1:] == tree["front"][:-1]
        return Columns("Cell", cells), Columns("Face", faces)
