"""The JSON Schema of a scenario file, from which editors complete and check keys."""

from typing import Any

from pydantic.fields import FieldInfo

from wellkick.scenario.fields import ScenarioTable
from wellkick.scenario.keys import fields_of, is_list, kind_of, table_of
from wellkick.scenario.model import Scenario

# A word or a path that stands for a table, and the key under which it goes in that table.
SHORT_FORMS = {"survey": "file", "procedure": "name", "fault": "kind"}
_OTHER_TYPES = {
    "foamer": ["string", "boolean"],
    "leak_off": ["string"],
    "pump": ["string"],
    "surface_equipment": ["string", "integer"],
    "tool_joint": ["string", "boolean"],
}


def json_schema() -> dict[str, Any]:
    """The schema. It knows keys and types; `wellkick check` also knows units and ranges."""
    head = {"$schema": "http://json-schema.org/draft-04/schema#", "title": "wellkick scenario"}
    return {**head, **_table(Scenario)}


def meaning(field: FieldInfo) -> str:
    """What a key is for."""
    table = table_of(field)
    return " ".join((field.description or (table and table.__doc__) or "").split())


def default_of(field: FieldInfo) -> Any:
    """A key's default as a file would give it, or None if it has no such value."""
    if field.is_required() or field.default_factory or field.default in (None, "", ()):
        return None
    kind = kind_of(field)
    return kind.write(field.default, "field") if kind else field.default


def _table(table: type[ScenarioTable]) -> dict[str, Any]:
    fields = fields_of(table)
    required = [name for name, field in fields.items() if field.is_required()]
    return {
        "type": "object",
        "properties": {name: _key(name, field) for name, field in fields.items()},
        "additionalProperties": False,
    } | ({"required": required} if required else {})


def _key(name: str, field: FieldInfo) -> dict[str, Any]:
    table, kind = table_of(field), kind_of(field)
    if table:
        schema = _table(table)
    else:
        schema = kind.json_schema() if kind else {"type": "object" if name == "vary" else "string"}
    if name in SHORT_FORMS:
        schema = {"anyOf": [schema["properties"][SHORT_FORMS[name]], schema]}
    elif name in _OTHER_TYPES and table:
        schema = {"anyOf": [{"type": _OTHER_TYPES[name]}, schema]}
    elif is_list(field) and schema["type"] != "array":
        schema = {"type": "array", "items": schema}
    if name == "nozzles":
        schema = {"anyOf": [{"type": "string"}, schema]}
    default = default_of(field)
    return {"description": meaning(field), **schema} | (
        {} if default is None else {"default": default}
    )
