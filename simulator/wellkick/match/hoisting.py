"""The hoist and the drilling, from a log's bit depth."""

from collections.abc import Iterator
from itertools import pairwise
from typing import NamedTuple

import numpy as np

from wellkick.errors import InputError
from wellkick.match.drive import Drive
from wellkick.match.thinning import NOISE_BAND, LoggedCurve, noise_of
from wellkick.match.valves import has_pressure
from wellkick.scenario import Setting
from wellkick.scenario.controls import CONTROLS
from wellkick.units.table import FOOT

# Our choices.
FINEST = 0.02  # m
ROUNDINGS = (1.0, FOOT, 0.1, 0.1 * FOOT)  # m
SAME_DEPTH = 1.0  # m: a rig's depths and a plan's differ by this and mean the same
OVERRUN = 0.005  # of the planned depth, by which a log may pass it and be cut off there
EASING = 2.0  # s over which the pipe changes speed, since a sudden change would hammer
SLOWED, STOPPED = 0.8, 0.02  # of the pumps' fastest rate
TRIP_STANDS = 2.5  # a move of more stands than this, with the pumps off, is a trip
FASTEST = CONTROLS["pipe_speed"].measures[0].bounds[1]
FASTEST_DRILLING = CONTROLS["drill"].measures[0].bounds[1]


class PipeMove(NamedTuple):
    start: float
    end: float
    speed: float
    drilling: bool = False


def drive_hoist(drive: Drive) -> None:
    """The bit follows the log, and drills wherever it goes past the bottom of the hole."""
    channel = next((name for name in ("bit_depth", "hole_depth") if name in drive.log), None)
    geometry = drive.scenario.geometry
    if channel is None or not geometry.parts:
        _stop_drilling_with_the_pumps(drive)
        return
    curve = drive.curve(channel)
    if channel == "hole_depth" and (np.ptp(curve.values) < FINEST or _trips(drive)):
        return  # nothing is drilled, or the bit is elsewhere
    drive.roles[channel] = "drives the hoist and the drilling"
    drive.curves["bit_depth"] = curve
    if "heave" in drive.log and drive.scripted("heave"):  # the scenario's sea goes on
        curve = LoggedCurve(
            curve.times, curve.values - np.interp(curve.times, *drive.curve("heave"))
        )
    else:
        drive.controls.add("heave")
    drive.controls |= {"pipe_speed", "drill"}

    depths = _within_the_well(drive, _without_spikes(curve))
    finest = max(FINEST, 1.5 * _rounding(curve.values))
    corners = drive.thinned(LoggedCurve(curve.times, depths), finest, "length", "bit depth")
    bit, hole = _start(drive, corners.values[0])
    play = max(finest, NOISE_BAND * noise_of(depths))
    moves = list(_moves(corners, bit, hole, geometry.total_depth, play))
    _add_events(drive, moves)
    if drive.scenario.formation and any(move.drilling for move in moves):
        drive.changes["formation.drilling_break"] = 1  # the log's rate has any break in it
    if not _trips(drive):
        _line_up_trips(drive, corners)


def _stop_drilling_with_the_pumps(drive: Drive) -> None:
    """With no depth logged, in place of the procedure that would have stopped it."""
    has_procedure = any(event.procedure for event in drive.scenario.events)
    if has_procedure and drive.scripted("drill") and "pump_rate" in drive.curves:
        times, rates = drive.curves["pump_rate"]
        slowed = rates < SLOWED * np.maximum.accumulate(rates)
        if slowed.any():
            stop = {"drill": drive.setting("drill", 0.0, "speed")}
            drive.add(times[slowed.argmax() - 1], set=stop)


def _trips(drive: Drive) -> bool:
    """Whether the scenario has its own way of lining up for moving pipe."""
    hoisted = any(event.trip for event in drive.scenario.events)
    return hoisted or drive.scripted("pipe_speed", "string_top", "trip_tank")


def _rounding(depths: np.ndarray) -> float:
    """The size of the last digit, if the depths climb in stairs of it."""
    changes = np.abs(np.diff(depths))
    moves = changes[changes > FINEST / 10]
    for digit in ROUNDINGS:
        if len(moves) and np.mean(np.abs(moves / digit - np.round(moves / digit)) < 0.01) > 0.95:
            return digit if np.median(moves) < 2.5 * digit else 0.0
    return 0.0


def _without_spikes(curve: LoggedCurve) -> np.ndarray:
    """Mend single readings that the pipe could neither reach nor come back from."""
    speeds = np.diff(curve.values) / np.diff(curve.times)
    spiked = np.zeros(len(curve.times), bool)
    too_fast = np.abs(speeds) > FASTEST
    spiked[1:-1] = too_fast[1:] & too_fast[:-1] & (speeds[1:] * speeds[:-1] < 0.0)
    return np.interp(curve.times, curve.times[~spiked], curve.values[~spiked])


def _within_the_well(drive: Drive, depths: np.ndarray) -> np.ndarray:
    geometry = drive.scenario.geometry
    if depths.max() > geometry.total_depth * (1.0 + OVERRUN):
        raise InputError(
            f"{drive.log.name}: the bit reaches {drive.show(depths.max(), 'length')}, below the "
            f"scenario's total depth of {drive.show(geometry.total_depth, 'length')}; deepen "
            "well.hole.to, check the depth's unit, or leave it out with --column bit_depth=none"
        )
    stated = sum(pipe.length or 0.0 for pipe in drive.scenario.well.string)
    has_free_part = any(pipe.length is None for pipe in drive.scenario.well.string)
    highest = max(geometry.bop_depth, stated * has_free_part) + SAME_DEPTH
    if depths[0] < highest:
        drive.notes.append(
            f"A scenario cannot start with the bit above {drive.show(highest, 'length')}, so it "
            "waits there until the log's bit comes by."
        )
        depths = np.where(np.maximum.accumulate(depths) < highest, highest, depths)
    return depths.clip(0.0, geometry.total_depth)


def _start(drive: Drive, logged: float) -> tuple[float, float]:
    """Put the bit and the bottom of the hole where the log starts, and give both depths."""
    geometry = drive.scenario.geometry
    hole = geometry.hole_depth
    if "hole_depth" in drive.log:
        drive.roles.setdefault("hole_depth", "gives the depth drilled at the start")
        first = drive.curve("hole_depth").values[0]
        hole = first if abs(first - hole) > FINEST else hole
    hole = min(max(hole, logged, geometry.shoe_depth), geometry.total_depth)
    if abs(hole - geometry.hole_depth) > FINEST:
        drive.change("start.hole_depth", min(hole, geometry.total_depth - FINEST / 10), "length")
    else:
        hole = geometry.hole_depth
    bit = min(geometry.string_length, hole)
    if abs(logged - bit) > SAME_DEPTH:
        if all(pipe.length for pipe in drive.scenario.well.string):
            drive.changes[f"well.string.{geometry.parts[0].number}.length"] = None
        bit = min(logged, geometry.total_depth - FINEST / 10)
        drive.change("well.bit_depth", bit, "length")
    if max(abs(bit - geometry.bit_depth), abs(hole - geometry.hole_depth)) > SAME_DEPTH:
        drive.notes.append(
            f"The bit starts at {drive.show(bit, 'length')} in {drive.show(hole, 'length')} of "
            "hole, as logged."
        )
    return bit, hole


def _moves(
    corners: LoggedCurve, bit: float, hole: float, planned: float, play: float
) -> Iterator[PipeMove]:
    """Each ramp as a move of the hoist as far as the bottom, and as drilling beyond it.

    A bit on bottom stays there until the log lifts it by more than `play`.
    """
    for (start, before), (end, depth) in pairwise(zip(*corners, strict=True)):
        span, depth = end - start, min(depth, planned)
        rests = abs(depth - before) < FINEST / 2 and abs(depth - bit) < SAME_DEPTH
        if rests or (bit == hole and hole - play < depth <= hole):
            yield PipeMove(start, end, 0.0)
            continue
        speed = min(max((depth - bit) / span, -FASTEST), FASTEST)
        on_bottom = start + (hole - bit) / speed if bit + speed * span > hole else end
        if on_bottom > start:
            yield PipeMove(start, on_bottom, speed)
            bit += speed * span
        if on_bottom < end:
            rate = min(speed, FASTEST_DRILLING)
            bit = hole = hole + rate * (end - on_bottom)
            yield PipeMove(on_bottom, end, rate, drilling=True)


def _add_events(drive: Drive, moves: list[PipeMove]) -> None:
    """Each change of the hoist's speed is eased evenly about its moment, to keep the distance."""
    last = still = _speeds(drive, PipeMove(0.0, 0.0, 0.0))
    for before, move in pairwise([PipeMove(0.0, 0.0, 0.0), *moves]):
        settings = _speeds(drive, move)
        # A ramp starts from the speed that it finds, so the one before must have a step to end in.
        spare = min(before.end - before.start, move.end - move.start) - drive.step
        easing = EASING if spare >= EASING and not (before.drilling or move.drilling) else 0.0
        if settings != last:
            drive.add(move.start - easing / 2.0, easing, set=settings)
        last = settings
    if last != still:  # the depths may end before the log does
        drive.add(moves[-1].end, set=still)


def _speeds(drive: Drive, move: PipeMove) -> dict[str, Setting]:
    """Always both: an event that only drills would outlast a trainee's take-over."""
    return {
        "pipe_speed": drive.setting("pipe_speed", move.speed * (not move.drilling), "pipe_speed"),
        "drill": drive.setting("drill", move.speed * move.drilling, "speed"),
    }


def _line_up_trips(drive: Drive, corners: LoggedCurve) -> None:
    """A log does not say so, but pipe is tripped with its top open and the hole kept full."""
    if "pump_rate" not in drive.curves:
        return
    times, rates = drive.curves["pump_rate"]
    off = np.concatenate([[False], rates <= STOPPED * rates.max(), [False]])
    if "casing_pressure" in drive.log:
        off[1:-1] &= np.interp(times, *has_pressure(drive)) == 0
    for first, after in np.flatnonzero(np.diff(off)).reshape(-1, 2):
        span = times[[min(first + 1, after - 1), max(after - 2, first)]]
        within = corners.times[(span[0] < corners.times) & (corners.times < span[1])]
        travel = np.ptp(np.interp([*span, *within], *corners))
        if travel > TRIP_STANDS * drive.scenario.rig.stand_length:
            drive.set_word(span[0], string_top="open", trip_tank="on")
            drive.set_word(span[1], string_top="top_drive", trip_tank="off")
            drive.notes.append(
                f"From {span[0]:,.0f} s to {span[1]:,.0f} s is taken as a trip, with the string's "
                "top open and the trip tank on."
            )
