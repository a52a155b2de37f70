"""Writing several files together or not at all, with errors that say what to mend."""

import os
import shutil
import sys
import tempfile
from collections.abc import Callable, Iterable, Iterator, Mapping
from contextlib import ExitStack, contextmanager, suppress
from functools import partial
from pathlib import Path

from wellkick.errors import InputError
from wellkick.whole_files import hidden_beside, write_new

__all__ = [
    "FileHeldError",
    "prepare_folder",
    "refusing_unwritable",
    "replacing",
    "stage",
    "write_atomically",
    "write_together",
]

_HEAD_LENGTH = 1024  # bytes

Contents = str | bytes | Iterable[str | bytes]


class FileHeldError(InputError):
    """A file cannot be replaced, though its folder takes new ones. A spreadsheet may hold it."""

    def __init__(self, path: Path, cause: object) -> None:
        super().__init__(path, cause)
        self.path, self.cause = path, cause

    def __str__(self) -> str:
        return _refusal(self.path, self.cause)


def _refusal(path: Path, cause: object) -> str:
    return (
        f"cannot write {path}: {cause}. Choose another place, or close any program that has "
        "the file open."
    )


@contextmanager
def replacing(path: Path) -> Iterator[None]:
    """Turn the system's refusal to let go of `path` into a `FileHeldError`."""
    try:
        yield
    except OSError as error:
        raise FileHeldError(path, error.strerror or error) from error


@contextmanager
def refusing_unwritable(path: Path) -> Iterator[None]:
    """Turn the system's refusal to write `path` into an error that names it and the mend."""
    try:
        yield
    except OSError as error:
        blocked = isinstance(error, FileExistsError | NotADirectoryError)
        cause = "a file stands where a folder is needed" if blocked else error.strerror or error
        raise InputError(_refusal(path, cause)) from error


def prepare_folder(folder: Path) -> Path:
    """Make `folder` and prove that it takes files. Call it before long work, to fail early."""
    with refusing_unwritable(folder):
        folder.mkdir(parents=True, exist_ok=True)
        tempfile.TemporaryFile(dir=folder).close()
    return folder


def head_of(path: Path) -> bytes:
    """Enough of a file to show whether it is ours; nothing if it is not an ordinary file."""
    if not path.is_file():
        return b""
    with path.open("rb") as file:
        return file.read(_HEAD_LENGTH)


def _encoded(data: str | bytes) -> bytes:
    return data.encode("utf-8", errors="replace") if isinstance(data, str) else data


@contextmanager
def stage(path: Path, pieces: Iterable[str | bytes]) -> Iterator[Path]:
    """Yield a finished hidden file beside `path`, ready to replace it; remove it if unused."""
    with hidden_beside(path) as staged:
        with refusing_unwritable(path):
            path.parent.mkdir(parents=True, exist_ok=True)
            write_new(staged, map(_encoded, pieces))
        yield staged


def write_atomically(path: Path | str, data: str | bytes) -> Path:
    """Write `data` (text as UTF-8) to `path`, making its folder. Raises `InputError`."""
    path = Path(path)
    if not path.name:
        raise InputError(_refusal(path, "it is a folder"))
    return write_together(path.parent, {path.name: data})[0]


def write_together(
    folder: Path, files: Mapping[str, Contents], then: Callable[[], object] | None = None
) -> list[Path]:
    """Write all `files`, by name, in `folder` and call `then`; or leave the folder as it was."""
    with ExitStack() as stack:
        staged = {}
        for name, contents in files.items():
            path = folder / name
            pieces = [contents] if isinstance(contents, str | bytes) else contents
            with refusing_unwritable(path):
                if _is_stream(path):
                    path.write_bytes(b"".join(map(_encoded, pieces)))
                else:
                    staged[path] = stack.enter_context(stage(path, pieces))
        with ExitStack() as undo:
            for path, finished in staged.items():
                with replacing(path):
                    restore = _way_back(path, stack.enter_context(hidden_beside(path)))
                    finished.replace(path)
                undo.callback(restore)
            if then is not None:
                then()
            undo.pop_all()
    return [folder / name for name in files]


def _is_stream(path: Path) -> bool:
    """A device or a pipe, which must not be replaced."""
    return path.exists() and not path.is_file() and not path.is_dir()


def _way_back(path: Path, spare: Path) -> Callable[[], object]:
    """Keep the file at `path` as `spare` too, and give what undoes its replacement."""
    if not os.path.lexists(path):
        return path.unlink
    if sys.platform != "win32":  # where a link to an open file could not be removed
        with suppress(OSError):
            os.link(path, spare, follow_symlinks=False)
    if not os.path.lexists(spare):
        shutil.copy2(path, spare, follow_symlinks=False)
    return partial(spare.replace, path)
