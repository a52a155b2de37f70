"""A well that runs in a few hundredths of a second, for studies of it."""

from support.wells import SHUT_IN, scenario

KICKS = {"start.kick": {"uniform": ["5 bbl", "40 bbl"]}}


def study(vary=KICKS, *changes, **table):
    """The land well, shut in on a kick that cannot move, with a study of `vary`."""
    still = {"model.slip": "none", "run.duration": "1 min", "run.refine": 0.25}
    return scenario(SHUT_IN, still, {"study": {"vary": vary, **table}}, *changes)
