"""A seat's papers: the kill sheet, the log, and the checklists with the instructor's notes."""

from nicegui import run, ui

from wellkick.control.message import word
from wellkick.training.attempt import Attempt
from wellkick.training.classroom import LONGEST_NOTES, Classroom, Seat
from wellkick.training.figures import Figures, clock, typeset
from wellkick.training.session import Session
from wellkick_ui.report.run_page import events_of
from wellkick_ui.web.editor.fields import BOX
from wellkick_ui.web.station.parts import Saying, box, fill, panel, showing_refusals, table
from wellkick_ui.web.station.readings import NOTHING

WATCHED_FOR = (
    "Called out the kick",
    "Alerted the crew and the supervisor",
    "Checked the stack and the manifold for leaks",
    "Read out the shut-in pressures and the gain",
    "Briefed the crew before the kill",
    "Gave clear orders, and had them repeated",
    "Kept a log of pressures and strokes",
    "Named a fault before acting on it",
)
"""Our own list of what no gauge shows. A tick is kept as its words, so the list may change."""

_MARK_CELL = """<q-td :props="props" :class="props.value == 'Wrong' ? 'bad' : 'good'">
<span class="figure">{{ props.value }}</span></q-td>"""
_LONGEST_TICK = 120  # characters
_LOG_LINES, _LOG_ENTRIES = 150, 3000  # that are shown, and that are read to make them


class SheetTab:
    def __init__(self, seat: Seat, session: Session) -> None:
        self._seat, self._session = seat, session
        self._shown: object = None
        with box("columns wide-first"):
            with panel("The trainee's kill sheet"):
                self._state = Saying("muted")
                columns = ("Figure", "Trainee", "Right", "Mark", "Working")
                self._asked = table(columns, "").classes("sheet")
                self._asked.add_slot("body-cell-Mark", _MARK_CELL)
            with panel("Recorded before the kick"):
                self._given = table(("Figure", "Value"), "").props("hide-header")

    async def show(self) -> None:
        view, session = self._seat.view(), self._session
        if view is None or view.sheet is self._shown:
            return
        sheet = self._shown = view.sheet
        figures, right = Figures(session.system), session.sheet
        checks = {check.key: check for check in session.checked_entries()}

        def figure(value: float | None, dimension: str) -> str:
            return NOTHING if value is None else figures.quantity(value, dimension)

        rows = []
        for key, asked in sheet.asked.items():
            check, line = checks.get(key), right.line(key) if right else None
            expected = check.expected if check else line.value if line else None
            verdict = ("Correct" if check.correct else "Wrong") if check else ""
            working = check.working if check else asked.answer or asked.formula
            values = (figure(value, asked.dimension) for value in (asked.entry, expected))
            rows.append((asked.label, *values, verdict, typeset(working)))
        fill(self._asked, rows)
        fill(self._given, [(line.label, line.text) for line in sheet.given.values()])
        self._state.say(
            "The right figures will follow once the shut-in pressures have settled."
            if sheet.read_at is None
            else f"The shut-in pressures had settled at {clock(sheet.read_at)}."
        )


class LogTab:
    def __init__(self, session: Session) -> None:
        self._session = session
        self._shown: object = None
        advice = f"Newest first, up to {_LOG_LINES} lines. The run's report has the rest."
        with panel("Who did what", advice):
            self._table = table(("Time", "Who", "What"), "Nothing yet.").classes("log")

    async def show(self) -> None:
        session, sim = self._session, self._session.sim
        state = (len(sim.log), session.messages.revision, session.jumps, session.system)
        if state == self._shown:
            return
        self._shown = state
        warnings = [
            (notice.time, "Panel", notice.text)
            for notice in session.messages.all
            if (notice.source, notice.tone) == ("console", "warning")
        ]
        events = await run.io_bound(events_of, sim.log[-_LOG_ENTRIES:], sim.scenario)
        latest = sorted(events + warnings, key=lambda line: line[0])[: -_LOG_LINES - 1 : -1]
        figures = Figures(session.system)
        converted = figures.reworded if session.system != sim.scenario.units else typeset
        fill(self._table, [(clock(time), who, converted(text)) for time, who, text in latest])


class ChecklistTab:
    def __init__(
        self, classroom: Classroom, seat: Seat, attempt: Attempt, session: Session
    ) -> None:
        self._classroom, self._seat = classroom, seat
        self._attempt, self._session = attempt, session
        self._boxes: dict[str, ui.checkbox] = {}
        self._notes_seen = attempt.entry.notes
        with box("columns"):
            with panel("The procedure", "These are ticked from the gauges and the controls."):
                self._stages = table(("Step", "Done at"), "").classes("stages")
            with panel(
                "What no gauge shows", "Your ticks are kept with the mark, and cost nothing."
            ):
                self._list = box("ticks")
                self._own = ui.input("Add your own, and press Enter")
                self._own.props(f"{BOX} maxlength={_LONGEST_TICK}").on("keydown.enter", self._add)
            with panel(
                "Notes",
                "They are kept with the mark as you type. The trainee's console never shows them.",
            ):
                self._notes = ui.textarea(
                    "Your notes", value=self._notes_seen, on_change=self._write
                )
                self._notes.props(f"{BOX} rows=10 debounce=400 maxlength={LONGEST_NOTES}")
                self._saved = Saying("muted saved")

    async def show(self) -> None:
        session, entry = self._session, self._attempt.entry
        fill(
            self._stages,
            [
                (
                    word([title], session.system),
                    NOTHING if time is None else f"\u2713 {clock(time)}",
                )
                for title, time in session.coach.stages
            ],
        )
        self._show_ticks()
        if entry.notes != self._notes_seen:  # written in another window
            self._notes.value = self._notes_seen = entry.notes

    def _show_ticks(self) -> None:
        ticked = self._attempt.entry.ticked
        for words in (*WATCHED_FOR, *ticked):
            if words not in self._boxes:
                with self._list:
                    self._boxes[words] = ui.checkbox(
                        words, on_change=lambda event, words=words: self._tick(words, event.value)
                    )
        for words, tick in self._boxes.items():
            tick.value = words in ticked

    def _add(self) -> None:
        if words := " ".join(self._own.value.split())[:_LONGEST_TICK]:
            self._tick(words, True)
            self._own.value = ""
            self._show_ticks()

    def _tick(self, words: str, wanted: bool) -> None:
        entry = self._attempt.entry
        if wanted != (words in entry.ticked):
            others = [one for one in entry.ticked if one != words]
            self._keep(entry.notes, others + [words] * wanted)

    def _write(self) -> None:
        if self._notes.value != self._attempt.entry.notes:
            self._keep(self._notes.value, list(self._attempt.entry.ticked))
            self._notes_seen = self._attempt.entry.notes
            kept = self._notes_seen == self._notes.value and not self._classroom.trouble
            self._saved.say("Saved." if kept else "Not saved.")

    def _keep(self, notes: str, ticked: list[str]) -> None:
        with showing_refusals():
            if self._seat.attempt is self._attempt:
                self._classroom.annotate(self._seat, notes, ticked)
