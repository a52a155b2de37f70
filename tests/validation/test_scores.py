"""Every model stays as close to the measurements as the manual says, and its fits can be redone."""

import pytest
from pytest import approx

from wellkick.closures import foam, holdup
from wellkick.closures.foamers import FOAMERS
from wellkick.validation import fits, transient
from wellkick.validation.measurements import measurements
from wellkick.validation.predictions import predict
from wellkick.validation.scores import closure_scores


@pytest.fixture(scope="module")
def scores():
    return {(score.model, score.data): score for score in closure_scores()}


@pytest.mark.parametrize(
    ("model", "data", "points", "limit"),
    [
        ("casariego", "gas fraction, water", 10, 0.13),
        ("casariego_viscous", "gas fraction, 80 and 146 cp", 14, 0.25),
        ("casariego", "bubble rise", 56, 0.08),
        ("tno", "gradient, water, Froude >= 1", 43, 0.13),
        ("tno", "holdup, water, Froude >= 1", 43, 0.25),
        ("tno", "gradient, foam", 135, 0.24),
        ("tno", "liquid holdup, foam", 135, 0.40),
        ("mitchell_yield", "foam viscosity", 122, 0.24),
    ],
)
def test_mean_error(scores, model, data, points, limit):
    assert len(scores[model, data].measured) == points
    assert scores[model, data].mean_error <= limit


def test_the_failings_that_the_thesis_admits_are_there(scores):
    assert scores["casariego", "gas fraction, 80 and 146 cp"].bias > 0.5
    assert scores["rader", "slug rise, 80 and 146 cp"].bias == approx(-0.33, abs=0.05)


def test_the_constants_in_the_closures_are_the_fits():
    strength_and_onset = (holdup.VISCOUS_STRENGTH, holdup.VISCOUS_ONSET)
    assert fits.fit_viscous_gain(measurements("holdup")) == approx(strength_and_onset, rel=0.01)
    assert fits.fit_foam_yield(measurements("foam")) == approx((foam.YIELD_SLOPE,), rel=0.01)
    for name, foamer in FOAMERS.items():
        shipped = (foamer.half_concentration, foamer.steepness)
        assert fits.fit_foamer(measurements("film"), name) == approx(shipped, rel=0.01)


@pytest.mark.parametrize(
    ("name", "left_out"), [("trifoam", "diameter_m == 0.05"), ("foamatron", "ppm == 1000")]
)
def test_the_foamer_fit_predicts_rows_that_it_has_not_seen(name, left_out, monkeypatch):
    rows = measurements("film").query(f"surfactant == '{name.title()}'")
    half, steepness = fits.fit_foamer(rows.query(f"not ({left_out})"), name)
    refitted = FOAMERS[name]._replace(half_concentration=half, steepness=steepness)
    monkeypatch.setitem(FOAMERS, name, refitted)
    unseen = rows.query(left_out)
    errors = predict("film", unseen).values["dpdz_pa_m"] / unseen["dpdz_pa_m"] - 1
    assert errors.abs().mean() < 0.40  # the report's claim for its own rows


@pytest.mark.parametrize(
    ("data", "stride", "limit"),
    [
        ("gas fraction, water", 1, 0.20),
        ("gradient, water, Froude >= 1", 4, 0.25),
        ("gradient, foam", 12, 0.40),  # the report's claim for its own steady model
    ],
)
def test_the_transient_solver_repeats_the_measurements(data, stride, limit):
    score = transient.rig_score(data, stride)
    assert len(score.measured) >= 10
    assert score.mean_error <= limit
