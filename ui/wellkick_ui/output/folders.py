"""An output folder has one writer at a time, and a locked file in it costs no results."""

import threading
from collections.abc import Callable, Iterator
from contextlib import contextmanager, suppress
from pathlib import Path
from typing import TypeVar

import filelock

from wellkick.errors import InputError
from wellkick_ui.output.files import FileHeldError, prepare_folder, refusing_unwritable
from wellkick_ui.stopping import tidying

Written = TypeVar("Written")

RESULTS = "results"  # the job of every command that writes report.html
WRITING_TIME = 60.0  # s to wait for a writer that is only writing

_claims: set[tuple[int, Path]] = set()


@contextmanager
def claim(folder: Path, job: str = RESULTS, patience: float = WRITING_TIME) -> Iterator[None]:
    """Make `folder`, and keep others with the same `job` out. A thread's claims may be nested.

    The system frees the lock of a process that dies, so a lock file left behind means nothing.
    """
    path = prepare_folder(folder).resolve() / f".wellkick-{job}.lock"
    own = (threading.get_ident(), path)
    if own in _claims:
        yield
        return
    lock = filelock.FileLock(path)
    try:
        lock.acquire(timeout=patience)
    except filelock.Timeout:
        raise InputError(
            f"cannot write {folder}: another wellkick is using that folder. Wait for it to end, "
            "or choose another with --out."
        ) from None
    except (OSError, NotImplementedError):
        pass  # some network drives have no locks, and they must still take results

    def release() -> None:
        _claims.discard(own)
        if lock.is_locked:
            with suppress(OSError):  # while it is held, so that it is nobody else's
                path.unlink()
            lock.release()

    _claims.add(own)
    with tidying(release):
        yield


class OutputFolder:
    """Where a command writes. `path` becomes a new folder if a file cannot be replaced."""

    def __init__(self, path: Path) -> None:
        self.path = path
        self.refusal: FileHeldError | None = None

    def write(self, writer: Callable[[Path], Written]) -> Written:
        """Call `writer(path)`, which must write all of its files or none."""
        try:
            return writer(self.path)
        except FileHeldError as refusal:
            self.path, self.refusal = _spare_folder(self.path), refusal
            return writer(self.path)


@contextmanager
def output_folder(path: Path, job: str = RESULTS, patience: float = 0.0) -> Iterator[OutputFolder]:
    """Claim the folder at `path` before long work.

    Another writer with the same `job` is given `patience` seconds to leave. If the files had to go
    elsewhere, an error ends the block, so that no script takes the old files for the new.
    """
    folder = OutputFolder(path)
    with claim(path, job, patience):
        yield folder
    if held := folder.refusal:
        raise InputError(
            f"cannot replace {held.path}: {held.cause}. Is it open in another program? It is left "
            f"as it was, and the new results are in {folder.path}"
        )


def _spare_folder(folder: Path) -> Path:
    """A new folder NAME-2 or the like: beside this one, or else in it."""
    real = folder.resolve()
    named = real if folder.name in ("", "..") else folder
    if not Path.cwd().is_relative_to(real):  # the user would not look above the working folder
        with suppress(InputError):
            return _numbered_folder(named.parent, named.name)
    return _numbered_folder(folder, named.name or RESULTS)


def _numbered_folder(parent: Path, name: str) -> Path:
    number = 2
    with refusing_unwritable(parent):
        while True:
            with suppress(FileExistsError):
                (folder := parent / f"{name}-{number}").mkdir()
                return folder
            number += 1
