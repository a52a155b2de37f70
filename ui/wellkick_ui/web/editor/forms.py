"""Sections, tables and lists, built from the schema. Rare keys are folded away."""

from collections.abc import Callable
from functools import partial
from typing import Any

from nicegui import ui

from wellkick.scenario.fittings import TableOrChoice
from wellkick.scenario.keys import Key
from wellkick.scenario.schema import SHORT_FORMS
from wellkick_ui.web.editor import outline
from wellkick_ui.web.editor.document import value_at
from wellkick_ui.web.editor.fields import Form, field_for
from wellkick_ui.web.editor.outline import FormPanel, KeyEntry, path_of
from wellkick_ui.web.editor.words import advice_on, label_of, row_noun

_ROWS_A_PAGE = 15
_MOST_UNLISTED = 40


def icon_button(icon: str, name: str, act: Callable[..., object]) -> ui.button:
    button = ui.button(icon=icon, on_click=act, color="grey-8").props("flat round dense")
    button.props.update({"aria-label": name, "title": name})
    return button


def section_for(form: Form, section: FormPanel) -> None:
    """The inside of a panel."""
    every = outline.entries(section.table)
    names = section.names.split()
    if section.rest:
        every += outline.unlisted(section.table, value_at(form.draft.data, section.table))
    own = [one for one in every if one.name in names or section.rest]
    own = [one for one in own if one.name not in outline.elsewhere(section)]
    if len(own) == 1 and own[0].is_table and not _is_field(form, own[0]):
        _inside(form, own[0])
    else:
        _folded(form, (*section.table, section.title), own, names)


def table_for(form: Form, key: Key) -> None:
    """The fields of a table within a section."""
    own = _entries(form, key)
    _folded(form, key, own, _common(key, own))


def _entries(form: Form, key: Key) -> list[KeyEntry]:
    unlisted = outline.unlisted(key, value_at(form.draft.data, key))
    return [*outline.entries(key), *unlisted[:_MOST_UNLISTED]]


def _common(key: Key, own: list[KeyEntry]) -> list[str]:
    return outline.COMMON.get(path_of(key), "").split() or [one.name for one in own]


def _sorted_out(
    form: Form, own: list[KeyEntry], names: list[str]
) -> tuple[list[KeyEntry], list[KeyEntry]]:
    """The common keys and those in use, and the others."""
    first = [one for name in names for one in own if one.name == name]
    rest = [one for one in own if one.name not in names]
    used = [one for one in rest if form.draft.get(one.key) is not None or form.has_remark(one.key)]
    return first + used, [one for one in rest if one not in used]


def _folded(form: Form, key: Key, own: list[KeyEntry], names: list[str]) -> None:
    shown, others = _sorted_out(form, own, names)
    lay_out(form, shown)
    if others:
        toggle = ui.button("More", icon="expand_more").props("flat dense").classes("more")
        _fold(form, key, toggle, partial(lay_out, form, others))


def _fold(form: Form, key: Key, toggle: ui.button, build: Callable[[], None]) -> None:
    """A part that `toggle` opens. It is built when first opened, which keeps a tab quick."""
    box, mark = ui.element().classes("fold"), (*key, "(fold)")

    def show() -> None:
        box.visible = is_open = bool(form.opened.get(mark))
        toggle.icon = "expand_less" if is_open else "expand_more"
        if is_open and not box.default_slot.children:
            with box:
                build()

    def flip() -> None:
        form.opened[mark] = not form.opened.get(mark)
        show()
        form.show(form.remarks)

    toggle.on_click(flip)
    show()


def _is_field(form: Form, entry: KeyEntry) -> bool:
    """Whether one field holds it: a plain value, or a table that the file gives as one."""
    raw = value_at(form.draft.data, entry.key)
    if not entry.is_table:
        return True
    if isinstance(entry.kind, TableOrChoice):
        return not isinstance(raw, dict)
    shape = list if entry.is_list else dict
    return raw is not None and not isinstance(raw, shape) and entry.name not in SHORT_FORMS


def lay_out(form: Form, own: list[KeyEntry]) -> None:
    """Fields side by side, then each table or list under its name."""
    fields = [one for one in own if _is_field(form, one)]
    tables = [one for one in own if one not in fields]
    if fields:
        with ui.element().classes("fields"):
            for entry in fields:
                field_for(form, entry._replace(kind=_kind_as_field(entry)))
    for entry in tables:
        with ui.element().classes("group"):
            with ui.row().classes("group-head"):
                ui.label(label_of(entry.key)).classes("group-name")
                if value_at(form.draft.data, entry.key) is not None:
                    clear = partial(form.put, entry.key, None, True)
                    icon_button("close", f"Remove {label_of(entry.key).lower()}", clear)
            _inside(form, entry)


def _kind_as_field(entry: KeyEntry) -> Any:
    return entry.kind if isinstance(entry.kind, TableOrChoice) or not entry.is_table else None


def _inside(form: Form, entry: KeyEntry) -> None:
    if advice := advice_on(entry):
        ui.label(advice).classes("muted")
    if entry.is_list:
        _rows(form, entry.key)
    else:
        table_for(form, entry.key)
    form.slot(entry.key)


def paged(form: Form, key: Key, count: int) -> range:
    """The entries of a list that are on show, with a pager if there are many."""
    pages, mark = max(1, -(-count // _ROWS_A_PAGE)), (*key, "(page)")
    page = min(form.opened.get(mark, 1), pages)

    def turn(event: Any) -> None:
        form.act(lambda: form.opened.update({mark: event.value}), True)

    if pages > 1:
        ui.pagination(1, pages, direction_links=True, value=page, on_change=turn).props(
            "max-pages=7"
        )
    return range((page - 1) * _ROWS_A_PAGE, min(page * _ROWS_A_PAGE, count))


def turn_to(opened: dict[Key, Any], key: Key) -> None:
    """Choose the pages of lists on which a key is."""
    for length, part in enumerate(key):
        if isinstance(part, int):
            opened[*key[:length], "(page)"] = part // _ROWS_A_PAGE + 1


def insert_row(form: Form, key: Key, row: dict[str, Any]) -> None:
    turn_to(form.opened, key)
    form.act(partial(form.draft.insert, key, row), True)


def _rows(form: Form, key: Key) -> None:
    count = len(value_at(form.draft.data, key) or ())
    for index in paged(form, key, count):
        _row(form, (*key, index))
    add = partial(insert_row, form, (*key, count), {})
    ui.button(f"Add a {row_noun(key)}", icon="add", on_click=add).props("flat dense").classes(
        "more"
    )


def _row(form: Form, key: Key) -> None:
    raw, own = value_at(form.draft.data, key), _entries(form, key)
    shown, others = _sorted_out(form, own, _common(key, own))
    if not isinstance(raw, dict):  # a row in words, such as "560 psi at 30 spm"
        shown, others = [KeyEntry(key)], []
    with ui.element().classes("entry"):
        line, footer = ui.element().classes("line"), ui.element()
        with line:
            ui.label(str(int(key[-1]) + 1)).classes("number")
            with ui.element().classes("fields narrow"):
                for entry in shown:
                    if _is_field(form, entry):
                        field_for(form, entry._replace(kind=_kind_as_field(entry)), footer)
            toggle = icon_button("expand_more", "More", lambda: None) if others else None
            with icon_button("more_vert", "Insert or remove", lambda: None), ui.menu():
                ui.menu_item("Insert a row above", partial(insert_row, form, key, {}))
                ui.menu_item("Remove this row", partial(form.put, key, None, True))
        lay_out(form, [one for one in shown if not _is_field(form, one)])
        if toggle:
            _fold(form, key, toggle, partial(lay_out, form, others))
        if key not in form.slots:
            with footer:
                form.slot(key)
