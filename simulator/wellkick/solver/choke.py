"""The choke's flow, solved against the well's answer to it."""

from wellkick.closures.choke import choke_mass_flux
from wellkick.compiled import compilable
from wellkick.constants import ATMOSPHERE
from wellkick.solver.layout import Cell, Face
from wellkick.solver.outlets import outlet_gas_flow
from wellkick.solver.well_state import WellState

FASTEST_JET = 1500.0  # m/s, more than any fluid reaches in a choke: bounds the search
TOLERANCE = 1e-9  # relative
MOST_ITERATIONS = 60


@compilable
def choke_flow(well: WellState, cell: Cell, face: Face, change: float, impedance: float) -> float:
    """The flow through the choke, which also sets `well.choke_area`.

    With no flow the pressure in `cell` would rise by `change`; each m3/s lowers it by `impedance`.
    A choke that is holding a pressure takes the area that does so, if it has it.
    """
    shut_in = cell.pressure + change
    upstream = shut_in - face.weight - face.friction
    well.choke_area = well.choke_area_least
    if upstream <= ATMOSPHERE or impedance <= 0.0:
        if well.choke_target < shut_in:
            well.choke_area = well.choke_area_most
        return 0.0

    wanted = (shut_in - well.choke_target) / (impedance + well.choke_damping)
    if well.choke_area_most > well.choke_area_least and wanted > 0.0:
        speed = _jet_speed(well, cell, face, upstream - impedance * wanted, wanted)
        if wanted >= speed * well.choke_area_most:
            well.choke_area = well.choke_area_most
        elif wanted > speed * well.choke_area_least:
            well.choke_area = wanted / speed
            return wanted

    # Regula falsi with the Illinois rule, on the flow less what the choke passes at that flow.
    area = well.choke_area
    low, high = 0.0, min((upstream - ATMOSPHERE) / impedance, area * FASTEST_JET)
    low_error = -area * _jet_speed(well, cell, face, upstream, low)
    high_error = high - area * _jet_speed(well, cell, face, upstream - impedance * high, high)
    flow, last_error = 0.0, 0.0
    for _ in range(MOST_ITERATIONS):
        if high_error <= low_error:
            break
        flow = low - low_error * (high - low) / (high_error - low_error)
        error = flow - area * _jet_speed(well, cell, face, upstream - impedance * flow, flow)
        if abs(error) <= TOLERANCE * flow:
            break
        stale = 0.5 if error * last_error > 0.0 else 1.0
        if error > 0.0:
            high, high_error, low_error = flow, error, stale * low_error
        else:
            low, low_error, high_error = flow, error, stale * high_error
        last_error = error
    return flow


@compilable
def _jet_speed(well: WellState, cell: Cell, face: Face, upstream: float, flow: float) -> float:
    """Upstream volume that passes a unit of the choke's area each second."""
    if upstream <= ATMOSPHERE:
        return 0.0
    flow = max(flow, TOLERANCE * face.area)
    gas = outlet_gas_flow(well, cell, face, flow) / flow
    gas_density = cell.gas_density * upstream / cell.pressure
    density = gas * gas_density + (1.0 - gas) * cell.liquid_density
    return choke_mass_flux(upstream, ATMOSPHERE, gas, density) / density
