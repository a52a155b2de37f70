"""The rock: how readily each zone flows in the coming step, and the pore pressure at the bottom."""

import math

from wellkick.compiled import Record, Records, Values, compilable, inlined
from wellkick.constants import ATMOSPHERE
from wellkick.fluids.gas import gas_state
from wellkick.rig.layout import Equipment
from wellkick.solver.layout import (
    BOTTOM,
    GIVES_BACK,
    GIVES_GAS,
    GIVES_WATER,
    INJECTION,
    STORES,
    Tap,
)
from wellkick.solver.properties import tap_pressure
from wellkick.solver.well_state import WellState

LEAST_DRIVE = 1e5  # Pa: the change in a step that a ballooning zone's flow must allow for


@compilable
def open_rock(
    rig: Equipment,
    controls: Record,
    well: WellState,
    cells: Records,
    taps: Records,
    sites: Records,
    gas: Values,
    step: float,
) -> None:
    """Let each zone flow in proportion to the drawdown and to the thickness drilled."""
    bottom = taps[BOTTOM]
    drilled = 1.0
    if rig.zone_top < math.inf and well.hole_depth < well.total_depth:
        drilled = max(well.hole_depth - rig.zone_top, 0.0) / (well.total_depth - rig.zone_top)
    bottom.exposed = drilled if rig.has_formation and not rig.bottom_is_tight else 0.0
    bottom.limit = ATMOSPHERE + controls.formation_pressure * rig.pore_scale * well.pore_share
    _open_inflow(bottom, cells, gas, rig.productivity)
    taps[INJECTION].limit = bottom.limit + rig.injection_margin

    for index in range(well.first_zone_tap, len(taps)):
        tap, site = taps[index], sites[index]
        if tap.role == GIVES_GAS:
            _open_inflow(tap, cells, gas, site.conductance)
        elif tap.role == STORES or tap.role == GIVES_BACK:
            # The flow fades as the zone fills or empties, and no step may overshoot either end.
            left = site.storage - tap.stored if tap.role == STORES else taps[index - 1].stored
            drive = abs(tap_pressure(cells, tap) - tap.limit) + LEAST_DRIVE
            most = site.storage / (step * drive)
            tap.conductance = tap.exposed * min(site.conductance, most) * max(left, 0.0)
            tap.conductance /= site.storage


@inlined
def _open_inflow(tap: Tap, cells: Records, gas: Values, productivity: float) -> None:
    cell, tap.growth = cells[tap.cell], 1.0
    if tap.role == GIVES_GAS and tap.limit > cell.pressure and tap.exposed > 0.0:
        # By Darcy's law gas flows at its mean density in the rock, and grows as it leaves.
        density, _, _ = gas_state(gas, tap.limit, cell.temperature)
        tap.growth = 0.5 * (1.0 + density / cell.gas_density)
    tap.conductance = productivity * tap.exposed * tap.growth


@compilable
def bottom_pore_pressure(
    rig: Equipment, well: WellState, cells: Records, taps: Records, sites: Records
) -> float:
    """The absolute pore pressure at the bottom of the hole; 0 if none is known.

    Where only zones are given and the bottom is past them, it is the pressure there that just
    balances the one that is nearest to flowing.
    """
    bottom = taps[BOTTOM]
    level = cells[bottom.cell].tvd + bottom.depth_below
    flowing = bottom.limit if bottom.exposed > 0.0 else 0.0
    within = balancing = 0.0
    for index in range(well.first_zone_tap, len(taps)):
        tap, site = taps[index], sites[index]
        if tap.exposed > 0.0 and (tap.role == GIVES_GAS or tap.role == GIVES_WATER):
            if well.hole_depth <= site.bottom:
                within = max(within, flowing, site.limit + site.gradient * level)
            head = tap_pressure(cells, bottom) - tap_pressure(cells, tap)
            balancing = max(balancing, tap.limit + head)
    if within > 0.0:
        return within
    return bottom.limit if rig.has_formation else balancing
