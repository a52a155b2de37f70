"""Reading a recording whose last event was cut short by a crash."""

import re
import tomllib

RECORDING_MARK = "# A recorded exercise."
"""How a recording starts. Other files get no such allowance: there a broken event is an error."""

_LONGEST_BLOCK = 10_000
_BLOCK_START = re.compile(r"^\[(?:\[(?:events\]\]|[events\]]*\Z)|\Z)", re.MULTILINE)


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
