"""Pattern boundaries, against the equations of Casariego (1981) worked by hand in field units."""

import numpy as np
from pytest import approx

from wellkick.closures import pattern

FOOT = 0.3048
REFERENCE = (62.4 * 16.018463, 0.0764 * 16.018463, 0.072)  # N_x and N_y are then ft/s


def test_slugs_form_later_in_an_annulus():
    assert pattern.slug_onset(np.array([False, True])) == approx([0.25, 0.36])


def test_orkiszewskis_limit_falls_to_its_floor():
    limits = pattern.orkiszewski_slug(np.array([1.0, 10.0]) * FOOT, 0.5 * FOOT)
    assert limits == approx([1.071 - 0.4562, 0.13])


def test_govier_and_aziz_in_their_reference_fluids():
    assert pattern.govier_aziz_slug(FOOT, *REFERENCE) / FOOT == approx(1.1261, rel=1e-4)
    annular = pattern.govier_aziz_annular(np.array([1.0, 5.0]) * FOOT, *REFERENCE)
    assert annular / FOOT == approx([34.76, 26.5], rel=1e-3)


def test_gas_eight_times_as_dense_needs_half_the_speed():
    water, air, tension = REFERENCE
    dense = pattern.govier_aziz_slug(0.1, water, 8 * air, tension)
    assert dense == approx(pattern.govier_aziz_slug(0.1, *REFERENCE) / 2)


def test_duns_and_ros_in_water():
    # The velocity numbers' scale in water is 1.938 (62.4 / 72)^0.25 = 1.870 for each ft/s.
    speed = pattern.duns_ros_annular(FOOT / 1.870, REFERENCE[0], 0.072)
    assert speed / FOOT == approx((75 + 84) / 1.870, rel=1e-3)


def test_churn_flow_lasts_tens_of_diameters():
    assert pattern.churn_length(np.sqrt(0.980665), 0.1) == approx(4.06 * 1.22)


def test_taitels_speed_lifts_the_largest_stable_drop():
    # Its derivation: a Weber number of 30 and a drag coefficient of 0.44.
    speed = pattern.taitel_annular(1000.0, 50.0, 0.06)
    drop = 30 * 0.06 / (50.0 * speed**2)
    drag = 0.44 * 50.0 * speed**2 / 2 * np.pi / 4 * drop**2
    assert drag == approx(950.0 * 9.80665 * np.pi / 6 * drop**3, rel=0.02)
