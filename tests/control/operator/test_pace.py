"""The operator rests while the well is steady, and that changes nothing that a user relies on."""

import numpy as np
import pytest

import wellkick
from support.kills import faults_named
from support.newcomer import exercise
from wellkick.control.operator.pace import LONGEST_REST


def resting():
    sim = wellkick.Simulation(wellkick.load("land_drillers", {"run.refine": 0.25}))
    sim.advance("10 min")
    while sim.operator.rest < LONGEST_REST:
        assert sim.time < 20 * 60
        sim.advance(1)
    return sim


@pytest.mark.parametrize("fault", ["choke_plugged", "pump_failure", "nozzle_plugged"])
def test_a_fault_ends_the_rest(fault):
    sim = resting()
    sim.act(fault=fault)
    sim.advance(LONGEST_REST / 2)
    assert faults_named(sim)


def test_a_moved_control_is_put_back_at_the_next_usual_look():
    sim = resting()
    sim.set(kill_valve="open")
    sim.advance(sim.operator.period + 1)
    assert sim.settings()["kill_valve"] == "closed"


@pytest.mark.parametrize("seed", range(3))
def test_a_run_is_the_same_however_it_is_split_and_rewound(seed):
    random, sim = np.random.default_rng(seed), resting()
    sim.act(fault="choke_washout")
    whole, end = sim.fork(), sim.time + 400
    whole.advance(400)
    while sim.time < end:
        saved = sim.snapshot()
        sim.advance(int(random.integers(30)))
        sim.restore(saved)
        sim.advance(min(int(random.integers(1, 15)), end - sim.time))
    assert sim.history().tobytes() == whole.history().tobytes()


def test_advice_between_two_looks_follows_a_move_and_the_units():
    sim, coach = exercise("land_wait_and_weight")
    asked = coach.advise(sim, "field")
    assert "ppg" in asked.text and "ppg" not in coach.advise(sim, "si").text
    sim.set(mud_in=coach.sheet.kill_mud + 6.0)
    assert "mud_in" in asked.controls and "mud_in" not in coach.advise(sim, "field").controls
