"""The choke against Bernoulli, the isentropic gas nozzle and an integrated two-phase nozzle."""

import math

import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st
from scipy.integrate import cumulative_trapezoid

from wellkick.closures.choke import choke_mass_flux, trim_area, trim_opening

PSI = 6894.757


@pytest.mark.parametrize("upstream", [1.01e5, 20e5, 700e5])
def test_liquid_follows_bernoulli(upstream):
    expected = math.sqrt(2 * 1200.0 * (upstream - 1e5))
    assert choke_mass_flux(upstream, 1e5, 0.0, 1200.0) == pytest.approx(expected)


@pytest.mark.parametrize("gas_fraction", [0.001, 0.05, 0.3, 0.7, 0.95, 1.0])
@pytest.mark.parametrize("back_ratio", [0.95, 0.7, 0.4, 0.01])
def test_a_mixture_follows_the_energy_balance_of_an_isentropic_nozzle(gas_fraction, back_ratio):
    # G = sqrt(2 * integral of v dp) / v, at the throat pressure that passes the most.
    upstream, density = 100e5, gas_fraction * 75.0 + (1 - gas_fraction) * 1200.0
    ratios = np.geomspace(1.0, back_ratio, 2000)
    volumes = (1 - gas_fraction + gas_fraction * ratios ** (-1 / 1.3)) / density
    work = -cumulative_trapezoid(volumes, ratios * upstream, initial=0.0)
    expected = np.max(np.sqrt(2 * np.abs(work)) / volumes)
    found = choke_mass_flux(upstream, back_ratio * upstream, gas_fraction, density)
    assert found == pytest.approx(expected, rel=0.03)


def test_critical_flow_ignores_the_pressure_downstream():
    assert choke_mass_flux(100e5, 30e5, 0.9, 190.0) == choke_mass_flux(100e5, 1e5, 0.9, 190.0)


@pytest.mark.parametrize("upstream", [1.5e5, 10e5, 700e5])
def test_flux_is_continuous_from_all_liquid_to_all_gas(upstream):
    fractions = np.linspace(0.0, 1.0, 2001) ** 3
    fluxes = np.array([choke_mass_flux(upstream, 1e5, share, 1000.0) for share in fractions])
    assert np.abs(np.diff(np.log(fluxes))).max() < 0.002


@settings(derandomize=True, deadline=None, max_examples=300)
@given(st.floats(-1e5, 2e8), st.floats(0.0, 2e8), st.floats(-0.1, 1.1), st.floats(0.01, 3000.0))
def test_more_pressure_never_passes_less(upstream, downstream, gas_fraction, density):
    flux = choke_mass_flux(upstream, downstream, gas_fraction, density)
    assert 0 <= flux <= choke_mass_flux(upstream + 1e3, downstream, gas_fraction, density) < 1e7
    assert upstream > downstream or flux == 0


@pytest.mark.parametrize("psi", [200, 1500])
def test_a_slow_circulating_rate_sits_in_the_working_range_of_the_choke(psi):
    flow = 30 * 0.117 * 0.158987 / 60
    area = flow * 1200.0 / choke_mass_flux(1e5 + psi * PSI, 1e5, 0.0, 1200.0)
    assert 0.15 < trim_opening(area, 0.0508) < 0.45


def test_the_trim_seals_opens_to_its_bore_and_inverts():
    openings = np.linspace(0.0, 1.0, 21)
    areas = [trim_area(opening, 0.05) for opening in openings]
    assert areas[0] == 0 and areas[-1] == pytest.approx(0.8 * math.pi / 4 * 0.05**2)
    assert [trim_opening(area, 0.05) for area in areas] == pytest.approx(openings)
    assert (trim_opening(-1.0, 0.05), trim_opening(1.0, 0.05)) == (0.0, 1.0)
