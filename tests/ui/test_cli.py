"""The command line as a shell meets it."""

import os
import subprocess
import sys
import time

import pytest

from wellkick_ui import compiling
from wellkick_ui.cli import build_app, main

WELLKICK = [sys.executable, "-m", "wellkick_ui"]
COMMANDS = [command.name for command in build_app().registered_commands]


def status_of(*arguments):
    with pytest.raises(SystemExit) as ended:
        main(list(arguments))
    return ended.value.code


@pytest.mark.parametrize("name", COMMANDS)
def test_every_command_is_listed_in_full_and_has_help(name, capsys):
    assert status_of("--help") == 0
    (line,) = (row for row in capsys.readouterr().out.splitlines() if row.split()[:1] == [name])
    assert not line.endswith("...")
    assert status_of(name, "--help") == 0
    assert f"Usage: wellkick {name}" in capsys.readouterr().out


def test_the_version_is_the_installed_one(monkeypatch, capsys):
    monkeypatch.setattr("importlib.metadata.version", {"wellkick": "7.8.9"}.get)
    assert status_of("--version") == 0
    assert capsys.readouterr().out == "wellkick 7.8.9\n"


@pytest.mark.parametrize(
    "arguments", [["runn"], ["run"], ["run", "deepwater", "--units", "cubits"]]
)
def test_bad_usage_is_status_2(arguments, capsys):
    assert status_of(*arguments) == 2
    assert "Error" in capsys.readouterr().err


def test_help_loads_nothing_heavy():
    code = "import sys, wellkick_ui.cli as cli; cli.build_app(); print(*sys.modules)"
    loaded = subprocess.run(
        [sys.executable, "-c", code], capture_output=True, text=True, check=True
    )
    heavy = {"numpy", "numba", "pandas", "pydantic", "matplotlib", "pygame"}
    assert not heavy & set(loaded.stdout.split())


def test_a_closed_pipe_is_no_error():
    reader, writer = os.pipe()
    os.close(reader)
    ended = subprocess.run([*WELLKICK, "--help"], stdout=writer, stderr=subprocess.PIPE)
    os.close(writer)
    assert (ended.returncode, ended.stderr) == (0, b"")


def test_an_ascii_terminal_gets_a_title_that_it_cannot_show(tmp_path):
    ended = subprocess.run(
        [*WELLKICK, "check", "deepwater", "--set", "title=Br\u00f8nn \u4e95"],
        capture_output=True,
        env=os.environ | {"PYTHONIOENCODING": "ascii"},
    )
    assert ended.returncode == 0
    assert b"Br?nn ?" in ended.stdout


@pytest.mark.parametrize("display", [True, False])
def test_with_no_command_it_opens_the_menu_or_runs_the_deep_water_kill(
    display, monkeypatch, capsys
):
    started = []
    monkeypatch.setattr("wellkick_ui.console.has_display", lambda: display)
    monkeypatch.setattr("wellkick_ui.console.open_menu", lambda: started.append("menu"))
    monkeypatch.setattr("wellkick_ui.commands.run.command", started.append)
    assert status_of() == 0
    assert started == ["menu" if display else "deepwater"]
    assert ("no display" in capsys.readouterr().out) != display


@pytest.mark.parametrize(("patience", "told"), [(0.0, True), (60.0, False)])
def test_only_a_slow_start_is_explained(patience, told, monkeypatch, capsys):
    monkeypatch.setattr(compiling, "CACHE_LOAD_TIME", patience)
    monkeypatch.setattr("wellkick.simulation.compile_solver", lambda: time.sleep(0.3))
    compiling.prepare_solver()
    assert ("Compiling the solver" in capsys.readouterr().err) == told


def test_trouble_with_the_cache_is_told_once(monkeypatch, capsys):
    troubles = []
    monkeypatch.setattr("wellkick.code_cache._warnings", troubles)
    monkeypatch.setattr(
        "wellkick.simulation.compile_solver", lambda: troubles or troubles.append("it is full")
    )
    compiling.prepare_solver()
    compiling.prepare_solver()
    assert capsys.readouterr().err == "Warning: it is full\n"


@pytest.mark.parametrize(
    ("backend", "kept"), [("module://matplotlib_inline.backend_inline", False), ("pdf", True)]
)
def test_a_plot_is_drawn_whatever_backend_a_notebook_names(backend, kept):
    code = (
        "from wellkick_ui.report import finding_marks, plots; import matplotlib, os\n"
        "print(plots.embed(plots.new_figure())[:18], os.environ['MPLBACKEND'])\n"
        "print(dict.get(matplotlib.rcParams, 'backend'))"
    )
    environment = os.environ | {"MPLBACKEND": backend}
    printed = subprocess.check_output([sys.executable, "-c", code], env=environment, text=True)
    assert printed.split()[:2] == ["data:image/svg+xml", backend]
    assert not kept or printed.split()[2] == backend
