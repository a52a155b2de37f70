"""The survey's panel: an upload, and what the loader made of it."""

import math
import re
from functools import partial
from typing import Any

from nicegui import events, ui

from wellkick import limits
from wellkick.scenario.fields import Number
from wellkick.scenario.keys import Key
from wellkick.units import display_unit, format_quantity
from wellkick_ui.web.editor.document import value_at
from wellkick_ui.web.editor.fields import BOX, TYPING_PAUSE, Form, cell
from wellkick_ui.web.editor.forms import lay_out, table_for
from wellkick_ui.web.editor.outline import KeyEntry, entries, unlisted
from wellkick_ui.web.editor.spelling import parsed
from wellkick_ui.web.editor.words import advice_on

_KEY: Key = ("well", "survey")
_COLUMNS = {"stations": "depth, inclination, azimuth", "positions": "measured and vertical depth"}
_MOST_TYPED = 500
_ANY_NUMBER = Number(-math.inf, math.inf)


def survey_for(form: Form) -> None:
    async def take(event: events.UploadEventArguments) -> None:
        data = await event.file.read()
        form.act(partial(form.draft.attach_survey, event.file.name, data), True)

    def refuse() -> None:
        ui.notify(f"A survey may be up to {limits.TABLE_BYTES / 1e6:g} MB.", type="negative")

    def describe() -> None:
        scenario, summary.text = form.draft.last_sound, ""
        if scenario and scenario.well.survey and not form.has_errors:
            survey = scenario.well.survey
            end = format_quantity(survey.depths()[-1], "length", scenario.units)
            summary.text = f"{len(survey.depths()):,} stations, to {end}"
            if survey.stations:
                summary.text += f"; steepest {max(row[1] for row in survey.stations):.0f}°"

    raw = value_at(form.draft.data, _KEY)
    ui.label(advice_on(KeyEntry(_KEY))).classes("muted")
    upload = ui.upload(
        auto_upload=True, max_file_size=limits.TABLE_BYTES, on_upload=take, on_rejected=refuse
    ).style("display: none")
    with ui.row().classes("items-center"):
        # In the browser itself: a file dialog opens only in direct answer to a click.
        ui.button("Upload a survey", icon="upload").props("outline").on(
            "click", js_handler=f"() => getElement({upload.id}).$refs.qRef.pickFiles()"
        )
        if raw is None:
            first = {
                "unit": display_unit("length", form.draft.system).label,
                "stations": [[0, 0, 0]],
            }
            ui.button("Type stations", on_click=partial(form.put, _KEY, first, True)).props("flat")
        else:
            ui.button("Remove", on_click=partial(form.put, _KEY, None, True)).props("flat")
        summary = ui.label()
    form.watch(describe)
    form.slot(_KEY)
    listed = [name for name in _COLUMNS if form.draft.get((*_KEY, name)) is not None]
    for name in listed:
        _rows(form, (*_KEY, name))
    if listed and form.draft.get((*_KEY, "file")) is None:
        of_files = [one for one in ("file", "well") if form.draft.get((*_KEY, one)) is None]
        lay_out(
            form,
            [one for one in [*entries(_KEY), *unlisted(_KEY, raw)] if one.name not in of_files],
        )
    elif raw is not None:
        table_for(form, _KEY)


def _rows(form: Form, key: Key) -> None:
    """Stations that stand in the scenario itself, as lines that can be typed or pasted."""
    rows = form.draft.get(key)
    is_plain = isinstance(rows, list) and all(
        isinstance(row, list)
        and not any(isinstance(one, list | dict) or " " in str(one) for one in row)
        for row in rows
    )
    if not is_plain or len(rows) > _MOST_TYPED:
        ui.label("The stations stand in the scenario, and can be changed on the Text tab.")
        return
    with cell(key, wide=True) as box:
        ui.textarea(
            f"One station a line: {_COLUMNS[str(key[-1])]}",
            value="\n".join("  ".join(map(str, row)) for row in rows),
            on_change=lambda event: form.put(key, typed_rows(event.value)),
        ).props(f"{BOX} {TYPING_PAUSE} rows=6").classes("source")
        form.slot(key, box)


def typed_rows(text: str) -> list[list[Any]]:
    """Lines of numbers. A comma parts two only if nothing else does, or a space follows it."""
    lines = [line.strip() for line in text.splitlines() if line.strip()]
    cells = (
        re.split(r"\s*;\s*|,?\s+" if re.search(r"[;\s]", line) else ",", line) for line in lines
    )
    return [[parsed(one, _ANY_NUMBER) if one else "" for one in row] for row in cells]
