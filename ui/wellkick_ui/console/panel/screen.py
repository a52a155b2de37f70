"""The choke panel: lays out its parts, and turns keys into actions."""

from collections.abc import Callable, Hashable
from functools import partial

import pygame

from wellkick_ui.console.app import App, Screen
from wellkick_ui.console.engine.session import Session
from wellkick_ui.console.kit import theme, widgets
from wellkick_ui.console.kit.box import Box
from wellkick_ui.console.kit.canvas import Canvas
from wellkick_ui.console.kit.pointer import Repeater
from wellkick_ui.console.panel import controls, footer, gauges, header, keys, margins, trends, well
from wellkick_ui.console.panel.desk import Desk
from wellkick_ui.console.panel.gamepad import Gamepad
from wellkick_ui.console.panel.instructor import draw_instructor
from wellkick_ui.console.panel.scrubber import Scrubber

# Pictures that are slow to draw take turns, one every other frame, so each is at most 0.13 s old.
_PICTURES = ("well", "surface", "window", "downhole")
_FRAMES_A_TURN = 2
GAP = theme.GAP


class PanelScreen(Screen):
    """An exercise or a replay."""

    def __init__(self, app: App, session: Session) -> None:
        self.desk = Desk(app, session)
        self._gamepad = Gamepad(self.desk)
        self._scrubber = Scrubber(session)
        self._held: dict[int, Repeater] = {}
        self._frames = 0
        self._shown: dict[str, Hashable] = {}

    def handle(self, event: pygame.event.Event) -> None:
        desk = self.desk
        if event.type in (pygame.KEYDOWN, pygame.KEYUP):
            desk.fine = bool(getattr(event, "mod", 0) & pygame.KMOD_SHIFT)
        if event.type == pygame.KEYDOWN and desk.dialog:
            desk.dialog.key(event)
        elif event.type == pygame.KEYDOWN and (found := keys.lookup(event)):
            binding, direction = found
            binding.act(desk, direction, False)
            if binding.repeats:
                self._held[event.key] = Repeater(partial(binding.act, desk, direction, True))
        elif event.type == pygame.KEYUP:
            self._held.pop(event.key, None)
        elif event.type == pygame.WINDOWFOCUSLOST:
            self._held.clear()
        else:
            self._gamepad.handle(event)
        if desk.app.screen is not self:  # the key's release will go to another screen
            self._held.clear()

    def update(self, elapsed: float) -> None:
        desk, session = self.desk, self.desk.session
        desk.age += elapsed
        if desk.dialog:
            return
        for repeater in self._held.values():
            repeater.tick(elapsed)
        self._gamepad.tick(elapsed)
        session.tick(elapsed)
        heard = not session.clock.paused and session.seek_target is None
        strokes = session.flow_in / session.sim.scenario.rig.pump_output if heard else 0.0
        desk.app.sound.update(elapsed, strokes, heard and bool(session.alarms.unanswered))

    def draw(self, canvas: Canvas) -> None:
        desk = self.desk
        self._frames += 1
        top, body = canvas.box.inset(GAP, 0).cut_top(38, 2)
        hints, body = body.cut_bottom(24)
        left, centre, right = body.columns([262, 628, 366], GAP)
        header.draw_header(canvas, top, desk)
        self._draw_left(canvas, left)
        self._draw_centre(canvas, centre)
        self._draw_right(canvas, right)
        footer.draw_hints(canvas, hints, desk)
        if desk.dialog:
            canvas.shade()
            desk.dialog.draw(canvas)

    def _picture(
        self, canvas: Canvas, name: str, box: Box, draw: Callable[[Canvas, Box, Desk], None]
    ) -> None:
        desk, session = self.desk, self.desk.session
        if (
            self._frames % (len(_PICTURES) * _FRAMES_A_TURN)
            == _PICTURES.index(name) * _FRAMES_A_TURN
        ):
            self._shown[name] = (session.timeline.position, session.revision)
        key = (
            self._shown.get(name),
            session.system,
            session.revealing,
            desk.by_strokes,
            desk.trend_span,
        )
        canvas.layer(name, box.inset(-5, -2), key, partial(draw, canvas, box, desk))

    def _draw_left(self, canvas: Canvas, box: Box) -> None:
        lower, upper = box.cut_bottom(146, GAP)
        self._picture(canvas, "well", widgets.panel(canvas, upper), well.draw_well)
        if self.desk.session.revealing:
            inside = widgets.panel(canvas, lower, "Window, shoe to bottom")
            self._picture(canvas, "window", inside, margins.draw_window)
        else:
            inside = widgets.panel(canvas, lower, "Recorded before the kick")
            self._picture(canvas, "window", inside, margins.draw_recorded)

    def _draw_centre(self, canvas: Canvas, box: Box) -> None:
        desk = self.desk
        dials, choke, machines, readouts, guidance = box.rows([246, 44, 154, 80, 108], GAP)
        gauges.draw_dials(canvas, dials, desk)
        controls.draw_choke(canvas, choke, desk)
        pumps, stack = machines.columns([318, 304], GAP)
        controls.draw_pumps(canvas, pumps, desk)
        controls.draw_stack(canvas, stack, desk)
        gauges.draw_readouts(canvas, readouts, desk)
        if desk.session.replaying:
            self._scrubber.draw(canvas, guidance, desk)
        else:
            footer.draw_guidance(canvas, guidance, desk)

    def _draw_right(self, canvas: Canvas, box: Box) -> None:
        desk = self.desk
        alarms, charts, messages = box.rows([56, 480, 108], GAP)
        header.draw_alarms(canvas, alarms, desk)
        footer.draw_messages(canvas, messages, desk)
        if desk.instructing:
            draw_instructor(canvas, charts, desk)
            return
        if desk.session.revealing:
            charts, downhole = charts.rows([310, 164], GAP)
            inside = widgets.panel(canvas, downhole)
            self._picture(canvas, "downhole", inside, trends.draw_downhole_trends)
        choices, inside = widgets.panel(canvas, charts).cut_top(22, 3)
        trends.draw_trend_choices(canvas, choices, desk)
        self._picture(canvas, "surface", inside, trends.draw_surface_trends)
