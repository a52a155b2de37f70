"""From an open well to a kill sheet: watch, check for flow, shut in, line up, read."""

from wellkick.control.message import Message
from wellkick.control.operator.float_bump import DRAINED, bump_rate
from wellkick.control.operator.kickwatch import PIT_ALARM, VISIBLE_FLOW
from wellkick.control.operator.knowledge import Knowledge
from wellkick.control.operator.logbook import SHUT
from wellkick.control.operator.oilfield import NO_PRESSURE
from wellkick.control.operator.panel import ALL_STOP, PUMPS_OFF, READY_TO_PUMP, SHUT_IN, Settings
from wellkick.control.operator.stages.stage import Stage, StageOrder, holding, stopping

_STOP_TIME = 6.0  # s
_FILLING = 3.0  # times the bumping rate, while the string is far from opening the float


def _is_unsuspected(known: Knowledge) -> bool:
    """Whether the well is open, with nothing to say that it is alive."""
    log = known.log
    if not known.opened or known.circulated or known.kills > 1:
        return False
    read = log.sheet and log.sheet.readings
    if read and max(read.sidpp, read.sicp) < NO_PRESSURE and read.pit_gain < PIT_ALARM:
        log.start_again()  # it was shut in on nothing
    return log.sheet is None and not log.kick.flowing


class WatchForKick(Stage):
    """Leaves the rig as it is until there is a sign, and takes it up again after a false one."""

    title = Message("step.watch")
    once = listed = False
    _before: Settings | None = None

    def order(self, known: Knowledge) -> StageOrder | None:
        if not _is_unsuspected(known):
            self._before = None
            return None
        if known.log.kick.sign is not None:
            self._before = self._before or {n: known.settings[n] for n in ("drill", *PUMPS_OFF)}
            return None
        if self._before and any(self._before.values()) and known.is_set(ALL_STOP):
            why = Message("no_kick.ballooning" if known.log.kick.ballooning else "watch.resume")
            known.tell(why)
            return StageOrder(Message("step.carry_on"), (why,), self._before, _STOP_TIME)
        self._before = None
        return self.say(known.tell(Message("watch")))


class FlowCheck(Stage):
    title = Message("step.flow_check")
    once = False

    def order(self, known: Knowledge) -> StageOrder | None:
        sign, flow = known.log.kick.sign, known.gauges["flow_out"]
        if sign is None or not _is_unsuspected(known):
            self.asked |= bool(known.log.kick.flowing and not (known.log.closed or known.log.sheet))
            return self.tick(known)
        why = known.tell(Message("flow_check", sign=sign))
        if not known.is_set(ALL_STOP):
            return StageOrder(self.title, (why,), ALL_STOP, _STOP_TIME, urgent=True)
        if flow > VISIBLE_FLOW and known.log.kick.giving_back:
            back = Message("flow_check.giving_back", flow=flow, lost=known.log.kick.lost)
            return self.say(back)
        if flow > VISIBLE_FLOW:
            return StageOrder(self.title, (Message("flow_check.flowing", flow=flow),), urgent=True)
        return self.say(Message("flow_check.still"))


class ShutIn(Stage):
    """A hard shut-in: the choke is closed before the preventer."""

    title = Message("step.shut_in")
    once = False

    def order(self, known: Knowledge) -> StageOrder | None:
        log = known.log
        if known.circulated or (log.closed and not known.opened):
            return self.tick(known)
        known.tell(Message("shut_in"))
        reason = "shut_in.alive" if log.sheet or known.kills > 1 else "shut_in.kick"
        why = Message(reason if known.opened else "shut_in.closing")
        if known.opened and log.sheet is None and log.kick.swabbed:
            why = Message("shut_in.swabbed")
        elif not known.opened and "confirm" in known.job.steps:
            why = Message("shut_in.confirm")
        if not log.closed and log.sheet is not None:
            log.suspect_influx()
        controls = {**ALL_STOP, **READY_TO_PUMP, "choke": 0.0}
        if known.settings["string_top"] == "safety_valve":  # it stays shut until the BOP is
            controls["string_top"] = "safety_valve"
        if known.automatic or known.is_set(ALL_STOP):  # a person's pump takes time to stop
            controls["bop"] = "closed"
            if "annular" in known.broken and known.opened:
                controls["rams"] = "closed"
        return StageOrder(self.title, (why,), controls, urgent=not known.is_set(controls))


class LineUp(Stage):
    """Puts the choke, and only the choke, in touch with the well."""

    title = Message("step.line_up")
    once = listed = False

    def order(self, known: Knowledge) -> StageOrder | None:
        return None if known.circulated else line_up(known)


def line_up(known: Knowledge) -> StageOrder | None:
    gauges, step = known.gauges, LineUp.title
    if known.settings["bop"] == "open" or min(gauges["annular"], gauges["rams"]) >= SHUT:
        return StageOrder(step, (Message("line_up.lower_rams"),), {**SHUT_IN, "bop": "closed"})
    valves = {"choke_valve": "open", "lower_rams": "open"}
    if not known.has_arrived(valves):
        return StageOrder(step, (Message("line_up.cut_off"),), {**SHUT_IN, **valves})
    stripping = known.may_strip and known.number("pipe_speed") > 0.0
    if not (known.is_set(READY_TO_PUMP) or stripping):
        return StageOrder(step, (Message("line_up.string"),), {**SHUT_IN, **READY_TO_PUMP})
    if known.settings["kill_returns"] == "open":
        why = Message("line_up.returns")
        return holding(known, StageOrder(step, (why,), {"kill_returns": "closed"}))
    return None


class ReadPressures(Stage):
    """Waits for the shut-in pressures to settle, and gets SIDPP from behind any float."""

    title = Message("step.read")
    once = False

    def __init__(self, can_pump: bool) -> None:
        self._can_pump, self._announced = can_pump, False

    def order(self, known: Knowledge) -> StageOrder | None:
        log = known.log
        if log.shut_in is None and log.sheet is None:
            return wait_for_buildup(known)
        if log.sheet is None and log.shut_in is not None:
            if self._can_pump:
                return _bump_float(known, log.shut_in.casing, log.shut_in.pit_gain)
            log.do_without_sidpp(log.shut_in)
            why = Message("read.estimate")
            return self.say(known.tell(why))  # the targets follow from the sheet at the next look
        if known.automatic and not self._announced:
            self._announced, sheet = True, known.sheet
            worked = {"mud": sheet.kill_mud, "icp": sheet.icp, "fcp": sheet.fcp}
            read = sheet.readings._asdict()
            known.tell(Message("read.sheet", **read, **worked, margin=known.job.margin))
        return self.tick(known)


def wait_for_buildup(known: Knowledge) -> StageOrder:
    still = {**ALL_STOP, "choke": 0.0}
    if not known.is_set(still):
        return StageOrder(ReadPressures.title, (Message("read.still"),), still, urgent=True)
    known.tell(Message("read"))
    return StageOrder(ReadPressures.title, (Message("read.wait"),))


def _bump_float(known: Knowledge, sicp: float, pit_gain: float) -> StageOrder:
    """Pumps slowly until the float opens, so that the drill pipe shows the well."""
    log, job, step = known.log, known.job, Message("step.bump")
    if log.bump.opened:
        why = Message("bump.open")
        # A sudden stop would send down a wave, whose trough the float would trap.
        return StageOrder(step, (why,), SHUT_IN, _STOP_TIME, urgent=known.rate > 0.0)
    lost_head = job.head_per_volume(log.muds.latest) * pit_gain
    far_off = known.gauges["drillpipe_pressure"] < max((sicp - lost_head) / 2, DRAINED)
    rate = bump_rate(job) * (_FILLING if far_off and known.automatic else 1.0)
    return StageOrder(step, (known.tell(Message("bump")),), {"choke": 0.0, known.pump: rate})


class StayShutIn(Stage):
    title = Message("step.stay_shut_in")

    def order(self, known: Knowledge) -> StageOrder | None:
        return stopping(known) or StageOrder(self.title, (Message("shut_in.done"),), finished=True)
