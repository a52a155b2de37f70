"""What the pictures of a well's inside share, on the console and in the browser."""

from collections.abc import Mapping
from typing import TYPE_CHECKING, NamedTuple

import numpy as np
from numpy.typing import NDArray

from wellkick.scenario import Scenario
from wellkick.units import parse_quantity

if TYPE_CHECKING:
    from wellkick.results import Result

Profile = Mapping[str, NDArray]
Colour = tuple[int, int, int]

BALANCED = parse_quantity("1 psi", "pressure")  # a shut-in well settles this near zero
FAINT_SOLUTION = 5.0  # standard m3 of gas in a m3 of oil: less is drawn pale
HEAVIER, LIGHTER = 1, -1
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
            (self.kill_mud, new_mud(profile, original_mud, HEAVIER)[1]),
            (self.water, new_mud(profile, original_mud, LIGHTER)[1]),
            (self.water, np.sqrt(profile["water_fraction"].clip(0))),
            (self.dissolved_gas, 0.8 * np.sqrt(dissolved / max(dissolved.max(), FAINT_SOLUTION))),
            (self.gas, (gas / np.clip(gas.max(), *_FULL_GAS)) ** 0.6),
            (self.empty, 1 - profile["fill"]),
        ):
            stepped = np.round(np.clip(share, 0, 1) * _SHADES)[:, None] / _SHADES
            colours += (np.array(colour) - colours) * stepped
        return colours.round().astype(np.uint8)


def new_mud(profile: Profile, original: float, way: int) -> tuple[float | None, NDArray]:
    """The heaviest mud, or the lightest, unless that is the original; and each cell's share of it.

    A subsea well can hold both, when its lines are filled with water after a kill.
    """
    wet = (profile["gas_fraction"] < 0.99) & (profile["water_fraction"] < 0.5)
    change = way * (profile["mud_density"] - original)
    change = np.where(wet & (profile["fill"] > 0.05), change, 0.0).clip(0)
    if change.max() <= _NEW_MUD:
        return None, np.zeros_like(change)
    return original + way * change.max(), change / change.max()


def formation_reached(well: Scenario, hole_depth: float) -> bool:
    """Until the bit is in rock that can flow, an underbalance is no danger."""
    return hole_depth > _first_rock_that_flows(well)


def margin_over_pore(result: "Result") -> NDArray:
    """A run's `overbalance`, with NaN for as long as the formation had not been reached."""
    series = result.timeseries
    reached = series["hole_depth"] > _first_rock_that_flows(result.scenario)
    return np.where(reached, series["overbalance"], np.nan)


def _first_rock_that_flows(well: Scenario) -> float:
    formation = well.formation
    tops = [zone.top for zone in formation.zones] if formation else []
    if formation and formation.pressure is not None:
        tops.append(formation.top or 0.0)
    return min(tops, default=0.0)
