"""What enters and leaves through the walls, and gas that dissolves or breaks out."""

from wellkick.compiled import Records, Values, compilable, inlined
from wellkick.constants import ATMOSPHERE
from wellkick.fluids.solubility import DISSOLVED_GAS_DENSITY, dissolved_gas_limit
from wellkick.solver.layout import (
    BOTTOM,
    CHANGE,
    DIAGONAL,
    INJECTION,
    KILL,
    RISER_OUTLET,
    Cell,
    Well,
)
from wellkick.solver.transport import withdraw

SOLUTION_TIME = 10.0  # s for gas and oil to come 1/e nearer to equilibrium; our assumption
AIRING_TIME = 20.0  # s for air to replace all but 1/e of the gas over the mud; our assumption
DRY = 0.005  # a cell with less liquid than this is above the mud
NEAR_ATMOSPHERE = 500.0  # Pa; gas at more than this is flowing out, not standing
PUMPS = 3  # into the string, the kill line and the riser


@inlined
def _pump(well: Well, taps: Records, number: int) -> tuple[int, float]:
    """The cell that a pump feeds, and its rate."""
    if number == 0:
        return 0, well.pump_rate
    if number == 1:
        return taps[KILL].cell, well.kill_pump_rate
    return well.riser_cell, well.booster_rate


@compilable
def add_source_volumes(
    well: Well, cells: Records, taps: Records, system: Values, step: float
) -> None:
    """Add to the volume balance what the pumps, injection and dissolving gas do in this step."""
    for number in range(PUMPS):
        index, rate = _pump(well, taps, number)
        system[index, CHANGE] += rate * cells[index].swell
    bottom = taps[BOTTOM].cell
    system[bottom, CHANGE] += well.gas_injection / cells[bottom].gas_density
    if well.oil_share == 0.0:
        return
    for index in range(len(cells)):
        cell = cells[index]
        if cell.gas_mass > 0.0 or cell.dissolved > 0.0:
            mass, mass_per_pressure = _dissolving(well, cell, step)
            shrinkage = max(1.0 / cell.gas_density - 1.0 / DISSOLVED_GAS_DENSITY, 0.0) / step
            system[index, CHANGE] -= mass * shrinkage
            # Break-out answers pressure far more than the mud itself does, so it must be implicit.
            system[index, DIAGONAL] += mass_per_pressure * shrinkage


@inlined
def _dissolving(well: Well, cell: Cell, step: float) -> tuple[float, float]:
    """The gas that dissolves in a step (negative: breaks out), and its slope against pressure."""
    oil = well.oil_share * max(cell.liquid - cell.water, 0.0)
    limit, slope = dissolved_gas_limit(cell.pressure, cell.solubility)
    share = step / (SOLUTION_TIME + step)
    mass = share * (oil * limit - cell.dissolved)
    if mass >= cell.gas_mass:
        return cell.gas_mass, 0.0
    return mass, share * oil * slope


@compilable
def dissolve(well: Well, cells: Records, step: float) -> None:
    """Move gas into or out of solution, at the new pressure."""
    for index in range(len(cells)):
        cell = cells[index]
        if cell.gas_mass > 0.0 or cell.dissolved > 0.0:
            mass, _ = _dissolving(well, cell, step)
            cell.gas_mass -= mass
            cell.dissolved += mass
            well.mixed = True


@compilable
def apply_sources(well: Well, cells: Records, taps: Records, step: float) -> None:
    """Move the masses that pumps, injection and taps put in or take out."""
    for number in range(PUMPS):
        index, rate = _pump(well, taps, number)
        _add_liquid(well, cells[index], rate * step, well.mud_in)
        well.pumped += rate * step
    _add_gas(well, cells[taps[BOTTOM].cell], well.gas_injection * step)

    for index in range(len(taps)):
        tap = taps[index]
        if tap.flow == 0.0:
            continue
        cell, volume = cells[tap.cell], tap.flow * step
        if index == BOTTOM:
            _add_influx(well, cell, volume)
            continue
        gas_volume = volume * cell.gas_fraction
        _, liquid = withdraw(well, cell, gas_volume, volume - gas_volume)
        if index <= KILL:
            well.relieved += liquid
        elif index == INJECTION:
            well.injected += gas_volume + liquid * cell.liquid_bulk
        else:
            well.losses += gas_volume + liquid * cell.liquid_bulk


@compilable
def air_out(well: Well, cells: Records, faces: Records, step: float) -> None:
    """Let gas that stands above the mud of an open well mix away into the air, leaving a void."""
    index = faces[len(cells) + RISER_OUTLET].back
    while True:
        cell = cells[index]
        dry = cell.liquid < DRY * cell.area * cell.length
        if not dry or cell.pressure > ATMOSPHERE + NEAR_ATMOSPHERE:
            return
        share = step / (AIRING_TIME + step)
        gas, _ = withdraw(well, cell, share * cell.gas_fraction * cell.fluid_volume, 0.0)
        well.riser_gas += gas
        if index == well.bit_cell or faces[index].opening < 1.0:
            return
        index = faces[index].back


@inlined
def _add_influx(well: Well, cell: Cell, volume: float) -> None:
    well.influx += volume / well.influx_growth
    if well.influx_is_water:
        _add_liquid(well, cell, volume / cell.swell, well.water_density)
        cell.water += volume / cell.swell
        well.mixed = True
    else:
        _add_gas(well, cell, volume * cell.gas_density)


@inlined
def _add_liquid(well: Well, cell: Cell, volume: float, density: float) -> None:
    cell.liquid += volume
    cell.liquid_mass += volume * density
    well.liquid_in += volume * density
    if volume > 0.0 and density != cell.mud_density:
        well.mixed = True


@inlined
def _add_gas(well: Well, cell: Cell, mass: float) -> None:
    cell.gas_mass += mass
    well.gas_in += mass
