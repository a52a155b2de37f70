"""Depths, sections and volumes against hand calculation and wellpathpy."""

import numpy as np
import pytest
import wellpathpy
from scipy import constants as c

from support.scenario_files import CLEAN
from wellkick.scenario import load, loads, with_overrides
from wellkick.scenario.trajectory import Trajectory


def in_field_units(sections):
    scales = [c.foot, c.foot, c.inch, c.inch]
    return np.round(np.array(sections) / scales, 6).tolist()


def test_a_liner_a_tapered_string_and_the_bit_off_bottom():
    changes = {
        "well.casing.1": {"top": "7700 ft", "to": "10000 ft", "id": "8.681 in"},
        "well.hole.diameter": "8.5 in",
        "well.bit_depth": "10200 ft",
        "well.air_gap": "80 ft",
    }
    geometry = with_overrides(loads(CLEAN), changes).geometry
    assert in_field_units(geometry.annulus) == [
        [4380, 7700, 12.415, 5],
        [7700, 9660, 8.681, 5],
        [9660, 10000, 8.681, 8],
        [10000, 10200, 8.5, 8],
        [10200, 11540, 8.5, 0],
    ]
    assert in_field_units(geometry.string) == [[0, 9660, 4.276, 0], [9660, 10200, 3, 0]]
    assert in_field_units(geometry.riser + geometry.kill_line) == [
        [0, 4380, 19, 5],
        [0, 4380, 3, 0],
    ]


def test_volumes_match_the_drillers_rule():
    geometry = loads(CLEAN).geometry  # bbl/ft = d^2 / 1029.4
    barrels = (1000 * (12.415**2 - 25) + 500 * (12.25**2 - 25)) / 1029.4
    volume = geometry.volume(geometry.annulus, 7000 * c.foot, 8500 * c.foot)
    assert volume / c.barrel == pytest.approx(barrels, rel=1e-4)


def test_depths_equal_but_for_rounding_leave_no_sliver():
    changes = ["well.bit_depth=3517.39 m", "well.string.1.length=1078.99 m"]
    geometry = with_overrides(loads(CLEAN), changes).geometry
    assert geometry.bit_depth == geometry.total_depth
    assert len(geometry.annulus) == 2


def test_a_build_is_a_circular_arc_between_stations():
    geometry = load("killsheet_horizontal").geometry
    radius, along = 900 / (np.pi / 2), np.linspace(0, 900, 10)
    exact = 9000 + radius * np.sin(along / radius)
    assert geometry.tvd((9000 + along) * c.foot) / c.foot == pytest.approx(exact, abs=1e-6)
    assert geometry.tvd(geometry.total_depth) / c.foot == pytest.approx(9000 + radius)


def test_minimum_curvature_agrees_with_wellpathpy():
    random = np.random.default_rng(1)
    md = np.cumsum([0, *random.uniform(5, 200, 60)])
    inc, azi = random.uniform(0, 120, 61), random.uniform(0, 360, 61)
    theirs = wellpathpy.deviation(md, inc, azi).minimum_curvature().depth
    ours = Trajectory(list(zip(md, inc, azi, strict=True))).tvd(md)
    assert ours == pytest.approx(theirs, abs=1e-6)


@pytest.mark.parametrize("first", [-30.0, 0.0, 18.0])
def test_vertical_depth_counts_from_the_rig_floor_wherever_the_survey_starts(first):
    assert Trajectory([(first, 0, 0), (100, 0, 0)]).tvd([0, 10, 100]) == pytest.approx([0, 10, 100])


def test_temperature_falls_through_the_sea_and_rises_25_k_a_kilometre_below():
    geometry = loads(CLEAN).geometry
    surface, seabed = c.convert_temperature([70, 40], "F", "K")
    depths = np.array([0, geometry.bop_depth / 2, geometry.bop_depth + 1000])
    expected = [surface, (surface + seabed) / 2, seabed + 25]
    assert geometry.temperature(depths) == pytest.approx(expected)
