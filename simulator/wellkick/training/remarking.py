"""Marks a folder of recordings by running each again, so that a mark can be audited."""

from collections import Counter
from collections.abc import Callable, Iterator
from contextlib import closing
from dataclasses import replace
from pathlib import Path
from typing import NamedTuple

from wellkick import limits
from wellkick.errors import InputError
from wellkick.language import tr
from wellkick.scenario import Scenario, load
from wellkick.scenario.loader import read_text
from wellkick.scenario.recordings import RECORDING_MARK, is_cut_short, states_its_length
from wellkick.simulation import run
from wellkick.study.workers import on_this_machine
from wellkick.training.marks import (
    KEPT_ENDING,
    Mark,
    files_under,
    fingerprint,
    in_class_order,
    kept_mark,
    kept_path,
    mark_of,
    recording_of,
)
from wellkick.wording import printable

__all__ = ["Marking", "Skipped", "mark_again", "mark_folder"]

_ENDINGS = (".toml", ".toml.txt")  # Notepad and some mail programs add the second
_EARLIER_COURSE = "-before-rewind"


class Skipped(NamedTuple):
    """A file that was not marked, and why."""

    path: Path
    reason: str


class Marking(NamedTuple):
    """What a folder held."""

    marks: list[Mark]
    skipped: list[Skipped]


def mark_folder(
    folder: Path | str,
    workers: int | None = None,
    progress: Callable[[float, float], None] | None = None,
) -> Marking:
    """Mark each recording in and under `folder`.

    They go to `workers` processes, by default one a core. `progress(done, total)` is called on the
    way.
    """
    paths, skipped = _find(Path(folder))
    marks: list[Mark] = []
    jobs = {number: (path,) for number, path in enumerate(paths)}
    with closing(on_this_machine(_mark_or_skip, jobs, workers)) as answers:
        for done, (number, answer) in enumerate(answers, start=1):
            if isinstance(answer, Mark):
                marks.append(answer)
            else:
                killed = tr("Running it killed its worker, perhaps for lack of memory.")
                skipped.append(_skipped(paths[number], answer or killed))
            if progress:
                progress(done, len(paths))
    marks.sort(key=in_class_order)
    return Marking(list(_with_what_other_files_show(marks, skipped)), sorted(skipped))


def _find(folder: Path) -> tuple[list[Path], list[Skipped]]:
    name = printable(str(folder))
    if not folder.is_dir():
        raise InputError(f"{name}: no such folder; give the folder that holds the recordings")
    paths: list[Path] = []
    kept: list[Path] = []
    skipped: list[Skipped] = []

    def unreadable(error: OSError) -> None:
        reason = tr("The folder cannot be read: {why}.", why=error.strerror)
        skipped.append(Skipped(Path(error.filename), reason))

    for path in files_under(folder, unreadable):
        if path.name.endswith(KEPT_ENDING):
            kept.append(path)
        elif path.name.lower().endswith(_ENDINGS) and _EARLIER_COURSE in path.stem:
            skipped.append(Skipped(path, tr("It is the course of a run before a rewind.")))
        elif path.name.lower().endswith(_ENDINGS):
            paths.append(path)
        if len(paths) > limits.SUITE_FILES:
            raise InputError(f"{name}: over the limit of {limits.SUITE_FILES:,} recordings")
    orphans = set(kept) - set(map(kept_path, paths))
    missing = tr("The recording is missing.")
    return paths, skipped + [_skipped(recording_of(path), missing) for path in orphans]


def _skipped(path: Path, reason: str) -> Skipped:
    if (kept := kept_mark(path)) and kept.score is not None:
        reason += " " + tr("Its score on the day was {score}.", score=kept.score)
    return Skipped(path, reason)


def _mark_or_skip(path: Path) -> Mark | str:
    try:
        return mark_again(path)
    except InputError as error:
        return _without_path(error.args[0], path)
    except Exception as error:  # one odd file must not cost the class its marks
        return f"{type(error).__name__}: {error}"


def _without_path(message: str, path: Path) -> str:
    name = printable(str(path))
    named = message.startswith((f"{name}:", f"{name},"))
    return message.removeprefix(name).lstrip(",: ") if named else message


def mark_again(path: Path | str) -> Mark:
    """Run the recording at `path` and mark it.

    Raises InputError if it is not a whole recording of a trainee's.
    """
    path = Path(path)
    scenario, sha256 = _whole_recording(path), fingerprint(path)
    result = run(scenario)
    if result.interrupted:
        raise KeyboardInterrupt
    kept, remarks = kept_mark(path), list(scenario.warnings)
    if result.failure:
        remarks.append(tr("The solver stopped early: {failure}.", failure=result.failure))
    if kept is None and kept_path(path).exists():
        remarks.append(tr("The mark that was kept on the day cannot be read."))
    mark = mark_of(result, result.grade, path)
    mark = replace(mark, run_again=True, sha256=sha256, remarks=tuple(remarks))
    if kept is None:
        return mark
    return replace(
        mark, on_the_day=kept, changed=kept.changed, notes=kept.notes, ticked=kept.ticked
    )


def _whole_recording(path: Path) -> Scenario:
    if not path.is_file():
        raise InputError(tr("It is not an ordinary file."))
    text, cut = read_text(path).text, tr("The recording is cut short.")
    if not text.strip():
        raise InputError(tr("The file is empty."))
    if RECORDING_MARK.startswith(text) or is_cut_short(text):
        raise InputError(cut)
    other = tr("It is not the recording of a trainee's run.")
    try:
        scenario = load(path)
    except InputError as error:
        if RECORDING_MARK not in text and "[sitting]" not in text:
            raise InputError(other) from None
        why = _without_path(str(error), path).split("\n")[0].partition(". The rest")[0]
        raise InputError(tr("It is torn or damaged: {why}", why=why)) from None
    if not scenario.sat:
        raise InputError(other)
    if not states_its_length(text):
        # The recorder always gave the duration, and the console the method, ahead of the events.
        if not (scenario.run.gives("duration") and (scenario.events or scenario.grading.procedure)):
            raise InputError(cut)
        if len(text) - len(text.rstrip("\n")) in (0, 2):  # where a cut between values leaves it
            raise InputError(
                tr("It seems cut short. If it is whole, end it with just one line break.")
            )
    return scenario


def _with_what_other_files_show(marks: list[Mark], skipped: list[Skipped]) -> Iterator[Mark]:
    """Copies of one recording, and rewinds that a recording does not count itself."""
    earlier = Counter(
        (one.path.parent, one.path.stem.rpartition(_EARLIER_COURSE)[0]) for one in skipped
    )
    first: dict[str, Mark] = {}
    for mark in marks:
        remarks = list(mark.remarks)
        if (original := first.setdefault(mark.sha256, mark)) is not mark:
            remarks.append(tr("The file is the same as {file}.", file=original.path.name))
        if mark.rewinds is None and earlier[mark.path.parent, mark.path.stem]:
            remarks.append(tr("A file beside it shows that the run was rewound."))
        yield replace(mark, remarks=tuple(remarks))
