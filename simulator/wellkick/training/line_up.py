"""Where mud can go with the valves as they are, and where the tool joint lies in the stack."""

from collections.abc import Mapping

from wellkick.rig.stack import JOINT_REACH, LOWER_RAMS_BELOW, SHEAR_RAMS_BELOW
from wellkick.scenario import Scenario
from wellkick.scenario.fittings import ToolJoint

SEATED = 0.005  # a valve this near an end of its travel reads as there
UPPER_PREVENTERS = ("annular", "shear_rams", "rams")
_RAM_HEIGHTS = {"rams": 0.0, "shear_rams": -SHEAR_RAMS_BELOW, "lower_rams": -LOWER_RAMS_BELOW}
_LANDED = 1e-3  # m that a joint may be into the rams, as the rig allows
_FED_BY = {"kill_pump_rate": "kill_line", "booster_rate": "riser", "back_pressure_rate": "header"}


def reached(gauges: Mapping[str, float], choke_in_service: str) -> set[str]:
    """The places that are open to the well or to a running pump, as the valves' lamps have it."""

    def passes(*valves: str) -> bool:
        return all(gauges[valve] > SEATED for valve in valves)

    both_ways = (
        ("well", "stack", passes("lower_rams")),
        ("stack", "riser", passes(*UPPER_PREVENTERS)),
        ("stack", "header", passes("choke_valve")),
        ("stack", "kill_line", passes("kill_valve")),
        ("kill_line", "header", passes("kill_returns")),
    )
    links = [
        *both_ways,
        *((end, start, is_open) for start, end, is_open in both_ways),
        ("riser", "header", not passes("rotating_head") and passes(*UPPER_PREVENTERS)),
        ("riser", "flow_line", passes("rotating_head", "diverter")),
        ("riser", "overboard", passes("rotating_head") and gauges["diverter"] < 1 - SEATED),
        ("header", choke_in_service, passes("choke")),
        (choke_in_service, "separator", True),
    ]
    found = {"well", *(place for pump, place in _FED_BY.items() if gauges[pump] > 0)}
    while new := {end for start, end, is_open in links if is_open and start in found} - found:
        found |= new
    return found


def joint_heights(scenario: Scenario, next_up: float) -> tuple[float, float]:
    """The lower ends of the tool joints on either side of the pipe rams, above those rams."""
    joint = scenario.well.string[scenario.geometry.parts[0].number].tool_joint
    return next_up, next_up - getattr(joint, "spacing", ToolJoint().spacing)


def fouled_rams(scenario: Scenario, next_up: float) -> str | None:
    """The rams that have a tool joint in them, if any have."""
    for rams, height in _RAM_HEIGHTS.items():
        for joint in joint_heights(scenario, next_up):
            if -JOINT_REACH <= joint - height < -_LANDED:
                return rams
    return None
