"""The class's finished runs: their marks, their results and their reports.

A request names a run only by its key, so no file's name ever comes from a browser.
"""

import asyncio
import hashlib
import os
from concurrent.futures import Future, ThreadPoolExecutor
from contextlib import suppress
from pathlib import Path
from typing import TypeVar

from nicegui import run

from wellkick import simulation
from wellkick.debrief import ideal_run
from wellkick.errors import InputError
from wellkick.results import Result
from wellkick.scenario import confined, load
from wellkick.training.attempt import Attempt
from wellkick.training.classroom import Classroom
from wellkick.training.marks import (
    KEPT_ENDING,
    Mark,
    files_under,
    in_class_order,
    kept_mark,
    recording_of,
)
from wellkick_ui.output.files import write_atomically
from wellkick_ui.report.run_page import run_page
from wellkick_ui.web.station.tiles import finished_mark

Made = TypeVar("Made")

REPORTS = "reports"
_MOST_REPEATS = 3  # whose results are kept, at some tens of megabytes each


async def awaited(work: "Future[Made]") -> Made:
    """A page that is closed must not cancel work that others share."""
    return await asyncio.shield(asyncio.wrap_future(work))


class _Repeat:
    """An earlier run, made again from its recording."""

    def __init__(self, recording: Path, worker: ThreadPoolExecutor, folder: Path) -> None:
        self.progress, self.unwanted = 0.0, False
        self.result = worker.submit(
            lambda: simulation.run(load(recording, within=folder), self.follow)
        )

    def follow(self, time: float, duration: float) -> None:
        if self.unwanted:
            raise InputError("Running the recording again was stopped. Choose it once more.")
        self.progress = time / duration


class Runs:
    def __init__(self, classroom: Classroom) -> None:
        self._classroom, self.folder = classroom, classroom.folder
        self._repeater = ThreadPoolExecutor(1)  # apart, so that no mark waits for a long replay
        self._repeats: dict[Path, _Repeat] = {}
        self._reports: dict[Path, asyncio.Task[Path]] = {}

    def close(self) -> None:
        for repeat in self._repeats.values():
            repeat.unwanted = True
        self._repeater.shutdown(cancel_futures=True)

    def key(self, recording: Path) -> str:
        """It tells nothing of the trainee's name, in an address bar that a room may see."""
        return hashlib.sha256(os.fsencode(recording.relative_to(self.folder))).hexdigest()[:16]

    def news(self) -> object:
        """Changes whenever a seat has a new mark, or has left a run behind."""
        attempts = (seat.attempt for seat in self._classroom.seats.values())
        return [attempt and (attempt.entry.key, attempt.mark) for attempt in attempts]

    async def marks(self) -> list[Mark]:
        """With any that a full disk has kept from being written, and any that are owed."""
        await awaited(self._classroom.worker.submit(int))
        seated = filter(None, (finished_mark(s.attempt) for s in self._classroom.seats.values()))
        found = {mark.path: mark for mark in seated}
        found |= {mark.path: mark for mark in await run.io_bound(self._kept)}
        return sorted(found.values(), key=in_class_order)

    def _recordings(self) -> list[Path]:
        """Those that have a mark, unless a link leads either out of the folder."""
        found = []
        for path in files_under(self.folder):
            with suppress(InputError):
                if path.name.endswith(KEPT_ENDING):
                    confined(path, self.folder)
                    confined(recording_of(path), self.folder)
                    found.append(recording_of(path))
        return found

    def _kept(self) -> list[Mark]:
        return list(filter(None, map(kept_mark, self._recordings())))

    async def find(self, key: str) -> Path:
        """The recording that has this key."""
        seated = [attempt.recording for attempt in self.ended()]
        for path in seated + await run.io_bound(self._recordings):
            if self.key(path) == key:
                return path
        raise InputError("The class's folder has no such run.")

    def ended(self) -> list[Attempt]:
        """The runs that the seats have finished and not yet left."""
        attempts = (seat.attempt for seat in self._classroom.seats.values())
        return [attempt for attempt in attempts if attempt and attempt.result and attempt.session]

    def _seated(self, recording: Path) -> Attempt | None:
        return next((one for one in self.ended() if one.recording == recording), None)

    async def result(self, recording: Path) -> tuple[Result, str]:
        """With the units to show it in. Raises InputError if the recording cannot be repeated."""
        if (attempt := self._seated(recording)) and attempt.result and attempt.session:
            return attempt.result, attempt.session.system
        repeat = self._repeats.pop(recording, None) or _Repeat(
            recording, self._repeater, self.folder
        )
        self._repeats[recording] = repeat
        for old in list(self._repeats)[:-_MOST_REPEATS]:
            self._repeats.pop(old).unwanted = True
        try:
            result = await awaited(repeat.result)
        except InputError:
            self._repeats.pop(recording, None)
            raise
        return result, result.scenario.units

    def progress(self, recording: Path) -> float:
        return self._repeats[recording].progress if recording in self._repeats else 0.0

    def report(self, recording: Path) -> "asyncio.Task[Path]":
        """Writes the run's report, once. Call `forget_report` if it has failed or gone."""
        if recording not in self._reports:
            self._reports[recording] = asyncio.create_task(self._write_report(recording))
        return self._reports[recording]

    def forget_report(self, recording: Path) -> None:
        self._reports.pop(recording, None)

    async def _write_report(self, recording: Path) -> Path:
        def write() -> Path:
            place = confined(Path(REPORTS, recording.stem, "report.html"), self.folder)
            return write_atomically(place, run_page(result.afresh(), system, ideal))

        result, system = await self.result(recording)
        room = self._classroom
        ideal = await awaited(room.comparer.submit(ideal_run, result))
        return await awaited(room.worker.submit(write))
