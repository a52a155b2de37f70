"""Pages in the browser. Its modules need the `classroom` extra; importing this one does not."""

from importlib.util import find_spec

from wellkick.errors import InputError

__all__ = ["require_classroom"]

_LIBRARIES = ("nicegui", "tomlkit")  # the extra's others come with the first


def require_classroom(command: str) -> None:
    """Say how to install the web pages' libraries, if `wellkick COMMAND` lacks them."""
    if missing := [name for name in _LIBRARIES if find_spec(name) is None]:
        raise InputError(
            f"`wellkick {command}` needs {' and '.join(missing)}, from the classroom extra. "
            'In wellkick\'s folder, run: pip install -e ".[classroom]"'
        )
