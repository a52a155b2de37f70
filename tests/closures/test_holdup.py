"""Drift and gas fraction, against Casariego (1981) and the fluids library."""

import numpy as np
import pytest
from fluids.two_phase_voidage import Nicklin_Wilkes_Davidson
from hypothesis import given, settings
from hypothesis import strategies as st
from pytest import approx

from wellkick.closures import holdup
from wellkick.errors import InputError

INCH = 0.0254


def test_drift_never_falls_below_the_rise_in_a_closed_tube():
    speeds = np.array([-2.0, -1e-4, 0.0, 1e-4, 2.0])
    drift = holdup.casariego_drift(speeds, 0.45, True)
    assert drift[1:4] == approx(0.45)
    assert drift[0] == drift[4] == approx(1.22 * 2.0 * (0.45 / 2.0) ** 0.9712)  # equation 4.2


def test_nicklin_agrees_with_the_fluids_library():
    area = np.pi / 4 * 0.1**2
    gas, liquid = 0.8 * area * 1.2, 0.3 * area * 1000.0
    expected = Nicklin_Wilkes_Davidson(gas / (gas + liquid), 1000.0, 1.2, gas + liquid, 0.1)
    assert holdup.gas_fraction(0.8, 0.3, 0.1, model="nicklin") == approx(expected, rel=1e-3)


def test_without_slip_the_gas_fraction_is_the_share_of_the_flow():
    assert holdup.gas_fraction(np.array([0.0, 1.0]), np.array([0.0, 3.0]), 0.1, model="none") == (
        approx([0.0, 0.25])
    )
    assert holdup.gas_fraction_from_slip(1.0, 3.0, 0.0) == approx(0.25)


@settings(derandomize=True, max_examples=50)
@given(st.floats(0.01, 20), st.floats(0.01, 5), st.floats(0.01, 3))
def test_equation_2_71_gives_back_its_slip(gas, liquid, slip):
    fraction = holdup.gas_fraction_from_slip(gas, liquid, slip)
    assert gas / fraction - liquid / (1 - fraction) == approx(slip, rel=1e-6)  # equation 2.65


def test_the_viscous_fit_leaves_water_and_a_closed_well_alone():
    assert holdup.viscous_gain(0.3, 0.45, 1e-3) == 1.0
    assert holdup.viscous_gain(0.0, 0.45, 0.1) == 1.0
    assert holdup.viscous_gain(0.3, 0.45, 5.0) == holdup.viscous_gain(0.3, 0.45, 0.146) > 2.0


def test_an_unknown_model_is_refused_with_the_choices():
    with pytest.raises(InputError, match="casariego_viscous"):
        holdup.gas_fraction(0.1, 0.0, 0.1, model="wallis")


def test_gas_enters_the_choke_line_richer_and_can_gather_under_it():
    annulus, line = (12.415 * INCH, 5 * INCH), (3.5 * INCH, 0.0)
    richer = holdup.restriction_gas_fraction(0.02, 0.01, annulus, line)
    # The same gas rate, put through the line's own steady law, must give the same fraction.
    areas = [np.pi / 4 * (outer**2 - inner**2) for outer, inner in (annulus, line)]
    gas_rate = 0.02 * (0.01 + areas[0] * holdup.casariego_drift(0.01 / areas[0], 0.6459, True))
    in_line = holdup.gas_fraction(gas_rate / areas[1], (0.01 - gas_rate) / areas[1], line[0])
    assert richer == approx(in_line, rel=0.01)
    assert richer > 0.08
    assert holdup.restriction_gas_fraction(0.1, 0.0, annulus, line) == 1.0
