"""The solver's flow patterns, against what the sources saw."""

import numpy as np
import pytest
from pytest import approx

from wellkick.closures import film, regimes

AIR_WATER = (998.0, 1.2, 0.072)


def test_rising_gas_rates_pass_through_every_pattern():
    fraction = np.array([0.0, 0.1, 0.4, 0.85, 0.98, 1.0])
    speed = np.array([0.0, 0.05, 0.4, 6.0, 30.0, 30.0])
    names = regimes.flow_pattern(fraction, speed, 0.05, 0.0, *AIR_WATER).tolist()
    assert names == [name for name in regimes.FLOW_PATTERNS if name != "foam"]


def test_bubbles_last_longer_in_an_annulus():
    # Casariego saw them up to a gas fraction of 0.36.
    names = regimes.flow_pattern(0.3, 0.3, 0.162, np.array([0.0, 0.06]), *AIR_WATER)
    assert names.tolist() == ["slug", "bubble"]


def test_gas_that_stands_still_makes_no_film():
    assert regimes.flow_pattern(0.95, 0.0, 0.05, 0.0, *AIR_WATER) == "slug"


def test_a_film_too_thin_to_foam_is_annular():
    names = regimes.flow_pattern(np.array([0.3, 0.95, 0.995]), 30.0, 0.05, 0.0, *AIR_WATER, 0.7)
    assert names.tolist() == ["foam", "foam", "annular"]


@pytest.mark.parametrize("asymptote", [0.0, 0.45, 0.7, 0.9])
def test_a_thick_foam_film_is_that_of_equation_3_7(asymptote):
    holdup = np.array([0.15, 0.3, 0.45])
    liquid = holdup * (1 - film.film_quality(film.film_thickness(holdup, 1.0), 1.0, asymptote))
    assert regimes.foamed_holdup(liquid, asymptote) == approx(holdup, rel=0.05)
