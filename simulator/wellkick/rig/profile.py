"""The state along the well, as plain columns."""

import numpy as np

from wellkick.constants import ATMOSPHERE
from wellkick.rig.rig import Rig
from wellkick.solver.layout import PATHS
from wellkick.solver.two_phase_setup import flow_patterns

Profile = dict[str, np.ndarray]


class Profiler:
    """Reads profiles: path by path, each from the top down."""

    def __init__(self, rig: Rig) -> None:
        self._rig = rig
        cells = rig.state.cells
        self._order = np.lexsort((cells["md_bottom"], cells["path"]))
        cells = cells[self._order]
        self.fixed: Profile = {
            "path": np.array(PATHS)[cells["path"]],
            "md": 0.5 * (cells["md_top"] + cells["md_bottom"]),
            **{
                name: cells[name].copy()
                for name in ("md_top", "md_bottom", "tvd", "outer", "inner", "temperature")
            },
        }
        for column in self.fixed.values():
            column.flags.writeable = False

    def changing(self) -> Profile:
        """The columns that change in a run."""
        state, order = self._rig.state, self._order
        cells = state.cells
        gas_density = self._rig.equipment["standard_gas_density"][0]
        return {
            "pressure": cells["pressure"][order] - ATMOSPHERE,
            **{
                name: cells[name][order]
                for name in ("gas_fraction", "mud_density", "water_fraction", "fill")
            },
            "dissolved_gas": cells["dissolved_ratio"][order] / gas_density,
            "flow_pattern": flow_patterns(state)[order],
        }
