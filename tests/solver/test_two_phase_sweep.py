"""The solver's slip and friction stay finite and continuous in every state."""

import numba
import numpy as np
import pytest

from support.wells import simulation
from wellkick.fluids.gas import gas_state
from wellkick.solver.outlets import COUNTERFLOW_LIQUID
from wellkick.solver.two_phase import friction_gradient, set_slip

FRACTIONS = np.unique(np.r_[np.linspace(0, 1, 201), 1 - np.geomspace(1e-7, 0.05, 40)])
SPEEDS = np.r_[-np.geomspace(60, 1e-4, 40), 0.0, np.geomspace(1e-4, 200, 60)]
LINE = {"well.water_depth": "2000 ft"}
WELLS = {
    "casariego": {},
    "wide": {"model.wide_pipe_slip": "shi", "mud.surface_tension": "30 dyn/cm"},
    "viscous": {"model.slip": "casariego_viscous"},
    "nicklin": {"model.slip": "nicklin"},
    "rader": {"model.slip": "rader"},
    "none": {"model.slip": "none"},
    "bubbles": {"model.bubble_diameter": "3 mm"},
    "fixed": {"model.migration_rate": "1000 ft/h"},
    "foam": {"mud.foamer": "trifoam 3000 ppm"},
    "power_law": {"mud.rheology": "power_law", "mud.foamer": "foamatron 200 ppm"},
    "water": {"mud.plastic_viscosity": "1 cp", "mud.yield_point": "0 Pa", "gas.kind": "air"},
}


@numba.njit(error_model="numpy")
def closures(wells, cells, faces, index, fractions, speeds):
    """In uniform flow: the gas's superficial velocity, signed friction, and friction's slope."""
    well, face, cell = wells[0], faces[index], cells[index]
    results = np.empty((3, len(speeds)))
    for point in range(len(speeds)):
        gas, speed = fractions[point], speeds[point]
        cell.gas_fraction, face.guess, face.drift, face.lag = gas, speed * cell.area, 0.0, 0.0
        set_slip(well, face, cell, cell)
        rising = face.buoyancy * face.drift * gas * min(1.0, (1.0 - gas) / COUNTERFLOW_LIQUID)
        results[0, point] = (gas + face.lag * (1.0 - gas)) * speed + rising
        gradient, results[2, point] = friction_gradient(well, face, cell, cell, abs(speed), 1.0)
        results[1, point] = np.sign(speed) * gradient
    return results


def closures_in(changes, path, bar):
    sim = simulation(LINE, changes)
    state = sim._rig.state
    index = np.flatnonzero(state.cells["path"] == path)[10]
    cell = state.cells[index]
    cell["pressure"] = bar * 1e5
    cell["gas_density"], _, cell["gas_viscosity"] = gas_state(state.gas, bar * 1e5, 300.0)
    return lambda points: closures(state.well, state.cells, state.faces, index, *points.copy())


def largest_jump(function, quantity, starts, ends):
    """Close in on the steepest part of each interval. A jump keeps its size; a slope vanishes."""
    low, high = function(starts)[quantity], function(ends)[quantity]
    scale = np.maximum(np.abs(low), np.abs(high)) + 1e-3
    for _ in range(26):
        middles = (starts + ends) / 2
        middle = function(middles)[quantity]
        first_half = np.abs(middle - low) > np.abs(high - middle)
        starts, low = np.where(first_half, starts, middles), np.where(first_half, low, middle)
        ends, high = np.where(first_half, middles, ends), np.where(first_half, middle, high)
    return (np.abs(high - low) / scale).max()


def intervals():
    """Neighbouring states: along gas fraction at some speeds, and along speed at some fractions."""
    across = np.stack(np.meshgrid(FRACTIONS, SPEEDS[::10]))
    along = np.stack(np.meshgrid(FRACTIONS[::12], SPEEDS, indexing="ij"))
    starts = np.hstack([grid[:, :, :-1].reshape(2, -1) for grid in (across, along)])
    ends = np.hstack([grid[:, :, 1:].reshape(2, -1) for grid in (across, along)])
    return starts, ends


@pytest.mark.parametrize("bar", [1, 700])
@pytest.mark.parametrize("name", WELLS)
def test_slip_and_friction_are_finite_and_continuous(name, bar):
    annulus, choke_line = 1, 3
    for path in (annulus, choke_line):
        function = closures_in(WELLS[name], path, bar)
        states = np.stack(np.meshgrid(FRACTIONS, SPEEDS)).reshape(2, -1)
        gas_velocity, friction, slope = function(states)
        fraction, speed = states
        assert np.isfinite([gas_velocity, friction, slope]).all()
        assert (gas_velocity[fraction == 0] == 0).all()
        assert (gas_velocity[fraction == 1] == speed[fraction == 1]).all()
        assert (friction * speed >= 0).all()
        assert (slope * np.abs(speed) >= np.abs(friction) * (1 - 1e-12)).all()
        assert (slope > 0).all()
        # The liquid never climbs faster than the gas.
        assert (gas_velocity >= fraction * speed - 1e-12)[speed >= 0].all()
        for quantity in (0, 1):
            assert largest_jump(function, quantity, *intervals()) < 1e-3


def test_the_search_would_find_a_jump():
    def stepped(points):
        return [1.0 + 0.01 * (points[0] > 0.6543)]

    assert largest_jump(stepped, 0, *intervals()) > 0.009


@pytest.mark.parametrize("bar", [1, 100, 700])
@pytest.mark.parametrize("name", ["casariego", "foam", "water"])
def test_friction_does_not_fall_as_fast_gas_strips_the_film(name, bar):
    """Friction that fell with speed would feed pressure waves."""
    function = closures_in(WELLS[name], 3, bar)
    speeds = np.geomspace(2.0, 200.0, 200) * (10 if bar == 1 else 1)
    for fraction in (0.7, 0.85, 0.93, 0.96, 0.99, 0.999):
        friction = function(np.stack([np.full_like(speeds, fraction), speeds]))[1]
        assert (np.diff(friction) / friction[1:]).min() > -1e-3, fraction
