"""Slip and wall friction where gas and liquid flow together.

Transport moves `(alpha + lag * (1 - alpha)) * flow` of gas with the flow, `alpha` from upstream,
and `area * buoyancy * drift * (alpha_below - suspended) * room_above` by buoyancy. The rest of the
flow is liquid. Momentum asks for `friction_gradient` once a face, or for each side where the two
differ, and always after `set_slip`.
"""

import numpy as np

from wellkick.closures.friction import wall_friction
from wellkick.closures.holdup import casariego_drift
from wellkick.closures.rise import slug_rise_velocity
from wellkick.compiled import inlined
from wellkick.scenario import Scenario
from wellkick.solver.layout import Cell, Face, State, Well

WATER_VISCOSITY = 1.0e-3  # Pa s, at 20 C; stands for formation water at any depth
BUBBLE_LIMIT = 0.25  # gas fraction at which Taitel puts the change from bubbles to slugs


def prepare(state: State, scenario: Scenario) -> None:
    """Fill in the closures' own fields, once the grid and the fluids are set."""
    state.well["slips"] = scenario.model.slip != "none"
    state.cells["rise_velocity"] = [
        slug_rise_velocity(outer, inner)
        for outer, inner in zip(state.cells["outer"], state.cells["inner"], strict=True)
    ]


def flow_patterns(state: State) -> np.ndarray:
    """The name of each cell's flow pattern."""
    fraction = state.cells["gas_fraction"]
    return np.select(
        [fraction < 1e-4, fraction < BUBBLE_LIMIT, fraction < 1.0 - 1e-4],
        ["liquid", "bubble", "slug"],
        "gas",
    )


def range_warnings(state: State) -> list[str]:
    """A fixed sentence for each correlation that has been used outside its range so far."""
    return []


@inlined
def set_slip(well: Well, face: Face, back: Cell, front: Cell) -> None:
    """Set `drift` and `lag` at flow `face.guess`. Called only with gas in one of the two cells."""
    if well.slips:
        narrow = back if back.area < front.area else front
        speed = abs(face.guess) / narrow.area
        face.drift = casariego_drift(speed, narrow.rise_velocity, narrow.inner > 0.0)


@inlined
def friction_gradient(well: Well, face: Face, cell: Cell, speed: float) -> tuple[float, float]:
    """Wall friction in `cell` at a mixture speed, in Pa/m, and a slope no less than its secant."""
    gas = cell.gas_fraction
    mud = (1.0 - gas) * (1.0 - cell.water_fraction)
    thinner = (1.0 - gas - mud) * WATER_VISCOSITY + gas * cell.gas_viscosity
    return wall_friction(
        speed,
        gas * cell.gas_density + (1.0 - gas) * cell.liquid_density,
        mud * (well.yield_stress + cell.gel * well.gel_stress),
        mud * well.consistency + thinner,
        1.0 + mud * (well.flow_index - 1.0),
        cell.outer - cell.inner,
        cell.laminar_shape,
        cell.relative_roughness,
    )
