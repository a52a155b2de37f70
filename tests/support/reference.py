"""Run this to write docs/reference.md and the JSON Schema from the code."""

import json
from pathlib import Path

from wellkick import limits
from wellkick.scenario import Scenario
from wellkick.scenario.controls import CONTROLS, FAULTS
from wellkick.scenario.events import CONTROL_KINDS
from wellkick.scenario.keys import is_list, kind_of, table_of
from wellkick.scenario.schema import default_of, json_schema, meaning
from wellkick.scenario.signals import SIGNALS
from wellkick.scenario.writer import toml_value
from wellkick.units import SYSTEMS, display_unit
from wellkick.units.table import UNITS

DOCS = Path(__file__).parents[2] / "docs"
OPENING = """\
# Reference

This page lists every key of a scenario file, and then every [control](#controls),
[fault](#faults), [signal](#signals), [unit](#units) and [limit](#limits).
[Scenarios](scenarios.md) explains how they fit together. `N` in a key stands for an entry of a
list, counted from 0. A value outside a key's range is refused. The defaults are this project's
choices. `python tests/support/reference.py` writes this page from the code.
"""
PURPOSES = {
    "Controls": "An event's `set`, or `Simulation.set`, moves these.",
    "Faults": "An event's `fault` starts one. [The rig](rig.md#faults) gives their signs.",
    "Signals": (
        "Conditions, `Simulation.read` and `timeseries.csv` use these. A crew, the automatic\n"
        "operator and a controller see only those that are on a gauge."
    ),
    "Units": "Results are shown in one of three systems. Input may be in any unit that is read.",
    "Limits": "Input past one of these limits is refused at once.",
}
COSTS = """
Near a limit a run is costly. These are for `wellkick run deepwater` with its report, on one core of
a shared Linux machine with the solver compiled. Each was run once, and CPU time varies by about a
factor of two with the machine's load.

| run | simulated | CPU time | peak memory | files |
| --- | --- | --- | --- | --- |
| 396,000 samples and 660,000 profile rows | 66 min | 35 s | 900 MB | 158 MB |
| 14,000 cells | 10 min | 13 s | 380 MB | 18 MB |
"""
# Products of other units, which the table describes in words.
COMPOUND = {
    "flow": "gpm, or any volume over any time",
    "gas_rate": "scfm, or any gas volume over any time",
    "mass_rate": "kg, g or lb over any time",
    "speed": "m or ft over any time",
    "pipe_speed": "m or ft over any time",
    "productivity": "m3, l or bbl over a time and a pressure, as in bbl/d/psi",
    "pump_output": "any volume over stk",
    "capacity": "any volume over m or ft",
    "pressure_gradient": "Pa, kPa, MPa, bar or psi over m, 10m, 100m, km, ft, 100ft or 1000ft",
}


def markdown(header, rows):
    lines = [header, ["---"] * len(header), *rows]
    return "".join(f"| {' | '.join(cells)} |\n" for cells in lines)


def key_rows(table, above="", nested=True):
    for name, field in table.model_fields.items():
        inner, kind, default = table_of(field), kind_of(field), default_of(field)
        if inner and not nested:
            continue
        takes = kind.describe() if kind else "table" if inner or name == "vary" else "text"
        if is_list(field) and not takes.startswith("list"):
            takes = f"list, each {'a' if inner or takes.startswith('number') else 'one of'} {takes}"
        shown = "" if default is None else f"`{toml_value(default)}`"
        yield (
            f"`{above}{name}`",
            takes,
            "required" if field.is_required() else shown,
            meaning(field),
        )
        if inner:
            yield from key_rows(inner, f"{above}{name}.{'N.' * is_list(field)}")


def key_sections():
    header = ("key", "takes", "default", "meaning")
    yield "Top of the file", markdown(header, key_rows(Scenario, nested=False))
    for name, field in Scenario.model_fields.items():
        if table := table_of(field):
            title = f"`[[{name}]]`" if is_list(field) else f"`[{name}]`"
            yield title, f"{table.__doc__}\n\n{markdown(header, key_rows(table))}"


def other_sections():
    controls = ((f"`{n}`", CONTROL_KINDS[n].describe(), c.meaning) for n, c in CONTROLS.items())
    yield "Controls", markdown(("control", "takes", "meaning"), controls)
    yield "Faults", markdown(("kind", "meaning"), ((f"`{k}`", text) for k, text in FAULTS.items()))
    signals = (
        (f"`{name}`", one.dimension.replace("_", " "), "yes" * one.gauge, one.meaning)
        for name, one in SIGNALS.items()
    )
    yield "Signals", markdown(("signal", "dimension", "on a gauge", "meaning"), signals)
    units = (
        (
            dimension.replace("_", " "),
            *(display_unit(dimension, system).label for system in SYSTEMS),
            COMPOUND.get(dimension) or ", ".join(unit.name for unit in known),
        )
        for dimension, known in UNITS.items()
    )
    yield "Units", markdown(("dimension", *SYSTEMS, "read"), units)
    most = ((what, f"{n:,}") for what, n in limit_rows())
    yield "Limits", markdown(("what", "at most"), most) + COSTS


def limit_rows():
    return {
        "bytes in a scenario file": limits.SCENARIO_BYTES,
        "bytes in a survey or a table (xlsx: also unpacked, less its sheets)": limits.TABLE_BYTES,
        "bytes in an xlsx file's sheets, unpacked": limits.SHEET_BYTES,
        "rows in a survey or a table": limits.TABLE_ROWS,
        "logs or trajectories in one file": limits.TABLES,
        "lines in a LAS file": limits.LAS_LINES,
        "columns in a survey or a table": limits.TABLE_COLUMNS,
        "entries of `casing`, `string`, `nozzles`, `weak_zones` or the like": limits.WELL_PARTS,
        "rows of `formation.profile`": limits.PROFILE_DEPTHS,
        "entries of `mud.pumped`": limits.PUMPED_MUDS,
        "events": limits.EVENTS,
        "events with `when`": limits.CONDITIONAL_EVENTS,
        "expectations": limits.EXPECTATIONS,
        "characters in a condition": limits.CONDITION_CHARACTERS,
        f"cells, counted as {limits.CELLS_PER_REFINE} times `run.refine`": limits.CELLS,
        "samples: `run.duration` over `run.sample`": limits.SAMPLES,
        "steps: `run.duration` over `run.step`": limits.STEPS,
        "profile rows: cells times `run.duration` over `run.profile_interval`": limits.PROFILE_ROWS,
        "seconds for which a step is watched, or of a sweep's period": limits.RESPONSE_SECONDS,
        "bytes in a rig's log": limits.LOG_BYTES,
        "rows in a log": limits.LOG_ROWS,
        "columns in a log": limits.LOG_COLUMNS,
        "seconds in a log": limits.LOG_SECONDS,
        "cells in a log's xlsx sheet": limits.LOG_SHEET_CELLS,
        "bytes in a log's xlsx sheets, unpacked": limits.LOG_SHEET_BYTES,
        "keys fitted at a time": limits.FITTED_KEYS,
        "periods in a sweep": limits.RESPONSE_PERIODS,
        "scenarios in a suite": limits.SUITE_FILES,
        "runs in a study": limits.STUDY_RUNS,
    }.items()


def pages():
    others = ((title, f"{PURPOSES[title]}\n\n{body}") for title, body in other_sections())
    sections = (f"\n## {title}\n\n{body}" for title, body in (*key_sections(), *others))
    return {
        DOCS / "reference.md": OPENING + "".join(sections),
        DOCS / "scenario.schema.json": json.dumps(json_schema(), indent=2) + "\n",
    }


if __name__ == "__main__":
    for path, text in pages().items():
        path.write_text(text, encoding="utf-8", newline="\n")
