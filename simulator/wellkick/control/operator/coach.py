"""The coach: it follows the operator's procedure, moves nothing, and says what to do next."""

import copy
import pickle
import zlib
from array import array
from typing import Any, NamedTuple

from wellkick.control.killsheet import KillSheet
from wellkick.control.message import Message
from wellkick.control.operator.advice import Advice, advice_for
from wellkick.control.operator.job import KillJob
from wellkick.control.operator.panel import Prerecorded, Readouts, Settings, settings_of
from wellkick.control.operator.procedures import Progress
from wellkick.control.operator.stages.stage import StageOrder
from wellkick.errors import InputError
from wellkick.scenario import Procedure, Scenario
from wellkick.scenario.events import PROCEDURES
from wellkick.units import SYSTEMS

_LOOK_INTERVAL = 1.0  # s
_LOOKS_A_COPY = 300  # so that a rewind has few of them to go through again


class _Sighting(NamedTuple):
    """What the coach saw at one moment, and the ends of the records, which tell runs apart."""

    time: float
    gauges: array
    settings: Settings
    lengths: tuple[int, int]
    ends: int


class _Stretch(NamedTuple):
    """What the coach knew before so many looks, and those looks, packed: a day has 86,400."""

    before: Progress
    looks: bytes


class _Charts(NamedTuple):
    """A panel's chart recorder and log."""

    history: Any
    log: list[tuple[object, ...]]

    def ends(self, rows: int, entries: int) -> int:
        said = self.log[entries - 1][:4] if 0 < entries <= len(self.log) else None
        return hash((self.history[rows - 1 : rows].tobytes(), said))

    def follow_from(self, look: _Sighting) -> bool:
        return self.ends(*look.lengths) == look.ends


class Coach:
    """Advises a person at the panel. It waits for them, and follows steps done in any order.

    `scenario` is the well. `prerecorded` gives the slow circulating pressures (Pa) at a pump rate
    (m3/s), as `slow_rate` does. `method` is a procedure's name. The kill rate and margin are those
    of the scenario's `grading.procedure`, else the defaults.

    Call `advise` as often as you like, also after a rewind: the coach keeps what it has seen, and
    goes back to just what it knew at that moment.
    """

    def __init__(
        self, scenario: Scenario, prerecorded: Prerecorded, method: str = "drillers"
    ) -> None:
        if not isinstance(scenario, Scenario):
            raise InputError("Coach: scenario must be a Scenario, as wellkick.load gives")
        if not callable(prerecorded):
            raise InputError(
                "Coach: prerecorded must be a function, as partial(slow_rate, scenario)"
            )
        if method not in PROCEDURES:
            raise InputError(f"Coach: {method!r} is no method; use one of {', '.join(PROCEDURES)}")
        ordered = scenario.grading.procedure or Procedure(name=method)
        self._progress = Progress(KillJob(scenario, ordered, prerecorded), method)
        self._order: StageOrder | None = None
        self._last_given: tuple[StageOrder | None, object, Advice | None] = (None, None, None)
        self._earlier: list[_Stretch] = []
        self._looks: list[_Sighting] = []  # since the last of those
        self._before_looks = copy.deepcopy(self._progress)

    @property
    def sheet(self) -> KillSheet | None:
        """The kill sheet, once the shut-in pressures have been read."""
        return self._progress.known.log.sheet

    @property
    def sheet_time(self) -> float | None:
        """When the shut-in pressures were read."""
        return None if self.sheet is None else self._progress.known.log.sheet_time

    @property
    def kill_mud_start(self) -> float | None:
        """The `strokes` at which kill mud entered the string."""
        log = self._progress.known.log
        return None if log.kill_mud_pumped is None else log.strokes_at_new_mud

    @property
    def stages(self) -> list[tuple[Message, float | None]]:
        """The title of each stage that is done or still to do, and when it was done."""
        called_for = (one for one in self._progress.stages if one.asked or not one.passed)
        return [(stage.title, stage.ticked_at) for stage in called_for if stage.listed]

    def advise(self, panel: Readouts, system: str | None = None) -> Advice:
        """The next step at `panel`, a `Simulation`, in `system`'s units or else the scenario's."""
        if not all(hasattr(panel, name) for name in ("time", "gauges", "settings", "history")):
            raise InputError("advise: panel must be a Simulation, or have its gauges and history")
        if system is not None and system not in SYSTEMS:
            raise InputError(f"advise: {system!r} is no unit system; use {', '.join(SYSTEMS)}")
        looks, settings = self._looks, settings_of(panel)
        records = _Charts(panel.history(), getattr(panel, "log", []))
        if looks and (looks[-1].time > panel.time or not records.follow_from(looks[-1])):
            self._go_back(panel, records)
        if not looks or panel.time >= looks[-1].time + _LOOK_INTERVAL:
            if len(looks) == _LOOKS_A_COPY:
                packed = zlib.compress(pickle.dumps(looks), 1)
                self._earlier.append(_Stretch(self._before_looks, packed))
                self._before_looks = copy.deepcopy(self._progress)
                looks.clear()
            gauges = panel.gauges()
            kept = looks[-1].settings if looks and looks[-1].settings == settings else settings
            lengths, seen = (len(records.history), len(records.log)), array("d", gauges.values())
            looks.append(_Sighting(panel.time, seen, kept, lengths, records.ends(*lengths)))
            self._order = self._progress.look(gauges, settings, panel.history, automatic=False)
        assert self._order is not None
        known = self._progress.known
        order, asked, advice = self._last_given
        if advice is None or order is not self._order or asked != (system, settings):
            advice = advice_for(self._order, known, settings, system or known.job.scenario.units)
            self._last_given = self._order, (system, dict(settings)), advice
        return advice

    def _go_back(self, panel: Readouts, records: _Charts) -> None:
        looks, names = self._looks, list(panel.gauges())
        while looks and (looks[-1].time >= panel.time or not records.follow_from(looks[-1])):
            looks.pop()
            if not looks and self._earlier:
                self._before_looks, packed = self._earlier.pop()
                looks += pickle.loads(zlib.decompress(packed))
        self._progress = copy.deepcopy(self._before_looks)
        for look in looks:
            gauges = dict(zip(names, look.gauges, strict=True))
            self._order = self._progress.look(gauges, look.settings, panel.history, automatic=False)
