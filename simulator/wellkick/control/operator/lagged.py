"""A reading as it arrives late: at the other end of the well, or on a gauge."""

import math


class Lagged:
    """Two first-order lags in a row: a delay, smoothed as a well smooths it."""

    def __init__(self, lag: float) -> None:
        self._lag = lag
        self._halfway = self.value = math.nan

    def follow(self, reading: float, elapsed: float) -> float:
        if math.isnan(self.value):
            self._halfway = self.value = reading
        else:
            share = elapsed / (elapsed + self._lag / 2)
            self._halfway += share * (reading - self._halfway)
            self.value += share * (self._halfway - self.value)
        return self.value


class Metered:
    """What a gauge with a first-order lag would show, if the truth went straight between looks."""

    def __init__(self, lag: float) -> None:
        self._lag = lag
        self._time = self._truth = self._behind = math.nan

    def follow(self, truth: float, time: float) -> float:
        elapsed = time - self._time
        if self._lag > 0.0 and elapsed > 0.0:
            settled = self._lag * (truth - self._truth) / elapsed
            self._behind = settled + (self._behind - settled) * math.exp(-elapsed / self._lag)
        else:
            self._behind = 0.0
        self._time, self._truth = time, truth
        return truth - self._behind
