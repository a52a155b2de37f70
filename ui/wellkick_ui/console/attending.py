"""A console in a class: shows whatever the host says is happening at its seat."""

from collections.abc import Mapping
from typing import Any

import pygame

from wellkick.language import tr
from wellkick.training.orders.choke import set_choke
from wellkick.training.view import View
from wellkick.training.wire import ViewReader
from wellkick_ui.console.app import App, Screen
from wellkick_ui.console.client import Client
from wellkick_ui.console.debrief.screen import DebriefScreen, Way
from wellkick_ui.console.desk import Exits
from wellkick_ui.console.dialogs.briefing import BriefingDialog
from wellkick_ui.console.kit import theme, widgets
from wellkick_ui.console.kit.canvas import Canvas
from wellkick_ui.console.kit.pointer import Action
from wellkick_ui.console.panel.screen import PanelScreen
from wellkick_ui.debriefing import Debrief
from wellkick_ui.protocol import Debriefed, Finish, Give, News, Refused, Update, Waiting

_MOST_IN_A_FRAME = 8  # orders; a wheel that is spun, or a stall, can leave many more
_MOST_WAITING = 64
_ORDER_INTERVAL = 1 / 60  # s, which keeps a console at half of the host's limit


class HostLink:
    """To one attempt's session on the host."""

    def __init__(self, attempt: str) -> None:
        self.attempt, self.revision = attempt, 0
        self.outbox: list[Give] = []
        self._reader = ViewReader()

    def hear(self, changes: dict[str, Any]) -> None:
        self._view = self._reader.view(changes)
        self.revision += 1

    def view(self) -> View:
        return self._view

    def give(self, order: str, arguments: tuple[Any, ...], named: Mapping[str, Any]) -> None:
        if self.outbox and self.outbox[-1].order == order == set_choke.__name__:
            self.outbox.pop()  # a dragged knob: only where it is now matters
        if len(self.outbox) < _MOST_WAITING:
            given = Give(attempt=self.attempt, order=order, arguments=arguments, named=dict(named))
            self.outbox.append(given)

    def tick(self, elapsed: float) -> None:
        """The host keeps the clock."""


class NoticeScreen(Screen):
    """Between exercises, and while the host cannot be reached."""

    def __init__(self, heading: str, words: str, leave: Action) -> None:
        self.heading, self.words, self._leave = heading, words, leave

    def handle(self, event: pygame.event.Event) -> None:
        if event.type == pygame.KEYDOWN and event.key == pygame.K_m:
            self._leave()

    def draw(self, canvas: Canvas) -> None:
        title, text, foot = canvas.box.centred(720, 320).rows([60, 210, 36], 5)
        canvas.text(title, self.heading, theme.HEADING, align="centre", bold=True)
        canvas.paragraph(text, self.words, 16, theme.MUTED, "centre")
        widgets.button(canvas, foot.centred(220, 34), tr("Leave the class (M)"), self._leave)


class ClassDebriefScreen(DebriefScreen):
    def __init__(self, app: App, debrief: Debrief, leave: Action) -> None:
        super().__init__(app, debrief)
        self._leave = leave

    def foot(self) -> str:
        return tr("The next exercise will open here. The instructor has your run and its report.")

    def ways(self) -> list[Way]:
        return [Way(tr("Leave the class (M)"), self._leave, 200, pygame.K_m)]


class Attendance:
    """Follows the host, as the app's errand in each frame, until the trainee leaves for `menu`."""

    def __init__(self, app: App, client: Client, menu: Action) -> None:
        self._app, self._client, self._menu = app, client, menu
        self._seat: tuple[HostLink, PanelScreen] | None = None
        self._debriefed, self._may_send = "", 0.0
        app.errand = self.attend
        app.farewells.append(client.close)
        self.attend(0.0)

    def attend(self, elapsed: float) -> None:
        self._may_send = min(self._may_send + elapsed / _ORDER_INTERVAL, _MOST_IN_A_FRAME)
        outbox = self._seat[0].outbox if self._seat else []
        while outbox and self._may_send > 0:
            self._may_send -= 1
            self._client.send(outbox.pop(0))
        while not self._client.heard.empty():
            try:
                self._follow(self._client.heard.get())
            except ValueError:
                self._end(
                    tr("This wellkick and the host's differ. Install the same version on both.")
                )
                return

    def leave(self) -> None:
        self._app.errand = None
        self._client.close()
        self._menu()

    def _follow(self, news: News | None) -> None:
        match news:
            case Update():
                self._show_well(news)
            case Debriefed():
                self._show_debrief(news)
            case Waiting():
                self._notice(news.heading, news.words)
            case Refused():
                self._end(news.why)
            case None:
                words = tr(
                    "Your well waits where it was, and nothing is lost. Trying {address} again.",
                    address=self._client.address,
                )
                self._notice(tr("The host cannot be reached"), words)

    def _notice(self, heading: str, words: str) -> None:
        if self._seat:
            self._seat[0].outbox.clear()
        self._app.show(NoticeScreen(heading, words, self.leave))

    def _end(self, why: str) -> None:
        self._app.errand = None
        self._client.close()
        self._notice(tr("You are out of the class"), why)

    def _show_well(self, update: Update) -> None:
        if self._seat and self._seat[0].attempt == update.attempt:
            self._seat[0].hear(update.changes)
        else:
            link = HostLink(update.attempt)
            link.hear(update.changes)
            panel = PanelScreen(self._app, link, Exits(lambda: self._finish(link), self.leave))
            if link.view().time == 0:
                panel.desk.open(BriefingDialog)
            self._seat = (link, panel)
        if self._app.screen is not self._seat[1]:
            self._app.show(self._seat[1])

    def _finish(self, link: HostLink) -> None:
        while link.outbox:
            self._client.send(link.outbox.pop(0))
        self._client.send(Finish(attempt=link.attempt))

    def _show_debrief(self, news: Debriefed) -> None:
        screen = self._app.screen
        if isinstance(screen, ClassDebriefScreen) and self._debriefed == news.attempt:
            screen.debrief = news.debrief
        else:
            self._app.show(ClassDebriefScreen(self._app, news.debrief, self.leave))
        self._debriefed = news.attempt
