"""One grader for any run, whoever drove it."""

from wellkick.control.grading.findings import Finding, Grade
from wellkick.control.grading.grader import grade

__all__ = ["Finding", "Grade", "grade"]
