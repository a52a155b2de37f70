"""Physical constants and reference states, in SI."""

GRAVITY = 9.80665  # m/s2, standard gravity (exact by definition)
ATMOSPHERE = 101_325.0  # Pa, the standard atmosphere (exact by definition)
GAS_CONSTANT = 8.314462618  # J/(mol K), from the 2019 definition of the SI
STANDARD_TEMPERATURE = (60.0 + 459.67) / 1.8  # K: 60 F, at which the oil field states gas volumes
