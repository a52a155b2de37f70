"""Units at the edges: reading quantities into SI, and showing them in a system of units."""

from wellkick.units.display import (
    SYSTEMS,
    DisplayUnit,
    column_name,
    convert,
    display_unit,
    format_quantity,
    from_unit,
    to_unit,
)
from wellkick.units.quantity import exact_text, parse_quantity

__all__ = [
    "SYSTEMS",
    "DisplayUnit",
    "column_name",
    "convert",
    "display_unit",
    "exact_text",
    "format_quantity",
    "from_unit",
    "parse_quantity",
    "to_unit",
]
