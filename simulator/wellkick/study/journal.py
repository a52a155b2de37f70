"""The file of finished runs that lets an interrupted study resume.

It is only ever added to. Each line is one run, under a digest of all that decides its result, so a
changed scenario or a new version of wellkick never meets a stale row.
"""

import base64
import hashlib
import json
from collections.abc import Collection
from contextlib import suppress
from pathlib import Path

from wellkick.errors import InputError
from wellkick.scenario import Scenario, dumps
from wellkick.study.design import Inputs
from wellkick.study.trial import TRACE_POINTS, TRACED, Trial

_TRACE_BYTES = 4 * len(TRACED) * TRACE_POINTS


def fingerprints(scenario: Scenario, inputs: list[Inputs]) -> list[str]:
    """A digest for each run, of the scenario, the run's inputs and the simulator's source."""
    common = hashlib.sha256(dumps(scenario).encode())
    for path in sorted(Path(__file__).parents[1].rglob("*")):
        if path.suffix in (".py", ".json"):
            common.update(path.read_bytes())
    texts = (common.hexdigest() + json.dumps(changes, default=str) for changes in inputs)
    return [hashlib.sha256(text.encode()).hexdigest()[:32] for text in texts]


def read_journal(path: Path, wanted: Collection[str]) -> dict[str, Trial]:
    """The wanted runs that the journal holds. A damaged line is a run to do again."""
    found = {}
    try:
        with path.open("a+b") as file:  # which also proves that it can be written
            file.seek(0)
            for line in file:
                with suppress(ValueError, KeyError, TypeError):
                    entry = json.loads(line)
                    trial = _decode(entry)
                    if entry["id"] in wanted:
                        found[entry["id"]] = trial
    except OSError as error:
        raise _unwritable(path, error) from error
    return found


def _decode(entry: dict) -> Trial:
    trial = Trial(dict(entry["row"]), float(entry["end"]), base64.b64decode(entry["traces"]))
    if len(trial.traces) != (_TRACE_BYTES if trial.row["status"] == "ok" else 0):
        raise ValueError("the traces are cut short")
    return trial


def add_to_journal(path: Path, fingerprint: str, trial: Trial) -> None:
    """Add one run. Its line starts with the line end, which closes a line torn by a crash."""
    traces = base64.b64encode(trial.traces).decode("ascii")
    entry = {"id": fingerprint, "row": trial.row, "end": trial.end, "traces": traces}
    try:
        with path.open("ab") as file:
            file.write(b"\n" + json.dumps(entry).encode())
    except OSError as error:
        raise _unwritable(path, error) from error


def _unwritable(path: Path, error: OSError) -> InputError:
    return InputError(
        f"cannot write {path}: {error.strerror or error}. Make room or choose another place; "
        "the runs already in the file are kept."
    )
