"""The well at time 0: full of mud and its kick, at rest or in steady flow."""

from collections.abc import Callable

import numpy as np

from wellkick.constants import ATMOSPHERE, GRAVITY
from wellkick.errors import InputError
from wellkick.fluids.solubility import dissolved_gas_limit
from wellkick.scenario import Scenario
from wellkick.solver.contents import MASS
from wellkick.solver.grid import WellGrid
from wellkick.solver.layout import BOTTOM, GIVES_GAS, GIVES_WATER, RISER_OUTLET, STRING, State
from wellkick.solver.properties import VOID_MARGIN

MOST_PASSES = 200  # each gains a digit or two in an ordinary well
SETTLED = 1e-7  # Pa, about the round-off in a column's weight


def kick_shares(scenario: Scenario, grid: WellGrid) -> np.ndarray:
    """The share of each cell that the starting kick takes up."""
    start, cells = scenario.start, grid.cells
    shares = np.zeros(len(cells))
    if start.kick == 0.0:
        return shares
    lower_end = scenario.geometry.hole_depth if start.kick_depth is None else start.kick_depth
    shut_below = start.state == "shut_in" and lower_end > scenario.geometry.bop_depth
    above = grid.choke_line if shut_below else grid.riser
    way_up = np.array([*grid.hole, *above])
    way_up = way_up[cells["in_well"][way_up] & ~cells["dormant"][way_up]]

    tops, bottoms = cells["md_top"][way_up], cells["md_bottom"][way_up]
    lengths = np.clip((lower_end - tops) / (bottoms - tops), 0.0, 1.0) * cells["length"][way_up]
    room = start.kick_fraction * cells["area"][way_up] * lengths
    if start.kick > room.sum() * (1.0 + 1e-9):
        raise InputError(
            f"{scenario.origin}: start.kick: at a start.kick_fraction of {start.kick_fraction:g} "
            f"the well has room for only {room.sum() / start.kick:.0%} of this kick. "
            "Make the kick smaller or the fraction larger."
        )
    held = np.clip(start.kick - (np.cumsum(room) - room), 0.0, room)
    shares[way_up] = held / (cells["area"] * cells["length"])[way_up]
    return np.minimum(shares, 1.0)


def fill_well(
    state: State,
    grid: WellGrid,
    refresh: Callable[[], None],
    shares: np.ndarray,
    rate: float,
    shut_in: bool,
) -> float:
    """Fill the cells so that pressures balance. Return the volume that the kick lost by dissolving.

    `refresh` recomputes properties and friction. `rate` circulates through the riser.
    A shut-in well stands at the pressure that just stops all its rock from flowing.
    """
    cells, faces = state.cells, state.faces
    well = state.well[0]
    up = [*range(well["bit_cell"] + 1, grid.riser.stop), len(cells) + RISER_OUTLET]
    down = list(range(grid.string.start, well["pump_cell"] + 1))
    cells["pressure"] = cells["unstrained_pressure"]
    refresh()
    # A kick in an open, still well leaves the two columns out of balance, and they start to move.
    balanced = rate > 0.0 or shut_in or not shares.any()
    groups = _connected_groups(state, grid, balanced)
    for _ in range(MOST_PASSES):
        _set_masses(state, shares)
        faces["flow"][up] = rate * cells["liquid_expansion"][faces["back"][up]]
        faces["flow"][down] = -rate * cells["liquid_expansion"][down]
        faces["guess"] = faces["flow"]
        refresh()
        pressures = _balanced_pressures(state, groups, shut_in)
        if np.abs(pressures - cells["pressure"]).max() < SETTLED:
            break
        cells["pressure"] = pressures
        refresh()
    shrinkage = 1.0 / cells["gas_density"] - well["dissolved_bulk"]
    return float(cells["dissolved"] @ shrinkage)


def _connected_groups(state: State, grid: WellGrid, through_bit: bool) -> np.ndarray:
    """For each cell, the first cell of the part of the well whose pressure it shares."""
    faces = state.faces[: len(state.cells)]
    joined = faces["opening"] > 0.0
    for bit in grid.string[:1]:
        joined[bit] &= through_bit and not faces["blocked"][bit]
    groups = list(range(len(faces)))
    for index, back in zip(np.flatnonzero(joined), faces["back"][joined], strict=True):
        groups[index] = groups[back]
    return np.array(groups)


def _set_masses(state: State, shares: np.ndarray) -> None:
    well, cells = state.well[0], state.cells
    wall_stretch = well["wall_compressibility"] * (cells["pressure"] - cells["unstrained_pressure"])
    nominal = np.where(cells["dormant"], 0.0, cells["area"] * cells["length"])
    volume = nominal * (1.0 + wall_stretch)
    influx = np.where(shares < 1.0, np.minimum(shares * nominal, volume), volume)
    mud = (volume - influx) / cells["liquid_expansion"]
    if _kick_is_water(state):
        cells["water"] = influx / cells["liquid_expansion"]
    else:
        cells["gas_mass"] = influx * cells["gas_density"]
        if well["oil_share"] > 0.0:
            for index in np.flatnonzero(shares):
                mud[index] = _dissolve_kick(well, cells[index], volume[index])
    cells["liquid"] = mud + cells["water"]
    cells["liquid_mass"] = mud * well["inlet"][MASS] + cells["water"] * well["brine"][MASS]
    well["mixed"] = cells["water"].any() or cells["dissolved"].any() or well["carries_heat"]
    if well["carries_heat"]:
        cells["liquid_temperature"] = cells["temperature"]
        cells["heat"] = cells["liquid"] * cells["temperature"]


def _open_zones(state: State) -> np.ndarray:
    """The taps through which rock can flow into the hole as far as it has been drilled."""
    taps = state.taps
    flowing = np.isin(taps["role"], (GIVES_GAS, GIVES_WATER)) & (taps["exposed"] > 0.0)
    return taps[flowing]


def _kick_is_water(state: State) -> bool:
    """Whether the deepest rock that can flow holds water."""
    zones = _open_zones(state)
    deepest = zones[np.argmin(zones["cell"])] if len(zones) else state.taps[BOTTOM]
    return bool(deepest["role"] == GIVES_WATER)


def _dissolve_kick(well: np.void, cell: np.void, volume: float) -> float:
    """Dissolve what the oil will take of a cell's gas; return the mud that then fills the cell.

    A kick comes through the rock's pores as fine bubbles, and has had minutes to saturate the mud
    that it came in with. It has met no other.
    """
    gas, gas_density = cell["gas_mass"], cell["gas_density"]
    limit, _ = dissolved_gas_limit(
        cell["pressure"], cell["solubility"], well["solubility_exponent"]
    )
    uptake = well["oil_share"] * limit
    mud = (volume - gas * well["dissolved_bulk"]) / cell["liquid_expansion"]
    if uptake * mud < gas:
        shrinkage = 1.0 / gas_density - well["dissolved_bulk"]
        mud = max(volume - gas / gas_density, 0.0) / (cell["liquid_expansion"] - uptake * shrinkage)
    cell["dissolved"] = min(uptake * mud, gas)
    cell["gas_mass"] = gas - cell["dissolved"]
    return mud


def _balanced_pressures(state: State, groups: np.ndarray, shut_in: bool) -> np.ndarray:
    cells, faces = state.cells, state.faces
    throttled = faces["throttling"] * faces["flow"] * np.abs(faces["flow"])
    drops = (faces["weight"] + faces["friction"] + throttled).tolist()
    backs = faces["back"].tolist()
    fallen = [0.0]
    for index in range(1, len(cells)):
        fallen.append(fallen[backs[index]] + drops[index])

    least = ATMOSPHERE + 0.5 * GRAVITY * cells["density"] * cells["height"]
    # The string's cells differ from the annulus's, and so, by some pascals, does its weight.
    least[cells["path"] == STRING] -= 0.5 * VOID_MARGIN
    outlet = len(cells) + RISER_OUTLET
    least[backs[outlet]] = ATMOSPHERE + drops[outlet]
    if shut_in:
        zones = _open_zones(state)
        np.maximum.at(least, zones["cell"], zones["limit"] - zones["offset"])
    root_pressures = np.full(len(cells), -np.inf)
    np.maximum.at(root_pressures, groups, least + fallen)
    return root_pressures[groups] - fallen
