"""Whole exercises: the coach, the modes, the kill sheet, the alarms and the debrief."""

import json
import re
from pathlib import Path

import pytest

from support.console import assert_repeats, run_for, small_well
from support.trainee import follow_the_coach
from support.wells import BBL, PPG, PSI, circulating
from wellkick.errors import SolverError
from wellkick.scenario import load
from wellkick.training import exercise
from wellkick.training.terms import Mode
from wellkick_ui.console.panel.keys import BINDINGS

STILL_AND_OPEN = {"start.state": "static", "start.kick": None, "formation.pressure": "3000 psi"}


def lit(driver):
    return {alarm.label for alarm in driver.session.alarms.lit}


def test_the_coachs_words_get_a_newcomer_through_the_first_exercise(console):
    driver, faults = console(load("first_kick", {"run.refine": 0.25})), []

    def look(_):
        faults.extend(driver.text_faults())

    follow_the_coach(driver, until=lambda advice: advice.step == "Shut in", each=look)
    driver.click("Close: shut in")
    follow_the_coach(driver, until=lambda _: driver.sim.time > 1500, each=look)
    driver.press(*["right"] * 30, "backspace", "space")
    follow_the_coach(driver, reaction=10, each=look)
    assert faults == []
    path = driver.session.keeper.path
    assert_repeats(path, driver.sim)
    driver.click("Finish")
    driver.settle()
    driver.app.screen.report.result()
    review = driver.app.screen.review
    assert review.grade.passed and review.grade.score >= 90
    assert review.ideal.grade.passed
    assert "With the coach, 1 rewind." in driver.words()
    assert driver.text_faults() == []
    report = path.with_name(f"{path.stem}-debrief") / "report.html"
    assert f"Report: {report}" in driver.close()
    assert "automatic operator" in report.read_text("utf-8")
    assert (
        json.loads(report.with_name("summary.json").read_text("utf-8"))["score"]
        == review.grade.score
    )


def test_only_the_crews_work_is_taken_out_of_a_script():
    events = [
        {"at": "0 s", "set": {"pump": "60 spm"}},
        {"at": "0 s", "procedure": "wait_and_weight", "rate": "25 spm", "stop": True},
        {"at": "9 s", "set": {"drill": "30 ft/h"}},
        {"at": "20 s", "set": {"drill": "0 ft/h", "bop": "closed"}, "say": "Shutting in"},
        {"at": "30 s", "set": {"choke": "5 %", "formation_pressure": "3600 psi"}},
        {"at": "40 s", "hold": {"casing_pressure": "500 psi"}, "fault": "bop_leak"},
        {"at": "50 s", "say": "Hurry up"},
    ]
    ready = exercise.as_exercise(small_well({"events": events}), Mode.practice)
    left = [(e.at, *e.set, e.fault and e.fault.kind, e.say, e.hold) for e in ready.events]
    assert [[part for part in event if part is not None] for event in left] == [
        [0, "pump"],
        [9, "drill"],
        [30, "formation_pressure"],
        [40, "bop_leak"],
        [50, "Hurry up"],
    ]
    assert ready.grading.procedure.name == "wait_and_weight"
    assert ready.killsheet.slow_rate.value == pytest.approx(25 / 60)


def test_a_demonstration_runs_until_a_person_moves_a_control(console):
    driver = console(small_well(), mode=Mode.demonstration)
    run_for(driver, 300)
    assert driver.sim.read("stroke_rate", "spm") == pytest.approx(30)
    assert "Automatic operator" in driver.words()
    opening = driver.sim.read("choke")
    driver.press("right")
    run_for(driver, 30)
    assert driver.sim.operator is None
    assert opening < driver.sim.read("choke") < opening + 0.0101
    assert "Coach" in driver.words()
    driver.press("g")
    run_for(driver, 30)
    assert driver.sim.operator is not None
    assert_repeats(driver.session.keeper.path, driver.sim)


def test_an_assessment_allows_no_help_but_the_instructors(console):
    driver = console(small_well(), mode=Mode.assessment)
    run_for(driver, 100)
    before = list(driver.sim.commands)
    driver.press("g", "c", "p", "backspace")
    assert (driver.sim.time, driver.sim.commands) == (100, before)
    words = driver.words()
    assert "Kill sheet Hand over Instructor Field Sound Help Menu Finish" in words
    assert "RECORDED BEFORE THE KICK" in words and "Your orders: Driller's method" in words
    assert re.search(r"psi Drill pipe Casing \d", words)  # the whole key of the pressure trend
    driver.press("i")
    driver.click("Snapshot")
    driver.click("pump_failure")
    run_for(driver, 10)
    driver.click("bookmark")
    assert (driver.sim.time, driver.sim.faults) == (100, ())


def test_the_instructors_kick_raises_the_alarms_and_brings_back_real_time(console):
    well = small_well(
        STILL_AND_OPEN,
        circulating("40 spm"),
        {"difficulty": "easy", "formation.productivity": "40 bbl/d/psi"},
    )
    driver = console(well, mode=Mode.assessment)
    run_for(driver, 60)
    assert (lit(driver), driver.sim.read("influx")) == (set(), 0)
    driver.press("i")
    driver.click("Start a kick")
    driver.wait(0.5, 0.01)
    assert driver.session.clock.speed == 1
    driver.wait(40)
    assert driver.sim.read("influx") > BBL
    assert lit(driver) == {"Flow", "Pit gain"}
    assert len(driver.session.alarms.unanswered) == 2
    driver.press("return")
    assert (len(lit(driver)), driver.session.alarms.unanswered) == (2, set())


@pytest.mark.parametrize(
    ("limit", "lamp"),
    [
        ({"formation.fracture": "16.09 ppg"}, "MAASP"),
        ({"rig.relief_pressure": "1000 psi"}, "Relief"),
    ],
)
def test_pumping_against_a_shut_well_sounds_an_alarm_that_clears(console, limit, lamp):
    driver = console(small_well(limit, {"start.kick": "0 bbl"}))
    driver.press(*["up"] * 6)
    run_for(driver, 40)
    assert lit(driver) == {lamp}
    driver.press("0", *["right"] * 20)
    run_for(driver, 60)
    assert lit(driver) == set()


@pytest.mark.usefixtures("no_report")
def test_the_kill_sheet_is_checked_from_the_trainees_own_fair_reading(console):
    """By hand: 10 + 400 / (0.052 x 6,000) = 11.28 ppg; 6,000 ft of 4.276 in pipe is 911 strokes."""
    driver = console(small_well())
    run_for(driver, 5)
    assert driver.session.sheet.readings.sidpp == pytest.approx(385 * PSI, abs=25 * PSI)
    typed = ["400", "9000", "11,3", "5", "", "", "911", ""]
    driver.press("k", *(key for figure in typed for key in (*figure, "return")))
    checks = driver.session.paperwork.checks
    assert {key: check.correct for key, check in checks.items()} == {
        "sidpp": True,
        "sicp": False,
        "kill_mud": True,
        "icp": False,
        "strokes_to_bit": True,
    }
    assert checks["kill_mud"].expected == pytest.approx(11.3 * PPG)
    assert "+ 400 psi" in driver.words()
    driver.press("escape", "f")
    driver.settle()
    assert driver.words().count("Kill sheet entry wrong") == 2


@pytest.mark.usefixtures("no_report")
def test_a_finding_can_be_tried_again_from_before_it(console):
    driver = console(small_well())
    run_for(driver, 200)
    driver.press(*["right"] * 50)
    run_for(driver, 100)
    driver.press("f")
    driver.settle()
    finding = driver.app.screen.review.grade.findings[0]
    assert 200 <= finding.time < 260
    driver.click("Try again from a minute before this")
    assert driver.sim.time == pytest.approx(finding.time - 60)
    assert driver.sim.settings()["choke"] == 0


def test_a_solver_failure_pauses_the_exercise_and_a_rewind_goes_on(console):
    def fail_once(_):
        del driver.sim.advance
        raise SolverError("it blew up.")

    driver = console(small_well())
    run_for(driver, 75)
    driver.sim.advance = fail_once
    driver.wait(1)
    assert "it blew up" in driver.words()
    driver.press("backspace")
    run_for(driver, 5)
    assert driver.sim.time == pytest.approx(20)


def test_the_manual_lists_every_key():
    manual = (Path(__file__).parents[2] / "docs" / "console.md").read_text("utf-8")
    assert [binding.label for binding in BINDINGS if f"`{binding.label}`" not in manual] == []
