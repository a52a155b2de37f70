"""Gas properties against CoolProp, the ideal gas law and Lee, Gonzalez and Eakin's viscosity."""

import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from wellkick.constants import ATMOSPHERE, GAS_CONSTANT, STANDARD_TEMPERATURE
from wellkick.errors import InputError
from wellkick.fluids.gas import gas_state, gas_table, standard_density

PRESSURES = np.geomspace(0.5e5, 1500e5, 31)
WELL_PRESSURES = np.geomspace(1e5, 1034e5, 20)  # to 15,000 psi


@pytest.fixture(scope="module")
def coolprop():
    from CoolProp import CoolProp

    return CoolProp


def isotherm(table, pressures, temperature):
    return np.array([gas_state(table.values, p, temperature) for p in pressures]).T


@pytest.mark.parametrize("kind", ["methane", "nitrogen", "air"])
def test_pure_gases_match_coolprop(coolprop, kind):
    for temperature in np.linspace(251.0, 480.0, 12):
        expected = [
            coolprop.PropsSI(name, "T", temperature, "P", PRESSURES, kind)
            for name in ("D", "isothermal_compressibility", "V")
        ]
        found = isotherm(gas_table(kind), PRESSURES, temperature)
        assert found[0] == pytest.approx(expected[0], rel=0.001)
        assert found[1:] == pytest.approx(np.array(expected[1:]), rel=0.005)


@pytest.mark.parametrize(
    ("mixture", "coldest"),
    [  # None of these compositions was in the fit. The richer ones condense when colder.
        ({"Methane": 0.95, "Ethane": 0.04, "Propane": 0.01}, 277.0),
        ({"Methane": 0.87, "Ethane": 0.08, "Propane": 0.04, "IsoButane": 0.01}, 277.0),
        ({"Methane": 0.82, "Ethane": 0.10, "Propane": 0.05, "n-Butane": 0.03}, 277.0),
        ({"Methane": 0.70, "Ethane": 0.14, "Propane": 0.11, "n-Butane": 0.05}, 300.0),
        ({"Methane": 0.58, "Ethane": 0.20, "Propane": 0.15, "n-Butane": 0.07}, 350.0),
    ],
)
def test_a_gas_gravity_gives_the_density_of_coolprops_mixture(coolprop, mixture, coldest):
    state = coolprop.AbstractState("HEOS", "&".join(mixture))
    state.set_mole_fractions(list(mixture.values()))
    state.specify_phase(coolprop.iphase_supercritical)
    table = gas_table(gravity=state.molar_mass() / gas_table("air").molar_mass)
    for temperature in np.linspace(coldest, 450.0, 4):
        for pressure in WELL_PRESSURES:
            state.update(coolprop.PT_INPUTS, pressure, temperature)
            density = gas_state(table.values, pressure, temperature)[0]
            assert density == pytest.approx(state.rhomass(), rel=0.03)


@pytest.mark.parametrize("gravity", [0.6, 0.7, 0.8])
def test_a_gas_gravity_gives_the_viscosity_of_lee_gonzalez_and_eakin(gravity):
    # Over their range, 100 to 340 F and to 8,000 psi. CoolProp has only a rough rule for mixtures.
    table = gas_table(gravity=gravity)
    grams = table.molar_mass * 1e3
    for temperature in (311.0, 370.0, 444.0):
        density, _, viscosity = isotherm(table, np.geomspace(7e5, 550e5, 12), temperature)
        rankine = 1.8 * temperature
        k = (9.379 + 0.01607 * grams) * rankine**1.5 / (209.2 + 19.26 * grams + rankine)
        x = 3.448 + 986.4 / rankine + 0.01009 * grams
        expected = 1e-7 * k * np.exp(x * (density / 1e3) ** (2.447 - 0.2224 * x))
        assert viscosity == pytest.approx(expected, rel=0.10)


def test_the_gravity_of_methane_gives_methane():
    methane = gas_table("methane")
    assert gas_table(gravity=methane.gravity).values == pytest.approx(methane.values)


@pytest.mark.parametrize("pressure", [1e3, 1e5, 333e5, 3000e5])
@pytest.mark.parametrize("temperature", [200.0, 311.0, 600.0])
def test_an_ideal_gas_is_exact_even_outside_the_table(pressure, temperature):
    table = gas_table("methane", ideal=True)
    density, compressibility, _ = gas_state(table.values, pressure, temperature)
    expected = pressure * table.molar_mass / (GAS_CONSTANT * temperature)
    assert density == pytest.approx(expected, rel=1e-12)
    assert compressibility * pressure == pytest.approx(1.0, rel=1e-12)


def test_standard_density_matches_coolprop(coolprop):
    expected = coolprop.PropsSI("D", "T", STANDARD_TEMPERATURE, "P", ATMOSPHERE, "methane")
    assert standard_density(gas_table("methane")) == pytest.approx(expected, rel=1e-4)


@pytest.mark.parametrize("gravity", [None, 0.5, 0.7, 1.0, 2.0])
def test_density_always_rises_with_pressure(gravity):
    for temperature in (230.0, 277.0, 333.0, 550.0):
        found = isotherm(gas_table(gravity=gravity), np.geomspace(10, 5000e5, 400), temperature)
        assert np.all(np.diff(found[0]) > 0)
        assert np.all(found > 0)


@settings(derandomize=True, deadline=None)
@given(st.floats(-1e12, 1e12) | st.just(np.nan), st.floats(1.0, 5000.0))
def test_any_state_is_finite_and_positive(pressure, temperature):
    state = np.array(gas_state(gas_table().values, pressure, temperature))
    assert np.all(np.isfinite(state) & (state > 0))


def test_an_unknown_gas_is_refused_with_the_known_ones():
    with pytest.raises(InputError, match="methane, nitrogen, air"):
        gas_table("argon")
