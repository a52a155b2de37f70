"""The panel keeps a trainee in step: real time when it matters, ramps, limits and marks."""

import pytest

from support.console import run_for, small_well
from support.trainee import follow_the_coach
from support.wells import PSI
from wellkick.scenario import load, with_overrides
from wellkick.simulation import Simulation
from wellkick.training.exercise import as_exercise
from wellkick.training.scout import Scout
from wellkick.training.terms import Mode
from wellkick.training.timeline import Timeline
from wellkick_ui.console.panel import trends


def first_kick():
    return load("first_kick", {"run.refine": 0.25})


def slowdowns(driver, reason):
    return [m.time for m in driver.session.messages.all if f"real time, {reason}" in m.text]


def at_speed(driver, seconds):
    """Speed up again whenever the console slows down."""
    end = driver.sim.time + seconds
    while driver.sim.time < end:
        run_for(driver, 5)


def test_an_alarm_in_a_shut_well_brings_back_real_time_once(console):
    well = small_well(
        {"difficulty": "easy", "formation.fracture": "16.09 ppg"}, {"start.kick": "0 bbl"}
    )
    driver = console(well, mode=Mode.assessment)
    driver.press(*["up"] * 6)
    at_speed(driver, 40)
    assert "MAASP" in {alarm.label for alarm in driver.session.alarms.lit}
    assert len(slowdowns(driver, "so that you can answer")) == 1
    assert driver.session.clock.speed == 100


def test_straying_from_the_target_brings_back_real_time_once_each_time(console):
    driver = console(first_kick())
    follow_the_coach(driver, until=lambda advice: advice.step == "Circulate the influx out")
    for _ in range(2):
        settled = driver.sim.time + 200
        follow_the_coach(driver, until=lambda _, end=settled: driver.sim.time > end)
        driver.press(*["left"] * 8)
        at_speed(driver, 90)
        assert sum(time > settled for time in slowdowns(driver, "as the gauge")) == 1


def test_a_flow_check_shows_the_kick_soon_after_the_pump_has_stopped(console):
    driver = console(first_kick())
    while driver.sim.time < 95:
        run_for(driver, 5)
    driver.press("d", "0")
    driver.session.clock.speed = 1
    driver.wait(7)
    assert driver.sim.read("stroke_rate", "spm") == pytest.approx(70 / 2, abs=0.2)
    driver.wait(18)
    assert driver.sim.read("stroke_rate") == 0
    assert driver.sim.read("flow_out", "gpm") > 10


@pytest.mark.parametrize(("shift", "rate"), [(False, 5), (True, 1)])
def test_a_step_of_the_pump_is_ramped_and_not_taken_for_a_failure(console, shift, rate):
    driver = console(small_well())
    run_for(driver, 5)
    driver.session.clock.speed = 1
    driver.press("up", shift=shift)
    rates = []
    for _ in range(12):
        driver.wait(0.25)
        rates.append(driver.sim.read("stroke_rate", "spm"))
        assert driver.session.advice.step == "Bring the pump to kill rate"
    assert rates[3::4] == pytest.approx([rate / 2, rate, rate], rel=0.03)


def test_maasp_falls_when_the_strokes_put_kill_mud_above_the_shoe(console):
    driver = console(first_kick())
    session = driver.session
    follow_the_coach(driver, until=lambda _: session.coach.kill_mud_start is not None, reaction=10)
    sheet = session.sheet
    at_shoe = session.coach.kill_mud_start + sheet.strokes_to_bit + sheet.strokes_bit_to_shoe
    for strokes, limit in ((at_shoe - 20, sheet.maasp), (at_shoe + 1, sheet.maasp_kill_mud)):
        follow_the_coach(driver, until=lambda _, end=strokes: session.gauges["strokes"] > end)
        assert session.maasp == limit
        assert f"MAASP {limit / PSI:,.0f}" in driver.words()
    assert sheet.maasp_kill_mud < sheet.maasp - 100 * PSI


def test_the_dashed_schedule_is_the_dials_target_and_names_its_margin(console):
    driver = console(first_kick())
    follow_the_coach(driver, until=lambda advice: advice.step == "Circulate the influx out")
    settled = driver.sim.time + 200
    follow_the_coach(driver, until=lambda _: driver.sim.time > settled)
    (curve,) = trends._schedule_curves(driver.desk, trends._window(driver.desk))
    assert curve.y[-1] == pytest.approx(driver.desk.target("drillpipe_pressure"), abs=10 * PSI)
    assert "Sheet + 50 margin" in driver.words()
    for _ in range(3):
        driver.press("u")
        assert driver.text_faults() == []


def test_a_rewind_says_that_it_drops_a_snapshot(console):
    driver = console(small_well())
    driver.press("i")
    for seconds in (5, 70):
        run_for(driver, seconds)
        driver.click("Snapshot")
    driver.press("backspace")
    assert len(driver.session.bookmarks) == 1
    assert "Later snapshots dropped: 1." in driver.words()


def test_a_replay_marks_the_kick_and_the_alarms_where_the_panel_sounds_them(console):
    unanswered = as_exercise(first_kick(), Mode.practice)
    unanswered = with_overrides(unanswered, {"run.duration": "300 s"})
    driver = console(unanswered, replay=True)
    scout = driver.session.scout
    run_for(driver, 300)
    while scout.timeline.sim.time < scout.end:
        driver.frame()
    kick, alarm, *_ = scout.lookout.signs
    history = driver.sim.history()
    assert (kick.kind, kick.time) == ("kick", history["time"][history["influx"] > 0][0])
    sounded = next(m.time for m in driver.session.messages.all if m.text.startswith("Alarm"))
    assert alarm.time == pytest.approx(sounded, abs=10)
    driver.written()
    tips = " ".join(spot.tip for spot in driver.app.canvas.pointer.spots)
    assert "the kick" in tips and alarm.text in tips
    assert driver.text_faults() == []


def test_a_replay_marks_the_maasp_alarm_by_the_mud_that_is_at_the_shoe():
    """By hand, MAASP is (16 - 10) x 0.052 x 4,000 = 1,248 psi, and about 990 psi with kill mud.

    That passes the shoe after 1,696 strokes, at 34 min. Only the second 1,100 psi is too much.
    """
    events = [
        {"at": "1 min", "set": {"pump": "60 spm"}, "over": "30 s"},
        {"at": "1 min", "hold": {"casing_pressure": "1100 psi"}, "over": "1 min"},
        {"at": "4 min", "hold": {"bottomhole_pressure": "3600 psi"}, "over": "1 min"},
        {"at": "6 min", "set": {"mud_in": "11.3 ppg"}},
        {"at": "40 min", "hold": {"casing_pressure": "1100 psi"}},
    ]
    well = small_well({"events": events, "run.duration": "42 min", "run.step": "1 s"})
    scout, follower = Scout(well), Timeline(Simulation(well))
    while scout.timeline.sim.time < scout.end:
        scout.lead(follower)
        scout._stint.join()
    times = [mark.time for mark in scout.lookout.signs if mark.text == "MAASP alarm"]
    assert times == [pytest.approx(40.5 * 60, abs=30)]
