"""The samples and profiles that a run keeps."""

import math
from collections.abc import Callable
from typing import NamedTuple

import numpy as np

from wellkick.rig.layout import SIGNAL_COLUMNS, SIGNAL_RECORD, TIME
from wellkick.rig.profile import Profile
from wellkick.scenario import Scenario

FIRST_ROWS = 1024
MOST_BLANK_ROWS = 255
# Unless a scenario sets their interval, profiles start close together, since a run may stop long
# before its duration, and every other one is dropped whenever there are too many.
FIRST_PROFILE_SHARE = 2e-3  # of the duration
MOST_PROFILES = 240
MOST_PROFILE_ROWS = 300_000  # so fewer on a fine grid


class SavedHistory(NamedTuple):
    """A history at one moment. Rows are only ever added, so it can share the buffer."""

    rows: np.ndarray
    profiles: tuple[tuple[float, Profile], ...]
    samples_a_profile: int


class History:
    """A row of signals every `run.sample`, and a profile every so many rows.

    The kernel fills `blank_rows` without stopping. The row after them is due at `next_time`, and is
    given to `add`.
    """

    def __init__(self, scenario: Scenario, cells: int, snap: Callable[[float], float]) -> None:
        run = scenario.run
        self._sample, self._snap = run.sample, snap
        most = min(MOST_PROFILES, MOST_PROFILE_ROWS // cells)
        self._most_profiles = math.inf if run.profile_interval else most
        interval = run.profile_interval or run.duration * FIRST_PROFILE_SHARE
        self._samples_a_profile = max(math.ceil(interval / run.sample - 1e-9), 1)
        self._buffer = np.empty((FIRST_ROWS, len(SIGNAL_COLUMNS)))
        self._count = 0
        self.profiles: tuple[tuple[float, Profile], ...] = ()
        self.blank_rows, self.next_time = self._buffer[:0], 0.0

    @property
    def rows(self) -> np.ndarray:
        """The samples so far, a column a signal."""
        rows = self._buffer[: self._count]
        rows.flags.writeable = False
        return rows

    @property
    def records(self) -> np.ndarray:
        """The same, a field a signal."""
        return self.rows.view(SIGNAL_RECORD)[:, 0]

    def add(self, signals: np.ndarray, read_profile: Callable[[], Profile]) -> None:
        """Keep the sample that is due."""
        if self._count + MOST_BLANK_ROWS >= len(self._buffer):
            room = np.empty((max(self._count, FIRST_ROWS), len(SIGNAL_COLUMNS)))
            self._buffer = np.concatenate([self.rows, room])
        self._buffer[self._count] = signals
        if self._count % self._samples_a_profile == 0:
            self.profiles += ((self.next_time, read_profile()),)
            if len(self.profiles) > self._most_profiles:
                self.profiles = self.profiles[::2]
                self._samples_a_profile *= 2
        self._count += 1
        self._leave_blank(min(-self._count % self._samples_a_profile, MOST_BLANK_ROWS))

    def count_filled(self, count: int) -> None:
        """Keep the first so many of `blank_rows`, which the kernel has filled."""
        if count:
            self._count += count
            self.blank_rows = self.blank_rows[count:]

    def _leave_blank(self, count: int) -> None:
        numbers = range(self._count, self._count + count + 1)
        *times, self.next_time = (self._snap(number * self._sample) for number in numbers)
        self.blank_rows = self._buffer[self._count : self._count + count]
        if count:
            self.blank_rows[:, TIME] = times

    def save(self) -> SavedHistory:
        """The history as it stands."""
        return SavedHistory(self.rows, self.profiles, self._samples_a_profile)

    def share_with(self, earlier: SavedHistory) -> SavedHistory:
        """What `save` gave on the way here, without the buffers and profiles dropped since."""
        last = earlier.profiles[-1][0]
        profiles = tuple(timed for timed in self.profiles if timed[0] <= last)
        return earlier._replace(rows=self.rows[: len(earlier.rows)], profiles=profiles)

    def load(self, kept: SavedHistory) -> None:
        """Go back, or forward, to what `save` gave."""
        # Exactly full, so the next sample moves to a new buffer and other snapshots stay whole.
        self._buffer, self._count = kept.rows, len(kept.rows)
        self.profiles, self._samples_a_profile = kept.profiles, kept.samples_a_profile
        self._leave_blank(0)
