"""Directional surveys from files."""

import csv
from pathlib import Path

from wellkick.scenario.well import Survey


def read_survey(path: Path, unit: str | None) -> tuple[Survey, list[str]]:
    """The survey in a file, and warnings about it."""
    rows = list(csv.reader(path.read_text(encoding="utf-8").splitlines()))
    return Survey(unit=unit or "ft", stations=tuple(tuple(map(float, r)) for r in rows[1:])), []
