"""Stripping to the bottom through the annular, with the bottomhole pressure held."""

import math
from typing import NamedTuple

import numpy as np

from wellkick.constants import GRAVITY
from wellkick.control.message import Message
from wellkick.control.operator.job import NEAR_BOTTOM
from wellkick.control.operator.knowledge import Knowledge
from wellkick.control.operator.logbook import SHUT
from wellkick.control.operator.oilfield import FOOT, MINUTE
from wellkick.control.operator.panel import PUMPS_OFF, READY_TO_PUMP, SHUT_IN, Settings
from wellkick.control.operator.stages.shut_in import wait_for_buildup
from wellkick.control.operator.stages.stage import Stage, StageOrder, hand_back, stopping
from wellkick.scenario import Scenario
from wellkick.scenario.geometry import Geometry

# Our rules of thumb.
_SPEED, _TAGGING_SPEED = 30 * FOOT / MINUTE, 10 * FOOT / MINUTE
_TAGGING = 10 * FOOT
_ARRIVED = 0.1  # m
_POINTS = 200  # along the annulus


class _Start(NamedTuple):
    """The shut-in, from which the casing pressure to hold is carried forward."""

    casing: float
    drillpipe: float | None  # what it would read with all of the influx above the bit
    influx: float
    pit_less_steel: float
    allowance: float  # for the influx to grow longer, once the string is in it


class StripToBottom(Stage):
    """Bleeds what the pipe displaces. What comes back beyond that is gas growing as it rises,
    and the casing pressure takes the place of that mud's head."""

    title = Message("step.strip")
    lasting = True

    def __init__(self, always: bool) -> None:
        self._least = _ARRIVED if always else NEAR_BOTTOM
        self._start: _Start | None = None
        self._needed = 0.0  # on the casing, by the drill pipe gauge

    def order(self, known: Knowledge) -> StageOrder | None:
        log, gauges, geometry = known.log, known.gauges, known.job.geometry
        tight = geometry.tight_spot()
        left = min(gauges["hole_depth"], tight[0] if tight else math.inf) - gauges["bit_depth"]
        if self._start is None:
            needless = left <= self._least or not geometry.parts
            if log.shut_in is None:
                return None if needless or log.sheet else wait_for_buildup(known)
            if needless:
                known.stripped = True
                return self.tick(known)
            self._start = _first_reading(known)
        if left <= _ARRIVED:
            return self._finish(known, self._balance(known, self._start))
        if known.broken & {"annular", "annular_seal"}:
            order = hand_back(known, Message("strip.no_annular"))
            return order._replace(set={"pipe_speed": 0.0, **order.set})
        if known.rate > 0.0:
            return stopping(known, Message("strip.no_pump"))
        for valves in ({"annular": "closed"}, {"rams": "open"}):
            if not known.has_arrived(valves):
                return self.say(Message("strip.annular"), pipe_speed=0.0, choke=0.0, **valves)
        speed = _SPEED if left > _TAGGING else _TAGGING_SPEED
        allowance, margin = self._start.allowance, known.job.margin
        # The friction is gone if the pipe stops, so it may not stand in for all of the allowance.
        friction = known.job.friction(known.job.pipe_area * speed)
        surge = min(friction.annulus + friction.choke_line, margin + allowance / 2)
        target = self._balance(known, self._start) + margin + allowance - surge
        if self._start.drillpipe is not None and not log.no_drillpipe:
            # Gas in a choke line takes far more head than the pits tell, but the string shows it.
            least = self._start.drillpipe + 2 * margin
            needed = gauges["casing_pressure"] + least - gauges["drillpipe_pressure"]
            self._needed += (needed - self._needed) * min(known.elapsed / known.job.lag / 2, 1.0)
            target = max(target, self._needed)
        values = {"target": target, "margin": margin, "allowance": allowance, "surge": surge}
        known.tell(Message("strip", **values), once=True)
        controls: Settings = {**PUMPS_OFF, **READY_TO_PUMP, "pipe_speed": speed}
        return StageOrder(self.title, (Message("strip.left", left=left),), controls, casing=target)

    def _balance(self, known: Knowledge, start: _Start) -> float:
        """The casing pressure that keeps the bottom as it was, if the influx keeps its shape."""
        job, grown = known.job, _pit_less_steel(known) - start.pit_less_steel
        squeezed = (known.gauges["casing_pressure"] - start.casing) * job.compressibility
        grown += squeezed * (job.hole_volume + job.string_volume)
        return max(start.casing + job.head_per_volume(known.log.muds.latest) * grown, 0.0)

    def _finish(self, known: Knowledge, balance: float) -> StageOrder | None:
        if not known.is_set({"pipe_speed": 0.0, **SHUT_IN}) or known.gauges["choke"] >= SHUT:
            why = known.tell(Message("strip.on_bottom"))
            return self.say(why, pipe_speed=0.0, **SHUT_IN)._replace(urgent=True)
        assert self._start is not None
        trapped = known.gauges["casing_pressure"] - balance - self._start.allowance
        influx = self._start.influx + _pit_less_steel(known) - self._start.pit_less_steel
        known.log.after_stripping(max(trapped, 0.0), influx, self._start.casing)
        known.stripped = True
        return self.tick(known)


class OnBottom(Stage):
    title = Message("step.on_bottom")
    listed = False

    def order(self, known: Knowledge) -> StageOrder | None:
        if not known.stripped:
            return None
        why = known.tell(Message("strip.done", casing=known.gauges["casing_pressure"]))
        return stopping(known) or StageOrder(self.title, (why,), finished=True)


def _first_reading(known: Knowledge) -> _Start:
    log, job, read = known.log, known.job, known.log.shut_in
    assert read is not None
    influx = max(read.pit_gain, 0.0)
    lost, most = influx_heads(job.scenario, influx, log.muds.latest)
    drillpipe = None
    if not job.has_float and not log.no_drillpipe and read.drillpipe > 0.0:
        above_bit = max(read.casing - read.drillpipe, 0.0)
        drillpipe, lost = read.drillpipe - max(lost - above_bit, 0.0), max(lost, above_bit)
    return _Start(read.casing, drillpipe, influx, _pit_less_steel(known), max(most - lost, 0.0))


def influx_heads(scenario: Scenario, volume: float, mud: float) -> tuple[float, float]:
    """The head of mud that an influx takes the place of: under the bit, and at most round it."""
    depth = scenario.geometry.hole_depth
    geometry = scenario.at(depth, depth).geometry
    top = max(depth - volume / (math.pi / 4 * geometry.bores[-1].diameter ** 2), 0.0)
    height = float(geometry.tvd(depth) - geometry.tvd(top))
    return mud * GRAVITY * height, mud * GRAVITY * _tallest(geometry, volume)


def _tallest(geometry: Geometry, volume: float) -> float:
    """The most height that a volume takes up, anywhere in the annulus."""
    bit = geometry.bit_depth
    depths = np.linspace(bit, geometry.bop_depth, _POINTS)
    volumes = np.array([geometry.volume(geometry.annulus, depth, bit) for depth in depths])
    heights = -geometry.tvd(depths)
    return float(np.max(np.interp(volumes + volume, volumes, heights) - heights))


def _pit_less_steel(known: Knowledge) -> float:
    """New pipe is filled from the pits, so they gain only its steel."""
    left, steel = known.gauges["bit_depth"], 0.0
    parts = known.job.geometry.parts
    for part in reversed(parts):
        length = left if part is parts[0] else min(part.length, left)
        steel += math.pi / 4 * (part.od**2 - part.id**2) * length
        left -= length
    return known.gauges["pit_gain"] - steel
