"""Sampling, against scipy's distributions, and the refusal of bad studies."""

import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st
from scipy import stats

from support.studies import KICKS, study
from support.wells import BBL, PPG, scenario
from wellkick import InputError
from wellkick.scenario import with_overrides
from wellkick.study.design import plan


def column(design, index=0):
    variable = design.variables[index]
    return np.array([variable.cell(inputs[variable.key], "field") for inputs in design.inputs])


@pytest.mark.parametrize(
    ("key", "spread", "distribution"),
    [
        ("start.kick", {"uniform": ["10 bbl", "40 bbl"]}, stats.uniform(10, 30)),
        ("start.kick", {"triangular": ["10 bbl", "16 bbl", "40 bbl"]}, stats.triang(0.2, 10, 30)),
        ("mud.density", {"normal": ["10 ppg", "0.1 ppg"]}, stats.norm(10, 0.1)),
        ("well.bottom_temperature", {"normal": ["100 C", "5 C"]}, stats.norm(212, 9)),
        ("start.kick_fraction", {"normal": [0.3, "2 %"]}, stats.norm(30, 2)),
        ("gas.gravity", {"uniform": [0.6, 0.8]}, stats.uniform(0.6, 0.2)),
        ("formation.pressure", {"uniform": ["11 ppg", "12 ppg"]}, stats.uniform(11, 1)),
        ("well.casing.0.to", {"uniform": ["3,000 ft", "1524 m"]}, stats.uniform(3000, 2000)),
    ],
)
def test_a_hypercube_has_one_run_in_each_equally_likely_slice(key, spread, distribution):
    values = column(plan(study({key: spread}), runs=50))
    assert sorted((50 * distribution.cdf(values)).astype(int)) == list(range(50))


def test_keys_are_shuffled_apart_and_listed_values_get_equal_shares():
    vary = KICKS | {
        "mud.density": {"uniform": ["10 ppg", "11 ppg"]},
        "model.slip": {"values": ["none", "rader"]},
    }
    design = plan(study(vary), runs=400)
    assert abs(np.corrcoef(column(design, 0), column(design, 1))[0, 1]) < 0.15  # 3 / sqrt(400)
    assert list(column(design, 2)).count("rader") == 200


def test_the_seed_alone_decides_the_sample():
    seeded = study(KICKS, seed=7, runs=5)
    assert plan(seeded).inputs == plan(study(KICKS, {"units": "si"}), 5, 7).inputs
    assert plan(seeded).inputs != plan(seeded, seed=0).inputs


def test_listed_values_make_a_full_grid_unless_other_runs_are_asked_for():
    vary = {
        "start.kick": {"values": ["5 bbl", "9 bbl"]},
        "mud.density": {"values": ["10 ppg", "1.25 sg", "11 ppg"]},
    }
    design = plan(study(vary))
    assert design.method == "grid" and len({str(inputs) for inputs in design.inputs}) == 6
    assert len(plan(study(vary), runs=4).inputs) == 4


def test_a_grid_spans_a_uniform_range_in_equal_steps():
    vary = KICKS | {"model.slip": {"values": ["none", "rader"]}}
    design = plan(study(vary, method="grid"), runs=13)
    assert column(design)[::2] == pytest.approx([5, 12, 19, 26, 33, 40])


def test_a_whole_number_stays_whole_and_each_is_as_likely():
    seeds = column(plan(study({"seed": {"uniform": [1, 4]}}), runs=8))
    assert sorted(seeds.tolist()) == [1, 1, 2, 2, 3, 3, 4, 4]


def test_lists_and_tables_can_be_values():
    vary = {
        "well.nozzles": {"values": [[12, 12], [14, 14, 14]]},
        "mud.foamer": {"values": [{"kind": "trifoam", "concentration": "900 ppm"}]},
    }
    design = plan(study(vary))
    assert column(design).tolist() == ["[12, 12]", "[14, 14, 14]"]
    changed = with_overrides(study(vary), design.inputs[1])
    assert (changed.well.nozzles, changed.mud.foamer.kind) == ((14, 14, 14), "trifoam")


def test_a_key_needs_no_quotes():
    assert plan(study({"start": {"kick": KICKS["start.kick"]}})).inputs == plan(study()).inputs


def test_the_inputs_reach_the_scenario():
    base = study(KICKS | {"mud.density": {"normal": ["10 ppg", "0.1 ppg"]}})
    design = plan(base, runs=3)
    changed = with_overrides(base, design.inputs[1])
    assert changed.start.kick == pytest.approx(column(design, 0)[1] * BBL)
    assert changed.mud.density == pytest.approx(column(design, 1)[1] * PPG)


@pytest.mark.parametrize(
    ("vary", "message"),
    [
        ({"start.kik": {"values": ["5 bbl"]}}, 'did you mean "kick"'),
        ({"start.kik": {"uniform": ["5 bbl", "9 bbl"]}}, 'did you mean "kick"'),
        ({"start.kick": {"unifrom": ["5 bbl", "9 bbl"]}}, 'did you mean "uniform"'),
        ({"start.kick": {"uniform": ["9 bbl", "5 bbl"]}}, "must rise"),
        ({"start.kick": {"uniform": [5, 9]}}, "has no unit"),
        ({"start.kick": {"uniform": ["5 bbl", "9 psi"]}}, "is a pressure"),
        ({"start.kick": {"triangular": ["5 bbl", "9 bbl"]}}, "lowest, likeliest, highest"),
        ({"start.kick": {"normal": ["5 bbl", "0 bbl"]}}, "above 0"),
        ({"start.kick": {"values": []}}, "first, second"),
        ({"start.kick": ["5 bbl"]}, "expected one of uniform"),
        ({"start.kick": {"values": ["900 bbl"]}}, "no possible run"),
        ({"model.slip": {"uniform": ["none", "rader"]}}, "needs numbers"),
        ({"formation.pressure": {"uniform": ["3500 psi", "12 ppg"]}}, "of one kind"),
        ({"units": {"values": ["si"]}}, "cannot vary"),
    ],
)
def test_a_bad_study_is_refused_with_its_key_and_the_mend(vary, message):
    with pytest.raises(InputError, match=message) as refusal:
        plan(study(vary))
    assert next(iter(vary)) in str(refusal.value)


def test_a_scenario_with_no_study_is_shown_how_to_get_one():
    with pytest.raises(InputError, match=r"\[study\] table with vary"):
        plan(scenario())


def test_too_many_runs_are_refused_before_any_is_planned():
    many = {"values": [f"{n} s" for n in range(1, 1001)]}
    vary = dict.fromkeys(["run.duration", "run.sample", "run.profile_interval"], many)
    with pytest.raises(InputError, match="1,000,000,000 runs were asked for; the limit is"):
        plan(study(vary))
    with pytest.raises(InputError, match="the limit is"):
        plan(study(), runs=10**12)


ANYTHING = st.recursive(
    st.sampled_from(["5 bbl", "10 ppg", "none", "1e400 bbl", "", 10**400, 0.5, 2, True])
    | st.floats(),
    lambda inner: st.lists(inner, max_size=2) | st.dictionaries(st.text(max_size=2), inner),
    max_leaves=2,
)


@settings(derandomize=True, deadline=None, max_examples=100)
@given(
    st.sampled_from(["start.kick", "seed", "gas.gravity", "title", "well.nozzles", "", "0", "a.b"]),
    st.sampled_from(["uniform", "normal", "triangular", "values"]),
    st.lists(ANYTHING, min_size=2, max_size=3),
)
def test_any_spread_gives_a_plan_or_a_clear_error(key, distribution, given):
    try:
        design = plan(study({key: {distribution: given}}), runs=2)
    except InputError as error:
        assert "study" in str(error)
    else:
        assert len(column(design)) == 2
