"""What is known before the kick: the well's plan, the slow circulating pressures, the orders."""

import copy
import math
from bisect import bisect_right
from functools import partial
from typing import NamedTuple, Self

import numpy as np

from wellkick.constants import GRAVITY
from wellkick.control.killsheet import DEFAULT_MARGIN, KillSheet, Readings, kill_rate, kill_sheet
from wellkick.control.killsheet.classroom import classroom
from wellkick.control.operator.panel import Prerecorded
from wellkick.control.records import Recorded
from wellkick.fluids.mud import mud_properties
from wellkick.rig.slow_rate import slow_rate
from wellkick.scenario import Procedure, Scenario
from wellkick.units import from_unit

_RECORDED_SHARES = (
    0.0,
    0.05,
    0.2,
    0.5,
    0.6,
    0.7,
    0.8,
    0.9,
    1.0,
)  # of the kill rate, as it is eased
_CREEPING = 0.2  # of the kill rate: here nearly all friction is due to the yield stress
_STIFFEST = 1e-12  # 1/Pa, so that a rigid liquid still has a speed of sound
NEAR_BOTTOM = 30.0  # m, a stand: less hole under the bit holds too little influx to matter
_ANNULUS_POINTS = 40
_NOZZLE_UNIT = from_unit(1 / 32, "in")
_NOZZLE_DISCHARGE = 0.95  # the customary coefficient
# Hot mud is lighter than the classroom allows for, and a gauge can be misread. Our allowances:
_WARMING_SHARE = 0.02
_MISREADING = from_unit(4.0, "psi")


class Friction(NamedTuple):
    """The slow circulating pressures at one rate."""

    pump: float
    choke_line: float
    annulus: float


class KillJob:
    """All depths, volumes and strokes, for one place of the bit. Copies of an operator share it."""

    def __init__(self, scenario: Scenario, procedure: Procedure, prerecorded: Prerecorded) -> None:
        geometry = self.geometry = scenario.geometry  # kept, as it is wanted at every look
        self.scenario, self._procedure = scenario, procedure
        self.rate = rate = kill_rate(scenario, procedure.rate)
        self.steps = scenario.grading.steps
        self.first_joint = (
            geometry.bop_depth + NEAR_BOTTOM + sum(p.length for p in geometry.parts[1:])
        )
        self.rate_was_ordered = procedure.rate is not None
        self.margin = DEFAULT_MARGIN if procedure.margin is None else procedure.margin
        self.fastest_rate = max(scenario.rig.pump_limit * scenario.rig.pump_output, rate)
        self.widest_annulus = max(section.area for section in geometry.annulus)
        self.off_bottom = bool(geometry.string) and (
            geometry.hole_depth - geometry.bit_depth > NEAR_BOTTOM
        )
        self.hole_volume = geometry.volume(geometry.annulus)
        self.shoe_below_bop = float(geometry.tvd(geometry.shoe_depth)) - geometry.bop_depth
        self.subsea = geometry.subsea
        self.oil_base = scenario.mud.base == "oil"
        self.has_float = scenario.well.float_valve and bool(geometry.string)
        self.pump_output = scenario.rig.pump_output
        self.gauge_lag = scenario.rig.gauge_lag
        self.choke_size = scenario.rig.choke_size
        self.annulus_area = geometry.annulus[0].area
        self.pipe_area = sum(math.pi / 4 * part.od**2 for part in geometry.parts[:1])
        self.hole_area = math.pi / 4 * geometry.bores[-1].diameter ** 2
        self.string_volume = geometry.volume(geometry.string)
        self._recorded = {s * rate: prerecorded(s * rate) for s in _RECORDED_SHARES[1:]}
        self._friction = [Friction(0.0, 0.0, 0.0)] + [
            Friction(
                slow.pressure,
                max(slow.choke_line_friction, 0.0) if self.subsea else 0.0,
                slow.annular_friction,
            )
            for slow in self._recorded.values()
        ]
        self._expected = self._friction
        self.record: Recorded | None = None
        self.at_kill_rate = self._friction[-1]
        self.bit_loss = _bit_loss(scenario, rate)
        self.yield_loss = self.friction(_CREEPING * rate).pump
        self.compressibility = _compressibility(scenario)
        self.sound_speed = 1.0 / math.sqrt(self.compressibility * scenario.mud.density)
        # After the wave has come round, the string still has to fill through its own friction.
        filling = self.at_kill_rate.pump / rate * self.string_volume * self.compressibility
        self.lag = (geometry.hole_depth + geometry.bit_depth) / self.sound_speed + filling
        self.kill_line_area = math.pi / 4 * scenario.rig.kill_line_id**2
        self.outlet_area = geometry.choke_line[0].area if self.subsea else self.annulus_area
        bit = geometry.bit_depth or geometry.hole_depth
        depths = np.linspace(max(bit, geometry.bop_depth), geometry.bop_depth, _ANNULUS_POINTS)
        self._annulus_volumes = [geometry.volume(geometry.annulus, depth, bit) for depth in depths]
        self._annulus_heights = geometry.tvd(bit) - geometry.tvd(depths)
        # How much more height a unit of influx can come to take up, on its way to the BOP.
        heights = np.diff(self._annulus_heights) / np.maximum(np.diff(self._annulus_volumes), 1e-9)
        self.stretch = float(np.max(heights - np.minimum.accumulate(heights)))

    def __deepcopy__(self, memo: object) -> Self:
        return self

    def at(self, bit_depth: float, hole_depth: float) -> "KillJob":
        """The job at other depths. Far from here, the slow pressures are taken anew."""
        present = self.scenario.at(bit_depth, hole_depth)
        far = abs(bit_depth - self.geometry.bit_depth) > NEAR_BOTTOM
        recorded = partial(slow_rate, present) if far else self._recorded.__getitem__
        job = KillJob(present, self._procedure, recorded)
        return job if far or self.record is None else job.with_record(self.record)

    def with_record(self, record: Recorded) -> "KillJob":
        """The job with its slow pressures scaled, so as to pass through what the crew wrote."""
        job = copy.copy(self)
        expected = self.expected(record.rate)
        pump = record.pressure / max(expected.pump, 1.0)
        line = record.choke_line_friction / max(expected.choke_line, 1.0) or 1.0
        job._friction = [
            Friction(each.pump * pump, each.choke_line * line, each.annulus)
            for each in self._expected
        ]
        job.at_kill_rate, job.record = job._friction[-1], record
        return job

    def with_choke(self, clear_share: float) -> "KillJob":
        """The job with a choke that has only this share of its area."""
        job = copy.copy(self)
        job.choke_size = self.scenario.rig.choke_size * math.sqrt(clear_share)
        return job

    def friction(self, rate: float) -> Friction:
        """The recorded pressures, read between the recorded rates or beyond the last."""
        return self._between(self._friction, rate)

    def expected(self, rate: float) -> Friction:
        """The same, as the well's plan gives them, whatever the crew has written."""
        return self._between(self._expected, rate)

    def _between(self, known: list[Friction], rate: float) -> Friction:
        place = rate / self.rate
        above = min(bisect_right(_RECORDED_SHARES, place), len(_RECORDED_SHARES) - 1)
        low, high = known[above - 1 : above + 1]
        slower, faster = _RECORDED_SHARES[above - 1 : above + 1]
        share = (place - slower) / (faster - slower)
        return Friction(
            low.pump + share * (high.pump - low.pump),
            low.choke_line + share * (high.choke_line - low.choke_line),
            low.annulus + share * (high.annulus - low.annulus),
        )

    def head_per_volume(self, density: float, area: float | None = None) -> float:
        """The pressure that a unit volume of mud exerts, by default just under the BOP."""
        return density * GRAVITY / (area or self.annulus_area)

    def height_filled(self, volume: float) -> float:
        """The height that a volume reaches in the annulus, from the bit to the BOP at most."""
        return float(np.interp(volume, self._annulus_volumes, self._annulus_heights))

    def height_taken(self, influx: float, behind: float, spread: float) -> float:
        """The height of an influx, mixed into `spread` times its volume, with mud `behind` it."""
        behind = min(behind, self._annulus_volumes[-1] - spread * influx)
        return (self.height_filled(behind + spread * influx) - self.height_filled(behind)) / spread

    def work_sheet(self, mud: float, sidpp: float, sicp: float, pit_gain: float) -> KillSheet:
        """The kill sheet for a well that is full of `mud`."""
        scenario, slow = self.scenario, self.at_kill_rate
        heavier = mud / scenario.mud.density
        if heavier != 1.0:
            weighted = scenario.mud.model_copy(update={"density": mud})
            scenario = scenario.model_copy(update={"mud": weighted})
        readings = Readings(
            max(sidpp, 0.0),
            max(sicp, 0.0),
            max(pit_gain, 0.0),
            self.rate,
            max(slow.pump, 0.0) * heavier,
            slow.choke_line * heavier,
        )
        return kill_sheet(scenario, readings)


def _bit_loss(scenario: Scenario, rate: float) -> float:
    area = sum(math.pi / 4 * (size * _NOZZLE_UNIT) ** 2 for size in scenario.well.nozzles)
    return scenario.mud.density / 2 * (rate / (_NOZZLE_DISCHARGE * area)) ** 2 if area else 0.0


def _compressibility(scenario: Scenario) -> float:
    """Of the mud and the walls together, as a crew knows it from its pressure tests."""
    mud = scenario.mud
    properties = mud_properties(mud.density, mud.base, mud.oil_fraction, mud.compressibility)
    return max(properties.compressibility + scenario.well.wall_compressibility, _STIFFEST)


def sheet_mud(sheet: KillSheet, system: str) -> float:
    """The kill mud as the same sheet gives it in the units of `system`, which round otherwise."""
    room, sidpp = classroom(system), sheet.readings.sidpp
    if system == sheet.system or sheet.kill_mud == sheet.original_mud:
        return sheet.kill_mud
    increase = room.density_for(room.pressure_near(sidpp), sheet.vertical_depth)
    return room.density_up(sheet.original_mud + increase)


def mud_to_pump(sheet: KillSheet, system: str) -> float:
    """The sheet's kill mud, with half a point more if rounding has left little to spare."""
    room, sidpp = classroom(system), sheet.readings.sidpp
    mud = sheet_mud(sheet, system)
    spare = room.head(mud - sheet.original_mud, sheet.vertical_depth) - sidpp
    enough = sidpp == 0.0 or spare > _WARMING_SHARE * sidpp + _MISREADING
    return mud if enough else mud + room.density_step / 2
