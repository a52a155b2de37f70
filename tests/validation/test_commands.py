"""`wellkick predict` and `wellkick validate`, as a user runs them."""

import io

import pandas as pd
import pytest
from pytest import approx

import wellkick
from wellkick.closures import wall_film
from wellkick.validation import slip_comparison, transient
from wellkick.validation.measurements import measurements
from wellkick.validation.predictions import TOPICS
from wellkick_ui.cli import main
from wellkick_ui.commands.predict import TopicName

MEASURED = {
    "holdup": ["gas_fraction"],
    "rise": ["rise_ft_s"],
    "film": ["dpdz_pa_m", "film_holdup", "liquid_holdup"],
    "foam": ["viscosity_cp"],
}
FILM = "diameter_m,usg_m_s,usl_m_s,surfactant,ppm\n"


@pytest.fixture
def command(capsys):
    def run(*arguments):
        with pytest.raises(SystemExit) as stop:
            main([str(argument) for argument in arguments])
        return stop.value.code, *capsys.readouterr()

    return run


@pytest.fixture
def predict(command, tmp_path):
    def run(topic, text, *options, encoding="utf-8"):
        path = tmp_path / "table.csv"
        path.write_text(text, encoding=encoding)
        status, out, err = command("predict", topic, path, *options)
        return (pd.read_csv(io.StringIO(out)) if status == 0 else status), err

    return run


@pytest.mark.parametrize("topic", MEASURED)
def test_predictions_need_no_measured_column_and_keep_the_table(topic, predict):
    rows = measurements(topic)
    whole, _ = predict(topic, rows.to_csv(index=False))
    blind, _ = predict(topic, rows.drop(columns=MEASURED[topic]).to_csv(index=False))
    added = [f"predicted_{name}" for name in MEASURED[topic]]
    assert list(whole) == [*rows, *added]
    pd.testing.assert_frame_equal(whole[list(rows)], rows)
    pd.testing.assert_frame_equal(whole[added], blind[added])
    assert whole[added[0]].corr(rows[MEASURED[topic][0]]) > 0.8


@pytest.mark.parametrize("topic", ["holdup", "rise", "foam"])
def test_each_model_gives_its_own_answer(topic, predict):
    text = measurements(topic).to_csv(index=False)
    models = TOPICS[topic].models
    totals = {predict(topic, text, "--model", model)[0].iloc[:, -1].sum() for model in models}
    assert len(totals) == len(models)


def test_the_command_offers_every_topic():
    assert list(TopicName) == list(TOPICS)


def test_a_spreadsheets_table_gives_the_clean_ones_answer(predict):
    clean, _ = predict("film", FILM + "0.05,12.5,0.01,Trifoam,1000\n0.05,30,0.01,none,0\n")
    messy = (
        "Loop tests\n\nFoamer;Concentration (ppm);Gas velocity [m/s];Diameter (mm);Usl (m/min)\n"
        "TRIFOAM;1000;12,5;50;0,6\n;;30;50;0,6\n"
    )
    table, _ = predict("film", messy, encoding="utf-16")
    assert table["predicted_dpdz_pa_m"].tolist() == approx(clean["predicted_dpdz_pa_m"].tolist())


def test_its_own_output_can_be_read_again(predict):
    first, _ = predict("holdup", "note,outer_in,vsg_ft_s\n=1+1,6,0.5\n")
    second, _ = predict("holdup", first.to_csv(index=False))
    pd.testing.assert_frame_equal(first, second)
    assert first["note"][0] == "'=1+1"


def test_the_wall_film_takes_oil_and_water(predict):
    table, err = predict(
        "wallfilm",
        "diameter_m,usg_m_s,gas_density_kg_m3,gas_viscosity_cp,viscosity_cp,surface_tension_mn_m,"
        "water_cut\n0.194,9,69.4,0.018,1.3,19,0\n0.194,9,69.4,0.018,1.3,19,0.5\n",
    )
    gas, oil = wall_film.TEST_FLUIDS["nitrogen"], wall_film.TEST_FLUIDS["exxsol_d60"]
    expected = wall_film.wall_film_flow(9.0, 0.194, gas, oil)
    assert table["predicted_friction_pa_m"][0] == approx(expected.friction_gradient)
    assert table["predicted_roughness_mm"][1] > 2 * table["predicted_roughness_mm"][0]
    (said,) = err.splitlines()
    assert said.startswith("Where the table gives no value: wetted_fraction = 1.0")


def test_it_says_what_it_assumed_and_what_lies_beyond_the_model(predict):
    text = "quality,shear_rate_1_s\n0.6,5000\n0.99,5000\n"
    table, err = predict("foam", text, "--model", "mitchell")
    assert table["predicted_viscosity_cp"].isna().tolist() == [False, True]
    assert "liquid_viscosity_cp = 0.82" in err
    assert "line 3 is beyond the measurements" in err
    assert "line 3 is left empty" in err


@pytest.mark.parametrize(
    ("topic", "text", "words"),
    [
        ("holdup", "outer_in,inner_in,vsg_ft_s\n6,0,1\n4,5,1\n", "line 3: inner_in must be less"),
        ("holdup", "outer_in,vsg_ft_s\n6,-1\n", "line 2: vsg_ft_s is -1; it must be 0 or more"),
        ("holdup", "outer_in,vsg_ft_s\n6,1\n6,fast\n6,2\n", "line 3"),
        ("holdup", "outer_in,vsl_ft_s\n6,1\n", "vsg_ft_s"),
        ("foam", "quality,shear_rate_1_s\n80,5000\n", "quality is 80; it must be from 0 to 1"),
        ("film", FILM + "0.05,20,0.01,soap,500\n", "write none, foamatron or trifoam"),
        ("film", FILM + "0.05,20,0.01,none,500\n", "no surfactant is named"),
        ("film", "diameter_m,usg_m_s,usl_m_s,foamer\n0.05,9,0.01,trifoam\n", "column named ppm"),
    ],
)
def test_a_bad_table_is_refused_with_its_line(topic, text, words, predict):
    status, err = predict(topic, text)
    assert status == 2
    assert "table.csv" in err
    assert words in err


def test_an_unknown_model_is_refused_with_the_choices(predict):
    status, err = predict("holdup", "outer_in,vsg_ft_s\n6,1\n", "--model", "casareigo")
    assert status == 2
    assert "casariego_viscous" in err


def test_validate_prints_one_table_and_draws_its_plots(command, tmp_path, monkeypatch):
    monkeypatch.setattr(transient, "RIG_STRIDES", {"gas fraction, water": 5})
    status, out, _ = command("validate", "--out", tmp_path)
    assert status == 0
    assert out.count("mean error") == 1
    assert "No full-scale measured kick" in out
    table = pd.read_csv(tmp_path / "validation.csv")
    exact = table[table["data"].str.startswith("exact")]
    assert len(exact) == 3
    assert exact["mean_error_pct"].max() < 7
    for name in ("parity", "tubing_performance", "flow_patterns"):
        assert (tmp_path / f"{name}.png").read_bytes().startswith(b"\x89PNG")
    assert (tmp_path / "report.html").read_text(encoding="utf-8").count("<img") == 3


def test_slip_brings_each_kick_up_far_sooner_than_a_plug(command, tmp_path, monkeypatch):
    coarse = ["run.refine=0.5", "run.step=4 s"]
    monkeypatch.setattr(slip_comparison, "load", lambda name: wellkick.load(name, coarse))
    status, out, _ = command("validate", "--compare-slip", "--out", tmp_path)
    rows = [line.split() for line in out.splitlines() if " min " in line]
    minutes = [int(row[row.index("min") - 1]) for row in rows]
    assert status == 0
    assert [row[0] for row in rows] == ["10", "10", "20", "20", "40", "40"]
    # The annulus and choke line hold about 925 bbl, which is 263 minutes at 30 strokes a minute.
    assert minutes[::2] == approx([263] * 3, rel=0.1)
    assert max(minutes[1::2]) < 60
    assert (tmp_path / "slip_comparison.png").exists()
