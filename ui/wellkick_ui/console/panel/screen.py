"""The panel: lays out its parts, and turns keys into actions."""

from collections.abc import Callable, Hashable
from functools import partial
from typing import NamedTuple

import pygame

from wellkick_ui.console.app import App, Screen
from wellkick_ui.console.desk import Desk, Exits
from wellkick_ui.console.kit import theme
from wellkick_ui.console.kit.box import Box
from wellkick_ui.console.kit.canvas import Canvas
from wellkick_ui.console.kit.pointer import Repeater
from wellkick_ui.console.link import Link
from wellkick_ui.console.panel import (
    controls,
    drill_floor,
    footer,
    gauges,
    header,
    keys,
    manifold,
    margins,
    records,
    stack,
    tabs,
    trends,
    well,
)
from wellkick_ui.console.panel.gamepad import Gamepad
from wellkick_ui.console.panel.instructor import draw_instructor
from wellkick_ui.console.panel.scrubber import draw_scrubber

# Most parts take turns to follow the simulation, a few in each frame, so each is at most 0.13 s
# behind. The gauges and the choke follow it in every other frame, which is still more often than
# a well steps at real time, and the slow parts have their turns in the frames between.
_TURNS = 8
_ODD_FRAMES = -1
GAP = theme.GAP

Painter = Callable[[Canvas, Box, Desk], None]


class Region(NamedTuple):
    """A `slow` part is not drawn again merely because the mouse has moved or a key was pressed."""

    paint: Painter
    box: Box
    turn: int
    slow: bool = False


class PanelScreen(Screen):
    """An exercise or a replay."""

    frame_rate = 60

    def __init__(self, app: App, link: Link, exits: Exits) -> None:
        self.desk = Desk(app, link, exits)
        self._gamepad = Gamepad(self.desk)
        self._held: dict[int, Repeater] = {}
        self._frames = self._events = 0
        self._shown: dict[Painter, Hashable] = {}

    def enter(self) -> None:
        self._held.clear()  # a key's release may have gone to another screen
        self.desk.look_again()

    def handle(self, event: pygame.event.Event) -> None:
        desk = self.desk
        self._events += 1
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

    def update(self, elapsed: float) -> None:
        desk = self.desk
        desk.age += elapsed
        if not desk.dialog:
            for repeater in self._held.values():
                repeater.tick(elapsed)
            self._gamepad.tick(elapsed)
            desk.link.tick(elapsed)
        desk.look_again()
        view, waits = desk.view, desk.dialog and not desk.status.in_class
        heard = not (
            waits or view.status.paused or (view.replay and view.replay.seeking is not None)
        )
        strokes = view.gauges["flow_in"] / desk.well.rig.pump_output if heard else 0.0
        desk.app.sound.update(elapsed, strokes, heard and bool(view.lamps.unanswered))

    @property
    def layout(self) -> Hashable:
        desk, view = self.desk, self.desk.view
        shown = (view.status.revealing, view.replay is None, view.instructing is None)
        chosen = (desk.tab, view.status.system, desk.by_strokes, desk.trend_span)
        return None if desk.dialog else (*shown, *chosen)

    def draw(self, canvas: Canvas) -> None:
        dialog = self.desk.dialog
        if dialog is None:
            self._draw_parts(canvas)
            return

        def backdrop() -> None:
            self._draw_parts(canvas)
            canvas.shade()

        canvas.layer("backdrop", canvas.box, dialog, backdrop)
        dialog.draw(canvas)

    def _draw_parts(self, canvas: Canvas) -> None:
        desk = self.desk
        self._frames += 1
        due = (self._frames % _TURNS, _ODD_FRAMES if self._frames % 2 else None)
        for index, (paint, box, turn, slow) in enumerate(self._parts(canvas.box)):
            if turn in due:
                state = (desk.view.time, desk.link.revision, id(desk.view.profile))
                self._shown[paint] = state if slow else self._frames
            key = (self._shown.get(paint), None if slow else self._events)
            canvas.region(str(index), box, key, partial(paint, canvas, box, desk))

    def _parts(self, window: Box) -> list[Region]:
        """Top to bottom in three columns, with the hints last as they tell what the mouse is on."""
        desk = self.desk
        top, body = window.inset(GAP, 0).cut_top(38, 2)
        hints, body = body.cut_bottom(24)
        left, centre, right = body.columns([262, 628, 366], GAP)
        margin, bore = left.cut_bottom(146, GAP)
        physics, bore = bore.cut_top(22, GAP)
        strip, view, guidance = centre.rows([30, 506, 108], GAP)
        alarms, charts, messages = right.rows([72, 464, 108], GAP)
        return [
            Region(header.draw_header, top, 1),
            Region(header.draw_physics, physics, 1),
            Region(well.draw_well, bore, 0, slow=True),
            Region(margins.draw_margins, margin, 4, slow=True),
            Region(tabs.draw_tabs, strip, 6),
            *_TAB_PARTS[self.desk.tab](view),
            Region(draw_scrubber if desk.view.replay else footer.draw_guidance, guidance, 4),
            Region(header.draw_alarms, alarms, 3),
            *self._chart_parts(charts),
            Region(footer.draw_messages, messages, 5),
            Region(footer.draw_hints, hints, 7),
        ]

    def _chart_parts(self, box: Box) -> list[Region]:
        if self.desk.view.instructing:
            return [Region(draw_instructor, box, 2)]
        parts = []
        if self.desk.status.revealing:
            box, downhole = box.rows([304, 154], GAP)
            parts.append(Region(trends.draw_downhole_trends, downhole, 6, slow=True))
        choices, charts = box.cut_top(24, 2)
        surface = Region(trends.draw_surface_trends, charts, 2, slow=True)
        return [Region(trends.draw_trend_choices, choices, 1), surface, *parts]


def _choke_parts(box: Box) -> list[Region]:
    dials, choke, machines, readouts = box.rows([220, 42, 150, 76], GAP)
    pumps, lines = machines.columns([322, 300], GAP)
    return [
        Region(gauges.draw_dials, dials, _ODD_FRAMES),
        Region(controls.draw_choke, choke, _ODD_FRAMES),
        Region(controls.draw_pumps, pumps, 3),
        Region(manifold.draw_manifold, lines, 5),
        Region(gauges.draw_readouts, readouts, 7),
    ]


def _driller_parts(box: Box) -> list[Region]:
    indicators, machines, readouts = box.rows([74, 344, 76], GAP)
    string, well_head = machines.columns([322, 300], GAP)
    hoist, pumps = string.rows([182, 156], GAP)
    tank, joint, lines = well_head.rows([108, 40, 184], GAP)
    return [
        Region(drill_floor.draw_indicators, indicators, _ODD_FRAMES),
        Region(drill_floor.draw_hoist, hoist, 1),
        Region(drill_floor.draw_trip_tank, tank, 2),
        Region(controls.draw_pumps, pumps, 3),
        Region(drill_floor.draw_tool_joint, joint, _ODD_FRAMES),
        Region(manifold.draw_manifold, lines, 5),
        Region(gauges.draw_readouts, readouts, 7),
    ]


def _bop_parts(box: Box) -> list[Region]:
    indicators, machines = box.rows([74, 426], GAP)
    preventers, side = machines.columns([412, 210], GAP)
    accumulator, spacing = side.rows([256, 164], GAP)
    return [
        Region(drill_floor.draw_indicators, indicators, _ODD_FRAMES),
        Region(stack.draw_stack, preventers, 3),
        Region(stack.draw_accumulator, accumulator, 5),
        Region(stack.draw_spacing, spacing, 7),
    ]


def _records_parts(box: Box) -> list[Region]:
    indicators, papers = box.rows([74, 426], GAP)
    left, right = papers.columns([322, 300], GAP)
    slow_rates, pumps = left.rows([264, 156], GAP)
    pits, trip = right.rows([124, 296], GAP)
    return [
        Region(drill_floor.draw_indicators, indicators, _ODD_FRAMES),
        Region(records.draw_slow_rates, slow_rates, 1),
        Region(controls.draw_pumps, pumps, 3),
        Region(records.draw_pits, pits, 5),
        Region(records.draw_trip_sheet, trip, 7),
    ]


_TAB_PARTS = {
    "driller": _driller_parts,
    "bop": _bop_parts,
    "choke": _choke_parts,
    "records": _records_parts,
}
