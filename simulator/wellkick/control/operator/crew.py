"""What a step works with: the knowledge, the choke, the pump in use and a voice."""

import math

from wellkick.control.killsheet import KillSheet
from wellkick.control.operator.choke import ChokeHand
from wellkick.control.operator.job import Job
from wellkick.control.operator.knowledge import Knowledge
from wellkick.control.operator.panel import Gauges, Panel

PERIOD = 2.0  # s between the operator's looks at the gauges
RISER_GAS = 0.001  # standard m3/s, about 2 scfm
_DIVERTING_TIME = 120.0  # s after the last of it


class Crew(Knowledge):
    """Knowledge with hands. `panel` is there only while the operator is acting."""

    panel: Panel

    def __init__(self, job: Job) -> None:
        super().__init__(job)
        self.hand = ChokeHand(job, PERIOD)
        self.pump = "pump"
        self.rate = 0.0  # what the pump is set to
        self.broken: set[str] = set()
        self.lived_with: set[str] = set()  # faults that there is no spare for
        self.marks: list[tuple[float, float]] = []  # times and balances, round a check
        self._diverting_until: float | None = None
        self._said: set[str] = set()

    @property
    def gauges(self) -> Gauges:
        return self.log.gauges

    @property
    def sheet(self) -> KillSheet:
        """The kill sheet, for the steps that come after the pressures are read."""
        assert self.log.sheet is not None
        return self.log.sheet

    def say(self, text: str) -> None:
        self.panel.say(text)

    def say_once(self, text: str) -> None:
        if text not in self._said:
            self._said.add(text)
            self.say(text)

    def set(self, **controls: float | str) -> None:
        self.panel.set(0.0, **controls)

    def run_pump(self, rate: float, over: float = PERIOD) -> None:
        self.rate = rate
        self.panel.set(over, **{self.pump: rate})

    def hold_casing(self, target: float, pumped: float, limit: float = math.inf) -> None:
        self.panel.set(0.0, choke=self.hand.opening_for(self.gauges, target, pumped, limit))

    def hold_bottomhole(self) -> None:
        self.hold_casing(self.targets.casing, self.rate)

    def close_choke(self) -> None:
        self.hand.let_go()
        self.set(choke=0.0)

    def mind_the_riser(self) -> None:
        """Keep the diverter closed for as long as gas comes out of the riser."""
        if self.gauges["riser_gas_out"] > RISER_GAS:
            if self._diverting_until is None:
                self.say("Gas is coming out of the riser. Closing the diverter.")
                self.set(diverter="closed")
            self._diverting_until = self.log.time + _DIVERTING_TIME
        elif self._diverting_until is not None and self.log.time > self._diverting_until:
            self._diverting_until = None
            self.say("The riser is quiet. Opening the diverter.")
            self.set(diverter="open")

    def pressure(self, value: float) -> str:
        return self.job.show(value, "pressure")
