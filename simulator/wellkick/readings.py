"""A kill sheet's readings: those that the scenario gives, and the rest from its simulated well."""

from dataclasses import replace

from wellkick.control.killsheet import KillSheet, Readings, kill_rate, kill_sheet
from wellkick.errors import InputError
from wellkick.language import joined, tr
from wellkick.rig.slow_rate import slow_rate
from wellkick.scenario import Event, Scenario
from wellkick.scenario.controls import PREVENTERS
from wellkick.simulation import Simulation

__all__ = ["needs_simulation", "reading_notes", "take_readings", "worked_sheet"]

_SHUT_IN_READINGS = ("sidpp", "sicp", "pit_gain")
_NAMES = {
    "sidpp": tr("SIDPP"),
    "sicp": tr("SICP"),
    "pit_gain": tr("pit gain"),
    "slow_pressure": tr("slow circulating pressure"),
    "choke_line_friction": tr("choke line friction"),
}
_CREW_CONTROLS = {"choke", "bop", *PREVENTERS, "kill_pump", "mud_in"}
_STRIDE = 60.0  # s


def needs_simulation(scenario: Scenario) -> bool:
    """Whether `take_readings` has to run the solver for `scenario`."""
    return _lacks_slow_pressures(scenario) or _lacks_shut_in(scenario)


def take_readings(scenario: Scenario) -> Readings:
    """The `killsheet` table of `scenario` in SI, with what it lacks read from the simulated well.

    A well that starts open is shut in by the automatic operator when it kicks. A well with nothing
    to kick reads zero.
    """
    return _read_well(scenario)[1]


def worked_sheet(scenario: Scenario) -> KillSheet:
    """The sheet of `scenario` by `take_readings`, with the bit and the hole as at the shut-in."""
    sheet = kill_sheet(*_read_well(scenario))
    others = sheet.notes[len(sheet.warnings) :]
    return replace(sheet, notes=(*sheet.warnings, *reading_notes(scenario), *others))


def _read_well(scenario: Scenario) -> tuple[Scenario, Readings]:
    """The well when it is shut in, and its readings."""
    shut_in, rate = scenario, _rate(scenario)
    readings = Readings(0.0, 0.0, 0.0, rate, 0.0)
    if _lacks_shut_in(scenario):
        shut_in, readings = _shut_in(scenario)
        readings = readings._replace(slow_rate=rate)
    if _lacks_slow_pressures(scenario):
        slow = slow_rate(shut_in, rate)
        friction = max(slow.choke_line_friction, 0.0) if scenario.geometry.subsea else 0.0
        readings = readings._replace(slow_pressure=slow.pressure, choke_line_friction=friction)
    given = {
        key: value for key in _NAMES if (value := getattr(scenario.killsheet, key)) is not None
    }
    return shut_in, readings._replace(**given)


def reading_notes(scenario: Scenario) -> tuple[str, ...]:
    """What to know if the `killsheet` table of `scenario` gives some readings and not others."""
    table, subsea, notes = scenario.killsheet, scenario.geometry.subsea, []
    wanted = [key for key in _NAMES if subsea or key != "choke_line_friction"]
    missing = [_NAMES[key] for key in wanted if getattr(table, key) is None]
    if 0 < len(missing) < len(wanted) and needs_simulation(scenario):
        notes.append(
            tr(
                "Not given, so read from the simulated well: {joined}.",
                joined=joined(", ", missing),
            )
        )
    if table.slow_pressure is not None and table.slow_rate is None:
        notes.append(
            tr("killsheet.slow_rate is not given: check that the kill rate is the one meant.")
        )
    if table.choke_line_friction and not subsea:
        notes.append(
            tr("killsheet.choke_line_friction is not used, since the stack is at surface.")
        )
    return tuple(notes)


def _rate(scenario: Scenario) -> float:
    """The table's slow rate; if it has none, the rate at which the scenario itself kills."""
    procedures = (scenario.grading.procedure, *(event.procedure for event in scenario.events))
    ordered = next((each.rate for each in procedures if each and each.rate), None)
    return kill_rate(scenario, scenario.killsheet.slow_rate or ordered)


def _lacks_slow_pressures(scenario: Scenario) -> bool:
    given = scenario.killsheet
    return given.slow_pressure is None or (
        scenario.geometry.subsea and given.choke_line_friction is None
    )


def _lacks_shut_in(scenario: Scenario) -> bool:
    formation = scenario.formation
    can_kick = scenario.start.kick > 0.0 or (
        formation is not None and (formation.pressure is not None or bool(formation.zones))
    )
    return can_kick and any(getattr(scenario.killsheet, key) is None for key in _SHUT_IN_READINGS)


def _shut_in(scenario: Scenario) -> tuple[Scenario, Readings]:
    events = tuple(event for event in scenario.events if _brings_the_kick(event))
    quiet = scenario.rig.model_copy(update={"gauge_noise": 0.0})
    simulation = Simulation(scenario.model_copy(update={"events": events, "rig": quiet}))
    simulation.act(procedure="shut_in")
    operator = simulation.operator
    assert operator is not None
    while operator.sheet is None and not operator.finished:
        if simulation.time > scenario.run.duration and simulation.settings()["bop"] == "open":
            break
        simulation.advance(_STRIDE)
    if operator.sheet is None:
        raise InputError(
            f"{scenario.origin}: the well does not kick within run.duration, so it has no shut-in "
            'pressures. Give them in the killsheet table: sidpp = "500 psi", sicp and pit_gain'
        )
    shut_in = scenario.at(simulation.read("bit_depth"), simulation.read("hole_depth"))
    return shut_in, operator.sheet.readings


def _brings_the_kick(event: Event) -> bool:
    """Events that drill, trip, pump or change the formation are kept; the crew's answer is not."""
    others = (event.procedure, event.hold, event.fault, event.stop)
    return bool(event.set or event.trip) and not any(others) and not _CREW_CONTROLS & set(event.set)
