"""A trainee who knows nothing, and does only what the coach's words say."""

import functools
import re

import wellkick
from wellkick.control.operator import Coach
from wellkick.control.trip_sheet import read_stand
from wellkick.rig.slow_rate import slow_rate
from wellkick.scenario import Procedure

_NAMES = {
    "BOP": "bop",
    "annular": "annular",
    "rams": "rams",
    "lower rams": "lower_rams",
    "diverter": "diverter",
    "kill line valve": "kill_valve",
    "choke line valve": "choke_valve",
    "valve from kill line to choke": "kill_returns",
    "pump": "pump",
    "other pump": "pump2",
    "kill pump": "kill_pump",
    "booster": "booster",
    "back pressure pump": "back_pressure_pump",
    "rotating head": "rotating_head",
    "choke": "choke",
    "mud in": "mud_in",
    "pit alarm": "pit_alarm",
    "flow alarm": "flow_alarm",
}
_PLAIN = [
    ("Halt the pipe", "pipe_speed", 0.0),
    ("Put the top drive on", "string_top", "top_drive"),
    ("Turn the trip tank off", "trip_tank", "off"),
    ("Turn the trip tank on", "trip_tank", "on"),
    ("Stab the safety valve", "string_top", "safety_valve"),
    ("Zero the pits", "pit_counter", "zero"),
    ("Hang off.", "hang_off", "on"),
    ("weight off the rams", "hang_off", "off"),
    ("Start drilling", "drill", "30 ft/h"),
]
_RECORD = (
    r"Write down (?P<pressure>[\d.,]+ \w+) at (?P<rate>[\d.]+ spm)"
    r"(?:, with (?P<choke_line_friction>[\d.,]+ \w+))?"
)
_NAME = "|".join(sorted(_NAMES, key=len, reverse=True))


def exercise(name, *overrides):
    """A shipped exercise without its model answer, and a coach for the method of that answer."""
    scenario = wellkick.load(name, overrides) if isinstance(name, str) else name
    named = [event.procedure for event in scenario.events if event.procedure]
    procedure = named[-1] if named else Procedure(name="drillers")
    scenario = scenario.model_copy(
        update={
            "events": tuple(event for event in scenario.events if not event.procedure),
            "grading": scenario.grading.model_copy(update={"procedure": procedure}),
        }
    )
    coach = Coach(scenario, functools.partial(slow_rate, scenario), procedure.name)
    return wellkick.Simulation(scenario), coach


class Newcomer:
    """Reads the advice, takes `reaction` seconds over it, then does as it says."""

    def __init__(self, sim, coach, reaction=4):
        self.sim, self.coach, self.reaction = sim, coach, reaction
        self.heard = []
        self.names = dict(_NAMES)

    def follow(self, until=lambda advice: advice.finished):
        """Go on until some advice, or the end of the run; return the last advice."""
        while True:
            advice = self.coach.advise(self.sim)
            self.heard.append((self.sim.time, advice))
            if until(advice) or self.sim.time >= self.sim.scenario.run.duration:
                return advice
            self.sim.advance(self.reaction)
            if record := re.search(_RECORD, advice.text):
                self.sim.act(record={key: to for key, to in record.groupdict().items() if to})
            if "Write the stand" in advice.text:
                self.sim.act(stand=read_stand(self.sim.gauges()))
            if controls := self._understand(advice.text):
                slowly = re.search(r"slowly, over (\d+) min", advice.text)
                self.sim.set(**controls, over=60 * int(slowly[1]) if slowly else 0)
                self.sim.advance(1)

    def _understand(self, text):
        names, controls = self.names, {}
        if "top drilling" in text:
            controls["drill"] = 0.0
        for name in re.findall(rf"[Ss]top the ({_NAME})", text):
            controls[names[name]] = 0.0
        for name, value in re.findall(rf"[Ss]et (?:the )?({_NAME}) to ([\d.,]+ [\w%/]+)", text):
            controls[names[name]] = value.replace(",", "")
        for verb, name in re.findall(rf"(Open|Close) the ({_NAME})", text):
            controls[names[name]] = "open" if verb == "Open" else "closed"
        controls |= {name: value for words, name, value in _PLAIN if words in text}
        if pipe := re.search(r"(Raise|Lower) the pipe at ([\d.]+ [\w/]+)", text):
            controls["pipe_speed"] = "-" * (pipe[1] == "Raise") + pipe[2]
        if choke := re.search("to choke ([AB])", text):
            controls["choke_select"] = choke[1].lower()
        if pump := re.search("start pump ([12])", text):
            names["pump"], names["other pump"] = ("pump", "pump2")[:: 1 if pump[1] == "1" else -1]
        return controls
