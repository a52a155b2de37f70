"""A reading as it arrives at the other end of the well."""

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
