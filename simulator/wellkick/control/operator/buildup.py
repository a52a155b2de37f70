"""Reads the shut-in pressures from their build-up.

After shut-in the formation feeds the well, ever more slowly, until the bottom reaches its pressure.
Gas that migrates then goes on raising both gauges at a steady rate. The pressures to write down are
those at the knee, where the curve becomes a straight line.
"""

from typing import NamedTuple

import numpy as np

from wellkick.control.operator.oilfield import MINUTE, PSI

# Our rules of thumb.
_SHORTEST_WAIT = 2.5 * MINUTE
_LONGEST_WAIT = 60 * MINUTE
_LOOK_INTERVAL = 10.0  # s
_STRAIGHT_SHARE = 0.4  # of the wait: the stretch at the end that has to be straight
_BEND = 1.0 * PSI  # how far the middle of that stretch may stand off its chord
_ON_THE_LINE = 3.0 * PSI


class ShutIn(NamedTuple):
    """The gauges at one moment of the build-up."""

    time: float
    drillpipe: float
    casing: float
    pit_gain: float


class BuildUp:
    """The pressures of a closed well against time."""

    def __init__(self) -> None:
        self._samples: list[ShutIn] = []
        self._next_look = 0.0

    @property
    def duration(self) -> float:
        return self._samples[-1].time - self._samples[0].time if self._samples else 0.0

    def add(self, sample: ShutIn) -> None:
        self._samples.append(sample)

    def has_settled(self) -> bool:
        """Whether the casing pressure has become a straight line."""
        waited = self.duration
        if waited < max(_SHORTEST_WAIT, self._next_look):
            return False
        self._next_look = waited + _LOOK_INTERVAL
        times, _, casing, _ = self._last(_STRAIGHT_SHARE)
        if len(times) < 4:
            return waited >= _LONGEST_WAIT
        bend = -np.polyfit(np.linspace(-1.0, 1.0, len(times)), casing, 2)[0]
        return bool(bend < _BEND) or waited >= _LONGEST_WAIT

    def knee(self) -> ShutIn:
        """The best reading so far of where the formation stopped feeding the well."""
        times, drillpipe, casing, _ = self._last(1.0)
        straight = self._last(_STRAIGHT_SHARE)
        if len(straight[0]) < 4 or self.duration < _SHORTEST_WAIT / 2:
            return self._samples[-1]
        return self._samples[-1]._replace(
            drillpipe=_knee(times, drillpipe, np.polyfit(straight[0], straight[1], 1)),
            casing=_knee(times, casing, np.polyfit(straight[0], straight[2], 1)),
        )

    def _last(self, share: float) -> np.ndarray:
        start = self._samples[-1].time - share * self.duration
        return np.array([sample for sample in self._samples if sample.time >= start]).T


def _knee(times: np.ndarray, pressures: np.ndarray, line: np.ndarray) -> float:
    """The pressure at which a curve joins its final straight line from below."""
    gap = np.polyval(line, times) - pressures
    far, near = (times[np.argmax(gap < limit)] for limit in (4 * _ON_THE_LINE, _ON_THE_LINE))
    # The gap closes as a parabola, so its last quarter takes as long as the three before.
    return float(np.polyval(line, min(2 * near - far, times[-1])))
