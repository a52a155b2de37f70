import math

import pytest

from support.console import Driver
from wellkick.training import session
from wellkick_ui.console import catalogue, launch
from wellkick_ui.console.debrief.review import Reviewer


@pytest.fixture(autouse=True)
def _own_desk(tmp_path, monkeypatch):
    """No real window or speaker, and every file under the test's own folder."""
    monkeypatch.setenv("SDL_VIDEODRIVER", "dummy")
    monkeypatch.setenv("SDL_AUDIODRIVER", "dummy")
    monkeypatch.chdir(tmp_path)
    monkeypatch.setattr(session, "FRAME_BUDGET", math.inf)  # a busy machine must not fall behind
    monkeypatch.setattr(catalogue.platformdirs, "user_data_path", lambda *_, **__: tmp_path / "own")
    monkeypatch.setattr(catalogue.tempfile, "tempdir", str(tmp_path))


@pytest.fixture
def no_report(monkeypatch, tmp_path):
    """For a test of the marks alone: a debrief skips the operator's run and the report."""
    monkeypatch.setattr(Reviewer, "complete", lambda *_: tmp_path / "report.html")


@pytest.fixture
def console():
    """Opens consoles, and closes them afterwards."""
    launch.solver_job().result()
    opened = []

    def open_console(*arguments, **options):
        opened.append(Driver(*arguments, **options))
        return opened[-1]

    yield open_console
    for driver in opened:
        driver.close()
