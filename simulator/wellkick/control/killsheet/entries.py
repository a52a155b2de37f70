"""Checks the figures that a trainee has written on a kill sheet."""

from collections.abc import Mapping
from typing import NamedTuple

from wellkick.control.killsheet.classroom import ClassroomRules, classroom
from wellkick.control.killsheet.sheet import KillSheet, Line
from wellkick.errors import InputError

ENTRY_KEYS = ("kill_mud", "icp", "fcp", "maasp", "strokes_to_bit", "strokes_bit_to_surface")
"""The figures that a trainee is asked for. Any other figure of the sheet can be checked too."""

# Our choices: what reading a dial and rounding on the way can account for.
_RELATIVE_TOLERANCE = 0.02
_PRESSURE_TOLERANCE = 0.3  # of the volumetric working step: 15 psi or about 1 bar


class EntryCheck(NamedTuple):
    """One entry against the sheet's figure, in SI, with the working that gives the figure."""

    key: str
    label: str
    dimension: str
    entered: float
    expected: float
    correct: bool
    working: str


def check_entries(sheet: KillSheet, entries: Mapping[str, float]) -> list[EntryCheck]:
    """Check each of `entries` (in SI, by the key of its figure) against `sheet`."""
    checks = []
    for key, entered in entries.items():
        line = sheet.line(key)
        if line is None:
            known = ", ".join(name for name in ENTRY_KEYS if sheet.line(name))
            raise InputError(f"this kill sheet has no figure {key!r}: it asks for {known}")
        correct = _is_correct(classroom(sheet.system), line, entered)
        checks.append(
            EntryCheck(
                key, line.label, line.dimension, entered, line.value, correct, line.explanation
            )
        )
    return checks


def _is_correct(room: ClassroomRules, line: Line, entered: float) -> bool:
    error = entered - line.value
    if line.key in ("kill_mud", "max_mud"):
        # One step on the safe side is a fair reading of the gauge; one on the other is not.
        safe_side = error if line.key == "kill_mud" else -error
        return -0.25 <= safe_side / room.density_step <= 1.25
    floor = _PRESSURE_TOLERANCE * room.bleed_step if line.dimension == "pressure" else 0.0
    return abs(error) <= max(_RELATIVE_TOLERANCE * abs(line.value), floor)
