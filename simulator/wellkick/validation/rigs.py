"""The laboratory rigs as scenarios, so that the transient solver can repeat their measurements."""

import math
from collections.abc import Mapping
from typing import Any

import numpy as np

from wellkick.closures import holdup
from wellkick.closures.film_flow import AIR_WATER
from wellkick.constants import ATMOSPHERE, GRAVITY
from wellkick.scenario import Scenario, from_dict
from wellkick.simulation import Simulation
from wellkick.units import from_unit

__all__ = ["column_gas_fraction", "column_scenario", "film_gradient", "film_scenario", "pipe_flow"]

FILM_TUBE_LENGTH = 4.0  # m, the length over which TNO measured holdup
FILM_DURATION = 60.0  # s
COLUMN_HEIGHT = from_unit(32.0, "ft")
COLUMN_DURATION = 150.0  # s; gas crosses the column in about 20
PIPE_LENGTH = 6.0  # m, about that of LSU's wide pipes
PIPE_DURATION = 10.0  # s for each metre of pipe; even slow gas crosses it four times
_PIPE_PASSES = 2  # the first finds the pressure at half height
_START_UP = 5.0  # s over which the flows are brought up
_SETTLED_SHARE = 0.25  # of a run: its end, over which results are averaged


def film_scenario(row: Mapping[str, Any]) -> Scenario:
    """A tube that carries the air and the liquid of one `row` of the `film` measurements."""
    area = math.pi / 4 * row["diameter_m"] ** 2
    gas_rate = AIR_WATER.gas_density * row["usg_m_s"] * area
    rig = _rig(FILM_TUBE_LENGTH, row["diameter_m"], row["usl_m_s"] * area, gas_rate, FILM_DURATION)
    if row["ppm"] > 0:
        rig["mud"]["foamer"] = f"{row['surfactant'].lower()} {row['ppm']} ppm"
    return from_dict(rig)


def film_gradient(row: Mapping[str, Any]) -> float:
    """The pressure gradient (Pa/m) on which the solver settles for a `row` of `film`."""
    return _settled_pressure(Simulation(film_scenario(row)), FILM_DURATION) / FILM_TUBE_LENGTH


def column_scenario(row: Mapping[str, Any]) -> Scenario:
    """Casariego's column, with the flows of one water `row` of the `holdup` measurements."""
    outer, inner = (from_unit(row[name], "in") for name in ("outer_in", "inner_in"))
    gas, liquid = (from_unit(row[name], "ft/s") for name in ("vsg_ft_s", "vsl_ft_s"))
    area = math.pi / 4 * (outer**2 - inner**2)
    # The gas velocity is taken to be that at half height, where the steady law gives the pressure.
    filled = 1 - holdup.gas_fraction(gas, liquid, outer, inner)
    head = filled * AIR_WATER.liquid_density * GRAVITY * COLUMN_HEIGHT / 2
    gas_rate = AIR_WATER.gas_density * (1 + head / ATMOSPHERE) * gas * area
    rig = _rig(COLUMN_HEIGHT, outer, liquid * area, gas_rate, COLUMN_DURATION)
    if inner > 0:
        rig["well"] |= {"string": [{"od": f"{inner} m", "id": "2 in"}], "float_valve": True}
    return from_dict(rig)


def column_gas_fraction(row: Mapping[str, Any]) -> float:
    """The column's mean gas fraction on which the solver settles for a water `row` of `holdup`."""
    simulation = Simulation(column_scenario(row))
    simulation.advance(COLUMN_DURATION)
    return _mean_gas_fraction(simulation)


def pipe_flow(
    diameter: float, gas: float, liquid: float, roughness: float = 0.0, length: float = PIPE_LENGTH
) -> tuple[float, float]:
    """The gradient (Pa/m) and liquid holdup on which the solver settles in an open, upright pipe.

    It carries air and water at the superficial velocities `gas` and `liquid` (m/s), which hold at
    half height. `diameter`, `roughness` and `length` are in m.
    """
    area, duration = math.pi / 4 * diameter**2, max(PIPE_DURATION * length, FILM_DURATION)
    filled = 1 - holdup.gas_fraction(gas, liquid, diameter)
    gradient = filled * AIR_WATER.liquid_density * GRAVITY
    for _ in range(_PIPE_PASSES):
        gas_rate = AIR_WATER.gas_density * (1 + gradient * length / 2 / ATMOSPHERE) * gas * area
        rig = _rig(length, diameter, liquid * area, gas_rate, duration)
        rig["well"]["roughness"] = f"{roughness:.9f} m"
        simulation = Simulation(from_dict(rig))
        gradient = _settled_pressure(simulation, duration) / length
    return gradient, 1 - _mean_gas_fraction(simulation)


def _settled_pressure(simulation: Simulation, duration: float) -> float:
    simulation.advance(duration)
    history = simulation.history()
    settled = history["time"] >= (1 - _SETTLED_SHARE) * duration
    return float(history["bottomhole_pressure"][settled].mean())


def _mean_gas_fraction(simulation: Simulation) -> float:
    profile = simulation.profile()
    column = profile["path"] == "annulus"
    lengths = (profile["md_bottom"] - profile["md_top"])[column]
    return float(np.average(profile["gas_fraction"][column], weights=lengths))


def _rig(
    length: float, diameter: float, liquid_rate: float, gas_rate: float, duration: float
) -> dict[str, Any]:
    """A smooth open tube of water at 20 C, fed with air and water at the bottom."""
    flows = {"pump": f"{liquid_rate:.12f} m3/s", "gas_injection": f"{gas_rate:.12f} kg/s"}
    return {
        "format": 1,
        "units": "si",
        "well": {
            "casing": [{"to": f"{length} m", "id": f"{diameter} m"}],
            "surface_temperature": "20 C",
            "bottom_temperature": "20 C",
            "roughness": "0 mm",
        },
        "mud": {"density": "998.2 kg/m3", "plastic_viscosity": "1 cp", "yield_point": "0 Pa"},
        "model": {"wide_pipe_slip": "shi"},
        "gas": {"kind": "air"},
        "start": {"state": "static"},
        "run": {"duration": f"{duration} s", "sample": "1 s"},
        "events": [{"at": "0 s", "set": flows, "over": f"{_START_UP} s"}],
    }
