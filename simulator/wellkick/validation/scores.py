"""How far each model lies from its measurements."""

from collections.abc import Iterator
from typing import NamedTuple

import numpy as np
import pandas as pd

from wellkick.closures.film import froude_number
from wellkick.closures.film_flow import AIR_WATER
from wellkick.validation.measurements import measurements
from wellkick.validation.predictions import predict

__all__ = ["Score", "closure_scores", "selected_rows"]


class Score(NamedTuple):
    """One model against one set of measured or exact values."""

    model: str
    data: str
    claim: str  # what the model's source says of its accuracy
    measured: np.ndarray
    predicted: np.ndarray

    @property
    def errors(self) -> np.ndarray:
        """Each point's error, as a share of its measured value."""
        return self.predicted / self.measured - 1

    @property
    def mean_error(self) -> float:
        return float(np.abs(self.errors).mean())

    @property
    def bias(self) -> float:
        return float(self.errors.mean())


class _Data(NamedTuple):
    table: str
    rows: str  # a pandas query
    column: str


_ALL = "index >= 0"
DATA = {
    "gas fraction, water": _Data("holdup", "viscosity_cp <= 1", "gas_fraction"),
    "gas fraction, 80 and 146 cp": _Data("holdup", "viscosity_cp > 1", "gas_fraction"),
    "bubble rise": _Data("rise", _ALL, "rise_ft_s"),
    "slug rise, water": _Data("rise", "bubble_diameter_in > 9 and viscosity_cp <= 1", "rise_ft_s"),
    "slug rise, 80 and 146 cp": _Data(
        "rise", "bubble_diameter_in > 9 and viscosity_cp > 1", "rise_ft_s"
    ),
    "gradient, water, Froude >= 1": _Data("film", "ppm == 0 and froude >= 1", "dpdz_pa_m"),
    "holdup, water, Froude >= 1": _Data("film", "ppm == 0 and froude >= 1", "liquid_holdup"),
    "gradient, water, Froude < 1": _Data("film", "ppm == 0 and froude < 1", "dpdz_pa_m"),
    "gradient, foam": _Data("film", "ppm > 0", "dpdz_pa_m"),
    "liquid holdup, foam": _Data("film", "ppm > 0", "liquid_holdup"),
    "film holdup, foam": _Data("film", "ppm > 0", "film_holdup"),
    "foam viscosity": _Data("foam", _ALL, "viscosity_cp"),
}

NO_CLAIM = "none"
_OUR_FIT = "our fit to these points"
_COMPARISONS = (
    ("casariego", "gas fraction, water", "agrees well"),
    ("nicklin", "gas fraction, water", NO_CLAIM),
    ("rader", "gas fraction, water", NO_CLAIM),
    ("casariego", "gas fraction, 80 and 146 cp", "too high"),
    ("casariego_viscous", "gas fraction, 80 and 146 cp", _OUR_FIT),
    ("casariego", "bubble rise", NO_CLAIM),
    ("rader", "slug rise, water", "agrees well"),
    ("rader", "slug rise, 80 and 146 cp", "about 33 % low"),
    ("tno", "gradient, water, Froude >= 1", "about 25 %"),
    ("tno", "holdup, water, Froude >= 1", "about 25 %"),
    ("tno", "gradient, water, Froude < 1", "outside its range"),
    ("tno", "gradient, foam", "about 40 %"),
    ("tno", "liquid holdup, foam", "about 40 %"),
    ("tno", "film holdup, foam", NO_CLAIM),
    ("mitchell", "foam viscosity", "for high shear only"),
    ("mitchell_yield", "foam viscosity", _OUR_FIT),
)


def selected_rows(data: str) -> pd.DataFrame:
    """The measurements that `data`, a name in `DATA`, stands for."""
    table = measurements(DATA[data].table)
    if DATA[data].table == "film":
        table["froude"] = froude_number(
            table["usg_m_s"], table["diameter_m"], AIR_WATER.liquid_density, AIR_WATER.gas_density
        )
    return table.query(DATA[data].rows)


def closure_scores() -> Iterator[Score]:
    """Every steady model against every set of measurements that it speaks to."""
    for model, data, claim in _COMPARISONS:
        table, _, column = DATA[data]
        rows = selected_rows(data)
        predicted = predict(table, rows, model).values[column]
        yield Score(model, data, claim, rows[column].to_numpy(), predicted.to_numpy())
