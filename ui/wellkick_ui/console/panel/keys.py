"""Every key of the panel. The help, the hints and the coach's prompts are all made from this."""

from collections.abc import Callable
from typing import NamedTuple

import pygame

from wellkick.control.message import Worded
from wellkick.control.operator import Advice
from wellkick.language import tr
from wellkick.training.hand import PUMPS, VALVES
from wellkick.training.hoist import DOWN, UP
from wellkick.training.slow_rates import write_down
from wellkick_ui.console.panel import routes
from wellkick_ui.console.panel.desk import VIEWS, Desk

SKIP = 30.0  # s that an arrow key moves a replay
REWIND = 60.0  # s

CHOKE, HOIST, MUD, STACK, RECORDS, TIME, VIEW, EXERCISE = (
    tr("Choke"),
    tr("Hoist and trip tank"),
    tr("Pumps and mud"),
    "BOP",
    tr("Records"),
    tr("Time"),
    tr("View"),
    tr("Exercise"),
)


class Binding(NamedTuple):
    """`keys` gives each key's direction, which `act` receives with whether the key is repeating."""

    group: str
    label: str
    meaning: str
    keys: dict[int, int]
    act: Callable[[Desk, int, bool], object]
    controls: tuple[str, ...] = ()
    repeats: bool = False


def _key(
    group: str, label: str, meaning: str, act: Callable[[Desk], object], *controls: str
) -> Binding:
    keys = dict.fromkeys(_NAMED_KEYS.get(label) or [ord(label.lower())], 1)
    return Binding(group, label, meaning, keys, lambda desk, _, __: act(desk), controls)


def _valve_key(label: str, valve: str) -> Binding:
    return _key(STACK, label, VALVES[valve], lambda desk: desk.hand.toggle_valve(valve), valve)


def _sideways(desk: Desk, direction: int, held: bool) -> None:
    if desk.session.replaying:
        desk.session.skip(direction * SKIP)
    else:
        desk.hand.move_choke(direction, desk.fine, held)


_NAMED_KEYS = {
    "Space": [pygame.K_SPACE, pygame.K_PAUSE],
    "Tab": [pygame.K_TAB],
    "Enter": [pygame.K_RETURN, pygame.K_KP_ENTER],
    "Backspace": [pygame.K_BACKSPACE],
    "Esc": [pygame.K_ESCAPE],
    "?": [pygame.K_QUESTION, pygame.K_SLASH, pygame.K_F1],
    "0": [pygame.K_0, pygame.K_KP0],
    "Delete": [pygame.K_DELETE],
    "Home": [pygame.K_HOME],
    "End": [pygame.K_END],
    **{f"F{number}": [getattr(pygame, f"K_F{number}")] for number in range(6, 10)},
}
_VIEW_KEYS = {pygame.K_F2: 0, pygame.K_F3: 1, pygame.K_F4: 2, pygame.K_F5: 3}
_SPEED_KEYS = {
    **dict.fromkeys([pygame.K_PLUS, pygame.K_EQUALS, pygame.K_KP_PLUS], 1),
    **dict.fromkeys([pygame.K_MINUS, pygame.K_KP_MINUS], -1),
}

BINDINGS = (
    Binding(CHOKE, "← →", tr("Close, open the choke"), {pygame.K_LEFT: -1, pygame.K_RIGHT: 1},
            _sideways, ("choke",), repeats=True),
    _key(CHOKE, "X", tr("Swap chokes A and B"),
         lambda desk: desk.hand.swap_chokes(), "choke_select"),
    _key(CHOKE, "C", tr("Auto choke: hold casing"),
         lambda desk: desk.hand.toggle_hold("casing_pressure")),
    _key(CHOKE, "P", tr("Auto choke: hold drill pipe"),
         lambda desk: desk.hand.toggle_hold("drillpipe_pressure")),
    Binding(HOIST, "R L", tr("Raise, lower the pipe"), {pygame.K_r: UP, pygame.K_l: DOWN},
            lambda desk, direction, _: desk.hoist.move(direction), ("pipe_speed",)),
    _key(HOIST, "H", tr("Halt the pipe"), lambda desk: desk.hoist.stop(), "pipe_speed"),
    Binding(HOIST, "A Q", tr("Hoist slower, faster"), {pygame.K_a: -1, pygame.K_q: 1},
            lambda desk, direction, _: desk.hoist.change_speed(direction), ("pipe_speed",)),
    Binding(HOIST, "PgUp PgDn", tr("Pull, run a stand"),
            {pygame.K_PAGEUP: UP, pygame.K_PAGEDOWN: DOWN},
            lambda desk, direction, _: desk.hoist.move_stand(direction)),
    _key(HOIST, "J", tr("Trip to a depth"), routes.ask_trip_depth),
    _key(HOIST, "N", tr("Top drive on or off"),
         lambda desk: desk.hoist.toggle_top("top_drive"), "string_top"),
    _key(HOIST, "9", tr("Safety valve on or off"),
         lambda desk: desk.hoist.toggle_top("safety_valve"), "string_top"),
    _key(HOIST, "Y", tr("Trip tank on or off"),
         lambda desk: desk.hoist.toggle_trip_tank(), "trip_tank"),
    Binding(MUD, "↑ ↓", tr("Pump faster, slower"), {pygame.K_UP: 1, pygame.K_DOWN: -1},
            lambda desk, direction, _: desk.hand.move_pump(direction, desk.fine),
            tuple(PUMPS), repeats=True),
    _key(MUD, "0", tr("Stop the pumps"), lambda desk: desk.hand.stop_pumps(), *PUMPS),
    _key(MUD, "Tab", tr("Next pump"), lambda desk: desk.hand.next_pump(), *PUMPS),
    Binding(MUD, ", .", tr("Mud in lighter, heavier"), {pygame.K_COMMA: -1, pygame.K_PERIOD: 1},
            lambda desk, direction, _: desk.hand.move_mud(direction), repeats=True),
    _key(MUD, "M", tr("Type the mud weight"), routes.ask_mud_weight, "mud_in"),
    _key(MUD, "Z", tr("Zero the counter"), lambda desk: desk.hand.zero_strokes(), "stroke_counter"),
    _key(MUD, "D", tr("Stop or start drilling"), lambda desk: desk.hand.toggle_drilling(), "drill"),
    _key(STACK, "B", tr("Close the BOP: shut in"), lambda desk: desk.hand.line_up("closed"), "bop"),
    _key(STACK, "O", tr("Open the BOP"), lambda desk: desk.hand.line_up("open"), "bop"),
    *(_valve_key(str(number), valve) for number, valve in enumerate(VALVES, 1)),
    _key(STACK, "E", tr("Ease the annular open"), lambda desk: desk.hand.ease_annular(), "annular"),
    _key(STACK, "End", tr("Hang off"), lambda desk: desk.hoist.toggle_hang_off(), "hang_off"),
    _key(STACK, "Delete", tr("Shear rams"), routes.shear, "shear_rams"),
    _key(RECORDS, "F6", tr("Write down the pressure"),
         lambda desk: write_down(desk.session), "record"),
    _key(RECORDS, "Home", tr("Zero the pits"), lambda desk: desk.hand.zero_pits(), "pit_counter"),
    _key(RECORDS, "F7", tr("Set the pit alarm"),
         lambda desk: routes.ask_alarm(desk, "pit_alarm"), "pit_alarm"),
    _key(RECORDS, "F8", tr("Set the flow alarm"),
         lambda desk: routes.ask_alarm(desk, "flow_alarm"), "flow_alarm"),
    _key(RECORDS, "F9", tr("Write down the stand"), lambda desk: desk.hoist.write_stand(),
         "stand"),
    _key(TIME, "Space", tr("Pause"), lambda desk: desk.session.clock.toggle_pause()),
    Binding(TIME, "+ \N{MINUS SIGN}", tr("Speed, 1 to 100 times"), _SPEED_KEYS,
            lambda desk, direction, _: desk.session.clock.change_speed(direction)),
    _key(TIME, "Backspace", tr("Rewind a minute"), lambda desk: routes.rewind(desk, REWIND)),
    _key(VIEW, "V", tr("Driller's view, or the choke's"), Desk.next_view),
    Binding(VIEW, tr("F2 to F5"), tr("Driller, BOP, choke, records"), _VIEW_KEYS,
            lambda desk, index, _: desk.choose_view(list(VIEWS)[index])),
    _key(VIEW, "T", tr("Trends by time or strokes"),
         lambda desk: desk.plot_by_strokes(not desk.by_strokes)),
    _key(VIEW, "W", tr("Width of the trends"), Desk.next_span),
    _key(VIEW, "U", tr("Units"), Desk.next_units),
    _key(VIEW, "S", tr("Sound on or off"), lambda desk: desk.app.sound.toggle()),
    _key(VIEW, "?", tr("Every key"), routes.show_help),
    _key(EXERCISE, "Enter", tr("Silence the alarms"),
         lambda desk: desk.session.alarms.acknowledge()),
    _key(EXERCISE, "K", tr("Kill sheet"), routes.show_kill_sheet),
    _key(EXERCISE, "G", tr("Hand over, or take over"), Desk.toggle_automatic),
    _key(EXERCISE, "I", tr("Instructor's panel"), Desk.toggle_instructor),
    _key(EXERCISE, "F", tr("Finish, and debrief"), routes.finish),
    _key(EXERCISE, "Esc", tr("Briefing, menu, quit"), routes.show_briefing),
)  # fmt: skip

_BY_KEY = {key: binding for binding in BINDINGS for key in binding.keys}
_SYMBOLS = ("+", "-", "?", ",", ".")  # these lie on different keys in different countries


def lookup(event: pygame.event.Event) -> tuple[Binding, int] | None:
    """The binding of a pressed key, and the key's direction."""
    if getattr(event, "mod", 0) & (pygame.KMOD_CTRL | pygame.KMOD_ALT | pygame.KMOD_GUI):
        return None
    typed = getattr(event, "unicode", "")
    key = ord(typed) if typed in _SYMBOLS or (typed.isascii() and typed.isdigit()) else event.key
    binding = _BY_KEY.get(key)
    return (binding, binding.keys[key]) if binding else None


def hints_for(desk: Desk, advice: Advice) -> list[tuple[str, str]]:
    """The keys that carry out a piece of advice, in the order of its controls."""
    asked = advice.text.ids if isinstance(advice.text, Worded) else ()
    hoisting = "move.raise" in asked or "move.lower" in asked
    unwanted = {
        "R L": not hoisting,
        "A Q": not hoisting,
        "H": hoisting,
        "N": "move.string_top.safety_valve" in asked,
        "0": "move.stop" not in asked,
        "E": "move.ease" not in asked,
        "1": "move.ease" in asked,
        "Tab": PUMPS.keys() & advice.controls <= {desk.hand.pump},
        "B": desk.session.settings["annular"] == "closed",
        "O": desk.session.settings["annular"] == "open",
    }
    unwanted["↑ ↓"] = not unwanted["0"] and "move.pump" not in asked
    unwanted["Tab"] |= unwanted["↑ ↓"]
    found = (b for control in advice.controls for b in BINDINGS if control in b.controls)
    return list(dict.fromkeys((b.label, b.meaning) for b in found if not unwanted.get(b.label)))
