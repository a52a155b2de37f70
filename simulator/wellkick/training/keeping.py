"""Keeps an exercise's recording."""

from collections.abc import Callable, Sequence
from pathlib import Path

from wellkick.language import tr
from wellkick.recording import Recorder
from wellkick.simulation import Simulation


class Keeper:
    """Records a simulation once `begin` is called. It keeps the commands, not the simulation.

    `place` names the file at that moment. `warn` is told when the recording goes wrong.
    """

    def __init__(
        self,
        place: Callable[[], Path] | None = None,
        spare_folders: Sequence[Path] = (),
        warn: Callable[[str], object] | None = None,
    ) -> None:
        self._place, self._spare_folders, self._warn = place, spare_folders, warn
        self.recorder: Recorder | None = None

    def begin(self, resume: bool = False) -> None:
        """With `resume` the file is this run's own, from before a restart, and is written on."""
        if self._place:
            self.recorder = Recorder(self._place(), self._spare_folders, resume=resume)

    @property
    def path(self) -> Path | None:
        return self.recorder.path if self.recorder else None

    @property
    def warning(self) -> str:
        return self.recorder.warning if self.recorder else ""

    def save(self, sim: Simulation) -> str:
        """Gives what there is to tell, if the recording has gone wrong or come right."""
        before, self._latest = self.warning, (sim.scenario, sim.commands, sim.time)
        if self.recorder:
            self.recorder.update(*self._latest)
        if self.warning == before:
            return ""
        if self.warning and self._warn:
            self._warn(self.warning)
        return self.warning or tr("The recording is whole again.")

    def keep_attempt(self) -> None:
        """Copy the run so far to a file of its own, before a rewind cuts it."""
        if self.path:
            Recorder(self.path.with_stem(f"{self.path.stem}-before-rewind")).update(*self._latest)

    def finish(self) -> str:
        """Try once more if the file is behind, and say where it is."""
        if self.recorder is None:
            return ""
        self.recorder.update(*self._latest, final=True)
        if self.recorder.up_to_date:
            return tr("Recorded in {path}", path=self.path)
        return tr("Warning: {warning}", warning=self.warning) + (
            tr(" {path} holds its start.", path=self.path) if self.path else ""
        )
