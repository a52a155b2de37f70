"""Which files a scenario may make the loader read, for a program that serves other people."""

import os
from pathlib import Path, PureWindowsPath
from typing import NamedTuple

from wellkick.errors import InputError
from wellkick.wording import quoted


def confined(path: str | os.PathLike[str], folder: str | os.PathLike[str]) -> Path:
    """The real path of a file in `folder` or below it. A relative `path` starts from `folder`.

    The file need not exist. Raises InputError if the path, or a link on its way, leads outside,
    or if it names anything but a plain file.
    """
    given, root = Path(os.path.abspath(folder)), Path(os.path.realpath(folder))  # noqa: PTH100
    name = quoted(os.fspath(path))
    outside = InputError(f"{name} is outside the working folder; put the file in that folder")
    # Judged by its spelling first: merely resolving a Windows share would call on the network.
    spelt = Path(os.path.normpath(given / path))
    if not (spelt.is_relative_to(given) or spelt.is_relative_to(root)):
        raise outside
    try:
        real = Path(os.path.realpath(spelt))
        if not real.is_relative_to(root):
            raise outside
        if os.path.lexists(real) and not real.is_file():
            raise InputError(f"{name} is not a plain file; give a file's name")
    except InputError:
        raise
    except (OSError, ValueError):
        raise InputError(f"{name} cannot be a file's name; choose another") from None
    return real


class Reach(NamedTuple):
    """Where a scenario's paths start, and how far they may lead."""

    folder: Path = Path()
    within: Path | None = None
    files: bool = True

    def find(self, file: str) -> Path:
        """Where a file that the scenario names is. One written on Windows works elsewhere too."""
        if not self.files:
            raise InputError("no file can be read here; give the survey's stations in the scenario")
        relative = PureWindowsPath(file).as_posix() if "\\" in file else file
        if self.within is None:
            return self.folder / relative
        start = os.path.relpath(os.path.realpath(self.folder), os.path.realpath(self.within))
        return confined(Path(start, relative), self.within)
