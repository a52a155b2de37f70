"""What goes into a kill sheet and what comes out, in SI."""

from bisect import bisect_right
from dataclasses import dataclass
from typing import NamedTuple

from wellkick.language import joined


class Readings(NamedTuple):
    """What the crew reads: the shut-in pressures and gain, and the slow circulating pressures.

    `slow_pressure` is pumped at `slow_rate` (m3/s) with the BOP open; `choke_line_friction` is what
    returning up the choke line adds to it.
    """

    sidpp: float
    sicp: float
    pit_gain: float
    slow_rate: float
    slow_pressure: float
    choke_line_friction: float = 0.0


class Line(NamedTuple):
    """One figure of the sheet: `text` with its unit, `formula` in words, `working` in numbers."""

    key: str
    group: str
    label: str
    dimension: str
    value: float
    text: str
    formula: str
    working: str

    @property
    def explanation(self) -> str:
        """The formula, the numbers and the answer on one line."""
        return joined(" = ", filter(None, (self.formula, self.working, self.text)))


class BleedStep(NamedTuple):
    """One step of the volumetric method: hold this casing pressure until this much is bled."""

    casing_pressure: float
    total_bled: float


@dataclass(frozen=True, kw_only=True)
class KillSheet:
    """A worked kill sheet. A figure that the well gives no data for is None.

    `notes` starts with the `warnings`: readings that disagree, and limits that are passed.
    """

    system: str
    readings: Readings
    lines: tuple[Line, ...]
    notes: tuple[str, ...]
    warnings: tuple[str, ...] = ()
    schedule: tuple[tuple[float, float], ...]
    bleed_steps: tuple[BleedStep, ...]

    original_mud: float
    vertical_depth: float
    formation_pressure: float
    kill_mud: float
    icp: float
    fcp: float
    casing_at_kill_rate: float
    riser_margin: float = 0.0

    max_mud: float | None = None
    maasp: float | None = None
    maasp_kill_mud: float | None = None
    dynamic_maasp: float | None = None
    kick_tolerance: float | None = None

    string_volume: float
    open_hole_volume: float
    annulus_volume: float
    choke_line_volume: float = 0.0
    kill_line_volume: float = 0.0
    riser_volume: float = 0.0
    strokes_to_bit: float
    strokes_bit_to_shoe: float
    strokes_bit_to_surface: float
    total_strokes: float
    strokes_within_maasp: float = 0.0  # from the bit, until kill mud starts to lower MAASP
    choke_line_strokes: float = 0.0
    riser_strokes: float = 0.0
    time_to_bit: float
    time_bit_to_surface: float
    total_time: float

    influx_height: float | None = None
    influx_gradient: float | None = None
    bleed_pressure_step: float
    bleed_volume: float

    def drillpipe_target(self, strokes: float) -> float:
        """The scheduled drill pipe pressure, `strokes` after kill mud has entered the string."""
        after = bisect_right(self.schedule, strokes, key=lambda row: row[0])
        if after == 0:
            return self.icp
        if after == len(self.schedule):
            return self.fcp
        (start, first), (end, second) = self.schedule[after - 1 : after + 1]
        return first + (second - first) * (strokes - start) / (end - start)

    def line(self, key: str) -> Line | None:
        """The figure with this `key`, if the sheet has it."""
        return next((line for line in self.lines if line.key == key), None)
