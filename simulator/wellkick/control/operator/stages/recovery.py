"""What to do about each fault: make the well safe, stop, check the pressures, start again."""

from wellkick.control.message import Message
from wellkick.control.operator.knowledge import Knowledge
from wellkick.control.operator.logbook import SHUT
from wellkick.control.operator.oilfield import MINUTE, PSI
from wellkick.control.operator.panel import PERIOD, PUMPS_OFF, SHUT_IN, Settings
from wellkick.control.operator.progress import gas_may_be_in_line
from wellkick.control.operator.stages.pump import START
from wellkick.control.operator.stages.stage import (
    Stage,
    StageOrder,
    Timer,
    hand_back,
    holding,
    stopping,
)
from wellkick.control.operator.targets import SETTLING_LAGS

# Our rules of thumb.
_QUICK_STOP = 30.0  # s
_RESTART = 60.0  # s
_CHECK_TIME = 35.0  # s with the pump off, after the pressures have come round
_CUSHION = 30 * PSI
_OVERLOADED, _RELIEF = 100 * PSI, 0.15  # so far over its target, a plugged choke is opened by this
_YIELD_HELD = 0.1
_LEAST_CLEAR = 0.05  # of a choke's area
_TRIAL = 10.0  # s to see whether a change of choke or preventer has stopped a leak
_DIVERTER_TIME = 30.0  # s for the diverter to close
_RISING_TIME = 30 * MINUTE  # that gas which pushes mud out may take to reach the top
_IGNORED_FOR = 3 * MINUTE  # by a person who pumps on, after which the check is dropped
_LEAKS = ("leak", "bop_leak")

_LEAK = Message("step.leak")
_PLUGGED_CHOKE = Message("step.plugged_choke")
_PLUGGED = Message("fault.plugged")
_STRING = Message("step.string_fault")


class Recover(Stage):
    """Answers a fault by a few steps in turn. Each is a method that gives None when it is done."""

    title = Message("step.check")
    once = listed = False

    def __init__(self, bullheading: bool) -> None:
        self._bullheading = bullheading
        self._steps: list[str] = []
        self._timer, self._rate, self._choke, self._opening = Timer(), 0.0, "", 0.0
        self._lived_with: set[str] = set()  # faults that there is no spare for
        self._marks: list[tuple[float, float]] = []  # times and balances, round a check
        self._string_fault_at: float | None = None

    def order(self, known: Knowledge) -> StageOrder | None:
        if known.rate > 0.0 and known.log.steady_for > _TRIAL and not known.diagnosis.symptom:
            known.broken.discard(known.pump)  # it has been mended
        if known.broken >= {"pump", "pump2"} and known.rate == 0.0 and not known.circulated:
            return hand_back(known, Message("fault.both_pumps"))
        if known.live and (known.rate > 0.0 or not known.circulated):
            self._take_up_fault(known)
        while self._steps:
            if order := getattr(self, f"_{self._steps[0]}")(known):
                return order
            self._steps, self._timer = self._steps[1:], Timer()
        return None

    def _take_up_fault(self, known: Knowledge) -> None:
        fault, changed_at = known.diagnosis.fault, known.targets.string_changed_at
        doing = self._steps[0] if self._steps else None
        pushing = self._bullheading and known.number("choke") == 0.0
        free = doing in (None, "stop", "restart") and not (pushing and known.rate > 0.0)
        check = ["stop", "check", "restart"] if known.rate > 0.0 and known.log.sheet else []
        if fault == "pump_failure" and doing != "change_pump":
            known.broken.add(known.pump)
            steps = ["change_pump", *([] if pushing else check[2:])]
        elif not free or fault in self._lived_with:
            return
        elif fault == "choke_plugged":
            steps = ["stop_at_once", "change_choke", *check[1:]]
        elif fault == "leak" and "choke_plugged" in self._lived_with:  # the plug has gone
            self._lived_with.remove("choke_plugged")
            known.log.job = known.job.with_choke(1.0)
            return
        elif fault in _LEAKS:
            mend = ["try_other_choke"] if fault == "leak" else ["change_preventer"]
            steps = [*mend, *(check and ["settle", *check])]
        elif changed_at is not None and changed_at != self._string_fault_at and check:
            self._string_fault_at, self._marks = changed_at, []
            steps = ["settle", *check, "settle", "take_new_pressure"]
        else:
            return
        self._rate = max(known.rate, self._rate if self._steps else 0.0)
        self._steps, self._timer = steps, Timer()
        self._choke, self._opening = str(known.settings["choke_select"]), known.number("choke")

    def _spare_choke(self, known: Knowledge) -> str | None:
        spare = "b" if self._choke == "a" else "a"
        return None if spare in known.broken else spare

    def _change_pump(self, known: Knowledge) -> StageOrder | None:
        if known.is_set(SHUT_IN) and known.gauges["choke"] < SHUT:
            return None
        why = [Message("fault.pump")]
        if not known.broken >= {"pump", "pump2"}:
            why.append(Message("fault.spare", n=1 if "pump2" in known.broken else 2))
        step = Message("step.pump_failure")
        return StageOrder(step, tuple(map(known.tell, why)), {"choke": 0.0, **SHUT_IN}, urgent=True)

    def _stop_at_once(self, known: Knowledge) -> StageOrder | None:
        """The other choke would meet the whole trapped pressure and the pump's flow together."""
        if known.settings["choke_select"] != self._choke or not self._spare_choke(known):
            return None
        # What still passes the plug is all that relieves the well, so the choke is not closed.
        controls = dict(PUMPS_OFF)
        if known.targets.excess > _OVERLOADED:
            controls["choke"] = min(round(self._opening + _RELIEF, 2), 1.0)
        order = StageOrder(_PLUGGED_CHOKE, (known.tell(_PLUGGED),), controls, PERIOD, urgent=True)
        return None if known.is_set(PUMPS_OFF) else order

    def _change_choke(self, known: Knowledge) -> StageOrder | None:
        known.broken.add(self._choke)
        if (spare := self._spare_choke(known)) is None:
            self._lived_with.add("choke_plugged")
            known.log.job = known.job.with_choke(max(known.diagnosis.clear_share, _LEAST_CLEAR))
            known.tell(Message("fault.no_choke"))
            self._steps = self._steps[:1]
        if spare is None or known.settings["choke_select"] == spare:
            return None
        swap: Settings = {"choke": 0.0, "choke_select": spare}
        return StageOrder(_PLUGGED_CHOKE, (known.tell(_PLUGGED),), swap, urgent=True)

    def _try_other_choke(self, known: Knowledge) -> StageOrder | None:
        """If the extra flow goes on through that too, it is getting past the preventer."""
        spare = self._spare_choke(known)
        why = Message("fault.leak")
        changed = known.settings["choke_select"] == spare
        leaking = known.diagnosis.symptom in _LEAKS
        if spare and (changed or leaking) and self._timer.run(known, changed) < _TRIAL:
            order = StageOrder(
                _LEAK, (known.tell(why),), {"choke_select": spare}, urgent=not changed
            )
            return holding(known, order)
        if leaking:
            self._steps.insert(1, "change_preventer")
        elif changed:
            known.broken.add(self._choke)
            known.tell(Message("fault.washout"))
        return None

    def _change_preventer(self, known: Knowledge) -> StageOrder | None:
        """Closes the spare preventer. Flow that goes on even then is pushed by gas in the riser."""
        both = {name: "closed" for name in ("rams", "annular") if name not in known.broken}
        known.broken.add("annular_seal")
        why = Message("fault.bop")
        waited = self._timer.run(known, known.has_arrived(both))
        leaking = known.diagnosis.symptom in _LEAKS
        diverting = leaking and known.job.subsea and waited < _TRIAL + _DIVERTER_TIME
        if waited >= _TRIAL and diverting:
            known.diverting_until = known.log.time + _RISING_TIME
        if waited < _TRIAL or diverting:
            order = StageOrder(_LEAK, (known.tell(why),), both, urgent=not known.is_set(both))
            return holding(known, order)
        if leaking:
            self._lived_with.update(_LEAKS)
            known.broken.add("seal")  # only the pump now keeps pressure on the well
            self._steps = self._steps[:1]
            known.tell(Message("fault.leaks_on"))
        elif known.diverting_until is None:
            known.tell(Message("fault.bop_held"))
        return None

    def _settle(self, known: Knowledge) -> StageOrder | None:
        """Keeps circulating until the drill pipe has settled, and notes the balance."""
        changing = known.targets.string_changed_at is not None and not known.log.stuck
        settling = self._timer.run(known) < SETTLING_LAGS * known.job.lag
        if known.rate == 0.0:
            return None
        if changing:
            why = known.tell(Message(f"fault.{known.diagnosis.string.fault}"))
            return holding(known, StageOrder(_STRING, (why,), urgent=True))
        if settling:
            return holding(known, self.say(Message("fault.settle")))
        self._marks.append((known.log.time, known.targets.balance))
        return None

    def _stop(self, known: Knowledge) -> StageOrder | None:
        if self._timer.run(known) > _IGNORED_FOR and known.log.steady_for > _RESTART:
            self._steps = self._steps[:1]
            return None
        return stopping(known, Message("fault.stop"), pace=_QUICK_STOP)

    def _check(self, known: Knowledge) -> StageOrder | None:
        targets, gauges = known.targets, known.gauges
        losing_the_well = targets.excess < -(known.job.margin + _CUSHION)
        if known.rate > 0.0:
            return None
        waiting = self._timer.run(known) < SETTLING_LAGS * known.job.lag + _CHECK_TIME
        if waiting and not losing_the_well:
            order = self.say(Message("fault.wait"))
            bleeding = targets.excess > _CUSHION or gauges["choke"] >= SHUT  # gas goes on expanding
            return order._replace(casing=targets.casing + _CUSHION) if bleeding else order
        if gauges["drillpipe_pressure"] > 0.0 and not known.job.has_float:
            self._marks.append((known.log.time, targets.indicated))
        known.tell(Message("fault.checked", **gauges))
        return None

    def _restart(self, known: Knowledge) -> StageOrder | None:
        late = self._timer.run(known) > _IGNORED_FOR
        if known.at_rate(self._rate) or known.circulated or known.log.sheet is None or late:
            return None
        return holding(known, StageOrder(START), self._rate, _RESTART)

    def _take_new_pressure(self, known: Knowledge) -> StageOrder | None:
        """Corrects the new circulating pressure by what the drill pipe showed with the pump off.

        That reading is set between those before and after it, so that a steady drift cancels.
        """
        targets = known.targets
        if len(self._marks) == 3 and known.log.rate > 0.0:
            (start, before), (time, at_rest), (end, after) = self._marks
            running = before + (after - before) * (time - start) / (end - start)
            # Mud that has just stopped may hold some of its yield stress, and read high. But a
            # leak has usually led the choke to add pressure, and may have grown since.
            held = known.job.yield_loss
            if known.diagnosis.string.fault == "string_leak":
                held *= _YIELD_HELD
                running = (
                    running if gas_may_be_in_line(known.log) else max(running, targets.indicated)
                )
            change = at_rest - running
            targets.correct_offset(max(change, 0.0) + min(change + held, 0.0))
        known.tell(Message("fault.new_pressure", target=targets.drillpipe))
        return None
