"""Writing a file so that a reader finds the old one or the new one, never half of either."""

import os
import uuid
from collections.abc import Iterable, Iterator
from contextlib import contextmanager, suppress
from pathlib import Path

from wellkick.stop_signals import uninterrupted

_ANYONE, _OWNER_ONLY = 0o666, 0o600  # permissions, before the user's umask


@contextmanager
def hidden_beside(path: Path) -> Iterator[Path]:
    """A name for a file that is gone after the block. Ctrl-C waits until then."""
    hidden = path.with_name(f".wellkick-{uuid.uuid4().hex}.part")
    with uninterrupted():
        try:
            yield hidden
        finally:
            with suppress(OSError):
                hidden.unlink()


def write_new(path: Path, pieces: Iterable[bytes], private: bool = False) -> None:
    """Make a file that was not there, and wait until the disk has it."""
    mode = _OWNER_ONLY if private else _ANYONE
    with open(path, "xb", opener=lambda name, flags: os.open(name, flags, mode)) as file:
        file.writelines(pieces)
        file.flush()
        os.fsync(file.fileno())


def write_whole(path: Path, data: bytes, private: bool = False) -> None:
    """Replace `path` in one step. Only its owner can read a `private` file. Raises OSError."""
    with hidden_beside(path) as staged:
        write_new(staged, [data], private)
        staged.replace(path)
