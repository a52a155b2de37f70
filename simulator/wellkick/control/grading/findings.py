"""What the grader gives back."""

from dataclasses import dataclass

import numpy as np


@dataclass(frozen=True)
class Finding:
    """One mistake, from `time` to `end` in seconds: what happened, why it matters, what to do."""

    time: float
    end: float
    kind: str
    title: str
    critical: bool
    points: int
    happened: str
    matters: str
    action: str

    def as_json(self) -> dict[str, object]:
        """The finding as `summary.json` holds it."""
        rest = {name: value for name, value in vars(self).items() if name not in ("time", "end")}
        return {"time_s": self.time, "end_s": self.end, **rest}


@dataclass(frozen=True, eq=False)
class Grade:
    """A run's score out of 100, and its findings in order of time.

    `graded` is false when there was nothing to judge, as in a laboratory tube. `target` is the
    bottomhole target in Pa at each sample, and NaN where none applies. `milestones` gives the time
    of each stage that the run reached, by name.
    """

    score: int
    passed: bool
    finished: bool
    graded: bool
    verdict: str
    findings: tuple[Finding, ...]
    target: np.ndarray
    milestones: dict[str, float]

    def as_json(self) -> dict[str, object]:
        """The keys of `summary.json` that come from the grade."""
        return {
            "score": self.score,
            "graded": self.graded,
            "grade_passed": self.passed,
            "procedure_finished": self.finished,
            "findings": [finding.as_json() for finding in self.findings],
        }


def clock(seconds: float) -> str:
    """A time since the start, as the console's clock shows it.

    >>> clock(3725.0)
    '1:02:05'
    """
    minutes, second = divmod(round(seconds), 60)
    return f"{minutes // 60}:{minutes % 60:02}:{second:02}"


def lasting(seconds: float) -> str:
    """A length of time, as a person would say it.

    >>> lasting(45.0), lasting(150.0), lasting(7500.0)
    ('45 s', '2 min 30 s', '2 h 5 min')
    """
    minutes, second = divmod(round(seconds), 60)
    if minutes < 10:
        parts = ((minutes, "min"), (second, "s"))
    else:
        hours, minute = divmod(round(seconds / 60), 60)
        parts = ((hours, "h"), (minute, "min"))
    return " ".join(f"{count} {unit}" for count, unit in parts if count) or "0 s"
