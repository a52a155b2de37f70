"""The subsea ending: with the well shut off below, clear the stack's gas and displace the riser."""

from wellkick.control.killsheet.classroom import SEA_WATER_DENSITY
from wellkick.control.message import Message
from wellkick.control.operator.knowledge import Knowledge
from wellkick.control.operator.muds import SAME_MUD
from wellkick.control.operator.oilfield import MINUTE
from wellkick.control.operator.pace import LONGEST_REST
from wellkick.control.operator.panel import PUMPS_OFF, Settings
from wellkick.control.operator.stages.stage import Stage, StageOrder, Timer

# Our rules of thumb.
EASING_TIME = 20 * MINUTE  # that a full opening of the annular would take
_FLUSH_RATE = 2.0  # of the kill rate
_SPARE_VOLUME = 1.2  # of what is to be displaced
_MOST_FLUSHED = 3.0  # times the lines' volume
_SWEEP_TIME = 4 * MINUTE


def _flush_rate(known: Knowledge) -> float:
    return min(_FLUSH_RATE * known.job.rate, known.job.fastest_rate)


def _is_back(known: Knowledge, mud: float) -> bool:
    """Whether the returns weigh this much. A recorder's samples miss the very last of them."""
    return known.gauges["mud_out"] > mud - SAME_MUD * (1 if known.live else 2)


def _with_spare(known: Knowledge, valves: Settings) -> Settings:
    """The pipe rams do the work of an annular that will not close."""
    if "annular" not in known.broken:
        return valves
    others = {name: to for name, to in valves.items() if name not in ("annular", "rams")}
    if "annular" not in valves:
        return others
    return {**others, "annular": "open", "rams": valves["annular"]}


class Move(Stage):
    """Lines the stack up, with the pumps at rest. Its kinds then do their `work`."""

    listed = False

    def __init__(self, name: str, **valves: float | str) -> None:
        self.title, self._why = Message(f"step.{name}"), Message(f"subsea.{name}")
        self._valves: Settings = valves if name == "join" else {"lower_rams": "closed", **valves}
        self.for_gas, self._pumped, self._timer = name in ("water", "sweep"), 0.0, Timer()

    def order(self, known: Knowledge) -> StageOrder | None:
        log, gauges = known.log, known.gauges
        weighted = log.kill_mud > known.riser_mud + SAME_MUD
        needed = log.gas_seen or (weighted and not self.for_gas) or known.up_riser
        if not needed or (known.opened and known.up_riser >= known.sheet.riser_volume):
            return self.tick(known)
        if self.for_gas and known.up_riser:
            return None
        known.tell(self._why)
        valves = _with_spare(known, self._valves)
        if known.has_arrived(valves):
            return self.work(known)
        # The lines alone have no give, so no valve moves against a pump.
        if gauges["kill_pump_rate"] or gauges["booster_rate"]:
            return self.say(self._why, **PUMPS_OFF)
        return self.say(self._why, **PUMPS_OFF, **valves)

    def work(self, known: Knowledge) -> StageOrder | None:
        return self.tick(known)

    def pumping(self, known: Knowledge, left: float, **controls: float | str) -> StageOrder:
        order = self.say(self._why, Message("subsea.left", left=max(left, 0.0)), **controls)
        rate = known.number("kill_pump") + known.number("booster")
        return order._replace(steady=left > rate * LONGEST_REST)


class FillLines(Move):
    """Pumps down the kill line and up the choke line, until both hold the new fluid."""

    listed = True

    def work(self, known: Knowledge) -> StageOrder | None:
        sheet = known.sheet
        self._pumped += known.gauges["kill_pump_rate"] * known.elapsed
        left = _SPARE_VOLUME * (sheet.kill_line_volume + sheet.choke_line_volume) - self._pumped
        # The water mixes with the mud behind it, and what stays in a line leaves the well light.
        light = not _is_back(known, known.log.kill_mud)
        lines = sheet.kill_line_volume + sheet.choke_line_volume
        mixed = light and not self.for_gas and self._pumped < _MOST_FLUSHED * lines
        if left <= _flush_rate(known) * 2 * known.slack and not mixed:
            return self.tick(known)
        fluid = SEA_WATER_DENSITY if self.for_gas else known.log.kill_mud
        return self.pumping(known, left, mud_in=fluid, kill_pump=_flush_rate(known))


class SweepStack(Move):
    """The riser's mud U-tubes down through the stack, and takes the last gas up the choke line.

    The annular is only eased, so that the mud passes it too fast for gas to rise against it.
    """

    listed = True

    def work(self, known: Knowledge) -> StageOrder | None:
        eased = "rams" if "annular" in known.broken else "annular"
        if self._timer.run(known, known.settings[eased] == "open") >= _SWEEP_TIME:
            return self.tick(known)
        if known.number("booster") == 0.0:
            return self.say(self._why, mud_in=known.log.kill_mud, booster=_flush_rate(known))
        return self.say(self._why, **{eased: "open"})._replace(over=EASING_TIME)


class DisplaceRiser(Move):
    listed = True

    def order(self, known: Knowledge) -> StageOrder | None:
        mud, volume = known.log.kill_mud, known.sheet.riser_volume
        returned = _is_back(known, min(known.gauges["mud_in"], mud))
        if known.up_riser >= volume * (1.0 if returned else 2 * _SPARE_VOLUME):
            known.riser_mud = mud
            return self.tick(known)
        return super().order(known)

    def work(self, known: Knowledge) -> StageOrder | None:
        mud, volume = known.log.kill_mud, known.sheet.riser_volume
        pumps = {"booster": known.job.fastest_rate, "kill_pump": _flush_rate(known)}
        return self.pumping(known, volume - known.up_riser, mud_in=mud, **pumps)


def clear_stack_and_riser() -> list[Stage]:
    """The stack is swept only if gas has come through it."""
    return [
        Move("isolate", annular="closed"),
        FillLines("water", annular="closed", kill_valve="open", choke_valve="open", choke=1),
        SweepStack("sweep", kill_valve="closed", rams="open"),
        FillLines("lines", annular="closed", kill_valve="open", choke_valve="open", choke=1),
        Move("riser", choke=0.0),
        DisplaceRiser("riser", annular="open", rams="open", kill_valve="open"),
        Move("join", annular="closed", kill_valve="closed"),
        Move("join", lower_rams="open"),
    ]
