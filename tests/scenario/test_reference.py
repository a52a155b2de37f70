"""The reference, the schema and the manual's example stay in step with the code."""

import re
import tomllib

import pytest

from support.reference import DOCS, key_rows, pages
from wellkick import limits
from wellkick.scenario import Scenario, load, loads, shipped
from wellkick.scenario.loader import locate
from wellkick.scenario.schema import json_schema
from wellkick.solver.grid import build_grid

TYPES = {
    "string": str,
    "number": int | float,
    "integer": int,
    "boolean": bool,
    "array": list,
    "object": dict,
}


def test_the_written_pages_are_current():
    stale = [path.name for path, text in pages().items() if path.read_text("utf-8") != text]
    assert stale == [], "run: python tests/support/reference.py"


def test_every_key_is_explained():
    assert [key for key, *_, meaning in key_rows(Scenario) if not meaning] == []


def fits(value, schema):
    """The part of JSON Schema that ours uses."""
    if "anyOf" in schema:
        return any(fits(value, choice) for choice in schema["anyOf"])
    if "enum" in schema:
        return value in schema["enum"]
    names = schema["type"] if isinstance(schema["type"], list) else [schema["type"]]
    if not any(isinstance(value, TYPES[name]) for name in names):
        return False
    if "properties" in schema:
        known = schema["properties"]
        named = set(schema.get("required", ())) <= value.keys() <= known.keys()
        return named and all(fits(item, known[key]) for key, item in value.items())
    return "items" not in schema or all(fits(item, schema["items"]) for item in value)


def test_the_schema_admits_the_shipped_files_and_no_wrong_key():
    schema = json_schema()
    for name in shipped():
        raw = tomllib.loads(locate(name).read_text("utf-8"))
        assert fits(raw, schema), name
        assert not fits({**raw, "mud": {"densty": "9 ppg"}}, schema)


def test_the_manuals_examples_make_a_scenario():
    tutorial, blocks = (
        re.findall(r"```toml\n(.*?)```", (DOCS / page).read_text("utf-8"), re.DOTALL)
        for page in ("first-well.md", "scenarios.md")
    )
    scenario = loads("\n".join([tutorial[0], *blocks]))
    assert (len(scenario.events), len(scenario.expect), scenario.warnings) == (3, 2, ())


@pytest.mark.parametrize("refine", [1, 10])
def test_the_cell_limit_counts_cells_as_the_solver_does(refine):
    cells = len(build_grid(load("deepwater", [f"run.refine={refine}"])).cells)
    assert cells == pytest.approx(limits.CELLS_PER_REFINE * refine, rel=0.15)
