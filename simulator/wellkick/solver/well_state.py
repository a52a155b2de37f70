"""The part of the solver's state that belongs to the whole well."""

from typing import Annotated

from wellkick import limits
from wellkick.compiled import Values, record_type
from wellkick.solver.contents import CARRIED
from wellkick.solver.two_phase_layout import TwoPhaseWell


class WellState(TwoPhaseWell):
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
    needs_layout: bool  # something was changed from outside, so all must be laid out again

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
    hanging_mud: (
        float  # mud in pipe that hangs from the top drive, and comes back if that is lowered
    )
    most_hanging_mud: float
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
    choke_damping: float  # how much that rises for each m3/s through the choke
    choke_area: float
    overboard_share: float  # of the riser's outflow
    to_trip_tank: bool

    amounts_in_use: int  # as many of them as can be other than zero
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


WELL = record_type(WellState)
