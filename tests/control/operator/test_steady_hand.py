"""At the console's step pressure waves ring on, and the operator must not feed them.

The limits are the project's own. A 1 s step smooths waves away, so these wells pass there whatever
the hand does. Each run covers the minutes in which the mud's own period matches the hand's.
"""

import numpy as np
import pytest
from scipy import signal

import wellkick
from support.kills import random_well
from support.plain_wells import STIFF, TOP_HOLE, assert_held, run
from support.wells import PSI
from wellkick.control.operator.lagged import Metered

CONSOLE = {"run.step": "0.05 s", "run.sample": "1 s"}
THIN = {"mud.plastic_viscosity": "2 cp", "mud.yield_point": "0 lbf/100ft2"}
SLUGGISH = {"rig.gauge_lag": "2 s", "rig.choke_travel_time": "30 s"}


def ringing(result):
    """The casing pressure's widest lasting swing about its 8 s mean, after the start, in psi."""
    casing = result.timeseries.query("time > 240").casing_pressure / PSI
    return (casing - casing.rolling(8, center=True).mean()).abs().rolling(40).median().max()


@pytest.mark.parametrize(
    ("name", "duration"),
    [("land_drillers", "20 min"), ("land_bullhead", "8 min"), ("deepwater_drillers", "25 min")],
)
def test_a_shipped_well_does_not_ring(name, duration):
    result = run(wellkick.load(name), duration, CONSOLE, procedure="drillers", rate="30 spm")
    assert ringing(result) < 5
    assert_held(result, 50)


@pytest.mark.parametrize("seed", [2, 4, 6])
def test_a_random_well_does_not_ring(seed):
    result = run(random_well(seed, "drillers"), "12 min", CONSOLE, procedure="drillers")
    assert ringing(result) < 5
    assert_held(result, 50)


def test_a_rigid_well_with_no_gas_and_little_pressure_does_not_ring():
    well = random_well(2017, "drillers")
    water = {"formation.fluid": "water", "start.kick": "2 bbl", "well.float_valve": False}
    slight = {"formation.pressure": f"{well.mud.density + 18} kg/m3"}
    result = run(
        well, "8 min", CONSOLE | STIFF | water | slight, procedure="drillers", rate="40 spm"
    )
    assert ringing(result) < 5
    assert_held(result, 50)


@pytest.mark.parametrize("name", ["land_drillers", "deepwater_drillers"])
def test_the_start_up_does_not_overshoot_while_the_shoe_is_most_at_risk(name):
    result = run(wellkick.load(name), "6 min", CONSOLE, procedure="drillers")
    settled = result.timeseries.query("time > 300").bottomhole_pressure.mean()
    assert result.peaks["bottomhole_pressure"] < settled + 25 * PSI


def test_slow_gauges_and_a_slow_choke_are_not_taken_for_faults():
    assert_held(run(TOP_HOLE, "8 min", CONSOLE | THIN | SLUGGISH, procedure="drillers"), 50)


@pytest.mark.parametrize("lag", [0.3, 2.0, 10.0])
def test_a_gauges_lag_is_followed_as_scipy_does(lag):
    random = np.random.default_rng(1)
    times, truth = np.arange(0.0, 60.0, 2.0), np.append(0.0, random.uniform(0, 1, 29))
    gauge = Metered(lag)
    shown = [gauge.follow(value, time) for value, time in zip(truth, times, strict=True)]
    assert shown == pytest.approx(signal.lsim(([1.0], [lag, 1.0]), truth, times)[1], abs=1e-9)
