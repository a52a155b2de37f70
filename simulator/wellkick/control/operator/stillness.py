"""Sees when gas has stopped migrating."""

import math

from wellkick.control.operator.oilfield import MINUTE, PSI
from wellkick.control.operator.panel import Gauges

# Our rules of thumb.
STILL_TIME = 10 * MINUTE
_STILL_PRESSURE = 8 * PSI
_CRACKED_OPEN = 0.02


class Stillness:
    """The casing pressure has stood still, with nothing bled, for a good while."""

    def __init__(self) -> None:
        self._since, self._casing = 0.0, math.inf

    def has_lasted(self, gauges: Gauges) -> bool:
        moved = abs(gauges["casing_pressure"] - self._casing) > _STILL_PRESSURE
        if moved or gauges["choke"] > _CRACKED_OPEN:
            self._since, self._casing = gauges["time"], gauges["casing_pressure"]
        return gauges["time"] - self._since >= STILL_TIME
