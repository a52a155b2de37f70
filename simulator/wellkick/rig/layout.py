"""The rig's state, as records that compiled code reads by name."""

import numpy as np

from wellkick.compiled import record_type
from wellkick.scenario.signals import SIGNALS

# Everything that moves towards a command: the controls, then the wear that faults cause.
ACTUATORS = (
    "pump",
    "pump2",
    "kill_pump",
    "booster",
    "choke",
    "annular",
    "rams",
    "lower_rams",
    "choke_valve",
    "kill_valve",
    "kill_returns",
    "diverter",
    "mud_in",
    "gas_injection",
    "drill",
    "formation_pressure",
    "held_pressure",
    "choke_erosion",
    "washout_area",
)
(
    PUMP,
    PUMP2,
    KILL_PUMP,
    BOOSTER,
    CHOKE,
    ANNULAR,
    RAMS,
    LOWER_RAMS,
    CHOKE_VALVE,
    KILL_VALVE,
    KILL_RETURNS,
    DIVERTER,
    MUD_IN,
    GAS_INJECTION,
    DRILL,
    FORMATION_PRESSURE,
    HELD_PRESSURE,
    CHOKE_EROSION,
    WASHOUT_AREA,
) = range(len(ACTUATORS))

NOT_HOLDING = -1

# The rows of the signal table.
NOW, HIGHEST, LOWEST, LAGGED, HIGHEST_AT, LOWEST_AT = range(6)
SIGNAL_ROWS = 6
SIGNAL_COLUMNS = {name: column for column, name in enumerate(SIGNALS)}


class Actuator:
    """A value that follows a ramped command, no faster than its `speed`."""

    value: float
    ramp_from: float
    target: float
    ramp_start: float
    ramp_time: float
    speed: float


class Equipment:
    """The rig's sizes, its faults and its counters."""

    time: float
    step: float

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

    has_formation: bool
    productivity: float
    injection_margin: float
    zone_top: float
    total_depth: float
    drilling_break: float

    pump_delivery: float  # share of its stroke that pump 1 delivers; at 0 it stands still
    pump2_delivery: float
    choke_blockage: float  # share of the area, in the choke that is in service
    annular_leak: float  # m2
    rams_leak: float

    held_tap: int
    hold_is_new: bool
    held_friction: float  # smoothed, from the held point to the choke
    usual_surge: float  # smoothed flow through the choke, beyond the pump's
    held_error: float  # smoothed too

    hole_depth: float
    penetration_rate: float
    stroke_rate: float
    strokes: float
    strokes_at_zero: float
    starting_gain: float
    gas_arrival: float  # when gas first reached the surface; infinite until it has

    measured_time: float  # when the totals below were last turned into rates
    measured_returned: float
    measured_relieved: float
    measured_choke_gas: float
    measured_riser_gas: float


class Watch:
    """A threshold whose crossing hands control back to the script."""

    column: int
    threshold: float
    side: float


ACTUATOR = record_type(Actuator)
EQUIPMENT = record_type(Equipment)
WATCH = record_type(Watch)
SIGNAL_RECORD = np.dtype([(name, np.float64) for name in SIGNALS])
