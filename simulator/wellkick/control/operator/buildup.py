"""Reads the shut-in pressures from their build-up.

After shut-in the formation feeds the well, ever more slowly, until the bottom reaches its pressure.
Gas that migrates then goes on raising both gauges at a steady rate. The pressures to write down are
those at the knee, where the curve becomes a straight line.
"""

from typing import NamedTuple

import numpy as np

from wellkick.control.operator.oilfield import MINUTE, PSI

# Our rules of thumb.
_SHORTEST_WAIT = 3 * MINUTE
_CONFIRMATION = 40.0  # s
_PATIENT_WAIT = 12 * MINUTE  # after which a line that is roughly straight will do
_SLOWED = 0.4  # of the mean rate of rise; or half as much of the early rate
_EARLY_TIME = 30.0  # s
_FEWEST_SAMPLES = 4
_LONGEST_WAIT = 60 * MINUTE
_LOOK_INTERVAL = 10.0  # s
_STRAIGHT_SHARE = 0.4  # of the wait: the stretch at the end that has to be straight
_BEND = 1.5 * PSI  # how far the middle of that stretch may stand off its chord
_CREEP_TIME = 15.0  # s by which the drill pipe gauge trails the bottom, through still mud
_ON_THE_LINE = 3.0 * PSI


class ShutInGauges(NamedTuple):
    """The gauges at one moment of the build-up."""

    time: float
    drillpipe: float
    casing: float
    pit_gain: float


class BuildUp:
    """The pressures of a closed well against time."""

    def __init__(self) -> None:
        self._samples: list[ShutInGauges] = []
        self._next_look = 0.0
        self._bent_at = _SHORTEST_WAIT - _CONFIRMATION

    @property
    def duration(self) -> float:
        return self._samples[-1].time - self._samples[0].time if self._samples else 0.0

    def add(self, sample: ShutInGauges) -> None:
        self._samples.append(sample)

    def has_settled(self) -> bool:
        """Whether the casing pressure has turned into a straight line, and stayed one."""
        waited = self.duration
        if waited < max(_SHORTEST_WAIT - _CONFIRMATION, self._next_look):
            return False
        self._next_look = waited + _LOOK_INTERVAL
        if not self._is_straight():
            self._bent_at = waited
        return waited - self._bent_at >= _CONFIRMATION or waited >= _LONGEST_WAIT

    def _is_straight(self) -> bool:
        times, _, casing, _ = self._last(_STRAIGHT_SHARE)
        if len(times) < _FEWEST_SAMPLES:
            return False
        bend, half_rise, _ = np.polyfit(np.linspace(-1.0, 1.0, len(times)), casing, 2)
        # A tight formation builds up so slowly that it looks straight long before its knee.
        # The rise counts from zero: a strong one has done most of it while the BOP was closing.
        early = next(s for s in self._samples if s.time >= self._samples[0].time + _EARLY_TIME)
        slow = max(_SLOWED * casing[-1], _SLOWED / 2 * early.casing * self.duration / _EARLY_TIME)
        slowed = 2 * half_rise < _STRAIGHT_SHARE * slow + _BEND
        patient = self.duration > _PATIENT_WAIT
        return bool(abs(bend) < _BEND * (1 + 2 * patient) and (slowed or patient))

    def knee(self) -> ShutInGauges:
        """The best reading so far of where the formation stopped feeding the well."""
        times, drillpipe, casing, _ = self._last(1.0)
        straight = self._last(_STRAIGHT_SHARE)
        if len(straight[0]) < _FEWEST_SAMPLES or self.duration < _SHORTEST_WAIT / 2:
            return self._samples[-1]
        drillpipe_line, casing_line = (np.polyfit(straight[0], each, 1) for each in straight[1:3])
        casing_knee = _knee(times, casing, casing_line)
        # A string that is still filling can cross its line before the formation has stopped.
        drillpipe_knee = max(_knee(times, drillpipe, drillpipe_line), casing_knee)
        creep = _CREEP_TIME * max(float(drillpipe_line[0]), 0.0)
        return self._samples[-1]._replace(
            drillpipe=float(np.polyval(drillpipe_line, drillpipe_knee)) + creep,
            casing=float(np.polyval(casing_line, casing_knee)),
        )

    def _last(self, share: float) -> np.ndarray:
        start = self._samples[-1].time - share * self.duration
        return np.array([sample for sample in self._samples if sample.time >= start]).T


def _knee(times: np.ndarray, pressures: np.ndarray, line: np.ndarray) -> float:
    """The time at which a curve joins its final straight line from below."""
    gap = np.polyval(line, times) - pressures
    far, near = (times[np.argmax(gap < limit)] for limit in (4 * _ON_THE_LINE, _ON_THE_LINE))
    # The gap closes as a parabola, so its last quarter takes as long as the three before.
    return float(min(2 * near - far, times[-1]))
