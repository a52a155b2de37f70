"""The terms on which an exercise is sat. Light enough for `wellkick --help` to import."""

from dataclasses import dataclass
from enum import StrEnum


class Mode(StrEnum):
    """Who works the panel, and how much they are shown."""

    practice = "practice"
    assessment = "assessment"
    demonstration = "demonstration"


SPEEDS = (1, 2, 5, 10, 20, 50, 100)


@dataclass(frozen=True)
class Terms:
    """How a session starts. `units` of None means the scenario's own."""

    mode: Mode = Mode.practice
    units: str | None = None
    speed: float = 1
