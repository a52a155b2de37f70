"""Natural gas dissolved in the oil of an oil-base mud, by Standing's correlation.

Standing: Rs = g ((p / 18.2 + 1.4) 10^(0.0125 API - 0.00091 F))^1.2048, in scf/bbl and psia, for
gas gravity g. The 1.4 (25 psi) is left out here, so that nothing stays dissolved in a vacuum.
"""

from wellkick.compiled import inlined

__all__ = ["DISSOLVED_GAS_DENSITY", "dissolved_gas_limit", "solubility_coefficient"]

# kg/m3: mass of dissolved gas over the volume it adds. The customary liquid density of methane.
DISSOLVED_GAS_DENSITY = 300.0

_EXPONENT = 1.2048  # Standing's
_PRESSURE_SCALE = 18.2 * 6894.757  # Pa: Standing's 18.2 psi
_INERT_AFFINITY = 0.3 * 0.554  # our assumption: 0.3 of the volume of methane, in place of g
_DIESEL_API = 36.0  # API gravity of the diesel in fluids.mud, 7.07 ppg at 60 F
_AIR_PER_SCF_PER_BARREL = 1.2226 / 5.614583  # kg/m3: standard air density over cubic feet a barrel


def solubility_coefficient(temperature: float, gas_gravity: float, kind: str = "methane") -> float:
    """The part of `dissolved_gas_limit` that does not depend on pressure; `temperature` is in K.

    Standing's gases are natural ones. Far less of the `kind` "nitrogen" or "air" dissolves.
    """
    fahrenheit = 1.8 * temperature - 459.67
    oil_term = 10.0 ** (0.0125 * _DIESEL_API - 0.00091 * fahrenheit)
    affinity = _INERT_AFFINITY if kind in ("nitrogen", "air") else gas_gravity
    scf_per_barrel = affinity * (oil_term / _PRESSURE_SCALE) ** _EXPONENT
    return _AIR_PER_SCF_PER_BARREL * gas_gravity * scf_per_barrel


@inlined
def dissolved_gas_limit(pressure: float, coefficient: float) -> tuple[float, float]:
    """The most gas that oil holds (kg per m3 of oil) at an absolute pressure, and its slope per Pa.

    Standing's data reach 7,000 psi and 258 F. Beyond them the limit goes on rising.

    >>> limit, _ = dissolved_gas_limit(200e5, solubility_coefficient(330.0, 0.554))
    >>> round(limit)
    75
    """
    pressure = max(pressure, 0.0)
    per_pressure = coefficient * pressure ** (_EXPONENT - 1.0)
    return per_pressure * pressure, _EXPONENT * per_pressure
