"""The rig's state, as records that compiled code reads by name."""

from typing import Any

import numpy as np

from wellkick.compiled import record_type
from wellkick.scenario.controls import CONTROLS
from wellkick.scenario.signals import SIGNALS

# Everything that moves towards a command: the controls, a hold's target and the wear of faults.
ACTUATORS = (
    *(name for name, control in CONTROLS.items() if control.actuated),
    "held_pressure",
    "choke_erosion",
    "washout_area",
)
ACTUATOR_ROWS = {name: row for row, name in enumerate(ACTUATORS)}

# The bits of `Equipment.notices`: what the rig could not do, until the log has taken it.
(
    ON_BOTTOM,
    OUT_OF_HOLE,
    TOO_TIGHT,
    HELD_BY_RAMS,
    NO_STRING,
    PUMPS_PARTED,
    PIPE_SHEARED,
    CANNOT_HANG_OFF,
) = (2**n for n in range(8))

NOT_HOLDING = -1

# The rows of the signal table.
NOW, HIGHEST, LOWEST, LAGGED, HIGHEST_AT, LOWEST_AT = range(6)
SIGNAL_ROWS = 6
SIGNAL_COLUMNS = {name: column for column, name in enumerate(SIGNALS)}
TIME = SIGNAL_COLUMNS["time"]


class Actuator:
    """A value that follows a ramped command, no faster than its `speed`."""

    value: float
    ramp_from: float
    target: float
    ramp_start: float
    ramp_time: float
    speed: float
    stuck_above: float  # it does not fall while it is under this
    stroke_volume: float  # of control fluid, for a full stroke


class Equipment:
    """The rig's sizes, its faults and its counters."""

    time: float
    step: float
    rows_filled: int  # of the history, until the history has counted them

    pump_output: float
    relief_conductance: float
    choke_size: float
    separator_capacity: float
    gauge_lag: float
    riser_exit_area: float
    diverter_area: float
    standard_gas_density: float
    choke_valve_face: int
    kill_valve_face: int

    has_formation: bool  # the rock at the bottom has a pore pressure
    bottom_is_tight: bool  # it does not flow, and only the zones do
    productivity: float
    pore_scale: float  # from the pore pressure where it was last set, to that at total depth
    injection_margin: float
    zone_top: float
    drilling_break: float

    pump_delivery: float  # share of its stroke that pump 1 delivers; at 0 it stands still
    pump2_delivery: float
    choke_blockage: float  # share of the area, in the choke that is in service
    annular_leak: float  # m2
    rams_leak: float

    space_out: bool
    joint_spacing: float
    first_joint: float  # its distance above the bit; under it are collars
    ram_depth: float
    sheared: bool
    hung_off: bool
    control_fluid: float
    fluid_drawn: float  # from the accumulator's bottles, and not yet pumped back

    held_tap: int
    hold_is_new: bool
    held_friction: float  # smoothed, from the held point to the choke
    usual_surge: float  # smoothed flow through the choke, beyond the pump's
    held_pump_rate: float  # at the last look
    managed: bool  # the hold is on, under a closed rotating head
    held_error: float  # smoothed too

    stand_length: float
    connection_time: float
    heave_period: float
    hoist_speed: float
    bop_depth: float
    deepest_fit: float  # of the bit, past which a part of the string would not enter its bore
    tripping: bool
    trip_depth: float
    trip_speed: float
    trip_stride: float  # between two connections; infinite if there are none
    stand_end: float  # the bit's depth at the next connection
    still_time: float  # since the pipe last moved
    pumps_parted: bool  # they are asked to pump into a string that they are not joined to
    notices: int

    trip_expected: float  # what the pipe moved on the trip tank should have given it
    measured_closed_volume: float
    measured_inside_volume: float
    measured_lifted: float  # mud that has gone above the rig floor in pipe
    measured_vacuum: float
    measured_overflowed: float

    stroke_rate: float
    strokes: float
    strokes_at_zero: float
    gain_at_zero: float
    starting_gain: float
    gas_arrival: float  # when gas first reached the surface; infinite until it has

    measured_time: float  # when the totals below were last turned into rates
    measured_returned: float
    measured_relieved: float
    measured_choke_gas: float
    measured_riser_gas: float


class WatchedSignal:
    """A threshold whose crossing hands control back to the script."""

    column: int
    threshold: float
    side: float


def _by_name(**endings: str) -> np.dtype:
    """All the actuators as one record, with each of some fields under its actuator's name."""
    fields: Any = ACTUATOR.fields
    offsets = {
        name + ending: row * ACTUATOR.itemsize + fields[field][1]
        for field, ending in endings.items()
        for name, row in ACTUATOR_ROWS.items()
    }
    whole: Any = {
        "names": [*offsets],
        "formats": ["f8"] * len(offsets),
        "offsets": [*offsets.values()],
    }
    return np.dtype(whole | {"itemsize": len(ACTUATORS) * ACTUATOR.itemsize}, align=True)


ACTUATOR = record_type(Actuator)
EQUIPMENT = record_type(Equipment)
WATCHED_SIGNAL = record_type(WatchedSignal)
CONTROL_RECORD = _by_name(value="", target="_target")
SIGNAL_RECORD = np.dtype([(name, np.float64) for name in SIGNALS])
