"""A console's connection to a class's host. When it breaks, it is made again."""

import hmac
import logging
import queue
import re
import secrets
import threading
from concurrent.futures import Future
from contextlib import suppress
from functools import cache
from urllib.parse import urlsplit

from pydantic import ValidationError
from websockets.exceptions import WebSocketException
from websockets.sync.client import ClientConnection, connect

from wellkick.errors import InputError
from wellkick.language import tr
from wellkick.scenario.sitting import storable
from wellkick.training.door import plain_code, tidy_name
from wellkick.wording import printable
from wellkick_ui import protocol
from wellkick_ui.console.catalogue import own_folder
from wellkick_ui.protocol import Hello, News, Refused, Request

_OPENING_TIME, _CLOSING_TIME = 5.0, 1.0  # s
_ANSWER_TIME = 30.0  # s; a host makes a console wait after anyone's wrong code from its address
_PING_INTERVAL, _PING_TIME = 2.0, 6.0  # s
_RETRY_WAIT = 0.5  # s
_SECRET_BYTES = 32
_LONGEST_CODE = 40
_AN_ADDRESS = f"192.168.1.20:{protocol.USUAL_PORT}"
_BROKEN = (OSError, WebSocketException)
_QUIET = logging.Logger(__name__, logging.CRITICAL)  # the screen tells of a break, not a traceback


def host_and_port(typed: str) -> str:
    """HOST:PORT from an address as people copy it: bare, with a port, or as a whole link."""
    text = typed.strip()
    with suppress(ValueError):
        parts = urlsplit(text if "://" in text else f"//{text}")
        host, port = parts.hostname or "", parts.port or protocol.USUAL_PORT
        if re.fullmatch(r"[\w.:-]+", host, re.ASCII) and host.encode("idna"):
            return f"[{host}]:{port}" if ":" in host else f"{host}:{port}"
    raise InputError(
        tr(
            "{typed} is no address. Give the one on the instructor's screen, such as {example}.",
            typed=repr(printable(typed)),
            example=_AN_ADDRESS,
        )
    )


@cache
def _secret() -> bytes:
    """This user's on this machine. If it cannot be kept, a rejoin needs the same window."""
    path, made = own_folder() / "ticket", secrets.token_bytes(_SECRET_BYTES)
    with suppress(OSError):
        path.parent.mkdir(parents=True, exist_ok=True)
        with path.open("xb") as file:
            file.write(made)
    with suppress(OSError):
        return path.read_bytes() or made
    return made


class Client:
    """Joins at once, or raises InputError. From then on `heard` has the news, None for a break."""

    def __init__(self, address: str, code: str, name: str, language: str) -> None:
        self.address, name = host_and_port(address), tidy_name(name)
        code = storable(plain_code(code)[:_LONGEST_CODE])
        ticket = hmac.new(_secret(), f"{code} {name.casefold()}".encode(), "sha256").hexdigest()
        self._hello = Hello(
            version=protocol.VERSION, code=code, name=name, ticket=ticket, language=language
        )
        self.heard: queue.SimpleQueue[News | None] = queue.SimpleQueue()
        self._socket: ClientConnection | None = None
        self._closed = threading.Event()
        self._first: Future[News | None] = Future()
        threading.Thread(target=self._keep_joined, daemon=True).start()
        first = self._first.result()
        if first is None:
            raise InputError(
                tr(
                    "No class answers at {address}. Check the address, and that the host was "
                    "started with --lan if it is another machine.",
                    address=self.address,
                )
            )
        if isinstance(first, Refused):
            raise InputError(printable(first.why))

    def send(self, request: Request) -> None:
        """What is sent during a break is lost: the well is paused, and the screen says so."""
        with suppress(*_BROKEN):
            if socket := self._socket:
                socket.send(request.model_dump_json())

    def close(self) -> None:
        self._closed.set()
        if socket := self._socket:
            socket.close()

    def _keep_joined(self) -> None:
        try:
            while not self._closed.is_set():
                with suppress(*_BROKEN, ValidationError):
                    self._listen()
                if not self._first.done():
                    return
                if self._socket and not self._closed.is_set():
                    self.heard.put(None)
                self._socket = None
                self._closed.wait(_RETRY_WAIT)
        finally:
            if not self._first.done():
                self._first.set_result(None)

    def _listen(self) -> None:
        with connect(
            f"ws://{self.address}{protocol.PATH}",
            proxy=None,  # the host is in the room, whatever the machine's settings say
            compression=None,
            open_timeout=_OPENING_TIME,
            close_timeout=_CLOSING_TIME,
            ping_interval=_PING_INTERVAL,
            ping_timeout=_PING_TIME,
            max_size=protocol.LONGEST_NEWS,
            logger=_QUIET,
        ) as socket:
            socket.send(self._hello.model_dump_json())
            while not self._closed.is_set():
                said = socket.recv(None if self._socket else _ANSWER_TIME)
                news, self._socket = protocol.NEWS.validate_json(said), socket
                self.heard.put(news)
                if not self._first.done():
                    self._first.set_result(news)
                if isinstance(news, Refused):
                    self._closed.set()
