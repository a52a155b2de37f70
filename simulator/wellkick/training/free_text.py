"""Converts the quantities in free text, such as an author's briefing, which has no values kept.

It reads no words: only a figure written as 1,234.5 with a unit's symbol after it. A translation
has a no-break space for the comma.
"""

import re
from functools import lru_cache

from wellkick.units import SYSTEMS, display_unit, format_quantity

_CONVERTED = ("pressure", "density", "volume", "length", "flow", "speed")
_UNITS = {
    display_unit(dimension, system).label: (dimension, system)
    for dimension in _CONVERTED
    for system in SYSTEMS
}
_QUANTITY = re.compile(
    rf"(?<![\w.,/-])(\d+(?:[,\xa0]\d{{3}})*(?:\.\d+)?)"
    rf" ({'|'.join(map(re.escape, _UNITS))})(?![\w/])"
)


@lru_cache(maxsize=256)
def in_units(text: str, system: str) -> str:
    def convert(match: re.Match[str]) -> str:
        dimension, written_in = _UNITS[match[2]]
        if display_unit(dimension, system).label == match[2]:
            return match[0]
        value = display_unit(dimension, written_in).to_si(float(re.sub(r"[,\xa0]", "", match[1])))
        return format_quantity(value, dimension, system)

    return _QUANTITY.sub(convert, text)
