"""One time step: solve for pressure and flow, check the answer, then move the fluids."""

import math

from wellkick.closures.friction import CREEP_SPEED
from wellkick.columns import either
from wellkick.compiled import Records, Values, compilable, inlined
from wellkick.solver.dissolving import dissolve
from wellkick.solver.ends import fit_ends
from wellkick.solver.gel import age_gel
from wellkick.solver.heat import pass_heat
from wellkick.solver.laying import arrive, is_moving, lay_out
from wellkick.solver.layout import OUTSIDE, Face
from wellkick.solver.momentum import linearise_faces
from wellkick.solver.outlets import buoyant_flow, pipework_exits, through_flow
from wellkick.solver.pressure import solve_pressure
from wellkick.solver.properties import update_properties, update_taps
from wellkick.solver.shapes import Shapes
from wellkick.solver.sources import air_out, apply_sources
from wellkick.solver.transport import transport
from wellkick.solver.well_state import WellState

# The limits on a step. All are our choices, found stable under the random-controls test.
PLANNED_COURANT = 0.7  # share of a cell that the next step is planned to empty
PLANNED_SQUEEZE = 0.15  # and its relative change in the pressure of any gas
OVERSHOOT = 1.4  # a step that passes either plan by more than this is taken again, shorter
NOTABLE_GAS = 1e-3  # less gas than this does not limit the change of pressure
MOST_RETRIES = 8
STEP_GROWTH = 2.0
SHORTEST_STEP = 1e-5  # s
MOST_RELINEARISATIONS = 6
CLOSURE_TOLERANCE = 1e-3  # a thirtieth of the friction laws' own error
STILL = 1e-13  # m3/s: a slower flow is round-off, and costs time to carry
FRICTION_REACH = 2.0  # friction is linearised again if a flow grows by more than this factor


@compilable
def take_step(
    well: WellState,
    cells: Records,
    faces: Records,
    junctions: Values,
    taps: Records,
    work: Records,
    gas: Values,
    shells: Records,
    shapes: Shapes,
    step: float,
) -> float:
    """Advance by `step`, or by less if that is too far. Return the time taken; NaN on failure."""
    overreach = 0.0
    moving = is_moving(well)
    if moving:
        fit_ends(well, cells, faces, taps, gas, shapes)
    for retry in range(MOST_RETRIES + 1):
        if moving:  # each cell's new volume enters its balance as the excess of its fluids
            lay_out(well, cells, faces, taps, shapes, step)
            update_properties(well, cells, gas)
            update_taps(cells, faces, taps)
        for attempt in range(MOST_RELINEARISATIONS + 1):
            linearise_faces(well, cells, faces, junctions, work, shapes, step, CLOSURE_TOLERANCE)
            solve_pressure(well, cells, faces, junctions, taps, work, step)
            if attempt == MOST_RELINEARISATIONS or not _follow_surges(faces):
                break
        overreach = _overreach(well, cells, faces, junctions, taps, work, step)
        if not math.isfinite(overreach):
            return math.nan
        if overreach <= OVERSHOOT or retry == MOST_RETRIES or step <= SHORTEST_STEP:
            break
        step = max(step / min(overreach, 10.0), SHORTEST_STEP)
        well.step_limit = step
        for index in range(len(faces)):
            faces[index].guess = faces[index].flow
    allowed = step / overreach if overreach > 0.0 else math.inf
    well.step_limit = max(min(allowed, STEP_GROWTH * well.step_limit), SHORTEST_STEP)

    _accept(cells, faces, work)
    transport(well, cells, faces, junctions, work, step)
    apply_sources(well, cells, taps, step)
    if moving:
        arrive(well, step)
    air_out(well, cells, faces, step)
    if well.carries_heat:
        pass_heat(well, cells, faces, shells, shapes, step)
    if well.oil_share > 0.0:
        dissolve(well, cells, faces, step)
    if well.gel_stress + well.gel_hold > 0.0:
        age_gel(well, cells, faces, step)
    update_properties(well, cells, gas)
    update_taps(cells, faces, taps)
    well.steps += 1
    return step


@inlined
def _follow_surges(faces: Records) -> bool:
    """If a flow has outrun its linearisation, as mud breaking from rest does, move the guesses."""
    outrun = 0
    for index in range(1, len(faces)):
        face = faces[index]
        reach = FRICTION_REACH * max(abs(face.guess), CREEP_SPEED * face.area)
        outrun += (abs(face.solved) > reach) & (face.resistance > 0.0)
    if outrun:
        for index in range(1, len(faces)):
            faces[index].guess = faces[index].solved
    return outrun > 0


@compilable
def _overreach(
    well: WellState,
    cells: Records,
    faces: Records,
    junctions: Values,
    taps: Records,
    work: Records,
    step: float,
) -> float:
    """The solved step over the longest that is planned, so 1 is just right. NaN on failure."""
    for index in range(len(cells)):
        face, following = faces[index], faces[index + 1]
        backward = either(face.in_line, _draining(face, -1.0), 0.0)
        work[index].outflow = backward + either(following.in_line, _draining(following, 1.0), 0.0)
    for index in junctions:
        face = faces[index]
        work[face.back].outflow += _draining(face, 1.0)
        if face.front != OUTSIDE:
            work[face.front].outflow += _draining(face, -1.0)
    for index in pipework_exits(well, cells):
        face = faces[index]
        work[face.back].outflow -= through_flow(cells, faces, face) * (1.0 + face.wave_overspeed)
    for index in range(len(taps)):
        if taps[index].direction > 0.0:
            work[taps[index].cell].outflow += taps[index].flow

    failures = 0
    for index in range(len(cells)):
        cell, row = cells[index], work[index]
        emptied = row.outflow * step / (PLANNED_COURANT * cell.area * cell.length)
        squeezed = abs(row.change) / (PLANNED_SQUEEZE * cell.pressure)
        row.overreach = max(emptied, either(cell.gas_fraction > NOTABLE_GAS, squeezed, 0.0))
        failures += not math.isfinite(row.change)
    worst = 0.0
    for index in range(len(cells)):
        worst = max(worst, work[index].overreach)
    return math.nan if failures else worst


@inlined
def _draining(face: Face, direction: float) -> float:
    """The flow at which a face empties the cell behind it (`direction` 1) or in front (-1)."""
    flow = either(face.carried > 0.0, face.solved * (1.0 + face.wave_overspeed), 0.0)
    return max(direction * flow, 0.0) + 0.5 * abs(buoyant_flow(face))


@inlined
def _accept(cells: Records, faces: Records, work: Records) -> None:
    for index in range(len(cells)):
        cells[index].pressure += work[index].change
    for index in range(1, len(faces)):
        face = faces[index]
        face.friction += face.resistance * (face.solved - face.guess)
        face.flow = face.guess = either(abs(face.solved) > STILL, face.solved, 0.0)
