"""Logs made by runs whose truth is known, replayed and fitted."""

import json
from pathlib import Path

import numpy as np
import pandas as pd
import pytest

import wellkick
from support.wells import BBL, FT, GPM, PSI, REAL_MUD, SHUT_IN, circulating, scenario
from wellkick import limits
from wellkick.logs import RigLog
from wellkick.match import match_log
from wellkick.match.script import driven, plan_drive
from wellkick.match.thinning import LoggedCurve, thin
from wellkick.recording import recording_text
from wellkick.scenario import dumps, with_overrides
from wellkick.training.exercise import is_crews_work
from wellkick_ui.cli import main
from wellkick_ui.output import write_run

COARSE = {"run.refine": 0.15}
PIPE, MOTOR = {"od": "5 in", "id": "4.276 in"}, {"length": "90 ft", "od": "6.5 in", "id": "3 in"}
KILL = scenario(
    REAL_MUD,
    SHUT_IN,
    COARSE,
    {
        "well.string": [PIPE, MOTOR],
        "formation.fracture": "18 ppg",
        "run.duration": "12 min",
        "events": [
            {"at": "30 s", "hold": {"bottomhole_pressure": "3600 psi"}},
            {"at": "30 s", "set": {"pump": "40 spm"}, "over": "1 min"},
            {"at": "5 min", "set": {"mud_in": "11 ppg"}, "over": "20 s"},
        ],
    },
)
GAUGES = ["drillpipe_pressure", "casing_pressure"]
LOSS = "well.string.1.loss.pressure"


def log_of(table):
    return RigLog("log", "0", table, {}, (), ())


def logged(well, *channels, noise=0.0, seed=0):
    table = wellkick.run(well).timeseries.set_index("time")[list(channels)]
    random = np.random.default_rng(seed)
    for gauge in sorted(set(GAUGES) & set(channels)):
        table[gauge] += random.normal(0.0, noise, len(table))
    return log_of(table)


def without_script(well):
    return with_overrides(well, {"events": []})


@pytest.mark.parametrize("pump", ["pump_rate", "stroke_rate", "strokes"])
@pytest.mark.parametrize("choke", [["choke"], []])
def test_a_kill_is_repeated_from_its_log_alone(pump, choke):
    log = logged(KILL, pump, *choke, "mud_in", "pit_gain", *GAUGES)
    match = match_log(without_script(KILL), log)
    assert match.errors["drillpipe_pressure"] < 5 * PSI
    assert match.errors["pit_gain"] < 0.05 * BBL
    assert ("casing_pressure" in match.errors) == bool(choke)


def test_the_kill_pumps_strokes_do_not_go_down_the_string():
    events = [{"at": "10 s", "set": {"kill_valve": "open", "kill_pump": "5 spm"}}]
    well = with_overrides(KILL, {"events": events, "run.duration": "1 min"})
    match = match_log(well, logged(well, "pump_rate", "kill_pump_rate", "strokes", "choke"))
    assert match.result.peaks["kill_pump_rate"] > match.result.peaks["pump_rate"] == 0.0


def test_the_error_is_simulated_less_measured():
    log = logged(KILL, "pump_rate", "mud_in", *GAUGES)
    log.table["drillpipe_pressure"] += 80 * PSI
    compared = match_log(KILL, log).comparisons["drillpipe_pressure"]
    assert (compared.mean, compared.rms) == pytest.approx((-80 * PSI, 80 * PSI), rel=0.03)


def test_a_pits_volume_counts_from_its_start_and_a_paddle_by_its_shape():
    table = logged(KILL, "pump_rate", "choke", "mud_in", "pit_gain", "flow_out").table
    table["pit_volume"] = table.pop("pit_gain") + 500 * BBL
    table["flow_paddle"] = table.pop("flow_out") * 20
    errors = match_log(KILL, log_of(table)).errors
    assert errors["pit_gain"] < 0.05 * BBL
    assert errors["flow_out"] < 3 * GPM


@pytest.mark.parametrize(("seed", "choke"), [(1, ["choke"]), (2, ["pit_gain"])])
def test_a_fit_finds_a_known_kick_and_loss_within_its_uncertainty(seed, choke):
    kick, loss = np.random.default_rng(seed).uniform([4, 100], [25, 500]).round(1)
    tool = {"pressure": f"{loss} psi", "flow": "250 gpm"}
    truth = with_overrides(KILL, {"start.kick": f"{kick} bbl", "well.string.1.loss": tool})
    log = logged(truth, "pump_rate", "mud_in", *choke, *GAUGES, noise=5 * PSI, seed=seed)
    guess = with_overrides(truth, {"start.kick": "10 bbl", LOSS: "50 psi"})
    match = match_log(guess, log, ["start.kick", LOSS])
    for key, known in (("start.kick", kick * BBL), (LOSS, loss * PSI)):
        estimate = match.estimates[key]
        assert abs(estimate.value - known) < estimate.uncertainty < 0.15 * known
    assert match.result.scenario.start.kick == match.fitted["start.kick"]


def test_it_says_what_a_log_cannot_tell():
    """Rock that never breaks shows nothing, and two losses in a row show only their sum."""
    tool = {"pressure": "200 psi", "flow": "250 gpm"}
    losses = {"well.string.0.loss": tool, "well.string.1.loss": tool, "run.duration": "4 min"}
    well = with_overrides(KILL, losses)
    log = logged(well, "pump_rate", "choke", *GAUGES, noise=5 * PSI)
    keys = ["formation.fracture", "string.0.loss", "string.1.loss"]
    match = match_log(well, log, keys)
    assert match.summary["undetermined"] == keys
    assert match.fitted["formation.fracture"] is None
    assert "apart from string.1.loss" in match.estimates["string.0.loss"].remark
    assert match.result.scenario.formation.fracture == well.formation.fracture


DRILLING = scenario(
    REAL_MUD,
    COARSE,
    circulating("60 spm"),
    {
        "start.hole_depth": "5900 ft",
        "run.duration": "10 min",
        "run.sample": "1 s",
        "events": [
            {"at": "0 s", "set": {"drill": "300 ft/h"}},
            {"at": "3 min", "set": {"pipe_speed": "-40 ft/min"}, "over": "5 s"},
            {"at": "4 min", "set": {"pipe_speed": "0 ft/min"}, "over": "5 s"},
            {"at": "5 min", "set": {"drill": "200 ft/h"}},
        ],
    },
)


@pytest.mark.parametrize("rounding", [1e-6, 0.1 * FT])
def test_the_logs_depths_start_move_and_drill_the_string(rounding):
    log = logged(DRILLING, "pump_rate", "bit_depth", "hole_depth", "bottomhole_pressure")
    for depth in ("bit_depth", "hole_depth"):
        log.table[depth] = (log.table[depth] / rounding).round() * rounding
    if rounding > 1e-3:
        log.table["bit_depth"] += np.random.default_rng(0).integers(-1, 2, 601) * rounding
    log.table.loc[100.0, "bit_depth"] = 0.0  # a dropped reading
    match = match_log(scenario(REAL_MUD, COARSE), log)
    end = match.result.timeseries.iloc[-1]
    assert end["hole_depth"] == pytest.approx(log.table["hole_depth"].iloc[-1], abs=0.1)
    assert end["bit_depth"] == end["hole_depth"]
    assert len(match.result.scenario.events) < 40  # noise must not jog the pipe
    assert match.result.troughs["bit_depth"] == pytest.approx(5875 * FT, abs=0.3)
    assert match.errors["bottomhole_pressure"] < 3 * PSI


def test_a_trip_is_lined_up_as_one():
    times = np.arange(0.0, 600.0, 2.0)
    depths = np.interp(times, [60, 540], [6000 * FT, 5500 * FT])
    log = log_of(pd.DataFrame({"pump_rate": 0.0, "bit_depth": depths}, times))
    end = match_log(scenario(REAL_MUD, COARSE), log).result.timeseries.iloc[-1]
    steel = np.pi / 4 * (5**2 - 4.276**2) * 0.0254**2 * 500 * FT
    assert end["bit_depth"] == pytest.approx(5500 * FT, abs=0.05)
    assert -end["trip_tank_gain"] > 0.9 * steel


@pytest.mark.parametrize("valves", [["annular", "choke_valve"], ["annular"], []])
def test_the_bop_is_worked_as_logged_or_as_the_casing_pressure_shows(valves):
    events = [{"at": "62 s", "set": {"bop": "closed"}}, {"at": "243 s", "set": {"bop": "open"}}]
    changes = {"start.choke": "40 %", "run.duration": "8 min", "events": events}
    well = scenario(REAL_MUD, COARSE, circulating("40 spm"), changes)
    match = match_log(without_script(well), logged(well, "pump_rate", "choke", *valves, *GAUGES))
    moves = [
        event.at for event in match.result.scenario.events if {"bop", "annular"} & {*event.set}
    ]
    assert moves == pytest.approx([62, 243], abs=0.6 if valves else 20)  # a stroke


@pytest.mark.parametrize("seed", range(8))
def test_thinning_keeps_its_tolerance_its_limit_and_its_rests(seed):
    random = np.random.default_rng(seed)
    times = np.cumsum(random.uniform(0.2, 3.0, 3000))
    values = np.maximum(np.cumsum(np.cumsum(random.normal(0, 1e-3, 3000))) % 7 - 2, 0.0)
    corners, tolerance = thin(
        LoggedCurve(times, values), 1e-3, most := int(random.choice([30, 3000]))
    )
    followed = np.interp(times, *corners)
    assert len(corners.times) <= most + 1
    assert np.abs(followed - values).max() <= 2 * tolerance
    assert not followed[values == 0.0].any()


def test_a_noisy_pump_is_smoothed_without_losing_volume():
    times = np.arange(20_000.0)
    truth = np.interp(times, [5000, 5060, 15_000, 15_030], [0, 0.02, 0.02, 0])
    noisy = truth + np.random.default_rng(0).normal(0, 2e-4, len(times))
    corners, _ = thin(LoggedCurve(times, noisy), 1e-6, 30_000)
    assert len(corners.times) < 500
    assert np.trapezoid(corners.values, corners.times) == pytest.approx(truth.sum(), rel=1e-3)


def test_a_log_too_busy_for_a_scenario_is_thinned_until_it_fits(monkeypatch):
    monkeypatch.setattr("wellkick.match.script.MOST_EVENTS", 1000)
    times = np.arange(6000.0)
    swing = np.sin(times / 20) + 0.1 * np.sin(times / 3)
    table = {
        "pump_rate": 0.01 + 0.002 * swing,
        "choke": 0.5 + 0.1 * swing,
        "bit_depth": 1700 + swing,
    }
    written = driven(plan_drive(KILL, log_of(pd.DataFrame(table, times))))
    assert 300 < len(written.events) <= 1000
    assert len(recording_text(written)) / len(written.events) < limits.SCENARIO_BYTES / 60_000


@pytest.fixture
def command(tmp_path, monkeypatch, capsys):
    monkeypatch.chdir(tmp_path)
    Path("well.toml").write_text(dumps(KILL), encoding="utf-8")
    write_run(wellkick.run(KILL), "run", units="metric", report=False)

    def command(*options, log="run/timeseries.csv"):
        with pytest.raises(SystemExit) as ended:
            main(["match", "well.toml", log, "--out", "out", *options])
        return ended.value.code, "".join(capsys.readouterr())

    return command


def test_a_runs_own_file_matches_and_becomes_an_exercise(command):
    status, printed = command()
    assert status == 0
    assert "choke_pct" in printed
    summary = json.loads(Path("out/match.json").read_text(encoding="utf-8"))
    assert 0 < summary["errors"]["casing_pressure"] < 5 * PSI
    assert summary["columns"]["choke"]["use"] == "drives the choke"

    written = wellkick.load("out/matched.toml")
    again = wellkick.run(written).timeseries["casing_pressure"] / PSI
    curves = pd.read_csv("out/match.csv")
    assert again.to_numpy() == pytest.approx(curves["simulated_casing_pressure_psi"], abs=1e-5)
    sim = wellkick.Simulation(written)
    sim.advance(200.0)
    sim.withdraw(is_crews_work)  # as a take-over does
    sim.advance(300.0)
    assert sim.settings()["mud_in"] == pytest.approx(written.mud.density)


def test_a_heading_stays_text_in_the_report(command):
    Path("log.csv").write_text("Time,<b>Q$</b> (gpm),SPP (psi)\n0,0,380\n9,0,380\n", "utf-8")
    assert command("--column", "pump_rate=<b>Q$</b>", log="log.csv")[0] == 0
    assert "&lt;b&gt;Q$" in Path("out/report.html").read_text(encoding="utf-8")


@pytest.mark.parametrize(
    ("options", "words"),
    [
        (["--fit", "start.kik"], 'did you mean "kick"'),
        (["--fit", "start.state"], "only a single quantity"),
        (["--fit", "run.duration"], "only a single quantity"),
        (["--fit", "well.string.5.loss"], "has 2 entries"),
        (["--fit", "model.migration_rate"], "needs a first guess"),
        (["--column", "choke"], "expected CHANNEL=HEADING"),
        (["--from", "2 h"], "it lasts 720 s"),
        (["--to", "soon"], "--to: "),
        (["--set", "well.hole.to=5000 ft"], "below the scenario's total depth"),
    ],
)
def test_bad_input_is_named(command, options, words):
    status, printed = command(*options)
    assert status == 2
    assert words in printed
