"""Each procedure as one list of stages, and how far a well has come along it."""

from collections.abc import Callable
from typing import Any

from wellkick.control.message import Message
from wellkick.control.operator.job import KillJob
from wellkick.control.operator.knowledge import Knowledge
from wellkick.control.operator.pace import LONGEST_REST
from wellkick.control.operator.panel import Gauges, Settings, recorded_gauges, settings_shown
from wellkick.control.operator.stages import (
    circulate,
    driller,
    drills,
    finish,
    shut_in,
    troubles,
    volumetric,
)
from wellkick.control.operator.stages.bullhead import Bullhead, Relieve
from wellkick.control.operator.stages.prepare import before_the_kick
from wellkick.control.operator.stages.pump import Circulation, OpenKillLine
from wellkick.control.operator.stages.recovery import Recover
from wellkick.control.operator.stages.stage import Stage, StageOrder, hand_back
from wellkick.control.operator.stages.strip import OnBottom, StripToBottom
from wellkick.control.operator.stages.subsea import clear_stack_and_riser

_LONGEST_GAP = 6.0  # s between looks; what happened in a longer one is read from the recorder
_MOST_KILLS = 3  # rounds of kill mud by one operator, each from fresh readings


def stages_of(method: str, known: Knowledge) -> list[Stage]:
    """What always comes first, then the method's own stages, then the ending."""
    subsea, bleeding = known.job.subsea, method in ("volumetric", "lubricate_and_bleed")
    if method == "divert":
        return [troubles.ChangePump(), drills.Divert()]
    if method == "leak_off_test":
        test = drills.LeakOff()
        guards = [troubles.NoWayOut(), driller.Confirm(), troubles.ChangePump()]
        return [*guards, test, drills.EndTest(test)]
    steps = known.job.steps

    def asked(step: str, stage: Stage) -> list[Stage]:
        return [stage] if step in steps else []

    strip = StripToBottom(always=method == "strip")
    stages: list[Stage] = [
        *([troubles.MindTheRiser()] if subsea else []),
        troubles.NoWayOut(),
        finish.KeepClosed(),
        *([troubles.ChangePump(always=False)] if steps else []),
        *before_the_kick(known),
        drills.BackPressure(),
        *asked("trip_tank", driller.KeepHoleFull()),
        *asked("trip_sheet", driller.KeepTripSheet()),
        driller.MindLosses(fill=method != "shut_in" or "trip_tank" in steps),
        *([drills.NoKick()] if method == "flow_check" else []),
        shut_in.WatchForKick(),
        *asked("space_out", driller.SpaceOut()),
        shut_in.FlowCheck(),
        *asked("flow_check", driller.LookForFlow()),
        *asked("safety_valve", driller.StabValve()),
        driller.Confirm(),
        *(asked("hang_off", driller.HangOff()) if subsea else []),
        shut_in.ShutIn(),
        shut_in.LineUp(),
        Recover(bullheading=method == "bullhead"),
        *([strip, OnBottom()] if method == "strip" else asked("strip", strip)),
        shut_in.ReadPressures(can_pump=not bleeding),
    ]
    if method in ("shut_in", "strip", "flow_check"):
        return [*stages, shut_in.StayShutIn()]
    if bleeding:
        stages += [volumetric.Volumetric(), volumetric.GasIsUp(last=method == "volumetric")]
        stages += [volumetric.Lubricate(), volumetric.FlushString(Circulation(known))]
        stages += [volumetric.GasIsOut()]
    else:
        if method == "bullhead":
            stages += [*([OpenKillLine()] if subsea else []), Bullhead(), Relieve()]
        circulation = Circulation(known)
        first = circulate.CirculateOut(circulation, always=method != "wait_and_weight")
        stages += [first, circulate.CompareGauges(circulation, first), circulate.WeighUp()]
        stages += [circulate.KillMudToBit(circulation), circulate.KillMudToSurface(circulation)]
    stages.append(finish.StopCirculating())
    stages += [] if method == "bullhead" else [finish.StayOffBottom()]
    stages += clear_stack_and_riser() if subsea else []
    return [*stages, finish.CheckDead(), finish.OpenUp(), finish.Dead()]


class Progress:
    """Follows a well through a procedure, whoever is at the controls. It can be deep-copied."""

    def __init__(self, job: KillJob, method: str) -> None:
        self.known = Knowledge(job)
        self.known.may_strip = method == "strip" or "strip" in job.steps
        self.stages = stages_of(method, self.known)
        self._left = list(self.stages)
        self._method, self._job, self._kills, self._own_kills = method, job, 1, 1

    def look(
        self, gauges: Gauges, settings: Settings, history: Callable[[], Any], automatic: bool
    ) -> StageOrder:
        """Read the recorder for whatever has been missed, then the gauges. What is wanted now?"""
        known = self.known
        if gauges["time"] - known.log.time > _LONGEST_GAP + LONGEST_REST * automatic:
            known.settings = known.settings or settings
            self.read_recorder(history(), gauges["time"])
        known.live, known.automatic = True, automatic
        known.look(gauges, settings)
        for gauge in sorted(known.log.stuck):
            known.tell(Message(f"stuck.{gauge}"), once=True)
        return self._order()

    def read_recorder(
        self, history: Any, until: float, noted: Callable[[float], Settings] | None = None
    ) -> None:
        """`noted` gives, for a time, what a log shows and a recorder does not."""
        known = self.known
        known.live = known.automatic = False
        for gauges in recorded_gauges(history, known.log.time, until):
            shown = settings_shown(gauges, known.gauges, known.pump, known.job.pump_output)
            shown = {**shown, **noted(gauges["time"])} if noted else shown
            known.look(gauges, {"choke_select": "a", **known.settings, **shown})
            self._order()

    def _order(self) -> StageOrder:
        known = self.known
        if known.kills > self._kills or known.job.scenario is not self._job.scenario:  # read anew
            if known.kills > self._kills:
                self._method, self._own_kills = "wait_and_weight", self._own_kills + known.automatic
            self._kills, self._job = known.kills, known.job
            kept = {type(stage): stage for stage in self._left if stage.lasting}
            self._left = [kept.get(type(new), new) for new in stages_of(self._method, known)]
            self.stages = [stage for stage in self.stages if stage.asked]
            for stage in self.stages:
                if not stage.lasting:
                    stage.tick(known)
            self.stages += [stage for stage in self._left if stage not in self.stages]
        if self._own_kills > _MOST_KILLS and known.log.closed:
            return hand_back(known, Message("not_killed"))
        for stage in self._left:
            if not (stage.once and stage.passed) and (order := stage.order(known)):
                stage.asked = True
                return order
        raise AssertionError("the last stage of a procedure always gives an order")
