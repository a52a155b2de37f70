"""pyproject.toml names every package, data file and library that an installed wellkick needs.

An editable install hides a gap in these lists. .ci/check_wheel.py tries a real wheel.
"""

import ast
import re
import sys
import tomllib
from pathlib import Path

from packaging.requirements import Requirement

ROOT = Path(__file__).parents[1]
PROJECT = tomllib.loads((ROOT / "pyproject.toml").read_text(encoding="utf-8"))
SETUPTOOLS = PROJECT["tool"]["setuptools"]
TOPS = {name: ROOT / folder for name, folder in SETUPTOOLS["package-dir"].items()}
MODULES_OF = {
    "pydantic": {"pydantic", "pydantic_core"},
    "pygame-ce": {"pygame"},
    "tomli-w": {"tomli_w"},
    "dask": {"dask", "distributed"},
}


def source_files(top):
    for path in top.rglob("*"):
        parts = path.relative_to(top).parts
        if path.is_file() and not any(part.startswith((".", "__pycache__")) for part in parts):
            yield path


def imported_modules(path):
    for node in ast.walk(ast.parse(path.read_text(encoding="utf-8"))):
        if isinstance(node, ast.Import):
            yield from (alias.name.partition(".")[0] for alias in node.names)
        elif isinstance(node, ast.ImportFrom) and node.level == 0:
            yield node.module.partition(".")[0]


def imported_by(top):
    return {module for path in top.rglob("*.py") for module in imported_modules(path)}


def test_every_package_is_listed():
    found = {
        ".".join((name, *path.parent.relative_to(top).parts))
        for name, top in TOPS.items()
        for path in top.rglob("*.py")
    }
    assert sorted(SETUPTOOLS["packages"]) == sorted(found)


def test_every_data_file_is_package_data():
    patterns = SETUPTOOLS["package-data"]["*"]
    for top in TOPS.values():
        data = {path for path in source_files(top) if path.suffix != ".py"}
        assert data - {path for pattern in patterns for path in top.glob(pattern)} == set()


def test_the_libraries_imported_are_the_ones_required():
    project = PROJECT["project"]
    extras = project["optional-dependencies"]
    requirements = project["dependencies"] + extras["classroom"] + extras["cluster"]
    names = [re.match(r"[\w-]+", requirement)[0] for requirement in requirements]
    provided = {name: MODULES_OF.get(name, {name}) for name in names}
    imported = set().union(*map(imported_by, TOPS.values())) - sys.stdlib_module_names - set(TOPS)
    assert imported - set().union(*provided.values()) == set()
    assert [name for name, modules in provided.items() if not modules & imported] == []


def test_typers_that_are_known_to_fail_are_not_allowed():
    """These fail beside today's click. .ci/check_floors.py tries the oldest that are allowed."""
    required = map(Requirement, PROJECT["project"]["dependencies"])
    (typer,) = (requirement for requirement in required if requirement.name == "typer")
    assert list(typer.specifier.filter(["0.16.0", "0.17.4", "0.18.0"])) == ["0.18.0"]


def test_the_citation_is_for_this_version():
    citation = (ROOT / "CITATION.cff").read_text(encoding="utf-8")
    assert f"\nversion: {PROJECT['project']['version']}\n" in citation
