"""Hosts a class: runs its wells, and lets the trainees' consoles work them over a WebSocket."""

import asyncio
import gc
import sys
import time
from collections import Counter, defaultdict
from contextlib import suppress
from dataclasses import dataclass, field
from typing import Any

from pydantic import ValidationError
from starlette.websockets import WebSocket, WebSocketDisconnect

from wellkick.errors import InputError
from wellkick.language import local, tr
from wellkick.training.classroom import MOST_TRAINEES, Classroom, Seat
from wellkick.training.door import Door
from wellkick.training.post import ORDERS
from wellkick_ui import protocol
from wellkick_ui.protocol import Finish, Hello, Refused, Request
from wellkick_ui.web.feed import Feed
from wellkick_ui.web.pacing import Pacer
from wellkick_ui.web.serving import Server

_HELLO_TIME = 5.0  # s
_FAREWELL_TIME = 1.0  # s
_SWITCH_INTERVAL = 0.001  # s that marking may keep the wells' thread waiting
_SLOW_ORDER = 0.02  # s, as a rewind is; its giver then waits, so that the others get their turns
_WAIT_FOR_A_SLOW_ORDER = 3  # times as long as it took
_GONE = (WebSocketDisconnect, RuntimeError, OSError, TimeoutError)


class _BadRequestError(Exception):
    """No console sends such a thing."""


@dataclass(eq=False)
class _Line:
    """One console's connection. Setting `dismissal` ends it, with those words."""

    socket: WebSocket
    name: str
    feed: Feed
    roused: asyncio.Event = field(default_factory=asyncio.Event)
    dismissal: asyncio.Future[str] = field(default_factory=asyncio.Future)

    def dismiss(self, why: str) -> None:
        if not self.dismissal.done():
            self.dismissal.set_result(why)


class Host:
    """Adds the class to a server. Its pages work on `classroom`, in the server's own thread."""

    def __init__(self, classroom: Classroom, server: Server) -> None:
        self.classroom = classroom
        self._pacer = Pacer(classroom, self._show)
        self._door = Door()
        self._lines: dict[str, _Line] = {}
        self._guessing: defaultdict[str, asyncio.Lock] = defaultdict(asyncio.Lock)
        self._at_the_door: Counter[str] = Counter()
        server.api.add_api_websocket_route(protocol.PATH, self._serve)
        server.exempt(protocol.PATH)
        server.on_startup(self._start)
        server.on_shutdown(self._stop)

    def _start(self) -> None:
        sys.setswitchinterval(_SWITCH_INTERVAL)
        gc.freeze()  # or each full collection holds every well while it walks the libraries
        self._running = asyncio.gather(self._pacer.run(), self._show_out())

    async def _stop(self) -> None:
        self._running.cancel()
        with suppress(asyncio.CancelledError):
            await self._running

    def _show(self, seat: Seat) -> None:
        for name in seat.crew.keys() & self._lines.keys():
            self._lines[name].roused.set()

    async def _show_out(self) -> None:
        while True:
            await asyncio.sleep(_FAREWELL_TIME / 4)
            for name in self._lines.keys() - self.classroom.present:
                self._lines[name].dismiss(tr("The instructor has closed your seat."))

    async def _serve(self, socket: WebSocket) -> None:
        address = socket.client.host if socket.client else ""
        if self._at_the_door[address] >= MOST_TRAINEES:
            await socket.close()
            return
        language, why = "en", ""
        try:
            hello = await self._hear_code(socket, address)
            language = hello.spoken
            why = await self._seat(socket, hello)
        except _RefusalError as refusal:
            language, why = refusal.args
        except InputError as error:
            why = error.args[0]
        except (_BadRequestError, ValidationError):
            why = tr("The host did not understand this console, or it sent too much.")
        except _GONE:
            pass
        with suppress(*_GONE):
            async with asyncio.timeout(_FAREWELL_TIME):
                if why:
                    await socket.send_text(Refused(why=local(why, language)).model_dump_json())
                await socket.close()

    async def _hear_code(self, socket: WebSocket, address: str) -> Hello:
        """Guesses from one address take turns, so that many at once gain nothing."""
        self._at_the_door[address] += 1
        try:
            await socket.accept()
            async with asyncio.timeout(_HELLO_TIME):
                hello = Hello.model_validate_json(await _heard(socket))
            async with self._guessing[address]:
                await asyncio.sleep(self._door.wait(address))
                opens = self._door.opens(address, hello.code, self.classroom.roster.code)
        finally:
            self._at_the_door[address] -= 1
            if not self._at_the_door[address]:
                del self._at_the_door[address]
                self._guessing.pop(address, None)
        if not opens:
            why = tr("That is not the class's code. It is on the instructor's screen.")
        elif hello.version != protocol.VERSION:
            why = tr("This wellkick and the host's differ. Install the same version on both.")
        else:
            return hello
        raise _RefusalError(hello.spoken, why)

    async def _seat(self, socket: WebSocket, hello: Hello) -> str:
        """Serve a console until it goes. Gives why the host sent it away."""
        name = self.classroom.admit(hello.name, hello.ticket)
        if earlier := self._lines.get(name):
            earlier.dismiss(tr("{name} has joined again from another window.", name=name))
        line = self._lines[name] = _Line(socket, name, Feed(self.classroom, name, hello.spoken))
        line.roused.set()
        tasks = [asyncio.create_task(work(line)) for work in (self._listen, self._tell)]
        try:
            endings: list[asyncio.Future[Any]] = [*tasks, line.dismissal]
            done, _ = await asyncio.wait(endings, return_when="FIRST_COMPLETED")
            outcomes = [one.exception() for one in done]
            if error := next(filter(None, outcomes), None):
                raise error
            return line.dismissal.result()
        finally:
            for task in tasks:
                task.cancel()
            if self._lines.get(name) is line:
                del self._lines[name]
                self.classroom.drop(name)

    async def _tell(self, line: _Line) -> None:
        """A console that is slow to read is sent fewer views, and nothing piles up for it."""
        while await line.roused.wait():
            line.roused.clear()
            if news := line.feed.news():
                await line.socket.send_text(news)

    async def _listen(self, line: _Line) -> None:
        allowance, counted = float(protocol.REQUESTS_AT_ONCE), time.monotonic()
        while True:
            request = protocol.REQUESTS.validate_json(await _heard(line.socket))
            now = time.monotonic()
            earned, counted = (now - counted) * protocol.REQUESTS_A_SECOND, now
            allowance = min(allowance + earned, protocol.REQUESTS_AT_ONCE) - 1
            if allowance < 0:
                raise _BadRequestError
            self._obey(line.name, request)
            took = time.monotonic() - now
            await asyncio.sleep(took * _WAIT_FOR_A_SLOW_ORDER if took > _SLOW_ORDER else 0)

    def _obey(self, name: str, request: Request) -> None:
        """The seat and the post are the connection's own: a request cannot name another."""
        seat = self.classroom.seat_of(name)
        attempt = seat and seat.attempt
        if not (isinstance(request, Finish) or request.order in ORDERS):
            raise _BadRequestError
        if not (seat and attempt and attempt.running and attempt.entry.key == request.attempt):
            return
        if isinstance(request, Finish):
            self.classroom.end(seat, debrief=False)
        else:
            attempt.posts[name].give(request.order, *request.arguments, **request.named)
        self._pacer.touch(seat)


class _RefusalError(Exception):
    """Its arguments are the console's language, and why it is not let in."""


async def _heard(socket: WebSocket) -> str:
    message = await socket.receive()
    if message["type"] == "websocket.disconnect":
        raise WebSocketDisconnect
    text = message.get("text")
    if not isinstance(text, str) or len(text) > protocol.LONGEST_REQUEST:
        raise _BadRequestError
    return text
