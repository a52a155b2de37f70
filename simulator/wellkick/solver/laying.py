"""Where cells, faces and taps lie, for a depth of the bit and of the hole.

The hole's cells stay put, and lose the volume of the string within them. The string's cells travel
with it. A well whose string is at rest is laid out once.
"""

import math

from wellkick.compiled import Records, compilable, inlined
from wellkick.solver.layout import (
    CHOKE_LINE,
    CHOKE_OUTLET,
    CROSSOVER,
    DRILLPIPE,
    OUTSIDE,
    RISER_OUTLET,
    STRING_OUTLET,
    TRIP_TANK,
    WASHOUT,
    Cell,
    Face,
)
from wellkick.solver.shapes import Shapes
from wellkick.solver.stations import place_at_depth, station_before, vertical_depth
from wellkick.solver.tap_laying import lay_rock_taps, lay_tap
from wellkick.solver.walls import LEAST_CLEAR_SHARE
from wellkick.solver.well_state import WellState


@inlined
def is_moving(well: WellState) -> bool:
    """Whether the coming step needs the cells laid out again."""
    speeds = abs(well.pipe_speed) + abs(well.heave_speed) + abs(well.last_speed) + well.hole_speed
    return speeds > 0.0 or well.stickup != well.wanted_stickup


@compilable
def lay_out_all(
    well: WellState, cells: Records, faces: Records, taps: Records, shapes: Shapes
) -> None:
    """Lay out the whole well as it stands."""
    count = len(cells)
    for index in range(count):
        place_at_depth(cells[index], shapes.stations)
    for index in range(1, count):
        _join(faces[index], cells[faces[index].back], cells[index])
    link(faces[count + WASHOUT], cells)
    link(faces[count + CROSSOVER], cells)
    for offset in (STRING_OUTLET, RISER_OUTLET, CHOKE_OUTLET):
        _open_to_outside(faces[count + offset], cells[faces[count + offset].back])
    for index in range(TRIP_TANK + 1):
        site = shapes.sites[index]
        lay_tap(taps[index], cells, faces, shapes.stations, site.cell, site.top)
    taps[TRIP_TANK].friction_share = 0.0  # it fills the top cell directly
    lay_out(well, cells, faces, taps, shapes, 0.0)
    well.needs_layout = False


@compilable
def lay_out(
    well: WellState, cells: Records, faces: Records, taps: Records, shapes: Shapes, step: float
) -> None:
    """Lay out what moves as it will be after `step`. It may be done again for another step."""
    hole = min(well.hole_depth + well.hole_speed * step, well.total_depth)
    well.laid_depth = min(max(well.bit_depth + well.pipe_speed * step, 0.0), hole)
    well.laid_heave = well.heave + well.heave_speed * step
    lowest = cells[well.lowest_cell]
    lowest.md_bottom, lowest.length = hole, hole - lowest.md_top
    place_at_depth(lowest, shapes.stations)
    _lay_hole(well, cells, faces, shapes)
    if well.bit_face < len(cells):
        _follow_bit(well, cells, faces)
        _lay_string(well, cells, faces, shapes)
        _lay_washout(well, cells, faces)
        lay_tap(taps[DRILLPIPE], cells, faces, shapes.stations, well.pump_cell, well.laid_heave)
    else:
        well.pump_cell = well.bit_cell = well.lowest_cell
        lay_tap(taps[DRILLPIPE], cells, faces, shapes.stations, well.pump_cell, hole)
    if well.hole_speed > 0.0 or step == 0.0:
        lay_rock_taps(well, cells, faces, taps, shapes, hole)
        above, share = station_before(shapes.stations, hole)
        upper, lower = shapes.stations[above], shapes.stations[above + 1]
        well.pore_share = upper.pore_share + share * (lower.pore_share - upper.pore_share)
    well.laid_speed = well.pipe_speed


@inlined
def arrive(well: WellState, step: float) -> None:
    """Accept the depths that the last step was laid out for."""
    well.hole_depth = min(well.hole_depth + well.hole_speed * step, well.total_depth)
    well.bit_depth, well.last_speed = well.laid_depth, well.pipe_speed
    well.heave = well.laid_heave
    well.empty_pipe = max(well.empty_pipe + min(well.pipe_added, 0.0), 0.0)
    well.pipe_added = 0.0


@inlined
def string_length(well: WellState, below_floor: float) -> float:
    """From the bit to the top of the string's cells. The last of it is lifted clear whole."""
    return max(below_floor + well.stickup, well.least_length)


@compilable
def _mean_areas(parts: Records, low: float, high: float) -> tuple[float, float]:
    """The string's mean closed-end and inside areas, between two distances above the bit."""
    closed = inside = 0.0
    for kind in range(1, len(parts)):
        part = parts[kind]
        if high > low:
            share = max(min(part.high, high) - max(part.low, low), 0.0) / (high - low)
        else:
            share = 1.0 if part.low <= low < part.high else 0.0
        closed += share * part.closed_area
        inside += share * part.inside_area
    return closed, inside


@compilable
def _lay_hole(well: WellState, cells: Records, faces: Records, shapes: Shapes) -> None:
    bit, parts, speed = well.laid_depth, shapes.parts, well.pipe_speed
    for index in range(well.lowest_cell, well.highest_cell + 1):
        cell, bore_area = cells[index], shapes.plans[index].bore_area
        if index == well.lowest_cell and index > 0:  # it reaches into the next cell's bore
            beyond = max(cell.md_bottom - cells[index - 1].md_top, 0.0) / cell.length
            bore_area += beyond * (shapes.plans[index - 1].bore_area - bore_area)
        closed, _ = _mean_areas(parts, bit - cell.md_bottom, bit - cell.md_top)
        cell.area = max(bore_area - closed, LEAST_CLEAR_SHARE * bore_area)
        kind = 0
        while parts[kind].high <= bit - 0.5 * (cell.md_top + cell.md_bottom):
            kind += 1
        channel = shapes.channels[index, kind]
        cell.inner, cell.laminar_shape = channel.inner, channel.laminar_shape
        cell.relative_roughness = channel.relative_roughness
        cell.joint_share, cell.joint_loss = channel.joint_share, channel.joint_loss
        cell.rise_velocity, cell.bubble_velocity = channel.rise_velocity, channel.bubble_velocity
        cell.drift_measured = channel.drift_measured

    shallower, deeper = min(bit, well.bit_depth), max(bit, well.bit_depth)
    for index in range(well.lowest_cell + 1, well.highest_cell + 1):
        face, back, front = faces[index], cells[index - 1], cells[index]
        _join(face, back, front)
        if face.at_size_change or speed != well.laid_speed:
            face.closure_fluids = 0.0
        depth, face.at_size_change = back.md_top, False
        for kind in range(1, len(parts)):
            joint = bit - parts[kind].low
            if depth - face.front_length < joint < depth + face.back_length:
                face.at_size_change = True
        face.beside_pipe = face.at_size_change or (speed != 0.0 and depth < bit)
        pipe_area, _ = _mean_areas(parts, shallower - depth, deeper - depth)
        if face.opening > 0.0:
            # Flow that only changes sides as a joint passes has no inertia to overcome.
            face.flow += (pipe_area - face.pipe_area) * well.last_speed
            face.guess += pipe_area * speed - face.pipe_area * well.laid_speed
        face.pipe_area = pipe_area


@inlined
def cell_at(well: WellState, cells: Records, start: int, depth: float) -> int:
    """The cell of the hole that holds a depth, searched from `start`. At an edge, the upper."""
    index = max(start, well.lowest_cell)
    while index < well.highest_cell and depth <= cells[index].md_top:
        index += 1
    while index > well.lowest_cell and depth > cells[index].md_bottom:
        index -= 1
    return index


@inlined
def _follow_bit(well: WellState, cells: Records, faces: Records) -> None:
    """Hang the string from the cell that holds the bit, and hand its flow to the faces passed."""
    bit, old = faces[well.bit_face], well.bit_cell
    new = well.bit_cell = bit.back = cell_at(well, cells, old, well.bit_depth)
    for index in range(min(old, new) + 1, max(old, new) + 1):
        if faces[index].opening > 0.0:
            gained = bit.flow if new > old else -bit.flow
            faces[index].flow += gained
            faces[index].guess += gained
    cell, above = cells[new], faces[new + 1]
    below_centre = well.laid_depth - 0.5 * (cell.md_top + cell.md_bottom)
    well.bit_share = 0.0
    if below_centre > 0.0 and new < well.highest_cell:
        well.bit_share = below_centre / (above.back_length + above.front_length)


@compilable
def _lay_string(well: WellState, cells: Records, faces: Records, shapes: Shapes) -> None:
    bit, top, parts = well.laid_depth, well.pump_cell, shapes.parts
    length = string_length(well, bit - well.laid_heave)
    for index in range(well.bit_face, top + 1):
        cell, face = cells[index], faces[index]
        low = shapes.plans[index].above_bit
        high = shapes.plans[index + 1].above_bit if index < top else length
        cell.md_top, cell.md_bottom, cell.length = bit - high, bit - low, high - low
        _, cell.area = _mean_areas(parts, low, high)
        face.tvd = place_at_depth(cell, shapes.stations)
        _join(face, cells[face.back], cell)
        if index == well.bit_face:  # gas does not find its way up through the nozzles
            face.uniform, face.back_length, face.buoyancy = False, 0.0, 0.0
        # The mud keeps its own speed when the pipe's changes.
        gained = (well.pipe_speed - well.laid_speed) * (face.back_length + face.front_length)
        face.flow += face.opening * gained / (face.back_inertia + face.front_inertia)
    faces[top].closure_fluids = 0.0
    outlet = faces[len(cells) + STRING_OUTLET]
    outlet.back, outlet.tvd = top, vertical_depth(shapes.stations, cells[top].md_top)
    _open_to_outside(outlet, cells[top])

    closed, inside = _mean_areas(parts, 0.0, bit)
    well.closed_volume, well.inside_volume = closed * bit, inside * bit
    well.volume_above_floor = _mean_areas(parts, bit, length)[1] * (length - bit)
    before = string_length(well, well.bit_depth - well.heave)
    _, added = _mean_areas(parts, min(before, length), max(before, length))
    well.pipe_added = 0.0 if well.top_is_open else added * (length - before)


@inlined
def _lay_washout(well: WellState, cells: Records, faces: Records) -> None:
    if well.washout_cell == OUTSIDE:
        return
    face = faces[len(cells) + WASHOUT]
    face.back = min(well.washout_cell, well.pump_cell)
    inner = cells[face.back]
    face.front = cell_at(well, cells, face.front, 0.5 * (inner.md_top + inner.md_bottom))
    face.tvd = inner.tvd
    link(face, cells)


@compilable
def _join(face: Face, back: Cell, front: Cell) -> None:
    face.area = min(back.area, front.area)
    face.uniform = back.outer == front.outer and back.area == front.area
    face.back_rise, face.front_rise = back.tvd - face.tvd, face.tvd - front.tvd
    face.back_length, face.front_length = _rubbing_length(back), _rubbing_length(front)
    face.back_inertia = 0.5 * back.length / back.area
    face.front_inertia = 0.5 * front.length / front.area
    climb = (back.tvd - front.tvd) / (0.5 * (back.length + front.length))
    face.buoyancy = _buoyancy(climb) if front.in_well else 1.0


@inlined
def link(face: Face, cells: Records) -> None:
    """A passage between two cells through their walls, with no length of its own."""
    _join(face, cells[face.back], cells[face.front])
    face.back_length = face.front_length = face.buoyancy = 0.0


@inlined
def _open_to_outside(face: Face, cell: Cell) -> None:
    _join(face, cell, cell)
    face.front_length = face.front_inertia = face.front_rise = face.closure_fluids = 0.0
    face.buoyancy = 1.0


@inlined
def _rubbing_length(cell: Cell) -> float:
    """Half a cell; none in a surface stack's own bore, which is not part of the well."""
    return 0.5 * cell.length if cell.in_well or cell.path >= CHOKE_LINE else 0.0


@inlined
def _buoyancy(climb: float) -> float:
    """A long bubble's speed goes as the root of the gravity along its path."""
    return math.copysign(math.sqrt(min(abs(climb), 1.0)), climb)
