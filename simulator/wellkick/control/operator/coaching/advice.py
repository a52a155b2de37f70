"""A piece of advice, and the view of the exercise that it is chosen from."""

from collections.abc import Mapping
from typing import NamedTuple

from wellkick.control.killsheet import KillSheet
from wellkick.control.killsheet.classroom import classroom
from wellkick.control.operator.coaching.hints import ChokeHints
from wellkick.control.operator.knowledge import Knowledge
from wellkick.control.operator.panel import Gauges

_DIAL_DIVISION = 0.1  # of the volumetric step: pressures are given to 5 psi, as a dial is read


class Advice(NamedTuple):
    """The next step, in words, with the gauge to hold (pressure in Pa) and the controls to use."""

    step: str
    text: str
    controls: tuple[str, ...] = ()
    target_signal: str | None = None
    target_pressure: float | None = None
    urgent: bool = False
    finished: bool = False


class View:
    """What is known at one moment, and how to put it in the trainee's units."""

    def __init__(
        self,
        knowledge: Knowledge,
        hints: ChokeHints,
        settings: Mapping[str, float | str],
        system: str,
    ) -> None:
        self.knowledge, self.hints, self.settings = knowledge, hints, settings
        self.job, self.log, self.targets = knowledge.job, knowledge.log, knowledge.targets
        self.gauges: Gauges = knowledge.log.gauges
        self.pump = "pump2" if self.number("pump2") > 0.0 else "pump"
        self.rate = self.number(self.pump)
        self._system = system

    @property
    def sheet(self) -> KillSheet:
        """The kill sheet, for the stages that come after the pressures are read."""
        assert self.log.sheet is not None
        return self.log.sheet

    def number(self, control: str) -> float:
        return float(self.settings[control])

    def show(self, value: float, dimension: str) -> str:
        return self.job.show(value, dimension, self._system)

    def pressure(self, value: float) -> str:
        room = classroom(self._system)
        division = max(room.pressure_near(_DIAL_DIVISION * room.bleed_step), room.pressure_step)
        return self.show(round(value / division) * division, "pressure")
