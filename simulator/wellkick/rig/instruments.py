"""The true value of every signal, and its extremes and lagged reading."""

import math

import numpy as np

from wellkick.columns import either
from wellkick.compiled import Record, Records, Values, compilable, inlined, summing
from wellkick.constants import ATMOSPHERE
from wellkick.rig import stack
from wellkick.rig.formation import bottom_pore_pressure
from wellkick.rig.layout import HIGHEST, HIGHEST_AT, LAGGED, LOWEST, LOWEST_AT, NOW, TIME, Equipment
from wellkick.solver.contents import HEAT, MASS
from wellkick.solver.layout import (
    ANNULUS,
    BOTTOM,
    CASING,
    DRILLPIPE,
    FRACTURES,
    KILL,
    RISER,
    SHOE,
    STACK,
    STORES,
    STRING,
)
from wellkick.solver.properties import tap_pressure
from wellkick.solver.well_state import WellState

VISIBLE_GAS = 1e-3  # the gas fraction that marks the top of the gas
DETECTABLE_GAS = 4.7e-4  # standard m3/s, 1 scf/min: our mark for dissolved gas having come back
SETTLED_GAP = 1e-12  # a lagging gauge this near the truth has arrived


@compilable
def measure_pressures(
    signals: Record,
    rig: Equipment,
    well: WellState,
    cells: Records,
    faces: Records,
    taps: Records,
    sites: Records,
) -> None:
    """Read the taps."""
    signals.drillpipe_pressure = _gauge_pressure(cells, taps, DRILLPIPE)
    signals.casing_pressure = _gauge_pressure(cells, taps, CASING)
    signals.kill_line_pressure = _gauge_pressure(cells, taps, KILL)
    signals.bop_pressure = _gauge_pressure(cells, taps, STACK)
    signals.bottomhole_pressure = _gauge_pressure(cells, taps, BOTTOM)
    signals.shoe_pressure = _gauge_pressure(cells, taps, SHOE)
    pore = bottom_pore_pressure(rig, well, cells, taps, sites)
    signals.formation_pressure = pore - ATMOSPHERE if pore > 0.0 else 0.0
    signals.overbalance = signals.bottomhole_pressure - signals.formation_pressure
    if pore == 0.0:
        signals.overbalance = 0.0
    margin, signals.ballooned = math.inf, 0.0
    for index in range(SHOE, len(taps)):
        tap = taps[index]
        if tap.role == FRACTURES and tap.conductance > 0.0:
            margin = min(margin, tap.limit - tap_pressure(cells, tap))
        elif tap.role == STORES:
            signals.ballooned += tap.stored
    signals.fracture_margin = margin if margin < math.inf else 0.0
    friction = _friction_along(faces, well.lowest_cell + 1, well.stack_cell + 1)
    for end, sign in ((BOTTOM, 1.0), (STACK, -1.0)):
        friction += sign * taps[end].friction_share * faces[taps[end].face].friction
    signals.annular_friction = friction


@summing
def _friction_along(faces: Records, start: int, stop: int) -> float:
    total = 0.0
    for index in range(start, stop):
        total += faces[index].friction
    return total


@inlined
def _gauge_pressure(cells: Records, taps: Records, index: int) -> float:
    return max(tap_pressure(cells, taps[index]) - ATMOSPHERE, 0.0)


@compilable
def measure_contents(signals: Record, rig: Equipment, well: WellState, cells: Records) -> None:
    """Add up what the well holds."""
    gas, riser_gas, dissolved, water, empty, empty_pipe = _add_up(cells)
    top = well.hole_depth
    for index in range(len(cells) if gas > 0.0 else 0):
        cell = cells[index]
        if cell.gas_fraction > VISIBLE_GAS and cell.in_well and not cell.dormant:
            top = min(top, max(cell.md_top, 0.0))
    signals.gas_volume, signals.riser_gas_volume, signals.gas_top = gas, riser_gas, top
    signals.dissolved_gas = dissolved / rig.standard_gas_density
    signals.water_volume, signals.mud_level = water, empty
    signals.string_level = max(empty_pipe + min(cells[well.pump_cell].md_top, 0.0), 0.0)
    signals.bottomhole_temperature = cells[well.lowest_cell].temperature
    signals.return_temperature = (
        well.returns[HEAT] if well.carries_heat else cells[well.highest_cell].temperature
    )
    signals.mud_at_bit = cells[min(well.bit_face, well.pump_cell)].mud_density


@summing
def _add_up(cells: Records) -> tuple[float, float, float, float, float, float]:
    """The volume of gas, and of that in the riser; the dissolved gas's mass; the water's volume;
    and the empty height of the hole and length of the string."""
    gas = riser_gas = dissolved = water = empty = empty_pipe = 0.0
    for index in range(len(cells)):
        cell = cells[index]
        counts = cell.in_well & (not cell.dormant)
        volume = either(counts, cell.gas_fraction * cell.fluid_volume, 0.0)
        gas += volume
        riser_gas += either(cell.path == RISER, volume, 0.0)
        dissolved += either(counts, cell.dissolved, 0.0)
        water += either(counts, cell.water * cell.liquid_expansion, 0.0)
        void = either(counts & cell.voided, 1.0 - cell.fill, 0.0)
        empty += either((cell.path == ANNULUS) | (cell.path == RISER), void * cell.height, 0.0)
        empty_pipe += either(cell.path == STRING, void * cell.length, 0.0)
    return gas, riser_gas, dissolved, water, empty, empty_pipe


@compilable
def measure_rig(signals: Record, rig: Equipment, controls: Record, well: WellState) -> None:
    """Read the counters and positions, and turn what has left since the last call into rates."""
    signals.time = rig.time
    elapsed = rig.time - rig.measured_time
    returned = well.returned - well.tank_pumped
    if elapsed > 0.0:
        per_mass = 1.0 / (elapsed * rig.standard_gas_density)
        choke_gas = (well.choke_gas - rig.measured_choke_gas) * per_mass
        signals.riser_gas_out = (well.riser_gas - rig.measured_riser_gas) * per_mass
        signals.gas_out = choke_gas + signals.riser_gas_out
        signals.separator_load = choke_gas / rig.separator_capacity
        signals.flow_out = max(returned - rig.measured_returned, 0.0) / elapsed
        overflow = (well.overflowed - rig.measured_overflowed) / elapsed
        if well.stickup > 0.0:  # what only comes up with the pipe is wet pipe, and not a flow
            overflow += min(rig.hoist_speed, 0.0) * well.volume_above_floor / well.stickup
        signals.string_outflow = max(overflow, 0.0)
        signals.relief_flow = (well.relieved - rig.measured_relieved) / elapsed
    else:
        signals.flow_out = well.pump_rate
    if signals.gas_top == 0.0 or signals.gas_out > DETECTABLE_GAS:
        rig.gas_arrival = min(rig.gas_arrival, rig.time)
    rig.measured_time = rig.time
    rig.measured_choke_gas, rig.measured_riser_gas = well.choke_gas, well.riser_gas
    rig.measured_returned, rig.measured_relieved = returned, well.relieved
    rig.measured_overflowed = well.overflowed

    to_pits = well.returned - well.tank_returned + well.relieved
    signals.pit_gain = rig.starting_gain + to_pits - well.pumped
    signals.pit_counter = signals.pit_gain - rig.gain_at_zero
    signals.trip_tank_gain = well.tank_returned - well.tank_pumped
    signals.trip_discrepancy = signals.trip_tank_gain - rig.trip_expected
    signals.spilled = well.overflowed + well.carried_off - well.hanging_mud
    signals.influx, signals.losses = well.influx, well.losses
    signals.injected, signals.diverted = well.injected, well.diverted
    signals.pump_rate, signals.stroke_rate = well.pump_rate, rig.stroke_rate
    signals.kill_pump_rate, signals.booster_rate = well.kill_pump_rate, well.booster_rate
    signals.strokes, signals.stroke_counter = rig.strokes, rig.strokes - rig.strokes_at_zero
    signals.mud_in, signals.mud_out = well.inlet[MASS], well.returns[MASS]
    signals.hole_depth, signals.penetration_rate = well.hole_depth, well.hole_speed
    signals.bit_depth, signals.pipe_speed = well.bit_depth, well.pipe_speed
    signals.choke = controls.choke
    signals.annular = controls.annular
    signals.rams = controls.rams
    signals.lower_rams = controls.lower_rams
    signals.choke_valve = controls.choke_valve
    signals.kill_valve = controls.kill_valve
    signals.kill_returns = controls.kill_returns
    signals.diverter, signals.rotating_head = controls.diverter, controls.rotating_head
    signals.shear_rams, signals.hung_off = controls.shear_rams, 1.0 if rig.hung_off else 0.0
    signals.accumulator_pressure = stack.accumulator_pressure(rig)
    signals.control_fluid = rig.control_fluid
    signals.tool_joint_height = stack.joint_height(rig, well, 0.0)
    signals.back_pressure_rate, signals.heave = well.back_pressure_rate, well.heave


@compilable
def track(table: Values, gauge_lag: float, start: float, end: float) -> None:
    """Update each signal's extremes, and its reading on a gauge with a first-order lag."""
    kept = math.exp((start - end) / gauge_lag) if gauge_lag > 0.0 else 0.0
    for column in range(table.shape[1]):
        value = table[NOW, column]
        if value > table[HIGHEST, column]:
            table[HIGHEST, column], table[HIGHEST_AT, column] = value, end
        if value < table[LOWEST, column]:
            table[LOWEST, column], table[LOWEST_AT, column] = value, end
        gap = table[LAGGED, column] - value
        table[LAGGED, column] = value + (kept * gap if abs(gap) > SETTLED_GAP else 0.0)


@inlined
def sample_due(rig: Equipment, blank_rows: Values) -> float:
    """When the next of the history's blank rows is to be filled. Each comes with its time."""
    return blank_rows[rig.rows_filled, TIME] if rig.rows_filled < len(blank_rows) else math.inf


@inlined
def take_sample(rig: Equipment, table: Values, blank_rows: Values) -> None:
    """Fill the next blank row with every signal."""
    for column in range(table.shape[1]):
        blank_rows[rig.rows_filled, column] = table[NOW, column]
    rig.rows_filled += 1


@compilable
def crossed(watches: Records, table: Values) -> bool:
    """Whether a watched signal has changed sides of its threshold since the last call."""
    changed = False
    for index in range(len(watches)):
        watch = watches[index]
        side = np.sign(table[NOW, watch.column] - watch.threshold)
        changed = changed or side != watch.side
        watch.side = side
    return changed
