"""The well editor. A trial run's process imports this package too, so it stays light."""

from pathlib import Path
from typing import TYPE_CHECKING

if TYPE_CHECKING:
    from wellkick_ui.web.editor.routes import Editor

__all__ = ["add_editor"]


def add_editor(folder: Path, path: str = "/edit", home: str = "/") -> "Editor":
    """Declare the editor's pages at `path` and below it. They touch no file outside `folder`.

    `home` is where the header's first link leads. Call it before the server runs.
    """
    from wellkick_ui.web.editor.routes import declare

    return declare(folder, path, home)
