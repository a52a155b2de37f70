"""One seat's page. Only the tab that is open is kept up to date."""

from collections.abc import Callable
from typing import Protocol

from nicegui import ui

from wellkick.training.attempt import Attempt
from wellkick.training.classroom import Classroom, Seat
from wellkick.training.session import Session
from wellkick_ui.web.station.debrief_tab import DebriefTab
from wellkick_ui.web.station.orders_tab import OrdersTab
from wellkick_ui.web.station.paper_tabs import ChecklistTab, LogTab, SheetTab
from wellkick_ui.web.station.parts import Saying, box, keep_fresh, station_page
from wellkick_ui.web.station.runs import Runs
from wellkick_ui.web.station.tiles import Tile
from wellkick_ui.web.station.toolbar import Toolbar
from wellkick_ui.web.station.well_tab import WellTab

_WELL, _ORDERS, _DEBRIEF = "Well", "Faults and orders", "Debrief"
_SHEET, _LOG, _CHECKLIST = "Kill sheet", "Log", "Checklist and notes"


class SeatTab(Protocol):
    async def show(self) -> None:
        """Bring it up to date."""


class SeatPage:
    def __init__(self, classroom: Classroom, runs: Runs, seat: Seat) -> None:
        self._classroom, self._runs, self._seat = classroom, runs, seat
        self._tab: SeatTab | None = None
        self._built_for: object = None
        with station_page(f"Seat {seat.number}"):
            self._trouble = Saying("note bad")
            with box("toolbar buttons"):
                Toolbar(classroom, lambda: [seat], self._look)
                ui.space()
                self._neighbours()
            self._tile = Tile(classroom, seat)
            with ui.tabs().props("dense align=left").classes("seat-tabs") as self._tabs:
                for name in (_WELL, _ORDERS, _SHEET, _LOG, _CHECKLIST, _DEBRIEF):
                    ui.tab(name)
            self._content = box("stack")
        self._tabs.value = _DEBRIEF if seat.attempt and seat.attempt.entry.ended else _WELL
        self._tabs.on_value_change(self._look)
        keep_fresh(self._look)

    def _neighbours(self) -> None:
        numbers = list(self._classroom.seats)
        place = numbers.index(self._seat.number)
        ways = ((-1, "chevron_left", "Previous seat"), (1, "chevron_right", "Next seat"))
        for step, icon, name in ways if len(numbers) > 1 else ():
            address = f"/seat/{numbers[(place + step) % len(numbers)]}"
            way = ui.button(icon=icon).props("flat dense")
            way.props.update({"href": address, "aria-label": name, "title": name})

    async def _look(self) -> None:
        seat, attempt = self._seat, self._seat.attempt
        if self._classroom.seats.get(seat.number) is not seat:
            ui.navigate.to("/")
            return
        self._trouble.say(self._classroom.trouble)
        self._tile.show()
        session, name = attempt.session if attempt else None, self._tabs.value
        # Notes that are being typed must outlive the exercise's end.
        ended = attempt and attempt.entry.ended and name in (_ORDERS, _DEBRIEF)
        if (wanted := (session, name, ended)) != self._built_for:
            self._built_for = wanted
            with self._content.clear():
                self._tab = self._build(attempt, session) if attempt and session else None
                if session is None:
                    ui.label("The well will show here once the seat has an exercise.")
        if self._tab:
            await self._tab.show()

    def _build(self, attempt: Attempt, session: Session) -> SeatTab | None:
        seat, name = self._seat, self._tabs.value
        if name == _ORDERS and attempt.entry.ended:
            ui.label("The exercise is over.")
            return None
        if name == _DEBRIEF and not attempt.entry.ended:
            ui.label("The debrief will be here once the exercise has ended.")
            return None
        makers: dict[str, Callable[[], SeatTab]] = {
            _WELL: lambda: WellTab(session),
            _ORDERS: lambda: OrdersTab(seat),
            _SHEET: lambda: SheetTab(seat, session),
            _LOG: lambda: LogTab(session),
            _CHECKLIST: lambda: ChecklistTab(self._classroom, seat, attempt, session),
            _DEBRIEF: lambda: DebriefTab(attempt, session, self._runs.key(attempt.recording)),
        }
        return makers[name]()
