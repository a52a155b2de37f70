"""The single-bubble kick tolerance, for a hole that may rise as well as fall.

The pressure at the end of the hole is held at the formation's. Gas between there and some rock
raises the pressure on that rock by (mud gradient - gas gradient) x the gas's height, taken from its
end nearer the surface to its far end. In a hole that climbs, that height is below zero.
"""

from typing import NamedTuple

import numpy as np

from wellkick.constants import GRAVITY
from wellkick.control.killsheet.classroom import GAS_GRADIENT, ClassroomRules, classroom
from wellkick.control.killsheet.column import bottom_level
from wellkick.control.killsheet.open_hole import OpenHole, Values, WeakDepth, first_least, open_hole
from wellkick.errors import InputError
from wellkick.scenario import Scenario

# The classroom takes a bubble on bottom at its full size, though it swells as it leaves. Our
# choice: that figure stands until the swelling alone would take this share off it.
_CLASSROOM_SWELLING = 0.1
_CLOSER_POINTS = 33  # on a second look, between the neighbours of the worst point
_SAME_VOLUME = 1e-3  # of it


class Bubble(NamedTuple):
    """Gas that just breaks the hole: its top's measured depth, its volume and its pressure."""

    top: float
    volume: float
    pressure: float


class Tolerance(NamedTuple):
    """The tolerance, the rock that sets it, and that rock's bubbles. None: no bubble is that tall.

    `on_the_way` is given only where it is worse than the classroom's two places, and `whole_hole`
    only where it is the limit.
    """

    volume: float
    weak: WeakDepth
    allowance: float
    height: float
    formation_pressure: float
    on_bottom: Bubble | None = None
    under_weak_point: Bubble | None = None
    on_the_way: Bubble | None = None
    whole_hole: Bubble | None = None


class _Search:
    """Finds bubbles of ideal gas, at 0.1 psi/ft and one temperature, that break the open hole."""

    def __init__(
        self,
        scenario: Scenario,
        room: ClassroomRules,
        hole: OpenHole,
        allowed: Values,
        sidpp: float,
    ) -> None:
        self._hole, self._geometry = hole, scenario.geometry
        self._mud_gradient = room.head(scenario.mud.density, 1.0)
        self._sidpp = sidpp
        self.formation_pressure = self._mud_gradient * bottom_level(scenario) + sidpp
        # A bubble bears on all the rock that is nearer the shoe.
        self._least_so_far = np.minimum.accumulate(allowed)
        annulus = self._geometry.annulus
        self._edges = [annulus[0].top, *(part.bottom for part in annulus)]
        self._filled = np.cumsum([0.0, *(part.volume for part in annulus)])

    def height(self, allowance: Values | float) -> Values:
        spare = np.maximum(allowance - self._sidpp, 0.0)
        return np.asarray(spare / (self._mud_gradient - GAS_GRADIENT))

    def content(self, bubble: Bubble) -> float:
        """The bubble's volume, brought by Boyle's law to the formation's pressure."""
        return bubble.volume * bubble.pressure / self.formation_pressure

    def whole_hole(self, allowance: float) -> Bubble:
        depths, levels = self._hole.depths, self._hole.levels
        pressure = min(self._mud_gradient * levels[0] + allowance, self.formation_pressure)
        return Bubble(depths[0], float(self._volume(depths[0], depths[-1])), pressure)

    def on_bottom(self, rock: int | None = None) -> Bubble | None:
        """The least bubble at the end of the hole that breaks this rock, or by default any."""
        depths, levels, allowed = self._hole.depths, self._hole.levels, self._least_so_far
        if rock is not None:
            allowed = np.where(depths >= depths[rock], allowed[rock], np.inf)
        heights = self.height(allowed)
        tall_enough = np.flatnonzero(levels[-1] - levels >= heights)
        if not len(tall_enough):
            return None
        index = tall_enough[-1]
        pair = slice(index, index + 2)
        # Past the next point the bubble may be too low, or the rock there may be weaker.
        top = np.interp(levels[-1] - heights[index], levels[pair], depths[pair])
        return Bubble(top, float(self._volume(top, depths[-1])), self.formation_pressure)

    def worst(self, tops: Values) -> Bubble | None:
        """Of the bubbles whose tops are at these depths, the one that holds the least gas."""
        depths, levels = self._hole.depths, self._hole.levels
        allowed = self._least_so_far[self.index_at(tops)]
        top_levels = np.interp(tops, depths, levels)
        needed = top_levels + self.height(allowed)
        reached = (levels >= needed[:, None]) & (depths > tops[:, None])
        found = np.flatnonzero(reached.any(axis=1))
        if not len(found):
            return None
        after = reached[found].argmax(axis=1)
        back = (levels[after] - needed[found]) / (levels[after] - levels[after - 1])
        tails = depths[after] - back * (depths[after] - depths[after - 1])
        volumes = self._volume(tops[found], tails)
        pressures = (self._mud_gradient * top_levels + allowed)[found]
        least = first_least(volumes * pressures)
        return Bubble(float(tops[found[least]]), float(volumes[least]), float(pressures[least]))

    def worst_anywhere(self, also: list[float]) -> Bubble | None:
        depths = self._hole.depths
        coarse = self.worst(np.concatenate([depths, also]))
        if coarse is None:
            return None
        index = int(self.index_at(coarse.top))
        near = depths[max(index - 1, 0) : index + 2]
        return self.worst(np.array([coarse.top, *np.linspace(near[0], near[-1], _CLOSER_POINTS)]))

    def index_at(self, depth: Values | float) -> np.ndarray:
        """Of the last point that is not past a depth."""
        return np.asarray(self._hole.depths.searchsorted(depth, side="right") - 1)

    def _volume(self, top: Values | float, bottom: Values | float) -> Values:
        upper, lower = (np.interp(depth, self._edges, self._filled) for depth in (top, bottom))
        return np.asarray(lower - upper)


def bubble_tolerance(
    scenario: Scenario, room: ClassroomRules, hole: OpenHole, allowed: Values, sidpp: float
) -> Tolerance:
    """The least gas that breaks the hole, where each point stands `allowed` at the surface."""
    search = _Search(scenario, room, hole, allowed, sidpp)

    def result(volume: float, index: int, tall: bool = True, **bubbles: Bubble | None) -> Tolerance:
        height = float(search.height(allowed[index])) if tall else 0.0
        weak, pressure = hole.point(index), search.formation_pressure
        return Tolerance(float(volume), weak, float(allowed[index]), height, pressure, **bubbles)

    def rock_over(bubble: Bubble) -> int:
        return first_least(allowed[: int(search.index_at(bubble.top)) + 1])

    weakest = first_least(allowed)
    if allowed[weakest] <= sidpp or room.head(scenario.mud.density, 1.0) <= GAS_GRADIENT:
        return result(0.0, weakest, tall=False)
    whole, on_bottom = search.whole_hole(allowed[0]), search.on_bottom()
    worst = search.worst_anywhere([on_bottom.top] if on_bottom else [])
    if worst and on_bottom and _only_swollen(search, worst, on_bottom):
        at_rock = search.worst(hole.depths[[rock_over(worst)]])
        worst = min(filter(None, (on_bottom, at_rock)), key=search.content)
    worst = min(filter(None, (worst, on_bottom, whole)), key=search.content)
    if worst is whole:
        index = 0 if np.isfinite(allowed[0]) else weakest
        return result(search.content(whole), index, whole_hole=whole)
    index = rock_over(worst)
    under = search.worst(hole.depths[[index]])
    least = min(map(search.content, filter(None, (on_bottom, under))), default=np.inf)
    elsewhere = search.content(worst) < (1 - _SAME_VOLUME) * least
    return result(
        search.content(worst) if elsewhere else least,
        index,
        on_bottom=search.on_bottom(index),
        under_weak_point=under,
        on_the_way=worst if elsewhere else None,
    )


def _only_swollen(search: _Search, bubble: Bubble, on_bottom: Bubble) -> bool:
    """Whether the bubble is in no steeper or narrower hole than on bottom, and little higher."""
    return (
        bubble.volume >= (1 - _SAME_VOLUME) * on_bottom.volume
        and search.content(bubble) >= (1 - _CLASSROOM_SWELLING) * on_bottom.volume
    )


def kick_tolerance(scenario: Scenario, intensity: float) -> float:
    """The largest gas kick (m3 downhole) that one bubble can be without breaking the open hole.

    The well, its mud and its rock are those of `scenario`.
    `intensity` (kg/m3) is the formation pressure as a density, less the mud's density. Unlike the
    figure on a kill sheet, it is for the hole at its planned depth, and nothing is rounded. It is 0
    if the shut-in alone breaks the hole.
    """
    room = classroom("field")._replace(gravity=GRAVITY)
    hole = open_hole(scenario, room)
    if hole is None:
        raise InputError(
            f"{scenario.origin}: kick tolerance needs the strength of the open hole. "
            'Add formation.fracture, such as fracture = "13.5 ppg", or formation.leak_off'
        )
    allowed = hole.allowances(room, scenario.mud.density)
    sidpp = room.head(intensity, bottom_level(scenario))
    return bubble_tolerance(scenario, room, hole, allowed, sidpp).volume
