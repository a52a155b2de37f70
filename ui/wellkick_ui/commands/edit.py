"""`wellkick edit`: the well editor, in the browser."""

from pathlib import Path
from typing import Annotated

import typer

from wellkick.errors import InputError


def command(
    scenario: Annotated[
        str | None,
        typer.Argument(
            metavar="[SCENARIO]", help="A file to edit, or a shipped scenario to start from."
        ),
    ] = None,
    folder: Annotated[
        Path | None,
        typer.Option(
            metavar="DIR",
            help="The only folder that the editor reads and writes. Default: the working folder, "
            "or the file's own if it lies elsewhere.",
        ),
    ] = None,
    port: Annotated[
        int,
        typer.Option(
            metavar="N", help="The port to listen on. Default: any free one.", show_default=False
        ),
    ] = 0,
    lan: Annotated[
        bool, typer.Option("--lan", help="Let other machines of the room's network connect.")
    ] = False,
    no_browser: Annotated[bool, typer.Option("--no-browser", help="Only print the link.")] = False,
) -> None:
    """Edit a well and an exercise in the browser.

    Forms, a live drawing and a trial run. Saving keeps the file's comments. Ctrl-C ends it.
    """
    from wellkick_ui.web import require_classroom

    require_classroom("edit")
    if folder and not folder.is_dir():
        raise InputError(f"--folder: {folder} is not a folder; make it first")
    file = _file_meant(scenario, folder) if scenario else None
    if folder is None:
        is_elsewhere = file and not file.is_relative_to(Path.cwd().resolve())
        folder = file.parent if file and is_elsewhere else Path.cwd()

    from wellkick_ui.web.editor import add_editor
    from wellkick_ui.web.serving import Server

    editor = add_editor(folder, path="/")
    path = editor.path
    if scenario:
        drafts = editor.drafts
        path = editor.address(drafts.of_file(str(file)) if file else drafts.copy_of(scenario))
    Server(port, lan).run("the editor", path, browser=not no_browser)


def _file_meant(scenario: str, folder: Path | None) -> Path | None:
    """The user's file, or None for a shipped scenario that no file of theirs is named after."""
    import os

    from wellkick.scenario import shipped
    from wellkick.scenario.loader import locate

    for place in (folder or Path(), Path()):
        for name in (scenario, f"{scenario}.toml"):
            if os.path.isfile(place / name):  # noqa: PTH113 - unlike pathlib's, it never raises
                return (place / name).resolve()
    if scenario in shipped():
        return None
    raise InputError(f"{locate(scenario)}: no such file; `wellkick edit` alone starts a new well")
