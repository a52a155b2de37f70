"""Short recordings of a shut-in well, as the console's recorder writes them."""

import wellkick
from support import wells
from wellkick.recording import Recorder
from wellkick.scenario import Sitting

DATE = "2026-03-09T14:05:00-03:00"
# By the kill sheet's rule, 10 ppg + 520 psi / (0.052 x 6,000 ft) rounds up to 11.7 ppg.
SHEET = {
    "units": "field",
    "entries": {"sidpp": "520 psi", "kill_mud": "11.7 ppg", "icp": "2000 psi"},
    "readings": {
        "sidpp": "520 psi",
        "sicp": "700 psi",
        "pit_gain": "10 bbl",
        "slow_rate": "120 gpm",
        "slow_pressure": "500 psi",
        "choke_line_friction": "0 psi",
    },
}


def record(path, *actions, changes=None, **sitting):
    """Play each action ten seconds after the last, and give the result."""
    quick = {"formation.fracture": "16 ppg", "run.refine": 0.2, "grading.procedure": "drillers"}
    well = wells.scenario(wells.SHUT_IN, wells.REAL_MUD, quick, changes or {})
    sitting = {"trainee": "trainee-1", "date": DATE, "mode": "assessment", **sitting}
    sim = wellkick.Simulation(well.model_copy(update={"sitting": Sitting(**sitting)}))
    recorder = Recorder(path)
    for action in (*actions, None):
        recorder.update(sim.scenario, sim.commands, sim.time)
        sim.advance(10)
        if action:
            sim.act(**action)
    recorder.update(sim.scenario, sim.commands, sim.time)
    return sim.result()
