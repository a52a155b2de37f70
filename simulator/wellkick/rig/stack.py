"""The BOP stack beyond its valves: the accumulator, tool joints in the rams, and shearing."""

from wellkick.compiled import Record, Records, compilable, inlined
from wellkick.constants import ATMOSPHERE
from wellkick.rig.layout import PIPE_SHEARED, Equipment
from wellkick.solver.laying import link
from wellkick.solver.layout import OUTSIDE, WASHOUT
from wellkick.solver.well_state import WellState

_PSI, _GALLON = 6894.757, 3.785412e-3

# The accumulator is our own typical one: 3,000 psi over a precharge of 1,000, in 30 bottles.
CHARGED_PRESSURE = 3000.0 * _PSI
CHARGED_GAS_VOLUME = 100.0 * _GALLON
MOST_DRAWN = 200.0 * _GALLON  # then the bottles are empty, and the pumps alone work the stack
RECHARGE_RATE = 14.0 * _GALLON / 60.0  # m3/s
STROKE_VOLUMES = {
    "annular": 18.0 * _GALLON,
    "ram": 6.0 * _GALLON,
    "valve": 0.5 * _GALLON,
    "diverter": 18.0 * _GALLON,
}

# The stack's sizes are our own too.
SURFACE_RAM_DEPTH = 6.0  # m below the rig floor
LOWER_RAMS_BELOW = 1.5  # m under the upper ones
SHEAR_RAMS_BELOW = -1.5
JOINT_REACH = 0.7  # m of travel over which a tool joint lies in a pair of rams
JOINT_GAP = 6e-4  # m2 that rams leave open on a tool joint
OPEN_BORE_GAP = 0.012  # m2 that pipe rams leave with no pipe in them
CUTTING_POSITION = 0.3  # the opening at which shear rams meet the pipe


@inlined
def draw_fluid(rig: Equipment, volume: float) -> None:
    """Take control fluid from the accumulator."""
    rig.control_fluid += volume
    rig.fluid_drawn = min(rig.fluid_drawn + volume, MOST_DRAWN)


@inlined
def recharge(rig: Equipment, step: float) -> None:
    """Let the accumulator's pumps work for a step."""
    rig.fluid_drawn = max(rig.fluid_drawn - RECHARGE_RATE * step, 0.0)


@inlined
def accumulator_pressure(rig: Equipment) -> float:
    """The gauge pressure of the bottles' nitrogen, by Boyle's law."""
    squeezed = CHARGED_GAS_VOLUME / (CHARGED_GAS_VOLUME + rig.fluid_drawn)
    return (CHARGED_PRESSURE + ATMOSPHERE) * squeezed - ATMOSPHERE


@compilable
def joint_height(rig: Equipment, well: WellState, below_rams: float) -> float:
    """How far the string can be lowered before a tool joint meets the rams; negative if one has.

    Collars count as one long joint. `below_rams` is the place, under the upper pipe rams.
    """
    above_collars = well.bit_depth - rig.ram_depth - below_rams - rig.first_joint
    if above_collars < 0.0:
        return -JOINT_REACH
    return rig.joint_spacing - JOINT_REACH - above_collars % rig.joint_spacing


@compilable
def ram_gap(rig: Equipment, well: WellState, below_rams: float) -> float:
    """The area that closed pipe rams leave open."""
    if not rig.space_out or rig.hung_off:
        return 0.0
    if well.bit_depth < rig.ram_depth + below_rams:
        return OPEN_BORE_GAP
    return JOINT_GAP if joint_height(rig, well, below_rams) < -1e-3 else 0.0


@compilable
def shear(
    rig: Equipment, controls: Record, well: WellState, cells: Records, faces: Records
) -> None:
    """Cut the pipe as the shear rams meet it. The pipe below then opens into the stack."""
    across = well.bit_face < len(cells) and well.bit_depth > rig.bop_depth
    if controls.shear_rams > CUTTING_POSITION or rig.sheared or not across:
        return
    if rig.space_out and joint_height(rig, well, SHEAR_RAMS_BELOW) < 0.0:
        controls.shear_rams = CUTTING_POSITION  # they stall on it
        return
    rig.sheared = True
    rig.notices |= PIPE_SHEARED
    cut = well.pump_cell
    while cut > well.bit_face and cells[cut].md_bottom <= rig.bop_depth:
        cut -= 1
    if cut < well.pump_cell:
        faces[cut + 1].opening = faces[cut + 1].flow = faces[cut + 1].guess = 0.0
    opening = faces[len(cells) + WASHOUT]
    opening.back, opening.front, opening.tvd = cut, well.stack_cell, cells[well.stack_cell].tvd
    well.washout_cell = OUTSIDE
    link(opening, cells)
