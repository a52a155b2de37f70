"""The real-time console. pygame is imported only when a window is wanted."""

import os
import signal
import sys
from collections.abc import Callable
from typing import TYPE_CHECKING

from wellkick.errors import InputError
from wellkick.language import local
from wellkick.stop_signals import on_stop_signals
from wellkick_ui.console.options import Options
from wellkick_ui.printing import say

if TYPE_CHECKING:
    from wellkick.scenario import Scenario
    from wellkick_ui.console.app import App

__all__ = ["has_display", "open_menu"]

os.environ.setdefault("PYGAME_HIDE_SUPPORT_PROMPT", "1")
os.environ.setdefault("SDL_WINDOWS_DPI_AWARENESS", "permonitorv2")  # sharp, not stretched

_SWITCH_INTERVAL = 0.001  # s that background work may keep the window's thread waiting


def has_display() -> bool:
    """Whether there is a screen for the console to open on."""
    from wellkick_ui.console.app import start_video

    return start_video()


def open_menu() -> None:
    """Open the console on its menu of exercises, and return when its window is closed."""
    open_window(Options())


def open_window(options: Options, scenario: "Scenario | None" = None, replay: bool = False) -> None:
    """Open on a scenario, or on the menu without one."""
    from wellkick_ui.console import launch

    if scenario is None:
        _run_window(options, launch.show_menu)
    else:
        _run_window(options, lambda app: launch.start(app, scenario, replay))


def join_class(options: Options, address: str, code: str) -> None:
    """Open on a seat in a class. If the host refuses, no window opens."""
    from wellkick_ui.console import launch
    from wellkick_ui.console.app import require_video
    from wellkick_ui.console.client import Client

    require_video()
    try:
        client = Client(address, code, options.trainee, options.language)
    except InputError as error:
        raise InputError(local(error.args[0], options.language)) from None
    _run_window(options, lambda app: launch.attend(app, client))


def _run_window(options: Options, first_screen: Callable[["App"], None]) -> None:
    from wellkick_ui.console.app import App

    app = App(options)
    usual_interval = sys.getswitchinterval()
    sys.setswitchinterval(_SWITCH_INTERVAL)
    stops: list[int] = []

    def stop(heard: int, _: object) -> None:
        """Close as the window's own button does, between frames. A second stop does not wait."""
        if stops:
            raise KeyboardInterrupt
        stops.append(heard)
        app.quit()

    with on_stop_signals(stop):
        try:
            first_screen(app)
            app.run()
        finally:
            sys.setswitchinterval(usual_interval)
            for words in dict.fromkeys(farewell() for farewell in app.farewells):
                if words:
                    say(local(words, options.language))
    if stops:
        signal.raise_signal(stops[0])
