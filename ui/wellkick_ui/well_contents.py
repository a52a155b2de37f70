"""What the pictures of a well's inside share, on the console and in the browser."""

from collections.abc import Mapping
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from wellkick.scenario import Scenario
from wellkick.units import parse_quantity

Profile = Mapping[str, NDArray]
Colour = tuple[int, int, int]

BALANCED = parse_quantity("1 psi", "pressure")  # a shut-in well settles this near zero
FAINT_SOLUTION = 5.0  # standard m3 of gas in a m3 of oil: less is drawn pale
_NEW_MUD = parse_quantity("0.05 ppg", "density")  # half a step on a kill sheet
_FULL_GAS = (0.1, 0.35)  # gas fraction: the richest in view within these, so a small kick shows
_SHADES = 16  # steps in each blend, so that like cells are drawn as one


class FluidColours(NamedTuple):
    """`mud` is the original mud's."""

    mud: Colour
    kill_mud: Colour
    water: Colour
    dissolved_gas: Colour
    gas: Colour
    empty: Colour

    def of_cells(self, profile: Profile, original_mud: float) -> NDArray:
        """A colour for each cell."""
        dissolved, gas = profile["dissolved_gas"].clip(0), profile["gas_fraction"].clip(0)
        colours = np.tile(np.array(self.mud, float), (len(dissolved), 1))
        for colour, share in (
            (self.kill_mud, new_mud(profile, original_mud)[1]),
            (self.water, np.sqrt(profile["water_fraction"].clip(0))),
            (self.dissolved_gas, 0.8 * np.sqrt(dissolved / max(dissolved.max(), FAINT_SOLUTION))),
            (self.gas, (gas / np.clip(gas.max(), *_FULL_GAS)) ** 0.6),
            (self.empty, 1 - profile["fill"]),
        ):
            stepped = np.round(np.clip(share, 0, 1) * _SHADES)[:, None] / _SHADES
            colours += (np.array(colour) - colours) * stepped
        return colours.round().astype(np.uint8)


def new_mud(profile: Profile, original: float) -> tuple[float | None, NDArray]:
    """The mud that is least like the original, if any, and each cell's share of it."""
    wet = (profile["gas_fraction"] < 0.99) & (profile["water_fraction"] < 0.5)
    change = np.where(wet & (profile["fill"] > 0.05), profile["mud_density"] - original, 0.0)
    furthest = change[np.abs(change).argmax()]
    if abs(furthest) <= _NEW_MUD:
        return None, np.zeros_like(change)
    return original + furthest, change / furthest


def formation_reached(well: Scenario, hole_depth: float) -> bool:
    """Until the bit is in rock that can flow, an underbalance is no danger."""
    formation = well.formation
    if formation is None:
        return True
    tops = [zone.top for zone in formation.zones]
    if formation.pressure is not None:
        tops.append(formation.top or 0.0)
    return hole_depth > min(tops, default=0.0)
