"""Kinds of table that measure gas in liquid: wide pipes, bubble columns and the four sources."""

import math
from collections.abc import Iterator
from functools import partial

import pandas as pd

from wellkick.closures import holdup
from wellkick.constants import ATMOSPHERE
from wellkick.errors import InputError, SolverError
from wellkick.validation import inputs, rigs
from wellkick.validation.inputs import INPUTS, Input
from wellkick.validation.predictions import TOPICS, predict_si
from wellkick.validation.scores import Score
from wellkick.validation.table_kind import TableKind, scores_by_group
from wellkick.validation.transient import SOLVER

_SLOW_GAS, _FAST_GAS = 1.0, 5.0  # m/s
_PRESSED = 0.5 * ATMOSPHERE  # gauge: more than the liquid's head in an open laboratory column
_GRADIENT_NAMES = ("dp/dz", "dp/dl", "pressure gradient", "gradient")
_GAS_FRACTION = inputs.share("gas_fraction", None, "void fraction", "gas holdup")
_GAS_SPEED = Input("usg_m_s", "speed", "m/s", aliases=inputs.GAS_NAMES)


def _large_pipes(rows: pd.DataFrame) -> Iterator[Score]:
    settled = []
    for line, row in rows.iterrows():
        flows = row["usg_m_s"], row["usl_m_s"]
        try:
            settled.append(
                rigs.pipe_flow(row["id_in"], *flows, row["roughness_mm"], row["length_m"])
            )
        except (InputError, SolverError) as error:
            raise InputError(f"line {line}: the solver cannot repeat this row. {error}") from error
    gradient, liquid = zip(*settled, strict=True)
    gas = rows["usg_m_s"]
    groups = {
        f"gas to {_SLOW_GAS:g} m/s": gas <= _SLOW_GAS,
        f"gas at {_SLOW_GAS:g} to {_FAST_GAS:g} m/s": (gas > _SLOW_GAS) & (gas <= _FAST_GAS),
        f"gas over {_FAST_GAS:g} m/s": gas > _FAST_GAS,
    }
    yield from scores_by_group(SOLVER, "gradient", rows["dpdz_kpa_m"], gradient, groups)
    yield from scores_by_group(SOLVER, "liquid holdup", rows["liquid_holdup_fraction"], liquid)


def _bubble_columns(rows: pd.DataFrame) -> list[Score]:
    predicted = holdup.gas_fraction(rows["usg_m_s"].to_numpy(), 0.0, rows["diameter_m"].to_numpy())
    pressed = rows["pressure_kpaa"] > _PRESSED
    groups = {"near 1 atm": ~pressed, "under pressure": pressed}
    return scores_by_group("casariego", "gas fraction", rows["gas_fraction"], predicted, groups)


def _founding(topic: str, measured: str, rows: pd.DataFrame) -> list[Score]:
    model = TOPICS[topic].models[0]
    predicted = predict_si(topic, rows, model, measured)
    return scores_by_group(model, measured, rows[measured], predicted)


LARGE_PIPES = TableKind(
    "large_pipes",
    (
        Input("id_in", "diameter", "in", aliases=("pipe id", "diameter", "inner diameter")),
        _GAS_SPEED,
        Input("usl_m_s", "speed", "m/s", aliases=inputs.LIQUID_NAMES, zero_allowed=True),
        Input("dpdz_kpa_m", "pressure_gradient", "kPa/m", aliases=_GRADIENT_NAMES),
        inputs.share("liquid_holdup_fraction", math.nan, "liquid holdup", "holdup"),
        Input("roughness_mm", "diameter", "mm", 0.0, ("assumed_roughness_mm",), zero_allowed=True),
        Input("length_m", "length", "m", rigs.PIPE_LENGTH),
    ),
    _large_pipes,
    needs_solver=True,
)
BUBBLE_COLUMNS = TableKind(
    "bubble_columns",
    (
        Input("diameter_m", "diameter", "m", aliases=("column diameter",)),
        _GAS_SPEED,
        _GAS_FRACTION,
        Input("pressure_kpaa", "pressure", "kPaa", ATMOSPHERE / 1e3),
    ),
    _bubble_columns,
)
FOUNDING_KINDS = tuple(
    TableKind(topic, (*INPUTS[topic], measured), partial(_founding, topic, measured.name))
    for topic, measured in {
        "holdup": _GAS_FRACTION,
        "rise": Input("rise_ft_s", "speed", "ft/s", aliases=("rise velocity",)),
        "film": Input("dpdz_pa_m", "pressure_gradient", "Pa/m", aliases=_GRADIENT_NAMES),
        "foam": Input("viscosity_cp", "viscosity", "cp", aliases=("foam viscosity",)),
    }.items()
)
