"""The slow circulating pressures that a crew records before any kick."""

from typing import NamedTuple

from wellkick.rig.layout import NOW, SIGNAL_COLUMNS
from wellkick.rig.rig import WorkingRig
from wellkick.scenario import Scenario
from wellkick.solver.layout import CHOKE_OUTLET, RISER_OUTLET

__all__ = ["SlowRate", "slow_rate"]


class SlowRate(NamedTuple):
    """Steady pressures with the original mud and no kick, in Pa."""

    pressure: float  # at the pump, with returns up the riser
    choke_line_friction: float  # what returning up the choke line instead adds, without the choke
    annular_friction: float  # from the bit to the BOP


def slow_rate(scenario: Scenario, rate: float) -> SlowRate:
    """The pressures of circulating the well of `scenario` at `rate`, in m3/s."""
    rig = WorkingRig(scenario, step=1.0)
    rig.start("circulating", rate, with_kick=False)
    pressure, annular_friction = (
        rig.table.item(NOW, SIGNAL_COLUMNS[name])
        for name in ("drillpipe_pressure", "annular_friction")
    )
    faces, count = rig.state.faces, len(rig.state.cells)
    riser = [*rig.grid.riser, count + RISER_OUTLET]
    choke_line = [*rig.grid.choke_line, count + CHOKE_OUTLET]
    rig.place("choke_valve", 1.0)
    faces["guess"][choke_line] = rate
    rig.refresh()
    added = faces["friction"][choke_line].sum() - faces["friction"][riser].sum()
    return SlowRate(pressure, float(added), annular_friction)
