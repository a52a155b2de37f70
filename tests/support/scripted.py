"""Scripted kills of the small land well, right and wrong, for the grader and the reports.

The well has 10 ppg mud to 6,000 ft: 3,117 psi against the formation's 3,500. By hand, SIDPP is
383 psi, or 368 psi with the mud's compression, and the kill mud 11.2 ppg.
"""

import wellkick
from support.wells import REAL_MUD, SHUT_IN, scenario

COARSE = {"run.refine": 0.4, "formation.fracture": "16 ppg"}
START_UP = [
    {"at": "30 s", "hold": {"bottomhole_pressure": "3630 psi"}, "over": "1 min"},
    {"at": "30 s", "set": {"pump": "40 spm"}, "over": "1 min"},
]
"""3,630 psi is the formation's pressure, a 50 psi margin and about 80 psi of annular friction."""


def kill(*events, duration="20 min", start_up=START_UP, **changes):
    """Run the shut-in well through a sound start-up and then `events`. `__` in a key is a dot."""
    changes = {key.replace("__", "."): value for key, value in changes.items()}
    run = {"run.duration": duration, "events": [*start_up, *events]}
    return wellkick.run(scenario(REAL_MUD, SHUT_IN, COARSE, run, changes))


def flowing(*events, duration="15 min", **changes):
    """Run the well from open and at rest, with the formation flowing from time 0."""
    opened = {
        "start__state": "static",
        "start__kick": None,
        "formation__productivity": "5 bbl/d/psi",
    }
    return kill(*events, duration=duration, start_up=[], **opened | changes)
