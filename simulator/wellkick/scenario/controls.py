"""The controls that a person, a script or the automatic operator can set, and the faults.

A row of `CONTROLS` is all that declares a control. Scenario files, the rig's actuators,
`Simulation.settings` and the reference page are made from it, and the compiled machinery reads the
control's present value as `controls.<name>`.
"""

from collections.abc import Mapping
from typing import NamedTuple

from wellkick.scenario.fields import (
    FLOW,
    MUD_DENSITY,
    OPENING,
    PRESSURE,
    STROKE_RATE,
    VOLUME,
    Measure,
)


class Control(NamedTuple):
    """One control: a quantity of one of `measures` (a bare number is the first), or a word."""

    meaning: str
    measures: tuple[Measure, ...] = ()
    positions: Mapping[str, float] = {}  # each word, and the value that it gives the actuator
    start: float = 0.0  # its value in an open, still well
    stroke: str | None = None  # the part of the rig whose closing time limits its speed
    ramps: bool = True  # false for a switch, which has nothing between its positions
    actuated: bool = True  # false if it only works other parts, and has no value of its own

    @property
    def dimensions(self) -> tuple[str, ...]:
        return tuple(measure.dimension for measure in self.measures)

    @property
    def words(self) -> tuple[str, ...]:
        return tuple(self.positions)


TOP_DRIVE, OPEN_TOP, SAFETY_VALVE = 0.0, 1.0, 2.0

_PUMPED = (FLOW, STROKE_RATE)
_VALVE = {"open": 1.0, "closed": 0.0}
_GAS_FEED = (Measure("mass_rate", "0 to 200 kg/s"), Measure("gas_rate", "0 to 1000 MMscf/d"))
_PENETRATION = Measure("speed", "0 to 2000 ft/h", "1 to 500 ft/h", small_is_fine=True)
_HOISTING = Measure("pipe_speed", "-1000 to 1000 ft/min", "-450 to 450 ft/min")


def _preventer(meaning: str, stroke: str) -> Control:
    return Control(meaning, positions=_VALVE, start=_VALVE["open"], stroke=stroke)


def _line_valve(meaning: str) -> Control:
    return Control(meaning, positions=_VALVE, stroke="valve")


CONTROLS: dict[str, Control] = {
    "pump": Control("pump 1, down the string", _PUMPED),
    "pump2": Control("pump 2, down the string", _PUMPED),
    "kill_pump": Control("the pump on the kill line", _PUMPED),
    "booster": Control("the riser booster pump", _PUMPED),
    "choke": Control("opening of the choke in service; ends a `hold`", (OPENING,), stroke="choke"),
    "choke_select": Control(
        "which choke is in service; the other is isolated",
        positions={"a": 0.0, "b": 1.0},
        ramps=False,
    ),
    "bop": Control(
        "a whole line-up. Closed: annular closed, choke line open, kill line shut. "
        "Open: every preventer open, both lines shut",
        positions=_VALVE,
        actuated=False,
    ),
    "annular": _preventer("the annular preventer", "annular"),
    "rams": _preventer("the pipe rams above the side outlets", "ram"),
    "lower_rams": _preventer("the pipe rams below the side outlets: isolate the well", "ram"),
    "choke_valve": _line_valve("the choke line's valve at the stack"),
    "kill_valve": _line_valve("the kill line's valve at the stack"),
    "kill_returns": _line_valve("joins the top of the kill line to the choke"),
    "diverter": _preventer("closed sends the riser's flow overboard", "diverter"),
    "mud_in": Control("density of the mud that the pumps draw", (MUD_DENSITY,)),
    "gas_injection": Control("gas fed in at the bottom", _GAS_FEED),
    "drill": Control(
        "rate of drilling in normally pressured rock; 0 stops. A bit off bottom is first lowered",
        (_PENETRATION,),
    ),
    "stroke_counter": Control("zeroes the stroke counter", positions={"zero": 0.0}, actuated=False),
    "formation_pressure": Control(
        "pore pressure at the present bottom of the hole; an instructor's control", (PRESSURE,)
    ),
    "pipe_speed": Control(
        "the hoist, positive down; ends a `trip`, and stops the drilling", (_HOISTING,)
    ),
    "string_top": Control(
        "joined to the pumps, open to the air, or shut by the safety valve",
        positions={"top_drive": TOP_DRIVE, "open": OPEN_TOP, "safety_valve": SAFETY_VALVE},
        ramps=False,
    ),
    "trip_tank": Control(
        "on, it keeps the hole full and takes the returns, apart from the pits",
        positions={"on": 1.0, "off": 0.0},
        ramps=False,
    ),
    "rotating_head": _preventer(
        "closed seals round the pipe above the BOP, which may still drill or move, and sends the "
        "returns to the choke",
        "valve",
    ),
    "back_pressure_pump": Control(
        "pumps through the choke, to hold pressure with no flow", _PUMPED
    ),
    "shear_rams": _preventer("cut the pipe, if it is across them, and seal the well", "ram"),
    "hang_off": Control(
        "on lowers the string until a tool joint rests on the closed pipe rams",
        positions={"on": 1.0, "off": 0.0},
        ramps=False,
    ),
    "pit_counter": Control("zeroes the pits' gain", positions={"zero": 0.0}, actuated=False),
    "pit_alarm": Control("the gain or loss that sounds the alarm; 0 if not set", (VOLUME,)),
    "flow_alarm": Control(
        "the gap between flow out and in that sounds the alarm; 0 if not set", (FLOW,)
    ),
    "heave": Control(
        "amplitude of the rig's motion, which the string follows unless it is drilling",
        (Measure("length", "0 to 10 m", "0 to 5 m"),),
    ),
}

PREVENTERS = ("annular", "rams", "lower_rams")
CIRCUMSTANCES = ("formation_pressure", "gas_injection", "heave")
"""The controls that stand for what happens to a crew, as against what a crew does."""

FAULTS: dict[str, str] = {
    "choke_plugged": "cuttings block most of the choke in service",
    "choke_washout": "the choke in service erodes and no longer seals",
    "nozzle_plugged": "one bit nozzle is blocked",
    "nozzle_lost": "one bit nozzle is blown out",
    "string_washout": "a hole in the string lets mud short-cut to the annulus",
    "pump_failure": "the string pump that is running stops",
    "bop_leak": "the preventer in use no longer seals",
    "gauge_failure": "a pressure gauge sticks at its reading",
    "bop_fails_to_close": "the annular, or the pipe rams if they are in use, will not close",
}
"""Each fault and its meaning. A new one goes at the end."""
FAULT_NEEDS = {"nozzle_plugged": "nozzles", "nozzle_lost": "nozzles", "string_washout": "string"}
"""The key of `well` without which a fault has nothing to break."""
RANDOM_FAULTS = tuple(FAULTS)[:8]
"""What "random" draws from: format 1's faults. A stored seed must keep its fault."""
