"""From a quiet well to a dead one: the driller's steps, stripping, and the drills."""

import functools

import pytest

import wellkick
from support.assessments import COARSE, DRILLS, play
from support.kills import random_well, said
from support.newcomer import Newcomer, exercise
from support.wells import BBL, FT, PSI
from wellkick.control.operator import Coach
from wellkick.control.trip_sheet import trip_sheet
from wellkick.rig.slow_rate import slow_rate
from wellkick.scenario import with_overrides

GRID = {"run.refine": 0.25}


def missed(sim):
    findings = sim.result().grade.findings
    return {f.happened.ids[0].split(".")[-1] for f in findings if f.kind == "drillers_step"}


def kinds(sim):
    return {finding.kind for finding in sim.result().grade.findings}


def steps_advised(scenario, seconds, **action):
    sim = wellkick.Simulation(scenario)
    coach, heard = Coach(scenario, functools.partial(slow_rate, scenario)), []
    if action:
        sim.act(**action)
    while sim.time < seconds:
        heard += coach.advise(sim).step.ids
        sim.advance(2)
    return sim, coach, list(dict.fromkeys(heard))


@pytest.mark.parametrize("name", DRILLS)
def test_the_operator_has_full_marks_and_meets_the_expectations(name):
    result = wellkick.run(wellkick.load(name, GRID))
    assert result.grade.graded and result.grade.score == 100
    assert [each.that for each in result.expectations if not each.passed] == []
    titles = [tick.title for tick in result.grade.checklist]
    assert len(set(titles)) == len(titles)
    if "assessment" in name:
        ticks = {tick.stage: tick.time for tick in result.grade.checklist}
        assert None not in ticks.values()
        assert ticks["step.slow_rates"] < ticks["step.space_out"] < ticks["step.shut_in"]


@pytest.mark.parametrize(
    ("name", "fault"),
    [
        ("land_assessment", "bop_fails_to_close"),
        ("deepwater_assessment", "bop_fails_to_close"),
        ("land_swabbed", "pump_failure"),
        ("land_stripping", "choke_plugged"),
        ("land_losses", "bop_fails_to_close"),
        ("land_ballooning", None),
        ("land_leak_off", "bop_fails_to_close"),
        ("land_shallow_gas", "pump_failure"),
    ],
)
def test_the_coachs_words_are_enough_with_a_fault_and_rewinds(name, fault):
    assert play(name, fault, seed=1).score >= 90


@pytest.mark.parametrize(
    ("name", "fault", "seed"),
    [
        ("jackup_salt_water", "choke_plugged", 33),  # a stiff well, which climbs 40 psi a second
        ("jackup_plugged_choke", "choke_washout", 57),  # no choke is left that seals
        ("jackup_plugged_choke", "choke_plugged", 282),  # both are plugged
        ("land_surprise", "nozzle_plugged", 96),  # while the pump is stopped for another fault
        ("land_volumetric", "string_washout", 148),  # gas gets into the string
        ("land_drillers", "pump_failure", 163),  # two ramps pass through one rate, 5 min apart
        ("land_bullhead", "string_washout", 636),  # light mud gets into the annulus
        ("jackup_salt_water", "gauge_failure", 708),  # the pits do not show water leaving
        ("land_losses", "bop_leak", 193),  # under 60 psi
        ("land_horizontal", "gauge_failure", 215),  # the gas then leaves the level hole unseen
    ],
)
def test_a_fault_at_an_awkward_moment_costs_nothing(name, fault, seed):
    assert play(name, fault, seed).findings == ()


def test_a_crew_that_only_closes_the_bop_misses_every_step():
    sim, _ = exercise("deepwater_assessment", COARSE)
    sim.act(fault="bop_fails_to_close", set={"drill": "60 ft/h"})
    sim.advance("5 min")
    sim.set(drill=0, pump=0, bop="closed")
    sim.advance("1 min")
    sim.set(rams="closed")
    sim.advance("1 min")
    sim.set(pump="20 spm")
    sim.advance("1 min")
    assert missed(sim) == set(sim.scenario.grading.steps)


def test_a_wrong_slow_pressure_is_asked_for_again_and_costs_points():
    sim, coach = exercise("land_assessment", COARSE)
    sim.act(record={"rate": "40 spm", "pressure": "700 psi"})
    assert coach.advise(sim).step.ids == ("step.slow_rates",)
    sim.set(drill="60 ft/h")
    sim.advance("6 min")
    assert "slow_rates" in missed(sim)


def test_a_careless_trip_misses_its_steps():
    sim, _ = exercise("land_swabbed", COARSE)
    sim.advance("15 min")
    sim.set(pipe_speed=0, bop="closed")
    sim.advance("1 min")
    sim.set(string_top="top_drive", pump="20 spm", choke="40 %")
    sim.advance("1 min")
    assert missed(sim) == {"trip_tank", "trip_sheet", "safety_valve", "strip"}


def test_the_operator_and_a_coached_trainee_keep_the_trip_sheet():
    """Expected: the steel in 93 ft of 5 by 4.276 in pipe, which drains through its float."""
    sim, coach = exercise("land_swabbed", COARSE)
    Newcomer(sim, coach).follow(lambda advice: advice.step.ids == ("step.flow_check",))
    answer = wellkick.Simulation(wellkick.load("land_swabbed", GRID))
    answer.advance(sim.time)
    repeat = sim.scenario.model_copy(update={"events": (*sim.scenario.events, *sim.commands)})
    replay = wellkick.Simulation(repeat)
    replay.advance(sim.time)
    assert trip_sheet(replay.log) == trip_sheet(sim.log)
    for run in (sim, answer):
        first, second, *_ = trip_sheet(run.log).lines
        assert [first.depth / FT, second.depth / FT] == pytest.approx([5907, 5814], abs=1)
        assert second.expected == pytest.approx((5**2 - 4.276**2) / 1029.4 * 93 * BBL, rel=0.05)
        assert "trip_sheet" not in missed(run)


@pytest.mark.parametrize("seed", [1, 5, 6, 15])  # a float; oil; deep water, with water and with gas
def test_stripping_holds_the_bottom_on_random_wells(seed):
    well = random_well(seed, "strip", format=2)
    bottom = well.geometry.total_depth
    result = wellkick.run(with_overrides(well, GRID | {"well.bit_depth": f"{bottom - 300} m"}))
    last = result.timeseries.iloc[-1]
    assert last.bit_depth == pytest.approx(bottom, abs=0.2) and said(result)[-1] == "strip.done"
    assert last.influx < 0.1 * BBL and last.losses == 0.0
    assert result.grade.score >= 90


@pytest.mark.parametrize(
    ("name", "controls", "kind"),
    [
        ("land_shallow_gas", {"pump": 0, "drill": 0, "bop": "closed"}, "wrong_call"),
        ("land_shallow_gas", {"drill": 0}, "late_diverting"),
        ("land_ballooning", {"mud_in": "12.4 ppg"}, "wrong_call"),
        ("land_leak_off", {"bop": "closed", "pump": "10 spm"}, "fracture"),
        ("land_stripping", {"choke": 0}, "unfinished"),
    ],
)
def test_each_drill_can_be_failed(name, controls, kind):
    sim, _ = exercise(name, COARSE)
    sim.advance("4 min")
    sim.set(**controls)
    sim.advance("5 min")
    assert kind in kinds(sim) and not sim.result().grade.passed


def test_the_leak_off_test_finds_the_shoes_strength():
    """Expected: 0.052 x (14 - 9.6) ppg x 4,000 ft is 915 psi."""
    result = wellkick.run(wellkick.load("land_leak_off", GRID))
    spoken = (entry.text for entry in result.log if entry.kind == "say")
    [found] = [text.messages[0] for text in spoken if text.ids == ("leak_off.found",)]
    assert found.values["pressure"] == pytest.approx(915 * PSI, abs=10 * PSI)


def test_losses_stop_the_drilling_and_are_not_the_crews_fracture():
    sim, coach, steps = steps_advised(wellkick.load("kick_with_losses", GRID), 3000)
    assert steps[:4] == ["step.watch", "step.flow_check", "step.losses", "step.shut_in"]
    assert sim.read("pit_gain") < 0.0 < coach.sheet.readings.pit_gain
    assert "fracture" not in kinds(sim)


@pytest.mark.parametrize("tank", ["on", "off"])
def test_moving_pipe_in_a_dead_well_is_no_sign(tank):
    sim, coach = exercise("land_connection", COARSE)
    Newcomer(sim, coach).follow()
    sim.set(formation_pressure="2500 psi", trip_tank=tank)
    for depth in ("5600 ft", "5900 ft"):
        sim.act(trip={"to": depth, "speed": "90 ft/min"})
        for _ in range(200):
            sim.advance(3)
            assert coach.advise(sim).step.ids == ("step.dead",)


def test_under_a_rotating_head_the_choke_stops_the_kick():
    well = wellkick.load("managed_kick", GRID)
    well = well.model_copy(update={"events": well.events[:1]})
    sim = wellkick.Simulation(well)
    trainee = Newcomer(sim, Coach(well, functools.partial(slow_rate, well)))
    trainee.follow()
    assert {advice.step.ids[0] for _, advice in trainee.heard} == {
        "step.watch",
        "step.back_pressure",
    }
    assert sim.read("influx") < 2 * BBL and sim.result().grade.findings == ()


def test_after_stripping_the_coach_says_what_to_take_off_the_gauges():
    """The gauge, less what is said to be trapped, must be the SIDPP that is said."""
    sim, coach = exercise("land_swabbed", "run.refine=0.25")
    advice = Newcomer(sim, coach).follow(lambda advice: "readings.stripped" in advice.text.ids)
    (told,) = (one.values for one in advice.text.messages if one.id == "readings.stripped")
    assert told["trapped"] > 20 * PSI
    left = sim.gauges()["drillpipe_pressure"] - told["trapped"]
    assert left == pytest.approx(told["sidpp"], abs=15 * PSI)
