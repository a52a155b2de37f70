"""Alone at one machine: the trainee's name, their files and scores, and the instructor's PIN."""

import json
import socket
import time
from pathlib import Path

import pygame
import pytest

from support.console import run_for, small_well
from wellkick.errors import InputError
from wellkick.scenario import dumps, load
from wellkick.training import pin
from wellkick.training.marks import kept_mark
from wellkick.training.terms import Mode
from wellkick_ui.console.client import host_and_port

RELEASED = Path(__file__).parents[1] / "released"


def type_in(driver, text):
    driver.frame()
    driver.frame(pygame.event.Event(pygame.TEXTINPUT, text=text))


def listed(driver):
    """The menu's list, and the score beside each entry that has one."""
    while not driver.app.screen._best.done:
        time.sleep(0.01)
    edge = 440 * driver.app.canvas.scale
    rows = {}
    for piece in driver.written():
        if piece.ink.right < edge and 110 < piece.ink.top / driver.app.canvas.scale < 660:
            rows.setdefault(round(piece.ink.centery / 20), []).append(piece.text)
    return [" ".join(texts[::-1]) for texts in rows.values()]


@pytest.mark.usefixtures("no_report")
def test_the_menu_lists_the_users_exercise_and_recording_with_the_score_of_the_debrief(console):
    Path("wells").mkdir()
    Path("wells/mine.toml").write_text(dumps(small_well()), "utf-16")
    Path("pyproject.toml").write_text("[project]\nname = 'well'\n")
    driver = console(mode=Mode.assessment)
    driver.press("n")
    type_in(driver, " José  Ñ ")
    driver.press("return", "tab", "tab", "tab")
    assert listed(driver) == ["mine"]
    driver.press("return")
    driver.settle()
    run_for(driver, 20)
    path = driver.session.keeper.path
    driver.press("left", "up", "f", "return")
    driver.settle()
    score = driver.app.screen.review.grade.score
    assert (kept_mark(path).trainee, kept_mark(path).score) == ("José Ñ", score)
    recording = load(path)
    assert (recording.sitting.mode, recording.sitting.exercise) == ("assessment", "mine")
    assert {event.by for event in recording.events} == {"José Ñ"}
    driver.press("m", "tab", "tab")
    assert listed(driver) == [f"{path.stem} {score}"]
    assert "José Ñ" in driver.words() and driver.text_faults() == []
    driver.press("tab")
    assert listed(driver) == [f"mine {score}"]


def test_a_released_recording_in_the_working_folder_has_its_old_debriefs_score(console):
    source = next(p for p in RELEASED.rglob("*.toml") if p.read_text().startswith("# A recorded"))
    Path("old.toml").write_bytes(source.read_bytes())
    Path("old-debrief").mkdir()
    summary = {"score": 83, "graded": True, "grade_passed": True}
    Path("old-debrief/summary.json").write_text(json.dumps(summary))
    driver = console()
    driver.press("tab", "tab")
    assert listed(driver) == ["old 83"]


def test_a_pin_locks_the_instructors_panel_and_its_faults_for_every_window(console, monkeypatch):
    driver = console(small_well())
    driver.press("i")
    driver.click("nozzle_plugged")
    assert "Fault: nozzle plugged" in driver.words()
    driver.click("Lock…")
    driver.press(*"12", "return", *"2468", "return", *"2469", "return")
    assert "The two PINs differ" in driver.words() and driver.text_faults() == []
    driver.press(*"2468", "return", *"2468", "return")
    assert driver.desk.view.instructing is None and "nozzle plugged" not in driver.words()
    assert b"2468" not in Path("own/instructor.pin").read_bytes()

    driver = console(small_well(), mode=Mode.assessment)
    driver.press("i", *["1", "return"] * 3, *"2468", "return")
    assert "Too many wrong PINs" in driver.words() and not driver.desk.view.instructing
    later = time.monotonic() + 31
    monkeypatch.setattr(pin.time, "monotonic", lambda: later)
    driver.press(*"2468", "return")
    driver.click("Remove the PIN")
    driver.press("i", "i")
    assert driver.desk.view.instructing and not Path("own/instructor.pin").exists()


@pytest.mark.parametrize(
    ("typed", "address"),
    [
        ("192.168.1.20", "192.168.1.20:8642"),
        (" Laptop.local:9000 ", "laptop.local:9000"),
        ("http://10.0.0.5:8700/?key=secret", "10.0.0.5:8700"),
        ("[::1]:9000", "[::1]:9000"),
    ],
)
def test_an_address_is_read_as_people_copy_it(typed, address):
    assert host_and_port(typed) == address


@pytest.mark.parametrize("typed", ["", "a b", "host:port", "host:99999", "a..b", "[", "x" * 99])
def test_what_is_no_address_is_refused_with_an_example(typed):
    with pytest.raises(InputError, match=r"such as 192\.168"):
        host_and_port(typed)


@pytest.mark.parametrize("language", ["en", "es", "pt"])
def test_joining_where_no_class_answers_says_so_and_keeps_what_was_typed(console, language):
    with socket.socket() as unanswered:
        unanswered.bind(("127.0.0.1", 0))
        address = f"127.0.0.1:{unanswered.getsockname()[1]}"
        driver = console(language=language)
        driver.press("j")
        for answer in (address, "abc def", "trainee-1"):
            type_in(driver, answer)
            assert driver.text_faults() == []
            driver.press("return")
        driver.settle()
    assert "--lan" in driver.words() and driver.text_faults() == []
    driver.press("escape")
    assert list(driver.app.screen.answers.values()) == [address, "abc def", "trainee-1"]
