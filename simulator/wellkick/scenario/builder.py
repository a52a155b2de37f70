"""Turning a file's tables into a scenario, with all of its problems found in one pass."""

from collections.abc import Iterator
from itertools import islice
from typing import Any

from pydantic import ValidationError

from wellkick import limits
from wellkick.errors import InputError
from wellkick.scenario.checks.impossible_runs import Impossible
from wellkick.scenario.checks.unusual_values import find_warnings
from wellkick.scenario.confinement import Reach
from wellkick.scenario.derived import with_fitting_kick, with_injectivity, with_stroke_rates
from wellkick.scenario.fields import FROM_FILE, RockPressure, ScenarioTable
from wellkick.scenario.geometry import Geometry
from wellkick.scenario.keys import Key, table_at
from wellkick.scenario.materials import Formation
from wellkick.scenario.model import FORMAT, Scenario
from wellkick.scenario.problems import MOST_SHOWN, Problem, Source, explain
from wellkick.scenario.rock import Rock
from wellkick.scenario.salvage import salvage
from wellkick.scenario.shapes import EXAMPLES
from wellkick.scenario.slow_rates import with_slow_pressures
from wellkick.scenario.survey import check_typed, read_survey
from wellkick.scenario.well import Survey

_SURVEY: Key = ("well", "survey")
_LONG_LISTS = (("events",), ("expect",), _SURVEY)  # with limits of their own


def build(raw: dict[str, Any], source: Source, reach: Reach) -> Scenario:
    """The scenario that `raw` describes. Raises InputError with every problem."""
    if refusals := [*_refuse_early(raw)]:
        raise source.error(refusals)
    tables, problems, doubts = _with_survey(raw, reach)
    tables = _with_events(tables, problems)
    try:
        scenario = Scenario.model_validate(tables, context=FROM_FILE)
    except ValidationError as error:
        problems += explain(error)
        if error.error_count() <= MOST_SHOWN:
            scenario, unknown, hidden = salvage(tables, error)
            problems += [one for one in hidden if one not in problems]
            problems += Impossible(scenario, unknown).find()
        raise source.error(problems) from None
    if problems := problems + Impossible(scenario).find():
        raise source.error(problems)
    scenario, crowded = with_fitting_kick(with_stroke_rates(scenario))
    scenario, unlisted = with_slow_pressures(scenario)
    doubts += crowded + unlisted
    if not source.recorded:  # a recording must repeat its run, whatever was commanded in it
        scenario = with_injectivity(scenario)
    if written := scenario.formation:
        resolved = _in_pressures(written, scenario.geometry, scenario.gravity)
        scenario = scenario.model_copy(update={"formation": resolved})
        scenario._formations = (written, resolved)
    scenario._reach = reach
    if not source.recorded:  # nobody typed a recording, and its well was warned of before
        doubts += find_warnings(scenario, raw)
        scenario._doubts, scenario._warnings = tuple(doubts), tuple(source.describe(doubts))
    return scenario


def _refuse_early(raw: dict[str, Any]) -> Iterator[Problem]:
    """Problems that make the rest not worth reading."""
    version = raw.get("format")
    if isinstance(version, int | float) and FORMAT < version < 1e6:
        yield Problem(
            ("format",),
            f"this file has format {version:g}, from a newer wellkick; "
            f"this one reads up to format {FORMAT}, so upgrade wellkick",
        )
    events, expectations = (
        v if isinstance(v, list | tuple) else () for v in map(raw.get, ("events", "expect"))
    )
    waiting = sum(isinstance(event, dict) and "when" in event for event in events)
    for name, noun, count, limit in (
        ("events", "events", len(events), limits.EVENTS),
        ("events", "events with a condition", waiting, limits.CONDITIONAL_EVENTS),
        ("expect", "expectations", len(expectations), limits.EXPECTATIONS),
    ):
        if count > limit:
            yield Problem((name,), f"there are {count:,} {noun}; the limit is {limit:,}")
    yield from islice(_crowded(raw, ()), 1)


def _crowded(node: dict[str, Any] | list[Any], key: Key) -> Iterator[Problem]:
    """Tables and lists so long that even listing their errors would be slow."""
    if len(node) > limits.EXPECTATIONS and key not in _LONG_LISTS:
        yield Problem(key, f"has {len(node):,} entries, far past the limits")
    elif key not in _LONG_LISTS and key != ("study",) and len(key) < 4:
        for part, child in node.items() if isinstance(node, dict) else enumerate(node):
            if isinstance(child, dict | list):
                yield from _crowded(child, (*key, part))


def _validate(raw: Any, key: Key, problems: list[Problem]) -> Any:
    """The table at `key`, or None with its problems added."""
    try:
        return (table_at(key) or ScenarioTable).model_validate(raw, context=FROM_FILE)
    except ValidationError as error:
        problems += explain(error, key)
        return None


def _with_events(raw: dict[str, Any], problems: list[Problem]) -> dict[str, Any]:
    """Reads events one by one, so that a long file full of errors is given up early."""
    if not isinstance(raw.get("events"), list | tuple):
        return raw
    events = []
    for index, event in enumerate(raw["events"]):
        events.append(_validate(event, ("events", index), problems))
        if len(problems) > MOST_SHOWN:
            break
    return {**raw, "events": () if any(event is None for event in events) else events}


def _with_survey(
    raw: dict[str, Any], reach: Reach
) -> tuple[dict[str, Any], list[Problem], list[Problem]]:
    """The tables with the survey's file read in, then errors and warnings."""
    well = raw.get("well")
    if not isinstance(well, dict) or "survey" not in well:
        return raw, [], []
    problems: list[Problem] = []
    doubts: list[str] = []
    survey = _validate(well["survey"], _SURVEY, problems)
    try:
        if survey:
            survey, doubts = _complete(survey, reach)
    except InputError as error:
        survey = None
        problems += [Problem(_SURVEY, line) for line in str(error).split("\n")]
    return (
        {**raw, "well": {**well, "survey": survey}},
        problems,
        [Problem(_SURVEY, d) for d in doubts],
    )


def _complete(survey: Survey, reach: Reach) -> tuple[Survey, list[str]]:
    if (survey.file is not None) + bool(survey.stations) + bool(survey.positions) != 1:
        raise InputError(
            f"expected either a file or stations or positions, as in {EXAMPLES['survey']}"
        )
    if survey.file is not None:
        if not survey.file.isprintable():
            raise InputError("a \\ in double quotes starts an escape; write the path with /")
        path = reach.find(survey.file)
        return read_survey(path, survey.unit, survey.well, survey.tie_in_tvd)
    check_typed(survey)
    return survey, []


def _in_pressures(formation: Formation, geometry: Geometry, gravity: float) -> Formation:
    """The formation with its equivalent densities and its leak-off test turned into pressures."""
    shoe = geometry.tvd(geometry.shoe_depth)
    fracture = RockPressure.at(formation.fracture, shoe, gravity)
    if test := formation.leak_off:
        fracture = test.pressure + test.mud_density * gravity * shoe
    zones = tuple(
        zone.model_copy(
            update={"fracture": RockPressure.at(zone.fracture, geometry.tvd(zone.depth), gravity)}
        )
        for zone in formation.weak_zones
    )
    pressure = RockPressure.at(formation.pressure, geometry.tvd(geometry.total_depth), gravity)
    profile = Rock(Formation(profile=formation.profile), geometry, gravity)
    beds = tuple(
        zone.model_copy(
            update={
                "bottom": zone.bottom or geometry.total_depth,
                "pressure": RockPressure.at(zone.pressure, geometry.tvd(zone.top), gravity)
                or Rock(formation, geometry, gravity).pore_pressure(zone.top),
            }
        )
        for zone in formation.zones
    )
    tight = formation.zones and not (formation.gives("pressure") or formation.gives("productivity"))
    return formation.model_copy(
        update={
            **({"zones": beds} if beds else {}),
            **({"productivity": 0.0} if tight else {}),
            "pressure": pressure or profile.pore_pressure(geometry.total_depth),
            "fracture": fracture or profile.fracture_pressure(geometry.shoe_depth),
            "weak_zones": zones,
        }
    )
