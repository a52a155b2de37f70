"""The window, and the loop that feeds one screen at a time."""

import os
import sys
from collections.abc import Callable, Hashable, Iterable
from contextlib import suppress

import pygame

from wellkick.errors import InputError
from wellkick_ui.console.kit import keyboard, lettering, theme
from wellkick_ui.console.kit.canvas import Canvas
from wellkick_ui.console.options import Options
from wellkick_ui.console.sound import Sound

_DESKTOP_SHARE = 0.88
_DISPLAY_VARIABLES = ("DISPLAY", "WAYLAND_DISPLAY", "SDL_VIDEODRIVER")
_BLIND_DRIVERS = ("offscreen", "dummy", "evdev")


def start_video() -> bool:
    """Whether there is a screen to draw on. A blind driver counts only if it was asked for."""
    if sys.platform == "linux" and not any(map(os.getenv, _DISPLAY_VARIABLES)):
        return False  # asking SDL would make Wayland's library complain on the terminal
    try:
        pygame.display.init()
    except pygame.error:
        return False
    return pygame.display.get_driver() not in _BLIND_DRIVERS or bool(os.getenv("SDL_VIDEODRIVER"))


def require_video() -> None:
    if not start_video():
        raise InputError(
            "the console needs a display, and there is none. `wellkick run` needs no display."
        )


def _first_size() -> tuple[int, int]:
    """The design's shape, on most of the desktop."""
    width, height = theme.DESIGN_SIZE
    if pygame.display.get_driver() in _BLIND_DRIVERS:
        return width, height
    desktop = pygame.display.get_desktop_sizes()[0]
    room = min(desktop[0] / width, desktop[1] / height)
    scale = max(room * _DESKTOP_SHARE, min(room, 1))
    return round(width * scale), round(height * scale)


def _icon() -> pygame.Surface:
    icon = pygame.Surface((64, 64), pygame.SRCALPHA)
    pygame.draw.aacircle(icon, theme.STEEL, (32, 32), 30)
    pygame.draw.aacircle(icon, theme.BACKGROUND, (32, 32), 25)
    pygame.draw.aaline(icon, theme.CASING, (28, 37), (47, 16), 6)
    return icon


class Screen:
    """What fills the window."""

    frame_rate = 20  # enough for a still picture, and leaves time for work in the background

    @property
    def layout(self) -> Hashable:
        """While this stays the same, and is not None, the window is not wiped between frames."""
        return None

    def enter(self) -> None:
        """It is about to be shown, perhaps again."""

    def handle(self, event: pygame.event.Event) -> None:
        """Answer a key or the gamepad. The mouse goes through the canvas's pointer."""

    def update(self, elapsed: float) -> None:
        """Let `elapsed` seconds on the wall go by."""

    def draw(self, canvas: Canvas) -> None:
        raise NotImplementedError


class App:
    """Owns the window. After it, `farewells` finish their files and say where they are."""

    def __init__(self, options: Options) -> None:
        require_video()
        pygame.font.init()
        pygame.display.set_caption("wellkick")
        pygame.display.set_icon(_icon())
        self.options = options
        self._windowed_size = options.size or _first_size()
        self.canvas = Canvas(self._open_window())
        self.sound = Sound(options.muted)
        self.screen = Screen()
        self.running = True
        self.farewells: list[Callable[[], str | None]] = []
        self.errand: Callable[[float], None] | None = None  # run in each frame, whatever the screen
        self._gamepads: list[pygame.joystick.JoystickType] = []
        with suppress(pygame.error, NotImplementedError):  # a gamepad is never needed
            pygame.joystick.init()

    def _open_window(self) -> pygame.Surface:
        if self.options.fullscreen:
            return pygame.display.set_mode(pygame.display.get_desktop_sizes()[0], pygame.FULLSCREEN)
        return pygame.display.set_mode(self._windowed_size, pygame.RESIZABLE)

    def toggle_fullscreen(self) -> None:
        if not self.options.fullscreen:
            self._windowed_size = self.canvas.surface.get_size()
        self.options.fullscreen = not self.options.fullscreen
        self._open_window()
        self.canvas.forget()

    def show(self, screen: Screen) -> None:
        self.screen = screen
        screen.enter()
        self.canvas.pointer.clear()
        self.canvas.pointer.release()
        self.canvas.forget()

    def quit(self) -> None:
        self.running = False

    def frame(self, events: Iterable[pygame.event.Event], elapsed: float) -> None:
        for event in events:
            self.handle(event)
        self.canvas.pointer.tick(elapsed)
        if self.errand:
            self.errand(elapsed)
        self.screen.update(elapsed)
        self.canvas.attach(pygame.display.get_surface() or self.canvas.surface)
        self.canvas.language = self.options.language
        self.canvas.begin(self.screen.layout)
        self.screen.draw(self.canvas)
        pygame.display.flip()

    def run(self) -> None:
        clock = pygame.time.Clock()
        try:
            while self.running:
                elapsed = clock.tick(self.screen.frame_rate) / 1000
                self.frame(pygame.event.get(), elapsed)
        finally:
            self.close()

    def close(self) -> None:
        lettering.forget_fonts()
        pygame.quit()

    def handle(self, event: pygame.event.Event) -> None:
        if event.type in (pygame.KEYDOWN, pygame.KEYUP):
            event = keyboard.in_latin(event)
        if event.type == pygame.QUIT:
            self.quit()
        elif event.type == pygame.KEYDOWN and event.key == pygame.K_F11:
            self.toggle_fullscreen()
        elif event.type == pygame.JOYDEVICEADDED:  # a gamepad is heard only while it is kept open
            with suppress(pygame.error):
                self._gamepads.append(pygame.joystick.Joystick(event.device_index))
        elif event.type in (pygame.WINDOWSIZECHANGED, pygame.WINDOWEXPOSED):
            self.canvas.forget()
        else:
            if event.type == pygame.WINDOWFOCUSLOST:
                self.canvas.pointer.release()
            self.canvas.pointer.handle(event, self.canvas.scale)
            self.screen.handle(event)
