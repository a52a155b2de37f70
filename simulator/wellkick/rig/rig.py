"""A rig on its well: the arrays, and the calls that command and step them."""

import math
from collections.abc import Sequence
from typing import NamedTuple

import numpy as np

from wellkick.constants import ATMOSPHERE
from wellkick.errors import SolverError
from wellkick.fluids.gas import standard_density
from wellkick.rig import kernel, layout
from wellkick.rig.layout import ACTUATORS, NOT_HOLDING, NOW, SIGNAL_COLUMNS
from wellkick.scenario import Scenario
from wellkick.solver.build import build_state, scenario_gas
from wellkick.solver.grid import build_grid
from wellkick.solver.initial import fill_well, kick_shares
from wellkick.solver.layout import BOTTOM, CASING, DRILLPIPE, KILL
from wellkick.solver.taps import OPEN_CONDUCTANCE
from wellkick.units.table import INCH

NOZZLE_UNIT = INCH / 32.0  # m: nozzles are sized in 32nds of an inch
NOZZLE_DISCHARGE = 0.95  # the coefficient that drilling hydraulics customarily takes
DIVERTER_BORE = 0.3048  # m; a 12 in vent line is our assumption
HELD_TAPS = {
    "casing_pressure": CASING,
    "drillpipe_pressure": DRILLPIPE,
    "bottomhole_pressure": BOTTOM,
}


class ClosingTimes(NamedTuple):
    """Seconds for a full stroke."""

    annular: float
    ram: float
    valve: float
    diverter: float


# Our own typical figures. A subsea stack is slower, as its control fluid has further to go.
SURFACE_TIMES = ClosingTimes(annular=20.0, ram=8.0, valve=3.0, diverter=20.0)
SUBSEA_TIMES = ClosingTimes(annular=35.0, ram=20.0, valve=5.0, diverter=20.0)

Threshold = tuple[str, float]  # a signal and a value


class Rig:
    """The well and its equipment, in SI. It knows nothing of scripts, logs or units."""

    def __init__(self, scenario: Scenario, step: float) -> None:
        self.scenario = scenario
        self.grid = build_grid(scenario)
        self.state = build_state(scenario, self.grid)
        self.equipment = np.zeros(1, layout.EQUIPMENT)
        self.actuators = np.zeros(len(ACTUATORS), layout.ACTUATOR)
        self.table = np.zeros((layout.SIGNAL_ROWS, len(SIGNAL_COLUMNS)))
        self._signals = self.table[NOW].view(layout.SIGNAL_RECORD)
        self._watches = np.zeros(0, layout.WATCH)
        self.time = 0.0
        self._describe_equipment(step)
        self._set_speeds()
        self.starting_masses = (0.0, 0.0)

    def start(self, state: str, rate: float = 0.0, *, with_kick: bool = True) -> None:
        """Line up and fill the well for time 0: static, circulating at `rate`, or shut in."""
        scenario, shut_in = self.scenario, state == "shut_in"
        formation_pressure = scenario.formation.pressure if scenario.formation else None
        self.actuators["value"] = 0.0
        for name, value in {
            "pump": rate,
            "choke": 0.0 if shut_in else scenario.start.choke,
            "annular": float(not shut_in),
            "rams": 1.0,
            "lower_rams": 1.0,
            "choke_valve": float(shut_in),
            "diverter": 1.0,
            "mud_in": scenario.mud.density,
            "formation_pressure": formation_pressure or 0.0,
        }.items():
            self.place(name, value)
        if scenario.well.float_valve and scenario.geometry.string:
            self.state.faces["one_way"][self.grid.bit] = True
            self.state.faces["blocked"][self.grid.bit] = rate == 0.0
        self.state.cells["gel"] = state == "static" and self.state.well["gel_stress"][0] > 0.0

        shares = np.zeros(len(self.grid.cells))
        if with_kick:
            shares = kick_shares(scenario, self.grid)
        bottom = ATMOSPHERE + (formation_pressure or 0.0) if shut_in else None
        dissolved_away = fill_well(self.state, self.grid, self.refresh, shares, rate, bottom)
        self.equipment["starting_gain"] = scenario.start.kick - dissolved_away if with_kick else 0.0
        self.equipment["gas_arrival"] = math.inf
        self.refresh()
        self.table[:] = self.table[NOW]
        self.table[[layout.HIGHEST_AT, layout.LOWEST_AT]] = 0.0
        self.starting_masses = self.masses()

    def command(self, name: str, target: float, over: float = 0.0) -> None:
        """Send an actuator to `target`, along a ramp of `over` seconds."""
        actuator = self.actuators[ACTUATORS.index(name)]
        actuator["ramp_from"], actuator["target"] = actuator["value"], target
        actuator["ramp_start"], actuator["ramp_time"] = self.time, over

    def place(self, name: str, value: float) -> None:
        """Put an actuator at `value` at once."""
        actuator = self.actuators[ACTUATORS.index(name)]
        actuator["value"] = actuator["target"] = value

    def hold(self, signal: str | None, pressure: float = 0.0, over: float = 0.0) -> None:
        """Have the choke keep a pressure; with no signal, leave the choke where it is."""
        if signal is None:
            self.equipment["held_tap"] = NOT_HOLDING
            return
        if self.equipment["held_tap"][0] != HELD_TAPS[signal]:
            self.equipment["held_tap"], self.equipment["hold_is_new"] = HELD_TAPS[signal], True
            self.place("held_pressure", self.table[NOW, SIGNAL_COLUMNS[signal]])
        self.command("held_pressure", pressure, over)

    def held(self) -> tuple[str, float] | None:
        """The signal and the pressure that the choke is holding."""
        pressure = self.actuators["target"].item(layout.HELD_PRESSURE)
        held_tap = self.equipment["held_tap"].item()
        return next(((name, pressure) for name, tap in HELD_TAPS.items() if tap == held_tap), None)

    def fit_nozzles(self, sizes: Sequence[float]) -> None:
        """Give the bit these nozzles. With none at all the bit is shut."""
        area = NOZZLE_DISCHARGE * sum(math.pi / 4.0 * (size * NOZZLE_UNIT) ** 2 for size in sizes)
        self.state.faces["loss"][self.grid.bit] = 0.5 / area**2 if sizes else 0.0
        self.state.faces["opening"][self.grid.bit] = bool(sizes)

    def watch(self, thresholds: Sequence[Threshold]) -> None:
        """Make `advance` return early when a signal crosses any of these."""
        watches = np.zeros(len(thresholds), layout.WATCH)
        for watch, (signal, value) in zip(watches, thresholds, strict=True):
            column = SIGNAL_COLUMNS[signal]
            watch["column"], watch["threshold"] = column, value
            watch["side"] = np.sign(self.table[NOW, column] - value)
        self._watches = watches

    def advance(self, until: float) -> bool:
        """Step towards `until`. True if a watched signal crossed, which ends the call early."""
        rig = (self.equipment, self.actuators, self._signals, self.table, self._watches)
        status = kernel.advance(float(until), *rig, *self.state)
        self.time = self.table.item(NOW, SIGNAL_COLUMNS["time"])
        if status == kernel.NOT_FINITE:
            raise SolverError(f"the pressures stopped being finite after {self.time:g} s")
        if status == kernel.STALLED:
            raise SolverError(
                f"after {self.time:g} s the flow was too fast for the cells to follow; "
                "lower the rates or run.refine"
            )
        return status == kernel.CROSSED

    def refresh(self) -> None:
        """Recompute all that follows from the masses, pressures and flows."""
        self.advance(self.time)

    def masses(self) -> tuple[float, float]:
        """The gas, free and dissolved, and the liquid in the well, in kg."""
        cells = self.state.cells
        gas = math.fsum(cells["gas_mass"]) + math.fsum(cells["dissolved"])
        return gas, math.fsum(cells["liquid_mass"])

    def mass_errors(self) -> tuple[float, float]:
        """Gas and liquid that are unaccounted for, relative to all that the well has held."""
        well = self.state.well[0]
        errors = []
        for phase, now, start in zip(
            ("gas", "liquid"), self.masses(), self.starting_masses, strict=True
        ):
            supplied = start + well[f"{phase}_in"]
            missing = abs(supplied - now - well[f"{phase}_out"])
            errors.append(float(missing / supplied) if supplied > 0.0 else 0.0)
        return errors[0], errors[1]

    def save(self) -> tuple[bytes, ...]:
        """All that changes in a run."""
        return tuple(array.tobytes() for array in self._changing())

    def load(self, saved: Sequence[bytes]) -> None:
        """Go back to what `save` gave."""
        for array, content in zip(self._changing(), saved, strict=True):
            array.reshape(-1).view(np.uint8)[:] = np.frombuffer(content, np.uint8)
        self.time = self.table.item(NOW, SIGNAL_COLUMNS["time"])

    def _changing(self) -> tuple[np.ndarray, ...]:
        state = self.state
        arrays = (state.well, state.cells, state.faces, state.taps)
        return (self.equipment, self.actuators, self.table, *arrays)

    def _describe_equipment(self, step: float) -> None:
        scenario, rig, grid = self.scenario, self.equipment[0], self.grid
        sizes, formation = scenario.rig, scenario.formation
        rig["step"] = step
        for name in ("pump_output", "choke_size", "separator_capacity", "gauge_lag"):
            rig[name] = getattr(sizes, name)
        rig["relief_conductance"] = OPEN_CONDUCTANCE
        taps = self.state.taps
        taps["limit"][[DRILLPIPE, KILL]] = ATMOSPHERE + sizes.relief_pressure
        if not scenario.geometry.string:  # the pump is at the tube's foot, under its mud column
            taps["limit"][DRILLPIPE] += grid.cells["unstrained_pressure"][0] - ATMOSPHERE
        exit_area = rig["riser_exit_area"] = grid.cells["area"][grid.riser[-1]]
        rig["diverter_area"] = min(math.pi / 4.0 * DIVERTER_BORE**2, exit_area)
        rig["standard_gas_density"] = standard_density(scenario_gas(scenario))
        rig["choke_valve_face"], rig["kill_valve_face"] = grid.choke_line[0], grid.kill_line[0]
        rig["pump_delivery"] = rig["pump2_delivery"] = 1.0
        rig["held_tap"] = NOT_HOLDING
        rig["total_depth"] = scenario.geometry.total_depth
        rig["hole_depth"] = scenario.start.hole_depth or scenario.geometry.total_depth
        rig["zone_top"], rig["drilling_break"] = -math.inf, 1.0
        if formation is not None:
            rig["has_formation"] = formation.pressure is not None
            rig["productivity"] = formation.productivity
            rig["injection_margin"] = formation.injection_margin
            if formation.top is not None:
                rig["zone_top"], rig["drilling_break"] = formation.top, formation.drilling_break
        if scenario.geometry.string and scenario.well.nozzles:
            self.fit_nozzles(scenario.well.nozzles)

    def _set_speeds(self) -> None:
        sizes = self.scenario.rig
        usual = SUBSEA_TIMES if self.scenario.geometry.subsea else SURFACE_TIMES
        given = [getattr(sizes, f"{part}_closing_time") for part in usual._fields]
        times = ClosingTimes(*(u if g is None else g for g, u in zip(given, usual, strict=True)))
        self.actuators["speed"] = math.inf
        for name, time in {
            "choke": sizes.choke_travel_time,
            "annular": times.annular,
            "rams": times.ram,
            "lower_rams": times.ram,
            "choke_valve": times.valve,
            "kill_valve": times.valve,
            "kill_returns": times.valve,
            "diverter": times.diverter,
        }.items():
            self.actuators["speed"][ACTUATORS.index(name)] = 1.0 / time if time > 0.0 else math.inf
