"""Seeded plays of the shipped exercises by a newcomer, with a fault and with rewinds.

`python -m support.assessments FIRST LAST`, with `tests` on the path, plays any range of seeds.
"""

import copy
import sys

import numpy as np

import wellkick
from support.newcomer import Newcomer, exercise
from wellkick.scenario import shipped
from wellkick.scenario.controls import FAULTS

DRILLS = (
    "land_assessment",
    "deepwater_assessment",
    "land_swabbed",
    "land_stripping",
    "land_connection",
    "land_losses",
    "land_ballooning",
    "land_leak_off",
    "land_shallow_gas",
)
COARSE = "run.refine=0.25"
_EARLY = 600  # s: every drill is still going
_BY_THE_KILL = 3000  # s: those with a kill are circulating


def play(name, fault=None, seed=0):
    """The grade of a newcomer who is taken back twice. A fault strikes at a seeded moment."""
    random = np.random.default_rng(seed)
    sim, coach = exercise(name, COARSE)
    trainee = Newcomer(sim, coach)

    def go_on(seconds):
        end = sim.time + seconds
        return trainee.follow(lambda advice: advice.finished or sim.time >= end)

    if fault == "bop_fails_to_close":  # it has to strike before the shut-in to matter
        sim.act(fault=fault)
    for longest in (_EARLY, _BY_THE_KILL):
        if go_on(random.integers(10, longest)).finished:
            break
        if fault not in (None, *sim.faults) and (longest > _EARLY or random.uniform() < 0.3):
            sim.act(fault=fault)
        saved, names = sim.snapshot(), copy.copy(trainee.names)
        go_on(random.integers(20, 200))
        sim.restore(saved)
        trainee.names = names
    trainee.follow()
    return sim.result().grade


def main(first, last):
    """Each seed is one exercise with one fault or none. The seeds go through every pair in turn."""
    names = [name for name in sorted(shipped()) if wellkick.load(name).difficulty]
    faults, low = [None, *FAULTS], 0
    for seed in range(first, last + 1):
        name, fault = names[seed % len(names)], faults[seed // len(names) % len(faults)]
        grade = play(name, fault, seed)
        low += grade.score < 90
        print(seed, name, fault, grade.score, *(f.kind for f in grade.findings), flush=True)
    print(f"{low} of {last + 1 - first} under 90; {len(names) * len(faults)} meet every pair")
    return bool(low)


if __name__ == "__main__":
    sys.exit(main(*map(int, sys.argv[1:])))
