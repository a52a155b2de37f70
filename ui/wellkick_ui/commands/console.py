"""`wellkick console`: the choke panel."""

import re
from pathlib import Path
from typing import Annotated

import typer

from wellkick.errors import InputError
from wellkick.training.terms import SPEEDS, Mode
from wellkick_ui.commands.common import LanguageOption, SetOption, UnitsOption, load_scenario
from wellkick_ui.console import open_window
from wellkick_ui.console.options import Options

_WINDOW_SIDES = range(320, 8193)  # pixels

SpeedOption = Annotated[
    float,
    typer.Option(
        "--speed", metavar="N", min=SPEEDS[0], max=SPEEDS[-1], help="Times real time at the start."
    ),
]
RecordOption = Annotated[
    Path | None,
    typer.Option(
        "--record",
        metavar="FILE",
        help="Where to record. An existing file is kept, and the new one gets a number. "
        "Default: a dated file in wellkick-output/recordings.",
    ),
]
MuteOption = Annotated[bool, typer.Option("--mute", help="Start with the sound off.")]
FullscreenOption = Annotated[bool, typer.Option("--fullscreen", help="Fill the screen (F11).")]
NameOption = Annotated[
    str, typer.Option("--name", metavar="TRAINEE", help="Your name, for the recording and report.")
]
SizeOption = Annotated[
    str | None, typer.Option("--size", metavar="WxH", help="The window's size, as in 1280x720.")
]


def window_options(
    speed: float, record: Path | None, mute: bool, fullscreen: bool, size: str | None
) -> Options:
    """The options that `console` and `replay` share."""
    if not SPEEDS[0] <= speed <= SPEEDS[-1]:  # NaN passes typer's own check
        raise InputError(f"--speed: expected {SPEEDS[0]} to {SPEEDS[-1]}, not {speed}")
    options = Options(speed=speed, record=record, muted=mute, fullscreen=fullscreen)
    if size is not None:
        found = re.fullmatch(r"(\d{1,5})[xX](\d{1,5})", size.strip())
        if not found or not all(int(side) in _WINDOW_SIDES for side in found.groups()):
            raise InputError(
                f"--size: expected a width and a height of {_WINDOW_SIDES[0]} to "
                f"{_WINDOW_SIDES[-1]} pixels, as in 1280x720, not {size!r}"
            )
        options.size = int(found[1]), int(found[2])
    return options


def trainee_name(typed: str) -> str:
    from wellkick.training.door import tidy_name

    try:
        return typed and tidy_name(typed)
    except InputError as error:
        raise InputError(f"--name: {error}") from None


def command(
    scenario: Annotated[
        str | None,
        typer.Argument(
            metavar="SCENARIO",
            help="A scenario file, or the name of a shipped one. Without it, the menu opens.",
        ),
    ] = None,
    record: RecordOption = None,
    speed: SpeedOption = 1,
    mode: Annotated[
        Mode,
        typer.Option(
            "--mode",
            case_sensitive=False,
            help="With a coach, with only a rig's gauges, or by the automatic operator.",
        ),
    ] = Mode.practice,
    units: UnitsOption = None,
    overrides: SetOption = None,
    mute: MuteOption = False,
    fullscreen: FullscreenOption = False,
    size: SizeOption = None,
    language: LanguageOption = None,
    name: NameOption = "",
) -> None:
    """Kill a well by hand at the choke panel.

    The well, its faults and its messages are the scenario's; the pump, choke and BOP are left to
    you. Press ? for the keys. Every exercise is recorded as a scenario file, and F writes
    its debrief, report.html, in a folder beside that.
    """
    options = window_options(speed, record, mute, fullscreen, size)
    options.language, options.trainee = language or "en", trainee_name(name)
    options.mode, options.units = mode, units and units.value
    if scenario is None and overrides:
        raise InputError("--set changes a scenario: name one, as in `wellkick console deepwater`")
    open_window(options, None if scenario is None else load_scenario(scenario, units, overrides))
