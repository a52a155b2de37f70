"""An edit changes what it names and nothing else. `tomllib` is the independent reader."""

import copy
import random
import re
import tomllib
from pathlib import Path

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from wellkick.scenario.keys import kind_at
from wellkick.text_files import decode
from wellkick_ui.web.editor import spelling
from wellkick_ui.web.editor.document import changed
from wellkick_ui.web.editor.folder import encoded_like

SHIPPED = sorted((Path(__file__).parents[2] / "scenarios").glob("*.toml"))
AWKWARD = """\
# note 1
title   =   'Ragged "well" # no comment'   # note 2
briefing = '''
[[events]]
not = "a key"'''
mud.density = "10 ppg"
mud . 'base'="oil" # note 3
own_key = 1_000

[[events]]
at = "0 s"
[events.set]
pump = "30 spm"

# note 4
[well.hole]   # note 5
  to = "9000 ft"
  diameter = "8.5 in"

[[expect]]
that = "final(influx) < 1 bbl"

[[well.casing]]
to = "3000 ft"
[[well.casing]]
to = "5000 ft"

[[events]]
when = "strokes > 5"
fault = {kind="random",severity=0.50}

[formation]
leak_off = { mud.density = "9 ppg", pressure = "900 psi" } # note 6
profile = [
  { tvd = "1 ft", pp = "9 ppg" },
  # note 7
  { tvd = "2 ft", pp = "9 ppg" }
]
# note 8"""
VALUES = ["9 ppg", 'a "b" \\ # c', "two\nlines\n", 7, 0.5, True, [1, 2], {"od": "5 in"}, "é井"]


def places(node, above=()):
    for part, child in node.items() if isinstance(node, dict) else enumerate(node):
        yield (*above, part), node
        if isinstance(child, dict | list):
            yield from places(child, (*above, part))


def without_empties(node):
    if isinstance(node, dict):
        return {k: v for k, old in node.items() if (v := without_empties(old)) not in ({}, [])}
    return [without_empties(item) for item in node] if isinstance(node, list) else node


def random_edit(text, draw):
    """An edit's arguments, and the data that it must give."""
    data = tomllib.loads(text)
    key, holder = draw.choice([*places(data)])
    value = copy.deepcopy(draw.choice(VALUES))
    action = draw.choice(["set", "remove", "add"])
    if action == "remove":
        del holder[key[-1]]
        return (key, None), data
    if isinstance(holder, list):
        index = draw.choice([key[-1], len(holder)])
        holder.insert(index, {"new": value})
        return ((*key[:-1], index), {"new": value}, True), data
    if action == "add":
        key = (*key[:-1], draw.choice(["extra", "odd key"]))
    holder[key[-1]] = value
    return (key, value), data


@pytest.mark.parametrize("seed", range(40))
def test_a_run_of_edits_means_what_was_asked_and_keeps_the_comments(seed):
    draw = random.Random(seed)
    text = AWKWARD if seed % 4 else draw.choice(SHIPPED).read_text(encoding="utf-8")
    for _ in range(12):
        edit, expected = random_edit(text, draw)
        before, text = text, changed(text, *edit)
        assert without_empties(tomllib.loads(text)) == without_empties(expected), edit
        if not isinstance(edit[0][-1], int) or edit[1] is not None:
            assert set(re.findall(r"# note \d", before)) <= set(re.findall(r"# note \d", text))


def test_setting_any_value_changes_only_its_own_characters():
    text = AWKWARD + "\n"
    for key, holder in places(tomllib.loads(text)):
        if not isinstance(holder[key[-1]], dict | list):
            start, end = changed(text, key, "NEW").split('"NEW"')
            assert text.startswith(start) and text.endswith(end), key
            old = text[len(start) : len(text) - len(end)]
            assert tomllib.loads(f"old = {old}") == {"old": holder[key[-1]]}


def test_new_keys_go_where_a_person_would_write_them():
    text = '[well]\nhole = { to = "9 ft" }  # TD\n\n# the script\n[[events]]\nat = "0 s"\n'
    text = changed(text, ("well", "hole", "diameter"), "8 in")
    text = changed(text, ("well", "air_gap"), "80 ft")
    text = changed(text, ("rig", "pump", "liner"), "6 in")
    text = changed(text, ("events", 1), {"say": "hello"}, insert=True)
    assert text == (
        '[well]\nhole = { to = "9 ft", diameter = "8 in" }  # TD\nair_gap = "80 ft"\n\n'
        '[rig]\npump = { liner = "6 in" }\n\n'
        '# the script\n[[events]]\nat = "0 s"\n\n[[events]]\nsay = "hello"\n'
    )


def test_a_removed_event_takes_its_own_comment_and_leaves_the_others():
    text = "# part 2\n\n# first\n[[events]]\nat = 0 # now\n\n# second\n[[events]]\nat = 1\n"
    assert changed(text, ("events", 0), None) == "# part 2\n\n# second\n[[events]]\nat = 1\n"


@settings(max_examples=60, derandomize=True, deadline=None, database=None)
@given(st.text())
def test_any_text_is_stored_as_text(words):
    for key in (("briefing",), ("events", 1, "fault", "kind")):
        data = tomllib.loads(changed(AWKWARD, key, words))
        assert spelling.given(data, key) == words


@pytest.mark.parametrize("end", ["\n", "\r\n", "\r"])
@pytest.mark.parametrize(
    ("codec", "title"),
    [
        ("utf-8", "Poço 井"),
        ("utf-8-sig", "Poço"),
        ("utf-16", "Poço"),
        ("utf-16-be", "Poço"),
        ("utf-16-le", "Well"),
        ("cp1252", "Poço"),
        ("cp1251", "Скважина номер один, глушение"),
        ("shift_jis", "掘削中のキックを止める練習です"),
    ],
)
def test_a_file_keeps_its_encoding_and_line_ends(codec, title, end):
    def stored(density):
        return f'title = "{title}"{end}[mud]{end}density = "{density}"{end}'.encode(codec)

    text = changed(decode(stored("9 ppg"), "").text, ("mud", "density"), "10 ppg")
    assert encoded_like(stored("9 ppg"), text) == stored("10 ppg")


def test_letters_that_the_code_page_lacks_turn_the_file_to_utf8():
    assert encoded_like('a = "ç"\r\n'.encode("cp1252"), 'a = "ç井"\n') == 'a = "ç井"\r\n'.encode()


@pytest.mark.parametrize(
    ("key", "typed", "unit", "stored"),
    [
        (("well", "hole", "to"), " 9,000 ", "ft", "9,000 ft"),
        (("well", "hole", "to"), "2750 m", "ft", "2750 m"),
        (("well", "hole", "diameter"), "12 1/4", "in", "12 1/4 in"),
        (("well", "casing", 0, "id"), '9 5/8" 47#', "in", '9 5/8" 47#'),
        (("well", "nozzles"), "12, 12 14", "", [12, 12, 14]),
        (("well", "nozzles"), "3 x 12", "", "3 x 12"),
        (("seed",), "7", "", 7),
        (("gas", "gravity"), "0,65", "", "0,65"),
        (("mud", "density"), "", "ppg", None),
    ],
)
def test_what_is_typed_is_stored_as_typed_with_its_unit(key, typed, unit, stored):
    assert spelling.parsed(typed, kind_at(key), unit, key[-1] == "nozzles") == stored


def test_short_forms_stay_short_until_they_need_a_table():
    text = '[grading]\nprocedure = "drillers"\n[[events]]\nprocedure = "drillers"\n'
    for key, value in (
        (("events", 0, "procedure", "name"), "bullhead"),
        (("events", 0, "procedure", "rate"), "30 spm"),
        (("grading", "procedure", "rate"), "40 spm"),
    ):
        text = spelling.put(text, tomllib.loads(text), key, value)
    assert text == (
        '[grading]\nprocedure = { name = "drillers", rate = "40 spm" }\n'
        '[[events]]\nprocedure = "bullhead"\nrate = "30 spm"\n'
    )
