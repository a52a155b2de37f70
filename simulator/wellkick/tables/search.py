"""Finding the separator and the header row of a table."""

import re
from collections.abc import Sequence
from functools import partial
from itertools import islice, zip_longest

from wellkick import limits
from wellkick.errors import InputError
from wellkick.tables.grids import ALIGNED, SHEET, SPACES, Grid, Row
from wellkick.tables.headers import (
    Column,
    Names,
    join_words,
)
from wellkick.tables.layout import Layout, is_number
from wellkick.wording import nearest, quoted

_HEAD_ROWS = 300  # within which the header is sought
_HEAD_CELLS = 3_000


def find_layout(grids: Sequence[Grid], columns: Sequence[Column], name: str) -> Layout:
    """The reading of the file in which a header names the most columns."""
    names = [Names(column) for column in columns]
    found: list[Layout] = []
    needed = sum(column.required for column in columns)
    merit = partial(_merit, columns=columns)
    for grid in grids:
        settled = any(merit(one)[:3] == (needed, True, True) for one in found)
        if not (settled and grid.separator == ALIGNED) and (layouts := _layouts(grid, names)):
            found.append(max(layouts, key=merit))
    best = max(found, key=merit, default=None)
    missing = [c for c in columns if c.required and (best is None or c.name not in best.matches)]
    if best is None or missing:
        raise InputError(_missing_message(best, missing, name))
    rivals = [one for one in found if one.grid.separator == SHEET and one.fit(columns)[0] == needed]
    if any(one.head != best.head for one in rivals):
        sheets = ", ".join(quoted(one.grid.sheet) for one in rivals)
        raise InputError(f"{name}: the sheets {sheets} each hold such a table; keep only one")
    _check_header(best, name)
    return best


def _merit(layout: Layout, columns: Sequence[Column]) -> tuple[int, bool, bool, int]:
    required, lines_up, found = layout.fit(columns)
    return required, lines_up, _distinct(layout), found


def _layouts(grid: Grid, names: Sequence[Names]) -> list[Layout]:
    head: list[Row] = []
    try:
        head.extend(islice(grid.rows, _HEAD_ROWS))
    except InputError as error:  # it matters only if this turns out to be the right separator
        grid = grid._replace(rows=map(_fail, [error]))
    layouts, budget = [], _HEAD_CELLS
    for index, row in enumerate(head):
        budget -= sum(map(bool, row.cells))
        if budget < 0:
            break
        for header in _headers(grid, head[index - 1] if index else None, row, names):
            matches = {
                one.column.name: places
                for one in names
                if (places := {i: m for i, cell in enumerate(header) if (m := one.match(cell))})
            }
            if matches:
                layouts.append(Layout(grid, head, index + 1, header, matches))
    return layouts


def _fail(error: InputError) -> Row:
    raise error


def _headers(grid: Grid, above: Row | None, row: Row, names: Sequence[Names]) -> list[list[str]]:
    """The row as a header: alone, and as the second line of one."""
    if 2 * sum(map(is_number, row.cells)) >= sum(map(bool, row.cells)):
        return []
    if grid.separator == SPACES:
        return [join_words(row.cells, names)]
    alone = [re.sub(r"^#\s*(?=\w)", "", " ".join(cell.split())) for cell in row.cells]
    while alone and not alone[-1]:
        alone.pop()
    if above is None or above.line != row.line - 1:
        return [alone]
    pairs = zip_longest(above.cells, alone, fillvalue="")
    return [alone, [f"{upper} {lower}".strip() for upper, lower in pairs]]


def _twins(layout: Layout, name: str) -> list[int]:
    best = layout.matches[name][layout.place(name)]
    return [index for index, match in layout.matches[name].items() if match == best]


def _distinct(layout: Layout) -> bool:
    return all(len(_twins(layout, name)) == 1 for name in layout.matches)


def _check_header(layout: Layout, name: str) -> None:
    place = f"{name}, line {layout.line}"
    if len(layout.header) > limits.TABLE_COLUMNS:
        raise InputError(f"{place}: the table is over the limit of {limits.TABLE_COLUMNS} columns")
    for column in layout.matches:
        if len(twins := _twins(layout, column)) > 1:
            numbers = " and ".join(str(index + 1) for index in twins)
            raise InputError(
                f"{place}: columns {numbers} could each be {column}; rename all but one"
            )


def _missing_message(layout: Layout | None, missing: Sequence[Column], name: str) -> str:
    if layout is None:
        wanted = ", ".join(column.name for column in missing)
        return f"{name}: no header row was found; expected one that names the columns {wanted}"
    taken = {layout.place(column) for column in layout.matches}
    others = [cell for index, cell in enumerate(layout.header) if cell and index not in taken]
    lines = []
    for column in missing:
        close = nearest(column.name, others)
        found = ", ".join(map(quoted, layout.header[:12]))
        mend = f"is it {quoted(close)}? Rename that" if close else f"the header has {found}"
        lines.append(f"{name}, line {layout.line}: the column {column.name} is missing; {mend}")
    return "\n".join(lines)
