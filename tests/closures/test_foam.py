"""Foam viscosity, against the values that Mitchell (1970) prints."""

import numpy as np
from pytest import approx

from wellkick.closures import foam

WATER = 0.82  # cp


def test_dry_foam_repeats_the_thesis_table():
    values = foam.mitchell(np.array([0.6, 0.7, 0.8, 0.9]), WATER)
    assert values == approx([3.69, 5.11, 7.96, 16.4], rel=0.01)


def test_wet_foam_repeats_the_thesis_table():
    values = foam.mitchell(np.array([0.1, 0.2, 0.3, 0.4, 0.5]), WATER)
    assert values == approx([1.11, 1.41, 1.71, 2.00, 2.30], abs=0.007)


def test_a_mist_has_no_foam_viscosity():
    assert np.isnan(foam.mitchell(np.array([0.98, 1.0]), WATER)).all()


def test_mitchell_lies_between_the_older_laws():
    assert foam.einstein(0.4, 1.0) == approx(2.0)
    assert foam.hatschek_dilute(0.4, 1.0) == approx(2.8)
    assert foam.hatschek_packed(0.729, 1.0) == approx(10.0)
    assert 2.0 < foam.mitchell(0.4, 1.0) < 2.8


def test_the_blend_removes_the_jump_and_keeps_both_laws():
    assert foam.mitchell(0.5401, 1.0) / foam.mitchell(0.54, 1.0) == approx(1.3, abs=0.01)
    quality = np.linspace(0, 1, 2001)
    blended = foam.blended_viscosity(quality, 1.0)
    assert 0 <= np.diff(np.log(blended)).min() <= np.diff(np.log(blended)).max() < 0.02
    clear = (np.abs(quality - 0.54) > 0.04) & (quality < 0.97)
    assert blended[clear] == approx(foam.mitchell(quality[clear], 1.0))


def test_only_packed_foam_thickens_at_low_shear():
    rates = np.array([1e3, 1e9])
    assert foam.apparent_viscosity(0.4, 1e-3, rates) == approx(foam.mitchell(0.4, 1e-3))
    slow, fast = foam.apparent_viscosity(0.8, 1e-3, rates)
    assert slow > 2 * fast
    assert fast == approx(foam.mitchell(0.8, 1e-3), rel=1e-4)


def test_quality_follows_boyles_law():
    assert foam.quality_at_pressure(0.9, 1e5, 9e5) == approx(0.5)
    assert foam.quality_at_pressure(0.9, 1e5, 4.5e5, z_ratio=0.5) == approx(0.5)


def test_rabinowitsch_gives_the_wall_shear_of_a_power_law_profile():
    radius = np.linspace(0, 1, 20001)
    speed = 1 - radius**3  # the exact profile for n = 1/2
    mean = np.trapezoid(2 * radius * speed, radius)
    assert foam.rabinowitsch_shear_rate(8 * mean / 2, 0.5) == approx(3.0, rel=1e-6)
