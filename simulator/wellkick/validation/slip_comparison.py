"""Casariego's point: the same kicks, carried as a plug at the mud's speed and with his slip."""

from collections.abc import Iterator
from itertools import product

from wellkick.results import Result
from wellkick.scenario import load, with_overrides
from wellkick.simulation import run

__all__ = ["compare_slip"]


def compare_slip() -> Iterator[Result]:
    """Run each case of the shipped `slip_comparison`, kick by kick."""
    scenario = load("slip_comparison")
    assert scenario.study is not None
    choices = {key: spread["values"] for key, spread in scenario.study.vary.items()}
    for case in product(*choices.values()):
        yield run(with_overrides(scenario, dict(zip(choices, case, strict=True))))
