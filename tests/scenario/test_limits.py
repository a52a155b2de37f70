"""Input just past each limit is refused by a process capped at 1 GB and 10 s of CPU."""

import json
import os
import subprocess
import sys
import zipfile

import pytest

from support.scenario_files import CLEAN, write
from wellkick import limits
from wellkick.scenario import load

pytest.importorskip("resource")

CAPPED = """
import json, resource, sys
resource.setrlimit(resource.RLIMIT_CPU, (10, 10))
if sys.platform == "linux":
    resource.setrlimit(resource.RLIMIT_AS, (10**9, 10**9))
from wellkick.errors import InputError
from wellkick.scenario import load
said = {}
for name in sys.argv[1:]:
    try:
        said[name] = load(name).name
    except InputError as error:
        said[name] = str(error)
print(json.dumps(said))
"""
STOP = "[[events]]\n{}\nstop = true\n"
HEAD = "MD (ft),Inc,Azi"


def scenarios():
    condition = "time > 1 s or " * (limits.CONDITION_CHARACTERS // 14) + "time > 1 s"
    added = {
        "8 MB": "#" * limits.SCENARIO_BYTES,
        "limit is 100,000": STOP.format('at = "1 s"') * limits.EVENTS,
        "with a condition": STOP.format('when = "time > 1 s"') * (limits.CONDITIONAL_EVENTS + 1),
        "expectations": '[[expect]]\nthat = "max(time) > 1 s"\n' * limits.EXPECTATIONS,
        "characters": STOP.format(f'when = "{condition}"'),
        "cells": f"[run]\nrefine = {limits.CELLS / limits.CELLS_PER_REFINE + 1}",
        "samples": f'[run]\nduration = "{limits.SAMPLES + 1} s"\nsample = "1 s"',
        "steps": '[run]\nstep = "0.00001 s"',
        "rows": '[run]\nprofile_interval = "0.1 s"',
        "study.runs": f"[study]\nvary = {{}}\nruns = {limits.STUDY_RUNS + 1}",
        "more keys": f"x = [{'1,' * 1_000_000}]",
        "keys and values": "a." * 100_000 + "a = 1",
        "too deeply": "x = " + "[" * 100_000,
    }
    yield from ((said, CLEAN + text) for said, text in added.items())
    nozzles = f"nozzles = {[12] * (limits.WELL_PARTS + 1)}\n[mud]"
    yield "too many entries", CLEAN.replace("[mud]", nozzles)


def surveys(folder):
    yield "10 MB", write(folder, " " * (limits.TABLE_BYTES + 1), "large.csv")
    yield (
        "50,000 rows",
        write(folder, f"{HEAD}\n" + "1,0,0\n" * (limits.TABLE_ROWS + 1), "long.csv"),
    )
    yield "200 columns", write(folder, HEAD + ",x" * limits.TABLE_COLUMNS + "\n1,0,0", "wide.csv")
    yield "a line is over", write(folder, HEAD + "x" * 1_000_000, "line.csv")
    with zipfile.ZipFile(folder / "packed.xlsx", "w", zipfile.ZIP_DEFLATED) as book:
        book.writestr("xl/sharedStrings.xml", " " * (limits.TABLE_BYTES + 1))
    yield "unpacked", folder / "packed.xlsx"


def test_long_and_fine_runs_are_within_the_limits():
    assert load("deepwater", ["run.refine=10", "run.duration=60 h"]).run.refine == 10
    exercise = ["run.duration=12 h", "run.step=0.05 s", "run.sample=0.25 s"]
    assert load("deepwater", exercise).run.duration == 12 * 3600


def test_each_limit(tmp_path):
    cases = dict(scenarios())
    for said, survey in surveys(tmp_path):
        cases[said] = CLEAN.replace("[mud]", f'survey = "{survey.name}"\n[mud]')
    files = {
        write(tmp_path, text, f"{n}.toml").name: said
        for n, (said, text) in enumerate(cases.items())
    }
    one_thread = {**os.environ, "OPENBLAS_NUM_THREADS": "1"}  # each reserves address space
    done = subprocess.run(
        [sys.executable, "-c", CAPPED, *files], cwd=tmp_path, env=one_thread, capture_output=True
    )
    assert done.returncode == 0, done.stderr
    answers = json.loads(done.stdout)
    assert {name: answers[name] for name, said in files.items() if said not in answers[name]} == {}
