"""The real command in a real window, on an X server of the test's own."""

import os
import shutil
import subprocess
import sys
import time
from pathlib import Path

import pytest

import wellkick
from support.console import PATIENCE, small_well
from wellkick.scenario import dumps, load

COMMAND = [sys.executable, "-m", "wellkick_ui"]


@pytest.fixture
def display():
    if not (shutil.which("Xvfb") and shutil.which("xdotool")):
        pytest.skip("Xvfb and xdotool are not both installed")
    start = ["Xvfb", "-displayfd", "1", "-nolisten", "tcp", "-screen", "0", "1280x720x24"]
    with subprocess.Popen(start, stdout=subprocess.PIPE, text=True) as server:
        try:
            yield os.environ | {
                "DISPLAY": f":{int(server.stdout.readline())}",
                "SDL_VIDEODRIVER": "x11",
            }
        finally:
            server.terminate()


def until(condition, window):
    deadline = time.monotonic() + PATIENCE
    while not condition():
        assert window.poll() is None
        assert time.monotonic() < deadline
        time.sleep(0.1)


def test_keys_and_mouse_in_a_real_window_are_recorded(display):
    Path("well.toml").write_text(dumps(small_well()), "utf-8")
    recording = Path("run.toml")

    def recorded(text):
        return lambda: recording.exists() and text in recording.read_text("utf-8")

    def xdotool(*words):
        subprocess.run(["xdotool", *words], env=display, check=True)

    arguments = ["console", "well.toml", "--record", "run.toml", "--speed", "10"]
    with subprocess.Popen(
        COMMAND + arguments, env=display, stdout=subprocess.PIPE, text=True
    ) as window:
        try:
            until(recorded("[run]"), window)
            xdotool("mousemove", "640", "200", "key", "Up", "Up", "Right")
            until(recorded('choke = "1 %"'), window)
            xdotool("mousemove", "636", "314", "click", "1")  # the choke's Open button
            until(recorded('choke = "2 %"'), window)
            until(lambda: wellkick.run(load(recording)).peaks["strokes"] > 1, window)
            xdotool("key", "Escape", "q")
            assert window.wait(PATIENCE) == 0
        finally:
            window.kill()
        assert f"Recorded in {recording.absolute()}" in window.stdout.read()
    assert wellkick.run(load(recording)).peaks["stroke_rate"] == pytest.approx(10 / 60)
