"""The wall film, against the equations and stated trends of Kjolas and Holm, who print no table."""

import numpy as np
import pytest
from fluids.friction import Colebrook
from pytest import approx

from wellkick.closures import wall_film
from wellkick.closures.wall_film import TEST_FLUIDS, wall_film_flow

GAS, OIL, WATER = (TEST_FLUIDS[name] for name in ("nitrogen", "exxsol_d60", "water"))
PIPE = 0.194  # m, about the bore of the 8 in loop


def test_hinze_and_the_capillary_number_by_hand():
    # (0.032 / 100)^0.6 = 0.008 and 243^-0.4 = 1/9.
    assert wall_film.hinze_diameter(0.032, 100.0, 243.0) == approx(0.725 * 0.008 / 9)
    assert wall_film.capillary_number(0.01, 0.05, 1000.0, 0.008) == approx(0.4)


def test_dissipation_is_the_work_of_the_pressure_gradient():
    gradient = 4 * 20.0 / PIPE
    assert wall_film.dissipation(20.0, 9.0, 67.0, PIPE) == approx(gradient * 9.0 / 67.0)
    by_hand = (3 * 20.0 * 9.0 + 1 * 40.0 * 7.0) / (0.25 * 4 * 67.0 * PIPE)  # equation 8
    assert wall_film.dissipation(20.0, 9.0, 67.0, PIPE, 0.25, 40.0, 7.0) == approx(by_hand)


def test_roughness_reaches_its_plateau():
    drop = wall_film.hinze_diameter(0.05, 67.0, 50.0)
    ratio = wall_film.film_roughness(50.0, 67.0, np.array([0.0, 0.033, 0.09]), 0.05) / drop
    assert ratio == approx(0.052 * np.array([1.0, 6.6, 6.6]) ** 0.6)


@pytest.mark.parametrize("liquid", [OIL, WATER])
def test_thin_liquids_give_about_the_first_fit_of_equation_7(liquid):
    flow = wall_film_flow(9.0, PIPE, GAS, liquid)
    power = flow.friction_gradient * 9.0 / GAS.density
    drop = wall_film.hinze_diameter(liquid.surface_tension, GAS.density, power)
    assert flow.roughness / drop == approx(0.07, rel=0.2)


def test_an_emulsion_has_no_plateau():
    plain, thick, thicker = wall_film.film_roughness(50.0, 67.0, 0.09, 0.05, np.array([1, 2, 4]))
    assert thicker > 1.5 * thick > 3 * plain


def test_friction_is_colebrooks_with_the_films_roughness():
    flow = wall_film_flow(9.0, PIPE, GAS, WATER)
    expected = Colebrook(GAS.density * 9.0 * PIPE / GAS.viscosity, float(flow.roughness) / PIPE)
    assert flow.friction_factor == approx(expected, rel=2e-3)


def test_a_viscous_film_is_rougher_and_fast_gas_smooths_it():
    speeds = np.array([6.0, 9.0, 12.0])
    thin = wall_film_flow(speeds, PIPE, GAS, WATER).roughness
    viscous = wall_film_flow(speeds, PIPE, GAS, TEST_FLUIDS["glycerol_water_23c"]).roughness
    assert (viscous > thin).all()
    assert (np.diff(thin) < 0).all()
    assert thin.min() > 45e-6  # the loop's dry wall


def test_the_dry_part_of_the_wall_keeps_its_own_roughness():
    flow = wall_film_flow(9.0, PIPE, GAS, OIL, 1.0, np.array([0.0, 0.5, 1.0]), 30e-6)
    assert flow.roughness[0] == 30e-6
    assert (np.diff(flow.roughness) > 0).all()


@pytest.mark.parametrize("name", ["water", "glycerol_water_45c", "glycerol_water_23c"])
def test_friction_peaks_near_the_inversion(name):
    water, cuts = TEST_FLUIDS[name], np.linspace(0, 1, 101)
    liquid, relative = wall_film.emulsion(OIL, water, cuts)
    gradient = wall_film_flow(9.0, PIPE, GAS, liquid, relative).friction_gradient
    inversion = wall_film.inversion_water_cut(OIL.viscosity, water.viscosity)
    peak = cuts[gradient.argmax()]
    assert gradient.max() > max(gradient[0], gradient[-1])
    assert abs(peak - inversion) < 0.1


def test_the_two_emulsions_meet_at_the_inversion():
    cut = wall_film.inversion_water_cut(OIL.viscosity, WATER.viscosity)
    liquid, relative = wall_film.emulsion(OIL, WATER, np.array([cut - 1e-9, cut + 1e-9]))
    assert cut == approx(0.5, abs=0.06)  # section 5
    assert liquid.viscosity.tolist() == [OIL.viscosity, WATER.viscosity]
    assert (liquid.viscosity * relative)[0] == approx((liquid.viscosity * relative)[1])
    assert liquid.surface_tension == approx(0.019 + cut * 0.045)  # equation 14


def test_the_comparison_laws_by_hand():
    assert wall_film.wallis(1e-3, 0.1) == approx(0.02)
    assert wall_film.belt(1e-3, 0.1) == approx(0.023857, rel=1e-4)
    air = wall_film.Fluid(1.2, 1.8e-5)  # h+ is 24
    assert wall_film.asali_hanratty(1.8e-4, 0.005, 2.0, air) == approx(0.005 * 1.9)
    assert wall_film.entrainment_thickness(10.0, 68.0, 0.064) == approx(1.6e-4)
