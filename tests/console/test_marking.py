"""One run has one mark, wherever it is marked; and an assessment keeps its answers to the end."""

import pytest

import wellkick
from support.console import assert_repeats, run_for, small_well
from support.wells import PPG
from wellkick.scenario import load
from wellkick.training.terms import Mode


def fill_in(driver, *figures):
    driver.press("k", *(key for figure in figures for key in (*figure, "tab")), "escape")


def debrief(driver, *keys):
    driver.press("f", *keys)
    driver.settle()
    return driver.app.screen.review.grade


@pytest.mark.parametrize("units", ["field", "si"])
@pytest.mark.usefixtures("no_report")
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


@pytest.mark.usefixtures("no_report")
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


@pytest.mark.usefixtures("no_report")
def test_finishing_an_assessment_asks_first_and_is_final(console):
    driver = console(small_well(), mode=Mode.assessment)
    run_for(driver, 20)
    driver.press("f", "f")
    assert "Finish the assessment?" in driver.words()
    assert driver.text_faults() == []
    driver.press("escape")
    run_for(driver, 10)
    assert driver.sim.time == 30
    assert debrief(driver, "return").findings
    screen = driver.app.screen
    driver.press("escape")
    assert driver.app.screen is screen
    offered = [spot.name for spot in driver.app.canvas.pointer.spots if spot.press]
    assert offered == ["finding 1", "finding 2", "Open the report", "Replay (R)", "Exercises (M)"]
    assert "in the well. FINDINGS" in driver.words()  # no remark on help follows the verdict


@pytest.mark.usefixtures("no_report")
def test_the_instructors_panel_in_an_assessment_is_noted_even_after_a_rewind(console):
    driver = console(small_well(), mode=Mode.assessment)
    run_for(driver, 70)
    driver.press("i", "backspace", "i")
    path = driver.session.keeper.path
    debrief(driver, "return")
    assert "With the instructor's panel, 1 rewind." in driver.words()
    said = [event.say for event in load(path).events if not event.sheet]
    assert said == ["The instructor's panel is open."]


def test_an_assessments_kill_sheet_can_be_closed_by_mouse(console):
    driver = console(small_well(), mode=Mode.assessment)
    driver.press("k", "4")
    driver.click("Close")
    assert (driver.desk.dialog, list(driver.session.paperwork.entries)) == (None, ["sidpp"])


def test_the_debrief_shows_the_points_of_a_critical_finding_and_the_cap(console):
    # A sealed formation gives no second influx, so that some points are left for the cap to take.
    driver = console(small_well({"grading.critical_cap": 5, "formation.productivity": 0}))
    run_for(driver, 200)
    driver.press(*["right"] * 50)
    run_for(driver, 100)
    findings = debrief(driver).findings
    off, critical = sum(f.points for f in findings), next(f for f in findings if f.critical)
    sentence = f"100 less {off} points is {100 - off}; a critical finding caps it at 5."
    assert sentence in driver.words()
    assert f"critical \N{MINUS SIGN}{critical.points}" in driver.words()
    assert driver.text_faults() == []
    assert sentence in driver.app.screen.report.result().read_text("utf-8")


@pytest.mark.usefixtures("no_report")
def test_the_debrief_gives_the_gas_fronts_speed_beside_the_gauges_rate(console):
    driver = console(small_well({"formation.productivity": 0}))
    run_for(driver, 600)
    debrief(driver)
    assert "the casing gauge implied" in driver.words()
    assert driver.text_faults() == []


def circulate(driver):
    run_for(driver, 200)
    driver.session.command(set={"pump": "30 spm", "choke": "30 %"})
    run_for(driver, 20)


def sheet_points(grade):
    return sum(finding.points for finding in grade.findings if finding.kind == "kill_sheet")


@pytest.mark.parametrize(
    ("mode", "written", "points"),
    [
        (Mode.practice, 0, 0),
        (Mode.practice, 6, 6),
        (Mode.assessment, 0, 12),
        (Mode.assessment, 7, 3),
        (Mode.assessment, 8, 0),
    ],
)
def test_a_blank_on_the_kill_sheet_costs_what_a_wrong_figure_does(console, mode, written, points):
    # By docs/grading.md, 3 points for each of the form's eight figures, and 12 at the most.
    driver = console(small_well(), mode=mode)
    circulate(driver)
    session = driver.session
    for key in session.paperwork.asked("field")[:written]:
        session.paperwork.write(key, session.sheet.line(key).value)
    session.refresh()
    assert [check.correct for check in session.checked_entries()] == [True] * written
    assert sheet_points(driver.sim.result().grade) == points
    assert sheet_points(wellkick.run(load(session.keeper.path)).grade) == points


def test_the_method_that_the_instructor_chooses_is_the_one_that_is_marked(console):
    # By docs/grading.md, the volumetric method does not have to leave the well dead.
    driver = console(small_well())
    run_for(driver, 70)
    assert "not_killed" in str(driver.sim.result().grade.findings)
    driver.press("i")
    driver.click("Volumetric")
    driver.press("backspace")
    path, sim = driver.session.keeper.path, driver.sim
    for result in (sim.result(), wellkick.run(load(path))):
        assert [finding.kind for finding in result.grade.findings] == ["influx_left"]
    assert_repeats(path, sim)
