"""From a scenario to the rig's records: its sizes, its limits and the speeds of its valves."""

import math
from itertools import takewhile

import numpy as np

from wellkick.compiled import Records
from wellkick.constants import ATMOSPHERE, GRAVITY
from wellkick.fluids.gas import standard_density
from wellkick.rig import layout, stack
from wellkick.rig.machinery import TRIP_TANK_SUCTION
from wellkick.scenario import Scenario
from wellkick.scenario.controls import CONTROLS
from wellkick.scenario.fittings import ToolJoint
from wellkick.solver.build import scenario_gas
from wellkick.solver.grid import WellGrid
from wellkick.solver.layout import BOOSTER, CASING, DRILLPIPE, KILL, TRIP_TANK
from wellkick.solver.taps import OPEN_CONDUCTANCE

DIVERTER_BORE = 0.3048  # m; a 12 in vent line is our assumption
COLLAR_BORE = 0.55  # of its outside diameter, at most; heavy-weight pipe has about 0.6

# Seconds for a full stroke. Our own typical figures: a subsea stack is slower, as its control fluid
# has further to go.
SURFACE_TIMES = {"annular": 20.0, "ram": 8.0, "valve": 3.0, "diverter": 20.0}
SUBSEA_TIMES = {"annular": 35.0, "ram": 20.0, "valve": 5.0, "diverter": 20.0}

_GIVEN_SIZES = (
    "pump_output",
    "choke_size",
    "separator_capacity",
    "gauge_lag",
    "stand_length",
    "connection_time",
    "heave_period",
    "space_out",
)


def build_equipment(scenario: Scenario, grid: WellGrid, taps: Records, step: float) -> Records:
    """The rig's one record. The limits of the pumps' taps are set too."""
    equipment, sizes, geometry = np.zeros(1, layout.EQUIPMENT), scenario.rig, scenario.geometry
    rig = equipment[0]
    rig["step"], rig["relief_conductance"] = step, OPEN_CONDUCTANCE
    for name in _GIVEN_SIZES:
        rig[name] = getattr(sizes, name)
    taps["limit"][[DRILLPIPE, KILL, CASING]] = ATMOSPHERE + sizes.relief_pressure
    riser_head = scenario.mud.density * GRAVITY * geometry.bop_depth
    taps["limit"][BOOSTER] = ATMOSPHERE + sizes.relief_pressure + riser_head
    taps["limit"][TRIP_TANK] = ATMOSPHERE - TRIP_TANK_SUCTION
    if not grid.string:  # the pump is at the tube's foot, under its mud column
        level = geometry.tvd(geometry.total_depth)
        taps["limit"][DRILLPIPE] += scenario.mud.density * GRAVITY * level
    exit_area = rig["riser_exit_area"] = grid.cells["area"][grid.riser[-1]]
    rig["diverter_area"] = min(math.pi / 4.0 * DIVERTER_BORE**2, exit_area)
    rig["standard_gas_density"] = standard_density(scenario_gas(scenario))
    rig["choke_valve_face"], rig["kill_valve_face"] = grid.choke_line[0], grid.kill_line[0]
    rig["pump_delivery"] = rig["pump2_delivery"] = 1.0
    rig["held_tap"] = layout.NOT_HOLDING
    _describe_string(rig, scenario)
    _describe_rock(rig, scenario)
    return equipment


def _describe_string(rig: np.void, scenario: Scenario) -> None:
    geometry = scenario.geometry
    spot = geometry.tight_spot()
    rig["deepest_fit"] = max(spot[0], geometry.bit_depth) if spot else math.inf
    rig["bop_depth"], rig["still_time"] = geometry.bop_depth, math.inf
    rig["ram_depth"] = geometry.bop_depth or stack.SURFACE_RAM_DEPTH
    collars = takewhile(lambda part: part.id < COLLAR_BORE * part.od, geometry.parts[:0:-1])
    rig["first_joint"] = sum(part.length for part in collars)
    top_joint = geometry.parts and scenario.well.string[geometry.parts[0].number].tool_joint
    rig["joint_spacing"] = getattr(top_joint, "spacing", ToolJoint().spacing)


def _describe_rock(rig: np.void, scenario: Scenario) -> None:
    formation, rig["zone_top"] = scenario.formation, math.inf
    if formation is None:
        return
    rig["has_formation"] = formation.pressure is not None
    rig["bottom_is_tight"] = bool(formation.zones) and formation.productivity == 0.0
    for name in ("productivity", "injection_margin", "drilling_break"):
        rig[name] = getattr(formation, name)
    if formation.top is not None:
        rig["zone_top"] = formation.top


def build_actuators(scenario: Scenario) -> Records:
    """Each control as it stands in an open, still well."""
    usual = SUBSEA_TIMES if scenario.geometry.subsea else SURFACE_TIMES
    times = {"choke": scenario.rig.choke_travel_time}
    for part, time in usual.items():
        given = getattr(scenario.rig, f"{part}_closing_time")
        times[part] = time if given is None else given
    actuators = np.zeros(len(layout.ACTUATORS), layout.ACTUATOR)
    actuators["speed"] = math.inf
    for name, control in CONTROLS.items():
        if not control.actuated:
            continue
        actuator = actuators[layout.ACTUATOR_ROWS[name]]
        actuator["value"] = actuator["target"] = control.start
        if control.stroke:
            time = times[control.stroke]
            actuator["speed"] = 1.0 / time if time > 0.0 else math.inf
            actuator["stroke_volume"] = stack.STROKE_VOLUMES.get(control.stroke, 0.0)
    return actuators
