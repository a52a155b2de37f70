"""Pumps, valves, preventers, bit and formation: from their commands to the solver's boundaries."""

import math

from wellkick.compiled import Records, Values, compilable, inlined
from wellkick.constants import ATMOSPHERE
from wellkick.fluids.gas import gas_state
from wellkick.rig import layout
from wellkick.rig.layout import Equipment
from wellkick.solver.layout import (
    BOTTOM,
    CROSSOVER,
    DRILLPIPE,
    INJECTION,
    KILL,
    RISER_OUTLET,
    WASHOUT,
    Face,
    Well,
)


@compilable
def move_actuators(actuators: Records, time: float, step: float) -> None:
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
        reach = actuator.speed * step if step > 0.0 else 0.0
        # The margin lets a valve land on its seat in the step that it is due, despite round-off.
        if abs(command - actuator.value) <= reach * (1.0 + 1e-9):
            actuator.value = command
        else:
            actuator.value += math.copysign(reach, command - actuator.value)


@compilable
def run_pumps(rig: Equipment, actuators: Records, well: Well, taps: Records, step: float) -> None:
    """Set what is pumped in, and count the strokes."""
    first = actuators[layout.PUMP].value if rig.pump_delivery > 0.0 else 0.0
    second = actuators[layout.PUMP2].value if rig.pump2_delivery > 0.0 else 0.0
    well.pump_rate = first * rig.pump_delivery + second * rig.pump2_delivery
    well.kill_pump_rate = actuators[layout.KILL_PUMP].value
    well.booster_rate = actuators[layout.BOOSTER].value
    well.mud_in = actuators[layout.MUD_IN].value
    well.gas_injection = actuators[layout.GAS_INJECTION].value
    rig.stroke_rate = (first + second) / rig.pump_output
    rig.strokes += (first + second + well.kill_pump_rate) / rig.pump_output * step
    # A relief valve guards its pump; a stopped pump is shut off from the well.
    taps[DRILLPIPE].conductance = rig.relief_conductance if well.pump_rate > 0.0 else 0.0
    taps[KILL].conductance = rig.relief_conductance if well.kill_pump_rate > 0.0 else 0.0


@compilable
def set_valves(rig: Equipment, actuators: Records, well: Well, faces: Records, cells: int) -> None:
    """Turn the position of each preventer and valve into the opening of its face."""
    preventers = faces[well.riser_cell]
    annular = _passage(preventers, actuators[layout.ANNULAR].value) + rig.annular_leak
    rams = _passage(preventers, actuators[layout.RAMS].value) + rig.rams_leak
    _throttle(preventers, min(annular, rams))
    for index, control in (
        (well.stack_cell, layout.LOWER_RAMS),
        (rig.choke_valve_face, layout.CHOKE_VALVE),
        (rig.kill_valve_face, layout.KILL_VALVE),
        (cells + CROSSOVER, layout.KILL_RETURNS),
    ):
        _throttle(faces[index], _passage(faces[index], actuators[control].value))
    _throttle(faces[cells + WASHOUT], actuators[layout.WASHOUT_AREA].value)

    well.overboard_share = 1.0 - actuators[layout.DIVERTER].value
    outlet = faces[cells + RISER_OUTLET]
    outlet.area = rig.riser_exit_area + well.overboard_share * (
        rig.diverter_area - rig.riser_exit_area
    )
    outlet.loss = 0.5 * (1.0 / outlet.area - 1.0 / rig.riser_exit_area) ** 2


@inlined
def _passage(face: Face, position: float) -> float:
    """The open area of a valve, which narrows fastest early in its stroke, as a packer does."""
    return face.area * position * position


@inlined
def _throttle(face: Face, area: float) -> None:
    """Narrow a face to a jet whose speed is lost beyond it (the Borda-Carnot loss)."""
    face.opening = min(area / face.area, 1.0)
    face.loss = 0.5 * (1.0 / area - 1.0 / face.area) ** 2 if 0.0 < area < face.area else 0.0


@compilable
def drill(rig: Equipment, actuators: Records, step: float) -> None:
    """Deepen the hole."""
    rig.penetration_rate = 0.0
    rams = min(actuators[layout.RAMS].value, actuators[layout.LOWER_RAMS].value)
    free_to_turn = min(actuators[layout.ANNULAR].value, rams) == 1.0
    if rig.hole_depth < rig.total_depth and free_to_turn:
        faster = rig.drilling_break if rig.hole_depth >= rig.zone_top else 1.0
        rig.penetration_rate = actuators[layout.DRILL].value * faster
        rig.hole_depth = min(rig.hole_depth + rig.penetration_rate * step, rig.total_depth)


@compilable
def open_formation(
    rig: Equipment, actuators: Records, well: Well, cells: Records, taps: Records, gas: Values
) -> None:
    """Let the zone flow in proportion to the drawdown and to the thickness drilled."""
    exposed = 1.0 if rig.has_formation else 0.0
    if rig.hole_depth < rig.total_depth and math.isfinite(rig.zone_top):
        drilled = rig.hole_depth - rig.zone_top
        exposed *= drilled / (rig.total_depth - rig.zone_top) if drilled > 0.0 else 0.0
    pressure = ATMOSPHERE + actuators[layout.FORMATION_PRESSURE].value
    bottom = cells[taps[BOTTOM].cell]
    well.influx_growth = 1.0
    if not well.influx_is_water and pressure > bottom.pressure:
        # By Darcy's law gas flows at its mean density in the rock, and grows as it leaves.
        density, _, _ = gas_state(gas, pressure, bottom.temperature)
        well.influx_growth = 0.5 * (1.0 + density / bottom.gas_density)
    taps[BOTTOM].limit = pressure
    taps[BOTTOM].conductance = rig.productivity * exposed * well.influx_growth
    taps[INJECTION].limit = pressure + rig.injection_margin
