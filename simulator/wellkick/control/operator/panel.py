"""All that the operator and the coach can see of a rig, and all that the operator can move."""

from collections.abc import Callable, Iterator, Mapping
from typing import Any, Protocol

Gauges = Mapping[str, float]


class Readouts(Protocol):
    """A rig's gauges, now and on its chart recorder, and where its controls are set."""

    @property
    def time(self) -> float: ...

    def gauges(self) -> Gauges: ...

    def settings(self) -> Mapping[str, float | str]: ...

    def history(self) -> Any:
        """A structured array: a field a gauge, a row a sample."""


class Panel(Readouts, Protocol):
    """The readouts, with the controls and a voice."""

    def set(self, over: float = 0.0, **controls: float | str) -> None: ...

    def say(self, text: str) -> None: ...


class SlowPressures(Protocol):
    """What was recorded at one pump rate before the kick, in Pa."""

    @property
    def pressure(self) -> float: ...

    @property
    def choke_line_friction(self) -> float: ...

    @property
    def annular_friction(self) -> float: ...


Prerecorded = Callable[[float], SlowPressures]


def recorded_gauges(readouts: Readouts, after: float) -> Iterator[Gauges]:
    """The chart recorder's samples from after one time until just before now."""
    history = readouts.history()
    times = history["time"]
    rows = history[times.searchsorted(after, "right") : times.searchsorted(readouts.time)]
    for row in rows.tolist():
        yield dict(zip(history.dtype.names, row, strict=True))
