"""Where an exercise's recording and report are kept."""

from datetime import datetime
from pathlib import Path

from wellkick.recording import Recorder
from wellkick.simulation import Simulation
from wellkick_ui.console.catalogue import RECORDINGS, spare_folders


def new_recorder(name: str, chosen: Path | None) -> Recorder:
    """To the chosen file, or to one named for the scenario and the time in the chosen folder."""
    dated = f"{name}-{datetime.now():%Y%m%d-%H%M%S}.toml"
    path = chosen or RECORDINGS / dated
    try:
        return Recorder(path / dated if path.is_dir() else path, spare_folders())
    except OSError:  # not even to be looked at: the recorder will say so
        return Recorder(path, spare_folders())


def keep_attempt(recorder: Recorder, sim: Simulation) -> None:
    """Copy the run so far to a file of its own, before a rewind cuts it."""
    if recorder.path is not None:
        copy = Recorder(recorder.path.with_stem(f"{recorder.path.stem}-before-rewind"))
        copy.update(sim.scenario, sim.commands, sim.time)
