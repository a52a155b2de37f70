"""What the menu offers: the shipped scenarios, the user's own, and recordings with their scores."""

import json
import re
import tempfile
from collections.abc import Iterable
from contextlib import suppress
from dataclasses import dataclass
from datetime import datetime
from functools import cache, cached_property
from itertools import islice
from pathlib import Path

import platformdirs

from wellkick import limits
from wellkick.errors import InputError
from wellkick.language import shipped_text
from wellkick.scenario import Scenario, load, shipped
from wellkick.scenario.model import DIFFICULTIES
from wellkick.scenario.recordings import RECORDING_MARK
from wellkick.text_files import read_bytes
from wellkick.training.marks import Mark, kept_mark
from wellkick_ui.places import OUTPUT_ROOT

RECORDINGS = OUTPUT_ROOT / "recordings"
_MOST_FILES = 200  # of each kind
_MOST_FOLDERS = 100
_PEEK = 20_000  # bytes of a file that tell what kind it is
_A_WELL = re.compile(r"^\s*\[*\s*well\b", re.MULTILINE | re.IGNORECASE)


def own_folder() -> Path:
    """This user's, for what belongs to no working folder."""
    return platformdirs.user_data_path("wellkick", appauthor=False)


def spare_folders() -> list[Path]:
    """For recordings and reports, when the chosen folder cannot be written."""
    return [own_folder() / RECORDINGS.name, Path(tempfile.gettempdir()) / "wellkick-recordings"]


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
    recording: bool = False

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
    def name(self) -> str:
        return self.source.stem if isinstance(self.source, Path) else self.source

    @cached_property
    def mark(self) -> Mark | None:
        """That of a recording's last debrief, unless the run went on after it."""
        mark = kept_mark(self.source) if self.recording else None
        return None if mark is None or mark.changed else mark

    @cached_property
    def score(self) -> tuple[int, bool] | None:
        """With whether it passed. Before marks were kept, a debrief left it in its summary."""
        if self.mark:
            return None if self.mark.score is None else (self.mark.score, self.mark.passed)
        if isinstance(self.source, Path) and self.recording and not kept_mark(self.source):
            path = self.source.with_name(f"{self.source.stem}-debrief") / "summary.json"
            with suppress(InputError, ValueError, LookupError, TypeError):
                summary = json.loads(read_bytes(path, limits.SCENARIO_BYTES))
                return (
                    (int(summary["score"]), summary["grade_passed"]) if summary["graded"] else None
                )
        return None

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


def own_scenarios() -> list[Entry]:
    """In the working folder and those directly in it, by name."""
    heads = ((path, _head(path)) for path in sorted(_toml_files(_working_folders())))
    paths = [path for path, head in heads if _A_WELL.search(head) and not _is_recording(head)]
    return [Entry(path) for path in paths[:_MOST_FILES]]


def recordings() -> list[Entry]:
    """Newest first."""
    dated = []
    for path in _toml_files([RECORDINGS, *spare_folders(), *_working_folders()]):
        with suppress(OSError):
            dated.append((path.stat().st_mtime, path))
    newest = (path for _, path in sorted(dated, reverse=True) if _is_recording(_head(path)))
    return [Entry(path, recording=True) for path in islice(newest, _MOST_FILES)]


def best_scores(trainee: str) -> dict[str, tuple[int, bool]]:
    """By exercise: the best that was got by hand, and by this trainee if one is named."""
    best: dict[str, tuple[int, bool]] = {}
    for entry in recordings():
        mark, score = entry.mark, entry.score
        theirs = mark and trainee.casefold() in ("", mark.trainee.casefold())
        if mark and score and theirs and "automatic_operator" not in mark.help_used:
            best[mark.exercise] = max(score, best.get(mark.exercise, score))
    return best


def _working_folders() -> list[Path]:
    inner: list[Path] = []
    with suppress(OSError):
        inner = sorted(path for path in Path().glob("[!.]*/") if path.is_dir())
    return [Path(), *inner[:_MOST_FOLDERS]]


def _toml_files(folders: Iterable[Path]) -> list[Path]:
    found: dict[Path, Path] = {}
    for folder in folders:
        with suppress(OSError):
            files = (path for path in folder.glob("[!.]*.[tT][oO][mM][lL]") if path.is_file())
            found |= {path.resolve(): path for path in files}
    return list(found.values())


def _head(path: Path) -> str:
    """Enough to search for ASCII words in, whatever the encoding."""
    with suppress(OSError), path.open("rb") as file:
        return file.read(_PEEK).replace(b"\0", b"").decode("ascii", "ignore")
    return ""


def _is_recording(head: str) -> bool:
    return head.startswith(RECORDING_MARK)
