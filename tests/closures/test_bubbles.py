"""Bubbles in open liquid, against Casariego (1981) and the drag laws that the thesis quotes."""

import numpy as np
import pytest
from fluids.drag import v_terminal
from hypothesis import given, settings
from hypothesis import strategies as st
from pytest import approx

from wellkick.closures import bubbles
from wellkick.constants import GRAVITY

INCH, FOOT = 0.0254, 0.3048
WATER = (1000.0, 1e-3)


def drag_coefficient(diameter, speed):
    """From the balance of buoyancy and drag on a weightless sphere."""
    return 4 / 3 * GRAVITY * diameter / speed**2


def reynolds(diameter, speed):
    return WATER[0] * speed * diameter / WATER[1]


def test_stokes_agrees_with_the_fluids_library():
    # A sphere 999 kg/m3 heavier than the liquid sinks as fast as this bubble rises.
    expected = v_terminal(D=1e-4, rhop=1999.0, rho=1000.0, mu=0.1)
    assert bubbles.stokes(1e-4, 1000.0, 0.1, 1.0) == approx(expected, rel=1e-3)


def test_hadamard_has_the_drag_of_equation_2_21():
    speed = bubbles.hadamard_rybczynski(1e-4, *WATER)
    assert drag_coefficient(1e-4, speed) == approx(16 / reynolds(1e-4, speed))


def test_the_fluid_sphere_has_the_drag_of_equation_2_17():
    speed = bubbles.peebles_garber_sphere(1e-3, *WATER)
    assert drag_coefficient(1e-3, speed) == approx(18.7 * reynolds(1e-3, speed) ** -0.68, rel=0.05)


def test_the_oblate_bubble_has_the_drag_of_equation_2_23():
    speed = bubbles.peebles_garber_oblate(4e-3, 1000.0, 0.072)
    expected = 0.44 * GRAVITY * (2e-3 * speed) ** 4 * (1000.0 / 0.072) ** 3
    assert drag_coefficient(4e-3, speed) == approx(expected, rel=0.01)


def test_the_cap_agrees_with_davies_and_taylors_law_of_volume():
    cubic_centimetres = np.pi / 6 * 5.0**3  # equation 2.25
    expected = 0.248 * cubic_centimetres ** (1 / 6)
    assert bubbles.davies_taylor_cap(0.05) == approx(expected, rel=0.01)


def test_mendelsons_slowest_bubble_is_the_slowest_water_wave():
    # Kelvin's least speed of ripples on clean water: 0.231 m/s.
    assert bubbles.mendelson(np.geomspace(1e-3, 0.02, 500), 998.0, 0.0728).min() == approx(
        0.231, abs=5e-4
    )


@pytest.mark.parametrize(
    ("inches", "feet_per_second"),
    [(0.026, 0.28), (0.72, 1.0)],  # sections 4.2 and 4.2.3
)
def test_the_regime_picker_repeats_the_thesis_examples(inches, feet_per_second):
    speed = bubbles.terminal_velocity(inches * INCH, *WATER, 0.072)
    assert speed / FOOT == approx(feet_per_second, rel=0.03)


def test_the_regime_picker_passes_through_each_law():
    sizes = np.array([5e-5, 1e-3, 3e-3, 0.03])
    assert bubbles.terminal_velocity(sizes, *WATER, 0.072) == approx(
        [
            bubbles.stokes(sizes[0], *WATER),
            bubbles.peebles_garber_sphere(sizes[1], *WATER),
            bubbles.peebles_garber_oblate(sizes[2], 1000.0, 0.072),
            bubbles.mendelson(sizes[3], 1000.0, 0.072),
        ]
    )


@settings(derandomize=True, max_examples=30)
@given(st.floats(800, 2200), st.floats(3e-4, 1.0), st.floats(0.02, 0.08))
def test_the_regime_picker_has_no_jump(density, viscosity, tension):
    sizes = np.geomspace(1e-5, 0.3, 2000)
    speeds = bubbles.terminal_velocity(sizes, density, viscosity, tension)
    assert np.abs(np.diff(np.log(speeds)) / np.diff(np.log(sizes))).max() < 2.001  # Stokes's power


def test_the_volume_at_formation_follows_equation_2_8():
    # By hand, for 1 cm3/s in centimetres: 0.976 / 980.665^0.6 cm3.
    assert bubbles.formation_volume(1e-6) == approx(0.01565e-6, rel=1e-3)


def test_swarms_are_slower_than_one_bubble():
    # By hand at 1/8: (7/8)^2 / (1 - 1/32) and sqrt(tanh(1/2)).
    fractions = np.array([0.0, 0.125])
    assert bubbles.marrucci(2.0, fractions) == approx([2.0, 2 * 0.79032], rel=1e-4)
    assert bubbles.bhatia(2.0, fractions) == approx([2.0, 2 * 0.67979], rel=1e-4)
