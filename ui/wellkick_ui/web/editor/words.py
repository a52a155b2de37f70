"""Plain names for the scenario's keys and choices, where their own would not do."""

import re

from wellkick.scenario.keys import Key
from wellkick_ui.web.editor.outline import KeyEntry, path_of

_LABELS = {
    "well.casing.to": "Shoe depth",
    "well.casing.top": "Liner top",
    "well.hole": "Open hole",
    "well.hole.to": "Total depth",
    "well.hole.diameter": "Hole diameter",
    "well.string": "Drill string",
    "well.survey.file": "Survey file",
    "well.survey.unit": "Unit of its depths",
    "well.survey.well": "Which well",
    "well.tfa": "Total flow area",
    "well.tvd_points": "Points of the path",
    "grading.shut_in_time": "Time to shut in",
    "mud.density": "Mud weight",
    "mud.fann": "Viscometer readings",
    "mud.pumped": "Other muds",
    "gas.kind": "Gas",
    "gas.gravity": "Gas gravity",
    "formation.pressure": "Pore pressure at the bottom",
    "formation.fracture": "Fracture at the shoe",
    "formation.leak_off": "Leak-off test",
    "formation.top": "Top of the zone",
    "formation.profile.pressure": "Pore pressure",
    "formation.zones": "Permeable beds",
    "formation.zones.pressure": "Pore pressure",
    "killsheet": "Kill sheet",
    "rig.pump": "Pump, by its liners",
    "start.state": "The well is",
    "start.kick": "Size of the kick",
    "start.pump": "Pump rate",
    "start.hole_depth": "Drilled so far",
    "grading.steps": "Driller's steps",
    "grading.procedure": "Method to follow, if not the model answer's",
    "grading.procedure.name": "Method",
    "events.at": "Time",
    "events.when": "Condition",
    "events.within": "Random delay up to",
    "events.over": "Ramp over",
    "events.set": "Move controls",
    "events.set.drill": "Rate of drilling",
    "events.hold": "Hold a pressure with the choke",
    "events.procedure": "Automatic operator",
    "events.procedure.name": "Procedure",
    "events.procedure.rate": "Kill rate",
    "events.fault.kind": "What fails",
    "events.trip.to": "Bit goes to",
    "events.trip.stands": "Stops for connections",
    "events.clear": "Mend a fault",
    "events.record": "Write down a slow rate",
    "events.say": "Message",
    "events.stop": "End the run",
    "expect": "Checks",
    "expect.that": "It must be true that",
}
_NAMES = {
    "id": "Inside diameter",
    "od": "Outside diameter",
    "md": "Measured depth",
    "tvd": "Vertical depth",
    "drillers": "Driller's method",
    "random": "One at random",
    "field": "Field",
    "pump2": "Pump 2",
}
_SPELLINGS = {
    "id": "bore",
    "drillpipe": "drill pipe",
    "bop": "BOP",
    "tvd": "TVD",
    "sidpp": "SIDPP",
    "sicp": "SICP",
    "si": "SI",
}
_ADVICE = {
    "title": "One line, for menus and reports.",
    "difficulty": "With one, this is an exercise on the console's menu.",
    "units": "Of the gauges, the reports and new numbers here.",
    "well.water_depth": "Leave it empty on land, a platform or a jack-up.",
    "well.casing": 'In the order run. For a size, a name such as 9 5/8" 47# will do.',
    "well.hole": "Below the last shoe.",
    "well.hole.to": "",
    "well.hole.diameter": "",
    "well.survey.unit": "Unless a file states it.",
    "mud.plastic_viscosity": "",
    "mud.yield_point": "",
    "killsheet.slow_rate": "",
    "run.duration": "Simulated time. An event may end the run sooner.",
    "events.at": "From the start.",
    "events.procedure.rate": "",
    "events.stop": "With a procedure, once that is done.",
    "well.string": "From the top down. The one part with no length takes up the rest.",
    "well.nozzles": "In 32nds of an inch, as in 12, 12, 12.",
    "well.survey": "A CSV, text, Excel, LAS or WITSML file. Without one the well is vertical.",
    "well.survey.file": "In the scenario's folder.",
    "well.survey.well": "If the file holds several.",
    "mud.base": "Gas dissolves in an oil base.",
    "mud.fann": "From 600 rpm down, as in 45, 28, 22, 15, 5, 4. They replace PV and YP.",
    "mud.foamer": "A surfactant in the mud.",
    "gas.gravity": "Of a natural gas, relative to air.",
    "formation.pressure": "At total depth.",
    "formation.fracture": "Or give a leak-off test, under More.",
    "formation.leak_off": "In place of the fracture pressure.",
    "formation.profile": "Pore and fracture pressure against depth. The two figures above "
    "overrule it at their own depths.",
    "formation.zones": "Beds with pressures and fluids of their own.",
    "formation.weak_zones": "Places in the open hole that are weaker than the shoe.",
    "start.state": "",
    "start.kick": "Already in the well.",
    "start.hole_depth": "By default total depth.",
    "grading.procedure": "",
    "events.when": "As in: pit_gain > 5 bbl and strokes > 300",
    "events.within": "Drawn from the exercise's seed.",
    "events.procedure": "",
    "events.fault": "",
    "events.fault.kind": "",
    "events.set": "",
    "events.hold": "Fill in one of them.",
    "expect": "A trial run says whether each was met. A trainee's run ignores them.",
    "expect.that": "As in: max(casing_pressure) < 1200 psi, or final(influx) < 1 bbl",
}
_ROWS = {
    "well.casing": "casing or liner",
    "well.string": "part",
    "formation.zones": "bed",
    "formation.weak_zones": "weak zone",
    "mud.pumped": "mud",
    "expect": "check",
}


def word(name: object) -> str:
    """A choice or a key, such as `bop_leak`, as people write it."""
    text = " ".join(_SPELLINGS.get(part, part) for part in str(name).split("_"))
    if str(name) in ("ft", "m"):
        return text
    return _NAMES.get(str(name), text[:1].upper() + text[1:])


def label_of(key: Key) -> str:
    path = path_of(key)
    return _LABELS.get(path) or word(path.rpartition(".")[2])


def place_of(key: Key) -> str:
    """Where a key is, as in "Casing 2, shoe depth"."""
    names: list[str] = []
    for length, part in enumerate(key, start=1):
        if isinstance(part, int) and names:
            names[-1] = f"{'Event' if key[0] == 'events' else names[-1]} {part + 1}"
        elif key[:length] != ("well",) or len(key) == 1:
            label = label_of(key[:length])
            names.append(label[0].lower() + label[1:] if names and label[1:2].islower() else label)
    return ", ".join(names)


def advice_on(entry: KeyEntry) -> str:
    """A line to stand under a field. The keys that it names are put in words."""
    text = _ADVICE.get(path_of(entry.key), entry.meaning)
    text = re.sub(r"`([\w.]+)`", lambda name: word(name[1].rpartition(".")[2]).lower(), text)
    return text[:1].upper() + text[1:]


def row_noun(key: Key) -> str:
    return _ROWS.get(path_of(key), "row")
