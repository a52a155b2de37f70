"""One run has one mark, wherever it is marked; and an assessment keeps its answers to the end."""

import pytest

import wellkick
from support.console import assert_repeats, run_for, small_well
from support.wells import PPG
from wellkick.scenario import load


def fill_in(driver, *figures):
    driver.press("k", *(key for figure in figures for key in (*figure, "tab")), "escape")


def debrief(driver, *keys):
    driver.press("f", *keys)
    driver.settle()
    return driver.app.screen.review.grade


@pytest.mark.parametrize("units", ["field", "si"])
def test_the_console_a_run_and_a_replay_mark_the_kill_sheet_alike(console, units):
    driver = console(small_well(), units=units)
    fill_in(driver, "", "999999999", "-1.200")  # before the pressures can be read
    run_for(driver, 100)
    driver.press("backspace")
    run_for(driver, 30)
    fill_in(driver, "", "", "", "", "", "", "911", "7")
    path, sim = driver.session.keeper.path, driver.sim
    lived = debrief(driver)
    assert [finding.kind for finding in lived.findings].count("kill_sheet") == 3
    assert_repeats(path, sim)
    headless = wellkick.run(load(path)).grade_in(units)
    replayed = debrief(console(load(path), replay=True, units=units))
    assert headless.as_json() == replayed.as_json() == lived.as_json()


def test_taking_over_keeps_the_sheet_of_that_moment_and_a_new_exercise_starts_blank(console):
    driver = console(small_well())
    run_for(driver, 10)
    fill_in(driver, "", "", "10.2")
    run_for(driver, 20)
    fill_in(driver, "", "", "11.3")
    run_for(driver, 10)
    recording = load(driver.session.keeper.path)
    assert sum(event.sheet is not None for event in recording.events) == 2
    driver = console(recording, replay=True)
    run_for(driver, 20)
    driver.press("g")
    run_for(driver, 30)
    assert driver.session.paperwork.entries == {"kill_mud": pytest.approx(10.2 * PPG)}
    assert "10.20 ppg was entered" in str(debrief(driver).findings)
    assert console(recording).sim.scenario.events == ()
