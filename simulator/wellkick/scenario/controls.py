"""The controls that a person, a script or the automatic operator can set, and the faults."""

from typing import NamedTuple


class Control(NamedTuple):
    """One control: a quantity of one of `dimensions` (a bare number is the first), or a word."""

    meaning: str
    dimensions: tuple[str, ...] = ()
    words: tuple[str, ...] = ()


_PUMPED = ("flow", "stroke_rate")
_VALVE = ("open", "closed")

CONTROLS: dict[str, Control] = {
    "pump": Control("pump 1, down the string", _PUMPED),
    "pump2": Control("pump 2, down the string", _PUMPED),
    "kill_pump": Control("the pump on the kill line", _PUMPED),
    "booster": Control("the riser booster pump", _PUMPED),
    "choke": Control("opening of the choke in service; ends a `hold`", ("fraction",)),
    "choke_select": Control("which choke is in service; the other is isolated", words=("a", "b")),
    "bop": Control(
        "a whole line-up. Closed: annular closed, choke line open, kill line shut. "
        "Open: every preventer open, both lines shut",
        words=_VALVE,
    ),
    "annular": Control("the annular preventer", words=_VALVE),
    "rams": Control("the pipe rams above the side outlets", words=_VALVE),
    "lower_rams": Control("the pipe rams below the side outlets: isolate the well", words=_VALVE),
    "choke_valve": Control("the choke line's valve at the stack", words=_VALVE),
    "kill_valve": Control("the kill line's valve at the stack", words=_VALVE),
    "kill_returns": Control("joins the top of the kill line to the choke", words=_VALVE),
    "diverter": Control("closed sends the riser's flow overboard", words=_VALVE),
    "mud_in": Control("density of the mud that the pumps draw", ("density",)),
    "gas_injection": Control("gas fed in at the bottom", ("mass_rate", "gas_rate")),
    "drill": Control("rate of drilling in normally pressured rock; 0 stops", ("speed",)),
    "stroke_counter": Control("zeroes the stroke counter", words=("zero",)),
    "formation_pressure": Control("the instructor's: pressure at total depth", ("pressure",)),
}

PREVENTERS = ("annular", "rams", "lower_rams")
CIRCUMSTANCES = ("formation_pressure", "gas_injection")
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
}
