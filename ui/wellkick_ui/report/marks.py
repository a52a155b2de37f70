"""A class's marks, as a page to print."""

import os
from collections import Counter
from collections.abc import Iterable, Sequence
from pathlib import Path
from statistics import median
from typing import NamedTuple

from wellkick.control.handed_in import ENTRIES
from wellkick.control.message import ENGLISH, Message, word
from wellkick.language import joined, local, shipped_text, tr
from wellkick.scenario.sitting import help_words, storable
from wellkick.training.marks import Mark, Mistake
from wellkick_ui.report.page import render_page
from wellkick_ui.sitting_words import crew_words, date_words, mode_words

_MOST_MISTAKES = 10


class Common(NamedTuple):
    """A kind of mistake, over a class."""

    title: str
    runs: int
    points: int
    critical: bool
    advice: str


def shared_folder(marks: Sequence[Mark]) -> Path:
    """The deepest folder that holds every recording."""
    return Path(os.path.commonpath([mark.path.absolute().parent for mark in marks] or [Path()]))


def file_name(path: Path, folder: Path) -> str:
    """A file's path from `folder` down."""
    path, folder = path.absolute(), folder.absolute()
    return (path.relative_to(folder) if path.is_relative_to(folder) else path).as_posix()


def score_words(mark: Mark | None) -> str:
    """A dash if there is no score."""
    return "\N{EN DASH}" if mark is None or mark.score is None else str(mark.score)


def result_words(mark: Mark) -> str:
    """Whether the run passed."""
    if mark.score is None:
        return tr("Not graded")
    return tr("Passed") if mark.passed else tr("Not passed")


def help_of(mark: Mark) -> str:
    """The help that a run had. A recording with no sitting shows only some kinds."""
    words = help_words(mark.help_used, mark.rewinds or 0)
    if mark.rewinds is None:
        return tr("at least {help}", help=words) if words else tr("unknown")
    return words or tr("none")


def remarks_on(mark: Mark) -> list[str]:
    """What an auditor should know."""
    remarks, day = [], mark.on_the_day
    if mark.changed:
        remarks.append(tr("The recording has changed since it was marked on the day."))
    if day and day.score != mark.score:
        scores = {"then": score_words(day), "now": score_words(mark)}
        remarks.append(tr("The score on the day was {then}, and it is now {now}.", **scores))
    if day and day.passed != mark.passed:
        remarks.append(tr("The result on the day was: {result}.", result=result_words(day)))
    if day and day.trainee != mark.trainee:
        remarks.append(tr("The name on the day was {name}.", name=day.trainee))
    if mark.score is None:
        remarks.append(tr("The run had nothing to grade."))
    return [*remarks, *mark.remarks]


def counted(marks: Iterable[Mark]) -> list[Mark]:
    """The marks that tell of the class: a demonstration is the automatic operator's work."""
    return [mark for mark in marks if mark.score is not None and mark.mode != "demonstration"]


def commonest_mistakes(marks: Iterable[Mark]) -> list[Common]:
    """Each kind of finding, by the number of runs that had it and then by the points lost."""
    by_kind: dict[str, list[tuple[int, Mistake]]] = {}
    for number, mark in enumerate(counted(marks)):
        for one in mark.findings:
            by_kind.setdefault(one.kind, []).append((number, one))
    found = []
    for kind, cases in sorted(by_kind.items()):
        advice = Counter(one.advice for _, one in cases if one.advice).most_common(1)
        found.append(
            Common(
                title=_title(kind),
                runs=len({number for number, _ in cases}),
                points=sum(one.points for _, one in cases),
                critical=any(one.critical for _, one in cases),
                advice=_worded(advice[0][0] if advice else f"finding.{kind}.action"),
            )
        )
    return sorted(found, key=lambda one: (-one.runs, -one.points))


def _worded(identifier: str) -> str:
    """Empty for a message that needs figures, or that only another version has."""
    return "" if "{" in ENGLISH.get(identifier, "{") else word([Message(identifier)], "si")


def _title(kind: str) -> str:
    return _worded(f"finding.{kind}.title") or kind


def _sheet_errors(marks: Sequence[Mark]) -> list[tuple[str, str]]:
    asked = Counter(key for mark in marks for key, _ in mark.sheet)
    wrong = Counter(key for mark in marks for key, right in mark.sheet if not right)
    return [
        (ENTRIES[key].label if key in ENTRIES else key, _share(count, asked[key]))
        for key, count in wrong.most_common()
    ]


def _share(count: int, whole: int) -> str:
    return tr("{count} of {whole}", count=count, whole=whole)


def _row(mark: Mark, folder: Path) -> dict[str, object]:
    right = sum(right for _, right in mark.sheet)
    kinds = dict.fromkeys(one.kind for one in mark.findings)
    return {
        "mark": mark,
        "crew": crew_words(mark.crew) if len(mark.crew) > 1 else "",
        "file": file_name(mark.path, folder),
        "exercise": shipped_text(mark.title) or mark.exercise,
        "date": date_words(mark.date),
        "mode": mode_words(mark.mode),
        "help": help_of(mark),
        "sheet": _share(right, len(mark.sheet)) if mark.sheet else score_words(None),
        "score": score_words(mark),
        "on_the_day": score_words(mark.on_the_day),
        "result": result_words(mark),
        "findings": joined("; ", map(_title, kinds)),
        "remarks": remarks_on(mark),
    }


def marks_page(
    marks: Sequence[Mark], folder: Path | None = None, skipped: Iterable[tuple[Path, str]] = ()
) -> str:
    """The page, in the language that is being spoken. `skipped` are files, each with its reason."""
    folder = folder or shared_folder(marks)
    graded = counted(marks)
    tiles = [(tr("Runs marked"), str(len(marks)))]
    if graded:
        middle = median(mark.score or 0 for mark in graded)
        tiles.append((tr("Runs passed"), _share(sum(mark.passed for mark in graded), len(graded))))
        tiles.append((tr("Median score"), f"{middle:g}"))
    page = render_page(
        "marks.html",
        title=local(tr("Marks of the class")),
        folder=folder.resolve().name,
        tiles=tiles,
        run_again=any(mark.run_again for mark in marks),
        audited=any(mark.on_the_day for mark in marks),
        rows=[_row(mark, folder) for mark in marks],
        graded=len(graded),
        mistakes=commonest_mistakes(marks)[:_MOST_MISTAKES],
        sheet_errors=_sheet_errors(graded),
        skipped=[(file_name(path, folder), reason) for path, reason in skipped],
    )
    return storable(page)
