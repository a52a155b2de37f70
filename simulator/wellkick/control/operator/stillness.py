"""Sees when gas has stopped migrating."""

import math

from wellkick.control.operator.oilfield import BBL, MINUTE, PSI
from wellkick.control.operator.panel import Gauges

# Our rules of thumb.
STILL_TIME = 10 * MINUTE
_STILL_PRESSURE = 8 * PSI
_STILL_PIT = 0.03 * BBL  # gas that rises 150 ft/h swells a deep kick by more
_STILL_SHARE = 0.2  # of the wait so far: gas that came slowly has a long tail


class Stillness:
    """The casing pressure has stood still, with nothing bled, for a good while."""

    def __init__(self) -> None:
        self._since, self._casing, self._pit = 0.0, math.inf, 0.0
        self._began = math.inf

    def has_lasted(self, gauges: Gauges) -> bool:
        moved = abs(gauges["casing_pressure"] - self._casing) > _STILL_PRESSURE
        if moved or abs(gauges["pit_gain"] - self._pit) > _STILL_PIT:
            self._since, self._casing = gauges["time"], gauges["casing_pressure"]
            self._pit = gauges["pit_gain"]
        self._began = min(self._began, gauges["time"])
        return gauges["time"] - self._since >= max(
            STILL_TIME, _STILL_SHARE * (self._since - self._began)
        )
