"""Slips in a formation's zones draw a warning that names the key."""

import pytest

from wellkick import load

SAND = {"top": "5950 ft", "bottom": "5960 ft", "pressure": "11.25 ppg"}
BALLOON = {"depth": "5000 ft", "fracture": "16 ppg", "ballooning": "10 bbl"}


def test_a_string_on_the_bottom_of_an_unfinished_hole_draws_none():
    assert load("connection_kick").warnings == ()


@pytest.mark.parametrize(
    ("changes", "key", "words"),
    [
        ({"events": []}, "zones.0.top", "no event sets drill"),
        ({"start.hole_depth": "5000 ft"}, "zones.0.top", "longer than run.duration"),
        ({"formation.zones.0.pressure": "16 ppg"}, "zones.0.pressure", "over the fracture"),
        ({"formation.zones.0.pressure": "500 psi"}, "zones.0.pressure", "unusual"),
        ({"formation.zones": [SAND, SAND | {"top": "5955 ft"}]}, "zones.1.top", "within zones.0"),
        ({"formation.weak_zones": [BALLOON]}, "weak_zones.0.fracture", "breaks first"),
    ],
)
def test_each_slip_is_named(changes, key, words):
    (warning,) = load("connection_kick", changes).warnings
    assert f"formation.{key}" in warning and words in warning


def test_a_trainee_may_drill_to_any_zone():
    assert load("connection_kick", {"events": [], "difficulty": "easy"}).warnings == ()
