"""Turns a scenario into an exercise, by taking the crew's work out of its script."""

from wellkick import limits
from wellkick.language import tr
from wellkick.scenario import Event, Procedure, Scenario
from wellkick.scenario.controls import CIRCUMSTANCES
from wellkick.training.terms import Mode

STEP = 0.05  # s: short enough for a pressure wave to be seen to travel
LONGEST_EXERCISE = 48 * 3600.0  # s; a trainee may take longer than the scenario's own script
_SHORT_RUN = 900.0  # s; profiles start as close as for a run this long, and thin as it goes on

_TRIP_LINE_UP = ("string_top", "trip_tank", "pump", "pump2")

METHODS = {
    "drillers": tr("Driller's method"),
    "wait_and_weight": tr("Wait and weight"),
    "volumetric": tr("Volumetric"),
    "lubricate_and_bleed": tr("Lubricate, bleed"),
    "bullhead": tr("Bullhead"),
}
# Only a scenario can ask for the others.
PROCEDURES = METHODS | {
    "strip": tr("Strip to bottom, and kill"),
    "divert": tr("Divert"),
    "leak_off_test": tr("Leak-off test"),
    "flow_check": tr("Flow check"),
    "shut_in": tr("Shut in"),
}


def _sets_the_scene(event: Event) -> bool:
    return event.at == 0 and not event.delay and not event.within


def _crews_settings(event: Event) -> list[str]:
    """Drilling or a trip may be started for the trainee; stopping it is their job."""
    if _sets_the_scene(event):
        return []
    kept = (*CIRCUMSTANCES, *(_TRIP_LINE_UP if event.trip else ()))
    return [
        control
        for control, setting in event.set.items()
        if control not in kept and not (control == "drill" and setting.value)
    ]


def is_crews_work(event: Event) -> bool:
    return bool(
        event.hold
        or event.procedure
        or event.stop
        or event.sheet
        or event.record
        or event.stand
        or _crews_settings(event)
    )


def is_crews_work_or_trip(event: Event) -> bool:
    """A recording's trips were the crew's too, and must not move the pipe after a take-over."""
    return is_crews_work(event) or event.trip is not None


def moves_pipe(scenario: Scenario) -> bool:
    """Whether the script works the hoist, or lines the rig up for it."""
    hoisting = {"pipe_speed", "string_top", "trip_tank"}
    return any(event.trip or hoisting & event.set.keys() for event in scenario.events)


def has_formation(scenario: Scenario) -> bool:
    """Whether there is rock that can kick."""
    formation = scenario.formation
    return formation is not None and (formation.pressure is not None or bool(formation.zones))


def is_managed(scenario: Scenario) -> bool:
    """Whether the script manages the pressure under a rotating head, and names no procedure."""
    events = scenario.events
    heads = (event.set["rotating_head"].value for event in events if "rotating_head" in event.set)
    return "closed" in heads and not any(event.procedure for event in events)


def _without_crews_work(event: Event, keep_procedure: bool) -> Event | None:
    if not is_crews_work(event):
        return event
    crews = _crews_settings(event)
    settings = {control: value for control, value in event.set.items() if control not in crews}
    procedure = event.procedure if keep_procedure else None
    if not (settings or procedure or event.trip or event.fault or event.clear):
        return None
    changes = {"set": settings, "procedure": procedure, "stop": False}
    changes |= dict.fromkeys(("hold", "record", "stand", "sheet", "say"))
    return event.model_copy(update=changes | ({} if settings else {"over": 0.0}))


def model_answer(scenario: Scenario) -> Procedure:
    """The kill that the scenario's script ends with, or else the driller's method."""
    named = (scenario.grading.procedure, *(event.procedure for event in scenario.events[::-1]))
    known = (procedure for procedure in named if procedure and procedure.name in PROCEDURES)
    # A script that only shuts in leaves the kill to the trainee, unless no more is asked for.
    kills = (one for one in known if one.name != "shut_in" or one is scenario.grading.procedure)
    return next(kills, Procedure(name="drillers"))


def time_limit(scenario: Scenario) -> float:
    """The longest that a run may last, for its recording still to load."""
    run = scenario.run
    profiles = limits.PROFILE_ROWS // (run.refine * limits.CELLS_PER_REFINE)
    return min(
        max(LONGEST_EXERCISE, run.duration),
        (limits.SAMPLES - 1) * run.sample,
        (limits.STEPS - 1) * (run.step or STEP),
        profiles * (run.profile_interval or LONGEST_EXERCISE),
    )


def _with_run(scenario: Scenario, **changes: float) -> Scenario:
    run = scenario.run.model_copy(update=changes)
    return scenario.model_copy(update={"run": run, "expect": ()})


def with_method(scenario: Scenario, method: Procedure) -> Scenario:
    """The scenario with the method that a trainee is marked by."""
    grading = scenario.grading.model_copy(update={"procedure": method})
    return scenario.model_copy(update={"grading": grading})


def as_exercise(scenario: Scenario, mode: Mode) -> Scenario:
    """The well and what befalls it, at the console's step, with the kill left to be done."""
    scenario = scenario.unsigned()
    demonstration, answer = mode is Mode.demonstration, model_answer(scenario)
    kept = (_without_crews_work(event, demonstration) for event in scenario.events)
    events = [event for event in kept if event]
    if demonstration and is_managed(scenario):
        events = list(scenario.events)
    elif demonstration and not any(event.procedure for event in events):
        events.append(Event(at=0.0, procedure=answer))
    rate = answer.rate or scenario.killsheet.slow_rate
    changes = {
        "events": tuple(events),
        "killsheet": scenario.killsheet.model_copy(update={"slow_rate": rate}),
    }
    step = min(scenario.run.step or STEP, STEP)
    scenario = with_method(scenario, answer).model_copy(update=changes)
    return _with_run(scenario, step=step, duration=_SHORT_RUN)


def as_replay(scenario: Scenario) -> Scenario:
    """The whole script, at its own step if it has one, so that the numbers are those of a run."""
    return _with_run(scenario, step=scenario.run.step or STEP)
