"""Where each tap lies in its cell, and how much of its rock has been drilled."""

from wellkick.compiled import Records, compilable
from wellkick.solver.layout import BOTTOM, SHOE, Tap
from wellkick.solver.shapes import Shapes
from wellkick.solver.stations import vertical_depth
from wellkick.solver.well_state import WellState

REACHED = 1e-6  # m: a hole this near a depth has come to it


@compilable
def lay_tap(
    tap: Tap, cells: Records, faces: Records, stations: Records, number: int, depth: float
) -> None:
    """Put a tap at a measured depth in a cell, with the share of a face's friction up to there."""
    cell = cells[number]
    tap.cell, tap.depth_below = number, vertical_depth(stations, depth) - cell.tvd
    # The first cell of a path is measured on the face that leaves it, which has its own section.
    starts_path = cell.previous == number and cell.following != number
    tap.face = number + 1 if starts_path else number
    length = faces[tap.face].back_length + faces[tap.face].front_length
    deeper = depth - 0.5 * (cell.md_top + cell.md_bottom)
    tap.friction_share = deeper / length if cell.in_well else 0.0


@compilable
def lay_rock_taps(
    well: WellState,
    cells: Records,
    faces: Records,
    taps: Records,
    shapes: Shapes,
    hole_depth: float,
) -> None:
    """Put each tap of the hole in the middle of what has been drilled of its site."""
    for index in range(BOTTOM, len(taps)):
        tap, site = taps[index], shapes.sites[index]
        depth = 0.5 * (min(site.top, hole_depth) + min(site.bottom, hole_depth))
        lay_tap(tap, cells, faces, shapes.stations, max(site.cell, well.lowest_cell), depth)
        if index < SHOE:
            continue  # the rig says how the rock at the bottom flows
        if site.bottom > site.top:
            tap.exposed = min(max((hole_depth - site.top) / (site.bottom - site.top), 0.0), 1.0)
        else:
            tap.exposed = 1.0 if hole_depth > site.top - REACHED else 0.0
        tap.conductance = site.conductance * tap.exposed
        tap.limit = site.limit + site.gradient * (cells[tap.cell].tvd + tap.depth_below)
