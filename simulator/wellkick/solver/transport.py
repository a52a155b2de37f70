"""Explicit, conservative, second-order transport of gas and liquid between cells."""

import math

from wellkick.columns import either
from wellkick.compiled import Records, Values, compilable, inlined
from wellkick.solver.contents import FREE_GAS, LIQUID
from wellkick.solver.layout import OUTSIDE, Cell, Face
from wellkick.solver.momentum import sides
from wellkick.solver.outlets import (
    COUNTERFLOW_LIQUID,
    buoyant_flow,
    empty_outlets,
    hold_back_surplus,
    pass_surplus,
)
from wellkick.solver.properties import TRACE
from wellkick.solver.well_state import WellState
from wellkick.solver.work import Work

PLUG_EDGE = 0.3  # the relative change of gas fraction across a cell that marks an edge
SMOOTH_LIQUID = 0.2  # in a drier cell the liquid's make-up is carried to first order


@compilable
def transport(
    well: WellState, cells: Records, faces: Records, junctions: Values, work: Records, step: float
) -> None:
    """Move the fluids through every face. No cell gives more than it holds."""
    for index in range(len(faces)):
        work[index].flow = faces[index].flow * faces[index].carried
    hold_back_surplus(well, cells, faces, work, step)
    empty_outlets(well, cells, faces, work, step)

    _find_gas_flows(well, cells, faces, junctions, work, step)
    if well.keeps_plugs:
        _sharpen_plugs(well, cells, faces, work, step)
    for index in range(1, len(cells)):
        _plan_phases(work[index], cells[index - 1], cells[index], 0.5, step)
    for index in junctions:
        back, front = sides(cells, faces[index])
        along = index < len(cells) and index != well.bit_face
        _plan_phases(work[index], back, front, 0.5 if along else 0.0, step)
    _move(cells, faces, junctions, work, FREE_GAS)
    _move(cells, faces, junctions, work, LIQUID)
    for column in range(well.amounts_in_use if well.mixed else 1):  # the first is the liquid's mass
        _plan_amount(cells, faces, junctions, work, column)
        _move(cells, faces, junctions, work, column)
    pass_surplus(well, cells, faces, work)


@inlined
def _slope(cell: Cell, before: float, value: float, after: float) -> float:
    """The change across a cell, by Roe's superbee limiter, which keeps a front sharp for good."""
    behind, ahead = value - before, after - value
    gentle, steep = min(abs(behind), abs(ahead)), max(abs(behind), abs(ahead))
    sloping = (behind * ahead > 0.0) & (cell.following - cell.previous == 2)  # not at a path's end
    return either(sloping, math.copysign(min(2.0 * gentle, steep), ahead), 0.0)


@compilable
def _find_gas_flows(
    well: WellState, cells: Records, faces: Records, junctions: Values, work: Records, step: float
) -> None:
    for index in range(1, len(cells) - 1):
        before, cell, after = cells[index - 1], cells[index], cells[index + 1]
        work[index].slope = _slope(cell, before.gas_fraction, cell.gas_fraction, after.gas_fraction)
    suspended = well.suspended_gas, well.gel_suspends
    for index in range(1, len(cells)):
        row, slopes = work[index], (work[index - 1].slope, work[index].slope)
        back, front = cells[index - 1], cells[index]
        row.gas_flow = _gas_flow(faces[index], back, front, slopes, suspended, row.flow, step)
    for index in junctions:
        face, row = faces[index], work[index]
        if face.front != OUTSIDE:
            back, front = cells[face.back], cells[face.front]
            slopes = work[face.back].slope, work[face.front].slope
            row.gas_flow = _gas_flow(face, back, front, slopes, suspended, row.flow, step)


@inlined
def _gas_flow(
    face: Face,
    back: Cell,
    front: Cell,
    slopes: tuple[float, float],
    suspended: tuple[float, float],
    flow: float,
    step: float,
) -> float:
    """`suspended` is the gas fraction that sheared mud holds still, and what a full gel adds."""
    drifting = buoyant_flow(face)
    swept, rising = abs(flow + drifting) * step, drifting > 0.0
    # Each side's gas fraction at the face, averaged over the step.
    behind = back.gas_fraction + _reach(back, swept) * slopes[0]
    ahead = front.gas_fraction - _reach(front, swept) * slopes[1]
    upstream = either(flow > 0.0, behind, ahead)
    below = either(rising, behind, ahead)
    above = either(rising, ahead * front.fill, behind * back.fill)
    room = min(1.0, (1.0 - above) * (1.0 / COUNTERFLOW_LIQUID))
    carried = (upstream + face.lag * (1.0 - upstream)) * flow
    held = suspended[0] + suspended[1] * either(rising, back.gel, front.gel)
    has_gas = back.gas_fraction + front.gas_fraction > 0.0
    return either(has_gas, carried + drifting * max(below - held, 0.0) * room, 0.0)


@inlined
def _reach(cell: Cell, swept: float) -> float:
    return 0.5 * max(1.0 - swept / (cell.area * cell.length), 0.0)


@compilable
def _sharpen_plugs(
    well: WellState, cells: Records, faces: Records, work: Records, step: float
) -> None:
    for index in range(1, len(cells)):
        face, row = faces[index], work[index]
        has_gas = cells[face.back].gas_fraction + cells[index].gas_fraction > 0.0
        if has_gas and index != well.bit_face and row.flow != 0.0:
            smooth = row.gas_flow / row.flow
            row.gas_flow = row.flow * _sharpened(well, cells, faces, face, row.flow * step, smooth)


@inlined
def _sharpened(
    well: WellState, cells: Records, faces: Records, face: Face, volume: float, smooth: float
) -> float:
    """The gas fraction of a volume that passes a face: `smooth`, except at the edge of a plug.

    There it is as near the next cell's as makes no new extreme. This limited downwind rule keeps
    the edge within one cell, where any slope would wear down a kick only a few cells long.
    """
    donor, receiver = cells[face.back], cells[face.front]
    fed_by_bit = face.back == well.bit_cell and well.bit_face < len(cells)
    feeder = cells[well.bit_face if fed_by_bit else faces[face.back].back]
    if volume < 0.0:
        donor, receiver, feeder = receiver, donor, cells[receiver.following]
    behind = donor.gas_fraction - feeder.gas_fraction
    ahead = receiver.gas_fraction - donor.gas_fraction
    edge = abs(behind + ahead) > PLUG_EDGE * max(feeder.gas_fraction, receiver.gas_fraction)
    if behind * ahead <= 0.0 or not edge:
        return smooth
    room = max(donor.area * donor.length / abs(volume) - 1.0, 0.0)
    return donor.gas_fraction + math.copysign(min(abs(ahead), room * abs(behind)), ahead)


@inlined
def _plan_phases(row: Work, back: Cell, front: Cell, reach: float, step: float) -> None:
    """The gas and liquid to pass a face that lies `reach` of a cell from the centre of each."""
    row.passed[FREE_GAS] = row.gas_flow * step * either(row.gas_flow > 0.0, back, front).gas_density
    volume = (row.flow - row.gas_flow) * step
    donor = either(volume > 0.0, back, front)
    share = either(volume == 0.0, 0.0, min(abs(volume) / (donor.liquid * donor.liquid_bulk), 1.0))
    row.liquid_share = math.copysign(share, volume)
    row.passed[LIQUID] = row.liquid_share * donor.liquid
    wet = donor.liquid > SMOOTH_LIQUID * donor.area * donor.length
    row.slope_weight = either(wet, reach * (1.0 - share) * share * donor.liquid, 0.0)


@compilable
def _plan_amount(
    cells: Records, faces: Records, junctions: Values, work: Records, column: int
) -> None:
    """How much of one thing that the liquid carries is to pass each face."""
    for index in range(1, len(cells) - 1):
        before, cell, after = cells[index - 1].make_up, cells[index], cells[index + 1].make_up
        work[index].slope = _slope(cell, before[column], cell.make_up[column], after[column])
    for index in range(1, len(cells)):
        work[index].passed[column] = _amount(cells, work, index, index - 1, index, column)
    for index in junctions:
        face = faces[index]
        if face.front != OUTSIDE:
            work[index].passed[column] = _amount(cells, work, index, face.back, face.front, column)


@inlined
def _amount(cells: Records, work: Records, face: int, back: int, front: int, column: int) -> float:
    share = work[face].liquid_share
    forward = share > 0.0
    held = either(forward, cells[back].amounts[column], cells[front].amounts[column])
    ratio = either(forward, cells[back].make_up[column], cells[front].make_up[column])
    slope = either(forward, work[back].slope, -work[front].slope)
    amount = max(abs(share) * held + work[face].slope_weight * slope, 0.0)
    moves = (ratio > TRACE) | (abs(share) == 1.0)
    return either(moves, math.copysign(min(amount, held), share), 0.0)


@compilable
def _move(cells: Records, faces: Records, junctions: Values, work: Records, column: int) -> None:
    """Pass one of the contents through the faces as planned, as far as the cells have it."""
    for index in junctions:
        face, passed = faces[index], work[index].passed
        if face.front != OUTSIDE:
            back, front = cells[face.back].contents, cells[face.front].contents
            passed[column] = max(min(passed[column], back[column]), -front[column])
            back[column] -= passed[column]
            front[column] += passed[column]
    for index in range(1, len(cells)):
        behind, held = cells[index - 1].contents[column], cells[index].contents[column]
        left = held - min(max(_in_line(faces, work, index + 1, column), 0.0), held)
        planned = work[index].passed[column]
        possible = max(min(planned, behind), -left)
        work[index].passed[column] = either(faces[index].in_line, possible, planned)
    for index in range(len(cells)):
        inward = _in_line(faces, work, index, column)
        onward = _in_line(faces, work, index + 1, column)
        # In this order a cell that gives all it has is left with exactly nothing.
        kept = cells[index].contents[column] - max(onward, 0.0) + min(inward, 0.0)
        cells[index].contents[column] = kept + (max(inward, 0.0) - min(onward, 0.0))


@inlined
def _in_line(faces: Records, work: Records, index: int, column: int) -> float:
    return either(faces[index].in_line, work[index].passed[column], 0.0)
