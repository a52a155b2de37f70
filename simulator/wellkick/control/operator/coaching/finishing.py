"""Advice once the circulating is over."""

import math

from wellkick.control.operator.coaching.advice import Advice, View
from wellkick.control.operator.coaching.circulating import stop_pump
from wellkick.control.operator.crew import DIVERTING_TIME, RISER_GAS
from wellkick.control.operator.logbook import SHUT, Logbook
from wellkick.control.operator.oilfield import BBL, GPM, MINUTE, NO_PRESSURE

# Our rules of thumb.
_NO_FLOW = 1 * GPM
_STILL_TIME = 30.0  # s
_LONGEST_DRAIN = 6 * MINUTE
_SPARE_VOLUME = 1.2
_SWELLING = 3 * BBL  # of pit gain: gas in the riser is near the top
_SETTLING_VOLUME = 50 * BBL  # up the riser, by when the lines have stopped draining into it
_CRACKED = 0.15  # an opening that lets little in, should the well be alive


class Finishing:
    """Follows the last steps: a subsea well's lines and riser, then the check that it is dead."""

    def __init__(self) -> None:
        self._stopped = False
        self._through_lines = self._up_riser = 0.0
        self._flowing_for = self._still_for = 0.0
        self._first_pit, self._gas_at = math.nan, -math.inf

    def update(self, log: Logbook, elapsed: float) -> None:
        gauges = log.gauges
        self._stopped = self._stopped or log.rate == 0.0
        if SHUT < gauges["annular"] < 1.0 - SHUT:
            self._still_for = 0.0
        if gauges["lower_rams"] < 1.0 - SHUT:
            self._still_for = 0.0
            if min(gauges["annular"], gauges["rams"]) < SHUT:
                self._through_lines += gauges["kill_pump_rate"] * elapsed
            else:
                self._watch_the_riser(log, elapsed)
        elif gauges["flow_out"] > _NO_FLOW or gauges["casing_pressure"] > NO_PRESSURE:
            draining = log.rate == 0.0 and gauges["choke"] > SHUT and gauges["flow_out"] > _NO_FLOW
            self._flowing_for += elapsed if draining else 0.0
            self._still_for = 0.0
        else:
            self._still_for += elapsed

    def _watch_the_riser(self, log: Logbook, elapsed: float) -> None:
        gauges = log.gauges
        if self._up_riser < _SETTLING_VOLUME:
            self._first_pit = gauges["pit_gain"]
        self._up_riser += (gauges["kill_pump_rate"] + gauges["booster_rate"]) * elapsed
        if gauges["riser_gas_out"] > RISER_GAS:
            self._gas_at = log.time
        elif self._gas_at < 0.0 and gauges["pit_gain"] > self._first_pit + _SWELLING:
            self._gas_at = math.inf  # until it has arrived

    @property
    def still_alive(self) -> bool:
        return self._flowing_for > _LONGEST_DRAIN

    def advise(self, view: View) -> Advice:
        if not view.log.closed:
            if self._still_for < _STILL_TIME:
                return Advice(
                    "Last flow check", "Watch flow out for half a minute with the BOP open."
                )
            return Advice("The well is dead", "No pressure and no flow. Well done.", finished=True)
        if view.settings["bop"] == view.settings["lower_rams"] == "open":
            return Advice("Last flow check", "The BOP is opening.")
        if view.rate > 0.0 or not self._stopped:
            stopping = stop_pump(view, "The circulating is over.")
            if stopping:
                return stopping
        if view.job.subsea and (advice := self._subsea(view)):
            return advice
        step = "Check that the well is dead"
        if self._still_for >= _STILL_TIME:
            return Advice(step, "No pressure and no flow. Open the BOP.", ("bop",))
        if view.number("choke") < _CRACKED / 2:
            text = (
                "What is left on the gauges should be only trapped pressure: your margin. "
                f"Bleed it off gently, to be sure. Set the choke to {100 * _CRACKED:.0f} %."
            )
            return Advice(step, text, ("choke",))
        if view.gauges["casing_pressure"] <= NO_PRESSURE and view.number("choke") < 1.0:
            text = "The pressure is gone. Set the choke to 100 %, and watch for flow."
            return Advice(step, text, ("choke",))
        return Advice(step, "Wait. Both gauges should fall to zero, and the flow should stop.")

    def _subsea(self, view: View) -> Advice | None:
        sheet, rate = view.sheet, view.show(view.job.fastest_rate / 2, "flow")
        lines = _SPARE_VOLUME * (sheet.kill_line_volume + sheet.choke_line_volume)
        if self._through_lines < lines and self._up_riser == 0.0:
            why = "Gas is trapped under the BOP, and the riser still holds light mud."
            return _first_undone(
                "Flush the stack",
                (
                    view.settings["lower_rams"] == "closed",
                    "lower_rams",
                    f"{why} Close the lower rams.",
                ),
                (view.gauges["lower_rams"] < SHUT, "", "Wait for the lower rams to close."),
                (view.number("choke") == 1.0, "choke", "Set the choke to 100 %."),
                (view.settings["kill_valve"] == "open", "kill_valve", "Open the kill line valve."),
                (view.number("kill_pump") > 0.0, "kill_pump", f"Set the kill pump to {rate}."),
                (False, "", f"Flushing: {view.show(lines - self._through_lines, 'volume')} to go."),
            )
        left = _SPARE_VOLUME * sheet.riser_volume - self._up_riser
        if left > 0.0:
            if view.log.time < self._gas_at + DIVERTING_TIME:
                diverter = "closed"
                move = (
                    "Gas is swelling in the riser. Close the diverter: mud will go overboard too."
                )
            else:
                diverter, move = "open", "The riser is quiet. Open the diverter, to save the mud."
            return _first_undone(
                "Displace the riser",
                (view.settings["diverter"] == diverter, "diverter", move),
                (view.settings["annular"] == "open", "annular", "Open the annular."),
                (view.settings["rams"] == "open", "rams", "Open the rams."),
                (view.number("choke") == 0.0, "choke", "Set the choke to 0 %."),
                (view.number("booster") > 0.0, "booster", f"Set the booster to {rate} or more."),
                (False, "", f"Kill mud is filling the riser: {view.show(left, 'volume')} to go."),
            )
        if view.settings["lower_rams"] == "open":
            return None
        return _first_undone(
            "Join the well again",
            (view.number("booster") == 0.0, "booster", "The riser is full. Stop the booster."),
            (view.number("kill_pump") == 0.0, "kill_pump", "Stop the kill pump."),
            (view.gauges["kill_pump_rate"] == 0.0, "", "Wait for the kill pump to come to rest."),
            (view.settings["diverter"] == "open", "diverter", "Open the diverter."),
            (view.settings["bop"] == "closed", "bop", "Close the BOP, to check the well under it."),
            (view.gauges["annular"] < SHUT, "", "Wait for the BOP to close."),
            (False, "lower_rams", "Open the lower rams."),
        )


def _first_undone(step: str, *tasks: tuple[bool, str, str]) -> Advice | None:
    """Each task is whether it is done, its control, and its words."""
    for done, control, text in tasks:
        if not done:
            return Advice(step, text, (control,) if control else ())
    return None
