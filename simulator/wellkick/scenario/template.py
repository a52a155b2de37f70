"""A commented copy of a scenario, to start a new one from."""

import re
import textwrap
from contextlib import suppress

from wellkick.errors import InputError
from wellkick.scenario.formats import upgraded
from wellkick.scenario.keys import Key, fields_of, table_at, table_of
from wellkick.scenario.loader import PathLike, load, loads, locate, read_text
from wellkick.scenario.model import Scenario
from wellkick.scenario.schema import meaning
from wellkick.scenario.syntax import key_lines
from wellkick.scenario.writer import dumps, to_dict, toml_value

_WIDTH = 100
_ADVICE = (
    "A quantity is text with its unit. Pressures are gauge, and depths are measured from the rig "
    "floor. `wellkick check FILE` shows the well as it is understood. The reference page of the "
    "manual (docs/reference.md) lists every key."
)


def commented_copy(name_or_path: PathLike, upgrade: bool = False) -> str:
    """The scenario's text with a comment on each key, and its survey inside it.

    `upgrade` writes an older format's afresh in the newest, with its defaults as keys.
    """
    scenario = load(name_or_path)
    scenario = upgraded(scenario) if upgrade else scenario
    if scenario.sat or any(event.by for event in scenario.events):
        return _commented(dumps(scenario.unsigned()))
    text = _with_survey_inside(read_text(locate(name_or_path)).text, scenario)
    with suppress(InputError):
        if loads(copy := _commented(text)) == scenario:
            return copy
    return _commented(dumps(scenario))  # the text was laid out in a way that cannot be edited


def _with_survey_inside(text: str, scenario: Scenario) -> str:
    lines, line = text.split("\n"), key_lines(text).get(("well", "survey"))
    if line and not re.search(r"\b(stations|positions)\s*=", lines[line - 1]):
        lines[line - 1] = f"survey = {toml_value(to_dict(scenario)['well']['survey'])}"
    return "\n".join(lines)


def _comment(text: str) -> list[str]:
    return textwrap.wrap(text, _WIDTH, initial_indent="# ", subsequent_indent="# ")


def _commented(text: str) -> str:
    places = key_lines(text)
    comments: dict[int, list[str]] = {}
    explained = set()
    for key, line in places.items():
        names = tuple(part for part in key if isinstance(part, str))
        if len(names) <= 2 and names not in explained and line not in comments:
            explained.add(names)
            comments[line] = _comment(_explanation(names, places))
    lines = [*_comment(_ADVICE), ""]
    for number, line_text in enumerate(text.rstrip("\n").split("\n"), start=1):
        lines += [*comments.get(number, ()), line_text]
    return "\n".join(lines) + "\n"


def _explanation(key: tuple[str, ...], given: dict[Key, int]) -> str:
    parent = table_at(key[:-1])
    field = fields_of(parent).get(key[-1]) if parent else None
    if field is None:
        return ""
    table = table_of(field) if len(key) == 1 else None
    others = [
        n
        for n in (fields_of(table) if table else ())
        if not {(*key, n), (*key, 0, n)} & given.keys()
    ]
    return meaning(field) + (f" Other keys: {', '.join(others)}." if others else "")
