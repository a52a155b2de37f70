"""Run tests on the oldest release of each library that pyproject.toml allows.

Run it after changing a floor. It downloads the libraries, so `.ci/run` leaves it out.
The `classroom` extra is tried second, since it needs later releases of some of the others.
Arguments go to pytest, in place of the usual choice of tests, and the extra is then left out.
"""

import os
import subprocess
import sys
import tempfile
import tomllib
import venv
from pathlib import Path

ROOT = Path(__file__).parents[1]
TEST_TOOLS = ("hypothesis", "psutil", "pytest")
TESTS = (
    "tests/ui",
    "tests/console/test_commands.py",
    "tests/console/test_machines.py",
    "tests/scenario/test_loading.py",
    "tests/simulation/test_cache.py",
    "tests/study/test_commands.py",
    "tests/study/test_processes.py",
    "tests/tables/test_measurements.py",
    "tests/training",
)
CLASSROOM_TESTS = (
    "tests/web/test_editor_files.py",
    "tests/web/test_editor_text.py",
    "tests/web/test_hosting.py",
    "tests/web/test_serving.py",
)


def main() -> int:
    project = tomllib.loads((ROOT / "pyproject.toml").read_text(encoding="utf-8"))["project"]
    rounds = [(project["dependencies"], sys.argv[1:] or TESTS)]
    if not sys.argv[1:]:
        rounds.append((project["optional-dependencies"]["classroom"], CLASSROOM_TESTS))
    with tempfile.TemporaryDirectory() as folder:
        venv.create(folder, with_pip=True)
        python = Path(folder, "Scripts" if os.name == "nt" else "bin", "python")
        statuses = []
        for requirements, tests in rounds:
            oldest = [requirement.replace(">=", "==") for requirement in requirements]
            install = [python, "-m", "pip", "install", "-q", "-e", ROOT, *oldest, *TEST_TOOLS]
            test = [python, "-m", "pytest", "-q", *tests]
            statuses.append(subprocess.call(install) or subprocess.call(test, cwd=ROOT))
    return max(statuses)


if __name__ == "__main__":
    sys.exit(main())
