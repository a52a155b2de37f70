"""The driller's part in a shut-in: the pipe's place, its top, the hole's level and the hang-off."""

from wellkick.control.message import Message
from wellkick.control.operator.knowledge import Knowledge
from wellkick.control.operator.oilfield import FOOT, MINUTE
from wellkick.control.operator.panel import ALL_STOP, PUMPS_OFF, Settings
from wellkick.control.operator.stages.stage import Stage, StageOrder, Timer

# Our rules of thumb.
OFF_BOTTOM = 0.5  # m
_PICK_UP = -60 * FOOT / MINUTE
_CLEAR = 0.05  # m between a tool joint and the rams
_FIRST_STOP = 1.6  # m: a joint this high has passed the shear rams too
_LAST_STOP = 5.0  # m: a pipe that is halted later may coast on to the next joint
_LONGEST_PICK_UP = 75.0  # s, in which two joints pass: what is still in the rams is collars
_LOOK_TIME = 15.0  # s: the shortest look at the flow line that counts as a flow check
_LONGEST_HANG_OFF = 3 * MINUTE
_NEARLY_A_STAND, _PAST_A_STAND = (
    0.8,
    1.2,
)  # pipe that does not stop is written up on the way
_TANK_SETTLING = 10.0  # s


def _is_alerted(known: Knowledge) -> bool:
    """Whether an open well has shown a sign, and has not been shut in on it."""
    log = known.log
    fresh = log.sheet is None and known.kills == 1 and not log.closed
    return fresh and known.opened and log.kick.sign is not None


class KeepHoleFull(Stage):
    """Puts a trip on the trip tank, without which the trip sheet shows nothing."""

    title = Message("step.trip_tank")
    lasting, once, passed = True, False, True  # needless, until pipe is moved

    def order(self, known: Knowledge) -> StageOrder | None:
        if known.settings["trip_tank"] == "on":
            self.asked |= bool(known.number("pipe_speed"))
            return self.tick(known)
        tripping = known.number("pipe_speed") and known.is_set(PUMPS_OFF)
        if not (tripping and known.opened) or known.log.kick.sign:
            return None
        return self.say(known.tell(Message("trip_tank")), trip_tank="on")


class KeepTripSheet(Stage):
    """Writes a line for each stand that is moved on the trip tank, once the tank has settled."""

    title = Message("step.trip_sheet")
    lasting, once, passed = True, False, True  # needless, until pipe is moved

    def __init__(self) -> None:
        self._first_depth: float | None = None
        self._still = Timer()

    def order(self, known: Knowledge) -> StageOrder | None:
        depth = known.gauges["bit_depth"]
        if self._first_depth is None:
            self._first_depth = depth
        written = float(known.settings.get("stand_depth", self._first_depth))
        stands = abs(depth - written) / known.job.scenario.rig.stand_length
        settled = self._still.run(known, known.gauges["pipe_speed"] == 0.0) >= _TANK_SETTLING
        if stands < (_NEARLY_A_STAND if settled else _PAST_A_STAND):
            self.asked |= written != self._first_depth
            return self.tick(known)
        if known.settings["trip_tank"] != "on" or not known.opened or known.log.kick.sign:
            return None
        return self.say(known.tell(Message("trip_sheet"), once=True))._replace(stand=True)


class MindLosses(Stage):
    """After a flow check that losses called for, drilling does not go on."""

    title = Message("step.losses")
    once = listed = False

    def __init__(self, fill: bool) -> None:
        self._controls: Settings = {**ALL_STOP, "trip_tank": "on"} if fill else ALL_STOP

    def order(self, known: Knowledge) -> StageOrder | None:
        log = known.log
        if not (log.kick.losing and known.opened) or log.kick.sign or log.sheet or known.kills > 1:
            return None
        return self.say(known.tell(Message("losses", lost=log.kick.lost)), **self._controls)


class SpaceOut(Stage):
    """Picks up off bottom, with the pumps running, until no tool joint is in the stack."""

    title = Message("step.space_out")
    lasting, once = True, False

    def __init__(self) -> None:
        self._timer = Timer()

    def order(self, known: Knowledge) -> StageOrder | None:
        if not _is_alerted(known):
            self._timer = Timer()
            return None
        self.asked = True
        moving = bool(known.number("pipe_speed"))
        late = self._timer.run(known) > _LONGEST_PICK_UP
        if late or (not moving and not known.number("drill") and _is_placed(known, False)):
            return None if late else self.tick(known)
        why = (known.tell(Message("space_out", sign=known.log.kick.sign)),)
        if _is_placed(known, True):
            why = (Message("space_out.clear"),)
        speed = 0.0 if _is_placed(known, True) else _PICK_UP
        return StageOrder(self.title, why, {"drill": 0.0, "pipe_speed": speed}, urgent=True)


def _is_placed(known: Knowledge, to_stop: bool) -> bool:
    """To hang off, the string must also have room to be lowered on to its joint."""
    gauges, job = known.gauges, known.job
    room, height = gauges["hole_depth"] - gauges["bit_depth"], gauges["tool_joint_height"]
    hanging = job.subsea and "hang_off" in job.steps
    if room < OFF_BOTTOM or (hanging and room < height):
        return False
    if not (hanging or job.scenario.rig.space_out):
        return True
    least = _FIRST_STOP if to_stop and not hanging else _CLEAR
    return height > least and (height < _LAST_STOP or not to_stop)


class LookForFlow(Stage):
    """However plain the kick, the flow line is seen with everything stopped."""

    title = Message("step.flow_check")
    listed = once = False

    def __init__(self) -> None:
        self._still = Timer()

    def order(self, known: Knowledge) -> StageOrder | None:
        still = known.is_set(ALL_STOP) and known.log.rate == 0.0
        looked = self._still.run(known, still) >= _LOOK_TIME
        if looked or not (_is_alerted(known) and known.log.kick.flowing):
            return None
        return StageOrder(self.title, (Message("flow_check.look"),), ALL_STOP, urgent=True)


class StabValve(Stage):
    """An open string is the nearer way out, so it is shut before the annulus."""

    title = Message("step.safety_valve")
    lasting, once = True, False

    def order(self, known: Knowledge) -> StageOrder | None:
        if known.settings["string_top"] != "open":
            return self.tick(known) if self.asked or known.log.closed else None
        if known.opened and not (_is_alerted(known) and known.log.kick.flowing):
            return None
        why = known.tell(Message("safety_valve"))
        return self.say(why, pipe_speed=0.0, string_top="safety_valve")._replace(urgent=True)


class Confirm(Stage):
    """Sees that a preventer has really closed, and closes another if it has not."""

    title = Message("step.confirm")
    once = listed = False

    def order(self, known: Knowledge) -> StageOrder | None:
        failed = [
            n for n in ("annular", "rams") if n in known.broken and known.is_set({n: "closed"})
        ]
        spare = next((name for name in ("rams", "annular") if name not in known.broken), None)
        if not failed or spare is None or known.log.closed or known.is_set({spare: "closed"}):
            return None
        why = known.tell(Message("confirm.failed", part=Message(f"part.{failed[0]}")))
        on_joint = known.job.scenario.rig.space_out and known.gauges["tool_joint_height"] < _CLEAR
        if spare == "rams" and on_joint and known.gauges["bit_depth"] > known.job.first_joint:
            both = (why, Message("confirm.joint"))
            return StageOrder(self.title, both, {"pipe_speed": _PICK_UP}, urgent=True)
        controls: Settings = {"pipe_speed": 0.0, spare: "closed", "choke_valve": "open"}
        return StageOrder(self.title, (why,), controls, urgent=True)


class HangOff(Stage):
    """Lands a tool joint on the pipe rams, before the pressures have built up."""

    title = Message("step.hang_off")
    lasting, once = True, False

    def __init__(self) -> None:
        self._timer = Timer()

    def order(self, known: Knowledge) -> StageOrder | None:
        gauges = known.gauges
        if known.circulated and known.settings.get("hang_off") == "on":
            return self.say(Message("hang_off.end"), hang_off="off")
        if gauges["hung_off"] or self.passed:
            return self.tick(known)
        room = gauges["hole_depth"] - gauges["bit_depth"]
        can_land = -_CLEAR < gauges["tool_joint_height"] <= room and "rams" not in known.broken
        ready = not known.opened and known.is_set({**PUMPS_OFF, "drill": 0.0, "choke": 0.0})
        if not (ready and can_land) or known.job.off_bottom or known.log.sheet:
            return None
        if self._timer.run(known) > _LONGEST_HANG_OFF:
            return None
        why = known.tell(Message("hang_off"))
        return self.say(why, pipe_speed=0.0, rams="closed", hang_off="on")
