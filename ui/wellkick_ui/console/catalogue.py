"""What the menu offers: the shipped scenarios, and the recordings that have been made."""

import tempfile
from contextlib import suppress
from dataclasses import dataclass
from datetime import datetime
from functools import cache, cached_property
from pathlib import Path

import platformdirs

from wellkick.errors import InputError
from wellkick.language import shipped_text
from wellkick.scenario import Scenario, load, shipped
from wellkick.scenario.model import DIFFICULTIES
from wellkick_ui.commands.common import OUTPUT_ROOT

RECORDINGS = OUTPUT_ROOT / "recordings"
_MOST_RECORDINGS = 200


def spare_folders() -> list[Path]:
    """For recordings and reports, when the chosen folder cannot be written."""
    own = platformdirs.user_data_path("wellkick", appauthor=False)
    return [own / RECORDINGS.name, Path(tempfile.gettempdir()) / "wellkick-recordings"]


def recording_place(name: str, chosen: Path | None) -> Path:
    """The chosen file, or one named for the scenario and the time."""
    dated = f"{name}-{datetime.now():%Y%m%d-%H%M%S}.toml"
    path = chosen or RECORDINGS / dated
    with suppress(OSError):  # a path that cannot be looked at is the recorder's to report
        path = path / dated if path.is_dir() else path
    return path


@dataclass
class Entry:
    """A shipped scenario by its name, or a file, which is read only when it is looked at."""

    source: str | Path

    @cached_property
    def loaded(self) -> Scenario | InputError:
        try:
            return load(self.source)
        except InputError as error:
            return error

    @property
    def scenario(self) -> Scenario | None:
        return self.loaded if isinstance(self.loaded, Scenario) else None

    @property
    def title(self) -> str:
        if isinstance(self.source, Path):
            return self.source.stem
        return (self.scenario and shipped_text(self.scenario.title)) or self.source

    @property
    def difficulty(self) -> str | None:
        listed = self.scenario if isinstance(self.source, str) else None
        return listed.difficulty if listed else None


@cache
def _shipped() -> list[Entry]:
    return [Entry(name) for name in sorted(shipped())]


def exercises() -> list[Entry]:
    return [entry for level in DIFFICULTIES for entry in _shipped() if entry.difficulty == level]


def other_scenarios() -> list[Entry]:
    return [entry for entry in _shipped() if entry.difficulty is None]


def recordings() -> list[Entry]:
    """Newest first."""
    found = []
    for folder in (RECORDINGS, *spare_folders()):
        with suppress(OSError):
            found += [(path.stat().st_mtime, path) for path in folder.glob("*.toml")]
    return [Entry(path) for _, path in sorted(found, reverse=True)[:_MOST_RECORDINGS]]
