"""The two cells whose length changes: the top of the string and the bottom of the hole.

Each is joined to its neighbour while it is too short to stand alone, and split off when it has
grown. The fluids are shared out so that neither half is left out of balance.
"""

from wellkick.compiled import Records, Values, compilable, inlined
from wellkick.constants import ATMOSPHERE, GRAVITY
from wellkick.solver.contents import CARRIED
from wellkick.solver.laying import lay_out, string_length
from wellkick.solver.layout import Cell, Face
from wellkick.solver.outlets import pour_liquid
from wellkick.solver.properties import TRACE, update_some, void_pressure
from wellkick.solver.shapes import Shapes
from wellkick.solver.sources import withdraw_mixture
from wellkick.solver.stations import place_at_depth
from wellkick.solver.well_state import WellState

STANDS_ALONE = 0.5  # of the usual length: a shorter end cell would shorten the step
REGROWN = 1.2  # times that before it is split off, so that it is not joined again at once
MOST_TRAVEL = 0.5  # of the top cell's least length, in one step
SHARING_PASSES = 3  # each leaves about a ten-thousandth of the last one's misfit


@inlined
def longest_travel_step(well: WellState) -> float:
    """The longest step in which the string's top cell keeps a length."""
    return MOST_TRAVEL * well.least_length / max(abs(well.pipe_speed), TRACE)


@compilable
def string_void(well: WellState, cells: Records) -> float:
    """The volume of the string that is empty."""
    void = 0.0
    for index in range(well.bit_face, well.pump_cell + 1):
        if cells[index].voided:
            void += max(-cells[index].excess, 0.0)
    return void


@compilable
def fit_ends(
    well: WellState, cells: Records, faces: Records, taps: Records, gas: Values, shapes: Shapes
) -> None:
    """Before a step, give the hole and the string the cells that their lengths ask for."""
    while well.lowest_cell > 0:
        below = cells[well.lowest_cell - 1]
        if well.hole_depth - below.md_top < REGROWN * STANDS_ALONE * below.length:
            break
        _split(well, cells, faces, taps, gas, shapes, well.lowest_cell, well.lowest_cell - 1)
    if well.bit_face == len(cells):
        return

    _note_empty_pipe(well, cells)
    broken_or_added = well.stickup != well.wanted_stickup
    well.stickup = well.wanted_stickup
    length, plans = string_length(well, well.bit_depth - well.heave), shapes.plans
    while well.pump_cell > well.bit_face:
        if length - plans[well.pump_cell].above_bit >= well.least_length:
            break
        _merge_top(well, cells, faces, taps, gas, shapes)
    if broken_or_added:
        lay_out(well, cells, faces, taps, shapes, 0.0)
        _open_top_to_air(well, cells, gas)
    while well.pump_cell + 1 < len(cells):
        if length - plans[well.pump_cell + 1].above_bit < REGROWN * well.least_length:
            break
        _split(well, cells, faces, taps, gas, shapes, well.pump_cell, well.pump_cell + 1)


@inlined
def _note_empty_pipe(well: WellState, cells: Records) -> None:
    """Tell the air over a slug, which comes out as dry pipe, from a vacuum under a shut top."""
    void = string_void(well, cells)
    well.empty_pipe = min(well.empty_pipe, void) if well.moved_shut else void
    well.moved_shut = well.moved_shut or well.pipe_speed != 0.0


@compilable
def _open_top_to_air(well: WellState, cells: Records, gas: Values) -> None:
    """A stand that is added is empty, and one that is broken off takes its mud along."""
    top = well.pump_cell
    cell = cells[top]
    cell.voided = True
    for _ in range(SHARING_PASSES):
        update_some(well, cells, gas, top, top + 1)
        cell.pressure = void_pressure(cell)
    update_some(well, cells, gas, top, top + 1)
    well.carried_off += withdraw_mixture(well, cell, max(cell.excess, 0.0))
    update_some(well, cells, gas, top, top + 1)


@compilable
def _merge_top(
    well: WellState, cells: Records, faces: Records, taps: Records, gas: Values, shapes: Shapes
) -> None:
    top = well.pump_cell
    upper, lower = cells[top], cells[top - 1]
    column = _column(lower, faces[top])
    _pour(upper, lower, 1.0)
    lower.voided, lower.following = lower.voided or upper.voided, top - 1
    upper.dormant = upper.voided = True
    upper.pressure = ATMOSPHERE
    faces[top].opening = faces[top].flow = faces[top].guess = 0.0
    well.pump_cell = top - 1
    lay_out(well, cells, faces, taps, shapes, 0.0)
    lower.pressure = _pressure_in(column, lower)
    update_some(well, cells, gas, top - 1, top + 1)
    if lower.voided:
        lower.pressure = void_pressure(lower)


@compilable
def _split(
    well: WellState,
    cells: Records,
    faces: Records,
    taps: Records,
    gas: Values,
    shapes: Shapes,
    old: int,
    new: int,
) -> None:
    """Wake the dormant neighbour `new` of the end cell `old`, and give it its share."""
    low, high = min(old, new), max(old, new)
    lower, upper, between = cells[low], cells[high], faces[high]
    model = faces[old if new > old else old + 1]  # the face at the cell's other end
    column, voided = _column(cells[old], model), cells[old].voided
    between.opening, between.flow, between.pipe_area = 1.0, model.flow, model.pipe_area
    between.closure_fluids = model.closure_fluids = 0.0
    lower.following, upper.previous = high, low
    if new > old:
        well.pump_cell = upper.following = new
    else:
        well.lowest_cell = lower.previous = new
        upper.md_bottom, upper.length = lower.md_top, lower.md_top - upper.md_top
        place_at_depth(upper, shapes.stations)
        if well.bit_cell == old and well.bit_face < len(cells):
            between.flow += faces[well.bit_face].flow  # until the bit is hung from the new cell
    between.guess = between.flow
    cells[new].dormant, cells[new].gel = False, cells[old].gel
    for index in range(CARRIED):
        cells[new].make_up[index] = cells[old].make_up[index]
    lay_out(well, cells, faces, taps, shapes, 0.0)

    lower.pressure, upper.pressure = _pressure_in(column, lower), _pressure_in(column, upper)
    lower.voided = upper.voided = voided
    for _ in range(SHARING_PASSES):
        update_some(well, cells, gas, low, high + 1)
        if voided:
            upper.pressure = void_pressure(upper)
            lower.pressure = void_pressure(lower) + GRAVITY * upper.density * upper.height
            update_some(well, cells, gas, low, high + 1)
        _balance(lower, upper)
    update_some(well, cells, gas, low, high + 1)
    lower.voided = voided and upper.fluid_volume == 0.0


@inlined
def _balance(lower: Cell, upper: Cell) -> None:
    """Leave both cells equally full or, under a void, fill the lower first."""
    down = -lower.excess
    if not upper.voided:
        below, above = lower.area * lower.length, upper.area * upper.length
        down = (upper.excess * below - lower.excess * above) / (below + above)
    donor, receiver = (upper, lower) if down > 0.0 else (lower, upper)
    if donor.fluid_volume > 0.0:
        _pour(donor, receiver, min(abs(down) / donor.fluid_volume, 1.0))


@inlined
def _pour(donor: Cell, receiver: Cell, share: float) -> None:
    gas = share * donor.gas_mass
    donor.gas_mass -= gas
    receiver.gas_mass += gas
    pour_liquid(donor, receiver, share)


@inlined
def _column(cell: Cell, face: Face) -> tuple[float, float, float]:
    """The pressure round a cell: at no depth, and its slopes by vertical and measured depth."""
    weight = GRAVITY * cell.density
    friction = face.friction / (face.back_length + face.front_length)
    centre = 0.5 * (cell.md_top + cell.md_bottom)
    return cell.pressure - weight * cell.tvd - friction * centre, weight, friction


@inlined
def _pressure_in(column: tuple[float, float, float], cell: Cell) -> float:
    base, weight, friction = column
    pressure = base + weight * cell.tvd + friction * 0.5 * (cell.md_top + cell.md_bottom)
    return max(pressure, 0.5 * ATMOSPHERE)  # a void's pressure is set again once its fill is known
