"""Sees when gas has stopped migrating."""

import math

from wellkick.control.operator.oilfield import BBL, MINUTE, PSI
from wellkick.control.operator.panel import Gauges

# Our rules of thumb.
STILL_TIME = 10 * MINUTE
_STILL_PRESSURE = 8 * PSI
_STILL_PIT = 0.2 * BBL


class Stillness:
    """The casing pressure has stood still, with nothing bled, for a good while."""

    def __init__(self) -> None:
        self._since, self._casing, self._pit = 0.0, math.inf, 0.0

    def has_lasted(self, gauges: Gauges) -> bool:
        moved = abs(gauges["casing_pressure"] - self._casing) > _STILL_PRESSURE
        if moved or abs(gauges["pit_gain"] - self._pit) > _STILL_PIT:
            self._since, self._casing = gauges["time"], gauges["casing_pressure"]
            self._pit = gauges["pit_gain"]
        return gauges["time"] - self._since >= STILL_TIME
