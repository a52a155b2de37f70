"""The points that are shown add up to the score."""

from types import SimpleNamespace

import pytest

from wellkick_ui.scoring import cost, sum_of


@pytest.mark.parametrize(
    ("points", "score", "sentence"),
    [
        ((3, 15, 20, 0), 62, "100 less 38 points is 62."),
        ((15,), 69, "100 less 15 points is 85; a critical finding caps it at 69."),
        ((60, 50), 0, "100 less 110 points leaves nothing."),
    ],
)
def test_the_sum(points, score, sentence):
    findings = [SimpleNamespace(points=each) for each in points]
    assert sum_of(SimpleNamespace(score=score, findings=findings)) == sentence


def test_a_free_repeat_is_not_minus_zero():
    assert [cost(SimpleNamespace(points=each)) for each in (3, 0)] == ["-3", "repeat"]
