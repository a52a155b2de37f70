"""Measurements of the console: frame time, start-up, and memory through a long exercise.

Each runs in a new process with the dummy video driver, in a folder of its own, and gives a dict of
figures. `python tests/benchmarks/console_bench.py` prints them all.
"""

import json
import os
import subprocess
import sys
import tempfile
import time
from itertools import pairwise
from pathlib import Path

FULL_HD = (1920, 1080)
FRAME = 1 / 60  # s on the wall that each frame stands for
EXERCISE = "deepwater_drillers"


def frame_time(minutes=75):
    """Whole frames at 1920x1080 and 100 times speed, while a deep-water kick is circulated out."""
    return _in_new_process("_frames", minutes)


def long_exercise_memory(hours=12):
    """Peak memory, with a command every 10 s, through to the debrief and its report."""
    return _in_new_process("_long_exercise", hours)


def first_frame():
    """Seconds from starting Python to the first frame, and to the panel, with a warm cache."""
    return _in_new_process("_start_up", time.time())


def compiling_frames():
    """The waits between frames while the solver is compiled with an empty cache."""
    with tempfile.TemporaryDirectory() as cache:
        return _in_new_process("_start_up", time.time(), WELLKICK_CACHE=cache)


def peak_memory_mb():
    """The most memory that this process has held."""
    import resource

    unit = 1 if sys.platform == "darwin" else 1024  # bytes there, KiB on Linux
    return resource.getrusage(resource.RUSAGE_SELF).ru_maxrss * unit / 1e6


def _in_new_process(name, argument, **variables):
    environment = os.environ | variables
    environment |= {"SDL_VIDEODRIVER": "dummy", "SDL_AUDIODRIVER": "dummy"}
    environment["PYTHONPATH"] = str(Path(__file__).resolve().parents[1])
    command = [sys.executable, str(Path(__file__).resolve()), name, str(argument)]
    with tempfile.TemporaryDirectory() as folder:
        output = subprocess.check_output(command, cwd=folder, env=environment, text=True)
    return json.loads(output.splitlines()[-1])


def _driven_by_hand():
    """In practice mode, so with the coach and every picture, once the operator has started up."""
    from support.console import Driver

    driver = Driver(EXERCISE, size=FULL_HD)
    driver.press("g", *"++++++", "w", "w")
    while driver.sim.read("strokes") < 150:
        driver.wait(0.25)
    driver.press("p", *"++++++")
    return driver


def _frames(minutes):
    import numpy as np

    driver, walls, cpus = _driven_by_hand(), [], []
    start = driver.sim.time
    while driver.sim.time < start + minutes * 60:
        driver.session.clock.speed = 100  # an alarm would bring it back to real time
        wall, cpu = time.perf_counter(), time.process_time()
        driver.frame(elapsed=FRAME)
        walls.append(1e3 * (time.perf_counter() - wall))
        cpus.append(1e3 * (time.process_time() - cpu))
    return {
        "median_ms": np.median(walls),
        "p95_ms": np.percentile(walls, 95),
        "median_cpu_ms": np.median(cpus),
        "frames": len(walls),
        "speed": (driver.sim.time - start) / (len(walls) * FRAME),
    }


def _long_exercise(hours):
    driver = _driven_by_hand()
    while driver.sim.time < hours * 3600:
        driver.press("z")
        driver.session.clock.speed = 100
        driver.frame(elapsed=0.1)
    figures = {"hours": driver.sim.time / 3600, "commands": len(driver.sim.commands)}
    figures["peak_mb"] = peak_memory_mb()
    driver.press("f")
    driver.settle()
    driver.close()
    return figures | {"peak_with_debrief_mb": peak_memory_mb()}


def _start_up(began):
    """The real command, watched through the frames that it shows."""
    import statistics

    import pygame

    from wellkick_ui.cli import main
    from wellkick_ui.console.app import App

    shown, draw_frame = [], App.frame

    def frame(app, events, elapsed):
        draw_frame(app, events, elapsed)
        shown.append(time.time() - began)
        if hasattr(app.screen, "desk"):
            pygame.event.post(pygame.event.Event(pygame.QUIT))

    App.frame = frame
    try:
        main(["console", "deepwater"])
    except SystemExit as ending:
        assert not ending.code
    waits = [1e3 * (later - earlier) for earlier, later in pairwise(shown)]
    return {
        "first_frame_s": shown[0],
        "panel_s": shown[-2],
        "median_wait_ms": statistics.median(waits),
        "longest_wait_ms": max(waits),
    }


if __name__ == "__main__":
    if len(sys.argv) > 1:
        print(json.dumps(globals()[sys.argv[1]](float(sys.argv[2]))))
    else:
        for measure in (first_frame, frame_time, long_exercise_memory, compiling_frames):
            print(measure.__name__, measure())
