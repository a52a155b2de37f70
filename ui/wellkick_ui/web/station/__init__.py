"""The instructor's station: the pages from which a class is run."""

from nicegui import ui

from wellkick.training.classroom import Classroom
from wellkick_ui.web.frame import frame
from wellkick_ui.web.serving import Server


def add_station(classroom: Classroom, server: Server) -> None:
    @ui.page("/")
    def seats() -> None:
        with frame("Class"):
            ui.label(classroom.roster.code)
