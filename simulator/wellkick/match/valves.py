"""The preventers and valves: as logged, or else as the casing pressure shows them."""

import numpy as np
from scipy.ndimage import median_filter

from wellkick.closures.choke import trim_area
from wellkick.logs.channels import VALVES
from wellkick.match.drive import Drive
from wellkick.match.thinning import NOISE_BAND, LoggedCurve, noise_of
from wellkick.rig.layout import ACTUATOR_ROWS
from wellkick.rig.rig import WorkingRig
from wellkick.scenario.controls import CONTROLS, PREVENTERS

# Our choices.
STILL = 0.02  # of a valve's stroke: less is noise
SHUT_IN_PRESSURE = 1.4e5  # Pa, 20 psi over the gauge's zero: an open well shows less
LARGEST_ZERO = 3.5e5  # Pa, 50 psi: the most that a gauge is off with no pressure on it
MOVED_PIPE = 3.0  # m
FASTER = 1.3  # than any rate of the kill: the pumps are back at their drilling rate
RUNNING = 0.1  # of the log's fastest rate: less is a pump at rest
UNMISSABLE = 10.0 * SHUT_IN_PRESSURE  # across the choke
BUILD_UP = 120.0  # s within which a closed well shows the pumps' start
STEADY_ROWS = 5  # a sign must last for most of these
_MOST_TOLD = 6


def drive_valves(drive: Drive) -> None:
    """Work each valve that is logged. With no preventer logged or scripted, infer the BOP."""
    speeds = WorkingRig(drive.scenario, drive.step).actuators["speed"]
    strokes = {valve: 1.0 / speeds[ACTUATOR_ROWS[valve]] for valve in VALVES}
    logged = [valve for valve in VALVES if valve in drive.log]
    for valve in logged:
        whole_line_up = valve == "annular" and "choke_valve" not in logged
        _follow(drive, valve, "bop" if whole_line_up else valve, strokes[valve])
    if "annular" in logged:
        drive.controls.add("bop")
    elif not (set(logged) & set(PREVENTERS) or drive.scripted("bop", "rotating_head", *PREVENTERS)):
        sealed = "rotating_head" in logged and drive.curve("rotating_head").values.min() < STILL
        if "casing_pressure" in drive.log and not sealed:
            _infer_bop(drive, strokes["annular"])
        elif "choke" in drive.log and drive.scenario.start.state != "shut_in" and not sealed:
            drive.notes.append(
                "Nothing says when the BOP closed, so it stays open and the choke does nothing. "
                'Add an event with set = { bop = "closed" }.'
            )


def _follow(drive: Drive, valve: str, control: str, stroke: float) -> None:
    """A command for each start of a move, dated back by how far the valve had got."""
    drive.controls.add(valve)
    drive.roles[valve] = f"drives the {valve.replace('_', ' ')}"
    times, positions = drive.curve(valve)
    shut_in = drive.scenario.start.state == "shut_in"
    usual = {"annular": not shut_in, "choke_valve": shut_in}
    is_open = bool(positions[0] > 0.5)
    commands = [(0.0, is_open)] if is_open != usual.get(valve, bool(CONTROLS[valve].start)) else []
    moves = np.diff(positions)
    for row in np.flatnonzero(np.abs(moves) > STILL):
        if (moves[row] > 0.0) != is_open:
            is_open = not is_open
            latest = max(times[row + 1] - abs(moves[row]) * stroke, times[row])
            arrived = not STILL < positions[row + 1] < 1.0 - STILL
            commands.append(((times[row] + latest) / 2.0 if arrived else latest, is_open))
    for time, opens in commands[: drive.most_ramps]:
        drive.set_word(time, **{control: "open" if opens else "closed"})


def has_pressure(drive: Drive) -> LoggedCurve:
    """At each reading of the casing's gauge, 1 if it shows a closed well, or else 0."""
    times, pressures = _above_zero(drive)
    return LoggedCurve(times, 1.0 * (pressures > SHUT_IN_PRESSURE))


def _above_zero(drive: Drive) -> LoggedCurve:
    times, pressures = drive.curve("casing_pressure")
    steady = median_filter(pressures, STEADY_ROWS, mode="nearest")
    zero = min(np.percentile(steady, 1.0), LARGEST_ZERO)
    return LoggedCurve(times, steady - zero - NOISE_BAND * noise_of(pressures) / 2.0)


def _infer_bop(drive: Drive, stroke: float) -> None:
    """It closed just before the pressure rose, and opened when a closed well was ruled out."""
    times, pressures = _above_zero(drive)
    pressed = pressures > SHUT_IN_PRESSURE
    closed, row = drive.scenario.start.state == "shut_in", 0
    told: list[str] = []
    while len(told) < drive.most_ramps:
        signs = _signs_of_open(drive, times[row:], pressed[row:]) if closed else pressed[row:]
        if not signs.any():
            break
        found, closed = row + int(signs.argmax()), not closed
        quiet = np.flatnonzero(pressures[row:found] < SHUT_IN_PRESSURE / 10.0)
        began = row + quiet[-1] if closed and len(quiet) else max(found - 1, row)
        time = max(times[began] - stroke, times[row] + drive.step * bool(told))
        drive.set_word(time, bop="closed" if closed else "open")
        told.append(f"{'closes' if closed else 'opens'} at {time:,.0f} s")
        row = found
    if told:
        more = " and so on" * (len(told) > _MOST_TOLD)
        drive.notes.append(
            f"Going by the casing pressure, the BOP {', '.join(told[:_MOST_TOLD])}{more}. To say "
            "otherwise, give the scenario events that set bop."
        )


def _signs_of_open(drive: Drive, times: np.ndarray, pressed: np.ndarray) -> np.ndarray:
    """With no pressure: the pipe moves, the pumps speed up, or the choke holds nothing back."""

    def along(signal: str) -> np.ndarray:
        return np.interp(times, *drive.curves[signal])

    signs = np.zeros(len(times), bool)
    if "bit_depth" in drive.curves:
        depths = along("bit_depth")
        signs |= np.abs(depths - depths[_latest(pressed)]) > MOVED_PIPE
    if "pump_rate" in drive.curves:
        rates = along("pump_rate")
        kill_rate = np.maximum.accumulate(rates * pressed)
        signs |= (rates > FASTER * kill_rate) & (kill_rate > RUNNING * rates.max())
        if "choke" in drive.curves:
            openings = np.linspace(0.0, 1.0, 101)
            areas = [trim_area(opening, drive.scenario.rig.choke_size) for opening in openings]
            jet = np.sqrt(2.0 * UNMISSABLE / drive.scenario.mud.density)
            passed = np.interp(along("choke"), openings, areas) * jet
            stalled = (rates > np.maximum(passed, RUNNING * rates.max())) & ~pressed
            began = _latest(~stalled)
            signs[began[times - times[began] > BUILD_UP] + 1] = True
    return signs & ~pressed


def _latest(marks: np.ndarray) -> np.ndarray:
    """For each row, the last marked one up to it."""
    return np.maximum.accumulate(np.where(marks, np.arange(len(marks)), 0))
