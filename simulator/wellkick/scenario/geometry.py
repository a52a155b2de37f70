"""The well as sections of constant bore, with its vertical depths and temperatures."""

import math
from collections.abc import Iterable
from functools import cached_property
from itertools import accumulate, pairwise
from typing import Any, NamedTuple

import numpy as np

from wellkick.scenario.trajectory import Trajectory
from wellkick.scenario.well import Rig, Well
from wellkick.units import from_unit

GEOTHERMAL_GRADIENT = 0.025  # K/m, the usual figure for continental crust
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


class Geometry:
    """Depths in metres from the rig floor, and each flow path as sections, top down."""

    def __init__(self, well: Well, rig: Rig) -> None:
        self.well, self.rig = well, rig
        self.subsea = well.water_depth is not None
        self.bop_depth = well.water_depth + well.air_gap if well.water_depth else 0.0
        self.shoe_depth = well.casing[-1].to
        self.total_depth = well.hole.to if well.hole else self.shoe_depth
        if abs(self.total_depth - self.shoe_depth) < SAME_DEPTH:
            self.shoe_depth = self.total_depth
        self.bit_depth = self._find_bit()
        survey = well.survey
        scale = from_unit(1.0, survey.unit or "m") if survey else 1.0
        rows = [(md * scale, inc, azi) for md, inc, azi in (survey.stations if survey else ())]
        self.stations = tuple(row[0] for row in rows)
        self.trajectory = Trajectory(rows) if rows else None

    def _find_bit(self) -> float:
        lengths = [pipe.length for pipe in self.well.string]
        if not lengths:
            return 0.0
        stated = sum(filter(None, lengths)) if all(lengths) else self.total_depth
        depth = self.well.bit_depth or stated
        marks = (self.total_depth, self.shoe_depth)
        return next((mark for mark in marks if abs(depth - mark) < SAME_DEPTH), depth)

    def tvd(self, md: Any) -> Any:
        """True vertical depth at a measured depth, or at an array of them. Risers are vertical."""
        depth = np.array(md, dtype=float)
        if self.trajectory:
            below = self.trajectory.tvd(depth) + self._riser_correction
            depth = np.where(depth <= self.bop_depth, depth, below)
        return depth if depth.ndim else float(depth)

    @cached_property
    def _riser_correction(self) -> float:
        return self.bop_depth - float(self.trajectory.tvd(self.bop_depth)) if self.trajectory else 0

    def temperature(self, md: Any) -> Any:
        """Temperature in kelvin: linear in vertical depth through the sea, and through the rock."""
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
    def string(self) -> tuple[Section, ...]:
        """Inside the drill string: a section for each of its parts."""
        pipes = self.well.string
        rest = self.bit_depth - sum(pipe.length or 0.0 for pipe in pipes)
        joints = [*accumulate((pipe.length or rest for pipe in pipes[:-1]), initial=0.0)]
        spans = pairwise([*joints, self.bit_depth])
        return tuple(Section(*span, pipe.id, 0.0) for span, pipe in zip(spans, pipes, strict=False))

    @cached_property
    def annulus(self) -> tuple[Section, ...]:
        """From the BOP to total depth, split at every change of size, the shoe and the bit."""
        casings = self.well.casing
        walls = [(below.top or above.to, above.id) for above, below in pairwise(casings)]
        walls.append((self.shoe_depth, casings[-1].id))
        if self.well.hole:
            walls.append((self.total_depth, self.well.hole.diameter))
        return self._around_string(self.bop_depth, self.total_depth, walls)

    @cached_property
    def riser(self) -> tuple[Section, ...]:
        """From the rig floor to a subsea BOP."""
        walls = [(self.bop_depth, self.rig.riser_id)]
        return self._around_string(0.0, self.bop_depth, walls) if self.subsea else ()

    @property
    def choke_line(self) -> tuple[Section, ...]:
        return self._line(self.rig.choke_line_id)

    @property
    def kill_line(self) -> tuple[Section, ...]:
        return self._line(self.rig.kill_line_id)

    def _line(self, bore: float) -> tuple[Section, ...]:
        return (Section(0.0, self.bop_depth, bore, 0.0),) if self.subsea else ()

    def _around_string(
        self, top: float, bottom: float, walls: list[tuple[float, float]]
    ) -> tuple[Section, ...]:
        """Sections between the string and `walls`, each a bottom depth and a diameter."""
        pipes = [
            (part.bottom, pipe.od) for part, pipe in zip(self.string, self.well.string, strict=True)
        ]
        edges = [top, bottom]
        for depth in (self.shoe_depth, self.bit_depth, *(end for end, _ in walls + pipes)):
            if top < depth < bottom and all(abs(depth - edge) >= SAME_DEPTH for edge in edges):
                edges.append(depth)
        return tuple(
            Section(upper, lower, *(_size_at((upper + lower) / 2, s) for s in (walls, pipes)))
            for upper, lower in pairwise(sorted(edges))
        )

    @staticmethod
    def volume(
        sections: Iterable[Section], top: float | None = None, bottom: float | None = None
    ) -> float:
        """Volume of the sections, or of their part between two measured depths."""
        upper = -math.inf if top is None else top
        lower = math.inf if bottom is None else bottom
        return math.fsum(
            part.area * max(min(part.bottom, lower) - max(part.top, upper), 0.0)
            for part in sections
        )


def _size_at(depth: float, sizes: list[tuple[float, float]]) -> float:
    return next((size for bottom, size in sizes if depth < bottom), 0.0)
