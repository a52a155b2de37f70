"""Finding the separator and the header row of a table."""

import re
from collections import Counter
from collections.abc import Sequence
from functools import partial
from itertools import islice, zip_longest

from wellkick import limits
from wellkick.errors import InputError
from wellkick.tables.cells import ALIGNED, DECLARED, SHEET, SPACES, CellGrid, Null, Row
from wellkick.tables.headers import (
    Column,
    HeadingMatch,
    Names,
    bare_unit,
    join_words,
    name_key,
    unit_of,
)
from wellkick.tables.layout import Layout, is_number
from wellkick.wording import nearest, quoted

_HEAD_ROWS = 300  # within which the header is sought
_HEAD_CELLS = 3_000
_MOST_LISTED = 12


class MissingColumns(InputError):
    """No header names all the columns that are required."""


class SeveralTables(InputError):
    """More than one sheet, log or trajectory holds the table. `names` tell them apart."""

    def __init__(self, message: str, names: Sequence[str] = ()) -> None:
        super().__init__(message)
        self.names = names


def find_layout(
    grids: Sequence[CellGrid], columns: Sequence[Column], name: str, part: str | None = None
) -> Layout:
    """The reading in which a header names the most columns. `part` picks one of several tables."""
    grids = _told_apart(grids)
    grids = [grid for grid in grids if _is_called(grid, part)] or grids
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
        raise MissingColumns(_missing_message(best, missing, name))
    rivals = [
        one
        for one in found
        if one.grid.separator in (SHEET, DECLARED) and one.fit(columns)[0] == needed
    ]
    if any(one.head != best.head for one in rivals):
        titles = [one.grid.sheet for one in rivals]
        kind = "sheets" if best.grid.separator == SHEET else "parts"
        raise SeveralTables(
            f"{name}: the {kind} {listed(titles)} each hold such a table; keep only one", titles
        )
    _check_header(best, columns, name)
    return best


def listed(names: Sequence[str]) -> str:
    """The first few names, quoted."""
    more = f" and {len(names) - _MOST_LISTED:,} more" if len(names) > _MOST_LISTED else ""
    return ", ".join(map(quoted, names[:_MOST_LISTED])) + more


def _told_apart(grids: Sequence[CellGrid]) -> Sequence[CellGrid]:
    """Logs or trajectories that share a name, or lack one, are numbered."""
    titles = Counter(grid.sheet for grid in grids)
    return [
        grid._replace(sheet=f"{grid.sheet} #{number}".strip(), names=(grid.sheet, *grid.names))
        if grid.separator == DECLARED and len(grids) > 1 and (titles[grid.sheet] > 1)
        else grid
        for number, grid in enumerate(grids, 1)
    ]


def identity(title: str) -> str:
    """One key for a well's or a sheet's name in any case and punctuation. 1-12 is not 11-2."""
    return name_key(re.sub(r"(?<=[0-9])[\W_]+(?=[0-9])", "x", title))


def _is_called(grid: CellGrid, part: str | None) -> bool:
    return bool(part) and identity(part or "") in map(identity, (grid.sheet, *grid.names))


def _merit(layout: Layout, columns: Sequence[Column]) -> tuple[int, bool, bool, int]:
    required, lines_up, found = layout.fit(columns)
    return required, lines_up, _distinct(layout), found


def _layouts(grid: CellGrid, names: Sequence[Names]) -> list[Layout]:
    if grid.separator == DECLARED:
        return _declared(grid, names)
    head: list[Row] = []
    try:
        head.extend(islice(grid.rows, _HEAD_ROWS))
    except InputError as error:  # it matters only if this turns out to be the right separator
        if grid.separator == SHEET:
            raise
        grid = grid._replace(rows=map(_fail, [error]))
    layouts, budget = [], _HEAD_CELLS
    for index, row in enumerate(head):
        budget -= sum(map(bool, row.cells))
        if budget < 0:
            break
        for header in _headers(grid, head[index - 1] if index else None, row, names):
            if matches := _matches(header, names):
                layouts.append(Layout(grid, head, index + 1, header, matches))
    return layouts


def _matches(header: Sequence[str], names: Sequence[Names]) -> dict[str, dict[int, HeadingMatch]]:
    return {
        one.column.name: places
        for one in names
        if (places := {i: m for i, cell in enumerate(header) if (m := one.match(cell))})
    }


def _declared(grid: CellGrid, names: Sequence[Names]) -> list[Layout]:
    """Each curve that has values is known by its mnemonic or its description, as fits better."""
    rows = list(grid.rows)
    header = [f"{one.name} ({one.unit})" if one.unit else one.name for one in grid.curves]
    matches: dict[str, dict[int, HeadingMatch]] = {}
    for index, curve in enumerate(grid.curves):
        found = [
            (match.rank, described, one.column.name, match.unit)
            for described, text in enumerate((curve.name, curve.description))
            for one in names
            if (match := one.match(text))
        ]
        if found and not (rows and all(isinstance(row.cells[index], Null) for row in rows)):
            rank, described, column, unit = min(found)
            match = HeadingMatch(2 * rank + described, bare_unit(curve.unit) or unit)
            matches.setdefault(column, {})[index] = match
    line = grid.curves[0].line if grid.curves else 1
    return [Layout(grid, [Row(line, header), *rows], 1, header, matches)]


def check_later_headers(layout: Layout, columns: Sequence[Column], last: int, name: str) -> None:
    """Refuse rows, down to line `last`, that follow a header with other columns or units."""
    every = [Names(column) for column in columns]
    names = [one for one in every if one.column.required and not one.column.text]
    seen: set[tuple[str, ...]] = set()
    for line, cells in layout.remarks:
        if not layout.line < line < last or len(seen) > _HEAD_ROWS or tuple(cells) in seen:
            continue
        seen.add(tuple(cells))
        headers = _headers(layout.grid, None, Row(line, cells), every)
        for header in () if layout.header in headers else headers:
            matches = _matches(header, names)
            if len(matches) == len(names) > 1 and any(
                not _as_before(layout, one, matches[one.column.name]) for one in names
            ):
                raise InputError(
                    f"{name}, line {line}: a second table starts here, with other columns or "
                    "units; keep one table to a file"
                )


def _as_before(layout: Layout, names: Names, matches: dict[int, HeadingMatch]) -> bool:
    place = layout.place(names.column.name)
    if place not in matches:
        return False
    stated = layout.stated_units(names.column.name, names.dimension)
    spellings = filter(None, (matches[place].unit, *stated))
    return len({unit_of(spelling, names.dimension) for spelling in spellings}) <= 1


def _fail(error: InputError) -> Row:
    raise error


def _headers(
    grid: CellGrid, above: Row | None, row: Row, names: Sequence[Names]
) -> list[list[str]]:
    """The row as a header: alone, and as the second line of one."""
    if 2 * sum(map(is_number, row.cells)) >= sum(map(bool, row.cells)):
        return []
    if grid.separator == SPACES:
        joined, apart = (join_words(row.cells, names, apart) for apart in (False, True))
        return [joined] if joined == apart else [apart, joined]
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


def _check_header(layout: Layout, columns: Sequence[Column], name: str) -> None:
    place = f"{name}, line {layout.line}"
    if len(layout.header) > limits.TABLE_COLUMNS:
        raise InputError(f"{place}: the table is over the limit of {limits.TABLE_COLUMNS} columns")
    labels = {column.name for column in columns if column.text and column.may_be_blank}
    for column in layout.matches:
        if column not in labels and len(twins := _twins(layout, column)) > 1:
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
