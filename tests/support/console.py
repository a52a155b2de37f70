"""Drives the console as a person does, through key and mouse events, with no real window."""

import time
from itertools import combinations

import numpy as np
import pygame

import wellkick
from support import wells
from wellkick.scenario import load
from wellkick_ui.console import launch
from wellkick_ui.console.app import App
from wellkick_ui.console.options import Options
from wellkick_ui.console.waiting import WaitingScreen

FRAME = 1 / 60
PATIENCE = 600  # s; the first wait may include compiling the solver on a busy machine


def small_well(*changes):
    """A shut-in land well with 10 bbl of gas in it, on a coarse grid."""
    base = {"formation.fracture": "16 ppg", "run.refine": 0.2}
    return wells.scenario(wells.SHUT_IN, wells.REAL_MUD, base, *changes)


def assert_repeats(path, sim):
    """The recording, run headless, gives every number that the console's simulation had."""
    lived, repeated = sim.result().timeseries, wellkick.run(load(path)).timeseries
    np.testing.assert_array_equal(repeated.to_numpy(), lived.to_numpy())


def run_for(driver, seconds):
    driver.session.clock.speed, driver.session.clock.paused = 100, False
    driver.wait(seconds / 100, 0.05)


class Driver:
    """A window, and a person at it."""

    def __init__(self, scenario=None, replay=False, **options):
        self.app = App(Options(**options))
        if scenario is None:
            launch.show_menu(self.app)
        else:
            launch.start(
                self.app, load(scenario) if isinstance(scenario, str) else scenario, replay
            )
        self.settle()

    @property
    def desk(self):
        return self.app.screen.desk

    @property
    def session(self):
        return self.desk.link.post.session

    @property
    def sim(self):
        return self.session.sim

    def frame(self, *events, elapsed=0.0):
        self.app.frame(events, elapsed)

    def settle(self):
        """Wait for any background work, and draw what follows it."""
        deadline = time.monotonic() + PATIENCE
        self.frame()
        while isinstance(self.app.screen, WaitingScreen) and not self.app.screen.problem:
            assert time.monotonic() < deadline
            time.sleep(0.02)
            self.frame()

    def wait(self, seconds, frame=0.25):
        """Let time go by on the wall, in frames that are not drawn."""
        for _ in range(round(seconds / frame)):
            self.app.screen.update(frame)

    def give(self, order, *arguments):
        """An order with no key or button, as the instructor if need be."""
        order(self.desk.link.post, *arguments)

    def press(self, *names, shift=False, draw=False):
        for name in names:
            for event in (key_event(name, shift=shift), key_event(name, pygame.KEYUP, shift)):
                self.app.handle(event)
        if draw:
            self.frame()

    def spot(self, name):
        self.frame()
        return next(spot for spot in self.app.canvas.pointer.spots if spot.name == name)

    def mouse(self, kind, name, across=0.5):
        box, scale = self.spot(name).box, self.app.canvas.scale
        position = ((box.left + box.width * across) * scale, box.centre[1] * scale)
        return pygame.event.Event(kind, pos=position, button=pygame.BUTTON_LEFT)

    def click(self, name, across=0.5):
        down = self.mouse(pygame.MOUSEBUTTONDOWN, name, across)
        self.frame(down, pygame.event.Event(pygame.MOUSEBUTTONUP, down.dict))

    def resize(self, size):
        pygame.display.set_mode(size, pygame.RESIZABLE)

    def written(self):
        """Every piece of text on the screen."""
        canvas = self.app.canvas
        canvas.written = []
        self.frame()
        found, canvas.written = canvas.written, None
        return found

    def words(self):
        return " ".join(piece.text for piece in self.written())

    def text_faults(self):
        """Text that is cut short, lies outside the window or touches other text."""
        pieces = [piece for piece in self.written() if piece.ink]
        window = self.app.canvas.surface.get_rect()
        faults = [f"cut: {p.text}" for p in pieces if not p.whole or not window.contains(p.ink)]
        pairs = combinations(pieces, 2)
        return faults + [
            f"overlap: {a.text} | {b.text}" for a, b in pairs if a.ink.colliderect(b.ink)
        ]

    def close(self):
        """What the terminal is told."""
        self.app.close()
        return "\n".join(farewell() or "" for farewell in self.app.farewells)


def key_event(name, kind=pygame.KEYDOWN, shift=False):
    typed = name if len(name) == 1 else ""
    mod = pygame.KMOD_LSHIFT if shift else 0
    return pygame.event.Event(kind, key=pygame.key.key_code(name), mod=mod, unicode=typed)
