"""Writes an exercise as it goes, as a scenario file that repeats it exactly.

The file is a whole scenario at every moment. Commands are appended in one write each time, and the
duration and the length are padded to be changed in place. Whatever else changes, as after a
rewind, is written beside the file and then replaces it.
"""

import itertools
import re
import time
from collections.abc import Sequence
from contextlib import suppress
from pathlib import Path

from wellkick.language import tr
from wellkick.scenario import Event, Scenario, dump_event, dumps
from wellkick.scenario.recordings import LENGTH_MARK, RECORDING_MARK, UNSAT_MARK

__all__ = ["Recorder", "recording_text"]

RETRY_WAIT = 2.0  # s between tries while no place can be written
_HEADING = f"{RECORDING_MARK} `wellkick replay` shows it, and `wellkick run` repeats it.\n"
_LENGTH_OFFSET = len(_HEADING + LENGTH_MARK)
_LENGTH_WIDTH = 9
_DURATION_WIDTH = 28  # holds any float, quoted, with its unit
_DURATION = re.compile(r"(?<=^duration = ).*", re.MULTILINE)


def recording_text(scenario: Scenario) -> str:
    """A finished run's `scenario` as a recording, with its events in their shortest form."""
    scenario = scenario.unsigned()
    events = (dump_event(event, scenario.units) for event in scenario.events)
    well = dumps(scenario.model_copy(update={"events": ()}))
    return "".join([_HEADING, UNSAT_MARK, "\n", well, *events])


def _around_duration(scenario: Scenario, commands: Sequence[Event]) -> tuple[bytes, bytes]:
    """The file below its heading, before and after the value of its duration."""
    run = scenario.run.model_copy(update={"duration": scenario.run.duration})  # always written
    # Expectations and a study were about the scenario's own script, not about this run.
    whole = {"events": (*scenario.events, *commands), "run": run, "expect": (), "study": None}
    before, after = _DURATION.split(dumps(scenario.model_copy(update=whole)))
    return before.encode(), after.encode()


def _duration(scenario: Scenario, seconds: float) -> bytes:
    shortest = scenario.run.step or 1.0  # a duration of 0 would not load
    return f'"{round(max(seconds, shortest), 9)!r} s"'.ljust(_DURATION_WIDTH).encode()


def _length(signs: int) -> bytes:
    return str(signs).ljust(_LENGTH_WIDTH).encode()


def _claim(wanted: Path) -> Path:
    """Make a new, empty file: `wanted`, or if that is taken the same name with a number."""
    wanted.parent.mkdir(parents=True, exist_ok=True)
    for number in itertools.count(1):
        path = wanted.with_stem(f"{wanted.stem}-{number}") if number > 1 else wanted
        with suppress(FileExistsError):
            path.touch(exist_ok=False)
            break
    return path


class Recorder:
    """Keeps a file in step with a simulation. It replaces no one else's file, and never raises.

    If `path` cannot be written it moves to the first of `spare_folders` that can, and if there is
    none it tries again from time to time. `path` is where the recording is; `warning` says what
    went wrong, and `up_to_date` whether the file now holds all that it was given. With `resume`,
    the file at `path` is the same run's, from before a restart, and is replaced.
    """

    def __init__(
        self, path: Path | str, spare_folders: Sequence[Path] = (), resume: bool = False
    ) -> None:
        wanted = Path(path).absolute()
        self._places = [wanted, *(folder / wanted.name for folder in spare_folders)]
        self._claimed: dict[Path, Path] = {wanted: wanted} if resume else {}
        self.path: Path | None = None
        self.warning = ""
        self.up_to_date = False
        self._scenario: Scenario | None = None
        self._count = 0
        self._last: Event | None = None
        self._seconds = 0.0
        self._duration_offset = 0
        self._signs = 0
        self._retry_time = 0.0

    def update(
        self, scenario: Scenario, commands: Sequence[Event], seconds: float, final: bool = False
    ) -> None:
        """Record a simulation's `scenario` and `commands`, and its time in `seconds`.

        A `final` call does not wait to retry a file that could not be written.
        """
        if self.up_to_date and self._continues(scenario, commands):
            with suppress(OSError):
                self._extend(scenario, commands, seconds)
                return
        elif not (self.up_to_date or final) and time.monotonic() < self._retry_time:
            return
        self._rewrite(scenario, commands, seconds)

    def _continues(self, scenario: Scenario, commands: Sequence[Event]) -> bool:
        if scenario is not self._scenario or len(commands) < self._count:
            return False
        return self._count == 0 or commands[self._count - 1] is self._last

    def _note(self, scenario: Scenario, commands: Sequence[Event], seconds: float) -> None:
        self._scenario, self._count, self._seconds = scenario, len(commands), seconds
        self._last = commands[-1] if commands else None

    def _extend(self, scenario: Scenario, commands: Sequence[Event], seconds: float) -> None:
        if self.path is None or (len(commands), seconds) == (self._count, self._seconds):
            return
        blocks = "".join(dump_event(e, scenario.units) for e in commands[self._count :]).encode()
        with self.path.open("r+b", buffering=0) as file:
            end = file.seek(0, 2)
            try:
                if blocks and file.write(blocks) != len(blocks):
                    raise OSError("the disk is full")
            except OSError:
                file.truncate(end)  # half an event would spoil the whole file
                raise
            file.seek(self._duration_offset)
            file.write(_duration(scenario, seconds))
            if blocks:  # last, so that a crash leaves a count that is too low, which does no harm
                self._signs += blocks.count(b"=")
                file.seek(_LENGTH_OFFSET)
                file.write(_length(self._signs))
        self._note(scenario, commands, seconds)

    def _rewrite(self, scenario: Scenario, commands: Sequence[Event], seconds: float) -> None:
        head, tail = _around_duration(scenario, commands)
        self._signs = head.count(b"=") + tail.count(b"=")
        head = (_HEADING + LENGTH_MARK).encode() + _length(self._signs) + b"\n" + head
        data, trouble = head + _duration(scenario, seconds) + tail, ""
        self.up_to_date = False
        for place in self._places:
            try:
                self.path = self._write(place, data)
            except OSError as error:
                trouble = trouble or tr(
                    "Cannot write {place}: {why}.", place=place, why=error.strerror or error
                )
                continue
            self.warning = (
                tr("{trouble} Recording to {path} instead.", trouble=trouble, path=self.path)
                if trouble
                else ""
            )
            self.up_to_date, self._duration_offset = True, len(head)
            self._note(scenario, commands, seconds)
            return
        self.warning = tr(
            "{trouble} The recording is behind until it can be written.", trouble=trouble
        )
        self._retry_time = time.monotonic() + RETRY_WAIT

    def _write(self, place: Path, data: bytes) -> Path:
        if place.exists() and not place.is_file():
            raise OSError("it is not an ordinary file")
        staged = _claim(place.with_name(f".{place.name}.part"))
        try:
            staged.write_bytes(data)
            if place not in self._claimed:
                self._claimed[place] = _claim(place)
            return staged.replace(self._claimed[place])
        finally:
            staged.unlink(missing_ok=True)
