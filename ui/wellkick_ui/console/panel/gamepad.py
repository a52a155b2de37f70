"""The choke on a gamepad: the left stick is the lever, and the hat gives single steps."""

import pygame

from wellkick.training.orders import choke, exercise, pumps
from wellkick_ui.console.desk import Desk
from wellkick_ui.console.kit.pointer import REPEAT_PERIOD

DEAD_ZONE = 0.25  # of the stick's throw: worn sticks do not centre
_LEVER_AXIS = 0
_SILENCE_BUTTON, _PAUSE_BUTTON = 0, 1
_SMALLEST_MOVE = 0.1  # of a step, which is the finest setting of the choke


class Gamepad:
    """The further the stick is pushed, the faster the choke moves."""

    def __init__(self, desk: Desk) -> None:
        self._desk = desk
        self._throw = self._wait = 0.0

    def handle(self, event: pygame.event.Event) -> None:
        if event.type == pygame.JOYAXISMOTION and event.axis == _LEVER_AXIS:
            self._throw = event.value
        elif event.type == pygame.JOYDEVICEREMOVED:
            self._throw = 0.0
        elif self._desk.dialog:
            return
        elif event.type == pygame.JOYHATMOTION:
            sideways, up = event.value
            if sideways:
                self._desk.give(choke.move_choke, sideways)
            if up:
                self._desk.give(pumps.move_pump, up)
        elif event.type == pygame.JOYBUTTONDOWN and event.button == _SILENCE_BUTTON:
            self._desk.give(exercise.silence_alarms)
        elif event.type == pygame.JOYBUTTONDOWN and event.button == _PAUSE_BUTTON:
            self._desk.give(exercise.toggle_pause)

    def tick(self, elapsed: float) -> None:
        push = (abs(self._throw) - DEAD_ZONE) / (1 - DEAD_ZONE)
        self._wait = self._wait - elapsed if push > 0 else 0.0
        if self._wait < 0:
            self._wait = REPEAT_PERIOD
            move = min(max(push**2, _SMALLEST_MOVE), 1.0)
            self._desk.give(choke.move_choke, move if self._throw > 0 else -move, held=True)
