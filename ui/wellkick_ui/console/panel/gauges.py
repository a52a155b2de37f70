"""The pressure dials, the counters between them, and the small readouts."""

from functools import partial

from wellkick.language import tr, tr_in
from wellkick.training.briefing import MOST_DIVISIONS
from wellkick.training.orders import pumps
from wellkick.units import parse_quantity
from wellkick_ui.console.desk import Desk
from wellkick_ui.console.kit import scales, theme, widgets
from wellkick_ui.console.kit.box import Box
from wellkick_ui.console.kit.canvas import Canvas
from wellkick_ui.console.kit.dial import Dial
from wellkick_ui.console.kit.pointer import Spot

ON_TARGET = parse_quantity("25 psi", "pressure")  # half of what the grader allows by default
_DIALS = {
    "drillpipe_pressure": (tr("Drill pipe"), theme.DRILLPIPE),
    "casing_pressure": (tr_in("short", "Casing"), theme.CASING),
    "kill_line_pressure": (tr("Kill line"), theme.KILL_LINE),
}

# label, signal, dimension, tip
READOUTS = (
    (tr("Flow in"), "flow_in", "flow", tr("From the stroke counters of all the pumps")),
    (tr("Flow out"), "flow_out", "flow", tr("Mud returning to the pits, by flow line and choke")),
    (tr("Mud in"), "mud_in", "density", tr("The mud that the pumps draw")),
    (tr("Mud out"), "mud_out", "density", tr("The mud that last returned, without its gas")),
    (tr("Bit depth"), "bit_depth", "length", tr("Measured depth of the bit")),
    (tr("All strokes"), "strokes", "count", tr("Strokes since the exercise began")),
    (tr("Gas out"), "gas_out", "gas_rate", tr("Gas leaving at the surface by any way")),
    (tr("Gas on rig"), "riser_gas_out", "gas_rate", tr("Gas leaving above the preventers")),
    (
        tr("Separator"),
        "separator_load",
        "fraction",
        tr("Gas through the separator, of its capacity"),
    ),
    (tr("Relief"), "relief_flow", "flow", tr("Flow through the pumps' relief valves")),
    (tr("Hole depth"), "hole_depth", "length", tr("Measured depth drilled so far")),
    (tr("Drill rate"), "penetration_rate", "speed", tr("A sudden rise is a drilling break")),
)
# What the driller's view shows in place of some of those.
_DRILLERS_READOUTS = {
    "flow_out": (
        tr("Up the pipe"),
        "string_outflow",
        "flow",
        tr("Mud flowing out of the open string"),
    ),
    "bit_depth": (tr("Pump rate"), "stroke_rate", "stroke_rate", tr("Of both string pumps")),
    "mud_in": (
        tr("Returns at"),
        "return_temperature",
        "temperature",
        tr("The mud that last returned"),
    ),
    "relief_flow": (
        tr("Heave"),
        "heave",
        "length",
        tr("How far the rig's motion has lowered the string"),
    ),
    "strokes": (tr("Counter"), "stroke_counter", "count", tr("Strokes since it was zeroed (Z)")),
}


def draw_dials(canvas: Canvas, box: Box, desk: Desk) -> None:
    left, middle, right, kill = widgets.panel(canvas, box).columns([168, 106, 168, 148], 6)
    _draw_dial(canvas, left, desk, "drillpipe_pressure", None)
    _draw_counters(canvas, middle.inset(0, 4), desk)
    _draw_dial(canvas, right, desk, "casing_pressure", desk.view.maasp)
    _draw_dial(canvas, kill, desk, "kill_line_pressure", None)


def _dial_for(box: Box, desk: Desk, signal: str, limit: float | None) -> Dial:
    """The scale is fixed. Only a reading that would pass its end doubles it, for good."""
    figures, (full, step) = desk.figures, desk.view.briefing.dials[signal]
    highest = max(desk.view.trace[signal].max(), desk.gauges[signal])
    while figures.scaled(highest, "pressure") > full:
        full, step = 2 * full, scales.round_step(2 * full / MOST_DIVISIONS)
    shown_limit = None if limit is None else figures.scaled(limit, "pressure")
    return Dial(box, full, step, figures.unit("pressure"), shown_limit)


def _draw_dial(canvas: Canvas, box: Box, desk: Desk, signal: str, limit: float | None) -> None:
    figures, (name, colour) = desk.figures, _DIALS[signal]
    title, rest = box.cut_top(20, 1)
    foot, face = rest.cut_bottom(19, 2)
    canvas.text(title, canvas.shown(name).upper(), theme.BODY, colour, "left", bold=True)
    if limit is not None:
        words = tr("MAASP {pressure}", pressure=figures.number(limit, "pressure"))
        canvas.text(
            title.cut_left(66)[1].cut_right(8)[1], words, theme.SMALL, theme.DANGER, "right"
        )
    dial = _dial_for(face, desk, signal, limit)
    canvas.layer(signal, face, dial, partial(dial.draw_face, canvas))
    reading, target = desk.gauges[signal], desk.target(signal)
    if target is not None:
        dial.draw_mark(canvas, figures.scaled(target, "pressure"), theme.GOOD)
        _draw_target(canvas, foot, desk, target, reading - target)
    dial.draw_needle(canvas, figures.scaled(reading, "pressure"), colour)
    shown = figures.number(max(reading, 0.0), "pressure")
    over = limit is not None and reading > limit
    dial.draw_reading(canvas, shown, dial.unit, theme.DANGER if over else theme.TEXT)


def _draw_target(canvas: Canvas, box: Box, desk: Desk, target: float, error: float) -> None:
    number = partial(desk.figures.number, dimension="pressure")
    close = abs(error) <= ON_TARGET
    aim, off = number(target), number(abs(error))
    words = (
        tr("▼ Target {aim}: {off} high", aim=aim, off=off)
        if error > 0
        else tr("▼ Target {aim}: {off} low", aim=aim, off=off)
    )
    if close:
        words = tr("▼ Target {aim}: on it", aim=aim)
    canvas.text(
        box.inset(-4, 0), words, theme.BODY, theme.GOOD if close else theme.WARNING, "centre", True
    )


def _draw_counters(canvas: Canvas, box: Box, desk: Desk) -> None:
    gauges, figures = desk.gauges, desk.figures
    pits, rate, counter = box.rows([1, 1, 1.45], 5)
    gain = figures.number(gauges["pit_counter"], "volume", signed=True)
    draw_counter(canvas, pits, tr("Pit gain, {unit}", unit=figures.unit("volume")), gain, theme.PIT)
    speed = figures.number(gauges["stroke_rate"], "stroke_rate")
    draw_counter(canvas, rate, tr("Strokes a minute"), speed)
    canvas.fill(counter, theme.INSET, widgets.RADIUS)
    zero, counter = counter.cut_bottom(28)
    draw_counter(canvas, counter, tr("Stroke counter"), scales.number(gauges["stroke_counter"]))
    tip, marked = tr("Zero the stroke counter (Z)"), desk.marked("stroke_counter")
    place = zero.cut_top(22)[0].inset(20, 0)
    widgets.button(
        canvas, place, tr("Zero"), desk.order(pumps.zero_strokes), tip=tip, marked=marked
    )


def draw_counter(
    canvas: Canvas, box: Box, label: str, value: str, colour: theme.Colour = theme.TEXT
) -> None:
    canvas.fill(box, theme.INSET, widgets.RADIUS)
    top, figure = box.centred(box.width - 8, 50).cut_top(18)
    canvas.text(top, label, theme.SMALL, theme.MUTED, "centre")
    canvas.text(figure, value, 26, colour, "centre", bold=True)


def draw_readouts(canvas: Canvas, box: Box, desk: Desk) -> None:
    figures = desk.figures
    values = desk.gauges
    cells = widgets.panel(canvas, box).grid(6, 2, 4)
    swapped = _DRILLERS_READOUTS if desk.tab == "driller" else {}
    for cell, readout in zip(cells, READOUTS, strict=True):
        label, signal, dimension, tip = swapped.get(readout[1], readout)
        canvas.pointer.add(Spot(label, cell, tip=tip))
        top, bottom = cell.centred(cell.width, 33).cut_top(14)
        canvas.text(top, label, theme.SMALL - 1, theme.MUTED)
        value = values[signal] if signal == "heave" else max(values[signal], 0)
        unit, number = figures.unit(dimension), figures.number(value, dimension)
        room = bottom.width - canvas.text_width(unit, theme.SMALL - 1) - 3
        figure, after = bottom.cut_left(min(canvas.text_width(number, 15, True), room), 3)
        canvas.text(figure, number, 15, bold=True)
        canvas.text(after.cut_top(3)[1], unit, theme.SMALL - 1, theme.MUTED)
