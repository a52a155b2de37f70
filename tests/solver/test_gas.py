"""Gas in the well: the cases with known answers, convergence, and migration."""

import functools
import math

import numpy as np
import pytest

import wellkick
from support.wells import (
    ANNULUS_AREA,
    BBL,
    FT,
    MUD_GRADIENT,
    PSI,
    SHUT_IN,
    SUBSEA,
    along,
    assert_conserved,
    psi,
    simulation,
)

SEALED = {"formation.productivity": "0 bbl/d/psi"}


@functools.cache
def deepwater(**changes):
    changes = {f"run.{key}": value for key, value in changes.items()}
    return wellkick.run(wellkick.load("deepwater", {"run.duration": "100 min", **changes}))


def test_the_deep_water_peak_is_converged_in_space_and_time():
    peak = deepwater().peaks["casing_pressure"]
    assert peak == pytest.approx(deepwater(refine=4).peaks["casing_pressure"], rel=0.03)
    assert peak == pytest.approx(deepwater(step="0.05 s").peaks["casing_pressure"], rel=0.02)


def test_casing_pressure_rises_and_falls_once_as_gas_passes_the_choke_line():
    series = deepwater().timeseries
    casing = series["casing_pressure"][series["time"] > 300.0].to_numpy() / PSI
    top = casing.argmax()
    climb = np.diff(casing)
    assert climb[:top].max() > 20 * np.median(climb[:top])
    assert casing[-1] < 0.5 * casing[top]
    # Ringing would add to the path that the needle travels.
    assert np.abs(climb).sum() < 1.1 * (2 * casing[top] - casing[0] - casing[-1])


def test_a_hold_keeps_bottomhole_pressure_while_gas_passes():
    series = deepwater().timeseries
    held = series["bottomhole_pressure"][series["time"] > 300.0] / PSI
    assert np.abs(held - 6035.0).max() < 15.0


def test_shut_in_pressures_are_the_underbalance_and_the_lost_head():
    """By hand, for an ideal gas: SIDPP = pore - mud head; SICP - SIDPP = height * gradients."""
    sim = simulation(SHUT_IN, {"gas.ideal": True, "model.slip": "none"})
    sim.advance(120.0)
    assert psi(sim, "drillpipe") == pytest.approx(3500 - MUD_GRADIENT * 6000 * FT / PSI, abs=1.0)
    pressure = (3500 + 14.7 - 180) * PSI  # in the middle of the 870 ft that the kick fills
    gas_gradient = 9.80665 * pressure * 0.016043 / (8.31446 * 310.93)
    lost_head = 10 * BBL / ANNULUS_AREA * (MUD_GRADIENT - gas_gradient) / PSI
    assert psi(sim, "casing") - psi(sim, "drillpipe") == pytest.approx(lost_head, rel=0.01)


def test_a_plug_only_two_cells_long_has_the_exact_peak():
    """Boyle's law for an ideal, weightless plug whose top is at the surface."""
    result = wellkick.run(wellkick.load("plug", {"start.kick": "5 bbl"}))
    bottom, column = 5700 * PSI + 101325, MUD_GRADIENT * 10000 * FT
    length = 5 * BBL / ANNULUS_AREA
    middle = bottom - column
    top = middle / 2 + math.sqrt(middle**2 / 4 + MUD_GRADIENT * length * bottom)
    assert result.peaks["casing_pressure"] == pytest.approx(top - 101325, rel=0.02)


def test_gas_migrates_at_the_slug_velocity():
    """Dumitrescu: 0.351 sqrt(g D) in a tube."""
    tube = {"well.string": None, "well.nozzles": None, "mud.yield_point": "0 Pa"}
    sim = simulation(SHUT_IN, SEALED, tube)

    def centre():
        cells = along(sim, "annulus")
        return np.average(cells["md"], weights=cells["gas_fraction"])

    sim.advance(100.0)
    before = centre()
    sim.advance(1500.0)
    speed = 0.351 * math.sqrt(9.80665 * 8.5 * 0.0254)
    assert (before - centre()) / 1500.0 == pytest.approx(speed, rel=0.02)
    assert_conserved(sim)


def test_a_yield_stress_keeps_a_trail_of_gas():
    sim = simulation(SHUT_IN, SEALED, {"model.suspended_gas": 0.02})
    sim.act(hold={"bottomhole_pressure": "3500 psi"})  # so that the trail is not squeezed
    sim.advance(2400.0)
    cells = along(sim, "annulus")
    assert cells["gas_fraction"][cells["md"] > 3000] == pytest.approx(0.02, rel=0.01)


def test_gas_in_level_hole_leaves_the_two_gauges_equal():
    scenario = wellkick.load("land_horizontal").model_copy(update={"events": ()})
    sim = wellkick.Simulation(scenario)
    sim.advance(1800.0)
    assert psi(sim, "drillpipe") > 300
    assert psi(sim, "casing") == pytest.approx(psi(sim, "drillpipe"), abs=1.0)
    assert_conserved(sim)


def test_gas_enters_the_choke_line_richer_than_it_was_in_the_annulus():
    """Casariego 1981, section 4.2.3."""
    profiles = deepwater().profiles
    annulus = profiles[(profiles["path"] == "annulus") & profiles["md"].between(1500, 1600)]
    line = profiles[(profiles["path"] == "choke_line") & (profiles["md"] > 1200)]
    assert line["gas_fraction"].max() > 1.5 * annulus["gas_fraction"].max()


def test_the_pocket_under_the_bop_traps_its_volume_of_gas():
    sim = simulation(SHUT_IN, SUBSEA, {"rig.stack_volume": "2 bbl", "mud.yield_point": "0 Pa"})
    sim.act(hold={"bottomhole_pressure": "3550 psi"}, set={"pump": "40 spm"})
    sim.advance(5400.0)
    assert sim.read("gas_volume", "bbl") == pytest.approx(2.0, rel=0.05)

    # Opened up, it goes into the riser and grows there.
    sim.set(pump=0.0, lower_rams="closed", choke="100 %")
    sim.advance(120.0)
    sim.set(annular="open", choke_valve="closed")
    sim.advance(1800.0)
    assert sim.result().peaks["riser_gas_volume"] > 10 * BBL
    assert_conserved(sim)


def test_a_kick_that_does_not_fit_is_refused():
    with pytest.raises(wellkick.InputError, match=r"start\.kick"):
        simulation(SHUT_IN, {"start.kick": "200 bbl", "start.kick_fraction": 0.1})
