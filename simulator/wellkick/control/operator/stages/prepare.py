"""Before the kick: slow circulating pressures, the line-up, the pits and the alarms."""

import math

from wellkick.control.message import Message
from wellkick.control.operator.knowledge import Knowledge
from wellkick.control.operator.logbook import SHUT
from wellkick.control.operator.oilfield import BBL, FOOT, GPM, MINUTE, PSI
from wellkick.control.operator.panel import Settings
from wellkick.control.operator.stages.stage import Stage, StageOrder, Timer
from wellkick.control.operator.targets import SETTLING_LAGS
from wellkick.control.records import Recorded, is_fair_reading

# Our rules of thumb.
PIT_ALARM_SETTING, WIDEST_PIT_ALARM = 5 * BBL, 10 * BBL
FLOW_ALARM_SETTING, WIDEST_FLOW_ALARM = 25 * GPM, 50 * GPM
_RAMP = 10.0  # s
_STEADY = 40.0  # s, after the pressure has come round
_PENETRATION = 60 * FOOT / (60 * MINUTE)
_DRILLING_RATE = 2.0  # of the kill rate, on a well that started still
_NEAR_RATE = 0.1  # as near as a pump is asked to be set
_SOME_FRICTION = 1 * PSI

LINED_UP: Settings = {
    "choke_valve": "closed",
    "kill_valve": "closed",
    "kill_returns": "closed",
    "choke": 0.0,
}


class Preparation(Stage):
    """A step that is asked for only while the well has given no sign of a kick."""

    lasting = True
    name: str

    def order(self, known: Knowledge) -> StageOrder | None:
        log, self.asked = known.log, True
        if self.is_done(known):
            return self.tick(known)
        alive = log.sheet or log.kick.sign or log.kick.losing or known.kills > 1
        return None if alive or not self.may_go_on(known) else self.work(known)

    def may_go_on(self, known: Knowledge) -> bool:
        return known.opened

    def is_done(self, known: Knowledge) -> bool:
        raise NotImplementedError

    def work(self, known: Knowledge) -> StageOrder | None:
        raise NotImplementedError


class SlowRates(Preparation):
    """Up the flow line or riser; subsea, then up the choke line, which adds its friction."""

    title, name = Message("step.slow_rates"), "slow_rates"

    def __init__(self) -> None:
        self._steady, self._seen, self._on_choke = Timer(), [math.nan, math.nan], False

    def _has(self, known: Knowledge, which: int) -> bool:
        """Whether the pump's pressure (0) or the line's friction (1) is rightly written down."""
        if "recorded_rate" not in known.settings:
            return False
        written = known.number(("recorded_pressure", "recorded_friction")[which])
        expected = known.job.expected(known.number("recorded_rate"))[which]
        return written > 0.0 and is_fair_reading(written, expected, self._seen[which])

    def is_done(self, known: Knowledge) -> bool:
        written = self._has(known, 0) and (not known.job.subsea or self._has(known, 1))
        back = not self._on_choke or known.has_arrived({"annular": "open"})
        return (written or self._is_hopeless(known)) and back

    def _is_hopeless(self, known: Knowledge) -> bool:
        return known.log.no_drillpipe or (self._has(known, 0) and "annular" in known.broken)

    def may_go_on(self, known: Knowledge) -> bool:
        return known.opened or (self._on_choke and known.number("choke") > SHUT)

    def work(self, known: Knowledge) -> StageOrder | None:
        if self._is_hopeless(known) or (self._has(known, 0) and self._has(known, 1)):
            return self.say(Message("slow_rates.reopen"), annular="open")
        job, gauges = known.job, known.gauges
        second = self._has(known, 0)
        why = known.tell(Message("slow_rates.line" if second else "slow_rates"))
        route: Settings = {"annular": "open"}
        if second:
            self._on_choke, route = True, {"choke": 1.0, "choke_valve": "open"}
            if known.has_arrived(route):
                route = {**route, "annular": "closed"}
        at_rate = math.isclose(known.log.rate, job.rate, rel_tol=_NEAR_RATE)
        waited = self._steady.run(known, at_rate and known.has_arrived(route))
        if min(waited, known.log.steady_for) < _STEADY + SETTLING_LAGS * job.lag:
            pump = StageOrder(self.title, (why,), {"drill": 0.0, known.pump: job.rate}, _RAMP)
            return self.say(why, **route) if at_rate and not known.number("drill") else pump
        pressure = self._seen[0] if second else gauges["drillpipe_pressure"]
        if math.isnan(pressure):
            pressure = job.friction(known.rate).pump
        added = gauges["drillpipe_pressure"] - gauges["casing_pressure"] - pressure
        self._seen = [pressure, max(added, _SOME_FRICTION) if second else 0.0]
        why = Message("slow_rates.added" if second else "slow_rates.steady")
        return self.say(why)._replace(record=Recorded(known.rate, *self._seen))


class LineUpToDrill(Preparation):
    title, name = Message("step.line_up_to_drill"), "line_up"

    def is_done(self, known: Knowledge) -> bool:
        return known.is_set(LINED_UP)

    def work(self, known: Knowledge) -> StageOrder | None:
        return self.say(known.tell(Message("line_up.to_drill")), **LINED_UP)


class BackToRate(Preparation):
    """The pits settle at the drilling rate, so that comes before they are zeroed."""

    title, listed = Message("step.back_to_rate"), False

    def is_done(self, known: Knowledge) -> bool:
        at_rate = known.log.rate > (1.0 - _NEAR_RATE) * _drilling_rate(known)
        return bool(known.number("drill")) or (at_rate and known.log.steady_for > _STEADY)

    def work(self, known: Knowledge) -> StageOrder | None:
        why = known.tell(Message("back_to_rate"))
        return StageOrder(self.title, (why,), {known.pump: _drilling_rate(known)}, _RAMP)


class ZeroPits(Preparation):
    title, name = Message("step.zero_pits"), "zero_pits"

    def is_done(self, known: Knowledge) -> bool:
        return known.settings.get("pit_counter") == "zero"

    def work(self, known: Knowledge) -> StageOrder | None:
        return self.say(known.tell(Message("zero_pits")), pit_counter="zero")


class SetAlarms(Preparation):
    title, name = Message("step.set_alarms"), "set_alarms"

    def is_done(self, known: Knowledge) -> bool:
        return alarms_are_set(known.settings)

    def work(self, known: Knowledge) -> StageOrder | None:
        why = known.tell(Message("set_alarms"))
        return self.say(why, pit_alarm=PIT_ALARM_SETTING, flow_alarm=FLOW_ALARM_SETTING)


class DrillAhead(Preparation):
    title, listed = Message("step.drill_ahead"), False

    def is_done(self, known: Knowledge) -> bool:
        return bool(known.number("drill"))

    def work(self, known: Knowledge) -> StageOrder | None:
        return self.say(known.tell(Message("drill_ahead")), drill=_PENETRATION)


def alarms_are_set(settings: Settings) -> bool:
    """Whether both are set, and closely enough to be of use."""
    widest = {"pit_alarm": WIDEST_PIT_ALARM, "flow_alarm": WIDEST_FLOW_ALARM}
    return all(0.0 < float(settings.get(name, 0.0)) < 1.01 * most for name, most in widest.items())


def _drilling_rate(known: Knowledge) -> float:
    scenario, job = known.job.scenario, known.job
    if scenario.start.pump is not None:
        return scenario.flow(scenario.start.pump)
    return min(_DRILLING_RATE * job.rate, job.fastest_rate)


def before_the_kick(known: Knowledge) -> list[Stage]:
    """The steps that the exercise asks for and, if it has hole to make, the drilling after them."""
    job, geometry = known.job, known.job.scenario.geometry
    taken = [kind() for kind in (SlowRates, LineUpToDrill) if kind.name in job.steps]
    set_up = [kind() for kind in (ZeroPits, SetAlarms) if kind.name in job.steps]
    if (taken or set_up) and geometry.hole_depth < geometry.total_depth:
        return [*taken, BackToRate(), *set_up, DrillAhead()]
    return [*taken, *set_up]
