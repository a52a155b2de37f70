"""What a driller writes down and sets before any kick, and the trip sheet."""

from collections.abc import Sequence
from functools import partial

from wellkick.control.trip_sheet import TripLine
from wellkick.language import tr, tr_in
from wellkick.training.orders import records
from wellkick_ui.console.desk import Desk
from wellkick_ui.console.dialogs.figure import FlowAlarmDialog, PitAlarmDialog
from wellkick_ui.console.kit import scales, theme, widgets
from wellkick_ui.console.kit.box import Box
from wellkick_ui.console.kit.canvas import Canvas

_ROW = 19
_ALARMS = {
    "pit_alarm": (tr("Pit alarm"), "volume", tr("The gain or loss that sounds the alarm (F7)")),
    "flow_alarm": (tr("Flow alarm"), "flow", tr("How far flow out may stray from flow in (F8)")),
}


def _draw_row(canvas: Canvas, box: Box, cells: Sequence[str], heading: bool = False) -> Box:
    """One row of a table. Gives the room under it."""
    row, rest = box.cut_top(_ROW)
    size, ink = (theme.SMALL, theme.MUTED) if heading else (theme.SMALL + 1, theme.TEXT)
    for cell, text in zip(row.columns(len(cells), 4), cells, strict=True):
        canvas.text(cell, text, size, ink, "right")
    return rest


def draw_slow_rates(canvas: Canvas, box: Box, desk: Desk) -> None:
    figures, scenario = desk.figures, desk.well
    write, table = widgets.panel(canvas, box, tr("Slow circulating pressures")).cut_bottom(30, 5)
    advice = tr(
        "With the well open, pump at the kill rate until the gauge is steady. Write it down."
    )
    if scenario.geometry.subsea:
        advice = tr(
            "Write down the steady pressure at the kill rate with the well open, and again "
            "with the annular closed and the choke wide open."
        )
    note, table = table.cut_bottom(52, 2)
    canvas.paragraph(note, advice, theme.SMALL, theme.MUTED)
    table = _draw_row(
        canvas, table, (tr("Rate"), tr("Pressure"), tr_in("short", "Choke line")), heading=True
    )
    for rate, pressure, friction in desk.view.records.slow_rates[-int(table.height // _ROW) :]:
        cells = (
            figures.quantity(rate, "stroke_rate"),
            figures.quantity(pressure, "pressure"),
            "" if friction is None else figures.quantity(friction, "pressure"),
        )
        table = _draw_row(canvas, table, cells)
    tip = tr("Write down the present rate and pressure, for the kill sheet (F6)")
    press, marked = desk.order(records.write_down), desk.marked("record")
    widgets.button(canvas, write, tr("Write down the pressure"), press, tip=tip, marked=marked)


def draw_pits(canvas: Canvas, box: Box, desk: Desk) -> None:
    figures = desk.figures
    rows = widgets.panel(canvas, box, tr("Pits and alarms")).rows(3, 4)
    (label, zero), *alarms = (row.columns([3, 2], 6) for row in rows)
    gain = figures.quantity(desk.gauges["pit_gain"], "volume", signed=True)
    canvas.text(label, tr("{gain} since the start", gain=gain), theme.SMALL + 1)
    tip, marked = tr("Count the pit gain from the present level (Home)"), desk.marked("pit_counter")
    widgets.button(
        canvas, zero, tr("Zero the pits"), desk.order(records.zero_pits), tip=tip, marked=marked
    )
    for (label, place), (alarm, (name, dimension, tip)) in zip(
        alarms, _ALARMS.items(), strict=True
    ):
        canvas.text(label, name, theme.SMALL + 1)
        limit = float(desk.settings[alarm])
        shown = f"± {figures.quantity(limit, dimension)}" if limit else tr("Set…")
        ask = partial(desk.open, PitAlarmDialog if alarm == "pit_alarm" else FlowAlarmDialog)
        widgets.button(canvas, place, shown, ask, name=alarm, tip=tip, marked=desk.marked(alarm))


def draw_trip_sheet(canvas: Canvas, box: Box, desk: Desk) -> None:
    sheet, figures = desk.view.records.trip_sheet, desk.figures

    def cells(label: str, line: TripLine) -> tuple[str, ...]:
        volume = partial(figures.scaled, dimension="volume")
        both = (scales.number(volume(value), 2) for value in (line.expected, line.taken))
        return label, *both, scales.number(volume(line.difference), 2, signed=True)

    inside = widgets.panel(canvas, box, tr("Trip sheet"))
    units = f"{figures.unit('length')}, {figures.unit('volume')}"
    canvas.text(box.inset(theme.PADDING, theme.GAP).cut_top(18)[0], units, 11, theme.MUTED, "right")
    write, table = inside.cut_bottom(30, 5)
    table = _draw_row(
        canvas,
        table,
        (tr("Bit depth"), tr("Expected"), tr("Taken"), tr("Difference")),
        heading=True,
    )
    total, table = table.cut_bottom(_ROW, 2)
    for line in sheet.lines[-int(table.height // _ROW) :]:
        table = _draw_row(canvas, table, cells(figures.number(line.depth, "length"), line))
    if sheet.lines:
        canvas.fill(total.cut_top(1)[0], theme.EDGE)
        _draw_row(canvas, total, cells(tr("Total"), sheet.total))
    else:
        advice = tr(
            "Write a line after each stand. A plus difference means that the hole took too "
            "little: check for flow."
        )
        canvas.paragraph(table.inset(0, 8), advice, theme.SMALL, theme.MUTED)
    tip = tr("Write what the hole should have taken since the last line, and what it took (F9)")
    widgets.button(
        canvas,
        write,
        tr("Write down the stand"),
        desk.order(records.write_stand),
        tip=tip,
        marked=desk.marked("stand"),
    )
