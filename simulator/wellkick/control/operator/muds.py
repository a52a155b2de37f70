"""Where each weight of mud is, counted from the pump's strokes."""

from typing import NamedTuple

from wellkick.constants import GRAVITY
from wellkick.control.killsheet import KillSheet
from wellkick.control.operator.job import KillJob
from wellkick.control.operator.oilfield import PPG, PSI

SAME_MUD = 0.02 * PPG  # about what a mud balance can tell apart
_MOST_SHADING = 40 * PSI  # our choice: within what a drill pipe schedule is held to
_ARRIVAL = 0.06  # of the string's volume: the length of a front that has smeared on its way down
_THROUGH_THE_BIT = 1.0 + _ARRIVAL / 2


class Front(NamedTuple):
    """A change of weight, which entered the string when `pumped` had gone before it."""

    pumped: float
    step: float


class Muds:
    """The volume pumped down the string, and the changes of weight in it."""

    def __init__(self, job: KillJob) -> None:
        self.job = job
        self.pumped = 0.0
        self.latest = job.scenario.mud.density
        self._fronts: list[Front] = []

    def pump(self, volume: float, density: float) -> None:
        if abs(density - self.latest) > SAME_MUD / 2:
            self._fronts.append(Front(self.pumped, density - self.latest))
            self.latest = density
        self.pumped += volume

    @property
    def since_last_change(self) -> float:
        """The volume pumped of the latest mud."""
        return self.pumped - (self._fronts[-1].pumped if self._fronts else 0.0)

    @property
    def string_density(self) -> float:
        """The mean weight of the mud in the string."""
        volume, density = self.job.string_volume, self.latest
        for front in self._fronts:
            if self.pumped - front.pumped < volume:
                density -= front.step * (1.0 - (self.pumped - front.pumped) / volume)
        return density

    def start_afresh(self) -> float:
        """Take the string's mean weight as the original mud of a new kill, and return it."""
        self.latest = self.string_density
        self._fronts.clear()
        return self.latest

    def scheduled_pressure(self, sheet: KillSheet, kill_mud: float) -> float:
        """The sheet's drill pipe pressure. Each change of weight takes its share of the fall."""
        pressure = sheet.icp
        whole_step = min(max(self.latest, sheet.kill_mud), kill_mud) - sheet.original_mud
        if whole_step > 0.0:
            for front in self._fronts:
                volume = self.pumped - front.pumped
                fall = sheet.icp - sheet.drillpipe_target(volume / self.job.pump_output)
                pressure -= front.step / whole_step * fall + self.shading(front.step, volume)
        return pressure

    def shading(self, step: float, volume: float) -> float:
        """How far to keep under the sheet's line.

        The sheet scales all friction by the mud's weight, and adds it evenly down the string. But
        the part that is due to the yield stress does not grow with weight, and the bit's part comes
        only when the mud gets there. Both would be extra pressure on the hole.
        """
        job = self.job
        down = volume / job.string_volume if job.string_volume else _THROUGH_THE_BIT
        ahead_of_bit = max(min(down, (_THROUGH_THE_BIT - down) / _ARRIVAL), 0.0)
        shading = (min(down, 1.0) * job.yield_loss + ahead_of_bit * job.bit_loss) * step
        return max(min(shading / job.scenario.mud.density, _MOST_SHADING), -_MOST_SHADING)

    def added_annulus_head(self) -> float:
        """What the changes of weight have added to the head between the bit and the BOP."""
        job = self.job
        return GRAVITY * sum(
            front.step * job.height_filled(self.pumped - front.pumped - job.string_volume)
            for front in self._fronts
        )
