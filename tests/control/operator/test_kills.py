"""Both circulating methods, with the same settings on every well.

The limits are the project's own. Set WELLKICK_ALL_KILLS=1 for both methods on all the wells at the
headless step and the console's, which takes half an hour of one core; otherwise the methods take
turns over the shipped wells and ten random ones, and test_steady_hand.py has the console's step.
"""

import os

import numpy as np
import pytest

import wellkick
from support.kills import faults_named, measure, random_well, with_procedure, words
from support.random_kills import well_for
from support.wells import FT, PSI
from wellkick.control.killsheet import DEFAULT_MARGIN, kill_sheet
from wellkick.readings import take_readings
from wellkick.scenario import with_overrides

METHODS = ("drillers", "wait_and_weight")
ALL = bool(os.environ.get("WELLKICK_ALL_KILLS"))
STEPS = ("1 s", "0.05 s") if ALL else ("1 s",)
KILLABLE = [
    "first_kick",
    "land_wait_and_weight",
    "land_drillers",
    "land_horizontal",
    "land_surprise",
    "land_bullhead",
    "jackup_float",
    "jackup_salt_water",
    "jackup_oil_mud",
    "jackup_liner",
    "jackup_plugged_choke",
    "deepwater_narrow_window",
    "deepwater_drillers",
    "deepwater_foamer",
    "deepwater",
    "peer_subsea",
]


def cases(wells):
    """By default each well gets the method that its own scenario does not show."""
    if ALL:
        return [(well, method) for well in wells for method in METHODS]
    return [(well, METHODS[1 - number % 2]) for number, well in enumerate(wells)]


def assert_well_killed(scenario, step="1 s"):
    # Every second, since samples 5 s apart could miss the peaks of a pressure wave.
    result = wellkick.run(with_overrides(scenario, {"run.step": step, "run.sample": "1 s"}))
    kill, band = measure(result), 100 if scenario.geometry.subsea else 50
    assert kill.finished and kill.final_overbalance > 0 and kill.influx_left < 0.5, kill
    assert kill.second_influx < 0.3 and kill.losses == 0, kill
    assert -band < kill.low and kill.high < band, kill
    assert faults_named(result) == []
    assert {entry.kind for entry in result.log} == {"procedure", "set", "say", "stop"}
    return kill


@pytest.mark.parametrize("step", STEPS)
@pytest.mark.parametrize(("name", "method"), cases(KILLABLE))
def test_a_shipped_well(name, method, step):
    assert assert_well_killed(with_procedure(wellkick.load(name), method), step).score >= 90


@pytest.mark.parametrize("step", STEPS)
@pytest.mark.parametrize(("seed", "method"), cases(range(30 if ALL else 10)))
def test_a_random_well(seed, method, step):
    assert assert_well_killed(random_well(seed, method), step).score >= 90


def test_a_stiff_shallow_well_does_not_ring():
    stiff = {"mud.compressibility": "1e-7 /psi", "well.wall_compressibility": "0 /psi"}
    assert_well_killed(with_procedure(wellkick.load("land_bullhead"), "drillers", stiff))


@pytest.mark.parametrize("name", ["land_wait_and_weight", "land_horizontal"])
def test_the_drill_pipe_follows_the_schedule(name):
    scenario = with_procedure(wellkick.load(name), "wait_and_weight", {"run.duration": "70 min"})
    sheet = kill_sheet(scenario, take_readings(scenario))
    rows = wellkick.run(scenario).timeseries.query("time > 200")
    scheduled = np.array([sheet.drillpipe_target(s) for s in rows.stroke_counter]) + DEFAULT_MARGIN
    assert rows.stroke_counter.max() > sheet.strokes_to_bit
    assert np.abs(rows.drillpipe_pressure - scheduled).max() < 50 * PSI


class TestTheMethodsDiffer:
    """As well-control manuals teach, but for the peak, which depends on how fast the gas rises."""

    @staticmethod
    def both(changes):
        well = wellkick.load("land_drillers")
        return [wellkick.run(with_procedure(well, method, changes)) for method in METHODS]

    def test_with_no_slip_wait_and_weight_has_the_lower_peak(self):
        drillers, weighted = self.both({"model.slip": "none"})
        assert weighted.peaks["casing_pressure"] < drillers.peaks["casing_pressure"] - 100 * PSI
        assert weighted.timeseries.time.max() < 0.65 * drillers.timeseries.time.max()

    def test_when_the_gas_peaks_before_kill_mud_is_at_the_bit_the_peaks_are_equal(self):
        wide = {
            "well.string.0.od": "6.625 in",
            "well.string.0.id": "5.965 in",
            "start.kick": "8 bbl",
            "run.duration": "70 min",
        }
        drillers, weighted = self.both(wide)
        rows = weighted.timeseries
        assert rows.mud_at_bit[rows.casing_pressure.idxmax()] == pytest.approx(rows.mud_at_bit[0])
        peaks = [run.peaks["casing_pressure"] for run in (drillers, weighted)]
        assert peaks[0] == pytest.approx(peaks[1], rel=0.04)

    def test_neither_lowers_the_shoes_peak_once_the_gas_has_passed_it(self):
        drillers, weighted = self.both({"run.duration": "25 min"})
        assert drillers.timeseries.gas_top.min() < drillers.scenario.geometry.shoe_depth
        peaks = [run.peaks["shoe_pressure"] for run in (drillers, weighted)]
        assert peaks[0] == pytest.approx(peaks[1], abs=25 * PSI)


def test_it_slows_the_pump_when_the_choke_is_fully_open_and_then_says_so():
    narrow = {"rig.choke_line_id": "2.5 in", "mud.yield_point": "16 lbf/100ft2"}
    well = with_procedure(wellkick.load("deepwater_drillers"), "wait_and_weight", narrow)
    result = wellkick.run(well)
    assert "slowing the pump to 15 spm" in words(result)
    assert "a slower pump would gain little" in words(result)
    assert measure(result).finished


def test_it_slows_the_pump_for_a_small_separator():
    well = wellkick.load("land_field_physics")
    at_full_rate = wellkick.run(with_procedure(well, "drillers", {"run.duration": "1 h"}))
    capacity = f"{0.9 * at_full_rate.peaks['gas_out'] * 60 / FT**3} scfm"
    result = wellkick.run(with_procedure(well, "drillers", {"rig.separator_capacity": capacity}))
    assert "separator is near its capacity" in words(result)
    assert result.grade.score >= 90 and measure(result).finished


def test_it_slows_the_pump_before_a_steep_front_of_gas_overloads_the_separator():
    result = wellkick.run(with_overrides(well_for(8173), {"run.duration": "30 min"}))
    assert result.peaks["separator_load"] > 0.8
    assert "equipment" not in {finding.kind for finding in result.grade.findings}


def test_it_says_when_the_shoe_is_at_risk():
    well = wellkick.load("land_underground_flow")
    assert "over MAASP" in words(
        wellkick.run(with_procedure(well, "drillers", {"run.duration": "5 min"}))
    )
