"""Run this file to write wellkick/fluids/gas_series.json from CoolProp."""

import json
from pathlib import Path

import numpy as np
from numpy.polynomial import chebyshev

from wellkick.constants import GAS_CONSTANT
from wellkick.fluids import gas_laws

DEGREES = (5, 9)  # in inverse temperature and in density
HIGHEST_PRESSURE = 3000e5  # Pa; states above it are never used, and count for little in the fit


def fit(fluid):
    from CoolProp.CoolProp import PropsSI

    densities = gas_laws.DENSEST * (chebyshev.chebpts1(40) + 1) / 2
    rows = []
    for temperature in np.geomspace(gas_laws.COLDEST, gas_laws.HOTTEST, 24):
        warmth, packing = gas_laws.series_variables(temperature, densities)
        state = ("T", temperature, "Dmolar", densities, fluid)
        pressure = PropsSI("P", *state)
        z = pressure / (densities * GAS_CONSTANT * temperature)
        z_excess = (z - 1) * gas_laws.DENSEST / densities
        weight = np.where(pressure < HIGHEST_PRESSURE, 1.0, 0.01)
        log_viscosity = np.log(PropsSI("V", *state))
        rows.append([np.full_like(z, warmth), packing, weight, z_excess, log_viscosity])
    warmth, packing, weight, z_excess, log_viscosity = np.hstack(rows)
    basis = chebyshev.chebvander2d(warmth, packing, DEGREES) * weight[:, np.newaxis]

    def series(values):
        usable = np.isfinite(values)
        coefficients = np.linalg.lstsq(basis[usable], (values * weight)[usable])[0]
        return coefficients.reshape(DEGREES[0] + 1, -1).round(7).tolist()

    return {
        "molar_mass": PropsSI("molar_mass", fluid),
        "z": series(z_excess),
        "log_viscosity": series(log_viscosity),
    }


if __name__ == "__main__":
    gases = {kind: fit(kind.capitalize()) for kind in ("methane", "nitrogen", "air")}
    text = json.dumps(gases).replace("], ", "],\n").replace("}, ", "},\n")
    Path(gas_laws.__file__).with_name("gas_series.json").write_text(text + "\n", encoding="utf-8")
