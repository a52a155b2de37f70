"""Each model's predictions for the rows of a table."""

from collections.abc import Callable, Mapping
from typing import Any, NamedTuple

import numpy as np
import pandas as pd

from wellkick.closures import bubbles, film, foam, holdup, rise, wall_film
from wellkick.closures.film_flow import FilmFluids, solve_film
from wellkick.closures.foamers import FOAMERS
from wellkick.constants import ATMOSPHERE, GRAVITY
from wellkick.errors import InputError
from wellkick.units import from_unit, to_unit
from wellkick.validation.inputs import INPUTS

__all__ = ["TOPICS", "Prediction", "Topic", "in_si", "predict"]

Columns = Mapping[str, Any]  # an array for each input, by its column's name but in SI
_LEAST_FILM_GAS, _MOST_FILM_LIQUID = 1.0, 0.1  # m/s: the ends of the measurements, rounded
_RESULT_UNITS = {"rise_ft_s": "ft/s", "viscosity_cp": "cp"}  # the others are in SI
_FILM_BATCH = 500  # rows solved at once, each against some hundreds of trial thicknesses


class Prediction(NamedTuple):
    """The predicted columns, and which rows lie within the measurements behind the model."""

    values: pd.DataFrame
    in_range: np.ndarray


class Topic(NamedTuple):
    """What can be predicted, by which models (the first is the default), and their range."""

    compute: Callable[[Columns, str], tuple[dict[str, Any], Any]]
    models: tuple[str, ...]
    measured_range: str


def predict(topic: str, table: pd.DataFrame, model: str | None = None) -> Prediction:
    """Predict `topic`, one of `TOPICS`, for each row of `table`.

    The table has the topic's columns of `inputs.INPUTS`, each in the unit that ends its name.
    `model` is one of the topic's models, by default the first.
    """
    models = TOPICS[topic].models
    if model is not None and model not in models:
        raise InputError(f"--model: {topic} has no model {model!r}. Use {', '.join(models)}.")
    with np.errstate(all="ignore"):
        values, in_range = TOPICS[topic].compute(in_si(topic, table), model or models[0])
    finite = pd.DataFrame(values, index=table.index).replace([np.inf, -np.inf], np.nan)
    return Prediction(finite, in_range)


def predict_si(topic: str, rows: pd.DataFrame, model: str, column: str) -> np.ndarray:
    """One predicted column in SI, for rows that have every input column, in SI too."""
    columns = {c.name: rows[c.name].to_numpy(str if c.is_text else float) for c in INPUTS[topic]}
    with np.errstate(all="ignore"):
        values = np.asarray(TOPICS[topic].compute(columns, model)[0][column])
    return from_unit(values, _RESULT_UNITS[column]) if column in _RESULT_UNITS else values


def in_si(topic: str, table: pd.DataFrame) -> Columns:
    """The input columns of `topic` in SI, from `table` or else from their defaults."""
    columns = {}
    for column in INPUTS[topic]:
        given = table[column.name] if column.name in table else [column.default] * len(table)
        values = np.asarray(given, dtype=str if column.is_text else float)
        columns[column.name] = from_unit(values, column.unit) if column.unit else values
    return columns


def _within(values: Any, least: float, most: float) -> Any:
    return (least <= values) & (values <= most)


def _holdup(rows: Columns, model: str) -> tuple[dict[str, Any], Any]:
    gas, liquid, viscosity = rows["vsg_ft_s"], rows["vsl_ft_s"], rows["viscosity_cp"]
    fraction = holdup.gas_fraction(
        gas, liquid, rows["outer_in"], rows["inner_in"], rows["density_kg_m3"], viscosity, model
    )
    in_range = (gas + liquid <= holdup.MEASURED_SPEED) & (viscosity <= holdup.MEASURED_VISCOSITY[1])
    return {"gas_fraction": fraction}, in_range


def _rise(rows: Columns, model: str) -> tuple[dict[str, Any], Any]:
    size, flow = rows["bubble_diameter_in"], rows["vsl_ft_s"]
    channel = rows["outer_in"], rows["inner_in"]
    liquid = rows["density_kg_m3"], rows["viscosity_cp"]
    tension, pressure = rows["surface_tension_mn_m"], rows["pressure_psia"] + ATMOSPHERE
    if model == "rader":
        speed = flow + rise.rader(*channel, *liquid)
    elif model == "nicklin":
        speed = flow + holdup.nicklin_drift(flow, rise.slug_rise_velocity(*channel))
    elif model == "open_liquid":
        speed = flow + bubbles.terminal_velocity(size, *liquid, tension)
    else:
        speed = rise.bubble_velocity(size, *channel, *liquid, tension, flow, pressure)
    in_range = (flow <= holdup.MEASURED_SPEED) & (liquid[1] <= holdup.MEASURED_VISCOSITY[1])
    return {"rise_ft_s": to_unit(speed, "ft/s")}, in_range


def _film(rows: Columns, _model: str) -> tuple[dict[str, Any], Any]:
    gas, liquid, diameter = rows["usg_m_s"], rows["usl_m_s"], rows["diameter_m"]
    asymptote, beta = np.zeros(len(gas)), np.full(len(gas), film.WATER_BETA)
    in_range = _within(diameter, *film.MEASURED_DIAMETERS) & (liquid <= _MOST_FILM_LIQUID)
    in_range &= _within(gas, _LEAST_FILM_GAS, film.MEASURED_SPEED)
    in_range &= rows["gas_density_kg_m3"] <= film.MEASURED_GAS_DENSITY
    for name, foamer in FOAMERS.items():
        has = (np.char.lower(rows["surfactant"]) == name) & (rows["ppm"] > 0)
        asymptote[has], beta[has] = (
            foamer.asymptote(rows["ppm"][has]),
            foamer.beta(rows["ppm"][has]),
        )
        in_range[has] &= foamer.was_measured(rows["ppm"][has])
    names = ("density_kg_m3", "viscosity_cp", "gas_density_kg_m3", "gas_viscosity_cp")
    properties = [*(rows[name] for name in names), asymptote, beta]
    results = np.empty((3, len(gas)))
    for start in range(0, len(gas), _FILM_BATCH):
        batch = slice(start, start + _FILM_BATCH)
        fluids = FilmFluids(*(values[batch] for values in properties))
        flow = solve_film(gas[batch], liquid[batch], diameter[batch], fluids)
        results[:, batch] = flow.pressure_gradient, flow.film_holdup, flow.liquid_holdup
    return dict(zip(("dpdz_pa_m", "film_holdup", "liquid_holdup"), results, strict=True)), in_range


def _foam(rows: Columns, model: str) -> tuple[dict[str, Any], Any]:
    quality, liquid, shear = rows["quality"], rows["liquid_viscosity_cp"], rows["shear_rate_1_s"]
    if model == "mitchell_yield":
        viscosity = foam.apparent_viscosity(quality, liquid, shear)
    elif model == "mitchell":
        viscosity = foam.mitchell(quality, liquid)
    elif model == "einstein":
        viscosity = foam.einstein(quality, liquid)
    else:
        dilute = quality <= foam.HATSCHEK_QUALITY
        viscosity = np.where(
            dilute, foam.hatschek_dilute(quality, liquid), foam.hatschek_packed(quality, liquid)
        )
    in_range = (quality <= foam.MIST_QUALITY) & (shear >= foam.MEASURED_SHEAR_RATE)
    return {"viscosity_cp": to_unit(viscosity, "cp")}, in_range


def _wall_film(rows: Columns, _model: str) -> tuple[dict[str, Any], Any]:
    speed, density = rows["usg_m_s"], rows["gas_density_kg_m3"]
    # The liquids' densities play no part in the roughness.
    oil = wall_film.Fluid(0.0, rows["viscosity_cp"], rows["surface_tension_mn_m"])
    water = wall_film.Fluid(0.0, rows["water_viscosity_cp"], rows["water_surface_tension_mn_m"])
    flow = wall_film.wall_film_flow(
        speed,
        rows["diameter_m"],
        wall_film.Fluid(density, rows["gas_viscosity_cp"]),
        *wall_film.emulsion(oil, water, rows["water_cut"]),
        rows["wetted_fraction"],
        rows["wall_roughness_mm"],
    )
    values = {
        "roughness_mm": to_unit(flow.roughness, "mm"),
        "friction_factor": flow.friction_factor,
        "friction_pa_m": flow.friction_gradient,
        "dpdz_pa_m": flow.friction_gradient + density * GRAVITY,
    }
    in_range = _within(speed, *wall_film.MEASURED_SPEEDS)
    return values, in_range & _within(density, *wall_film.MEASURED_GAS_DENSITIES)


_COLUMN_RANGE = "up to 0.6 m/s and 146 cp"
TOPICS = {
    "holdup": Topic(_holdup, holdup.SLIP_MODELS, _COLUMN_RANGE),
    "rise": Topic(_rise, ("casariego", "nicklin", "rader", "open_liquid"), _COLUMN_RANGE),
    "film": Topic(
        _film,
        ("tno",),
        "tubes of 34 to 80 mm near 1 atm, gas at 1 to 50 m/s, liquid to 0.1 m/s, Foamatron to "
        "2,000 ppm and Trifoam to 3,000 ppm",
    ),
    "foam": Topic(
        _foam,
        ("mitchell_yield", "mitchell", "hatschek", "einstein"),
        "qualities to 0.97 and shear rates from 640 1/s",
    ),
    "wallfilm": Topic(_wall_film, ("kjolas_holm",), "gas of about 67 kg/m3 at 6 to 12 m/s"),
}
