"""A console's connection to a class's host. When it breaks, it is made again."""

import hmac
import queue
import re
import secrets
import threading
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
        self._closed = threading.Event()
        try:
            self._socket, first = self._open()
        except (*_BROKEN, ValidationError):
            raise InputError(
                tr(
                    "No class answers at {address}. Check the address, and that the host was "
                    "started with --lan if it is another machine.",
                    address=self.address,
                )
            ) from None
        if isinstance(first, Refused):
            self.close()
            raise InputError(printable(first.why))
        self.heard.put(first)
        threading.Thread(target=self._listen, daemon=True).start()

    def send(self, request: Request) -> None:
        """What is sent during a break is lost: the well is paused, and the screen says so."""
        with suppress(*_BROKEN):
            self._socket.send(request.model_dump_json())

    def close(self) -> None:
        self._closed.set()
        self._socket.close()

    def _open(self) -> tuple[ClientConnection, News]:
        socket = connect(
            f"ws://{self.address}{protocol.PATH}",
            proxy=None,  # the host is in the room, whatever the machine's settings say
            compression=None,
            open_timeout=_OPENING_TIME,
            close_timeout=_CLOSING_TIME,
            ping_interval=_PING_INTERVAL,
            ping_timeout=_PING_TIME,
            max_size=protocol.LONGEST_NEWS,
        )
        try:
            socket.send(self._hello.model_dump_json())
            return socket, protocol.NEWS.validate_json(socket.recv(_ANSWER_TIME))
        except BaseException:
            socket.close()
            raise

    def _listen(self) -> None:
        news: News | None = None
        connected = True
        while not (self._closed.is_set() or isinstance(news, Refused)):
            try:
                if connected:
                    news = protocol.NEWS.validate_json(self._socket.recv())
                else:
                    self._socket, news = self._open()
                connected = True
                self.heard.put(news)
            except (*_BROKEN, ValidationError):
                if connected:
                    self.heard.put(None)
                connected = False
                self._socket.close()
                self._closed.wait(_RETRY_WAIT)
        self._socket.close()
