"""The station in a real browser, with consoles that have no window. One host serves every test."""

import re
import shutil
from contextlib import ExitStack

import pytest

from support.browser import TABLET, serving, visit, watched_page
from support.classes import Bare
from support.station import (
    answer,
    choose,
    class_code,
    csv_rows,
    downloaded,
    expect,
    figure,
    from_menu,
    press,
    tab,
    write_exercise,
)

MARKUP, FORMULA = '<img src=x onerror="throw 1">', "=1+1"
TITLE = "</script><img src=x onerror='throw 2'> {{ 6*7 }}"


@pytest.fixture(scope="module")
def folder(tmp_path_factory):
    folder = tmp_path_factory.mktemp("school") / "class"
    write_exercise(folder / "own.toml", TITLE)
    return folder


@pytest.fixture(scope="module")
def served(folder):
    with serving("class", "--port", "0", "--folder", folder, cwd=folder.parent) as host:
        yield host


@pytest.fixture(scope="module")
def home(served, browser):
    """The class page. It stays open, since loading a page is the slowest part of a test."""
    with watched_page(browser) as watched:
        visit(watched, served.link)
        yield watched


@pytest.fixture(scope="module")
def page(served, browser):
    """A second window, for the other pages."""
    with watched_page(browser) as watched:
        watched.request.get(served.link)
        yield watched


@pytest.fixture
def join(served, home):
    """Seats consoles. The class is dismissed afterwards."""
    code = home.locator(".code").inner_text()
    with ExitStack() as sockets:

        def seat(*names):
            consoles = []
            for name in names:
                consoles.append(Bare(served.port, code, name))
                sockets.enter_context(consoles[-1].socket)
                consoles[-1].hear()
            expect(home.locator(".person")).to_have_text(list(names))
            return consoles

        yield seat
        from_menu(home, "Seats", "Dismiss the class")
        answer(home, "Dismiss")
        expect(home.get_by_text("Nobody has joined yet")).to_be_visible()
        expect(home.locator(".code")).not_to_have_text(code)


def give_out(page, seats):
    press(page, "Give out")
    choose(page, "Exercise", "own.toml")
    answer(page, "Give out")
    expect(page.get_by_text("Not started")).to_have_count(seats)


def no_markup(page):
    expect(page.locator('img[src="x"]')).to_have_count(0)


def test_names_titles_notes_and_messages_stay_text(served, home, page, join, folder):
    first, _ = join(MARKUP, FORMULA)
    assert class_code(served) in home.locator(".command").inner_text()
    expect(home.get_by_text("Only this machine can join")).to_be_visible()
    give_out(home, seats=2)
    expect(home.locator(".exercise")).to_have_text([TITLE, TITLE])
    press(home, "Start")
    first.until_view(lambda view: view.time > 2)
    first.give("set_choke", 0.05)
    no_markup(home)

    visit(page, served.origin + "/seat/1")
    press(page, "Message")
    page.get_by_role("textbox", name="Message").fill(MARKUP)
    answer(page, "Send")
    expect(page.get_by_text(f"Sent to {MARKUP}.")).to_be_visible()
    tab(page, "Log")
    expect(page.get_by_role("cell", name=MARKUP, exact=True)).to_have_count(2)
    no_markup(page)
    tab(page, "Checklist and notes")
    page.get_by_label("Add your own").fill(MARKUP)
    page.keyboard.press("Enter")
    expect(page.get_by_role("checkbox", name=MARKUP)).to_be_checked()
    page.get_by_label("Your notes").fill(FORMULA + MARKUP)
    expect(page.locator(".saved")).to_have_text("Saved.")
    press(home, "End")
    answer(home, "End and debrief")
    expect(home.get_by_text("Not passed")).to_have_count(2)

    visit(page, served.origin + "/projector")
    page.get_by_role("switch", name="Names").click()
    expect(page.locator(".key > *")).to_contain_text([MARKUP, FORMULA])
    page.locator(".chart").first.hover()
    no_markup(page)

    visit(page, served.origin + "/marks")
    expect(page.get_by_role("cell", name=FORMULA + MARKUP, exact=True)).to_be_visible()
    no_markup(page)
    rows = csv_rows(page)
    assert {MARKUP, "'" + FORMULA} <= {row["trainee"] for row in rows}
    assert not any(cell.startswith("=") for row in rows for cell in row.values())
    assert "<img src=x" not in page.request.get(served.origin + "/marks.html").text()
    assert re.fullmatch(r"[\w-]+\.toml", downloaded(page, "Recording")[0])


def test_orders_reach_only_the_chosen_seat_and_refusals_are_shown(served, home, page, join, folder):
    (folder / "torn.toml").write_text('[well]\nhole = { to = "deep" }\n')
    (folder.parent / "outside.csv").write_text("MD,Inc,Azi\n0,0,0\n20000,0,0\n")
    text = (folder / "own.toml").read_text()
    (folder / "reaching.toml").write_text(text.replace("[well]", '[well]\nsurvey="../outside.csv"'))
    first, second = join("trainee-1", "trainee-2")
    press(home, "Start")
    expect(home.get_by_text("No exercise is under way there.")).to_be_visible()
    press(home, "Give out")
    for name, error in (("torn.toml", "well.hole.to"), ("reaching.toml", "outside the working")):
        choose(home, "Exercise", name)
        expect(home.get_by_role("dialog")).to_contain_text(error)
    choose(home, "Exercise", "own.toml")
    home.get_by_role("dialog").get_by_text("The exercise's own").click()
    home.get_by_role("option", name="Metric").click()
    answer(home, "Give out")
    expect(figure(home, "casing_pressure")).to_contain_text(["bar", "bar"])
    from_menu(home, "Seats", "Pair two as a crew")
    answer(home, "Pair")
    expect(home.get_by_text("End the exercise first")).to_be_visible()
    home.get_by_role("checkbox", name="Choose seat 1").click()
    press(home, "Start")
    expect(home.locator(".state")).to_contain_text(["Not started", "Running"])

    visit(page, served.origin + "/seat/2")
    tab(page, "Faults and orders")
    page.get_by_role("switch", name="Nozzle lost").click()
    expect(page.locator(".tile")).to_contain_text("Faults: Nozzle lost")
    press(page, "Take a snapshot")
    pore = page.locator(".stepper .figure").first
    before = pore.inner_text()
    press(page, "More pore pressure")
    expect(pore).not_to_have_text(before)
    page.get_by_role("button", name=re.compile(r"0:\d\d:\d\d")).click()
    answer(page, "Go back")
    expect(pore).to_have_text(before)
    second.until_view()
    second.give("write_entry", "sidpp", 1.0)
    tab(page, "Kill sheet")
    expect(page.get_by_role("row", name="(SIDPP)")).to_contain_text("Wrong")

    first.socket.close()
    expect(home.locator(".person")).to_have_text(["trainee-1 (not connected)", "trainee-2"])
    from_menu(home, "Seats", "Let a trainee move to another machine")
    answer(home, "Let them move")
    expect(home.get_by_text("trainee-1 can now join")).to_be_visible()
    moved = Bare(
        served.port, home.locator(".code").inner_text(), "trainee-1", "another machine's own"
    )
    with moved.socket:
        assert moved.until_view().time == 0


def test_an_earlier_run_is_replayed_and_no_link_leads_out_of_the_folder(
    served, home, join, folder, browser
):
    (console,) = join("trainee-9")
    give_out(home, seats=1)
    press(home, "Start")
    console.until_view(lambda view: view.time > 1)
    from_menu(home, "Seats", "Remove from the class")
    answer(home, "Remove")
    console.until(lambda heard: heard.news.kind == "refused")
    join("trainee-10")

    with watched_page(browser, TABLET) as tablet:
        visit(tablet, served.link.replace("/?", "/marks?"))
        row = tablet.get_by_role("row", name="trainee-9")
        replay, report, recording = (
            served.origin + row.get_by_role("link", name=name).get_attribute("href")
            for name in ("Replay", "Report", "Recording")
        )
        assert "trainee" not in replay
        assert tablet.evaluate("document.documentElement.scrollWidth") <= TABLET["width"]
        visit(tablet, replay)
        expect(figure(tablet, "pit_gain")).to_have_text("10.0 bbl")  # the exercise's kick
        assert "trainee" not in tablet.content()

    outside = folder.parent / "elsewhere"
    outside.mkdir()
    (folder / "reports").symlink_to(outside)
    refused = home.request.get(report + ".html")
    assert (refused.status, list(outside.iterdir())) == (404, [])
    assert "outside the working folder" in refused.text()
    assert home.request.get(recording).ok
    (kept,) = (folder / "recordings").glob("trainee-9-*.toml")
    kept.symlink_to(shutil.move(kept, outside))
    assert home.request.get(recording).status == 404
    assert "trainee-9" not in home.request.get(served.origin + "/marks.csv").text()
