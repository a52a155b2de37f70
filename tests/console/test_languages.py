"""Every screen in Spanish and Portuguese: nothing is left in English, cut off or overlapping."""

import re

import pytest

from support.console import small_well
from wellkick.language import LANGUAGES
from wellkick.scenario import load
from wellkick.training.terms import Mode
from wellkick_ui.console import catalogue
from wellkick_ui.console.kit.canvas import Canvas

LAPTOP = (1366, 768)
# What rightly has no mark: keys, units, languages' own names, and the program's.
UNMARKED = {
    *("Space", "Tab", "Enter", "Backspace", "Esc", "Delete", "Del", "Home", "End", "Shift"),
    *("PgUp", "PgDn", "BOP", "psi", "ppg", "bbl", "gpm", "spm", "scfm", "min", "stk", "gal"),
    *("bar", "kPa", "English", "Español", "Português", "wellkick"),
}


@pytest.fixture
def unmarked(monkeypatch):
    """Collects the words that reach the canvas with no mark, and so stay English."""
    found, translations, shown = set(), set(), Canvas.shown

    def words_of(text):
        return set(re.findall(r"[^\W\d]{3,}", text))

    def spy(canvas, text):
        said = shown(canvas, text)
        if type(text) is str:  # a wrapped line or a heading comes by again, translated
            found.update(word for word in words_of(text) if word.lower() not in translations)
        else:
            translations.update(words_of(said.lower()))
        return said

    monkeypatch.setattr(Canvas, "shown", spy)
    return found


def screens(console, language):
    """The driver at each screen in turn."""
    driver = console(language=language, size=LAPTOP)
    for _ in catalogue.exercises():
        yield driver
        driver.press("down")
    driver.press("tab")
    yield driver
    scenario = load("deepwater_drillers", {"run.refine": 0.2, "run.step": "1 s"})
    driver = console(scenario, replay=True, language=language, size=LAPTOP, speed=100)
    driver.wait(8)
    yield driver
    driver.press("g", *["right"] * 60)
    driver.session.command(fault="choke_washout")
    driver.press(*"++++++")
    driver.wait(2)
    for key in ("f2", "f3", "f5", "f4", "t", "i", "i", "?", "escape", "m", "escape", "escape"):
        driver.press(key)
        yield driver
    driver.press("escape", "k", *["9", "9", "9", "9", "return"] * 8)
    yield driver
    driver.press("escape", "delete")
    yield driver
    driver.press("escape")
    driver.session.choose_mode(Mode.assessment)
    for key in ("f4", "k", "escape", "f", "return"):
        driver.press(key)
        driver.settle()
        yield driver


@pytest.mark.parametrize("language", [code for code in LANGUAGES if code != "en"])
def test_every_screen_is_translated_and_fits(console, language, unmarked, no_report, tmp_path):
    faults = {fault for driver in screens(console, language) for fault in driver.text_faults()}
    assert not faults, "\n".join(faults)
    files = " ".join(map(str, tmp_path.rglob("*.toml")))  # a recording's path wraps anywhere
    assert [word for word in sorted(unmarked - UNMARKED) if word not in files] == []


def test_the_menu_switches_language_by_key_and_by_mouse(console):
    driver = console()
    driver.press("l")
    assert "Su primera surgencia" in driver.words()
    driver.click("Português")
    assert "Seu primeiro kick" in driver.words()


def test_a_translated_briefing_follows_the_units(console):
    driver = console(language="es", units="si")
    assert "1\N{NO-BREAK SPACE}829 m" in driver.words()  # 6,000 ft


def test_a_users_own_title_and_message_stay_as_written(console):
    own = {"title": "Kill sheet", "events": [{"at": "0 s", "say": "Stop the pumps"}]}
    words = console(small_well(own), replay=True, language="pt").words()
    assert "Kill sheet" in words and "Stop the pumps" in words and "Planilha" in words
