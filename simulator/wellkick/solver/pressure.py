"""The pressure equation: every cell's volume balance, solved together.

The tree is eliminated from its leaves, so the cost is linear in cells. The choke and each
link add one more right-hand side (the Sherman-Morrison formula).
"""

from wellkick.columns import either
from wellkick.compiled import Records, Values, compilable, inlined
from wellkick.solver.choke import choke_flow
from wellkick.solver.layout import CHOKE_OUTLET, OUTSIDE, RISER_OUTLET, STRING_OUTLET, Face
from wellkick.solver.properties import tap_pressure, void_pressure
from wellkick.solver.sources import add_source_volumes
from wellkick.solver.well_state import WellState
from wellkick.solver.work import CHANGE, CHOKE_RESPONSE, LINK_RESPONSE, UNKNOWNS

VOID_CONDUCTANCE = 1e3  # m3/s/Pa: so large that a voided cell's pressure is as good as fixed
NO_FLOW = 1e-10  # m3/s: round-off, which must not flip a switch
RESCALED_ROWS = 8  # a product of so many pivots, each above 1e-30, cannot underflow
MOST_SWITCHINGS = 30  # they usually settle in two or three


@compilable
def solve_pressure(
    well: WellState,
    cells: Records,
    faces: Records,
    junctions: Values,
    taps: Records,
    work: Records,
    step: float,
) -> None:
    """Find the pressure changes, and the new flow of each face.

    Check valves, taps and voids are switches: the solve is repeated until none of them changes.
    """
    for _ in range(MOST_SWITCHINGS):
        _assemble_cells(cells, work, step)
        _assemble_boundaries(well, cells, faces, taps, work, step)
        _fold_to_root(cells, faces, work)
        _unfold_from_root(cells, faces, work)
        _close_ports(well, cells, faces, work)
        if not _update_switches(cells, faces, junctions, taps, work):
            break


@inlined
def _port(cells: Records, faces: Records, column: int) -> Face:
    offset = CHOKE_OUTLET if column == CHOKE_RESPONSE else column - LINK_RESPONSE
    return faces[len(cells) + offset]


@inlined
def _assemble_cells(cells: Records, work: Records, step: float) -> None:
    per_step = 1.0 / step
    for index in range(len(cells)):
        cell, row = cells[index], work[index]
        held = either(cell.voided, VOID_CONDUCTANCE, 0.0)
        row.diagonal = cell.capacity * per_step + held
        row.change = cell.excess * per_step + held * (void_pressure(cell) - cell.pressure)
    for column in range(CHOKE_RESPONSE, UNKNOWNS):
        for index in range(len(cells)):
            work[index].unknowns[column] = 0.0


@inlined
def _assemble_boundaries(
    well: WellState, cells: Records, faces: Records, taps: Records, work: Records, step: float
) -> None:
    for offset in (STRING_OUTLET, RISER_OUTLET):
        outlet = faces[len(cells) + offset]
        if not outlet.blocked:
            work[outlet.back].diagonal += outlet.back_gain * outlet.conductance
            work[outlet.back].change -= outlet.back_gain * outlet.base
    for index in range(len(taps)):
        tap = taps[index]
        if tap.active:
            work[tap.cell].diagonal += tap.conductance
            work[tap.cell].change -= tap.conductance * (tap_pressure(cells, tap) - tap.limit)
    for column in range(CHOKE_RESPONSE, UNKNOWNS):
        port = _port(cells, faces, column)
        if port.opening > 0.0:
            work[port.back].unknowns[column] = -port.back_gain
            if port.front != OUTSIDE:
                work[port.front].unknowns[column] = port.front_gain
    add_source_volumes(well, cells, taps, work, step)


@compilable
def _fold_to_root(cells: Records, faces: Records, work: Records) -> None:
    """Eliminate each cell's balance into its parent's, from the leaves.

    Each row waits for the last, so what passes along a line is kept in variables, not in memory.
    The diagonal passes as a fraction, `diagonal / scale`, so that no row waits for a division.
    """
    diagonal = change = by_choke = by_washout = by_crossover = 0.0
    scale = 1.0
    for top in range(len(cells) - 1, -1, -RESCALED_ROWS):
        diagonal, scale = diagonal / scale, 1.0
        for index in range(top, max(top - RESCALED_ROWS, -1), -1):
            row, face = work[index], faces[index]
            conductance, base = (0.0, 0.0) if face.blocked else (face.conductance, face.base)
            from_parent, to_parent = face.front_gain * conductance, face.back_gain * conductance
            pivot = (row.diagonal + from_parent) * scale + diagonal
            inverse = scale / pivot
            diagonal, scale = to_parent * (row.diagonal * scale + diagonal), pivot
            row.from_parent = from_parent * inverse
            change = row.change = (row.change + face.front_gain * base + change) * inverse
            by_choke = row.by_choke = (row.by_choke + by_choke) * inverse
            by_washout = row.by_washout = (row.by_washout + by_washout) * inverse
            by_crossover = row.by_crossover = (row.by_crossover + by_crossover) * inverse
            change, by_choke = to_parent * change - face.back_gain * base, to_parent * by_choke
            by_washout, by_crossover = to_parent * by_washout, to_parent * by_crossover
            if not face.in_line:
                parent = work[face.back]
                parent.diagonal += diagonal / scale
                parent.change += change
                parent.by_choke += by_choke
                parent.by_washout += by_washout
                parent.by_crossover += by_crossover
                diagonal = change = by_choke = by_washout = by_crossover = 0.0


@compilable
def _unfold_from_root(cells: Records, faces: Records, work: Records) -> None:
    change = by_choke = by_washout = by_crossover = 0.0
    for index in range(len(cells)):
        row = work[index]
        if not faces[index].in_line:
            parent = work[faces[index].back]
            change, by_choke = parent.change, parent.by_choke
            by_washout, by_crossover = parent.by_washout, parent.by_crossover
        change = row.change = row.change + row.from_parent * change
        by_choke = row.by_choke = row.by_choke + row.from_parent * by_choke
        by_washout = row.by_washout = row.by_washout + row.from_parent * by_washout
        by_crossover = row.by_crossover = row.by_crossover + row.from_parent * by_crossover


@inlined
def _close_ports(well: WellState, cells: Records, faces: Records, work: Records) -> None:
    """Let each open link, and last the choke, carry the flow that the pressures give it."""
    for column in range(UNKNOWNS - 1, LINK_RESPONSE - 1, -1):
        link = _port(cells, faces, column)
        if link.opening == 0.0:
            continue
        back, front = work[link.back].unknowns, work[link.front].unknowns
        feedback = 1.0 - link.conductance * (back[column] - front[column])
        for other in range(column):
            across = back[other] - front[other]
            flow = (link.base if other == CHANGE else 0.0) + link.conductance * across
            _add_response(cells, work, other, column, flow / feedback)

    choke = faces[len(cells) + CHOKE_OUTLET]
    row = work[choke.back]
    choke.base = choke_flow(well, cells[choke.back], choke, row.change, -row.by_choke)
    if choke.base > 0.0:
        _add_response(cells, work, CHANGE, CHOKE_RESPONSE, choke.base)


@compilable
def _add_response(cells: Records, work: Records, column: int, response: int, flow: float) -> None:
    for index in range(len(cells)):
        work[index].unknowns[column] += flow * work[index].unknowns[response]


@inlined
def _update_switches(
    cells: Records, faces: Records, junctions: Values, taps: Records, work: Records
) -> bool:
    """Set the new flows; flip each switch that they contradict, and say whether any flipped."""
    flips = 0
    for index in range(1, len(cells)):
        face = faces[index]
        face.solved = face.base + face.conductance * (work[index - 1].change - work[index].change)
    for index in junctions:
        face = faces[index]
        beyond = 0.0 if face.front == OUTSIDE else work[face.front].change
        flow = face.base + face.conductance * (work[face.back].change - beyond)
        if face.one_way != 0.0:
            allowed = face.one_way * flow
            if allowed > NO_FLOW if face.blocked else allowed < -NO_FLOW:
                face.blocked = not face.blocked
                flips += 1
            flow = 0.0 if face.blocked or allowed < 0.0 else flow
        face.solved = flow
    for index in range(len(taps)):
        tap = taps[index]
        beyond = tap_pressure(cells, tap) + work[tap.cell].change - tap.limit
        flow = tap.direction * tap.conductance * beyond
        if flow < -NO_FLOW if tap.active else flow > NO_FLOW:
            tap.active = not tap.active
            flips += 1
        tap.flow = max(flow, 0.0) if tap.active else 0.0
    for index in range(len(cells)):
        cell = cells[index]
        voided = cell.pressure + work[index].change < void_pressure(cell)
        flips += voided != cell.voided
        cell.voided = voided
    return flips > 0
