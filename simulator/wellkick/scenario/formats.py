"""The keys whose defaults changed with format 2, and the migration that keeps the old values.

The tables declare format 2's defaults. A format 1 scenario has its own filled in as it is read,
after any overrides. It stays format 1, so that a later change to it means what it always did.
`upgraded` writes the same values out as keys of a format 2 scenario.
"""

from collections.abc import Callable
from typing import Any, TypeVar

from wellkick.scenario.kinds import ScenarioTable

FIRST_FORMAT, FORMAT = 1, 2
_LOW_SPEED = 60  # rpm

T = TypeVar("T", bound=ScenarioTable)


def _flow_law(mud: Any) -> str:
    return "herschel_bulkley" if mud.fann and min(mud.fann) <= _LOW_SPEED else "bingham"


# Each key's value in format 1, as its table holds it, or a function that finds it from the table.
# `N` is every entry of a list. No value may be None, which a file cannot say.
FORMAT_1_DEFAULTS: dict[str, object | Callable[[Any], object]] = {
    "model.wide_pipe_slip": "none",
    "mud.rheology": _flow_law,
    "mud.yield_ratio": 1.0,
    "mud.test_temperature": "none",
    "mud.weighting_thickens": False,
    "mud.gel_holds": False,
    "rig.surface_equipment": "none",
    "well.string.N.tool_joint": False,
}


def with_old_defaults(scenario: T, as_keys: bool = False) -> T:
    """A copy with format 1's value for each changed key that was not given.

    With `as_keys` they count as given, and so are written out.
    """
    for key, value in FORMAT_1_DEFAULTS.items():
        scenario = _filled(scenario, key.split("."), value, as_keys)
    return scenario


def upgraded(scenario: T) -> T:
    """`scenario` in the newest format, with the old defaults as keys so that its results stay."""
    if vars(scenario)["format"] == FORMAT:
        return scenario
    return with_old_defaults(scenario, as_keys=True).model_copy(update={"format": FORMAT})


def _filled(node: Any, key: list[str], value: Any, as_keys: bool) -> Any:
    name, *rest = key
    if name == "N":
        return tuple(_filled(entry, rest, value, as_keys) for entry in node)
    if node is None or (not rest and node.gives(name)):
        return node
    if rest:
        value = _filled(getattr(node, name), rest, value, as_keys)
    elif callable(value):
        value = value(node)
    if as_keys and value not in (None, ()):
        return node.model_copy(update={name: value})
    copy = node.model_copy()
    vars(copy)[name] = value
    return copy
