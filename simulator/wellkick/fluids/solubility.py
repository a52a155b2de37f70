"""Gas dissolved in the oil of an oil-base mud: natural gas by Standing, nitrogen by Henry's law.

Standing: Rs = g ((p / 18.2 + 1.4) 10^(0.0125 API - 0.00091 F))^1.2048, in scf/bbl and psia, for
gas gravity g. The 1.4 (25 psi) is left out here, so that nothing stays dissolved in a vacuum.
"""

from wellkick.compiled import inlined

__all__ = ["DISSOLVED_GAS_DENSITY", "dissolved_gas_limit", "solubility_coefficient", "solution_law"]

# kg/m3: mass of dissolved gas over the volume it adds. The customary liquid density of methane.
DISSOLVED_GAS_DENSITY = 300.0

_EXPONENT = 1.2048  # Standing's
_PRESSURE_SCALE = 18.2 * 6894.757  # Pa: Standing's 18.2 psi
# kg/m3 for each Pa. CoolProp gives 1.70e-6 for nitrogen in decane at 320 K, from 17 to 212 bar.
# Our assumption: a mole of diesel, of which a cubic metre has 0.82 times as many, takes as much.
_INERT_HENRY = 1.4e-6
_INERT_KINDS = ("nitrogen", "air")
# Ours: a mole of nitrogen takes the room of one of methane.
_INERT_DENSITY = DISSOLVED_GAS_DENSITY * 28.0 / 16.0
_PIVOT = 100e5  # Pa: the pressure at which a coefficient gives one limit whatever the exponent
_PIVOT_GAIN = _PIVOT ** (_EXPONENT - 1.0)
_DIESEL_API = 36.0  # API gravity of the diesel in fluids.mud, 7.07 ppg at 60 F
_AIR_PER_SCF_PER_BARREL = 1.2226 / 5.614583  # kg/m3: standard air density over cubic feet a barrel


def solubility_coefficient(temperature: float, gas_gravity: float, kind: str = "methane") -> float:
    """The part of `dissolved_gas_limit` that does not depend on pressure; `temperature` is in K.

    Standing's gases are natural ones. Far less of the `kind` "nitrogen" or "air" dissolves, and
    heat does not drive it out. `solution_law` has the exponent that suits each kind.

    Args:
        temperature: K.
        gas_gravity: the gas's molar mass over that of air.
        kind: "methane", "nitrogen" or "air".

    Returns:
        The coefficient, in kg/m3 for each Pa^1.2048.
    """
    if kind in _INERT_KINDS:
        return _INERT_HENRY / _PIVOT_GAIN
    fahrenheit = 1.8 * temperature - 459.67
    oil_term = 10.0 ** (0.0125 * _DIESEL_API - 0.00091 * fahrenheit)
    scf_per_barrel = gas_gravity * (oil_term / _PRESSURE_SCALE) ** _EXPONENT
    return _AIR_PER_SCF_PER_BARREL * gas_gravity * scf_per_barrel


def solution_law(kind: str = "methane") -> tuple[float, float]:
    """The exponent of pressure in `dissolved_gas_limit`, and the gas's density once dissolved.

    Args:
        kind: "methane", "nitrogen" or "air".

    Returns:
        The exponent, and the density in kg/m3.
    """
    return (1.0, _INERT_DENSITY) if kind in _INERT_KINDS else (_EXPONENT, DISSOLVED_GAS_DENSITY)


@inlined
def dissolved_gas_limit(
    pressure: float, coefficient: float, exponent: float = _EXPONENT
) -> tuple[float, float]:
    """The most gas that oil holds (kg per m3 of oil) at an absolute pressure, and its slope per Pa.

    Standing's data reach 7,000 psi and 258 F. Beyond them the limit goes on rising.

    Args:
        pressure: absolute, Pa.
        coefficient: from `solubility_coefficient`.
        exponent: of pressure, from `solution_law`.

    Returns:
        The limit, kg/m3, and its slope against pressure, kg/(m3 Pa).

    >>> limit, _ = dissolved_gas_limit(200e5, solubility_coefficient(330.0, 0.554))
    >>> round(limit)
    75
    """
    pressure = max(pressure, 0.0)
    per_pressure = coefficient * _PIVOT_GAIN * (pressure / _PIVOT) ** (exponent - 1.0)
    return per_pressure * pressure, exponent * per_pressure
