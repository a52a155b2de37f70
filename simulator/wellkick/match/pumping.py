"""The pumps, the mud and the choke, as a log has them."""

import math
from collections.abc import Iterator

import numpy as np

from wellkick.logs.channels import PUMPS
from wellkick.match.drive import Drive
from wellkick.match.thinning import LoggedCurve
from wellkick.scenario import Hold
from wellkick.scenario.fields import PRESSURE

# How closely a clean curve is followed, in SI: far finer than a rig's sensors.
FINEST = {"flow": 2e-6, "stroke_rate": 1e-4, "density": 0.1, "fraction": 2e-5, "pressure": 1e3}
OTHER_PUMPS = {
    "kill_pump_rate": "kill_pump",
    "booster_rate": "booster",
    "back_pressure_rate": "back_pressure_pump",
}
OTHER_MUD = 0.01  # a log's first mud weight this far from the scenario's draws a note
_LONG_RAMP = 10.0  # time steps
_LONGEST_RAMP = 60.0  # s, since one that is under way goes on after a trainee takes over
_MOST_PIECES = 2_000  # into which that may cut a log
_WHOLE_STROKES = 1.5  # a counter is followed to within this many
_PUMP_STROKES = tuple(f"stroke_rate_{number}" for number in range(1, PUMPS + 1))


def drive_pumps(drive: Drive) -> None:
    """All the string's pumps are taken as one, which starts as the log does."""
    if found := _string_pumps(drive):
        curve, dimension = found
        first = _follow(drive, "pump", curve, dimension).values[0]
        drive.controls.add("pump2")
        per_stroke = drive.scenario.rig.pump_output if dimension == "stroke_rate" else 1.0
        drive.curves["pump_rate"] = LoggedCurve(curve.times, curve.values * per_stroke)
        if (state := drive.scenario.start.state) != "shut_in":
            drive.changes["start.state"] = "circulating" if first else "static"
            drive.change("start.pump", first, dimension)
            if drive.changes["start.state"] != state:
                drive.notes.append(f"The well starts {drive.changes['start.state']}, as logged.")
    for channel, control in OTHER_PUMPS.items():
        if channel in drive.log:
            drive.curves[channel] = drive.curve(channel)
            drive.roles[channel] = f"drives the {control.replace('_', ' ')}"
            drive.controls.add(control)
            if drive.curves[channel].values.any():
                _follow(drive, control, drive.curves[channel], "flow")


def _string_pumps(drive: Drive) -> tuple[LoggedCurve, str] | None:
    """The best of what the log has: a flow, a stroke rate, each pump's, or a stroke counter."""
    log = drive.log
    ways = [("pump_rate",), ("stroke_rate",), _PUMP_STROKES]
    ways = [present for way in ways if (present := tuple(one for one in way if one in log))]
    if not ways and "strokes" not in log:
        return None
    ways = ways or [("strokes",)]  # last, since it may count other pumps too
    live = (way for way in ways if log.table[list(way)].max(axis=None) > 0.0)
    channels = next(live, ways[0])
    drive.roles |= dict.fromkeys(channels, "drives the pump")
    if channels == ("strokes",):
        return _counted_rate(drive), "stroke_rate"
    times = log.table[list(channels)].dropna(how="all").index.to_numpy()
    total = np.sum([np.interp(times, *log.series(channel)) for channel in channels], axis=0)
    return LoggedCurve(times, total), "flow" if channels == ("pump_rate",) else "stroke_rate"


def _counted_rate(drive: Drive) -> LoggedCurve:
    """A counter's slope at each of the log's times. It may be zeroed on the way."""
    times, counts = drive.curve("strokes")
    if len(times) < 2:
        return LoggedCurve(times, 0.0 * counts)
    gains = np.diff(counts)
    total = np.concatenate([[0.0], np.cumsum(np.where(gains < 0.0, counts[1:], gains))])
    finest = _WHOLE_STROKES if np.all(counts == np.round(counts)) else FINEST["stroke_rate"]
    corners = drive.thinned(LoggedCurve(times, total), finest, "count", "stroke counter")
    rates = np.gradient(np.interp(times, *corners), times)
    if "kill_pump_rate" in drive.log:  # the counter has that pump's strokes too
        rates -= np.interp(times, *drive.curve("kill_pump_rate")) / drive.scenario.rig.pump_output
    return LoggedCurve(times, rates)


def drive_mud(drive: Drive) -> None:
    """The log gives the mud that is pumped. That in the well at the start is the scenario's."""
    if "mud_in" not in drive.log:
        return
    curve = drive.curves["mud_in"] = drive.curve("mud_in")
    drive.roles["mud_in"] = "drives the mud's weight"
    first, own = _follow(drive, "mud_in", curve, "density").values[0], drive.scenario.mud.density
    if abs(first / own - 1.0) > OTHER_MUD:
        drive.notes.append(
            f"The log starts by pumping {drive.show(first, 'density')} mud into a well full of "
            f"{drive.show(own, 'density')}. If the well held the same, set mud.density."
        )


def drive_choke(drive: Drive) -> None:
    """By its opening if that was logged, or else by holding the logged casing pressure."""
    if "choke" in drive.log:
        curve = drive.curves["choke"] = drive.curve("choke")
        drive.roles["choke"] = "drives the choke"
        times, openings = _follow(drive, "choke", curve, "fraction")
        drive.change("start.choke", min(openings[0], 1.0), "fraction")
        fastest = np.abs(np.diff(openings) / np.diff(times)).max(initial=0.0)
        if fastest * drive.scenario.rig.choke_travel_time > 1.0:  # or it would fall behind the log
            drive.change("rig.choke_travel_time", 1.0 / fastest, "time")
        faults = {event.fault.kind for event in drive.scenario.events if event.fault}
        if faults & {"choke_plugged", "choke_washout"} and not drive.scripted("choke_select"):
            drive.notes.append(
                "The scenario's choke fails, and a log does not say when the other was taken. Add "
                "an event that sets choke_select, or hold the casing pressure: --column choke=none."
            )
    elif "casing_pressure" in drive.log:
        curve = drive.curves["casing_pressure"] = drive.curve("casing_pressure")
        drive.roles["casing_pressure"] = "is held by the choke"
        drive.controls.add("choke")
        corners = drive.thinned(curve, FINEST["pressure"], "pressure", "casing pressure")
        for time, over, pressure in _ramps(drive, corners, "pressure"):
            drive.add(time, over, hold=Hold("casing_pressure", min(pressure, PRESSURE.bounds[1])))


def _follow(drive: Drive, control: str, curve: LoggedCurve, dimension: str) -> LoggedCurve:
    """Add the events that take a control along a curve, and give their corners."""
    drive.controls.add(control)
    corners = drive.thinned(curve, FINEST[dimension], dimension, control)
    for time, over, value in _ramps(drive, corners, dimension):
        drive.add(time, over, set={control: drive.setting(control, value, dimension)})
    return corners


def _ramps(
    drive: Drive, corners: LoggedCurve, dimension: str
) -> Iterator[tuple[float, float, float]]:
    """The start, length and end value of each move. The first sets the control at time 0."""
    times, values = corners.times.tolist(), [drive.rounded(v, dimension) for v in corners.values]
    longest = max(_LONGEST_RAMP, drive.log.duration / _MOST_PIECES)
    yield 0.0, 0.0, values[0]
    for start, end, before, value in zip(times, times[1:], values, values[1:], strict=False):
        if value != before:
            pieces = math.ceil((end - start) / longest)
            span = (end - start) / pieces
            # A ramp starts from where the control is: half a step short of the last one's end.
            wait = drive.step if span > _LONG_RAMP * drive.step else 0.0
            for piece in range(pieces):
                reached = drive.rounded(before + (value - before) * (piece + 1) / pieces, dimension)
                yield start + piece * span + wait, span - wait, reached
                wait = 0.0
