"""The files of a run: timeseries.csv, profiles.csv, summary.json, events.csv and report.html."""

from collections.abc import Iterable, Mapping
from contextlib import suppress
from pathlib import Path
from typing import TYPE_CHECKING

import pandas as pd

from wellkick.scenario.signals import SIGNALS
from wellkick.units import column_name, display_unit
from wellkick_ui.output.files import Contents, head_of, replacing, write_together
from wellkick_ui.output.folders import claim
from wellkick_ui.output.formats import BYTE_ORDER_MARK, csv_pieces, csv_text, json_text

if TYPE_CHECKING:
    from wellkick.control.grading import Grade
    from wellkick.results import Result

__all__ = ["write_data", "write_report", "write_run"]

REPORT = "report.html"
OUTDATED_REPORT = "report-of-earlier-run.html"
_OUR_MARK = b'<meta name="generator" content="wellkick">'
EVENTS = "events.csv"
_EVENT_COLUMNS = ("time_s", "who", "kind", "what")

# Columns with no dimension are written as they are.
_PROFILE_COLUMNS = {
    "time": "time",
    "path": None,
    "md": "length",
    "tvd": "length",
    "pressure": "pressure",
    "gas_fraction": None,
    "mud_density": "density",
    "flow_pattern": None,
    "temperature": "temperature",
    "water_fraction": None,
    "dissolved_gas": None,
    "fill": None,
}


def write_run(
    result: "Result",
    folder: Path | str,
    units: str | None = None,
    report: bool = True,
    ideal: "Result | None" = None,
    grade: "Grade | None" = None,
) -> list[Path]:
    """Write the files of `result` into `folder`, leaving its other files alone.

    `units` is "field", "metric" or "si", by default the scenario's. The `report` comes last, if it
    is wanted. `ideal` is the automatic operator's run to lay under this one. `grade` replaces the
    result's own, for an exercise whose kill sheet was checked.
    """
    with claim(Path(folder)):
        paths = write_data(result, Path(folder), units, grade)
        if report:
            paths.append(write_report(result, Path(folder), units, ideal, grade))
    return paths


def write_data(
    result: "Result",
    folder: Path,
    units: str | None = None,
    grade: "Grade | None" = None,
    more: Mapping[str, Contents] | None = None,
) -> list[Path]:
    """Write the tables, the summary and any `more` files: all or, if one cannot be, none."""
    system = units or result.scenario.units
    summary = result.summary_in(system)
    if grade is not None:
        summary |= grade.as_json()
    signals = {name: signal.dimension for name, signal in SIGNALS.items()}
    tables: dict[str, Contents] = {
        "timeseries.csv": _csv(result.timeseries, signals, system),
        "profiles.csv": _csv(result.profiles, _PROFILE_COLUMNS, system),
        "summary.json": json_text(summary),
        **_events(result, folder / EVENTS),
        **(more or {}),
    }
    return write_tables(folder, tables)


def _events(result: "Result", path: Path) -> dict[str, Contents]:
    """Who did what, if the run says who. An earlier run's table is renewed; nobody else's is."""
    rows = [(entry.time, entry.by or entry.source, entry.kind, entry.text) for entry in result.log]
    table = pd.DataFrame(rows, columns=_EVENT_COLUMNS, dtype=object)
    wanted = bool(result.scenario.sitting) or any(entry.by for entry in result.log)
    with suppress(OSError):
        if path.exists():
            wanted = (BYTE_ORDER_MARK + csv_text(table.iloc[:0])).encode() in head_of(path)
    return {EVENTS: BYTE_ORDER_MARK + csv_text(table)} if wanted else {}


def write_tables(folder: Path, tables: Mapping[str, Contents]) -> list[Path]:
    """Write all of them and set aside the report on the earlier ones, or change nothing."""
    with claim(folder):
        return write_together(folder, tables, then=lambda: set_report_aside(folder))


def write_report(
    result: "Result",
    folder: Path,
    units: str | None = None,
    ideal: "Result | None" = None,
    grade: "Grade | None" = None,
) -> Path:
    """Write the report, which takes the place of any that `write_data` set aside."""
    from wellkick_ui.report.run_page import run_page  # matplotlib is slow to import

    return write_page(folder, run_page(result, units or result.scenario.units, ideal, grade))


def write_page(folder: Path, page: str) -> Path:
    """Write report.html, and remove any report that was set aside."""
    with claim(folder):
        (path,) = write_together(folder, {REPORT: page})
        with suppress(OSError):  # if it must stay, its name says what it is
            if _is_our_page(folder / OUTDATED_REPORT):
                (folder / OUTDATED_REPORT).unlink()
    return path


def set_report_aside(folder: Path) -> None:
    """Rename an earlier run's report, so that it is neither lost nor taken for this run's."""
    with replacing(folder / REPORT):
        if _is_our_page(folder / REPORT):
            (folder / REPORT).replace(folder / OUTDATED_REPORT)


def _is_our_page(path: Path) -> bool:
    return _OUR_MARK in head_of(path)


def _csv(table: pd.DataFrame, dimensions: Mapping[str, str | None], system: str) -> Iterable[str]:
    def in_units(rows: pd.DataFrame) -> pd.DataFrame:
        columns = {}
        for name, dimension in dimensions.items():
            if dimension is None:
                columns[name] = rows[name]
            else:
                converted = display_unit(dimension, system).from_si(rows[name])
                columns[column_name(name, dimension, system)] = converted
        return pd.DataFrame(columns)

    return csv_pieces(table, in_units)
