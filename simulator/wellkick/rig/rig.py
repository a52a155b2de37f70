"""A rig on its well: the arrays, and the calls that command and step them."""

import math
from collections.abc import Sequence
from functools import partial
from typing import Any

import numpy as np

from wellkick.errors import SolverError
from wellkick.rig import kernel, layout
from wellkick.rig.layout import ACTUATOR_ROWS, NOT_HOLDING, NOW, SIGNAL_COLUMNS, TIME
from wellkick.rig.outfit import build_actuators, build_equipment
from wellkick.scenario import Scenario, Trip
from wellkick.scenario.geometry import SAME_DEPTH
from wellkick.solver.build import build_state
from wellkick.solver.grid import build_grid
from wellkick.solver.initial import fill_well, kick_shares
from wellkick.solver.layout import BOTTOM, CASING, DRILLPIPE
from wellkick.units.table import INCH

NOZZLE_UNIT = INCH / 32.0  # m: nozzles are sized in 32nds of an inch
NOZZLE_DISCHARGE = 0.95  # the coefficient that drilling hydraulics customarily takes
HELD_TAPS = {
    "casing_pressure": CASING,
    "drillpipe_pressure": DRILLPIPE,
    "bottomhole_pressure": BOTTOM,
}
_NO_ROWS = np.zeros((0, len(SIGNAL_COLUMNS)))

Threshold = tuple[str, float]  # a signal and a value


class WorkingRig:
    """The well and its equipment, in SI. It knows nothing of scripts, logs or units."""

    def __init__(self, scenario: Scenario, step: float) -> None:
        self.scenario = scenario
        self.grid = build_grid(scenario)
        self.state = build_state(scenario, self.grid)
        self.equipment = build_equipment(scenario, self.grid, self.state.taps, step)
        self.actuators = build_actuators(scenario)
        self.controls = self.actuators.view(layout.CONTROL_RECORD)
        self.table = np.zeros((layout.SIGNAL_ROWS, len(SIGNAL_COLUMNS)))
        signals = self.table[NOW].view(layout.SIGNAL_RECORD)
        own = (self.equipment, self.actuators, self.controls, signals, self.table)
        self._arrays: tuple[Any, ...] = (*own, *self.state)
        self._rows_filled = self.equipment["rows_filled"]
        self._watches = np.zeros(0, layout.WATCHED_SIGNAL)
        self.time = 0.0
        if self.grid.string and scenario.well.nozzles:
            self.fit_nozzles(scenario.well.nozzles)
        self.starting_masses = (0.0, 0.0)
        self._present = scenario
        self.refresh()

    def start(self, state: str, rate: float = 0.0, *, with_kick: bool = True) -> None:
        """Line up and fill the well for time 0: static, circulating at `rate`, or shut in."""
        scenario, shut_in = self.scenario, state == "shut_in"
        pore_share = self.state.well["pore_share"].item()
        deepest = scenario.formation.pressure if scenario.formation else None
        for name, value in {
            "pump": rate,
            "choke": 0.0 if shut_in else scenario.start.choke,
            "annular": float(not shut_in),
            "choke_valve": float(shut_in),
            "mud_in": scenario.mud.density,
            "formation_pressure": (deepest or 0.0) * pore_share,
        }.items():
            self.place(name, value)
        self.equipment["pore_scale"] = 1.0 / pore_share
        if scenario.well.float_valve and self.grid.string:
            self.state.faces["one_way"][self.grid.string[0]] = -1.0
            self.state.faces["blocked"][self.grid.string[0]] = rate == 0.0
        gels = self.state.well["gel_stress"][0] + self.state.well["gel_hold"][0] > 0.0
        self.state.cells["gel"] = state == "static" and gels

        shares = np.zeros(len(self.grid.cells))
        if with_kick:
            shares = kick_shares(scenario, self.grid)
        fill = partial(fill_well, self.state, self.grid, self.refresh, shares, rate, shut_in)
        dissolved_away = fill()
        if self.state.well["carries_heat"][0] and rate > 0.0 and scenario.start.circulated_for:
            self.state.well["warm_up_time"] = scenario.start.circulated_for
            dissolved_away = fill()
        self.equipment["starting_gain"] = scenario.start.kick - dissolved_away if with_kick else 0.0
        self.equipment["gas_arrival"] = math.inf
        self.refresh()
        self.table[:] = self.table[NOW]
        self.table[[layout.HIGHEST_AT, layout.LOWEST_AT]] = 0.0
        self.starting_masses = self.masses()

    @property
    def present(self) -> Scenario:
        """The scenario with the bit and the bottom of the hole where they are now."""
        well, geometry = self.state.well, self._present.geometry
        bit, heave = well["bit_depth"].item(), well["heave"].item()
        depths = (round(bit - heave, 6) if heave else bit, well["hole_depth"].item())
        if depths != (geometry.bit_depth, geometry.hole_depth):
            self._present = self.scenario.at(*depths)
        return self._present

    def command(self, name: str, target: float, over: float = 0.0) -> None:
        """Send an actuator to `target`, along a ramp of `over` seconds."""
        actuator = self.actuators[ACTUATOR_ROWS[name]]
        actuator["ramp_from"], actuator["target"] = actuator["value"], target
        actuator["ramp_start"], actuator["ramp_time"] = self.time, over

    def place(self, name: str, value: float) -> None:
        """Put an actuator at `value` at once."""
        actuator = self.actuators[ACTUATOR_ROWS[name]]
        actuator["value"] = actuator["target"] = value

    def trip(self, trip: Trip) -> None:
        """Have the hoist take the bit to a depth."""
        rig, well = self.equipment[0], self.state.well[0]
        self.place("pipe_speed", 0.0)
        self.place("drill", 0.0)
        ends = (well["hole_depth"], rig["deepest_fit"], trip.to)
        rig["trip_depth"] = next(end for end in ends if abs(trip.to - end) < SAME_DEPTH)
        rig["tripping"], rig["trip_speed"] = True, trip.speed
        hung = well["bit_depth"] - well["heave"]
        stride = rig["stand_length"] if trip.stands else math.inf
        rig["trip_stride"] = math.copysign(stride, trip.to - hung)
        rig["stand_end"] = hung + rig["trip_stride"]

    def end_trip(self) -> None:
        """Hand the hoist back to `pipe_speed`, at the speed that it has."""
        if self.equipment["tripping"][0]:
            self.equipment["tripping"] = False
            self.place("pipe_speed", self.equipment["hoist_speed"].item())

    def set_pore_pressure(self, pressure: float, over: float) -> None:
        """Give the rock at the present bottom a pressure. Deeper rock follows in proportion."""
        rig, share = self.equipment[0], self.state.well["pore_share"].item()
        self.controls["formation_pressure"] *= rig["pore_scale"] * share
        rig["has_formation"], rig["pore_scale"] = True, 1.0 / share
        if self.scenario.formation and rig["bottom_is_tight"]:
            rig["bottom_is_tight"] = False
            rig["productivity"] = self.scenario.formation.zones[-1].productivity
        self.command("formation_pressure", pressure, over)

    def take_notices(self) -> int:
        """What the rig could not do since this was last asked, as the layout's bits."""
        notices = self.equipment["notices"].item()
        self.equipment["notices"] = 0
        return notices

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
        pressure = self.controls["held_pressure_target"].item()
        held_tap = self.equipment["held_tap"].item()
        return next(((name, pressure) for name, tap in HELD_TAPS.items() if tap == held_tap), None)

    def fit_nozzles(self, sizes: Sequence[float]) -> None:
        """Give the bit these nozzles. With none at all the bit is shut."""
        area = NOZZLE_DISCHARGE * sum(math.pi / 4.0 * (size * NOZZLE_UNIT) ** 2 for size in sizes)
        self.state.faces["loss"][self.grid.string[0]] = 0.5 / area**2 if sizes else 0.0
        self.state.faces["opening"][self.grid.string[0]] = bool(sizes)

    def watch(self, thresholds: Sequence[Threshold]) -> None:
        """Make `advance` return early when a signal crosses any of these."""
        now = self.table[NOW].tolist()
        rows = [(SIGNAL_COLUMNS[signal], value) for signal, value in thresholds]
        sides = [(row, value, int(now[row] > value) - int(now[row] < value)) for row, value in rows]
        self._watches = np.array(sides, layout.WATCHED_SIGNAL)

    def take_rows_filled(self) -> int:
        """How many of its `blank_rows` `advance` has filled since this was last asked."""
        count = self._rows_filled.item()
        self._rows_filled[0] = 0
        return count

    def advance(self, until: float, blank_rows: np.ndarray = _NO_ROWS) -> bool:
        """Step towards `until`. True if a watched signal crossed or a notice ended it early.

        Each of `blank_rows` holds a time, and is filled with the signals when that is reached.
        """
        status = kernel.advance(float(until), blank_rows, self._watches, *self._arrays)
        self.time = self.table.item(NOW, TIME)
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
            raw = array.view(np.uint8)
            raw[...] = np.frombuffer(content, np.uint8).reshape(raw.shape)
        self.time = self.table.item(NOW, TIME)

    def _changing(self) -> tuple[np.ndarray, ...]:
        state = self.state
        arrays = (state.well, state.cells.block, state.faces.block, state.taps, state.shells)
        return (self.equipment, self.actuators, self.table, *arrays)
