"""Each face's momentum balance, linearised to `flow = base + conductance * pressure change`."""

import math

from wellkick.closures.friction import CREEP_SPEED
from wellkick.columns import either
from wellkick.compiled import Records, Values, compilable, inlined
from wellkick.constants import ATMOSPHERE, GRAVITY
from wellkick.solver.gel import held_pressure
from wellkick.solver.layout import CHOKE_LINE, CHOKE_OUTLET, OUTSIDE, RISER_OUTLET, Cell, Face
from wellkick.solver.shapes import Shapes
from wellkick.solver.two_phase import set_slip
from wellkick.solver.walls import set_friction, set_friction_beside_pipe
from wellkick.solver.well_state import WellState

LEAST_DENSITY = 0.5  # kg/m3, about thin air: gives a face between empty cells some inertia
POOL_FILL = 0.1  # a draining cell gives whole liquid until it is this empty, then tails off


@compilable
def linearise_faces(
    well: WellState,
    cells: Records,
    faces: Records,
    junctions: Values,
    work: Records,
    shapes: Shapes,
    step: float,
    tolerance: float,
) -> None:
    """Linearise weight, inertia, friction and valves about each face's `guess`.

    Slip and friction, the costly part, are worked out again only where the flow or the fluids have
    changed by more than `tolerance`, as a share.
    """
    for index in range(1, len(cells)):
        work[index].stale = _is_stale(faces[index], cells[index - 1], cells[index], tolerance)
    for index in junctions:
        back, front = sides(cells, faces[index])
        work[index].stale = _is_stale(faces[index], back, front, tolerance)
    for index in range(1, len(faces)):
        if work[index].stale:
            _renew_closures(well, cells, faces, shapes, index)

    per_step = 1.0 / step
    idle_stack = well.booster_rate == 0.0 and faces[len(cells) + RISER_OUTLET].opening == 1.0
    for index in range(1, len(cells)):
        _linearise(faces[index], cells[index - 1], cells[index], 0.0, False, idle_stack, per_step)
    for index in junctions:
        face, lift = faces[index], 0.0
        if index == well.bit_face:  # the bit is below its cell's centre by some friction too
            lift = well.bit_share * faces[well.bit_cell + 1].friction
        back, front = sides(cells, face)
        _linearise(face, back, front, lift, face.front == OUTSIDE, idle_stack, per_step)
    choke = faces[len(cells) + CHOKE_OUTLET]
    choke.base = choke.conductance = 0.0  # its law is solved as it is, not linearised


@inlined
def sides(cells: Records, face: Face) -> tuple[Cell, Cell]:
    """The cells behind a face and in front of it. An outlet has its one cell on both sides."""
    return cells[face.back], cells[face.back if face.front == OUTSIDE else face.front]


@inlined
def _is_stale(face: Face, back: Cell, front: Cell, tolerance: float) -> bool:
    state = _fluid_state(back) + _fluid_state(front)
    scale = max(abs(face.closure_flow), CREEP_SPEED * face.area)
    new_flow = abs(face.guess - face.closure_flow) > tolerance * scale
    new_fluids = abs(state - face.closure_fluids) >= tolerance * state
    return (face.opening != 0.0) & (new_flow | new_fluids | face.at_size_change)


@inlined
def _fluid_state(cell: Cell) -> float:
    """A number that moves with whatever slip and friction depend on, and jumps when gas arrives."""
    liquid = cell.gel + cell.water_fraction + cell.other_mud_fraction + cell.other_consistency_ratio
    return cell.density * (cell.viscosity_factor + liquid + (cell.gas_fraction > 0.0))


@compilable
def _renew_closures(
    well: WellState, cells: Records, faces: Records, shapes: Shapes, index: int
) -> None:
    face = faces[index]
    back, front = sides(cells, face)
    face.closure_flow, face.closure_fluids = face.guess, _fluid_state(back) + _fluid_state(front)
    face.drift = face.lag = face.wave_overspeed = 0.0
    if back.gas_fraction > 0.0 or front.gas_fraction > 0.0:
        set_slip(well, face, back, front)
    if face.beside_pipe:
        set_friction_beside_pipe(well, cells, faces, shapes, index)
    else:
        set_friction(well, face, back, front)


@inlined
def _linearise(
    face: Face,
    back: Cell,
    front: Cell,
    lift: float,
    leaves: bool,
    idle_stack: bool,
    per_step: float,
) -> None:
    """`lift` is a pressure that helps the flow forward, and `leaves` is true of an outlet."""
    face.weight = GRAVITY * (back.density * face.back_rise + front.density * face.front_rise) - lift
    friction = face.closure_friction + face.resistance * (face.guess - face.closure_flow)
    friction += held_pressure(face)

    push = back.pressure - (ATMOSPHERE if leaves else front.pressure) - face.weight
    forward = leaves | (either(face.guess != 0.0, face.guess, push) >= 0.0)
    donor, receiver = either(forward, back, front), either(forward, front, back)
    gas = donor.gas_fraction + face.lag * (1.0 - donor.gas_fraction)
    _set_gains(face, donor, receiver, gas, forward, idle_stack)
    density = gas * donor.gas_density + (1.0 - gas) * donor.liquid_density
    throttling = face.loss * density

    inertia = per_step * (
        max(back.density, LEAST_DENSITY) * face.back_inertia
        + max(front.density, LEAST_DENSITY) * face.front_inertia
    )
    stiffness = inertia + face.resistance
    drive = push - friction + face.resistance * face.guess + inertia * face.flow
    base, conductance = _solve_face(stiffness, drive, throttling)
    if leaves:
        # An exit cannot pass the speed of sound, sqrt(p / (gas fraction * density)): past it,
        # the pressure there rises above atmospheric instead.
        sonic = gas * density / face.area**2
        if sonic * base**2 > ATMOSPHERE and drive > 0.0:
            base, conductance = _solve_face(stiffness, drive + ATMOSPHERE, throttling + sonic)

    shut = face.opening == 0.0
    face.base, face.conductance = either(shut, 0.0, base), either(shut, 0.0, conductance)
    face.friction, face.throttling = either(shut, 0.0, friction), either(shut, 0.0, throttling)
    face.resistance = either(shut, 0.0, face.resistance)
    face.closure_fluids = either(shut, 0.0, face.closure_fluids)


@inlined
def _solve_face(stiffness: float, drive: float, square: float) -> tuple[float, float]:
    """The root of `stiffness * flow + square * flow * |flow| = drive`, and its slope by `drive`."""
    slope = math.sqrt(stiffness * stiffness + 4.0 * square * abs(drive))
    return 2.0 * drive / (stiffness + slope), 1.0 / slope


@inlined
def _set_gains(
    face: Face, donor: Cell, receiver: Cell, gas: float, forward: bool, idle_stack: bool
) -> None:
    """Allow for what passes taking up more room in the cell that receives it."""
    pools = donor.voided & (not receiver.voided) & (receiver.tvd >= donor.tvd)
    carried = either(pools, min(1.0, donor.fill * (1.0 / POOL_FILL)), donor.fill)
    # Air passes a surface stack, which has no height to drain from.
    in_stack = (not donor.in_well) & (donor.path < CHOKE_LINE)
    face.carried = either(donor.voided & idle_stack & in_stack & (not forward), 0.0, carried)
    growth = (
        1.0 + (1.0 - gas) * (receiver.liquid_expansion - donor.liquid_expansion) / donor.liquid_bulk
    )
    growth += gas * (donor.gas_density / receiver.gas_density - 1.0)
    face.back_gain = face.carried * either(forward, 1.0, growth)
    face.front_gain = face.carried * either(forward, growth, 1.0)
