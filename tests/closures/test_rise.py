"""Slugs, against the examples and tables of Casariego (1981)."""

import numpy as np
import pytest
from pytest import approx

from wellkick.closures import rise

INCH, FOOT = 0.0254, 0.3048
CASING, PIPE = 6.375 * INCH, 2.375 * INCH


def test_dumitrescu_matches_the_slugs_of_table_4_1():
    in_water = np.mean([1.427, 1.445, 1.444, 1.437, 1.458, 1.445, 1.442])
    assert rise.slug_rise_velocity(CASING, 0.0) / FOOT == approx(in_water, rel=0.01)


def test_davies_and_taylors_slug_follows_equation_2_37():
    # By hand for a 2 in tube: 0.464 sqrt(32.174 / 12) ft/s.
    assert rise.davies_taylor_slug(2 * INCH) / FOOT == approx(0.7598, rel=1e-3)


def test_brown_repeats_example_2_2():
    speeds = rise.brown(np.array([1.18, 2.24, 6.0]) * INCH, 54.88 * 16.0185, 84.69e-3)
    assert speeds / FOOT == approx([0.50, 0.73, 1.27], abs=0.01)


def test_griffith_repeats_section_4_2_3():
    speeds = rise.slug_rise_velocity(np.array([CASING, 4 * INCH]), PIPE)
    assert speeds / FOOT == approx([1.511, 1.25], abs=0.005)


def test_collins_is_garabedians_plane_bubble():
    width = np.pi / 2 * (CASING + PIPE)  # equation 2.57
    assert rise.collins(CASING, PIPE) == approx(0.238 * np.sqrt(9.80665 * width), rel=0.002)


def test_rader_repeats_tables_4_2b_and_4_2c():
    speeds = rise.rader(CASING, PIPE, np.array([1210.0, 1231.0]), np.array([0.080, 0.146]))
    assert speeds / FOOT == approx([1.235, 1.157], rel=0.005)


def test_rader_holds_its_reynolds_number_in_range():
    assert rise.rader(CASING, PIPE, 1000.0, 1e4) / FOOT == approx(0.163 * 8.75**0.5)


@pytest.mark.parametrize(("reynolds", "factor"), [(500.0, 1.48), (5000.0, 1.2)])
def test_nicklins_slug_outruns_the_liquid(reynolds, factor):
    assert rise.nicklin(0.026, 0.5, reynolds) - rise.nicklin(0.026, 0.0) == approx(0.5 * factor)


def test_equation_4_1_repeats_the_longest_slug_of_table_4_1():
    # Measured 1.740 ft/s; 1.442 with Nicklin's 1.2 v_L+ taken off; 1.52 as v_bo by equation 4.1.
    ahead = (1.740 - 1.442) / 1.2
    assert rise.casariego_slip(ahead, 1.52, False) == approx(1.740, rel=0.01)


def test_equation_4_2_repeats_the_longest_slug_of_table_4_2a():
    # Measured 1.74 ft/s; 1.410 with Nicklin's 1.2 v_L+ taken off; 1.50 as v_bo by equation 4.2.
    ahead = (1.74 - 1.410) / 1.2
    assert rise.casariego_slip(ahead, 1.50, True) == approx(1.74, rel=0.01)


def test_a_large_bubble_is_held_to_the_slugs_speed():
    speeds = rise.bubble_velocity(np.array([0.01, 0.3]), CASING, PIPE, 1000.0, 1e-3, 0.072)
    assert speeds[0] < speeds[1] == approx(1.511 * FOOT, rel=1e-3)


def test_a_slug_in_an_open_tube_is_sped_by_its_own_growth():
    # Table 4.1: 6.17 ft of gas rose at 1.740 ft/s, half-way up a 32 ft column of water.
    diameter = np.cbrt(1.5 * CASING**2 * 6.17 * FOOT)
    speed = rise.bubble_velocity(diameter, CASING, 0.0, 1000.0, 1e-3, 0.072, pressure=149e3)
    assert speed / FOOT == approx(1.740, rel=0.05)
