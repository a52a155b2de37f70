"""Finding a suite's scenarios, and running each to a verdict."""

import os
import time
from collections.abc import Iterator, Sequence
from functools import partial
from pathlib import Path
from typing import Literal, NamedTuple

from wellkick import limits
from wellkick.errors import InputError
from wellkick.language import speaking
from wellkick.results import Result
from wellkick.scenario import load
from wellkick.wording import printable
from wellkick_ui.output import output_folder
from wellkick_ui.output.run_files import write_report
from wellkick_ui.places import OUTPUT_ROOT
from wellkick_ui.run_job import RunJob, is_folder, run_to_compare, status_of
from wellkick_ui.run_summary import cut_short, measured
from wellkick_ui.stopping import ExitStatus

WHOLE_RUN = "runs to its end"
"""The test case of a scenario that has no expectations, or that could not be run."""
_NOT_SCENARIOS = ("pyproject.toml", "ruff.toml", "Cargo.toml")

Trouble = Literal["failure", "error", "skipped"]  # JUnit's names


class SuiteEntry(NamedTuple):
    """A scenario as it was named or found, and a name that no other in the suite has."""

    source: str
    name: str


class Case(NamedTuple):
    name: str
    trouble: Trouble | None = None
    message: str = ""


class Verdict(NamedTuple):
    """How one scenario came out."""

    source: str
    name: str
    status: ExitStatus
    cases: tuple[Case, ...]
    seconds: float = 0.0
    warnings: tuple[str, ...] = ()


def unfinished(entry: SuiteEntry, status: ExitStatus, message: str) -> Verdict:
    """The verdict on a scenario that gave no result."""
    trouble: Trouble = "skipped" if status == ExitStatus.INTERRUPTED else "error"
    return Verdict(*entry, status, (Case(WHOLE_RUN, trouble, message),))


def find_entries(sources: Sequence[str], output: Path) -> list[SuiteEntry]:
    """The scenarios that were named, and those in or under the folders, each once."""
    entries: dict[str, SuiteEntry] = {}
    names: set[str] = set()
    for source in sources:
        for file, wanted in _in_folder(source, output) if is_folder(source) else [_named(source)]:
            place = os.path.realpath(file)
            if place in entries:
                continue
            if len(entries) == limits.SUITE_FILES:
                raise InputError(f"over the limit of {limits.SUITE_FILES:,} scenarios in one run")
            name, number = wanted, 1
            while name.casefold() in names:  # some file systems ignore case
                number += 1
                name = f"{wanted}-{number}"
            names.add(name.casefold())
            entries[place] = SuiteEntry(file, name)
    return list(entries.values())


def _named(source: str) -> tuple[str, str]:
    return source, Path(source).stem.strip(". ") or "scenario"


def _in_folder(source: str, output: Path) -> Iterator[tuple[str, str]]:
    """Each file with its name. Hidden folders are passed over, and so is output."""
    found = False
    for parent, folders, files in os.walk(source):
        here = Path(parent)
        folders[:] = sorted(
            name
            for name in folders
            if name[0] != "."
            and name != OUTPUT_ROOT.name
            and (here / name).resolve() != output.resolve()
            and not (here / name / "pyvenv.cfg").exists()
        )
        for name in sorted(files):
            if name.lower().endswith(".toml") and name[0] != "." and name not in _NOT_SCENARIOS:
                found = True
                yield str(here / name), "-".join([*here.relative_to(source).parts, _named(name)[1]])
    if not found:
        raise InputError(f"{printable(source)}: there is no scenario (.toml) in this folder")


def judge(entry: SuiteEntry, overrides: Sequence[str], job: RunJob, path: Path) -> Verdict:
    """Run one scenario, and write its results in `path`. Only Ctrl-C comes out as an error."""
    began = time.perf_counter()
    try:
        scenario = load(entry.source, overrides)
        with output_folder(path) as folder:
            result = job.simulate(scenario)
            job.write(result, folder)
            if result.interrupted:
                raise KeyboardInterrupt
            if job.report:
                with speaking(job.language):
                    folder.write(partial(write_report, result, ideal=run_to_compare(result)))
        warnings = (*scenario.warnings, *result.warnings)
        verdict = Verdict(*entry, status_of(result), _cases(result), warnings=warnings)
    except (InputError, OSError) as error:
        verdict = unfinished(entry, ExitStatus.BAD_INPUT, str(error))
    except Exception as error:  # one odd well must not cost the others
        verdict = unfinished(entry, ExitStatus.SOLVER_FAILED, f"{type(error).__name__}: {error}")
    return verdict._replace(seconds=time.perf_counter() - began)


def _cases(result: Result) -> tuple[Case, ...]:
    if reason := cut_short(result):  # part of a run proves nothing, met or not
        names = [outcome.that for outcome in result.expectations] or [WHOLE_RUN]
        return tuple(Case(name, "error", reason) for name in names)
    cases = tuple(
        Case(outcome.that)
        if outcome.passed
        else Case(outcome.that, "failure", f"found {measured(outcome, result.scenario.units)}")
        for outcome in result.expectations
    )
    return cases or (Case(WHOLE_RUN),)
