"""Keys, mouse and gamepad reach every control, and the panel shows every gauge."""

import numpy as np
import pygame
import pytest

from support.console import key_event, small_well
from support.wells import BBL, PPG, PSI, SUBSEA
from wellkick.scenario.controls import CIRCUMSTANCES, CONTROLS, FAULTS
from wellkick.scenario.signals import SIGNALS
from wellkick.training.orders.pumps import PUMPS
from wellkick.training.orders.stack import VALVES
from wellkick_ui.console.panel import keys

SPM = 0.117 * BBL / 60  # the default pump's output at one stroke a minute


def controls_moved(sim):
    return {name for command in sim.commands for name in command.set}


def test_arrow_keys_step_the_choke_and_the_pump_and_shift_makes_them_fine(console):
    driver = console(small_well())
    driver.press("right", "right", "right", "left", "up", "up", "down")
    driver.press("right", "up", shift=True)
    assert driver.sim.settings()["choke"] == pytest.approx(0.022)
    assert driver.sim.settings()["pump"] == pytest.approx(6 * SPM)
    driver.press(*["up"] * 30, *["left"] * 5)
    assert driver.sim.settings()["pump"] == pytest.approx(120 * SPM)
    assert driver.sim.settings()["choke"] == 0


@pytest.mark.parametrize("ending", [pygame.KEYUP, pygame.WINDOWFOCUSLOST])
def test_a_held_key_keeps_the_choke_moving_until_it_is_let_go(console, ending):
    driver = console(small_well({"rig.choke_travel_time": "24 s"}))
    driver.frame(key_event("right"))
    driver.wait(3, 0.02)
    at_release = driver.sim.read("choke")
    driver.frame(key_event("right", ending))
    driver.wait(3)
    assert at_release == pytest.approx(3 / 24, abs=0.01)
    assert driver.sim.read("choke") - at_release < 0.03


def test_every_control_of_the_crew_has_a_key(console):
    driver = console(small_well(SUBSEA))
    driver.press(*("up", "tab") * len(PUMPS), "right", "x", "b", ".", "d", "z", *"123456789ry")
    driver.press("end", "home", "f7", "5", "return", "f8", "9", "return", "delete", "y")
    assert set(CONTROLS) - controls_moved(driver.sim) == set(CIRCUMSTANCES)
    assert len({key for b in keys.BINDINGS for key in b.keys}) == sum(
        len(b.keys) for b in keys.BINDINGS
    )


def test_every_control_and_fault_can_be_reached_by_mouse(console):
    driver = console(small_well(SUBSEA))
    pumps = [f"{pump} up" for pump in PUMPS]
    for name in (
        *pumps,
        "kill_returns",
        "Open ▶",
        "B",
        "Close: shut in",
        "mud_in up",
        "drill",
        "Zero",
    ):
        driver.click(name)
    for name in ("Driller", "▲ Raise", "Safety valve", "On"):
        driver.click(name)
    for name in ("BOP", *VALVES.keys() - {"kill_returns"}, "Hang off", "shear_rams"):
        driver.click(name)
    for name in ("Cut the pipe (Y)", "Records", "Zero the pits"):
        driver.click(name)
    for alarm in ("pit_alarm", "flow_alarm"):
        driver.click(alarm)
        driver.press("5")
        driver.click("Set the alarm")
    for name in ("Instructor", "gas_injection up", "formation_pressure up", "heave up", *FAULTS):
        driver.click(name)
    assert controls_moved(driver.sim) == set(CONTROLS)
    assert set(driver.sim.faults) == set(FAULTS)
    driver.click("Clear all")
    assert not driver.sim.faults


def test_the_mouse_drags_turns_and_holds_the_choke_in_a_resized_window(console):
    driver = console(small_well())
    driver.resize((1700, 800))
    driver.click("choke", across=0.4)
    driver.frame(pygame.event.Event(pygame.MOUSEWHEEL, y=1))
    assert driver.sim.settings()["choke"] == pytest.approx(0.41)
    driver.wait(6)
    driver.frame(driver.mouse(pygame.MOUSEBUTTONDOWN, "◀ Close"))
    for _ in range(10):
        driver.frame(elapsed=0.12)
    assert driver.sim.settings()["choke"] == pytest.approx(0.32, abs=0.015)


def test_the_stick_is_a_lever_with_a_dead_zone(console):
    driver = console(small_well())
    moved = []
    for throw in (0.2, 0.6, 1.0, -1.0):
        before = driver.sim.read("choke")
        driver.frame(pygame.event.Event(pygame.JOYAXISMOTION, axis=0, value=throw))
        driver.wait(1, 0.02)
        moved.append(driver.sim.read("choke") - before)
    assert moved[0] == 0 < moved[1] < moved[2] / 2
    assert moved[3] < 0


def test_every_gauge_changes_what_the_panel_shows(console):
    driver = console(small_well(SUBSEA, {"rig.space_out": True}))
    true = driver.session.gauges

    def views():
        for key in ("f2", "f3", "f4", "f5"):
            driver.press(key)
            yield driver.words()

    plain = list(views())
    for name in (name for name, signal in SIGNALS.items() if signal.gauge and name != "time"):
        nudge = {"pressure": 1e6, "density": 50.0, "count": 7.0, "length": 9.0, "volume": 1.0}
        nudge["temperature"] = 9.0
        changed = (
            true[name] + nudge[SIGNALS[name].dimension]
            if SIGNALS[name].dimension in nudge
            else 0.37
        )
        driver.session.gauges = true | {name: changed}
        assert any(now != before for now, before in zip(views(), plain, strict=True)), name


def test_a_choke_move_reaches_the_drill_pipe_gauge_only_after_the_waves_travel_time(console):
    """Expected: down the annulus and up the string at the mud's speed of sound."""
    steady = {
        "start.state": "shut_in",
        "start.kick": "0 bbl",
        "formation.productivity": "0 bbl/d/psi",
        "run.refine": 1.0,
    }
    driver = console(small_well(steady, {"rig.gauge_noise": "0 psi", "mud.yield_point": "0 Pa"}))
    travel = 2 * 6000 * 0.3048 * np.sqrt(10 * PPG * 3e-6 / PSI)
    before, readings = driver.session.gauges, []
    driver.click("choke", across=0.3)
    for _ in range(120):
        driver.wait(0.05, 0.05)
        readings.append(driver.session.gauges)

    def first_drop(gauge):
        return next(now["time"] for now in readings if before[gauge] - now[gauge] > 5 * PSI)

    lag = first_drop("drillpipe_pressure") - first_drop("casing_pressure")
    assert lag == pytest.approx(travel, rel=0.2)


def test_speed_runs_from_1_to_100_and_pause_stops_the_clock(console):
    driver = console(small_well())
    driver.press("-")
    driver.wait(1)
    driver.press(*"+=+=+=+=")
    driver.wait(0.25)
    driver.press("space")
    driver.wait(1)
    assert driver.sim.time == pytest.approx(1 + 25)


def test_units_switch_live(console):
    driver = console(small_well({"rig.gauge_noise": "0 psi"}))
    pressure = driver.sim.read("casing_pressure")
    for shown in (
        f"{pressure / PSI:,.0f} psi",
        f"{pressure / 1e5:.1f} bar",
        f"{pressure / 1e3:,.0f} kPa",
    ):
        assert shown in driver.words()
        driver.press("u")


@pytest.mark.parametrize(
    ("units", "typed", "density"),
    [("field", "10.6", 10.6 * PPG), ("metric", "1,270", 1270), ("si", "1,270", 1270)],
)
def test_a_mud_weight_can_be_typed(console, units, typed, density):
    driver = console(small_well(), units=units)
    driver.press("m", *"99999", "return")
    assert "That is no mud weight" in driver.words()
    driver.press("delete", *typed, "return")
    assert driver.sim.settings()["mud_in"] == pytest.approx(density)


def test_the_mud_steps_to_round_weights(console):
    driver = console(small_well({"mud.density": "10.04 ppg"}))
    weights = []
    for key in ".,,":
        driver.press(key)
        weights.append(driver.sim.settings()["mud_in"] / PPG)
    assert weights == pytest.approx([10.1, 10.0, 9.9])
