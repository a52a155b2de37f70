"""Kinds of table that measure mud: its flow curve, that curve when heated, and a standpipe."""

import math
import re
from collections.abc import Iterator
from typing import Any

import numpy as np
import pandas as pd

from wellkick.errors import InputError, SolverError
from wellkick.fluids.rheology import Rheology, rheology
from wellkick.fluids.viscosity import viscosity_factor
from wellkick.rig.slow_rate import slow_rate
from wellkick.scenario import from_dict
from wellkick.scenario.formats import FORMAT
from wellkick.scenario.materials import USUAL_YIELD_RATIO
from wellkick.scenario.shapes import FANN_SPEEDS
from wellkick.units import exact_text, from_unit
from wellkick.validation.inputs import Input
from wellkick.validation.scores import Score
from wellkick.validation.table_kind import TableKind, scores_by_group
from wellkick.validation.transient import SOLVER
from wellkick.wording import quoted

_TEST_TEMPERATURE = from_unit(50.0, "C")
_MOST_TEMPERATURES = 12  # that get a score each
_LAW = "herschel_bulkley"


def _readings(ending: str) -> tuple[Input, ...]:
    """The first two are needed, and the rest may be left out."""
    return tuple(
        Input(
            f"fann_{speed}_deg{ending}",
            default=None if speed >= 300 else math.nan,
            aliases=() if ending else (f"fann {speed}", f"{speed} rpm", f"r{speed}"),
            zero_allowed=speed < 300,
            most=1000,
        )
        for speed in FANN_SPEEDS
    )


def _curves(rows: pd.DataFrame, ending: str, speeds: tuple[int, ...]) -> Iterator[Rheology]:
    for line, row in rows.iterrows():
        dials = {speed: row[f"fann_{speed}_deg{ending}"] for speed in speeds}
        if dials[600] <= dials[300]:
            raise InputError(f"line {line}: the reading at 600 rpm must be above that at 300")
        given = {speed: dial for speed, dial in dials.items() if not math.isnan(dial)}
        yield rheology(0.0, 0.0, given, _LAW, USUAL_YIELD_RATIO)


def _stresses(rows: pd.DataFrame, curves: list[Rheology], factors: Any = 1.0) -> np.ndarray:
    yield_stress, consistency, index = np.array(curves).T
    return yield_stress + factors * consistency * rows["shear_rate_1_s"].to_numpy() ** index


def _mud_curves(rows: pd.DataFrame) -> Iterator[Score]:
    ways: dict[str, tuple[int, ...]] = {"stress from PV and YP": FANN_SPEEDS[:2]}
    if rows[[f"fann_{speed}_deg" for speed in FANN_SPEEDS[2:]]].notna().any(axis=None):
        ways["stress from all readings"] = FANN_SPEEDS
    for what, speeds in ways.items():
        predicted = _stresses(rows, [*_curves(rows, "", speeds)])
        yield from scores_by_group(_LAW, what, rows["stress_pa"], predicted)


def _oil_mud_temperature(rows: pd.DataFrame) -> list[Score]:
    curves, temperatures = [*_curves(rows, "_at_50c", FANN_SPEEDS)], rows["temperature_c"]
    factors = [
        viscosity_factor(temperature, _TEST_TEMPERATURE, True, curve.flow_index)
        for temperature, curve in zip(temperatures, curves, strict=True)
    ]
    celsius = (temperatures - from_unit(0.0, "C")).round()
    groups = {f"at {degrees:g} C": celsius == degrees for degrees in sorted(set(celsius))}
    predicted = _stresses(rows, curves, np.array(factors))
    few = len(groups) <= _MOST_TEMPERATURES
    return scores_by_group(_LAW, "stress", rows["stress_pa"], predicted, groups if few else None)


def _assembly(text: str) -> list[dict[str, str]]:
    parts = [[size.strip() for size in part.split(":")] for part in text.split(";") if part.strip()]
    if any(len(part) != 3 for part in parts):
        raise InputError(
            f"{quoted(text)} is not an assembly; write each part's length in ft and diameters in "
            "inches, top down, as in 900:5:3;270:6.5:2.75"
        )
    return [{"length": f"{ft} ft", "od": f"{od} in", "id": f"{bore} in"} for ft, od, bore in parts]


def _pump_pressure(row: pd.Series, tool_loss: float) -> float:
    """Circulating on bottom in a vertical well, with every default of the newest format."""

    def given(name: str, dimension: str) -> str:
        return exact_text(float(row[name]), dimension)

    assembly = row[_ASSEMBLY.name]
    string: list[dict[str, Any]] = [
        {"od": given("pipe_od_in", "diameter"), "id": given("pipe_id_in", "diameter")},
        *([] if assembly == _ASSEMBLY.default else _assembly(assembly)),
    ]
    loss = exact_text(float(tool_loss), "pressure")
    string[-1]["loss"] = {"pressure": loss, "flow": given("flow_gpm", "flow")}
    well: dict[str, Any] = {
        "casing": [{"to": given("shoe_ft", "length"), "id": given("casing_id_in", "diameter")}],
        "hole": {"to": given("depth_ft", "length"), "diameter": given("hole_in", "diameter")},
        "string": string,
        "nozzles": [size for size in re.split(r"[;\s]+", row["nozzles_32nds"]) if size],
    }
    mud = {
        "density": given("mud_ppg", "density"),
        "plastic_viscosity": given("pv_cp", "viscosity"),
        "yield_point": given("yp_lbf_100ft2", "stress"),
    }
    scenario = from_dict({"format": FORMAT, "well": well, "mud": mud})
    return slow_rate(scenario, row["flow_gpm"]).pressure


def _pump_pressures(rows: pd.DataFrame, tool_losses: pd.Series) -> pd.Series:
    pressures = {}
    for line, row in rows.iterrows():
        try:
            pressures[line] = _pump_pressure(row, tool_losses[line])
        except (InputError, SolverError) as error:
            raise InputError(f"line {line}: the solver cannot repeat this row. {error}") from error
    return pd.Series(pressures, dtype=float)


def _standpipe(rows: pd.DataFrame) -> Iterator[Score]:
    measured, known = rows["spp_psi"], rows["tool_loss_psi"]
    groups = {"no motor": rows["motor"] == 0, "with a motor": rows["motor"] > 0}
    bare = _pump_pressures(rows, 0.0 * measured)
    yield from scores_by_group(SOLVER, "no tool's loss", measured, bare, groups)
    if known.notna().any():
        predicted = _pump_pressures(rows[known.notna()], known).reindex(rows.index)
        yield from scores_by_group(SOLVER, "the given loss", measured, predicted, groups)
        return
    # As a driller would: find the tools' loss once in each run of a bit, and predict the rest.
    runs, head = [rows["well"], rows["run"]], rows["mud_ppg"] * rows["flow_gpm"] ** 2
    losses = ((measured - bare).clip(lower=0.0) / head).groupby(runs).transform("first") * head
    predicted = _pump_pressures(rows[rows.duplicated(["well", "run"])], losses).reindex(rows.index)
    yield from scores_by_group(
        SOLVER, "a loss from each run's first row", measured, predicted, groups
    )


_SHEARED = (
    Input("shear_rate_1_s", aliases=("shear rate",)),
    Input("stress_pa", "stress", "Pa", aliases=("shear stress",), zero_allowed=True),
)
_ASSEMBLY = Input("bha_top_down_length_ft_od_in_id_in", default="none", aliases=("bha",))

MUD_CURVES = TableKind("mud_curves", (*_readings(""), *_SHEARED), _mud_curves)
OIL_MUD_TEMPERATURE = TableKind(
    "oil_mud_temperature",
    (
        *_readings("_at_50c"),
        *_SHEARED,
        Input("temperature_c", "temperature", "C", zero_allowed=True, most=300),
    ),
    _oil_mud_temperature,
)
STANDPIPE = TableKind(
    "standpipe",
    (
        Input("depth_ft", "length", "ft", aliases=("bit depth",)),
        Input("flow_gpm", "flow", "gpm", aliases=("flow rate", "flow in")),
        Input("spp_psi", "pressure", "psi", aliases=("standpipe pressure",), zero_allowed=True),
        Input("mud_ppg", "density", "ppg", aliases=("mud weight", "mud density")),
        Input("pv_cp", "viscosity", "cp", aliases=("plastic viscosity",)),
        Input("yp_lbf_100ft2", "stress", "lbf/100ft2", aliases=("yield point",), zero_allowed=True),
        Input("shoe_ft", "length", "ft", aliases=("shoe depth",)),
        Input("casing_id_in", "diameter", "in"),
        Input("hole_in", "diameter", "in", aliases=("hole size", "bit size")),
        Input("pipe_od_in", "diameter", "in"),
        Input("pipe_id_in", "diameter", "in"),
        Input("nozzles_32nds", aliases=("nozzles",), text=True),
        _ASSEMBLY,
        Input("tool_loss_psi", "pressure", "psi", math.nan, zero_allowed=True),
        Input("motor", default=0.0, zero_allowed=True),
        Input("well", default="one"),
        Input("run", default="one"),
    ),
    _standpipe,
    needs_solver=True,
)
