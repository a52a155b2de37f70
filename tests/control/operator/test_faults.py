"""The operator names each fault from the gauges, and keeps the well."""

import functools

import pytest

import wellkick
from support.kills import faults_named, measure, said, with_procedure, words
from support.random_kills import well_for
from support.wells import BBL, PSI

WELLS = ("land_field_physics", "deepwater_drillers")
ANSWERS = {
    "choke_plugged": ("it is plugged", "choke_select", "b"),
    "choke_washout": ("had washed out", "choke_select", "b"),
    "nozzle_plugged": ("a plugged nozzle", "rams", "open"),
    "nozzle_lost": ("a lost nozzle", "rams", "open"),
    "string_washout": ("a washout in the string", "rams", "open"),
    "pump_failure": ("The pump has failed", "pump", 0.0),
    "bop_leak": ("the BOP was leaking", "rams", "closed"),
}


@functools.cache
def _circulating(name):
    sim = wellkick.Simulation(wellkick.load(name))
    sim.advance(12 * 60)
    return sim, sim.snapshot()


def circulating(name):
    """The well twelve minutes into its first circulation."""
    sim, saved = _circulating(name)
    sim.restore(saved)
    return sim


@pytest.mark.parametrize("fault", ANSWERS)
@pytest.mark.parametrize("name", WELLS)
def test_it_stops_and_recovers(name, fault):
    sim, (diagnosis, control, setting) = circulating(name), ANSWERS[fault]
    before, row = sim.signals(), len(sim.history())
    sim.act(fault=fault)
    sim.advance(8 * 60)
    since = sim.history()[row:]
    assert diagnosis in words(sim)
    assert sim.settings()[control] == setting
    assert since["pump_rate"].min() == 0.0 or fault == "pump_failure"
    assert sim.read("pump_rate") == pytest.approx(before["pump_rate"])
    assert since["overbalance"].min() > 0.0
    assert sim.read("overbalance") == pytest.approx(before["overbalance"], abs=40 * PSI)


@pytest.mark.parametrize("gauge", ["drillpipe_pressure", "casing_pressure"])
@pytest.mark.parametrize("name", WELLS)
def test_it_brings_the_gas_out_with_a_stuck_gauge(name, gauge):
    sim = circulating(name)
    before, row = sim.read("overbalance"), len(sim.history())
    sim.act(fault={"kind": "gauge_failure", "gauge": gauge})
    sim.advance(40 * 60)
    since = sim.history()[row:]
    assert "gauge is stuck" in words(sim) and since["gas_out"].max() > 0.1
    assert abs(since["overbalance"] - before).max() < 100 * PSI


@pytest.mark.parametrize("fault", ["string_washout", "nozzle_plugged", "gauge_failure"])
def test_the_kill_is_finished_with_a_fault_that_cannot_be_mended(fault):
    sim = circulating("land_field_physics")
    sim.act(fault=fault)
    sim.advance(12 * 3600)
    kill = measure(sim.result())
    assert kill.finished and kill.second_influx < 0.3 and kill.final_overbalance > 0, kill


def test_a_nozzle_that_plugs_while_the_pump_is_stopped_is_not_chased():
    sim = circulating("land_field_physics")
    while sim.read("pump_rate") > 0.0:
        sim.advance(30)
    influx = sim.read("influx")
    sim.act(fault="nozzle_plugged")
    sim.advance(15 * 60)
    assert "a plugged nozzle" in words(sim) and sim.read("influx") - influx < 0.01 * BBL


def test_with_both_pumps_gone_it_shuts_in_and_hands_back():
    sim = circulating("land_field_physics")
    for _ in range(2):
        sim.act(fault="pump_failure")
        sim.advance(120)
    assert "Both pumps have failed" in words(sim)
    assert sim.operator is None and sim.read("choke") == 0.0


def test_gas_in_the_riser_is_diverted():
    well = with_procedure(wellkick.load("deepwater_riser_gas"), "drillers", {"run.duration": "1 h"})
    result = wellkick.run(well)
    assert "riser.gas" in said(result)
    rows = result.timeseries
    seen = rows.time[rows.riser_gas_out > 0.02].iloc[0]
    assert rows.diverter[rows.time.between(seen + 30, seen + 300)].max() == 0.0
    assert [finding for finding in result.grade.findings if finding.critical] == []


@pytest.mark.parametrize(("severity", "minutes"), [(0.2, 1), (0.5, 10)])
@pytest.mark.parametrize("name", WELLS)
def test_a_slow_washout_in_the_string_is_found(name, severity, minutes):
    sim = circulating(name)
    sim.advance(55 * 60)  # the gas has passed
    before, row = sim.read("overbalance"), len(sim.history())
    for minute in range(minutes):
        sim.act(fault={"kind": "string_washout", "severity": severity * (minute + 1) / minutes})
        sim.advance(60)
    sim.advance(12 * 60)
    assert faults_named(sim)[0] == "fault.string_leak"
    assert abs(sim.history()["overbalance"][row:] - before).max() < 85 * PSI
    assert sim.read("overbalance") == pytest.approx(before, abs=50 * PSI)  # the grader's band


def test_a_washout_of_two_psi_a_minute_is_found():
    sim = circulating("land_field_physics")
    sim.advance(33 * 60)  # the gas has passed
    before, row = sim.read("overbalance"), len(sim.history())
    for minute in range(50):
        sim.act(fault={"kind": "string_washout", "severity": 0.15 * (minute + 1) / 50})
        sim.advance(60)
    assert faults_named(sim)[0] == "fault.string_leak"
    assert (sim.history()["overbalance"][row:] - before).max() < 85 * PSI


def test_a_washout_that_gas_in_the_choke_line_hid_is_found_once_that_has_passed():
    sim = circulating("deepwater_drillers")
    before = sim.read("overbalance")
    sim.advance(24 * 60)
    sim.act(fault="string_washout")
    sim.advance(25 * 60)
    assert faults_named(sim)[0] == "fault.string_leak"
    assert sim.read("overbalance") == pytest.approx(before, abs=50 * PSI)


@pytest.mark.parametrize("seed", [636, 641])  # gas enters a 3 in line; it leaves a slim hole
def test_moving_gas_is_not_taken_for_a_washout(seed):
    sim = wellkick.Simulation(well_for(seed))
    sim.advance("50 min")
    assert faults_named(sim) == []


def test_a_slightly_worn_choke_is_found_when_it_has_to_seal():
    sim = circulating("land_field_physics")
    sim.act(fault={"kind": "choke_washout", "severity": 0.05})
    while "weigh_up" not in said(sim):
        assert sim.operator is not None
        sim.advance(60)
    assert "fault.washout" in said(sim) and sim.settings()["choke_select"] == "b"
    assert sim.history()["overbalance"][10:].min() > 0.0


def test_a_plugged_choke_is_changed_only_with_the_pump_stopped():
    sim = circulating("land_field_physics")
    sim.act(fault="choke_plugged")
    while sim.settings()["choke_select"] == "a" and sim.time < 15 * 60:
        sim.advance(1)
    assert (sim.settings()["choke_select"], sim.read("pump_rate")) == ("b", 0.0)


@pytest.mark.parametrize(
    "move", [{"pump": 0.0}, {"lower_rams": "closed"}, {"choke_valve": "closed"}]
)
def test_it_puts_right_what_is_moved_by_hand(move):
    sim = circulating("land_field_physics")
    before = sim.signals()
    sim.set(**move)
    sim.advance(6 * 60)
    assert faults_named(sim) == [] and sim.read("losses") == 0.0
    assert sim.read("pump_rate") == pytest.approx(before["pump_rate"])
    assert sim.read("overbalance") == pytest.approx(before["overbalance"], abs=20 * PSI)


def test_a_float_is_not_bumped_for_ever_on_a_gauge_that_is_stuck_at_zero():
    """Pumping on until that needle moved would break the shoe."""
    sim = wellkick.Simulation(wellkick.load("jackup_float", {"run.refine": 0.25}))
    while not (sim.read("annular") == 0.0 and sim.read("drillpipe_pressure") < PSI):
        sim.advance(5)
        assert sim.time < 1800
    sim.act(fault={"kind": "gauge_failure", "gauge": "drillpipe_pressure"})
    sim.advance("40 min")
    assert "gauge is stuck" in words(sim)
    assert sim.read("losses") == 0.0 and sim.read("strokes") > 1000
