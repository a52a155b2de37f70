"""The film model, against exact solutions and the statements of TNO report 2015 R11538."""

import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st
from pytest import approx

from wellkick.closures import film, film_flow
from wellkick.closures.film_flow import FilmFluids, solve_film
from wellkick.closures.foamers import FOAMERS, PPM, asymptote_from_carry_over
from wellkick.errors import InputError


def test_a_thin_viscous_film_follows_couette_and_nusselt():
    thickness, viscosity = 1e-4, 0.5
    dragged = film.film_velocity(thickness, 1.0, 3.0, 0.0, 1000.0, viscosity)
    falling = film.film_velocity(thickness, 1.0, 0.0, 9800.0, 1000.0, viscosity)
    assert dragged == approx(3.0 * thickness / (2 * viscosity), rel=1e-3)
    assert falling == approx(-9800.0 * thickness**2 / (3 * viscosity), rel=1e-3)


def test_a_film_that_fills_the_tube_is_poiseuille_flow():
    speed = film.film_velocity(0.02499, 0.05, 0.0, 100.0, 1000.0, 50.0)
    assert speed == approx(-100.0 * 0.05**2 / (32 * 50.0), rel=1e-3)


def test_the_forces_on_the_whole_tube_balance():
    flow = solve_film(20.0, 0.02, 0.05, FilmFluids.with_foamer("trifoam", 1000 * PPM))
    density = 1.204 + flow.liquid_holdup * (998.2 - 1.204)
    assert flow.pressure_gradient == approx(9.80665 * density + 4 * flow.wall_stress / 0.05)


def test_the_characteristic_stress_repeats_figure_b_6():
    # There tau_w is 10.3 Pa, the film 880 micrometres thick, and tau_c 13.2 Pa.
    weight = 998.0 * 9.81
    stress = film.characteristic_stress(880e-6, 100.0, 10.3 + weight * 880e-6, weight)
    assert stress == approx(13.2, abs=0.05)


def test_eddies_vanish_at_the_wall_and_follow_the_log_law_far_from_it():
    friction_velocity = 0.1
    distance = np.array([1e-6, 0.1])
    eddies = film.eddy_viscosity(distance, 1000.0 * friction_velocity**2, 1000.0, 1e-3)
    assert eddies[0] < 1e-7
    assert eddies[1] == approx(0.41 * 1000.0 * friction_velocity * 0.1)


@pytest.mark.parametrize(("gas", "liquid"), [(30.0, 0.01), (40.0, 0.08), (18.0, 0.5), (8.0, 0.05)])
def test_the_profile_carries_the_liquid_that_was_asked_for(gas, liquid):
    flow = solve_film(gas, liquid, 0.05)
    distance, speed = film_flow.velocity_profile(flow, 0.05, points=2000)
    carried = np.trapezoid(speed * 2 * np.pi * (0.025 - distance), distance) / (np.pi * 0.025**2)
    assert speed[0] == 0.0
    assert carried == approx(liquid, rel=0.02)


def test_quality_starts_at_the_critical_thickness_and_tends_to_its_asymptote():
    quality = film.film_quality(np.array([0.003, 0.006, 0.012, 1e3]), 1.0, 0.8)
    by_hand = 0.8 * (1 - (0.006 - 0.00288) / (0.012 - 0.00288))  # equation 3.7
    assert quality == approx([0.0, 0.0, by_hand, 0.8], rel=1e-4)


def test_interfacial_friction_by_hand_and_without_extrapolating_gamma():
    # gamma is 24,000 at 50 mm, and Blasius gives 0.00791 at Re = 10,000.
    factor = film.interfacial_friction_factor(5e-4, 0.05, 1e4)
    assert factor == approx(0.00791 * (1.5 + 1.0 + 2.4))
    wide = [film.interfacial_friction_factor(0.01 * size, size, 1e4) for size in (0.08, 0.5)]
    assert wide[0] == approx(wide[1])


@pytest.mark.parametrize("name", FOAMERS)
def test_a_trace_of_foamer_is_water(name):
    trace = solve_film(15.0, 0.01, 0.05, FilmFluids.with_foamer(name, 0.0))
    water = solve_film(15.0, 0.01, 0.05)
    assert trace.pressure_gradient == approx(water.pressure_gradient, rel=0.005)


@pytest.mark.parametrize("name", FOAMERS)
def test_the_asymptote_rises_with_concentration_and_stays_below_one(name):
    values = FOAMERS[name].asymptote(np.geomspace(PPM, 1.0, 50))
    assert (np.diff(values) > 0).all()
    assert values[-1] < 0.97


def test_an_unknown_foamer_is_refused_with_the_choices():
    with pytest.raises(InputError, match="foamatron or trifoam"):
        FilmFluids.with_foamer("soap", 1e-3)


def test_carry_over_gives_an_asymptote_that_the_model_takes():
    fluids = FilmFluids(asymptote=asymptote_from_carry_over(np.array([0.0, 0.5])))
    assert fluids.asymptote == approx([0.4, 0.7])
    weak, strong = solve_film(8.0, 0.01, 0.05, fluids).liquid_holdup
    assert strong < weak


def test_water_runs_back_near_the_reports_froude_number():
    # Section 3.5.1: about 0.8.
    diameter = np.array([0.034, 0.05, 0.08])
    speed = film_flow.reversal_velocity(0.01, diameter)
    assert film.froude_number(speed, diameter, 998.2, 1.204) == approx(0.8, abs=0.1)
    assert solve_film(speed, 0.01, diameter).wall_stress == approx(0.0, abs=1e-5)


def test_foamer_and_more_liquid_both_put_off_reversal():
    # Section 3.5.2, which finds Froude numbers as low as 0.3.
    foamy = FilmFluids.with_foamer("trifoam", 1000 * PPM)
    little, much = film_flow.reversal_velocity(np.array([0.01, 0.05]), 0.05, foamy)
    assert much < little < film_flow.reversal_velocity(0.01, 0.05)


def test_foam_lowers_the_performance_curve_at_low_rates_and_raises_it_at_high_ones():
    # Section 2.1.
    gas = np.array([5.0, 20.0, 40.0])
    water = film_flow.tubing_performance(gas, 0.01, 0.05)
    foamy = film_flow.tubing_performance(gas, 0.01, 0.05, FilmFluids.with_foamer("trifoam", 3e-3))
    assert water.argmin() == 1
    assert foamy[0] < water[0] / 2
    assert foamy[2] > water[2]


def test_the_regimes_of_appendix_b():
    wall = np.array([1.0, 0.0, -0.4, -0.7, -1.5, -1.0])
    pull = np.array([1.0, 1.0, 1.0, 1.0, 1.0, 0.0])
    assert film_flow.film_regime(wall, pull).tolist() == [
        "upflow",
        "upflow",
        "partial_reversal",
        "net_downflow",
        "downflow",
        "free_fall",
    ]


def test_a_laminar_film_has_no_net_flow_at_half_the_pull():
    # Appendix B.3: tau_w = -tau_i / 2, so the film weighs 1.5 times the pull.
    assert film.film_velocity(1e-4, 10.0, 1.0, 1.5e4, 1000.0, 1.0) == approx(0.0, abs=1e-8)


def test_still_gas_carries_no_film():
    assert np.isnan(solve_film(0.0, 0.01, 0.05).pressure_gradient)


@settings(derandomize=True, max_examples=25, deadline=None)
@given(st.floats(1, 60), st.floats(1e-3, 0.2), st.floats(0.02, 0.3), st.floats(0, 5e-3))
def test_the_solution_is_the_thinnest_film_that_carries_the_liquid(gas, liquid, size, foamer):
    fluids = FilmFluids.with_foamer("trifoam", foamer)
    flow = solve_film(gas, liquid, size, fluids)
    assert flow.liquid_velocity == approx(liquid, rel=1e-5)
    thinner = np.linspace(0.01, 0.96, 50) * flow.thickness
    assert (film_flow.flow_at_thickness(thinner, gas, size, fluids).liquid_velocity < liquid).all()
