"""The forms, the drawing and the trial run, with no browser."""

from xml.etree import ElementTree

import pytest
from nicegui import Client, ui

from wellkick.scenario import load, shipped
from wellkick_ui.web.editor import outline, trial_worker
from wellkick_ui.web.editor.draft import Drafts
from wellkick_ui.web.editor.drawing import key_figures, well_picture
from wellkick_ui.web.editor.fields import Form
from wellkick_ui.web.editor.page import panels_for
from wellkick_ui.web.editor.spelling import in_units
from wellkick_ui.web.editor.survey_form import typed_rows
from wellkick_ui.web.editor.trial import Trials


class AllOpen(dict):
    def get(self, key, default=None):
        return key[-1] == "(fold)" or super().get(key, default)


def fields_by_tab(draft, opened):
    """The tab of each key that gets a field. Building the forms must change nothing."""
    found, client = {}, Client(ui.page("/"))
    with client:
        for tab in outline.TABS:
            form = Form(draft, pytest.fail, draft.judge().remarks, opened)
            panels_for(form, tab)
            form.show(form.remarks)
            found |= {key: tab for key, slot in form.slots.items() if slot.box}
    client.delete()
    return found


def schema_keys(table=()):
    for entry in outline.entries(table):
        if entry.is_table and not (
            entry.kind and entry.name in ("tool_joint", "surface_equipment")
        ):
            yield from schema_keys((*entry.key, 0) if entry.is_list else entry.key)
        else:
            yield entry.key


def test_every_key_of_the_schema_has_a_field_on_the_tab_that_its_errors_lead_to(tmp_path):
    draft, keys = Drafts(tmp_path).copy_of("land"), list(schema_keys())
    for row in dict.fromkeys(key[: key.index(0) + 1] for key in keys if 0 in key):
        draft.insert(row, {})
    draft.put_together({("well", "survey"): "a.csv", ("events", 0, "when"): "a and b"})
    draft.put(("events", 0, "at"), "0 s")
    opened = AllOpen()
    for table in (("events", 0), ("events", 0, "set")):
        opened[*table, "(fields)"] = {entry.name for entry in outline.entries(table)}
    found = fields_by_tab(draft, opened)
    assert len(keys) > 200
    assert {key: found.get(key) for key in keys} == {key: outline.tab_of(key) for key in keys}


@pytest.mark.parametrize(
    "text",
    [
        "",
        "well = 3\nmud = []\nevents = 1\nexpect = [1]\nformation.zones = {a = 1}\nrig.pump = [2]",
        "events = [{set = 1, hold = [], fault = 2, rate = 3, when = 4, trip = 'x'}, {}]\nunits = 5",
        "[well]\nsurvey = [1]\ncasing = ['9 5/8', []]\nhole = 1979-05-27\n[grading]\nsteps = 1",
    ],
)
def test_a_file_of_the_wrong_shapes_still_gets_its_forms(tmp_path, text):
    (tmp_path / "odd.toml").write_text(text)
    draft = Drafts(tmp_path).of_file("odd.toml")
    assert ("mud", "density") in fields_by_tab(draft, {})
    assert draft.judge().scenario is None


def test_every_shipped_well_is_drawn_with_finite_numbers():
    for name in shipped():
        picture = well_picture(load(name))
        assert len(ElementTree.fromstring(picture)) > 20
        assert "nan" not in picture and "inf" not in picture, name


def test_the_figures_are_a_kill_sheets():
    figures = dict(key_figures(load("land_drillers")))
    assert figures["Underbalance"] == "374 psi"  # 0.052 x (10.9 - 10) ppg x 8,000 ft
    assert figures["Margin to fracture"] == "1,300 psi"  # 0.052 x (15 - 10) ppg x 5,000 ft


@pytest.mark.parametrize("system", ["metric", "si"])
def test_converting_the_units_leaves_the_same_well(tmp_path, system):
    draft, before = Drafts(tmp_path).copy_of("first_kick"), load("first_kick")
    draft.put_together(in_units(draft.data, system))
    assert draft.get(("well", "hole", "to")) == "1828.8 m"  # 6,000 ft
    assert draft.get(("run", "duration")) == "6 h"
    after = draft.judge().scenario
    assert after.formation.pressure == pytest.approx(before.formation.pressure, rel=1e-6)
    assert after.geometry.volume(after.geometry.annulus) == pytest.approx(
        before.geometry.volume(before.geometry.annulus), rel=1e-6
    )
    assert in_units(draft.data, system) == {}


def test_stations_may_be_typed_or_pasted():
    assert typed_rows("0 0 0\n\n900,2.5,45\n1000, 3, 45\n1100\t3,5\t45\n") == [
        [0, 0, 0],
        [900, 2.5, 45],
        [1000, 3, 45],
        [1100, "3,5", 45],
    ]


def test_a_trial_that_computes_too_long_shows_how_far_it_got(monkeypatch):
    monkeypatch.setattr(trial_worker, "SOLVING_TIME", 0.0)
    outcome = trial_worker.trial_of(load("land_drillers"))
    assert "A trial may compute for 0 s" in outcome["notes"][0][1]
    assert "Surface pressures" in outcome["plots"]


def test_only_two_trials_run_at_once_and_all_end_with_the_server():
    trials, scenario = Trials(), load("land_drillers")
    try:
        for owner in ("first", "first", "second"):
            trials.start(owner, scenario, "")
        with pytest.raises(ValueError, match="under way"):
            trials.start("third", scenario, "")
    finally:
        trials.cancel_all()
    assert all(trial._process.poll() is not None for trial in trials.last.values())
