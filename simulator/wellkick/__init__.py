"""A transient well-control simulator. See docs/python.md."""

from importlib import import_module
from typing import TYPE_CHECKING, Any

from wellkick.errors import InputError, SolverError

if TYPE_CHECKING:
    from wellkick.results import Result
    from wellkick.scenario import Scenario, load, loads
    from wellkick.simulation import Simulation, run

__all__ = ["InputError", "Result", "Scenario", "Simulation", "SolverError", "load", "loads", "run"]

# Imported at first use, so that `wellkick --help` does not wait for numba.
_HOMES = {
    "Result": "results",
    "Scenario": "scenario",
    "Simulation": "simulation",
    "load": "scenario",
    "loads": "scenario",
    "run": "simulation",
}


def __getattr__(name: str) -> Any:
    if name not in _HOMES:
        raise AttributeError(f"module 'wellkick' has no attribute {name!r}")
    return getattr(import_module(f"wellkick.{_HOMES[name]}"), name)


def __dir__() -> list[str]:
    return sorted({*globals(), *__all__})
