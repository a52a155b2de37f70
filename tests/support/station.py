"""What an instructor does at the station, for the browser tests."""

import csv
import io
from pathlib import Path

import pytest

from support import wells
from support.browser import visit
from wellkick.scenario import dumps

expect = pytest.importorskip("playwright.sync_api").expect


def write_exercise(path, title):
    """A shut-in land well with gas in it, on a coarse grid."""
    changes = {"formation.fracture": "16 ppg", "run.refine": 0.2, "title": title}
    path.parent.mkdir(exist_ok=True)
    path.write_text(dumps(wells.scenario(wells.SHUT_IN, wells.REAL_MUD, changes)), "utf-8")


def class_code(served):
    return served.printed(r"Class code: (\S+)")[1]


def press(page, name):
    page.get_by_role("button", name=name, exact=True).click()


def answer(page, name):
    """Press a button of the dialog that is open, and wait until it has gone."""
    press(page.get_by_role("dialog"), name)
    expect(page.get_by_role("dialog")).to_have_count(0)


def from_menu(page, menu, item):
    press(page, menu)
    page.locator(".q-menu").get_by_text(item, exact=True).click()
    expect(page.locator(".q-menu")).to_have_count(0)


def choose(page, label, option):
    page.get_by_role("combobox", name=label, exact=True).click()
    page.get_by_role("option", name=option).first.click()
    expect(page.get_by_role("option")).to_have_count(0)


def tab(page, name):
    page.get_by_role("tab", name=name).click()


def open_class(page, served, seats):
    visit(page, served.link)
    expect(page.locator(".choose-all")).to_have_text(f"All {seats}")


def figure(page, signal):
    return page.locator(f'[data-signal="{signal}"] .figure')


def downloaded(page, link):
    """The name that the browser is told, and the text."""
    with page.expect_download() as download:
        page.get_by_role("link", name=link).first.click()
    return download.value.suggested_filename, Path(download.value.path()).read_text("utf-8-sig")


def csv_rows(page):
    return list(csv.DictReader(io.StringIO(downloaded(page, "Download the CSV")[1])))
