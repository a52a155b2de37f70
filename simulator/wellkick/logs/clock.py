"""A log's times as seconds: from counters, clocks, dates, or a date column beside a time column."""

import math
import re
import warnings
from collections.abc import Sequence
from datetime import MAXYEAR, MINYEAR
from typing import NamedTuple

import numpy as np
import pandas as pd

from wellkick.errors import InputError
from wellkick.logs.channels import log_unit
from wellkick.logs.numbers import BLANKS, NULLS, choose_mark, read_numbers
from wellkick.tables.headers import name_key
from wellkick.units.table import DAY, HOUR, MINUTE
from wellkick.wording import quoted

_CLOCK = re.compile(
    r"(?<![0-9:+])(?P<hour>[0-9]{1,3}):(?P<minute>[0-5]?[0-9])"
    r"(?::(?P<second>[0-6]?[0-9](?:[.,][0-9]+)?))?(?![0-9])\s*(?:(?P<half>[ap])\.?\s?m\b\.?)?\s*"
    r"(?:(?:z|utc|gmt)?\s*(?P<sign>[-+])(?P<hours>[01][0-9]):?(?P<minutes>[0-5][0-9])?$|z$|utc|gmt)?",
    re.IGNORECASE,
)
_DAYS = re.compile(r"([0-9]+) days?")
_YEAR_FIRST = re.compile(r"([0-9]{4})\D?([0-9]{1,2})\D?([0-9]{1,2})\D?")
_SPREADSHEET_DAYS = (20_000.0, 80_000.0)  # 1954 to 2119, as a spreadsheet counts days
_UNIX_MILLISECONDS = 1e11  # more than this is not a count of seconds since 1970
_CALENDAR_UNITS = ("date", "oadate")
_MOST_DATES = 400  # different ones: a log of 30 days has 31, and any footer a few more


class LogTimes(NamedTuple):
    """Seconds from any origin, NaN for a row with no time, and how they were read."""

    seconds: np.ndarray
    reading: str


def read_clock(times: Sequence[str], unit: str, dates: Sequence[str] | None = None) -> LogTimes:
    """The times of a column, with those of the `dates` beside it. Raises InputError."""
    if 2 * sum(":" in cell for cell in times) > sum(map(bool, times)):
        parts = [_split(cell) for cell in times]
        clock = np.array([seconds for _, seconds in parts])
        own_dates = ["" if math.isnan(seconds) else date for date, seconds in parts]
        # A spreadsheet gives a lone time of day a date in 1899 or 1900.
        if any(date and not date.startswith(("1899", "1900")) for date in own_dates):
            dates = own_dates
        reading = "clock time"
    else:
        clock, reading = _counted(times, unit, dates is not None)
        if reading != "clock time":
            return LogTimes(clock, reading)
    if dates is None or not any(dates):
        return LogTimes(_past_midnights(clock), reading)
    return LogTimes(_dated([_split(cell)[0] for cell in dates], clock), "date and time")


def looks_like_times(cells: Sequence[str]) -> bool:
    """Whether a column with no known heading holds clock times."""
    return all(_CLOCK.search(cell[:100]) for cell in cells[:3])


def _split(cell: str) -> tuple[str, float]:
    """A stamp's date as written, and its seconds since that day began in UTC."""
    cell = cell[:100].strip(" '")
    found = _CLOCK.search(cell)
    if not found:
        return cell, math.nan
    hour = int(found["hour"])
    if found["half"]:
        hour = hour % 12 + 12 * (found["half"].lower() == "p")
    seconds = hour * HOUR + int(found["minute"]) * MINUTE
    seconds += float((found["second"] or "0").replace(",", "."))
    if found["sign"]:
        ahead = int(found["hours"]) * HOUR + int(found["minutes"] or 0) * MINUTE
        seconds -= ahead if found["sign"] == "+" else -ahead
    before, after = cell[: found.start()].rstrip("Tt ,_/-"), cell[found.end() :].strip(" ,/")
    # After a date and a time there can only be a zone's name, or a year.
    return f"{before} {after if not before or after.isdecimal() else ''}".strip(), seconds


def _counted(cells: Sequence[str], unit: str, has_dates: bool) -> LogTimes:
    numbers = read_numbers(cells, choose_mark(cells, set()), NULLS).values
    known = numbers[~np.isnan(numbers)]
    if len(known) < 2:
        raise InputError(f"expected seconds, a clock time or a date, not {quoted(cells[0])}")
    if stated := log_unit(unit, "time"):
        return LogTimes(stated.to_si(numbers), stated.name)
    if name_key(unit) == "hhmmss" or _is_packed(known, has_dates):
        return LogTimes(_unpacked(numbers), "clock time")
    step = float(np.median(np.abs(np.diff(known))))
    low, high = _SPREADSHEET_DAYS
    if low < known.min() and known.max() < high and step < HOUR / DAY / 10.0:
        return LogTimes(numbers * DAY, "a spreadsheet's days")
    if has_dates and known.min() >= 0.0 and known.max() <= 1.0:
        return LogTimes(numbers * DAY, "clock time")
    if unit and name_key(unit) not in _CALENDAR_UNITS:
        raise InputError(f"cannot use the unit {quoted(unit)}; expected one of s, min, h, d, ms")
    if known.min() > _UNIX_MILLISECONDS:
        return LogTimes(numbers / 1e3, "ms, by their size")
    return LogTimes(numbers, "s, as no unit is stated")


def _unpacked(numbers: np.ndarray) -> np.ndarray:
    return numbers // 10_000 * HOUR + numbers // 100 % 100 * MINUTE + numbers % 100


def _is_packed(numbers: np.ndarray, has_dates: bool) -> bool:
    """Whether numbers are HHMMSS, as WITS sends them: then they jump by 40 at each minute."""
    possible = (numbers % 100 < 60) & (numbers // 100 % 100 < 60) & (numbers < 240_000)
    if not possible.all() or numbers.max() <= 1.0:
        return False
    plain, unpacked = np.diff(numbers), np.diff(_past_midnights(_unpacked(numbers)))
    minute_ends = np.diff(numbers // 100) != 0
    return has_dates or bool(minute_ends.sum() > 1 and np.ptp(unpacked) < 0.5 * np.ptp(plain))


def _past_midnights(clock: np.ndarray) -> np.ndarray:
    """A clock with no date has passed midnight when it jumps by over half a day."""
    seconds, known = clock.copy(), ~np.isnan(clock)
    seconds[known] = np.unwrap(clock[known], period=DAY)
    return seconds


def _dated(dates: Sequence[str], clock: np.ndarray) -> np.ndarray:
    """Add each row's day. Of 01/02 as January or February, the true order gives the shorter log."""
    filled = pd.Series(dates).mask(lambda cells: cells.str.lower().isin(BLANKS)).ffill().bfill()
    codes, texts = pd.factorize(filled.where(~np.isnan(clock)))
    if len(texts) > _MOST_DATES:
        raise InputError(f"it has {len(texts):,} different dates; export a shorter stretch")
    orders = [
        np.array([_day(text, order) for text in texts] + [math.nan])
        for order in ("mdy", "dmy", "ymd")
    ]
    whole = [days for days in orders if not np.isnan(days[:-1]).any()]
    if not whole:
        bad = texts[np.isnan(orders).sum(axis=0)[:-1].argmax()]
        raise InputError(f"{quoted(bad)} is not a date; write it as 2024-03-31")
    days = min(whole, key=lambda days: np.ptp(days[:-1]) if len(texts) else 0.0)
    if len(texts) == 1:  # perhaps written only once, above rows that pass midnight
        return _past_midnights(clock)
    return days[codes] * DAY + clock


def _day(text: str, order: str) -> float:
    """The day's number, with its parts in this order where that is open."""
    if counted := _DAYS.fullmatch(text):
        return float(counted[1])
    text = text.removesuffix(".0")
    if text.isdecimal() and len(text) == 5 and order == "mdy":  # as a spreadsheet counts
        return float(text)
    if text.isdecimal() and len(text) <= 6:  # WITS sends YYMMDD
        text = "/".join(re.findall("..", text.zfill(6)))
    elif iso := _YEAR_FIRST.fullmatch(text):
        text, order = "-".join(iso.groups()), "ymd"
    with warnings.catch_warnings(action="ignore"):  # that the order does not fit this date
        stamp = pd.to_datetime(
            text, errors="coerce", dayfirst=order == "dmy", yearfirst=order == "ymd", format="mixed"
        )
    return float(stamp.toordinal()) if MINYEAR <= stamp.year <= MAXYEAR else math.nan
