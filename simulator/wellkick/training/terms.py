"""The terms on which an exercise is sat. Light enough for `wellkick --help` to import."""

from dataclasses import dataclass
from enum import StrEnum


class Mode(StrEnum):
    """Who works the panel, and how much they are shown."""

    practice = "practice"
    assessment = "assessment"
    demonstration = "demonstration"


class Role(StrEnum):
    """A person's place at a well. `crew` is one trainee who does the work of both the others."""

    crew = "crew"
    driller = "driller"
    supervisor = "supervisor"
    instructor = "instructor"


class Duty(StrEnum):
    """A kind of order. A post has some of them, by its role and the mode."""

    floor = "floor"  # hoist, pumps, preventers and the driller's records
    choke = "choke"  # the choke, the mud weight and the kill sheet
    anyone = "anyone"
    help = "help"  # rewinding and handing over, which an assessment does not allow
    instruct = "instruct"


SPEEDS = (1, 2, 5, 10, 20, 50, 100)


@dataclass(frozen=True)
class Terms:
    """How a session starts. `units` of None means the scenario's own.

    In a class the instructor has a station of their own, and no trainee can take that role.
    """

    mode: Mode = Mode.practice
    units: str | None = None
    speed: float = 1
    trainee: str = ""
    in_class: bool = False
