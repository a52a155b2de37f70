"""The strength of the open hole, from the shoe to the end of the well."""

from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from wellkick.constants import GRAVITY
from wellkick.control.killsheet.classroom import ClassroomRules
from wellkick.scenario import Scenario
from wellkick.scenario.geometry import SAME_DEPTH

Values = NDArray[np.float64]

SHOE, WEAK_ZONE, ROCK = "shoe", "weak zone", "weak point"
_POINTS = 400  # along the open hole; between them a bend of 10 degrees in 100 ft strays by inches
_SAME = 1e-9  # of a value: round-off, which must not take a limit away from the shoe


class WeakDepth(NamedTuple):
    """A place in the open hole: the shoe, a weak zone, or the rock between them."""

    depth: float
    vertical_depth: float
    fracture_density: float
    name: str = SHOE


class OpenHole(NamedTuple):
    """Points in order along the hole. Where no strength is known it is infinite."""

    depths: Values
    levels: Values
    strengths: Values  # fracture pressure as a density
    rounded: Values  # the same, rounded down as a sheet has it
    names: tuple[str, ...]

    def point(self, index: int) -> WeakDepth:
        values = (self.depths, self.levels, self.strengths)
        depth, level, strength = (float(column[index]) for column in values)
        return WeakDepth(depth, level, strength, self.names[index])

    def rounded_down(self) -> "OpenHole":
        return self._replace(strengths=self.rounded)

    def allowances(self, room: ClassroomRules, mud: float) -> Values:
        """The surface pressure that each point stands under a full column of this mud."""
        return room.gravity * (self.strengths - mud) * self.levels


def first_least(values: Values) -> int:
    """The index of the least value; of equals, the one nearest to the shoe."""
    least = values.min()
    return int(np.argmax(values <= least + _SAME * abs(least)))


def open_hole(scenario: Scenario, room: ClassroomRules) -> OpenHole | None:
    """The hole with the strengths that the solver gives it; None if none is known."""
    geometry, rock = scenario.geometry, scenario.rock
    shoe, bottom = geometry.shoe_depth, geometry.total_depth
    points = [point for point in rock.weak_points() if point.depth < bottom + SAME_DEPTH]
    if all(np.isinf(point.pressure) for point in points):
        return None
    marks = np.clip([point.depth for point in points], shoe, bottom)
    edges = [part.top for part in geometry.annulus if part.top > shoe]
    depths = np.unique([*np.linspace(shoe, bottom, _POINTS), *edges, *marks])
    levels = np.maximum(geometry.tvd(depths), SAME_DEPTH)
    strengths, rounded = np.full((2, len(depths)), np.inf)
    if (pressures := rock.fracture_pressure(depths)) is not None:
        strengths = pressures / (GRAVITY * levels)
        if scenario.formation and (test := scenario.formation.leak_off):
            tested = np.isclose(strengths, strengths[0], rtol=_SAME, atol=0.0)
            strengths[tested] = test.mud_density + room.density_for(test.pressure, levels[0])
        # Rounding each point by itself would make steps in a profile, and so false weak points.
        at = np.unique(depths.searchsorted(marks))
        lost = strengths[at] - room.steps_down(strengths[at], room.density_step)
        rounded = strengths - np.interp(depths, depths[at], lost)
    names = [SHOE] + [ROCK] * (len(depths) - 1)
    for point, index in zip(points, depths.searchsorted(marks), strict=True):
        strength = point.pressure / (GRAVITY * levels[index])
        if point.name == WEAK_ZONE and strength < strengths[index]:
            strengths[index], rounded[index] = strength, room.density_down(strength)
            names[index] = WEAK_ZONE
    return OpenHole(depths, levels, strengths, rounded, tuple(names))
