"""Slow work in the background, so that the window goes on answering."""

import time
from collections.abc import Callable
from threading import Thread
from typing import Generic, TypeVar

Product = TypeVar("Product")


class Job(Generic[Product]):
    """Runs `work` at once. As a `daemon` it does not keep the program from ending."""

    def __init__(self, work: Callable[[], Product], daemon: bool = True) -> None:
        self._started = time.monotonic()
        self._error: Exception | None = None
        self._thread = Thread(target=self._run, args=(work,), daemon=daemon)
        self._thread.start()

    def _run(self, work: Callable[[], Product]) -> None:
        try:
            self._product = work()
        except Exception as error:  # raised again by `result`, in the window's thread
            self._error = error

    @property
    def done(self) -> bool:
        return not self._thread.is_alive()

    @property
    def age(self) -> float:
        return time.monotonic() - self._started

    def result(self) -> Product:
        """Wait for the work, and give what it made or raise what it raised."""
        self._thread.join()
        if self._error:
            raise self._error
        return self._product
