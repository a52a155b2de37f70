"""The fields that the two-phase closures add to the solver's records."""


class TwoPhaseCell:
    """Of each cell."""

    rise_velocity: float  # of a long bubble in still liquid


class TwoPhaseFace:
    """Of each face."""

    drift: float  # speed of gas through the mixture, were the face level
    lag: float  # share of the liquid that the flow leaves behind, as it does a wall film


class TwoPhaseWell:
    """Of the whole well."""

    slips: bool
