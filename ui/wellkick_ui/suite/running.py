"""`wellkick run` on many scenarios: side by side, with a line for each as it ends."""

from collections import Counter
from collections.abc import Sequence
from contextlib import closing, suppress
from pathlib import Path

from wellkick.errors import InputError
from wellkick.study.workers import on_this_machine
from wellkick_ui.compiling import prepare_solver
from wellkick_ui.output import prepare_folder, write_atomically
from wellkick_ui.places import OUTPUT_ROOT
from wellkick_ui.printing import complain, say
from wellkick_ui.run_job import RunJob, is_folder
from wellkick_ui.stopping import ExitStatus, interruptible
from wellkick_ui.suite.junit import junit_text
from wellkick_ui.suite.verdicts import WHOLE_RUN, Verdict, find_entries, judge, unfinished

_WORDS = {
    ExitStatus.DONE: ("ok", "passed"),
    ExitStatus.EXPECTATION_FAILED: ("FAILED", "failed"),
    ExitStatus.BAD_INPUT: ("ERROR", "with bad input"),
    ExitStatus.SOLVER_FAILED: ("ERROR", "cut short"),
    ExitStatus.INTERRUPTED: ("", "not run"),
}
_KILLED = "the run killed its worker, perhaps for lack of memory"


def run_suite(
    sources: Sequence[str],
    overrides: Sequence[str],
    job: RunJob,
    out: Path | None,
    junit: Path | None,
    workers: int | None,
) -> ExitStatus:
    """Run them all, whatever befalls any one. The status is the highest of theirs."""
    root = out or OUTPUT_ROOT
    entries = find_entries(sources, root)
    lone = out is not None and len(sources) == 1 and not is_folder(sources[0])
    if junit is not None:
        if junit.is_dir() or junit.suffix.lower() == ".toml":  # as in --junit a.toml b.toml
            raise InputError(f"--junit: expected a file to write, such as results.xml, not {junit}")
        prepare_folder(junit.parent)
    prepare_folder(root)
    prepare_solver()

    jobs = {
        number: (entry, overrides, job, root if lone else root / entry.name)
        for number, entry in enumerate(entries)
    }
    verdicts = [unfinished(entry, ExitStatus.INTERRUPTED, "interrupted") for entry in entries]
    answers = on_this_machine(judge, jobs, workers)
    with suppress(KeyboardInterrupt), interruptible(), closing(answers):
        for number, verdict in answers:
            killed = unfinished(entries[number], ExitStatus.SOLVER_FAILED, _KILLED)
            verdicts[number] = verdict or killed
            _print_verdict(verdicts[number])
    if junit is not None:
        write_atomically(junit, junit_text(verdicts))

    counts = Counter(verdict.status for verdict in verdicts)
    tally = ", ".join(f"{counts[status]:,} {_WORDS[status][1]}" for status in sorted(counts))
    say(f"\n{len(verdicts):,} scenario{'s' * (len(verdicts) != 1)}: {tally}.", "bold")
    say(f"Data    {root}")
    if junit is not None:
        say(f"JUnit   {junit}")
    return max(counts)


def _print_verdict(verdict: Verdict) -> None:
    expected = [case for case in verdict.cases if case.name != WHOLE_RUN]
    met = sum(case.trouble is None for case in expected)
    tally = f"{met} of {len(expected)} met, " if expected else ""
    tone = "green" if verdict.status == ExitStatus.DONE else "bold red"
    say(f"{_WORDS[verdict.status][0]:<7} {verdict.source}  ({tally}{verdict.seconds:.1f} s)", tone)
    for case in verdict.cases:
        if case.trouble == "failure":
            say(f"        {case.name}: {case.message}")
    errors = (case.message for case in verdict.cases if case.trouble == "error")
    for message in dict.fromkeys(errors):
        complain(f"Error: {message}")
    for warning in verdict.warnings:
        named = warning.startswith(verdict.source)
        complain(f"Warning: {'' if named else f'{verdict.source}: '}{warning}")
