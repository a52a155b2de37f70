"""From a log's file to its channels in SI, against seconds."""

import os
from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field, replace
from operator import itemgetter
from pathlib import Path
from typing import NamedTuple

import numpy as np
import pandas as pd

from wellkick import limits
from wellkick.errors import InputError
from wellkick.logs import choosing
from wellkick.logs.channels import CHANNELS, POSSIBLE, is_known, log_unit
from wellkick.logs.choosing import Candidates, Pick
from wellkick.logs.clock import looks_like_times, read_clock
from wellkick.logs.numbers import NULLS, choose_mark, decimal_marks, read_numbers, typed_unit
from wellkick.logs.sheets import LogSheet, open_sheet
from wellkick.logs.timeline import in_order
from wellkick.tables.cells import check_rows
from wellkick.tables.headers import name_key
from wellkick.units import display_unit
from wellkick.units.display import unit_choices
from wellkick.units.table import Unit
from wellkick.wording import printable, quoted

_PLAIN_UNITS = ("stroke_rate", "count")  # dimensions that every logger gives in the same unit


class ChannelSource(NamedTuple):
    """The heading that a channel was read from, and the unit that it was taken to be in."""

    heading: str
    unit: str


@dataclass(frozen=True, eq=False)
class RigLog:
    """`table` is indexed by seconds since the first row, with a column a channel, in SI.

    A missing value is NaN. `start` is the first row's time as written, and `unused` has the
    headings of the other columns.
    """

    name: str
    start: str
    table: pd.DataFrame = field(repr=False)
    sources: dict[str, ChannelSource]
    unused: tuple[str, ...]
    notes: tuple[str, ...]

    @property
    def duration(self) -> float:
        return float(self.table.index[-1])

    def __contains__(self, channel: str) -> bool:
        return channel in self.table

    def series(self, channel: str) -> tuple[np.ndarray, np.ndarray]:
        """The times (s) at which `channel` has values, and those values in SI."""
        known = self.table[channel].dropna()
        return known.index.to_numpy(), known.to_numpy()

    def between(self, start: float = 0.0, end: float = np.inf) -> "RigLog":
        """The log from `start` to `end`, in s after its first row. The new first row is time 0."""
        table = self.table.loc[start:end].dropna(axis=1, how="all")
        if len(table) < 2:
            raise InputError(
                f"{self.name}: it has under two rows from {start:g} s to {end:g} s; it lasts "
                f"{self.duration:g} s from its first row"
            )
        first = table.index[0]
        return replace(
            self,
            start=f"{first:g} s after {self.start}" if first else self.start,
            table=table.set_axis((table.index - first).round(3)),
            sources={key: one for key, one in self.sources.items() if key in (*table, "time")},
        )


def read_log(
    path: str | os.PathLike[str],
    columns: Mapping[str, str] | None = None,
    units: str | None = None,
) -> RigLog:
    """Read the time log at `path` into SI, or raise InputError.

    `columns` says which heading holds a channel, as in `{"pump_rate": "Q (gpm)"}`. `units` is the
    system, "field", "metric" or "si", of the columns that state no unit.
    """
    name, columns = printable(os.fspath(path)), columns or {}
    choosing.check_channels(columns)
    named = choosing.named_headings(columns)
    sheet = open_sheet(Path(path), lambda cell: is_known(cell) or name_key(cell) in named)
    found = choosing.candidates(sheet.headings, columns, name)
    reader = _CellStore(sheet, found, name, units)
    seconds, start, sources = reader.clock(found.pop("time", []), found.pop("date", []))

    values, problems = {}, []
    for channel, ways in found.items():
        try:
            if read := reader.channel(channel, ways, insist=channel in columns):
                values[channel], sources[channel] = read
        except InputError as error:
            problems.append(str(error))
    if problems:
        raise InputError("\n".join(problems))
    if not values:
        raise InputError(
            f"{name}: no column with values is known by its heading; say which is which, as in "
            f'--column "drillpipe_pressure=P1 (psi)". It has {choosing.listed(sheet.headings)}'
        )
    timed = ~np.isnan(seconds)
    table, notes = in_order(pd.DataFrame(values, reader.lines)[timed], seconds[timed], name)
    unused = (one.text for place, one in enumerate(sheet.headings) if place not in reader.used)
    all_notes = (*sheet.notes, *reader.notes, *notes)
    return RigLog(name, start, table, sources, tuple(filter(None, unused)), all_notes)


class _CellStore:
    """Holds the cells of the columns that may be wanted, and nothing of the rest."""

    def __init__(self, sheet: LogSheet, found: Candidates, name: str, system: str | None) -> None:
        self.headings, self.name, self.system = sheet.headings, name, system
        self.nulls = (*NULLS, *([] if sheet.null is None else [sheet.null]))
        self.notes: list[str] = []
        self.used: set[int] = set()
        picks = (pick for ways in found.values() for way in ways for pick in way)
        places = sorted({0, 1, *(pick.place for pick in picks)} & {*range(len(sheet.headings))})
        if len(places) < 2:
            raise InputError(f"{name}: a log needs a column of times and at least one more")
        self.lines, rows = self._take(sheet, places)
        self.cells = dict(zip(places, zip(*rows, strict=True), strict=True))
        self.typed = {place: typed_unit(cells) for place, cells in self.cells.items()}
        for place in filter(self.typed.get, places):
            bare = (cell.strip().removesuffix(self.typed[place]) for cell in self.cells[place])
            self.cells[place] = tuple(bare)
        self.marks = set().union(*map(decimal_marks, self.cells.values()))

    def _take(self, sheet: LogSheet, places: list[int]) -> tuple[list[int], list[tuple[str, ...]]]:
        take, width, lines, rows = itemgetter(*places), len(self.headings), [], []
        for line, cells in sheet.rows:
            if len(cells) > width and any(map(str.strip, cells[width:])) and cells[0][:1] != "#":
                raise InputError(
                    f"{self.name}, line {line}: {len(cells)} values under {width} headings; if a "
                    "value holds the mark that separates them, export it with another"
                )
            row = take(cells if len(cells) >= width else cells + [""] * width)
            if any(row):
                lines.append(line)
                rows.append(row)
                check_rows(len(rows), self.name, limits.LOG_ROWS)
        if len(rows) < 2:
            raise InputError(f"{self.name}: a log needs rows at two times or more")
        return lines, rows

    def where(self, place: int) -> str:
        return f"{self.name}, column {quoted(self.headings[place].text)}"

    def clock(
        self, times: Sequence[tuple[Pick, ...]], dates: Sequence[tuple[Pick, ...]]
    ) -> tuple[np.ndarray, str, dict[str, ChannelSource]]:
        """Each row's seconds, the first time as written, and the source."""
        if not times:
            stamped = (one for one in (0, 1) if looks_like_times(self.cells[one]))
            times, dates = dates or [(Pick(place, ""),) for place in stamped], []
        if not times:
            raise InputError(
                f'{self.name}: no column of times; name it, as in --column "time=T (s)". A log by '
                f"depth cannot be replayed. It has {choosing.listed(self.headings)}"
            )
        time = times[0][0]
        places = [*(way[0].place for way in dates[:1]), time.place]
        try:
            days = self.cells[places[0]] if dates else None
            seconds, reading = read_clock(
                self.cells[time.place], self.typed[time.place] or time.unit, days
            )
        except InputError as error:
            raise InputError(f"{self.where(time.place)}: {error}") from None
        untimed = np.flatnonzero(np.isnan(seconds))
        if 2 * len(untimed) > len(seconds):
            cell = quoted(self.cells[time.place][untimed[0]])
            raise InputError(f"{self.where(time.place)}: most rows have no time, such as {cell}")
        if len(untimed):
            self.notes.append(
                f"Rows with no time are left out: {len(untimed):,}, the first on line "
                f"{self.lines[untimed[0]]}."
            )
        places = places if reading == "date and time" else [time.place]
        self.used.update(places)
        start = " ".join(self.cells[place][np.nanargmin(seconds)].strip() for place in places)
        heading = " and ".join(self.headings[place].text for place in places)
        return seconds, start, {"time": ChannelSource(heading, reading)}

    def channel(
        self, channel: str, ways: Sequence[tuple[Pick, ...]], insist: bool
    ) -> tuple[np.ndarray, ChannelSource] | None:
        """The first way that has a live sensor behind it, or else the first with any values."""
        filled = [(way, [self._numbers(pick.place) for pick in way]) for way in ways]
        filled = [(way, parts) for way, parts in filled if not np.isnan(parts).all()]
        if not filled and insist:
            raise InputError(f"{self.where(ways[0][0].place)}: it has no values")
        if not filled:
            return None
        way, parts = next((one for one in filled if np.nan_to_num(one[1]).any()), filled[0])
        pairs = list(zip(way, parts, strict=True))
        units = [self._unit(channel, pick, part) for pick, part in pairs]
        parts = [self._sound(channel, *pair, unit) for pair, unit in zip(pairs, units, strict=True)]
        if np.isnan(total := np.sum(parts, axis=0)).all():
            return None
        self.used.update(pick.place for pick in way)
        heading = " + ".join(self.headings[pick.place].text for pick in way)
        return total, ChannelSource(heading, units[0].name)

    def _numbers(self, place: int) -> np.ndarray:
        cells = self.cells[place]
        try:
            values, unread = read_numbers(cells, choose_mark(cells, self.marks), self.nulls)
        except InputError as error:
            raise InputError(f"{self.where(place)}: {error}") from None
        if unread:
            first = f"{quoted(cells[unread[0]])} on line {self.lines[unread[0]]}"
            self.notes.append(
                f"{quoted(self.headings[place].text)}: cells that are not numbers are taken as "
                f"missing: {len(unread):,}, the first {first}."
            )
        return values

    def _unit(self, channel: str, pick: Pick, values: np.ndarray) -> Unit:
        dimension = CHANNELS[channel].dimension
        pick = pick._replace(unit=self.typed[pick.place] or pick.unit)
        if unit := log_unit(pick.unit, dimension):
            return unit
        is_percent = dimension == "fraction" and np.nanmax(values) > 1.0
        in_any_unit = not np.nan_to_num(values).any()
        if in_any_unit or (not pick.unit and (dimension in _PLAIN_UNITS or is_percent)):
            return display_unit(dimension, "field").unit
        if not pick.unit and self.system:
            return display_unit(dimension, self.system).unit
        heading, example = self.headings[pick.place].text, display_unit(dimension, "field").label
        trouble = f"cannot use the unit {quoted(pick.unit)}" if pick.unit else "no unit is stated"
        raise InputError(
            f"{self.where(pick.place)}: {trouble}. Give one of {unit_choices(dimension)}, as in "
            f'--column "{channel}={printable(heading)} ({example})"'
            f"{'' if pick.unit else ', or --log-units for every column'}; or leave it out with "
            f"--column {channel}=none"
        )

    def _sound(self, channel: str, pick: Pick, numbers: np.ndarray, unit: Unit) -> np.ndarray:
        """In SI, without the readings that cannot be true."""
        values, (low, high) = unit.to_si(numbers), POSSIBLE[CHANNELS[channel].dimension]
        faults = (values < low) | (values > high)
        if not faults.any():
            return values
        live = np.nan_to_num(numbers) != 0.0  # a sensor that is off reads 0
        row = (faults & live).argmax() if (faults & live).any() else faults.argmax()
        first = f"{numbers[row]:g} {unit.name} on line {self.lines[row]}"
        if 2 * (faults & live).sum() > live.sum():
            raise InputError(
                f"{self.where(pick.place)}: most values, such as {first}, cannot be a "
                f"{channel.replace('_', ' ')}; give the right unit with --column, or leave it out "
                f"with --column {channel}=none"
            )
        self.notes.append(
            f"{quoted(self.headings[pick.place].text)}: impossible readings are taken as missing: "
            f"{faults.sum():,}, the first {first}."
        )
        return np.where(faults, np.nan, values)
