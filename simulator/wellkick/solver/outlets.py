"""What leaves the well through an outlet, and what goes straight through the pipework before it.

A surface stack's own pipework is a few short cells where gas is fastest. So that they do not set
every cell's step, each gives only part of what it holds, and passes the rest on as it came in.
"""

from wellkick.compiled import Records, compilable, inlined
from wellkick.solver.contents import CARRIED, FREE_GAS, LIQUID
from wellkick.solver.layout import (
    CHOKE_OUTLET,
    CROSSOVER,
    OUTSIDE,
    RISER_OUTLET,
    STRING_OUTLET,
    Cell,
    Face,
)
from wellkick.solver.well_state import WellState

# Buoyant flow fades once the cell above holds less liquid than this, and so gas can cap a well.
# Our choice: it leaves the correlations untouched over all the gas fractions that they measured.
COUNTERFLOW_LIQUID = 0.4
DRIP = 1e-6  # m3/s: returns slower than this are not weighed
RENEWED_SHARE = 0.5  # of a cell of pipework, the most that a step takes from what it holds


@inlined
def buoyant_flow(face: Face) -> float:
    """The volume a second that gas sweeps forward by drifting, at a gas fraction of one."""
    return face.area * face.opening * face.buoyancy * face.drift


@inlined
def outlet_gas_flow(well: WellState, cell: Cell, face: Face, flow: float) -> float:
    """The gas in a flow out of the well. Gas rises to an outlet, so a slow flow is all gas."""
    gas = cell.gas_fraction
    drifting = buoyant_flow(face) * max(
        gas - well.suspended_gas - well.gel_suspends * cell.gel, 0.0
    )
    room = min(1.0, (1.0 - gas) / COUNTERFLOW_LIQUID)
    return min(flow, (gas + face.lag * (1.0 - gas)) * flow + drifting * room)


@inlined
def pipework_exits(well: WellState, cells: Records) -> tuple[int, int, int, int]:
    """The faces by which flow can leave a cell of pipework, each before those that it feeds."""
    count = len(cells)
    return well.riser_cell, count + CROSSOVER, count + RISER_OUTLET, count + CHOKE_OUTLET


@inlined
def through_flow(cells: Records, faces: Records, face: Face) -> float:
    """The part of the solved flow that enters the pipework behind a face as fast as it leaves."""
    cell, feed = cells[face.back], faces[face.back]
    if cell.in_well or cell.voided:
        return 0.0
    return max(min(face.solved, feed.solved * feed.front_gain), 0.0)


@compilable
def hold_back_surplus(
    well: WellState, cells: Records, faces: Records, work: Records, step: float
) -> None:
    """Take from the flows out of pipework what `pass_surplus` is to move once that has come in."""
    for index in pipework_exits(well, cells):
        row, cell = work[index], cells[faces[index].back]
        beyond = row.flow * step - RENEWED_SHARE * cell.area * cell.length
        row.surplus = max(min(beyond, through_flow(cells, faces, faces[index]) * step), 0.0)
        row.flow -= row.surplus / step


@compilable
def pass_surplus(well: WellState, cells: Records, faces: Records, work: Records) -> None:
    """Move each surplus on, with as much gas in it as there was in what came in."""
    for index in pipework_exits(well, cells):
        face, row = faces[index], work[index]
        if row.surplus == 0.0:
            continue
        cell, came = cells[face.back], work[face.back].passed
        gas = max(came[FREE_GAS], 0.0) / cell.gas_density
        fluid = gas + max(came[LIQUID], 0.0) * cell.liquid_bulk
        gas_volume = row.surplus * (gas / fluid if fluid > 0.0 else cell.gas_fraction)
        if face.front == OUTSIDE:
            _discharge(well, cell, gas_volume, row.surplus - gas_volume, index - len(cells))
            continue
        mass = min(gas_volume * cell.gas_density, cell.gas_mass)
        liquid = min((row.surplus - gas_volume) / cell.liquid_bulk, cell.liquid)
        cell.gas_mass -= mass
        cells[face.front].gas_mass += mass
        if liquid > 0.0:
            pour_liquid(cell, cells[face.front], liquid / cell.liquid)
        row.passed[FREE_GAS] += mass
        row.passed[LIQUID] += liquid


@compilable
def empty_outlets(
    well: WellState, cells: Records, faces: Records, work: Records, step: float
) -> None:
    """Let each outlet take its flow, and note the make-up of the returns: the choke's, if any."""
    for outlet in (STRING_OUTLET, RISER_OUTLET, CHOKE_OUTLET):
        face, flow = faces[len(cells) + outlet], work[len(cells) + outlet].flow
        if flow == 0.0:
            continue
        cell = cells[face.back]
        gas_flow = outlet_gas_flow(well, cell, face, flow)
        _discharge(well, cell, gas_flow * step, (flow - gas_flow) * step, outlet)
        if flow - gas_flow > DRIP and outlet != STRING_OUTLET:
            for column in range(CARRIED):
                well.returns[column] = cell.make_up[column]


@inlined
def pour_liquid(donor: Cell, receiver: Cell, share: float) -> None:
    """Move a share of a cell's liquid, as it is."""
    liquid = share * donor.liquid
    donor.liquid -= liquid
    receiver.liquid += liquid
    for column in range(CARRIED):
        amount = share * donor.amounts[column]
        donor.amounts[column] -= amount
        receiver.amounts[column] += amount


@compilable
def withdraw(
    well: WellState, cell: Cell, gas_volume: float, liquid_volume: float
) -> tuple[float, float]:
    """Take fluids out of the well; return the gas's mass and the liquid's surface volume."""
    gas = min(gas_volume * cell.gas_density, cell.gas_mass)
    cell.gas_mass -= gas
    liquid = min(liquid_volume / cell.liquid_bulk, cell.liquid)
    if liquid > 0.0:
        share = liquid / cell.liquid
        well.liquid_out += share * cell.liquid_mass
        gas += share * cell.dissolved
        cell.liquid -= liquid
        for column in range(CARRIED):
            cell.amounts[column] -= share * cell.amounts[column]
    well.gas_out += gas
    return gas, liquid


@compilable
def _discharge(
    well: WellState, cell: Cell, gas_volume: float, liquid_volume: float, outlet: int
) -> None:
    gas, liquid = withdraw(well, cell, gas_volume, liquid_volume)
    if outlet == CHOKE_OUTLET:
        well.choke_gas += gas
    elif outlet == STRING_OUTLET:
        well.riser_gas += gas
        well.overflowed += liquid
        return
    else:
        well.riser_gas += gas
        well.diverted += liquid * well.overboard_share
        liquid *= 1.0 - well.overboard_share
    well.returned += liquid
    if well.to_trip_tank:
        well.tank_returned += liquid
