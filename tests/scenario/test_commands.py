"""`wellkick list`, `check` and `new`."""

import json
import math

import pytest

from support.scenario_files import CLEAN, write
from wellkick.scenario import load, shipped
from wellkick_ui.cli import main


@pytest.fixture
def wellkick(capsys, monkeypatch, tmp_path):
    monkeypatch.chdir(tmp_path)

    def run(*arguments):
        with pytest.raises(SystemExit) as ending:
            main(list(arguments))
        return ending.value.code, *capsys.readouterr()

    return run


def test_list_names_every_shipped_scenario_with_the_easy_ones_first(wellkick):
    listed = json.loads(wellkick("list", "--json")[1])
    assert sorted(one["name"] for one in listed) == shipped()
    assert listed[0]["difficulty"] == "easy"
    assert set(shipped()) <= set(wellkick("list")[1].split())


def test_check_gives_the_well_as_understood(wellkick):
    well = json.loads(wellkick("check", "killsheet_horizontal", "--json")[1])
    assert well["md_ft"] == 14900
    assert well["tvd_ft"] == pytest.approx(9000 + 900 / (math.pi / 2))
    assert well["string_volume_bbl"] / 0.117 == pytest.approx(2144, rel=0.003)  # as published
    assert 0 < abs(well["static_pressure_psi"] / well["hydrostatic_pressure_psi"] - 1) < 0.02
    status, shown, _ = wellkick("check", "deepwater", "--units", "si", "--set", "title=[red]A")
    assert (status, shown.split("\n")[0]) == (0, "[red]A")
    assert "3,517 m" in shown


def test_check_refuses_with_status_2_and_warns_on_stderr(wellkick, tmp_path):
    write(tmp_path, CLEAN.replace("density", "densty"))
    status, shown, errors = wellkick("check", "well.toml")
    assert (status, shown) == (2, "")
    assert 'well.toml, line 14: mud.densty: unknown key; did you mean "density"?' in errors
    status, shown, errors = wellkick("check", "deepwater", "--json", "--set", "mud.density=6 ppg")
    assert status == 0
    assert json.loads(shown)["warnings"][0] in errors


@pytest.mark.parametrize("name", ["deepwater", "first_kick", "killsheet_horizontal"])
def test_new_makes_a_commented_copy_that_stands_alone(wellkick, tmp_path, name):
    assert wellkick("new", "wells/mine.toml", "--from", name)[0] == 0
    [copy] = (tmp_path / "wells").iterdir()
    assert load(copy) == load(name)
    assert "# At the surface.\ndensity = " in copy.read_text("utf-8")


def test_new_copies_a_users_file_however_it_is_laid_out(wellkick, tmp_path):
    write(tmp_path, "MD,Inc,Azi\n0,0,0\n12000,0,0\n", "s.csv")
    source = write(tmp_path, CLEAN + '[well.survey]\nfile = "s.csv"\nunit = "ft"\n')
    wellkick("new", "elsewhere/copy.toml", "--from", "well.toml")
    assert load("elsewhere/copy.toml") == load(source)


def test_new_never_replaces_a_file(wellkick, tmp_path):
    mine = write(tmp_path, "my work")
    status, _, errors = wellkick("new", "well.toml")
    assert (status, "exists" in errors) == (2, True)
    assert wellkick("new", "other.toml", "--from", "nothing")[0] == 2
    assert (list(tmp_path.iterdir()), mine.read_text("utf-8")) == ([mine], "my work")


def test_new_writes_the_schema(wellkick, tmp_path):
    wellkick("new", "--schema", "schema.json")
    assert "well" in json.loads((tmp_path / "schema.json").read_text("utf-8"))["properties"]
