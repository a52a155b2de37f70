"""What a step works with: the knowledge, the choke, the pump in use and a voice."""

import math

from wellkick.control.killsheet import KillSheet
from wellkick.control.operator.choke import ChokeHand
from wellkick.control.operator.job import Job
from wellkick.control.operator.knowledge import Knowledge
from wellkick.control.operator.panel import Gauges, Panel

PERIOD = 2.0  # s between the operator's looks at the gauges
RISER_GAS = 0.01  # standard m3/s, about 20 scfm
_PURGE_SPEED = 0.6  # m/s, faster than gas rises
DIVERTING_TIME = 300.0  # s after the last of it


class Crew(Knowledge):
    """Knowledge with hands. `panel` is there only while the operator is acting."""

    panel: Panel

    def __init__(self, job: Job) -> None:
        super().__init__(job)
        self.hand = ChokeHand(job, PERIOD)
        self.pump = "pump"
        self.rate = 0.0  # what the pump is set to
        self.riser_mud = job.scenario.mud.density
        self.broken: set[str] = set()
        self.lived_with: set[str] = set()  # faults that there is no spare for
        self.marks: list[tuple[float, float]] = []  # times and balances, round a check
        self._purge = 0.0  # m3/s down the kill line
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
        opening = self.hand.opening_for(self.log, target, pumped + self._purge, limit)
        self.panel.set(0.0, choke=opening)

    def hold_bottomhole(self) -> None:
        self.purge_kill_line(self.log.no_drillpipe and self.rate > 0.0)
        self.hold_casing(self.targets.casing, self.rate)

    def purge_kill_line(self, wanted: bool) -> None:
        """Keep a subsea kill line true as a gauge, while gas passes it and fills the choke line."""
        if not self.job.subsea or wanted == (self._purge > 0.0):
            return
        if wanted:
            self.say_once("Trickling mud down the kill line, to keep it free of gas as a gauge.")
        self._purge = _PURGE_SPEED * self.job.kill_line_area if wanted else 0.0
        self.set(kill_pump=self._purge, kill_valve="open" if wanted else "closed")

    def close_choke(self) -> None:
        self.purge_kill_line(False)
        self.hand.let_go()
        self.set(choke=0.0)

    def divert(self, reason: str) -> None:
        if self._diverting_until is None:
            self.say(f"{reason} Closing the diverter.")
            self.set(diverter="closed")
        self._diverting_until = self.log.time + DIVERTING_TIME

    def mind_the_riser(self) -> None:
        """Keep the diverter closed for as long as gas comes out of the riser."""
        if self.gauges["riser_gas_out"] > RISER_GAS:
            self.divert("Gas is coming out of the riser.")
        elif self._diverting_until is not None and self.log.time > self._diverting_until:
            self._diverting_until = None
            self.say("The riser is quiet. Opening the diverter.")
            self.set(diverter="open")

    def pressure(self, value: float) -> str:
        return self.job.show(value, "pressure")
