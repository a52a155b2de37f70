"""Round numbers for axes and dials, and how they are written."""

import math

from wellkick.training.figures import HOUR, clock, number, round_step

__all__ = ["clock", "clock_step", "multiples", "number", "round_step", "tick_label"]

_CLOCK_STEPS = (10, 15, 30, 60, 120, 300, 600, 900, 1800, 3600, 7200, 10800, 21600, 43200)  # s


def clock_step(least: float) -> float:
    """A round length of time that is at least `least`."""
    return next((step for step in _CLOCK_STEPS if step >= least), 0) or (
        round_step(least / HOUR) * HOUR
    )


def multiples(low: float, high: float, step: float) -> list[float]:
    first, last = math.ceil(low / step - 1e-9), math.floor(high / step + 1e-9)
    return [index * step for index in range(first, last + 1)]


def tick_label(value: float, step: float) -> str:
    return number(value, max(0, -math.floor(math.log10(step) + 1e-9)))
