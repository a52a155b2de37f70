"""The signals of a run: what conditions test, the time series holds and gauges show."""

from typing import NamedTuple


class Signal(NamedTuple):
    """One measurable value. `gauge` says whether a real rig would show it."""

    dimension: str
    meaning: str
    gauge: bool = False


SIGNALS: dict[str, Signal] = {
    "time": Signal("time", "time since the start", True),
    "drillpipe_pressure": Signal("pressure", "at the top of the string", True),
    "casing_pressure": Signal("pressure", "at the surface, upstream of the choke", True),
    "bottomhole_pressure": Signal("pressure", "at the present bottom of the hole"),
    "shoe_pressure": Signal("pressure", "at the deepest casing shoe"),
    "overbalance": Signal("pressure", "bottomhole less formation pressure; 0 with no formation"),
    "pit_gain": Signal("volume", "liquid gained in the pits, the starting kick included", True),
    "pump_rate": Signal("flow", "delivered to the string by both pumps"),
    "flow_out": Signal("flow", "liquid returning by flow line and choke", True),
    "gas_out": Signal("gas_rate", "gas leaving at the surface by any way", True),
    "choke": Signal("fraction", "opening of the choke in service", True),
    "strokes": Signal("count", "of both string pumps and the kill line pump, since time 0", True),
    "gas_volume": Signal("volume", "free gas in the well, riser and lines"),
    "influx": Signal("volume", "inflow from the formation since time 0, at downhole conditions"),
    "losses": Signal("volume", "lost to fractures since time 0, at downhole conditions"),
    "kill_line_pressure": Signal("pressure", "at the top of the kill line", True),
    "bop_pressure": Signal("pressure", "in the stack, at the choke line's outlet"),
    "formation_pressure": Signal("pressure", "at the bottom of the hole; 0 with no formation"),
    "fracture_margin": Signal("pressure", "least margin in the open hole; 0 with no fracture"),
    "annular_friction": Signal("pressure", "friction from the bottom up to the BOP"),
    "stroke_rate": Signal("stroke_rate", "of both string pumps", True),
    "stroke_counter": Signal("count", "strokes since the counter was zeroed", True),
    "kill_pump_rate": Signal("flow", "pumped down the kill line", True),
    "booster_rate": Signal("flow", "pumped into the bottom of the riser", True),
    "relief_flow": Signal("flow", "returned to the pits by the pumps' relief valves", True),
    "mud_in": Signal("density", "of the mud that the pumps draw", True),
    "mud_out": Signal("density", "of the liquid that last returned, without its gas", True),
    "mud_at_bit": Signal("density", "of the mud at the bit, at surface conditions"),
    "mud_level": Signal("length", "height of empty riser and annulus above the mud"),
    "gas_top": Signal("length", "measured depth of the highest free gas, or else of the bottom"),
    "riser_gas_volume": Signal("volume", "free gas above the preventers"),
    "riser_gas_out": Signal("gas_rate", "gas leaving above the preventers, not by the choke", True),
    "dissolved_gas": Signal("gas_volume", "gas dissolved in the mud, at standard conditions"),
    "water_volume": Signal("volume", "formation water in the well"),
    "injected": Signal("volume", "pushed into the producing zone since time 0"),
    "diverted": Signal("volume", "liquid sent overboard by the diverter since time 0"),
    "separator_load": Signal("fraction", "gas through the separator over its capacity", True),
    "hole_depth": Signal("length", "measured depth drilled so far", True),
    "penetration_rate": Signal("speed", "rate of drilling", True),
    "annular": Signal("fraction", "opening of the annular preventer", True),
    "rams": Signal("fraction", "opening of the pipe rams above the side outlets", True),
    "lower_rams": Signal("fraction", "opening of the pipe rams below the side outlets", True),
    "choke_valve": Signal("fraction", "opening of the choke line's valve at the stack", True),
    "kill_valve": Signal("fraction", "opening of the kill line's valve at the stack", True),
    "kill_returns": Signal("fraction", "opening of the valve from kill line to choke", True),
    "diverter": Signal("fraction", "opening of the diverter's packer", True),
    "bit_depth": Signal("length", "measured depth of the bit; 0 with no string", True),
    "pipe_speed": Signal("pipe_speed", "of the string, positive down", True),
    "trip_tank_gain": Signal("volume", "what the trip tank has gained since time 0", True),
    "trip_discrepancy": Signal(
        "volume", "the trip tank's gain, less what the pipe's movement explains", True
    ),
    "string_outflow": Signal("flow", "liquid overflowing the top of an open string", True),
    "spilled": Signal("volume", "liquid that has left by the string, in wet pipe or overflowing"),
    "string_level": Signal("length", "length of empty pipe below the rig floor"),
    "ballooned": Signal("volume", "mud that ballooning zones hold now"),
    "bottomhole_temperature": Signal("temperature", "of the mud at the bottom of the hole"),
    "return_temperature": Signal("temperature", "of the mud that last returned", True),
    "back_pressure_rate": Signal("flow", "pumped across the top of the choke line", True),
    "rotating_head": Signal("fraction", "opening of the rotating head", True),
    "heave": Signal("length", "how far the rig's motion has lowered the string", True),
    "shear_rams": Signal("fraction", "opening of the shear rams", True),
    "accumulator_pressure": Signal("pressure", "of the fluid that works the preventers", True),
    "control_fluid": Signal("volume", "the BOP's flow meter: fluid used since time 0", True),
    "tool_joint_height": Signal(
        "length", "from the pipe rams up to the next tool joint; under 0 if one is in them", True
    ),
    "hung_off": Signal("fraction", "1 while the string rests on the pipe rams", True),
    "pit_counter": Signal("volume", "the pits' gain since it was zeroed", True),
}

HELD_SIGNALS = ("casing_pressure", "drillpipe_pressure", "bottomhole_pressure")
"""What a `hold` can keep steady with the choke."""

PRESSURE_GAUGES = ("drillpipe_pressure", "casing_pressure", "kill_line_pressure")
"""Those that tremble and can fail. A stored seed must keep its noise, so this cannot grow."""
