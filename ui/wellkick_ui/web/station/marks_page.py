"""The class's table, from the marks that were given on the day."""

import time

from nicegui import ui

from wellkick.training.marks import Mark
from wellkick.wording import printable
from wellkick_ui.report.marks import (
    commonest_mistakes,
    counted,
    help_of,
    remarks_on,
    result_words,
    score_words,
)
from wellkick_ui.sitting_words import crew_words, date_words, mode_words
from wellkick_ui.web.station.downloads import MARKS_CSV, MARKS_PAGE, run_address
from wellkick_ui.web.station.parts import (
    Saying,
    box,
    fill,
    keep_fresh,
    link_button,
    panel,
    station_page,
    table,
)
from wellkick_ui.web.station.runs import Runs

_COLUMNS = ("Trainee", "Exercise", "Date", "Mode", "Help used", "Score", "Result", "Notes", "Run")
_LINKS = {"Report": "report", "Replay": "replay", "Recording": "recording"}
_LINKS_CELL = """<q-td :props="props" class="links">
<a v-for="(address, name) in props.value" :href="address" target="_blank">{{ name }}</a></q-td>"""
_EVERY = ""
_REREAD = 15.0  # s between looks at the folder, for marks of seats that have moved on
_LONGEST_NOTE = 160  # characters here; the CSV and the printed page have it whole


class MarksPage:
    def __init__(self, runs: Runs) -> None:
        self._runs = runs
        self._marks: list[Mark] = []
        self._news: object = None
        self._read_at = 0.0
        with station_page("Marks"):
            with box("panel stack"):
                with box("buttons"):
                    self._summary = Saying("heading grow")
                    self._exercise = ui.select({_EVERY: ""}, value=_EVERY, on_change=self._show)
                    self._exercise.props("outlined dense aria-label=Exercise")
                    link_button("Download the CSV", MARKS_CSV, "download")
                    link_button("Page to print", MARKS_PAGE, "print")
                self._table = table(_COLUMNS, "A run is listed here once it has ended.")
                self._table.add_slot("body-cell-Run", _LINKS_CELL)
                self._table.classes("marks")
                ui.label(f"Kept in {printable(str(runs.folder))}").classes("muted")
            with panel("The commonest mistakes"):
                columns = ("Mistake", "Runs", "Points lost", "What to do")
                self._mistakes = table(columns, "None so far.").classes("mistakes")
        keep_fresh(self._look)

    async def _look(self) -> None:
        news = self._runs.news()
        if news != self._news or time.monotonic() > self._read_at + _REREAD:
            self._marks = await self._runs.marks()
            self._news, self._read_at = news, time.monotonic()
            titles = {mark.exercise: mark.exercise for mark in self._marks}
            if (options := {_EVERY: "Every exercise", **titles}) != self._exercise.options:
                self._exercise.set_options(options)
            self._show()

    def _show(self) -> None:
        wanted = self._exercise.value
        marks = [mark for mark in self._marks if not wanted or mark.exercise == wanted]
        graded = counted(marks)
        passed = f"Runs passed: {sum(mark.passed for mark in graded)} of {len(graded)}"
        self._summary.say(passed if graded else "No marks yet")
        fill(self._table, [self._row(mark) for mark in marks])
        fill(
            self._mistakes,
            [
                (
                    one.title + " (critical)" * one.critical,
                    f"{one.runs} of {len(graded)}",
                    one.points,
                    one.advice,
                )
                for one in commonest_mistakes(marks)
            ],
        )

    def _row(self, mark: Mark) -> tuple[object, ...]:
        key, cut = self._runs.key(mark.path), len(mark.notes) > _LONGEST_NOTE
        notes = mark.notes[:_LONGEST_NOTE] + "\N{HORIZONTAL ELLIPSIS}" * cut
        return (
            crew_words(mark.crew) or mark.trainee,
            mark.title or mark.exercise,
            date_words(mark.date),
            mode_words(mark.mode),
            help_of(mark),
            score_words(mark),
            result_words(mark),
            " ".join([*remarks_on(mark), notes]).strip(),
            {name: run_address(key, what) for name, what in _LINKS.items()},
        )
