"""The benchmark: `python tests/benchmarks/bench.py [PART ...]`.

The parts are solver, release, start, console, seats, study and match.

Each measurement has a process of its own, so that memory and start-up are its own too. The exit
status is 1 if a figure misses its target. Run it on an otherwise idle machine.
"""

import io
import json
import os
import platform
import subprocess
import sys
import tarfile
import tempfile
import time
from pathlib import Path

import class_bench
import console_bench
import rig_day

REPEATS = 3  # the best is reported: all noise on a timing is upward
LONG_RUN = 3.0  # s: so long a run evens out its own noise, and is made once
WELLKICK = [sys.executable, "-m", "wellkick_ui"]
ROOT = Path(__file__).parents[2]
RELEASE = "884e057"  # format 1
TRIP = {
    "start.state": "static",
    "start.kick": "0 bbl",
    "formation.productivity": "0 bbl/d/psi",
    "events": [
        {"at": "0 s", "set": {"string_top": "open", "trip_tank": "on"}},
        {"at": "0 s", "trip": {"to": "0 ft", "speed": "90 ft/min"}},
    ],
    "run.duration": "4 h",
}
UNDER_OPERATOR = {"events": [{"at": "0 s", "procedure": "drillers"}]}
SIZES = {
    "deepwater": {},
    "10 times the cells": {"run.refine": 10, "run.duration": "2 h"},
    "10 times the duration": {"run.duration": "60 h"},
    "the console's 0.05 s step": {"run.step": "0.05 s", "run.duration": "1 h"},
    "under the automatic operator": UNDER_OPERATOR,
    "a trip by stands": TRIP,
    "transient temperature": {"model.temperature": "transient"},
}
LEAST_SPEEDS = {
    "deepwater": 10_000,
    "under the automatic operator": 5_000,
    "a trip by stands": 3_000,
}
MOST_GROWTH = 1.5  # in the cost of a cell and step, at ten times the cells
LEFT_OPEN = {"start.state": "static", "events": [], "expect": [], "run.duration": "1 h"}
VIOLENT = {  # each a released file, and its changes
    "a subsea blowout": ("deepwater", LEFT_OPEN | {"formation.productivity": "100 bbl/d/psi"}),
    "a blowout on land": ("land_drillers", LEFT_OPEN),
    "an unloading riser": ("deepwater_riser_gas", {}),
}
RELEASE_GAINS = {"as shipped": ({}, 1.5), "under the operator": (UNDER_OPERATOR, 2.0)}
misses = []


def show(name, value, unit, least=None, most=None):
    missed = (least is not None and value < least) or (most is not None and value > most)
    target = f"at least {least:,.6g}" if least else f"at most {most:,}" if most else ""
    digits = 0 if value >= 100 else 1 if value >= 10 else 2
    print(f"  {name:<42}{value:>10,.{digits}f} {unit:<14}{target}{'  MISSED' if missed else ''}")
    if missed:
        misses.append(name)


def solver():
    costs, sizes = {}, set()
    for name, changes in SIZES.items():
        figures = _in_own_process("--run", "deepwater", changes)
        print(f"{name}: {figures['cells']:,} cells, {figures['steps']:,} steps")
        show("speed", figures["speed"], "x real time", least=LEAST_SPEEDS.get(name))
        show("a cell and step", figures["cell_step_ns"], "ns")
        if figures["cells"] not in sizes:
            sizes.add(figures["cells"])
            show("a bare tridiagonal solve, a row", _tridiagonal_ns(figures["cells"]), "ns")
        show("peak memory", figures["memory_mb"], "MB", most=500)
        costs[name] = figures["cell_step_ns"]
    print("cost against cells")
    growth = costs["10 times the cells"] / costs["deepwater"]
    show("a cell and step, at 10 times the cells", growth, "x", most=MOST_GROWTH)
    for name, (file, changes) in VIOLENT.items():
        figures = _in_own_process("--run", _released(file), changes)
        print(f"{name}: {figures['cells']:,} cells, {figures['steps']:,} steps")
        show("speed", figures["speed"], "x real time", least=1_000)


def release(rounds=3):
    """This tree and the released one in turn, on the frozen file of format 1."""
    print(f"deepwater in format 1, against commit {RELEASE}, in processor time")
    with tempfile.TemporaryDirectory() as old:
        archive = subprocess.check_output(["git", "archive", RELEASE, "simulator"], cwd=ROOT)
        with tarfile.open(fileobj=io.BytesIO(archive)) as files:
            files.extractall(old, filter="data")
        for name, (changes, least) in RELEASE_GAINS.items():
            seconds = {old: [], ROOT: []}
            for tree in [*seconds] * rounds:
                environment = os.environ | {"PYTHONPATH": str(Path(tree) / "simulator")}
                time_taken = _in_own_process("--cpu", _released("deepwater"), changes, environment)
                seconds[tree].append(time_taken)
            then, now = min(seconds[old]), min(seconds[ROOT])
            show(f"{name}: {then:.2f} s, now {now:.2f} s", then / now, "x as fast", least=least)


def _released(name):
    return str(ROOT / "tests/released/scenarios" / f"{name}.toml")


def _in_own_process(measurement, scenario, changes, environment=None):
    command = [sys.executable, __file__, measurement, scenario, json.dumps(changes)]
    return json.loads(subprocess.check_output(command, env=environment))


def _cpu_time(name, changes):
    import wellkick

    scenario = wellkick.load(name, changes)
    times = []
    for _ in range(REPEATS):
        began = time.process_time()
        wellkick.run(scenario)
        times.append(time.process_time() - began)
    return min(times)


def start():
    print("start-up")
    show("wellkick --help", _best_time([*WELLKICK, "--help"]), "s", most=0.5)
    compile_solver = [sys.executable, "-c", "import wellkick.simulation as s; s.compile_solver()"]
    with tempfile.TemporaryDirectory() as cache:
        environment = os.environ | {"WELLKICK_CACHE": cache}
        show("first compilation", _best_time(compile_solver, environment, 1), "s", most=40)
        show("import and load from the cache", _best_time(compile_solver, environment), "s")


def console():
    print("console, with the dummy video driver")
    first = console_bench.first_frame()
    show("first frame", first["first_frame_s"], "s", most=3)
    show("the panel running", first["panel_s"], "s")
    frames = console_bench.frame_time()
    show("median frame, 1920x1080 at 100 times speed", frames["median_ms"], "ms")
    show("95th percentile", frames["p95_ms"], "ms", most=16)
    show("longest frame while compiling", console_bench.compiling_frames()["longest_wait_ms"], "ms")
    memory = console_bench.long_exercise_memory()
    show("memory, 12 hours and the debrief", memory["peak_with_debrief_mb"], "MB", most=600)


def seats():
    print(f"a class of {class_bench.SEATS} at {class_bench.SPEED} times real time, on one core")
    pace = class_bench.pace()
    # A seat's clock is read from its last view, which can be a turn old at either end.
    show("the slowest seat", pace["slowest_speed"], "x real time", least=0.99 * class_bench.SPEED)
    show("the host's load", 100 * pace["share_of_a_core"], "% of a core")
    show(f"a command to its gauge, median of {pace['commands']}", pace["median_ms"], "ms")
    show("95th percentile", pace["p95_ms"], "ms", most=100)
    show("sent to a console", pace["kB_a_second_a_seat"], "kB/s")
    memory = class_bench.memory()
    show(f"memory, {memory['hours']:.1f} hours", memory["peak_mb"], "MB", most=1_500)
    show("with every debrief", memory["peak_with_debriefs_mb"], "MB", most=1_500)
    show("restoring one seat", memory["restoring_a_seat_s"], "s")


def study(runs=100, rounds=2):
    print(f"study of {runs} runs, with its report")
    seconds = {1: [], 2: []}
    for workers in [*seconds] * rounds:  # in turn, so that a busy spell does not fall on one alone
        with tempfile.TemporaryDirectory() as folder:
            options = ["--runs", str(runs), "--workers", str(workers), "--out", folder]
            command = [*WELLKICK, "study", "deepwater_study", *options]
            seconds[workers].append(_best_time(command, repeats=1))
    for workers, times in seconds.items():
        show(f"on {workers}: best of {', '.join(f'{t:.0f}' for t in times)}", min(times), "s")
    show("two workers over one", min(seconds[1]) / min(seconds[2]), "x", least=1.7)


def match():
    print("a day's log at 1 s, with its report")
    with tempfile.TemporaryDirectory() as folder:
        well, logs = rig_day.write(Path(folder))
        for log in logs:
            before = os.times()
            command = [*WELLKICK, "match", well, log, "--out", Path(folder, "out")]
            _best_time(command, repeats=1)
            used = sum(os.times()[2:4]) - sum(before[2:4])
            show(f"{log.suffix[1:]}, {log.stat().st_size / 1e6:.0f} MB", used, "s of CPU", most=60)


def _best_time(command, environment=None, repeats=REPEATS):
    times = []
    for _ in range(repeats):
        began = time.perf_counter()
        subprocess.run(command, env=environment, check=True, capture_output=True)
        times.append(time.perf_counter() - began)
    return min(times)


def _measure_run(name, changes):
    import wellkick

    scenario = wellkick.load(name, changes)
    runs = [wellkick.run(scenario).summary]
    if runs[0]["solver_wall_s"] < LONG_RUN:
        runs += [wellkick.run(scenario).summary for _ in range(REPEATS - 1)]
    summary = min(runs, key=lambda run: run["solver_wall_s"])
    cells, steps, wall = summary["cells"], summary["steps"], summary["solver_wall_s"]
    return {
        "cells": cells,
        "steps": steps,
        "speed": summary["simulated_s"] / wall,
        "cell_step_ns": 1e9 * wall / (cells * steps),
        "memory_mb": console_bench.peak_memory_mb(),
    }


def _tridiagonal_ns(size):
    """The Thomas algorithm, compiled: the least that an implicit step on this grid could cost."""
    import numba
    import numpy as np

    @numba.njit(error_model="numpy")
    def solve(beside, diagonal, right, factors, solution, repeats):
        for _ in range(repeats):
            factor = value = 0.0
            for row in range(len(diagonal)):
                inverse = 1.0 / (diagonal[row] - beside[row] * factor)
                factor = factors[row] = beside[row] * inverse
                value = solution[row] = (right[row] - beside[row] * value) * inverse
            for row in range(len(diagonal) - 2, -1, -1):
                value = solution[row] = solution[row] - factors[row] * value

    arrays = (-np.ones(size), np.full(size, 2.1), np.ones(size), np.empty(size), np.empty(size))
    solve(*arrays, 1)
    repeats = 20_000_000 // size
    began = time.perf_counter()
    solve(*arrays, repeats)
    return 1e9 * (time.perf_counter() - began) / (repeats * size)


def main(arguments):
    measurements = {"--run": _measure_run, "--cpu": _cpu_time}
    if arguments and arguments[0] in measurements:
        measurement, name, changes = arguments
        print(json.dumps(measurements[measurement](name, json.loads(changes))))
        return 0
    parts = {part.__name__: part for part in (solver, release, start, console, seats, study, match)}
    if unknown := set(arguments) - set(parts):
        return f"{Path(__file__).name}: no part {', '.join(unknown)}; use {', '.join(parts)}"
    print(f"{platform.machine()}, {os.cpu_count()} cores, Python {platform.python_version()}")
    for name in arguments or parts:
        parts[name]()
    return 1 if misses else 0


if __name__ == "__main__":
    sys.exit(main(sys.argv[1:]))
