"""The rock and the sea round each cell, for a run whose temperature is transient."""

import math

import numpy as np

from wellkick.compiled import Records
from wellkick.fluids.mud import heat_capacity
from wellkick.scenario import Scenario
from wellkick.solver.contents import HEAT
from wellkick.solver.layout import ANNULUS, RISER, SHELLS, SURROUNDINGS

# Our own typical figures for sedimentary rock. Casing and cement are counted as rock.
ROCK_CONDUCTIVITY = 2.25  # W/m/K
ROCK_CAPACITY = 2.3e6  # J/m3/K
# The outer edge of each shell, from the wall. Heat takes about a month to pass the last.
SHELL_EDGES = np.geomspace(0.02, 2.0, SHELLS)  # m
FILM_SHEAR_RATE = 511.0  # 1/s, a viscometer's 300 rpm: about that at the wall in turbulent flow
# Ours too, from the wall to the sea: a riser wears buoyancy foam, and its lines are nearly bare.
RISER_TRANSFER = 50.0  # W/m2/K
LINE_TRANSFER = 300.0


def surround(well: Records, cells: Records, scenario: Scenario) -> Records:
    """What lies outside each cell; nothing if temperature is fixed. The fluids must be set."""
    if scenario.model.temperature == "fixed":
        return np.zeros(0, SURROUNDINGS)
    mud, model, geometry = scenario.mud, scenario.model, scenario.geometry
    well["carries_heat"], well["amounts_in_use"] = True, HEAT + 1
    usual = heat_capacity(mud.density, mud.base, mud.oil_fraction)
    well["heat_capacity"] = mud.specific_heat * mud.density if mud.specific_heat else usual
    stress = well["yield_stress"] + well["consistency"] * FILM_SHEAR_RATE ** well["flow_index"]
    well["film_viscosity"] = stress / FILM_SHEAR_RATE
    well["pipe_transfer"] = model.pipe_heat_transfer or 0.0
    air = well["air_temperature"] = scenario.well.surface_temperature
    well["inlet_is_fixed"] = mud.inlet_temperature is not None
    well["inlet"][0, HEAT], well["returns"][0, HEAT] = mud.inlet_temperature or air, air

    walls = np.zeros(len(cells), SURROUNDINGS)
    walls["undisturbed"] = geometry.temperature(0.5 * (cells["md_top"] + cells["md_bottom"]))
    walls["temperatures"] = walls["undisturbed"][:, None]
    wall = 0.5 * cells["outer"][:, None]
    edges = wall + np.array([0.0, *SHELL_EDGES])
    nodes = np.hstack([wall, np.sqrt(edges[:, :-1] * edges[:, 1:]), edges[:, -1:]])
    walls["warmings"] = 1.0 / (ROCK_CAPACITY * math.pi * np.diff(edges**2))
    walls["resistances"] = np.diff(np.log(nodes)) / (2.0 * math.pi * ROCK_CONDUCTIVITY)

    in_rock = (cells["path"] == ANNULUS) & (cells["md_bottom"] > geometry.bop_depth)
    transfer = np.where(cells["path"] <= RISER, RISER_TRANSFER, LINE_TRANSFER)
    if model.rock_heat_transfer is None:
        walls["count"] = SHELLS * in_rock
    else:
        walls["includes_film"], transfer[in_rock] = in_rock, model.rock_heat_transfer
    direct = walls["count"] == 0
    walls["resistances"][direct, 0] = (1.0 / (transfer * math.pi * cells["outer"]))[direct]
    return walls
