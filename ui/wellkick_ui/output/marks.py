"""A class's marks as CSV."""

from collections.abc import Sequence
from pathlib import Path

import pandas as pd

from wellkick.scenario.sitting import storable
from wellkick.training.marks import UNKNOWN, Mark
from wellkick_ui.output.formats import BYTE_ORDER_MARK, csv_text
from wellkick_ui.report.marks import file_name, remarks_on, shared_folder

__all__ = ["marks_csv"]

# The number comes first: a reader that does not know the byte-order mark spoils only that name.
COLUMNS = [
    "number",
    "trainee",
    "file",
    "exercise",
    "date",
    "mode",
    "score",
    "passed",
    "help_used",
    "rewinds",
    "score_on_the_day",
    "recording_changed",
    "sheet_right",
    "sheet_asked",
    "findings",
    "crew",
    "version",
    "ticked",
    "notes",
    "remarks",
    "sha256",
]


def marks_csv(marks: Sequence[Mark], folder: Path | None = None) -> str:
    """A row for each of `marks`, in English, to be saved as UTF-8.

    Files are named from `folder` down.
    """
    folder = folder or shared_folder(marks)
    rows = [(number, *_cells(mark, folder)) for number, mark in enumerate(marks, start=1)]
    table = pd.DataFrame(rows, columns=COLUMNS, dtype=object)
    return BYTE_ORDER_MARK + storable(csv_text(table))


def _cells(mark: Mark, folder: Path) -> tuple[object, ...]:
    day = _on_the_day(mark)
    return (
        mark.trainee,
        file_name(mark.path, folder),
        mark.exercise,
        mark.date,
        mark.mode,
        mark.score,
        str(mark.passed).lower(),
        ", ".join(mark.help_used) or (UNKNOWN if mark.rewinds is None else ""),
        mark.rewinds,
        day and day.score,
        day and str(mark.changed).lower(),
        sum(right for _, right in mark.sheet) if mark.sheet else None,
        len(mark.sheet) or None,
        ", ".join(dict.fromkeys(one.kind for one in mark.findings)),
        ", ".join(f"{name} ({role})" for name, role in mark.crew),
        mark.version,
        "\n".join(mark.ticked),
        mark.notes,
        " ".join(remarks_on(mark)),
        mark.sha256,
    )


def _on_the_day(mark: Mark) -> Mark | None:
    return mark.on_the_day if mark.run_again else mark
