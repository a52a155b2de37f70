"""How long the operator may leave a steady well between two looks."""

from wellkick.control.operator.oilfield import PSI
from wellkick.control.operator.panel import PERIOD, Gauges

# Our choices.
LONGEST_REST = 20.0  # s
_NEEDLES = ("casing_pressure", "drillpipe_pressure")
STARTLING = {**dict.fromkeys(_NEEDLES, 8 * PSI), "riser_gas_out": 0.005}
"""A gauge that moves this far, in Pa or standard m3/s, ends a rest."""
_MEMORY = 20.0  # s over which a needle's drift is judged
_DRIFT = 4 * PSI  # that may be expected in one rest
_RESTLESS = 12 * PSI


class Pace:
    """Rests grow by doubling while the needles are calm, and end at once when they are not."""

    def __init__(self) -> None:
        self._means = dict.fromkeys(_NEEDLES, 0.0)

    def rest(self, gauges: Gauges, elapsed: float, error: float) -> float:
        """Seconds to the next look, `elapsed` after the last, with the choke `error` Pa out."""
        unrest, share = 2 * abs(error), elapsed / (elapsed + _MEMORY)
        for name, mean in self._means.items():
            self._means[name] = mean = mean + share * (gauges[name] - mean)
            unrest = max(unrest, abs(gauges[name] - mean))
        if not unrest < _RESTLESS:
            return PERIOD
        rest = min(_MEMORY * _DRIFT / max(unrest, 1.0), 2 * elapsed, LONGEST_REST)
        return max(rest // PERIOD, 1.0) * PERIOD
