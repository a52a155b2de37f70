"""`wellkick console` and `wellkick replay`, the menu, and the wait for the solver."""

import threading
from pathlib import Path

import pygame
import pytest

from support.console import small_well
from wellkick.training.terms import Mode
from wellkick_ui import cli
from wellkick_ui.console import app, has_display, launch
from wellkick_ui.console.jobs import Job


def exit_status(*arguments):
    with pytest.raises(SystemExit) as ending:
        cli.main(list(arguments))
    return ending.value.code


@pytest.fixture
def opened(monkeypatch):
    """Closes the window as soon as the panel is up, and keeps its session."""
    sessions, frame = [], app.App.frame

    def one_look(self, events, elapsed):
        frame(self, events, elapsed)
        if hasattr(self.screen, "desk"):
            sessions.append(self.screen.desk.link.post.session)
            self.handle(pygame.event.Event(pygame.QUIT))

    monkeypatch.setattr(app.App, "frame", one_look)
    return sessions


def test_the_options_reach_the_exercise_and_its_recording_replays(opened, capsys):
    options = ["--speed", "7", "--mode", "assessment", "--units", "si", "--record", "out/a.toml"]
    assert exit_status("console", "deepwater", "--set", "run.refine=0.2", *options) == 0
    assert exit_status("replay", "out/a.toml", "--size", "640x360", "--mute") == 0
    live, replay = opened
    assert (live.clock.speed, live.mode, live.system) == (7, Mode.assessment, "si")
    assert live.sim.scenario.events == ()  # the script's pump and hold are left to the person
    assert (replay.replaying, replay.sim.step, replay.system) == (True, 0.05, "si")
    assert capsys.readouterr().out == f"Recorded in {Path('out/a.toml').absolute()}\n"


@pytest.mark.parametrize(
    ("arguments", "named"),
    [
        (["console", "deepwater", "--speed", "0"], "--speed"),
        (["console", "deepwater", "--speed", "nan"], "--speed"),
        (["console", "--size", "big"], "--size"),
        (["console", "--set", "start.kick=1 bbl"], "--set"),
        (["replay", "missing.toml"], "missing.toml"),
    ],
)
def test_bad_input_is_named(arguments, named, capsys):
    assert exit_status(*arguments) == 2
    assert named in capsys.readouterr().err


def test_no_display_is_said_plainly(monkeypatch, capsys):
    assert has_display()
    pygame.display.quit()
    monkeypatch.setenv("SDL_VIDEODRIVER", "none-such")
    assert not has_display()
    assert exit_status("console", "deepwater") == 2
    assert "needs a display" in capsys.readouterr().err


def test_one_click_starts_the_first_exercise_and_the_menu_then_lists_its_recording(console):
    driver = console()
    assert "certifies nobody" in driver.words()
    driver.click("Start")
    driver.settle()
    assert (driver.session.original.name, driver.session.mode) == ("first_kick", Mode.practice)
    driver.wait(2)
    assert driver.sim.read("penetration_rate") > 0
    driver.press("escape", "m", "tab", "tab", "return")
    driver.settle()
    assert driver.session.replay_end == pytest.approx(2.0)


def test_a_bad_file_dropped_on_the_menu_shows_its_error(console):
    Path("bad.toml").write_text('format = 1\n[mud]\ndensty = "9 ppg"', "utf-8")
    driver = console()
    driver.frame(pygame.event.Event(pygame.DROPFILE, file="bad.toml"))
    driver.press("return")
    assert "densty" in driver.words()


def test_the_window_answers_and_says_so_while_the_solver_compiles(console, monkeypatch):
    compiled = threading.Event()
    job = Job(compiled.wait)
    monkeypatch.setattr(launch, "solver_job", lambda: job)
    monkeypatch.setattr(launch, "CACHE_LOAD_TIME", 0.0)
    driver = console()
    launch.start(driver.app, small_well({"briefing": "Mind the gas."}))
    try:
        assert "Compiling the solver" in driver.words()
        assert "Mind the gas." in driver.words()
        assert driver.text_faults() == []
        driver.press("escape")
        assert "Well-control simulator" in driver.words()
    finally:
        compiled.set()
