"""What a cell has from its depth alone, looked up along the hole."""

from wellkick.compiled import Records, compilable, inlined
from wellkick.solver.layout import Cell


@compilable
def station_before(stations: Records, md: float) -> tuple[int, float]:
    """The station above a measured depth, and the share of the way to the next."""
    low, high = 0, len(stations) - 1
    # Among evenly spaced stations, as those by temperature are, this guess spares the search.
    even = high * (md - stations[low].md) / (stations[high].md - stations[low].md)
    guess = int(min(high - 1.0, max(0.0, even)))
    if stations[guess].md <= md < stations[guess + 1].md:
        low, high = guess, guess + 1
    while high - low > 1:
        middle = (low + high) // 2
        if stations[middle].md <= md:
            low = middle
        else:
            high = middle
    return low, (md - stations[low].md) / (stations[high].md - stations[low].md)


@inlined
def _between(upper: float, lower: float, share: float) -> float:
    return upper + share * (lower - upper)


@compilable
def vertical_depth(stations: Records, md: float) -> float:
    """True vertical depth at a measured depth; negative above the rig floor."""
    index, share = station_before(stations, md)
    return _between(stations[index].tvd, stations[index + 1].tvd, share)


@compilable
def place_at_depth(cell: Cell, stations: Records) -> float:
    """Give a cell what goes with its measured depths. Return its bottom's vertical depth."""
    top, bottom = vertical_depth(stations, cell.md_top), vertical_depth(stations, cell.md_bottom)
    cell.tvd, cell.height = 0.5 * (top + bottom), abs(bottom - top)
    index, share = station_before(stations, 0.5 * (cell.md_top + cell.md_bottom))
    if cell.liquid_temperature == 0.0:  # or else it carries a temperature of its own
        take_surroundings(cell, stations, index, share)
    upper, lower = stations[index], stations[index + 1]
    cell.unstrained_pressure = _between(upper.unstrained_pressure, lower.unstrained_pressure, share)
    return bottom


@inlined
def take_surroundings(cell: Cell, stations: Records, index: int, share: float) -> None:
    """Give a cell the temperature at a place among the stations, and all that follows from it."""
    upper, lower = stations[index], stations[index + 1]
    cell.temperature = _between(upper.temperature, lower.temperature, share)
    cell.thermal_factor = _between(upper.thermal_factor, lower.thermal_factor, share)
    cell.viscosity_factor = _between(upper.viscosity_factor, lower.viscosity_factor, share)
    cell.solubility = _between(upper.solubility, lower.solubility, share)
