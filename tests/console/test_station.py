"""The driller's station: the stack, the manifold, the records and the alarms that are set."""

import math

import pytest
from pytest import approx

from support.console import assert_repeats, run_for, small_well
from support.wells import BBL, FT, PSI, SUBSEA
from wellkick.rig.slow_rate import slow_rate
from wellkick.scenario import load
from wellkick.training.figures import Figures
from wellkick.training.line_up import reached
from wellkick.training.orders.hoist import trip_to
from wellkick.training.terms import Mode
from wellkick_ui.console import catalogue
from wellkick_ui.console.kit.dial import Dial
from wellkick_ui.report.run_page import run_page

QUIET = {"start.state": "static", "start.kick": "0 bbl", "formation.pressure": "8.5 ppg"}
MANAGED = ("managed_connection", "managed_kick", "managed_heave")


def lit(driver):
    return {alarm.label for alarm in driver.session.alarms.lit}


def wait_until(driver, done):
    for _ in range(100):
        if done():
            return
        run_for(driver, 5)
    pytest.fail(f"still waiting at {driver.sim.time} s")


def coarse(name):
    return load(name, {"run.refine": 0.3})


@pytest.mark.parametrize("slip", ["delete", "return", "space", "escape"])
def test_a_slip_of_the_finger_does_not_shear_the_pipe(console, slip):
    driver = console(small_well())
    driver.press("delete", slip)
    assert driver.sim.settings()["shear_rams"] == "open"


def test_the_stack_shows_a_cut_pipe_and_the_fluid_that_it_took(console):
    driver = console(small_well(QUIET))
    driver.press("f3", "delete")
    assert driver.text_faults() == []
    driver.press("y")
    run_for(driver, 15)
    assert "The pipe is cut" in driver.words() and "Flow meter, gal 6.0" in driver.words()


@pytest.mark.parametrize(
    ("height", "words", "leaks"),
    [
        (-0.3, "A tool joint is in the pipe rams", True),
        (1.2, "A tool joint is in the shear rams", False),
        (10 * FT, "Tool joint 10.0 ft above the rams", False),
    ],
)
def test_the_panel_tells_of_a_joint_in_the_rams_just_when_they_leak(console, height, words, leaks):
    flowing = {"formation.pressure": "3400 psi", "formation.fluid": "water", "rig.space_out": True}
    driver = console(small_well(QUIET, flowing))
    lift = (height - driver.sim.read("tool_joint_height")) % (31 * FT)
    driver.give(trip_to, driver.sim.read("bit_depth") - lift)
    run_for(driver, 45)
    driver.press("f3", "3")
    run_for(driver, 30)
    assert words in driver.words()
    assert (driver.sim.read("flow_out", "gpm") > 20) == leaks


def test_hanging_off_by_key(console):
    driver = console(small_well(QUIET, {"rig.space_out": True, "well.bit_depth": "5900 ft"}))
    driver.press("f3", "3", "end")
    run_for(driver, 150)
    assert "Hung off on the pipe rams" in driver.words()


@pytest.mark.parametrize(
    ("keys", "outlets"),
    [
        ("", {"flow_line"}),
        ("1", set()),
        ("12", {"separator"}),
        ("125", set()),
        ("14", set()),
        ("146", {"separator"}),
        ("8", {"separator"}),
        ("18", set()),
        ("7", {"overboard"}),
    ],
)
def test_the_manifold_lights_a_way_out_just_when_the_solver_finds_one(console, keys, outlets):
    flowing = {"formation.pressure": "3400 psi", "formation.fluid": "water", "start.choke": "100 %"}
    driver = console(small_well(QUIET, flowing))
    driver.press(*keys)
    run_for(driver, 60)
    assert reached(driver.session.gauges, "a") & {"flow_line", "separator", "overboard"} == outlets
    if "overboard" not in outlets:
        assert (driver.sim.read("flow_out", "gpm") > 5) == bool(outlets)


def test_slow_pressures_are_taken_from_the_gauges_for_the_kill_sheet(console, tmp_path):
    """Expected: the steady solution of `slow_rate`, which takes no step in time."""
    asked = {"grading.steps": ["slow_rates"], "start.choke": "100 %", "run.refine": 0.5}
    driver = console(small_well(SUBSEA, QUIET, asked), record=tmp_path / "slow.toml")
    driver.press("f5", "f6")
    assert "no pressure to write down" in driver.words()
    driver.press(*["up"] * 6)
    run_for(driver, 5)
    driver.press("f6", "k")
    assert driver.sim.recorded is None and "not taken" in driver.words()
    driver.press("escape")
    run_for(driver, 120)
    driver.press("f6", "2", "1")
    run_for(driver, 240)
    driver.click("Write down the pressure")
    taken = driver.sim.recorded
    steady = slow_rate(driver.sim.scenario, taken.rate)
    assert taken.pressure == approx(steady.pressure, abs=5 * PSI)
    assert taken.choke_line_friction == approx(steady.choke_line_friction, abs=8 * PSI)
    assert driver.session.paperwork.planned("field").readings.slow_pressure == taken.pressure
    assert driver.text_faults() == []
    assert_repeats(tmp_path / "slow.toml", driver.sim)


def test_the_trip_sheet_has_a_line_for_each_stand_until_it_is_rewound(console):
    """Expected: the steel in 93 ft of 5 by 4.276 in pipe."""
    steel = math.pi / 4 * (5**2 - 4.276**2) * 0.0254**2 * 93 * FT
    driver = console(small_well(QUIET, {"mud.yield_point": "0 Pa"}))
    driver.press("f5", "f9")
    assert "turn it on first" in driver.words()
    driver.press("n", "y")
    for _ in range(2):
        driver.press("page up")
        run_for(driver, 130)
        driver.press("f9", "f9")
    lines = driver.session.trip_sheet.lines
    assert [line.expected for line in lines] == approx([steel] * 2, abs=0.15 * BBL)
    assert [line.difference for line in lines] == approx([0, 0], abs=0.1 * BBL)
    assert "Total" in driver.words() and driver.text_faults() == []
    driver.press("backspace")
    assert len(driver.session.trip_sheet.lines) == 1


def test_the_alarms_obey_their_settings_and_the_zeroed_pits(console):
    driver = console(small_well(QUIET, {"formation.fluid": "water"}))
    driver.press("f7", *"-1", "return")
    assert "0 or more" in driver.words()
    driver.press("delete", *"0.5", "return", "f8", *"900", "return")
    driver.session.command(set={"formation_pressure": "3400 psi"})
    wait_until(driver, lambda: driver.sim.read("pit_gain") > 0.6 * BBL and driver.sim.time > 20)
    assert lit(driver) == {"Pit gain"} and driver.sim.read("flow_out", "gpm") > 20
    driver.press("b")
    run_for(driver, 60)
    driver.press("home")
    run_for(driver, 45)
    assert lit(driver) == set() and "Pit gain, bbl 0.0" in driver.words()


def test_losses_are_counted_from_the_gain_also_after_a_rewind(console):
    driver = console(small_well({"start.kick": "25 bbl", "formation.fracture": "14 ppg"}))
    driver.press(*["up"] * 6)
    run_for(driver, 240)
    assert driver.sim.read("pit_gain") > 5 * BBL < driver.sim.read("losses")
    assert "Losses" in lit(driver)
    driver.press("0")
    run_for(driver, 120)
    driver.press("backspace")
    run_for(driver, 40)
    assert "Losses" in lit(driver)


def test_a_good_kill_sounds_no_losses_alarm_and_keeps_its_dials(console, monkeypatch):
    scales = {}
    monkeypatch.setattr(
        Dial, "draw_needle", lambda dial, _, __, ink: scales.setdefault(ink, set()).add(dial.full)
    )
    scenario = load("first_kick", {"run.refine": 0.3, "run.step": "1 s"})
    driver = console(scenario, replay=True)
    for _ in range(40):
        driver.session.clock.speed = 100
        driver.wait(2)
        driver.app.canvas.forget()
        driver.frame()
        assert "Losses" not in lit(driver), driver.sim.time
    assert driver.sim.read("mud_in") > scenario.mud.density
    assert [len(seen) for seen in scales.values()] == [1, 1, 1]


def test_one_key_does_one_step_where_the_steps_are_marked(console):
    for steps, choke_line in (([], "open"), (["line_up"], "closed")):
        driver = console(small_well(QUIET, {"grading.steps": steps}))
        driver.press("b")
        settings = driver.sim.settings()
        assert (settings["annular"], settings["choke_valve"]) == ("closed", choke_line)


@pytest.mark.parametrize(
    ("typed", "value"),
    [
        ("509+335", 844),
        ("1,200-50", 1150),
        ("(16-10)*0.052*4,000", 1248),
        ("500*10.6/10", 530),
        ("007", 7),
        *((typed, None) for typed in ("509+", "1/0", "2**9", "4//2", "()", "2(3)", "1.2.3", "")),
    ],
)
def test_a_sum_is_worked_out(typed, value):
    read = Figures("field").read(typed, "pressure")
    assert read is None if value is None else read == approx(value * PSI)


def test_an_assessments_dial_has_only_the_trainees_own_maasp(console):
    driver = console(small_well(), mode=Mode.assessment)
    assert "1,248" not in driver.words() and "MAASP 1" not in driver.words()
    driver.press("k")
    driver.click("maasp")
    driver.press(*"509+335", "escape")
    assert "MAASP 844" in driver.words()


def test_the_first_exercise_opens_with_no_underbalance_and_names_its_physics(console):
    driver = console(coarse("first_kick"))
    assert "Over pore pressure not drilled" in driver.words()
    for view in ("f2", "f3", "f4", "f5"):
        driver.press(view)
        assert "Classroom physics" in driver.words()
    run_for(driver, 100)
    assert "not drilled" not in driver.words()
    assert "Field physics" in console(small_well()).words()


def test_the_report_tells_of_gentle_pump_steps_as_they_were(console):
    driver = console(small_well(QUIET))
    for key in ["up"] * 8 + ["down"] * 8:
        driver.press(key)
        driver.wait(4)
    page = run_page(driver.sim.result(), "field")
    assert "Pump 40 spm, in 8 steps over 30 s" in page
    assert "Pump 0 spm, in 8 steps over 30 s" in page


@pytest.mark.parametrize("name", MANAGED)
def test_a_managed_well_is_on_the_menu_and_waits_safely_for_the_trainee(console, name):
    assert name in [entry.source for entry in catalogue.other_scenarios() + catalogue.exercises()]
    driver = console(coarse(name))
    run_for(driver, 120)
    assert "Managed pressure" in driver.words() and "Coach" not in driver.words()
    assert driver.sim.read("losses") + driver.sim.read("influx") < 0.05 * BBL  # as its [[expect]]


def test_a_managed_kick_is_stopped_by_hand_with_the_choke(console):
    driver = console(coarse("managed_kick"))
    wait_until(driver, lambda: "Flow" in lit(driver))
    driver.press("d")
    assert "Coach: Add back pressure" in driver.words()
    for _ in range(24):
        if driver.session.gauges["flow_out"] > driver.session.flow_in:
            driver.press(*["left"] * 4)
        run_for(driver, 5)
    driver.press("left", "left")
    run_for(driver, 30)
    assert driver.sim.read("overbalance") > 0 == driver.sim.read("losses")
    assert driver.sim.read("influx") < 4 * BBL


@pytest.mark.parametrize("name", ["managed_connection", "managed_heave"])
def test_a_managed_connection_is_made_by_hand(console, name):
    """The hand keeps the bottom where it was, by the window that practice shows."""
    driver = console(coarse(name))
    run_for(driver, 90)
    aim = driver.sim.read("bottomhole_pressure")
    for look in range(80):
        off = (driver.sim.read("bottomhole_pressure") - aim) / (12 * PSI)
        driver.press(*["right" if off > 0 else "left"] * min(round(abs(off)), 3))
        driver.press(*["down"] * (look % 4 == 0))
        run_for(driver, 5)
    assert driver.sim.read("stroke_rate") == 0
    assert driver.sim.read("losses") + driver.sim.read("influx") < 0.1 * BBL


def test_a_demonstration_of_managed_pressure_plays_its_script(console):
    driver = console(coarse("managed_kick"), mode=Mode.demonstration)
    run_for(driver, 300)
    assert driver.sim.holding and driver.sim.read("annular") == 1
