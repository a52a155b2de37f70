"""`wellkick replay`: a recording or a script, on the choke panel."""

from typing import Annotated

import typer

from wellkick_ui.commands.common import LanguageOption, SetOption, UnitsOption, load_scenario
from wellkick_ui.commands.console import (
    FullscreenOption,
    MuteOption,
    NameOption,
    RecordOption,
    SizeOption,
    SpeedOption,
    trainee_name,
    window_options,
)
from wellkick_ui.console import open_window


def command(
    file: Annotated[
        str,
        typer.Argument(
            metavar="FILE", help="A recording, a scenario file, or the name of a shipped one."
        ),
    ],
    speed: SpeedOption = 1,
    record: RecordOption = None,
    units: UnitsOption = None,
    overrides: SetOption = None,
    mute: MuteOption = False,
    fullscreen: FullscreenOption = False,
    size: SizeOption = None,
    language: LanguageOption = None,
    name: NameOption = "",
) -> None:
    """Play a recording or a script in the console.

    Drag along the timeline to any moment, and press G to take over from there. Taking over starts
    a new recording; FILE is never changed.
    """
    options = window_options(speed, record, mute, fullscreen, size)
    options.language, options.trainee = language or "en", trainee_name(name)
    open_window(options, load_scenario(file, units, overrides), replay=True)
