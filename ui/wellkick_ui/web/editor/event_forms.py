"""The list of events: for each, what sets it off and what then happens."""

import re
from functools import partial
from typing import Any

from nicegui import ui

from wellkick.scenario import Scenario
from wellkick.scenario.events import ACTIONS
from wellkick.scenario.keys import Key
from wellkick.scenario.signals import SIGNALS
from wellkick.units import format_quantity
from wellkick_ui.web.editor import outline, spelling
from wellkick_ui.web.editor.document import value_at
from wellkick_ui.web.editor.fields import BOX, TYPING_PAUSE, Form, cell, field_for
from wellkick_ui.web.editor.forms import icon_button, insert_row, lay_out, paged
from wellkick_ui.web.editor.outline import KeyEntry
from wellkick_ui.web.editor.words import label_of, word

_ONE_COMPARISON = re.compile(r"\s*(\w+)\s*([<>]=?)\s*((?:(?!\b(?:and|or)\b)[^<>=()])*)", re.I)
_SIGNS = {">": "is over", ">=": "is at least", "<": "is under", "<=": "is at most"}
_TRIGGERS = {
    "at": "At a time",
    "when": "On a reading",
    "text": "On several readings",
}
_FIRST_TRIGGER = {"at": "10 min", "when": "strokes > 300"}
_KICK_MARGIN = 1.05  # a new kick's pore pressure over the mud's head: half a ppg in 10


def _new_events(scenario: Scenario | None) -> dict[str, dict[str, Any]]:
    """What the Add menu offers. Each is sound as it stands, for the user to adjust."""
    offers: dict[str, dict[str, Any]] = {
        "A fault": {"when": _FIRST_TRIGGER["when"], "fault": "choke_plugged"},
        "A message to the trainee": {"at": "1 min", "say": "Watch the pits."},
        "The automatic operator's procedure": {"at": "0 s", "procedure": "drillers", "stop": True},
        "Moving a control": {"at": "1 min", "set": {"pump": "30 spm"}},
    }
    if scenario:
        geometry, show = scenario.geometry, partial(format_quantity, system=scenario.units)
        head = scenario.mud.density * scenario.gravity * geometry.tvd(geometry.hole_depth)
        kick = {"formation_pressure": show(_KICK_MARGIN * head, "pressure")}
        drill = {"drill": "50 ft/h" if scenario.units == "field" else "15 m/h"}
        offers |= {
            "A kick: the pore pressure rises": {"at": "5 min", "set": kick},
            "Drilling ahead": {"at": "0 s", "set": drill},
            "A trip": {"at": "0 s", "trip": {"to": show(geometry.shoe_depth, "length")}},
        }
    return offers


def events_for(form: Form) -> None:
    key: Key = ("events",)
    events = value_at(form.draft.data, key) or []
    if not isinstance(events, list) or not all(isinstance(one, dict) for one in events):
        field_for(form, KeyEntry(key))
        return
    for index in paged(form, key, len(events)):
        _event(form, (*key, index), events[index])
    form.slot(key)
    with ui.button("Add an event", icon="add").props("flat dense").classes("more"), ui.menu():
        for name, event in _new_events(form.draft.last_sound).items():
            ui.menu_item(name, partial(insert_row, form, (*key, len(events)), event))


def _asked_for(form: Form, key: Key) -> set[str]:
    """The keys of an event that the user has added a field for, though they may be empty."""
    return form.opened.setdefault((*key, "(fields)"), set())


def _offer(form: Form, title: str, table: Key, absent: list[KeyEntry]) -> None:
    with ui.button(title, icon="add").props("flat dense").classes("more"), ui.menu():
        for one in absent:
            ask = partial(_asked_for(form, table).add, one.name)
            ui.menu_item(label_of(one.key), partial(form.act, ask, True))


def _event(form: Form, key: Key, raw: dict[str, Any]) -> None:
    def remove() -> None:
        for mark in [mark for mark in form.opened if mark[0] == "events" and mark[1] != "(page)"]:
            del form.opened[mark]  # the events that follow get new numbers
        form.put(key, None, True)

    own = [one for one in outline.entries(key) if one.name not in ("at", "when")]
    shown = [one for one in own if one.name in raw or one.name in _asked_for(form, key)]
    actions = [one for one in shown if one.name in ACTIONS]
    with ui.element().classes("event"):
        with ui.row().classes("group-head"):
            ui.label(f"Event {int(key[-1]) + 1}").classes("heading")
            icon_button("delete", "Remove this event", remove)
        with ui.element().classes("fields"):
            _trigger(form, key, raw)
            for one in shown:
                if one not in actions:
                    field_for(form, one)
        for one in actions:
            if one.name == "set" and isinstance(raw.get("set", {}), dict):
                _settings(form, one.key, raw.get("set", {}))
            else:
                lay_out(form, [one])
        lay_out(form, [*outline.unlisted(key, raw), *_strays(key, raw)])
        form.slot(key)
        _offer(form, "Add a delay or an action", key, [one for one in own if one not in shown])


def _strays(key: Key, raw: dict[str, Any]) -> list[KeyEntry]:
    """Keys that stand beside a procedure or a fault that is not there."""
    absent = (action for action in ("procedure", "fault") if action not in raw)
    beside = (one for action in absent for one in outline.entries((*key, action))[1:])
    return [one._replace(key=(*key, one.name)) for one in beside if one.name in raw]


def _settings(form: Form, key: Key, raw: dict[str, Any]) -> None:
    controls = outline.entries(key)
    shown = [one for one in controls if one.name in raw or one.name in _asked_for(form, key)]
    with ui.element().classes("group"):
        ui.label(label_of(key)).classes("group-name")
        lay_out(form, [*shown, *outline.unlisted(key, raw)])
        form.slot(key)
        _offer(form, "Add a control", key, [one for one in controls if one not in shown])


def _simple(condition: object) -> re.Match[str] | None:
    found = _ONE_COMPARISON.fullmatch(str(condition))
    return found if found and found[1] in SIGNALS else None


def _trigger(form: Form, key: Key, raw: dict[str, Any]) -> None:
    entry = {one.name: one for one in outline.entries(key)}
    simple = _simple(raw.get("when"))
    as_text = not simple or form.opened.get((*key, "(as text)"))
    kind = "at" if "when" not in raw else "text" if as_text else "when"

    def choose(event: Any) -> None:
        form.opened[*key, "(as text)"] = event.value == "text"
        name, other = ("at", "when") if event.value == "at" else ("when", "at")
        kept = value_at(form.draft.data, (*key, name))
        if kept is None or (event.value == "when" and not _simple(kept)):
            kept = _FIRST_TRIGGER[name]
        changes = {(*key, name): kept, (*key, other): None}
        form.act(partial(form.draft.put_together, changes), True)

    with cell((*key, "trigger")):
        ui.select(_TRIGGERS, label="It happens", value=kind, on_change=choose).props(BOX)
    if kind == "at" or "at" in raw:
        field_for(form, entry["at"])
    if kind == "text":
        field_for(form, entry["when"])
    elif kind == "when" and simple:
        _comparison(form, (*key, "when"), *simple.groups())


def _comparison(form: Form, key: Key, signal: str, sign: str, threshold: str) -> None:
    def dimensions() -> tuple[str, ...]:
        return (SIGNALS[reading.value].dimension,)

    def usual_unit() -> str:
        return spelling.usual_unit(reading.value, dimensions(), form.draft.system)

    def take() -> None:
        typed = limit.value.strip()
        bare = bool(spelling.unit_in(f"{typed} {unit.text}", dimensions()))
        unit.visible = bare or not typed
        quantity = f"{typed} {unit.text}" if bare else typed
        form.put(key, f"{reading.value} {test.value} {quantity}".strip())

    def change_reading() -> None:
        unit.text = usual_unit()
        take()

    names = {name: word(name) for name in sorted(SIGNALS, key=word)}
    with cell(key, wide=True) as box:
        with ui.element().classes("fields narrow"):
            reading = ui.select(names, label="Reading", value=signal).props(BOX)
            test = ui.select(_SIGNS, label="Test", value=sign).props(BOX)
            given = spelling.unit_in(threshold.strip(), dimensions())
            limit = ui.input("Value", value=threshold.strip().removesuffix(given).strip())
            with limit.props(f"{BOX} {TYPING_PAUSE}").add_slot("append"):
                unit = ui.label(given or usual_unit()).classes("unit")
        form.slot(key, box)
    reading.on_value_change(change_reading)
    test.on_value_change(take)
    limit.on_value_change(take)
