"""Trial runs in the background. Each has a process, so it can be ended and cannot stall a class."""

import json
import subprocess
import sys
import threading
from contextlib import suppress
from typing import Any

from wellkick.errors import InputError
from wellkick.scenario import Scenario, dumps
from wellkick_ui.web.editor import trial_worker

_MOST_RUNNING = 2
_MOST_KEPT = 10  # finished ones, whose plots take some megabytes


class TrialRun:
    """One run of `text`. It is running until it has an `outcome`."""

    def __init__(self, scenario: Scenario, text: str) -> None:
        self.text = text
        self.stage, self.done = "Starting the solver. The very first run takes about a minute", 0.0
        self.outcome: dict[str, Any] | None = None
        self._process = subprocess.Popen(
            # With -P, no file of the working folder is imported.
            [sys.executable, "-P", "-m", trial_worker.__name__],
            stdin=subprocess.PIPE,
            stdout=subprocess.PIPE,
            stderr=subprocess.DEVNULL,
        )
        threading.Thread(target=self._follow, args=[scenario], daemon=True).start()

    def _follow(self, scenario: Scenario) -> None:
        process = self._process
        assert process.stdin and process.stdout
        with suppress(OSError, ValueError), process:  # a cancelled process leaves half a line
            with process.stdin:
                process.stdin.write(dumps(scenario).encode())
            for line in process.stdout:
                news = json.loads(line)
                self.stage, self.done = news.get("stage", self.stage), news.get("done", self.done)
                self.outcome = self.outcome or news.get("outcome")
        self._end(
            "bad",
            f"The trial run gave no result; it may take up to {trial_worker.WHOLE_TIME:g} s. "
            "Save the file, and `wellkick run` on it will say more.",
        )

    def _end(self, tone: str, note: str) -> None:
        self.outcome = self.outcome or {"notes": [(tone, note)]}

    def cancel(self) -> None:
        self._end("", "The trial run was cancelled.")
        self._process.kill()
        self._process.wait()


class Trials:
    """The last trial of each draft."""

    def __init__(self) -> None:
        self.last: dict[str, TrialRun] = {}

    def start(self, owner: str, scenario: Scenario, text: str) -> None:
        if earlier := self.last.pop(owner, None):
            earlier.cancel()
        finished = [name for name, trial in self.last.items() if trial.outcome]
        if len(self.last) - len(finished) >= _MOST_RUNNING:
            raise InputError(
                f"{_MOST_RUNNING} trial runs are under way; wait for one, or cancel it"
            )
        for name in finished[:-_MOST_KEPT]:
            del self.last[name]
        self.last[owner] = TrialRun(scenario, text)

    def cancel_all(self) -> None:
        for trial in self.last.values():
            trial.cancel()
