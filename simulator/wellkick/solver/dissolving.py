"""Gas that dissolves in the oil of a mud, or breaks out of it.

The oil nears saturation at a rate set by the bubbles' surface. Their size follows the flow pattern.
"""

from wellkick.closures.blending import blend, ramp
from wellkick.closures.mass_transfer import diffusivity, transfer_rate
from wellkick.closures.pattern import slug_onset
from wellkick.closures.regimes import SLUG_BLEND, sinking_density
from wellkick.closures.wall_film import hinze_diameter
from wellkick.closures.wide_pipes import capillary_length
from wellkick.compiled import Records, compilable, inlined
from wellkick.fluids.solubility import dissolved_gas_limit
from wellkick.solver.layout import Cell
from wellkick.solver.well_state import WellState

LARGEST_CAP = 40.0  # capillary lengths; Kataoka and Ishii's limit for a stable bubble
MEAN_SIZE = 0.6  # the customary ratio of a swarm's Sauter mean diameter to its largest
SLUG_DIAMETER = 6.0 / 4.5  # channels: spheres with Ishii and Mishima's 4.5 / D of long bubbles
TURBULENT_REYNOLDS = (2100.0, 4000.0)  # over which eddies come to tear the bubbles
STIRRING_FRICTION = 0.03  # a Darcy factor typical of barely turbulent flow
# Ours: less gas than this keeps this much surface. Bubbles shrink, and so the last of them goes in
# a finite time; and gas breaks out on the mud's solids where there was none.
LEAST_SURFACE_GAS = 0.01
LEAST_LIQUID = 0.01  # keeps the rate finite in a cell that is nearly dry


@compilable
def add_dissolving_volumes(well: WellState, cells: Records, work: Records, step: float) -> None:
    """Add to the volume balance what dissolving and break-out do."""
    for index in range(len(cells)):
        cell = cells[index]
        if cell.gas_mass > 0.0 or cell.dissolved > 0.0:
            mass, mass_per_pressure = _dissolving(well, cell, step)
            shrinkage = max(1.0 / cell.gas_density - well.dissolved_bulk, 0.0) / step
            work[index].change -= mass * shrinkage
            # Break-out answers pressure far more than the mud itself does, so it must be implicit.
            work[index].diagonal += mass_per_pressure * shrinkage


@compilable
def dissolve(well: WellState, cells: Records, faces: Records, step: float) -> None:
    """Move gas into or out of solution at the new pressure, and set the next step's rate."""
    for index in range(len(cells)):
        cell = cells[index]
        if cell.gas_mass > 0.0 or cell.dissolved > 0.0:
            mass, _ = _dissolving(well, cell, step)
            cell.gas_mass -= mass
            cell.dissolved += mass
            well.mixed = True
            speed = abs(faces[max(index, well.lowest_cell + 1)].flow) / cell.area
            # Ours: gas that breaks out, or comes through pores, starts as fine bubbles.
            cell.solution_rate = solution_rate(well, cell, speed, mass < 0.0 or cell.fed_gas)
            cell.fed_gas = False


@compilable
def _dissolving(well: WellState, cell: Cell, step: float) -> tuple[float, float]:
    """The gas that dissolves in a step (negative: breaks out), and its slope against pressure."""
    oil = well.oil_share * max(cell.liquid - cell.water, 0.0)
    limit, slope = dissolved_gas_limit(cell.pressure, cell.solubility, well.solubility_exponent)
    share = step * cell.solution_rate / (1.0 + step * cell.solution_rate)
    mass = share * (oil * limit - cell.dissolved)
    if mass >= cell.gas_mass:
        return cell.gas_mass, 0.0
    return mass, share * oil * slope


@inlined
def solution_rate(well: WellState, cell: Cell, speed: float, fine: bool) -> float:
    """The share of the way to saturation that a cell's oil goes in a second."""
    density = sinking_density(cell.liquid_density, cell.gas_density)
    finest = capillary_length(density - cell.gas_density, well.surface_tension)
    diameter = finest if fine else _bubble_diameter(well, cell, speed, finest)
    rate = transfer_rate(
        max(cell.gas_fraction, LEAST_SURFACE_GAS),
        diameter,
        1.0 - cell.gas_density / density,
        well.bubble_viscosity / density,
        diffusivity(cell.temperature),
    )
    return rate / max(1.0 - cell.gas_fraction, LEAST_LIQUID)


@inlined
def _bubble_diameter(well: WellState, cell: Cell, speed: float, finest: float) -> float:
    """Of the spheres that have as much surface for their volume as the cell's gas has."""
    gap, density = cell.outer - cell.inner, cell.liquid_density
    bubble = well.bubble_diameter
    if bubble == 0.0:
        bubble = min(LARGEST_CAP * finest, gap)
        # Metzner and Reed's Reynolds number, with the wall stress of a Bingham plastic.
        stress = well.bubble_yield_stress + 8.0 * well.bubble_viscosity * speed / gap
        reynolds = 8.0 * density * speed * speed / max(stress, 1e-9)
        if reynolds > TURBULENT_REYNOLDS[0]:
            power = STIRRING_FRICTION * speed * speed * speed / (2.0 * gap)
            torn = min(hinze_diameter(well.surface_tension, density, power), bubble)
            turbulence = ramp(reynolds, TURBULENT_REYNOLDS[0], TURBULENT_REYNOLDS[1])
            bubble = blend(bubble, torn, turbulence)
        bubble *= MEAN_SIZE
    onset = slug_onset(cell.inner > 0.0)
    slugs = ramp(cell.gas_fraction, onset, onset + SLUG_BLEND)
    return 1.0 / blend(1.0 / bubble, 1.0 / (SLUG_DIAMETER * gap), slugs)
