"""Heights, depths and volumes of columns of fluid in the string and the annulus."""

from collections.abc import Iterable

from wellkick.scenario import Scenario, Section

_DEPTH_TOLERANCE = 1e-3  # m


def circulating_depth(scenario: Scenario) -> float:
    """Measured depth at which the mud turns round: the bit, or the bottom of a plain tube."""
    return scenario.geometry.bit_depth or scenario.geometry.total_depth


def vertical_depth(scenario: Scenario, depth: float) -> float:
    return float(scenario.geometry.tvd(depth))


def length_filled(sections: Iterable[Section], volume: float) -> float:
    """How far `volume` reaches along the sections, taken in the order given."""
    length = 0.0
    for section in sections:
        if volume <= section.volume:
            return length + volume / section.area
        volume -= section.volume
        length += section.length
    return length


def depth_at_level(scenario: Scenario, level: float, top: float, bottom: float) -> float:
    """The measured depth between `top` and `bottom` nearest to a true vertical depth."""
    while bottom - top > _DEPTH_TOLERANCE:
        middle = (top + bottom) / 2
        if vertical_depth(scenario, middle) < level:
            top = middle
        else:
            bottom = middle
    return (top + bottom) / 2
