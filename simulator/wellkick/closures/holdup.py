"""Gas drift and gas fraction. Equation numbers are those of Casariego's thesis (1981)."""

import numpy as np

from wellkick.compiled import Values, inlined

__all__ = ["casariego_drift"]

TUBE_FACTOR, TUBE_EXPONENT = 1.27, 0.9457  # equation 4.1
ANNULUS_FACTOR, ANNULUS_EXPONENT = 1.22, 0.9712  # equation 4.2


@inlined
def casariego_drift(mixture_velocity: Values, rise_velocity: Values, annular: Values) -> Values:
    """Gas speed less mixture speed (m/s), K |v_m| (v_bo / |v_m|)^n, and never below v_bo."""
    factor = TUBE_FACTOR + annular * (ANNULUS_FACTOR - TUBE_FACTOR)
    exponent = TUBE_EXPONENT + annular * (ANNULUS_EXPONENT - TUBE_EXPONENT)
    gain = factor * (np.abs(mixture_velocity) / rise_velocity) ** (1 - exponent)
    return rise_velocity * np.maximum(gain, 1.0)
