"""The annunciator. It reads only the rig's gauges, so it is the same in an assessment."""

import math
from collections.abc import Callable, Mapping
from typing import NamedTuple

import numpy as np

from wellkick.control.grading.course import FLOW_SIGN, FLOW_SIGN_SHARE, FLOW_SIGN_TIME
from wellkick.language import tr, tr_in
from wellkick.scenario import Scenario
from wellkick.scenario.controls import PREVENTERS
from wellkick.units import parse_quantity

# Our choices, of the size that drillers set. The flow alarm is the grader's first sign.
LOSS_ALARM = parse_quantity("3 bbl", "volume")
GAS_ALARM = parse_quantity("10 scfm", "gas_rate")
TRIP_ALARM = parse_quantity("2 bbl", "volume")
PIPE_FLOW_ALARM = parse_quantity("5 gpm", "flow")
SEPARATOR_ALARM = 0.9
CLEARING_TIME = 10.0  # s below its limit before an alarm goes out, so that none chatters
_NO_PRESSURE = parse_quantity("20 psi", "pressure")  # past the gauge's tremble
_REZEROED = 1e-6  # m3
_MOST_ROWS = 400  # of the history that are read again after a rewind


class Watch(NamedTuple):
    """What the alarms look at."""

    gauges: Mapping[str, float]
    flow_in: float
    maasp: float | None
    scenario: Scenario
    settings: Mapping[str, float | str]
    pit_mark: float = 0.0  # the `pit_change` that losses are counted from

    def limit(self, alarm: str, otherwise: float) -> float:
        """What the driller has set an alarm to, or else the rig's own figure."""
        return float(self.settings[alarm]) or otherwise

    @property
    def pit_change(self) -> float:
        """The pit gain, less the fall that the new hole explains."""
        geometry = self.scenario.geometry
        drilled = self.gauges["hole_depth"] - geometry.hole_depth
        steel = sum(part.od**2 - part.id**2 for part in geometry.parts[:1])
        return self.gauges["pit_gain"] + drilled * (self._hole_area - math.pi / 4 * steel)

    @property
    def _hole_area(self) -> float:
        return math.pi / 4 * self.scenario.geometry.bores[-1].diameter ** 2

    @property
    def well_open(self) -> bool:
        return min(self.gauges[name] for name in PREVENTERS) > 0.5

    def flow_differs(self, sign: int) -> bool:
        """Past all that the pipe's displacement and the new hole could explain."""
        gauges, parts = self.gauges, self.scenario.geometry.parts
        widest = max((part.od for part in parts), default=0.0)
        limit = self.limit("flow_alarm", max(FLOW_SIGN, FLOW_SIGN_SHARE * self.flow_in))
        if gauges["penetration_rate"]:
            limit += self._hole_area * gauges["penetration_rate"] * (sign < 0)
        else:
            limit += math.pi / 4 * widest**2 * max(sign * gauges["pipe_speed"], 0.0)
        return self.well_open and sign * (self.gauges["flow_out"] - self.flow_in) > limit


class Alarm(NamedTuple):
    """One lamp. It lights when `test` has held for `delay` seconds."""

    label: str
    meaning: str
    test: Callable[[Watch], bool]
    delay: float = 0.0


ALARMS = (
    Alarm(tr_in("short", "Flow"), tr("More mud is coming out than is going in"),
          lambda watch: watch.flow_differs(1), FLOW_SIGN_TIME),
    Alarm(tr_in("short", "Pit gain"), tr("The pits have gained mud"),
          lambda watch: watch.gauges["pit_counter"]
          > watch.limit("pit_alarm", watch.scenario.grading.first_sign_gain)),
    Alarm(tr("Losses"), tr("The pits have lost mud, or less is coming out than is going in"),
          lambda watch: watch.pit_mark - watch.pit_change > watch.limit("pit_alarm", LOSS_ALARM)
          or watch.flow_differs(-1), 3 * FLOW_SIGN_TIME),
    Alarm(tr("MAASP"), tr("Casing pressure is over the maximum allowable"),
          lambda watch: watch.maasp is not None and watch.gauges["casing_pressure"] > watch.maasp),
    Alarm(tr("Gas"), tr("Gas has reached the surface"),
          lambda watch: watch.gauges["gas_out"] > GAS_ALARM),
    Alarm(tr("Gas on rig"), tr("Gas is leaving above the preventers, not through the choke"),
          lambda watch: watch.gauges["riser_gas_out"] > GAS_ALARM),
    Alarm(tr("Separator"), tr("The mud-gas separator is near its capacity"),
          lambda watch: watch.gauges["separator_load"] > SEPARATOR_ALARM),
    Alarm(tr("Relief"), tr("A pump's relief valve has lifted"),
          lambda watch: watch.gauges["relief_flow"] > 0),
    Alarm(tr_in("short", "Trip tank"),
          tr("The hole is not taking or giving the mud that the pipe moved should"),
          lambda watch: abs(watch.gauges["trip_discrepancy"]) > TRIP_ALARM, FLOW_SIGN_TIME),
    Alarm(tr("Pipe flow"), tr("Mud is flowing out of the top of the string, though it is still"),
          lambda watch: watch.gauges["string_outflow"] > PIPE_FLOW_ALARM
          and watch.gauges["pipe_speed"] == 0, FLOW_SIGN_TIME),
)  # fmt: skip


class _PitMark:
    """The highest that the pits have stood, less any fall that has an innocent cause."""

    def __init__(self) -> None:
        self._mark = self._zero = 0.0
        self._level: float | None = None

    def follow(self, watch: Watch) -> float:
        gauges, level = watch.gauges, watch.pit_change
        fall = 0.0 if self._level is None else max(self._level - level, 0.0)
        zero = gauges["pit_gain"] - gauges["pit_counter"]
        hoisting = gauges["pipe_speed"] != 0 and not gauges["penetration_rate"]
        # Heavy mud that falls down the string lends the pits a gain, which they give back.
        falling_free = gauges["stroke_rate"] > 0 and gauges["drillpipe_pressure"] < _NO_PRESSURE
        filling = gauges["kill_pump_rate"] > 0 or gauges["booster_rate"] > 0  # a line or the riser
        if abs(zero - self._zero) > _REZEROED:
            self._mark, self._zero = level, zero
        elif gauges["gas_out"] > GAS_ALARM or hoisting or filling:
            self._mark = max(self._mark - fall, min(self._mark, 0.0))
        if not falling_free:
            self._mark = max(self._mark, level)
        self._level = level
        return self._mark


class Annunciator:
    """Which alarms are lit, and which of them have not been acknowledged."""

    def __init__(self, watch: Watch, history: np.ndarray | None = None) -> None:
        """What is already wrong is lit, but makes no noise. `history` is how the run came here."""
        self._pits = _PitMark()
        if history is not None:
            for row in history[:: 1 + len(history) // _MOST_ROWS].tolist():
                signals = dict(zip(history.dtype.names or (), row, strict=True))
                self._pits.follow(watch._replace(gauges=signals))
        watch = watch._replace(pit_mark=self._pits.follow(watch))
        self.lit = {alarm for alarm in ALARMS if not alarm.delay and alarm.test(watch)}
        self.unanswered: set[Alarm] = set()
        self._changed: dict[Alarm, float] = {}

    def update(self, watch: Watch) -> list[Alarm]:
        """The alarms that have just come on."""
        watch = watch._replace(pit_mark=self._pits.follow(watch))
        now, raised = watch.gauges["time"], []
        for alarm in ALARMS:
            lit = alarm in self.lit
            if alarm.test(watch) == lit:
                self._changed.pop(alarm, None)
            elif now - self._changed.setdefault(alarm, now) >= (
                CLEARING_TIME if lit else alarm.delay
            ):
                del self._changed[alarm]
                self.lit ^= {alarm}
                raised += [] if lit else [alarm]
        self.unanswered = self.unanswered.union(raised) & self.lit
        return raised

    def acknowledge(self) -> None:
        self.unanswered.clear()
