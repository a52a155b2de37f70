"""Who sat an exercise, when, and with what help, as its recording keeps it."""

import re
from collections.abc import Iterable
from contextlib import suppress
from datetime import date, datetime
from typing import Annotated, Any

from wellkick.errors import InputError
from wellkick.language import joined, tr
from wellkick.scenario.kinds import Kind, Number, ScenarioTable, Word
from wellkick.scenario.well import PARTS
from wellkick.wording import quoted

MODES = ("practice", "assessment", "demonstration")
ROLES = ("crew", "driller", "supervisor")
HELP = ("coach", "instructor", "take_over", "automatic_choke", "automatic_operator")
INSTRUCTOR = "instructor"
"""The `by` of a command that the instructor gave."""

_SURROGATE = re.compile("[\ud800-\udfff]")


def storable(text: str) -> str:
    """The text with U+FFFD for each lone surrogate, which no UTF-8 or TOML file can hold."""
    return _SURROGATE.sub("\ufffd", text)


class FreeText(Kind):
    """Whatever a person typed. It is the same after it has been written and read."""

    def read(self, raw: Any, from_file: bool) -> str:
        if not isinstance(raw, str):
            raise InputError(f"expected text in quotes, not {quoted(raw)}")
        return storable(raw)

    def describe(self) -> str:
        return "text"


class IsoDate(Kind):
    """A date, with or without its time, kept as ISO 8601 text."""

    def read(self, raw: Any, from_file: bool) -> str:
        if isinstance(raw, date):
            return raw.isoformat()
        if raw == "":
            return ""
        for kind in (date, datetime):
            with suppress(TypeError, ValueError):
                return kind.fromisoformat(raw).isoformat()
        raise InputError(f'expected a date such as "2026-03-09T14:05:00-03:00", not {quoted(raw)}')

    def describe(self) -> str:
        return "date and time, as ISO 8601"


class CrewMember(ScenarioTable):
    """One of the trainees who worked the well."""

    name: Annotated[str, FreeText()]
    """The trainee's name, as the `by` of their commands gives it."""
    role: Annotated[str, Word(ROLES)] = "crew"
    """What they worked; crew is every control."""


class Sitting(ScenarioTable):
    """Who sat the exercise, and how. The console writes it into a recording."""

    trainee: Annotated[str, FreeText()] = ""
    """The name under which the run is marked."""
    crew: Annotated[tuple[CrewMember, ...], PARTS] = ()
    """All who worked the well."""
    date: Annotated[str, IsoDate()] = ""
    """When it began, with the offset from UTC."""
    mode: Annotated[str | None, Word(MODES)] = None
    """How it was given."""
    version: Annotated[str, FreeText()] = ""
    """The version of wellkick that ran it."""
    exercise: Annotated[str, FreeText()] = ""
    """The name of the scenario that was given."""
    help_used: Annotated[tuple[Annotated[str, Word(HELP)], ...], PARTS] = ()
    """The kinds of help that the score does not show."""
    rewinds: Annotated[int, Number(0, 1_000_000_000, whole=True)] = 0
    """How many times the run was taken back."""


def date_now() -> str:
    """This moment, as a sitting's `date`."""
    return datetime.now().astimezone().isoformat(timespec="seconds")


def help_words(help_used: Iterable[str], rewinds: int = 0) -> str:
    """Such as "the coach, 2 rewinds"; empty if there was no help."""
    used = set(help_used)
    words = {
        "coach": tr("the coach"),
        "instructor": tr("the instructor's panel"),
        "take_over": tr("a take-over from a replay"),
        "automatic_choke": tr("the automatic choke"),
        "automatic_operator": tr("the automatic operator"),
    }
    named = [words[kind] for kind in HELP if kind in used]
    if rewinds:
        named.append(tr("1 rewind") if rewinds == 1 else tr("{rewinds} rewinds", rewinds=rewinds))
    return joined(", ", named)
