"""The wall friction between two cells' centres, and its slope against the face's flow."""

import math

from wellkick.closures.friction import PIPE_SHAPE, clinging, dragged_onset, wall_friction
from wellkick.compiled import Records, compilable, inlined
from wellkick.solver.contents import MASS
from wellkick.solver.layout import Cell, CrossSection, Face
from wellkick.solver.muds import mud_curve
from wellkick.solver.shapes import Shapes
from wellkick.solver.two_phase import friction_gradient
from wellkick.solver.well_state import WellState

TRICKLE = 1e-3  # least wetted share of a wall, so that flow between empty cells dies away
SHORTEST_STRETCH = 1e-6  # m: less is round-off, where a joint lies on an edge
LAMINAR_ROUNDING = 1e-9
LEAST_CLEAR_SHARE = 1e-3  # of a bore: keeps a speed finite where two bores share a cell


@inlined
def set_friction(well: WellState, face: Face, back: Cell, front: Cell) -> None:
    """Between walls that are still, where each cell has one cross-section."""
    friction = resistance = 0.0
    for side in range(1 if face.uniform else 2):
        if face.uniform:
            cell, length = back, face.back_length + face.front_length
        elif side == 0:
            cell, length = back, face.back_length
        else:
            cell, length = front, face.front_length
        if length > 0.0:
            per_area = 1.0 / cell.area
            speed = abs(face.guess) * per_area
            gradient, slope = friction_gradient(well, face, cell, cell, speed, 1.0)
            gradient, slope = _with_joints(cell, cell, speed, gradient, slope)
            wetted = length * max(back.fill, front.fill, TRICKLE)
            friction += gradient * wetted
            resistance += slope * wetted * per_area
    face.closure_friction = math.copysign(friction, face.guess)
    face.resistance = resistance


@compilable
def set_friction_beside_pipe(
    well: WellState, cells: Records, faces: Records, shapes: Shapes, index: int
) -> None:
    """Stretch by stretch of the string, so that friction changes smoothly as a joint goes by.

    Each stretch has the face's flow, and what the pipe and the bit push through it besides.
    """
    face, speed = faces[index], well.pipe_speed
    through_bit = -faces[well.bit_face].guess
    below_bit = face.guess - face.pipe_area * speed
    if index > well.bit_cell:
        below_bit -= through_bit
    friction = resistance = 0.0
    for number in range(index - 1, index + 1):
        cell = cells[number]
        if not cell.in_well:
            continue
        low = well.laid_depth - cell.md_bottom + (0.5 * cell.length if number < index else 0.0)
        bore_area = shapes.plans[number].bore_area
        for kind in range(len(shapes.parts)):
            part = shapes.parts[kind]
            length = min(part.high, low + 0.5 * cell.length) - max(part.low, low)
            if length < SHORTEST_STRETCH:
                continue
            area = max(bore_area - part.closed_area, LEAST_CLEAR_SHARE * bore_area)
            flow = below_bit + (part.closed_area * speed + through_bit if kind > 0 else 0.0)
            channel = shapes.channels[number, kind]
            gradient, slope = _between_walls(well, face, cell, channel, flow / area)
            gradient, slope = _with_joints(cell, channel, flow / area + speed, gradient, slope)
            friction += gradient * length
            resistance += slope * length / area
    wetted = max(cells[index - 1].fill, cells[index].fill, TRICKLE)
    face.closure_friction, face.resistance = friction * wetted, resistance * wetted


@compilable
def surface_line_loss(well: WellState) -> float:
    """The pressure that the pumps lose between the drill pipe's gauge and the string."""
    if well.line_length == 0.0 or well.pump_rate == 0.0:
        return 0.0
    yield_stress, consistency, thinning = mud_curve(well, well.inlet, well.line_viscosity_factor)
    gradient, _ = wall_friction(
        well.pump_rate / (0.25 * math.pi * well.line_bore**2),
        well.inlet[MASS],
        yield_stress,
        consistency,
        1.0 - thinning,
        well.line_bore,
        PIPE_SHAPE,
        well.line_roughness,
        1.0,
    )
    return gradient * well.line_length


@inlined
def _with_joints(
    cell: Cell, channel: CrossSection, speed: float, gradient: float, slope: float
) -> tuple[float, float]:
    """Add tool joints to a gradient and its slope. `speed` is the mud's past the pipe."""
    if channel.joint_loss == 0.0:
        return gradient, slope
    drag, rubbing = channel.joint_loss * cell.density * abs(speed), 1.0 + channel.joint_share
    return gradient * rubbing + drag * speed, slope * rubbing + 2.0 * drag


@inlined
def _between_walls(
    well: WellState, face: Face, cell: Cell, channel: CrossSection, speed: float
) -> tuple[float, float]:
    """The signed gradient and its slope, from the mud's upward speed and the pipe's downward."""
    if channel.inner == 0.0 or well.pipe_speed == 0.0:
        return signed_friction(well, face, cell, channel, speed, 1.0)
    dragged = well.pipe_speed * clinging(channel.outer, channel.inner, 0.0)
    onset = dragged_onset(channel.laminar_shape, speed, dragged)
    gradient, slope = signed_friction(well, face, cell, channel, speed + dragged, onset)
    # Friction goes as speed to the power 1 or less in laminar flow, and 2 in turbulent.
    steeper = slope * abs(speed + dragged) - abs(gradient)
    if steeper <= LAMINAR_ROUNDING * abs(gradient):
        return gradient, slope
    turbulence = min(steeper / abs(gradient), 1.0)
    dragged = well.pipe_speed * clinging(channel.outer, channel.inner, turbulence)
    return signed_friction(well, face, cell, channel, speed + dragged, onset)


@compilable
def signed_friction(
    well: WellState, face: Face, cell: Cell, channel: CrossSection, speed: float, onset: float
) -> tuple[float, float]:
    gradient, slope = friction_gradient(well, face, cell, channel, abs(speed), onset)
    return math.copysign(gradient, speed), slope
