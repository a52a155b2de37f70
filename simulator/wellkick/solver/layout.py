"""The solver's state, as records that compiled code reads by name.

The well is a tree rooted at the pump. Face `i` leads from cell `i`'s parent (its `back`) into
cell `i` (its `front`), so flow is positive away from the pump. Four more faces follow the tree's:
two links that close loops, and two outlets. Pressures here are absolute.
"""

from typing import NamedTuple

import numpy as np

from wellkick.compiled import Records, record_type
from wellkick.solver.two_phase_layout import TwoPhaseCell, TwoPhaseFace, TwoPhaseWell

PATHS = ("string", "annulus", "riser", "choke_line", "kill_line")
STRING, ANNULUS, RISER, CHOKE_LINE, KILL_LINE = range(len(PATHS))

OUTSIDE = -1  # stands for a cell that is not there

# The faces after the tree's, counted from the number of cells.
WASHOUT, CROSSOVER, RISER_OUTLET, CHOKE_OUTLET = range(4)
LINKS = 2
EXTRA_FACES = 4

# The taps that every well has. Those from SHOE on are in the open hole and can fracture.
DRILLPIPE, KILL, CASING, STACK, BOTTOM, INJECTION, SHOE = range(7)

# The columns of `State.system`, which has a row a cell. First come the unknowns: the pressure
# change, and its answer to a unit flow through the choke and through each link.
CHANGE, CHOKE_RESPONSE, LINK_RESPONSE = range(3)
UNKNOWNS = LINK_RESPONSE + LINKS
DIAGONAL, FROM_PARENT = UNKNOWNS, UNKNOWNS + 1
SYSTEM_COLUMNS = UNKNOWNS + 2


class Cell(TwoPhaseCell):
    """A length of one flow path."""

    path: int
    previous: int  # neighbours along the path, for slopes
    following: int
    in_well: bool  # false for the surface stack's own pipework
    md_top: float
    md_bottom: float
    tvd: float
    height: float  # vertical extent
    length: float
    area: float
    outer: float
    inner: float
    laminar_shape: float
    relative_roughness: float
    temperature: float
    thermal_factor: float  # the mud's density here over that at the surface, at 1 atm
    unstrained_pressure: float  # at which the walls have their nominal size
    solubility: float

    pressure: float
    gas_mass: float
    liquid: float  # mud and formation water, as volume at surface conditions
    liquid_mass: float
    water: float
    dissolved: float  # kg of gas
    gel: float  # 0 broken, 1 fully built
    voided: bool  # holds less than fills it, so it stands at atmospheric pressure

    gas_pressure: float  # at which the gas's properties were last looked up
    gas_density: float
    gas_viscosity: float
    gas_fraction: float  # of the fluids, leaving any void out
    gas_slope: float
    swell: float  # volume here of a unit surface volume of liquid, without dissolved gas
    liquid_bulk: float  # the same with its dissolved gas
    liquid_density: float
    mud_density: float  # at surface conditions
    water_fraction: float
    dissolved_ratio: float  # kg of gas in a unit surface volume of liquid
    fluid_volume: float
    fill: float
    density: float  # of all that the cell holds
    excess: float  # the fluids' volume less the cell's
    capacity: float  # volume taken up by a unit rise in pressure

    outflow: float


class Face(TwoPhaseFace):
    """Where two cells meet, or a cell meets the outside."""

    back: int
    front: int
    uniform: bool  # the same cross-section on both sides
    area: float
    back_length: float  # from the cell's centre, as far as there is wall friction
    front_length: float
    back_rise: float  # height gained from the back cell's centre to the face
    front_rise: float
    back_inertia: float  # length over area
    front_inertia: float
    buoyancy: float  # share of the drift velocity that points forward, -1 to 1
    one_way: bool

    opening: float  # of the valve here, 0 to 1; scales the area open to buoyant gas
    loss: float  # pressure drop of valve or nozzles over density and flow squared

    flow: float  # m3/s of mixture
    blocked: bool  # a one-way face that is holding

    guess: float  # the flow that the next solve is expected to give
    basis: float  # the flow at which slip and friction were last worked out
    basis_state: float  # what the two cells held then; 0 if there is no such basis
    basis_friction: float
    solved: float  # the new flow, until the step is accepted
    weight: float
    friction: float
    resistance: float  # friction's slope against flow
    throttling: float  # `loss` times the density that passes
    base: float  # new flow = base + conductance * (back's pressure change - front's)
    conductance: float
    carried: float  # share of the flow that is fluid, not void
    back_gain: float  # volume that a unit of flow takes up in the back cell
    front_gain: float


class Tap:
    """A point whose pressure is read, and where fluid may cross the wall past a limit."""

    cell: int
    face: int
    depth_below: float  # vertically, from the cell's centre
    friction_share: float  # of the face's friction, between the centre and the point
    limit: float
    conductance: float
    direction: float  # 1: flows out above the limit; -1: flows in below it
    active: bool
    offset: float  # the point's pressure less the cell's
    flow: float


class Well(TwoPhaseWell):
    """What belongs to no one cell: fluids, boundaries and running totals."""

    mud_compressibility: float
    wall_compressibility: float
    yield_stress: float
    consistency: float
    flow_index: float
    surface_tension: float
    gel_stress: float  # what a fully built gel adds to the yield stress
    gel_time: float
    oil_share: float
    suspended_gas: float
    keeps_plugs: bool  # gas does not slip, so a kick keeps its shape
    influx_is_water: bool
    water_density: float
    influx_growth: float  # the influx's volume in the well over that in the rock

    bit_cell: int  # the lowest of the annulus that the pump's flow passes
    stack_cell: int
    riser_cell: int  # the lowest above the preventers

    pump_rate: float
    kill_pump_rate: float
    booster_rate: float
    mud_in: float
    gas_injection: float
    choke_area_least: float  # the two are equal unless the choke is holding a pressure
    choke_area_most: float
    choke_target: float  # pressure to hold in the cell before the choke
    choke_give: float  # how much that rises for each m3/s through the choke
    choke_area: float
    overboard_share: float  # of the riser's outflow

    mixed: bool  # more than one liquid, or dissolved gas, has been in the well
    step_limit: float
    steps: int

    gas_in: float  # kg
    gas_out: float
    liquid_in: float
    liquid_out: float
    choke_gas: float
    riser_gas: float
    mud_out: float  # density of the last returns
    pumped: float  # m3 at surface conditions
    returned: float
    relieved: float
    diverted: float
    influx: float  # m3 downhole
    losses: float
    injected: float


CELL = record_type(Cell)
FACE = record_type(Face)
TAP = record_type(Tap)
WELL = record_type(Well)


class State(NamedTuple):
    """All the solver's arrays."""

    well: Records  # of one record
    cells: Records
    faces: Records
    taps: Records
    system: np.ndarray
    gas: np.ndarray  # the table of gas properties
