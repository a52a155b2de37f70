"""Mud alone, against exact solutions and the `fluids` library."""

import math

import fluids
import numpy as np
import pytest

import wellkick
from support.exact_flow import mean_speed
from support.wells import (
    ANNULUS_AREA,
    FT,
    GPM,
    INCH,
    MUD_GRADIENT,
    PIPE_AREA,
    PPG,
    PSI,
    REAL_MUD,
    SUBSEA,
    G,
    along,
    assert_conserved,
    circulating,
    psi,
    simulation,
)

WATERY = {"mud.plastic_viscosity": "1 cp", "mud.yield_point": "0 Pa"}


@pytest.mark.parametrize("name", ["deepwater", "land_horizontal", "jackup_liner"])
def test_a_still_well_stays_still(name):
    still = {
        "start.state": "static",
        "start.kick": "0 bbl",
        "formation.productivity": "0 bbl/d/psi",
    }
    scenario = wellkick.load(name, still).model_copy(update={"events": ()})
    sim = wellkick.Simulation(scenario)
    before = sim.profile()["pressure"]
    sim.advance(1800.0)
    assert np.abs(sim.profile()["pressure"] - before).max() < 1.0  # Pa
    assert abs(sim.read("pit_gain")) < 1e-6


def test_a_compressible_column_has_the_exact_weight():
    """With density linear in pressure, p = (exp(c rho g h) - 1) / c."""
    sim, c = simulation(REAL_MUD), 3e-6 / PSI
    exact = math.expm1(c * MUD_GRADIENT * 6000 * FT) / c
    assert sim.read("bottomhole_pressure") == pytest.approx(exact, rel=1e-6)


def friction_gradients(changes, rate):
    """Pumped up from rest to steady flow: the friction in the string and the annulus, Pa/m."""
    sim = simulation(changes)
    sim.set(pump=rate, over=20.0)
    sim.advance(200.0)
    gradients = []
    for path, sign in (("string", -1.0), ("annulus", 1.0)):
        cells = along(sim, path)
        middle = len(cells["md"]) // 2
        slope = np.gradient(cells["pressure"], cells["md"])[middle]
        weight = MUD_GRADIENT * (1.0 + 1e-7 / PSI * cells["pressure"][middle])
        gradients.append(sign * (slope - weight))
    return gradients


@pytest.mark.parametrize(
    ("viscosity", "stress", "gpm"), [(0.1, 0.0, 60), (0.03, 5.0, 40), (0.06, 12.0, 150)]
)
def test_laminar_friction_is_exact(viscosity, stress, gpm):
    """The exact Bingham (or Newtonian) flow at the simulated gradient, within 3 % of gradient."""
    mud = {"mud.plastic_viscosity": f"{viscosity * 1000} cp", "mud.yield_point": f"{stress} Pa"}
    in_pipe, in_annulus = friction_gradients(mud, gpm * GPM)
    for gradient, outer, inner, area in (
        (in_pipe, 4.276 * INCH, 0.0, PIPE_AREA),
        (in_annulus, 8.5 * INCH, 5 * INCH, ANNULUS_AREA),
    ):
        slow, fast = (
            mean_speed(gradient * factor, stress, viscosity, 1.0, outer, inner)
            for factor in (0.97, 1.03)
        )
        assert slow < gpm * GPM / area < fast


@pytest.mark.parametrize("gpm", [150, 500])
def test_turbulent_friction_matches_fluids(gpm):
    gradients = friction_gradients(WATERY, gpm * GPM)
    shapes = ((4.276 * INCH, PIPE_AREA), (3.5 * INCH, ANNULUS_AREA))
    for gradient, (diameter, area) in zip(gradients, shapes, strict=True):
        speed = gpm * GPM / area
        reynolds = fluids.Reynolds(V=speed, D=diameter, rho=10 * PPG, mu=1e-3)
        factor = fluids.friction_factor(reynolds, eD=0.0018 * INCH / diameter)
        assert gradient == pytest.approx(factor * 10 * PPG * speed**2 / (2 * diameter), rel=0.02)


def test_bit_loss_is_the_field_formula():
    """The drilling handbooks' ppg * gpm^2 / (10,858 * area^2), for a coefficient of 0.95."""
    flowing = circulating("400 gpm")
    loss = psi(simulation(flowing), "drillpipe") - psi(
        simulation(flowing, {"well.nozzles": None}), "drillpipe"
    )
    area = 3 * math.pi / 4 * (12 / 32) ** 2
    assert loss == pytest.approx(10 * 400**2 / (10858 * area**2), rel=0.005)


def test_a_circulating_start_is_steady():
    sim = simulation(circulating("80 spm"), SUBSEA, REAL_MUD, {"well.bottom_temperature": "200 F"})
    before = sim.signals()
    sim.advance(300.0)
    assert sim.read("drillpipe_pressure") == pytest.approx(before["drillpipe_pressure"], rel=1e-5)
    assert sim.read("flow_out") == pytest.approx(before["pump_rate"], rel=1e-6)


@pytest.mark.parametrize(("step", "wall"), [(0.05, 0.0), (0.01, 1e-6)])
def test_a_pressure_wave_has_korteweg_speed_and_joukowsky_height(step, wall):
    """Speed 1 / sqrt(rho (c_mud + c_wall)); height rho * speed * change of velocity."""
    sim = simulation(
        WATERY,
        REAL_MUD,
        {"well.wall_compressibility": f"{wall} /psi", "well.nozzles": None},
        {"run.step": f"{step} s", "run.sample": f"{step} s"},
    )
    speed = 1.0 / math.sqrt(10 * PPG * (3e-6 + wall) / PSI)
    travel = 6000 * FT / speed
    sim.set(pump=100 * GPM)
    sim.advance(round(1.9 * travel / step) * step)
    history = sim.history()

    joukowsky = 10 * PPG * speed * 100 * GPM / PIPE_AREA
    height = np.interp(0.5 * travel, history["time"], history["drillpipe_pressure"])
    assert height == pytest.approx(joukowsky, rel=0.1)
    # Into the wider annulus passes 2 A1 / (A1 + A2) of the wave.
    passed = joukowsky * 2 * PIPE_AREA / (PIPE_AREA + ANNULUS_AREA)
    rise = history["bottomhole_pressure"] - history["bottomhole_pressure"][0]
    assert np.interp(0.5 * passed, np.maximum.accumulate(rise), history["time"]) == pytest.approx(
        travel, rel=0.05
    )


def test_a_choke_move_reaches_the_drill_pipe_after_the_travel_time():
    """Down the choke line and annulus and up the string, at the Korteweg speed."""
    fine = {"run.step": "0.05 s", "run.sample": "0.05 s", "rig.choke_travel_time": "1 s"}
    sim = simulation(SUBSEA, REAL_MUD, circulating("30 spm"), fine)
    sim.set(bop="closed", choke="40 %")
    sim.advance(200.0)
    sim.set(choke="20 %")
    sim.advance(30.0)
    after = sim.history()[4000:]
    travel = 12000 * FT * math.sqrt(10 * PPG * 3e-6 / PSI)
    casing, drillpipe = (
        np.interp([0.5 * travel, 2 * travel], after["time"] - 200.0, after[name] - after[name][0])
        for name in ("casing_pressure", "drillpipe_pressure")
    )
    assert casing[0] > 50 * PSI
    assert abs(drillpipe[0]) < 1 * PSI
    assert drillpipe[1] > 20 * PSI


def test_pumping_into_a_closed_well_compresses_it():
    """Pressure = volume pumped / (volume * compressibility)."""
    sim = simulation(REAL_MUD, WATERY)
    sim.set(bop="closed")
    sim.advance(30.0)
    sim.set(pump="10 gpm")
    sim.advance(200.0)
    sim.set(pump=0.0)
    sim.advance(600.0)
    volume = 6000 * FT * (PIPE_AREA + ANNULUS_AREA)
    assert psi(sim, "casing") == pytest.approx(10 * GPM * 200 / (volume * 3e-6), rel=0.02)
    assert_conserved(sim)


def test_head_follows_true_vertical_depth():
    scenario = wellkick.load("killsheet_horizontal", {"mud.compressibility": "1e-8 /psi"})
    scenario = wellkick.scenario.with_overrides(scenario, {"mud.thermal_expansion": "0 /K"})
    tvd = (9000 + 900 * 2 / math.pi) * FT  # a quarter circle, 900 ft long
    bottom = wellkick.Simulation(scenario).read("bottomhole_pressure")
    assert bottom == pytest.approx(10.4 * PPG * G * tvd, rel=1e-4)


def test_a_shut_in_start_leaves_the_riser_and_kill_line_at_rest():
    sim = wellkick.Simulation(wellkick.load("deepwater"))
    sim.advance(30.0)
    assert sim.read("pit_gain", "bbl") == pytest.approx(20.0, abs=1e-6)
    assert psi(sim, "kill_line") == pytest.approx(0.0, abs=1e-6)
