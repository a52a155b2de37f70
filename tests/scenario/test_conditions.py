from contextlib import suppress
from itertools import product

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st
from scipy import constants as c

from support.scenario_files import refusal
from wellkick.errors import InputError
from wellkick.scenario import Expectation, parse_action
from wellkick.scenario.conditions import parse_condition


def test_comparisons_are_read_into_si():
    condition = parse_condition("at(casing_pressure, 1,5 min) ≥ 1,100 psi AND max(strokes)<2,000")
    assert condition.comparisons == (
        ("at", "casing_pressure", 90.0, ">=", pytest.approx(1100 * c.psi)),
        ("max", "strokes", None, "<", 2000.0),
    )


@pytest.mark.parametrize(
    "template", ["{} or {} and {}", "({} or {}) and {}", "{} and {} or (({}))"]
)
def test_and_or_and_brackets_follow_python(template):
    names = ("influx", "losses", "pit_gain")
    condition = parse_condition(template.format(*(f"{name} > 0 bbl" for name in names)))
    for values in product((0.0, 1.0), repeat=3):
        signals = dict(zip(names, values, strict=True))
        truth = bool(eval(template.format(*values)))
        assert condition.holds(lambda part, signals=signals: signals[part.signal]) == truth


@pytest.mark.parametrize(
    ("text", "said"),
    [
        ("casing_presure > 5 psi", 'did you mean "casing_pressure"'),
        ("pit_gain > 5", "has no unit"),
        ("pit_gain > 5 psi", "is a pressure"),
        ("pit_gain == 5 bbl", "use <"),
        ("pit_gain >", "with a value"),
        ("pit_gain > 5 bbl and", "found nothing"),
        ("pit_gain > 5 bbl < 9 bbl", '"and" or "or"'),
        ("(pit_gain > 5 bbl", "missing"),
        ("mean(pit_gain) > 5 bbl", "max, min, final, at"),
        ("at(pit_gain) > 5 bbl", "takes a time"),
        ("__import__('os').getcwd() > 5", "expected a comparison"),
        ("(" * 500, "nested"),
    ],
)
def test_refusals(text, said):
    assert said in refusal(parse_condition, text)


def test_aggregates_belong_to_expectations():
    assert "[[expect]]" in refusal(parse_action, when="max(pit_gain) > 5 bbl", stop=True)
    with pytest.raises(ValueError, match=r"final\(pit_gain\)"):
        Expectation(that="pit_gain > 5 bbl")


PIECES = st.sampled_from(
    [*"(),<>= ", "max(", "at(", "time", "strokes", " and ", " or ", "5", " s", "time > 5 s"]
)


@settings(derandomize=True, max_examples=200, deadline=None)
@given(st.text() | st.lists(PIECES, max_size=12).map("".join))
def test_any_text_gives_a_condition_or_a_clear_error(text):
    with suppress(InputError):
        assert parse_condition(text).holds(lambda part: 1.0) in (True, False)
