"""A run's mark, and the copy of it that is kept beside the recording on the day."""

import hashlib
import json
import os
import re
import unicodedata
from collections.abc import Callable, Iterator
from contextlib import suppress
from dataclasses import asdict, dataclass, replace
from datetime import datetime
from functools import cache
from pathlib import Path
from typing import TYPE_CHECKING, Any

from pydantic import TypeAdapter

from wellkick import limits
from wellkick.errors import InputError
from wellkick.scenario import Sitting, shipped
from wellkick.scenario.sitting import storable
from wellkick.text_files import decode, read_bytes
from wellkick.whole_files import write_whole
from wellkick.wording import printable

if TYPE_CHECKING:
    from wellkick.control.grading import Finding, Grade
    from wellkick.results import Result

__all__ = ["Mark", "Mistake", "keep", "kept_mark", "kept_marks", "mark_of"]

UNKNOWN = "unknown"
KEPT_ENDING = ".mark.json"
_SIGNATURE = "wellkick_mark"  # the first key of a kept mark; its value is the format
_DATED = re.compile(r"(?P<name>.+)-(?P<date>\d{8}-\d{6})(?:-\d+)?")  # as the console names them


@dataclass(frozen=True)
class Mistake:
    """A finding, less its words. `advice` is the identifier of what to do, if that is general."""

    kind: str
    time: float
    points: int
    critical: bool
    advice: str = ""


@dataclass(frozen=True)
class Mark:
    """One run of one trainee or crew. Change it with `dataclasses.replace`.

    `score` is None if there was nothing to grade, and `rewinds` if the recording does not say.
    `crew` holds names and roles, and `sheet` each figure of the kill sheet and whether it was
    right. `changed` is true if the recording is no longer the one that was marked on the day.
    """

    path: Path
    trainee: str
    exercise: str
    score: int | None
    passed: bool
    title: str = ""
    crew: tuple[tuple[str, str], ...] = ()
    date: str = ""
    mode: str = UNKNOWN
    version: str = ""
    help_used: tuple[str, ...] = ()
    rewinds: int | None = None
    sheet: tuple[tuple[str, bool], ...] = ()
    findings: tuple[Mistake, ...] = ()
    notes: str = ""
    ticked: tuple[str, ...] = ()
    sha256: str = ""
    changed: bool = False
    run_again: bool = False
    """Whether this mark comes from running the recording again."""
    on_the_day: "Mark | None" = None
    """The kept mark, if it does."""
    remarks: tuple[str, ...] = ()
    """What else that run brought to light."""


def mark_of(result: "Result", grade: "Grade", path: Path | str) -> Mark:
    """The mark of `result` and its `grade`, recorded at `path`. Nothing is run or read."""
    scenario, path = result.scenario, Path(path)
    sitting = scenario.sitting or Sitting()
    trainee, exercise, date = _from_name(storable(path.stem))
    return Mark(
        path=path,
        trainee=sitting.trainee or ", ".join(one.name for one in sitting.crew) or trainee,
        exercise=sitting.exercise or exercise or scenario.title or UNKNOWN,
        score=grade.score if grade.graded else None,
        passed=grade.graded and grade.passed,
        title=scenario.title,
        crew=tuple((one.name, one.role) for one in sitting.crew),
        date=sitting.date or date,
        mode=sitting.mode or UNKNOWN,
        version=sitting.version,
        help_used=result.help_used,
        rewinds=sitting.rewinds if scenario.sitting else None,
        sheet=tuple((check.key, bool(check.correct)) for check in result.sheet_checks),
        findings=tuple(map(_mistake, grade.findings)),
    )


def _mistake(finding: "Finding") -> Mistake:
    general = [one.id for one in getattr(finding.action, "messages", ()) if not one.values]
    return Mistake(finding.kind, finding.time, finding.points, finding.critical, *general[:1])


def _from_name(stem: str) -> tuple[str, str, str]:
    """The trainee, the exercise and the date, as far as a file's name gives them."""
    if dated := _DATED.fullmatch(stem):
        with suppress(ValueError):
            date = datetime.strptime(dated["date"], "%Y%m%d-%H%M%S").isoformat()
            name = dated["name"]
            return (stem, name, date) if name in shipped() else (name, "", date)
    return stem, "", ""


def kept_path(recording: Path) -> Path:
    """Where a recording's mark is kept."""
    return recording.with_name(recording.stem + KEPT_ENDING)


def fingerprint(recording: Path) -> str:
    """The SHA-256 of a recording. Raises InputError if it cannot be read."""
    return hashlib.sha256(read_bytes(recording, limits.SCENARIO_BYTES)).hexdigest()


def keep(mark: Mark) -> Mark:
    """Write `mark` beside its recording, whole or not at all, and give it with its `sha256`.

    A mark that has one already keeps it, so that adding a note cannot hide a changed recording.
    Raises InputError if it cannot be written, or if another program's file has its name.
    """
    mark = replace(
        mark,
        sha256=mark.sha256 or fingerprint(mark.path),
        notes=storable(mark.notes),
        ticked=tuple(map(storable, mark.ticked)),
    )
    fields = asdict(mark)
    for worked_out_on_reading in ("path", "changed", "run_again", "on_the_day", "remarks"):
        del fields[worked_out_on_reading]
    text = json.dumps({_SIGNATURE: 1, **fields}, indent=2, ensure_ascii=False) + "\n"
    _write(kept_path(mark.path), storable(text).encode())
    return mark


def _write(path: Path, data: bytes) -> None:
    name = printable(str(path))
    if len(data) > limits.SCENARIO_BYTES:
        raise InputError(f"{name}: the notes are too long to keep; shorten them")
    try:
        if path.exists() and _SIGNATURE not in _text(path):
            raise InputError(f"{name} is not a mark, and is kept; move it, then try again")
        write_whole(path, data)
    except OSError as error:
        raise InputError(f"cannot write {name}: {error.strerror or error}") from None


def _text(path: Path) -> str:
    """Empty for a folder or a pipe, which might never answer."""
    return decode(read_bytes(path, limits.SCENARIO_BYTES), path.name).text if path.is_file() else ""


@cache
def _reader() -> TypeAdapter[Mark]:
    return TypeAdapter(Mark)


def kept_mark(path: Path | str) -> Mark | None:
    """The mark that was kept for the recording at `path`, or None if none can be read."""
    path = Path(path)
    try:
        fields: Any = json.loads(_text(kept_path(path)))
        if not isinstance(fields, dict) or _SIGNATURE not in fields:
            return None
        mark = _reader().validate_python({**fields, "path": path, "on_the_day": None})
    except (InputError, OSError, ValueError, RecursionError):
        return None
    with suppress(InputError, OSError):
        return replace(mark, changed=not path.is_file() or fingerprint(path) != mark.sha256)
    return replace(mark, changed=True)


def kept_marks(folder: Path | str) -> list[Mark]:
    """The marks that were kept in and under `folder`, by trainee and then by date."""
    kept = (path for path in files_under(Path(folder)) if path.name.endswith(KEPT_ENDING))
    marks = (kept_mark(recording_of(path)) for path in kept)
    return sorted(filter(None, marks), key=in_class_order)


def recording_of(kept: Path) -> Path:
    """The recording that a kept mark belongs to."""
    return kept.with_name(kept.name.removesuffix(KEPT_ENDING) + ".toml")


def in_class_order(mark: Mark) -> tuple[object, ...]:
    """A key for sorting: by name, with trainee-2 before trainee-10, and then by date."""
    plain = unicodedata.normalize("NFKD", mark.trainee.casefold())
    letters = "".join(char for char in plain if not unicodedata.combining(char))
    return re.sub(r"\d+", lambda number: number[0].zfill(12), letters), mark.date, mark.path


def files_under(
    folder: Path, unreadable: Callable[[OSError], object] | None = None
) -> Iterator[Path]:
    """Every file in and under a folder, but for hidden ones and Python's environments."""
    for parent, folders, files in os.walk(folder, onerror=unreadable):
        folders[:] = sorted(name for name in folders if name[0] != ".")
        if "pyvenv.cfg" in files:
            folders.clear()
        yield from (Path(parent, name) for name in sorted(files) if name[0] != ".")
