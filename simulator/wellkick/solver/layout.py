"""The solver's state, as records that compiled code reads by name.

The well is a tree rooted at the planned bottom of the hole. Face `i` leads from cell `i`'s parent
(its `back`) into cell `i` (its `front`), so flow is positive towards the surface. The string comes
last, from the bit up: it is a branch whose parent is the cell that holds the bit, and its flows are
relative to the pipe. More faces follow the tree's: two links that close loops, and three outlets.
Pressures here are absolute.
"""

from typing import Annotated, NamedTuple, get_type_hints

import numpy as np

from wellkick import limits
from wellkick.compiled import Records, Values, record_type
from wellkick.fluids.gas import GAS_LINE_TERMS
from wellkick.solver.two_phase_layout import TwoPhaseChannel, TwoPhaseFace, TwoPhaseWell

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


class Amounts:
    """What a cell's liquid carries with it, also read as the row `cell.amounts`.

    To carry something more, add a field here and in `MakeUp`, and give it its sources.
    """

    liquid_mass: float
    water: float  # of the formation, as volume at surface conditions
    dissolved: float  # kg of gas
    other_mud: float  # volume of mud with a flow curve of its own, and that times each parameter
    other_yield: float
    other_consistency: float
    other_thinning: float  # 1 - flow index
    heat: float  # surface volume times temperature; 0 unless temperature is transient


class Contents(Amounts):
    """All that a cell holds, also read as the row `cell.contents`."""

    gas_mass: float
    liquid: float  # mud and formation water, as volume at surface conditions


class MakeUp:
    """Each amount in a unit surface volume of liquid, also read as the row `cell.make_up`."""

    mud_density: float
    water_fraction: float
    dissolved_ratio: float
    other_mud_fraction: float
    other_yield_ratio: float
    other_consistency_ratio: float
    other_thinning_ratio: float
    liquid_temperature: float


CARRIED = len(get_type_hints(Amounts))
MASS, WATER, DISSOLVED, OTHER_MUD, OTHER_YIELD, OTHER_CONSISTENCY, OTHER_THINNING, HEAT = range(
    CARRIED
)
FREE_GAS, LIQUID = CARRIED, CARRIED + 1  # the further columns of `Contents`
SHELLS = 6  # of rock round the hole, that store heat


class Channel(TwoPhaseChannel):
    """A cross-section of flow: a bore, with or without pipe in it."""

    outer: float
    inner: float
    laminar_shape: float
    relative_roughness: float
    joint_share: float  # that tool joints add to the wall's friction
    joint_loss: float  # their further gradient, over density and speed squared


class Cell(Channel, Contents, MakeUp):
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
    swell: float  # volume here of a unit surface volume of liquid, without dissolved gas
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
    at_joint: bool  # the bit or a change of the string's size lies between the two centres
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


class Unknowns:
    """The right-hand sides of a cell's volume balance, which solving turns into its unknowns."""

    change: float  # of pressure
    by_choke: float  # how that answers a unit flow through the choke, and through each link
    by_washout: float
    by_crossover: float


CHANGE, CHOKE_RESPONSE, LINK_RESPONSE = range(3)
UNKNOWNS = len(get_type_hints(Unknowns))


class Work(Unknowns):
    """What a step works out for a cell and for the face that leads into it, and does not keep."""

    stale: bool  # the face's slip and friction must be worked out again

    unknowns: Values
    diagonal: float  # of the cell's volume balance
    from_parent: float  # the share of its parent's change that it takes

    outflow: float  # from the cell, as far as it limits the step
    overreach: float  # the step over the longest that the cell allows

    slope: float  # the change across the cell of whatever is being moved
    flow: float  # of fluid through the face, less any `surplus`
    surplus: float  # volume that goes straight through the short cell behind the face
    gas_flow: float
    liquid_share: float  # of the giving cell's liquid that passes; negative if that is the front
    slope_weight: float  # surface volume, by which that cell's slope adds to an amount that passes
    passed: Annotated[Values, LIQUID + 1]  # of each of `Contents`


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


class Site:
    """The stretch of well that a tap stands for, which never changes."""

    cell: int
    top: float
    bottom: float
    conductance: float  # when all of it has been drilled
    limit: float  # at no vertical depth
    gradient: float  # of the limit, against vertical depth
    storage: float  # the most that a ballooning zone holds


class Part:
    """A length of the string, by distance above the bit. The first stands for the hole below it."""

    low: float
    high: float
    closed_area: float  # within its outside diameter
    inside_area: float


class Station:
    """What a cell has from its depth. Between two stations all is linear in measured depth."""

    md: float
    tvd: float
    temperature: float
    thermal_factor: float
    viscosity_factor: float
    unstrained_pressure: float
    solubility: float
    pore_share: float  # the pore pressure over that at total depth


class Surroundings:
    """What a cell trades heat with. Capacities and resistances are of a metre of its length."""

    film: float  # resistance from the mud to a square metre of wall
    includes_film: bool  # the first resistance is given whole
    count: int  # of shells; with none, the one resistance leads straight to `undisturbed`
    undisturbed: float  # the temperature of the rock or the sea
    temperatures: Annotated[Values, SHELLS]
    capacities: Annotated[Values, SHELLS]
    resistances: Annotated[Values, SHELLS + 1]


class Plan:
    """What a cell is laid out from, which never changes."""

    bore_area: float  # of a cell of the hole, with no pipe in it
    above_bit: float  # of a cell of the string: the distance to its lower end


class Well(TwoPhaseWell):
    """What belongs to no one cell: fluids, depths, boundaries and running totals."""

    mud_compressibility: float
    wall_compressibility: float
    first_density: float  # of the starting mud, whose flow curve follows
    yield_stress: float
    consistency: float
    flow_index: float
    test_temperature: float  # 0 if viscosity does not follow temperature
    weighting_thickens: bool
    listed_muds: int  # other muds whose curves were given
    listed_density: Annotated[Values, limits.PUMPED_MUDS]
    listed_yield: Annotated[Values, limits.PUMPED_MUDS]
    listed_consistency: Annotated[Values, limits.PUMPED_MUDS]
    listed_index: Annotated[Values, limits.PUMPED_MUDS]
    surface_tension: float
    gel_stress: float  # what a fully built gel adds to the yield stress
    gel_hold: float  # the stress that it bears without creeping
    gel_time: float
    oil_share: float
    suspended_gas: float
    gel_suspends: float  # what a fully built gel adds to that
    keeps_plugs: bool  # gas does not slip, so a kick keeps its shape
    inlet: Annotated[Values, CARRIED]  # the make-up of the mud that is pumped
    brine: Annotated[Values, CARRIED]  # of the formation's water
    returns: Annotated[Values, CARRIED]  # of the liquid that last came back
    fixed_head: bool  # a liquid's weight does not grow as it is squeezed, as in the classroom

    carries_heat: bool
    heat_capacity: float  # of a unit surface volume of liquid
    film_viscosity: float
    pipe_transfer: float  # W/m2/K across the string; 0 if it follows the flow
    air_temperature: float
    inlet_is_fixed: bool
    warm_up_time: float  # of circulation, still to be put into the temperatures at the start

    lowest_cell: int  # of the hole that has been drilled
    bit_cell: int  # the cell that holds the bit; with no string, the lowest
    stack_cell: int
    riser_cell: int  # the lowest above the preventers
    highest_cell: int  # of those that the string passes through
    bit_face: int  # and the string's first cell; with no string, the number of cells
    pump_cell: int  # the string's top; with no string, the lowest of the hole
    washout_cell: int  # in the string, or OUTSIDE
    first_zone_tap: int
    unlaid: bool  # something was changed from outside, so all must be laid out again

    bit_depth: float
    hole_depth: float
    total_depth: float
    least_length: float  # of the string's top cell
    pipe_speed: float  # positive down
    hole_speed: float
    heave: float  # how far the rig, and the string's top with it, is below its mean level
    heave_speed: float  # the part of `pipe_speed` that passes no pipe by the rig floor
    laid_heave: float
    last_speed: float  # of the pipe in the last step
    laid_speed: float  # the speed, and the depth at the end of the step, that cells are laid for
    laid_depth: float
    bit_share: float  # of the friction above its cell's centre, from there down to the bit
    pore_share: float  # at the bottom of the hole
    top_is_open: bool
    stickup: float  # length of open pipe above the rig floor
    wanted_stickup: float
    closed_volume: float  # of the string below the rig floor, within its outside diameter
    inside_volume: float
    volume_above_floor: float
    pipe_added: float  # inside volume that joins a shut top in this step; negative as it leaves
    aloft: float  # mud in pipe that hangs from the top drive, and comes back if that is lowered
    most_aloft: float
    empty_pipe: float  # volume under a shut top that will come out dry
    moved_shut: bool  # it has moved since its top was shut and the pump stopped

    line_length: float  # from the drill pipe's gauge to the string
    line_bore: float
    line_viscosity_factor: float
    line_roughness: float  # relative

    pump_rate: float
    kill_pump_rate: float
    booster_rate: float
    back_pressure_rate: float
    gas_injection: float
    choke_area_least: float  # the two are equal unless the choke is holding a pressure
    choke_area_most: float
    choke_target: float  # pressure to hold in the cell before the choke
    choke_give: float  # how much that rises for each m3/s through the choke
    choke_area: float
    overboard_share: float  # of the riser's outflow
    to_trip_tank: bool

    columns: int  # of the amounts, as many as can be other than zero
    mixed: bool  # more than one liquid, or dissolved gas, has been in the well
    step_limit: float
    steps: int

    gas_in: float  # kg
    gas_out: float
    liquid_in: float
    liquid_out: float
    choke_gas: float
    riser_gas: float
    pumped: float  # m3 at surface conditions
    returned: float
    tank_returned: float  # the part of `returned` that went to the trip tank
    tank_pumped: float
    relieved: float
    diverted: float
    overflowed: float  # from the open string
    carried_off: float  # in wet pipe
    influx: float  # m3 downhole
    losses: float
    injected: float


CHANNEL = record_type(Channel)
CELL = record_type(Cell, contents=Contents, amounts=Amounts, make_up=MakeUp)
FACE = record_type(Face)
WORK = record_type(Work, unknowns=Unknowns)
TAP = record_type(Tap)
SITE = record_type(Site)
PART = record_type(Part)
STATION = record_type(Station)
PLAN = record_type(Plan)
SURROUNDINGS = record_type(Surroundings)
WELL = record_type(Well)


class Shapes(NamedTuple):
    """The hole, the string and the rock, from which cells and taps are laid out."""

    plans: Records  # a record a cell
    parts: Records
    channels: Records  # for each cell of the hole, the channel round each part
    stations: Records
    sites: Records  # a record a tap
    warmth: Records  # stations whose `md` is a temperature, when that is transient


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
