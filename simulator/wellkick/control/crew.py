"""Puts the automatic operator at the rig's panel, where it has no more than a person has."""

import functools
from collections.abc import Callable

import numpy as np

from wellkick.control.actions import LogEntry, describe_record, describe_setting, describe_stand
from wellkick.control.operator import Operator
from wellkick.control.records import NOTED, Recorded
from wellkick.rig.faults import Damage
from wellkick.rig.history import History
from wellkick.rig.panel import GAUGES, Gauges, read_settings, set_control
from wellkick.rig.rig import WorkingRig
from wellkick.rig.slow_rate import SlowRate, slow_rate
from wellkick.scenario import Event, Procedure, Scenario, Setting, parse_setting
from wellkick.scenario.events import RecordedSlowRate, Stand

UNLOGGED_CONTROLS = ("choke", "pump", "pump2", "kill_pump")  # moved all the time; see the trends
_GRADED = (*NOTED, "bop", "annular", "rams")  # the grader reads these from the log


def start_operator(scenario: Scenario, procedure: Procedure) -> Operator | None:
    """An operator for a procedure, or none to hand back."""
    if procedure.name == "none":
        return None
    return Operator(scenario, procedure, _slow_pressures(_Same(scenario)))


class _Same:
    """A scenario as a key, by its identity."""

    def __init__(self, scenario: Scenario) -> None:
        self.scenario = scenario

    def __hash__(self) -> int:
        return id(self.scenario)

    def __eq__(self, other: object) -> bool:
        return isinstance(other, _Same) and other.scenario is self.scenario


@functools.lru_cache(maxsize=2)
def _slow_pressures(well: _Same) -> Callable[[float], SlowRate]:
    """Each is a steady state to solve, and is the same for every operator of one well."""
    return functools.cache(functools.partial(slow_rate, well.scenario))


class CrewPanel:
    """The gauges and controls at one moment."""

    def __init__(
        self,
        rig: WorkingRig,
        damage: Damage,
        gauges: Gauges,
        history: History,
        log: list[LogEntry],
        noted: dict[str, float | str] | None = None,
    ) -> None:
        self.time, self.tripping = rig.time, bool(rig.equipment["tripping"][0])
        self._rig, self._damage, self._gauges = rig, damage, gauges
        self._history, self._log, self.noted = history, log, noted

    def gauges(self) -> dict[str, float]:
        return self._gauges.read(self._damage)

    def settings(self) -> dict[str, float | str]:
        return read_settings(self._rig)

    def history(self) -> np.ndarray:
        """The chart recorder's traces."""
        return self._history.records[list(GAUGES)]

    def set(self, over: float = 0.0, **controls: float | str) -> None:
        for name, value in controls.items():
            setting = parse_setting(name, value)
            idle = name == "booster" and not self._rig.scenario.geometry.subsea and not value
            set_control(self._rig, self._damage, name, setting, over)
            if name not in UNLOGGED_CONTROLS and not idle:
                text = describe_setting(name, setting, self._rig.scenario.units)
                event = Event.model_construct(set={name: setting}) if name in _GRADED else None
                self._log.append(LogEntry(self.time, "operator", "set", text, event))

    def record(self, reading: Recorded) -> None:
        scenario = self._rig.scenario
        row = RecordedSlowRate.model_construct(
            rate=Setting(reading.rate / scenario.rig.pump_output, "stroke_rate"),
            pressure=reading.pressure,
            choke_line_friction=reading.choke_line_friction or None,
        )
        text, event = describe_record(row, scenario.units), Event.model_construct(record=row)
        self._log.append(LogEntry(self.time, "operator", "record", text, event))

    def write_stand(self, stand: Stand) -> None:
        text, event = (
            describe_stand(stand, self._rig.scenario.units),
            Event.model_construct(stand=stand),
        )
        self._log.append(LogEntry(self.time, "operator", "stand", text, event))

    def say(self, text: str) -> None:
        self._log.append(LogEntry(self.time, "operator", "say", text))
