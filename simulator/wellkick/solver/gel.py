"""A gel that builds in still mud, holds a pressure, and is broken by flow.

The friction law lets its yield stress fade below `CREEP_SPEED`, so by itself still mud would creep.
Each face therefore remembers the share of its gel's strength that it bears, like a spring that
slips when fully stretched. Creep adds to that share until the flow has stopped.
"""

import math

from wellkick.closures.friction import CREEP_SPEED
from wellkick.compiled import Records, compilable, inlined
from wellkick.solver.layout import OUTSIDE, Cell, Face
from wellkick.solver.well_state import WellState

BROKEN_GEL = 1e-6  # less than this counts as none
GEL_BREAK_TIME = 20.0  # s for flow to break a gel down by 1/e; our assumption
SETTING_CREEP = 0.05  # of the creep speed: a gel that holds sets only in mud stiller than this
LOADING_TIME = 1.0  # s at the creep speed, 2 cm, to stretch a gel fully; our assumption


@inlined
def _bounded(share: float) -> float:
    return min(max(share, -1.0), 1.0)


@inlined
def held_pressure(face: Face) -> float:
    """What the gel bears across a face at the flow `guess`, beyond the friction law's share."""
    creep = face.guess / (CREEP_SPEED * face.area)
    return face.gel_limit * (_bounded(face.gel_load + creep) - _bounded(creep))


@compilable
def age_gel(well: WellState, cells: Records, faces: Records, step: float) -> None:
    """Build the gel where the mud rests, and break it where the mud moves."""
    built = 1.0 - math.exp(-step / well.gel_time)
    kept = math.exp(-step / GEL_BREAK_TIME)
    for index in range(len(cells)):
        cell = cells[index]
        face = faces[max(index, well.lowest_cell + 1)]
        dragged = face.pipe_area > 0.0 and abs(well.pipe_speed) > CREEP_SPEED
        if dragged or abs(face.flow) > CREEP_SPEED * cell.area:
            cell.gel = cell.gel * kept if cell.gel > BROKEN_GEL else 0.0
        elif well.gel_hold == 0.0:
            cell.gel += built * (1.0 - cell.gel)
        else:
            creep = face.flow / (CREEP_SPEED * cell.area)
            cell.gel += built * (1.0 - cell.gel) * max(1.0 - abs(creep) / SETTING_CREEP, 0.0)
            if abs(face.gel_load + creep) > 1.0:  # it slips, if slowly
                cell.gel *= 1.0 - abs(creep) * (1.0 - kept)
    if well.gel_hold > 0.0:
        _load_gel(well, cells, faces, min(step / LOADING_TIME, 1.0))


@inlined
def _load_gel(well: WellState, cells: Records, faces: Records, pace: float) -> None:
    for index in range(1, len(faces)):
        face = faces[index]
        if face.opening == 0.0 or (face.pipe_area > 0.0 and well.pipe_speed != 0.0):
            face.gel_limit = face.gel_load = 0.0
            continue
        wall = face.back_length * _gelled_wall(cells[face.back])
        if face.front != OUTSIDE:
            wall += face.front_length * _gelled_wall(cells[face.front])
        limit = well.gel_hold * wall
        if limit > face.gel_limit:  # new gel forms unstretched
            face.gel_load *= face.gel_limit / limit
        face.gel_limit = limit
        loaded = _bounded(face.gel_load + face.flow / (CREEP_SPEED * face.area))
        face.gel_load += pace * (loaded - face.gel_load)


@inlined
def _gelled_wall(cell: Cell) -> float:
    """The wall that gelled mud grips, for each unit of the cell's volume."""
    mud = cell.fill * (1.0 - cell.gas_fraction) * (1.0 - cell.water_fraction)
    return 4.0 * cell.gel * mud / (cell.outer - cell.inner)
