"""The annunciator. It reads only the rig's gauges, so it is the same in an assessment."""

from collections.abc import Callable, Mapping
from typing import NamedTuple

from wellkick.control.grading.course import FLOW_SIGN, FLOW_SIGN_SHARE, FLOW_SIGN_TIME
from wellkick.scenario.controls import PREVENTERS
from wellkick.units import parse_quantity

# Our choices, of the size that drillers set. The flow alarm is the grader's first sign.
LOSS_ALARM = parse_quantity("3 bbl", "volume")
GAS_ALARM = parse_quantity("10 scfm", "gas_rate")
SEPARATOR_ALARM = 0.9
CLEARING_TIME = 10.0  # s below its limit before an alarm goes out, so that none chatters


class Watch(NamedTuple):
    """What the alarms look at."""

    gauges: Mapping[str, float]
    flow_in: float
    maasp: float | None
    gain_limit: float  # the gain from which the grader times the shut-in

    @property
    def well_open(self) -> bool:
        return min(self.gauges[name] for name in PREVENTERS) > 0.5

    def flow_differs(self, sign: int) -> bool:
        limit = max(FLOW_SIGN, FLOW_SIGN_SHARE * self.flow_in)
        return self.well_open and sign * (self.gauges["flow_out"] - self.flow_in) > limit


class Alarm(NamedTuple):
    """One lamp. It lights when `test` has held for `delay` seconds."""

    label: str
    meaning: str
    test: Callable[[Watch], bool]
    delay: float = 0.0


ALARMS = (
    Alarm("Flow", "More mud is coming out than is going in",
          lambda watch: watch.flow_differs(1), FLOW_SIGN_TIME),
    Alarm("Pit gain", "The pits have gained mud",
          lambda watch: watch.gauges["pit_gain"] > watch.gain_limit),
    Alarm("Losses", "The pits have lost mud, or less is coming out than is going in",
          lambda watch: watch.gauges["pit_gain"] < -LOSS_ALARM or watch.flow_differs(-1),
          3 * FLOW_SIGN_TIME),
    Alarm("MAASP", "Casing pressure is over the maximum allowable",
          lambda watch: watch.maasp is not None and watch.gauges["casing_pressure"] > watch.maasp),
    Alarm("Gas", "Gas has reached the surface",
          lambda watch: watch.gauges["gas_out"] > GAS_ALARM),
    Alarm("Gas on rig", "Gas is leaving above the preventers, not through the choke",
          lambda watch: watch.gauges["riser_gas_out"] > GAS_ALARM),
    Alarm("Separator", "The mud-gas separator is near its capacity",
          lambda watch: watch.gauges["separator_load"] > SEPARATOR_ALARM),
    Alarm("Relief", "A pump's relief valve has lifted",
          lambda watch: watch.gauges["relief_flow"] > 0),
)  # fmt: skip


class Annunciator:
    """Which alarms are lit, and which of them have not been acknowledged."""

    def __init__(self, watch: Watch) -> None:
        """What is already wrong is lit, but makes no noise."""
        self.lit = {alarm for alarm in ALARMS if not alarm.delay and alarm.test(watch)}
        self.unanswered: set[Alarm] = set()
        self._changed: dict[Alarm, float] = {}

    def update(self, watch: Watch) -> list[Alarm]:
        """The alarms that have just come on."""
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
