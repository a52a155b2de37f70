"""Many runs of one scenario, over a grid or a Latin hypercube of its keys."""

from wellkick.study.findings import Chance, StudyResult
from wellkick.study.runner import run_study

__all__ = ["Chance", "StudyResult", "run_study"]
