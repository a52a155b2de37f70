from contextlib import ExitStack

import pytest

from support.browser import chromium, serving, watched_page


@pytest.fixture(scope="module")
def browser():
    # Not for the whole session: while Playwright runs, no other test could start an event loop.
    with chromium() as running:
        yield running


@pytest.fixture
def page(browser):
    with watched_page(browser) as watched:
        yield watched


@pytest.fixture
def serve(tmp_path):
    """`serve("edit", ...)` starts that command in `tmp_path`, until the end of the test."""
    with ExitStack() as servers:
        yield lambda *arguments: servers.enter_context(serving(*arguments, cwd=tmp_path))
