"""All that can be known from the panel, kept up to date. Every stage reads this."""

import math

from wellkick.control.killsheet import KillSheet
from wellkick.control.message import Message
from wellkick.control.operator.choke import ChokeHints
from wellkick.control.operator.diagnosis import Diagnosis
from wellkick.control.operator.job import KillJob
from wellkick.control.operator.logbook import SHUT, Logbook
from wellkick.control.operator.needles import Needles
from wellkick.control.operator.panel import Gauges, Settings
from wellkick.control.operator.progress import circulation_is_over
from wellkick.control.operator.targets import Targets
from wellkick.control.records import RECORDED, Recorded

AT_RATE = 0.03  # of a pump rate: as near as a person is asked to set it
_MOST_SLACK = 10.0  # s
_STALLED_FOR = 5.0  # s
_REPEAT_AFTER = 30.0  # s of silence on a matter, after which it is news again


class Knowledge:
    """The logbook, the pressures to hold, the diagnosis of faults, and what has been said."""

    def __init__(self, job: KillJob) -> None:
        self.log = Logbook(job)
        self.targets = Targets(self.log)
        self.diagnosis = Diagnosis(self.log, self.targets)
        self.hints = ChokeHints(self.log)
        self.settings: Settings = {}
        self.elapsed = 0.0  # s since the last look
        self.live = False  # this look is at the gauges, and not at the recorder
        self.automatic = False  # the operator is at the controls, and needs no time to react
        self.pump, self.rate = "pump", 0.0  # the string pump in use, and what it is set to
        self.broken: set[str] = set()  # pumps, chokes and preventers
        self.may_strip = self.stripped = False
        self._closing: dict[str, tuple[float, float]] = {}  # when each last moved, and to where
        self.kills = 1  # each from fresh readings
        self.circulated = False  # stays true while the pressures are bled off afterwards
        self.bled_off = False  # and did not come back
        self.riser_mud = job.scenario.mud.density
        self.up_riser = 0.0  # the volume pumped into it since the circulating ended
        self.diverting_until: float | None = None
        self.news: list[Message] = []
        self._told: dict[str, float] = {}
        self._needles = Needles(self.log)

    @property
    def job(self) -> KillJob:
        return self.log.job

    @property
    def gauges(self) -> Gauges:
        return self.log.gauges

    @property
    def sheet(self) -> KillSheet:
        """The kill sheet, for the stages that come after the pressures are read."""
        assert self.log.sheet is not None
        return self.log.sheet

    @property
    def opened(self) -> bool:
        """Whether every preventer is open, or on its way there."""
        return self.settings["bop"] == self.settings["lower_rams"] == "open"

    @property
    def slack(self) -> float:
        """The seconds by which a recorder's samples may cut a step short."""
        return 0.0 if self.live else min(2 * self.elapsed, _MOST_SLACK)

    def number(self, control: str) -> float:
        return float(self.settings[control])

    def is_set(self, controls: Settings) -> bool:
        return controls.items() <= self.settings.items()

    def has_arrived(self, controls: Settings) -> bool:
        """Whether these valves and the choke are set so, and are there by their gauges."""
        places = ((n, v == "open" if isinstance(v, str) else v) for n, v in controls.items())
        return self.is_set(controls) and all(abs(self.gauges[n] - at) < SHUT for n, at in places)

    def at_rate(self, goal: float) -> bool:
        return math.isclose(self.rate, goal, rel_tol=1e-9 if self.automatic else AT_RATE)

    def strokes(self, flow: float) -> float:
        """A volume, or a flow, as the pump's strokes."""
        return flow / self.job.pump_output

    def look(self, gauges: Gauges, settings: Settings) -> None:
        """Take in one reading of the gauges and the controls."""
        log, before, self.settings = self.log, self.rate, settings
        if RECORDED[0] in settings:
            log.take_record(Recorded(*map(self.number, RECORDED)))
        first, second = self.number("pump"), self.number("pump2")
        if first or second:
            self.pump = "pump2" if second > first else "pump"
        elif self.pump in self.broken:
            self.pump = "pump2" if self.pump == "pump" else "pump"
        self.rate = max(first, second)
        self.elapsed = gauges["time"] - log.time if log.gauges else 0.0
        if settings.get("heave") and not (settings["pipe_speed"] or settings["drill"]):
            gauges = {**gauges, "pipe_speed": 0.0}  # the sea moves it, and not the hoist
        log.kick.heaving = bool(settings.get("heave")) and settings["rotating_head"] == "closed"
        log.observe(self._needles.check(gauges) if self.live else gauges)
        self._watch_preventers()
        self.targets.update(self.elapsed)
        # A pump that was set a moment ago has not had time to show on its gauge.
        self.diagnosis.examine(min(self.rate, before))
        if not self.automatic:
            self.hints.update(self.elapsed)
        if self.circulated and min(gauges["annular"], gauges["rams"]) > 1.0 - SHUT:
            self.up_riser += (gauges["kill_pump_rate"] + gauges["booster_rate"]) * self.elapsed
        self.circulated = log.sheet is not None and (self.circulated or circulation_is_over(log))

    def _watch_preventers(self) -> None:
        """One that has been told to close, and stands still short of that, has failed."""
        for name in ("annular", "rams"):
            opening, time = self.gauges[name], self.log.time
            since, before = self._closing.get(name, (time, math.inf))
            if self.settings[name] == "open" or opening < SHUT:
                self._closing.pop(name, None)
                self.broken -= {name} if opening < SHUT else set()
            elif opening != before:
                self._closing[name] = (time, opening)
            elif time - since >= _STALLED_FOR and self.live:
                self.broken.add(name)

    def kill_again(self) -> None:
        """The well is still alive: it has to be read, and killed, anew."""
        self.log.start_again()
        self.kills, self.circulated, self.up_riser = self.kills + 1, False, 0.0
        self.bled_off = False

    def tell(self, message: Message, once: bool = False) -> Message:
        """Have the operator announce this, unless it has been saying it all along."""
        if self.automatic:
            if self.log.time > self._told.get(message.id, -math.inf):
                self.news.append(message)
            self._told[message.id] = math.inf if once else self.log.time + _REPEAT_AFTER
        return message

    def announce(self, message: Message) -> None:
        """Have the operator announce something that has just happened."""
        if self.automatic:
            self.news.append(message)
