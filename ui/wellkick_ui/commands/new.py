"""`wellkick new`: a commented copy of a scenario, to edit."""

from pathlib import Path
from typing import Annotated

import typer

from wellkick.errors import InputError
from wellkick_ui.printing import say

__all__ = ["command"]


def command(
    file: Annotated[
        Path, typer.Argument(metavar="FILE", help="The file to make, such as my_well.toml.")
    ],
    source: Annotated[
        str,
        typer.Option("--from", metavar="NAME", help="The shipped scenario, or the file, to copy."),
    ] = "deepwater",
    schema: Annotated[
        bool, typer.Option("--schema", help="Write the JSON Schema for editors instead.")
    ] = False,
    upgrade: Annotated[
        bool,
        typer.Option("--upgrade", help="Copy a format 1 file as format 2, with the same results."),
    ] = False,
) -> None:
    """Make a commented scenario file to edit.

    The copy holds its own survey, so it can be moved. A file that exists is never replaced.
    After editing it, try `wellkick check FILE`.
    """
    import json

    from wellkick.scenario.schema import json_schema
    from wellkick.scenario.template import commented_copy

    if schema:
        _create(file, json.dumps(json_schema(), indent=2) + "\n")
        say(f"Wrote the scenario schema to {file}.")
        return
    _create(file, commented_copy(source, upgrade))
    name = f'"{file}"' if " " in str(file) else file
    say(f"Wrote {file}, a copy of {source}. Edit it, then:")
    say(f"  wellkick check {name}\n  wellkick run {name}")


def _create(file: Path, text: str) -> None:
    from wellkick_ui.output.files import refusing_unwritable, stage

    if not file.name:
        raise InputError(f"{file} is a folder; give a file's name, such as well.toml")

    with stage(file, [text]) as staged, refusing_unwritable(file):
        try:
            file.touch(exist_ok=False)  # claims the name, even against another process
        except FileExistsError:
            raise InputError(f"{file} exists already and is kept; choose another name") from None
        staged.replace(file)
