"""The server and its guard, tried on loopback with a page, an upload and an exempt WebSocket."""

import http.client
import signal
import socket
import sys

import pytest
from websockets.exceptions import ConnectionClosed, InvalidStatus
from websockets.sync.client import connect

from support.browser import serving, visit
from wellkick.errors import InputError
from wellkick_ui import web
from wellkick_ui.web.guard import BODY_BYTES, MESSAGE_BYTES, Guard

PROGRAM = """
from fastapi import Request, WebSocket
from nicegui import ui
from wellkick_ui.web.frame import frame
from wellkick_ui.web.serving import Server

server = Server(secret="stored")
server.exempt("/echo")
server.on_startup(lambda: print("started"))
server.on_shutdown(lambda: print("tidied"))

@server.api.websocket("/echo")
async def echo(socket: WebSocket):
    await socket.accept()
    async for text in socket.iter_text():
        await socket.send_text(text)

@server.api.post("/count")
async def count(request: Request):
    return len(await request.body())

@ui.page("/")
def home():
    with frame("Trial"):
        ui.button("Press", on_click=lambda event: event.sender.set_text("Pressed"), icon="save")

server.run("the trial")
"""
PAGES_SOCKET = "/_nicegui_ws/socket.io/?EIO=4&transport=websocket"


def trial(folder):
    return serving("-uc", PROGRAM, cwd=folder, program=[sys.executable])


@pytest.fixture(scope="module")
def server(tmp_path_factory):
    with trial(tmp_path_factory.mktemp("served")) as served:
        yield served


def ask(server, path, body=None, **headers):
    connection = http.client.HTTPConnection("127.0.0.1", server.port, timeout=30)
    try:
        connection.request("GET" if body is None else "POST", path, body, headers)
        return connection.getresponse()
    finally:
        connection.close()


def cookie(server):
    return {"Cookie": f"wellkick-{server.port}={server.secret}"}


def open_socket(server, path, origin=None, headers=None):
    address = f"ws://127.0.0.1:{server.port}{path}"
    return connect(address, origin=origin, additional_headers=headers, proxy=None, max_size=None)


@pytest.mark.parametrize("path", ["/", "/?key=wrong", "/?key=%C3%A9", "/echo/", PAGES_SOCKET])
def test_nothing_is_served_without_the_secret(server, path):
    assert ask(server, path).status == 403
    assert ask(server, path, Cookie=f"wellkick-{server.port}=wrong").status == 403


def test_the_link_trades_its_secret_for_a_cookie(server):
    answer = ask(server, "/?file=a+b&key=stored")
    assert (answer.status, answer.headers["Location"]) == (303, "/?file=a+b")
    given = answer.headers["Set-Cookie"]
    assert given.startswith(cookie(server)["Cookie"])
    assert "HttpOnly" in given and "SameSite" in given
    assert ask(server, "/", **cookie(server)).status == 200
    assert ask(server, "/%2Fother.invalid?key=stored").headers["Location"] == "/other.invalid"


def test_another_host_or_origin_is_refused_even_with_the_secret(server):
    assert ask(server, "/", Host=f"other.invalid:{server.port}", **cookie(server)).status == 403
    assert ask(server, "/count", b"x", Origin="http://127.0.0.1:1", **cookie(server)).status == 403
    assert ask(server, "/count", b"x", Origin=server.origin, **cookie(server)).status == 200


def test_only_a_room_server_answers_to_a_rooms_address():
    hosts = ["localhost:80", "127.0.0.1:80", "192.0.2.7:80", "other.invalid:80", "localhost:81"]
    for lan, expected in ((False, hosts[:2]), (True, hosts[:3])):
        assert list(filter(Guard(None, "secret", 80, lan)._is_own, hosts)) == expected


def test_the_pages_socket_needs_the_secret_and_its_own_origin(server):
    for origin, headers in (
        (server.origin, None),
        (None, cookie(server)),
        ("http://127.0.0.1:1", cookie(server)),
    ):
        with (
            pytest.raises(InvalidStatus, match="403"),
            open_socket(server, PAGES_SOCKET, origin, headers),
        ):
            pass
    with open_socket(server, PAGES_SOCKET, server.origin, cookie(server)) as opened:
        assert "sid" in opened.recv(30)


def test_an_exempt_socket_needs_no_secret_but_keeps_the_other_limits(server):
    with (
        pytest.raises(InvalidStatus, match="403"),
        open_socket(server, "/echo", "http://127.0.0.1:1"),
    ):
        pass
    with open_socket(server, "/echo") as opened:
        opened.send("hello")
        assert opened.recv(30) == "hello"
        with pytest.raises(ConnectionClosed):
            opened.send("x" * (MESSAGE_BYTES + 1))
            opened.recv(30)


def test_a_body_past_the_limit_is_refused_with_or_without_its_length(server):
    stated = {"Content-Length": str(BODY_BYTES + 1), **cookie(server)}
    assert ask(server, "/count", b"", **stated).status == 413
    assert ask(server, "/count", iter([bytes(BODY_BYTES), b"x"]), **cookie(server)).status == 413


def test_a_browser_gets_a_live_page_from_this_machine_alone(server, page):
    visit(page, server.link)
    page.get_by_role("button", name="Press").click()
    page.get_by_text("Pressed").wait_for()
    assert server.secret not in page.url


@pytest.mark.parametrize("stop", [signal.SIGINT, signal.SIGTERM])
def test_a_stop_runs_the_last_tasks_and_leaves_no_files(tmp_path, stop):
    with trial(tmp_path) as served, open_socket(served, "/echo"):
        assert served.stop(stop) == 0
    assert (served.lines[0], served.lines[-1]) == ("started\n", "tidied\n")
    assert list(tmp_path.iterdir()) == []


def test_a_port_in_use_is_named_with_the_mend():
    from wellkick_ui.web.serving import Server

    with socket.create_server(("127.0.0.1", 0)) as holder:
        port = holder.getsockname()[1]
        with pytest.raises(InputError, match=f"port {port}: another program.*--port"):
            Server(port)


def test_a_missing_extra_is_named_with_the_mend(monkeypatch):
    monkeypatch.setitem(sys.modules, "nicegui", None)
    with pytest.raises(InputError, match=r"wellkick edit` needs nicegui.*\[classroom\]"):
        web.require_classroom("edit")
