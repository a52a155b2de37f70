"""Which runs a study makes: a grid or a Latin hypercube over its variables."""

import itertools
import math
from contextlib import suppress
from typing import Any, NamedTuple

import numpy as np

from wellkick import limits
from wellkick.errors import InputError
from wellkick.scenario import Scenario, with_overrides
from wellkick.study.variables import Variable, read_variables

Inputs = dict[str, Any]
"""The keys that one run changes, and their values."""

DEFAULT_RUNS = 100
_DEFAULT_LEVELS = 5  # on a grid, of a key that has a distribution
_RUNS_CHECKED = 200  # if none of so many is a possible well, the study itself is wrong
_CELL_EDGE = 1e-9  # keeps a normal variable finite


class Design(NamedTuple):
    """The runs of a study, in order."""

    method: str
    seed: int
    variables: tuple[Variable, ...]
    inputs: list[Inputs]


def plan(scenario: Scenario, runs: int | None = None, seed: int | None = None) -> Design:
    """The design of the scenario's study. `runs` and `seed` take the place of its own."""
    variables = read_variables(scenario)
    assert scenario.study is not None
    runs = scenario.study.runs if runs is None else runs
    seed = next(s for s in (seed, scenario.study.seed, scenario.seed) if s is not None)
    if runs is not None:
        _check_count(scenario, runs)
    if seed < 0:
        raise InputError(f"seed: expected a whole number, 0 or more, not {seed}")
    method = scenario.study.method or _usual_method(variables, runs)
    if method == "grid":
        axes = _grid_axes(variables, runs)
        _check_count(scenario, math.prod(map(len, axes)))
        rows = itertools.product(*axes)
        inputs = [dict(zip((v.key for v in variables), row, strict=True)) for row in rows]
    else:
        inputs = _latin_hypercube(variables, runs or DEFAULT_RUNS, seed)
    _check_possible(scenario, inputs)
    return Design(method, seed, variables, inputs)


def _usual_method(variables: tuple[Variable, ...], runs: int | None) -> str:
    listed = all(variable.distribution == "values" for variable in variables)
    size = math.prod(len(variable.given) for variable in variables)
    return "grid" if listed and runs in (None, size) else "latin_hypercube"


def _grid_axes(variables: tuple[Variable, ...], runs: int | None) -> list[list[Any]]:
    """Listed values as they are; the other keys share what is left of `runs` equally."""
    listed = [len(v.given) for v in variables if v.distribution == "values"]
    levels = _DEFAULT_LEVELS
    if runs is not None and (spread := len(variables) - len(listed)):
        levels = max(2, int((runs // math.prod(listed)) ** (1 / spread) + 1e-9))
    return [_axis(variable, levels) for variable in variables]


def _axis(variable: Variable, levels: int) -> list[Any]:
    if variable.distribution == "values":
        return list(variable.given)
    if variable.distribution == "uniform":
        return [variable.at(level / (levels - 1)) for level in range(levels)]
    return [variable.at((level + 0.5) / levels) for level in range(levels)]


def _latin_hypercube(variables: tuple[Variable, ...], runs: int, seed: int) -> list[Inputs]:
    """Each variable takes one value from each of `runs` equally likely slices, shuffled."""
    generator = np.random.default_rng(seed)
    inputs: list[Inputs] = [{} for _ in range(runs)]
    for variable in variables:
        slices = generator.permutation(runs) + generator.uniform(_CELL_EDGE, 1 - _CELL_EDGE, runs)
        for changes, probability in zip(inputs, (slices / runs).tolist(), strict=True):
            changes[variable.key] = variable.at(probability)
    return inputs


def _check_count(scenario: Scenario, runs: int) -> None:
    if not 1 <= runs <= limits.STUDY_RUNS:
        raise InputError(
            f"{scenario.origin}: study: {runs:,} runs were asked for; the limit is "
            f"{limits.STUDY_RUNS:,} and the least 1, so change runs or vary fewer values"
        )


def _check_possible(scenario: Scenario, inputs: list[Inputs]) -> None:
    for changes in inputs[:: math.ceil(len(inputs) / _RUNS_CHECKED)]:
        with suppress(InputError):
            with_overrides(scenario, changes)
            return
    try:
        with_overrides(scenario, inputs[0])
    except InputError as error:
        name = scenario.origin
        raise InputError(f"{name}: study.vary gives no possible run. The first:\n{error}") from None
