"""The state along the well, as plain columns."""

import numpy as np

from wellkick.closures.regimes import flow_pattern
from wellkick.constants import ATMOSPHERE
from wellkick.rig.rig import WorkingRig
from wellkick.solver.layout import PATHS
from wellkick.solver.two_phase_setup import pattern_inputs

Profile = dict[str, np.ndarray]

_PLACES = ("md_top", "md_bottom", "tvd", "outer", "inner")


def named(profile: Profile) -> Profile:
    """A profile with its flow patterns named. That is slow, so a run leaves it until asked."""
    return profile | {"flow_pattern": flow_pattern(*profile["flow_pattern"].T)}


class Profiler:
    """Reads profiles: path by path, each from the top down, of the cells that exist now."""

    def __init__(self, rig: WorkingRig) -> None:
        self._rig = rig
        self._depths = rig.state.well[
            ["bit_depth", "hole_depth", "stickup", "pump_cell", "lowest_cell"]
        ]
        self._laid_for: tuple[float, ...] = ()
        self._order = np.zeros(0, int)
        self._places: Profile = {}

    def read(self) -> Profile:
        """Every column, for `named` to finish. The cells' places are shared while nothing moves."""
        state = self._rig.state
        if self._depths.item() != self._laid_for:
            self._laid_for = self._depths.item()
            self._find_places()
        cells, order = state.cells, self._order
        gas_density = self._rig.equipment["standard_gas_density"][0]
        return {
            **self._places,
            "temperature": cells["temperature"][order],
            "pressure": cells["pressure"][order] - ATMOSPHERE,
            **{
                name: cells[name][order]
                for name in ("gas_fraction", "mud_density", "water_fraction", "fill")
            },
            "dissolved_gas": cells["dissolved_ratio"][order] / gas_density,
            "flow_pattern": pattern_inputs(state)[order],
        }

    def _find_places(self) -> None:
        cells = self._rig.state.cells
        order = np.lexsort((cells["md_bottom"], cells["path"]))
        order = self._order = order[~cells["dormant"][order]]
        self._places = {
            "path": np.array(PATHS)[cells["path"][order]],
            "md": 0.5 * (cells["md_top"][order] + cells["md_bottom"][order]),
            **{name: cells[name][order] for name in _PLACES},
        }
        for column in self._places.values():
            column.flags.writeable = False
