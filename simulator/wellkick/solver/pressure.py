"""The pressure equation: every cell's volume balance, solved together.

The tree is eliminated from its leaves, so the cost is linear in cells. Each open link, and the
choke, adds one more right-hand side (the Sherman-Morrison formula).
"""

from wellkick.compiled import Records, Values, compilable, inlined
from wellkick.solver.choke import choke_flow
from wellkick.solver.layout import (
    CHANGE,
    CHOKE_OUTLET,
    CHOKE_RESPONSE,
    LINK_RESPONSE,
    LINKS,
    OUTSIDE,
    RISER_OUTLET,
    VECTORS,
    Face,
    Well,
)
from wellkick.solver.properties import tap_pressure, void_pressure
from wellkick.solver.sources import add_source_volumes

VOID_CONDUCTANCE = 1e3  # m3/s/Pa: so large that a voided cell's pressure is as good as fixed
NO_FLOW = 1e-10  # m3/s: round-off, which must not flip a switch
MOST_SWITCHINGS = 30  # they usually settle in two or three


@compilable
def solve_pressure(
    well: Well, cells: Records, faces: Records, taps: Records, vectors: Values, step: float
) -> None:
    """Find the pressure changes, and the new flow of each face.

    Check valves, taps and voids are switches: the solve is repeated until none of them changes.
    """
    for _ in range(MOST_SWITCHINGS):
        _assemble(well, cells, faces, taps, vectors, step)
        _eliminate(cells, faces)
        _solve_with_ports(well, cells, faces, vectors)
        if not _update_switches(cells, faces, taps, vectors[CHANGE]):
            break


@inlined
def _assemble(
    well: Well, cells: Records, faces: Records, taps: Records, vectors: Values, step: float
) -> None:
    balance = vectors[CHANGE]
    per_step = 1.0 / step
    for index in range(len(cells)):
        cell = cells[index]
        cell.diagonal = cell.capacity * per_step
        balance[index] = cell.excess * per_step
        if cell.voided:
            cell.diagonal += VOID_CONDUCTANCE
            balance[index] += VOID_CONDUCTANCE * (void_pressure(cell) - cell.pressure)
        face = faces[index]
        if index > 0 and not face.blocked:
            cell.diagonal += face.front_gain * face.conductance
            balance[index] += face.front_gain * face.base
            _add_outflow(cells, balance, face)
    outlet = faces[len(cells) + RISER_OUTLET]
    if not outlet.blocked:
        _add_outflow(cells, balance, outlet)
    for index in range(len(taps)):
        tap = taps[index]
        if tap.active:
            cells[tap.cell].diagonal += tap.conductance
            balance[tap.cell] -= tap.conductance * (tap_pressure(cells, tap) - tap.limit)
    add_source_volumes(well, cells, taps, balance, step)


@inlined
def _add_outflow(cells: Records, balance: Values, face: Face) -> None:
    cells[face.back].diagonal += face.back_gain * face.conductance
    balance[face.back] -= face.back_gain * face.base


@inlined
def _eliminate(cells: Records, faces: Records) -> None:
    for index in range(len(cells) - 1, -1, -1):
        cell, face = cells[index], faces[index]
        cell.inverse_diagonal = 1.0 / cell.diagonal
        if index > 0 and not face.blocked:
            coupling = face.back_gain * face.front_gain * face.conductance**2
            cells[face.back].diagonal -= coupling * cell.inverse_diagonal


@compilable
def _substitute(cells: Records, faces: Records, vector: Values) -> None:
    """Turn a right-hand side into the solution, in place."""
    for index in range(len(cells) - 1, 0, -1):
        face = faces[index]
        if not face.blocked:
            share = face.back_gain * face.conductance * cells[index].inverse_diagonal
            vector[face.back] += share * vector[index]
    vector[0] *= cells[0].inverse_diagonal
    for index in range(1, len(cells)):
        face = faces[index]
        inverse = cells[index].inverse_diagonal
        share = 0.0 if face.blocked else face.front_gain * face.conductance * inverse
        vector[index] = vector[index] * inverse + share * vector[face.back]


@inlined
def _port(cells: Records, faces: Records, row: int) -> Face:
    offset = CHOKE_OUTLET if row == CHOKE_RESPONSE else row - LINK_RESPONSE
    return faces[len(cells) + offset]


@inlined
def _solve_with_ports(well: Well, cells: Records, faces: Records, vectors: Values) -> None:
    count = len(cells)
    _substitute(cells, faces, vectors[CHANGE])
    for row in range(CHOKE_RESPONSE, VECTORS):
        port = _port(cells, faces, row)
        if port.opening > 0.0:
            for index in range(count):
                vectors[row, index] = 0.0
            vectors[row, port.back] = -port.back_gain
            if port.front != OUTSIDE:
                vectors[row, port.front] = port.front_gain
            _substitute(cells, faces, vectors[row])

    for row in range(LINK_RESPONSE + LINKS - 1, LINK_RESPONSE - 1, -1):
        link = _port(cells, faces, row)
        if link.opening == 0.0:
            continue
        feedback = 1.0 - link.conductance * (vectors[row, link.back] - vectors[row, link.front])
        for other in range(row):
            if other == CHANGE or _port(cells, faces, other).opening > 0.0:
                across = vectors[other, link.back] - vectors[other, link.front]
                flow = (link.base if other == CHANGE else 0.0) + link.conductance * across
                _add_response(vectors, other, row, flow / feedback)

    choke = faces[count + CHOKE_OUTLET]
    choke.base = 0.0
    if choke.opening > 0.0:
        change, response = vectors[CHANGE, choke.back], vectors[CHOKE_RESPONSE, choke.back]
        choke.base = choke_flow(well, cells[choke.back], choke, change, -response)
        _add_response(vectors, CHANGE, CHOKE_RESPONSE, choke.base)


@inlined
def _add_response(vectors: Values, row: int, response: int, flow: float) -> None:
    for index in range(vectors.shape[1]):
        vectors[row, index] += flow * vectors[response, index]


@inlined
def _update_switches(cells: Records, faces: Records, taps: Records, change: Values) -> bool:
    """Set the new flows; flip each switch that they contradict, and say whether any flipped."""
    flipped = False
    for index in range(1, len(faces)):
        face = faces[index]
        across = change[face.back] - (0.0 if face.front == OUTSIDE else change[face.front])
        flow = face.base + face.conductance * across
        if face.one_way:
            if flow > NO_FLOW if face.blocked else flow < -NO_FLOW:
                face.blocked = not face.blocked
                flipped = True
            flow = 0.0 if face.blocked else max(flow, 0.0)
        face.solved = flow
    for index in range(len(taps)):
        tap = taps[index]
        beyond = tap_pressure(cells, tap) + change[tap.cell] - tap.limit
        flow = tap.direction * tap.conductance * beyond
        if flow < -NO_FLOW if tap.active else flow > NO_FLOW:
            tap.active = not tap.active
            flipped = True
        tap.flow = max(flow, 0.0) if tap.active else 0.0
    for index in range(len(cells)):
        cell = cells[index]
        if (cell.pressure + change[index] < void_pressure(cell)) != cell.voided:
            cell.voided = not cell.voided
            flipped = True
    return flipped
