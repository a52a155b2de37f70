"""What the grader gives back."""

from collections.abc import Callable
from dataclasses import dataclass, field, replace
from functools import cached_property
from typing import Any, NamedTuple

import numpy as np

from wellkick.control.message import Worded, lasting, word
from wellkick.wording import clock

__all__ = ["Finding", "Grade", "Tick", "clock", "lasting"]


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

    def worded(self, system: str) -> "Finding":
        """The same finding, in the units of `system`."""
        texts = ((name, text) for name, text in vars(self).items() if isinstance(text, Worded))
        again: dict[str, Any] = {name: word(text.messages, system) for name, text in texts}
        return replace(self, **again)

    def as_json(self) -> dict[str, object]:
        """The finding as `summary.json` holds it."""
        rest = {name: value for name, value in vars(self).items() if name not in ("time", "end")}
        return {"time_s": self.time, "end_s": self.end, **rest}


class Tick(NamedTuple):
    """One stage of the procedure, and when it was done: None if it never was."""

    stage: str
    title: str
    time: float | None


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
    _ticks: Callable[[], tuple[Tick, ...]] = field(default=tuple, repr=False)

    @cached_property
    def checklist(self) -> tuple[Tick, ...]:
        """The stages that the well called for, as the operator and the coach know them."""
        return self._ticks()

    def as_json(self) -> dict[str, object]:
        """The keys of `summary.json` that come from the grade."""
        return {
            "score": self.score,
            "graded": self.graded,
            "grade_passed": self.passed,
            "procedure_finished": self.finished,
            "findings": [finding.as_json() for finding in self.findings],
        }
