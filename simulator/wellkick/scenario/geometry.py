"""The well as sections of constant bore, with its vertical depths and temperatures."""

import math
from collections.abc import Iterable
from functools import cached_property
from itertools import accumulate, pairwise
from typing import Any, NamedTuple

import numpy as np

from wellkick.scenario.bores import (
    OPEN,
    RISER,
    Bore,
    Part,
    cased_bores,
    plainly_from_the_bit,
    typed_capacities,
    wall_diameter,
)
from wellkick.scenario.parts import bore_for
from wellkick.scenario.well import Rig, Well

GEOTHERMAL_GRADIENT = 0.025  # K/m, the usual figure for continental crust
_FAR = 1e5  # m: past the end of any well
LEAST_CLEARANCE = 1e-3  # m, on the diameter
SAME_DEPTH = 0.02  # m: depths that differ only by rounding, as when one is in feet


class Section(NamedTuple):
    """A stretch of flow path between two measured depths. `inner` is 0 for a plain bore."""

    top: float
    bottom: float
    outer: float
    inner: float

    @property
    def length(self) -> float:
        return self.bottom - self.top

    @property
    def area(self) -> float:
        return math.pi / 4 * (self.outer**2 - self.inner**2)

    @property
    def volume(self) -> float:
        return self.area * self.length


class SubseaLine(Section):
    """A subsea line. Its slack, the length beyond its height, is spread evenly along it."""

    slack = 0.0

    @property
    def length(self) -> float:
        return self.bottom - self.top + self.slack


class Geometry:
    """Depths in metres from the rig floor, and each flow path as sections, top down.

    It is made from a scenario's `well` and `rig`. The hole is `bores` and the string is `parts`.
    `total_depth` is the planned depth, and `hole_depth` is as far as has been drilled. The paths
    are for the bit at `bit_depth`; `string_at`, `annulus_at` and `riser_at` give them for any other
    depth of the bit.
    """

    def __init__(
        self, well: Well, rig: Rig, hole_depth: float | None = None, bit_depth: float | None = None
    ) -> None:
        self.well, self.rig, self.given_depths = well, rig, (hole_depth, bit_depth)
        self.subsea = well.water_depth is not None
        self.bop_depth = well.water_depth + well.air_gap if well.water_depth else 0.0
        self.shoe_depth = max(casing.to for casing in well.casing)
        self.total_depth = well.hole.to if well.hole else self.shoe_depth
        if abs(self.total_depth - self.shoe_depth) < SAME_DEPTH:
            self.shoe_depth = self.total_depth
        self.hole_depth = self.total_depth
        if hole_depth is not None and hole_depth < self.total_depth - SAME_DEPTH:
            self.hole_depth = max(hole_depth, self.shoe_depth)
        self.string_length = self._find_bit()  # as it is listed
        self.bit_depth = min(
            self.string_length if bit_depth is None else bit_depth, self.hole_depth
        )
        survey = well.survey
        self.stations = survey.depths() if survey else ()
        pairs = self.depth_pairs.values()
        self.trajectory = (
            survey.trajectory(self.bop_depth, pairs) if survey and self.stations else None
        )
        if not self.trajectory:
            self.stations = tuple(sorted({md for md, _ in self.depth_pairs.values()}))

    @cached_property
    def depth_pairs(self) -> dict[tuple[str | int, ...], tuple[float, float]]:
        """The measured and vertical depths that were given together, by key, from the top."""
        well = self.well
        pairs: dict[tuple[str | int, ...], tuple[float, float]] = {
            ("well", "tvd_points", index, "tvd"): (point.md, point.tvd)
            for index, point in enumerate(well.tvd_points)
        }
        for index, casing in enumerate(well.casing):
            if casing.tvd:
                pairs["well", "casing", index, "tvd"] = (casing.to, casing.tvd)
        if well.hole and well.hole.tvd:
            pairs["well", "hole", "tvd"] = (well.hole.to, well.hole.tvd)
        return dict(sorted(pairs.items(), key=lambda item: item[1]))

    @cached_property
    def _chords(self) -> Any:
        """Straight lines through the pairs, as a kill sheet takes them. The last one runs on."""
        points = [(-1.0, -1.0), (self.bop_depth, self.bop_depth)]
        for pair in self.depth_pairs.values():
            if pair[0] >= points[-1][0] + SAME_DEPTH:
                points.append(pair)
        before, last = np.array(points[-2:])
        return np.array([*points, last + (last - before) * _FAR / (last - before)[0]]).T

    def _find_bit(self) -> float:
        lengths = [pipe.length for pipe in self.well.string]
        if not lengths:
            return 0.0
        stated = sum(filter(None, lengths)) if all(lengths) else self.total_depth
        depth = self.well.bit_depth or stated
        marks = (self.total_depth, self.shoe_depth)
        return next((mark for mark in marks if abs(depth - mark) < SAME_DEPTH), depth)

    def tvd(self, md: Any) -> Any:
        """True vertical depth at the measured depth `md`, or at an array of them; in m.

        Risers are vertical.
        """
        depth = np.array(md, dtype=float)
        if self.trajectory:
            below = self.trajectory.tvd(depth) + self._riser_correction
            depth = np.where(depth <= self.bop_depth, depth, below)
        elif self.depth_pairs:
            depth = np.asarray(np.interp(depth, *self._chords))
        return depth if depth.ndim else float(depth)

    @cached_property
    def _riser_correction(self) -> float:
        return self.bop_depth - float(self.trajectory.tvd(self.bop_depth)) if self.trajectory else 0

    def temperature(self, md: Any) -> Any:
        """The undisturbed temperature (K) at the measured depth `md` (m), or at an array of them.

        It is linear in vertical depth through the sea, and through the rock.
        """
        well, depth = self.well, self.tvd(md)
        top = well.seabed_temperature if self.subsea else well.surface_temperature
        gradient = GEOTHERMAL_GRADIENT
        if well.bottom_temperature is not None:
            gradient = (well.bottom_temperature - top) / (
                self.tvd(self.total_depth) - self.bop_depth
            )
        in_sea = np.interp(depth, [0.0, self.bop_depth], [well.surface_temperature, top])
        kelvin = in_sea + gradient * np.maximum(depth - self.bop_depth, 0.0)
        return kelvin if np.ndim(kelvin) else float(kelvin)

    @cached_property
    def bores(self) -> tuple[Bore, ...]:
        """The walls that the mud touches, from the rig floor to total depth."""
        hole, shoe = self.well.hole, self.shoe_depth
        *bores, last = cased_bores(self.well.casing, self.bop_depth)
        bores.append(last._replace(bottom=shoe))
        if self.subsea:
            bores.insert(
                0, Bore(0.0, self.bop_depth, self.rig.riser_id, RISER, ("rig", "riser_id"))
            )
        if hole and shoe != self.total_depth:
            bores.append(Bore(shoe, self.total_depth, hole.diameter, OPEN, ("well", "hole")))
        return tuple(bores)

    @cached_property
    def parts(self) -> tuple[Part, ...]:
        """The string from the top down, with the lengths that it is listed with."""
        pipes, order = self.well.string, self.well.string_order
        rest = self.string_length - sum(pipe.length or 0.0 for pipe in pipes)
        parts = []
        for number, pipe in enumerate(pipes):
            given = typed_capacities(pipe, self.bores).values()
            typed = {bore.key: capacity for bore, capacity in given if bore}
            inside = bore_for(pipe.capacity) if pipe.capacity else pipe.id
            parts.append(Part(pipe.length or rest, pipe.od, inside, number, typed))
        upward = order == "bottom_up" if order else plainly_from_the_bit(pipes)
        return tuple(parts[::-1] if upward else parts)

    def placed(self, bit_depth: float) -> list[tuple[float, float, Part]]:
        """The top and bottom of each part in the well, with the bit at `bit_depth`; all in m.

        The top part grows as needed.
        """
        shift = bit_depth - self.string_length
        joints = [joint + shift for joint in accumulate(part.length for part in self.parts[:-1])]
        return [
            (max(top, 0.0), bottom, part)
            for (top, bottom), part in zip(
                pairwise([0.0, *joints, bit_depth]), self.parts, strict=False
            )
            if bottom > 0.0
        ]

    def tight_spot(self) -> tuple[float, Part, Bore] | None:
        """The depth of the bit at which a part first meets a bore that it cannot enter."""
        lengths = [part.length for part in self.parts]
        spots = [
            (bore.top + sum(lengths[index + 1 :]), part, bore)
            for index, part in enumerate(self.parts)
            for bore in self.bores
            if part.od > bore.diameter - LEAST_CLEARANCE
        ]
        return min(spots, key=lambda spot: spot[0], default=None)

    def string_at(self, bit_depth: float) -> tuple[Section, ...]:
        """Inside the drill string, a section for each part, with the bit at `bit_depth` (m)."""
        return tuple(Section(top, end, part.id, 0.0) for top, end, part in self.placed(bit_depth))

    def annulus_at(self, bit_depth: float) -> tuple[Section, ...]:
        """From the BOP to total depth, split at each size, the shoe and `bit_depth` (m)."""
        return self._around_string(self.bop_depth, self.total_depth, bit_depth)

    def riser_at(self, bit_depth: float) -> tuple[Section, ...]:
        """From the rig floor to a subsea BOP, with the bit at `bit_depth` (m)."""
        return self._around_string(0.0, self.bop_depth, bit_depth) if self.subsea else ()

    @cached_property
    def string(self) -> tuple[Section, ...]:
        return self.string_at(self.bit_depth)

    @cached_property
    def annulus(self) -> tuple[Section, ...]:
        return self.annulus_at(self.bit_depth)

    @cached_property
    def riser(self) -> tuple[Section, ...]:
        return self.riser_at(self.bit_depth)

    @property
    def choke_line(self) -> tuple[Section, ...]:
        return self._line(self.rig.choke_line_id, self.rig.choke_line_length)

    @property
    def kill_line(self) -> tuple[Section, ...]:
        return self._line(self.rig.kill_line_id, self.rig.kill_line_length)

    def _line(self, bore: float, length: float | None) -> tuple[Section, ...]:
        line = SubseaLine(0.0, self.bop_depth, bore, 0.0)
        line.slack = (length or self.bop_depth) - self.bop_depth
        return (line,) if self.subsea else ()

    def _around_string(self, top: float, bottom: float, bit_depth: float) -> tuple[Section, ...]:
        walls = [(bore.bottom, bore) for bore in self.bores]
        pipes = [(end, part) for _, end, part in self.placed(bit_depth)]
        edges = [top, bottom]
        for depth in (self.shoe_depth, bit_depth, *(end for end, _ in (*walls, *pipes))):
            if top < depth < bottom and all(abs(depth - edge) >= SAME_DEPTH for edge in edges):
                edges.append(depth)
        sections = []
        for upper, lower in pairwise(sorted(edges)):
            middle = (upper + lower) / 2
            bore = next((bore for end, bore in walls if middle < end), self.bores[-1])
            part = next((part for end, part in pipes if middle < end), None)
            sections.append(
                Section(upper, lower, wall_diameter(part, bore), part.od if part else 0.0)
            )
        return tuple(sections)

    def drilled(self, sections: Iterable[Section]) -> tuple[Section, ...]:
        """As much of `sections` as lies above the present bottom of the hole."""
        bottom = self.hole_depth
        return tuple(
            part if part.bottom <= bottom else part._replace(bottom=bottom)
            for part in sections
            if part.top < bottom
        )

    @staticmethod
    def volume(
        sections: Iterable[Section], top: float | None = None, bottom: float | None = None
    ) -> float:
        """The volume (m3) of `sections`, between the measured depths `top` and `bottom` (m)."""
        upper = -math.inf if top is None else top
        lower = math.inf if bottom is None else bottom
        return math.fsum(
            part.volume * (inside / (part.bottom - part.top))
            for part in sections
            if (inside := min(part.bottom, lower) - max(part.top, upper)) > 0.0
        )
