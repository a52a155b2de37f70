"""`wellkick marks`: a class's table, from a folder of its recordings."""

from pathlib import Path
from typing import TYPE_CHECKING, Annotated

import typer

from wellkick.errors import InputError
from wellkick.language import local, speaking, tr
from wellkick.wording import printable
from wellkick_ui.commands.common import LanguageOption, WorkersOption
from wellkick_ui.compiling import prepare_solver
from wellkick_ui.places import OUTPUT_ROOT
from wellkick_ui.printing import complain, print_table, progress_bar, say
from wellkick_ui.stopping import interruptible

if TYPE_CHECKING:
    from wellkick.training.marks import Mark


_PAGE_MARK = b'<meta name="wellkick-page" content="marks">'
_LONGEST_NAME = 40  # characters, on the terminal
_COMMONEST = 3  # mistakes, on the terminal


def command(
    folder: Annotated[
        Path, typer.Argument(metavar="FOLDER", help="The recordings, in it or in its subfolders.")
    ],
    out: Annotated[
        Path, typer.Option(metavar="FILE.csv", help="The table. The page goes beside it.")
    ] = OUTPUT_ROOT / "marks.csv",
    workers: WorkersOption = None,
    language: LanguageOption = None,
) -> None:
    """Mark a class, by running each of its recordings again.

    Writes a row for each recording as CSV, and a page to print with the commonest mistakes.
    A file that is not a whole recording is named and skipped, and the rest are still marked.
    """
    from wellkick.training.remarking import mark_folder
    from wellkick_ui.output import prepare_folder, write_together
    from wellkick_ui.output.marks import marks_csv
    from wellkick_ui.report.marks import file_name, marks_page

    if out.suffix.lower() != ".csv":
        raise InputError(f"--out: expected a file such as marks.csv, not {printable(str(out))}")
    page = out.with_suffix(".html")
    _refuse_others_files(out, page)
    with speaking(language or "en"):
        if folder.is_dir():  # or `mark_folder` says so at once
            prepare_folder(out.parent)
            prepare_solver()
        try:
            with progress_bar(tr("Running the recordings again")) as update, interruptible():
                marks, skipped = mark_folder(folder, workers, update)
        except KeyboardInterrupt:  # part of a class could be taken for the whole
            complain("Interrupted. No marks were written.")
            raise
        for path, reason in skipped:
            name = printable(file_name(path, folder))
            complain(tr("Skipped {file}: {reason}", file=name, reason=reason))
        if not marks:
            raise InputError(f"{printable(str(folder))}: there is no whole recording to mark here")
        _print_marks(marks, folder)
        _refuse_others_files(out, page)
        files = {out.name: marks_csv(marks, folder), page.name: marks_page(marks, folder, skipped)}
        write_together(out.parent, files)
        say("\n" + tr("Table   {path}", path=out))
        say(tr("Page    {path}", path=page))


def _refuse_others_files(table: Path, page: Path) -> None:
    """An earlier table or page of ours is replaced, unless a spreadsheet has given it columns."""
    from wellkick_ui.output.files import head_of
    from wellkick_ui.output.marks import marks_csv

    for path, sign in ((table, marks_csv([]).encode()), (page, _PAGE_MARK)):
        is_empty = path.is_file() and not path.stat().st_size
        if is_empty or not path.exists() or sign in head_of(path):
            continue
        raise InputError(
            f"{printable(str(path))} is not as `wellkick marks` writes it, and is kept; "
            "choose another name with --out"
        )


def _one_line(text: str) -> str:
    text = local(text)
    return printable(text if len(text) <= _LONGEST_NAME else f"{text[:_LONGEST_NAME]}...")


def _was_helped(mark: "Mark") -> str:
    if mark.help_used or mark.rewinds:
        return tr("yes")
    return tr("unknown") if mark.rewinds is None else tr("no")


def _print_marks(marks: "list[Mark]", folder: Path) -> None:
    from wellkick_ui.report import marks as words
    from wellkick_ui.sitting_words import mode_words

    audited = any(mark.on_the_day for mark in marks)
    header = (tr("Trainee"), tr("Exercise"), tr("Mode"), tr("Score"), *[tr("On the day")] * audited)
    rows = [
        (
            _one_line(mark.trainee),
            _one_line(mark.exercise),
            mode_words(mark.mode),
            words.score_words(mark),
            *[words.score_words(mark.on_the_day)] * audited,
            words.result_words(mark),
            _was_helped(mark),
        )
        for mark in marks
    ]
    print_table(rows, (*header, tr("Result"), tr("Help")), "lllr" + "r" * audited)
    for mark in marks:
        for remark in words.remarks_on(mark):
            say(printable(f"{words.file_name(mark.path, folder)}: {local(remark)}"), "yellow")
    if mistakes := words.commonest_mistakes(marks)[:_COMMONEST]:
        say("\n" + tr("The commonest mistakes"), "bold")
        whole = len(words.counted(marks))
        shares = [(tr("{count} of {whole}", count=m.runs, whole=whole), m.title) for m in mistakes]
        print_table(shares, align="rl", indent=2)
