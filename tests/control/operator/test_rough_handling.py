"""Whatever has been done to the rig, the coach has words and the operator can take over."""

import functools
import math

import numpy as np
import pytest

import wellkick
from wellkick.control.operator import Coach
from wellkick.rig.slow_rate import slow_rate
from wellkick.scenario.controls import CONTROLS, FAULTS

WELLS = ["first_kick", "jackup_float", "deepwater_drillers", "jackup_oil_mud", "migration"]
METHODS = ["drillers", "wait_and_weight", "volumetric", "lubricate_and_bleed", "bullhead"]
MOVES = {
    "pump": ["0 spm", "5 spm", "30 spm", "90 spm"],
    "pump2": ["0 spm", "30 spm"],
    "kill_pump": ["0 spm", "20 spm"],
    "booster": ["0 spm", "40 spm"],
    "choke": ["0 %", "30 %", "100 %"],
    "mud_in": ["8.4 ppg", "11 ppg", "16 ppg"],
    **{name: list(control.words) for name, control in CONTROLS.items() if control.words},
}


@pytest.mark.parametrize("seed", range(25))
def test_random_controls(seed):
    random = np.random.default_rng(seed)
    name, method = WELLS[seed % 5], METHODS[seed // 5 % 5]
    well = wellkick.load(name, {"events": [], "run.refine": 0.3})
    sim, coach = wellkick.Simulation(well), Coach(well, functools.partial(slow_rate, well), method)
    for _ in range(40):
        control = random.choice(list(MOVES))
        sim.set(**{control: str(random.choice(MOVES[control]))})
        if random.random() < 0.05 and well.geometry.string:
            sim.act(fault=str(random.choice(list(FAULTS))))
        for _ in range(5):
            sim.advance(int(random.integers(0, 8)))
            advice = coach.advise(sim, str(random.choice(["field", "metric", "si"])))
            assert advice.text and "nan" not in advice.text
            assert set(advice.controls) <= set(CONTROLS)
            assert advice.target_pressure is None or math.isfinite(advice.target_pressure)
    sim.act(procedure=method)
    sim.advance(1800)
    said = [entry.text for entry in sim.log if entry.source == "operator" and entry.kind == "say"]
    assert 0 < len(said) < 150 and not any("nan" in text for text in said)
