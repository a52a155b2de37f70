"""The parts of a run's report that tell of its trainee."""

from typing import NamedTuple

from wellkick.control.handed_in import ENTRIES, WrittenEntry
from wellkick.language import tr
from wellkick.results import Result
from wellkick.units import format_quantity
from wellkick_ui.sitting_words import crew_words, date_words


class SheetRow(NamedTuple):
    label: str
    entered: str
    expected: str
    mark: str
    tone: str


def sitting_facts(result: Result) -> list[tuple[str, str]]:
    """Labels and values, of those that the recording has."""
    sitting = result.scenario.sitting
    if sitting is None:
        return []
    crew = [(member.name, member.role) for member in sitting.crew]
    facts = (
        (tr("Trainee"), sitting.trainee),
        (tr("Crew"), "" if crew == [(sitting.trainee, "crew")] else crew_words(crew)),
        (tr("Exercise"), sitting.exercise),
        (tr("Date"), date_words(sitting.date, zone=True)),
        (tr("Rewinds"), str(sitting.rewinds)),
        (tr("Version"), sitting.version),
    )
    return [(label, value) for label, value in facts if value]


def sheet_rows(result: Result, system: str) -> list[SheetRow]:
    """The trainee's kill sheet, a row a figure."""
    rows = []
    for written in result.sheet_entries:
        label, dimension = ENTRIES[written.key]
        entered, expected = (
            "\N{EN DASH}" if value is None else format_quantity(value, dimension, system)
            for value in (written.entered, written.expected)
        )
        rows.append(SheetRow(label, entered, expected, *_mark(written)))
    return rows


def _mark(written: WrittenEntry) -> tuple[str, str]:
    if written.correct is None:
        return tr("Not marked"), ""
    if written.entered is None:
        return tr("Left blank"), "warn"
    return (tr("Correct"), "good") if written.correct else (tr("Wrong"), "bad")
