"""Steady annular flow up a tube, with or without foam: the model of TNO report 2015 R11538.

Equation numbers are the report's, and the range is that given in `film`. Every function takes
floats or arrays in SI, and velocities are superficial.
"""

from dataclasses import dataclass, fields
from typing import Any, NamedTuple, Self

import numpy as np
from scipy.integrate import cumulative_trapezoid

from wellkick.closures import film
from wellkick.closures.foamers import foamer_named
from wellkick.constants import GRAVITY

__all__ = [
    "FilmFlow",
    "FilmFluids",
    "film_regime",
    "flow_at_thickness",
    "reversal_velocity",
    "solve_film",
    "tubing_performance",
    "velocity_profile",
]

# Trial thicknesses, over the diameter. Steps of 4 % part the several roots that foam can have.
_TRIAL_THICKNESSES = np.geomspace(1e-6, 0.49, 330)
_TRIAL_FROUDE_NUMBERS = np.geomspace(5.0, 0.02, 40)
_HALVINGS = 30


@dataclass(frozen=True)
class FilmFluids:
    """The gas and the liquid. Unless given, they are air and water at 1 atm and 20 C."""

    liquid_density: Any = 998.2
    liquid_viscosity: Any = 1.002e-3
    gas_density: Any = 1.204
    gas_viscosity: Any = 1.82e-5
    asymptote: Any = 0.0
    """The quality that a thick film tends to, as in equation 3.7."""
    beta: Any = film.WATER_BETA
    """The thin film's friction over that of a smooth wall, as in equation 3.18."""

    @classmethod
    def with_foamer(cls, name: str, concentration: Any, **properties: Any) -> Self:
        """The fluids with the foamer `name`, one of `foamers.FOAMERS`, in the liquid.

        `concentration` is its fraction by mass. `properties` are this class's other fields, in SI.
        """
        foamer = foamer_named(name)
        return cls(
            asymptote=foamer.asymptote(concentration), beta=foamer.beta(concentration), **properties
        )

    def _shape(self) -> tuple[int, ...]:
        return np.broadcast_shapes(*(np.shape(getattr(self, part.name)) for part in fields(self)))


AIR_WATER = FilmFluids()


class FilmFlow(NamedTuple):
    """One state of the film. The gradient (Pa/m) is the fall of pressure, weight included."""

    pressure_gradient: Any
    film_holdup: Any
    liquid_holdup: Any
    thickness: Any
    quality: Any
    interfacial_stress: Any
    wall_stress: Any
    liquid_velocity: Any


def flow_at_thickness(
    thickness: Any, gas_velocity: Any, diameter: Any, fluids: FilmFluids = AIR_WATER
) -> FilmFlow:
    """The flow that a film of this thickness carries, by equations 3.1 to 3.19.

    Args:
        thickness: the film's thickness, m.
        gas_velocity: the gas's superficial velocity, m/s.
        diameter: the tube's bore, m.
        fluids: the gas, the liquid and any foamer.

    Returns:
        The film's state, with the `liquid_velocity` that it carries.
    """
    holdup = film.film_holdup(thickness, diameter)
    quality = film.film_quality(thickness, diameter, fluids.asymptote)
    reynolds = fluids.gas_density * gas_velocity * diameter / fluids.gas_viscosity
    factor = film.interfacial_friction_factor(thickness, diameter, reynolds, quality, fluids.beta)
    pull = factor * fluids.gas_density * (gas_velocity / (1 - holdup)) ** 2 / 2
    weight, density, viscosity = _film_properties(quality, fluids)
    speed = film.film_velocity(thickness, diameter, pull, weight, density, viscosity)
    return FilmFlow(
        pressure_gradient=fluids.gas_density * GRAVITY + 4 * pull / (diameter - 2 * thickness),
        film_holdup=holdup,
        liquid_holdup=holdup * (1 - quality),
        thickness=thickness,
        quality=quality,
        interfacial_stress=pull,
        wall_stress=film.shear_stress(0.0, thickness, diameter, pull, weight),
        liquid_velocity=holdup * (1 - quality) * speed,
    )


def solve_film(
    gas_velocity: Any, liquid_velocity: Any, diameter: Any, fluids: FilmFluids = AIR_WATER
) -> FilmFlow:
    """The film that carries `liquid_velocity` upward: the thinnest one, where several would.

    The results are NaN where no film can, as in still gas.

    Args:
        gas_velocity: the gas's superficial velocity, m/s.
        liquid_velocity: the liquid's superficial velocity, m/s.
        diameter: the tube's bore, m.
        fluids: the gas, the liquid and any foamer.

    Returns:
        The film's state.

    >>> round(float(solve_film(32.0, 0.01, 0.05).pressure_gradient))
    567
    """
    shape = np.broadcast(gas_velocity, liquid_velocity, diameter, np.empty(fluids._shape())).shape

    def carries(relative: Any) -> Any:
        flow = flow_at_thickness(relative * diameter, gas_velocity, diameter, fluids)
        return flow.liquid_velocity >= liquid_velocity

    relative = _first_crossing(carries, _TRIAL_THICKNESSES, shape, before=0.0)
    return flow_at_thickness(relative * diameter, gas_velocity, diameter, fluids)


def tubing_performance(
    gas_velocity: Any, liquid_velocity: Any, diameter: Any, fluids: FilmFluids = AIR_WATER
) -> Any:
    """The tubing performance curve: the pressure gradient (Pa/m) at each gas velocity.

    Left of its lowest point the liquid's weight rules, and the tube loads up.

    Args:
        gas_velocity: the gas's superficial velocity, m/s.
        liquid_velocity: the liquid's superficial velocity, m/s.
        diameter: the tube's bore, m.
        fluids: the gas, the liquid and any foamer.

    Returns:
        The fall of pressure, weight included, Pa/m.
    """
    return solve_film(gas_velocity, liquid_velocity, diameter, fluids).pressure_gradient


def reversal_velocity(liquid_velocity: Any, diameter: Any, fluids: FilmFluids = AIR_WATER) -> Any:
    """The gas velocity (m/s) at which, as the gas slows, the film first runs back at the wall.

    This is the onset of liquid loading, where the wall stress is 0 (Appendix B.2). It is sought
    between Froude numbers of 5 and 0.02, and is NaN if the film does not reverse there.

    Args:
        liquid_velocity: the liquid's superficial velocity, m/s.
        diameter: the tube's bore, m.
        fluids: the gas, the liquid and any foamer.

    Returns:
        The gas's superficial velocity, m/s.
    """
    per_speed = film.froude_number(1.0, diameter, fluids.liquid_density, fluids.gas_density)
    shape = np.broadcast(liquid_velocity, diameter, np.empty(fluids._shape())).shape

    def reversed_at(froude: Any) -> Any:
        return solve_film(froude / per_speed, liquid_velocity, diameter, fluids).wall_stress <= 0

    return _first_crossing(reversed_at, _TRIAL_FROUDE_NUMBERS, shape, before=np.nan) / per_speed


def velocity_profile(
    flow: FilmFlow, diameter: Any, fluids: FilmFluids = AIR_WATER, points: int = 200
) -> tuple[Any, Any]:
    """Distances from the wall (m) and the film's speed there (m/s), equation 3.3.

    The first axis of both runs from the wall to the film's surface.

    Args:
        flow: a state of the film, as from `solve_film`.
        diameter: the tube's bore, m.
        fluids: the gas, the liquid and any foamer.
        points: how many distances to give.

    Returns:
        The distances, m, and the speeds, m/s.
    """
    weight, density, viscosity = _film_properties(flow.quality, fluids)
    forces = (flow.thickness, diameter, flow.interfacial_stress, weight)
    distance = np.multiply.outer(np.linspace(0, 1, points) ** 2, flow.thickness)
    eddies = film.eddy_viscosity(distance, film.characteristic_stress(*forces), density, viscosity)
    shear_rate = film.shear_stress(distance, *forces) / (viscosity + eddies)
    return distance, cumulative_trapezoid(shear_rate, distance, axis=0, initial=0)


def film_regime(wall_stress: Any, interfacial_stress: Any) -> Any:
    """The regime of Appendix B, whose limits hold for a thin Newtonian film.

    | name | stresses |
    | --- | --- |
    | upflow | tau_w >= 0, down to the onset of flow reversal |
    | partial_reversal | down to zero net flow at tau_w = -tau_i / 2 |
    | net_downflow | down to the onset of flooding at tau_w = -tau_i |
    | downflow | the whole film falls, against the gas's pull |
    | free_fall | tau_i = 0 |

    Args:
        wall_stress: the shear stress at the wall, Pa.
        interfacial_stress: the gas's pull on the liquid's surface, Pa.

    Returns:
        A name from the table.
    """
    limits = {
        "upflow": wall_stress >= 0,
        "free_fall": interfacial_stress <= 0,
        "partial_reversal": wall_stress >= -interfacial_stress / 2,
        "net_downflow": wall_stress >= -interfacial_stress,
        "downflow": wall_stress < -interfacial_stress,
    }
    return np.select(list(limits.values()), list(limits), default="")[()]


def _film_properties(quality: Any, fluids: FilmFluids) -> tuple[Any, Any, Any]:
    """The film's weight in the gas (Pa/m), its density and its viscosity."""
    excess = (1 - quality) * (fluids.liquid_density - fluids.gas_density)
    viscosity = film.film_viscosity(quality, fluids.liquid_viscosity)
    return GRAVITY * excess, fluids.gas_density + excess, viscosity


def _first_crossing(holds: Any, trials: Any, shape: tuple[int, ...], before: float) -> Any:
    """Where `holds` first turns true along `trials`, refined by halving; NaN if it never does.

    `before` stands for the value ahead of the first trial.
    """
    held = holds(np.multiply.outer(trials, np.ones(shape)))
    first = held.argmax(axis=0)
    no = np.where(first > 0, trials[first - 1], before)
    yes = np.where(held.any(axis=0), trials[first], np.nan)
    for _ in range(_HALVINGS):
        middle = (no + yes) / 2
        holding = holds(middle)
        no, yes = np.where(holding, no, middle), np.where(holding, middle, yes)
    return ((no + yes) / 2)[()]
