"""Tripping by hand at the console, and what follows the bit there."""

import pytest

from support.console import assert_repeats, run_for, small_well
from support.wells import BBL, FT, PSI, SUBSEA
from wellkick.scenario import load
from wellkick.training.exercise import as_exercise
from wellkick.training.terms import Mode

STAND = 93 * FT


def quiet_well(*changes):
    """Open and still, with nothing to kick."""
    still = {"start.state": "static", "start.kick": "0 bbl", "formation.pressure": "8.5 ppg"}
    return small_well(still, {"rig.connection_time": "10 s"}, *changes)


def lit(driver):
    return {alarm.label for alarm in driver.session.alarms.lit}


def test_the_pipe_moves_at_the_chosen_speed_until_it_is_halted(console):
    driver = console(quiet_well())
    driver.press("r")
    driver.wait(5)
    assert driver.sim.read("pipe_speed", "ft/min") == pytest.approx(-60)
    driver.press("q")
    driver.wait(5)
    assert driver.sim.read("pipe_speed", "ft/min") == pytest.approx(-90)
    driver.press("h")
    driver.wait(5)
    assert driver.sim.read("pipe_speed") == 0
    assert "off bottom" in driver.words()


def test_stands_add_up_and_the_trip_repeats_from_its_recording_after_a_rewind(console, tmp_path):
    driver = console(quiet_well(), record=tmp_path / "trip.toml")
    bottom = driver.sim.read("bit_depth")
    driver.press("n", "y", "page up", "page up")
    run_for(driver, 30)
    driver.press("q", "q")
    run_for(driver, 100)
    driver.press("backspace")
    run_for(driver, 120)
    assert driver.sim.read("bit_depth") == pytest.approx(bottom - 2 * STAND, abs=0.01)
    assert driver.sim.read("trip_tank_gain") < -0.5 * BBL
    assert lit(driver) == set()
    assert_repeats(tmp_path / "trip.toml", driver.sim)


def test_running_in_sounds_no_flow_alarm(console):
    driver = console(quiet_well({"well.bit_depth": "5000 ft", "well.float_valve": True}))
    driver.press("n", "y", "l")
    run_for(driver, 40)
    assert driver.sim.read("flow_out", "gpm") > 40
    assert lit(driver) == set()


def test_a_typed_depth_must_be_in_the_hole(console):
    driver = console(quiet_well())
    driver.press("j", *"99999", "return")
    assert "Type a depth from 0 to" in driver.words()
    driver.press("delete", *"1200", "return")
    assert driver.desk.dialog is None
    assert driver.sim.tripping.to == pytest.approx(1200 * FT)


def test_the_rigs_refusal_is_shown_even_in_an_assessment(console):
    driver = console(quiet_well(), mode=Mode.assessment)
    driver.press("3")
    driver.wait(10)
    driver.press("r")
    driver.wait(1)
    assert driver.words().count("cannot move through") == 2  # over the controls, and as a message
    assert driver.text_faults() == []
    driver.press("3")
    assert driver.desk.status.banner == ""


def test_the_sheets_strokes_follow_the_bit(console):
    """Expected: a stand holds its length times the area of the pipe's bore."""
    driver = console(quiet_well())
    scenario, planned = driver.sim.scenario, driver.session.paperwork.planned
    before = planned("field")
    driver.press("page up")
    run_for(driver, 120)
    held = STAND * scenario.geometry.string[0].area / scenario.rig.pump_output
    after = planned("field")
    assert before.strokes_to_bit - after.strokes_to_bit == pytest.approx(held, abs=1)
    assert after.readings.slow_pressure < before.readings.slow_pressure


@pytest.mark.parametrize(
    "rig",
    [{"well.bit_depth": "1500 ft"}, {**SUBSEA, "well.bit_depth": "2050 ft"}],
    ids=["land", "subsea"],
)
def test_every_screen_can_be_drawn_as_the_string_leaves_the_hole(console, no_report, rig):
    driver = console(quiet_well(rig))
    driver.press("n", *"qqqq", "r")
    for _ in range(3):
        run_for(driver, 160)
        for key in "vv":
            driver.press(key)
            assert driver.text_faults() == []
    assert driver.sim.read("bit_depth") == pytest.approx(0, abs=0.01)
    driver.press("k", draw=True)
    driver.press("escape", "f")
    driver.settle()
    assert "Bottomhole over pore" in driver.words()


def test_an_exercise_keeps_the_scripts_trip_and_leaves_the_stopping_to_the_trainee():
    events = as_exercise(load("swabbed_kick"), Mode.practice).events
    assert sum(event.trip is not None for event in events) == 2
    assert not any({"pipe_speed", "bop"} & event.set.keys() for event in events)


def test_taking_over_a_replay_drops_its_coming_trips(console):
    driver = console("swabbed_kick", replay=True)
    driver.press("g")
    run_for(driver, 30)
    assert driver.sim.read("bit_depth", "ft") == pytest.approx(6000)


def test_the_instructor_can_start_a_kick_in_a_well_with_only_zones(console):
    driver = console(load("connection_kick", {"run.refine": 0.3}))
    held = driver.sim.read("bottomhole_pressure")
    driver.click("Instructor")
    driver.click("Start a kick")
    run_for(driver, 20)
    assert driver.sim.read("formation_pressure") == pytest.approx(held + 250 * PSI, abs=2 * PSI)
    assert driver.sim.read("influx") > 0
