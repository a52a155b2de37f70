"""What tool joints add to the friction of a pipe or an annulus, spread along its length."""

import math

__all__ = ["joint_friction"]

_TAPER = math.radians(18.0)  # of a joint's shoulder to its axis, as on API drill pipe
_TURBULENT_FACTOR = 0.02  # Darcy's: a round value for mud in drill pipe


def joint_friction(
    narrowing: float,
    diameter: float,
    joint_diameter: float,
    length: float,
    spacing: float,
    flow_index: float,
) -> tuple[float, float]:
    """The share that joints add to the wall friction, and their further loss over density and
    speed squared (1/m).

    The share is a power law's in laminar flow. The further loss is the rest of the turbulent
    friction, and Crane's losses for a conical contraction and enlargement.

    Args:
        narrowing: the flow's area beside the pipe over that at a joint.
        diameter: the hydraulic diameter beside the pipe, m.
        joint_diameter: that at a joint, m.
        length: of one joint, m.
        spacing: from one joint to the next, m.
        flow_index: the exponent n of the shear rate; 1 for a Newtonian or a Bingham liquid.

    Returns:
        The added share, and the further loss in 1/m.

    >>> share, _ = joint_friction(4.0, 0.1, 0.05, 1.0, 10.0, 1.0)  # Poiseuille: 16 times as steep
    >>> round(share, 6)
    1.5
    """
    tighter, share = diameter / joint_diameter, length / spacing
    laminar = narrowing**flow_index * tighter ** (1.0 + flow_index)
    turbulent = narrowing**1.8 * tighter**1.2
    closed = abs(1.0 - 1.0 / narrowing)
    heads = math.sin(_TAPER) * (0.8 * closed + 2.6 * closed**2) * narrowing**2
    rubbing = share * max(turbulent - laminar, 0.0) * _TURBULENT_FACTOR / diameter
    return share * (laminar - 1.0), 0.5 * (heads / spacing + rubbing)
