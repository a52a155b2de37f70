"""When a circulation has done its work, and when gas has stopped migrating."""

import math

from wellkick.control.operator.logbook import Logbook
from wellkick.control.operator.muds import SAME_MUD
from wellkick.control.operator.oilfield import BBL, MINUTE, PSI
from wellkick.control.operator.panel import Gauges

# Our rules of thumb, as shares of a bottoms-up.
_CLEAN_FOR = 0.05
_LONGEST = 2.5  # a tail that has not ended by now is not going to
_SHORT_CUT = 1.5  # of a bottoms-up, if a hole in the string may take a part of the flow
# And for gas that migrates.
_FASTEST_GAS = 1.2  # m/s through the mud
STILL_TIME = 10 * MINUTE
_STILL_PRESSURE = 8 * PSI
_STILL_PIT = 0.03 * BBL  # gas that rises 150 ft/h swells a deep kick by more
_STILL_SHARE = 0.2  # of the wait so far: gas that came slowly has a long tail


def bottoms_up(log: Logbook) -> float:
    """The volume from the bit to the choke."""
    return log.sheet.strokes_bit_to_surface * log.job.pump_output if log.sheet else 0.0


def influx_is_out(log: Logbook) -> bool:
    """Mud holds a trail of gas, so clean returns count only after a whole bottoms-up."""
    volume = bottoms_up(log) * (_SHORT_CUT if log.string_leaks else 1.0)
    clean = log.clean_volume >= _CLEAN_FOR * volume
    return log.swept >= volume and (clean or log.swept >= _LONGEST * volume)


def gas_may_be_in_line(log: Logbook) -> bool:
    """Whether a subsea choke line may hold gas, which hides the well from the casing gauge."""
    job = log.job
    if not job.subsea or influx_is_out(log):
        return False
    risen = log.swept + _FASTEST_GAS * job.annulus_area * log.closed_for
    return risen + 3 * log.gauges["pit_gain"] > job.hole_volume


def kill_mud_is_round(log: Logbook) -> bool:
    """Whether kill mud fills the well, and has pushed the influx out ahead of it."""
    pumped = log.kill_mud_pumped
    if pumped is None or log.sheet is None:
        return False
    up, volume = pumped - log.job.string_volume, bottoms_up(log)
    returned = log.gauges["mud_out"] > min(log.sheet.kill_mud, log.muds.latest) - SAME_MUD
    return up >= volume and (returned or up >= _LONGEST * volume) and influx_is_out(log)


def volumetric_step(log: Logbook) -> tuple[int, float]:
    """The number of the bleed step that the pit gain has reached, and its casing pressure."""
    sheet = log.sheet
    assert sheet is not None
    bled = max(log.gauges["pit_gain"] - sheet.readings.pit_gain, 0.0)
    step = 1 + int(bled / sheet.bleed_volume)
    return step, sheet.readings.sicp + log.job.margin + step * sheet.bleed_pressure_step


def has_migrated(log: Logbook) -> bool:
    """Whether gas has risen far enough, in the closed well, to show on the casing or the pits."""
    sheet = log.sheet
    assert sheet is not None
    risen = (log.gauges["casing_pressure"] - sheet.readings.sicp) / sheet.bleed_pressure_step
    bled = (log.gauges["pit_gain"] - sheet.readings.pit_gain) / sheet.bleed_volume
    return log.gas_seen or risen + bled > 1.0


def circulation_is_over(log: Logbook) -> bool:
    """Whether the influx is out, and any kill mud that is needed is all round."""
    if log.sheet is None:
        return False
    return kill_mud_is_round(log) if log.kill_mud > log.sheet.original_mud else influx_is_out(log)


class Stillness:
    """The casing pressure has stood still, with nothing bled, for a good while."""

    def __init__(self) -> None:
        self._since, self._casing, self._pit = 0.0, math.inf, 0.0
        self._began = math.inf

    def has_lasted(self, gauges: Gauges, has_risen: bool) -> bool:
        moved = abs(gauges["casing_pressure"] - self._casing) > _STILL_PRESSURE
        if moved or abs(gauges["pit_gain"] - self._pit) > _STILL_PIT:
            self._since, self._casing = gauges["time"], gauges["casing_pressure"]
            self._pit = gauges["pit_gain"]
        self._began = min(self._began, gauges["time"])
        shortest = STILL_TIME if has_risen else 2 * STILL_TIME  # slow gas hardly shows in less
        wait = max(shortest, _STILL_SHARE * (self._since - self._began))
        return gauges["time"] - self._since >= wait
