"""Warnings about a formation's beds and weak zones."""

import math
from collections.abc import Callable
from itertools import pairwise

from wellkick.constants import GRAVITY
from wellkick.scenario.checks.base import Checks, Problems
from wellkick.scenario.geometry import SAME_DEPTH
from wellkick.scenario.materials import Formation
from wellkick.scenario.problems import Problem

ROCK_DENSITIES = (480.0, 2760.0)  # kg/m3: 4 to 23 ppg, our bounds, wide enough for ordinary wells


class UnusualZones(Checks):
    """Zones that the run never meets, and pressures that no rock would have."""

    def checks(self) -> tuple[Callable[[], Problems], ...]:
        return self.reach, self.pressures, self.overlaps

    @property
    def _formation(self) -> Formation:
        return self.scenario.formation or Formation()

    def reach(self) -> Problems:
        formation, (deepest, reason) = self._formation, self._deepest()
        places = [(("zones", n, "top"), zone.top) for n, zone in enumerate(formation.zones)]
        places += [
            (("weak_zones", n, "depth"), z.depth) for n, z in enumerate(formation.weak_zones)
        ]
        for key, depth in places:
            if depth > deepest + SAME_DEPTH:
                yield Problem(("formation", *key), f"is never reached: {reason}")
            elif key[0] == "zones" and depth > self.geometry.total_depth - SAME_DEPTH:
                yield Problem(
                    ("formation", *key), "is at total depth, so none of the bed is drilled"
                )

    def _deepest(self) -> tuple[float, str]:
        """How deep the hole can get, and why. A trainee may drill for as long as they like."""
        scenario, geometry = self.scenario, self.geometry
        start, limits = geometry.hole_depth, [(math.inf, "")]
        if spot := geometry.tight_spot():
            limits.append(
                (max(spot[0], start), f"the string does not fit below {self.show(spot[0])}")
            )
        if not (scenario.difficulty or scenario.grading.procedure):
            rates = [float(e.set["drill"].value) for e in scenario.events if "drill" in e.set]
            fastest = max(rates, default=0.0) * max(self._formation.drilling_break, 1.0)
            reason = f"the hole starts at {self.show(start)}, and no event sets drill"
            if fastest:
                reason = f"from {self.show(start)} the bit needs longer than run.duration"
            limits.append((start + fastest * scenario.run.duration, reason))
        return min(limits)

    def pressures(self) -> Problems:
        strength = self.scenario.rock.fracture_pressure
        for index, bed in enumerate(self._formation.zones):
            key, pressure = ("formation", "zones", index, "pressure"), bed.pressure or 0.0
            density = pressure / (GRAVITY * self.geometry.tvd(bed.top))
            if not ROCK_DENSITIES[0] <= density <= ROCK_DENSITIES[1]:
                shown = self.show(density, "density")
                yield Problem(key, f"is equivalent to {shown} of mud, which is unusual")
            elif pressure > (strength(bed.top) or math.inf):
                yield Problem(key, "is over the fracture pressure at that depth")
        for index, zone in enumerate(self._formation.weak_zones):
            gradual = zone.ballooning or zone.injectivity
            if gradual and zone.fracture > (strength(zone.depth) or math.inf):
                yield Problem(
                    ("formation", "weak_zones", index, "fracture"),
                    "is over the fracture pressure of the rock around it, which breaks first",
                )

    def overlaps(self) -> Problems:
        beds = sorted(enumerate(self._formation.zones), key=lambda item: item[1].top)
        for (upper, above), (lower, below) in pairwise(beds):
            if (bottom := above.bottom or math.inf) > below.top + SAME_DEPTH:
                yield Problem(
                    ("formation", "zones", lower, "top"),
                    f"lies within zones.{upper}, which runs to {self.show(bottom)}, so both flow "
                    "there; give that one a shallower bottom",
                )
