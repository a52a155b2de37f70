"""Writing files so that a reader finds the old one or the new one, never half of either."""

import os
import tempfile
import uuid
from collections.abc import Iterable, Iterator
from contextlib import contextmanager, suppress
from pathlib import Path

from wellkick.errors import InputError

__all__ = ["prepare_folder", "refusing_unwritable", "stage", "write_atomically"]


@contextmanager
def refusing_unwritable(path: Path) -> Iterator[None]:
    """Turn the system's refusal to write `path` into an error that names it and the mend."""
    try:
        yield
    except OSError as error:
        blocked = isinstance(error, FileExistsError | NotADirectoryError)
        cause = "a file stands where a folder is needed" if blocked else error.strerror or error
        raise InputError(
            f"cannot write {path}: {cause}. Choose another place, or close any program that has "
            "the file open."
        ) from error


def prepare_folder(folder: Path) -> Path:
    """Make `folder` and prove that it takes files. Call it before long work, to fail early."""
    with refusing_unwritable(folder):
        folder.mkdir(parents=True, exist_ok=True)
        tempfile.TemporaryFile(dir=folder).close()
    return folder


def _encoded(data: str | bytes) -> bytes:
    return data.encode("utf-8", errors="replace") if isinstance(data, str) else data


@contextmanager
def stage(path: Path, pieces: Iterable[str | bytes]) -> Iterator[Path]:
    """Yield a finished hidden file beside `path`, ready to replace it; remove it if unused."""
    staged = path.with_name(f".wellkick-{uuid.uuid4().hex}.part")
    try:
        with refusing_unwritable(path):
            path.parent.mkdir(parents=True, exist_ok=True)
            with staged.open("xb") as file:
                file.writelines(map(_encoded, pieces))
                file.flush()
                os.fsync(file.fileno())
        yield staged
    finally:
        with suppress(OSError):
            staged.unlink()


def write_atomically(path: Path | str, data: str | bytes) -> Path:
    """Write `data` (text as UTF-8) to `path`, making its folder. Raises `InputError`."""
    path = Path(path)
    with refusing_unwritable(path):
        if path.exists() and not path.is_file():  # a device or a pipe must not be replaced
            path.write_bytes(_encoded(data))
        else:
            with stage(path, [data]) as staged:
                staged.replace(path)
    return path
