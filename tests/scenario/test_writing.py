"""What is written reads back bit for bit, and any changed file gives a scenario or an error."""

import pickle
import tomllib
from contextlib import suppress

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from support.scenario_files import CLEAN, refusal
from wellkick.errors import InputError
from wellkick.scenario import (
    Scenario,
    dump_event,
    dumps,
    load,
    loads,
    parse_action,
    shipped,
    with_overrides,
)
from wellkick.scenario.keys import fields_of, is_list, table_of
from wellkick.scenario.recordings import RECORDING_MARK

SEEDED = settings(derandomize=True, max_examples=40, deadline=None)


def quantities(low, high, unit):
    return st.floats(low, high).map(lambda number: f"{number:.15e} {unit}")


@pytest.mark.parametrize("name", shipped())
def test_shipped_scenarios_round_trip(name):
    scenario = load(name)
    assert loads(dumps(scenario)) == scenario == pickle.loads(pickle.dumps(scenario))


@SEEDED
@given(
    st.fixed_dictionaries(
        {
            "title": st.text(),
            "units": st.sampled_from(["field", "metric", "si"]),
            "well.hole.to": quantities(2500, 6000, "m"),
            "well.bottom_temperature": quantities(10, 200, "C"),
            "mud.density": quantities(1, 2, "sg"),
            "mud.fann": st.just({"600": 42, "300": 26.5, "3": 4}),
            "formation.pressure": quantities(8, 18, "ppg") | quantities(100, 900, "bara"),
            "start.kick_fraction": st.floats(0.01, 1),
            "study.vary": st.just({"start.kick": {"uniform": ["1 bbl", "2 bbl"]}}),
        }
    )
)
def test_random_scenarios_round_trip(changes):
    scenario = with_overrides(loads(CLEAN), changes)
    assert loads(dumps(scenario)) == scenario


@SEEDED
@given(
    st.floats(0, 1e5), st.floats(0, 1), st.floats(0, 0.3), st.floats(0, 1e8), st.text(min_size=1)
)
def test_appended_events_round_trip(time, choke, pump, pressure, words):
    event = parse_action(
        at=time,
        set={"choke": choke, "pump": pump, "bop": "closed"},
        hold={"casing_pressure": pressure},
        procedure={"name": "drillers", "rate": max(pump, 1e-5)},
        fault={"kind": "bop_leak", "severity": choke},
        say=words,
    )
    assert loads(CLEAN + dump_event(event)).events[-1] == event


def test_a_recording_cut_anywhere_in_its_last_event_keeps_the_rest():
    block = dump_event(parse_action(at=61.5, set={"choke": 0.3}))
    for length in range(len(block) - 1):
        recording = loads(f"{RECORDING_MARK}\n{CLEAN}{block}{block[:length]}")
        assert len(recording.events) == 2
        assert bool(recording.warnings) == (length > 1)
    assert "not valid TOML" in refusal(loads, CLEAN + block[:-5])


def every_key(table, above=""):
    for name, field in fields_of(table).items():
        yield above + name
        if inner := table_of(field):
            yield from every_key(inner, f"{above}{name}.{'0.' * is_list(field)}")


ODD_VALUES = tomllib.loads(
    'values = [nan, -inf, 0, 1e308, true, "", "0 m", "-1 psi", "1e-300 ft", "none", 1979-05-27,'
    "[], [[]], [0], [{}], {}, { x = 1 }, { 600 = [] }, 0x" + "f" * 4000 + "]"
)["values"]


def test_any_value_under_any_key_gives_a_scenario_or_a_clear_error():
    clean, accepted = loads(CLEAN), 0
    for index, key in enumerate(every_key(Scenario)):
        for value in ODD_VALUES[index % 2 :: 2]:
            with suppress(InputError):
                scenario = with_overrides(clean, {key: value})
                assert loads(dumps(scenario)) == scenario
                accepted += 1
    assert accepted > 20


@settings(SEEDED, max_examples=200)
@given(st.integers(0, len(CLEAN)), st.integers(0, 20), st.text("[]{}\"'=.,#\n\\ a1", max_size=6))
def test_any_edit_gives_a_scenario_or_an_error_that_names_the_file(start, length, inserted):
    try:
        loads(CLEAN[:start] + inserted + CLEAN[start + length :])
    except InputError as error:
        assert str(error).startswith("scenario")
