"""Finds what is worth a mark on a replay's timeline, ahead of the panel."""

from wellkick.control.operator import Coach
from wellkick.language import joined, name_of, shipped_text, tr
from wellkick.scenario import Event, Scenario
from wellkick.scenario.controls import CONTROLS, PREVENTERS
from wellkick.simulation import Simulation
from wellkick.training.alarms import Annunciator, Watch
from wellkick.training.paperwork import Paperwork
from wellkick.training.trace import flow_in
from wellkick.training.view import Signpost

_PUMPS = [name for name, control in CONTROLS.items() if "stroke_rate" in control.dimensions]
_CONTROL_KINDS = {
    **dict.fromkeys(("bop", *PREVENTERS, "diverter"), "BOP"),
    **dict.fromkeys(_PUMPS, "pump"),
    "mud_in": "mud",
    "formation_pressure": "fault",
}


def _deed(time: float, event: Event) -> Signpost | None:
    """Single moves of the choke are too many to mark."""
    if event.fault:
        return Signpost(time, "fault", name_of(event.fault.kind))
    if event.trip:
        return Signpost(time, "other", tr("trip"))
    controls = [name for name in event.set if name != "choke"]
    if controls:
        kind = next((_CONTROL_KINDS[name] for name in controls if name in _CONTROL_KINDS), "other")
        return Signpost(time, kind, joined(", ", map(name_of, controls)))
    named = name_of(event.procedure.name) if event.procedure else None
    text = (
        shipped_text(event.say or "")
        or named
        or (tr("hold") if event.hold else "")
        or (tr("clear") if event.clear else "")
    )
    return Signpost(time, "other", text) if text else None


def _is_timed(event: Event) -> bool:
    return event.at is not None and not event.within


class Lookout:
    """`deeds` are the events: the timed ones from the start, and the rest once they are met.

    `signs` are the kick and the alarms, as exact as `run.sample`. A coach follows the kill mud.
    """

    def __init__(self, scenario: Scenario) -> None:
        timed = (_deed((e.at or 0.0) + e.delay, e) for e in scenario.events if _is_timed(e))
        self.deeds = tuple(dict.fromkeys(filter(None, timed)))
        self.signs: tuple[Signpost, ...] = ()
        self._scenario = scenario
        self._paperwork = Paperwork(scenario)
        self._coach = Coach(scenario, self._paperwork.prerecorded)
        self._alarms: Annunciator | None = None
        self._rows_read = self._entries_read = 0
        self._kicked = False

    def read(self, sim: Simulation) -> None:
        """Look through the samples that are new."""
        self._coach.advise(sim)
        self._paperwork.follow_bit(sim.present, moving=sim.read("pipe_speed") != 0.0)
        history, settings = sim.history(), sim.settings()
        for row in history[self._rows_read :].tolist():
            self._look(dict(zip(history.dtype.names or (), row, strict=True)), settings)
        self._rows_read = len(history)
        for entry in sim.log[self._entries_read :]:
            if entry.event and entry.source == "script":
                deed = None if _is_timed(entry.event) else _deed(entry.time, entry.event)
            else:
                deed = Signpost(entry.time, "other", entry.text) if entry.kind == "say" else None
            if deed and deed not in self.deeds:
                self.deeds += (deed,)
        self._entries_read = len(sim.log)

    def _look(self, signals: dict[str, float], settings: dict[str, float | str]) -> None:
        scenario, time = self._scenario, signals["time"]
        if signals["influx"] > 0 and not self._kicked:
            self._kicked = True
            self.signs += (Signpost(time, "kick", tr("the kick")),)
        pumped = flow_in(signals, scenario.rig.pump_output)
        limit = self._paperwork.maasp(self._coach, signals, scenario.units)
        watch = Watch(signals, pumped, limit, scenario, settings)
        self._alarms = self._alarms or Annunciator(watch)
        self.signs += tuple(
            Signpost(time, "alarm", tr("{label} alarm", label=alarm.label))
            for alarm in self._alarms.update(watch)
        )
