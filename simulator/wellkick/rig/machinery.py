"""Pumps, valves and preventers: from their commands to the solver's boundaries."""

import math

from wellkick.compiled import Record, Records, compilable, inlined
from wellkick.rig import stack
from wellkick.rig.layout import PUMPS_PARTED, Equipment
from wellkick.scenario.controls import TOP_DRIVE
from wellkick.solver.contents import MASS
from wellkick.solver.laying import link
from wellkick.solver.layout import (
    BOOSTER,
    CASING,
    CROSSOVER,
    DRILLPIPE,
    KILL,
    RISER_OUTLET,
    STRING_OUTLET,
    TRIP_TANK,
    WASHOUT,
    Face,
)
from wellkick.solver.muds import draw_mud
from wellkick.solver.properties import VOID_MARGIN
from wellkick.solver.walls import surface_line_loss
from wellkick.solver.well_state import WellState

TRIP_PUMP_RATE = 0.0265  # m3/s, 10 bbl/min: our choice, more than wet collars take at a usual speed
TRIP_TANK_SUCTION = 0.5 * VOID_MARGIN  # Pa under atmospheric at which the hole starts to be filled


@compilable
def move_actuators(rig: Equipment, actuators: Records, time: float, step: float) -> None:
    """Move each value towards what is commanded in the middle of the coming step."""
    for index in range(len(actuators)):
        actuator = actuators[index]
        if actuator.value == actuator.target:
            continue
        command = actuator.target
        elapsed = time + 0.5 * step - actuator.ramp_start
        if elapsed < actuator.ramp_time:
            share = elapsed / actuator.ramp_time
            command = actuator.ramp_from + share * (actuator.target - actuator.ramp_from)
        before = actuator.value
        if actuator.stuck_above > 0.0:
            command = max(command, min(actuator.stuck_above, before))
        reach = actuator.speed * step if step > 0.0 else 0.0
        # The margin lets a valve land on its seat in the step that it is due, despite round-off.
        if abs(command - actuator.value) <= reach * (1.0 + 1e-9):
            actuator.value = command
        else:
            actuator.value += math.copysign(reach, command - actuator.value)
        stack.draw_fluid(rig, actuator.stroke_volume * abs(actuator.value - before))
    stack.recharge(rig, step)


@compilable
def run_pumps(
    rig: Equipment, controls: Record, well: WellState, taps: Records, step: float
) -> None:
    """Set what is pumped in, and count the strokes."""
    first = controls.pump if rig.pump_delivery > 0.0 else 0.0
    second = controls.pump2 if rig.pump2_delivery > 0.0 else 0.0
    parted = (controls.string_top != TOP_DRIVE or rig.sheared) and first + second > 0.0
    if parted:
        first = second = 0.0
        rig.notices |= 0 if rig.pumps_parted else PUMPS_PARTED
    rig.pumps_parted = parted
    well.pump_rate = first * rig.pump_delivery + second * rig.pump2_delivery
    well.kill_pump_rate = controls.kill_pump
    if controls.mud_in != well.inlet[MASS]:
        draw_mud(well, controls.mud_in)
    taps[DRILLPIPE].line_loss = surface_line_loss(well)
    well.booster_rate, well.back_pressure_rate = controls.booster, controls.back_pressure_pump
    well.gas_injection = controls.gas_injection
    rig.stroke_rate = (first + second) / rig.pump_output
    rig.strokes += (first + second + well.kill_pump_rate) / rig.pump_output * step
    # A relief valve guards its pump; a stopped pump is shut off from the well.
    taps[DRILLPIPE].conductance = rig.relief_conductance if well.pump_rate > 0.0 else 0.0
    taps[KILL].conductance = rig.relief_conductance if well.kill_pump_rate > 0.0 else 0.0
    taps[BOOSTER].conductance = rig.relief_conductance if well.booster_rate > 0.0 else 0.0
    taps[CASING].conductance = rig.relief_conductance if well.back_pressure_rate > 0.0 else 0.0


@compilable
def set_valves(
    rig: Equipment, controls: Record, well: WellState, cells: Records, faces: Records, taps: Records
) -> None:
    """Turn the position of each preventer and valve into the opening of its face."""
    preventers, count = faces[well.riser_cell], len(cells)
    annular = _passage(preventers, controls.annular) + rig.annular_leak
    rams = _passage(preventers, controls.rams) + rig.rams_leak + stack.ram_gap(rig, well, 0.0)
    _throttle(preventers, min(annular, rams, _passage(preventers, controls.shear_rams)))
    if well.lowest_cell < well.stack_cell:
        lower = faces[well.stack_cell]
        gap = stack.ram_gap(rig, well, stack.LOWER_RAMS_BELOW)
        _throttle(lower, _passage(lower, controls.lower_rams) + gap)
    for index, position in (
        (rig.choke_valve_face, controls.choke_valve),
        (rig.kill_valve_face, controls.kill_valve),
    ):
        _throttle(faces[index], _passage(faces[index], position))
    washout_is_in_well = well.bit_face <= well.washout_cell <= well.pump_cell
    washout = faces[count + WASHOUT]
    area = controls.washout_area if washout_is_in_well else 0.0
    _throttle(washout, washout.area if rig.sheared else area)
    faces[count + STRING_OUTLET].opening = 1.0 if well.top_is_open else 0.0

    well.to_trip_tank = controls.trip_tank > 0.0
    reaches_hole = well.highest_cell >= well.riser_cell or preventers.opening == 1.0
    filling = well.to_trip_tank and reaches_hole and controls.rotating_head == 1.0
    taps[TRIP_TANK].conductance = TRIP_PUMP_RATE / TRIP_TANK_SUCTION if filling else 0.0

    well.overboard_share = 1.0 - controls.diverter
    outlet = faces[count + RISER_OUTLET]
    outlet.area = rig.riser_exit_area + well.overboard_share * (
        rig.diverter_area - rig.riser_exit_area
    )
    outlet.loss = 0.5 * (1.0 / outlet.area - 1.0 / rig.riser_exit_area) ** 2
    outlet.opening = 1.0
    if controls.rotating_head < 1.0:
        _throttle(outlet, _passage(outlet, controls.rotating_head))

    # One inlet of the choke serves the kill line or, while the BOP is open, the rotating head.
    crossover = faces[count + CROSSOVER]
    source, position = taps[KILL].cell, controls.kill_returns
    if position == 0.0 and controls.rotating_head < 1.0 and preventers.opening > 0.0:
        source, position = outlet.back, 1.0 - controls.rotating_head
    if source != crossover.back:
        crossover.back, crossover.flow, crossover.guess = source, 0.0, 0.0
        link(crossover, cells)
    _throttle(crossover, _passage(crossover, position))


@inlined
def _passage(face: Face, position: float) -> float:
    """The open area of a valve, which narrows fastest early in its stroke, as a packer does."""
    return face.area * position * position


@inlined
def _throttle(face: Face, area: float) -> None:
    """Narrow a face to a jet whose speed is lost beyond it (the Borda-Carnot loss)."""
    face.opening = min(area / face.area, 1.0)
    face.loss = 0.5 * (1.0 / area - 1.0 / face.area) ** 2 if 0.0 < area < face.area else 0.0
