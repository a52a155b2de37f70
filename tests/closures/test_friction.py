"""Wall friction against exact laminar solutions, the `fluids` library and Dodge and Metzner."""

import math

import fluids
import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st
from scipy.optimize import brentq

from support.exact_flow import mean_speed
from wellkick.closures.friction import darcy_friction_factor, laminar_shape, wall_friction

MUDS = [(0.0, 0.001, 1.0), (5.0, 0.015, 1.0), (0.0, 0.8, 0.5), (3.0, 0.25, 0.7), (25.0, 0.01, 1.0)]


def test_the_exact_solution_repeats_buckingham():
    plug = 0.6  # yield stress over wall stress, which is 10 Pa
    expected = 10.0 * 0.1 / (8 * 0.02) * (1 - 4 * plug / 3 + plug**4 / 3)
    assert mean_speed(400.0, 6.0, 0.02, 1.0, 0.1, 0.0) == pytest.approx(expected, rel=1e-5)


@pytest.mark.parametrize("ratio", [0.0, 0.1, 0.3, 0.6, 0.9])
@pytest.mark.parametrize("flow_index", [1.0, 0.7, 0.5, 0.3])
def test_laminar_flow_matches_the_exact_solution(ratio, flow_index):
    outer, inner = 0.2, 0.2 * ratio
    gap, shape = outer - inner, laminar_shape(outer, inner)
    gradient = 4 * 10.0 / gap  # a mean wall stress of 10 Pa
    for yield_stress in (0.0, 1.0, 3.0, 5.0, 7.0, 8.0, 9.0, 9.7):
        # The consistency that makes the exact speed 1 m/s.
        consistency = mean_speed(gradient, yield_stress, 1, flow_index, outer, inner) ** flow_index
        found, _ = wall_friction(1.0, 1.0, yield_stress, consistency, flow_index, gap, shape, 0.0)
        assert found == pytest.approx(gradient, rel=0.01 if flow_index == 1 else 0.03)


@pytest.mark.parametrize("roughness", [0.0, 1e-5, 1e-3, 0.05, 0.3])
@pytest.mark.parametrize("shape", [8.0, 11.9])
def test_turbulent_water_matches_fluids(roughness, shape):
    for reynolds in np.geomspace(4e3, 1e7, 15):
        speed = reynolds * 1e-3 / (1000.0 * 0.1)
        gradient, _ = wall_friction(speed, 1000.0, 0.0, 1e-3, 1.0, 0.1, shape, roughness)
        factor = gradient * 0.1 / (0.5 * 1000.0 * speed**2)
        expected = fluids.friction_factor(reynolds, roughness)
        assert factor == pytest.approx(expected, rel=0.02)
        assert darcy_friction_factor(reynolds, roughness) == pytest.approx(factor)


@pytest.mark.parametrize("n", [0.5, 0.6, 0.8])
@pytest.mark.parametrize("reynolds", [6e3, 1e4, 3e4])
def test_a_turbulent_power_law_is_near_dodge_and_metzner(n, reynolds):
    def dodge_metzner(fanning):
        return 4 / n**0.75 * math.log10(reynolds * fanning ** (1 - n / 2)) - 0.4 / n**1.2

    expected = brentq(lambda f: dodge_metzner(f) - f**-0.5, 1e-4, 0.1)
    speed, density, diameter = 3.0, 1200.0, 0.1
    shear_rate = (3 * n + 1) / (4 * n) * 8 * speed / diameter
    consistency = 8 * density * speed**2 / reynolds / shear_rate**n
    gradient, _ = wall_friction(speed, density, 0.0, consistency, n, diameter, 8.0, 0.0)
    assert gradient * diameter / (2 * density * speed**2) == pytest.approx(expected, rel=0.15)


@pytest.mark.parametrize("gpm", [400, 600, 900])
def test_a_turbulent_bingham_mud_is_near_the_drillers_formula(gpm):
    # The field formula, Blasius with the plastic viscosity: 10 ppg and 15 cp in 4.276 in pipe.
    feet_per_second = gpm / (2.448 * 4.276**2)
    psi_per_foot = 10**0.75 * feet_per_second**1.75 * 15**0.25 / (1800 * 4.276**1.25)
    gradient, _ = wall_friction(feet_per_second * 0.3048, 1198.3, 4.79, 0.015, 1.0, 0.1086, 8.0, 0)
    assert gradient == pytest.approx(psi_per_foot * 22_620.6, rel=0.06)


@pytest.mark.parametrize("mud", MUDS)
@pytest.mark.parametrize(("density", "roughness"), [(1200.0, 4e-4), (1200.0, 0.3), (0.5, 0.3)])
def test_friction_rises_without_a_jump_and_the_slope_keeps_up(mud, density, roughness):
    speeds = np.geomspace(1e-7, 400.0, 3000)
    results = [wall_friction(speed, density, *mud, 0.1, 11.0, roughness) for speed in speeds]
    gradients, slopes = np.array(results).T
    exponents = np.diff(np.log(gradients)) / np.diff(np.log(speeds))
    assert exponents.min() > 0 and exponents.max() < 12
    # A semi-implicit step is stable if the slope is over half of the true one.
    assert np.all(slopes > 0.7 * np.gradient(gradients, speeds))
    assert np.all(slopes >= 0.999 * gradients / speeds)


@settings(derandomize=True, deadline=None, max_examples=300)
@given(
    speed=st.floats(0.0, 1e4),
    density=st.floats(0.01, 3000.0),
    yield_stress=st.floats(0.0, 200.0),
    consistency=st.floats(1e-6, 50.0),
    flow_index=st.floats(0.1, 1.5),
    diameter=st.floats(1e-3, 1.0),
    shape=st.floats(8.0, 12.0),
    roughness=st.floats(0.0, 5.0),
)
def test_any_flow_has_finite_friction(
    speed, density, yield_stress, consistency, flow_index, diameter, shape, roughness
):
    mud = (yield_stress, consistency, flow_index)
    gradient, slope = wall_friction(speed, density, *mud, diameter, shape, roughness)
    assert 0 <= gradient < math.inf and 0 < slope < math.inf
    assert speed > 0 or gradient == 0
