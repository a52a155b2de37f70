"""The one web server, behind both the editor and the instructor's station."""

import errno
import inspect
import os
import secrets
import socket
import sys
import threading
import webbrowser
from collections.abc import AsyncIterator, Callable
from contextlib import asynccontextmanager
from types import FrameType

import ifaddr
import uvicorn
from fastapi import FastAPI
from nicegui import ui

from wellkick.errors import InputError
from wellkick_ui.printing import say
from wellkick_ui.stopping import leave_at_once
from wellkick_ui.web.frame import ICON
from wellkick_ui.web.guard import MESSAGE_BYTES, SECRET_PARAMETER, Guard

__all__ = ["Server", "new_secret"]

Task = Callable[[], object]  # a plain function or a coroutine function

_LOOPBACK, _EVERY_ADDRESS = "127.0.0.1", "0.0.0.0"
_SECRET_BYTES = 16
_RECONNECT_TIME = 30.0  # s for which a page outlives its connection, as when a tablet dozes
_PING_INTERVAL, _PING_TIME = 2.0, 6.0  # s; so a console whose cable is pulled is missed in 8 s
_CLOSING_TIME = 2  # s that open requests get at a stop


def new_secret() -> str:
    """A secret for a link."""
    return secrets.token_urlsafe(_SECRET_BYTES)


class Server:
    """Serves the NiceGUI pages that are declared, and the routes added to `api`.

    It takes its port when it is made, so a port in use is refused before any other work. Port 0
    is any free one. NiceGUI's state is global, so a process can run only one server, once.
    """

    def __init__(self, port: int = 0, lan: bool = False, secret: str | None = None) -> None:
        self._socket = _listen(_EVERY_ADDRESS if lan else _LOOPBACK, port)
        self.port: int = self._socket.getsockname()[1]
        self.lan, self.secret = lan, secret or new_secret()
        self.api = FastAPI(
            openapi_url=None, lifespan=self._life, telemetry={"auto_configure": False}
        )
        self._exempt: set[str] = set()
        self._startup: list[Task] = []
        self._shutdown: list[Task] = []

    def exempt(self, path: str) -> None:
        """Let exactly this path be reached without the secret. Its route must guard itself."""
        self._exempt.add(path)

    def on_startup(self, task: Task) -> None:
        """Do `task` in the server's loop, to its end, before the first request is answered."""
        self._startup.append(task)

    def on_shutdown(self, task: Task) -> None:
        """Do `task` after the last request. The task that was added last is done first."""
        self._shutdown.append(task)

    def addresses(self) -> list[str]:
        """Each HOST:PORT at which the server answers: loopback, then the room's network."""
        adapters = ifaddr.get_adapters() if self.lan else ()
        found = (str(one.ip) for adapter in adapters for one in adapter.ips if one.is_IPv4)
        others = sorted({host for host in found if not host.startswith(("127.", "169.254."))})
        return [f"{host}:{self.port}" for host in (_LOOPBACK, *others)]

    def links(self, path: str = "/") -> list[str]:
        """The link with the secret, for each address. `path` may have a query."""
        query = f"{'&' if '?' in path else '?'}{SECRET_PARAMETER}={self.secret}"
        return [f"http://{address}{path}{query}" for address in self.addresses()]

    def run(self, what: str, path: str = "/", browser: bool = True) -> None:
        """Print the link to `what`, such as "the editor", and serve until Ctrl-C or SIGTERM."""

        def announce() -> None:
            here, *others = self.links(path)
            say(f"Open {what} at {here}")
            for link in others:
                say(f"  or from another machine at {link}")
            say("Whoever has the link can use it. Ctrl-C stops the server.")
            if browser and _has_desktop():
                threading.Thread(target=webbrowser.open, args=[here], daemon=True).start()

        self.on_startup(announce)
        ui.run_with(
            self.api,
            title="wellkick",
            favicon=ICON,
            language="en-US",
            reconnect_timeout=_RECONNECT_TIME,
            gzip_middleware_factory=None,  # the wells need the processor more than the network does
            show_welcome_message=False,
        )
        config = uvicorn.Config(
            Guard(self.api, self.secret, self.port, self.lan, self._exempt),
            lifespan="on",
            log_level="error",
            access_log=False,  # it would hold the secret
            proxy_headers=False,  # or a client could choose the address that it is known by
            server_header=False,
            ws_max_size=MESSAGE_BYTES,
            ws_ping_interval=_PING_INTERVAL,
            ws_ping_timeout=_PING_TIME,
            ws_per_message_deflate=False,
            timeout_graceful_shutdown=_CLOSING_TIME,
        )
        with self._socket:
            _Uvicorn(config).run([self._socket])

    @asynccontextmanager
    async def _life(self, _: FastAPI) -> AsyncIterator[None]:
        await _do(self._startup)
        try:
            yield
        finally:
            await _do(self._shutdown[::-1])


class _Uvicorn(uvicorn.Server):
    def handle_exit(self, sig: int, frame: FrameType | None) -> None:
        """A stop is how a server's work ends, so it is no error. A second one does not wait."""
        if self.should_exit:
            leave_at_once()
        self.should_exit = True


async def _do(tasks: list[Task]) -> None:
    for task in tasks:
        if inspect.isawaitable(outcome := task()):
            await outcome


def _listen(host: str, port: int) -> socket.socket:
    try:
        listener = socket.create_server((host, port))
    except (OSError, OverflowError) as error:
        taken = getattr(error, "errno", None) == errno.EADDRINUSE
        cause = "another program is using it" if taken else getattr(error, "strerror", error)
        raise InputError(f"cannot listen on port {port}: {cause}; give another --port") from None
    listener.setsockopt(socket.IPPROTO_TCP, socket.TCP_NODELAY, 1)  # small messages go at once
    return listener


def _has_desktop() -> bool:
    """Whether a person is at a terminal, beside a screen on which a browser can open."""
    on_screen = any(map(os.environ.get, ("DISPLAY", "WAYLAND_DISPLAY")))
    native = sys.platform in ("win32", "darwin") and "SSH_CONNECTION" not in os.environ
    return sys.stdout.isatty() and (on_screen or native)
