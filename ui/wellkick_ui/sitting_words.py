"""Words for who sat an exercise and how, shared by the report, the marks and the terminal."""

import re
from collections.abc import Iterable

from wellkick.language import compose, joined, tr
from wellkick.scenario import Scenario
from wellkick.scenario.sitting import help_words

_MODES = {
    "practice": tr("Practice"),
    "assessment": tr("Assessment"),
    "demonstration": tr("Demonstration"),
}
_ROLES = {"driller": tr("driller"), "supervisor": tr("supervisor")}
_ISO_TIME = re.compile(r"T(\d\d:\d\d)[\d:.]*(.*)")


def mode_words(mode: str | None) -> str:
    """The mode's name."""
    return _MODES.get(mode or "", tr("unknown"))


def crew_words(crew: Iterable[tuple[str, str]]) -> str:
    """Such as "trainee-1 (driller), trainee-2 (supervisor)"."""
    named = (
        compose("{name} ({role})", name=name, role=_ROLES[role]) if role in _ROLES else name
        for name, role in crew
    )
    return joined(", ", named)


def date_words(date: str, zone: bool = False) -> str:
    """An ISO date to the minute, which no country misreads.

    >>> date_words("2026-03-09T14:05:31-03:00"), date_words("2026-03-09T14:05:31-03:00", zone=True)
    ('2026-03-09 14:05', '2026-03-09 14:05 UTC-03:00')
    """
    return _ISO_TIME.sub(lambda t: f" {t[1]}" + (f" UTC{t[2]}" if zone and t[2] else ""), date)


def standing(scenario: Scenario, help_used: Iterable[str]) -> tuple[str, str] | None:
    """What a score is worth: a heading and a sentence. None if no trainee sat the run."""
    sitting = scenario.sitting
    if not scenario.sat:
        return None
    words = help_words(help_used, sitting.rewinds if sitting else 0)
    helped = tr("Help used: {help}.", help=words) if words else ""
    if sitting is None or sitting.mode is None:
        unknown = tr("The recording does not say whether this was an assessment, or was coached.")
        return tr("Mode unknown."), joined(" ", filter(None, (unknown, helped)))
    heading = {
        "practice": tr("Practice, not an assessment."),
        "demonstration": tr("Demonstration, not an assessment."),
        "assessment": tr("Assessment, with help.") if words else tr("Assessment."),
    }[sitting.mode]
    return heading, helped or tr("No help was used.")
