"""What can still be checked of a scenario that has errors, so that all are reported at once."""

from typing import Any

from pydantic import ValidationError

from wellkick.scenario.fields import FROM_FILE
from wellkick.scenario.keys import Key
from wellkick.scenario.model import Scenario
from wellkick.scenario.overrides import override
from wellkick.scenario.problems import Problem, explain, meant_key

# Stand-ins for required keys that could not be read.
_STAND_INS: dict[str, dict[str, Any]] = {
    "well": {"casing": [{"to": "100 m", "id": "9 in"}]},
    "mud": {"density": "9 ppg"},
}


def salvage(
    tables: dict[str, Any], error: ValidationError
) -> tuple[Scenario, set[Key], list[Problem]]:
    """The scenario without what is wrong, the keys whose values are not known, and more errors."""
    unknown: set[Key] = set()
    failed: set[Key] = set()
    for detail in error.errors(include_url=False):
        key = detail["loc"]
        if detail["type"] != "extra_forbidden" or key[0] == "expect":
            failed.add(key[:2] if key[1:] and isinstance(key[1], str) else key[:1])
            continue
        tables = override(tables, key, None)
        if (meant := meant_key(key)) and not _is_given(tables, (*key[:-1], meant)):
            unknown.add((*key[:-1], meant))
    try:
        return _without(tables, failed), unknown | failed, []
    except ValidationError as second:  # keys are checked against each other only once all are read
        hidden = [one for one in explain(second) if len(one.key) == 1]
        failed |= {detail["loc"][:1] for detail in second.errors(include_url=False)}
        return _without(tables, failed), unknown | failed, hidden


def _is_given(node: Any, key: Key) -> bool:
    try:
        for part in key:
            node = node[part]
    except (LookupError, TypeError):
        return False
    return True


def _without(tables: dict[str, Any], failed: set[Key]) -> Scenario:
    kept = {name: table for name, table in tables.items() if (name,) not in failed}
    for name, table in {**_STAND_INS, **kept}.items():
        if isinstance(table, dict):
            readable = {key: value for key, value in table.items() if (name, key) not in failed}
            kept[name] = {**_STAND_INS.get(name, {}), **readable}
    return Scenario.model_validate(kept, context=FROM_FILE)
