"""Finds the kick and the alarms of a replay in its samples, ahead of the panel."""

from typing import NamedTuple

import numpy as np

from wellkick.scenario import Scenario
from wellkick_ui.console.engine.alarms import Annunciator, Watch
from wellkick_ui.console.engine.paperwork import Paperwork, maasp_now
from wellkick_ui.console.engine.trace import flow_in


class Mark(NamedTuple):
    """Something to show on the timeline."""

    time: float
    kind: str
    text: str


class Lookout:
    """`marks` are as exact as `run.sample`, and MAASP is that of the original mud."""

    def __init__(self, scenario: Scenario) -> None:
        self.marks: list[Mark] = []
        self._scenario = scenario
        self._planned = Paperwork(scenario).planned(scenario.units)
        self._alarms: Annunciator | None = None
        self._rows_read = 0
        self._kicked = False

    def read(self, history: np.ndarray) -> None:
        """Look through the samples that are new."""
        for row in history[self._rows_read :].tolist():
            self._look(dict(zip(history.dtype.names or (), row, strict=True)))
        self._rows_read = len(history)

    def _look(self, signals: dict[str, float]) -> None:
        scenario, time = self._scenario, signals["time"]
        if signals["influx"] > 0 and not self._kicked:
            self._kicked = True
            self.marks.append(Mark(time, "kick", "the kick"))
        pumped, limit = (
            flow_in(signals, scenario.rig.pump_output),
            maasp_now(self._planned, signals),
        )
        watch = Watch(signals, pumped, limit, scenario.grading.first_sign_gain)
        self._alarms = self._alarms or Annunciator(watch)
        self.marks += [Mark(time, "alarm", f"{a.label} alarm") for a in self._alarms.update(watch)]
