"""The subsea ending: with the well shut off below, clear the stack's gas and displace the riser."""

from wellkick.control.killsheet.classroom import SEA_WATER_DENSITY
from wellkick.control.operator.crew import Crew
from wellkick.control.operator.logbook import SHUT
from wellkick.control.operator.muds import SAME_MUD
from wellkick.control.operator.oilfield import MINUTE
from wellkick.control.operator.steps.step import DONE, Outcome, Step

# Our rules of thumb.
_FLUSH_RATE = 2.0  # of the kill rate
_SPARE_VOLUME = 1.2  # of what is to be displaced
_EASING_TIME = 20 * MINUTE  # that a full opening would take
_SWEEP_TIME = 4 * MINUTE


class Move(Step):
    """Moves valves and preventers, and waits until they are there."""

    minds_faults = False

    def __init__(self, announcement: str, **positions: str) -> None:
        self._announcement, self._positions = announcement, positions

    def begin(self, crew: Crew) -> None:
        if self._announcement:
            crew.say(self._announcement)
        crew.set(**self._positions)

    def work(self, crew: Crew) -> Outcome:
        arrived = all(
            abs(crew.gauges[name] - (word == "open")) < SHUT
            for name, word in self._positions.items()
        )
        return DONE if arrived else None


class FlushLines(Step):
    """Pumps down the kill line and up the choke line, until both hold the new fluid."""

    minds_faults = False

    def __init__(self, announcement: str, density: float) -> None:
        self._announcement, self._density = announcement, density

    def begin(self, crew: Crew) -> None:
        crew.say(self._announcement)
        sheet = crew.sheet
        volume = _SPARE_VOLUME * (sheet.kill_line_volume + sheet.choke_line_volume)
        self._last_stroke = crew.gauges["strokes"] + volume / crew.job.pump_output
        crew.set(mud_in=self._density, choke=1.0)

    def work(self, crew: Crew) -> Outcome:
        # The lines alone have no give, so the pump has to wait for the choke.
        if crew.gauges["choke"] > 1.0 - SHUT and crew.panel.settings()["kill_pump"] == 0.0:
            crew.set(kill_pump=_flush_rate(crew))
        if crew.gauges["strokes"] < self._last_stroke:
            return None
        crew.set(kill_pump=0.0)
        return DONE


class SweepStack(Step):
    """The riser's mud U-tubes down through the stack, and takes the last gas up the choke line.

    The annular is only eased, so that the mud passes it too fast for gas to rise against it.
    """

    minds_faults = False

    def begin(self, crew: Crew) -> None:
        crew.say("Easing the annular: the riser's mud sweeps the gas down into the choke line.")
        crew.set(mud_in=crew.log.kill_mud, booster=_flush_rate(crew))
        crew.panel.set(_EASING_TIME, annular="open")

    def work(self, crew: Crew) -> Outcome:
        if self.elapsed(crew) < _SWEEP_TIME:
            return None
        crew.set(booster=0.0)
        return DONE


class DisplaceRiser(Step):
    minds_faults = False

    def begin(self, crew: Crew) -> None:
        sheet = crew.sheet
        crew.say(
            "Displacing the riser to kill mud with the booster and the kill line: "
            f"{crew.job.show(sheet.riser_volume, 'volume')}."
        )
        booster, flush = crew.job.fastest_rate, _flush_rate(crew)
        self._longest = 2 * _SPARE_VOLUME * sheet.riser_volume / (booster + flush)
        self._shortest = sheet.riser_volume / (booster + flush)
        crew.set(mud_in=crew.log.kill_mud, booster=booster, kill_pump=flush)

    def work(self, crew: Crew) -> Outcome:
        returned = crew.gauges["mud_out"] > crew.log.kill_mud - SAME_MUD
        if self.elapsed(crew) < (self._shortest if returned else self._longest):
            return None
        crew.set(booster=0.0, kill_pump=0.0)
        crew.riser_mud = crew.log.kill_mud
        return DONE


class ClearStackAndRiser(Step):
    """Lays out the ending. The stack is swept only if gas has come through it."""

    minds_faults = False

    def work(self, crew: Crew) -> Outcome:
        weighted = crew.log.kill_mud > crew.riser_mud + SAME_MUD
        if not crew.job.subsea or not (weighted or crew.log.gas_seen):
            return DONE
        isolate = "Closing the lower rams, to work on the stack and riser with the well shut off."
        steps: list[Step] = [Move(isolate, lower_rams="closed", annular="closed")]
        if crew.log.gas_seen:
            water = "Filling both lines with sea water, to let gas trapped under the BOP expand."
            steps += [
                Move("", kill_valve="open"),
                FlushLines(water, SEA_WATER_DENSITY),
                Move("", kill_valve="closed", rams="open"),
                SweepStack(),
                Move("", annular="closed"),
            ]
        return [
            *steps,
            Move("", kill_valve="open"),
            FlushLines("Filling both lines with kill mud.", crew.log.kill_mud),
            CloseChoke(),
            Move("", annular="open", rams="open"),
            DisplaceRiser(),
            Move("", annular="closed", kill_valve="closed"),
            Move("Opening the lower rams.", lower_rams="open"),
        ]


class CloseChoke(Step):
    minds_faults = False

    def work(self, crew: Crew) -> Outcome:
        crew.close_choke()
        return DONE if crew.gauges["choke"] < SHUT else None


def _flush_rate(crew: Crew) -> float:
    return min(_FLUSH_RATE * crew.job.rate, crew.job.fastest_rate)
