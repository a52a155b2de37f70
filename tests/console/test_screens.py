"""No text overlaps or is cut off, on any screen, in any units, at any size."""

import pygame
import pytest

from support.console import small_well
from support.wells import PSI
from wellkick.scenario import load
from wellkick.training.orders.pumps import PUMPS
from wellkick.training.terms import Mode
from wellkick_ui.console import catalogue

SIZES = [(1280, 720), (1920, 1080), (1024, 768)]
FAINT = 20  # of 255: the shading along a smoothed line's edge varies a little


def pixels(driver):
    return pygame.surfarray.array3d(driver.app.canvas.surface).astype(int)


def faults_at_every_size(driver, sizes=SIZES):
    found = []
    for size in sizes:
        driver.resize(size)
        found += [f"{size} {fault}" for fault in driver.text_faults()]
    return found


def kill_for_a_while(console, name, units):
    """The automatic operator's start, then rough handling, which gives long figures."""
    scenario = load(name, {"run.refine": 0.2, "run.step": "1 s"})
    driver = console(scenario, replay=True, units=units, speed=100)
    driver.wait(15)
    faults = faults_at_every_size(driver)
    driver.press("g", *["right"] * 60)
    driver.session.command(set=dict.fromkeys(PUMPS, "110 spm"), fault="gauge_failure")
    driver.press(*"++++++")
    driver.wait(2)
    return driver, faults


@pytest.mark.parametrize(
    ("name", "units"),
    [
        ("deepwater_drillers", "field"),
        ("deepwater_drillers", "si"),
        ("land_horizontal", "metric"),
        ("first_kick", "si"),
    ],
)
def test_every_screen_of_an_exercise(console, name, units):
    driver, faults = kill_for_a_while(console, name, units)
    for view in ("f3", "f5"):
        driver.press(view)
        faults += faults_at_every_size(driver, SIZES[:1])
    driver.press("f4")
    for keys in ("", "v", "vt", "i"):
        driver.press(*keys)
        faults += faults_at_every_size(driver)
    driver.session.bookmark()
    driver.click("Assessment: the rig")
    for opening in (["i"], ["k"], ["escape", "?"], ["escape", "m"], ["escape", "escape"]):
        driver.press(*opening)
        faults += faults_at_every_size(driver, SIZES[:2])
    driver.session.choose_mode(Mode.practice)
    driver.press("escape", "k", *["9", "9", "9", "9", "return"] * 8)
    assert "Should be" in driver.words()
    faults += faults_at_every_size(driver)
    driver.click("Show the answers")
    faults += faults_at_every_size(driver)
    driver.press("escape", "f")
    driver.settle()
    driver.app.screen.report.result()
    assert driver.app.screen.review.grade.findings
    assert faults + faults_at_every_size(driver, SIZES[:2]) == []


def test_the_menu_with_every_shipped_scenario(console):
    driver, faults = console(units="si"), []
    for shelf in (catalogue.exercises, catalogue.other_scenarios):
        for entry in shelf():
            faults += [f"{entry.title}: {fault}" for fault in driver.text_faults()]
            driver.press("down")
        faults += faults_at_every_size(driver, SIZES[::-1])
        driver.press("tab")
    assert faults + driver.text_faults() == []


def test_every_tip_fits_the_line_of_hints(console):
    driver = console(small_well())
    driver.press("i", draw=True)
    canvas = driver.app.canvas
    tips = {spot.tip for spot in canvas.pointer.spots if spot.name != "recording"}
    assert len(tips) > 40
    assert [tip for tip in tips if canvas.text_width(tip, 13) > 1100] == []


def test_the_check_itself_sees_an_overlap_and_a_cut(console, monkeypatch):
    driver = console(small_well({"title": "word " * 200}))
    assert [fault[:9] for fault in driver.text_faults()] == ["cut: word"]
    monkeypatch.setattr("wellkick_ui.console.kit.canvas.LINE_SPACING", 0.3)
    assert any(fault.startswith("overlap") for fault in driver.text_faults())


def test_parts_that_take_turns_catch_up_with_a_full_redraw(console):
    driver = console(small_well(), speed=100)
    driver.press("up", "up", "right", "return")
    for elapsed in [0.05] * 9 + [0.0] * 8:
        driver.frame(elapsed=elapsed)
    kept = pixels(driver)
    driver.app.canvas.forget()
    driver.frame()
    assert abs(kept - pixels(driver)).max() < FAINT


@pytest.mark.parametrize("name", ["lab_tube", "migration", "jackup_oil_mud", "deepwater_riser_gas"])
def test_unusual_wells_and_tiny_windows_can_be_drawn(console, name):
    driver = console(load(name, {"run.refine": 0.2}), speed=20)
    driver.wait(0.5)
    for keys in ([], ["k"]):
        driver.press(*keys)
        assert driver.text_faults() == []
    driver.press("escape", "t", "g", "i")
    driver.wait(0.5)
    driver.resize((40, 900))
    assert driver.written()


def test_an_assessment_shows_nothing_that_a_rig_would_not(console):
    """Two wells that differ only below the surface look the same, and in practice they do not."""

    def picture(mode, tampered):
        driver = console(small_well({"formation.productivity": "0 bbl/d/psi"}), mode=mode)
        if tampered:
            driver.session.command(set={"formation_pressure": 3000 * PSI}, fault="choke_plugged")
        driver.wait(2)
        driver.written()
        return pixels(driver)

    def difference(mode):
        return abs(picture(mode, False) - picture(mode, True)).max()

    assert difference(Mode.assessment) < FAINT
    assert difference(Mode.practice) > 150
