"""What enters and leaves through the walls."""

from wellkick.compiled import Records, Values, compilable, inlined
from wellkick.constants import ATMOSPHERE
from wellkick.solver import layout
from wellkick.solver.contents import CARRIED, DISSOLVED, HEAT, MASS
from wellkick.solver.dissolving import add_dissolving_volumes
from wellkick.solver.layout import KILL, RISER_OUTLET, Cell
from wellkick.solver.outlets import withdraw
from wellkick.solver.well_state import WellState

AIRING_TIME = 20.0  # s for air to replace all but 1/e of the gas over the mud; our assumption
DRY = 0.005  # a cell with less liquid than this is above the mud
NEAR_ATMOSPHERE = 500.0  # Pa; gas at more than this is flowing out, not standing
PUMPS = 4  # into the string, the kill line, the riser and the top of the choke line


@inlined
def _pump(well: WellState, taps: Records, number: int) -> tuple[int, float]:
    """The cell that a pump feeds, and its rate."""
    if number == 0:
        return well.pump_cell, well.pump_rate
    if number == 1:
        return taps[KILL].cell, well.kill_pump_rate
    if number == 2:
        return well.riser_cell, well.booster_rate
    return taps[layout.CASING].cell, well.back_pressure_rate


@compilable
def add_source_volumes(
    well: WellState, cells: Records, taps: Records, work: Records, step: float
) -> None:
    """Add to the volume balance what pumps, new pipe, injection and dissolving gas do."""
    for number in range(PUMPS):
        index, rate = _pump(well, taps, number)
        work[index].change += rate * cells[index].liquid_expansion
    bottom = well.lowest_cell
    work[bottom].change += well.gas_injection / cells[bottom].gas_density
    if well.pipe_added != 0.0:
        index, volume = _mud_with_pipe(well, cells)
        work[index].change += volume / step
    if well.oil_share > 0.0:
        add_dissolving_volumes(well, cells, work, step)


@compilable
def _mud_with_pipe(well: WellState, cells: Records) -> tuple[int, float]:
    """The cell that pipe under a shut top brings mud to or takes it from, and the volume brought.

    Pipe goes in filled from the pits. It comes out wet, once any that was empty has gone.
    """
    index = well.pump_cell
    if well.pipe_added > 0.0:
        return index, well.pipe_added
    wet = max(-well.pipe_added - well.empty_pipe, 0.0)
    while index > well.bit_face and cells[index].fluid_volume < 2.0 * wet:
        index -= 1
    return index, -wet


@compilable
def apply_sources(well: WellState, cells: Records, taps: Records, step: float) -> None:
    """Move the masses that pumps, new pipe, injection and taps put in or take out."""
    for number in range(PUMPS):
        index, rate = _pump(well, taps, number)
        if rate > 0.0:
            _add_liquid(well, cells[index], rate * step, well.inlet)
            well.pumped += rate * step
    _add_gas(well, cells[well.lowest_cell], well.gas_injection * step)
    if well.pipe_added != 0.0:
        index, volume = _mud_with_pipe(well, cells)
        if volume > 0.0:
            liquid = volume / cells[index].liquid_expansion
            _add_liquid(well, cells[index], liquid, well.inlet)
            lowered = min(liquid, well.hanging_mud)
            well.hanging_mud -= lowered
            well.carried_off -= lowered
            well.pumped += liquid - lowered
        else:
            liquid = withdraw_mixture(well, cells[index], -volume)
            well.carried_off += liquid
            well.hanging_mud = min(well.hanging_mud + liquid, well.most_hanging_mud)
    for index in range(len(taps)):
        if taps[index].flow != 0.0:
            _pass_tap(well, cells, taps, index, taps[index].flow * step)


@compilable
def _pass_tap(well: WellState, cells: Records, taps: Records, index: int, volume: float) -> None:
    tap = taps[index]
    cell = cells[tap.cell]
    if tap.role == layout.GIVES_GAS:
        _add_gas(well, cell, volume * cell.gas_density)
        cell.fed_gas = True
        well.influx += volume / tap.growth
    elif tap.role == layout.GIVES_WATER:
        well.brine[HEAT] = cell.liquid_temperature
        _add_liquid(well, cell, volume / cell.liquid_expansion, well.brine)
        well.influx += volume
        well.mixed = True
    elif tap.role == layout.FILLS:
        _add_liquid(well, cell, volume / cell.liquid_expansion, well.returns)
        well.tank_pumped += volume / cell.liquid_expansion
    elif tap.role == layout.GIVES_BACK:
        liquid = min(volume / cell.liquid_expansion, taps[index - 1].stored)
        _add_liquid(well, cell, liquid, cell.make_up)
        taps[index - 1].stored -= liquid
    else:
        liquid = withdraw_mixture(well, cell, volume)
        taken = volume * cell.gas_fraction + liquid * cell.liquid_bulk
        if tap.role == layout.RELIEVES:
            well.relieved += liquid
        elif tap.role == layout.INJECTS:
            well.injected += taken
        elif tap.role == layout.STORES:
            tap.stored += liquid
        else:
            well.losses += taken


@compilable
def withdraw_mixture(well: WellState, cell: Cell, volume: float) -> float:
    """Take a volume of whatever a cell holds; return the liquid's surface volume."""
    gas_volume = volume * cell.gas_fraction
    return withdraw(well, cell, gas_volume, volume - gas_volume)[1]


@compilable
def air_out(well: WellState, cells: Records, faces: Records, step: float) -> None:
    """Let gas that stands above the mud of an open well mix away into the air, leaving a void."""
    outlet = faces[len(cells) + RISER_OUTLET]
    index = outlet.back
    while outlet.opening == 1.0:
        cell = cells[index]
        dry = cell.liquid < DRY * cell.area * cell.length
        if not dry or cell.pressure > ATMOSPHERE + NEAR_ATMOSPHERE:
            return
        share = step / (AIRING_TIME + step)
        gas, _ = withdraw(well, cell, share * cell.gas_fraction * cell.fluid_volume, 0.0)
        well.riser_gas += gas
        if index == well.lowest_cell or faces[index].opening < 1.0:
            return
        index = faces[index].back


@compilable
def _add_liquid(well: WellState, cell: Cell, volume: float, make_up: Values) -> None:
    """Add a surface volume of liquid, less any gas that was dissolved in it."""
    cell.liquid += volume
    well.liquid_in += volume * make_up[MASS]
    for column in range(CARRIED):
        if column != DISSOLVED:
            cell.amounts[column] += volume * make_up[column]
            well.mixed = well.mixed or make_up[column] != cell.make_up[column]


@inlined
def _add_gas(well: WellState, cell: Cell, mass: float) -> None:
    cell.gas_mass += mass
    well.gas_in += mass
