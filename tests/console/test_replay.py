"""A replay shows the numbers of the run at any moment, and can be taken over at any."""

from pathlib import Path

import numpy as np
import pytest

import wellkick
from support.console import assert_repeats, small_well
from wellkick.scenario import dumps, load
from wellkick.training import timeline

SCRIPT = {
    "run.duration": "200 s",
    "run.step": "0.05 s",
    "events": [
        {"at": "10 s", "set": {"pump": "30 spm", "choke": "30 %"}, "over": "10 s"},
        {"at": "120 s", "set": {"pump": "0 spm"}},
        {"when": "strokes > 40", "set": {"choke": "60 %"}},
        {"at": "150 s", "fault": "gauge_failure"},
    ],
}


def arrive(driver):
    while driver.session.seek_target is not None:
        driver.app.screen.update(0.0)


def test_scrubbing_back_and_forth_shows_the_numbers_of_the_headless_run(console, monkeypatch):
    monkeypatch.setattr(timeline, "MOST_SNAPSHOTS", 4)
    scenario = small_well(SCRIPT)
    series = wellkick.run(scenario).timeseries.set_index("time", drop=False)
    driver = console(scenario, replay=True)
    for share in (0.9, 0.125, 0.675, 0.0, 0.5):
        driver.click("timeline", across=share + 1e-6)
        arrive(driver)
        assert driver.sim.signals() == dict(series.loc[200 * share])
        times = driver.session.timeline.trace["time"]
        np.testing.assert_allclose(times, np.arange(200 * share + 1))
    assert not list(Path().rglob("*.toml"))


def test_the_scout_finds_the_end_and_the_marks_and_saves_running_there(console):
    scenario = small_well(
        SCRIPT,
        {"events": [*SCRIPT["events"], {"when": "time > 100 s", "say": "Hello", "stop": True}]},
    )
    expected = wellkick.run(scenario).timeseries.iloc[-1]
    driver = console(scenario, replay=True)
    while driver.session.replay_end == 200:
        driver.frame()
    assert driver.session.replay_end == expected["time"]
    driver.written()
    assert "0:01:40  Hello" in {spot.tip for spot in driver.app.canvas.pointer.spots}
    driver.session.go_to(1e6)
    arrive(driver)
    assert driver.sim.signals() == dict(expected)
    assert driver.session.timeline.trace["strokes"][-1] == pytest.approx(42.5, abs=0.1)


def test_a_replay_ignores_the_controls_and_stops_at_its_end(console):
    driver = console(small_well(SCRIPT), replay=True, speed=100)
    driver.press("up", "b", "right")
    arrive(driver)
    assert (driver.sim.time, driver.sim.commands) == (30, [])
    driver.wait(5)
    assert (driver.sim.time, driver.session.clock.paused) == (200, True)


def test_a_mark_on_the_timeline_leads_to_its_event(console):
    driver = console(small_well(SCRIPT), replay=True)
    assert driver.spot("mark").tip == "0:02:30  gauge failure"
    driver.click("mark")
    arrive(driver)
    assert driver.sim.time == 145


def test_taking_over_drops_the_crews_script_keeps_the_faults_and_records_anew(console):
    Path("script.toml").write_text(text := dumps(small_well(SCRIPT)), "utf-8")
    driver = console(load("script.toml"), replay=True, record=Path("script.toml"))
    driver.session.go_to(190)
    arrive(driver)
    driver.session.go_to(43)
    arrive(driver)
    driver.click("Take over from here")
    driver.press("up", *"++++++")
    driver.wait(1.5)
    driver.press("backspace", "backspace", "space")
    driver.wait(1.25)
    assert driver.sim.read("stroke_rate", "spm") == pytest.approx(35)
    assert driver.sim.read("choke") == pytest.approx(0.3)
    assert driver.sim.faults == ("gauge_failure",)
    assert_repeats("script-2.toml", driver.sim)
    assert Path("script.toml").read_text("utf-8") == text


def test_a_run_that_has_stopped_can_be_taken_further(console):
    driver = console(small_well({"events": [{"at": "20 s", "stop": True}]}), replay=True, speed=100)
    driver.wait(1)
    assert driver.sim.time == 20
    driver.press("g", "space")
    driver.wait(5)
    assert driver.sim.time > 24
    assert_repeats(driver.session.keeper.path, driver.sim)
