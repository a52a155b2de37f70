"""A wellkick server in a process of its own, and a real browser to use it with."""

import queue
import re
import shutil
import signal
import subprocess
import sys
import threading
import time
from contextlib import contextmanager
from urllib.parse import parse_qs, urlsplit

import pytest

WELLKICK = (sys.executable, "-m", "wellkick_ui")
LAPTOP, TABLET = {"width": 1366, "height": 768}, {"width": 820, "height": 1180}
START_TIME = 180  # s: a server may first have to compile the solver
STOP_TIME = 20  # s
PATIENCE = 30_000  # ms for anything to show in a page, on a busy machine
_BROWSERS = ("chromium", "chromium-browser", "google-chrome")
_QUIET = (
    "--disable-gpu",
    "--disable-quic",
    "--no-first-run",
    "--disable-background-networking",
    "--disable-component-update",
    "--disable-sync",
)


class Served:
    """A running server: its `process`, `link`, `origin`, `port`, `secret` and printed `lines`."""

    def __init__(self, command, cwd):
        self.process = subprocess.Popen(
            [*map(str, command)],
            cwd=cwd,
            stdin=subprocess.DEVNULL,
            stdout=subprocess.PIPE,
            stderr=subprocess.STDOUT,
            text=True,
        )
        self.lines, self._news = [], queue.SimpleQueue()
        self._reader = threading.Thread(target=self._read, daemon=True)
        self._reader.start()

    def _read(self):
        with self.process.stdout as output:
            for line in output:
                self.lines.append(line)
                self._news.put(True)
        self._news.put(False)

    @property
    def output(self):
        return "".join(self.lines)

    def printed(self, pattern, seconds=START_TIME):
        """The first match in what the server has printed, or prints within the time."""
        deadline, running = time.monotonic() + seconds, True
        while not (found := re.search(pattern, self.output)):
            if not running:
                pytest.fail(f"the server never printed {pattern!r}:\n{self.output}")
            try:
                running = self._news.get(timeout=max(0, deadline - time.monotonic()))
            except queue.Empty:
                running = False
        return found

    def await_link(self):
        self.link = self.printed(r"http://127\.0\.0\.1:\d+/\S*key=\S+")[0]
        parts = urlsplit(self.link)
        self.origin, self.port = f"http://{parts.netloc}", parts.port
        (self.secret,) = parse_qs(parts.query)["key"]

    def stop(self, how=signal.SIGTERM):
        """End the server, and give its exit status."""
        self.process.send_signal(how)
        try:
            self.process.wait(STOP_TIME)
        finally:
            self.process.kill()
        self._reader.join(STOP_TIME)
        return self.process.wait()


@contextmanager
def serving(*arguments, cwd, program=WELLKICK):
    """Run `wellkick ARGUMENTS` until the end of the block. It must print no traceback."""
    served = Served([*program, *arguments], cwd)
    try:
        served.await_link()
        yield served
    finally:
        served.stop()
    assert "Traceback" not in served.output, served.output


@contextmanager
def chromium():
    """The Chromium on the PATH, headless. Skips the test if there is none."""
    playwright = pytest.importorskip("playwright.sync_api")
    program = next(filter(None, map(shutil.which, _BROWSERS)), None)
    if program is None:
        pytest.skip("no Chromium on the PATH; on Debian, apt-get install chromium")
    playwright.expect.set_options(timeout=PATIENCE)
    with playwright.sync_playwright() as driver:
        browser = driver.chromium.launch(executable_path=program, args=_QUIET)
        try:
            yield browser
        finally:
            browser.close()


@contextmanager
def watched_page(browser, size=LAPTOP):
    """A page with its own cookies. A script's error or a request off loopback fails the test."""
    faults = []

    def check_address(request):
        parts = urlsplit(request.url)
        if parts.scheme not in ("data", "blob") and parts.hostname != "127.0.0.1":
            faults.append(f"a request for {request.url}")

    def check_message(message):
        if message.type == "error" and "Content Security Policy" in message.text:
            faults.append(message.text)  # the browser stopped such a request itself

    context = browser.new_context(viewport=size, has_touch=size == TABLET)
    context.set_default_timeout(PATIENCE)
    context.on("request", check_address)
    context.on("console", check_message)
    context.on("weberror", lambda error: faults.append(f"a script's error: {error.error}"))
    page = context.new_page()
    page.on("websocket", check_address)
    try:
        yield page
    finally:
        context.close()
    assert faults == []


def visit(page, address):
    """Open a page, and wait until the server hears its clicks."""
    page.goto(address)
    await_connection(page)


def await_connection(page):
    page.wait_for_function("window.did_handshake === true")
