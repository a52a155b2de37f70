"""What an instructor can do to the well."""

from wellkick.training.session import Session
from wellkick.units import parse_quantity

# Our choices.
KICK_UNDERBALANCE = parse_quantity("250 psi", "pressure")
FORMATION_STEP = parse_quantity("50 psi", "pressure")
HEAVE_STEP, MOST_HEAVE = 0.5, 5.0  # m
INJECTION_STEP = 0.05  # kg/s: about 150 standard ft3 of methane a minute


class Instructor:
    """Injects faults and kicks. `gauge` is the one that a gauge failure strikes."""

    def __init__(self, session: Session) -> None:
        self._session = session
        self.gauge = "drillpipe_pressure"

    @property
    def has_formation(self) -> bool:
        formation = self._session.sim.scenario.formation
        return formation is not None and (formation.pressure is not None or bool(formation.zones))

    def choose_gauge(self, gauge: str) -> None:
        self.gauge = gauge

    def toggle_fault(self, kind: str) -> None:
        if kind in self._session.sim.faults:
            self._session.command(clear=kind)
        elif kind == "gauge_failure":
            self._session.command(fault={"kind": kind, "gauge": self.gauge})
        else:
            self._session.command(fault=kind)

    def clear_faults(self) -> None:
        self._session.command(clear="all")

    def start_kick(self) -> None:
        """Raise the formation's pressure above what now holds it back."""
        sim = self._session.sim
        held = max(sim.read("bottomhole_pressure"), sim.read("formation_pressure"))
        self._session.command(set={"formation_pressure": held + KICK_UNDERBALANCE})

    def move_formation(self, direction: int) -> None:
        pressure = self._session.sim.read("formation_pressure") + direction * FORMATION_STEP
        self._session.command(set={"formation_pressure": max(pressure, 0.0)})

    def move_heave(self, direction: int) -> None:
        amplitude = float(self._session.settings["heave"]) + direction * HEAVE_STEP
        self._session.command(set={"heave": min(max(amplitude, 0.0), MOST_HEAVE)})

    def move_injection(self, direction: int) -> None:
        rate = float(self._session.settings["gas_injection"]) + direction * INJECTION_STEP
        self._session.command(set={"gas_injection": round(max(rate, 0.0), 6)})
