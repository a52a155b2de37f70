"""The automatic operator: it does what the procedure's stages order."""

import math

from wellkick.control.killsheet import KillSheet
from wellkick.control.message import word
from wellkick.control.operator.choke import ChokeHand, stripped
from wellkick.control.operator.job import KillJob
from wellkick.control.operator.oilfield import PSI
from wellkick.control.operator.pace import Pace
from wellkick.control.operator.panel import PERIOD, Panel, Prerecorded, settings_of
from wellkick.control.operator.procedures import Progress
from wellkick.control.operator.stages.stage import StageOrder
from wellkick.control.trip_sheet import read_stand
from wellkick.scenario import Procedure, Scenario

_AT_ONCE = ("choke", "drill", "pipe_speed", "mud_in")
# Our rules of thumb.
_CRACKED = 0.1
_SHORT_OF_PRESSURE = 25 * PSI
_HURRY = 4.0  # times the usual pace, while the well is short of pressure with the choke closed
_HURRY_UP_TO = 0.6  # of the kill rate


class Operator:
    """Carries out a procedure from the gauges alone, starting from wherever the well is.

    `scenario` is the well, and `procedure` names the method with its rate and margin. `prerecorded`
    gives the slow circulating pressures (Pa) at a pump rate (m3/s), as `slow_rate` does.

    Call `act` every `period` seconds until `finished`. It is deterministic, and can be deep-copied.
    A caller that wakes it when a needle moves may instead leave it for `rest` seconds.
    """

    period = PERIOD

    def __init__(self, scenario: Scenario, procedure: Procedure, prerecorded: Prerecorded) -> None:
        self.procedure = procedure
        self._progress = Progress(KillJob(scenario, procedure, prerecorded), procedure.name)
        self._hand, self.finished = ChokeHand(), False
        self._pace, self.rest = Pace(), PERIOD

    @property
    def sheet(self) -> KillSheet | None:
        """The kill sheet, once the shut-in pressures have been read."""
        return self._progress.known.log.sheet

    def act(self, panel: Panel) -> None:
        """Look at the gauges of `panel`, which are in SI, and do what they call for."""
        known, gauges = self._progress.known, panel.gauges()
        order = self._progress.look(gauges, settings_of(panel), panel.history, automatic=True)
        for message in known.news:
            panel.say(word([message], known.job.scenario.units))
        known.news.clear()
        moves = {name: to for name, to in order.set.items() if known.settings.get(name) != to}
        if order.set.get("choke") == 0.0 and known.gauges["choke"] > 0.0:
            moves["choke"] = 0.0  # which also ends a hold
        for name, value in moves.items():
            panel.set(0.0 if name in _AT_ONCE else order.over, **{name: value})
        if order.record is not None:
            panel.record(order.record)
        if order.stand:
            panel.write_stand(read_stand(gauges))
        steady = order.steady and not (moves or known.diagnosis.symptom or known.log.stuck)
        error = known.gauges["casing_pressure"] - (order.casing or 0.0)
        if order.casing is None or (error < 0.0 and known.gauges["choke"] == 0.0):
            error = 0.0
        self.rest = self._pace.rest(known.gauges, known.elapsed, error if steady else math.inf)
        if order.casing is None or "choke_select" in moves:
            self._hand.let_go()
        if order.casing is not None:
            # The pump takes a period over each change, so the choke goes by the slower of the two.
            pumped = min(known.rate, self._move_pump(panel, order))
            pumped += float(order.set.get("kill_pump", 0.0)) + stripped(known.log)
            aim = (order.casing, pumped, order.most_out, known.targets.shortfall, self.rest)
            panel.set(0.0, choke=self._hand.opening_for(known.log, *aim))
        self.finished = order.finished

    def _move_pump(self, panel: Panel, order: StageOrder) -> float:
        known = self._progress.known
        if order.rate is None or order.rate == known.rate:
            return known.rate
        gap, reach = order.rate - known.rate, known.job.rate * PERIOD / order.pace
        short = known.targets.excess < -_SHORT_OF_PRESSURE and known.gauges["choke"] < _CRACKED
        if short and gap > 0.0 and known.rate < _HURRY_UP_TO * known.job.rate:
            reach *= _HURRY
        rate = order.rate if abs(gap) <= reach * 1.001 else known.rate + math.copysign(reach, gap)
        panel.set(PERIOD, **{known.pump: rate})
        return rate
