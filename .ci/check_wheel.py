"""Check that wellkick works when it is installed outside the checkout."""

import argparse
import json
import os
import re
import shutil
import subprocess
import sys
import sysconfig
import tempfile
import threading
import time
import urllib.request
import venv
import zipfile
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path

ROOT = Path(__file__).resolve().parents[1]
SOURCES = ("pyproject.toml", "README.md", "LICENSE", "simulator", "ui", "scenarios")
TIME_LIMIT = 900  # s for any one step
SCRIPTS = "Scripts" if os.name == "nt" else "bin"

# Runs in the new environment: opens the console, and closes it 60 frames into the exercise.
DRIVE_CONSOLE = """
import itertools, os, sys
import pygame, wellkick, wellkick_scenarios, wellkick_ui.cli

for package in (wellkick, wellkick_scenarios, wellkick_ui):
    assert package.__file__.startswith(sys.prefix), f"{package.__file__} is not the installed copy"

frames, flip = itertools.count(), pygame.display.flip

def flip_and_count():
    flip()
    if os.path.exists("exercise.toml") and next(frames) == 60:
        pygame.event.post(pygame.event.Event(pygame.QUIT))

pygame.display.flip = flip_and_count
wellkick_ui.cli.main(["console", "deepwater", "--speed", "10", "--record", "exercise.toml"])
"""

# Leaves a class in which trainee-1 has been given an exercise, as the station would.
SET_UP_CLASS = """
from pathlib import Path
from wellkick import load
from wellkick.training.classroom import Classroom
from wellkick.training.terms import Mode

room = Classroom(Path("class"))
room.let_move(room.admit("trainee-1", "any ticket"))
room.give(room.seats.values(), load("land_drillers"), Mode.practice)
room.close()
"""

# Joins with the arguments that it is given, and leaves 30 frames after the host's first view.
JOIN_CLASS = """
import itertools, sys, time
import pygame, wellkick_ui.cli
from wellkick.training.wire import ViewReader

views, frames, flip, read = [], itertools.count(), pygame.display.flip, ViewReader.view
deadline = time.monotonic() + 120

def read_and_keep(reader, changes):
    views.append(read(reader, changes))
    return views[-1]

def flip_and_count():
    flip()
    assert time.monotonic() < deadline, "the host sent no view of the well"
    if views and next(frames) == 30:
        pygame.event.post(pygame.event.Event(pygame.QUIT))

pygame.display.flip, ViewReader.view = flip_and_count, read_and_keep
wellkick_ui.cli.main(["join", *sys.argv[1:], "--name", "trainee-1"])
"""
WEB_PAGES = ("/", "/seat/1", "/marks", "/projector", "/edit")


def environment(folder: Path) -> dict[str, str]:
    """No screen, no sound, and nothing from the checkout or from the user's own folders."""
    variables = {name: value for name, value in os.environ.items() if name != "PYTHONPATH"}
    variables |= {"SDL_VIDEODRIVER": "dummy", "SDL_AUDIODRIVER": "dummy"}
    variables |= {f"XDG_{kind}_HOME": str(folder / "home") for kind in ("CONFIG", "DATA", "STATE")}
    return variables | {"WELLKICK_CACHE": str(folder / "cache")}


def run(label: str, folder: Path, *command: object) -> None:
    """Run one step in `folder`. If it fails, show its output and stop."""
    started = time.perf_counter()
    done = subprocess.run(
        [str(part) for part in command],
        cwd=folder,
        env=environment(folder),
        capture_output=True,
        text=True,
        errors="replace",
        timeout=TIME_LIMIT,
    )
    if done.returncode:
        sys.exit(f"{done.stdout}{done.stderr}\n{label}: failed with exit status {done.returncode}")
    print(f"{label}: ok, {time.perf_counter() - started:.0f} s", flush=True)


def build_wheel(folder: Path) -> Path:
    """Build from a copy: what an earlier build left in the checkout could fill a gap."""
    copy = folder / "source"
    copy.mkdir()
    for name in SOURCES:
        if (ROOT / name).is_dir():
            shutil.copytree(ROOT / name, copy / name, ignore=shutil.ignore_patterns("__pycache__"))
        else:
            shutil.copy(ROOT / name, copy)
    run("build the wheel", folder, sys.executable, "-m", "build", "--wheel", "-o", "dist", copy)
    [wheel] = (folder / "dist").glob("*.whl")
    with zipfile.ZipFile(wheel) as archive:
        packed = set(archive.namelist())
    files = (path for path in (copy / "ui" / "wellkick_ui").rglob("*") if path.is_file())
    if missing := {path.relative_to(copy / "ui").as_posix() for path in files} - packed:
        sys.exit(f"The wheel lacks {', '.join(sorted(missing))}. List them in pyproject.toml.")
    return wheel


def install(url: str, folder: Path, own_libraries: bool) -> None:
    """Install into a new environment in `folder`, with libraries of its own or with ours."""
    home = folder / "venv"
    venv.create(home)
    pip = (sys.executable, "-m", "pip", "--python", home, "install")
    source = f"wellkick[classroom] @ {url}"
    run(f"install {url}", folder, *pip, source, *([] if own_libraries else ["--no-deps"]))
    if not own_libraries:
        # A bare path in a .pth file does not bring along this environment's editable install.
        libraries = [path for path in sys.path if Path(path).name.endswith("-packages")]
        packages = sysconfig.get_path("purelib", "venv", {"base": str(home)})
        Path(packages, "borrowed.pth").write_text("\n".join(libraries), encoding="utf-8")


def hold_class(folder: Path, python: Path, wellkick: Path) -> None:
    """Host a class on loopback, open each of the station's pages, and join it with a console."""
    run("set up a class", folder, python, "-c", SET_UP_CLASS)
    command = [str(wellkick), "class", "--port=0", "--folder=class"]
    with subprocess.Popen(
        command,
        cwd=folder,
        env=environment(folder),
        stdout=subprocess.PIPE,
        stderr=subprocess.STDOUT,
        text=True,
    ) as host:
        assert host.stdout is not None
        watchdog = threading.Timer(TIME_LIMIT, host.kill)
        watchdog.start()
        try:
            said = ""
            while not (link := re.search(r"(http://(127.0.0.1:\d+))/(\?\S+)", said)):
                if not (line := host.stdout.readline()):
                    sys.exit(f"{said}\nwellkick class: it ended before it gave its link")
                said += line
            browser = urllib.request.build_opener(
                urllib.request.ProxyHandler({}), urllib.request.HTTPCookieProcessor()
            )
            for page in WEB_PAGES:  # any answer but a page raises
                browser.open(link[1] + page + link[3], timeout=TIME_LIMIT).close()
            print("the station's pages: ok", flush=True)
            [code] = re.findall(r"Class code: (.+)", said)
            run("wellkick join", folder, python, "-c", JOIN_CLASS, link[2], "--code", code)
        finally:
            host.terminate()
            said = host.communicate()[0]
            watchdog.cancel()
            if "Traceback" in said:
                sys.exit(f"{said}\nwellkick class: it met an error")
    if not list((folder / "class" / "recordings").glob("*.toml")):
        sys.exit("The class kept no recording.")


def try_out(folder: Path) -> None:
    """Use the copy installed in `folder` as a newcomer would."""
    python, wellkick = (folder / "venv" / SCRIPTS / name for name in ("python", "wellkick"))
    run("wellkick run deepwater", folder, wellkick, "run", "deepwater", "--out", "run")
    with ThreadPoolExecutor() as second_core:  # the solver is compiled by now
        validation = second_core.submit(
            run, "wellkick validate", folder, wellkick, "validate", "--out=plots"
        )
        run("wellkick console", folder, python, "-c", DRIVE_CONSOLE)
        run("its recording", folder, wellkick, "run", "exercise.toml", "--out=again", "--no-report")
        hold_class(folder, python, wellkick)
        study = ("study", "deepwater_study", "--runs=2", "--workers=1", "--no-report")
        run("wellkick study", folder, wellkick, *study)
        validation.result()
    summary = json.loads((folder / "again" / "summary.json").read_text(encoding="utf-8"))
    if not summary["simulated_s"] > 0:
        sys.exit("The console's recording is empty: the exercise never ran.")


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument(
        "--full",
        action="store_true",
        help="install every library anew, from the wheel and again from the last commit's git URL",
    )
    full = parser.parse_args().full
    with tempfile.TemporaryDirectory(prefix="wellkick-") as temporary:
        scratch = Path(temporary).resolve()
        sources = {"wheel": build_wheel(scratch).as_uri()}
        if full:  # older pips take no git URL without a host
            sources["git"] = ROOT.as_uri().replace("file://", "git+file://localhost", 1)
        for name, source in sources.items():
            folder = scratch / name
            install(source, folder, own_libraries=full)
            try_out(folder)


if __name__ == "__main__":
    main()
