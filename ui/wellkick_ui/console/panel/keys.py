"""Every key of the panel. The help, the hints and the coach's prompts are all made from this."""

from collections.abc import Callable
from typing import Any, NamedTuple

import pygame

from wellkick.language import tr
from wellkick.training.orders import choke, exercise, hoist, pumps, records, stack
from wellkick.training.orders.hoist import DOWN, UP
from wellkick.training.orders.pumps import PUMPS
from wellkick.training.orders.stack import VALVES
from wellkick.training.view import Prompt
from wellkick_ui.console.desk import TABS, Desk, Dialog
from wellkick_ui.console.dialogs.briefing import BriefingDialog
from wellkick_ui.console.dialogs.figure import (
    FlowAlarmDialog,
    MudDialog,
    PitAlarmDialog,
    TripDialog,
)
from wellkick_ui.console.dialogs.finish import finish
from wellkick_ui.console.dialogs.help import HelpDialog
from wellkick_ui.console.dialogs.kill_sheet import KillSheetDialog
from wellkick_ui.console.dialogs.pin import toggle_instructor
from wellkick_ui.console.dialogs.shear import work_shear_rams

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
    act: Callable[[Desk, Any, bool], object]
    controls: tuple[str, ...] = ()
    repeats: bool = False


def _key(
    group: str, label: str, meaning: str, act: Callable[[Desk], object], *controls: str
) -> Binding:
    keys = dict.fromkeys(_NAMED_KEYS.get(label) or [ord(label.lower())], 1)
    return Binding(group, label, meaning, keys, lambda desk, _, __: act(desk), controls)


def _order(order: Callable[..., None], *arguments: object) -> Callable[[Desk], None]:
    return lambda desk: desk.give(order, *arguments)


def _either_way(order: Callable[..., None]) -> Callable[[Desk, int, bool], None]:
    return lambda desk, direction, _: desk.give(order, direction)


def _dialog(dialog: Callable[[Desk], Dialog]) -> Callable[[Desk], None]:
    return lambda desk: desk.open(dialog)


def _valve_key(label: str, valve: str) -> Binding:
    return _key(STACK, label, VALVES[valve], _order(stack.toggle_valve, valve), valve)


def _sideways(desk: Desk, direction: int, held: bool) -> None:
    if desk.view.replay:
        desk.give(exercise.skip, direction * SKIP)
    else:
        desk.give(choke.move_choke, direction, desk.fine, held)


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
    **{f"F{number}": [getattr(pygame, f"K_F{number}")] for number in (6, 7, 8, 9, 10, 12)},
}
_TAB_KEYS = {pygame.K_F2: 0, pygame.K_F3: 1, pygame.K_F4: 2, pygame.K_F5: 3}
_SPEED_KEYS = {
    **dict.fromkeys([pygame.K_PLUS, pygame.K_EQUALS, pygame.K_KP_PLUS], 1),
    **dict.fromkeys([pygame.K_MINUS, pygame.K_KP_MINUS], -1),
}

BINDINGS = (
    Binding(CHOKE, "← →", tr("Close, open the choke"), {pygame.K_LEFT: -1, pygame.K_RIGHT: 1},
            _sideways, ("choke",), repeats=True),
    _key(CHOKE, "X", tr("Swap chokes A and B"),
         _order(choke.swap_chokes), "choke_select"),
    _key(CHOKE, "C", tr("Auto choke: hold casing"),
         _order(choke.toggle_hold, "casing_pressure")),
    _key(CHOKE, "P", tr("Auto choke: hold drill pipe"),
         _order(choke.toggle_hold, "drillpipe_pressure")),
    Binding(HOIST, "R L", tr("Raise, lower the pipe"), {pygame.K_r: UP, pygame.K_l: DOWN},
            _either_way(hoist.move_pipe), ("pipe_speed",)),
    _key(HOIST, "H", tr("Halt the pipe"), _order(hoist.halt_pipe), "pipe_speed"),
    Binding(HOIST, "A Q", tr("Hoist slower, faster"), {pygame.K_a: -1, pygame.K_q: 1},
            _either_way(hoist.change_hoist_speed), ("pipe_speed",)),
    Binding(HOIST, "PgUp PgDn", tr("Pull, run a stand"),
            {pygame.K_PAGEUP: UP, pygame.K_PAGEDOWN: DOWN},
            _either_way(hoist.move_stand)),
    _key(HOIST, "J", tr("Trip to a depth"), _dialog(TripDialog)),
    _key(HOIST, "N", tr("Top drive on or off"),
         _order(hoist.toggle_top, "top_drive"), "string_top"),
    _key(HOIST, "9", tr("Safety valve on or off"),
         _order(hoist.toggle_top, "safety_valve"), "string_top"),
    _key(HOIST, "Y", tr("Trip tank on or off"),
         _order(hoist.toggle_trip_tank), "trip_tank"),
    Binding(MUD, "↑ ↓", tr("Pump faster, slower"), {pygame.K_UP: 1, pygame.K_DOWN: -1},
            lambda desk, way, _: desk.give(pumps.move_pump, way, desk.fine),
            tuple(PUMPS), repeats=True),
    _key(MUD, "0", tr("Stop the pumps"), _order(pumps.stop_pumps), *PUMPS),
    _key(MUD, "Tab", tr("Next pump"), _order(pumps.next_pump), *PUMPS),
    Binding(MUD, ", .", tr("Mud in lighter, heavier"), {pygame.K_COMMA: -1, pygame.K_PERIOD: 1},
            _either_way(choke.move_mud), repeats=True),
    _key(MUD, "M", tr("Type the mud weight"), _dialog(MudDialog), "mud_in"),
    _key(MUD, "Z", tr("Zero the counter"), _order(pumps.zero_strokes), "stroke_counter"),
    _key(MUD, "D", tr("Stop or start drilling"), _order(pumps.toggle_drilling), "drill"),
    _key(STACK, "B", tr("Close the BOP: shut in"), _order(stack.line_up, "closed"), "bop"),
    _key(STACK, "O", tr("Open the BOP"), _order(stack.line_up, "open"), "bop"),
    *(_valve_key(str(number), valve) for number, valve in enumerate(VALVES, 1)),
    _key(STACK, "E", tr("Ease the annular open"), _order(stack.ease_annular), "annular"),
    _key(STACK, "End", tr("Hang off"), _order(stack.toggle_hang_off), "hang_off"),
    _key(STACK, "Delete", tr("Shear rams"), work_shear_rams, "shear_rams"),
    _key(RECORDS, "F6", tr("Write down the pressure"),
         _order(records.write_down), "record"),
    _key(RECORDS, "Home", tr("Zero the pits"), _order(records.zero_pits), "pit_counter"),
    _key(RECORDS, "F7", tr("Set the pit alarm"),
         _dialog(PitAlarmDialog), "pit_alarm"),
    _key(RECORDS, "F8", tr("Set the flow alarm"),
         _dialog(FlowAlarmDialog), "flow_alarm"),
    _key(RECORDS, "F9", tr("Write down the stand"), _order(records.write_stand), "stand"),
    _key(TIME, "Space", tr("Pause"), _order(exercise.toggle_pause)),
    Binding(TIME, "+ \N{MINUS SIGN}", tr("Speed, 1 to 100 times"), _SPEED_KEYS,
            _either_way(exercise.change_speed)),
    _key(TIME, "Backspace", tr("Rewind a minute"), _order(exercise.skip, -REWIND)),
    _key(VIEW, "V", tr("Driller's view, or the choke's"), Desk.next_tab),
    Binding(VIEW, tr("F2 to F5"), tr("Driller, BOP, choke, records"), _TAB_KEYS,
            lambda desk, index, _: desk.choose_tab(list(TABS)[index])),
    _key(VIEW, "T", tr("Trends by time or strokes"),
         lambda desk: desk.plot_by_strokes(not desk.by_strokes)),
    _key(VIEW, "W", tr("Width of the trends"), Desk.next_span),
    _key(VIEW, "U", tr("Units"), _order(exercise.next_units)),
    _key(VIEW, "S", tr("Sound on or off"), lambda desk: desk.app.sound.toggle()),
    _key(VIEW, "?", tr("Every key"), lambda desk: show_help(desk)),
    _key(EXERCISE, "Enter", tr("Silence the alarms"),
         _order(exercise.silence_alarms)),
    _key(EXERCISE, "K", tr("Kill sheet"), _dialog(KillSheetDialog)),
    _key(EXERCISE, "G", tr("Hand over, or take over"), Desk.toggle_automatic),
    _key(EXERCISE, "I", tr("Instructor's panel"), toggle_instructor),
    _key(EXERCISE, "F", tr("Finish, and debrief"), finish),
    _key(EXERCISE, "Esc", tr("Briefing, menu, quit"), _dialog(BriefingDialog)),
)  # fmt: skip

_HELP_COLUMNS = ((CHOKE, MUD, RECORDS), (HOIST, STACK), (TIME, VIEW, EXERCISE))
_NOT_BOUND_HERE = {
    CHOKE: [("Shift", tr("Fine steps, here and on pumps"))],
    VIEW: [("F11", tr("Full screen"))],
}
_BY_KEY = {key: binding for binding in BINDINGS for key in binding.keys}
_SYMBOLS = ("+", "-", "?", ",", ".")  # these lie on different keys in different countries


def show_help(desk: Desk) -> None:
    def rows(group: str) -> list[tuple[str, str]]:
        bound = [(one.label, one.meaning) for one in BINDINGS if one.group == group]
        return bound + _NOT_BOUND_HERE.get(group, [])

    desk.dialog = HelpDialog(
        desk, [{name: rows(name) for name in names} for names in _HELP_COLUMNS]
    )


def lookup(event: pygame.event.Event) -> tuple[Binding, int] | None:
    """The binding of a pressed key, and the key's direction."""
    if getattr(event, "mod", 0) & (pygame.KMOD_CTRL | pygame.KMOD_ALT | pygame.KMOD_GUI):
        return None
    typed = getattr(event, "unicode", "")
    key = ord(typed) if typed in _SYMBOLS or (typed.isascii() and typed.isdigit()) else event.key
    binding = _BY_KEY.get(key)
    return (binding, binding.keys[key]) if binding else None


def hints_for(desk: Desk, advice: Prompt) -> list[tuple[str, str]]:
    """The keys that carry out a piece of advice, in the order of its controls."""
    asked = advice.moves
    hoisting = "move.raise" in asked or "move.lower" in asked
    unwanted = {
        "R L": not hoisting,
        "A Q": not hoisting,
        "H": hoisting,
        "N": "move.string_top.safety_valve" in asked,
        "0": "move.stop" not in asked,
        "E": "move.ease" not in asked,
        "1": "move.ease" in asked,
        "Tab": PUMPS.keys() & advice.controls <= {desk.view.levers.pump},
        "B": desk.settings["annular"] == "closed",
        "O": desk.settings["annular"] == "open",
    }
    unwanted["↑ ↓"] = not unwanted["0"] and "move.pump" not in asked
    unwanted["Tab"] |= unwanted["↑ ↓"]
    found = (b for control in advice.controls for b in BINDINGS if control in b.controls)
    return list(dict.fromkeys((b.label, b.meaning) for b in found if not unwanted.get(b.label)))
