"""Turns time on the wall into whole steps, so that the frame rate never reaches the physics."""

from wellkick.training.terms import SPEEDS

LONGEST_FRAME = 0.25  # s; time lost in a longer stall is not made up


class Clock:
    """The speed, the pause, and the part of a step that is still owed."""

    def __init__(self, step: float, speed: float) -> None:
        self.speed = speed
        self.paused = False
        self._step = step
        self._owed = 0.0

    def steps_due(self, elapsed: float) -> int:
        if self.paused:
            return 0
        self._owed += min(elapsed, LONGEST_FRAME) * self.speed / self._step
        steps = int(self._owed + 1e-9)
        self._owed -= steps
        return steps

    def toggle_pause(self) -> None:
        self.paused = not self.paused

    def change_speed(self, direction: int) -> None:
        if direction > 0:
            self.speed = next((speed for speed in SPEEDS if speed > self.speed), SPEEDS[-1])
        else:
            self.speed = next((speed for speed in SPEEDS[::-1] if speed < self.speed), SPEEDS[0])
