"""What is known before the kick: the well's plan, the slow circulating pressures, the orders."""

import math
from dataclasses import replace
from typing import NamedTuple, Self

import numpy as np

from wellkick.constants import GRAVITY
from wellkick.control.killsheet import DEFAULT_MARGIN, KillSheet, Readings, kill_rate, kill_sheet
from wellkick.control.killsheet.classroom import classroom
from wellkick.control.operator.panel import Prerecorded
from wellkick.scenario import Procedure, Scenario
from wellkick.units import format_quantity, from_unit

SOUND_SPEED = 1200.0  # m/s in mud: the driller's "a second for each 1,000 m", a little faster
_RECORDED_SHARES = (0.25, 0.5, 0.75, 1.0)  # of the kill rate
MUD_COMPRESSIBILITY = 5e-10  # 1/Pa, of an ordinary mud in steel pipe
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


class Job:
    """The facts that never change during a kill. Copies of an operator share one."""

    def __init__(self, scenario: Scenario, procedure: Procedure, prerecorded: Prerecorded) -> None:
        geometry = scenario.geometry
        self.scenario = scenario
        self.rate = rate = kill_rate(scenario, procedure.rate)
        self.rate_was_ordered = procedure.rate is not None
        self.margin = DEFAULT_MARGIN if procedure.margin is None else procedure.margin
        self.fastest_rate = max(scenario.rig.pump_limit * scenario.rig.pump_output, rate)
        self.widest_annulus = max(section.area for section in geometry.annulus)
        self.hole_volume = geometry.volume(geometry.annulus)
        self.shoe_below_bop = float(geometry.tvd(geometry.shoe_depth)) - geometry.bop_depth
        self.subsea = geometry.subsea
        self.has_string = bool(geometry.string)
        self.has_float = scenario.well.float_valve and self.has_string
        self.pump_output = scenario.rig.pump_output
        self.choke_size = scenario.rig.choke_size
        self.annulus_area = geometry.annulus[0].area
        self.outlet_area = geometry.choke_line[0].area if self.subsea else self.annulus_area
        self.line_lag = 2.0 * geometry.bop_depth / SOUND_SPEED
        recorded = [prerecorded(share * rate) for share in _RECORDED_SHARES]
        self._friction = [Friction(0.0, 0.0, 0.0)] + [
            Friction(
                slow.pressure,
                max(slow.choke_line_friction, 0.0) if self.subsea else 0.0,
                slow.annular_friction,
            )
            for slow in recorded
        ]
        self.string_volume = geometry.volume(geometry.string)
        # After the wave has come round, the string still has to fill through its own friction.
        filling = self._friction[-1].pump / rate * self.string_volume * MUD_COMPRESSIBILITY
        self.lag = (geometry.total_depth + geometry.bit_depth) / SOUND_SPEED + filling
        bit = geometry.bit_depth or geometry.total_depth
        depths = np.linspace(bit, geometry.bop_depth, _ANNULUS_POINTS)
        self._annulus_volumes = [geometry.volume(geometry.annulus, depth, bit) for depth in depths]
        self._annulus_heights = geometry.tvd(bit) - geometry.tvd(depths)

    def __deepcopy__(self, memo: object) -> Self:
        return self

    def friction(self, rate: float) -> Friction:
        """The recorded pressures, read between the recorded rates or beyond the last."""
        place = rate / self.rate * len(_RECORDED_SHARES)
        below = min(int(place), len(_RECORDED_SHARES) - 1)
        low, high, share = self._friction[below], self._friction[below + 1], place - below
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

    def work_sheet(
        self, mud: float, sidpp: float, sicp: float, pit_gain: float, system: str | None = None
    ) -> KillSheet:
        """The kill sheet for a well that is full of `mud`."""
        scenario, slow = self.scenario, self._friction[-1]
        heavier = mud / scenario.mud.density
        if heavier != 1.0:
            weighted = scenario.mud.model_copy(update={"density": mud})
            scenario = scenario.model_copy(update={"mud": weighted})
        readings = Readings(
            max(sidpp, 0.0),
            max(sicp, 0.0),
            pit_gain,
            self.rate,
            max(slow.pump, 0.0) * heavier,
            slow.choke_line * heavier,
        )
        return _with_some_in_hand(kill_sheet(scenario, readings, system))

    def bit_loss(self, density: float) -> float:
        """The pressure lost in the nozzles at the kill rate."""
        area = sum(math.pi / 4 * (size * _NOZZLE_UNIT) ** 2 for size in self.scenario.well.nozzles)
        return density / 2 * (self.rate / (_NOZZLE_DISCHARGE * area)) ** 2 if area else 0.0

    def show(self, value: float, dimension: str, system: str | None = None) -> str:
        """A value in words. A flow is a pump's, and so is given in strokes a minute."""
        if dimension == "flow":
            value, dimension = value / self.pump_output, "stroke_rate"
        if dimension == "count":
            return f"{value:,.0f} strokes"
        return format_quantity(value, dimension, system or self.scenario.units)


def _with_some_in_hand(sheet: KillSheet) -> KillSheet:
    """Half a point more on the kill mud, if rounding it up has left next to nothing to spare."""
    room, sidpp = classroom(sheet.system), sheet.readings.sidpp
    spare = room.head(sheet.kill_mud - sheet.original_mud, sheet.vertical_depth) - sidpp
    if sidpp == 0.0 or spare > _WARMING_SHARE * sidpp + _MISREADING:
        return sheet
    return replace(sheet, kill_mud=sheet.kill_mud + room.density_step / 2)
