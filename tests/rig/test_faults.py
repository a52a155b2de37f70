"""Each fault moves each gauge as well-control schools teach.

The expected directions are the usual trouble-shooting chart, known to us second-hand: trouble at
the choke moves both gauges, and trouble between pump and bit moves the drill pipe gauge alone.
"""

import functools

import pytest

from support.wells import (
    BBL,
    FT,
    PIPE_AREA,
    PPG,
    PSI,
    REAL_MUD,
    SHUT_IN,
    assert_conserved,
    circulating,
    psi,
    simulation,
)

UP, SAME, DOWN = 1, 0, -1
GAUGES = ("drillpipe_pressure", "casing_pressure", "bottomhole_pressure")


@functools.cache
def _steady():
    sim = simulation(REAL_MUD, circulating("40 spm"))
    sim.set(bop="closed", choke="35 %")
    sim.advance(300.0)
    return sim, sim.snapshot()


@pytest.fixture
def sim():
    """Circulating steadily through the choke."""
    simulation, saved = _steady()
    simulation.restore(saved)
    return simulation


def moves(sim, before):
    changes = [(sim.read(name) - before[name]) / PSI for name in GAUGES]
    return tuple(SAME if abs(change) < 10 else UP if change > 0 else DOWN for change in changes)


@pytest.mark.parametrize(
    ("fault", "expected"),
    [
        ("choke_plugged", (UP, UP, UP)),
        ("choke_washout", (DOWN, DOWN, DOWN)),
        ("nozzle_plugged", (UP, SAME, SAME)),
        ("nozzle_lost", (DOWN, SAME, SAME)),
        ("string_washout", (DOWN, SAME, SAME)),
        ("pump_failure", (DOWN, DOWN, DOWN)),
        ("bop_leak", (DOWN, DOWN, DOWN)),
        ("gauge_failure", (SAME, SAME, SAME)),
    ],
)
def test_signature_and_mending(sim, fault, expected):
    before = sim.signals()
    sim.act(fault=fault)
    sim.advance(120.0)
    assert moves(sim, before) == expected
    assert sim.faults == (fault,)
    sim.act(clear="all")
    sim.advance(300.0)
    assert moves(sim, before) == (SAME, SAME, SAME)
    assert sim.faults == ()
    assert_conserved(sim)


def test_a_plugged_nozzle_raises_the_bit_loss_by_the_square_of_the_area():
    sim = simulation(circulating("40 spm"))
    before = psi(sim, "drillpipe")
    sim.act(fault="nozzle_plugged")
    sim.advance(120.0)
    bit_loss = 10 * (40 * 0.117 * 42) ** 2 / (10858 * 0.3313**2)
    assert psi(sim, "drillpipe") - before == pytest.approx(bit_loss * (1.5**2 - 1), rel=0.02)


@pytest.mark.parametrize(
    ("fault", "answer"),
    [
        ("choke_plugged", {"choke_select": "b"}),
        ("choke_washout", {"choke_select": "b"}),
        ("pump_failure", {"pump": 0.0, "pump2": "40 spm"}),
        ("bop_leak", {"rams": "closed"}),
    ],
)
def test_the_spare_equipment_answers_it(sim, fault, answer):
    before = sim.signals()
    sim.act(fault=fault)
    sim.advance(90.0)
    sim.set(**answer)
    sim.advance(300.0)
    assert moves(sim, before) == (SAME, SAME, SAME)


def test_a_failed_pump_stops_stroking(sim):
    sim.act(fault="pump_failure")
    strokes = sim.read("strokes")
    sim.advance(60.0)
    assert sim.gauges()["stroke_rate"] == 0.0
    assert sim.read("strokes") == strokes


@pytest.mark.parametrize("fault", ["choke_washout", "bop_leak"])
def test_a_leak_lets_a_shut_in_well_flow(fault):
    sim = simulation(REAL_MUD, SHUT_IN)
    sim.act(fault=fault)
    sim.advance(300.0)
    assert sim.read("pit_gain") > 11 * BBL
    assert sim.read("influx") > 0.5 * BBL
    assert_conserved(sim)


def test_a_string_washout_brings_new_mud_back_early(sim):
    sim.act(fault={"kind": "string_washout", "depth": "1000 ft"})
    sim.set(mud_in="10.5 ppg")
    sim.advance(3 * 6000 * FT * PIPE_AREA / sim.read("pump_rate"))  # 0.84 of a whole circulation
    assert sim.read("mud_out") > 10.05 * PPG
    assert_conserved(sim)


def test_a_stuck_gauge_stays_while_the_truth_moves(sim):
    sim.act(fault={"kind": "gauge_failure", "gauge": "casing_pressure"})
    stuck = sim.gauges()
    sim.set(choke="28 %")
    sim.advance(120.0)
    assert sim.gauges()["casing_pressure"] == stuck["casing_pressure"]
    assert sim.read("casing_pressure") > stuck["casing_pressure"] + 100 * PSI
    assert sim.gauges()["drillpipe_pressure"] > stuck["drillpipe_pressure"] + 100 * PSI


def test_a_random_fault_follows_the_seed():
    def drawn(seed):
        events = [{"at": "10 s", "within": "60 s", "fault": "random"}]
        sim = simulation({"seed": seed, "events": events})
        sim.advance(70.0)
        (entry,) = sim.log
        assert 10.0 <= entry.time <= 70.0
        return entry.time, sim.faults

    draws = [drawn(seed) for seed in range(8)]
    assert drawn(3) == draws[3]
    assert len({time for time, _ in draws}) > 4
    assert len({kinds for _, kinds in draws}) > 2


def test_a_string_washout_does_nothing_to_a_tube_with_no_string():
    """As the loader's warning says."""
    tube = {"well.string": None, "well.nozzles": None, **circulating("40 spm")}
    sound, struck = simulation(tube), simulation(tube)
    struck.act(fault="string_washout")
    for sim in (sound, struck):
        sim.advance(90.0)
    assert struck.signals() == sound.signals()
