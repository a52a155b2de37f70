"""A class with no network, and a console with no window for one that has."""

import json
import math
import time

from websockets.sync.client import connect

from wellkick.training.classroom import Classroom
from wellkick.training.wire import ViewReader
from wellkick_ui import protocol

TICKET = "a ticket of sixteen letters"
PATIENCE = 60  # s, on a busy machine


def open_class(folder, *names):
    room = Classroom(folder)
    for name in names:
        room.admit(name, TICKET)
    return room


def settle(room):
    """Until every well is set up or restored."""
    for seat in room.seats.values():
        while seat.attempt and seat.attempt.preparing:
            room.tick(seat, 0.0, math.inf)


def run(room, seconds, speed=10):
    """Let each well that is free to go on run for so many of its own seconds."""
    for seat in room.seats.values():
        seat.attempt.session.clock.paused = False
        for _ in range(round(seconds / speed / 0.1)):
            seat.attempt.session.clock.speed = speed
            room.tick(seat, 0.1, math.inf)


class Bare:
    """Speaks the protocol itself. `heard` is all that the host has sent, as it was sent."""

    def __init__(self, port, code, name, ticket=TICKET, version=protocol.VERSION, **options):
        self.socket = connect(
            f"ws://127.0.0.1:{port}{protocol.PATH}",
            proxy=None,
            max_size=None,
            max_queue=None,
            **options,
        ).__enter__()
        self.heard, self.news, self.view, self.attempt = [], None, None, None
        self._reader = ViewReader()
        self.send(version=version, code=code, name=name, ticket=ticket)

    def send(self, **message):
        self.socket.send(json.dumps(message))

    def give(self, order, *arguments):
        self.send(kind="give", attempt=self.attempt, order=order, arguments=arguments)

    def hear(self, seconds=PATIENCE):
        self.heard.append(self.socket.recv(seconds))
        self.news = protocol.NEWS.validate_json(self.heard[-1])
        if self.news.kind == "update":
            self.attempt, self.view = self.news.attempt, self._reader.view(self.news.changes)
        return self.news

    def until(self, test):
        deadline = time.monotonic() + PATIENCE
        while not (self.news and test(self)):
            self.hear(max(deadline - time.monotonic(), 0))
        return self

    def until_view(self, test=lambda view: True):
        return self.until(lambda _: self.news.kind == "update" and test(self.view)).view
