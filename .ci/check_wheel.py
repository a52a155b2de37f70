"""Check that wellkick works when it is installed outside the checkout."""

import argparse
import json
import os
import shutil
import subprocess
import sys
import sysconfig
import tempfile
import time
import venv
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


def run(label: str, folder: Path, *command: object) -> None:
    """Run one step in `folder`. If it fails, show its output and stop."""
    environment = {name: value for name, value in os.environ.items() if name != "PYTHONPATH"}
    environment |= {"SDL_VIDEODRIVER": "dummy", "SDL_AUDIODRIVER": "dummy"}
    environment["WELLKICK_CACHE"] = str(folder / "cache")
    started = time.perf_counter()
    done = subprocess.run(
        [str(part) for part in command],
        cwd=folder,
        env=environment,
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
    return wheel


def install(source: object, folder: Path, own_libraries: bool) -> None:
    """Install into a new environment in `folder`, with libraries of its own or with ours."""
    home = folder / "venv"
    venv.create(home)
    pip = (sys.executable, "-m", "pip", "--python", home, "install")
    run(f"install {source}", folder, *pip, source, *([] if own_libraries else ["--no-deps"]))
    if not own_libraries:
        # A bare path in a .pth file does not bring along this environment's editable install.
        libraries = [path for path in sys.path if Path(path).name.endswith("-packages")]
        packages = sysconfig.get_path("purelib", "venv", {"base": str(home)})
        Path(packages, "borrowed.pth").write_text("\n".join(libraries), encoding="utf-8")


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
        sources = {"wheel": build_wheel(scratch)} | (
            {"git": f"git+{ROOT.as_uri()}"} if full else {}
        )
        for name, source in sources.items():
            folder = scratch / name
            install(source, folder, own_libraries=full)
            try_out(folder)


if __name__ == "__main__":
    main()
