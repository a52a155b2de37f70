"""The page for the room's screen. It shows only runs that have ended, and names only if asked."""

from nicegui import ui

from wellkick_ui.web.station.overlay import Overlay
from wellkick_ui.web.station.parts import box, dress, keep_fresh, toggle
from wellkick_ui.web.station.replaying import Replayer
from wellkick_ui.web.station.runs import Runs

_CLASS, _REPLAY = "The whole class", "Replay a run"
_FRAME = 0.25  # s between a replay's pictures, and between looks at what has been chosen


class Projector:
    """`key` is a run to open at once."""

    def __init__(self, runs: Runs, key: str) -> None:
        self._runs, self._key = runs, key
        with dress("Projector"):
            views = {name: name for name in (_CLASS, _REPLAY)}
            self._view = toggle(views, _REPLAY if key else _CLASS, self._build)
            self._names = ui.switch("Names").props("color=accent")
            ui.button(icon="fullscreen", on_click=ui.fullscreen().toggle).props(
                'flat color=white aria-label="Full screen"'
            )
        self._content = box("projector")
        self._build()

    def _build(self) -> None:
        with self._content.clear():
            if self._view.value == _CLASS:
                keep_fresh(Overlay(self._runs, lambda: self._names.value).show, _FRAME)
            else:
                replayer = Replayer(self._runs, lambda: self._names.value, self._key)
                keep_fresh(replayer.list_runs, _FRAME)
                keep_fresh(replayer.go_on, _FRAME)
