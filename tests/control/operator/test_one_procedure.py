"""The coach teaches what the operator does, the grader ticks it, and a rewind loses nothing."""

import ast
import functools
import gettext
from pathlib import Path
from string import Formatter

import numpy as np
import pytest

import wellkick
from support import drills
from support.kills import said, with_procedure
from support.newcomer import Newcomer, exercise
from support.wells import BBL, GPM, PSI
from wellkick.control import message
from wellkick.control.killsheet import kill_sheet
from wellkick.control.operator import Coach
from wellkick.errors import InputError
from wellkick.rig.slow_rate import slow_rate

COARSE = "run.refine=0.4"


def at(step, name="first_kick", *overrides):
    sim, coach = exercise(name, COARSE, *overrides)
    trainee = Newcomer(sim, coach)
    assert trainee.follow(until=lambda advice: advice.step == step).step == step
    return sim, coach, trainee


def circulating():
    sim, coach, trainee = at("Circulate the influx out")
    trainee.follow(until=lambda _: sim.time > 900)
    return sim, coach, trainee


def asked(advice, identifier):
    return next(each.values for each in advice.text.messages if each.id == identifier)


def test_a_nozzle_that_plugs_just_after_a_rewind_is_seen():
    sim, _, trainee = circulating()
    saved, influx = sim.snapshot(), sim.read("influx")
    trainee.follow(until=lambda _: sim.time > 1000)
    sim.restore(saved)
    sim.act(fault="nozzle_plugged")
    assert "fault.nozzle_plugged" in trainee.follow(until=lambda advice: advice.urgent).text.ids
    trainee.follow(until=lambda _: sim.time > 1500)
    assert sim.read("influx") == pytest.approx(influx, abs=0.01 * BBL)


@pytest.mark.parametrize("seed", range(10))
def test_any_advice_is_the_same_after_a_rewind_as_without_one(seed):
    scenario, prerecorded = drills.well(seed * 6)
    method = ["drillers", "wait_and_weight", "lubricate_and_bleed", "bullhead"][seed % 4]

    def heard(rewinding):
        sim, coach = wellkick.Simulation(scenario), Coach(scenario, prerecorded, method)
        trainee, random = Newcomer(sim, coach), np.random.default_rng(seed)
        detours = np.random.default_rng([seed, 1])
        for _ in range(6):
            end = sim.time + random.integers(20, 250)
            trainee.follow(until=lambda _, end=end: sim.time >= end)
            if rewinding:
                saved = sim.snapshot()
                for _ in range(detours.integers(1, 30)):
                    sim.act(**drills.hand_command(detours, sim))
                    sim.advance(int(detours.integers(1, 12)))
                    coach.advise(sim)
                sim.restore(saved)
                if seed % 2 == 0:
                    coach.advise(sim)
            sim.act(**drills.interruption(random, sim) | {"procedure": "none"})
            sim.advance(300 if seed % 2 else 2)  # the coach may not be asked until long after
        return trainee.heard

    assert heard(rewinding=True) == heard(rewinding=False)


def test_opening_the_bop_on_pressure_gets_a_warning_a_way_on_and_a_finding():
    sim, coach, trainee = at("Check that the well is dead", "land_wait_and_weight")
    sim.set(pump="3 spm")
    while sim.read("casing_pressure") < 270 * PSI:
        sim.advance(1)
    sim.set(pump=0.0)
    sim.advance(20)
    held = sim.read("casing_pressure")
    sim.set(bop="open")
    sim.advance(40)
    advice = coach.advise(sim)
    assert advice.urgent and advice.text.ids == ("opened_on_pressure", "move.close")
    assert trainee.follow().finished and sim.read("casing_pressure") < 5 * PSI
    (found,) = (each for each in sim.result().grade.findings if each.kind == "out_of_order")
    assert found.happened.messages[0].values["held"] == pytest.approx(held, abs=20 * PSI)


@pytest.mark.parametrize("part", ["lower_rams", "choke_valve"])
def test_pumping_with_no_way_out_is_stopped_and_is_not_put_down_to_the_choke(part):
    sim, coach, _ = circulating()
    sim.set(**{part: "closed"})
    sim.advance(2)
    advice = coach.advise(sim)
    assert advice.urgent and advice.text.ids[:2] == ("no_way_out", "move.stop")
    sim.advance(120)
    findings = {each.kind: each for each in sim.result().grade.findings if each.time < sim.time}
    assert set(findings) == {"no_way_out", "overbalance", "fracture"}
    assert {each.action.ids for each in findings.values()} == {("finding.no_way_out.action",)}


def test_for_a_plugged_choke_the_pump_is_stopped_before_the_chokes_are_changed():
    sim, _, trainee = circulating()
    sim.act(fault="choke_plugged")
    first = trainee.follow(until=lambda advice: advice.step == "Plugged choke")
    assert first.urgent and first.text.ids == ("fault.plugged", "move.stop")
    trainee.follow(until=lambda advice: "move.swap" in advice.text.ids)
    assert sim.settings()["pump"] == 0.0


def test_a_strong_flow_with_the_pump_off_is_never_a_reason_for_patience():
    sim, coach, _ = at("Flow check", "first_kick", "formation.productivity=200 bbl/d/psi")
    sim.set(drill=0.0, pump=0.0)
    stopped, strong = sim.time, []
    while (advice := coach.advise(sim)).step == "Flow check":
        strong += [advice] * (sim.gauges()["flow_out"] > 20 * GPM and sim.time > stopped)
        sim.advance(1)
    assert {(each.text.ids, each.urgent) for each in strong} == {(("flow_check.flowing",), True)}
    assert advice.text.ids[-1] == "move.close" and sim.time - stopped < 25


@pytest.mark.parametrize("system", ["field", "metric", "si"])
@pytest.mark.parametrize("name", ["land_wait_and_weight", "jackup_salt_water", "jackup_liner"])
def test_the_kill_mud_is_that_of_the_sheet_in_the_readers_units(name, system):
    sim, _ = exercise(name, COARSE)
    coach = Coach(sim.scenario, functools.partial(slow_rate, sim.scenario), "wait_and_weight")
    Newcomer(sim, coach).follow(until=lambda advice: advice.step == "Weigh up")
    advice, sheet = coach.advise(sim, system), kill_sheet(sim.present, coach.sheet.readings, system)
    mud = asked(advice, "move.mud")["to"]
    named = asked(advice, "weigh_up.in_hand")["mud"] if mud > sheet.kill_mud + 1e-6 else mud
    assert named == pytest.approx(sheet.kill_mud)
    sim.set(mud_in=sheet.kill_mud)
    sim.advance(2)
    assert coach.advise(sim, system).step == "Bring the pump to kill rate"


def test_the_final_pressure_is_explained_from_the_sheet():
    sim, coach, _ = at("Bring kill mud to the surface", "land_wait_and_weight")
    advice = coach.advise(sim)
    parts = asked(advice, "to_surface.target")
    assert parts["fcp"] == coach.sheet.fcp and parts["margin"] == pytest.approx(50 * PSI)
    assert parts["fcp"] + parts["margin"] - parts["less"] == pytest.approx(advice.target_pressure)


def test_subsea_the_coach_teaches_the_operators_stages_and_loses_no_mud():
    sim, coach = exercise("deepwater_drillers")
    trainee = Newcomer(sim, coach, 3)
    trainee.follow(lambda _: coach.kill_mud_start is not None)
    started = sim.read("strokes")
    trainee.follow(lambda advice: "step.sweep" in advice.step.ids)
    assert coach.kill_mud_start == pytest.approx(started, abs=5)  # the kill pump has run since
    assert trainee.follow().finished and sim.read("diverted") == 0.0
    assert max(len(advice.text) for _, advice in trainee.heard) <= 240
    assert "kill_line_pressure" in {advice.target_signal for _, advice in trainee.heard}
    grade, model = sim.result().grade, wellkick.run(wellkick.load("deepwater_drillers", [COARSE]))
    assert grade.passed and grade.score >= 90
    done = [[tick.stage for tick in each.checklist if tick.time] for each in (grade, model.grade)]
    assert done[0] == done[1] == [tick.stage for tick in grade.checklist]
    assert done[0][-6:-2] == ["step.water", "step.sweep", "step.lines", "step.riser"]


def test_the_checklist_shows_how_far_a_kill_came():
    changes = {"run.duration": "90 min", "run.refine": 0.4}
    result = wellkick.run(with_procedure(wellkick.load("first_kick"), "drillers", changes))
    times = {tick.title: tick.time for tick in result.grade.checklist}
    assert [title for title, time in times.items() if time] == [
        "Flow check",
        "Shut in",
        "Read the pressures",
        "Circulate the influx out",
        "Compare the gauges",
        "Weigh up",
    ]
    weighed = next(entry.time for entry in result.log if entry.text.startswith("mud in"))
    assert times["Weigh up"] == pytest.approx(weighed, abs=10)
    assert times["Last flow check"] is None and said(result)[-1] == "to_bit"


def test_the_coach_names_a_bad_argument():
    well = wellkick.load("first_kick")
    recorded = functools.partial(slow_rate, well)
    for call, mend in (
        (lambda: Coach(well, recorded, "driller"), "use one of .*drillers"),
        (lambda: Coach("first_kick", recorded), "wellkick.load"),
        (lambda: Coach(well, "drillers"), "slow_rate"),
        (lambda: Coach(well, recorded).advise(well), "Simulation"),
        (lambda: Coach(well, recorded).advise(wellkick.Simulation(well), "psi"), "field, metric"),
    ):
        with pytest.raises(InputError, match=mend):
            call()


def test_every_message_in_the_code_has_words_and_values_for_them():
    calls = [
        node
        for path in Path(message.__file__).parent.rglob("*.py")
        for node in ast.walk(ast.parse(path.read_text("utf-8")))
        if isinstance(node, ast.Call) and getattr(node.func, "id", "") == "Message"
    ]
    assert len(calls) > 150
    for call in calls:
        first, given = call.args[0], {keyword.arg for keyword in call.keywords}
        for each in [first.body, first.orelse] if isinstance(first, ast.IfExp) else [first]:
            if isinstance(each, ast.Constant):
                fields = {name for _, name, *_ in Formatter().parse(message.ENGLISH[each.value])}
                assert None in given or fields - {None} <= given, each.value


def test_advice_can_be_worded_again_from_a_gettext_catalogue():
    class Catalogue(gettext.NullTranslations):
        def pgettext(self, context, english):
            return {"move.close": "[{part}: close]", "part.bop": "stack"}.get(context, english)

    sim, coach, _ = at("Shut in")
    assert message.word(coach.advise(sim).text.messages[-1:], "si", Catalogue()) == "[stack: close]"
