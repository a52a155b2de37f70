"""The points where pressure is read, and where the well can leak, flow or fracture."""

from collections.abc import Iterator
from typing import NamedTuple

import numpy as np

from wellkick.compiled import Records
from wellkick.constants import ATMOSPHERE, GRAVITY
from wellkick.fluids.gas import GasTable, gas_state
from wellkick.scenario import Scenario
from wellkick.scenario.fields import si
from wellkick.scenario.materials import Formation
from wellkick.scenario.rock import Rock
from wellkick.solver import layout
from wellkick.solver.grid import WellGrid
from wellkick.solver.shapes import SITE

# m3/s/Pa. An open fracture or relief valve takes 20 bbl/min for under 10 psi more; our choice.
OPEN_CONDUCTANCE = 1e-6
# Our choice: 100 psi moves 3.5 bbl/min, so a ballooning zone flows back for some minutes.
BALLOONING_CONDUCTANCE = si("50 bbl/d/psi")
INFLOWS = {"gas": layout.GIVES_GAS, "water": layout.GIVES_WATER}
_INWARD = (layout.FILLS, layout.GIVES_BACK, *INFLOWS.values())


class _Row(NamedTuple):
    """A tap's role, and then the fields of its site."""

    role: int
    cell: int
    top: float
    bottom: float
    conductance: float = 0.0
    limit: float = 0.0
    gradient: float = 0.0
    storage: float = 0.0


def build_taps(scenario: Scenario, grid: WellGrid, gas: GasTable) -> tuple[Records, Records, int]:
    """The taps in the order that the layout names them, their sites, and the first zone's tap."""
    geometry, formation = scenario.geometry, scenario.formation or Formation()
    bop, total = geometry.bop_depth, geometry.total_depth
    rows = [
        _Row(layout.RELIEVES, 0, 0.0, 0.0),
        _Row(layout.RELIEVES, grid.kill_line[-1], 0.0, 0.0),
        _Row(layout.RELIEVES, grid.choke_line[-1], 0.0, 0.0),
        _Row(layout.RELIEVES, grid.stack, bop, bop),
        _Row(layout.RELIEVES, grid.riser[0], bop, bop),
        _Row(layout.FILLS, len(grid.channels) - 1, 0.0, 0.0),
        _Row(INFLOWS[formation.fluid], 0, total, total),
        _Row(layout.INJECTS, 0, total, total),
        *_fractures(scenario, formation, grid),
    ]
    first_zone = len(rows)
    rows += [*_weak_zones(formation, grid), *_beds(scenario, formation, grid, gas)]
    taps = np.zeros(len(rows), layout.TAP)
    taps["role"], taps["growth"] = [row.role for row in rows], 1.0
    taps["direction"] = np.where(np.isin(taps["role"], _INWARD), -1.0, 1.0)
    if formation.pressure is not None and (formation.productivity or not formation.zones):
        taps["conductance"][layout.INJECTION] = formation.injectivity
    return taps, np.array([row[1:] for row in rows], SITE), first_zone


def _fractures(scenario: Scenario, formation: Formation, grid: WellGrid) -> Iterator[_Row]:
    """The shoe, and each place where the hole may break and take all that it is given."""
    rock = scenario.rock
    if any(zone.injectivity is not None or zone.ballooning for zone in formation.weak_zones):
        total = [z for z in formation.weak_zones if z.injectivity is None and not z.ballooning]
        breaking = formation.model_copy(update={"weak_zones": tuple(total)})
        rock = Rock(breaking, scenario.geometry, scenario.gravity)
    points = rock.weak_points(also=grid.cells["md_bottom"][grid.hole])
    limits = [(point.depth, OPEN_CONDUCTANCE, ATMOSPHERE + point.pressure) for point in points]
    for depth, *law in limits or [(scenario.geometry.shoe_depth, 0.0, 0.0)]:
        yield _Row(layout.FRACTURES, _hole_cell(grid, depth), depth, depth, *law)


def _weak_zones(formation: Formation, grid: WellGrid) -> Iterator[_Row]:
    """Those that take mud only so fast, or only so much."""
    for zone in formation.weak_zones:
        place = (_hole_cell(grid, zone.depth), zone.depth, zone.depth)
        limit = ATMOSPHERE + zone.fracture
        if zone.ballooning:
            conductance = BALLOONING_CONDUCTANCE if zone.injectivity is None else zone.injectivity
            for role in (layout.STORES, layout.GIVES_BACK):
                yield _Row(role, *place, conductance, limit, storage=zone.ballooning)
        elif zone.injectivity is not None:
            yield _Row(layout.FRACTURES, *place, zone.injectivity, limit)


def _beds(
    scenario: Scenario, formation: Formation, grid: WellGrid, gas: GasTable
) -> Iterator[_Row]:
    """A tap for each zone in each cell that it crosses, with that share of its thickness."""
    geometry, cells = scenario.geometry, grid.cells[grid.hole]
    for zone in formation.zones:
        assert zone.pressure is not None and zone.bottom is not None  # the loader fills them
        pressure, density = ATMOSPHERE + zone.pressure, formation.water_density
        if zone.fluid == "gas":
            density, _, _ = gas_state(gas.values, pressure, geometry.temperature(zone.top))
        gradient = GRAVITY * density
        limit = pressure - gradient * geometry.tvd(zone.top)
        tops = np.maximum(cells["md_top"], zone.top)
        bottoms = np.minimum(cells["md_bottom"], zone.bottom)
        for cell in np.flatnonzero(bottoms > tops).tolist():
            place = (cell, tops[cell], bottoms[cell])
            share = (bottoms[cell] - tops[cell]) / (zone.bottom - zone.top)
            yield _Row(INFLOWS[zone.fluid], *place, share * zone.productivity, limit, gradient)
            if formation.injectivity > 0.0:
                law = (share * formation.injectivity, limit + formation.injection_margin, gradient)
                yield _Row(layout.INJECTS, *place, *law)


def _hole_cell(grid: WellGrid, depth: float) -> int:
    """The cell of the hole that holds a depth; at an edge, the one above it."""
    above = np.flatnonzero(grid.cells["md_top"][: len(grid.hole)] < depth)
    return int(above[0]) if len(above) else grid.stack
