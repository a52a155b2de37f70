"""One field of a form, and the loader's remarks beside it."""

import re
from collections.abc import Callable, Sequence
from contextlib import nullcontext
from dataclasses import dataclass, field
from typing import Any

from nicegui import ui

from wellkick.scenario.events import Stop
from wellkick.scenario.fields import Either, Flag, Measure, Word
from wellkick.scenario.fittings import TableOrChoice
from wellkick.scenario.keys import Key, kind_at
from wellkick.scenario.stations import DepthUnit
from wellkick.units.table import find_unit
from wellkick_ui.web.editor import spelling
from wellkick_ui.web.editor.draft import Draft, LoaderRemark
from wellkick_ui.web.editor.outline import KeyEntry, path_of
from wellkick_ui.web.editor.words import advice_on, label_of, place_of, word

BOX = "outlined dense stack-label hide-bottom-space"
TYPING_PAUSE = "debounce=400"  # ms without a key, after which the text is taken
_PROSE = ("title", "description", "briefing", "events.say", "events.when", "expect.that")
_PLAIN_TEXT = (*_PROSE, "well.survey.file", "well.survey.well")
_UNSET, _OWN_SIZES = "(unset)", "(own sizes)"


class Slot:
    """Where the remarks on a key, and on any key below it that has no slot, are shown."""

    def __init__(self, key: Key, box: ui.element | None = None, named: bool = False) -> None:
        self.key, self.box, self.named = key, box, named
        self.label = ui.label().classes("remark")
        self.label.props["role"] = "alert"

    def show(self, remarks: Sequence[LoaderRemark]) -> None:
        lines = [
            f"{label_of(one.key) if one.key == self.key else place_of(one.key)}: {one.message}"
            if self.named or one.key != self.key
            else re.sub("^[a-z]+ ", lambda first: first[0].title(), one.message)  # no file's name
            for one in remarks
        ]
        self.label.text = "\n".join(lines)
        tone = "bad" if any(one.is_error for one in remarks) else "warn" if remarks else None
        for element in filter(None, (self.label, self.box)):
            element.classes(add=tone, remove=" ".join({"bad", "warn"} - {tone}))


@dataclass
class Form:
    """What the fields of one tab share. `act` makes a change, and may build the tab again."""

    draft: Draft
    act: Callable[..., None]
    remarks: Sequence[LoaderRemark]
    opened: dict[Key, Any]  # the folds that are open and the pages of lists; it outlasts the tab
    slots: dict[Key, Slot] = field(default_factory=dict)
    watchers: list[Callable[[], object]] = field(default_factory=list)  # of the loaded scenario

    def slot(self, key: Key, box: ui.element | None = None, named: bool = False) -> None:
        self.slots[key] = Slot(key, box, named)

    def put(self, key: Key, value: Any, rebuild: bool = False) -> None:
        self.act(lambda: self.draft.put(key, value), rebuild)

    @property
    def has_errors(self) -> bool:
        return any(one.is_error for one in self.remarks)

    def has_remark(self, key: Key) -> bool:
        return any(one.key[: len(key)] == key for one in self.remarks)

    def watch(self, watcher: Callable[[], object]) -> None:
        self.watchers.append(watcher)
        watcher()

    def show(self, remarks: Sequence[LoaderRemark]) -> None:
        """Put each remark in the nearest slot at or above its key."""
        self.remarks = remarks
        found: dict[Key, list[LoaderRemark]] = {key: [] for key in self.slots}
        for one in remarks:
            above = (one.key[:length] for length in range(len(one.key), 0, -1))
            found.get(next((key for key in above if key in found), ()), []).append(one)
        for key, own in found.items():
            self.slots[key].show(own)
        for watcher in self.watchers:
            watcher()

    def in_effect(self, entry: KeyEntry) -> Any:
        """What a key that is left empty comes to, in SI: its default, or what others give it."""
        node: Any = None if self.has_errors else self.draft.last_sound
        if self.draft.get(entry.key) is not None:
            return None
        for part in entry.key:
            if isinstance(part, int):
                node = node[part] if isinstance(node, tuple) and part < len(node) else None
            else:
                node = getattr(node, part, None)
        return entry.default if node is None else node


def cell(key: Key, wide: bool = False) -> ui.element:
    box = ui.element().classes("cell wide" if wide else "cell")
    box.props["data-key"] = ".".join(map(str, key))
    return box


def field_for(form: Form, entry: KeyEntry, footer: ui.element | None = None) -> None:
    """A field. In a table's row it has no advice, and its remarks go in the row's `footer`."""
    advice, choices = advice_on(entry), _choices(entry)
    with cell(entry.key, wide=path_of(entry.key) in _PROSE) as box:
        if choices and entry.is_list:
            _several(form, entry, choices)
        elif choices:
            _select(form, entry, choices)
        else:
            _text(form, entry)
        with footer or nullcontext():
            form.slot(entry.key, box, named=footer is not None)
        if footer:
            box.props["title"] = advice
        elif advice:
            ui.label(advice).classes("advice")


def _choices(entry: KeyEntry) -> list[tuple[Any, str]]:
    """Each value that may be chosen, with its name. There are none for a key that is typed."""
    kind = entry.kind
    if isinstance(kind, Word | Either):
        return [(one, word(one)) for one in kind.words]
    if isinstance(kind, Flag | Stop):
        return [(True, "Yes"), (False, "No")]
    if isinstance(kind, DepthUnit):
        return [("ft", "Feet"), ("m", "Metres")]
    if isinstance(kind, TableOrChoice):
        values = dict.fromkeys(value for _, value in kind.choices)
        return [*((one, _choice_name(one)) for one in values), (_OWN_SIZES, "By its own sizes")]
    return []


def _choice_name(value: object) -> str:
    if isinstance(value, bool):
        return "Yes" if value else "No"
    return f"Case {value}" if isinstance(value, int) else word(value)


def _select(form: Form, entry: KeyEntry, choices: list[tuple[Any, str]]) -> None:
    raw = form.draft.get(entry.key)
    values = {repr(value): value for value, _ in choices}
    names = {repr(value): name for value, name in choices}
    if raw is not None and repr(raw) not in values:  # another spelling, or a mistake
        values[repr(raw)], names[repr(raw)] = raw, spelling.shown(raw, None)[0]

    def choose(event: Any) -> None:
        value = values.get(event.value)
        alters_others = value == _OWN_SIZES or entry.key == ("units",)
        form.put(entry.key, {} if value == _OWN_SIZES else value, rebuild=alters_others)

    def name_default() -> None:
        default = names.get(repr(form.in_effect(entry)))
        label = f"{default} (default)" if default else "Default" if entry.default else "Not set"
        if select.options[_UNSET] != label and not entry.required:  # type: ignore[call-overload]
            select.set_options({_UNSET: label, **names})

    select = ui.select(
        {_UNSET: "Choose", **names},
        label=label_of(entry.key),
        value=_UNSET if raw is None else repr(raw),
        on_change=choose,
    ).props(BOX)
    form.watch(name_default)


def _several(form: Form, entry: KeyEntry, choices: list[tuple[Any, str]]) -> None:
    raw = form.draft.get(entry.key)
    chosen = [str(one) for one in (raw if isinstance(raw, list) else [raw] if raw else [])]
    ui.select(
        {one: one for one in chosen} | dict(choices),
        label=label_of(entry.key),
        value=chosen,
        multiple=True,
        on_change=lambda event: form.put(entry.key, event.value or None),
    ).props(BOX)


def _text(form: Form, entry: KeyEntry) -> None:
    raw, path = form.draft.get(entry.key), path_of(entry.key)
    if path in _PLAIN_TEXT:
        is_long = path == "briefing" or "\n" in str(raw)
        (ui.textarea if is_long else ui.input)(
            label_of(entry.key),
            value=spelling.shown(raw, None)[0],
            on_change=lambda event: form.put(entry.key, event.value or None),
        ).props(f"{BOX} {TYPING_PAUSE}{' autogrow' * is_long}")
    else:
        _Quantity(form, entry, raw)


class _Quantity:
    """A field for a number. The unit that a bare one is given stands beside it."""

    def __init__(self, form: Form, entry: KeyEntry, raw: Any) -> None:
        self.form, self.entry = form, entry
        self.dimensions = spelling.dimensions_of(entry.kind)
        text, unit = spelling.shown(raw, entry.kind)
        self.unit = unit or spelling.usual_unit(entry.name, self.dimensions, form.draft.system)
        self.input = ui.input(label_of(entry.key), value=text, on_change=self._take)
        self.input.props(f"{BOX} {TYPING_PAUSE} autocomplete=off autocapitalize=off")
        # An element of its own, since news for the input could overwrite what is being typed.
        with self.input.add_slot("append"):
            self.suffix = ui.label(unit if text else self.unit).classes("unit")
        form.watch(self._show_default)

    def _take(self, event: Any) -> None:
        entry, text = self.entry, event.value.strip()
        self.unit = spelling.unit_in(text, self.dimensions) or self.unit
        value = spelling.parsed(text, entry.kind, self.unit, entry.is_list or entry.name == "fann")
        self.suffix.text = "" if value == text else self.unit
        is_row = isinstance(entry.key[-1], int)  # its removal would renumber the others
        self.form.put(entry.key, "" if is_row and value is None else value)

    def _show_default(self) -> None:
        if self.input.value:
            return
        value, kind, text = self.form.in_effect(self.entry), kind_at(self.entry.key), ""
        if path_of(self.entry.key) == "well.string.length":
            value = "the rest"
        if isinstance(kind, Measure) and isinstance(value, float):
            unit = find_unit(self.unit, kind.dimension)
            text = f"{float(f'{unit.from_si(value):.4g}'):zg}" if unit else ""
        elif isinstance(value, str) or (isinstance(value, int | float) and not self.dimensions):
            text = str(value)
        if self.input.props.get("placeholder", "") != text:
            self.input.props["placeholder"] = text
