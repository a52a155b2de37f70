"""What each fault does to the equipment."""

import math
from collections.abc import Mapping
from dataclasses import dataclass, field

import numpy as np

from wellkick.closures.choke import trim_area
from wellkick.rig.layout import ACTUATOR_ROWS, LAGGED, SIGNAL_COLUMNS
from wellkick.rig.rig import NOZZLE_DISCHARGE, NOZZLE_UNIT, WorkingRig
from wellkick.scenario import Fault, Scenario
from wellkick.scenario.controls import FAULT_NEEDS, FAULTS

# The sizes are our own, chosen so that a fault of the usual severity is plain on the gauges.
USUAL_SEVERITY = {
    "choke_plugged": 0.7,
    "choke_washout": 0.5,
    "string_washout": 0.5,
    "pump_failure": 1.0,
    "bop_leak": 0.5,
}
WORST_EROSION = 0.1  # of the open choke's area
WORST_WASHOUT = 2.0 * math.pi / 4.0 * (12 * NOZZLE_UNIT) ** 2  # m2: two 12/32 in nozzles
WORST_LEAK = 4e-5  # m2, a 7 mm hole
NOZZLE_SOCKET = 2.0  # the bore that a lost nozzle leaves, in its own diameters
WASHING_TIME = 60.0  # s for a washout to reach its size
USUAL_FAILED_GAUGE = "drillpipe_pressure"


def possible_faults(scenario: Scenario) -> list[str]:
    """The faults that this well has the parts for."""
    lacking = {kind for kind, key in FAULT_NEEDS.items() if not getattr(scenario.well, key)}
    return [kind for kind in FAULTS if kind not in lacking]


@dataclass
class Damage:
    """The faults in force. Each stays with the part that it struck."""

    choke_in_service: str = "a"
    severities: dict[tuple[str, str], float] = field(default_factory=dict)  # by kind and part
    stuck_readings: dict[str, float] = field(default_factory=dict)

    @property
    def kinds(self) -> tuple[str, ...]:
        return tuple(dict.fromkeys(kind for kind, _ in self.severities))

    def strike(self, rig: WorkingRig, fault: Fault) -> None:
        """Break the part that is in use."""
        part = self._part_in_use(rig, fault)
        usual = USUAL_SEVERITY.get(fault.kind, 1.0)
        self.severities[fault.kind, part] = usual if fault.severity is None else fault.severity
        if fault.kind == "gauge_failure":
            self.stuck_readings.setdefault(part, rig.table.item(LAGGED, SIGNAL_COLUMNS[part]))
        if fault.kind == "string_washout" and rig.grid.string and not rig.equipment["sheared"][0]:
            _place_washout(rig, fault.depth)
        self._fit(rig, fault.kind, WASHING_TIME)

    def clear(self, rig: WorkingRig, kind: str) -> None:
        """Mend one kind of fault, or "all"."""
        for mended in self.kinds if kind == "all" else (kind,):
            self.severities = {key: v for key, v in self.severities.items() if key[0] != mended}
            if mended == "gauge_failure":
                self.stuck_readings.clear()
            self._fit(rig, mended, 0.0)

    def select_choke(self, rig: WorkingRig, choke: str) -> None:
        """Put a choke in service. The other, with its faults, is isolated."""
        if choke != self.choke_in_service:
            self.choke_in_service = choke
            self._fit(rig, "choke_plugged", 0.0)
            self._fit(rig, "choke_washout", 0.0)

    def _part_in_use(self, rig: WorkingRig, fault: Fault) -> str:
        commanded = rig.controls[0]
        match fault.kind:
            case "choke_plugged" | "choke_washout":
                return self.choke_in_service
            case "pump_failure":
                first = commanded["pump_target"] * rig.equipment["pump_delivery"][0]
                return "pump2" if commanded["pump2_target"] > first else "pump"
            case "bop_leak" | "bop_fails_to_close":
                on_rams = commanded["rams_target"] < commanded["annular_target"]
                return "rams" if on_rams else "annular"
            case "gauge_failure":
                return fault.gauge or USUAL_FAILED_GAUGE
        return ""

    def _fit(self, rig: WorkingRig, kind: str, over: float) -> None:
        """Bring the equipment into line with the faults of one kind."""
        if kind not in possible_faults(rig.scenario):
            return
        equipment = rig.equipment[0]
        severity = {part: value for (k, part), value in self.severities.items() if k == kind}
        match kind:
            case "choke_plugged":
                equipment["choke_blockage"] = severity.get(self.choke_in_service, 0.0)
            case "choke_washout":
                worst = WORST_EROSION * trim_area(1.0, rig.scenario.rig.choke_size)
                rig.command("choke_erosion", worst * severity.get(self.choke_in_service, 0.0), over)
            case "string_washout":
                area = NOZZLE_DISCHARGE * WORST_WASHOUT * severity.get("", 0.0)
                rig.command("washout_area", area, over)
            case "pump_failure":
                for pump in ("pump", "pump2"):
                    equipment[f"{pump}_delivery"] = 1.0 - severity.get(pump, 0.0)
            case "bop_leak":
                for preventer in ("annular", "rams"):
                    equipment[f"{preventer}_leak"] = WORST_LEAK * severity.get(preventer, 0.0)
            case "bop_fails_to_close":
                for preventer in ("annular", "rams"):
                    rig.actuators["stuck_above"][ACTUATOR_ROWS[preventer]] = severity.get(
                        preventer, 0.0
                    )
            case "nozzle_plugged" | "nozzle_lost":
                rig.fit_nozzles(_nozzles(rig.scenario.well.nozzles, self.severities))


def _nozzles(sizes: tuple[float, ...], faults: Mapping[tuple[str, str], float]) -> list[float]:
    """The first nozzle is the one that plugs, and the last the one that is lost."""
    fitted = list(sizes)
    if ("nozzle_lost", "") in faults:
        fitted[-1] *= NOZZLE_SOCKET
    fitted[0] *= math.sqrt(1.0 - faults.get(("nozzle_plugged", ""), 0.0))
    return [size for size in fitted if size > 0.0]


def _place_washout(rig: WorkingRig, depth: float | None) -> None:
    """Hole the string's cell that is nearest to a depth now. The hole then travels with it."""
    well = rig.state.well[0]
    if depth is None:
        depth = 0.5 * (rig.scenario.geometry.bop_depth + well["bit_depth"])
    string = rig.state.cells[well["bit_face"] : well["pump_cell"] + 1]
    distance = np.abs(0.5 * (string["md_top"] + string["md_bottom"]) - depth)
    well["washout_cell"], well["needs_layout"] = well["bit_face"] + np.argmin(distance), True
