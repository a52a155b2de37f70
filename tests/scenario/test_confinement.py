"""A confined loader reads nothing outside its folder, however the path is spelt."""

import os

import pytest

from wellkick.errors import InputError
from wellkick.scenario import confined, dumps, load, loads, with_overrides

SURVEY = "MD (ft),Inc,Azi\n0,0,0\n20000,2,0\n"
WELL = """
[well]
survey = '{}'
casing = [{{ to = "4000 ft", id = "12.415 in" }}]
hole = {{ to = "9000 ft", diameter = "12.25 in" }}
string = [{{ od = "5 in", id = "4.276 in" }}]
[mud]
density = "10 ppg"
"""
WAYS_OUT = ["../out.csv", r"..\out.csv", "sub/../../out.csv", "link.csv", "door/out.csv", "{out}"]


@pytest.fixture
def folder(tmp_path):
    inside = tmp_path / "class"
    (inside / "sub").mkdir(parents=True)
    for survey in (tmp_path / "out.csv", inside / "in.csv"):
        survey.write_text(SURVEY)
    (inside / "link.csv").symlink_to(tmp_path / "out.csv")
    (inside / "door").symlink_to(tmp_path)
    return inside


@pytest.mark.parametrize("way", WAYS_OUT)
def test_a_survey_outside_is_refused_though_it_would_load(folder, way):
    way = way.format(out=folder.parent / "out.csv")
    (folder / "well.toml").write_text(text := WELL.format(way))
    assert load(folder / "well.toml").well.survey.stations
    for attempt in (
        lambda: load("well.toml", within=folder),
        lambda: loads(text, within=folder),
        lambda: with_overrides(loads(WELL.format("in.csv"), within=folder), {"well.survey": way}),
    ):
        with pytest.raises(InputError, match=r"well\.survey: .* is outside the working folder"):
            attempt()


def test_a_scenario_outside_is_refused_and_its_neighbours_are_not_named(folder):
    (folder.parent / "secret.toml").write_text(WELL.format("out.csv"))
    for name in ("../secret.toml", "../secret", "door/secret.toml", "door/secrets.toml"):
        with pytest.raises(InputError, match="outside the working folder") as refusal:
            load(name, within=folder)
        assert "did you mean" not in str(refusal.value)


def test_files_inside_and_shipped_scenarios_load(folder):
    (folder / "sub" / "well.toml").write_text(WELL.format("../in.csv"))
    free = load(folder / "sub" / "well.toml")
    assert load("sub/well", within=folder) == free
    assert load("sub/well.toml", within=folder / "door" / "class") == free
    assert load("land_horizontal", within=folder) == load("land_horizontal")
    with pytest.raises(InputError, match="outside"):
        load("land_horizontal", {"well.survey": str(folder.parent / "out.csv")}, within=folder)


def test_text_can_be_loaded_with_no_file_at_all(folder):
    with pytest.raises(InputError, match="no file can be read here"):
        loads(WELL.format("in.csv"), folder, files=False)
    assert loads(dumps(load("land_horizontal")), files=False) == load("land_horizontal")


@pytest.mark.parametrize("name", ["", "sub", "pipe", "loop", "a\0b"])
def test_only_plain_files_are_given(folder, name):
    os.mkfifo(folder / "pipe")
    (folder / "loop").symlink_to(folder / "loop")
    with pytest.raises(InputError):
        confined(name, folder)
