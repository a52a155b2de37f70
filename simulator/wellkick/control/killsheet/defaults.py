"""The kill rate and safety margin of a kill for which none is named."""

from wellkick.scenario import Scenario, Setting
from wellkick.units import parse_quantity

# Our choices, in the range that rigs use.
DEFAULT_MARGIN = parse_quantity("50 psi", "pressure")
_DEFAULT_STROKE_RATE = parse_quantity("30 spm", "stroke_rate")


def kill_rate(scenario: Scenario, rate: Setting | None = None) -> float:
    """The kill rate in m3/s: `rate`, else `scenario`'s slow rate, else 30 strokes a minute."""
    chosen = rate or scenario.killsheet.slow_rate
    if chosen is None:
        return _DEFAULT_STROKE_RATE * scenario.rig.pump_output
    return scenario.flow(chosen)
