"""Ctrl-C and a polite kill. A command leaves at once, except where it has something to save.

A KeyboardInterrupt is no way to leave in general: inside an import or the compiler it is swallowed,
or comes out as some other error. This module is imported before any other, so it stays light.
"""

import os
import signal
import sys
import threading
from collections.abc import Callable, Iterator
from contextlib import contextmanager, suppress
from enum import IntEnum
from typing import Any

from wellkick.stop_signals import on_stop_signals

INTERRUPTED = 130  # the shells' convention: 128 + SIGINT
_STDERR = 2
_REPEAT_DELAY = 0.05  # s, for a finalizer to return

_last_acts: list[Callable[[], object]] = []


class ExitStatus(IntEnum):
    """What the process returns."""

    DONE = 0
    EXPECTATION_FAILED = 1
    BAD_INPUT = 2
    SOLVER_FAILED = 3
    INTERRUPTED = INTERRUPTED


def leave_at_once(*_: object) -> None:
    """A handler that does what `tidying` asked for and ends the process, from wherever it is."""
    for act in (*reversed(_last_acts), lambda: os.write(_STDERR, b"Interrupted.\n")):
        with suppress(Exception):
            act()
    os._exit(INTERRUPTED)


@contextmanager
def tidying(act: Callable[[], object]) -> Iterator[None]:
    """Do `act` at the end of the block, even if the process leaves at once."""
    _last_acts.append(act)
    try:
        yield
    finally:
        _last_acts.remove(act)
        act()


@contextmanager
def interruptible() -> Iterator[None]:
    """Raise KeyboardInterrupt at a stop, for work that catches it and keeps what it has."""
    heard: list[int] = []
    usual_hook = sys.unraisablehook

    def interrupt(stop: int, _: object) -> None:
        heard.append(stop)
        raise KeyboardInterrupt

    def repeat_if_swallowed(lost: Any) -> None:
        """Python prints and drops what a finalizer raises."""
        if not isinstance(lost.exc_value, KeyboardInterrupt):
            usual_hook(lost)
        else:
            repeat = threading.Timer(_REPEAT_DELAY, signal.raise_signal, [signal.SIGINT])
            repeat.daemon = True
            repeat.start()

    sys.unraisablehook = repeat_if_swallowed
    try:
        with on_stop_signals(interrupt):
            yield
    except Exception as error:
        if heard:  # a library has made an error of its own out of the interruption
            raise KeyboardInterrupt from error
        raise
    finally:
        sys.unraisablehook = usual_hook
