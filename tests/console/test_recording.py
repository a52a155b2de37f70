"""A recording repeats its exercise exactly, and nothing loses or overwrites it."""

import errno
import os
import signal
import subprocess
import sys
import time
from pathlib import Path

import numpy as np
import pytest
from hypothesis import HealthCheck, given, settings
from hypothesis import strategies as st

import wellkick
from support.console import assert_repeats, small_well
from wellkick import recording
from wellkick.recording import Recorder
from wellkick.scenario import dumps, load
from wellkick.training.orders.instructor import toggle_fault

SCRIPTED = {
    "events": [
        {"at": "20 s", "within": "30 s", "fault": "choke_plugged"},
        {"at": "30 s", "set": {"pump": "50 spm"}},
        {"when": "strokes > 20", "delay": "3 s", "say": 'A "quoted"\nduration = "1 s"'},
    ],
    "expect": [{"that": "final(strokes) > 1e6"}],
}


def work_the_panel(driver, speed, frame, pause):
    """The same moves at the same simulated times, however the frames fall."""
    driver.session.clock.speed = speed
    for keys in (("up", "up"), ("right",) * 20, ("up", "left"), ("z", ".", "x"), ("0",)):
        driver.press(*keys)
        driver.wait(10 / speed, frame)
        if pause:
            driver.press("space")
            driver.wait(1)
            driver.press("space", "u", "?")
            driver.wait(1)
            driver.press("escape")


def test_the_numbers_do_not_depend_on_frame_rate_speed_or_pauses(console):
    runs = []
    for speed, frame, pause in ((1, 1 / 30, False), (10, 1 / 144, True), (100, 0.1, False)):
        driver = console(small_well(SCRIPTED))
        work_the_panel(driver, speed, frame, pause)
        assert driver.sim.time == pytest.approx(50.0)
        assert_repeats(driver.session.keeper.path, driver.sim)
        runs.append(driver.sim.history().copy())
    assert runs[0]["strokes"][-1] > 5
    assert all(np.array_equal(run, runs[0]) for run in runs[1:])


KEYS = ["up", "down", "left", "right", "right", "0", "b", "o", "3", "x", "c", "p", ".", "tab", "g"]
MOVES = st.one_of(
    st.sampled_from(KEYS),
    st.floats(0.0, 0.25),
    st.floats(0.1, 0.25),
    st.floats(-40.0, 0.0).map(lambda seconds: ("rewind", seconds)),
    st.sampled_from([("bookmark", 0), ("return", 0), ("fault", 0)]),
)


@settings(
    max_examples=12,
    derandomize=True,
    deadline=None,
    suppress_health_check=[HealthCheck.function_scoped_fixture],
)
@given(st.lists(MOVES, min_size=20, max_size=50))
def test_any_mix_of_moves_rewinds_and_hand_overs_repeats(console, moves):
    driver = console(small_well(SCRIPTED), speed=100)
    session = driver.session
    for move in moves:
        if isinstance(move, str):
            driver.press(move)
        elif isinstance(move, float):
            session.clock.paused, session.clock.speed = False, 100
            driver.app.screen.update(move)
        elif move[0] == "rewind":
            session.skip(move[1])
        elif move[0] == "bookmark":
            session.bookmark()
        elif move[0] == "fault":
            driver.give(toggle_fault, "nozzle_plugged")
        elif session.bookmarks:
            session.return_to(session.bookmarks[0])
    session.clock.paused = False
    driver.wait(0.25)
    assert_repeats(session.keeper.path, driver.sim)


def test_a_rewind_gives_back_the_earlier_state_and_keeps_the_attempt(console):
    driver = console(small_well(), speed=4, record=Path("kill.toml"))
    driver.press("up", "right")
    driver.wait(3)
    driver.press("up", *["right"] * 15)
    driver.wait(1.25)
    then = driver.sim.signals()
    driver.wait(5)
    driver.press("0", "x")
    driver.wait(10)
    abandoned = driver.sim.result().timeseries
    driver.press("backspace")
    assert driver.sim.signals() == then
    assert_repeats("kill.toml", driver.sim)
    assert wellkick.run(load("kill-before-rewind.toml")).timeseries.equals(abandoned)
    driver.press("space", "down")
    driver.wait(8)
    assert driver.sim.settings()["choke_select"] == "a"
    assert_repeats("kill.toml", driver.sim)


def test_a_recording_stands_alone_and_has_no_expectations_to_fail(console, tmp_path):
    Path("path.csv").write_text("MD (ft),Inc (deg),Azi (deg)\n0,0,0\n6000,40,10\n", "utf-8")
    driver = console(small_well(SCRIPTED, {"well.survey": str(tmp_path / "path.csv")}))
    driver.wait(1)
    Path("path.csv").unlink()
    assert wellkick.run(load(driver.session.keeper.path)).passed
    assert_repeats(driver.session.keeper.path, driver.sim)


def test_no_file_is_overwritten(console):
    Path("mine.toml").write_text("precious", "utf-8")
    paths = [console(small_well(), record=Path("mine.toml")).session.keeper.path for _ in range(2)]
    assert [path.name for path in paths] == ["mine-2.toml", "mine-3.toml"]
    assert Path("mine.toml").read_text("utf-8") == "precious"
    assert len({console(small_well()).session.keeper.path for _ in range(2)}) == 2


def test_a_place_that_cannot_be_written_gives_a_warning_and_another(console, capsys):
    Path("taken").write_text("a file, so that not even an administrator can write in it", "utf-8")
    driver = console(small_well(), record=Path("taken/run.toml"))
    driver.press("up")
    driver.wait(2)
    spare = Path("own", "recordings", "run.toml").absolute()
    assert "Cannot write" in driver.words()
    assert capsys.readouterr().err.count("Warning: Cannot write") == 1
    assert_repeats(spare, driver.sim)
    assert driver.close() == f"Recorded in {spare}"


def test_a_full_disk_leaves_a_whole_file_and_is_made_good_later(console, monkeypatch):
    resource = pytest.importorskip("resource")
    monkeypatch.setattr(recording, "RETRY_WAIT", 0.0)
    driver = console(small_well())
    driver.press("up")
    driver.wait(1)
    path, limits = driver.session.keeper.path, resource.getrlimit(resource.RLIMIT_FSIZE)
    # The system then cuts a write short and refuses the next, as it does when a disk fills.
    resource.setrlimit(resource.RLIMIT_FSIZE, (path.stat().st_size + 20, limits[1]))
    try:
        driver.press("right")
        driver.wait(2)
    finally:
        resource.setrlimit(resource.RLIMIT_FSIZE, limits)
    assert driver.sim.time == pytest.approx(3.0)
    assert os.strerror(errno.EFBIG) in driver.words()
    assert "Not recording" in driver.words()
    assert load(path).run.duration == pytest.approx(1.0)
    driver.wait(1)
    assert_repeats(path, driver.sim)
    assert sorted(Path().rglob("*.*")) == [path.relative_to(Path.cwd())]


@pytest.mark.skipif(not hasattr(os, "mkfifo"), reason="needs named pipes")
def test_a_pipe_or_device_is_neither_replaced_nor_given_a_neighbour(tmp_path):
    os.mkfifo(tmp_path / "pipe")
    recorder = Recorder(tmp_path / "pipe")
    recorder.update(small_well(), [], 1.0)
    assert "not an ordinary file" in recorder.warning
    assert [path.name for path in tmp_path.iterdir()] == ["pipe"]


def test_a_recording_that_is_deleted_is_written_again(tmp_path):
    sim, recorder = wellkick.Simulation(small_well()), Recorder(tmp_path / "run.toml")
    for _ in range(2):
        sim.set(pump="10 spm")
        sim.advance(5.0)
        (tmp_path / "run.toml").unlink(missing_ok=True)
        recorder.update(sim.scenario, sim.commands, sim.time)
    assert_repeats(recorder.path, sim)


KILLED = """
import sys
from pathlib import Path
from support.console import Driver
driver = Driver(sys.argv[1], speed=20, record=Path("killed.toml"), size=(320, 180))
while True:
    driver.press("right", "left")
    driver.frame(elapsed=0.02)
    print(driver.sim.time, flush=True)
"""


def test_a_killed_console_leaves_all_but_its_last_second():
    Path("well.toml").write_text(dumps(small_well()), "utf-8")
    environment = os.environ | {
        "PYTHONPATH": str(Path(__file__).parents[1]),
        "PYGAME_HIDE_SUPPORT_PROMPT": "1",
    }
    command = [sys.executable, "-c", KILLED, "well.toml"]
    with subprocess.Popen(command, stdout=subprocess.PIPE, text=True, env=environment) as child:
        times = [float(child.stdout.readline()) for _ in range(30)]
        time.sleep(0.05)
        child.send_signal(getattr(signal, "SIGKILL", signal.SIGTERM))
        times += map(float, child.stdout.read().split())
    played = wellkick.run(load("killed.toml"))
    assert played.timeseries["time"].iloc[-1] == pytest.approx(times[-1], abs=1.0)
    assert len(played.log) >= 2 * len(times)
