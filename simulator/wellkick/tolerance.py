"""Transient kick tolerance: the largest kick that a simulated kill gets out without fracture."""

import bisect
from collections.abc import Callable, Sequence
from contextlib import closing
from typing import Any, NamedTuple

import numpy as np
import pandas as pd

from wellkick.bounds import holding_no_gas
from wellkick.constants import GRAVITY
from wellkick.control.killsheet import kick_tolerance, kill_rate
from wellkick.errors import InputError, SolverError
from wellkick.results import Result
from wellkick.scenario import Scenario, parse_setting, with_overrides
from wellkick.simulation import run
from wellkick.study.workers import on_this_machine
from wellkick.units import exact_text, format_quantity, from_unit
from wellkick.wording import suggestion

__all__ = ["KILLS", "tolerance_curve"]

KILLS = ("ideal", "drillers", "wait_and_weight")
RESOLUTION = 0.01  # of the answer
SMALLEST_KICK = from_unit(0.1, "bbl")  # also the finest resolution

# The usual intensities, in grains of 0.01 ppg or 0.001 kg/l.
_ROUND_STEPS = (1, 2, 5, 10, 20, 25, 50, 100, 200, 500, 1000)
_MOST_STEPS = 8
_MOST_GRAINS = _MOST_STEPS * _ROUND_STEPS[-1]

# Our choices.
_START_UP = 120.0  # s, over which the ideal kill brings up the pump
_IDEAL_LAGS = 1.2  # bottoms-up times in an ideal kill, where gas is never slower than the mud
_CLIMBING_LAGS = 4.0  # where the hole climbs, so that the mud must drag the gas downhill
_LEAST_CLIMB = 1.0  # m
_LEFT_BEHIND = 0.1  # of the kick: with more than this in the open hole, the kill proves nothing
_OPERATOR_CIRCULATIONS = 4.0  # allowed to the operator, who needs two at the most
_OPERATOR_WAITING = 7200.0  # s, allowed for reading pressures and weighting up
_SAMPLES = 2000  # in a kill; fracture is watched at every step


class Kill(NamedTuple):
    """How each kick is circulated out. A `margin` of None is the operator's own."""

    method: str
    rate: float
    margin: float | None


class _Answer(NamedTuple):
    """A kick that did no harm, and whether its gas stayed in the open hole."""

    volume: float
    trapped: bool


def tolerance_curve(
    scenario: Scenario,
    intensities: Sequence[float] | None = None,
    *,
    kill: str = "ideal",
    rate: float | str | None = None,
    margin: float | None = None,
    workers: int | None = None,
    progress: Callable[[int, int], None] | None = None,
) -> pd.DataFrame:
    """The well, mud and rig of `scenario` against gas kicks of each intensity, in SI.

    Each of the `intensities` (kg/m3) is the formation pressure as a density, less the mud's
    density; by default they run from 0 to where the shut-in alone breaks the hole. `kill` is
    "ideal", a choke that holds bottomhole pressure at the formation's plus `margin` (Pa), or a
    method of the automatic operator. `rate` is a pump rate, in m3/s or as a text such as "40 spm";
    by default the kill sheet's. The kills go to `workers` processes, by default one a core, and
    `progress(done, total)` is called on the way.

    Each kick must come out both with the mud's suspended gas and with none.

    The columns are `intensity`, `formation_pressure`, the `transient` and `single_bubble`
    tolerances (m3 downhole), `capped`: true if even an open hole full of gas did no harm, and
    `trapped`: true if gas stayed in a high part of the open hole, and so never tried the shoe.
    """
    if scenario.start.hole_depth is not None:  # the tolerance is that of the finished hole
        scenario = with_overrides(scenario, {"start.hole_depth": None})
    if scenario.formation and scenario.formation.zones:  # the intensity alone makes the kick
        scenario = with_overrides(scenario, {"formation.zones": None})
    _check(scenario, kill)
    setting = None if rate is None else parse_setting("pump", rate)
    plan = Kill(kill, kill_rate(scenario, setting), margin)
    if plan.rate <= 0.0:
        raise InputError('rate: a kill needs the pump; give a rate above 0, such as "30 spm"')
    points = sorted({*(_usual_intensities(scenario) if intensities is None else intensities)})
    if not points or not all(0.0 <= point < np.inf for point in points):
        raise InputError('intensity: expected one or more, each 0 or above, such as "0.5 ppg"')
    for point in (points[0], points[-1]):  # so that bad input is refused before the long work
        _kill_scenario(scenario, point, SMALLEST_KICK, plan)
    jobs = {number: (scenario, point, plan) for number, point in enumerate(points)}
    found = {}
    with closing(on_this_machine(_largest_kick, jobs, workers)) as answers:
        for number, answer in answers:
            if answer is None:
                raise SolverError("a kill ended its worker process, perhaps for lack of memory")
            found[number] = answer
            if progress is not None:
                progress(len(found), len(jobs))
    return pd.DataFrame(
        {
            "intensity": point,
            "formation_pressure": _formation_pressure(scenario, point),
            "transient": found[number].volume,
            "single_bubble": kick_tolerance(scenario, point),
            "capped": found[number].volume == _open_hole(scenario),
            "trapped": found[number].trapped,
        }
        for number, point in enumerate(points)
    )


def _check(scenario: Scenario, kill: str) -> None:
    name, geometry = scenario.origin, scenario.geometry
    if kill not in KILLS:
        raise InputError(f"kill: {suggestion(kill, KILLS)}")
    kick_tolerance(scenario, 0.0)  # refuses a well with no fracture pressure
    if _open_hole(scenario) <= SMALLEST_KICK:
        raise InputError(f"{name}: kick tolerance needs open hole; add well.hole below the shoe")
    if geometry.bit_depth < geometry.total_depth:
        raise InputError(
            f"{name}: a kick is circulated out with the bit on bottom; give a well.string that "
            "reaches total depth, and no well.bit_depth"
        )


def _usual_intensities(scenario: Scenario) -> list[float]:
    """Round steps, and last the intensity at which the shut-in alone breaks the hole."""
    grain = from_unit(*((0.01, "ppg") if scenario.units == "field" else (0.001, "kg/l")))
    last = bisect.bisect_left(
        range(_MOST_GRAINS), True, key=lambda grains: kick_tolerance(scenario, grains * grain) <= 0
    )
    step = next(step for step in _ROUND_STEPS if last <= step * _MOST_STEPS)
    return [grains * grain for grains in (*range(0, last, step), last)]


def _open_hole(scenario: Scenario) -> float:
    geometry = scenario.geometry
    return geometry.volume(geometry.annulus, top=geometry.shoe_depth)


def _formation_pressure(scenario: Scenario, intensity: float) -> float:
    depth = scenario.geometry.tvd(scenario.geometry.total_depth)
    return (scenario.mud.density + intensity) * GRAVITY * depth


def _largest_kick(scenario: Scenario, intensity: float, kill: Kill) -> _Answer:
    """The worse of the answers with no suspended gas and with the scenario's share."""
    bare = holding_no_gas(scenario)
    answer = _largest_up_to(_open_hole(scenario), bare, intensity, kill)
    if bare is scenario or answer.volume == 0.0:
        return answer
    other = _largest_up_to(answer.volume, scenario, intensity, kill)
    return _Answer(
        other.volume, other.trapped or (answer.trapped and other.volume == answer.volume)
    )


def _largest_up_to(most: float, scenario: Scenario, intensity: float, kill: Kill) -> _Answer:
    """Bisect. The answer is a kick that broke nothing, or 0."""
    trapped = {0.0: False}

    def comes_out(volume: float) -> bool:
        result = run(_kill_scenario(scenario, intensity, volume, kill))
        if result.interrupted:
            raise KeyboardInterrupt
        if result.failure is not None:
            kick = format_quantity(volume, "volume", scenario.units)
            strength = format_quantity(intensity, "density", scenario.units)
            raise SolverError(f"with a kick of {kick} at {strength}: {result.failure}")
        trapped[volume] = _climbs(scenario) and _gas_in_open_hole(result) > _LEFT_BEHIND * volume
        return result.troughs["fracture_margin"] > 0.0

    safe, breaks = 0.0, most
    if comes_out(breaks):
        return _Answer(breaks, trapped[breaks])
    while breaks - safe > max(RESOLUTION * safe, SMALLEST_KICK):
        middle = (safe + breaks) / 2
        safe, breaks = (middle, breaks) if comes_out(middle) else (safe, middle)
    return _Answer(safe, trapped[safe])


def _climbs(scenario: Scenario) -> bool:
    """Whether some of the hole lies above a part that is nearer the surface along it."""
    geometry = scenario.geometry
    levels = geometry.tvd(np.linspace(0.0, geometry.total_depth, _SAMPLES))
    return bool((np.maximum.accumulate(levels) - levels).max() > _LEAST_CLIMB)


def _gas_in_open_hole(result: Result) -> float:
    cells = result.profiles
    last = cells[(cells["time"] == cells["time"].max()) & (cells["path"] == "annulus")]
    last = last[last["md"] > result.scenario.geometry.shoe_depth]
    area = np.pi / 4 * (last["outer"] ** 2 - last["inner"] ** 2)
    return float((last["gas_fraction"] * area * (last["md_bottom"] - last["md_top"])).sum())


def _kill_scenario(scenario: Scenario, intensity: float, volume: float, kill: Kill) -> Scenario:
    """The well shut in on this kick, and its kill, in place of the scenario's own story."""
    pressure = _formation_pressure(scenario, intensity)
    # A kick too large for the open hole at the scenario's gas fraction is made richer.
    fraction = min(max(scenario.start.kick_fraction, volume / _open_hole(scenario)), 1.0)
    events, duration = _script(scenario, pressure, kill)
    changes = {
        "formation.pressure": exact_text(pressure, "pressure"),
        "formation.fluid": "gas",
        "start": {
            "state": "shut_in",
            "kick": exact_text(volume, "volume"),
            "kick_fraction": fraction,
        },
        "events": [*events, {"when": "fracture_margin < 0 psi", "stop": True}],
        "run.duration": exact_text(duration, "time"),
        "run.sample": f"{max(round(duration / _SAMPLES), 5)} s",
        "run.profile_interval": exact_text(duration, "time"),
    }
    dropped = ("expect", "study", "killsheet")
    return with_overrides(scenario, changes | dict.fromkeys(dropped))


def _script(scenario: Scenario, pressure: float, kill: Kill) -> tuple[list[dict[str, Any]], float]:
    """The events of the kill, and the time to allow it."""
    geometry, rate = scenario.geometry, exact_text(kill.rate, "flow")
    lag = geometry.volume(geometry.annulus + geometry.choke_line) / kill.rate
    if kill.method == "ideal":
        target = exact_text(pressure + (kill.margin or 0.0), "pressure")
        events: list[dict[str, Any]] = [
            {"at": "0 s", "hold": {"bottomhole_pressure": target}},
            {"at": "0 s", "set": {"pump": rate}, "over": f"{_START_UP} s"},
        ]
        return events, _START_UP + (_CLIMBING_LAGS if _climbs(scenario) else _IDEAL_LAGS) * lag
    procedure = {"name": kill.method, "rate": rate}
    if kill.margin is not None:
        procedure["margin"] = exact_text(kill.margin, "pressure")
    circulation = lag + geometry.volume(geometry.string + geometry.riser) / kill.rate
    duration = _OPERATOR_WAITING + _OPERATOR_CIRCULATIONS * circulation
    return [{"at": "0 s", "procedure": procedure, "stop": True}], duration
