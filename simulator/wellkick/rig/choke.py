"""The choke: at the position that it was given, or holding a pressure as a perfect hand would."""

import math

from wellkick.closures.choke import trim_area, trim_opening
from wellkick.columns import either
from wellkick.compiled import Record, Records, compilable, inlined, summing
from wellkick.constants import ATMOSPHERE
from wellkick.rig.layout import NOT_HOLDING, Equipment
from wellkick.solver.layout import BOTTOM, CASING, CHOKE_OUTLET, CROSSOVER
from wellkick.solver.properties import tap_pressure
from wellkick.solver.walls import signed_friction
from wellkick.solver.well_state import WellState

# A hold feeds forward the weight and friction between the held point and the choke. That leaves
# the mud free to swing on the gas below it, so the hold adds damping, and trims by what error is
# left. The figures are our tuning, the same for every well and step.
FRICTION_SMOOTHING = 10.0  # s
BLEEDING_SMOOTHING = 90.0  # s, with the pump off: mud that barely moves is very stiff
MOST_LAG = 3.0  # times the mud's own inertia
DAMPING = 1.5  # times the impedance of the swing, sqrt(inertia / capacity)
DAMPING_MEMORY = 2.0  # times its time scale, sqrt(inertia * capacity): slower change is let be
TRIM_GAIN = 2.0
TRIM_SMOOTHING = 3.0  # s
# Under a rotating head the pumps stop and start while the hold is on. Their friction is then
# foreseen from their rate, so the measured friction can be followed slowly, with less damping.
MANAGED_SMOOTHING = 60.0  # s
MANAGED_DAMPING = 0.6
MANAGED_STEP = 0.25  # s: a longer one adds its own lag to that of the pressure waves


@compilable
def set_choke(
    rig: Equipment,
    controls: Record,
    well: WellState,
    cells: Records,
    faces: Records,
    taps: Records,
    step: float,
) -> None:
    """Give the solver the choke's area or, under a hold, its range and the pressure to keep."""
    holding = rig.held_tap != NOT_HOLDING
    rig.managed = holding and controls.rotating_head == 0.0 and faces[well.riser_cell].opening > 0.0
    position = controls.choke
    clear, eroded = 1.0 - rig.choke_blockage, controls.choke_erosion
    well.choke_area_least = eroded + clear * trim_area(0.0 if holding else position, rig.choke_size)
    well.choke_area_most = eroded + clear * trim_area(1.0 if holding else position, rig.choke_size)
    well.choke_damping = 0.0
    if not holding:
        return
    held = taps[rig.held_tap]
    target = ATMOSPHERE + controls.held_pressure
    if rig.held_tap == CASING:
        well.choke_target = target - held.offset
        return
    error = tap_pressure(cells, held) - target
    free = well.choke_area_least < well.choke_area < well.choke_area_most
    # Counting the step twice keeps the trim stable however long the step is.
    share = step / (TRIM_SMOOTHING + 2.0 * step)
    rig.held_error += share * ((error if free else 0.0) - rig.held_error)
    drop = _drop_to_choke(rig, well, cells, faces, taps, step)
    well.choke_target = target - held.offset - drop - TRIM_GAIN * rig.held_error
    rig.hold_is_new = False


@inlined
def _drop_to_choke(
    rig: Equipment,
    well: WellState,
    cells: Records,
    faces: Records,
    taps: Records,
    step: float,
) -> float:
    """The fall in pressure to allow for from the held cell to the choke; sets the damping."""
    start = min(well.bit_cell, well.stack_cell)
    if rig.held_tap == BOTTOM:  # the hole below the bit
        weight, friction = _sum_along(cells, faces, well.lowest_cell + 1, start + 1)[0], 0.0
    else:
        weight, friction = _down_the_string(well, faces)
    top = taps[CASING].cell
    if faces[rig.choke_valve_face].opening == 0.0:
        weight += faces[len(cells) + CROSSOVER].weight
        top = faces[len(cells) + CROSSOVER].back
    if rig.managed and well.pump_rate != rig.held_pump_rate:
        rig.held_friction += _coming_friction(well, cells, faces, top, rig.held_pump_rate)
    rig.held_pump_rate = well.pump_rate

    foot = well.stack_cell + 1  # of the way from the stack to the choke: a line, or the riser
    if top >= rig.choke_valve_face:
        foot = rig.kill_valve_face if top >= rig.kill_valve_face else rig.choke_valve_face
    hole = _sum_along(cells, faces, start + 1, well.stack_cell + 1)
    line = _sum_along(cells, faces, foot, top + 1)
    weight += hole[0] + line[0]
    friction += hole[1] + line[1]
    resistance, inertia = hole[2] + line[2], hole[3] + line[3]
    capacity = _capacity(cells, well.lowest_cell, well.riser_cell) + _capacity(cells, foot, top + 1)

    displaced = max(faces[well.stack_cell].pipe_area * rig.hoist_speed, 0.0)
    steady = well.pump_rate + well.back_pressure_rate + displaced
    surge = faces[len(cells) + CHOKE_OUTLET].flow - steady
    if rig.hold_is_new:
        rig.held_friction, rig.usual_surge, rig.held_error = friction, surge, 0.0
    smoothing = FRICTION_SMOOTHING if steady > 0.0 else BLEEDING_SMOOTHING
    smoothing = MANAGED_SMOOTHING if rig.managed else smoothing
    rig.held_friction += (friction - rig.held_friction) * step / (smoothing + step)
    # Friction that is made up for late acts as more inertia; not so the stiffness of mud at rest.
    inertia += min(FRICTION_SMOOTHING * resistance, MOST_LAG * inertia)
    memory = DAMPING_MEMORY * math.sqrt(inertia * capacity)
    rig.usual_surge += (surge - rig.usual_surge) * step / (memory + step)
    if well.choke_area <= well.choke_area_least:
        rig.usual_surge = max(rig.usual_surge, 0.0)  # a shut choke's lack of flow will not last
    well.choke_damping = (MANAGED_DAMPING if rig.managed else DAMPING) * math.sqrt(
        inertia / capacity
    )
    return weight + rig.held_friction + well.choke_damping * (steady + rig.usual_surge)


@summing
def _sum_along(
    cells: Records, faces: Records, start: int, stop: int
) -> tuple[float, float, float, float]:
    """The weight, friction, resistance and inertia of a run of cells and the faces into them."""
    weight = friction = resistance = inertia = 0.0
    for index in range(start, stop):
        cell, face = cells[index], faces[index]
        weight += face.weight
        friction += face.friction + face.throttling * face.flow * abs(face.flow)
        resistance += face.resistance
        inertia += 2.0 * cell.density * face.front_inertia
    return weight, friction, resistance, inertia


@summing
def _capacity(cells: Records, start: int, stop: int) -> float:
    total = 0.0
    for index in range(start, stop):
        total += cells[index].capacity
    return total


@summing
def _down_the_string(well: WellState, faces: Records) -> tuple[float, float]:
    """The weight and the friction from the top of the string to below the bit."""
    weight = friction = 0.0
    pump_rate = well.pump_rate
    for index in range(well.bit_face, well.pump_cell + 1):
        face = faces[index]
        weight -= face.weight
        # Only the pump's share: the rest is a passing surge.
        pumped = either(face.flow < 0.0, min(1.0, -pump_rate / face.flow), 0.0)
        friction += (face.throttling * face.flow**2 - face.friction) * pumped
    return weight, friction


@inlined
def _coming_friction(
    well: WellState, cells: Records, faces: Records, top: int, old_rate: float
) -> float:
    """How the steady friction from the bit to cell `top` changes with the pump's new rate."""
    total = change = area = 0.0
    while top > well.bit_cell:
        cell, face = cells[top], faces[top]
        if cell.area != area:  # once for each cross-section is near enough
            area = cell.area
            change = signed_friction(well, face, cell, cell, well.pump_rate / area, 1.0)[0]
            change -= signed_friction(well, face, cell, cell, old_rate / area, 1.0)[0]
        total += change * (face.back_length + face.front_length)
        top = face.back
    return total


@compilable
def follow_hold(rig: Equipment, controls: Record, well: WellState) -> None:
    """Show on the choke's position the area that a hold has used."""
    trim = well.choke_area - controls.choke_erosion
    clear = 1.0 - rig.choke_blockage
    position = trim_opening(max(trim, 0.0) / clear, rig.choke_size) if clear > 0.0 else 1.0
    controls.choke = controls.choke_target = min(position, 1.0)
