"""The instructor's station: the pages from which a class is run.

They share one thread with the wells. So a page looks about once a second, sends only what has
changed, and leaves slow work to another thread.
"""

from functools import partial

from fastapi.responses import RedirectResponse
from nicegui import ui

from wellkick.training.classroom import Classroom
from wellkick_ui.web.editor import add_editor
from wellkick_ui.web.serving import Server
from wellkick_ui.web.station.class_page import ClassPage, TileChoice
from wellkick_ui.web.station.downloads import add_downloads
from wellkick_ui.web.station.marks_page import MarksPage
from wellkick_ui.web.station.parts import EDITOR
from wellkick_ui.web.station.projector import Projector
from wellkick_ui.web.station.runs import Runs
from wellkick_ui.web.station.seat_page import SeatPage

__all__ = ["add_station"]


def add_station(classroom: Classroom, server: Server) -> None:
    """Declare the station's pages. Call it before the server runs."""
    runs, tiles = Runs(classroom), TileChoice()
    server.on_shutdown(runs.close)
    add_downloads(server.api, runs)
    add_editor(classroom.folder, path=EDITOR, home="/")
    page = partial(ui.page, response_model=None)

    @page("/")
    def seats() -> None:
        ClassPage(classroom, server, tiles)

    @page("/seat/{number}")
    def one_seat(number: int) -> RedirectResponse | None:
        if number not in classroom.seats:
            return RedirectResponse("/")
        SeatPage(classroom, runs, classroom.seats[number])
        return None

    @page("/marks")
    def marks() -> None:
        MarksPage(runs)

    @page("/projector")
    def projector(run: str = "") -> None:
        Projector(runs, run)
