"""Telling a recording from other scenarios, and a whole one from one that was cut short."""

import re
import tomllib

RECORDING_MARK = "# A recorded exercise."
"""How a recording starts. Other files get no such allowance: there a broken event is an error."""

UNSAT_MARK = "# A program worked this well, and no trainee."
LENGTH_MARK = "# If it is whole, it has this many equals signs: "
"""A file cut between two events still loads. A count of its keys shows the cut, and unlike one of
its bytes it outlasts an editor's changes to line ends and spaces."""

_HEADING_LENGTH = 1_000  # characters in which the marks stand
_LENGTH = re.compile(rf"^{LENGTH_MARK}([0-9]{{1,12}})", re.MULTILINE)
_LONGEST_BLOCK = 10_000
_BLOCK_START = re.compile(r"^\[(?:\[(?:events\]\]|[events\]]*\Z)|\Z)", re.MULTILINE)


def was_sat(text: str) -> bool:
    """Whether the text's heading is that of a person's recording."""
    heading = text[:_HEADING_LENGTH].lstrip()
    return heading.startswith(RECORDING_MARK) and f"\n{UNSAT_MARK}" not in heading


def states_its_length(text: str) -> bool:
    """False for the recordings of the first release."""
    return bool(_LENGTH.search(text, 0, _HEADING_LENGTH))


def is_cut_short(text: str) -> bool:
    """Whether a recording has lost its end, as far as its text shows."""
    if not was_sat(text):
        return False
    length = _LENGTH.search(text, 0, _HEADING_LENGTH)
    if length and (text.count("=") < int(length[1]) or text[-1].isdigit()):  # as 70 cut to 7
        return True
    return len(without_torn_event(text)) < len(text)


def without_torn_event(text: str) -> str:
    """The text, less a recording's last block if only part of that was written."""
    if not text.startswith(RECORDING_MARK):
        return text
    start = max((match.start() for match in _BLOCK_START.finditer(text)), default=len(text))
    block = text[start:]
    if len(block) > _LONGEST_BLOCK:
        return text
    try:
        tables = tomllib.loads(block)
    except (ValueError, RecursionError):
        return text if block.endswith("\n") else text[:start]
    triggers_only = [
        {"at", "when", "delay", "within", "by"} >= e.keys() for e in tables.get("events", ())
    ]
    return text[:start] if triggers_only == [True] and len(tables) == 1 else text
