"""The manifold, drawn: the lines that are open to the well or to a running pump are lit."""

from functools import partial

from wellkick.language import tr
from wellkick.training.line_up import SEATED, UPPER_PREVENTERS, reached
from wellkick.training.orders.choke import select_choke
from wellkick.training.orders.stack import VALVES
from wellkick_ui.console.desk import Desk
from wellkick_ui.console.kit import theme, widgets
from wellkick_ui.console.kit.box import Box, Point, around
from wellkick_ui.console.kit.canvas import Canvas
from wellkick_ui.console.kit.pointer import Spot
from wellkick_ui.console.panel.valves import draw_line_ups, valve_spot, valve_state

# Across, as shares of the width; down, as lanes: the riser, the choke line and the kill line.
_STACK, _FIRST, _TEE, _SECOND, _HEADER, _CHOKES, _JOIN, _END = (
    0.01, 0.16, 0.3, 0.45, 0.61, 0.7, 0.79, 0.9,
)  # fmt: skip
_PIPES = (
    ("well", ((_STACK, 2.55), (_STACK, 2.3))),
    ("stack", ((_STACK, 2.3), (_STACK, 0), (_FIRST, 0))),
    ("stack", ((_STACK, 1), (_FIRST, 1))),
    ("stack", ((_STACK, 2), (_FIRST, 2))),
    ("riser", ((_FIRST, 0), (_SECOND, 0))),
    ("kill_line", ((_FIRST, 2), (_SECOND, 2))),
    ("header", ((_FIRST, 1), (_CHOKES, 1))),
    ("header", ((_SECOND, 2), (_CHOKES, 2))),
    ("header", ((_HEADER, 1), (_HEADER, 2))),
    ("a", ((_CHOKES, 1), (_JOIN, 1))),
    ("b", ((_CHOKES, 2), (_JOIN, 2), (_JOIN, 1))),
    ("separator", ((_JOIN, 1), (_END, 1))),
)
_VALVES = {
    "rotating_head": (_SECOND, 0),
    "choke_valve": (_FIRST, 1),
    "kill_valve": (_FIRST, 2),
    "kill_returns": (_SECOND, 2),
}
_LABEL = theme.SMALL - 1


def draw_manifold(canvas: Canvas, box: Box, desk: Desk) -> None:
    top, area = widgets.panel(canvas, box).cut_top(26, 4)
    draw_line_ups(canvas, top, desk)
    gauges, chosen = desk.gauges, str(desk.settings["choke_select"])
    lit, lane = reached(gauges, chosen), area.height / 3

    def at(across: float, down: float) -> Point:
        return area.left + across * area.width, area.top + (down + 0.5) * lane - 7

    diverted = gauges["diverter"] < 1 - SEATED
    outlet, name = ("overboard", tr("Overboard")) if diverted else ("flow_line", tr("Flow line"))
    pipes = [*_PIPES, (outlet, ((_SECOND, 0), (_END, 0)))]
    if gauges["rotating_head"] <= SEATED:
        through_head = "riser" if min(gauges[p] for p in UPPER_PREVENTERS) > SEATED else ""
        pipes.append((through_head, ((_TEE, 0), (_TEE, 1))))
    for place, corners in sorted(pipes, key=lambda pipe: pipe[0] in lit):
        ink, width = (theme.FLOW, 3) if place in lit else (theme.EDGE, 2)
        canvas.line([at(*corner) for corner in corners], ink, width)
    if gauges["lower_rams"] <= SEATED:
        canvas.fill(around(at(_STACK, 2.3), 14, 5), theme.DANGER)
    _draw_outlet(canvas, at(_END, 0), name, outlet in lit)
    _draw_outlet(canvas, at(_END, 1), tr("Separator"), "separator" in lit)

    cell = partial(_cell, height=min(lane, 36))
    for valve, spot_at in _VALVES.items():
        spot = valve_spot(desk, valve, cell(at(*spot_at), area.width * 0.27))
        state, ink = valve_state(desk, valve)
        label = state if SEATED < gauges[valve] < 1 - SEATED else VALVES[valve]
        _draw_valve(canvas, spot, label, gauges[valve], ink, desk.marked(valve))
    tightest = min(UPPER_PREVENTERS, key=lambda p: (gauges[p], desk.settings[p] == "open"))
    tip = tr("The preventers above the side outlets. Click for the stack (F3)")
    place_of_bop = cell(at(_FIRST, 0), area.width * 0.27)
    spot = Spot("preventers", place_of_bop, partial(desk.choose_tab, "bop"), tip=tip)
    marked = desk.marked(*UPPER_PREVENTERS, "lower_rams", "diverter", "hang_off")
    _draw_valve(canvas, spot, "BOP", gauges[tightest], valve_state(desk, tightest)[1], marked)
    for down, (which, label) in enumerate((("a", tr("Choke A")), ("b", tr("Choke B"))), 1):
        passing = which == chosen and gauges["choke"] > SEATED
        ink = theme.GOOD if passing else theme.DANGER if which == chosen else theme.FAINT
        select, tip = desk.order(select_choke, which), tr("Put this choke in service (X)")
        spot = Spot(label, cell(at(_CHOKES, down), area.width * 0.17), select, tip=tip)
        _draw_valve(canvas, spot, label, float(passing), ink, False)


def _cell(centre: Point, width: float, height: float) -> Box:
    return around((centre[0], centre[1] + 7), width, height)


def _draw_valve(
    canvas: Canvas, spot: Spot, label: str, opening: float, ink: theme.Colour, marked: bool
) -> None:
    """A bow tie: hollow if it is open, and solid if it is shut."""
    hovered, (x, y) = canvas.pointer.add(spot), spot.box.centre
    y -= 7
    if marked or hovered:
        edge = theme.GOOD if marked else theme.EDGE
        canvas.framed(around((x, y), 30, 20), theme.PANEL, edge, 4, 2)
    corners = [(x - 9, y - 6), (x + 9, y + 6), (x + 9, y - 6), (x - 9, y + 6)]
    canvas.polygon(corners, theme.PANEL if opening > SEATED else ink)
    canvas.line([*corners, corners[0]], ink, 1.6)
    words = around((x, y + 16), spot.box.width, 13)
    canvas.text(words, label, _LABEL, theme.GOOD if marked else theme.TEXT, "centre")


def _draw_outlet(canvas: Canvas, tip: Point, label: str, lit: bool) -> None:
    x, y = tip
    canvas.polygon([(x + 8, y), (x - 2, y - 6), (x - 2, y + 6)], theme.FLOW if lit else theme.EDGE)
    ink = theme.FLOW if lit else theme.FAINT
    canvas.text(around((x + 3, y + 16), 62, 13), label, _LABEL, ink, "centre")
