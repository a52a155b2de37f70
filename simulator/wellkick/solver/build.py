"""From a scenario to the solver's arrays, as yet empty of fluid."""

import numpy as np

from wellkick.compiled import Records
from wellkick.constants import ATMOSPHERE, GRAVITY
from wellkick.fluids.gas import GasTable, gas_table
from wellkick.fluids.mud import mud_properties
from wellkick.fluids.rheology import rheology
from wellkick.fluids.solubility import solubility_coefficient
from wellkick.scenario import Scenario
from wellkick.solver import two_phase_setup
from wellkick.solver.grid import Grid
from wellkick.solver.layout import SYSTEM_COLUMNS, WELL, State
from wellkick.solver.taps import build_taps

LEAST_COMPRESSIBILITY = 1e-13  # 1/Pa: with none, a closed well would have no pressure to solve for
FIRST_STEP = 1.0  # s; shortened at once if the flow asks for it

# Gas that a mud's yield stress holds still. Our assumption: 1 % in an ordinary mud, of
# 10 lbf/100ft2, and never more than twice that.
ORDINARY_SUSPENDED_GAS = 0.01
ORDINARY_YIELD_STRESS = 4.788  # Pa


def scenario_gas(scenario: Scenario) -> GasTable:
    """The properties of a scenario's gas."""
    return gas_table(scenario.gas.kind, scenario.gas.gravity, scenario.gas.ideal)


def build_state(scenario: Scenario, grid: Grid) -> State:
    """The solver's arrays, with all that stays the same through a run filled in."""
    well = np.zeros(1, WELL)
    gas = scenario_gas(scenario)
    _describe_fluids(well, grid.cells, scenario, gas)
    well["wall_compressibility"] = scenario.well.wall_compressibility
    well["bit_cell"], well["stack_cell"], well["riser_cell"] = grid.bit, grid.stack, grid.riser[0]
    well["step_limit"] = FIRST_STEP
    grid.cells["unstrained_pressure"] = (
        ATMOSPHERE + scenario.mud.density * GRAVITY * grid.cells["tvd"]
    )
    system = np.zeros((len(grid.cells), SYSTEM_COLUMNS))
    state = State(well, grid.cells, grid.faces, build_taps(scenario, grid), system, gas.values)
    two_phase_setup.prepare(state, scenario)
    return state


def _describe_fluids(well: Records, cells: Records, scenario: Scenario, gas: GasTable) -> None:
    mud = scenario.mud
    properties = mud_properties(
        mud.density,
        mud.base,
        mud.oil_fraction,
        mud.compressibility,
        mud.thermal_expansion,
        mud.surface_tension,
    )
    well["mud_compressibility"] = max(properties.compressibility, LEAST_COMPRESSIBILITY)
    well["surface_tension"] = properties.surface_tension
    well["oil_share"] = properties.oil_share
    well["mud_in"] = well["mud_out"] = cells["mud_density"] = mud.density
    surface_temperature = scenario.well.surface_temperature
    cells["thermal_factor"] = properties.thermal_factor(cells["temperature"], surface_temperature)
    if properties.oil_share > 0.0:
        kind = scenario.gas.kind if scenario.gas.gravity is None else "methane"
        cells["solubility"] = [
            solubility_coefficient(temperature, gas.gravity, kind)
            for temperature in cells["temperature"]
        ]

    flow_law = rheology(mud.plastic_viscosity, mud.yield_point, mud.fann, mud.rheology)
    stress = well["yield_stress"] = flow_law.yield_stress
    well["consistency"], well["flow_index"] = flow_law.consistency, flow_law.flow_index
    well["gel_stress"] = max((mud.gel_strength or 0.0) - stress, 0.0)
    well["gel_time"] = mud.gel_time
    suspended = scenario.model.suspended_gas
    if suspended is None:
        suspended = 2.0 * ORDINARY_SUSPENDED_GAS * stress / (stress + ORDINARY_YIELD_STRESS)
    well["suspended_gas"] = suspended

    if scenario.formation is not None:
        well["influx_is_water"] = scenario.formation.fluid == "water"
        well["water_density"] = scenario.formation.water_density
