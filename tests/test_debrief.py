"""The automatic operator's run on the same kick."""

import numpy as np
import pytest

import wellkick
from support.scripted import flowing, kill
from support.wells import circulating, scenario
from wellkick.debrief import ideal_run


def procedures(result):
    return [entry.event.procedure.name for entry in result.log if entry.kind == "procedure"]


def test_the_operator_kills_the_kick_that_a_trainee_made_worse():
    trainee = kill({"at": "5 min", "set": {"choke": "60 %"}}, duration="10 min")
    ideal = ideal_run(trainee)
    assert procedures(ideal) == ["drillers"]
    assert ideal.timeseries.iloc[0].equals(trainee.timeseries.iloc[0])
    assert ideal.grade.passed and ideal.grade.score >= 90 > trainee.grade.score


def test_it_repeats_what_led_to_the_kick_and_shuts_in_sooner():
    # Circulating friction holds the formation back until the pump stops.
    trainee = flowing(
        {"at": "2 min", "set": {"pump": "0 spm"}},
        {"at": "25 min", "set": {"bop": "closed"}},
        duration="26 min",
        start__state="circulating",
        start__pump="60 spm",
        formation__pressure="3200 psi",
        formation__productivity="30 bbl/d/psi",
    )
    ideal = ideal_run(trainee)
    before = slice(0, 24)
    np.testing.assert_array_equal(ideal.timeseries[before], trainee.timeseries[before])
    assert 120 < ideal.grade.milestones["shut in"] < 400
    assert ideal.peaks["influx"] < 0.5 * trainee.peaks["influx"]


def test_it_follows_the_trainees_method_and_meets_the_same_faults():
    weigh_up = {"at": "30 s", "set": {"mud_in": "11.2 ppg"}}
    ideal = ideal_run(kill(weigh_up, {"at": "8 min", "fault": "choke_plugged"}, duration="10 min"))
    assert procedures(ideal) == ["wait_and_weight"]
    assert [entry.time for entry in ideal.log if entry.kind == "fault"] == [480]


def test_it_uses_the_method_that_the_trainee_was_asked_for():
    ideal = ideal_run(kill(duration="2 min", grading__procedure="wait_and_weight"))
    assert procedures(ideal) == ["wait_and_weight"]


def test_there_is_none_without_a_kick_or_for_the_operators_own_run():
    assert (
        ideal_run(wellkick.run(scenario(circulating("30 spm"), {"run.duration": "1 min"}))) is None
    )
    own = kill({"at": "0 s", "procedure": "drillers"}, start_up=[], duration="3 min")
    assert ideal_run(own) is None


def test_it_can_be_cancelled():
    def cancel(time, duration):
        raise TimeoutError

    with pytest.raises(TimeoutError):
        ideal_run(kill(duration="1 min"), cancel)
