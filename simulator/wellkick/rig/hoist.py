"""The hoist: trips, connections, drilling and heave."""

import math

from wellkick.compiled import Record, Records, compilable, inlined
from wellkick.rig import layout, stack
from wellkick.rig.layout import Equipment
from wellkick.scenario.controls import OPEN_TOP, TOP_DRIVE
from wellkick.solver.layout import GIVES_GAS, GIVES_WATER
from wellkick.solver.shapes import Shapes
from wellkick.solver.tap_laying import REACHED
from wellkick.solver.well_state import WellState

# Our own typical figures.
ACCELERATION = 0.15  # m/s2 of a trip, and of braking at the hole's ends: 90 ft/min in 3 s
TAGGING_SPEED = 0.15  # m/s, 30 ft/min, at which a bit goes back to bottom to drill
STEPS_A_WAVE = 48  # a step's own damping then takes a few per cent off the surge of heave
LONGEST_STEP = 1.0  # s while the hoist is worked: a stand's start and stop take a few


@inlined
def longest_step(rig: Equipment, controls: Record, well: WellState) -> float:
    """The longest that the hoist may go without being looked at."""
    if controls.heave != 0.0 or controls.heave_target != 0.0 or well.heave != 0.0:
        return min(rig.heave_period / STEPS_A_WAVE, LONGEST_STEP)
    worked = (
        controls.hang_off > 0.0
        or rig.tripping
        or controls.pipe_speed != 0.0
        or controls.pipe_speed_target != 0.0
    )
    return LONGEST_STEP if worked else math.inf


@compilable
def run_hoist(
    rig: Equipment, controls: Record, well: WellState, taps: Records, shapes: Shapes, step: float
) -> None:
    """Set the speeds of the pipe and of the hole's bottom, and the state of the string's top."""
    if step == 0.0:
        return
    has_string = len(shapes.parts) > 1
    speed, well.hole_speed = controls.pipe_speed, 0.0
    if not has_string:
        speed = _refuse(rig, controls, layout.NO_STRING) if speed != 0.0 else 0.0
    elif rig.sheared:
        asked = speed != 0.0 or rig.tripping
        speed = _refuse(rig, controls, layout.PIPE_SHEARED) if asked else 0.0
    elif rig.tripping:
        speed = _trip_speed(rig, well, step)
    if speed != 0.0:
        speed = _allowed_speed(rig, controls, well, speed, step)
    elif controls.hang_off > 0.0 and has_string and not rig.sheared:
        speed = _hang_off(rig, controls, well, step)
    elif controls.drill > 0.0 and not rig.sheared and well.hole_depth < well.total_depth:
        speed = _drill(rig, controls, well, taps, shapes, step)
    rig.hoist_speed = speed
    rig.hung_off = (
        rig.hung_off and controls.rams == 0.0 and (controls.hang_off > 0.0 or rig.sheared)
    )

    # Open pipe has a stand above the floor while it moves, which is broken off once it is still.
    well.top_is_open = has_string and controls.string_top == OPEN_TOP and not rig.sheared
    on_drive = controls.string_top == TOP_DRIVE
    well.most_hanging_mud = rig.stand_length * shapes.parts[-1].inside_area if on_drive else 0.0
    well.hanging_mud = min(well.hanging_mud, well.most_hanging_mud)
    running_in = rig.tripping and rig.trip_stride > 0.0
    still = speed == 0.0 and rig.still_time >= rig.connection_time
    if not well.top_is_open or (still and not running_in):
        well.wanted_stickup = 0.0
    elif speed != 0.0:
        well.wanted_stickup = rig.stand_length
    rig.still_time = rig.still_time + step if speed == 0.0 else 0.0
    if well.top_is_open or well.pump_rate > 0.0:
        well.moved_shut = False


@inlined
def heave(rig: Equipment, controls: Record, well: WellState, time: float, step: float) -> None:
    """Add the rig's motion to the hoist's. The compensator takes it up for a bit that drills."""
    well.heave_speed = 0.0
    held = min(controls.rams, controls.lower_rams, controls.shear_rams) < 1.0 or rig.sheared
    if (controls.heave != 0.0 or well.heave != 0.0) and step > 0.0 and well.bit_depth > 0.0:
        turning = 2.0 * math.pi / rig.heave_period
        wanted = 0.0 if controls.drill > 0.0 else controls.heave * math.sin(turning * (time + step))
        hung = _hung_depth(well) + rig.hoist_speed * step
        room = min(well.hole_depth + well.hole_speed * step, rig.deepest_fit) - hung
        fastest = turning * controls.heave + TAGGING_SPEED  # catches up gently with a new command
        speed = (min(max(wanted, -0.5 * hung), room) - well.heave) / step
        well.heave_speed = 0.0 if held else min(max(speed, -fastest), fastest)
        if abs(well.heave) < REACHED and wanted == 0.0:
            well.heave = well.heave_speed = 0.0
    well.pipe_speed = rig.hoist_speed + well.heave_speed


@inlined
def _hung_depth(well: WellState) -> float:
    """The bit's depth if the rig were at its mean level."""
    return well.bit_depth - well.heave


@inlined
def _trip_speed(rig: Equipment, well: WellState, step: float) -> float:
    """Speed up, run and brake to the end of each stand, and wait there for the connection."""
    if abs(rig.trip_depth - _hung_depth(well)) < REACHED:
        rig.tripping = False
        return 0.0
    if abs(rig.stand_end - _hung_depth(well)) < REACHED:
        to_break_off = well.stickup > 0.0 and rig.trip_stride < 0.0
        if rig.still_time < rig.connection_time or to_break_off:
            return 0.0
        rig.stand_end += rig.trip_stride
    ahead = rig.trip_depth - _hung_depth(well)
    distance = min(abs(ahead), abs(rig.stand_end - _hung_depth(well)))
    forward = math.copysign(1.0, ahead)
    gained = forward * rig.hoist_speed + ACCELERATION * step
    return forward * min(gained, rig.trip_speed, _braked(distance, step))


@inlined
def _braked(distance: float, step: float) -> float:
    """The fastest speed from which the pipe can stop within a distance."""
    return min(math.sqrt(2.0 * ACCELERATION * distance), distance / step)


@compilable
def _allowed_speed(
    rig: Equipment, controls: Record, well: WellState, speed: float, step: float
) -> float:
    """As much of a speed as the rams and the ends of the hole leave."""
    end, notice = 0.0, layout.OUT_OF_HOLE
    if speed > 0.0:
        end = min(well.hole_depth, rig.deepest_fit)
        notice = layout.ON_BOTTOM if end == well.hole_depth else layout.TOO_TIGHT
    if min(controls.rams, controls.lower_rams, controls.shear_rams) < 1.0:
        held = _hung_depth(well) > rig.bop_depth + REACHED
        if held or (speed > 0.0 and rig.bop_depth < end):
            end, notice = (_hung_depth(well) if held else rig.bop_depth), layout.HELD_BY_RAMS
    distance = (end - _hung_depth(well)) * math.copysign(1.0, speed)
    if distance >= REACHED:
        return math.copysign(min(abs(speed), _braked(distance, step)), speed)
    opening = (
        min(controls.rams_target, controls.lower_rams_target, controls.shear_rams_target) == 1.0
    )
    return 0.0 if notice == layout.HELD_BY_RAMS and opening else _refuse(rig, controls, notice)


@inlined
def _hang_off(rig: Equipment, controls: Record, well: WellState, step: float) -> float:
    """Slack off through the closed pipe rams until a tool joint lands on them."""
    if rig.hung_off or (controls.rams > 0.0 and controls.rams_target == 0.0):
        return 0.0
    height = stack.joint_height(rig, well, 0.0)
    room = min(well.hole_depth, rig.deepest_fit) - well.bit_depth
    if controls.rams > 0.0 or controls.lower_rams < 1.0 or not -REACHED < height < room + REACHED:
        controls.hang_off = controls.hang_off_target = 0.0
        rig.notices |= layout.CANNOT_HANG_OFF
        return 0.0
    rig.hung_off = height < REACHED
    return 0.0 if rig.hung_off else min(TAGGING_SPEED, _braked(height, step))


@inlined
def _refuse(rig: Equipment, controls: Record, notice: int) -> float:
    """Drop the hoist's command, and say why."""
    rig.notices |= notice
    rig.tripping = False
    controls.pipe_speed = controls.pipe_speed_target = 0.0
    if notice == layout.TOO_TIGHT:
        controls.drill = controls.drill_target = 0.0
    return 0.0


@compilable
def _drill(
    rig: Equipment, controls: Record, well: WellState, taps: Records, shapes: Shapes, step: float
) -> float:
    """Take the bit to bottom, and there deepen the hole. Return the pipe's speed."""
    preventers = min(controls.annular, controls.rams, controls.lower_rams, controls.shear_rams)
    if preventers < 1.0 or controls.string_top != TOP_DRIVE:
        return 0.0
    has_string = len(shapes.parts) > 1
    if abs(well.heave) >= REACHED:
        return 0.0
    if has_string and well.hole_depth - well.bit_depth >= REACHED:
        return _allowed_speed(rig, controls, well, TAGGING_SPEED, step)
    left = min(well.total_depth, rig.deepest_fit) - well.hole_depth
    if left < REACHED and rig.deepest_fit < well.total_depth:
        return _refuse(rig, controls, layout.TOO_TIGHT)
    in_zone = well.hole_depth >= rig.zone_top
    for index in range(well.first_zone_tap, len(taps)):
        site = shapes.sites[index]
        if taps[index].role == GIVES_GAS or taps[index].role == GIVES_WATER:
            in_zone = in_zone or site.top <= well.hole_depth < site.bottom
    rate = controls.drill * (rig.drilling_break if in_zone else 1.0)
    well.hole_speed = min(rate, (left + REACHED) / step)
    return well.hole_speed if has_string else 0.0
