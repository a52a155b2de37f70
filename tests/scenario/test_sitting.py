"""A sitting and the names on its commands come back from a recording as they went in."""

import pytest
from hypothesis import example, given, settings
from hypothesis import strategies as st

from wellkick import InputError, Simulation, load, loads
from wellkick.language import local
from wellkick.recording import Recorder
from wellkick.scenario import CrewMember, Sitting, dumps, parse_action
from wellkick.scenario.sitting import help_words
from wellkick.scenario.template import commented_copy

WELL = load("first_kick")


def recorded(folder, name, commands=2):
    sitting = Sitting(trainee=name, crew=(CrewMember(name=name, role="driller"),), exercise=name)
    scenario = WELL.model_copy(update={"sitting": sitting})
    events = [parse_action(at=1.0, set={"choke": 0.5}, by=name)] * commands
    recorder = Recorder(folder / "run.toml")
    recorder.update(scenario, events[:1], 1.0)
    recorder.update(scenario, events, 2.0)
    return sitting, recorder.path


@settings(max_examples=25, deadline=None, derandomize=True)
@given(st.text(st.characters(exclude_categories=())))
@example("duration = 5")
@example('a"\nduration = "5 s"\r\n[[events]]\n\\')
@example("\x00\x1b[2J\x85\u2028\u00a0\ufeff\udce9 JosÃ© João")
@example(".".join("abcdefghijklmnopqrstuvwxyz"))
def test_any_name_comes_back(tmp_path_factory, name):
    sitting, path = recorded(tmp_path_factory.mktemp("names"), name)
    again = load(path)
    assert (again.sitting, again.run.duration, again.warnings) == (sitting, 2.0, ())
    assert [event.by for event in again.events[-2:]] == [sitting.trainee] * 2
    assert sitting.trainee == "".join("\ufffd" if "\ud800" <= c <= "\udfff" else c for c in name)


def test_initials_on_every_command_are_not_counted_as_tables(tmp_path):
    _, path = recorded(tmp_path, "A.B.C.D.E.F.G.H.I.J.K.L. trainee", commands=1000)
    assert len(load(path).events) == len(WELL.events) + 1000


@pytest.mark.parametrize("written", ["2026-03-09T14:05:00-03:00", '"2026-03-09 14:05-03:00"'])
def test_a_date_is_kept_as_iso_text(written):
    scenario = loads(f"{dumps(WELL)}\n[sitting]\ndate = {written}\n")
    assert scenario.sitting.date == "2026-03-09T14:05:00-03:00"


@pytest.mark.parametrize("line", ['date = "9/3/26"', "date = 14:05:00", "trainee = 7", "mode = 1"])
def test_a_wrong_value_names_its_key(line):
    with pytest.raises(InputError, match=f"sitting.{line.split()[0]}"):
        loads(f"{dumps(WELL)}\n[sitting]\n{line}\n")


def test_the_log_says_who_gave_a_command_and_a_name_is_no_action():
    simulation = Simulation(WELL)
    simulation.act(set={"choke": "40 %"}, by="trainee-1")
    assert simulation.log[-1].by == simulation.commands[-1].by == "trainee-1"
    with pytest.raises(InputError, match="expected an action"):
        parse_action(by="trainee-1")


def test_a_new_scenario_made_from_a_recording_names_nobody(tmp_path):
    _, path = recorded(tmp_path, "trainee-1")
    copy = commented_copy(path)
    assert "trainee-1" not in copy
    assert loads(copy).sitting is None


def test_help_is_worded_in_the_readers_language():
    assert help_words((), 0) == ""
    assert (
        help_words(["automatic_choke", "coach"], 2) == "the coach, the automatic choke, 2 rewinds"
    )
    assert local(help_words(["coach"], 1), "pt") == "o tutor, 1 retrocesso"
