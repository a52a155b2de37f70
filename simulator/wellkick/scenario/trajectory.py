"""True vertical depth along a surveyed well, by minimum curvature."""

from collections.abc import Sequence

import numpy as np
from numpy.typing import ArrayLike, NDArray


class Trajectory:
    """Circular arcs through stations of depth, inclination and azimuth, the angles in degrees.

    A survey that starts below the rig floor is tied to a vertical station there. Past its last
    station the well runs straight.
    """

    def __init__(self, stations: Sequence[tuple[float, float, float]]) -> None:
        rows = list(stations) if stations[0][0] <= 0 else [(0.0, 0.0, 0.0), *stations]
        rows.append((rows[-1][0] + 1e6, *rows[-1][1:]))
        table = np.array(rows, dtype=float)
        inclination, azimuth = np.radians(table[:, 1:]).T
        sideways = np.sin(inclination)
        self._down = np.cos(inclination)
        heading = np.stack([sideways * np.cos(azimuth), sideways * np.sin(azimuth), self._down])
        chord = np.linalg.norm(np.diff(heading), axis=0)
        self.depths = table[:, 0]
        self.doglegs = 2 * np.arcsin(np.minimum(chord / 2, 1.0))
        self._lengths = np.diff(self.depths)
        drops = self._drop(np.arange(len(self._lengths)), np.ones(len(self._lengths)))
        self._tvd = np.concatenate([[0.0], np.cumsum(drops)])
        self._tvd -= self.tvd(0.0)

    def tvd(self, depth: ArrayLike) -> NDArray[np.float64]:
        """True vertical depth at measured depths."""
        depth = np.asarray(depth, dtype=float)
        arc = np.clip(np.searchsorted(self.depths, depth) - 1, 0, len(self._lengths) - 1)
        return self._tvd[arc] + self._drop(arc, (depth - self.depths[arc]) / self._lengths[arc])

    def _drop(self, arc: NDArray[np.intp], part: NDArray[np.float64]) -> NDArray[np.float64]:
        # The heading turns evenly along an arc. This is its integral, written with sinc so that
        # a straight stretch needs no case of its own.
        turn = self.doglegs[arc] / (2 * np.pi)
        from_start = (2 - part) * np.sinc((2 - part) * turn) * self._down[arc]
        from_end = part * np.sinc(part * turn) * self._down[arc + 1]
        scale = self._lengths[arc] * part / 2 * np.sinc(part * turn) / np.sinc(2 * turn)
        return scale * (from_start + from_end)
