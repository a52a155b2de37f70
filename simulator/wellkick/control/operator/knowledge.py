"""All that can be known from the panel, kept up to date. The operator and the coach share it."""

from wellkick.control.operator.diagnosis import Diagnosis
from wellkick.control.operator.job import Job
from wellkick.control.operator.logbook import Logbook
from wellkick.control.operator.needles import Needles
from wellkick.control.operator.panel import Gauges, Readouts, recorded_gauges
from wellkick.control.operator.progress import circulation_is_over
from wellkick.control.operator.stillness import Stillness
from wellkick.control.operator.targets import Targets

_LONGEST_GAP = 6.0  # s between looks; what happened in a longer one is read from the recorder


class Knowledge:
    """The logbook, the pressures to hold and the diagnosis of faults."""

    def __init__(self, job: Job) -> None:
        self.job = job
        self.log = Logbook(job)
        self.targets = Targets(self.log)
        self.diagnosis = Diagnosis(self.log, self.targets)
        self.circulated = False  # stays true while the pressures are bled off afterwards
        self.gas_is_up = False  # a closed, unpumped well has stopped gaining pressure
        self._stillness = Stillness()
        self._needles = Needles(self.log)

    def look(self, readouts: Readouts, commanded_rate: float) -> None:
        """Read the gauges, and the recorder for whatever has been missed."""
        if readouts.time - self.log.time > _LONGEST_GAP:
            for gauges in recorded_gauges(readouts, self.log.time):
                self.observe(gauges)
        self.observe(self._needles.check(readouts.gauges()))
        self.diagnosis.examine(commanded_rate)

    def observe(self, gauges: Gauges) -> float:
        """Take in one reading of the gauges, and return the time since the last."""
        elapsed = gauges["time"] - self.log.time if self.log.gauges else 0.0
        self.log.observe(gauges)
        self.targets.update(elapsed)
        self.circulated = self.log.sheet is not None and (
            self.circulated or circulation_is_over(self.log)
        )
        self.gas_is_up = self.log.rate == 0.0 and self._stillness.has_lasted(gauges)
        return elapsed
