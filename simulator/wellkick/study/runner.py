"""Running a study from its plan to its table."""

import os
from collections.abc import Callable
from contextlib import closing
from pathlib import Path

from wellkick.errors import InputError
from wellkick.scenario import Scenario, with_overrides
from wellkick.study.design import plan
from wellkick.study.findings import StudyResult
from wellkick.study.journal import add_to_journal, fingerprints, read_journal
from wellkick.study.trial import Trial, run_trial
from wellkick.study.workers import on_cluster, on_this_machine

_KILLED = Trial.failed("the run killed its worker, perhaps for lack of memory", final=False)


def run_study(
    scenario: Scenario,
    *,
    runs: int | None = None,
    seed: int | None = None,
    workers: int | None = None,
    scheduler: str | None = None,
    journal: str | os.PathLike[str] | None = None,
    progress: Callable[[int, int], None] | None = None,
) -> StudyResult:
    """Run the `study` table of `scenario`; `runs` and `seed` take the place of its own.

    The runs go to `workers` processes (by default one a core), or to the Dask `scheduler` at that
    address. The result is the same either way. Each finished run is added to the file `journal`,
    and one that is already there is not run again. A run that fails for lack of memory, or any
    other unforeseen cause, is left out of it. `progress(done, total)` is called on the way. After
    Ctrl-C the result holds the runs that finished, and `interrupted` is true.
    """
    if scheduler is not None and (workers is not None or not scheduler.strip()):
        raise InputError("give either a number of workers or a scheduler's address")
    design = plan(scenario, runs, seed)
    base = with_overrides(scenario, {"study": None})
    names = fingerprints(base, design.inputs)
    kept = read_journal(Path(journal), set(names)) if journal else {}
    trials = {number: kept[name] for number, name in enumerate(names) if name in kept}
    resumed = len(trials)
    jobs = {n: (base, inputs) for n, inputs in enumerate(design.inputs) if n not in trials}
    answers = (
        on_cluster(run_trial, jobs, scheduler)
        if scheduler
        else on_this_machine(run_trial, jobs, workers, risky=resumed > 0)
    )
    report = progress or (lambda done, total: None)
    try:
        with closing(answers):
            report(resumed, len(names))
            for number, trial in answers:
                trial = trial or _KILLED
                if trial.final and journal:
                    add_to_journal(Path(journal), names[number], trial)
                trials[number] = trial
                report(len(trials), len(names))
    except KeyboardInterrupt:
        pass  # the result says that runs are missing
    return StudyResult(scenario, design, dict(sorted(trials.items())), resumed)
