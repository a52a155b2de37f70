"""All that the operator and the coach can see of a rig, and all that the operator can move."""

from collections.abc import Callable, Iterator, Mapping
from typing import Any, Protocol

from wellkick.control.records import Recorded
from wellkick.rig.panel import GAUGES
from wellkick.rig.slow_rate import SlowRate
from wellkick.scenario.controls import CONTROLS
from wellkick.scenario.events import Stand

Gauges = Mapping[str, float]
Settings = Mapping[str, float | str]
Prerecorded = Callable[[float], SlowRate]  # what was recorded at a pump rate before the kick

PERIOD = 2.0  # s between the operator's looks at the gauges
PUMPS_OFF: Settings = {n: 0.0 for n, each in CONTROLS.items() if "stroke_rate" in each.dimensions}
ALL_STOP: Settings = {"drill": 0.0, "pipe_speed": 0.0, **PUMPS_OFF}
READY_TO_PUMP: Settings = {"pipe_speed": 0.0, "string_top": "top_drive", "trip_tank": "off"}
SHUT_IN: Settings = {**PUMPS_OFF, "choke": 0.0}
_VALVES = [name for name, control in CONTROLS.items() if name in GAUGES and "open" in control.words]
_SHOWN_BY = {"kill_pump": "kill_pump_rate", "booster": "booster_rate", "drill": "penetration_rate"}
_SHOWN_BY |= {"back_pressure_pump": "back_pressure_rate", "choke": "choke", "mud_in": "mud_in"}


class Readouts(Protocol):
    """A rig's gauges, now and on its chart recorder, and where its controls are set."""

    @property
    def time(self) -> float: ...

    def gauges(self) -> Gauges: ...

    def settings(self) -> Settings: ...

    def history(self) -> Any:
        """A structured array: a field a gauge, a row a sample."""


class Panel(Readouts, Protocol):
    """The readouts, with the controls and a voice."""

    def set(self, over: float = 0.0, **controls: float | str) -> None: ...

    def say(self, text: str) -> None: ...

    def record(self, reading: Recorded) -> None: ...

    def write_stand(self, stand: Stand) -> None: ...


def recorded_gauges(history: Any, after: float, before: float) -> Iterator[Gauges]:
    """The chart recorder's samples between two times."""
    times = history["time"]
    for row in history[times.searchsorted(after, "right") : times.searchsorted(before)].tolist():
        yield dict(zip(history.dtype.names, row, strict=True))


def settings_shown(gauges: Gauges, earlier: Gauges, pump: str, pump_output: float) -> Settings:
    """Where the controls must have been set, for a recorder to show this."""
    settings: dict[str, float | str] = {**PUMPS_OFF, **READY_TO_PUMP}
    settings[pump] = gauges["stroke_rate"] * pump_output
    settings["pipe_speed"] = 0.0 if gauges["penetration_rate"] else gauges["pipe_speed"]
    settings |= {name: gauges[gauge] for name, gauge in _SHOWN_BY.items()}
    for valve in _VALVES:
        moved = gauges[valve] - earlier.get(valve, gauges[valve])
        settings[valve] = "open" if (moved or gauges[valve] - 0.5) > 0.0 else "closed"
    settings["bop"] = "open" if settings["annular"] == settings["rams"] == "open" else "closed"
    return settings


def settings_of(panel: Readouts) -> Settings:
    """With what has been recorded. A trip works the hoist without setting its lever."""
    settings = panel.settings()
    if noted := getattr(panel, "noted", None):
        settings = {**settings, **noted}
    return {**settings, "pipe_speed": 1.0} if getattr(panel, "tripping", None) else settings
