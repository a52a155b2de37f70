"""What a driller can do with the string: the hoist, the top of the pipe and the trip tank."""

from bisect import bisect_left, bisect_right
from math import copysign

from wellkick.control.trip_sheet import read_stand
from wellkick.language import tr
from wellkick.rig.hoist import ACCELERATION
from wellkick.scenario.geometry import SAME_DEPTH
from wellkick.training.figures import Figures
from wellkick.training.session import Session
from wellkick.units import from_unit

UP, DOWN = -1, 1
STRING_TOPS = {"top_drive": tr("Top drive"), "open": tr("Open"), "safety_valve": tr("Safety valve")}

# Our choices, from a stripping speed to a reckless one, in round figures of each unit.
_FIELD_SPEEDS = tuple(from_unit(speed, "ft/min") for speed in (5, 15, 30, 60, 90, 120, 180, 270))
_METRIC_SPEEDS = tuple(from_unit(speed, "m/min") for speed in (2, 5, 10, 20, 30, 40, 60, 80))
_USUAL_NOTCH = 3


class Hoist:
    """The speed is chosen first, and every move then uses it."""

    def __init__(self, session: Session) -> None:
        self._session = session
        self._notch = _USUAL_NOTCH

    @property
    def speed(self) -> float:
        """That of the trip under way, which may be the script's, or else the chosen one."""
        trip = self._session.sim.tripping
        return trip.speed if trip else self._speeds[self._notch]

    @property
    def _speeds(self) -> tuple[float, ...]:
        return _FIELD_SPEEDS if self._session.system == "field" else _METRIC_SPEEDS

    @property
    def heading(self) -> int:
        """The way that the pipe has been told to go, or 0."""
        session = self._session
        trip = session.sim.tripping
        ahead = trip.to - session.gauges["bit_depth"] if trip else session.settings["pipe_speed"]
        return int(copysign(1, float(ahead))) if ahead else 0

    def change_speed(self, direction: int) -> None:
        """Pipe that is on its way takes the new speed at once."""
        speeds, present = self._speeds, self.speed
        notch = bisect_right(speeds, present) if direction > 0 else bisect_left(speeds, present) - 1
        if not 0 <= notch < len(speeds) or self._session.replaying:
            return
        self._notch = notch
        if trip := self._session.sim.tripping:
            self._session.operate(trip=trip.model_dump() | {"speed": speeds[notch]})
        elif self.heading:
            self.move(self.heading)

    def move(self, direction: int) -> None:
        """Raise or lower the pipe until it is stopped."""
        self._ramp_to(direction * self.speed)

    def stop(self) -> None:
        if self._session.settings["drill"]:
            self._session.operate(set={"drill": 0.0})
        if self.heading or self._session.replaying:
            self._ramp_to(0.0)

    def move_stand(self, direction: int) -> None:
        """Pull or run one stand, after any that have been asked for already."""
        sim, well = self._session.sim, self._session.sim.present.geometry
        trip = sim.tripping if self.heading == direction else None
        depth = (trip.to if trip else well.bit_depth) + direction * sim.scenario.rig.stand_length
        depth = min(max(depth, 0.0), well.hole_depth)
        if abs(depth - well.bit_depth) < SAME_DEPTH:
            self.move(direction)  # the rig says why it cannot
        else:
            self.trip_to(depth)

    def trip_to(self, depth: float) -> None:
        self._session.operate(trip={"to": depth, "speed": self.speed})

    def set_top(self, top: str) -> None:
        self._session.operate(set={"string_top": top})

    def toggle_top(self, fitting: str) -> None:
        """Put the top drive or the safety valve on the string, or take it off again."""
        self.set_top("open" if self._session.settings["string_top"] == fitting else fitting)

    def toggle_hang_off(self) -> None:
        hanging = self._session.settings["hang_off"] == "on"
        self._session.operate(set={"hang_off": "off" if hanging else "on"})

    def write_stand(self) -> None:
        """Put a line on the trip sheet."""
        session = self._session
        if session.settings["trip_tank"] == "off":
            session.notify(tr("The trip sheet is read from the trip tank: turn it on first (Y)."))
            return
        session.command(stand=read_stand(session.gauges))
        if session.replaying:
            return
        line, figures = session.trip_sheet.lines[-1], Figures(session.system)
        expected, taken = (figures.quantity(v, "volume") for v in (line.expected, line.taken))
        session.notify(
            tr(
                "Trip sheet: the hole should have taken {expected}, and took {taken}.",
                expected=expected,
                taken=taken,
            )
        )

    def set_trip_tank(self, word: str) -> None:
        self._session.operate(set={"trip_tank": word})

    def toggle_trip_tank(self) -> None:
        self.set_trip_tank("off" if self._session.settings["trip_tank"] == "on" else "on")

    def _ramp_to(self, speed: float) -> None:
        """As briskly as a trip does, since a jerk would send a surge of its own down the well."""
        over = round(abs(speed - self._session.gauges["pipe_speed"]) / ACCELERATION, 1)
        self._session.operate(set={"pipe_speed": speed}, over=over)
