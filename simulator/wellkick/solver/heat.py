"""Heat that passes between the mud in the string, the mud round it, and the rock or the sea.

The liquid carries its heat along as one of its amounts. Here is what crosses the walls. Gas and
steel hold little, so they take the liquid's temperature and their own capacity is left out.
"""

import math

from wellkick.closures.blending import blend, ramp
from wellkick.compiled import Record, Records, compilable, inlined
from wellkick.solver.contents import HEAT
from wellkick.solver.layout import SHELLS, Cell
from wellkick.solver.properties import TRACE
from wellkick.solver.shapes import Shapes
from wellkick.solver.stations import station_before, take_surroundings
from wellkick.solver.well_state import WellState

MUD_CONDUCTIVITY = 0.9  # W/m/K; ours: water's 0.6, raised by the solids
STEEL_RESISTANCE = 2e-4  # m2 K/W: a 9 mm wall at 45 W/m/K
STILL_NUSSELT = 8.0  # ours: twice that of steady laminar flow, as still mud is stirred by buoyancy
TRANSITION = (2100.0, 4000.0)  # Reynolds numbers, as for friction
# The pits are our own typical figures.
PIT_VOLUME = 60.0  # m3
KEPT_IN_PITS = 0.85  # of the returns' warmth over the air's
WARM_UP_STEP = 10.0  # s; well under the time in which string and annulus come to one temperature


@compilable
def pass_heat(
    well: WellState, cells: Records, faces: Records, shells: Records, shapes: Shapes, step: float
) -> None:
    """Exchange heat for a step, and give each cell what goes with its new temperature."""
    for index in range(len(cells)):
        cell = cells[index]
        if cell.liquid > TRACE * cell.area * cell.length:
            cell.liquid_temperature = cell.heat / cell.liquid
        face = faces[max(index, well.lowest_cell + 1)]
        shells[index].film = _film(well, cell, abs(face.flow) / cell.area)
    _exchange(well, cells, shells, step)
    _cool_in_pits(well, well.pump_rate + well.kill_pump_rate + well.booster_rate, step)
    _hold_temperatures(cells, shapes)


@compilable
def warm_up(
    well: WellState, cells: Records, faces: Records, shells: Records, shapes: Shapes
) -> None:
    """Circulate the heat alone, at the flows that the well has, for `well.warm_up_time`."""
    pass_heat(well, cells, faces, shells, shapes, 0.0)
    for _ in range(math.ceil(well.warm_up_time / WARM_UP_STEP)):
        passed = well.pump_rate * WARM_UP_STEP
        stream = (well.inlet[HEAT], well.inlet[HEAT])
        for index in range(well.pump_cell, well.bit_face - 1, -1):
            stream = _flush(cells[index], passed, stream)
        for index in range(well.bit_cell, max(well.highest_cell, well.riser_cell) + 1):
            stream = _flush(cells[index], passed, stream)
        well.returns[HEAT] = stream[1]
        _exchange(well, cells, shells, WARM_UP_STEP)
        _cool_in_pits(well, well.pump_rate, WARM_UP_STEP)
    well.warm_up_time = 0.0
    _hold_temperatures(cells, shapes)


@inlined
def _flush(cell: Cell, volume: float, stream: tuple[float, float]) -> tuple[float, float]:
    """Pass a volume through a cell, implicitly and to second order.

    `stream` is the temperature in the cell before and that at which the mud left it; so is the
    result, for the next cell.
    """
    before, arriving = stream
    gained = volume * (arriving + 0.5 * before)
    mean = (cell.liquid * cell.liquid_temperature + gained) / (cell.liquid + 1.5 * volume)
    cell.liquid_temperature = mean
    return mean, 1.5 * mean - 0.5 * before


@compilable
def _hold_temperatures(cells: Records, shapes: Shapes) -> None:
    for index in range(len(cells)):
        cell = cells[index]
        cell.heat = cell.liquid * cell.liquid_temperature
        if not cell.dormant:
            below, share = station_before(shapes.by_temperature, cell.liquid_temperature)
            take_surroundings(cell, shapes.by_temperature, below, share)


@inlined
def _cool_in_pits(well: WellState, rate: float, step: float) -> None:
    if not well.inlet_is_fixed:
        cooled = blend(well.air_temperature, well.returns[HEAT], KEPT_IN_PITS)
        well.inlet[HEAT] += (cooled - well.inlet[HEAT]) * rate * step / (PIT_VOLUME + rate * step)


@inlined
def _film(well: WellState, cell: Cell, speed: float) -> float:
    """The resistance between a cell's mud and its wall, in m2 K/W, by Dittus and Boelter."""
    diameter, nusselt = cell.outer - cell.inner, STILL_NUSSELT
    reynolds = cell.mud_density * speed * diameter / well.film_viscosity
    if reynolds > TRANSITION[0]:
        prandtl = well.film_viscosity * well.heat_capacity / (cell.mud_density * MUD_CONDUCTIVITY)
        turbulent = max(0.023 * (reynolds**2 * prandtl) ** 0.4, nusselt)
        nusselt = blend(nusselt, turbulent, ramp(reynolds, TRANSITION[0], TRANSITION[1]))
    return diameter / (nusselt * MUD_CONDUCTIVITY)


@compilable
def _exchange(well: WellState, cells: Records, shells: Records, step: float) -> None:
    outside = well.bit_cell
    for index in range(well.bit_face, well.pump_cell + 1):
        pipe = cells[index]
        while True:
            hole = cells[outside]
            length = min(pipe.md_bottom, hole.md_bottom) - max(pipe.md_top, hole.md_top)
            if length > 0.0:
                resistance = shells[index].film + STEEL_RESISTANCE + shells[outside].film
                transfer = well.pipe_transfer if well.pipe_transfer > 0.0 else 1.0 / resistance
                passage = transfer * math.pi * max(hole.inner, pipe.outer) * length * step
                pipe.liquid_temperature, hole.liquid_temperature = _even_out(
                    pipe.liquid_temperature,
                    _warming(well, pipe),
                    hole.liquid_temperature,
                    _warming(well, hole),
                    1.0 / passage,
                )
            if hole.md_top <= pipe.md_top or outside == well.highest_cell:
                break
            outside += 1
    for index in range(well.lowest_cell, well.bit_face):
        if cells[index].in_well:
            _through_wall(well, cells[index], shells[index], step)


@inlined
def _through_wall(well: WellState, cell: Cell, wall: Record, step: float) -> None:
    """From the mud outward through each shell of rock, to where nothing is disturbed."""
    film = 0.0 if wall.includes_film else wall.film / (math.pi * cell.outer)
    temperature, warming = cell.liquid_temperature, _warming(well, cell) * cell.length
    per_step = 1.0 / step
    for shell in range(wall.count + 1):
        last = shell == wall.count
        inner, outer = _even_out(
            temperature,
            warming,
            wall.undisturbed if last else wall.temperatures[min(shell, SHELLS - 1)],
            0.0 if last else wall.warmings[min(shell, SHELLS - 1)],
            (wall.resistances[shell] + (film if shell == 0 else 0.0)) * per_step,
        )
        if shell == 0:
            cell.liquid_temperature = inner
        else:
            wall.temperatures[shell - 1] = inner
        if not last:
            temperature, warming = outer, wall.warmings[shell]


@inlined
def _warming(well: WellState, cell: Cell) -> float:
    """The kelvins by which a joule warms a cell."""
    return 1.0 / (well.heat_capacity * max(cell.liquid, TRACE * cell.area * cell.length))


@inlined
def _even_out(
    first: float, first_warming: float, second: float, second_warming: float, barrier: float
) -> tuple[float, float]:
    """Two temperatures after heat has passed, implicitly, at a joule for each `barrier` kelvins."""
    heat = (first - second) * (1.0 / (barrier + first_warming + second_warming))
    return first - heat * first_warming, second + heat * second_warming
