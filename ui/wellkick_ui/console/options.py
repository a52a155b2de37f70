"""What the command line can choose. Light enough for `wellkick --help` to import."""

from dataclasses import dataclass
from pathlib import Path

from wellkick.training.terms import Mode


@dataclass
class Options:
    """How an exercise starts. `units` of None means the scenario's own."""

    mode: Mode = Mode.practice
    units: str | None = None
    speed: float = 1
    record: Path | None = None
    muted: bool = False
    fullscreen: bool = False
    size: tuple[int, int] | None = None
    language: str = "en"
    trainee: str = ""
