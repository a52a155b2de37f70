"""The kill sheet: classroom arithmetic from the shut-in readings, with its working."""

from wellkick.control.killsheet.calculate import kill_sheet
from wellkick.control.killsheet.defaults import DEFAULT_MARGIN, kill_rate
from wellkick.control.killsheet.entries import ENTRY_KEYS, EntryCheck, check_entries
from wellkick.control.killsheet.sheet import BleedStep, KillSheet, Line, Readings
from wellkick.control.killsheet.tolerance import kick_tolerance

__all__ = [
    "DEFAULT_MARGIN",
    "ENTRY_KEYS",
    "BleedStep",
    "EntryCheck",
    "KillSheet",
    "Line",
    "Readings",
    "check_entries",
    "kick_tolerance",
    "kill_rate",
    "kill_sheet",
]
