"""`wellkick join`: the console, on a well that a class's host runs."""

from typing import Annotated

import typer

from wellkick_ui.commands.common import LanguageOption
from wellkick_ui.commands.console import FullscreenOption, MuteOption, SizeOption, window_options
from wellkick_ui.console import join_class


def command(
    address: Annotated[
        str,
        typer.Argument(
            metavar="ADDRESS", help="The host, as `wellkick class` printed it: 192.168.1.20:8642."
        ),
    ],
    code: Annotated[str, typer.Option("--code", metavar="CODE", help="The class's code.")],
    name: Annotated[
        str,
        typer.Option(
            "--name",
            metavar="TRAINEE",
            help="Your name. Give the same one to take your seat again.",
        ),
    ],
    mute: MuteOption = False,
    fullscreen: FullscreenOption = False,
    size: SizeOption = None,
    language: LanguageOption = None,
) -> None:
    """Take a seat in a class, at the console.

    The instructor gives out the exercises, and the host runs, records and marks them. If the
    connection breaks, your well waits, and the console joins again by itself.
    """
    options = window_options(1, None, mute, fullscreen, size)
    options.language, options.trainee = language or "en", name
    join_class(options, address, code)
