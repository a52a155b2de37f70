"""A run in which a user's own function of the gauges works the choke."""

import dataclasses
import math
from collections.abc import Callable, Mapping
from pathlib import Path

from wellkick import limits
from wellkick.errors import InputError, SolverError
from wellkick.results import Result
from wellkick.rig.kernel import ON_TICK
from wellkick.scenario import Event, Scenario, Setting, load, parse_setting
from wellkick.scenario.kinds import is_number
from wellkick.simulation import HEADLESS_STEP, Simulation
from wellkick.units import display_unit
from wellkick.units.arguments import seconds
from wellkick.wording import quoted

__all__ = ["Controller", "run_controlled"]

Command = float | str | Mapping[str, float | str] | None
Controller = Callable[[dict[str, float]], Command]

_PERCENT = display_unit("fraction", "si")
_DECIMALS = 4  # of a percent: finer than any choke, and short in a recording


def run_controlled(
    scenario: Scenario | str | Path,
    controller: Controller,
    period: float | str = 1.0,
    progress: Callable[[float, float], None] | None = None,
) -> Result:
    """Run `scenario`, calling `controller(gauges)` at time 0 and then every `period` (s).

    `gauges` is what `Simulation.gauges` gives: SI, with lag, noise and failures. The controller
    returns the choke's opening, which is kept within 0 to 1; or None, to leave it; or a dictionary
    of any controls. The result's `scenario` holds every command as an event, so it repeats the run
    without the controller. What the controller raises is passed on. `progress(time, duration)` is
    called on the way. Otherwise this is `run`.
    """
    scenario = scenario if isinstance(scenario, Scenario) else load(scenario)
    duration, interval = scenario.run.duration, _read_period(period, scenario)
    simulation = Simulation(_stepping_evenly(scenario, interval))
    failure, interrupted, calls = None, False, 0
    try:
        while duration - simulation.time > ON_TICK * simulation.step and not simulation.stopped:
            _obey(simulation, controller(simulation.gauges()))
            calls += 1
            simulation.advance(min(calls * interval, duration) - simulation.time)
            if progress is not None:
                progress(simulation.time, duration)
    except SolverError as error:
        failure = str(error)
    except KeyboardInterrupt:
        interrupted = True
    result = simulation.result(failure=failure, interrupted=interrupted)
    events = (*result.scenario.events, *simulation.commands)
    recorded = result.scenario.model_copy(update={"events": events, "study": None})
    return dataclasses.replace(result, scenario=recorded)


def _read_period(period: float | str, scenario: Scenario) -> float:
    interval = seconds("period", period)
    if not interval:
        raise InputError(f"period: expected a time over 0 s, not {quoted(period)}")
    calls, room = scenario.run.duration / interval, limits.EVENTS - len(scenario.events)
    if calls > room:
        raise InputError(
            f"period: {interval:g} s gives {calls:,.0f} commands, and a recording has room for "
            f"{room:,}; lengthen the period, or shorten run.duration"
        )
    return interval


def _stepping_evenly(scenario: Scenario, period: float) -> Scenario:
    """Calls that fell between steps would split them, in a way that no recording holds."""
    step = scenario.run.step or HEADLESS_STEP
    steps = math.ceil(period / step - ON_TICK) or 1
    if abs(period / step - steps) < ON_TICK:
        return scenario
    run = scenario.run.model_copy(update={"step": period / steps})
    return scenario.model_copy(update={"run": run})


def _obey(simulation: Simulation, command: Command) -> None:
    """Move the controls that are not already where the controller wants them."""
    if command is None:
        return
    wanted = command if isinstance(command, Mapping) else {"choke": command}
    try:
        settings = {name: _setting(name, value) for name, value in wanted.items()}
    except InputError as error:
        raise InputError(f"the controller's answer at {simulation.time:g} s: {error}") from None
    present = simulation.settings()
    if simulation.holding is not None:
        del present["choke"]  # setting it ends the hold
    moves = {
        name: setting
        for name, setting in settings.items()
        if present.get(name)
        != (simulation.scenario.flow(setting) if setting.dimension else setting.value)
    }
    if moves:
        simulation.apply(Event.model_construct(set=moves))


def _setting(control: str, value: float | str) -> Setting:
    if control == "choke" and not isinstance(value, str):
        if not is_number(value) or math.isnan(value):
            raise InputError(f"expected an opening from 0 to 1, not {quoted(value)}")
        opening = min(max(float(value), 0.0), 1.0)
        value = _PERCENT.to_si(round(_PERCENT.from_si(opening), _DECIMALS))
    return parse_setting(control, value)
