"""Shows how a grade's findings add up to its score."""

from wellkick.control.grading import Finding, Grade
from wellkick.control.grading.grader import FULL_MARKS


def cost(finding: Finding) -> str:
    """A repeat is free once its kind has cost its most."""
    return f"-{finding.points}" if finding.points else "repeat"


def sum_of(grade: Grade) -> str:
    """The arithmetic in a sentence, with the cap or the floor if that decided the score."""
    off = sum(finding.points for finding in grade.findings)
    left = FULL_MARKS - off
    words = f"{FULL_MARKS} less {off} point{'s' * (off != 1)}"
    if left < 0:
        return f"{words} leaves nothing."
    if grade.score < left:
        return f"{words} is {left}; a critical finding caps it at {grade.score}."
    return f"{words} is {left}."
