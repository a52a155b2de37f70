"""The operator on seeded random wells of format 2, at the default grid and step.

`python -m support.random_kills FIRST LAST`, with `tests` on the path, kills any range of seeds.
"""

import sys

import wellkick
from support.kills import faults_named, measure, random_well

METHODS = ("drillers", "wait_and_weight")
SECOND_INFLUX = 0.3  # bbl, the grader's limit


def well_for(seed):
    """Every third well is in deep water, so the methods take turns by threes."""
    return random_well(seed, METHODS[seed // 3 % 2], format=2)


def main(first, last):
    kills = []
    print("seed, error low and high (psi), second influx (bbl), score, remarks")
    for seed in range(first, last + 1):
        result = wellkick.run(well_for(seed))
        kills.append(kill := measure(result))
        remarks = [finding.kind for finding in result.grade.findings] + faults_named(result)
        figures = f"{kill.low:.0f} {kill.high:+.0f} {kill.second_influx:.2f} {kill.score}"
        print(seed, figures, *remarks, *["handed_back"] * (not kill.finished), flush=True)
    influxes = sum(kill.second_influx > SECOND_INFLUX for kill in kills)
    print(
        f"{len(kills)} wells: {influxes} with a second influx, "
        f"{sum(not kill.finished for kill in kills)} handed back, "
        f"{sum(kill.score < 100 for kill in kills)} lost points"
    )
    return bool(influxes)


if __name__ == "__main__":
    sys.exit(main(*map(int, sys.argv[1:])))
