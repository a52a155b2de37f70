"""What the open hole can stand: its weak point, and the single-bubble kick tolerance."""

from typing import NamedTuple

from wellkick.constants import GRAVITY
from wellkick.control.killsheet.classroom import GAS_GRADIENT, Classroom, classroom
from wellkick.control.killsheet.column import depth_at_level, vertical_depth
from wellkick.errors import InputError
from wellkick.scenario import Scenario


class WeakPoint(NamedTuple):
    """The shoe, or a weak zone that would break before it."""

    depth: float
    vertical_depth: float
    fracture_density: float


class Bubble(NamedTuple):
    """The tallest bubble that the weak point can stand, and its volume in two places."""

    height: float
    on_bottom: float
    at_weak_point: float
    weak_point_pressure: float
    formation_pressure: float

    @property
    def brought_to_bottom(self) -> float:
        """The volume at the weak point, compressed by Boyle's law to the formation's pressure."""
        return self.at_weak_point * self.weak_point_pressure / self.formation_pressure

    @property
    def tolerance(self) -> float:
        return min(self.on_bottom, self.brought_to_bottom)


def weak_point(scenario: Scenario, room: Classroom) -> WeakPoint | None:
    """The point that allows the least surface pressure; None if no strength is known."""
    formation = scenario.formation
    if formation is None:
        return None
    points = []
    for zone in formation.weak_zones:
        level = vertical_depth(scenario, zone.depth)
        points.append(WeakPoint(zone.depth, level, zone.fracture / (GRAVITY * level)))
    shoe = scenario.geometry.shoe_depth
    level = vertical_depth(scenario, shoe)
    if (test := formation.leak_off) is not None:
        strength = test.mud_density + room.density_for(test.pressure, level)
        points.append(WeakPoint(shoe, level, strength))
    elif formation.fracture is not None:
        points.append(WeakPoint(shoe, level, formation.fracture / (GRAVITY * level)))
    mud = scenario.mud.density
    return min(points, key=lambda p: (p.fracture_density - mud) * p.vertical_depth, default=None)


def largest_bubble(
    scenario: Scenario, room: Classroom, weak: WeakPoint, maasp: float, sidpp: float
) -> Bubble:
    """One bubble of ideal gas at 0.1 psi/ft and one temperature, within the open hole."""
    geometry, mud = scenario.geometry, scenario.mud.density
    bottom = geometry.total_depth
    bottom_level = vertical_depth(scenario, bottom)
    lost_gradient = room.head(mud, 1.0) - GAS_GRADIENT
    height = max(maasp - sidpp, 0.0) / lost_gradient if lost_gradient > 0 else 0.0
    top = depth_at_level(scenario, bottom_level - height, weak.depth, bottom)
    tail = depth_at_level(scenario, weak.vertical_depth + height, weak.depth, bottom)
    return Bubble(
        height,
        geometry.volume(geometry.annulus, top, bottom) if height > 0 else 0.0,
        geometry.volume(geometry.annulus, weak.depth, tail) if height > 0 else 0.0,
        room.head(mud, weak.vertical_depth) + maasp,
        room.head(mud, bottom_level) + sidpp,
    )


def kick_tolerance(scenario: Scenario, intensity: float) -> float:
    """The largest gas kick (m3 downhole) that one bubble can be without breaking the open hole.

    `intensity` (kg/m3) is the formation pressure as a density, less the mud's density. Unlike the
    figure on a kill sheet, nothing is rounded. It is 0 if the shut-in alone breaks the hole.
    """
    room = classroom("field")._replace(gravity=GRAVITY)
    weak = weak_point(scenario, room)
    if weak is None:
        raise InputError(
            f"{scenario.origin}: kick tolerance needs the strength of the open hole. "
            'Add formation.fracture, such as fracture = "13.5 ppg", or formation.leak_off'
        )
    maasp = room.head(weak.fracture_density - scenario.mud.density, weak.vertical_depth)
    sidpp = room.head(intensity, vertical_depth(scenario, scenario.geometry.total_depth))
    return largest_bubble(scenario, room, weak, maasp, sidpp).tolerance
