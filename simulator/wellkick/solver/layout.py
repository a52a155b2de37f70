"""The solver's cells, faces and taps, as records that compiled code reads by name.

The well is a tree rooted at the planned bottom of the hole. Face `i` leads from cell `i`'s parent
(its `back`) into cell `i` (its `front`), so flow is positive towards the surface. The string comes
last, from the bit up: it is a branch whose parent is the cell that holds the bit, and its flows are
relative to the pipe. More faces follow the tree's: two links that close loops, and three outlets.
Pressures here are absolute.
"""

from typing import Annotated, NamedTuple

import numpy as np

from wellkick.compiled import Records, Values, record_type
from wellkick.fluids.gas import GAS_LINE_TERMS
from wellkick.solver.contents import Amounts, Contents, MakeUp
from wellkick.solver.shapes import Shapes
from wellkick.solver.two_phase_layout import TwoPhaseFace, TwoPhaseSection

PATHS = ("string", "annulus", "riser", "choke_line", "kill_line")
STRING, ANNULUS, RISER, CHOKE_LINE, KILL_LINE = range(len(PATHS))

OUTSIDE = -1  # stands for a cell that is not there

# The faces after the tree's, counted from the number of cells.
WASHOUT, CROSSOVER, STRING_OUTLET, RISER_OUTLET, CHOKE_OUTLET = range(5)
EXTRA_FACES = 5

# The taps that every well has. Those from BOTTOM on are in the hole. The fractures follow the
# shoe, and the zones come last.
DRILLPIPE, KILL, CASING, STACK, BOOSTER, TRIP_TANK, BOTTOM, INJECTION, SHOE = range(9)

# What passes a tap. A zone that balloons has a tap that stores, and then one that gives back.
RELIEVES, FILLS, GIVES_GAS, GIVES_WATER, INJECTS, FRACTURES, STORES, GIVES_BACK = range(8)


SHELLS = 6  # of rock round the hole, that store heat


class CrossSection(TwoPhaseSection):
    """A cross-section of flow: a bore, with or without pipe in it."""

    outer: float
    inner: float
    laminar_shape: float
    relative_roughness: float
    joint_share: float  # that tool joints add to the wall's friction
    joint_loss: float  # their further gradient, over density and speed squared


class Cell(CrossSection, Contents, MakeUp):
    """A length of one flow path. Its channel is the one at its centre."""

    path: int
    previous: int  # neighbours along the path, for slopes
    following: int
    in_well: bool  # false for the surface stack's own pipework
    dormant: bool  # hole not yet drilled, or pipe not in the well: empty and shut off
    md_top: float
    md_bottom: float
    tvd: float
    height: float  # vertical extent
    length: float
    area: float  # its volume over its length
    temperature: float
    thermal_factor: float  # the mud's density here over that at the surface, at 1 atm
    viscosity_factor: float  # the mud's consistency here over that at its test temperature
    unstrained_pressure: float  # at which the walls have their nominal size
    solubility: float

    pressure: float
    contents: Values
    amounts: Values
    make_up: Values
    fed_gas: bool  # rock gave it gas in this step
    solution_rate: float  # the share of the way to saturation that its oil goes in a second
    gel: float  # 0 broken, 1 fully built
    voided: bool  # holds less than fills it, so it stands at atmospheric pressure

    gas_column: int  # of the gas's table, and the temperature, at which its lines were looked up
    gas_temperature: float
    gas_lines: Annotated[Values, GAS_LINE_TERMS]
    gas_density: float
    gas_compressibility: float
    gas_viscosity: float
    gas_fraction: float  # of the fluids, leaving any void out
    liquid_expansion: float  # volume here of a unit surface volume of liquid, without dissolved gas
    liquid_bulk: float  # the same with its dissolved gas
    liquid_density: float
    fluid_volume: float
    fill: float
    density: float  # of all that the cell holds
    excess: float  # the fluids' volume less the cell's
    capacity: float  # volume taken up by a unit rise in pressure


class Face(TwoPhaseFace):
    """Where two cells meet, or a cell meets the outside."""

    back: int
    front: int
    in_line: bool  # its back is the cell before its front; any other face is a junction
    tvd: float
    uniform: bool  # the same cross-section on both sides
    at_size_change: bool  # the bit or a change of the string's size lies between the two centres
    beside_pipe: bool  # a joint is here, or pipe that moves: friction needs the string's parts
    area: float
    back_length: float  # from the cell's centre, as far as there is wall friction
    front_length: float
    back_rise: float  # height gained from the back cell's centre to the face
    front_rise: float
    back_inertia: float  # length over area
    front_inertia: float
    buoyancy: float  # share of the drift velocity that points forward, -1 to 1
    pipe_area: float  # closed-end area of the string that passes in this step
    one_way: float  # the sign of the only flow that a junction lets by; 0 if it lets both

    opening: float  # of the valve here, 0 to 1; scales the area open to buoyant gas
    loss: float  # pressure drop of valve or nozzles over density and flow squared

    flow: float  # m3/s of mixture
    blocked: bool  # a one-way face that is holding
    gel_limit: float  # the most pressure that the gel can hold between the two centres
    gel_load: float  # the share of that which it bears, -1 to 1

    guess: float  # the flow that the next solve is expected to give
    closure_flow: float  # the flow at which slip and friction were last worked out
    closure_fluids: float  # what the two cells held then; 0 if they must be worked out again
    closure_friction: float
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

    role: int
    cell: int
    face: int
    depth_below: float  # vertically, from the cell's centre
    friction_share: float  # of the face's friction, between the centre and the point
    limit: float
    conductance: float
    direction: float  # 1: flows out above the limit; -1: flows in below it
    active: bool
    offset: float  # the point's pressure less the cell's
    line_loss: float  # the part of that which is lost in a surface line between them
    flow: float
    exposed: float  # the share of its rock that has been drilled
    growth: float  # an influx's volume in the well over that in the rock
    stored: float  # surface volume of the mud that a ballooning zone holds


class Surroundings:
    """What a cell trades heat with. Warmings and resistances are of a metre of its length."""

    film: float  # resistance from the mud to a square metre of wall
    includes_film: bool  # the first resistance is given whole
    count: int  # of shells; with none, the one resistance leads straight to `undisturbed`
    undisturbed: float  # the temperature of the rock or the sea
    temperatures: Annotated[Values, SHELLS]
    warmings: Annotated[Values, SHELLS]  # K/J
    resistances: Annotated[Values, SHELLS + 1]


CROSS_SECTION = record_type(CrossSection)
CELL = record_type(Cell, contents=Contents, amounts=Amounts, make_up=MakeUp)
FACE = record_type(Face)
TAP = record_type(Tap)
SURROUNDINGS = record_type(Surroundings)


class State(NamedTuple):
    """All the solver's arrays."""

    well: Records  # of one record
    cells: Records
    faces: Records
    junctions: np.ndarray  # the faces that are not in line, in order
    taps: Records
    work: Records  # a record a face
    gas: np.ndarray  # the table of gas properties
    shells: Records  # each cell's surroundings; none if temperature is fixed
    shapes: Shapes
