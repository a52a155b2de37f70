"""Each logged gauge against the simulated one."""

from dataclasses import dataclass, field
from typing import Literal, NamedTuple

import numpy as np

from wellkick.match.drive import Drive
from wellkick.match.thinning import LoggedCurve
from wellkick.results import Result

COMPARED = (
    "drillpipe_pressure",
    "casing_pressure",
    "kill_line_pressure",
    "bottomhole_pressure",
    "flow_out",
    "pit_gain",
    "trip_tank_gain",
    "mud_out",
)
ZEROED = 0.08  # m3, half a barrel: a gain that starts under this was zeroed at the log's start
_FIRST_ROWS = 5  # whose median sets the zero of a volume
_SELDOM_LIVE = ("kill_line_pressure", "trip_tank_gain")

Scale = Literal["absolute", "from_start", "shape"]


class Gauge(NamedTuple):
    """A logged signal. A tank may be known only from its start, and a paddle only by its shape."""

    signal: str
    curve: LoggedCurve
    scale: Scale = "absolute"


@dataclass(frozen=True, eq=False)
class GaugeComparison:
    """One signal at the times when it was logged, in SI. An error is simulated less measured."""

    times: np.ndarray = field(repr=False)
    measured: np.ndarray = field(repr=False)
    simulated: np.ndarray = field(repr=False)

    @property
    def errors(self) -> np.ndarray:
        return self.simulated - self.measured

    @property
    def rms(self) -> float:
        return float(np.sqrt(np.mean(self.errors**2)))

    @property
    def mean(self) -> float:
        return float(self.errors.mean())

    @property
    def largest(self) -> float:
        return float(self.errors[np.abs(self.errors).argmax()])


def find_gauges(drive: Drive, has_kick: bool) -> list[Gauge]:
    """The log's gauges that do not drive the well. `has_kick`: the pits may start with a gain."""
    log, gauges = drive.log, []
    stand_ins = {"pit_gain": "pit_volume", "flow_out": "flow_paddle"}
    for signal in COMPARED:
        channel = signal if signal in log else stand_ins.get(signal, "")
        if channel not in log or channel in drive.roles:
            continue
        curve = drive.curve(channel)
        if signal in _SELDOM_LIVE and not curve.values.any():
            continue
        scale: Scale = "shape" if channel == "flow_paddle" else "absolute"
        if signal.endswith("_gain"):
            holds_kick = channel == "pit_gain" and has_kick and curve.values[0] > ZEROED
            scale = "absolute" if holds_kick else "from_start"
        drive.roles[channel] = {
            "absolute": "is compared",
            "from_start": f"is compared with the {signal.replace('_', ' ')}, from its first value",
            "shape": "is compared with the flow out, scaled to fit it",
        }[scale]
        gauges.append(Gauge(signal, curve, scale))
    return gauges


def compare(gauge: Gauge, result: Result) -> GaugeComparison:
    """As far as the run got."""
    series = result.timeseries
    reached = gauge.curve.times <= series["time"].iloc[-1] + result.scenario.run.sample
    times, measured = gauge.curve.times[reached], gauge.curve.values[reached]
    simulated = np.interp(times, series["time"], series[gauge.signal])
    if gauge.scale == "from_start" and len(times):
        measured = measured + np.median((simulated - measured)[:_FIRST_ROWS])
    elif gauge.scale == "shape" and measured.any():
        measured = measured * (simulated @ measured) / (measured @ measured)
    return GaugeComparison(times, measured, simulated)
