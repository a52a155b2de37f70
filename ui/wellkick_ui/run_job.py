"""What `wellkick run` does with one scenario, alone or in a suite."""

import os
from collections.abc import Callable
from functools import partial
from pathlib import Path
from typing import TYPE_CHECKING, NamedTuple

from wellkick_ui.stopping import ExitStatus

if TYPE_CHECKING:
    from wellkick.results import Result
    from wellkick.scenario import Scenario
    from wellkick_ui.output.folders import OutputFolder

RECORDING = "recording.toml"
_SHORTEST_KILL = 600.0  # s: a shorter script tests a response, and is not compared with a kill


class RunJob(NamedTuple):
    """The options that are the same for every scenario."""

    report: bool = True
    controller: str | None = None
    period: str = "1 s"
    bounds: bool = False
    language: str = "en"

    def simulate(
        self, scenario: "Scenario", progress: Callable[[float, float], None] | None = None
    ) -> "Result":
        from wellkick.bounds import with_bounds

        once = partial(self._simulate_once, progress=progress)
        return with_bounds(scenario, once) if self.bounds else once(scenario)

    def _simulate_once(
        self, scenario: "Scenario", progress: Callable[[float, float], None] | None = None
    ) -> "Result":
        from wellkick.controller import run_controlled
        from wellkick.simulation import run
        from wellkick_ui.own_controller import load_controller

        if self.controller is None:
            return run(scenario, progress)
        controller = load_controller(self.controller)
        return run_controlled(scenario.unsigned(), controller, self.period, progress)

    def write(self, result: "Result", folder: "OutputFolder") -> list[Path]:
        """Write the data, and a controller's recording with them."""
        from wellkick.recording import recording_text
        from wellkick_ui.output.run_files import write_data

        more = {RECORDING: recording_text(result.scenario)} if self.controller else {}
        return folder.write(partial(write_data, result, more=more))


def is_folder(source: str) -> bool:
    """A folder does not hide the scenario of the same name, unless it ends in a slash."""
    from wellkick.scenario import shipped

    taken = source in shipped() or os.path.isfile(f"{source}.toml")  # noqa: PTH113 - never raises
    return os.path.isdir(source) and not taken  # noqa: PTH112


def run_to_compare(result: "Result") -> "Result | None":
    """The automatic operator's run for the report, if this one was a whole kill."""
    from wellkick.debrief import ideal_run

    scenario = result.scenario
    whole = not result.interrupted and result.failure is None
    is_kill = scenario.difficulty or scenario.run.duration >= _SHORTEST_KILL
    return ideal_run(result) if whole and is_kill else None


def status_of(result: "Result") -> ExitStatus:
    """How the process should end after this run."""
    if result.failure is not None:
        return ExitStatus.SOLVER_FAILED
    if result.interrupted:
        return ExitStatus.INTERRUPTED
    return ExitStatus.DONE if result.passed else ExitStatus.EXPECTATION_FAILED
