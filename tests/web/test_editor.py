"""The editor in a real browser, used as an instructor would use it."""

import re

import pytest

import wellkick
from support.browser import await_connection, visit
from wellkick.simulation import compile_solver
from wellkick_ui.cli import main

expect = pytest.importorskip("playwright.sync_api").expect

FOOT = 0.3048  # m, by definition
# Straight at 60 degrees below 1,000 ft, so each further foot of hole is half a foot of depth.
SURVEY = b"MD,Inc,Azi\n0,0,0\n999.99,0,0\n1000,60,0\n12000,60,0\n"
MARKUP = """<img src=x onerror="throw 1"> **b** {{ 1 }} $x$ `y` </script>"""
REMARKS = "so many that each change is made in a thread. " * 300
WELL = f"""# from the programme: {REMARKS}\r
title = '{MARKUP}'\r
[well]\r
casing = [{{ to = "4,000 ft", id = "8.835 in" }}]  # as run\r
hole = {{ to = "6000 ft", diameter = "8 1/2 in" }}\r
[mud]\r
density = "10 ppg"  # morning report\r
'{MARKUP}' = 1\r
""".encode()


def cell(page, key):
    return page.locator(f'[data-key="{key}"]')


def fill(page, key, text):
    field = cell(page, key).locator("input, textarea").last
    field.fill(text)
    field.blur()


def choose(page, key, option):
    cell(page, key).locator(".q-field").first.click()
    page.get_by_role("option", name=option, exact=True).click()


def tab(page, name):
    page.get_by_role("tab", name=name).click()


def press(page, name):
    page.get_by_role("button", name=name, exact=True).last.click()


def test_an_instructor_makes_a_well_runs_it_and_saves_it(serve, page, tmp_path):
    compile_solver()
    visit(page, serve("edit").link)
    page.get_by_text("A land well").click()
    page.wait_for_url("**/well/*")
    await_connection(page)
    figures, picture = page.locator(".figures"), page.locator(".picture")
    drawn = picture.get_attribute("src")

    fill(page, "well.hole.to", "9000")
    expect(figures).to_contain_text("9,000 ft")
    assert picture.get_attribute("src") != drawn
    fill(page, "well.hole.diameter", "8.5 ppg")
    expect(cell(page, "well.hole.diameter").get_by_role("alert")).to_contain_text("8.5 ppg")
    fill(page, "well.hole.diameter", "8 1/2 in")
    expect(cell(page, "well.hole.diameter").get_by_role("alert")).to_be_hidden()

    with page.expect_file_chooser() as chooser:
        press(page, "Upload a survey")
    chooser.value.set_files({"name": "slant.csv", "mimeType": "text/csv", "buffer": SURVEY})
    expect(cell(page, "well.survey.unit").get_by_role("alert")).to_contain_text("feet or metres")
    choose(page, "well.survey.unit", "Feet")
    expect(figures).to_contain_text("5,000 ft")

    tab(page, "Exercise")
    fill(page, "title", "Slant well")
    fill(page, "start.kick", "8")
    tab(page, "Events")
    press(page, "Add an event")
    page.get_by_text("A fault", exact=True).click()
    choose(page, "events.1.fault.kind", "Pump failure")
    fill(page, "events.1.when", "450")
    expect(page.locator(".file-name")).to_have_text("Slant well")

    tab(page, "Trial run")
    press(page, "Run")
    press(page, "Cancel")
    page.get_by_text("The trial run was cancelled.").wait_for()
    page.reload()  # nothing has been saved yet
    await_connection(page)
    tab(page, "Trial run")
    press(page, "Run")
    page.get_by_text(re.compile(r"Score: \d+ of 100")).wait_for(timeout=120_000)
    plot = page.get_by_alt_text("Surface pressures")
    assert plot.evaluate("image => image.decode().then(() => image.naturalWidth)") > 0

    press(page, "Save")
    page.get_by_label("File name").press("Enter")
    expect(page.locator(".file-state")).to_have_text("saved")
    assert sorted(path.name for path in tmp_path.iterdir()) == ["slant.csv", "slant_well.toml"]
    saved = wellkick.load(tmp_path / "slant_well.toml")
    assert saved.geometry.tvd(9000 * FOOT) == pytest.approx(5000 * FOOT, abs=0.01)
    assert saved.start.kick == pytest.approx(8 * 0.158987, rel=1e-5)  # m3 in a barrel
    fault = saved.events[1]
    assert (fault.when.text, fault.fault.kind) == ("strokes > 450", "pump_failure")


def test_a_file_keeps_its_comments_and_its_words_stay_words(serve, page, tmp_path):
    file = tmp_path / "well.toml"
    file.write_bytes(WELL)
    server = serve("edit", "well.toml")
    visit(page, server.link)
    page.locator(".remarks .note").filter(has_text="unknown key").click()
    expect(page.locator(".cell.bad")).to_contain_text(MARKUP)
    assert page.locator("img").count() == 1  # the drawing
    page.locator(".cell.bad input").fill("")
    fill(page, "mud.density", "")
    expect(cell(page, "mud.density").get_by_role("alert")).to_contain_text("missing")
    fill(page, "mud.density", "10.5")
    page.get_by_text("No errors or warnings.").wait_for()

    file.write_bytes(WELL + b"# a colleague's change\r\n")
    press(page, "Save")
    page.get_by_text("well.toml has changed since it was opened").wait_for()
    assert b"colleague" in file.read_bytes()
    press(page, "Replace it")
    expect(page.locator(".file-state")).to_have_text("saved")
    expected = WELL.replace(f"'{MARKUP}' = 1\r\n".encode(), b"").replace(b"10 ppg", b"10.5 ppg")
    assert file.read_bytes() == expected

    tab(page, "Exercise")
    expect(cell(page, "title").locator("input")).to_have_value(MARKUP)
    fill(page, "title", "Not saved")
    expect(page.locator(".file-state")).to_have_text("not saved")
    assert server.stop() == 0
    assert wellkick.load(tmp_path / "well-unsaved.toml").title == "Not saved"


@pytest.mark.parametrize(
    ("arguments", "words"),
    [
        (["missing.toml"], "missing.toml: no such file"),
        (["first_kik"], 'did you mean "first_kick"'),
        (["--folder", "nowhere"], "nowhere is not a folder"),
    ],
)
def test_bad_arguments_are_refused_before_anything_is_served(
    arguments, words, tmp_path, monkeypatch, capsys
):
    monkeypatch.chdir(tmp_path)
    with pytest.raises(SystemExit) as leaving:
        main(["edit", *arguments])
    assert (leaving.value.code, words in capsys.readouterr().err) == (2, True)
