"""What every circulation shares: starting the pump, and slowing it when the rig needs that."""

from wellkick.control.message import Message
from wellkick.control.operator.knowledge import Knowledge
from wellkick.control.operator.oilfield import MINUTE, PSI, PUMP_STEP, WIDE_OPEN
from wellkick.control.operator.panel import PERIOD
from wellkick.control.operator.progress import influx_is_out
from wellkick.control.operator.stages.stage import Stage, StageOrder, Timer, holding

# Our rules of thumb.
_START_TIME = 2 * MINUTE  # from rest to the kill rate
_TOO_HIGH = 20 * PSI
_SLOWEST = 0.5  # of the kill rate
_SLOWING_STEP = 0.1
_PATIENCE = 20.0  # s with the choke wide open and the pressure too high
_HEAVY_LOAD, _LIGHT_LOAD = 0.8, 0.1  # of the separator's capacity
_FORESIGHT = 8.0  # s: gas that would overload it this soon is not waited for
_TAIL_TIME = 3 * MINUTE  # for the mud that follows the gas to settle in the choke
_CHARGED = 20 * PSI
_CHARGING_TIME = 2 * PERIOD
_LONGEST_CHARGING = 20.0  # s

START = Message("step.start_pump")
TOOK_MORE = Message("circulate.took_more")
_SHOWS_ON_A_DIAL = 5 * PSI


def readings(known: Knowledge) -> tuple[Message, ...]:
    """The shut-in pressures, for as long as they are fresh."""
    values, trapped = known.sheet.readings._asdict(), known.log.taken_off
    stripped = trapped > _SHOWS_ON_A_DIAL
    read = Message("readings.stripped" if stripped else "readings", **values, trapped=trapped)
    return (read,) if known.log.swept == 0.0 else ()


class OpenKillLine(Stage):
    """Joins a subsea kill line to the well. It is charged first, or it would drain the well."""

    title = Message("step.kill_line")

    def __init__(self) -> None:
        self._charging, self._charged = Timer(), False

    def order(self, known: Knowledge) -> StageOrder | None:
        job, gauges = known.job, known.gauges
        if known.settings["kill_valve"] == "open" or known.rate > 0.0 or known.circulated:
            return self.tick(known)
        why = known.tell(Message("kill_line.charge"))
        short = gauges["casing_pressure"] - gauges["kill_line_pressure"]
        late = self._charging.run(known, known.number("kill_pump") > 0.0) >= _LONGEST_CHARGING
        self._charged = self._charged or short <= _CHARGED or late
        if self._charged:
            return self.say(why, kill_pump=0.0, kill_valve="open")
        lacking = short * job.compressibility * known.sheet.kill_line_volume
        rate = min(lacking / _CHARGING_TIME, job.rate)
        return self.say(why, kill_pump=rate if known.automatic else PUMP_STEP * job.pump_output)


class Circulation:
    """Keeps the pump at `goal`, and the drill pipe on its target."""

    def __init__(self, known: Knowledge) -> None:
        self.goal = known.job.rate
        self._kill_line = OpenKillLine() if known.job.subsea else None  # for the first start only
        self._strained, self._light, self._slowed_for_gas = Timer(), Timer(), False
        self._load = 0.0  # of the separator, at the last look

    def order(self, known: Knowledge, running: StageOrder, news: Message) -> StageOrder:
        """`running`, once the pump is up."""
        if self._kill_line and known.log.swept == 0.0 and (order := self._kill_line.order(known)):
            return order
        if not known.at_rate(self.goal) and (order := self._start(known, running)):
            return order
        self._kill_line = None  # left open, it would fill with gas as the kick passed it
        known.tell(news)
        self._ease(known)
        _mind_the_shoe(known)
        if not known.targets.believed and not known.log.no_drillpipe:
            running = running._replace(why=(Message("circulate.settling"),))
        elif known.at_rate(self.goal) and known.gauges["separator_load"] < _HEAVY_LOAD / 2:
            running = running._replace(steady=True)
        return holding(known, running, self.goal, _START_TIME)

    def _start(self, known: Knowledge, running: StageOrder) -> StageOrder | None:
        job, log, targets = known.job, known.log, known.targets
        if known.rate > self.goal:
            pace = PERIOD / _SLOWING_STEP if self._slowed_for_gas else _START_TIME
            return holding(
                known, running._replace(why=(Message("pump.too_fast"),)), self.goal, pace
            )
        too_high = min(targets.excess, job.friction(known.rate).choke_line - targets.needed)
        spent = known.gauges["choke"] >= WIDE_OPEN and too_high > _TOO_HIGH
        if spent and known.rate >= _SLOWEST * job.rate:
            self.goal = known.rate
            known.tell(Message("pump.kept", rate=known.strokes(known.rate)))
            return None
        took_more = log.took_more and not influx_is_out(log)
        order = running._replace(step=START, why=(TOOK_MORE,) if took_more else readings(known))
        values = {"rate": known.strokes(self.goal), "held": max(targets.needed, 0.0)}
        news = Message("pump.start", **values)
        if self._kill_line and known.settings["kill_valve"] == "open":
            gauge = ("kill_line_pressure", values["held"])
            order = order._replace(set={**order.set, "kill_valve": "open"}, gauge=gauge)
            news = Message("pump.start_subsea", line=job.friction(self.goal).choke_line, **values)
        known.tell(news)
        return holding(known, order, self.goal, _START_TIME)

    def _ease(self, known: Knowledge) -> None:
        job, load = known.job, known.gauges["separator_load"]
        if self._light.run(known, self._slowed_for_gas and load < _LIGHT_LOAD) > _TAIL_TIME:
            self._slowed_for_gas, self.goal = False, job.rate
        spent = known.gauges["choke"] >= WIDE_OPEN and known.targets.excess > _TOO_HIGH
        rise, self._load = (load - self._load) / max(known.elapsed, PERIOD), load
        surging = load > _HEAVY_LOAD / 2 and load + rise * _FORESIGHT > 1.0
        gassy = not spent and (surging or load > _HEAVY_LOAD)
        self._slowed_for_gas |= gassy
        waited = self._strained.run(known, spent or gassy)
        if waited <= (_PATIENCE if spent else _PATIENCE / 4) and not (gassy and surging):
            return
        self._strained.run(known, False)
        trouble = Message("ease.separator" if gassy else "ease.choke")
        step = _SLOWING_STEP * job.rate if known.automatic else PUMP_STEP * job.pump_output
        if known.rate - step > (_SLOWEST - _SLOWING_STEP / 2) * job.rate:
            self.goal = known.rate - step
            known.announce(Message("ease", trouble=trouble, rate=known.strokes(self.goal)))
        else:
            known.tell(Message("ease.enough", trouble=trouble), once=True)


def _mind_the_shoe(known: Knowledge) -> None:
    """Once the influx is inside the casing, MAASP no longer applies."""
    sheet = known.sheet
    in_open_hole = known.log.swept < sheet.open_hole_volume and not known.log.gas_seen
    if in_open_hole and sheet.maasp is not None and known.targets.needed > sheet.maasp:
        known.tell(Message("circulate.maasp"), once=True)
