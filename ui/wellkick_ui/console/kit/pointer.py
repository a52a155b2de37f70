"""What the mouse can reach. Each frame's drawing says where; events act on the last frame."""

from collections.abc import Callable
from dataclasses import dataclass

import pygame

from wellkick_ui.console.kit.box import Box, Point

Action = Callable[[], object]

REPEAT_DELAY = 0.3  # s that a key or button is held before it repeats, as on most desktops
REPEAT_PERIOD = 0.12  # s; at 1 % a step this is the speed of a choke that travels in 12 s


@dataclass(frozen=True)
class Spot:
    """A place that answers the mouse."""

    name: str
    box: Box
    press: Action | None = None
    repeat: Action | None = None  # while the button stays down
    drag: Callable[[float], object] | None = None  # given the share of the width
    scroll: Callable[[int], object] | None = None
    tip: str = ""


class Repeater:
    """Calls an action again and again once it has been held for a moment."""

    def __init__(self, action: Action) -> None:
        self._action = action
        self._wait = REPEAT_DELAY

    def tick(self, elapsed: float) -> None:
        self._wait -= elapsed
        if self._wait <= 0:
            self._wait = max(self._wait + REPEAT_PERIOD, 0.0)
            self._action()


class Pointer:
    """The mouse, in design pixels."""

    def __init__(self) -> None:
        self.position: Point = (-1.0, -1.0)
        self.spots: list[Spot] = []
        self.held: Spot | None = None
        self._repeater: Repeater | None = None

    def clear(self) -> None:
        self.spots = []

    def add(self, spot: Spot) -> bool:
        """Make a place answer the mouse. Whether the mouse is over it."""
        self.spots.append(spot)
        return spot.box.holds(self.position)

    def under(self) -> list[Spot]:
        """The spots under the mouse, topmost first."""
        return [spot for spot in reversed(self.spots) if spot.box.holds(self.position)]

    def tip(self) -> str:
        return next((spot.tip for spot in self.under() if spot.tip), "")

    def release(self) -> None:
        self.held = self._repeater = None

    def tick(self, elapsed: float) -> None:
        if self._repeater:
            self._repeater.tick(elapsed)

    def handle(self, event: pygame.event.Event, scale: float) -> None:
        if hasattr(event, "pos"):
            self.position = (event.pos[0] / scale, event.pos[1] / scale)
        if event.type == pygame.MOUSEBUTTONDOWN and event.button == pygame.BUTTON_LEFT:
            self._press()
        elif event.type == pygame.MOUSEBUTTONUP and event.button == pygame.BUTTON_LEFT:
            self.release()
        elif event.type == pygame.MOUSEMOTION:
            self._drag()
        elif event.type == pygame.MOUSEWHEEL and event.y:
            scroll = next((spot.scroll for spot in self.under() if spot.scroll), None)
            if scroll:
                scroll(1 if event.y > 0 else -1)

    def _press(self) -> None:
        self.held = spot = next((spot for spot in self.under() if spot.press or spot.drag), None)
        if spot and spot.repeat:
            self._repeater = Repeater(spot.repeat)
        if spot and spot.press:
            spot.press()
        self._drag()

    def _drag(self) -> None:
        if self.held and self.held.drag:
            box = self.held.box
            self.held.drag(min(max((self.position[0] - box.left) / box.width, 0.0), 1.0))
