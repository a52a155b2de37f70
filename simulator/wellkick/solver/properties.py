"""What follows from each cell's masses and pressure."""

import math

from wellkick.columns import either
from wellkick.compiled import Records, Values, compilable, inlined
from wellkick.constants import ATMOSPHERE, GRAVITY
from wellkick.fluids.gas import along_gas_lines, gas_lines, table_column
from wellkick.solver.contents import WATER
from wellkick.solver.layout import Cell, Tap
from wellkick.solver.well_state import WellState

TRACE = 1e-9  # a smaller fraction stays where it is, so that a front has an end
GAS_FREE_WARMING = 0.3  # K: a cell with no gas needs its properties only to expect what may come in
VOID_MARGIN = 200.0  # Pa under atmospheric: keeps a brim-full open well clear of the switch


@inlined
def update_properties(well: WellState, cells: Records, gas: Values) -> None:
    """Bring every cell's densities, fractions and volume balance up to date."""
    update_some(well, cells, gas, 0, len(cells))


@compilable
def update_some(well: WellState, cells: Records, gas: Values, start: int, stop: int) -> None:
    """As `update_properties`, from cell `start` to the one before `stop`."""
    _look_up_gas(cells, gas, start, stop)
    for column in range(well.amounts_in_use if well.mixed else 0):
        most = 1.0 if column == WATER else math.inf
        for index in range(start, stop):
            cell = cells[index]
            wet = cell.liquid > TRACE * cell.area * cell.length
            ratio = min(cell.amounts[column] / cell.liquid, most)
            cell.make_up[column] = either(wet, ratio, cell.make_up[column])
    of_mud, of_wall = well.mud_compressibility, well.wall_compressibility
    dissolved_bulk, fixed_head = well.dissolved_bulk, well.fixed_head
    for index in range(start, stop):
        cell = cells[index]
        cell.gas_density, cell.gas_compressibility, cell.gas_viscosity = along_gas_lines(
            cell.gas_lines, cell.pressure
        )
        _update_liquid(cell, of_mud, dissolved_bulk, fixed_head)
        _update_volumes(cell, of_mud, of_wall)


@inlined
def _look_up_gas(cells: Records, gas: Values, start: int, stop: int) -> None:
    """Give new lines to the cells that have left theirs. Most steps only count that none has."""
    strays = 0
    for index in range(start, stop):
        strays += _has_left_its_lines(cells[index])
    for index in range(start, stop if strays else start):
        cell = cells[index]
        if _has_left_its_lines(cell):
            cell.gas_column, cell.gas_temperature = table_column(cell.pressure), cell.temperature
            lines = gas_lines(gas, cell.pressure, cell.temperature)
            for term in range(len(lines)):
                cell.gas_lines[term] = lines[term]


@inlined
def _has_left_its_lines(cell: Cell) -> bool:
    allowed = either(cell.gas_mass > 0.0, 0.0, GAS_FREE_WARMING)
    warmed = abs(cell.temperature - cell.gas_temperature) > allowed
    return warmed | (table_column(cell.pressure) != cell.gas_column)


@inlined
def _update_liquid(
    cell: Cell, compressibility: float, dissolved_bulk: float, fixed_head: bool
) -> None:
    compression = cell.thermal_factor + compressibility * (cell.pressure - ATMOSPHERE)
    cell.liquid_expansion = 1.0 / compression
    cell.liquid_bulk = cell.liquid_expansion + cell.dissolved_ratio * dissolved_bulk
    cell.liquid_density = either(
        cell.dissolved_ratio > 0.0,
        (cell.mud_density + cell.dissolved_ratio) / cell.liquid_bulk,
        cell.mud_density * either(fixed_head, cell.thermal_factor, compression),
    )


@inlined
def _update_volumes(cell: Cell, mud_compressibility: float, wall_compressibility: float) -> None:
    nominal = cell.area * cell.length
    volume = nominal * (1.0 + wall_compressibility * (cell.pressure - cell.unstrained_pressure))
    liquid_volume = cell.liquid * cell.liquid_bulk
    gas_volume = cell.gas_mass / cell.gas_density
    fluid = cell.fluid_volume = liquid_volume + gas_volume
    fraction = either(liquid_volume <= TRACE * nominal, 1.0, gas_volume / fluid)
    fraction = cell.gas_fraction = either(gas_volume <= TRACE * nominal, 0.0, fraction)
    cell.fill = either(cell.voided, min(1.0, fluid / volume), 1.0)
    cell.density = cell.fill * (
        fraction * cell.gas_density + (1.0 - fraction) * cell.liquid_density
    )
    cell.excess = fluid - volume
    # A void is counted as liquid, so that an empty cell's balance can still be solved.
    cell.capacity = (
        gas_volume * cell.gas_compressibility
        + max(volume - gas_volume, 0.0) * mud_compressibility * cell.liquid_expansion
        + nominal * wall_compressibility
    )


@inlined
def void_pressure(cell: Cell) -> float:
    """The pressure at a cell's centre when its top is at atmospheric, below which a void opens."""
    return ATMOSPHERE - VOID_MARGIN + 0.5 * GRAVITY * cell.density * cell.height


@compilable
def update_taps(cells: Records, faces: Records, taps: Records) -> None:
    """Find how far each tap's pressure lies from its cell's."""
    for index in range(len(taps)):
        tap = taps[index]
        cell = cells[tap.cell]
        tap.offset = GRAVITY * cell.density * tap.depth_below + tap.line_loss
        if not cell.voided:  # mud that falls through a void rubs without raising the pressure
            tap.offset += tap.friction_share * faces[tap.face].friction


@inlined
def tap_pressure(cells: Records, tap: Tap) -> float:
    """The absolute pressure at a tap."""
    return cells[tap.cell].pressure + tap.offset
