"""The manual's costs and thresholds are the code's."""

import re
import tomllib
from pathlib import Path

from support.wells import scenario
from wellkick.control.grading.lessons import LESSONS

MANUAL = (Path(__file__).parents[3] / "docs" / "grading.md").read_text(encoding="utf-8")


def test_every_kind_of_finding_is_listed_with_its_cost():
    rows = re.findall(r"^\| `(\w+)` \|.*\| (\d+)(?: to (\d+))? \|$", MANUAL, re.MULTILINE)
    listed = {kind: (int(least), int(most or least)) for kind, least, most in rows}
    assert listed == {kind: (lesson.points, lesson.most) for kind, lesson in LESSONS.items()}


def test_the_thresholds_shown_are_the_defaults():
    shown = tomllib.loads(re.search(r"```toml\n(.*?)```", MANUAL, re.DOTALL)[1])
    defaults = scenario().grading
    assert scenario(shown).grading == defaults
    assert set(shown["grading"]) == set(type(defaults).model_fields) - {"procedure"}
