"""The high bound of a run. The share of gas that a mud holds still has no source, and more of it
lowers the peak pressures, so the same run is made again with none."""

from collections.abc import Callable
from dataclasses import replace

from wellkick.language import tr
from wellkick.results import Result
from wellkick.scenario import Scenario
from wellkick.simulation import run
from wellkick.solver.mud_setup import suspended_gas

__all__ = ["with_bounds"]


def holding_no_gas(scenario: Scenario) -> Scenario:
    """The scenario with no suspended gas; itself, if its mud holds none already."""
    if not any(suspended_gas(scenario)):
        return scenario
    model = scenario.model.model_copy(update={"suspended_gas": 0.0})
    return scenario.model_copy(update={"model": model})


def with_bounds(scenario: Scenario, simulate: Callable[[Scenario], Result] = run) -> Result:
    """A run of `scenario`, whose `high` is the same run with no suspended gas.

    `simulate(scenario)` makes each run. If either is interrupted or fails, there is no `high`, and
    the result says why.
    """
    result, bare = simulate(scenario), holding_no_gas(scenario)
    if result.interrupted or result.failure is not None:
        return result
    high = result if bare is scenario else simulate(bare)
    if high.interrupted or high.failure is not None:
        why = high.failure or tr("it was interrupted")
        warning = tr(
            "There is no high bound: the run with no suspended gas did not end, as {why}.", why=why
        )
        return replace(result, _later_warnings=(warning,))
    return replace(result, high=high)
