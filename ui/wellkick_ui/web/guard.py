"""What stands between the network and every page, upload, download and WebSocket."""

import hmac
import ipaddress
import socket
from collections.abc import Collection
from dataclasses import dataclass
from urllib.parse import quote, urlencode

from starlette.datastructures import MutableHeaders
from starlette.exceptions import HTTPException
from starlette.requests import HTTPConnection
from starlette.responses import PlainTextResponse, RedirectResponse, Response
from starlette.types import ASGIApp, Message, Receive, Scope, Send

from wellkick import limits

__all__ = ["BODY_BYTES", "MESSAGE_BYTES", "SECRET_PARAMETER", "Guard"]

BODY_BYTES = limits.TABLE_BYTES + 100_000  # the largest survey, and the form round it
MESSAGE_BYTES = 1_000_000  # on a WebSocket; socket.io's own limit is the same
SECRET_PARAMETER = "key"
_POLICY_VIOLATION = 1008  # RFC 6455's code for closing a WebSocket
_TOO_LARGE = f"That is over the limit of {limits.TABLE_BYTES / 1e6:g} MB."
# Vue compiles its templates in the page, so inline and evaluated scripts must be let through.
_OWN_CONTENT_ONLY = (
    "default-src 'self' 'unsafe-inline' 'unsafe-eval' data: blob:; connect-src 'self' ws://{host}; "
    "frame-ancestors 'self'; form-action 'self'; base-uri 'self'; object-src 'none'"
)


@dataclass
class Guard:
    """Lets through only requests that carry the secret and come from this server's own pages.

    The secret comes once in a link, and from then on in a cookie. A path in `exempt` needs none,
    and must guard itself.
    """

    app: ASGIApp
    secret: str
    port: int
    lan: bool = False
    exempt: Collection[str] = ()

    @property
    def cookie(self) -> str:
        """A browser shares cookies among a host's ports, so two servers need two names."""
        return f"wellkick-{self.port}"

    async def __call__(self, scope: Scope, receive: Receive, send: Send) -> None:
        if scope["type"] == "lifespan":
            await self.app(scope, receive, send)
            return
        request = HTTPConnection(scope)
        answer = self._own_answer(request)
        if scope["type"] == "websocket":
            if answer:
                await send({"type": "websocket.close", "code": _POLICY_VIOLATION})
            else:
                await self.app(scope, receive, send)
        elif answer:
            await answer(scope, receive, send)
        else:
            await self.app(scope, _limited(receive), _with_policy(send, request.headers["host"]))

    def _own_answer(self, request: HTTPConnection) -> Response | None:
        """A refusal, or the answer to the link; None for a request that may pass."""
        host, origin = request.headers.get("host", ""), request.headers.get("origin")
        exempt = request.scope["path"] in self.exempt
        is_socket = request.scope["type"] == "websocket"
        if exempt and is_socket and origin is None:
            return None  # no browser, so it may know this machine by any name
        if not self._is_own(host):
            return PlainTextResponse("Open this server by the address that it printed.", 403)
        if (origin is not None or is_socket) and origin != f"http://{host}":
            return PlainTextResponse("Another site's page may not use this server.", 403)
        length = request.headers.get("content-length", "")
        if length.isdecimal() and int(length) > BODY_BYTES:
            return PlainTextResponse(_TOO_LARGE, 413)
        if exempt:
            return None
        if not is_socket and self._is_secret(request.query_params.get(SECRET_PARAMETER)):
            return self._admit(request)
        if self._is_secret(request.cookies.get(self.cookie)):
            return None
        return PlainTextResponse("Open the whole link that wellkick printed when it started.", 403)

    def _is_secret(self, offered: str | None) -> bool:
        return hmac.compare_digest((offered or "").encode(errors="replace"), self.secret.encode())

    def _is_own(self, host: str) -> bool:
        """Whether no stranger can have pointed this name here, as DNS rebinding does."""
        name = host.lower().removesuffix(f":{self.port}")
        try:
            return ipaddress.IPv4Address(name).is_loopback or self.lan
        except ValueError:
            machine = socket.gethostname().lower()
            return name == "localhost" or (self.lan and name in (machine, f"{machine}.local"))

    def _admit(self, request: HTTPConnection) -> Response:
        """Move the secret to a cookie, and out of the address bar, which a projector may show."""
        rest = [pair for pair in request.query_params.multi_items() if pair[0] != SECRET_PARAMETER]
        path = quote("/" + request.scope["path"].lstrip("/"))
        answer = RedirectResponse(f"{path}?{urlencode(rest)}".rstrip("?"), 303)
        # Strict would drop the cookie when the link is clicked in a mail or a chat.
        answer.set_cookie(self.cookie, self.secret, httponly=True, samesite="lax")
        return answer


def _limited(receive: Receive) -> Receive:
    """Stop a body that gave no length once it is too long."""
    received = 0

    async def counting() -> Message:
        nonlocal received
        message = await receive()
        received += len(message.get("body", b""))
        if received > BODY_BYTES:
            raise HTTPException(413, _TOO_LARGE)
        return message

    return counting


def _with_policy(send: Send, host: str) -> Send:
    """Tell the browser to load nothing from elsewhere, and to tell nobody where it has been."""

    async def sending(message: Message) -> None:
        if message["type"] == "http.response.start":
            headers = MutableHeaders(scope=message)
            headers["Content-Security-Policy"] = _OWN_CONTENT_ONLY.format(host=host)
            headers["Referrer-Policy"] = "same-origin"
            headers["X-Content-Type-Options"] = "nosniff"
        await send(message)

    return sending
